/* Whether a clause of a `receive` takes a message, as far as the text shows. A pattern often takes
 * just the envelope, and leaves the request in it to a helper's clauses or to a `case`. */
#include "engine/process/routes.h"

typedef struct Uptake {
    Engine *e;
    const Place *place;
    Value message;
    bool is_refused, is_looked_at;
} Uptake;

/* NULL if the place is no part of the message. */
static Value part_at(const Uptake *u, const Place *place) {
    if (place == u->place) {
        return u->message;
    }
    Value whole = place && place->kind == PLACE_ELEMENT ? part_at(u, place->parent) : NULL;
    return whole ? value_element(u->e->d, whole, place->index) : NULL;
}

static bool has_pattern_for(Engine *e, const CoreFunction *callee, uint32_t index, Value part) {
    VEC_EACH (clause, &callee->body->select->clauses) {
        Value pattern = value_element(e->d, clause_shape(e, callee->body->select, clause), index);
        if (!(pattern->flags & VALUE_UNIVERSAL) && value_overlaps(e->d, part, pattern)) {
            return true;
        }
    }
    return false;
}

static void try_callee(Uptake *u, const Core *call, CoreFunction *callee) {
    Value parts[call->count + 1];
    bool is_given = false;
    for (uint32_t i = 0; i < call->count; i++) {
        Value part = call->kids[i]->kind == CORE_READ ? part_at(u, call->kids[i]->place) : NULL;
        parts[i] = part && part->count ? part : u->e->d->dynamic;
        is_given |= term_leading_atom(parts[i]->terms[0]) != NO_ATOM;
        u->is_looked_at |= part && has_pattern_for(u->e, callee, i, part);
    }
    if (is_given && !callee->is_stub) {
        Value row = value_of_tuple(u->e->d, 0, parts, call->count);
        u->is_refused |= !try_head(u->e, callee, row, NULL).may_match;
    }
}

static void try_case(Uptake *u, const Select *select) {
    Value part = select->subject_is_tuple ? NULL : part_at(u, select->subjects.items[0]);
    if (!part || !term_leading_atom(part->count ? part->terms[0] : u->e->d->any->terms[0])) {
        return;
    }
    bool is_listed = value_overlaps(u->e->d, part, select_shapes(u->e, select));
    bool is_open = false;
    VEC_EACH (clause, &select->clauses) {
        is_open |= !clause_pattern(select, clause);
    }
    u->is_looked_at |= is_listed;
    u->is_refused |= !is_listed && !is_open;
}

/* Visits only what is sure to run, and whose failure nothing catches. */
static void try_code(Uptake *u, const Core *node) {
    if (!node || node->kind == CORE_TRY || node->kind >= CORE_MAYBE) {
        return;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        try_code(u, node->kids[i]);
    }
    CoreFunction *callee = core_local_callee(node_module(u->e, node), node);
    if (callee) {
        try_callee(u, node, callee);
    } else if (node->kind == CORE_SELECT && node->select->kind == SELECT_CASE) {
        try_case(u, node->select);
    }
}

bool clause_takes(Engine *e, const Select *receive, const Clause *clause, Value message) {
    Value shape = clause_shape(e, receive, clause);
    bool takes_any = !shape->count || shape->flags & VALUE_UNIVERSAL;
    if (clause->is_timeout || (!takes_any && !value_overlaps(e->d, message, shape))) {
        return false;
    }
    Uptake uptake = {e, receive->subjects.items[0], message, false, false};
    try_code(&uptake, clause->body);
    return !uptake.is_refused && (!takes_any || uptake.is_looked_at);
}
