/* Models: one type for all the uses of a record in a draft.
 *
 * Each function sees a record with slightly different fields, and a draft that spelt all of those
 * out could not be read. So the fields that have no declared type are given once, under a name. */
#include "infer/success/reify.h"
#include "value/gen.h"
#include "value/map.h"

/* A record that stands deeper has lost too much of its fields to the depth limit. */
enum { DEEPEST_EXAMPLE = 2 };

typedef struct Search {
    Reifier *r;
    Models models;
    uint32_t fixed; /* how many of the first are the state's, and take no more examples */
} Search;

static bool is_record_term(const Reifier *r, const Term *term) {
    return term_is(term, TERM_TUPLE) && visible_record(r, term->tag, term->count - 1);
}

static void add_example(Search *search, const Term *record) {
    Solver *s = search->r->s;
    for (uint32_t i = 0; i < search->models.terms.count; i++) {
        Model *model = &search->models.terms.items[i];
        if (model->term->tag != record->tag) {
            continue;
        }
        Value both = simplify_join(&s->simplifier, term_value(model->term), term_value(record), 0);
        model->term = i >= search->fixed && both->count == 1 ? both->terms[0] : model->term;
        return;
    }
    VEC_PUSH(s->d->arena, &search->models.terms, (Model){record, NULL});
}

static void add_examples(Search *search, Value value, uint32_t depth) {
    EACH_TERM (term, value) {
        if (is_record_term(search->r, term)) {
            add_example(search, term);
        }
        for (uint32_t i = 0; depth < DEEPEST_EXAMPLE && i < term->count; i++) {
            add_examples(search, term->parts[i], depth + 1);
        }
    }
}

static uint32_t required_keys(const Term *map) {
    uint32_t count = 0;
    for (uint32_t i = 0; term_is(map, TERM_MAP) && i < map_size(map); i++) {
        count += map_entry(map, i).is_required;
    }
    return count;
}

static bool is_worth_a_name(const Reifier *r, const Term *model) {
    Reifier spelling = *r;
    spelling.models = &(Models){0};
    spelling.is_definition = true;
    const Type *type = reify(&spelling, term_value(model));
    return type->count && (type->kind == TYPE_RECORD || type->kind == TYPE_MAP);
}

const TypeDefinition *name_value(Solver *s, const char *stem, Value value) {
    Domain *d = s->d;
    TypeDefinition *definition = fresh_definition(
        s, is_built_in_name(stem) ? text_format(d->arena, "%s_value", stem) : stem);
    ((Term *)definition_value(d, definition)->terms[0])->unfolded = value;
    VEC_PUSH(d->arena, &s->recursive_types, definition);
    return definition;
}

Models models_find(Reifier *r, const Examples *examples, Value state) {
    Search search = {.r = r};
    const Term *whole = value_term(state);
    if (whole && (is_record_term(r, whole) || required_keys(whole) > 1)) {
        VEC_PUSH(r->s->d->arena, &search.models.terms, (Model){whole, NULL});
        search.fixed = 1;
    }
    add_examples(&search, state, 0);
    VEC_EACH (example, examples) {
        add_examples(&search, example->value, 0);
    }
    search.models.trees = trees_find(r, examples);
    VEC_EACH (model, &search.models.terms) {
        if (is_worth_a_name(r, model->term)) {
            const char *stem =
                model->term->tag ? atom_name(r->s->d->atoms, model->term->tag) : "state";
            model->definition = name_value(r->s, stem, term_value(model->term));
        }
    }
    return search.models;
}

const TypeDefinition *model_of(const Reifier *r, const Term *term) {
    for (uint32_t i = 0; r->models && i < r->models->terms.count; i++) {
        const Model *model = &r->models->terms.items[i];
        if (model->definition && term->head.kind == model->term->head.kind &&
            term->tag == model->term->tag && required_keys(term) >= required_keys(model->term) &&
            value_fits(r->s->d, term_value(term), term_value(model->term), MATCH_PROOF)) {
            return model->definition;
        }
    }
    return NULL;
}
