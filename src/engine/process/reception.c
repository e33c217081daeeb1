/* What the clauses of a callback do with a message: refuse it, pass over it, or handle it.
 *
 * Most servers end with a clause that logs and drops whatever they did not expect. A message that
 * only gets there is lost, though nothing crashes. */
#include "engine/process/server.h"

enum { DEEPEST_DELEGATION = 3 };

typedef struct Search {
    Engine *e;
    const CoreFunction *callback;
    uint32_t index;
    bool found;
} Search;

static bool is_call(const Core *node) {
    return node->kind >= CORE_CALL && node->kind <= CORE_APPLY;
}

/* Whether the message is looked at or handed on, or the state is put to use. */
static void look_for_work(const Core *node, void *data) {
    Search *s = data;
    bool hands_on = node->kind == CORE_SELECT ||
                    (is_call(node) &&
                     !call_has_trait(s->e, node, BUILTIN_LOGS | BUILTIN_FORMATS | BUILTIN_RAISES));
    for (uint32_t i = 0; hands_on && i < node->count; i++) {
        uint32_t argument = argument_under(node->kids[i], s->callback);
        s->found |= argument == s->index || argument + 1 == s->callback->arity;
    }
}

static bool keeps_state(const Core *tail, const CoreFunction *callback) {
    Atom tag = tail->kind == CORE_TUPLE && tail->count > 1 && tail->kids[0]->kind == CORE_ATOM
                   ? tail->kids[0]->atom
                   : NO_ATOM;
    uint32_t state = callback->arity - 1;
    switch (tag) {
    case ATOM_keep_state_and_data:
        return true;
    case ATOM_keep_state:
        return argument_read(tail->kids[1], callback) == state;
    case ATOM_next_state:
        return tail->count > 2 && argument_read(tail->kids[1], callback) < state &&
               argument_read(tail->kids[2], callback) == state;
    case ATOM_noreply:
        return argument_read(tail->kids[1], callback) == state;
    default:
        return core_is_atom(tail, ATOM_keep_state_and_data) ||
               (tag && argument_read(tail->kids[tail->count - 1], callback) == state &&
                !(tag == ATOM_stop && core_is_atom(tail->kids[1], ATOM_normal)) &&
                (tail->count == 2 || argument_under(tail->kids[1], callback) != state));
    }
}

static void look_for_change(const Core *node, void *data) {
    Search *s = data;
    s->found |= node->flags & CORE_TAIL && !keeps_state(node, s->callback) &&
                !call_has_trait(s->e, node, BUILTIN_RAISES);
}

/* A gen_statem's clause for `state_timeout` or `enter` says all that it needs to by that. */
bool takes_any_message(Engine *e, const Select *head, const Clause *clause, uint32_t index) {
    Domain *d = e->d;
    if (!clause->test) {
        return true;
    }
    Value shape = clause_shape(e, head, clause);
    if (clause->test->kind != CORE_MATCH || clause->test->flags & CORE_PARTIAL || !shape->count ||
        !(value_element(d, shape, index)->flags & VALUE_UNIVERSAL)) {
        return false;
    }
    const Term *type = value_expand(d, value_element(d, shape, 0))->terms[0];
    Atom name = term_leading_atom(type);
    return index &&
           (term_is(type, TERM_ANY) || name == ATOM_call || name == ATOM_cast || name == ATOM_info);
}

/* The only clause of a handle_call/3 or a handle_cast/2 is meant for every request. */
bool is_for_unexpected(Engine *e, const CoreFunction *callback, const Clause *clause,
                       uint32_t index) {
    const Select *head = callback->body->select;
    bool is_only = head->clauses.count == 1 && !index && callback->name != ATOM_handle_info;
    if (is_only || !takes_any_message(e, head, clause, index)) {
        return false;
    }
    Search search = {e, callback, index, false};
    core_visit(clause->body, look_for_work, &search);
    core_visit(clause->body, look_for_change, &search);
    return !search.found;
}

static Reception receive_in(Engine *e, CoreFunction *callback, Value row, uint32_t index,
                            uint32_t depth);

/* For a clause that only hands the message to a local function, as to `handle_common`. False if it
 * is no such clause. */
static bool receive_in_delegate(Engine *e, const CoreFunction *callback, const Core *body,
                                Value rows, uint32_t index, uint32_t depth, Reception *reception) {
    if (body->kind != CORE_CALL || depth == DEEPEST_DELEGATION || body->function->is_stub) {
        return false;
    }
    Value parts[body->count + 1];
    uint32_t inner = UINT32_MAX;
    for (uint32_t i = 0; i < body->count; i++) {
        uint32_t argument = argument_read(body->kids[i], callback);
        parts[i] = argument < callback->arity ? value_element(e->d, rows, argument)
                                              : written_value(e, body->kids[i]);
        inner = argument == index ? i : inner;
    }
    if (inner != UINT32_MAX) {
        *reception = receive_in(e, body->function, value_of_tuple(e->d, 0, parts, body->count),
                                inner, depth + 1);
    }
    return inner != UINT32_MAX;
}

static Reception receive_in(Engine *e, CoreFunction *callback, Value row, uint32_t index,
                            uint32_t depth) {
    Domain *d = e->d;
    const Select *head = callback->body->select;
    Reception all = {d->none, d->none};
    bool *entered = NEW_ARRAY(e->arena, bool, head->clauses.count);
    if (row->count) {
        try_head(e, callback, row, entered);
    }
    for (uint32_t i = 0; i < head->clauses.count; i++) {
        const Clause *clause = &head->clauses.items[i];
        if (!entered[i]) {
            continue;
        }
        Value shape = clause_shape(e, head, clause);
        Value rows = shape->count ? value_extract(d, row, shape) : row;
        Reception one = {value_element(d, rows, index), d->none};
        if (!receive_in_delegate(e, callback, clause->body, rows, index, depth, &one) &&
            !is_for_unexpected(e, callback, clause, index)) {
            one.handled = one.accepted;
        }
        all = (Reception){value_join(d, all.accepted, one.accepted),
                          value_join(d, all.handled, one.handled)};
    }
    return all;
}

Reception reception_of(Engine *e, CoreFunction *callback, Value row, uint32_t index) {
    return receive_in(e, callback, row, index, 0);
}

Value messages_left(Domain *d, Value messages, Value taken) {
    return taken->count ? value_remove(d, witnesses_in(d, messages), taken, MATCH_KINDS)
                        : witnesses_in(d, messages);
}

Value judge_reception(Frame *f, CoreFunction *callback, Value row, uint32_t index, Demand demand) {
    Domain *d = f->d;
    const Select *head = callback->body->select;
    Reception reception = reception_of(f->e, callback, row, index);
    Value messages = value_element(d, row, index);
    Value refused = messages_left(d, messages, reception.accepted);
    Value lost = refused->count ? refused : messages_left(d, messages, reception.handled);
    if (index) {
        demand.topic = refused->count ? TOPIC_EVENT_REFUSED : TOPIC_EVENT_PASSED_OVER;
    } else {
        demand.topic = refused->count ? TOPIC_REFUSED : TOPIC_PASSED_OVER;
    }
    if (lost->count) {
        demand.callee = (FunctionName){callback->module->name, callback->name, callback->arity};
        demand.declaration = head->clauses.items[0].span;
        demand.expected = value_element(d, select_shapes(f->e, head), index);
        observe_lapse(f, &demand, lost);
    }
    return reception.accepted;
}
