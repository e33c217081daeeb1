/* The library functions that lowering knows by name, because they shape the core language itself.
 * What a function does with values is for the engine's built-ins and for stdlib-specs/. */
#ifndef SOFTCHECK_CORE_LIBRARY_FORMS_H
#define SOFTCHECK_CORE_LIBRARY_FORMS_H

#include "base/atom.h"

typedef enum LibraryForm {
    FORM_PLAIN_CALL,
    /* A selector names a part of its last argument, so a test of its result narrows that. */
    FORM_SELECTS_HEAD,
    FORM_SELECTS_TAIL,
    FORM_SELECTS_ELEMENT,
    FORM_SELECTS_KEY,
    FORM_TESTS_KEY, /* another name for is_map_key/2 */
    /* One of OTP's parse transforms reads its argument as a query, and not as code. */
    FORM_QUERY,
    FORM_QUERY_OF_FUN, /* the same, if that argument is a fun written in place */
    FORM_LOADS_NIFS,
    FORM_STANDS_FOR_NIF,
    FORM_RAISES,
} LibraryForm;

LibraryForm core_library_form(Atom module, Atom name, uint32_t arity);

/* Whether a function of `erlang` with this name needs no module in front. */
bool core_is_auto_imported(const char *name);

#endif
