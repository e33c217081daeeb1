/* gen_statem.
 *
 * A machine's data often differs from state to state, so each state has a store variable for its
 * own. With `handle_event_function`, the states are the atoms in the heads of handle_event/4, and
 * one more for all the others. */
#ifndef SOFTCHECK_ENGINE_PROCESS_STATEM_H
#define SOFTCHECK_ENGINE_PROCESS_STATEM_H

#include "engine/process/server.h"

typedef struct MachineState {
    Atom name; /* NO_ATOM for all the others */
    CoreFunction *callback;
    Value names; /* that it stands for; a store variable for the others */
    Variable data;
    bool has_roots;
    bool is_entered; /* by some transition, and not just to be checked */
    Variable *others;
    Value own_messages, caused; /* that it has a root for */
} MachineState;

typedef VEC(MachineState) MachineStates;

typedef struct Machine {
    IntMap *states; /* unit to MachineStates */

    Value exported;         /* the states that have a function; NULL if any will do */
    Value undeclared_types; /* of the events that may come with any content */
    Variable caused;        /* pairs of type and content, of its own timeouts and inserted events */
    Value from_outside;     /* the data that is given to enter_loop; or NULL */
} Machine;

/* statem_states.c */

Machine *machine_of(Engine *e);
MachineStates *machine_states(Engine *e, const CoreModule *code);
bool machine_has_mode(const CoreModule *code, Atom mode);
/* Whether there may be `enter` calls. */
bool machine_may_enter(const CoreModule *code);
/* Whether code that cannot be seen may have states of the machine. */
bool machine_may_hand_over(const CoreModule *code);
/* Those of the names that are this state's. */
Value names_in_state(Engine *e, const MachineState *state, Value names);
/* The type of the events that bring such messages, with a From for this reply. */
Value event_type(Engine *e, ProcessAspect aspect, const Type *reply);
Value event_row(Domain *d, const MachineState *state, Value type, Value content, Value names,
                Value data);
/* What the state does with the events, whatever its data. */
Reception state_reception(Engine *e, const MachineState *state, Value type, Value contents);
/* What all the states do with them together. */
Reception machine_reception(Engine *e, const CoreModule *code, Value type, Value contents);

/* statem_results.c */

/* One result, taken apart. A part that it does not have is NULL. */
typedef struct Transition {
    Value next, data;
    Value actions; /* one by one; never NULL */
    Value reason;
    uint32_t data_index;
    bool is_witness;
} Transition;

typedef VEC(Transition) Transitions;

Transitions transitions_in(Engine *e, Value results);
/* Holds the result of init/1 or of a state to the machine: its state, its data and its actions. */
void check_transitions(Frame *f, const Core *tail, Value results, const State *at_tail);

/* statem_timeouts.c */

/* Holds a move between two states, for the event in `row`, to the timeouts that are then running.
 */
void check_running_timeouts(Frame *f, const Core *tail, Value row, Value here, Value next);

/* statem_events.c */

/* Holds a call, a cast or a message to the machine's clauses, as server_deliver() does. */
Value machine_deliver(Frame *f, Server *server, Delivery delivery);
/* Holds an event to the clauses of any state. */
void check_event_anywhere(Frame *f, const CoreModule *code, Demand demand, Value type,
                          Value contents);
void add_machine_lapses(Engine *e, Lapses *lapses);

/* statem.c */

/* The data that the state may have when an event is run for its sender. */
Value state_data(Engine *e, MachineState *state);
/* The machine may be in any state, with this data. */
void machine_enter_anywhere(Engine *e, Value data);

#endif
