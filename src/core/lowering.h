/* What the files of the lowering stage share. Nothing outside src/core includes this. */
#ifndef SOFTCHECK_CORE_LOWERING_H
#define SOFTCHECK_CORE_LOWERING_H

#include "base/intmap.h"
#include "core/core.h"

enum { BINDING_CHAINS = 1024 };

typedef VEC(Core *) Cores;

typedef struct Capture {
    uint32_t binding;
    Place *outside;
} Capture;

/* The function or fun that is being lowered. */
typedef struct FunctionScope {
    struct FunctionScope *outer;
    CoreFunction *function;
    uint32_t next_slot;
    uint32_t first_alias;
    VEC(Capture) captures;
} FunctionScope;

typedef struct Binding {
    Atom name;
    Place *place;
    FunctionScope *owner;
    PhiColumn *column; /* if clauses bound it */
    Span span;         /* of the pattern that bound it, if that is known */
    uint32_t earlier;  /* 1 + the index of the binding before it in its chain, or 0 */
} Binding;

typedef struct AliasBinding {
    const Place *alias;
    PhiColumn *column;
} AliasBinding;

typedef struct Question {
    const Core *condition;
    Phi *phi; /* of the value that its answer chose, once there is one */
} Question;

typedef struct ScopeMark {
    uint32_t bindings, aliases, slots;
} ScopeMark;

typedef struct Lowering {
    Arena *arena;
    const LowerRequest *request;
    Findings *findings;
    CoreModule *module;
    IntMap *imports;             /* name and arity to module */
    IntMap *imported_records;    /* name to module */
    IntMap *record_declarations; /* name to Ast */
    bool loads_nifs;

    FunctionScope *scope;
    VEC(Binding) bindings;
    uint32_t latest[BINDING_CHAINS]; /* by atom, modulo this: 1 + the index of a binding, or 0 */
    VEC(AliasBinding) aliases;
    VEC(const Place *) tested; /* the places tested by the conditions lowered so far */
    VEC(Question) questions;
    const Ast *definition; /* of the named function in hand */
    uint16_t inherited_flags;
    bool in_guard;
    uint32_t default_depth; /* of record defaults within record defaults */
} Lowering;

/* node.c */
Core *core_new(Lowering *l, CoreKind kind, const Ast *at, uint32_t count);
Core *core_of(Lowering *l, CoreKind kind, const Ast *at, const Cores *kids);
Core *core_wrap(Lowering *l, CoreKind kind, const Ast *at, Core *kid);
Core *core_pair(Lowering *l, CoreKind kind, const Ast *at, Core *left, Core *right);
Core *core_atom(Lowering *l, const Ast *at, Atom atom);
Core *core_integer(Lowering *l, const Ast *at, int64_t integer);
Core *core_kinds(Lowering *l, const Ast *at, Kinds kinds);
Core *core_read(Lowering *l, const Ast *at, Place *place);
/* Stores the value in a new slot. */
Core *core_let(Lowering *l, const Ast *at, Core *value);
/* The value itself if it has a place, or else a CORE_LET of it. */
Core *core_placed(Lowering *l, const Ast *at, Core *value);
/* One condition for all of them; NULL if there are none. */
Core *core_all(Lowering *l, const Ast *at, const Cores *conditions);
/* Reports what the compiler would refuse, and returns a stand-in. */
Core *core_faulty(Lowering *l, const Ast *at, const char *format, ...) PRINTF_LIKE(3);
const char *lowering_name(const Lowering *l, Atom atom);

/* scope.c */
ScopeMark scope_mark(const Lowering *l);
void scope_restore(Lowering *l, ScopeMark mark);
void scope_bind(Lowering *l, Atom name, Place *place);
/* NULL unless the variable has one of the bindings from `first_binding` on. */
Place *scope_find(Lowering *l, Atom name, uint32_t first_binding);
/* The variable's binding, without counting that as a use; NULL if it has none. */
const Binding *scope_peek(const Lowering *l, Atom name);
/* Notes that a condition tests this operand, and gives it its aliases. */
Core *scope_tested(Lowering *l, Core *operand);
Place *place_new_slot(Lowering *l, const Core *source);
Place *place_child(Lowering *l, Place *parent, PlaceKind kind, uint32_t index);
Place *place_key(Lowering *l, Place *parent, const Core *key);

/* constant.c. Each returns NULL or false if the expression is not such a constant. */
bool constant_integer(const Ast *ast, int64_t *integer);
Core *lower_constant(Lowering *l, const Ast *ast);
bool core_is_key_constant(const Core *node);

/* pattern.c */
typedef struct Pattern {
    Cores conditions;       /* what the shape cannot say; they run after it */
    uint32_t first_binding; /* earlier variables are shadowed, not compared */
    bool looks_at_elements;
} Pattern;

/* Binds the pattern's variables and returns its shape, or NULL if it has no constraint. */
Core *lower_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern);
/* Adds to `tests` the conditions under which the value at `place` matches. */
void lower_pattern(Lowering *l, const Ast *ast, Place *place, Pattern *pattern, Cores *tests);
void pattern_finish(Lowering *l, const Ast *at, Place *place, Core *shape, Pattern *pattern,
                    Cores *tests);
Core *shape_or_wildcard(Lowering *l, const Ast *at, Core *shape);
/* Binds the pattern's variables to unknown values, and makes the match undecided. */
void pattern_give_up(Lowering *l, const Ast *ast, Pattern *pattern);

/* binary.c */
Core *lower_binary(Lowering *l, const Ast *ast);
Core *lower_binary_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern);

/* record.c */
Core *lower_record(Lowering *l, const Ast *ast);
Core *lower_record_access(Lowering *l, const Ast *ast);
Core *lower_record_index(Lowering *l, const Ast *ast);
Core *lower_record_info(Lowering *l, const Ast *call);
Core *lower_record_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern);
/* The shape of any record of that name; NULL if there is no such record. */
Core *record_shape_named(Lowering *l, const Ast *at, Atom module, Atom name);

/* expression.c */
Core *lower_expression(Lowering *l, const Ast *ast);
Core *lower_body(Lowering *l, const Ast *group);
/* A node whose children are ast's children from `first` on. */
Core *lower_operands(Lowering *l, CoreKind kind, const Ast *ast, uint32_t first);

/* condition.c */
Core *lower_guard(Lowering *l, const Ast *alternatives);
Core *lower_filter(Lowering *l, const Ast *ast);
/* NULL if the operator, or the function of `erlang`, is not a condition. */
Core *lower_condition_operator(Lowering *l, const Ast *ast, Atom op, uint32_t first);
Core *lower_type_test(Lowering *l, const Ast *call, Atom name);

/* call.c */
Core *lower_call(Lowering *l, const Ast *ast);
Core *lower_operator(Lowering *l, const Ast *ast);
Core *lower_fun_name(Lowering *l, const Ast *ast);
/* For code that is not lowered: the functions that it names may be called with anything. */
void note_unseen_calls(Lowering *l, const Ast *ast);

/* select.c */
Core *select_new(Lowering *l, SelectKind kind, const Ast *at, const Cores *subjects);
void select_add_clause(Lowering *l, Core *select, const Ast *at, Core *test, Core *body);
/* Matches one pattern against a value, and leaves its variables bound. */
Core *lower_binding(Lowering *l, SelectKind kind, const Ast *at, const Ast *ast, Core *value,
                    uint32_t first_binding);
Core *lower_match(Lowering *l, const Ast *ast);
Core *lower_case(Lowering *l, const Ast *ast);
Core *lower_if(Lowering *l, const Ast *ast);
Core *lower_receive(Lowering *l, const Ast *ast);
Core *lower_try(Lowering *l, const Ast *ast);
Core *lower_catch(Lowering *l, const Ast *ast);
Core *lower_maybe(Lowering *l, const Ast *ast);
/* Lowers the clauses of a function or a fun into the current scope's function. */
Core *lower_head(Lowering *l, const Ast *ast, const Cores *preamble);

/* phi.c */
typedef VEC(Binding) Bindings;

/* Gathers what a phi needs while the clauses of a select are lowered. */
typedef struct PhiDraft {
    uint32_t outer_slots, first_tested, first_question;
    VEC(const Place *) tested;
    VEC(Bindings) bound; /* by clause */
} PhiDraft;

PhiDraft phi_begin(const Lowering *l);
/* Takes note of the outer places tested since the draft was begun or last took note. */
void phi_note_tests(Lowering *l, PhiDraft *draft);
/* Takes note of the variables that a call passes, since its callee may test them. */
void phi_note_arguments(Lowering *l, PhiDraft *draft, const Core *call);
/* Takes note of a condition or a subject that narrowing a place would not remember. */
void phi_note_question(Lowering *l, const Core *condition);
/* Takes note of the variables bound since `mark`, at the end of a clause. */
void phi_note_clause(Lowering *l, PhiDraft *draft, ScopeMark mark);
/* Binds the variables that every clause binds, and returns the value with or without a phi. */
Core *phi_finish(Lowering *l, PhiDraft *draft, const Ast *at, Core *value, bool value_is_kept);

/* rebinding.c. Call these before the patterns are lowered. */
void look_for_rebinding_in_match(Lowering *l, const Ast *match);
void look_for_rebinding_in_clauses(Lowering *l, const Ast *subject, const Ast *clauses);

/* comprehension.c */
Core *lower_comprehension(Lowering *l, const Ast *ast);

/* function.c */
CoreFunction *function_new(Lowering *l, const Ast *ast, CoreFunction *owner);
void lower_function(Lowering *l, CoreFunction *function, const Ast *ast);
Core *lower_fun(Lowering *l, const Ast *ast);
void note_callee(Lowering *l, CoreFunction *callee);

/* attributes.c */
void read_imports(Lowering *l, const Ast *attribute);
void read_function_attribute(Lowering *l, const Ast *attribute);

/* call_graph.c */
void find_components(Arena *arena, CoreModule *module);

#endif
