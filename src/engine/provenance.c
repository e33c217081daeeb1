/* Where an offending value comes from.
 *
 * The analysis keeps no history. When there is a finding to explain, the contexts on the way are
 * run again with each node's value recorded, and the trail is followed backwards: from a variable
 * to what filled it, from a call into the callee, from an argument out to the caller.
 *
 * The trail also tells a witness from an artefact. The arguments of a recursion are widened over
 * all its calls, and forget which alternative went with which; a value that has come through them
 * is a witness only if a declaration nearby names it. */
#include "engine/verdict.h"
#include "value/gen.h"

#include <string.h>

enum { MOST_STEPS = 60, MOST_CALLS = 6, DEEPEST_PART = 5, NEAR = 2 };

typedef struct Descent {
    Context *caller;
    const Edge *edge;
} Descent;

typedef struct Trail {
    Reporter *r;
    Finding *finding;
    Value culprit;
    Context *context;
    const Value *values;
    Descent calls[MOST_CALLS]; /* those that the trail has gone into */
    uint32_t call_count;
    uint32_t hops;  /* from one function to another */
    bool has_left;  /* the function of the finding, for a caller */
    bool is_merged; /* it has passed the arguments of a recursion */
    bool is_declared;
    Span end;
} Trail;

const Value *replay(Reporter *r, Context *context) {
    if (!r->recording) {
        r->recording = NEW_ARRAY(r->e->arena, Value, r->e->module->node_count);
    }
    if (r->replayed != context) {
        const CoreFunction *owner = context->function->owner;
        memset((void *)(r->recording + owner->first_node), 0,
               (owner->end_node - owner->first_node) * sizeof(Value));
        context_replay(r->e, context, r->recording);
        r->replayed = context;
    }
    return r->recording;
}

static bool is_culprit(const Trail *t, const Term *term) {
    EACH_TERM (culprit, t->culprit) {
        bool is_like =
            term_is(term, TERM_ANY) == term_is(culprit, TERM_ANY) &&
            (term->head.grade == GRADE_DYNAMIC) == (culprit->head.grade == GRADE_DYNAMIC);
        if (is_like && value_overlaps(t->r->d, term_value(term), term_value(culprit))) {
            return true;
        }
    }
    return false;
}

static bool holds_within(const Trail *t, Value value, uint32_t depth, uint32_t *budget) {
    EACH_TERM (term, value_expand(t->r->d, value)) {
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

static bool same_line(Span a, Span b) {
    return a.source == b.source &&
           source_line_number(a.source, a.start) == source_line_number(b.source, b.start);
}

/* Returns NULL, for the end of the trail. */
static const Core *note(Trail *t, Span span, const char *phrase) {
    t->end = span;
    bool is_known =
        !span.source || value_has_dynamic(t->r->d, t->culprit) || same_line(span, t->finding->span);
    VEC_EACH (earlier, &t->finding->notes) {
        is_known =
            is_known || (same_line(span, earlier->span) && span.start == earlier->span.start);
    }
    if (!is_known) {
        finding_add_note(t->r->findings, t->finding, span, "%s %s", show_value(t->r, t->culprit),
                         phrase);
    }
    return NULL;
}

static const Core *note_declaration(Trail *t, Span span, const char *phrase) {
    t->is_declared = true;
    return note(t, span, phrase);
}

static void move_to(Trail *t, Context *context) {
    t->hops += t->context != NULL;
    t->context = context;
    t->values = replay(t->r, context);
}

/* The type of the innermost record field on the way to a place, if it names the culprit. */
static const Type *declared_field(const Trail *t, const Place *place, Value *value) {
    Domain *d = t->r->d;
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
        return note_declaration(t, context->signature->parameters[index]->span,
                                "is allowed by this spec");
    }
    bool is_return = t->call_count > 0;
    Descent up =
        is_return ? t->calls[--t->call_count] : (Descent){context->caller, context->entered_by};
    t->is_merged |= context->group && !is_return;
    /* A context that is no longer called may remember an edge whose slot has been used again. */
    if (!up.edge || up.edge->callee != context || context->is_root) {
        return NULL;
    }
    const Core *operand = up.edge->operands ? up.edge->operands[index] : NULL;
    move_to(t, up.caller);
    if (operand && !holds(t, t->values[operand->id], DEEPEST_PART)) {
        return NULL;
    }
    if (!is_return && (!t->has_left || !operand)) {
        note(t, (operand ? operand : up.edge->call)->span, "is passed in from here");
        t->has_left = true;
    }
    return operand;
}

static const Core *follow_place(Trail *t, const Place *place) {
    Value whole = place->source ? t->values[place->source->id] : t->context->arguments.value;
    const Type *field = whole ? declared_field(t, place, &whole) : NULL;
    if (field) {
        return note_declaration(t, field->span, "is allowed by this field's type");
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
    const Core **bodies = NEW_ARRAY(t->r->e->arena, const Core *, select->clauses.count);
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
    note_declaration(t, call->span, "is returned by this call");
    return spec && spec->source != SPEC_SHIPPED && spec->count
               ? note_declaration(t, spec->signatures[0].result->span, "is allowed by this spec")
               : NULL;
}

static const Core *follow_call(Trail *t, const Core *call) {
    VEC_EACH (edge, &t->context->edges) {
        if (edge->call == call && edge->callee && t->call_count < MOST_CALLS &&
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
            return note(t, node->span, "comes from a field that is left out here");
        }
    }
    return part ? part : note(t, node->span, "comes from here");
}

/* The next node on the trail, or NULL. */
static const Core *step(Trail *t, const Core *node) {
    const ProcessDeclaration *mailbox = t->context->scope->mailbox;
    switch (node->kind) {
    case CORE_READ:
    case CORE_ACCESS:
        return follow_place(t, node->place);
    case CORE_LET:
    case CORE_TIE:
    case CORE_SEQUENCE:
    case CORE_DRAW:
        return node->kids[node->count - 1];
    case CORE_SELECT:
        return follow_select(t, node);
    case CORE_TRY:
    case CORE_MAYBE:
        return nearest_holder(t, (const Core *const *)node->kids, 2);
    case CORE_MESSAGE:
        return note_declaration(t, mailbox ? mailbox->type->span : node->span, "may be received");
    case CORE_CALL:
    case CORE_APPLY:
    case CORE_META_CALL:
        return follow_call(t, node);
    case CORE_REMOTE: {
        const Target *target = target_of_call(t->r->e, node);
        return target->local ? follow_call(t, node) : follow_spec(t, node, target->spec);
    }
    default:
        return follow_parts(t, node);
    }
}

void trace_origin(Reporter *r, Finding *finding, Context *context, const Core *node,
                  Value culprit) {
    Trail trail = {r, finding, value_expand(r->d, culprit), .context = NULL};
    move_to(&trail, context);
    for (uint32_t i = 0; node && i < MOST_STEPS; i++) {
        node = step(&trail, node);
    }
    Reported *reported = &VEC_LAST(&r->reported);
    reported->culprit = culprit;
    reported->origin = trail.end;
    reported->is_built_elsewhere = trail.hops && !trail.is_declared;
    reported->is_approximate = trail.is_declared
                                   ? trail.is_merged && trail.hops > NEAR
                                   : trail.is_merged || (trail.has_left && trail.hops > NEAR);
}
