/* Recursive types, by guessing and verifying.
 *
 * At the depth limit, a tree comes out as `nil + {nil + {nil + {_, _, _}, ...`. Where a tuple holds
 * tuples of its own size and tag, the guess is that they are of the type as a whole. The guess then
 * replaces the summary and the function is run again. If nothing is added, the guess is a fixpoint,
 * and so holds for every call that returns, by induction on the depth of the recursion. */
#include "infer/success/reify.h"
#include "value/gen.h"

#include <string.h>

enum { MOST_TYPES = 64 };

typedef struct Guess {
    Value whole;
    Value self; /* what stands for the whole inside itself */
} Guess;

static bool has_alternative_like(Value value, const Term *term) {
    EACH_TERM (other, value) {
        if (term_may_overlap(term, other) && term->tag == other->tag) {
            return true;
        }
    }
    return false;
}

static bool repeats(Value part, Value whole) {
    EACH_TERM (term, whole) {
        if (!has_alternative_like(part, term)) {
            return false;
        }
    }
    return !(part->flags & (VALUE_UNIVERSAL | VALUE_INDIRECT));
}

static Value fold_part(Domain *d, Value part, void *data) {
    const Guess *guess = data;
    bool is_whole = repeats(part, guess->whole);
    uint32_t begin = value_begin(d);
    value_add(d, is_whole ? guess->self : d->none);
    EACH_TERM (term, part) {
        if (!is_whole || !has_alternative_like(guess->whole, term)) {
            value_add(d, term_is(term, TERM_LIST)
                             ? term_map_parts(d, term, term->head, fold_part, data)
                             : term_value(term));
        }
    }
    return value_end(d, begin);
}

static Value fold(Domain *d, Guess guess) {
    uint32_t begin = value_begin(d);
    EACH_TERM (term, guess.whole) {
        value_add(d, term_is(term, TERM_TUPLE)
                         ? term_map_parts(d, term, term->head, fold_part, &guess)
                         : term_value(term));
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

TypeDefinition *fresh_definition(Solver *s, const char *stem) {
    Domain *d = s->d;
    stem = strlen(stem) < 200 ? stem : "type";
    Atom name = atom_of(d->atoms, d->arena, stem);
    for (uint32_t n = 2; is_name_taken(s, name); n++) {
        name = atom_of(d->atoms, d->arena, text_format(d->arena, "%s%u", stem, n));
    }
    TypeDefinition *definition = NEW(d->arena, TypeDefinition);
    *definition = (TypeDefinition){d->interface->module, name,
                                   .body = type_make(d->arena, TYPE_UNION, NULL, 0)};
    return definition;
}

/* Returns the value itself if it does not look recursive. */
static Value guess_type(Solver *s, Value value, const CoreFunction *function, const char *role) {
    Domain *d = s->d;
    if (value->flags & (VALUE_HAS_CODE | VALUE_INDIRECT) || value->height < SIMPLE_DEPTH ||
        s->recursive_types.count >= MOST_TYPES || fold(d, (Guess){value, d->dynamic}) == value) {
        return value;
    }
    TypeDefinition *definition = fresh_definition(
        s, text_format(d->arena, "%s_%s", atom_name(d->atoms, function->name), role));
    Value self = definition_value(d, definition);
    Value body = fold(d, (Guess){value, self});
    ((Term *)self->terms[0])->unfolded = body;
    if (!value_fits(d, self, value, MATCH_SETS)) {
        return value;
    }
    const TypeDefinition *known = definition_equal_to(s, self);
    if (known) {
        return definition_value(d, known);
    }
    definition->body = reify(&(Reifier){s, .audience = FOR_CHECKER}, body);
    VEC_PUSH(d->arena, &s->recursive_types, definition);
    return self;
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
