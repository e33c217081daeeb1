/* The process room: mailboxes, the dictionary, registered names and behaviours.
 *
 * It plugs into evaluation through table.c. To add a behaviour, write a file such as statem.c that
 * defines a Behaviour (processes.h), and list it and its built-ins in that table.
 *
 * It may touch every room from policy to builtin, and adds roots to solve. This header is all that
 * the rooms after it see. */
#ifndef SOFTCHECK_ENGINE_PROCESS_PROCESS_H
#define SOFTCHECK_ENGINE_PROCESS_PROCESS_H

#include "engine/program/plugin.h"

extern const BuiltinTable process_builtins;
extern const ProcessHooks process_hooks;

void processes_init(Engine *e);
/* Learns the module's registered names, and then checks the callbacks of its behaviours. */
void processes_begin(Engine *e);
/* Runs those callbacks until the state that flows through them has settled. */
void processes_settle(Engine *e);

/* Whether the module is a gen_server, whose state comes round as the arguments of a loop do. */
bool process_is_server(const Engine *e);
/* Whether it is a gen_statem, whose events are not followed. */
bool process_is_statem(const Engine *e);
/* The notices of a closed socket that handle_info/2 has no clause for, though it takes such a
 * socket's data. Sets *callback if there are any. */
Value process_closings_missed(Engine *e, CoreFunction **callback);
/* Of these declared requests, those that the server's callback cannot be proved to take. */
Value process_requests_missed(Engine *e, const ProcessDeclaration *declaration, Value requests);
/* The declared messages or requests that some clause could match. */
Value process_messages_taken(const Engine *e, const ProcessDeclaration *declaration);

#endif
