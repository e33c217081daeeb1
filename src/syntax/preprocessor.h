/* The state of reading one Erlang module, and the directives that change it. */
#ifndef SOFTCHECK_SYNTAX_PREPROCESSOR_H
#define SOFTCHECK_SYNTAX_PREPROCESSOR_H

#include "syntax/macros.h"
#include "syntax/parse.h"
#include "syntax/reader.h"

typedef struct OpenFile {
    Scanner scanner;
    uint32_t outer_conditionals; /* those open when it was included */
    /* What -file has said */
    const char *name;
    int64_t line_shift;
    bool generated;
} OpenFile;

typedef struct Conditional {
    Span span;
    bool active;
    bool settled; /* no later branch can be taken */
    bool has_else;
    bool is_guess; /* it, or one around it, rests on an undecided macro */
} Conditional;

typedef struct Preprocessor {
    Reader reader;
    Macros macros;
    const ParseOptions *options;
    VEC(OpenFile) files; /* the module, then the includes being read */
    VEC(Conditional) conditionals;
    size_t included_bytes;
} Preprocessor;

void preprocessor_open(Preprocessor *preprocessor, const Source *source);

/* Closes the innermost file, at its end. */
void preprocessor_close(Preprocessor *preprocessor);

/* Whether forms are being read, not passed over in a branch that is not taken. */
bool preprocessor_is_active(const Preprocessor *preprocessor);

/* False if there is no such feature of the language. */
bool preprocessor_set_feature(Preprocessor *preprocessor, Atom feature, bool is_enabled);

/* Reports the macros that the last expansion lacked. False if it lacked none. */
bool preprocessor_report_absences(Preprocessor *preprocessor);

/* Whether `-name` opens, continues or closes a conditional. */
bool directive_is_conditional(Atom name);

/* Obeys the form `-name ...` if it is a directive that acts before macros are expanded. */
bool directive_obey(Preprocessor *preprocessor, Form *form);

/* Takes note of -module, -file and -feature. False if the attribute has served its purpose. */
bool directive_observe(Preprocessor *preprocessor, const Ast *attribute);

#endif
