/* From a function's summary to its spec. Ways of returning that take visibly different arguments
 * to different results become overloads, which keep the dependency that one signature would lose.
 */
#include "infer/success/reify.h"

enum { MOST_LISTED_EXITS = 24, MOST_OVERLOADS = 4, LARGEST_OVERLOADS = 28 };

/* In nodes, for one argument or result. */
static const uint32_t largest_type[] = {
    [FOR_SIDE_CAR] = 60, [FOR_SOURCE] = 400, [FOR_CHECKER] = 2000};

/* Whether they differ in kind, atom or tag. `[]` and a longer list are not worth telling apart. */
static bool differ_at_a_glance(Domain *d, Value a, Value b) {
    EACH_TERM (left, value_expand(d, a)) {
        EACH_TERM (right, value_expand(d, b)) {
            bool are_lists = left->alone.kinds & KINDS_LIST && right->alone.kinds & KINDS_LIST;
            if (are_lists || term_may_overlap(left, right)) {
                return false;
            }
        }
    }
    return true;
}

static bool belong_apart(Domain *d, uint32_t arity, Typing a, Typing b) {
    if (value_plainly_fits(d, a.result, b.result) || value_plainly_fits(d, b.result, a.result)) {
        return false;
    }
    for (uint32_t i = 0; i < arity; i++) {
        if (differ_at_a_glance(d, row_column(a.row, i), row_column(b.row, i))) {
            return true;
        }
    }
    return false;
}

/* Merges typings until all that are left belong apart. Returns how many those are. */
static uint32_t group_typings(Solver *s, const CoreFunction *function, Typing *typings,
                              uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = i + 1; k < count; k++) {
            if (belong_apart(s->d, function->arity, typings[i], typings[k])) {
                continue;
            }
            typings[i] = solver_merge(s, function, (Typing[]){typings[i], typings[k]}, 2);
            for (; k + 1 < count; k++) {
                typings[k] = typings[k + 1];
            }
            return group_typings(s, function, typings, count - 1);
        }
    }
    return count;
}

static uint32_t find_overloads(Solver *s, const CoreFunction *function, Typing *overloads) {
    const Summary *summary = summary_of(s, function);
    if (summary->exits.count > MOST_LISTED_EXITS || summary->contract) {
        return 0;
    }
    for (uint32_t i = 0; i < summary->exits.count; i++) {
        overloads[i] = solver_merge(s, function, &summary->exits.items[i], 1);
    }
    return group_typings(s, function, overloads, summary->exits.count);
}

typedef struct Use {
    const Place *row;
    uint32_t index;
    bool is_found;
} Use;

static void look_for_use(const Core *node, void *data) {
    Use *use = data;
    for (const Place *place = node->place; place && place->parent; place = place->parent) {
        use->is_found |= place->parent == use->row && place->index == use->index;
    }
    if (node->kind == CORE_MATCH && node->kids[0]->place == use->row) {
        const Core *pattern = node->kids[1]->kids[use->index];
        use->is_found |= pattern->kind != CORE_KINDS || pattern->kinds != KINDS_ALL;
    }
    use->is_found |= node->kind == CORE_PHI;
}

/* For an argument that is never looked at, `any()` is true and brings no warnings. */
static bool is_ignored(const CoreFunction *function, uint32_t index) {
    Use use = {function->row, index, function->is_stub};
    core_visit(function->body, look_for_use, &use);
    return !use.is_found;
}

static Signature reify_typing(Reifier *r, const CoreFunction *function, Typing typing) {
    Arena *arena = r->s->d->arena;
    uint32_t most = largest_type[r->audience];
    const Type **parameters = NEW_ARRAY(arena, const Type *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++) {
        parameters[i] = reify_within(r, row_column(typing.row, i), most);
        if (r->audience == FOR_SIDE_CAR && parameters[i]->kind == TYPE_UNKNOWN &&
            is_ignored(function, i)) {
            parameters[i] = type_make(arena, TYPE_ANY, NULL, 0);
        }
    }
    return (Signature){parameters, reify_within(r, typing.result, most), .span = function->span};
}

/* Overloads would take apart a type that has a name. */
static bool has_named_parameter(const Signature *signature, uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++) {
        const Type *type = signature->parameters[i];
        if (type->kind == TYPE_NAMED && type->definition->nature != NATURE_BUILT_IN) {
            return true;
        }
    }
    return false;
}

static void split_if_short(Reifier *r, const CoreFunction *function, Spec *spec) {
    Typing overloads[MOST_LISTED_EXITS];
    uint32_t count = find_overloads(r->s, function, overloads);
    if (count < 2 || count > MOST_OVERLOADS) {
        return;
    }
    Signature *signatures = NEW_ARRAY(r->s->d->arena, Signature, count);
    r->size = 0;
    for (uint32_t i = 0; i < count; i++) {
        signatures[i] = reify_typing(r, function, overloads[i]);
    }
    if (r->size <= LARGEST_OVERLOADS) {
        spec->signatures = signatures;
        spec->count = count;
    }
}

Spec *spec_of_typing(Reifier *r, const CoreFunction *function, Typing typing) {
    Solver *s = r->s;
    Signature *whole = NEW(s->d->arena, Signature);
    r->size = 0;
    *whole = reify_typing(r, function, typing);
    Spec *spec = NEW(s->d->arena, Spec);
    *spec = (Spec){s->e->module->name,    function->name, function->arity, SPEC_INFERRED, 1, whole,
                   .span = function->span};
    return spec;
}

Spec *signature_of(Reifier *r, CoreFunction *function) {
    Solver *s = r->s;
    Typing typing = solver_typing(s, function);
    if (summary_of(s, function)->contract) {
        typing.result = value_extract(s->d, contract_result(s, function), typing.result);
    }
    Spec *spec = spec_of_typing(r, function, typing);
    if (r->size <= LARGEST_OVERLOADS && !has_named_parameter(spec->signatures, function->arity)) {
        split_if_short(r, function, spec);
    }
    return spec;
}
