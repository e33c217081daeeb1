/* Plain messages to a server, and above all those that it causes itself. These are held to its
 * callbacks, whatever +mbox says of other senders. */
#include "engine/process/statem.h"
#include "value/gen.h"

/* These are widened, since a message may hold the state, which then holds the message. */
static void note_own_message(Frame *f, Value message) {
    Loop *loop = f->e->processes->loop;
    if (!f->recording) {
        loop->own_messages = value_widen(f->d, &loop->widener, loop->own_messages, message);
    }
}

/* Returns false if the server's own clauses refuse it, and +mbox is to have the last word. */
static bool send_past_declaration(Frame *f, Server *server, Delivery delivery) {
    Engine *e = f->e;
    Domain *d = f->d;
    Reception reception = info_reception(e, delivery.message);
    note_own_message(f, reception.handled);
    if (!reception.accepted->count ||
        messages_left(d, delivery.message, reception.accepted)->count) {
        return false;
    }
    Value declared = gen_type(d, module_declaration(e, ASPECT_MBOX, delivery.server)->type, NULL);
    delivery.message = messages_left(d, value_remove(d, delivery.message, declared, MATCH_SETS),
                                     reception.handled);
    delivery.message = value_remove(d, delivery.message, received_directly(e, server), MATCH_SETS);
    if (delivery.message->count) {
        deliver_to_code(f, delivery);
    }
    return true;
}

/* OTP takes its own messages out first, and a `receive` in a callback may take others. */
bool server_send(Frame *f, Delivery delivery) {
    Domain *d = f->d;
    Value message = delivery.message;
    Value taken = value_join(
        d, tagged_shape(d, ATOM_gen_cast_tag, 2),
        value_join(d, tagged_shape(d, ATOM_gen_call_tag, 3), tagged_shape(d, ATOM_system, 3)));
    bool is_declared = module_declaration(f->e, ASPECT_MBOX, delivery.server);
    Server *server = server_named(f, delivery.server);
    bool is_own =
        server && server->code == f->e->module && runs_in_server(f->e, f->context->function->owner);
    if (is_declared && is_own && send_past_declaration(f, server, delivery)) {
        return false;
    }
    if (server && (is_own || !is_declared)) {
        taken = value_join(d, taken, received_directly(f->e, server));
    }
    const Term *only = value_term(message);
    if (only && only->tag == ATOM_gen_cast_tag && only->count == 2) {
        delivery.aspect = ASPECT_CAST;
        delivery.message = only->parts[1];
        return server_deliver(f, delivery) != NULL;
    }
    delivery.message = value_remove(d, message, taken, MATCH_SETS);
    bool is_delivered = delivery.message->count && server_deliver(f, delivery);
    return is_delivered && !value_overlaps(d, message, taken);
}

static void check_continue(Frame *f, const Core *tail, Value term, const State *state) {
    Engine *e = f->e;
    CoreFunction *callback = exported_function(e->module, ATOM_handle_continue, 2);
    if (!term->count || value_grade(f->d, term) > GRADE_LOOSE) {
        return;
    }
    Demand demand = {COMPLAINT_MESSAGE, tail, .topic = TOPIC_NO_CALLBACK,
                     .callee = {e->module->name, ATOM_handle_continue, 2}};
    if (callback) {
        Value row = value_of_tuple(f->d, 0, (Value[]){term, f->d->dynamic}, 2);
        Value accepted = reception_of(e, callback, row, 0).accepted;
        judge_reception(f, callback, value_of_tuple(f->d, 0, (Value[]){accepted, f->d->dynamic}, 2),
                        0, demand);
        run_callback(f, callback, tail, server_row(e, callback, term),
                     state_fork(&e->scratch, state));
    } else if (e->module->is_whole) {
        observe_lapse(f, &demand, term);
    }
}

/* A variable in that place is a timeout, unless the module knows of other actions. One that only a
 * declared type says may be an integer can be `infinity` on every run. */
static bool sets_timeout(Engine *e, const Core *tail, Value actions) {
    Domain *d = e->d;
    if (tail->kind != CORE_TUPLE) {
        return value_single_integer(d, witnesses_in(d, actions), &(int64_t){0});
    }
    bool is_unknown = value_has_dynamic(d, actions) &&
                      !module_mentions_atom(e->module, ATOM_hibernate) &&
                      !module_mentions_atom(e->module, ATOM_continue) &&
                      !module_mentions_atom(e->module, ATOM_infinity);
    return is_unknown || value_expand(d, actions)->kinds == KIND_INTEGER ||
           witnesses_in(d, actions)->kinds & KIND_INTEGER;
}

void check_result_actions(Frame *f, const Core *tail, Value results, const State *state) {
    Engine *e = f->e;
    Domain *d = f->d;
    Value actions = result_part(d, f->context->function, results, PART_ACTION);
    check_continue(f, tail, tagged_part(d, actions, ATOM_continue, 2, 1), state);
    Value timeout = value_of_atom(d, ATOM_timeout);
    if (value_overlaps(d, actions, d->integer)) {
        note_own_message(f, timeout);
    }
    if (actions->count && sets_timeout(e, tail, actions)) {
        bool is_sure = value_expand(d, actions)->kinds == KIND_INTEGER;
        Call call = {tail, 1, &timeout, .state = state_fork(&e->scratch, state)};
        server_send(f, (Delivery){e->module->name, ASPECT_MBOX, &call, 0, timeout, !is_sure});
        if (!is_sure) {
            mark_passed(f, tail, COMPLAINT_MESSAGE);
        }
    }
}
