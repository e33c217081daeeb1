/* The domain: all the terms and values of one module's analysis, and how to make more.
 *
 * It belongs to one thread and lives in one arena. Terms are numbered in the order of their making,
 * and nothing is ordered by an address or an atom's number, so every run gives the same results. */
#ifndef SOFTCHECK_VALUE_DOMAIN_H
#define SOFTCHECK_VALUE_DOMAIN_H

#include "interface/library.h"
#include "value/memo.h"
#include "value/store.h"

typedef struct Origin {
    Span span;
    const RecordDefinition *record;
    bool is_literal_cell; /* of a list written out to its end, whose length is worth keeping */
} Origin;

/* A spec's variable while its function is checked (the paper's "parameter"), or a nominal type. */
typedef struct Brand {
    Atom parameter;
    const TypeDefinition *nominal;
    uint16_t parent; /* the nominal that this one is defined as, or 0 */
} Brand;

typedef struct Domain {
    Arena *arena;
    AtomTable *atoms;
    Library *library;
    const Interface *interface; /* of the module under check */
    bool seeks_proof;           /* as at `strict` */
    Grade field_grade;          /* of what a record field's type names */
    bool takes_form_of_type; /* what is extracted is closed if the type is, and open if it is not */

    Store store;
    Memo memo;
    TermSet leaves;            /* no value: its memo holds the terms that have no parts */
    uint32_t values;           /* made so far */
    VEC(const Term *) pending; /* the terms of the unions being built */
    VEC(Origin) origins;
    VEC(Brand) brands;
    VEC(uint32_t) lost_code; /* of the funs that widening has dropped */
    IntMap *generated;       /* Type to Value */
    IntMap *type_origins;    /* Type or record to OriginId */
    IntMap *sited_origins;
    IntMap *variances;
    uint32_t visits, sortings, generations;
    uint32_t depth; /* of the operation in progress */
    uint64_t steps; /* the work done so far, for budgets */
    uint64_t step_limit;
    uint64_t tasks_run[TASK_KINDS]; /* for --stats; an answer from the memo is not counted */
    bool has_abstract_terms, has_code_in_variables;

    Value none, any, dynamic;
    Value unknown; /* dynamic, or any at `strict` */
    Value nil, yes, no, boolean, atom, integer, number, any_float;
} Domain;

/* No operation recurses deeper than this; it gives a safe answer instead. */
enum { DOMAIN_MAX_DEPTH = 1000 };

/* Past the limit, too, the costly operations give a safe answer at once. */
static inline bool domain_is_spent(const Domain *d) {
    return d->depth >= DOMAIN_MAX_DEPTH || d->steps > d->step_limit;
}

/* Enters an answer in the memo, unless it may have been cut short. Returns it either way. */
static inline Value domain_answer(Domain *d, const Query *query, Value answer,
                                  bool guess_was_safe) {
    memo_settle(&d->memo, query, d->steps > d->step_limit ? NULL : answer, guess_was_safe);
    return answer;
}

Domain *domain_new(Arena *arena, AtomTable *atoms, Library *library, const Interface *interface,
                   bool seeks_proof);

OriginId domain_origin(Domain *d, Origin origin);
/* One origin for each pair, so that a declared type makes distinct terms at each place of use. */
OriginId domain_origin_at(Domain *d, OriginId origin, OriginId site);
/* 0 if there are too many. */
uint16_t domain_brand(Domain *d, Brand brand);

static inline Query domain_query(const Domain *d, unsigned operation, Value a, Value b) {
    return memo_query(operation, a, b->id, (a->flags | b->flags) & VALUE_OPEN ? d->store.epoch : 0);
}

static inline bool domain_is_parameter(const Domain *d, const Term *term) {
    return d->brands.items[term->head.brand].parameter != NO_ATOM;
}

/* intern.c */

const Term *term_intern(Domain *d, const TermHead *head, const Value *parts, uint32_t count);
/* The terms must be in their normal order already; see value_end. */
Value value_intern(Domain *d, const Term *const *terms, uint32_t count);

/* make.c */

/* The term, or `none` if it needs a part that is empty. */
Value value_make(Domain *d, TermHead head, const Value *parts, uint32_t count);
Value value_of_atom(Domain *d, Atom atom);
Value value_of_range(Domain *d, Range range, Grade grade);
Value value_of_kinds(Domain *d, Kinds kinds, Grade grade);
Value value_of_bits(Domain *d, BitSizes sizes, Grade grade);
Value value_of_variable(Domain *d, Variable *variable);
Value value_of_tuple(Domain *d, OriginId origin, const Value *elements, uint32_t count);
/* Every term of one kind, with `parts` for whatever is inside. Grade and brand come from `like`. */
Value value_of_kind(Domain *d, Kinds kind, const TermHead *like, Value parts);
Value term_with_head(Domain *d, const Term *term, TermHead head);
Value term_with_part(Domain *d, const Term *term, uint32_t index, Value part);

typedef Value (*ValueMapper)(Domain *d, Value value, void *data);

/* The term with a new head and each of its parts mapped. A map's constant keys stay as they are. */
Value term_map_parts(Domain *d, const Term *term, TermHead head, ValueMapper map, void *data);

/* union.c. A union is built with value_begin, any number of value_add, and value_end. */

static inline uint32_t value_begin(const Domain *d) {
    return d->pending.count;
}

static inline void value_add(Domain *d, Value value) {
    EACH_TERM (term, value) {
        VEC_PUSH(d->arena, &d->pending, term);
    }
}

Value value_end_several(Domain *d, uint32_t begin);

static inline Value value_end(Domain *d, uint32_t begin) {
    uint32_t count = d->pending.count - begin;
    if (count > 1) {
        return value_end_several(d, begin);
    }
    d->pending.count = begin;
    return count ? term_value(d->pending.items[begin]) : d->none;
}
Value value_join(Domain *d, Value a, Value b);
/* One term that holds both, which have the same shape. */
const Term *term_merge(Domain *d, const Term *a, const Term *b);

/* expand.c */

Value value_expand_indirect(Domain *d, Value value);

/* The same set, with no indirect term at the top. */
static inline Value value_expand(Domain *d, Value value) {
    return value->flags & VALUE_INDIRECT ? value_expand_indirect(d, value) : value;
}

static inline bool value_is_empty(Domain *d, Value value) {
    return !value_expand(d, value)->count;
}

/* Whether a closure may be inside, directly or through a store variable. */
static inline bool value_may_hold_code(const Domain *d, Value value) {
    return value->flags & VALUE_HAS_CODE || (value->flags & VALUE_OPEN && d->has_code_in_variables);
}

/* Whether nothing at all is known of the value, or of some of it. */
bool value_has_dynamic(Domain *d, Value value);
/* The one atom or integer that the value is, whatever its grade. */
Atom value_single_atom(Domain *d, Value value);
bool value_single_integer(Domain *d, Value value, int64_t *integer);
/* The smallest range that holds the value's integers; low > high if it has none. */
Range value_hull(Domain *d, Value value);
/* The least exact grade among the value's terms. */
Grade value_grade(Domain *d, Value value);

/* downgrade.c */

/* Lowers the grade of everything inside to at least GRADE_APPROXIMATE or GRADE_DYNAMIC. GRADE_LOOSE
 * lowers only what a library's spec cannot state precisely: the shape of lists, maps and arrays,
 * and the integers in a list. */
Value value_downgrade(Domain *d, Value value, Grade grade);
/* Holds the value. Of each term that is no witness, it keeps only the outermost constructor. */
Value value_without_guesses(Domain *d, Value value);
/* What is inside a TERM_ANY. */
Value term_inside_any(Domain *d, const Term *any);

#endif
