#include "value/misfit.h"

#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

typedef struct Search {
    Domain *d;
    MatchMode mode;
    bool is_bare; /* all that does fit is left out */
    Misfit found;
} Search;

static Value explain(Search *s, Value value, Value type);

static Value explain_part(Search *s, const Term *term, uint32_t index, Value part, Value type) {
    s->found.path[s->found.depth++] = (MisfitStep){term, index};
    return explain(s, part, type);
}

/* A record is cut down to the field that matters by giving the others their declared types. */
static Value only_part(const Search *s, const Term *term, const Pairing *pairing, uint32_t index,
                       Value part) {
    Domain *d = s->d;
    const RecordDefinition *record = d->origins.items[term->head.origin].record;
    Value parts[pairing->count + 1];
    for (uint32_t i = 0; i < pairing->count; i++) {
        Value other = pairing_left(pairing, i);
        bool is_needed = i ? other->kinds == KIND_NIL && term_is_cell(term) : term->tag != NO_ATOM;
        other = (record || s->is_bare) && !is_needed ? d->dynamic : other;
        parts[i] = i == index ? part : other;
    }
    return value_make(d, pairing->head, parts, pairing->count);
}

static Value explain_parts(Search *s, const Term *term, const Term *type) {
    Pairing pairing;
    if (!term_pair(s->d, term, type, &pairing)) {
        return NULL;
    }
    for (uint32_t i = 0; i < pairing.count; i++) {
        Value part = pairing_left(&pairing, i);
        if (!value_fits(s->d, part, pairing_right(&pairing, i), s->mode)) {
            Value wrong = explain_part(s, term, i, part, pairing_right(&pairing, i));
            bool is_text = term_is(term, TERM_LIST) && term->head.text.string;
            return is_text ? term_value(term) : only_part(s, term, &pairing, i, wrong);
        }
    }
    return NULL;
}

static Value explain_map(Search *s, const Term *map, const Term *type) {
    Domain *d = s->d;
    for (uint32_t i = 0; i < map_size(type); i++) {
        MapEntry wanted = map_entry(type, i);
        if (wanted.is_required && map_may_lack(d, map, wanted.key, s->mode)) {
            s->found.missing_key = wanted.key;
            return NULL;
        }
    }
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        Value allowed = map_lookup(d, type, entry.key).value;
        if (entry.value->count && !allowed->count) {
            s->found.extra_key = entry.key;
            return NULL;
        }
        if (!value_fits(d, entry.value, allowed, s->mode)) {
            entry.value = explain_part(s, map, i, entry.value, allowed);
            return map_make(d, map->head, (MapEntry[]){entry, {d->any, d->any, false}},
                            map_size(map) > 1 ? 2 : 1);
        }
    }
    return NULL;
}

static Value explain_abstract(Search *s, const Term *term, const Term *type) {
    for (uint32_t i = 0; i < term->count; i++) {
        if (!value_fits(s->d, term->parts[i], type->parts[i], s->mode)) {
            return term_with_part(s->d, term, i,
                                  explain_part(s, term, i, term->parts[i], type->parts[i]));
        }
    }
    return NULL;
}

/* How well an alternative resembles the term; 0 if it is of another shape altogether. */
static uint32_t likeness(Search *s, const Term *term, const Term *type) {
    Pairing pairing;
    uint32_t score = 0;
    if (term_is(term, TERM_ABSTRACT) || term_is(type, TERM_ABSTRACT)) {
        return term->head.kind == type->head.kind && gen_same_definition(term, type);
    }
    if (term_is(term, TERM_MAP) && term_is(type, TERM_MAP)) {
        for (uint32_t i = 0; i < map_size(term); i++) {
            MapEntry entry = map_entry(term, i);
            Value allowed = map_lookup(s->d, type, entry.key).value;
            if (value_overlaps(s->d, entry.value, allowed)) {
                score += value_atom(allowed) ? 8 : 1;
            }
        }
        return score + 1;
    }
    if (!term_pair(s->d, term, type, &pairing) || term_brands_clash(s->d, term, type)) {
        return 0;
    }
    for (uint32_t i = 0; i < pairing.count; i++) {
        score += value_overlaps(s->d, pairing_left(&pairing, i), pairing_right(&pairing, i));
    }
    return score + 1;
}

static const Term *nearest_alternative(Search *s, const Term *term, Value type) {
    const Term *nearest = NULL;
    uint32_t best = 0;
    EACH_TERM (alternative, type) {
        uint32_t score = likeness(s, term, alternative);
        nearest = score > best ? alternative : nearest;
        best = score > best ? score : best;
    }
    return nearest;
}

static bool breaks_abstraction(Domain *d, const Term *term, Value type) {
    EACH_TERM (alternative, type) {
        bool one_is_closed = term_is(term, TERM_ABSTRACT) != term_is(alternative, TERM_ABSTRACT);
        if (term_brands_clash(d, term, alternative) ||
            (one_is_closed && !term_is(term, TERM_ANY) && !domain_is_parameter(d, alternative) &&
             value_overlaps(d, term_value(term), term_value(alternative)))) {
            return true;
        }
    }
    return false;
}

static Value offending_terms(Search *s, Value value, Value type) {
    Value terms = value_expand(s->d, value);
    uint32_t begin = value_begin(s->d);
    EACH_TERM (term, terms) {
        if (!term_fits(s->d, term, type, s->mode) &&
            !term_is_excused(s->d, term, terms, type, s->mode)) {
            Value rest = term->count ? s->d->none : term_remove(s->d, term, type, s->mode);
            value_add(s->d, rest->count && !term_is(term, TERM_ANY) ? rest : term_value(term));
        }
    }
    Value offending = value_end(s->d, begin);
    return offending->count ? offending : terms;
}

/* A reader needs an example or two, not every way in which a wide union is wrong. */
static Value first_few(Domain *d, Value terms) {
    const uint32_t most_by_height[] = {terms->count, 4, 2, 1};
    uint32_t most = most_by_height[terms->height < 3 ? terms->height : 3];
    return terms->count > most ? value_intern(d, terms->terms, most) : terms;
}

/* Records the smallest misfit, and returns the value cut down to it. */
static Value explain(Search *s, Value value, Value type) {
    Value alternatives = value_expand(s->d, type);
    Value offending = offending_terms(s, value, alternatives);
    bool is_named = value->count == 1 && offending == value_expand(s->d, value);
    s->found.part = is_named ? value : first_few(s->d, offending);
    s->found.expected = type;
    const Term *term = offending->terms[0];
    const Term *nearest = NULL;
    EACH_TERM (other, offending) { /* a term of the wrong shape is the plainer fault */
        nearest = nearest_alternative(s, other, alternatives);
        term = other;
        if (!nearest) {
            break;
        }
    }
    Value outermost = s->found.part;
    Value inner = NULL;
    if (nearest && s->found.depth < MISFIT_MAX_PATH) {
        if (term_is(term, TERM_MAP)) {
            inner = explain_map(s, term, nearest);
        } else if (term_is(term, TERM_ABSTRACT)) {
            inner = explain_abstract(s, term, nearest);
        } else {
            inner = explain_parts(s, term, nearest);
        }
    }
    if (!inner && term) {
        s->found.breaks_abstraction = breaks_abstraction(s->d, term, alternatives);
    }
    return inner ? inner : outermost;
}

Misfit misfit_find(Domain *d, Value value, Value type, MatchMode mode) {
    Search s = {.d = d, .mode = mode};
    s.found.whole = explain(&s, value, type);
    Search bare = {.d = d, .mode = mode, .is_bare = true};
    s.found.bare = s.found.depth ? explain(&bare, value, type) : s.found.whole;
    return s.found;
}

static const Term *peek_inside(Domain *d, const Term *term, const Term *shape) {
    Pairing pairing;
    const Term *peek = NULL;
    if (term_is(term, TERM_MAP) && term_is(shape, TERM_MAP)) {
        for (uint32_t i = 0; !peek && i < map_size(shape); i++) {
            MapEntry entry = map_entry(shape, i);
            peek = misfit_find_peek(d, map_lookup(d, term, entry.key).value, entry.value);
        }
    } else if (term_pair(d, term, shape, &pairing)) {
        for (uint32_t i = 0; !peek && i < pairing.count; i++) {
            peek = misfit_find_peek(d, pairing_left(&pairing, i), pairing_right(&pairing, i));
        }
    }
    return peek;
}

const Term *misfit_find_peek(Domain *d, Value matched, Value shape) {
    const Term *pattern = value_term(shape);
    if (!pattern || term_is(pattern, TERM_ANY)) {
        return NULL;
    }
    const Term *peek = NULL;
    EACH_TERM (term, value_expand(d, matched)) {
        bool is_closed = term_is(term, TERM_ABSTRACT) && term->head.grade <= GRADE_LOOSE;
        peek = is_closed ? term : peek_inside(d, term, pattern);
        if (!peek) {
            break;
        }
    }
    return peek;
}
