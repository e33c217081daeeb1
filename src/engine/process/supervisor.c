/* Supervisors. The `{Module, Function, Arguments}` that starts a child is a call, whose result the
 * supervisor has to accept. Under simple_one_for_one that call is made by start_child/2, which adds
 * arguments of its own. */
#include "engine/process/server.h"
#include "value/list.h"
#include "value/map.h"

enum {
    OLD_CHILD_SIZE = 6,
    MOST_ARGUMENTS = 16
}; /* {Id, Start, Restart, Shutdown, Type, Modules} */

/* The part of a child or of the flags, in its form as a map or as a tuple. */
static Value setting(Domain *d, const Term *term, Atom key, uint32_t size, uint32_t index) {
    if (term_is(term, TERM_MAP)) {
        return map_lookup(d, term, value_of_atom(d, key)).value;
    }
    return term_is(term, TERM_TUPLE) && term->count == size ? term->parts[index] : d->none;
}

static Value starts_of(Domain *d, Value children) {
    Value starts = d->none;
    EACH_TERM (child, witnesses_in(d, children)) {
        starts = value_join(d, starts,
                            witnesses_in(d, setting(d, child, ATOM_start, OLD_CHILD_SIZE, 1)));
    }
    return starts;
}

/* The starts in the results of init/1, of those that are surely simple_one_for_one or surely not.
 */
static Value starts_in_results(Domain *d, Value results, bool are_simple) {
    Value simple = value_of_atom(d, ATOM_simple_one_for_one);
    Value starts = d->none;
    EACH_TERM (result, witnesses_in(d, tagged_part(d, results, ATOM_ok, 2, 1))) {
        bool is_wanted = term_is(result, TERM_TUPLE) && result->count == 2;
        EACH_TERM (flags, is_wanted ? value_expand(d, result->parts[0]) : d->none) {
            Value strategy =
                term_is(flags, TERM_ANY) ? d->dynamic : setting(d, flags, ATOM_strategy, 3, 0);
            is_wanted &= are_simple ? strategy == simple : !value_overlaps(d, strategy, simple);
        }
        if (is_wanted) {
            starts = value_join(d, starts, starts_of(d, list_parts(d, result->parts[1]).elements));
        }
    }
    return starts;
}

static Value accepted_results(Engine *e) {
    Domain *d = e->d;
    Value started[] = {value_of_atom(d, ATOM_ok), e->pid, d->any};
    Value others = value_join(d, value_of_atom(d, ATOM_ignore), tagged_shape(d, ATOM_error, 2));
    return value_join(
        d, value_join(d, value_of_tuple(d, 0, started, 2), value_of_tuple(d, 0, started, 3)),
        others);
}

/* `extra` is the list that start_child/2 adds. The call is blamed on `call.node`. */
static void start_child(Frame *f, Call call, const Term *start, Value extra) {
    Domain *d = f->d;
    Value arguments[2 * MOST_ARGUMENTS];
    uint32_t own = 0;
    uint32_t added = 0;
    if (!term_is(start, TERM_TUPLE) || start->count != 3 ||
        !list_spread(d, start->parts[2], arguments, MOST_ARGUMENTS, &own) ||
        !list_spread(d, extra, arguments + own, MOST_ARGUMENTS, &added)) {
        return;
    }
    call.count = own + added;
    call.arguments = arguments;
    Value result = call_elsewhere(f, start->parts[0], start->parts[1], call);
    Demand demand = {COMPLAINT_CALLBACK_RETURN, call.node, false, accepted_results(f->e),
                     .topic = TOPIC_CHILD_RESULT};
    demand_value(f, &demand, result, NULL);
}

typedef struct Search {
    Engine *e;
    OriginId origin;
    const Core *found;
} Search;

static void look_for_origin(const Core *node, void *data) {
    Search *s = data;
    s->found =
        node->kind == CORE_TUPLE && node_facts(s->e, node)->origin == s->origin ? node : s->found;
}

static const Core *const *written_elements(const Core *list) {
    bool is_written = list->kind == CORE_LIST && list->kids[list->count - 1]->kind == CORE_NIL;
    return is_written ? (const Core *const *)list->kids : NULL;
}

/* A start is blamed where it is written, if that is in the function in hand, or in a helper that
 * names the module itself. */
static Call call_for(Frame *f, const Term *start, const Core *otherwise, State *state) {
    Search search = {f->e, start->head.origin, NULL};
    if (!search.origin || start->count != 3) {
        return (Call){otherwise, .state = state};
    }
    core_visit(f->context->function->body, look_for_origin, &search);
    if (search.found) {
        return (Call){search.found, .operands = written_elements(search.found->kids[2]),
                      .state = state};
    }
    VEC_EACH (function, &f->e->module->functions) {
        core_visit((*function)->body, look_for_origin, &search);
    }
    bool names_module = search.found && search.found->kids[0]->kind == CORE_ATOM;
    return (Call){names_module ? search.found : otherwise, .state = state};
}

static void start_each(Frame *f, Value starts, const Core *at, State *state) {
    EACH_TERM (start, starts) {
        start_child(f, call_for(f, start, at, state), start, f->d->nil);
    }
}

static void supervisor_after_return(Frame *f, const Core *tail, Value value, const State *state,
                                    bool is_clean) {
    Domain *d = f->d;
    Variable *children = f->e->processes->children;
    if (is_clean && f->context->function == exported_function(f->e->module, ATOM_init, 1)) {
        start_each(f, starts_in_results(d, value, false), tail, state_fork(&f->e->scratch, state));
        store_set(&d->store, children,
                  value_join(d, children->value, starts_in_results(d, value, true)));
    }
}

static bool starts_itself_as(Engine *e, const CoreModule *code, Atom name) {
    VEC_EACH (remote, &code->remote_calls) {
        const Core *call = remote->call;
        if (call->count == 3 && starts_itself(e, call) &&
            name_key(e->d, written_value(e, call->kids[0])->terms[0]) == name) {
            return true;
        }
    }
    return false;
}

static Atom supervisor_named(Engine *e, Atom name) {
    ModuleNames holders = modules_holding(e, name);
    VEC_EACH (holder, &holders) {
        const CoreModule *code = program_code(e, *holder);
        if (code && starts_itself_as(e, code, name)) {
            return *holder;
        }
    }
    return name;
}

/* The supervisor is the module that starts itself under the name, or else its namesake. This
 * module's own calls to an unknown one are for itself. */
static Value simple_starts(Frame *f, const Call *call) {
    Engine *e = f->e;
    Domain *d = f->d;
    Atom name = value_single_atom(d, call->arguments[0]);
    if (!name || name == e->module->name || starts_itself_as(e, e->module, name)) {
        return store_lookup(&d->store, e->processes->children);
    }
    Atom module = supervisor_named(e, name);
    const Target *init = target_named(e, (FunctionName){module, ATOM_init, 1});
    if (!init->is_in_project || init->existence != FUNCTION_EXISTS) {
        return d->none;
    }
    Value argument = d->dynamic;
    Value results = call_elsewhere(f, value_of_atom(d, module), value_of_atom(d, ATOM_init),
                                   (Call){call->node, 1, &argument, .state = call->state});
    return starts_in_results(d, results, true);
}

Value builtin_start_child(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    Value given = value_expand(d, call->arguments[1]);
    if (f->e->inference) {
        return NULL;
    }
    start_each(f, starts_of(d, given), call->node, call->state);
    Value starts = given->kinds & ~KINDS_LIST ? d->none : simple_starts(f, call);
    if (starts->count == 1) {
        bool adds_all = value_element(d, starts, 2) == d->nil && call->operands;
        Call start = {call->node, .operands = adds_all ? written_elements(call->operands[1]) : NULL,
                      .state = call->state};
        start_child(f, start, starts->terms[0], given);
    }
    return NULL;
}

const Behaviour supervisor_behaviour = {ATOM_supervisor, .after_return = supervisor_after_return};
