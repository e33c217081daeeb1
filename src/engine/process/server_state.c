/* A server's state: as +state declares it, or as the callbacks show it. */
#include "engine/process/server.h"
#include "value/gen.h"

const ProcessDeclaration *process_declared_state(const Engine *e) {
    return interface_process_declaration(e->request->interface, ASPECT_STATE, NO_ATOM, 0);
}

const MadeStates *process_made_states(const Engine *e) {
    return &e->processes->loop->made;
}

/* A list whose tail is the state is folded by what that holds, so what was folded before it grew
 * has to be folded again. */
bool loop_grow(Engine *e, Variable *variable, Value added) {
    Widener *widener = &e->processes->loop->widener;
    Value before = variable->value;
    variable_grow(e->d, variable, value_widen(e->d, widener, before, added));
    if (variable->value != before) {
        widener->generation = ++e->d->generations;
    }
    return variable->value != before;
}

void server_add_state(Engine *e, Value state) {
    loop_grow(e, e->processes->loop->state, state);
}

Value declared_argument(Domain *d, const Spec *spec, uint32_t index) {
    Value declared = d->none;
    for (uint32_t i = 0; i < spec->count; i++) {
        declared =
            value_join(d, declared, gen_type(d, spec->signatures[i].parameters[index], NULL));
    }
    return declared->count ? declared : d->dynamic;
}

Value declared_state_of(Engine *e, const CoreFunction *callback) {
    const ProcessDeclaration *declared = process_declared_state(e);
    if (declared && callback->name != ATOM_terminate) {
        return gen_type(e->d, declared->type, NULL);
    }
    return callback->spec
               ? declared_input(e, callback->spec,
                                declared_argument(e->d, callback->spec, callback->arity - 1))
               : NULL;
}

static void note_made(Frame *f, const Core *tail, uint32_t index) {
    Loop *loop = f->e->processes->loop;
    uint64_t key = intmap_pair(f->context->task.order * 4 + index, tail->id);
    if (!intmap_get(loop->is_made, key)) {
        intmap_put(loop->is_made, key, true);
        VEC_PUSH(f->e->arena, &loop->made, (MadeState){f->context, tail, index});
    }
}

void check_state(Frame *f, const Core *tail, Value states, uint32_t index) {
    const ProcessDeclaration *declared = process_declared_state(f->e);
    if (!states->count) {
        return;
    }
    if (!declared) {
        note_made(f, tail, index);
        return;
    }
    Demand demand = {COMPLAINT_STATE, tail,
                     false,           gen_type(f->d, declared->type, NULL),
                     .index = index,  .declaration = declared->type->span};
    demand_value(f, &demand, states, NULL);
}

/* What the clause asks of the state; `none` if it asks nothing. */
static Value state_pattern(Engine *e, const CoreFunction *callback, const Clause *clause) {
    Value shape = clause_shape(e, callback->body->select, clause);
    Value pattern = value_element(e->d, shape, callback->arity - 1);
    return pattern->flags & VALUE_UNIVERSAL ? e->d->none : pattern;
}

static Value all_state_patterns(Engine *e) {
    Loop *loop = e->processes->loop;
    if (loop->patterns) {
        return loop->patterns;
    }
    Value patterns = e->d->none;
    for (size_t i = 0; i < COUNT_OF(message_aspects); i++) {
        const CoreFunction *callback =
            server_callback(e->processes->loop->server, message_aspects[i]);
        for (uint32_t k = 0; callback && k < callback->body->select->clauses.count; k++) {
            const Clause *clause = &callback->body->select->clauses.items[k];
            patterns = value_join(e->d, patterns, state_pattern(e, callback, clause));
        }
    }
    return loop->patterns = value_expand(e->d, patterns);
}

/* Only the outermost constructor is looked at, since the fields change as the server runs. */
static bool has_form_of(const Term *state, Value others) {
    EACH_TERM (other, others) {
        if (!term_is(other, TERM_ANY) && term_may_overlap(state, other)) {
            return true;
        }
    }
    return false;
}

bool process_expects_state(Engine *e, Value state) {
    return state->count && has_form_of(state->terms[0], all_state_patterns(e));
}

static bool is_record(const Engine *e, const Term *term) {
    return term->tag && interface_record(e->request->interface, term->tag);
}

/* A record is the usual state. Another tuple or a map may be that of a passing phase, unless most
 * clauses take it. */
static bool is_usual_pattern(Engine *e, const CoreFunction *callback, Value pattern) {
    const Select *head = callback->body->select;
    uint32_t count = 0;
    VEC_EACH (clause, &head->clauses) {
        count += value_overlaps(e->d, state_pattern(e, callback, clause), pattern);
    }
    return pattern->kinds & (KIND_TUPLE | KIND_MAP) &&
           (is_record(e, pattern->terms[0]) || 2 * count > head->clauses.count);
}

/* A clause that takes the state apart, and whose request no clause handles with this state. */
static const Clause *clause_missed(Engine *e, CoreFunction *callback, Value state) {
    Domain *d = e->d;
    const Select *head = callback->body->select;
    VEC_EACH (clause, &head->clauses) {
        if (is_usual_pattern(e, callback, state_pattern(e, callback, clause))) {
            Value request = value_element(d, clause_shape(e, head, clause), 0);
            Value parts[] = {value_downgrade(d, request, GRADE_DYNAMIC), d->dynamic, NULL};
            parts[callback->arity - 1] = state;
            Value row = value_of_tuple(d, 0, parts, callback->arity);
            if (!reception_of(e, callback, row, 0).handled->count) {
                return clause;
            }
        }
    }
    return NULL;
}

static bool misses_clause(Engine *e, const Term *state, Span *pattern) {
    for (size_t i = 0; i < COUNT_OF(message_aspects); i++) {
        CoreFunction *callback = server_callback(e->processes->loop->server, message_aspects[i]);
        const Clause *missed = callback ? clause_missed(e, callback, term_value(state)) : NULL;
        if (missed) {
            *pattern = missed->span;
            return true;
        }
    }
    return false;
}

/* The result of arithmetic is no witness, but counts if the state can be nothing else.
 * It still does among the results of other clauses, once it has been blamed. */
static Value suspect_states(Engine *e, Value states) {
    Value suspects = witnesses_in(e->d, states);
    bool is_alone = !(value_expand(e->d, states)->kinds & ~(KIND_INTEGER | KIND_FLOAT));
    EACH_TERM (state, value_expand(e->d, states)) {
        if (is_alone ||
            (!term_is(state, TERM_ANY) && has_form_of(state, e->processes->loop->strays))) {
            suspects = value_join(e->d, suspects, term_value(state));
        }
    }
    return suspects;
}

/* An atom from init/1 stands in for a state that a first message brings. A form that the server has
 * already is only being handed on. */
Value stray_states(Engine *e, const CoreFunction *maker, Value states, Span *pattern) {
    Domain *d = e->d;
    Value patterns = all_state_patterns(e);
    bool is_judged =
        patterns->count && !process_declared_state(e) && e->processes->behaviours.count < 2;
    Value stray = d->none;
    EACH_TERM (state, is_judged ? suspect_states(e, states) : d->none) {
        bool is_excused =
            maker->name == ATOM_init
                ? term_is(state, TERM_ATOM)
                : has_form_of(state, value_expand(d, e->processes->loop->state->value));
        if (!is_excused && !is_record(e, state) && !has_form_of(state, patterns) &&
            misses_clause(e, state, pattern)) {
            stray = value_join(d, stray, term_value(state));
        }
    }
    return stray;
}
