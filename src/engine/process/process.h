/* The process room: mailboxes, the dictionary, registered names, behaviours and tables.
 *
 * It plugs into evaluation through table.c. To add a behaviour, write a file such as supervisor.c
 * that defines a Behaviour (processes.h), and list it and its built-ins in that table.
 *
 * It may touch every room from policy to builtin, and adds roots to solve. This header is all that
 * the rooms after it see. */
#ifndef SOFTCHECK_ENGINE_PROCESS_PROCESS_H
#define SOFTCHECK_ENGINE_PROCESS_PROCESS_H

#include "engine/eval/eval.h"

extern const BuiltinTable process_builtins;
extern const ProcessHooks process_hooks;

/* A result of a callback, which has a state as its element `index`. */
typedef struct MadeState {
    Context *context;
    const Core *tail;
    uint32_t index;
} MadeState;

typedef VEC(MadeState) MadeStates;

/* A lapse (eval/topic.h) that shows in the module as a whole, and not in one run of a function. */
typedef struct Lapse {
    Demand demand; /* its topic, and what the words for that need */
    Value value;
    const CoreFunction *function;
    Span span;
    bool may_be_meant;
} Lapse;

typedef VEC(Lapse) Lapses;

void processes_init(Engine *e);
/* Learns the module's registered names, and then checks the callbacks of its behaviours. */
void processes_begin(Engine *e);
/* Runs those callbacks until the state that flows through them has settled. */
void processes_settle(Engine *e);

/* Whether the module is a gen_server, a gen_statem or a gen_event handler, whose state comes round
 * as the arguments of a loop do. */
bool process_is_server(const Engine *e);
/* Whether the function has a `receive`, and comes back to it. */
bool process_is_loop(Engine *e, const CoreFunction *function);
/* The module's +state; NULL if it has none. */
const ProcessDeclaration *process_declared_state(const Engine *e);
const MadeStates *process_made_states(const Engine *e);
/* Whether the head of some callback has a pattern for a state of this form. */
bool process_expects_state(Engine *e, Value state);
/* The declaration that gave a call or a message its value; NULL if none did. */
const ProcessDeclaration *process_declaration_behind(const Engine *e, const Core *node);

Lapses process_lapses(Engine *e);
/* Whether the declared messages are for the module's server. If one callback takes them all, sets
 * *callback to that. */
bool process_server_takes(Engine *e, const ProcessDeclaration *declaration,
                          const CoreFunction **callback);
/* Of these declared requests, those that the server's callback cannot be proved to take. */
Value process_requests_missed(Engine *e, const ProcessDeclaration *declaration, Value requests);
/* The declared messages or requests that some clause could match. */
Value process_messages_taken(const Engine *e, const ProcessDeclaration *declaration);

#endif
