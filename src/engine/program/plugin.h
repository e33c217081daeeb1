/* The tables through which later rooms plug into evaluation, which does not know them by name.
 * engine.c puts them together. */
#ifndef SOFTCHECK_ENGINE_PROGRAM_PLUGIN_H
#define SOFTCHECK_ENGINE_PROGRAM_PLUGIN_H

#include "engine/program/program.h"

/* These are defined in eval/eval.h, solve/scope.h and target.h. */
typedef struct Call Call;
typedef struct Frame Frame;
typedef struct Scope Scope;
typedef struct Target Target;

/* Takes a call whose arguments have been analysed. It may return NULL for a call that it can say
 * nothing special about, and the function's spec is then used. */
typedef Value BuiltinFunction(Frame *f, const Target *target, Call *call);
/* For a function that code uses as a test: adds an outcome, with a state of its own, for each
 * answer. Returns false, having done nothing, if this call tells it nothing. */
typedef bool BuiltinTest(Frame *f, const Core *call, State *state, State **outcomes);

typedef enum SpecUse {
    NO_SPEC,     /* it checks its own arguments, and always has an answer */
    SPEC_BEHIND, /* the spec is there to fall back on */
    SPEC_FIRST,  /* the arguments are held to the spec before it runs */
} SpecUse;

typedef enum BuiltinTrait {
    BUILTIN_RAISES = 1 << 0,           /* it never returns, on purpose */
    BUILTIN_IS_SELF = 1 << 1,          /* it gives the calling process */
    BUILTIN_REGISTERS = 1 << 2,        /* it gives a name to a process */
    BUILTIN_NAMES_SERVER = 1 << 3,     /* with all its arguments, it starts a named server */
    BUILTIN_STARTS_BEHAVIOUR = 1 << 4, /* `argument`, from the end, is the callback module */
    BUILTIN_WRAPS_TIMEOUT = 1 << 5,    /* it sends {timeout, Ref, Message} */

    BUILTIN_RETURNS_MESSAGE = 1 << 6, /* with its fewest arguments, it returns what it sends */
    BUILTIN_FORMATS = 1 << 7,  /* `argument` is a format string, and its arguments come next */
    BUILTIN_LOGS = 1 << 8,     /* the same, if they are a list; a bad format loses the message */
    BUILTIN_MAY_MISS = 1 << 9, /* it gives `undefined` or `false` for a key that is absent */
    BUILTIN_APPLIES = 1 << 10, /* apply/3 */
    BUILTIN_ECHOES = 1 << 11,  /* it may give back the name that it is given */
    BUILTIN_IN_ANY_CODE = 1 << 12, /* it runs in followed code, whatever its table says */
    BUILTIN_REQUESTS = 1 << 13,    /* its arguments start with a server and a request */
} BuiltinTrait;

/* A library function that the engine works out itself. */
typedef struct Builtin {
    Atom module, name;
    uint8_t fewest, most; /* arguments */
    SpecUse spec_use;
    BuiltinFunction *call; /* NULL if the row is there only for its test or its traits */
    BuiltinTest *test;     /* optional */
    uint16_t traits;       /* BuiltinTrait */
    uint8_t argument;      /* for a function that several rows share: the one that it acts on */
} Builtin;

typedef struct BuiltinTable {
    const Builtin *rows;
    size_t count;
    bool is_for_own_code; /* in followed code, the specs of these functions are used */
} BuiltinTable;

/* The moments in a function's run that matter to the process which runs it. */
typedef struct ProcessHooks {
    void (*before_local_call)(Frame *f, const State *state, const CoreFunction *callee,
                              const Scope *scope);
    void (*before_remote_call)(Frame *f, const Target *callee, const Call *call);
    void (*before_receive)(Frame *f, const State *state, const Core *receive);
    /* The messages of call helpers that the `receive` takes, beside those of its mailbox. */
    Value (*calls_received)(Frame *f, const Core *receive);
    /* The result of a call, if its callee is a call helper; otherwise NULL. */
    Value (*call_helper)(Frame *f, FunctionName callee, Call *call);
    void (*after_clause_match)(Frame *f, const Core *select, const Clause *clause,
                               const State *state);
    /* A proof is sought, and the clauses of a `receive` may leave these messages. */
    void (*after_receive)(Frame *f, const Core *receive, Value left);
    /* A checked function returns `value`. `is_clean`: no fault has been found with that. */
    void (*after_return)(Frame *f, const Core *tail, Value value, const State *state,
                         bool is_clean);
    /* The -callback that the function implements; NULL if there is none. */
    const Spec *(*callback_of)(Engine *e, const CoreFunction *function);
} ProcessHooks;

typedef struct Plugins {
    const BuiltinTable *builtins[2];
    const ProcessHooks *process;
    /* Sees each call that the module makes of a function with code: `local`, or else `target`. */
    void (*before_call)(Frame *f, const CoreFunction *local, const Target *target, Call *call);
} Plugins;

/* How type inference borrows the evaluation of expressions, which then finds no faults. */
typedef struct InferenceHooks {
    void *data; /* for `call` */
    /* Stands in for each call of the module's own code. `captured` is NULL for a named function. */
    Value (*call)(void *data, Frame *f, CoreFunction *function, Value captured, Call *call);
    /* Learns that only `kept` of a node's value goes on. False if nothing of the state is left. */
    bool (*narrow)(Frame *f, const Core *node, Value kept, State *state);
    /* May say more of what a call by module and name has returned. */
    Value (*sharpen)(Frame *f, FunctionName callee, const Call *call, Value result);
} InferenceHooks;

#endif
