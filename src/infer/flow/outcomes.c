/* Taking apart what the callbacks of OTP's behaviours return. */
#include "infer/flow/flowing.h"
#include "value/list.h"

/* A result, and the positions of its parts; 0 where it has no such part. */
typedef struct Form {
    Atom behaviour, callback; /* NO_ATOM for every callback but init/1 and a handler's calls */
    Atom tag;
    uint8_t size, state, reply, name, actions;
} Form;

static const Form forms[] = {
    {ATOM_gen_server, ATOM_init, ATOM_ok, 2, .state = 1},
    {ATOM_gen_server, ATOM_init, ATOM_ok, 3, .state = 1, .actions = 2},
    {ATOM_gen_server, NO_ATOM, ATOM_reply, 3, .state = 2, .reply = 1},
    {ATOM_gen_server, NO_ATOM, ATOM_reply, 4, .state = 2, .reply = 1, .actions = 3},
    {ATOM_gen_server, NO_ATOM, ATOM_noreply, 2, .state = 1},
    {ATOM_gen_server, NO_ATOM, ATOM_noreply, 3, .state = 1, .actions = 2},
    {ATOM_gen_server, NO_ATOM, ATOM_stop, 4, .reply = 2},

    {ATOM_gen_statem, ATOM_init, ATOM_ok, 3, .state = 2, .name = 1},
    {ATOM_gen_statem, ATOM_init, ATOM_ok, 4, .state = 2, .name = 1, .actions = 3},
    {ATOM_gen_statem, NO_ATOM, ATOM_next_state, 3, .state = 2, .name = 1},
    {ATOM_gen_statem, NO_ATOM, ATOM_next_state, 4, .state = 2, .name = 1, .actions = 3},
    {ATOM_gen_statem, NO_ATOM, ATOM_keep_state, 2, .state = 1},
    {ATOM_gen_statem, NO_ATOM, ATOM_keep_state, 3, .state = 1, .actions = 2},
    {ATOM_gen_statem, NO_ATOM, ATOM_keep_state_and_data, 2, .actions = 1},
    {ATOM_gen_statem, NO_ATOM, ATOM_repeat_state, 2, .state = 1},
    {ATOM_gen_statem, NO_ATOM, ATOM_repeat_state, 3, .state = 1, .actions = 2},
    {ATOM_gen_statem, NO_ATOM, ATOM_repeat_state_and_data, 2, .actions = 1},
    {ATOM_gen_statem, NO_ATOM, ATOM_stop_and_reply, 3, .actions = 2},
    {ATOM_gen_statem, NO_ATOM, ATOM_stop_and_reply, 4, .actions = 2},

    {ATOM_gen_event, ATOM_init, ATOM_ok, 2, .state = 1},
    {ATOM_gen_event, ATOM_init, ATOM_ok, 3, .state = 1},
    {ATOM_gen_event, NO_ATOM, ATOM_ok, 2, .state = 1},
    {ATOM_gen_event, NO_ATOM, ATOM_ok, 3, .state = 1},
    {ATOM_gen_event, ATOM_handle_call, ATOM_ok, 3, .state = 2, .reply = 1},
    {ATOM_gen_event, ATOM_handle_call, ATOM_ok, 4, .state = 2, .reply = 1},
    {ATOM_gen_event, ATOM_handle_call, ATOM_remove_handler, 2, .reply = 1},
};

Value tagged(Domain *d, Value value, Atom tag, uint32_t size) {
    Value parts[size];
    for (uint32_t i = 0; i < size; i++) {
        parts[i] = i ? d->any : value_of_atom(d, tag);
    }
    return value_extract(d, value, value_of_tuple(d, 0, parts, size));
}

static Atom kind_of_callback(Atom behaviour, const CoreFunction *callback) {
    bool is_init = callback->name == ATOM_init && callback->arity == 1;
    bool is_special = behaviour == ATOM_gen_event && callback->name == ATOM_handle_call;
    return is_init || is_special ? callback->name : NO_ATOM;
}

static void add_part(Domain *d, Value *parts, Value results, uint32_t position) {
    *parts = position ? value_join(d, *parts, value_element(d, results, position)) : *parts;
}

Returned returned_by(Domain *d, Atom behaviour, const CoreFunction *callback, Value results) {
    Returned returned = {d->none, d->none, d->none, d->none, false};
    Atom kind = kind_of_callback(behaviour, callback);
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (form->behaviour != behaviour || form->callback != kind) {
            continue;
        }
        Value some = tagged(d, results, form->tag, form->size);
        add_part(d, &returned.states, some, form->state);
        add_part(d, &returned.replies, some, form->reply);
        add_part(d, &returned.names, some, form->name);
        add_part(d, &returned.actions, some, form->actions);
        returned.may_not_reply |= form->tag == ATOM_noreply && some->count;
    }
    ListParts listed = list_parts(d, returned.actions);
    returned.actions = value_join(d, listed.elements, listed.ends);
    return returned;
}
