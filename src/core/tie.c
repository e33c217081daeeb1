/* Ties (see core.h): how variables leave the clauses that bind them, and how a value stays
 * correlated with the places that were tested to choose it. */
#include "core/lowering.h"

enum { MOST_TWINS = 3, QUESTION_REACH = 24 };

TieDraft tie_begin(const Lowering *l) {
    return (TieDraft){.outer_slots = l->scope->next_slot,
                      .first_tested = l->tested.count,
                      .first_question = l->questions.count};
}

static bool is_same_question(const Core *a, const Core *b) {
    bool is_alike =
        a->kind == b->kind && a->count == b->count && !a->place && !b->place &&
        (a->kind == CORE_COMPARE || (a->kind == CORE_CALL && a->function == b->function) ||
         (a->kind == CORE_REMOTE && core_is_remote(b, a->target.module, a->target.name)));
    for (uint32_t i = 0; is_alike && i < a->count; i++) {
        is_alike = is_same_question(a->kids[i], b->kids[i]);
    }
    return is_alike || core_same_value(a, b);
}

void tie_note_question(Lowering *l, const Core *condition) {
    uint32_t count = l->questions.count;
    for (uint32_t i = count > QUESTION_REACH ? count - QUESTION_REACH : 0; i < count; i++) {
        const Question *earlier = &l->questions.items[i];
        if (earlier->tie && is_same_question(earlier->condition, condition)) {
            earlier->tie->is_asked_again = true;
        }
    }
    VEC_PUSH(l->arena, &l->questions, (Question){condition, NULL});
}

void tie_note_tests(Lowering *l, TieDraft *draft) {
    for (uint32_t i = draft->first_tested; i < l->tested.count; i++) {
        const Place *place = l->tested.items[i];
        bool is_new = place->slot < draft->outer_slots && draft->tested.count < MOST_TWINS;
        VEC_EACH (known, &draft->tested) {
            is_new &= *known != place;
        }
        if (is_new) {
            VEC_PUSH(l->arena, &draft->tested, place);
        }
    }
    l->tested.count = draft->first_tested;
}

void tie_note_clause(Lowering *l, TieDraft *draft, ScopeMark mark) {
    Bindings bound = {0};
    for (uint32_t i = mark.bindings; i < l->bindings.count; i++) {
        VEC_PUSH(l->arena, &bound, l->bindings.items[i]);
    }
    VEC_PUSH(l->arena, &draft->bound, bound);
    l->tested.count = draft->first_tested;
}

static const Binding *find_binding(const Bindings *bindings, Atom name) {
    VEC_EACH (binding, bindings) {
        if (binding->name == name) {
            return binding;
        }
    }
    return NULL;
}

/* NULL unless every clause binds the name. */
static TieColumn *exported_column(Lowering *l, const TieDraft *draft, Atom name) {
    VEC_EACH (bindings, &draft->bound) {
        if (!find_binding(bindings, name)) {
            return NULL;
        }
    }
    TieColumn *column = NEW(l->arena, TieColumn);
    column->bound = NEW_ARRAY(l->arena, const Place *, draft->bound.count);
    for (uint32_t i = 0; i < draft->bound.count; i++) {
        const Binding *binding = find_binding(&draft->bound.items[i], name);
        column->bound[i] = binding->place;
        if (binding->column) {
            binding->column->is_used = true;
        }
    }
    return column;
}

static Place *add_column(Lowering *l, Tie *tie, Place **row, const Core *value, TieColumn *column) {
    *row = *row ? *row : place_new_slot(l, value);
    VEC_PUSH(l->arena, &tie->columns, column);
    return place_child(l, *row, PLACE_ELEMENT, tie->columns.count);
}

Core *tie_finish(Lowering *l, TieDraft *draft, const Ast *at, Core *value, bool value_is_kept) {
    Tie tie = {0};
    Place *row = NULL;
    for (uint32_t i = 0; draft->bound.count && i < draft->bound.items[0].count; i++) {
        Atom name = draft->bound.items[0].items[i].name;
        TieColumn *column = exported_column(l, draft, name);
        if (column) {
            scope_bind(l, name, add_column(l, &tie, &row, value, column));
            VEC_LAST(&l->bindings).column = column;
        }
    }
    for (uint32_t i = 0; (row || value_is_kept) && i < draft->tested.count; i++) {
        TieColumn *column = NEW(l->arena, TieColumn);
        column->tested = draft->tested.items[i];
        VEC_EACH (binding, &l->bindings) {
            column->is_variable |= binding->place == column->tested;
        }
        VEC_PUSH(l->arena, &l->twins,
                 (TwinBinding){add_column(l, &tie, &row, value, column), column});
    }
    if (!row && value_is_kept && l->questions.count > draft->first_question) {
        row = place_new_slot(l, value);
    }
    if (!row) {
        return value;
    }
    tie.row = row;
    Core *node = core_wrap(l, CORE_TIE, at, value);
    node->tie = arena_copy(l->arena, &tie, sizeof tie);
    for (uint32_t i = draft->first_question; i < l->questions.count; i++) {
        Question *question = &l->questions.items[i];
        question->tie = question->tie ? question->tie : node->tie;
    }
    node->place = place_child(l, row, PLACE_ELEMENT, 0);
    return node;
}
