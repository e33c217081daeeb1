/* Where an offending value comes from.
 *
 * The analysis keeps no history. When there is a finding to explain, the contexts on the way are
 * run again with each node's value recorded, and the trail is followed backwards: from a variable
 * to what filled it, from a call into the callee, from an argument out to the caller.
 */
#include "engine/judge/judging.h"
#include "value/gen.h"

enum { DEEPEST_PART = 5 };

typedef struct Descent {
    Context *caller;
    const Edge *edge;
} Descent;

typedef struct Trail {
    Engine *e;
    Cause *cause;
    Value culprit;
    Context *context;
    const Value *values;
    Descent calls[MOST_TRAIL_CALLS]; /* those that the trail has gone into */
    uint32_t call_count;
} Trail;

static bool is_culprit(const Trail *t, const Term *term) {
    EACH_TERM (culprit, t->culprit) {
        bool is_like =
            term_is(term, TERM_ANY) == term_is(culprit, TERM_ANY) &&
            (term->head.grade == GRADE_DYNAMIC) == (culprit->head.grade == GRADE_DYNAMIC);
        if (is_like && value_overlaps(t->e->d, term_value(term), term_value(culprit))) {
            return true;
        }
    }
    return false;
}

static bool holds_within(const Trail *t, Value value, uint32_t depth, uint32_t *budget) {
    EACH_TERM (term, value_expand(t->e->d, value)) {
        if (is_culprit(t, term)) {
            return true;
        }
        for (uint32_t i = 0; depth && i < term->count && *budget; i++) {
            --*budget;
            if (holds_within(t, term->parts[i], depth - 1, budget)) {
                return true;
            }
        }
    }
    return false;
}

static bool holds(const Trail *t, Value value, uint32_t depth) {
    uint32_t budget = 2000;
    return value && holds_within(t, value, depth, &budget);
}

/* Of several nodes, the one that has the culprit nearest the top of its value. */
static const Core *nearest_holder(const Trail *t, const Core *const *nodes, uint32_t count) {
    for (uint32_t depth = 0; depth <= DEEPEST_PART; depth++) {
        for (uint32_t i = 0; i < count; i++) {
            const Core *node = nodes[i];
            node = node && node->kind == CORE_FIELD ? node->kids[0] : node;
            node = node && node->kind == CORE_ENTRY ? node->kids[1] : node;
            if (node && holds(t, t->values[node->id], depth)) {
                return node;
            }
        }
    }
    return NULL;
}

/* Returns NULL, for the end of the trail. */
static const Core *note(Trail *t, Span span, WaypointKind kind) {
    VEC_PUSH(t->e->arena, &t->cause->trail, (Waypoint){kind, span});
    return NULL;
}

static const Core *note_declaration(Trail *t, Span span, WaypointKind kind) {
    t->cause->provenance.is_declared = true;
    return note(t, span, kind);
}

static void move_to(Trail *t, Context *context) {
    t->cause->provenance.hops += t->context != NULL;
    t->context = context;
    t->values = context_replay(t->e, context);
}

/* The type of the innermost record field on the way to a place, if it names the culprit. */
static const Type *declared_field(const Trail *t, const Place *place, Value *value) {
    Domain *d = t->e->d;
    if (!place->parent) {
        return NULL;
    }
    const Type *found = declared_field(t, place->parent, value);
    EACH_TERM (term, value_expand(d, *value)) {
        const RecordDefinition *record = d->origins.items[term->head.origin].record;
        bool is_field = record && place->kind == PLACE_ELEMENT && place->index &&
                        place->index <= record->count && term->count == record->count + 1;
        if (is_field && record->fields[place->index - 1].type &&
            term->parts[place->index] == gen_field(d, record, place->index - 1) &&
            holds(t, term->parts[place->index], DEEPEST_PART)) {
            found = record->fields[place->index - 1].type;
        }
    }
    *value = place_project(d, *value, place);
    return found;
}

static const Core *follow_argument(Trail *t, uint32_t index) {
    const Context *context = t->context;
    if (index >= context->function->arity) {
        return NULL;
    }
    if (context->signature) {
        return note_declaration(t, context->signature->parameters[index]->span, WAYPOINT_SPEC);
    }
    bool is_return = t->call_count > 0;
    Descent up =
        is_return ? t->calls[--t->call_count] : (Descent){context->caller, context->entered_by};
    t->cause->provenance.is_widened |= context->group && !is_return;
    /* A context that is no longer called may remember an edge whose slot has been used again. */
    if (!up.edge || up.edge->callee != context || context->is_root) {
        return NULL;
    }
    const Core *operand = up.edge->operands ? up.edge->operands[index] : NULL;
    move_to(t, up.caller);
    if (operand && !holds(t, t->values[operand->id], DEEPEST_PART)) {
        return NULL;
    }
    if (!is_return && (!t->cause->provenance.is_passed_in || !operand)) {
        note(t, (operand ? operand : up.edge->call)->span, WAYPOINT_PASSED_IN);
        t->cause->provenance.is_passed_in = true;
    }
    return operand;
}

static const Core *follow_place(Trail *t, const Place *place) {
    Value whole = place->source ? t->values[place->source->id] : t->context->arguments.value;
    const Type *field = whole ? declared_field(t, place, &whole) : NULL;
    if (field) {
        return note_declaration(t, field->span, WAYPOINT_FIELD_TYPE);
    }
    if (place->source) {
        return place->source;
    }
    while (place->parent && place->parent->parent) {
        place = place->parent;
    }
    return follow_argument(t, place->index);
}

static const Core *follow_select(const Trail *t, const Core *node) {
    const Select *select = node->select;
    if (node->place) {
        return node->kids[0];
    }
    const Core **bodies = NEW_ARRAY(t->e->arena, const Core *, select->clauses.count);
    for (uint32_t i = 0; i < select->clauses.count; i++) {
        bodies[i] = select->clauses.items[i].body;
    }
    return nearest_holder(t, bodies, select->clauses.count);
}

static const Core *follow_spec(Trail *t, const Core *call, const Spec *spec) {
    bool passes_through = !spec || (spec->count && spec->signatures[0].result->has_variables);
    const Core *argument =
        passes_through ? nearest_holder(t, (const Core *const *)call->kids, call->count) : NULL;
    if (argument) {
        return argument;
    }
    note_declaration(t, call->span, WAYPOINT_RETURNED);
    return spec && spec->source != SPEC_SHIPPED && spec->count
               ? note_declaration(t, spec->signatures[0].result->span, WAYPOINT_SPEC)
               : NULL;
}

static const Core *follow_call(Trail *t, const Core *call) {
    VEC_EACH (edge, &t->context->edges) {
        if (edge->call == call && edge->callee && t->call_count < MOST_TRAIL_CALLS &&
            edge->callee != t->context && holds(t, edge->callee->result.value, DEEPEST_PART)) {
            t->calls[t->call_count++] = (Descent){t->context, edge};
            move_to(t, edge->callee);
            return edge->callee->function->body;
        }
    }
    return follow_spec(t, call, call->kind == CORE_CALL ? call->function->spec : NULL);
}

static const Core *follow_parts(Trail *t, const Core *node) {
    const Core *part = holds(t, t->values[node->id], 0)
                           ? NULL
                           : nearest_holder(t, (const Core *const *)node->kids, node->count);
    for (uint32_t i = 0; part && node->kind == CORE_RECORD && i < node->count; i++) {
        if (node->kids[i]->kids[0] == part && node->kids[i]->flags & CORE_DEFAULTED) {
            return note(t, node->span, WAYPOINT_LEFT_OUT);
        }
    }
    return part ? part : note(t, node->span, WAYPOINT_BUILT);
}

/* The next node on the trail, or NULL. */
static const Core *step(Trail *t, const Core *node) {
    const ProcessDeclaration *mailbox = t->context->scope->mailbox;
    switch (node->kind) {
    case CORE_READ:
    case CORE_ACCESS:
        return follow_place(t, node->place);
    case CORE_LET:
    case CORE_PHI:
    case CORE_SEQUENCE:
    case CORE_DRAW:
        return node->kids[node->count - 1];
    case CORE_SELECT:
        return follow_select(t, node);
    case CORE_TRY:
    case CORE_MAYBE:
        return nearest_holder(t, (const Core *const *)node->kids, 2);
    case CORE_MESSAGE:
        return note_declaration(t, mailbox ? mailbox->type->span : node->span, WAYPOINT_RECEIVED);
    case CORE_CALL:
    case CORE_APPLY:
    case CORE_META_CALL:
        return follow_call(t, node);
    case CORE_REMOTE: {
        const Target *target = target_of_call(t->e, node);
        return target->local ? follow_call(t, node) : follow_spec(t, node, target->spec);
    }
    default:
        return follow_parts(t, node);
    }
}

void trace_origin(Engine *e, Cause *cause, Context *context, const Core *node) {
    Trail trail = {e, cause, value_expand(e->d, cause->misfit.part), .context = NULL};
    cause->is_traced = true;
    move_to(&trail, context);
    for (uint32_t i = 0; node && i < MOST_TRAIL_STEPS; i++) {
        node = step(&trail, node);
    }
}
