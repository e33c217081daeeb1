/* Where an offending value comes from.
 *
 * The analysis keeps no history. When there is a fault to judge, the contexts on the way are run
 * again with each node's value recorded, and the value is searched for backwards: from a variable
 * to what filled it, from a call into the callee, from an argument out to the callers. Each
 * function here returns whether it reached an origin, and adds its waypoints only if it did. */
#include "engine/judge/judging.h"

#include "value/gen.h"

typedef struct Trail {
    Engine *e;
    Cause *cause;
    Value culprit;
    const Caller *through;
    IntMap *visited; /* by context and node */
    uint32_t steps;
    bool is_in_state; /* it has gone from a server's state to a callback that returns one */
} Trail;

/* A call that the search has gone into. An argument there leads back out to that call. */
typedef struct Descent {
    Caller call;
    const struct Descent *outer;
} Descent;

typedef struct Spot {
    Context *context;
    const Path *path;
    const Descent *inside;
} Spot;

static bool follow(Trail *t, Spot at, const Core *node);

static Spot with_path(Spot at, const Path *path) {
    return (Spot){at.context, path, at.inside};
}

static uint32_t depth_in(const Trail *t, Spot at, const Core *node) {
    Value value = node ? context_value(t->e, at.context, node) : NULL;
    return culprit_depth(t->e->d, t->culprit, value, at.path);
}

/* The waypoints are added as the search returns, so from the origin on. */
static bool note(Trail *t, Span span, WaypointKind kind) {
    VEC_PUSH(t->e->arena, &t->cause->trail, (Waypoint){kind, span});
    return true;
}

static bool end_at(Trail *t, Spot at, Span span, WaypointKind kind, WitnessSource source) {
    t->cause->provenance.source = source;
    t->cause->provenance.is_foreign = is_followed(at.context->function);
    t->cause->origin_function = at.context->function;
    return note(t, span, kind);
}

/* Tries the nodes that hold the culprit, starting with those that have it nearest the top. */
static bool follow_any(Trail *t, Spot at, Core *const *nodes, uint32_t count) {
    uint8_t *depths = NEW_ARRAY(t->e->arena, uint8_t, count);
    for (uint32_t i = 0; i < count; i++) {
        depths[i] = (uint8_t)depth_in(t, at, nodes[i]);
    }
    for (uint32_t depth = 0; depth <= DEEPEST_PART; depth++) {
        for (uint32_t i = 0; i < count; i++) {
            if (depths[i] == depth && follow(t, at, nodes[i])) {
                return true;
            }
        }
    }
    return false;
}

/* A library function may move the culprit, so it is sought anywhere in the arguments as well. */
static bool follow_operands(Trail *t, Spot at, const Core *call) {
    return (at.path && follow_any(t, at, call->kids, call->count)) ||
           follow_any(t, with_path(at, NULL), call->kids, call->count);
}

/* A value of the caller's that comes back out of followed code is a default. After several
 * undecided branches it is the start of a fold, which the caller expects to be replaced. */
static void weigh_round_trip(Provenance *provenance) {
    if (provenance->source == SOURCE_BUILT && !provenance->is_foreign && provenance->choices) {
        provenance->source = SOURCE_ABSENT;
        provenance->branches += provenance->choices > 1;
    }
}

/* A request to the module's own server runs a callback, and is blamed on the request itself. */
static bool is_made_by(const Edge *edge, const Core *call) {
    bool is_request = edge->complaint == COMPLAINT_REQUEST && call->count > 1;
    return edge->call == call || edge->library_call == call ||
           (is_request && edge->call == call->kids[1]);
}

static bool follow_into_callees(Trail *t, Spot at, const Core *call) {
    VEC_EACH (edge, &at.context->edges) {
        Context *callee = edge->callee;
        if (!callee || !is_made_by(edge, call) || edge->breaks_spec) {
            continue;
        }
        Descent descent = {{at.context, edge, NULL}, at.inside};
        Spot inside = {callee, edge->call == call && edge->operands ? at.path : NULL, &descent};
        if (follow(t, inside, callee->function->body)) {
            t->cause->leaves_function = true;
            bool leaves_module =
                is_followed(callee->function) && !is_followed(at.context->function);
            if (leaves_module) {
                weigh_round_trip(&t->cause->provenance);
            }
            return !leaves_module || note(t, call->span, WAYPOINT_RETURNED);
        }
    }
    return false;
}

static bool follow_to_caller(Trail *t, Spot at, const Caller *caller, uint32_t index) {
    const Edge *edge = caller->edge;
    Spot outside = {caller->context, at.path, at.inside ? at.inside->outer : NULL};
    const Core *operand = edge->operands ? edge->operands[index] : NULL;
    const Core *call = edge->library_call ? edge->library_call : edge->call;
    bool found = operand ? follow(t, outside, operand)
                         : follow_operands(t, with_path(outside, NULL), call) ||
                               follow_into_callees(t, outside, call);
    if (!found || at.inside) {
        return found;
    }
    Provenance *provenance = &t->cause->provenance;
    t->cause->leaves_function = true;
    provenance->is_passed_in = true;
    provenance->is_widened |= at.context->group && at.context->group == caller->context->group;
    if (is_followed(at.context->function) && !is_followed(caller->context->function)) {
        t->cause->crossing = caller;
        t->cause->crossing_argument = index;
    }
    return note(t, (operand ? operand : edge->call)->span, WAYPOINT_PASSED_IN);
}

/* A state is searched for in the results that make one. A result that only hands on the state that
 * it was given is a dead end. */
static bool follow_state(Trail *t, Spot at) {
    const MadeStates *states = process_made_states(t->e);
    bool found = false;
    t->is_in_state = true;
    for (uint32_t i = 0; !found && i < states->count; i++) {
        const MadeState *made = &states->items[i];
        Spot result = {made->context, path_step(t->e->arena, PLACE_ELEMENT, made->index, at.path),
                       NULL};
        found = follow(t, result, made->tail);
        t->cause->made_state = found ? made : NULL;
        t->cause->is_whole_state = found && !at.path && !depth_in(t, result, made->tail);
    }
    t->is_in_state = false;

    t->cause->leaves_function |= found;
    return found;
}

/* The argument is that of a -callback, a declared request, or a server's state. */
static bool follow_callback_argument(Trail *t, Spot at, uint32_t index) {
    const Context *context = at.context;
    bool is_state = context->takes_state && index + 1 == context->function->arity;
    const ProcessDeclaration *declaration =
        is_state ? process_declared_state(t->e) : context->requests;
    if (is_state && !declaration) {
        if (t->is_in_state) {
            return false;
        }
        if (follow_state(t, at)) {
            return true;
        }
    }
    t->cause->involves_side_car |= declaration != NULL;
    return end_at(t, at, declaration ? declaration->span : (Span){0}, WAYPOINT_SPEC, SOURCE_INPUT);
}

static bool follow_argument(Trail *t, Spot at, uint32_t index) {
    Context *context = at.context;
    if (context->signature) {
        t->cause->involves_side_car |= context->function->spec->source == SPEC_SIDE_CAR;
        return end_at(t, at, context->signature->parameters[index]->span, WAYPOINT_SPEC,
                      SOURCE_INPUT);
    }
    if (context->kind == TASK_CHECK) {
        return follow_callback_argument(t, at, index);
    }
    bool is_entry = at.inside && at.inside->call.edge->callee == context;
    if (is_entry && follow_to_caller(t, at, &at.inside->call, index)) {
        return true;
    }
    if (t->through && t->through->edge->callee == context && !at.inside) {
        return follow_to_caller(t, at, t->through, index);
    }
    for (const Caller *caller = context_is_live(t->e, context) ? context->callers : NULL; caller;
         caller = caller->next) {
        bool is_round = context->group && caller->context->group == context->group;
        Descent same = {*caller, at.inside};
        if ((!at.inside || is_round) &&
            follow_to_caller(t, (Spot){context, at.path, at.inside ? &same : NULL}, caller,
                             index)) {
            return true;
        }
    }
    return false;
}

/* A captured variable leads to a context that made the closure. */
static bool follow_capture(Trail *t, Spot at) {
    const CoreFunction *fun = at.context->function;
    const Path *variable = at.path;
    const Core *captured = fun->closure->kids[0];
    if (!variable || variable->index >= captured->count) {
        return false;
    }
    for (Context *maker = function_facts(t->e, fun->maker)->last_context; maker;
         maker = maker->previous) {
        bool is_descended = at.inside && at.inside->call.context == maker;
        Spot outside = {maker, variable->next, is_descended ? at.inside->outer : NULL};
        if (context_is_live(t->e, maker) && follow(t, outside, captured->kids[variable->index])) {
            return true;
        }
    }
    return false;
}

/* An unknown record is taken to have its fields' types. */
static bool is_as_declared(Domain *d, Value value, Value declared) {
    return value == declared || value == value_downgrade(d, declared, GRADE_DYNAMIC);
}

/* The type of the innermost record field on the path, if it names the culprit. */
static const Type *declared_field(const Trail *t, Value value, const Path *path) {
    Domain *d = t->e->d;
    const Type *found = NULL;
    for (; value && path; value = path_project(d, value, path), path = path->next) {
        EACH_TERM (term,
                   path->kind == PLACE_ELEMENT && path->index ? value_expand(d, value) : d->none) {
            const RecordDefinition *record = d->origins.items[term->head.origin].record;
            bool is_field =
                record && path->index <= record->count && term->count == record->count + 1;
            if (is_field && record->fields[path->index - 1].type &&
                is_as_declared(d, term->parts[path->index],
                               gen_field(d, record, path->index - 1)) &&
                culprit_depth(d, t->culprit, term->parts[path->index], path->next) <=
                    DEEPEST_PART) {
                found = record->fields[path->index - 1].type;
            }
        }
    }
    return found;
}

static bool follow_place(Trail *t, Spot at, const Place *place);

static bool follow_phi_column(Trail *t, Spot at, const Place *row) {
    uint32_t column_index = at.path ? at.path->index : 0;
    at.path = at.path ? at.path->next : NULL;
    if (!column_index) {
        return follow(t, at, row->source);
    }
    const PhiColumn *column = row->phi->columns.items[column_index - 1];
    for (uint32_t i = 0; column->bound && i < row->source->select->clauses.count; i++) {
        if (follow_place(t, at, column->bound[i])) {
            return true;
        }
    }
    return false;
}

static bool follow_place(Trail *t, Spot at, const Place *place) {
    bool is_element = false;
    at.path = path_to_place(t->e->arena, place, at.path);
    while (place->parent) {
        is_element |= place->kind == PLACE_HEAD;
        place = place->parent;
    }
    if (place->phi) {
        return follow_phi_column(t, at, place);
    }
    Value whole = place->source ? context_value(t->e, at.context, place->source)
                                : at.context->arguments.value;
    const Type *field = declared_field(t, whole, at.path);
    if (field) {
        return end_at(t, at, field->span, WAYPOINT_FIELD_TYPE, SOURCE_INPUT);
    }
    if (place->source || !at.path) {
        bool found = place->source && follow(t, at, place->source);
        /* A comprehension or a list type does not say which element stands in which position. */
        t->cause->provenance.branches +=
            found && is_element &&
            (place->source->kind == CORE_COLLECT || t->cause->provenance.source == SOURCE_RETURNED);
        return found;
    }
    uint32_t index = at.path->index;
    at.path = at.path->next;
    return index < at.context->function->arity ? follow_argument(t, at, index)
                                               : follow_capture(t, at);
}

static bool follow_variable(Trail *t, Spot at, const Core *use) {
    if (!follow_place(t, at, use->place)) {
        return false;
    }
    /* Inside a callee, the clauses around the use have been counted as choices. */
    t->cause->provenance.branches +=
        at.inside ? 0 : branches_before_use(t->e, at.context, use, at.path, t->culprit);
    return true;
}

/* Whether a clause such as `error -> error` only hands on what the subject was. */
static bool hands_on_subject(const Trail *t, Spot at, const Core *node) {
    Atom atom = at.path || node->count != 1 ? NO_ATOM : value_single_atom(t->e->d, t->culprit);
    for (uint32_t i = 0; atom && i < node->select->clauses.count; i++) {
        const Clause *clause = &node->select->clauses.items[i];
        if (core_is_atom(clause_pattern(node->select, clause), atom) &&
            core_is_atom(clause->body, atom)) {
            return true;
        }
    }
    return false;
}

/* Whether only a function's last clause, for arguments that suit no other, holds the culprit. */
static bool comes_from_fallback(const Trail *t, Spot at, const Select *select) {
    uint32_t last = select->clauses.count - 1;
    for (uint32_t i = 0; i < last; i++) {
        if (depth_in(t, at, select->clauses.items[i].body) <= DEEPEST_PART) {
            return false;
        }
    }
    return select->kind == SELECT_HEAD && clauses_entered(t->e, at.context, select) > 1 &&
           !select->clauses.items[last].test;
}

static bool follow_select(Trail *t, Spot at, const Core *node) {
    const Select *select = node->select;
    if (node->place) {
        return follow(t, at, node->kids[0]);
    }
    Core **bodies = NEW_ARRAY(t->e->arena, Core *, select->clauses.count);
    for (uint32_t i = 0; i < select->clauses.count; i++) {
        bodies[i] = select->clauses.items[i].body;
    }
    if (hands_on_subject(t, at, node) && follow(t, at, node->kids[0])) {
        return true;
    }
    bool found = follow_any(t, at, bodies, select->clauses.count);
    bool is_fallback = found && comes_from_fallback(t, at, select);
    t->cause->is_from_fallback |= is_fallback;
    if (!found || !is_followed(at.context->function)) {
        return found;
    }
    t->cause->provenance.choices += clauses_entered(t->e, at.context, select) > 1;
    t->cause->provenance.choices += is_fallback;
    if (!at.path &&
        renames_absence(t->e, at.context, node, value_single_atom(t->e->d, t->culprit))) {
        t->cause->provenance.source = SOURCE_ABSENT;
    }
    return true;
}

/* What an operator or a BIF computes is as much the code's own as a literal is. */
static bool follow_call(Trail *t, Spot at, const Core *call) {
    const Spec *spec = spec_called(t->e, call);
    const Builtin *builtin = builtin_of(t->e, call);
    bool is_code = has_callee(at.context, call) && !builtin;
    Atom atom = at.path ? NO_ATOM : value_single_atom(t->e->d, t->culprit);
    if (call_has_trait(t->e, call, BUILTIN_MAY_MISS) &&
        (atom == ATOM_undefined || atom == ATOM_false)) {
        return end_at(t, at, call->span, WAYPOINT_ABSENT, SOURCE_ABSENT);
    }
    const ProcessDeclaration *declaration = process_declaration_behind(t->e, call);
    if (declaration && atom != ATOM_undefined) {
        t->cause->involves_side_car = true;
        note(t, declaration->span, WAYPOINT_SPEC);
        return end_at(t, at, call->span, WAYPOINT_RETURNED, SOURCE_RETURNED);
    }
    bool passes_through =
        !spec || builtin || (spec->count && spec->signatures[0].result->has_variables);
    if (follow_into_callees(t, at, call)) {
        return true;
    }
    if (passes_through && !is_code && follow_operands(t, at, call)) {
        /* A fold that fills a map gives it back unfilled only if there is nothing to fold. */
        t->cause->provenance.branches +=
            t->culprit->kinds == KIND_MAP && calls_back(at.context, call);
        return true;
    }
    if (is_code && !spec) {
        return false;
    }
    if (call->kind == CORE_APPLY) { /* a fun that is known only by its declared type */
        return end_at(t, at, call->span, WAYPOINT_RETURNED, SOURCE_INPUT);
    }
    if (spec && spec->source != SPEC_SHIPPED && spec->count) {
        t->cause->involves_side_car |= spec->source == SPEC_SIDE_CAR;
        note(t, spec->signatures[0].result->span, WAYPOINT_SPEC);
    }

    bool is_computed = call->kind == CORE_REMOTE && call->target.module == ATOM_erlang && !spec;
    t->cause->declaration = spec && spec->source == SPEC_INLINE && spec->count ? spec : NULL;
    WitnessSource source = calls_accessor(at.context, call) ? SOURCE_INPUT : SOURCE_RETURNED;
    return end_at(t, at, call->span, WAYPOINT_RETURNED, is_computed ? SOURCE_BUILT : source);
}

static bool follow_fields(Trail *t, Spot at, const Core *node) {
    for (uint32_t i = node->kind == CORE_UPDATE; i < node->count; i++) {
        const Core *field = node->kids[i];
        if (at.path && at.path->index != field->index + 1) {
            continue;
        }
        Spot inside = with_path(at, at.path ? at.path->next : NULL);
        if (field->flags & CORE_DEFAULTED && depth_in(t, inside, field->kids[0]) <= DEEPEST_PART) {
            return end_at(t, at, node->span, WAYPOINT_LEFT_OUT, SOURCE_BUILT);
        }
        bool found = follow(t, inside, field->kids[0]);
        if (found || at.path) {
            return found;
        }
    }
    return node->kind == CORE_UPDATE && follow(t, at, node->kids[0]);
}

static bool follow_entries(Trail *t, Spot at, const Core *map) {
    for (uint32_t i = map->count; i-- > 1;) {
        const Core *entry = map->kids[i];
        bool is_other = at.path && at.path->key && entry->kids[0]->kind <= CORE_BYTES &&
                        !core_same_value(at.path->key, entry->kids[0]);
        if (!is_other && follow(t, with_path(at, at.path ? at.path->next : NULL), entry->kids[1])) {
            return true;
        }
    }
    return follow(t, at, map->kids[0]);
}

static bool follow_parts(Trail *t, Spot at, const Core *node) {
    if (!at.path && !depth_in(t, at, node)) {
        bool is_tail = node->kind == CORE_UPDATE && follow(t, at, node->kids[0]);
        bool is_absent =
            (node->kind == CORE_LIST || node->kind == CORE_TUPLE || node->kind == CORE_RECORD) &&
            is_built_round_absence(t->e, at.context, node, t->culprit);
        return is_tail ||
               end_at(t, at, node->span, WAYPOINT_BUILT, is_absent ? SOURCE_ABSENT : SOURCE_BUILT);
    }
    Spot inside = with_path(at, at.path ? at.path->next : NULL);
    switch (node->kind) {
    case CORE_TUPLE:
        return at.path
                   ? at.path->index < node->count && follow(t, inside, node->kids[at.path->index])
                   : follow_any(t, at, node->kids, node->count);
    case CORE_LIST:
        return follow_any(t, inside, node->kids, node->count - 1) ||
               follow(t, at, node->kids[node->count - 1]);
    case CORE_COLLECT:
        return follow_any(t, inside, node->kids[node->count - 1]->kids,
                          node->kids[node->count - 1]->count);
    case CORE_RECORD:
    case CORE_UPDATE:
        return follow_fields(t, at, node);
    case CORE_MAP:
        return follow_entries(t, at, node);
    default:
        return end_at(t, at, node->span, WAYPOINT_BUILT, SOURCE_BUILT);
    }
}

static bool follow_message(Trail *t, Spot at, const Core *node) {
    const ProcessDeclaration *mailbox = at.context->scope->mailbox;
    t->cause->involves_side_car |= mailbox || process_declaration_behind(t->e, node);
    return end_at(t, at, mailbox ? mailbox->type->span : node->span, WAYPOINT_RECEIVED,
                  SOURCE_INPUT);
}

static bool is_new_step(Trail *t, Spot at, const Core *node) {
    uint64_t key = intmap_pair(at.context->task.order, node->id * 2 + (at.path != NULL));
    bool is_new = !intmap_get(t->visited, key) && ++t->steps <= MOST_TRAIL_STEPS;
    intmap_put(t->visited, key, true);
    return is_new;
}

static bool follow_node(Trail *t, Spot at, const Core *node) {
    switch (node->kind) {
    case CORE_READ:
    case CORE_ACCESS:
        return follow_variable(t, at, node);
    case CORE_DRAW:
        return follow(t,
                      with_path(at, node->kinds == KINDS_LIST
                                        ? path_step(t->e->arena, PLACE_HEAD, 0, at.path)
                                        : NULL),
                      node->kids[0]);
    case CORE_LET:
    case CORE_PHI:
    case CORE_SEQUENCE:
        return follow(t, at, node->kids[node->count - 1]);
    case CORE_SELECT:
        return follow_select(t, at, node);
    case CORE_TRY:
    case CORE_MAYBE:
        return follow_any(t, at, node->kids, 2);
    case CORE_AND:
    case CORE_OR:
        return follow(t, at, node->kids[node->count - 1]) || follow_parts(t, at, node);
    case CORE_MESSAGE:
        return follow_message(t, at, node);
    case CORE_CALL:
    case CORE_APPLY:
    case CORE_META_CALL:
    case CORE_REMOTE:
        return follow_call(t, at, node);
    default:
        return follow_parts(t, at, node);
    }
}

static bool follow(Trail *t, Spot at, const Core *node) {
    if (depth_in(t, at, node) > DEEPEST_PART || !is_new_step(t, at, node) ||
        !follow_node(t, at, node)) {
        return false;
    }
    if (t->cause->provenance.source != SOURCE_INPUT &&
        stands_in_for_unknown(t->e->d, t->culprit, context_value(t->e, at.context, node),
                              at.path)) {
        t->cause->provenance.source = SOURCE_ABSENT;
    }
    return true;
}

/* The steps from the holder down to the culprit, as far as they go through tuples and lists. */
static const Path *path_of(Engine *e, const Cause *cause) {
    const Path *path = NULL;
    for (uint32_t i = cause->misfit.depth; i-- > cause->holder_depth;) {
        MisfitStep step = cause->misfit.path[i];
        if (term_is(step.term, TERM_TUPLE)) {
            path = path_step(e->arena, PLACE_ELEMENT, step.index, path);
        } else if (!term_is_cell(step.term) || (step.index && i + 1 == cause->misfit.depth)) {
            path = NULL;
        } else if (!step.index) {
            path = path_step(e->arena, PLACE_HEAD, 0, path);
        }
    }
    return path;
}

void trace_origin(Engine *e, Cause *cause, Context *context, const Core *node,
                  const Caller *through) {
    Trail trail = {e, cause, value_expand(e->d, cause->misfit.part), through,
                   .visited = intmap_new(e->arena)};
    Spot start = {context, cause->is_holder_a_call ? NULL : path_of(e, cause), NULL};
    cause->is_traced = true;
    if (!cause->is_holder_a_call) {
        follow(&trail,
               depth_in(&trail, start, node) <= DEEPEST_PART ? start : with_path(start, NULL),
               node);
    } else if (!follow_operands(&trail, start, node)) {
        follow_into_callees(&trail, start, node);
    }
}

void trace_argument(Engine *e, Cause *cause, Context *context, uint32_t index) {
    Trail trail = {e, cause, value_expand(e->d, cause->misfit.part),
                   .visited = intmap_new(e->arena)};
    Place argument = {PLACE_ELEMENT, .index = index, .parent = context->function->row};
    cause->is_traced = true;
    follow_place(&trail, (Spot){context, path_of(e, cause), NULL}, &argument);
}
