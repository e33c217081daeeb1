/* Gen (Nyström 2003, section 5.6): from declared types to values.
 *
 * It is lazy. A named type becomes one TERM_DECLARED, which is unfolded, once, when something looks
 * inside it. The same type gives the same value, so a value generated from a type matches that type
 * at a glance. */
#ifndef SOFTCHECK_VALUE_GEN_H
#define SOFTCHECK_VALUE_GEN_H

#include "value/domain.h"

/* `variables` has a value for each of the type's variables, and may be NULL if it has none. */
Value gen_type(Domain *d, const Type *type, const Value *variables);

/* What a TERM_DECLARED stands for, or a TERM_ABSTRACT's representation. */
Value gen_unfold(Domain *d, const Term *term);

/* A field's declared type; unknown if it has none. */
Value gen_field(Domain *d, const RecordDefinition *record, uint32_t index);
/* The head of a record's terms. Their first part is the record's name. */
TermHead gen_record_head(Domain *d, const RecordDefinition *record);

/* A spec's variable while its own function is checked: it matches only itself. */
Value gen_parameter(Domain *d, const TypeVariable *variable);
/* The most that a spec's variable can stand for: its bound, or anything. */
Value gen_widest(Domain *d, const TypeVariable *variable);
/* A spec's variable while a call is matched against it. */
Value gen_meta(Domain *d, uint32_t index);
/* Replaces each TERM_META. What is rebuilt on the way gets an origin of its own for `site`. */
Value gen_substitute(Domain *d, Value type, const Value *variables, OriginId site);

/* Whether two TERM_ABSTRACTs are of one type, which two sources may each define. */
bool gen_same_definition(const Term *a, const Term *b);

typedef enum Variance { VARIES_WITH = 1, VARIES_AGAINST = 2 } Variance;

/* How a type depends on one of its parameters: either, both or neither of those. */
Variance gen_variance(Domain *d, const TypeDefinition *definition, uint32_t index);
/* The same, for a type and one of the variables in it. */
Variance gen_variance_in(Domain *d, const Type *type, uint32_t index);

#endif
