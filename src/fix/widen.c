/* The search for the cheapest changes that make a value fit a type.
 *
 * Each term that does not fit either becomes one more alternative, or goes into an alternative of
 * its own shape: `{error, b}` turns `{error, a}` into `{error, a | b}`. Both are tried at every
 * level, and the one that writes less wins. Going inside takes a part of the term or a step through
 * a name, and both the depth and the number of steps are bounded, so the search ends. */
#include "fix/proposing.h"
#include "value/gen.h"
#include "value/list.h"

enum { DEEPEST_SITE = 12, MOST_VISITS = 4000, MOST_CHANGES = 24 };

enum { COST_OF_BAR = 3 };

static const char cannot_be_written[] = "the value has no short type to write";

Remedy remedy_refused(Proposer *p, const char *reason) {
    p->obstacle = p->obstacle ? p->obstacle : reason;
    return NO_REMEDY;
}

/* For where no other way to let the value in would be any better. */
static Remedy give_up(Proposer *p, const char *reason) {
    p->visits = MOST_VISITS;
    p->obstacle = reason;
    return NO_REMEDY;
}

Remedy remedy_of(Proposer *p, Change change, size_t cost) {
    const Holder *holder = change.site.holder;
    if (holder->obstacle) {
        return remedy_refused(p, holder->obstacle);
    }
    if (!span_holds(holder->span, change.site.span) || site_is_in_macro(p, &change.site)) {
        return remedy_refused(p, "a macro writes the declaration");
    }
    Remedy remedy = {.cost = (uint32_t)cost + change.site.toll, .is_found = true};
    VEC_PUSH(p->arena, &remedy.changes, change);
    return remedy;
}

Remedy remedy_both(Proposer *p, Remedy first, Remedy second) {
    if (!first.is_found || !second.is_found) {
        return NO_REMEDY;
    }
    if (first.changes.count + second.changes.count > MOST_CHANGES) {
        return remedy_refused(p, cannot_be_written);
    }
    VEC_EACH (change, &second.changes) {
        VEC_PUSH(p->arena, &first.changes, *change);
    }
    first.cost += second.cost;
    return first;
}

static Remedy cheaper(Remedy first, Remedy second) {
    return !second.is_found || (first.is_found && first.cost <= second.cost) ? first : second;
}

/* One more alternative */

static bool has_record(const Domain *d, Value type, const RecordDefinition *record) {
    EACH_TERM (term, type) {
        if (record && record_of_term(d, term) && term->tag == record->name) {
            return true;
        }
    }
    return false;
}

/* "One or a list of them" is written `t() | [t()]`, whichever of them are seen in the list. */
static const Term *round_to_declared(Proposer *p, const Site *site, const Term *term) {
    Value declared = site_value(p, site);
    if (site->type->kind != TYPE_NAMED || !term_is_cell(term) ||
        value_expand(p->d, declared)->kinds & KINDS_LIST) {
        return term;
    }
    Value list = list_nonempty(p->d, declared, p->d->nil, GRADE_EXACT, 0);
    bool holds = !value_has_dynamic(p->d, list_parts(p->d, term_value(term)).elements) &&
                 value_fits(p->d, term_value(term), list, MATCH_WITNESS);
    return holds && value_term(list) ? value_term(list) : term;
}

/* A union of other types, such as `warm() | cold()`, has no list of its own. */
static bool has_own_names(const Type *type) {
    for (uint32_t i = 0; type->kind == TYPE_UNION && i < type->count; i++) {
        if (type->kids[i]->kind != TYPE_NAMED) {
            return true;
        }
    }
    return type->kind != TYPE_UNION && type->kind != TYPE_NAMED;
}

/* A list of names or codes is where the next one belongs, however many declarations share it. But a
 * name that is mixed in with the others on the way to one function may be just for that function.
 */
static bool is_home_of_name(const Proposer *p, const Site *site) {
    return site->is_body && has_own_names(site->type) &&
           (p->drift->kind != DRIFT_ARGUMENT || p->drift->is_total ||
            site->holder->span.source == p->root->holder->span.source);
}

static Remedy add_alternative(Proposer *p, const Site *site, const Term *term) {
    Value type = value_expand(p->d, site_value(p, site));
    Value value = term_value(round_to_declared(p, site, term));
    if (site->holder->obstacle) {
        return remedy_refused(p, site->holder->obstacle);
    }
    if ((site->is_body && !continues_list(p, term, type) && !continues_codes(p, site, term)) ||
        has_record(p->d, type, record_of_term(p->d, term))) {
        return NO_REMEDY;
    }
    if (is_misspelling(p, term, type)) {
        return give_up(p, "the value may be misspelt");
    }
    if (breaks_variable(p, site, term)) {
        return give_up(p, reason_type_variable);
    }
    Spelling spelling = spell_alternatives(p, site->holder, value);
    if (!spelling.alternatives.count) {
        return remedy_refused(p, cannot_be_written);
    }
    const char *doubt = doubt_alternative(p, site, term, &spelling);
    if (doubt) {
        return remedy_refused(p, doubt);
    }
    Change change = {CHANGE_ADD, *site, value, .macro = macro_for_code(p, site, term)};
    Remedy remedy = remedy_of(p, change, spelling.length + COST_OF_BAR);
    remedy.cost -= remedy.is_found && is_home_of_name(p, site) ? site->toll + 1 : 0;
    return remedy;
}

/* Inside an alternative */

static Remedy widen_by_term(Proposer *p, const Site *site, const Term *term);

/* What the tuples that could be meant for this type have at one position. */
static Value whole_element(Proposer *p, const Site *site, uint32_t index) {
    Domain *d = p->d;
    if (!site->whole) {
        return NULL;
    }
    const Type *first = site->type->kids[0];
    Atom tag = first->kind == TYPE_ATOM ? first->name : NO_ATOM;
    Value all = d->none;
    EACH_TERM (term, value_expand(d, site->whole)) {
        if (!term_is(term, TERM_TUPLE) && term->alone.kinds & KIND_TUPLE) {
            return NULL;
        }
        if (term_is(term, TERM_TUPLE) && term->count == site->type->count &&
            (!tag || !term->tag || tag == term->tag)) {
            all = value_join(d, all, term->parts[index]);
        }
    }
    return all;
}

/* Tuples are of one shape if they have the same tag, or else agree in half of their elements. */
static bool is_like_tuple(Proposer *p, const Site *site, const Term *term) {
    const Type *type = site->type;
    if (!term_is(term, TERM_TUPLE) || term->count != type->count || !term->count ||
        record_of_term(p->d, term)) {
        return false;
    }
    if (type->kids[0]->kind == TYPE_ATOM && type->kids[0]->name) {
        return value_fits(p->d, term->parts[0], value_of_atom(p->d, type->kids[0]->name),
                          MATCH_WITNESS);
    }
    uint32_t agreeing = 0;
    for (uint32_t i = 0; i < type->count; i++) {
        Value declared = gen_type(p->d, type->kids[i], site->holder->variables);
        Kinds kinds = value_expand(p->d, declared)->kinds;
        /* Where a name is declared, as in `{binary(), rules()}`, an atom is one more name. */
        bool is_name = kinds == KIND_BITS && !tells_of_outcome(p, term);
        if (!i && term->tag && !tells_of_absence(p, term) && !is_name &&
            (!(kinds & KIND_ATOM) || (kinds == KINDS_ALL && tells_of_outcome(p, term)))) {
            return false;
        }
        Site element = site_of_kid(p, site, type->kids[i]);
        agreeing += value_overlaps(p->d, term->parts[i], declared) ||
                    (kinds == KINDS_LIST && broaden(p, &element, term->parts[i]));
    }
    return agreeing * 2 >= type->count;
}

static Remedy in_its_place(const Site *site, Remedy remedy) {
    remedy.has_place = !site->holder->obstacle;
    return remedy;
}

static Remedy widen_tuple(Proposer *p, const Site *site, const Term *term) {
    if (!is_like_tuple(p, site, term)) {
        return NO_REMEDY;
    }
    Remedy remedy = NOTHING_TO_DO;
    for (uint32_t i = 0; remedy.is_found && i < term->count; i++) {
        Site element = site_of_kid(p, site, site->type->kids[i]);
        element.whole = element.is_shared ? NULL : whole_element(p, site, i);
        remedy = remedy_both(p, remedy, widen(p, &element, term->parts[i]));
    }
    return in_its_place(site, remedy);
}

/* `#r{f :: t()}` says what the field holds here. Otherwise the record's declaration does. */
static bool find_field(Proposer *p, const Site *site, uint32_t index, Site *field) {
    const Type *type = site->type;
    for (uint32_t i = 0; i < type->count; i++) {
        if (type->kids[i]->index == index) {
            *field = site_of_kid(p, site, type->kids[i]->kids[0]);
            return true;
        }
    }
    if (type->record->fields[index].type) {
        *field = site_of_field(p, type->record, index);
        field->depth = site->depth + 1;
    }
    return type->record->fields[index].type != NULL;
}

static Remedy widen_record(Proposer *p, const Site *site, const Term *term) {
    const RecordDefinition *record = site->type->record;
    bool is_like = record && term->count == record->count + 1 &&
                   (term_is(term, TERM_TUPLE) || term_is(term, TERM_NATIVE)) &&
                   value_atom(term->parts[0]) == record->name;
    Remedy remedy = is_like ? NOTHING_TO_DO : NO_REMEDY;
    for (uint32_t i = 0; remedy.is_found && i < record->count; i++) {
        Site field;
        if (find_field(p, site, i, &field)) {
            remedy = remedy_both(p, remedy, widen(p, &field, term->parts[i + 1]));
        }
    }
    return remedy;
}

static Value whole_elements(Domain *d, Value whole) {
    return whole && !value_has_dynamic(d, whole) ? list_parts(d, whole).elements : NULL;
}

static Remedy widen_list(Proposer *p, const Site *site, const Term *term) {
    const Type *cells = type_cells(site->type);
    if (!term_is_cell(term)) {
        return NO_REMEDY;
    }
    ListParts parts = list_parts(p->d, term_value(term));
    Site element = site_of_kid(p, site, cells->kids[0]);
    Value end = gen_type(p->d, cells->kids[1], site->holder->variables);
    /* A string among a list of things is not a few more things, each a character. */
    bool is_text = value_expand(p->d, parts.elements)->kinds == KIND_INTEGER &&
                   !p->d->origins.items[term->head.origin].is_literal_cell &&
                   !(value_expand(p->d, site_value(p, &element))->kinds & KIND_INTEGER);
    if (is_text || !value_fits(p->d, parts.ends, end, MATCH_WITNESS)) {
        return NO_REMEDY;
    }
    element.is_member = true;
    element.whole = element.is_shared ? NULL : whole_elements(p->d, site->whole);
    Value outer = p->members;
    p->members = parts.elements;
    Remedy remedy = widen(p, &element, parts.elements);
    p->members = outer;
    return in_its_place(site, remedy);
}

static Remedy widen_inside(Proposer *p, const Site *site, const Term *term) {
    const char *broader = broaden(p, site, term_value(term));
    Site behind;
    if (broader) {
        return remedy_of(p, (Change){CHANGE_BROADEN, *site, .value = term_value(term)}, 1);
    }
    if (site_behind(p, site, &behind)) {
        bool is_closed = behind.holder->obstacle && !site->type->count && behind.is_body;
        return is_closed ? NO_REMEDY : widen_by_term(p, &behind, term);
    }
    switch (site->type->kind) {
    case TYPE_TUPLE:
        return widen_tuple(p, site, term);
    case TYPE_RECORD:
        return widen_record(p, site, term);
    case TYPE_MAP:
        return term_is(term, TERM_MAP) ? widen_map(p, site, term) : NO_REMEDY;
    default:
        return type_cells(site->type) ? widen_list(p, site, term) : NO_REMEDY;
    }
}

/* The search */

static bool extends_list(const Remedy *remedy) {
    return remedy->changes.count == 1 && remedy->changes.items->kind == CHANGE_ADD &&
           remedy->changes.items->site.is_body;
}

/* The cheapest way into one of the alternatives. A name that would do in either of two lists, as in
 * `inline() | block()`, goes into neither. */
static Remedy widen_alternatives(Proposer *p, const Site *site, const Term *term) {
    Remedy best = NO_REMEDY;
    bool has_place = false;
    uint32_t lists = 0;
    Sites alternatives = site_alternatives(p, site);
    VEC_EACH (alternative, &alternatives) {
        Remedy inside = widen_inside(p, alternative, term);
        best = inside.changes.count ? cheaper(best, inside) : best;
        has_place |= inside.has_place && !inside.is_found;
        lists += alternative->type->kind == TYPE_NAMED && extends_list(&inside);
    }
    best = lists > 1 && extends_list(&best) ? NO_REMEDY : best;
    best.has_place = has_place;
    return best;
}

static Remedy widen_by_term(Proposer *p, const Site *site, const Term *term) {
    if (site->depth > DEEPEST_SITE || p->visits++ >= MOST_VISITS) {
        return remedy_refused(p, cannot_be_written);
    }
    Value type = value_expand(p->d, site_value(p, site));
    if (is_bare_tag(p, term, type)) {
        return remedy_refused(p, "the value is the tag of a declared tuple, without the tuple");
    }
    if (is_crossing(p->d, term, type)) {
        return remedy_refused(p, reason_too_vague);
    }
    Remedy best = widen_alternatives(p, site, term);
    bool has_place = best.has_place;
    /* A second alternative of the same shape is the last resort. And what kept the term out of its
     * own place would be just as wrong in a copy of that. */
    if (!has_place && !(best.is_found && has_twin(p->d, type, term_value(term)))) {
        best = cheaper(best, add_alternative(p, site, term));
    }
    best.has_place = has_place;
    return p->visits < MOST_VISITS ? best : NO_REMEDY;
}

/* Of a term that a type test has narrowed, only the kinds that the type lacks are missing. */
static Value missing_part(Domain *d, const Term *term, Value type) {
    Kinds kinds = term->alone.kinds & ~type->kinds;
    return term_is(term, TERM_ANY) && !term->head.brand && kinds
               ? value_of_kinds(d, kinds, term->head.grade)
               : term_value(term);
}

static Remedy widen_by_terms(Proposer *p, const Site *site, Value terms, Value whole) {
    Domain *d = p->d;
    Value type = value_expand(d, site_value(p, site));
    Remedy remedy = NOTHING_TO_DO;
    EACH_TERM (term, terms) {
        Remedy next = NOTHING_TO_DO;
        if (term_is(term, TERM_DECLARED)) {
            Site deeper = *site;
            deeper.depth++;
            Value inside = value_keeping_names(d, gen_unfold(d, term));
            next =
                deeper.depth > DEEPEST_SITE ? NO_REMEDY : widen_by_terms(p, &deeper, inside, whole);
            if (!next.is_found || next.changes.count) {
                Remedy named = add_alternative(p, site, term);
                /* A name that holds nothing but what is missing is worth more than it costs. */
                bool is_apart = named.is_found && !value_overlaps(d, inside, type) &&
                                !(value_expand(d, inside)->kinds & type->kinds & ~KIND_ATOM);
                next = is_apart ? named : cheaper(named, next);
            }
        } else if (!term_fits(d, term, type, MATCH_WITNESS) &&
                   !term_is_excused(d, term, whole, type, MATCH_WITNESS)) {
            next = widen_by_term(p, site, missing_part(d, term, type)->terms[0]);
        }
        remedy = remedy_both(p, remedy, next);
        if (!remedy.is_found || p->visits++ >= MOST_VISITS) {
            return NO_REMEDY;
        }
    }
    return remedy;
}

Remedy widen(Proposer *p, const Site *site, Value value) {
    if (value_fits(p->d, value, site_value(p, site), MATCH_WITNESS)) {
        return NOTHING_TO_DO;
    }
    return widen_by_terms(p, site, value_keeping_names(p->d, value), value_expand(p->d, value));
}
