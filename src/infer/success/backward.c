/* Constraints flow backward too: if `{X, Y + 1}` must be a pair of integers, so must X and Y be. */
#include "infer/success/solver.h"
#include "value/list.h"

enum { FURTHEST = 6 };

typedef struct Backward {
    Domain *d;
    State *state;
    uint32_t live_slots; /* later ones may have been used again since the node was evaluated */
    uint32_t distance;
} Backward;

static bool narrow(Backward b, const Core *node, Value kept);

static bool narrow_elements(Backward b, const Core *tuple, Value kept) {
    for (uint32_t i = 0; i < tuple->count; i++) {
        if (!narrow(b, tuple->kids[i], value_element(b.d, kept, i))) {
            return false;
        }
    }
    return true;
}

static bool narrow_cells(Backward b, const Core *list, Value kept) {
    for (uint32_t i = 0; i + 1 < list->count; i++) {
        if (!narrow(b, list->kids[i], place_project(b.d, kept, &(Place){.kind = PLACE_HEAD}))) {
            return false;
        }
        kept = place_project(b.d, kept, &(Place){.kind = PLACE_TAIL});
    }
    return narrow(b, list->kids[list->count - 1], kept);
}

static bool narrow_fields(Backward b, const Core *node, Value kept) {
    for (uint32_t i = node->kind == CORE_UPDATE; i < node->count; i++) {
        const Core *field = node->kids[i];
        if (!narrow(b, field->kids[0], value_element(b.d, kept, field->index + 1))) {
            return false;
        }
    }
    return true;
}

/* The fields that an update leaves alone come from its base. */
static bool narrow_base(Backward b, const Core *update, Value kept) {
    uint32_t count = update->record->count + 1;
    Value parts[count];
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = value_element(b.d, kept, i);
    }
    for (uint32_t i = 1; i < update->count; i++) {
        parts[update->kids[i]->index + 1] = b.d->any;
    }
    return update->record->is_native ||
           narrow(b, update->kids[0], value_of_tuple(b.d, 0, parts, count));
}

static bool narrow_append(Backward b, const Core *call, Value kept) {
    ListParts parts = list_parts(b.d, kept);
    Value cells = list_nonempty(b.d, parts.elements, parts.ends, GRADE_EXACT, 0);
    return narrow(b, call->kids[0], list_of(b.d, parts.elements, GRADE_EXACT, 0)) &&
           narrow(b, call->kids[1], value_join(b.d, cells, parts.ends));
}

static Range range_of_operand(Backward b, const Core *node) {
    if (node->place && node->place->slot < b.live_slots) {
        return value_hull(b.d, place_read(b.d, b.state, node->place));
    }
    return node->kind == CORE_INTEGER ? range_of(node->integer) : ALL_INTEGERS;
}

/* What one operand must be for an integer result. Only its sign is kept, or a countdown's domain
 * would grow by one in each round. */
static Range operand_range(Backward b, const Core *call, uint32_t index, Range result) {
    Atom op = call->target.name;
    Range other = call->count == 2 ? range_of_operand(b, call->kids[!index]) : ALL_INTEGERS;
    Range range = ALL_INTEGERS;
    if (other.low > other.high) {
        return range;
    }
    if (op == ATOM_op_times) {
        range.low = other.low >= 1 && result.low >= 0 ? result.low > 0 : range.low;
    } else if (op == ATOM_op_minus && index) {
        range = range_compute(ATOM_op_minus, other, result);
    } else {
        range = range_compute(op == ATOM_op_plus ? ATOM_op_minus : ATOM_op_plus, result, other);
    }
    return (Range){range.low >= 0 ? range.low > 0 : MINUS_INFINITY, PLUS_INFINITY};
}

static bool narrow_operands(Backward b, const Core *call, Value kept) {
    Atom op = call->target.module == ATOM_erlang ? call->target.name : NO_ATOM;
    if (op == ATOM_op_append && call->count == 2) {
        return narrow_append(b, call, kept);
    }
    bool keeps_floats = op == ATOM_op_plus || op == ATOM_op_minus || op == ATOM_op_times ||
                        (op == ATOM_abs && call->count == 1);
    Kinds kinds = value_expand(b.d, kept)->kinds;
    bool are_integers = keeps_floats && (kinds & KINDS_NUMBER) == KIND_INTEGER;
    for (uint32_t i = 0; are_integers && i < call->count; i++) {
        Range range = operand_range(b, call, i, value_hull(b.d, kept));
        if (!narrow(b, call->kids[i], value_of_range(b.d, range, GRADE_EXACT))) {
            return false;
        }
    }
    return true;
}

static bool narrow_place(Backward b, const Place *place, Value kept) {
    if (place->slot >= b.live_slots) {
        return true;
    }
    Value before = place_read(b.d, b.state, place);
    if (!place_narrow(b.d, b.state, place, (Filter){FILTER_EXTRACT, kept, MATCH_SETS})) {
        return false;
    }
    if (place->parent || !place->source || place->source->place ||
        place_read(b.d, b.state, place) == before) {
        return true;
    }
    b.live_slots = place->slot;
    return narrow(b, place->source, kept);
}

static bool narrow(Backward b, const Core *node, Value kept) {
    if (kept->flags & VALUE_UNIVERSAL || ++b.distance > FURTHEST) {
        return true;
    }
    if (node->place) {
        return narrow_place(b, node->place, kept);
    }
    switch (node->kind) {
    case CORE_TUPLE:
        return narrow_elements(b, node, kept);
    case CORE_LIST:
        return narrow_cells(b, node, kept);
    case CORE_RECORD:
        return narrow_fields(b, node, kept);
    case CORE_UPDATE:
        return narrow_fields(b, node, kept) && narrow_base(b, node, kept);
    case CORE_REMOTE:
        return narrow_operands(b, node, kept);
    default:
        return true;
    }
}

bool narrow_backward(Frame *f, const Core *node, Value kept, State *state) {
    return narrow((Backward){f->d, state, UINT32_MAX, 0}, node, kept);
}
