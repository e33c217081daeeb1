/* Signatures and their variables.
 *
 * Erlang's specs use variables both to name types (`when L :: [T]`) and for polymorphism. A first
 * walk counts where each variable occurs, as if the aliases were expanded, and so tells the two
 * uses apart. Translation then builds each alias once and shares it. An alias that is recursive, or
 * large, becomes a definition, so the expanded type stays finite and small. */
#include "interface/reading.h"

enum { LARGEST_SHARED_ALIAS = 1000, FEW_VARIABLES = 12 };

/* The parameters of a fun that is passed in count as IN_RESULT, because the specified function
 * supplies their values. */
typedef enum Side { IN_PARAMETERS, IN_RESULT } Side;

typedef struct Variable {
    Atom name;
    const Ast *constraint; /* NULL if it has none */
    bool is_alias, is_polymorphic;
    bool is_open;           /* the walk is inside its constraint */
    uint8_t occurrences[2]; /* on each Side, counted up to 2 */
    uint32_t index;         /* if polymorphic */
    /* Of an alias */
    const Type *type;
    uint64_t size;
    TypeDefinition *definition;
} Variable;

struct Variables {
    VEC(Variable *) all;
    IntMap *by_name; /* once there are more than a few */
    VEC(TypeVariable) polymorphic;
};

static bool is_erlang_syntax(const Reading *r) {
    return !r->in_side_car || r->form->flags & AST_ERLANG_SYNTAX;
}

static Variable *find_variable(const Variables *variables, Atom name) {
    if (variables->by_name) {
        return intmap_get_pointer(variables->by_name, name);
    }
    VEC_EACH (each, &variables->all) {
        if ((*each)->name == name) {
            return *each;
        }
    }
    return NULL;
}

static Variable *variable_named(Reading *r, Atom name) {
    Variables *variables = r->variables;
    Variable *variable = find_variable(variables, name);
    if (variable) {
        return variable;
    }
    variable = NEW(r->arena, Variable);
    variable->name = name;
    VEC_PUSH(r->arena, &variables->all, variable);
    if (variables->by_name) {
        intmap_put_pointer(variables->by_name, name, variable);
    } else if (variables->all.count > FEW_VARIABLES) {
        variables->by_name = intmap_new(r->arena);
        VEC_EACH (each, &variables->all) {
            intmap_put_pointer(variables->by_name, (*each)->name, *each);
        }
    }
    return variable;
}

static bool has_variables(const Ast *ast) {
    bool found = ast->kind == AST_VARIABLE && ast->atom != ATOM_underscore;
    for (uint32_t i = 0; i < ast->count && !found; i++) {
        found = ast->kids[i] && has_variables(ast->kids[i]);
    }
    return found;
}

/* Whether a constraint names a type instead of bounding a variable. It does if its type has
 * variables, or if it is Erlang's `::` with any type but term(). */
static bool makes_alias(const Reading *r, const Ast *constraint) {
    const Ast *type = constraint->kids[0];
    bool may_be_bound = !is_erlang_syntax(r) || constraint->flags & AST_SUBTYPE;
    return may_be_bound ? has_variables(type) : !names_top(r, type);
}

static void read_constraint(Reading *r, const Ast *constraint) {
    Variable *variable = variable_named(r, constraint->atom);
    const Ast *type = constraint->kids[0];
    if (variable->constraint && !is_erlang_syntax(r)) {
        fault_duplicate(r, constraint->span, variable->constraint->span, "this variable's bound");
    }
    if (!variable->constraint || (!variable->is_alias && is_erlang_syntax(r))) {
        bool is_itself = type->kind == AST_VARIABLE && type->atom == variable->name;
        variable->constraint = is_itself ? NULL : constraint;
        variable->is_alias = !is_itself && makes_alias(r, constraint);
    }
}

static void count_occurrences(Reading *r, const Ast *ast, Side side, uint32_t depth) {
    if (ast->kind != AST_VARIABLE) {
        for (uint32_t i = 0; i < ast->count; i++) {
            if (ast->kids[i]) {
                bool is_handed_back = ast->kind == AST_TYPE_FUN && i == 0;
                count_occurrences(r, ast->kids[i], is_handed_back ? IN_RESULT : side, depth + 1);
            }
        }
        return;
    }
    Variable *variable = ast->atom == ATOM_underscore ? NULL : variable_named(r, ast->atom);
    if (!variable || variable->is_open || variable->occurrences[side] == 2) {
        return;
    }
    variable->occurrences[side]++;
    if (variable->is_alias && depth < TYPE_MAX_DEPTH) {
        variable->is_open = true;
        count_occurrences(r, variable->constraint->kids[0], side, depth + 1);
        variable->is_open = false;
    }
}

/* In Erlang's syntax, a variable is polymorphic only if it occurs in an argument and at least once
 * more. */
static void classify(Reading *r, Variable *variable) {
    uint32_t given = variable->occurrences[IN_PARAMETERS];
    uint32_t total = given + variable->occurrences[IN_RESULT];
    if (!total && variable->constraint && !is_erlang_syntax(r)) {
        fault(r, variable->constraint->span, "variable %s has a bound but is not used",
              atom_name(r->atoms, variable->name));
    }
    if (variable->is_alias || (is_erlang_syntax(r) ? !given || total < 2 : !total)) {
        return;
    }
    const Ast *bound = variable->constraint ? variable->constraint->kids[0] : NULL;
    variable->is_polymorphic = true;
    variable->index = r->variables->polymorphic.count;
    VEC_PUSH(
        r->arena, &r->variables->polymorphic,
        (TypeVariable){variable->name, bound && !names_top(r, bound) ? translate(r, bound) : NULL});
}

Signature translate_signature(Reading *r, const Ast *ast) {
    Variables variables = {0};
    r->variables = &variables;
    for (uint32_t i = 2; i < ast->count; i++) {
        read_constraint(r, ast->kids[i]);
    }
    count_occurrences(r, ast->kids[0], IN_PARAMETERS, 0);
    count_occurrences(r, ast->kids[1], IN_RESULT, 0);
    VEC_EACH (variable, &variables.all) {
        classify(r, *variable);
    }
    const Type **parameters = NEW_ARRAY(r->arena, const Type *, ast->kids[0]->count);
    for (uint32_t i = 0; i < ast->kids[0]->count; i++) {
        parameters[i] = translate(r, ast->kids[0]->kids[i]);
    }
    const Type *result = translate(r, ast->kids[1]);
    r->variables = NULL;
    return (Signature){parameters, result, variables.polymorphic.count, variables.polymorphic.items,
                       ast->span};
}

static const Type *type_variable(Reading *r, Span span, Atom name, uint32_t index) {
    Type *type = type_new(r, TYPE_VARIABLE, span, 0);
    type->name = name;
    type->index = index;
    type->has_variables = true;
    return type;
}

/* Makes the alias a named type, whose parameters are all of the signature's variables. */
static const Type *name_alias(Reading *r, Variable *alias, Span span) {
    uint32_t arity = r->variables->polymorphic.count;
    if (!alias->definition) {
        alias->definition = NEW(r->arena, TypeDefinition);
        *alias->definition = (TypeDefinition){.module = r->interface->module,
                                              .name = alias->name,
                                              .arity = arity,
                                              .nature = NATURE_ALIAS,
                                              .span = alias->constraint->span};
        VEC_PUSH(r->arena, &r->definitions, alias->definition);
    }
    Type *type = type_new(r, TYPE_NAMED, span, arity);
    type->module = r->interface->module;
    type->name = alias->name;
    type->definition = alias->definition;
    for (uint32_t i = 0; i < arity; i++) {
        type_set_kid(type, i, type_variable(r, span, r->variables->polymorphic.items[i].name, i));
    }
    return type;
}

static void build_alias(Reading *r, Variable *alias) {
    uint64_t before = r->size;
    alias->is_open = true;
    alias->type = translate(r, alias->constraint->kids[0]);
    alias->is_open = false;
    if (alias->definition || r->size - before > LARGEST_SHARED_ALIAS) {
        const Type *body = alias->type;
        r->size = before;
        alias->type = name_alias(r, alias, body->span);
        alias->definition->body = body;
    }
    alias->size = r->size - before;
}

static const Type *translate_alias(Reading *r, Variable *alias, Span span) {
    if (alias->is_open) {
        return name_alias(r, alias, span);
    }
    if (alias->type) {
        r->size += alias->size;
    } else if (r->depth < TYPE_MAX_DEPTH) {
        build_alias(r, alias);
    } else {
        fault(r, span, "these constraints nest deeper than the limit of %d", TYPE_MAX_DEPTH)
            ->blocks_check = true;
        alias->type = type_unknown(r, span);
    }
    return alias->type;
}

static void count_mentions(IntMap *counts, const Ast *ast) {
    if (ast->kind == AST_VARIABLE) {
        intmap_put(counts, ast->atom, intmap_get(counts, ast->atom) + 1);
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (ast->kids[i]) {
            count_mentions(counts, ast->kids[i]);
        }
    }
}

static bool stands_twice_in_form(Reading *r, Atom variable) {
    if (!r->mentions) {
        r->mentions = intmap_new(r->arena);
        count_mentions(r->mentions, r->form);
    }
    return intmap_get(r->mentions, variable) > 1;
}

/* Outside a signature, only a type's parameters are bound. */
static const Type *translate_parameter(Reading *r, const Ast *ast) {
    const Ast *parameters = r->form->kind == AST_TYPE_DECLARATION ? r->form->kids[1] : NULL;
    const char *name = atom_name(r->atoms, ast->atom);
    uint32_t count = parameters ? parameters->count : 0;
    for (uint32_t i = 0; i < count; i++) {
        if (parameters->kids[i]->atom == ast->atom) {
            return type_variable(r, ast->span, ast->atom, i);
        }
    }
    /* The compiler lets an unbound variable pass if it stands twice. */
    bool is_legal = *name == '_' || (is_erlang_syntax(r) && stands_twice_in_form(r, ast->atom));
    if (!is_legal) {
        Guess guess = guess_for(r, ast->atom);
        for (uint32_t i = 0; i < count && fault_deserves_help(r); i++) {
            guess_offer(&guess, parameters->kids[i]->atom, 0);
        }
        fault_suggest(r, fault(r, ast->span, "type variable %s is unbound", name),
                      guess.speller.best);
    }
    return type_unknown(r, ast->span);
}

const Type *translate_variable(Reading *r, const Ast *ast) {
    if (ast->atom == ATOM_underscore) {
        return type_unknown(r, ast->span);
    }
    if (!r->variables) {
        return translate_parameter(r, ast);
    }
    Variable *variable = find_variable(r->variables, ast->atom);
    if (variable && variable->is_alias) {
        return translate_alias(r, variable, ast->span);
    }
    if (variable && variable->is_polymorphic) {
        return type_variable(r, ast->span, variable->name, variable->index);
    }
    return variable && variable->constraint ? translate(r, variable->constraint->kids[0])
                                            : type_unknown(r, ast->span);
}
