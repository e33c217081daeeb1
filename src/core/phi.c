/* Phis (see core.h): how variables leave the clauses that bind them, and how a value stays
 * correlated with the places that were tested to choose it. */
#include "core/lowering.h"

enum { MOST_ALIASES = 3, QUESTION_REACH = 24 };

PhiDraft phi_begin(const Lowering *l) {
    return (PhiDraft){.outer_slots = l->scope->next_slot,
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

void phi_note_question(Lowering *l, const Core *condition) {
    uint32_t count = l->questions.count;
    for (uint32_t i = count > QUESTION_REACH ? count - QUESTION_REACH : 0; i < count; i++) {
        const Question *earlier = &l->questions.items[i];
        if (earlier->phi && is_same_question(earlier->condition, condition)) {
            earlier->phi->is_asked_again = true;
        }
    }
    VEC_PUSH(l->arena, &l->questions, (Question){condition, NULL});
}

void phi_note_tests(Lowering *l, PhiDraft *draft) {
    for (uint32_t i = draft->first_tested; i < l->tested.count; i++) {
        const Place *place = l->tested.items[i];
        bool is_new = place->slot < draft->outer_slots && draft->tested.count < MOST_ALIASES;
        VEC_EACH (known, &draft->tested) {
            is_new &= *known != place;
        }
        if (is_new) {
            VEC_PUSH(l->arena, &draft->tested, place);
        }
    }
    l->tested.count = draft->first_tested;
}

void phi_note_arguments(Lowering *l, PhiDraft *draft, const Core *call) {
    l->tested.count = draft->first_tested;
    draft->first_question = l->questions.count;
    for (uint32_t i = 0; i < call->count; i++) {
        if (call->kids[i]->kind == CORE_READ) {
            VEC_PUSH(l->arena, &l->tested, call->kids[i]->place);
        }
    }
    phi_note_tests(l, draft);
}

void phi_note_clause(Lowering *l, PhiDraft *draft, ScopeMark mark) {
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
static PhiColumn *exported_column(Lowering *l, const PhiDraft *draft, Atom name) {
    VEC_EACH (bindings, &draft->bound) {
        if (!find_binding(bindings, name)) {
            return NULL;
        }
    }
    PhiColumn *column = NEW(l->arena, PhiColumn);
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

static Place *add_column(Lowering *l, Phi *phi, Place **row, const Core *value, PhiColumn *column) {
    *row = *row ? *row : place_new_slot(l, value);
    VEC_PUSH(l->arena, &phi->columns, column);
    return place_child(l, *row, PLACE_ELEMENT, phi->columns.count);
}

Core *phi_finish(Lowering *l, PhiDraft *draft, const Ast *at, Core *value, bool value_is_kept) {
    Phi phi = {0};
    Place *row = NULL;
    for (uint32_t i = 0; draft->bound.count && i < draft->bound.items[0].count; i++) {
        Atom name = draft->bound.items[0].items[i].name;
        PhiColumn *column = exported_column(l, draft, name);
        if (column) {
            scope_bind(l, name, add_column(l, &phi, &row, value, column));
            VEC_LAST(&l->bindings).column = column;
        }
    }
    for (uint32_t i = 0; (row || value_is_kept) && i < draft->tested.count; i++) {
        PhiColumn *column = NEW(l->arena, PhiColumn);
        column->tested = draft->tested.items[i];
        VEC_EACH (binding, &l->bindings) {
            column->is_variable |= binding->place == column->tested;
        }
        VEC_PUSH(l->arena, &l->aliases,
                 (AliasBinding){add_column(l, &phi, &row, value, column), column});
    }
    if (!row && value_is_kept && l->questions.count > draft->first_question) {
        row = place_new_slot(l, value);
    }
    if (!row) {
        return value;
    }
    phi.row = row;
    Core *node = core_wrap(l, CORE_PHI, at, value);
    node->phi = arena_copy(l->arena, &phi, sizeof phi);
    for (uint32_t i = draft->first_question; i < l->questions.count; i++) {
        Question *question = &l->questions.items[i];
        question->phi = question->phi ? question->phi : node->phi;
    }
    row->phi = node->phi;
    node->place = place_child(l, row, PLACE_ELEMENT, 0);
    return node;
}
