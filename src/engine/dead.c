/* Clauses that no context entered. */
#include "engine/verdict.h"

enum { DEEPEST_RAISE = 3, MOST_REPLAYS = 24, MOST_COMPARED = 32 };

typedef struct Search {
    Reporter *r;
    CoreFunction *function;
} Search;

static bool always_raises(const Core *node, uint32_t depth);

static bool all_clauses_raise(const Select *select, uint32_t depth) {
    VEC_EACH (clause, &select->clauses) {
        if (!clause->body || !always_raises(clause->body, depth)) {
            return false;
        }
    }
    return true;
}

static bool always_raises(const Core *node, uint32_t depth) {
    switch (node->kind) {
    case CORE_SEQUENCE:
    case CORE_TIE:
        return always_raises(node->kids[node->count - 1], depth);
    case CORE_SELECT:
        return all_clauses_raise(node->select, depth);
    case CORE_CALL:
        return depth && always_raises(node->function->body, depth - 1);
    default:
        return core_is_remote(node, ATOM_erlang, ATOM_error) ||
               core_is_remote(node, ATOM_erlang, ATOM_throw) ||
               core_is_remote(node, ATOM_erlang, ATOM_raise) ||
               (core_is_remote(node, ATOM_erlang, ATOM_exit) && node->count == 1);
    }
}

static void look_for_setting(const Core *node, void *found) {
    bool is_test = node->kind == CORE_COMPARE || node->kind == CORE_GUARD;
    bool is_constant = is_test;
    bool has_macro = false;
    for (uint32_t i = 0; is_test && i < node->count; i++) {
        is_constant &= node->kids[i]->kind <= CORE_BYTES;
        has_macro |= (node->kids[i]->flags & CORE_FROM_MACRO) != 0;
    }
    *(bool *)found |= is_constant && has_macro;
}

/* `case ?DEBUG of` and `if ?LEVEL > 2` choose by a setting, which another build may change. */
static bool depends_on_macro(const Core *node) {
    bool found = false;
    for (uint32_t i = 0; i < node->count && node->select->kind != SELECT_HEAD; i++) {
        const Core *subject =
            node->kids[i]->kind == CORE_LET ? node->kids[i]->kids[0] : node->kids[i];
        found |= subject->flags & CORE_FROM_MACRO && subject->kind <= CORE_BYTES;
        core_visit(core_is_condition(subject) ? subject : NULL, look_for_setting, &found);
    }
    VEC_EACH (clause, &node->select->clauses) {
        core_visit(clause->test, look_for_setting, &found);
    }
    return found;
}

static bool is_excused(const Core *node, const Clause *clause) {
    return !clause->test || !clause->body ||
           clause->flags & (CORE_FROM_MACRO | CORE_GENERATED | CORE_MEANT_TO_FAIL) ||
           always_raises(clause->body, DEEPEST_RAISE) || depends_on_macro(node);
}

static const Core *subject_of(const Core *select) {
    return select->kids[0]->kind == CORE_LET ? select->kids[0]->kids[0] : select->kids[0];
}

/* What the clauses were given, over all contexts. */
static Value subjects_of(const Search *s, const Core *node) {
    Engine *e = s->r->e;
    Value all = e->d->none;
    uint32_t count = 0;
    for (Context *context = e->facts[s->function->index].last_context;
         context && count < MOST_REPLAYS; context = context->previous) {
        if (context->live_in == e->round) {
            const Value *values = node->select->kind == SELECT_HEAD ? NULL : replay(s->r, context);
            Value value = values ? values[subject_of(node)->id] : context->arguments.value;
            all = value ? value_join(e->d, all, value) : all;
            count++;
        }
    }
    return all;
}

static void look_for_wildcard(const Core *node, void *found) {
    *(bool *)found |=
        node->kind == CORE_KINDS || node->kind == CORE_RECORD || node->kind == CORE_MAP;
}

/* `[_ | Rest]` or `{error, _}`, after clauses for particular ones, is a catch-all for its shape. */
static bool catches_rest_of_shape(const Search *s, const Core *node, const Clause *clause) {
    Engine *e = s->r->e;
    const Select *select = node->select;
    bool has_wildcard = false;
    core_visit(clause->test, look_for_wildcard, &has_wildcard);
    if (clause->test->kind != CORE_MATCH || !has_wildcard || select->subject_is_tuple ||
        !select->subjects.count) {
        return false;
    }
    Value shape = clause_shape(e, select, clause);
    Value rest = shape;
    for (const Clause *earlier = select->clauses.items; earlier < clause; earlier++) {
        if (!earlier->test || earlier->test->kind == CORE_MATCH) {
            Value taken = earlier->test ? clause_shape(e, select, earlier) : e->d->any;
            rest = value_remove(e->d, rest, taken, RIGOUR_SETS);
        }
    }
    return rest->count && value_overlaps(e->d, subjects_of(s, node), shape);
}

/* Whether one earlier pattern takes all that this one does. An unknown subject does not show it. */
static bool is_shadowed(Engine *e, const Select *select, uint32_t index) {
    const Clause *clauses = select->clauses.items;
    if (select->clauses.count > MOST_COMPARED || !clause_pattern(select, &clauses[index])) {
        return false;
    }
    Value shape = clause_shape(e, select, &clauses[index]);
    for (const Clause *earlier = clauses; earlier < clauses + index; earlier++) {
        if (earlier->test && earlier->test->kind == CORE_MATCH &&
            value_plainly_fits(e->d, shape, clause_shape(e, select, earlier))) {
            return true;
        }
    }
    return false;
}

/* Narrows the value and the pattern to the first part at which they have nothing in common. */
static bool find_clash(Domain *d, Value *value, Value *shape) {
    const Term *pattern = value_term(*shape);
    if (value_overlaps(d, *value, *shape) || !pattern) {
        return false;
    }
    Value parts[pattern->count + 1];
    for (uint32_t i = 0; i < pattern->count; i++) {
        parts[i] = !i && pattern->tag ? pattern->parts[0] : d->any;
    }
    bool has_parts = term_is(pattern, TERM_TUPLE) || term_is(pattern, TERM_CONS);
    Value alike =
        has_parts ? value_extract(d, *value, value_make(d, pattern->head, parts, pattern->count))
                  : d->none;
    for (uint32_t i = 0; alike->count && i < pattern->count; i++) {
        Place step = {term_is(pattern, TERM_TUPLE) ? PLACE_ELEMENT
                      : i                          ? PLACE_TAIL
                                                   : PLACE_HEAD,
                      .index = i};
        Value part = place_project(d, alike, &step);
        Value wanted = pattern->parts[i];
        if (find_clash(d, &part, &wanted)) {
            *value = part;
            *shape = wanted;
            break;
        }
    }
    return true;
}

static const char *explain(const Search *s, const Core *node, const Clause *clause, Finding *hint) {
    Reporter *r = s->r;
    const Select *select = node->select;
    bool is_head = select->kind == SELECT_HEAD;
    bool is_first = clause == select->clauses.items;
    bool has_one_subject = is_head || (node->count == 1 && !select->subject_is_tuple);
    Value value = has_one_subject ? subjects_of(s, node) : r->d->none;
    if (!value->count) {
        return is_first ? "its tests never hold"
                        : "its tests never hold where the clauses before it fail";
    }
    Value shape = clause_shape(r->e, select, clause);
    for (uint32_t i = 0; is_head && shape->count && i < s->function->arity; i++) {
        Value part = value_element(r->d, value, i);
        Value wanted = value_element(r->d, shape, i);
        if (find_clash(r->d, &part, &wanted)) {
            suggest_spelling(r, hint, wanted, part);
            VEC_LAST(&r->reported).culprit = part;
            return text_format(r->e->arena, "argument %u has %s where the clause needs %s", i + 1,
                               show_value(r, part), show_shape(r, wanted));
        }
    }
    if (!is_head && shape->count && find_clash(r->d, &value, &shape)) {
        suggest_spelling(r, hint, shape, value);
        VEC_LAST(&r->reported).culprit = value;
        return text_format(r->e->arena, "the value has %s where the clause needs %s",
                           show_value(r, value), show_shape(r, shape));
    }
    return text_format(r->e->arena,
                       is_first ? "its tests never hold for %s"
                       : clause->test->kind == CORE_MATCH
                           ? "earlier clauses take all of %s that it could"
                           : "its tests never hold for what earlier clauses leave of %s",
                       is_head ? show_arguments(r, value, s->function->arity)
                               : show_value(r, value));
}

static bool could_match_unknown(const Search *s, uint32_t index) {
    Engine *e = s->r->e;
    bool *entered = NEW_ARRAY(e->arena, bool, s->function->body->select->clauses.count);
    try_head(e, s->function, unknown_row(e->d, s->function, e->d->dynamic), entered);
    return entered[index];
}

/* The declaration that says which messages or requests get to the clauses; none if there is none.
 */
static Span declared_messages(const Search *s, const Select *select) {
    const Context *context = s->r->e->facts[s->function->index].last_context;
    for (; context; context = context->previous) {
        const ProcessDeclaration *declaration = select->kind == SELECT_RECEIVE
                                                    ? context->scope->mailbox
                                                : select->kind == SELECT_HEAD ? context->requests
                                                                              : NULL;
        if (declaration) {
            return declaration->span;
        }
    }
    return (Span){0};
}

static void report_clause(const Search *s, const Core *node, uint32_t index) {
    Reporter *r = s->r;
    const Clause *clause = &node->select->clauses.items[index];
    const Spec *spec = s->function->spec;
    bool is_only_callback = r->e->facts[s->function->index].is_only_callback;
    bool is_by_declaration = node->select->kind == SELECT_HEAD && (spec || is_only_callback) &&
                             could_match_unknown(s, index) &&
                             !is_shadowed(r->e, node->select, index);
    if (is_by_declaration && !spec) {
        return;
    }
    Severity severity = !is_by_declaration            ? SEVERITY_ERROR
                        : spec->source == SPEC_INLINE ? SEVERITY_WARNING
                                                      : SEVERITY_NOTE;
    Finding *finding = report(r, s->function, CODE_DEAD_CLAUSE, severity, clause->span, "");
    if (!finding) {
        return;
    }
    Span messages = declared_messages(s, node->select);
    choose_syntax(r, s->function, messages);
    VEC_LAST(&r->reported).is_side_car = r->is_spec_syntax;
    finding->message = text_format(r->e->arena, "this clause can never match%s: %s",
                                   is_by_declaration ? " within the function's spec" : "",
                                   explain(s, node, clause, finding));
    if (is_by_declaration) {
        finding_add_note(r->findings, finding, spec->span, "the spec");
    } else if (messages.source) {
        finding_add_note(r->findings, finding, messages, "the declaration");
    }
}

static void inspect(const Core *node, void *data) {
    const Search *s = data;
    const uint32_t *marks = s->r->e->marks;
    if (node->kind != CORE_SELECT || !(marks[node->id] & MARK_REACHED)) {
        return;
    }
    /* Where no clause matches at all, that is the finding. */
    const Select *select = node->select;
    bool has_match = marks[node->id] & 1U << COMPLAINT_NO_CLAUSE || select->kind >= SELECT_HANDLER;
    for (uint32_t i = 0; has_match && i < select->clauses.count; i++) {
        const Clause *clause = &select->clauses.items[i];
        bool is_reached = marks[clause->id] & MARK_REACHED && !is_shadowed(s->r->e, select, i);
        if (!is_reached && !is_excused(node, clause) && !catches_rest_of_shape(s, node, clause)) {
            report_clause(s, node, i);
        }
    }
}

void report_dead_clauses(Reporter *r) {
    VEC_EACH (function, &r->e->module->functions) {
        if (r->e->facts[(*function)->index].is_analysed) {
            core_visit((*function)->body, inspect, &(Search){r, *function});
        }
    }
}
