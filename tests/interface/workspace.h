/* What the interface tests share: a scratch folder, a library over it, and results as strings. */
#ifndef SOFTCHECK_TESTS_INTERFACE_WORKSPACE_H
#define SOFTCHECK_TESTS_INTERFACE_WORKSPACE_H

#include "interface/setup.h"

#include <criterion/criterion.h>

typedef struct Workspace {
    Arena arena;
    AtomTable *atoms;
    const char *folder; /* also the working folder */
    LibraryOptions options;
    Library *library; /* opened on first use, so a test sets the options first */
    const Interface *interface;
    Findings findings;
} Workspace;

/* Each test runs in a process of its own. */
extern Workspace workspace;

void workspace_start(void);
void workspace_end(void);

/* Makes the folders on the way too. */
void workspace_write(const char *path, const char *text);
/* Lists a file as a module under check. */
void workspace_list(const char *path);
/* Makes an OTP 25 in otp/, with no modules yet, and has the library use it. */
void workspace_install_otp(void);
Library *workspace_library(void);
Atom workspace_atom(const char *name);

/* Builds the interface of m.erl and m.spec, either of which may be NULL. Returns its faults. */
const char *faults_of(const char *source, const char *side_car);
/* The findings as `file:line: message`, with `(help)` if any and `!` if they block, a line each. */
const char *faults_shown(void);

/* The body of `-type t() :: TYPE.` in a source, or of `-type t() = TYPE.` in a .spec. */
const char *inline_type(const char *type);
const char *side_car_type(const char *type);

#define EXPECT(actual, expected)                                                                   \
    do {                                                                                           \
        const char *actual_ = (actual);                                                            \
        cr_assert_str_eq(actual_, expected, "got:\n%s\nexpected:\n%s", actual_, expected);         \
    } while (0)

/* show_type.c. TYPE_UNKNOWN is `?`, and a list that is not empty is `[element...|end]`. */
const char *type_shown(const Type *type);
const char *spec_shown(const Spec *spec);

#endif
