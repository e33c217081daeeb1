/* The grammars' longer actions: nodes that take more than adopting children, and the checks that a
 * grammar cannot make, or makes only with a poor message. `first` is the phrase's first token. */
#ifndef SOFTCHECK_SYNTAX_RULES_H
#define SOFTCHECK_SYNTAX_RULES_H

#include "syntax/builder.h"

/* Joins the string tokens from `first` on. */
void rule_string(Builder *builder, TokenIndex first);
void rule_binary_sigil(Builder *builder, TokenIndex first);

/* Builds a list or a union, and splices in a tail or an alternative that is one too. */
void rule_flat(Builder *builder, AstKind kind, TokenIndex first);

void rule_record_name(Builder *builder, TokenIndex first, TokenIndex name);
void rule_map_comprehension_head(Builder *builder, TokenIndex first);
void rule_generator(Builder *builder, AstKind kind, TokenIndex first, TokenIndex arrow);
void rule_filter(Builder *builder);

/* Gathers clauses or signatures, which must agree in arity and in the name that each holds as its
 * literal for the time being. */
void rule_clauses(Builder *builder, AstKind kind, TokenIndex first);

/* A spec whose name is the token `name`, which `/Arity` may follow. */
void rule_spec(Builder *builder, AstKind kind, TokenIndex first, TokenIndex name);

void rule_expect_underscore(Builder *builder, TokenIndex variable);
void rule_parenthesised_type(Builder *builder, TokenIndex first);
void rule_subtype_constraint(Builder *builder, TokenIndex first, TokenIndex variable);

#endif
