/* Macros: their definitions, and their expansion in a form.
 *
 * As in Erlang's own preprocessor, arguments are substituted unexpanded and the result is read
 * again. Nothing recurses: an expansion is put in front of the tokens still to be read. It always
 * ends, because each `?` knows the macros it came through, and because work is counted. */
#ifndef SOFTCHECK_SYNTAX_MACROS_H
#define SOFTCHECK_SYNTAX_MACROS_H

#include "base/intmap.h"
#include "syntax/nesting.h"
#include "syntax/parse.h"

enum { NO_PARAMETERS = -1 };

typedef struct Macro Macro;
struct Macro {
    int arity;
    const Token *body; /* a variable's `argument` is the number of its parameter, from 1 */
    uint32_t length;
    Span span;
    const Macro *next; /* of the same name */
};

typedef struct Expansion {
    const Macro *macro;
    uint32_t outer, depth;
} Expansion;

/* What the predefined macros stand for. */
typedef struct Predefined {
    Atom module;
    bool module_declared;
    const char *file;
    int64_t line_shift; /* set by -file */
    int release;
    bool maybe_expr, compr_assign;
} Predefined;

typedef struct Macros {
    AtomTable *atoms;
    Arena *arena;
    Nesting *nesting;
    IntMap *table; /* name to Macro */
    Predefined predefined;
    IntMap *reported;  /* the names of undefined macros that have had their error */
    bool missing_some; /* an include failed, which explains any undefined macro */
    size_t work;       /* tokens handled in expansions so far */
    Fault fault;
    Remedies remedies;

    /* Of the form that was expanded last */
    VEC(Fault) absences; /* one for each stand-in; only a macro's first has a message */

    /* Reused from form to form */
    Tokens unread, output, replacement;
    VEC(Expansion) expansions;
    VEC(MacroArgument) arguments;
} Macros;

bool macro_is_defined(const Macros *macros, Atom name);
void macro_undefine(Macros *macros, Atom name);

/* These return false with the reason in macros->fault. */

/* Defines a macro from the whole of a -define form. */
bool macro_define(Macros *macros, const Form *form);

/* Defines a macro without parameters, as -D does. */
bool macro_define_as(Macros *macros, Atom name, const Token *body, uint32_t length);

/* Replaces the form by its expansion, which lasts until the next call. A macro that is not
 * defined is no failure here: it leaves a stand-in (see stand_in.h), and one of the `absences`. */
bool macros_expand(Macros *macros, Form *form);

/* Between the files of this module */

bool macros_fail(Macros *macros, Span span, const char *format, ...) PRINTF_LIKE(3);
bool macro_is_predefined(Atom name);

#endif
