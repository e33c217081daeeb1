/* Which keys of the process dictionary are sure to be there, and which nothing puts.
 *
 * This is a must-analysis over the text of the module, with a bit for each constant key that it
 * puts. A function is summed up by the keys that it surely puts and those that it surely keeps. One
 * that only this module calls starts with the keys that all of its callers have. All sets start
 * full and shrink, so the rounds end. */
#include "engine/process/processes.h"

typedef uint64_t KeySet;

#define ALL_KEYS UINT64_MAX
enum { MOST_KEYS = 64 };

typedef struct Summary {
    KeySet puts, keeps, at_entry;
} Summary;

typedef struct Presence {
    Engine *e;
    VEC(Value) keys;
    Summary *summaries;
    bool is_recording; /* the set in hand is the real one, and not a probe for a summary */
    bool has_changed;
} Presence;

static bool is_dictionary_call(const Core *node, Atom name) {
    return core_is_remote(node, ATOM_erlang, name) && (node->count || name == ATOM_erase);
}

/* The keys that the call's own may be. */
static KeySet keys_named(const Presence *p, const Core *call, bool surely) {
    Value key = call->count ? written_value(p->e, call->kids[0]) : p->e->d->dynamic;
    KeySet named = 0;
    for (uint32_t i = 0; i < p->keys.count; i++) {
        bool is_named =
            surely ? key == p->keys.items[i] : value_overlaps(p->e->d, key, p->keys.items[i]);
        named |= (KeySet)is_named << i;
    }
    return named;
}

static void shrink(Presence *p, KeySet *set, KeySet to) {
    p->has_changed |= (*set & to) != *set;
    *set &= to;
}

static KeySet after_node(Presence *p, const Core *node, KeySet keys) {
    if (node->kind == CORE_CALL || node->kind == CORE_CLOSURE) {
        Summary *callee = &p->summaries[node->function->index];
        bool is_call = node->kind == CORE_CALL; /* a fun may run later, or in another process */
        if (p->is_recording) {
            shrink(p, &callee->at_entry, is_call ? keys : 0);
        }
        return (keys & callee->keeps) | (is_call ? callee->puts : 0);
    }
    if (node->kind != CORE_REMOTE || node->target.module != ATOM_erlang) {
        return keys;
    }
    if (p->is_recording && node->count) {
        intmap_put(p->e->processes->present_keys, node->id,
                   (keys & keys_named(p, node, true)) != 0);
    }
    if (is_dictionary_call(node, ATOM_put)) {
        return keys | keys_named(p, node, true);
    }
    return is_dictionary_call(node, ATOM_erase) ? keys & ~keys_named(p, node, false) : keys;
}

static KeySet walk(Presence *p, const Core *node, KeySet keys);

static KeySet walk_clauses(Presence *p, const Select *select, KeySet keys) {
    KeySet after =
        select->kind >= SELECT_GENERATOR && select->kind < SELECT_RECEIVE ? keys : ALL_KEYS;
    VEC_EACH (clause, &select->clauses) {
        after &= walk(p, clause->body, keys & walk(p, clause->test, keys));
    }
    return after;
}

static KeySet walk(Presence *p, const Core *node, KeySet keys) {
    if (!node) {
        return keys;
    }
    /* The parts of these may be skipped or cut short, so they can only lose keys. */
    bool may_skip = node->kind == CORE_TRY || node->kind == CORE_MAYBE ||
                    node->kind == CORE_COLLECT || node->kind == CORE_AND || node->kind == CORE_OR;
    for (uint32_t i = 0; i < node->count; i++) {
        KeySet after = walk(p, node->kids[i], keys);
        keys = may_skip ? keys & after : after;
    }
    return node->kind == CORE_SELECT ? walk_clauses(p, node->select, keys)
                                     : after_node(p, node, keys);
}

static void walk_function(Presence *p, const CoreFunction *function) {
    Summary *summary = &p->summaries[function->index];
    p->is_recording = false;
    shrink(p, &summary->puts, walk(p, function->body, 0));
    shrink(p, &summary->keeps, walk(p, function->body, ALL_KEYS));
    p->is_recording = true;
    walk(p, function->body, summary->at_entry);
}

static bool is_constant(Value value) {
    const Term *term = value_term(value);
    bool are_all = term && (term_is(term, TERM_TUPLE) || term_is_singleton(term));
    for (uint32_t i = 0; are_all && term_is(term, TERM_TUPLE) && i < term->count; i++) {
        are_all = is_constant(term->parts[i]);
    }
    return are_all;
}

static void find_present_keys(Engine *e) {
    Presence p = {e, .summaries = NEW_ARRAY(e->arena, Summary, e->module->functions.count)};
    e->processes->present_keys = intmap_new(e->arena);
    VEC_EACH (remote, &e->module->remote_calls) {
        const Core *call = remote->call;
        if (is_dictionary_call(call, ATOM_put) && is_constant(written_value(e, call->kids[0])) &&
            !keys_named(&p, call, true) && p.keys.count < MOST_KEYS) {
            VEC_PUSH(e->arena, &p.keys, written_value(e, call->kids[0]));
        }
    }
    VEC_EACH (function, &e->module->functions) {
        p.summaries[(*function)->index] =
            (Summary){ALL_KEYS, ALL_KEYS, (*function)->is_entry ? 0 : ALL_KEYS};
    }
    for (p.has_changed = p.keys.count; p.has_changed;) {
        p.has_changed = false;
        VEC_EACH (function, &e->module->functions) {
            walk_function(&p, *function);
        }
    }
}

bool key_is_present(Engine *e, const Core *call) {
    if (!e->processes->present_keys) {
        find_present_keys(e);
    }
    return call->unit == UNIT_CHECKED && intmap_get(e->processes->present_keys, call->id);
}

/* Whether the node fails unless the key is there, as `get(Key) + 1` does. */
static bool counts_on(Engine *e, const Core *node, Value key) {
    node = core_source(node);
    bool is_sum = core_is_remote(node, ATOM_erlang, ATOM_op_plus) ||
                  core_is_remote(node, ATOM_erlang, ATOM_op_minus);
    for (uint32_t i = 0; is_sum && i < node->count; i++) {
        const Core *operand = core_source(node->kids[i]);
        if (is_dictionary_call(operand, ATOM_get) && written_value(e, operand->kids[0]) == key) {
            return true;
        }
    }
    return false;
}

/* Whether the call is the module's first to read a key that the module does not put, though it puts
 * others. A put that needs the key's old value cannot be the first. */
static bool is_first_to_miss(Engine *e, const Core *call, Value key, bool is_required) {
    bool puts_any = false;
    VEC_EACH (remote, &e->module->remote_calls) {
        const Core *other = remote->call;
        bool puts = is_dictionary_call(other, ATOM_put);
        bool is_earlier = is_dictionary_call(other, ATOM_get) && other->id < call->id;
        bool may_be_first =
            puts && (is_required || !is_constant(key) || !counts_on(e, other->kids[1], key));
        if ((may_be_first && value_overlaps(e->d, written_value(e, other->kids[0]), key)) ||
            (is_earlier && written_value(e, other->kids[0]) == key)) {
            return false;
        }
        puts_any |= puts;
    }
    return puts_any;
}

static bool neighbour_may_put(Engine *e, const Term *key) {
    enum { MOST_WORDS = 8 };
    Atom words[MOST_WORDS] = {ATOM_put, term_leading_atom(key)};
    uint32_t count = 2;
    for (uint32_t i = 1; i < key->count && count < MOST_WORDS; i++) {
        words[count] = value_atom(key->parts[i]);
        count += words[count] != NO_ATOM;
    }
    return library_neighbour_mentions(e->request->library, e->arena, e->request->file->source->path,
                                      words, count);
}

/* OTP's own keys start with `$`, and a key in a macro is shared with whoever includes that. */
bool key_is_never_put(Engine *e, const Core *call, bool is_declared, bool is_required) {
    bool is_plain =
        call->kind == CORE_REMOTE && call->count == 1 && !(call->kids[0]->flags & CORE_FROM_MACRO);
    Value key = is_plain ? written_value(e, call->kids[0]) : e->d->dynamic;
    Atom name = term_leading_atom(key->terms[0]);
    if (!name || *atom_name(e->d->atoms, name) == '$' || !e->module->is_whole || e->inference) {
        return false;
    }
    enum { IS_PUT = 1, IS_NEVER_PUT };
    IntMap *known = e->processes->unput_keys;
    uint64_t question = intmap_pair(call->id, is_declared + is_required);
    if (!intmap_get(known, question)) {
        bool is_never_put = is_first_to_miss(e, call, key, is_required) &&
                            (is_declared || !neighbour_may_put(e, key->terms[0]));
        intmap_put(known, question, is_never_put ? IS_NEVER_PUT : IS_PUT);
    }
    return intmap_get(known, question) == IS_NEVER_PUT;
}
