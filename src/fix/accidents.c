/* Results that nobody meant to return.
 *
 * An Erlang function returns whatever its last expression gives. Where the spec says `ok` and the
 * function ends in a list comprehension, or says `state()` and one branch ends in a call of the
 * logger, the spec has the intent and it is the code that should change. */
#include "fix/proposing.h"

#include <string.h>

/* Whether the function has the value in so many words, and not just as the start of a fold. */
static bool is_spelt_out(Proposer *p) {
    const Drift *drift = p->drift;
    if (!drift->is_built || drift->is_relayed || !drift->source.source) {
        return false;
    }
    const char *text = span_text(p->arena, drift->source);
    bool is_argument = span_holds(p->at, drift->source) &&
                       !strchr("{[#", p->at.source->text[p->at.start]) &&
                       !span_is_same(p->at, drift->source);
    return *text != '?' && !strstr(text, "||") && !is_argument;
}

static bool has_term(Proposer *p, Value value, bool (*test)(const Proposer *, const Term *)) {
    EACH_TERM (term, value) {
        if (test(p, term)) {
            return true;
        }
    }
    return false;
}

static bool is_ok(const Proposer *p, const Term *term) {
    (void)p;
    return term_is(term, TERM_ATOM) && term->head.atom == ATOM_ok;
}

static bool is_data(const Proposer *p, const Term *term) {
    return !tells_of_outcome(p, term) && !term_is(term, TERM_ATOM);
}

static bool is_status(const Proposer *p, const Term *term) {
    return term_leading_atom(term) && !tells_of_absence(p, term) && !record_of_term(p->d, term);
}

/* Whether the results have several things that are unrelated to each other and to `ok`. */
static bool is_medley(Proposer *p, Value whole) {
    const Term *first = NULL;
    EACH_TERM (term, value_expand(p->d, whole)) {
        bool is_odd = !is_status(p, term) && term_leading_atom(term) != ATOM_false &&
                      term->alone.kinds != KINDS_ALL;
        if (is_odd && first &&
            (first->alone.kinds != term->alone.kinds || first->tag != term->tag)) {
            return true;
        }
        first = is_odd ? term : first;
    }
    return false;
}

/* A function that is called for its effect, and lets the result of its last step through. */
static bool leaks_from_procedure(Proposer *p, const Site *site, const Term *term, Value type) {
    if (!has_term(p, type, is_ok) || has_term(p, type, is_data) || !site->whole) {
        return false;
    }
    bool is_list = !(value_expand(p->d, term_value(term))->kinds & ~KINDS_LIST);
    return is_list ? value_overlaps(p->d, site->whole, type) : is_medley(p, site->whole);
}

/* The `ok` of some last step, from a function that otherwise gives data. */
static bool leaks_ok(Proposer *p, const Site *site, const Term *term, Value type) {
    return is_ok(p, term) && !has_term(p, type, is_status) && site->whole &&
           value_overlaps(p->d, site->whole, type);
}

/* Whether the result is of a type that the function also takes. Its callers go on with what it
 * gives, so even an `ok` that is spelt out is a slip. */
static bool hands_on_state(Proposer *p, const Site *site) {
    const Drift *drift = p->drift;
    bool is_named = site->type->kind == TYPE_NAMED || site->type->kind == TYPE_RECORD;
    for (uint32_t i = 0; is_named && i < drift->spec->arity; i++) {
        const Type *parameter = drift->signature->parameters[i];
        if (parameter->kind == site->type->kind && parameter->module == site->type->module &&
            parameter->name == site->type->name) {
            return true;
        }
    }
    return false;
}

/* With `empty | {item(), queue()}`, a helper's `empty` where the item belongs is a case that the
 * function has ruled out before, in a way that the analysis cannot follow. */
static bool is_misplaced_answer(Proposer *p, const Term *term) {
    const Site *root = p->root;
    EACH_TERM (other, value_expand(p->d, site_value(p, root))) {
        if (term_is(term, TERM_ATOM) && term_is(other, TERM_ATOM) && term->head.atom &&
            term->head.atom == other->head.atom && !tells_of_outcome(p, term)) {
            return true;
        }
    }
    return false;
}

const char *doubt_result(Proposer *p, const Site *site, const Term *term) {
    if (p->drift->kind != DRIFT_RESULT || p->drift->is_fun_result ||
        (is_spelt_out(p) && !(is_ok(p, term) && hands_on_state(p, site)))) {
        return NULL;
    }
    if (site->depth) {
        return is_misplaced_answer(p, term) ? reason_stray : NULL;
    }
    Value type = value_expand(p->d, site_value(p, site));
    return leaks_from_procedure(p, site, term, type) || leaks_ok(p, site, term, type)
               ? "the function seems to return this by accident"
               : NULL;
}
