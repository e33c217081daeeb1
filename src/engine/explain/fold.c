/* One cause, one finding.
 *
 * A single declaration that is too wide can be wrong at dozens of places, and is mended once. So
 * findings that share a cause are folded into the first of them, and the others become its notes.
 * A few that merely look alike stay apart.
 * A side-car declaration is meant as it stands, so each breach of one is a cause of its own. */
#include "engine/explain/reporter.h"

typedef struct Rule {
    uint64_t (*key)(const Reported *reported); /* 0 if the rule does not apply */
    uint32_t fewest;
    uint32_t fewest_errors; /* 0 if it leaves errors alone */
} Rule;

static uint64_t span_key(Span span) {
    return span.source ? intmap_pair(span.source->length, span.start + 1) : 0;
}

static uint64_t by_origin(const Reported *reported) {
    return span_key(reported->origin);
}

static uint64_t by_far_origin(const Reported *reported) {
    return reported->is_built_elsewhere ? by_origin(reported) : 0;
}

static uint64_t by_declaration(const Reported *reported) {
    return span_key(reported->declaration);
}

static uint64_t by_function(const Reported *reported) {
    return reported->function ? intmap_pair(reported->function->index + 1, reported->finding->code)
                              : 0;
}

/* Two findings about `undefined` need not share a cause. So an atom or a number joins them only if
 * the same type was expected of it. */
static uint64_t by_value(const Reported *reported) {
    Value culprit = reported->culprit;
    if (!culprit || !culprit->count) {
        return 0;
    }
    bool is_plain = !culprit->height && !(culprit->flags & VALUE_INDIRECT) && reported->expected;
    return intmap_pair(culprit->id + 1, is_plain ? reported->expected->id : 0);
}

static const Rule rules[] = {
    {by_far_origin, FOLD_BUILT_ELSEWHERE, 0},
    {by_function, FOLD_SAME_FUNCTION, 0},
    {by_origin, FOLD_SAME_ORIGIN, FOLD_SAME_ORIGIN},
    {by_value, FOLD_SAME_VALUE, FOLD_SAME_VALUE_ERRORS},
    {by_declaration, FOLD_SAME_DECLARATION, 0},
};

static uint32_t fewest(const Rule *rule, const Finding *finding) {
    if (finding->severity == SEVERITY_WARNING || finding->code == CODE_DEAD_CLAUSE) {
        return rule->fewest;
    }
    return finding->severity == SEVERITY_ERROR ? rule->fewest_errors : 0;
}

static bool is_before(const Finding *a, const Finding *b) {
    return a->span.source == b->span.source && a->span.start < b->span.start;
}

static uint64_t key_of(const Rule *rule, const Reported *reported) {
    const Finding *finding = reported->finding;
    bool may_fold = fewest(rule, finding) > 0;
    may_fold &= !reported->is_side_car || rule->key == by_far_origin;
    uint64_t key = may_fold && !reported->folded_into ? rule->key(reported) : 0;
    return key ? key * 4 + finding->severity : 0;
}

/* A few findings drown nobody, so each specified function keeps its own. Severities are counted
 * apart, so that the errors are the same at every level. */
static bool stays_apart(const Reporter *r, const Reported *one, const Reported *other) {
    return r->counts[one->finding->severity] <= FEW_FINDINGS && one->function && other->function &&
           one->function != other->function && one->function->spec && other->function->spec;
}

static void apply(Reporter *r, const Rule *rule) {
    IntMap *counts = intmap_new(r->e->arena);
    IntMap *firsts = intmap_new(r->e->arena);
    VEC_EACH (reported, &r->reported) {
        uint64_t key = key_of(rule, reported);
        const Reported *first = intmap_get_pointer(firsts, key);
        intmap_put(counts, key, intmap_get(counts, key) + reported->weight);
        if (!first || is_before(reported->finding, first->finding)) {
            intmap_put_pointer(firsts, key, reported);
        }
    }
    VEC_EACH (reported, &r->reported) {
        uint64_t key = key_of(rule, reported);
        Reported *first = intmap_get_pointer(firsts, key);
        if (key && first != reported && !stays_apart(r, first, reported) &&
            intmap_get(counts, key) >= fewest(rule, reported->finding)) {
            reported->folded_into = first;
            first->weight += reported->weight;
        }
    }
}

void fold_findings(Reporter *r) {
    VEC_EACH (reported, &r->reported) {
        r->counts[reported->finding->severity]++;
    }
    for (size_t i = 0; i < COUNT_OF(rules) && r->reported.count > 1; i++) {
        apply(r, &rules[i]);
    }
    VEC_EACH (reported, &r->reported) {
        const Reported *kept = reported;
        while (kept->folded_into) {
            kept = kept->folded_into;
        }
        Finding *finding = reported->finding;
        if (kept != reported) {
            finding_add_note(r->findings, kept->finding, finding->span, "likewise: %s",
                             finding->message);
            VEC_PUSH(r->findings->arena, &kept->finding->folded, finding);
        }
    }
    VEC_EACH (reported, &r->reported) {
        Finding *finding = reported->finding;
        if (!reported->folded_into && reported->weight > 1) {
            finding->message = text_format(r->e->arena, "%s (and %u more like it)",
                                           finding->message, reported->weight - 1);
        }
        if (!reported->folded_into) {
            VEC_PUSH(r->findings->arena, &r->findings->list, finding);
        }
    }
}
