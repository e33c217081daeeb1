/* When one more alternative would be the wrong answer.
 *
 * Any value can be made to fit by writing it down. These are the signs that it got there by a
 * mistake in the code, or that the analysis knows too little of it to say anything worth keeping.
 */
#include "base/spelling.h"
#include "fix/proposing.h"
#include "value/list.h"

#include <string.h>

enum { MOST_NEW_KINDS = 2, FARTHEST_SLIP = 2, SHORTEST_WORD = 2 };

const char reason_too_vague[] = "too little is known of the value to keep the type precise";
const char reason_stray[] = "the value may get here by mistake";
const char reason_type_variable[] = "the value breaks what a type variable promises";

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

bool tells_of_failure(const Proposer *p, const Term *term) {
    return tells_of_absence(p, term) || term_leading_atom(term) == ATOM_error;
}

bool tells_of_outcome(const Proposer *p, const Term *term) {
    return tells_of_failure(p, term) ||
           leads_with(p, term, (const char *const[]){"ok", "true", NULL});
}

/* It is exact up to two, which is all that is asked. */
static uint32_t count_tags_like(const Term *term, Value type) {
    Atom first = NO_ATOM;
    uint32_t count = 0;
    EACH_TERM (other, term_leading_atom(term) ? type : term_value(term)) {
        Atom tag = other->head.kind == term->head.kind ? term_leading_atom(other) : NO_ATOM;
        count += tag && tag != first;
        first = first ? first : tag;
    }
    return count;
}

bool continues_list(const Proposer *p, const Term *term, Value type) {
    bool has_outcome = false;
    uint32_t names = 0;
    EACH_TERM (other, type) {
        has_outcome |= tells_of_outcome(p, other);
        names += term_is(other, TERM_ATOM) && other->head.atom && !tells_of_outcome(p, other);
    }
    uint32_t like = count_tags_like(term, type);
    return (like > 1 || (like && names > 1)) && (has_outcome || !tells_of_outcome(p, term));
}

/* Whoever writes `[type, types]` means two things. */
static bool is_listed_with(const Proposer *p, const Term *name) {
    EACH_TERM (member, p->members ? value_expand(p->d, p->members) : p->d->none) {
        if (term_is(member, TERM_ATOM) && term_is(name, TERM_ATOM) &&
            member->head.atom == name->head.atom) {
            return true;
        }
    }
    return false;
}

/* `{noreply, S}` is close to `{reply, R, S}`, but no spelling would make it fit. */
bool is_misspelling(const Proposer *p, const Term *term, Value type) {
    Speller speller = {.word = atom_name(p->d->atoms, term_leading_atom(term))};
    EACH_TERM (choice, p->drift->looks_misspelt ? type : p->d->none) {
        if (term_leading_atom(choice) && choice->head.kind == term->head.kind &&
            choice->count == term->count && !is_listed_with(p, choice)) {
            speller_offer(&speller, atom_name(p->d->atoms, term_leading_atom(choice)));
        }
    }
    /* Very short names, such as `br` and `hr`, are all close to each other. */
    return speller.best && speller.distance <= FARTHEST_SLIP &&
           strlen(speller.word) > SHORTEST_WORD && !record_of_term(p->d, term);
}

/* `T | undefined` still says something, but `State | #state{}` does not. */
bool breaks_variable(const Proposer *p, const Site *site, const Term *term) {
    return site->type->kind == TYPE_VARIABLE && !site->holder->arguments &&
           (site->is_shared || !term_leading_atom(term) || record_of_term(p->d, term));
}

bool is_bare_tag(const Proposer *p, const Term *term, Value type) {
    bool is_result = p->drift->kind == DRIFT_RESULT || p->drift->is_fun_result;
    EACH_TERM (other, term_is(term, TERM_ATOM) && !is_result ? type : p->d->none) {
        if (other->tag && other->tag == term->head.atom) {
            return true;
        }
    }
    return false;
}

/* The analysis forgets which parts of a tuple go together sooner than the code does. */
bool is_crossing(Domain *d, const Term *term, Value type) {
    for (uint32_t i = term->tag ? 1 : 0; term_is(term, TERM_TUPLE) && i < term->count; i++) {
        Value column = d->none;
        EACH_TERM (other, type) {
            if (term_is(other, TERM_TUPLE) && other->count == term->count &&
                other->tag == term->tag) {
                column = value_join(d, column, other->parts[i]);
            }
        }
        if (!column->count || !value_fits(d, term->parts[i], column, MATCH_WITNESS)) {
            return false;
        }
    }
    return term_is(term, TERM_TUPLE) && term->count > (term->tag ? 2 : 1);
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
            !site_can_be_dropped(p, alternative)) {
            return true;
        }
    }
    return false;
}

/* Rounded to what can be written, the value may come out as what is there already. */
static bool repeats_alternative(Proposer *p, const Site *site, const Spelling *spelling) {
    Sites alternatives = site_alternatives(p, site);
    VEC_EACH (old, &alternatives) {
        VEC_EACH (text, &spelling->alternatives) {
            if (old->span.source && strcmp(span_text(p->arena, old->span), *text) == 0) {
                return true;
            }
        }
    }
    return false;
}

static bool is_project_name(const Term *term) {
    return (term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT)) &&
           (!term->head.definition || term->head.definition->nature != NATURE_BUILT_IN);
}

/* Whether the callee is another module's, and has nothing of the kind. */
static bool is_alien_argument(const Proposer *p, Kinds kinds, Value type) {
    return p->drift->kind == DRIFT_ARGUMENT && !p->drift->is_fun_result &&
           p->drift->spec->module != p->d->interface->module && !(kinds & type->kinds);
}

/* No code is seen to build the value, so it may be the other declaration that is too wide. */
static bool is_hearsay(const Proposer *p, const Site *site, const Term *term, Value type) {
    const Drift *drift = p->drift;
    Kinds kinds = value_expand(p->d, term_value(term))->kinds;
    bool is_odd_list =
        drift->is_declared && term_is_cell(term) && !(type->kinds & KINDS_LIST) &&
        !value_fits(p->d, list_parts(p->d, term_value(term)).elements, type, MATCH_SETS);
    if (drift->kind == DRIFT_RESULT || (is_odd_list && site->depth)) {
        return is_odd_list;
    }
    return (drift->is_declared && kinds == KIND_ATOM && !is_project_name(term)) ||
           ((drift->is_declared || !drift->source.source) && site->depth &&
            is_alien_argument(p, kinds, type));
}

/* Nobody builds a tuple or a list by accident, but an atom is often some failure that nothing has
 * tested for. And what comes by way of branches that have nothing to do with it may never come. */
static bool is_stray(const Proposer *p, const Term *term, Value type) {
    const Drift *drift = p->drift;
    if (drift->kind == DRIFT_RESULT || drift->is_declared || !drift->is_relayed ||
        drift->is_total || tells_of_absence(p, term)) {
        return false;
    }
    if (term_is(term, TERM_ATOM)) {
        return !count_tags_like(term, type) ||
               (tells_of_outcome(p, term) && count_tags_like(term, type) < 2);
    }
    bool is_built = term->count || is_project_name(term);
    return !is_built || (drift->branches && term_is_cell(term)) ||
           term_leading_atom(term) == ATOM_error || term_leading_atom(term) == ATOM_ok;
}

static const char *doubt_origin(const Proposer *p, const Site *site, const Term *term, Value type) {
    if (is_hearsay(p, site, term, type)) {
        return "two declarations disagree, and the code does not show which is right";
    }
    return is_stray(p, term, type) ? reason_stray : NULL;
}

/* A failure among the things in a list is seldom what was meant, and nor is a level of brackets too
 * many or too few. */
static bool is_odd_member(const Proposer *p, const Term *term, Value type) {
    Kinds kinds = value_expand(p->d, term_value(term))->kinds;
    if (!(type->kinds & ~KINDS_LIST) && !(kinds & KINDS_LIST)) {
        Value elements = list_parts(p->d, type).elements;
        if (!value_has_dynamic(p->d, elements) &&
            value_fits(p->d, term_value(term), elements, MATCH_SETS)) {
            return true;
        }
    }
    /* The code may gather lists and flatten them later, if it never stores anything else. */
    if (p->drift->kind == DRIFT_FIELD && p->drift->is_total && kinds == KIND_CONS) {
        return false;
    }
    bool is_odd = term_is(term, TERM_ATOM) ? tells_of_outcome(p, term) : !(kinds & ~KINDS_LIST);
    return is_odd && !(type->kinds & (kinds == KIND_ATOM ? KIND_ATOM : KINDS_LIST | KIND_BITS));
}

/* A dependency's list of options lacks one. A function that adds the option can say so in its own
 * result, but others that merely hand the list on have no business with it. */
static bool extends_foreign_options(Proposer *p, const Site *site, const Term *term, Value type) {
    Site behind;
    return p->drift->kind != DRIFT_RESULT && term->tag && continues_list(p, term, type) &&
           site_behind(p, site, &behind) && behind.holder->obstacle && behind.is_body;
}

static const char *doubt_place(Proposer *p, const Site *site, const Term *term, Value type) {
    if (site->type->kind == TYPE_VARIABLE && site->holder->arguments) {
        return reason_type_variable;
    }
    if (site->is_member && extends_foreign_options(p, site, term, type)) {
        return "the declaration belongs to a dependency or to OTP";
    }
    /* A function may take a failure on purpose, but the parts of a data type seldom hold one. */
    bool is_stored = p->drift->kind != DRIFT_RESULT && !p->drift->is_fun_result && site->depth;
    if (is_stored && term_leading_atom(term) == ATOM_error && !continues_list(p, term, type)) {
        return reason_stray;
    }
    return site->is_member && is_odd_member(p, term, type) ? reason_stray : NULL;
}

const char *doubt_alternative(Proposer *p, const Site *site, const Term *term,
                              const Spelling *spelling) {
    Value type = value_expand(p->d, site_value(p, site));
    const char *doubt = doubt_place(p, site, term, type);
    doubt = doubt ? doubt : doubt_origin(p, site, term, type);
    doubt = doubt ? doubt : doubt_result(p, site, term);
    if (doubt) {
        return doubt;
    }
    bool is_blurred = spelling->is_vague_inside || (term_is(term, TERM_TUPLE) && term->count &&
                                                    value_has_dynamic(p->d, term->parts[0]));
    bool is_vague =
        spelling->vague & type->kinds || (is_blurred && has_twin(p->d, type, term_value(term)));
    is_vague |= repeats_alternative(p, site, spelling);
    return is_vague || swallows_alternative(p, site, term, type) ? reason_too_vague : NULL;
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
    return __builtin_popcount(kinds) > MOST_NEW_KINDS ? reason_too_vague : NULL;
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
