/* Simple tuples: one for each size and tag, and for a size with very many tags, one in all. */
#include "infer/success/simplifying.h"
#include "value/algebra.h"
#include "value/gen.h"

enum { MOST_TAGS = 24, MOST_SIZES = 12 };

/* The tuples of one size. */
typedef struct Family {
    const Term **members;
    uint32_t count;
} Family;

/* The tags that the tuple may have; NULL if its first element may be something else. */
static Value tags_of(const Term *tuple) {
    Value first = tuple->count ? tuple->parts[0] : NULL;
    if (!first || first->kinds != KIND_ATOM) {
        return NULL;
    }
    EACH_TERM (term, first) {
        if (!term_is(term, TERM_ATOM) || !term->head.atom) {
            return NULL;
        }
    }
    return first;
}

static bool may_have_tag(const Term *tuple, Atom tag) {
    if (tuple->tag) {
        return tuple->tag == tag;
    }
    Value tags = tags_of(tuple);
    for (uint32_t i = 0; tags && i < tags->count; i++) {
        if (tags->terms[i]->head.atom == tag) {
            return true;
        }
    }
    return !tags && !tag;
}

/* NO_ATOM stands for the tuples with no tag. Returns 0 if there are too many. */
static uint32_t find_tags(Family family, Atom *found) {
    uint32_t count = 0;
    for (uint32_t k = 0; k < family.count; k++) {
        Value tags = tags_of(family.members[k]);
        for (uint32_t i = 0; i < (tags ? tags->count : 1); i++) {
            found[count] = tags ? tags->terms[i]->head.atom : NO_ATOM;
            uint32_t at = 0;
            while (found[at] != found[count]) {
                at++;
            }
            if (at == count && ++count > MOST_TAGS) {
                return 0;
            }
        }
    }
    return count;
}

/* A field that is known no better than by its declaration keeps that, however deep it is. */
static Value simple_field(Stage at, const RecordDefinition *record, uint32_t index, Value value) {
    Domain *d = at.s->d;
    if (!record || !record->fields[index].type) {
        return simplify_part(at, value);
    }
    Value declared = gen_field(d, record, index);
    Value simple = value == declared ? value : simplify_part(at, value);
    bool is_declared = !value_may_hold_code(d, simple) && value_plainly_fits(d, declared, simple);
    return is_declared ? declared : simple;
}

/* The record that all of them were built or matched as; else NULL. */
static const RecordDefinition *record_of(const Domain *d, Family family, Atom tag) {
    const RecordDefinition *record = NULL;
    for (uint32_t k = 0; k < family.count; k++) {
        const Term *tuple = family.members[k];
        record = d->origins.items[tuple->head.origin].record;
        if (!record || record->name != tag || record->count + 1 != tuple->count) {
            return NULL;
        }
    }
    return record;
}

static Value column_of(Domain *d, Family family, uint32_t index) {
    if (family.count <= 2) {
        return value_join(d, family.members[0]->parts[index],
                          family.members[family.count - 1]->parts[index]);
    }
    uint32_t begin = value_begin(d);
    for (uint32_t k = 0; k < family.count; k++) {
        value_add(d, family.members[k]->parts[index]);
    }
    return value_end(d, begin);
}

static Value merge_family(Stage at, Family family, Atom tag) {
    Domain *d = at.s->d;
    uint32_t size = family.members[0]->count;
    const RecordDefinition *record = record_of(d, family, tag);
    Value parts[size + 1];
    parts[0] = tag ? value_of_atom(d, tag) : NULL;
    for (uint32_t i = tag != NO_ATOM; i < size; i++) {
        parts[i] = simple_field(at, record, i - 1, column_of(d, family, i));
    }
    /* With an origin for each tag, no union merges tuples of different tags. */
    OriginId origin =
        record ? gen_record_head(d, record).origin : domain_origin_at(d, at.s->site, tag);
    return value_of_tuple(d, origin, parts, size);
}

static Value merge_tagged(Stage at, Family family, Atom tag) {
    const Term *members[family.count];
    Family tagged = {members, 0};
    for (uint32_t k = 0; k < family.count; k++) {
        members[tagged.count] = family.members[k];
        tagged.count += may_have_tag(family.members[k], tag);
    }
    return tagged.count ? merge_family(at, tagged, tag) : at.s->d->none;
}

static void add_family(Stage at, Family family) {
    Domain *d = at.s->d;
    Atom tags[MOST_TAGS + 1];
    uint32_t count = at.depth < at.s->deepest ? find_tags(family, tags) : 0;
    Value untagged = count ? d->none : merge_family(at, family, NO_ATOM);
    for (uint32_t i = 0; i < count; i++) {
        untagged = tags[i] ? untagged : merge_tagged(at, family, NO_ATOM);
    }
    value_add(d, untagged);
    for (uint32_t i = 0; i < count; i++) {
        Value tagged = tags[i] ? merge_tagged(at, family, tags[i]) : d->none;
        bool is_held = untagged->count && !value_may_hold_code(d, tagged) &&
                       value_plainly_fits(d, tagged, untagged);
        value_add(d, is_held ? d->none : tagged);
    }
}

static Value any_tuple(Stage at, Value value) {
    Domain *d = at.s->d;
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        for (uint32_t i = 0; term->alone.kinds == KIND_TUPLE && i < term->count; i++) {
            value_add(d, term->parts[i]);
        }
    }
    Value elements = simplify_part(at, value_end(d, begin));
    return value_make(d, (TermHead){.kind = TERM_ARRAY}, &elements, 1);
}

/* Returns more than MOST_SIZES if there are too many, or if some tuple's size is not known. */
static uint32_t find_sizes(Value value, uint32_t *sizes) {
    uint32_t count = 0;
    EACH_TERM (term, value) {
        sizes[count] = term->count;
        uint32_t at = 0;
        while (sizes[at] != term->count) {
            at++;
        }
        count += at == count && term_is(term, TERM_TUPLE);
        if (count > MOST_SIZES || term_is(term, TERM_ARRAY)) {
            return MOST_SIZES + 1;
        }
    }
    return count;
}

Value simple_tuples(Stage at, Value value) {
    Domain *d = at.s->d;
    uint32_t sizes[MOST_SIZES + 1];
    uint32_t count = find_sizes(value, sizes);
    if (!count || count > MOST_SIZES) {
        return count ? any_tuple(at, value) : d->none;
    }
    const Term *members[value->count];
    uint32_t begin = value_begin(d);
    for (uint32_t i = 0; i < count; i++) {
        Family family = {members, 0};
        EACH_TERM (term, value) {
            if (term_is(term, TERM_TUPLE) && term->count == sizes[i]) {
                members[family.count++] = term;
            }
        }
        if (family.count) {
            add_family(at, family);
        }
    }
    return value_end(d, begin);
}
