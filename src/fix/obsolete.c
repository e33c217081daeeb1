/* What an edit may take out of a declaration: a type that the code never has there, or one that the
 * new alternatives cover. Nothing may be left unused by it, because the compiler warns of that. */
#include "fix/proposing.h"

#include <string.h>

/* Names that stay in use */

static const Type *find_use(const Type *type, const TypeDefinition *definition) {
    if (!type || (type->kind == TYPE_NAMED && type->definition == definition)) {
        return type;
    }
    const Type *use = NULL;
    for (uint32_t i = 0; i < type->count && !use; i++) {
        use = find_use(type->kids[i], definition);
    }
    return use;
}

static const Type *find_use_in_records(const Interface *interface,
                                       const TypeDefinition *definition) {
    const Type *use = NULL;
    VEC_EACH (record, &interface->records) {
        for (uint32_t i = 0; i < (*record)->count && !use; i++) {
            use = find_use((*record)->fields[i].type, definition);
        }
    }
    return use;
}

/* The first use of a private type in the module's records or specs. No edit drops it, so any number
 * of them may drop the others. */
static const Type *find_anchor(const Interface *interface, const TypeDefinition *definition) {
    const Type *use = find_use_in_records(interface, definition);
    VEC_EACH (each, &interface->specs) {
        const Spec *spec = *each;
        const Signature *signature = spec->signatures;
        for (uint32_t i = 0; spec->source == SPEC_INLINE && i <= spec->arity && !use; i++) {
            use = find_use(i < spec->arity ? signature->parameters[i] : signature->result,
                           definition);
        }
    }
    return use;
}

static bool type_stays_in_use(const Proposer *p, const Site *site,
                              const TypeDefinition *definition) {
    if (!definition || definition->is_public || span_is_in_header(definition->span)) {
        return definition != NULL;
    }
    const Type *anchor = find_anchor(p->d->interface, definition);
    return anchor && !span_holds(site->span, anchor->span);
}

static bool names_stay_in_use(const Proposer *p, const Site *site, const Type *type) {
    bool stays =
        type->kind != TYPE_RECORD || (type->record && span_is_in_header(type->record->span));
    if (type->kind == TYPE_NAMED && type->module == site->holder->module) {
        stays = type_stays_in_use(p, site, type->definition);
    }
    for (uint32_t i = 0; i < type->count && stays; i++) {
        stays = span_holds(type->span, type->kids[i]->span) &&
                names_stay_in_use(p, site, type->kids[i]);
    }
    return stays;
}

/* The compiler refuses a variable that stands only once in a spec. */
static bool variable_stays_in_use(const Tokens *tokens, const Site *site, const Token *variable) {
    const Signature *signature = site->holder->signature;
    if (site->type->kind != TYPE_VARIABLE || !signature ||
        !span_holds(signature->result->span, site->span)) {
        return false;
    }
    uint32_t others = 0;
    VEC_EACH (token, tokens) {
        Span span = {site->span.source, token->start, token->end};
        others += token->kind == TOKEN_VARIABLE && token->atom == variable->atom &&
                  span_holds(signature->span, span) && !span_holds(signature->result->span, span);
    }
    return others > 1;
}

bool site_can_be_dropped(Proposer *p, const Site *site) {
    if (!site_is_written_out(site) || !names_stay_in_use(p, site, site->type)) {
        return false;
    }
    const Tokens *tokens = tokens_of(p, site->holder->span);
    VEC_EACH (token, tokens) {
        bool is_inside = token->start >= site->span.start && token->end <= site->span.end;
        if (is_inside && token->kind == TOKEN_VARIABLE &&
            site->span.source->text[token->start] != '_' &&
            !variable_stays_in_use(tokens, site, token)) {
            return false;
        }
    }
    /* A comment or a macro would go with it. */
    return !strpbrk(span_text(p->arena, site->span), "%?");
}

/* Alternatives that give way */

static bool is_changed_inside(const Site *site, const Change *change, const Changes *all) {
    VEC_EACH (other, all) {
        if (other != change && span_holds(site->span, other->site.span)) {
            return true;
        }
    }
    return false;
}

/* A variable may stand for anything, but is only there if the code hands on what it was given. */
static bool is_never_there(Proposer *p, const Site *site) {
    if (!site->whole || site->type->kind != TYPE_VARIABLE) {
        return site->whole && !value_overlaps(p->d, site->whole, site_value(p, site));
    }
    EACH_TERM (term, value_expand(p->d, site->whole)) {
        if (term->head.brand || term->head.grade != GRADE_EXACT || !term_leading_atom(term)) {
            return false;
        }
    }
    return true;
}

static bool has_answer(Proposer *p, Value value) {
    EACH_TERM (term, value_expand(p->d, value)) {
        if (!tells_of_failure(p, term) && !term_is(term, TERM_ATOM)) {
            return true;
        }
    }
    return false;
}

/* In `{ok, a(), b()} | {error, e()}`, the first is what a new `{ok, {a(), b()}}` was meant to be.
 * A declared failure is kept although the code has none, since callers are written for it. */
static const Site *find_counterpart(Proposer *p, const Sites *alternatives, Value added) {
    const Site *found = NULL;
    VEC_EACH (each, alternatives) {
        EACH_TERM (term, value_expand(p->d, site_value(p, each))) {
            if (tells_of_failure(p, term)) {
                continue;
            }
            if (found && found != each) {
                return NULL;
            }
            found = each;
        }
    }
    return found && is_never_there(p, found) && has_answer(p, added) ? found : NULL;
}

/* A tuple that has gained or lost an element, such as `{error, a(), b()}` for `{error, a()}`. */
static const Site *find_resized(Proposer *p, const Sites *alternatives, Value added) {
    const Term *term = value_term(added);
    VEC_EACH (each, alternatives) {
        const Term *old = value_term(site_value(p, each));
        if (term && old && term->tag && term->tag == old->tag && is_never_there(p, each)) {
            return each;
        }
    }
    return NULL;
}

static bool may_go(Proposer *p, const Site *site, const Change *change, const Changes *all) {
    return site && site_can_be_dropped(p, site) && !is_changed_inside(site, change, all);
}

/* An atom after a loop, or after a call that halts, is not what a function is for, so no_return()
 * stays beside it. It also stays in the type of a fun, since other callers pass funs that raise. */
static bool is_last_word(Proposer *p, const Change *change) {
    const Site *site = &change->site;
    return value_is_empty(p->d, site_value(p, site)) &&
           (!site->whole || value_expand(p->d, change->value)->kinds == KIND_ATOM);
}

Span find_obsolete(Proposer *p, const Change *change, const Changes *all) {
    const Site *site = &change->site;
    if (is_last_word(p, change)) {
        return (Span){0};
    }
    Sites alternatives = site_alternatives(p, site);
    const Site *counterpart = find_counterpart(p, &alternatives, change->value);
    counterpart = counterpart ? counterpart : find_resized(p, &alternatives, change->value);
    if (may_go(p, counterpart, change, all)) {
        return counterpart->span;
    }
    if (is_never_there(p, site) && may_go(p, site, change, all)) {
        return site->span;
    }
    VEC_EACH (each, &alternatives) {
        Value value = site_value(p, each);
        if (!value_is_empty(p->d, value) && value_fits(p->d, value, change->value, MATCH_SETS) &&
            may_go(p, each, change, all)) {
            return each->span;
        }
    }
    return (Span){0};
}
