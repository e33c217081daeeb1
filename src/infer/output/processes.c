/* Drafts of +mbox, from what the receives take, and of +dict, from what is put and asked for. */
#include "infer/output/draft.h"

enum { LARGEST_MESSAGES = 200, LARGEST_ENTRY = 30 };

typedef struct Survey {
    Solver *s;
    CoreFunction *function;
    Value messages;
    bool takes_anything;
    VEC(const Core *) accesses; /* calls of put/2, get/1 and erase/1 */
} Survey;

static void note_receive(const Core *node, void *data) {
    Survey *survey = data;
    Domain *d = survey->s->d;
    if (node->kind != CORE_SELECT || node->select->kind != SELECT_RECEIVE) {
        return;
    }
    Value row = unknown_row(d, survey->function, d->dynamic);
    EACH_TERM (term, solver_taken(survey->s, survey->function, node, row)) {
        Value simple = simplify(&survey->s->simplifier, term_value(term), 0);
        survey->takes_anything |= simple == d->dynamic;
        survey->messages = value_join(d, survey->messages, simple == d->dynamic ? d->none : simple);
    }
}

static bool declares(const Solver *s, ProcessAspect aspect) {
    VEC_EACH (declaration, &s->d->interface->process_declarations) {
        if ((*declaration)->aspect == aspect) {
            return true;
        }
    }
    return false;
}

const ProcessDeclaration *draft_mailbox(Reifier *r) {
    Domain *d = r->s->d;
    Survey survey = {r->s, .messages = d->none};
    VEC_EACH (behaviour, &d->interface->behaviours) {
        if (*behaviour == ATOM_gen_server) { /* its +mbox is about handle_info/2 */
            return NULL;
        }
    }
    VEC_EACH (function, &r->s->e->module->functions) {
        survey.function = *function;
        core_visit((*function)->body, note_receive, &survey);
    }
    if (!survey.messages->count || declares(r->s, ASPECT_MBOX)) {
        return NULL;
    }
    const Type *both[] = {reify_within(r, survey.messages, LARGEST_MESSAGES), reify(r, d->dynamic)};
    ProcessDeclaration *mailbox = NEW(d->arena, ProcessDeclaration);
    mailbox->aspect = ASPECT_MBOX;
    mailbox->type = survey.takes_anything ? type_make(d->arena, TYPE_UNION, both, 2) : both[0];
    return mailbox;
}

typedef struct Entry {
    Value key, value;
} Entry;

typedef VEC(Entry) Entries;

static void note_access(const Core *node, void *data) {
    Survey *survey = data;
    bool reads = core_is_remote(node, ATOM_erlang, ATOM_get) ||
                 core_is_remote(node, ATOM_erlang, ATOM_erase);
    if ((reads && node->count == 1) ||
        (core_is_remote(node, ATOM_erlang, ATOM_put) && node->count == 2)) {
        VEC_PUSH(survey->s->d->arena, &survey->accesses, node);
    }
}

/* Keys that may be the same share an entry. */
static void add_entry(Solver *s, Entries *entries, Entry added) {
    Domain *d = s->d;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < entries->count; i++) {
        Entry known = entries->items[i];
        if (value_overlaps(d, known.key, added.key)) {
            added = (Entry){value_join(d, known.key, added.key),
                            value_join(d, known.value, added.value)};
        } else {
            entries->items[kept++] = known;
        }
    }
    entries->count = kept;
    VEC_PUSH(d->arena, entries, added);
}

static void add_entries(Solver *s, CoreFunction *function, Value *recording, Entries *entries) {
    Domain *d = s->d;
    Survey survey = {.s = s};
    core_visit(function->body, note_access, &survey);
    if (!survey.accesses.count) {
        return;
    }
    Value input = summary_of(s, function)->input;
    solver_try(s, function, input->count ? input : contract_row(s, function), recording);
    VEC_EACH (call, &survey.accesses) {
        Value key = recording[(*call)->kids[0]->id];
        Value value = (*call)->count == 2 ? recording[(*call)->kids[1]->id] : d->none;
        if (key && key->count && value) {
            add_entry(s, entries, (Entry){simplify(&s->simplifier, key, 0), value});
        }
    }
}

const ProcessDeclaration *draft_dictionary(Reifier *r) {
    Solver *s = r->s;
    Domain *d = s->d;
    Value *recording = NEW_ARRAY(d->arena, Value, s->e->module->node_count);
    Entries entries = {0};
    VEC_EACH (function, &s->e->module->functions) {
        add_entries(s, *function, recording, &entries);
    }
    ProcessDeclaration *dictionary = NEW(d->arena, ProcessDeclaration);
    dictionary->aspect = ASPECT_DICT;
    bool says_something = false;
    VEC_EACH (entry, &entries) {
        Value value = entry->value->count ? entry->value : d->dynamic; /* another module puts it */
        Arrow arrow = {reify_within(r, entry->key, LARGEST_ENTRY),
                       reify_within(r, value, LARGEST_ENTRY), false};
        says_something |= entry->value->count && arrow.from->kind != TYPE_UNKNOWN;
        VEC_PUSH(d->arena, &dictionary->arrows, arrow);
    }
    return says_something && !declares(s, ASPECT_DICT) ? dictionary : NULL;
}
