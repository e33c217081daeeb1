/* Lining up two terms for comparison. */
#include "value/algebra.h"
#include "value/list.h"

static void pair_cells(Domain *d, const Term *left, const Term *right, Pairing *pairing) {
    pairing->count = 2;
    if (term_is(left, TERM_LIST) && term_is(right, TERM_LIST)) {
        return;
    }
    list_uncons(d, left, pairing->cells);
    list_uncons(d, right, pairing->cells + 2);
    pairing->left = pairing->cells;
    pairing->right = pairing->cells + 2;
    pairing->head = list_cons_head(left);
}

bool term_pair(Domain *d, const Term *left, const Term *right, Pairing *pairing) {
    Kinds kinds = left->alone.kinds;
    if (kinds != right->alone.kinds || term_is(left, TERM_ANY) || term_is(right, TERM_ANY) ||
        !term_may_overlap(left, right)) {
        return false;
    }
    *pairing = (Pairing){left->count, left->parts, right->parts, 1, 1, .head = left->head};
    if (kinds == KIND_CONS) {
        pair_cells(d, left, right, pairing);
        return true;
    }
    if (kinds == KIND_NATIVE_RECORD) {
        return left->head.record == right->head.record;
    }
    if (term_is(left, TERM_ARRAY) && term_is(right, TERM_TUPLE)) {
        pairing->count = right->count;
        pairing->left_step = 0;
        pairing->head.kind = TERM_TUPLE;
        pairing->head.atom = NO_ATOM;
        pairing->head.origin = right->head.origin;
    }
    pairing->right_step = !term_is(right, TERM_ARRAY);
    return kinds == KIND_TUPLE;
}

static bool descends_from(const Domain *d, uint16_t brand, const TypeDefinition *nominal) {
    for (; brand; brand = d->brands.items[brand].parent) {
        if (d->brands.items[brand].nominal == nominal) {
            return true;
        }
    }
    return false;
}

bool term_brands_clash(const Domain *d, const Term *a, const Term *b) {
    if (!a->head.brand || !b->head.brand || a->head.grade == GRADE_DYNAMIC) {
        return false;
    }
    const TypeDefinition *of_a = d->brands.items[a->head.brand].nominal;
    const TypeDefinition *of_b = d->brands.items[b->head.brand].nominal;
    return of_a && of_b && !descends_from(d, a->head.brand, of_b) &&
           !descends_from(d, b->head.brand, of_a);
}

uint32_t term_arity(const Term *fun) {
    return term_is(fun, TERM_FUN_NAME) ? fun->head.fun_name.arity : fun->head.fun.arity;
}
