/* Escripts: programs whose file need not be called .erl. */
#ifndef SOFTCHECK_PROJECT_ESCRIPT_H
#define SOFTCHECK_PROJECT_ESCRIPT_H

typedef enum EscriptKind {
    ESCRIPT_NONE,
    ESCRIPT_SOURCE,
    ESCRIPT_PACKED, /* it holds compiled code, as `rebar3 escriptize` makes it */
} EscriptKind;

/* An escript is called .escript, or its `#!` line names the escript program. */
EscriptKind escript_kind(const char *path);

#endif
