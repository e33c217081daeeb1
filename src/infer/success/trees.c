/* Trees: recursive types for the unions that a flow has cut short at its depth limit.
 *
 * recursive.c proves such a type for one function that calls itself. A syntax tree is built by
 * several functions and taken apart by others, and each sees a few levels of it. Here all those
 * views are put together: each alternative gets the parts that are best known, and any union that
 * looks like the whole is then written by its name. That is a guess, which the checker confirms. */
#include "infer/success/portable.h"
#include "infer/success/reify.h"
#include "value/list.h"

enum { DEEPEST_EXAMPLE = 3 };

/* What a part holds, whether by itself or in a list. */
static Value items_of(Domain *d, Value part) {
    ListParts parts = list_parts(d, part);
    return parts.elements->count ? parts.elements : part;
}

/* The value, with the types that inference has named unfolded. */
static Value opened(Domain *d, Value value) {
    const Term *term = value_term(value);
    bool is_inferred = term && term_is(term, TERM_DECLARED) && term->head.definition &&
                       definition_is_inferred(term->head.definition);
    return is_inferred ? value_expand(d, value) : value;
}

static bool is_cut_short(Domain *d, Value part) {
    EACH_TERM (term, items_of(d, part)) {
        if (term_is(term, TERM_TUPLE) && term->count && term->parts[0]->flags & VALUE_UNIVERSAL) {
            return true;
        }
    }
    return items_of(d, part)->flags & VALUE_UNIVERSAL;
}

static const Term *same_constructor(Value value, const Term *like) {
    EACH_TERM (term, value) {
        if (term_is(term, TERM_TUPLE) && term->tag == like->tag && term->count == like->count) {
            return term;
        }
    }
    return NULL;
}

/* A tuple that holds its own like just once, as {ok, {ok, 1}} does, is no tree. */
static bool is_branch(const Reifier *r, const Term *term) {
    Domain *d = r->s->d;
    if (!term_is(term, TERM_TUPLE) || !term->tag || term->tag == ATOM_ok ||
        term->tag == ATOM_error || visible_record(r, term->tag, term->count - 1)) {
        return false;
    }
    for (uint32_t i = 1; i < term->count; i++) {
        const Term *inner = same_constructor(items_of(d, term->parts[i]), term);
        if (inner && (is_cut_short(d, inner->parts[i]) ||
                      same_constructor(opened(d, items_of(d, inner->parts[i])), term))) {
            return true;
        }
    }
    return false;
}

static Value better_part(Domain *d, Value known, Value added) {
    if (is_cut_short(d, known) != is_cut_short(d, added)) {
        return is_cut_short(d, known) ? added : known;
    }
    return value_join(d, known, added);
}

static Value with_alternative(Domain *d, Value all, const Term *added) {
    const Term *known = term_is(added, TERM_TUPLE) ? same_constructor(all, added) : NULL;
    if (!known) {
        return value_join(d, all, term_value(added));
    }
    Value parts[known->count + 1];
    for (uint32_t i = 0; i < known->count; i++) {
        parts[i] = better_part(d, known->parts[i], added->parts[i]);
    }
    Value rest = value_make(d, known->head, parts, known->count);
    EACH_TERM (term, all) {
        rest = term == known ? rest : value_join(d, rest, term_value(term));
    }
    return rest;
}

static bool shares_branch(const Tree *tree, Value value) {
    EACH_TERM (branch, tree->branches) {
        if (same_constructor(value, branch)) {
            return true;
        }
    }
    return false;
}

static Tree *tree_for(Domain *d, Trees *trees, Value branches) {
    VEC_EACH (tree, trees) {
        if (shares_branch(tree, branches)) {
            return tree;
        }
    }
    VEC_PUSH(d->arena, trees, (Tree){d->none, d->none, NULL, NULL});
    return &VEC_LAST(trees);
}

static void add_view(const Reifier *r, Trees *trees, Example example, uint32_t depth) {
    Domain *d = r->s->d;
    Value branches = d->none;
    EACH_TERM (term, example.value) {
        branches = is_branch(r, term) ? value_join(d, branches, term_value(term)) : branches;
    }
    if (branches->count && example.value->count > 1 && !is_cut_short(d, example.value)) {
        Tree *tree = tree_for(d, trees, branches);
        tree->branches = value_join(d, tree->branches, branches);
        tree->name = tree->name ? tree->name : example.name;
        EACH_TERM (term, example.value) {
            tree->alternatives = with_alternative(d, tree->alternatives, term);
        }
    }
    EACH_TERM (term, depth < DEEPEST_EXAMPLE ? example.value : d->none) {
        for (uint32_t i = 0; !same_constructor(branches, term) && i < term->count; i++) {
            add_view(r, trees, (Example){term->parts[i], NULL}, depth + 1);
        }
    }
}

Trees trees_find(Reifier *r, const Examples *examples) {
    Trees trees = {0};
    VEC_EACH (example, examples) {
        add_view(r, &trees, *example, 0);
    }
    VEC_EACH (tree, &trees) {
        tree->definition = name_value(r->s, tree->name ? tree->name : "tree", tree->alternatives);
    }
    return trees;
}

static bool has_like(Value alternatives, const Term *term) {
    EACH_TERM (alternative, alternatives) {
        if (term_may_overlap(term, alternative)) {
            return true;
        }
    }
    return false;
}

/* A view that has lost its tags must still have a tuple of each size. */
static bool is_view_of(Domain *d, const Tree *tree, Value value) {
    bool is_cut = is_cut_short(d, value);
    EACH_TERM (term, value) {
        if (!has_like(tree->alternatives, term)) {
            return false;
        }
    }
    EACH_TERM (alternative, is_cut ? tree->alternatives : d->none) {
        if (!has_like(value, alternative)) {
            return false;
        }
    }
    return value->count > 1 && (is_cut || shares_branch(tree, value));
}

const TypeDefinition *tree_of(const Reifier *r, Value value) {
    for (uint32_t i = 0; r->models && i < r->models->trees.count; i++) {
        const Tree *tree = &r->models->trees.items[i];
        if (is_view_of(r->s->d, tree, opened(r->s->d, value))) {
            return tree->definition;
        }
    }
    return NULL;
}
