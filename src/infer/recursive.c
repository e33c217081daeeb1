/* Recursive types, by guessing and verifying.
 *
 * At the depth limit, a tree comes out as `nil + {nil + {nil + {_, _, _}, ...`. Where a tuple holds
 * tuples of its own size and tag, the guess is that they are of the type as a whole. The guess then
 * replaces the summary and the function is run again. If nothing is added, the guess is a fixpoint,
 * and so holds for every call that returns, by induction on the depth of the recursion. */
#include "infer/reify.h"
#include "value/gen.h"

#include <string.h>

enum { MOST_TYPES = 64 };

typedef struct Guess {
    Domain *d;
    Value whole;
    Value self;  /* what stands for the whole inside itself */
    Value found; /* the parts that it stands for */
} Guess;

static bool are_alike(const Term *a, const Term *b) {
    return term_is(a, TERM_TUPLE) && term_is(b, TERM_TUPLE) && a->count == b->count &&
           a->tag == b->tag;
}

static bool repeats(Value part, Value whole) {
    EACH_TERM (inner, part) {
        EACH_TERM (outer, whole) {
            if (are_alike(inner, outer)) {
                return true;
            }
        }
    }
    return false;
}

static Value fold_part(Domain *d, Value part, void *data) {
    Guess *guess = data;
    if (repeats(part, guess->whole)) {
        guess->found = value_join(d, guess->found, part);
        return guess->self;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, part) {
        value_add(d, term_is(term, TERM_LIST) ? term_map_parts(d, term, term->head, fold_part, data)
                                              : term_value(term));
    }
    return value_end(d, begin);
}

/* The tuples that repeat are folded, and the other alternatives of the parts join the whole. */
static Value fold(Guess *guess) {
    Domain *d = guess->d;
    guess->found = d->none;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, guess->whole) {
        value_add(d, term_is(term, TERM_TUPLE)
                         ? term_map_parts(d, term, term->head, fold_part, guess)
                         : term_value(term));
    }
    EACH_TERM (term, guess->found) {
        value_add(d, repeats(term_value(term), guess->whole) ? d->none : term_value(term));
    }
    return value_end(d, begin);
}

static bool is_name_taken(const Solver *s, Atom name) {
    VEC_EACH (known, &s->recursive_types) {
        if ((*known)->name == name) {
            return true;
        }
    }
    VEC_EACH (declared, &s->d->interface->types) {
        if ((*declared)->name == name) {
            return true;
        }
    }
    return false;
}

static Atom fresh_name(const Solver *s, const CoreFunction *function, const char *role) {
    Domain *d = s->d;
    const char *stem = text_format(d->arena, "%s_%s", atom_name(d->atoms, function->name), role);
    stem = strlen(stem) < 200 ? stem : role;
    Atom name = atom_of(d->atoms, d->arena, stem);
    for (uint32_t n = 2; is_name_taken(s, name); n++) {
        name = atom_of(d->atoms, d->arena, text_format(d->arena, "%s%u", stem, n));
    }
    return name;
}

/* A type that the module declares, or that has been found before, if one is the same; else NULL. */
static Value known_as(Solver *s, Value type) {
    const TypeDefinition *known = definition_equal_to(s, type);
    return known ? definition_value(s->d, known) : NULL;
}

/* Returns the value itself if it does not look recursive. */
static Value guess_type(Solver *s, Value value, const CoreFunction *function, const char *role) {
    Domain *d = s->d;
    Guess guess = {d, value, d->dynamic, NULL};
    if (value->flags & VALUE_HAS_CODE || value->height < SIMPLE_DEPTH - 1 ||
        fold(&guess) == value || s->recursive_types.count >= MOST_TYPES) {
        return value;
    }
    TypeDefinition *definition = NEW(d->arena, TypeDefinition);
    *definition = (TypeDefinition){d->interface->module, fresh_name(s, function, role),
                                   .body = type_make(d->arena, TYPE_UNION, NULL, 0)};
    guess.self = definition_value(d, definition);
    Value body = fold(&guess);
    ((Term *)guess.self->terms[0])->unfolded = body;
    Value known = known_as(s, guess.self);
    if (known) {
        return known;
    }
    definition->body = reify(&(Reifier){s, .audience = FOR_CHECKER}, body);
    VEC_PUSH(d->arena, &s->recursive_types, definition);
    return guess.self;
}

static void try_guess(Solver *s, Summary *summary, Variable *variable, Value guess,
                      uint32_t known_types) {
    Value before = variable->value;
    if (guess == before) {
        return;
    }
    store_set(&s->d->store, variable, guess);
    solver_run(s, summary);
    if (variable->value != guess) {
        store_set(&s->d->store, variable, before);
        s->recursive_types.count = known_types;
    }
}

void find_recursive_types(Solver *s, Summary *summary) {
    const CoreFunction *function = summary->context.function;
    if (summary->context.task.is_queued || core_is_fun(function)) {
        return;
    }
    for (uint32_t i = 0; !s->is_refining && summary->domain.value->count && i < function->arity;
         i++) {
        uint32_t known_types = s->recursive_types.count;
        const Term *row = summary->domain.value->terms[0];
        Value column = guess_type(s, row->parts[i], function, "arg");
        try_guess(s, summary, &summary->domain, term_with_part(s->d, row, i, column), known_types);
    }
    uint32_t known_types = s->recursive_types.count;
    Value result = guess_type(s, summary->result.value, function, "result");
    try_guess(s, summary, &summary->result, result, known_types);
}
