/* Setting the room up, and running the behaviours that the module has. */
#include "engine/process/processes.h"

/* Forgets what the contexts found, and keeps the registered names. */
static void forget_findings(Engine *e) {
    Processes *processes = e->processes;
    processes->taken = intmap_new(e->arena);
    processes->server_state = NEW(e->arena, Variable);
    processes->server_state->value = e->d->none;
    processes->final_state = NEW(e->arena, Variable);
    processes->final_state->value = value_of_variable(e->d, processes->server_state);
    processes->server_widener = widener_new(e->d, NULL, 0);
}

void processes_init(Engine *e) {
    Processes *processes = e->processes = NEW(e->arena, Processes);
    processes->names = intmap_new(e->arena);
    processes->mailboxes = intmap_new(e->arena);
    processes->pids = intmap_new(e->arena);
    processes->receivers = intmap_new(e->arena);
    behaviours_init(e);
    processes->is_server = has_behaviour(e, ATOM_gen_server);
    VEC_EACH (declaration, &e->request->interface->process_declarations) {
        processes->is_server |= (*declaration)->aspect >= ASPECT_CALL && !process_is_statem(e);
    }
    /* Inference makes no use of a server's callbacks, since any module may register its name. */
    processes->is_server &= !e->inference;
    processes->may_throw = module_throws(e->module);
    forget_findings(e);
}

static void learn_names(Engine *e) {
    e->processes->is_learning = true;
    VEC_EACH (remote, &e->module->remote_calls) {
        if (registers_name(e, remote->call)) {
            check_entry(e, remote->caller->owner);
            context_run_pending(e);
        }
    }
    e->processes->is_learning = false;
    if (e->solution->contexts.count) {
        program_clear_marks(e);
        solution_reset(e);
        forget_findings(e);
    }
}

static bool is_implemented(const Engine *e, const Behaviour *behaviour) {
    return behaviour == &gen_server_behaviour ? e->processes->is_server
                                              : has_behaviour(e, behaviour->name);
}

void processes_begin(Engine *e) {
    learn_names(e);
    for (const Behaviour *const *each = known_behaviours; *each; each++) {
        if ((*each)->begin && is_implemented(e, *each)) {
            (*each)->begin(e);
        }
    }
    processes_settle(e);
}

void processes_settle(Engine *e) {
    for (const Behaviour *const *each = known_behaviours; *each; each++) {
        if ((*each)->settle && is_implemented(e, *each)) {
            (*each)->settle(e);
        }
    }
}

bool process_is_server(const Engine *e) {
    return e->processes->is_server;
}

bool process_is_statem(const Engine *e) {
    return has_behaviour(e, ATOM_gen_statem);
}

void check_callback_return(Frame *f, const Core *tail, Value value, const State *state,
                           bool is_clean) {
    for (const Behaviour *const *each = known_behaviours; *each; each++) {
        if ((*each)->after_return && is_implemented(f->e, *each)) {
            (*each)->after_return(f, tail, value, state, is_clean);
        }
    }
}

Value process_messages_taken(const Engine *e, const ProcessDeclaration *declaration) {
    Value taken = intmap_get_pointer(e->processes->taken, (uintptr_t)declaration);
    return taken ? taken : e->d->none;
}
