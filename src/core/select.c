/* Everything that has clauses: function heads, case, if, receive, try, maybe and `=`. */
#include "core/lowering.h"

Core *select_new(Lowering *l, SelectKind kind, const Ast *at, const Cores *subjects) {
    Core *node = core_of(l, CORE_SELECT, at, subjects);
    node->select = NEW(l->arena, Select);
    node->select->kind = kind;
    node->select->live_slots = l->scope->next_slot;
    for (uint32_t i = 0; kind != SELECT_HEAD && i < subjects->count; i++) {
        VEC_PUSH(l->arena, &node->select->subjects, subjects->items[i]->place);
    }
    return node;
}

static Core *select_of(Lowering *l, SelectKind kind, const Ast *at, Core *subject) {
    subject = core_placed(l, at, subject);
    return select_new(l, kind, at, &(Cores){&subject, 1, 1});
}

/* From the start of a clause to the end of its guard or its last pattern. */
static Span head_span(const Ast *clause) {
    Span span = clause->span;
    for (uint32_t part = 0; clause->kind == AST_CLAUSE && part < 2; part++) {
        const Ast *last = clause->kids[part];
        while (last && last->kind == AST_GROUP) {
            last = last->count ? last->kids[last->count - 1] : NULL;
        }
        if (last && last->span.source == span.source && last->span.end > span.start) {
            span.end = last->span.end;
        }
    }
    return span;
}

void select_add_clause(Lowering *l, Core *select, const Ast *at, Core *test, Core *body) {
    const Core *marker = core_new(l, CORE_NIL, at, 0);
    VEC_PUSH(l->arena, &select->select->clauses,
             (Clause){test, body, marker->id, marker->flags, false, head_span(at)});
}

static bool is_fresh_variable(Lowering *l, const Ast *ast) {
    return ast->kind == AST_VARIABLE && !scope_find(l, ast->atom, 0);
}

/* The patterns of a head or a handler, against the elements of one row. */
static void lower_row(Lowering *l, const Ast *patterns, Place *row, uint32_t width,
                      Pattern *pattern, Cores *tests) {
    Core *shape = core_new(l, CORE_TUPLE, patterns, width);
    shape->flags |= CORE_SHAPE;
    bool is_constrained = false;
    for (uint32_t i = 0; i < width; i++) {
        const Ast *ast = i < patterns->count ? patterns->kids[i] : NULL;
        Core *part =
            ast ? lower_shape(l, ast, place_child(l, row, PLACE_ELEMENT, i), pattern) : NULL;
        if (!ast && i == 0 && patterns->count) {
            part = core_atom(l, patterns, ATOM_throw); /* a handler that names no class */
        }
        is_constrained |= part != NULL;
        shape->kids[i] = shape_or_wildcard(l, patterns, part);
    }
    pattern_finish(l, patterns, row, is_constrained ? shape : NULL, pattern, tests);
}

/* A pattern against `{A, B}` whose elements are separate subjects. */
static void lower_spread(Lowering *l, const Ast *ast, const Core *select, Pattern *pattern,
                         Cores *tests) {
    if (ast->kind == AST_TUPLE) {
        for (uint32_t i = 0; i < ast->count; i++) {
            lower_pattern(l, ast->kids[i], select->kids[i]->place, pattern, tests);
        }
    }
}

static Core *rebuild_spread(Lowering *l, const Ast *variable, const Core *select) {
    Core *tuple = core_new(l, CORE_TUPLE, variable, select->count);
    for (uint32_t i = 0; i < select->count; i++) {
        tuple->kids[i] = core_read(l, variable, select->kids[i]->place);
    }
    Core *let = core_let(l, variable, tuple);
    scope_bind(l, variable->atom, let->place);
    return let;
}

static Core *lower_clause_test(Lowering *l, const Core *node, const Ast *clause, Core **preamble) {
    Select *select = node->select;
    const Ast *patterns = clause->kids[0];
    const CoreFunction *function = l->scope->function;
    Pattern pattern = {.first_binding = select->kind == SELECT_HEAD ? l->bindings.count : 0};
    Cores tests = {0};
    if (select->kind == SELECT_HEAD) {
        lower_row(l, patterns, function->row, function->arity + core_is_fun(function), &pattern,
                  &tests);
    } else if (select->kind == SELECT_HANDLER) {
        lower_row(l, patterns, node->kids[0]->place, 3, &pattern, &tests);
    } else if (select->subject_is_tuple) {
        const Ast *ast = patterns->kids[0];
        lower_spread(l, ast, node, &pattern, &tests);
        if (ast->kind == AST_VARIABLE && ast->atom != ATOM_underscore) {
            *preamble = rebuild_spread(l, ast, node);
        }
    } else if (patterns->count) {
        lower_pattern(l, patterns->kids[0], node->kids[0]->place, &pattern, &tests);
    }
    select->looks_at_elements |= pattern.looks_at_elements;
    Core *guard = lower_guard(l, clause->kids[1]);
    if (guard) {
        VEC_PUSH(l->arena, &tests, guard);
    }
    return core_all(l, clause, &tests);
}

/* `draft` is NULL where no variable can leave the clauses. */
static void lower_clauses(Lowering *l, Core *select, const Ast *clauses, PhiDraft *draft) {
    for (uint32_t i = 0; i < clauses->count; i++) {
        const Ast *clause = clauses->kids[i];
        ScopeMark mark = scope_mark(l);
        Core *preamble = NULL;
        Core *test = lower_clause_test(l, select, clause, &preamble);
        if (draft) {
            phi_note_tests(l, draft);
        }
        Core *body = lower_body(l, clause->kids[2]);
        select_add_clause(l, select, clause, test,
                          preamble ? core_pair(l, CORE_SEQUENCE, clause, preamble, body) : body);
        if (draft) {
            phi_note_clause(l, draft, mark);
        }
        scope_restore(l, mark);
    }
}

Core *lower_head(Lowering *l, const Ast *ast, const Cores *preamble) {
    Core *head = select_new(l, SELECT_HEAD, ast, preamble);
    VEC_PUSH(l->arena, &head->select->subjects, l->scope->function->row);
    lower_clauses(l, head, ast, NULL);
    return head;
}

/* Whether `case {A, B} of` can test A and B where they are, with no tuple in between. */
static bool can_spread(Lowering *l, const Ast *subject, const Ast *clauses) {
    if (subject->kind != AST_TUPLE || !subject->count) {
        return false;
    }
    for (uint32_t i = 0; i < clauses->count; i++) {
        const Ast *pattern = clauses->kids[i]->kids[0]->kids[0];
        bool is_same_size = pattern->kind == AST_TUPLE && pattern->count == subject->count;
        bool has_guard = clauses->kids[i]->kids[1]->count > 0;
        if (!is_same_size &&
            (!is_fresh_variable(l, pattern) || (has_guard && pattern->atom != ATOM_underscore))) {
            return false;
        }
    }
    return true;
}

static Core *lower_joined_case(Lowering *l, const Ast *ast, bool value_is_kept) {
    PhiDraft draft = phi_begin(l);
    const Ast *subject = ast->kids[0];
    bool spreads = can_spread(l, subject, ast->kids[1]);
    Cores subjects = {0};
    for (uint32_t i = 0; i < (spreads ? subject->count : 1); i++) {
        const Ast *part = spreads ? subject->kids[i] : subject;
        Core *value = lower_expression(l, part);
        if (!value->place && (value->kind == CORE_CALL || value->kind == CORE_REMOTE)) {
            phi_note_question(l, value);
        }
        VEC_PUSH(l->arena, &subjects, core_placed(l, part, value));
    }
    Core *select = select_new(l, SELECT_CASE, ast, &subjects);
    select->select->subject_is_tuple = spreads;
    look_for_rebinding_in_clauses(l, subject, ast->kids[1]);
    lower_clauses(l, select, ast->kids[1], &draft);
    return phi_finish(l, &draft, ast, select, value_is_kept);
}

static Core *lower_joined_if(Lowering *l, const Ast *ast, bool value_is_kept) {
    PhiDraft draft = phi_begin(l);
    Core *select = select_new(l, SELECT_IF, ast, &(Cores){0});
    lower_clauses(l, select, ast, &draft);
    return phi_finish(l, &draft, ast, select, value_is_kept);
}

Core *lower_case(Lowering *l, const Ast *ast) {
    return lower_joined_case(l, ast, false);
}

Core *lower_if(Lowering *l, const Ast *ast) {
    return lower_joined_if(l, ast, false);
}

/* The right side of a match, with a phi for what was tested to compute it. */
static Core *lower_kept_value(Lowering *l, const Ast *ast) {
    if (ast->kind == AST_CASE || ast->kind == AST_IF) {
        return ast->kind == AST_CASE ? lower_joined_case(l, ast, true)
                                     : lower_joined_if(l, ast, true);
    }
    PhiDraft draft = phi_begin(l);
    Core *value = lower_expression(l, ast);
    bool may_reach_code =
        value->kind == CORE_CALL ||
        (value->kind == CORE_REMOTE && value->target.module != ATOM_erlang && !value->place);
    if (may_reach_code) {
        phi_note_arguments(l, &draft, value);
    } else if (core_is_condition(value)) {
        phi_note_tests(l, &draft);
    } else {
        return value;
    }
    return phi_finish(l, &draft, ast, value, true);
}

Core *lower_binding(Lowering *l, SelectKind kind, const Ast *at, const Ast *ast, Core *value,
                    uint32_t first_binding) {
    value = core_placed(l, at, value);
    Pattern pattern = {.first_binding = first_binding};
    Cores tests = {0};
    lower_pattern(l, ast, value->place, &pattern, &tests);
    if (!tests.count && kind != SELECT_MAYBE) {
        return value;
    }
    Core *select = select_of(l, kind, at, value);
    select->place = value->place;
    select->select->looks_at_elements = pattern.looks_at_elements;
    select_add_clause(l, select, ast, core_all(l, ast, &tests), NULL);
    return select;
}

Core *lower_match(Lowering *l, const Ast *ast) {
    const Ast *pattern = ast->kids[0];
    const Ast *value = ast->kids[1];
    bool is_assertion = pattern->kind == AST_ATOM;
    look_for_rebinding_in_match(l, ast);
    return lower_binding(l, SELECT_MATCH, ast, pattern,
                         is_assertion ? lower_expression(l, value) : lower_kept_value(l, value), 0);
}

Core *lower_receive(Lowering *l, const Ast *ast) {
    PhiDraft draft = phi_begin(l);
    Core *timeout = ast->kids[1] ? lower_expression(l, ast->kids[1]) : NULL;
    Core *select = select_of(l, SELECT_RECEIVE, ast, core_wrap(l, CORE_MESSAGE, ast, timeout));
    lower_clauses(l, select, ast->kids[0], &draft);
    if (timeout) {
        ScopeMark mark = scope_mark(l);
        select_add_clause(l, select, ast->kids[1], NULL, lower_body(l, ast->kids[2]));
        VEC_LAST(&select->select->clauses).is_timeout = true;
        phi_note_clause(l, &draft, mark);
        scope_restore(l, mark);
    }
    return phi_finish(l, &draft, ast, select, false);
}

static Core *lower_clauses_of(Lowering *l, SelectKind kind, const Ast *at, Core *subject,
                              const Ast *clauses) {
    Core *select = select_of(l, kind, at, subject);
    lower_clauses(l, select, clauses, NULL);
    return select;
}

/* `catch list_to_integer(S)` is how Erlang asks whether an argument is right. */
static Core *mark_tried(Core *body) {
    for (uint32_t i = 0; body->kind == CORE_REMOTE && i < body->count; i++) {
        body->kids[i]->flags |= CORE_TRIED;
    }
    return body;
}

static bool handles_errors(const Ast *handlers) {
    for (uint32_t i = 0; i < handlers->count; i++) {
        const Ast *class = handlers->kids[i]->kids[0]->kids[0];
        if (class && (class->kind == AST_VARIABLE || class->atom == ATOM_error)) {
            return true;
        }
    }
    return false;
}

static bool handles_undef(const Ast *handlers) {
    for (uint32_t i = 0; i < handlers->count; i++) {
        const Ast *patterns = handlers->kids[i]->kids[0];
        const Ast *reason = patterns->count > 1 ? patterns->kids[1] : NULL;
        if (reason && reason->kind == AST_ATOM && reason->atom == ATOM_undef) {
            return true;
        }
    }
    return false;
}

static Core *lower_protected(Lowering *l, const Ast *ast) {
    uint16_t outer = l->inherited_flags;
    if (ast->flags & AST_FROM_MACRO && ast->kids[2]->count) {
        l->inherited_flags |= CORE_MEANT_TO_FAIL;
    }
    l->inherited_flags |= handles_errors(ast->kids[2]) ? CORE_PROTECTED : 0;
    l->inherited_flags |= handles_undef(ast->kids[2]) ? CORE_EXPECTS_UNDEF : 0;
    Core *body = lower_body(l, ast->kids[0]);
    l->inherited_flags = outer;
    body = handles_errors(ast->kids[2]) ? mark_tried(body) : body;
    look_for_rebinding_in_clauses(l, ast->kids[0], ast->kids[1]);
    return ast->kids[1]->count ? lower_clauses_of(l, SELECT_TRY, ast, body, ast->kids[1]) : body;
}

Core *lower_try(Lowering *l, const Ast *ast) {
    Core *node = core_new(l, CORE_TRY, ast, 3);
    ScopeMark mark = scope_mark(l);
    node->kids[0] = lower_protected(l, ast);
    scope_restore(l, mark);
    if (ast->kids[2]->count) {
        node->kids[1] = lower_clauses_of(l, SELECT_HANDLER, ast,
                                         core_new(l, CORE_EXCEPTION, ast, 0), ast->kids[2]);
        scope_restore(l, mark);
    }
    if (ast->kids[3]->count) {
        node->kids[2] = lower_body(l, ast->kids[3]);
        scope_restore(l, mark);
    }
    return node;
}

Core *lower_catch(Lowering *l, const Ast *ast) {
    Core *node = core_new(l, CORE_TRY, ast, 3);
    ScopeMark mark = scope_mark(l);
    uint16_t outer = l->inherited_flags;
    l->inherited_flags |= CORE_PROTECTED;
    node->kids[0] = mark_tried(lower_expression(l, ast->kids[0]));
    l->inherited_flags = outer;
    node->kids[1] = core_new(l, CORE_UNKNOWN, ast, 0);
    scope_restore(l, mark);
    return node;
}

static Core *lower_maybe_step(Lowering *l, const Ast *ast) {
    if (ast->kind != AST_MAYBE_MATCH) {
        return lower_expression(l, ast);
    }
    Core *select =
        lower_binding(l, SELECT_MAYBE, ast, ast->kids[0], lower_expression(l, ast->kids[1]), 0);
    Core *escape = core_wrap(l, CORE_ESCAPE, ast, core_read(l, ast->kids[1], select->place));
    select_add_clause(l, select, ast, NULL, escape);
    return select;
}

Core *lower_maybe(Lowering *l, const Ast *ast) {
    ScopeMark mark = scope_mark(l);
    const Ast *steps = ast->kids[0];
    Core *body = core_new(l, CORE_SEQUENCE, steps, steps->count);
    for (uint32_t i = 0; i < steps->count; i++) {
        body->kids[i] = lower_maybe_step(l, steps->kids[i]);
    }
    scope_restore(l, mark);
    const Ast *clauses = ast->kids[1];
    Core *otherwise = clauses ? lower_clauses_of(l, SELECT_ELSE, clauses,
                                                 core_new(l, CORE_ESCAPED, clauses, 0), clauses)
                              : NULL;
    scope_restore(l, mark);
    return core_pair(l, CORE_MAYBE, ast, body, otherwise);
}
