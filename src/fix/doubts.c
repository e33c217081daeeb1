/* When one more alternative would be the wrong answer.
 *
 * Any value can be made to fit by writing it down. These are the signs that it got there by a
 * mistake in the code, or that the analysis knows too little of it to say anything worth keeping.
 */
#include "base/spelling.h"
#include "fix/proposing.h"

#include <string.h>

enum { MOST_NEW_KINDS = 2, FARTHEST_SLIP = 2 };

static const char too_vague[] = "too little is known of the value to keep the type precise";
static const char stray[] = "the value may get here by mistake";

static bool leads_with(const Proposer *p, const Term *term, const char *const *words) {
    for (; *words; words++) {
        if (strcmp(atom_name(p->d->atoms, term_leading_atom(term)), *words) == 0) {
            return true;
        }
    }
    return false;
}

bool tells_of_absence(const Proposer *p, const Term *term) {
    return leads_with(p, term, (const char *const[]){"undefined", "none", "null", "false", NULL});
}

bool tells_of_outcome(const Proposer *p, const Term *term) {
    return tells_of_absence(p, term) ||
           leads_with(p, term, (const char *const[]){"error", "ok", "true", NULL});
}

static uint32_t count_tags_like(const Term *term, Value type) {
    uint32_t count = 0;
    EACH_TERM (other, term_leading_atom(term) ? type : term_value(term)) {
        count += term_leading_atom(other) && other->head.kind == term->head.kind;
    }
    return count;
}

bool continues_list(const Proposer *p, const Term *term, Value type) {
    bool has_outcome = false;
    EACH_TERM (other, type) {
        has_outcome |= tells_of_outcome(p, other);
    }
    return count_tags_like(term, type) > 1 && (has_outcome || !tells_of_outcome(p, term));
}

/* `{noreply, S}` is close to `{reply, R, S}`, but no spelling would make it fit. */
bool is_misspelling(const Proposer *p, const Term *term, Value type) {
    Speller speller = {.word = atom_name(p->d->atoms, term_leading_atom(term))};
    EACH_TERM (choice, p->drift->looks_misspelt ? type : p->d->none) {
        if (term_leading_atom(choice) && choice->head.kind == term->head.kind &&
            choice->count == term->count) {
            speller_offer(&speller, atom_name(p->d->atoms, term_leading_atom(choice)));
        }
    }
    return speller.best && speller.distance <= FARTHEST_SLIP && !record_of_term(p->d, term);
}

bool is_bare_tag(const Proposer *p, const Term *term, Value type) {
    EACH_TERM (other,
               term_is(term, TERM_ATOM) && p->drift->kind != DRIFT_RESULT ? type : p->d->none) {
        if (other->tag && other->tag == term->head.atom) {
            return true;
        }
    }
    return false;
}

bool has_twin(Domain *d, Value type, Value value) {
    EACH_TERM (term, value_expand(d, value)) {
        EACH_TERM (other, type) {
            if (term->alone.kinds & other->alone.kinds & (KIND_MAP | KIND_CONS) ||
                (term_is(term, TERM_TUPLE) && term_is(other, TERM_TUPLE) &&
                 term->count == other->count && term->tag == other->tag)) {
                return true;
            }
        }
    }
    return false;
}

/* `a | b | atom()` would hide what the declaration is there to say. */
static bool swallows_alternative(Proposer *p, const Site *site, const Term *term, Value type) {
    if (term->alone.kinds == KIND_ATOM && !term_leading_atom(term) && type->kinds & KIND_ATOM) {
        return true;
    }
    if (term_is(term, TERM_INTEGER) && term->head.range.low == MINUS_INFINITY &&
        type->kinds & KIND_INTEGER) {
        return true;
    }
    Sites alternatives = site_alternatives(p, site);
    VEC_EACH (alternative, &alternatives) {
        Value declared = value_expand(p->d, site_value(p, alternative));
        if (declared->count && value_fits(p->d, declared, term_value(term), MATCH_SETS) &&
            !site_can_be_dropped(alternative)) {
            return true;
        }
    }
    return false;
}

static bool is_project_name(const Term *term) {
    return (term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT)) &&
           (!term->head.definition || term->head.definition->nature != NATURE_BUILT_IN);
}

/* Nobody builds a tuple or a list by accident, but an atom is often some failure that nothing has
 * tested for. */
static const char *doubt_origin(const Proposer *p, const Term *term, Value type) {
    if (p->drift->origin == ORIGIN_DECLARED &&
        value_expand(p->d, term_value(term))->kinds == KIND_ATOM) {
        return "two declarations disagree, and the code does not show which is right";
    }
    bool is_built = (term->count && !value_has_dynamic(p->d, term->parts[0])) ||
                    is_project_name(term) || count_tags_like(term, type);
    bool is_expected = tells_of_absence(p, term) || (is_built && !tells_of_outcome(p, term));
    return p->drift->origin == ORIGIN_STRAY && !is_expected ? stray : NULL;
}

/* A failure among the things in a list, or a list among them, is seldom what was meant. */
static bool is_odd_member(const Proposer *p, const Term *term, Value type) {
    Kinds kinds = value_expand(p->d, term_value(term))->kinds;
    bool is_odd = term_is(term, TERM_ATOM) ? tells_of_outcome(p, term) : !(kinds & ~KINDS_LIST);
    return is_odd && !(type->kinds & (kinds == KIND_ATOM ? KIND_ATOM : KINDS_LIST | KIND_BITS));
}

/* A dependency's list of options lacks one: a newer release may well have it. */
static bool extends_foreign_options(Proposer *p, const Site *site, const Term *term, Value type) {
    Site behind;
    return term->tag && continues_list(p, term, type) && site_behind(p, site, &behind) &&
           behind.holder->obstacle && behind.is_body;
}

static const char *doubt_place(Proposer *p, const Site *site, const Term *term, Value type) {
    /* A process's last word, after a loop or a call that halts, is not a result. */
    if (!type->count && term_is(term, TERM_ATOM) && !p->drift->is_fun_result) {
        return "the declaration says that there is no return, which may be meant";
    }
    if (site->type->kind == TYPE_VARIABLE &&
        (site->holder->arguments || !term_leading_atom(term))) {
        return "the value breaks what a type variable promises";
    }
    if (site->is_member && extends_foreign_options(p, site, term, type)) {
        return "the declaration belongs to a dependency or to OTP";
    }
    /* A function may take a failure on purpose, but the parts of a data type seldom hold one. */
    bool is_stored = p->drift->kind != DRIFT_RESULT && !p->drift->is_fun_result && site->depth;
    if (is_stored && term_leading_atom(term) == ATOM_error && !continues_list(p, term, type)) {
        return stray;
    }
    return site->is_member && is_odd_member(p, term, type) ? stray : NULL;
}

const char *doubt_alternative(Proposer *p, const Site *site, const Term *term,
                              const Spelling *spelling) {
    Value type = value_expand(p->d, site_value(p, site));
    const char *doubt = doubt_place(p, site, term, type);
    doubt = doubt ? doubt : doubt_origin(p, term, type);
    if (doubt) {
        return doubt;
    }
    bool is_blurred = spelling->is_vague_inside || (term_is(term, TERM_TUPLE) && term->count &&
                                                    value_has_dynamic(p->d, term->parts[0]));
    bool is_vague =
        spelling->vague & type->kinds || (is_blurred && has_twin(p->d, type, term_value(term)));
    return is_vague || swallows_alternative(p, site, term, type) ? too_vague : NULL;
}

/* Changes */

static const char *doubt_additions(Proposer *p, const Remedy *remedy, const Change *first) {
    Kinds kinds = 0;
    VEC_EACH (change, &remedy->changes) {
        if (change->kind == CHANGE_ADD && change->site.type == first->site.type &&
            !is_project_name(change->value->terms[0])) {
            kinds |= value_expand(p->d, change->value)->kinds;
        }
    }
    kinds = kinds & KIND_NIL ? (kinds | KIND_CONS) ^ KIND_NIL : kinds;
    return __builtin_popcount(kinds) > MOST_NEW_KINDS ? too_vague : NULL;
}

const char *doubt_remedy(Proposer *p, const Remedy *remedy) {
    VEC_EACH (change, &remedy->changes) {
        const char *doubt = doubt_additions(p, remedy, change);
        if (doubt) {
            return doubt;
        }
    }
    return NULL;
}
