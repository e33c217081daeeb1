/* Setting the room up, and running the behaviours that the module has. */
#include "engine/process/statem.h"

/* Forgets what the contexts found, and keeps the registered names. */
static void forget_findings(Engine *e) {
    Processes *processes = e->processes;
    processes->taken = intmap_new(e->arena);
    processes->children = NEW(e->arena, Variable);
    processes->children->value = e->d->none;
    processes->tables = NULL;
    loop_init(e);
}

void processes_init(Engine *e) {
    Processes *processes = e->processes = NEW(e->arena, Processes);
    processes->names = intmap_new(e->arena);
    processes->mailboxes = intmap_new(e->arena);
    processes->pids = intmap_new(e->arena);
    processes->receivers = intmap_new(e->arena);
    processes->behind = intmap_new(e->arena);
    processes->servers = intmap_new(e->arena);
    processes->unput_keys = intmap_new(e->arena);
    processes->typed_sends = intmap_new(e->arena);
    processes->local_calls = intmap_new(e->arena);
    processes->ancestors = intmap_new(e->arena);
    behaviours_init(e);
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
    return behaviour->is_server ? behaviour->name == e->processes->loop->server->behaviour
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
    return e->processes->loop->server->behaviour != NO_ATOM;
}

/* A result that is not written out may lack, on some runs, the part that is wrong on others. So
 * may the actions at the end of one that is. */
static void doubt_computed_parts(Frame *f, const Core *tail) {
    bool is_written = tail->kind == CORE_TUPLE && tail->count;
    CoreKind last = is_written ? tail->kids[tail->count - 1]->kind : CORE_UNKNOWN;
    bool has_written_actions = last == CORE_LIST || last == CORE_TUPLE || last == CORE_INTEGER;
    bool replies_by_action = f->e->processes->loop->server->behaviour == ATOM_gen_statem;
    if (!is_written) {
        mark_passed(f, tail, COMPLAINT_STATE);
    }
    if (!is_written || (replies_by_action && !has_written_actions)) {
        mark_passed(f, tail, COMPLAINT_REPLY);
    }
    if (!has_written_actions) {
        mark_passed(f, tail, COMPLAINT_MESSAGE);
        mark_passed(f, tail, COMPLAINT_REQUEST);
    }
}

void check_callback_return(Frame *f, const Core *tail, Value value, const State *state,
                           bool is_clean) {
    if (process_is_server(f->e)) {
        doubt_computed_parts(f, tail);
    }
    for (const Behaviour *const *each = known_behaviours; *each; each++) {
        if ((*each)->after_return && is_implemented(f->e, *each) && !f->e->processes->is_learning) {
            (*each)->after_return(f, tail, value, state, is_clean);
        }
    }
}

void note_declared_value(Engine *e, const Core *node, const ProcessDeclaration *declaration) {
    intmap_put_pointer(e->processes->behind, intmap_pair(node->unit, node->id), declaration);
}

const ProcessDeclaration *process_declaration_behind(const Engine *e, const Core *node) {
    return intmap_get_pointer(e->processes->behind, intmap_pair(node->unit, node->id));
}

void note_messages_taken(Engine *e, const ProcessDeclaration *declaration, Value messages) {
    intmap_put_pointer(e->processes->taken, (uintptr_t)declaration,
                       value_join(e->d, process_messages_taken(e, declaration), messages));
}

Value process_messages_taken(const Engine *e, const ProcessDeclaration *declaration) {
    Value taken = intmap_get_pointer(e->processes->taken, (uintptr_t)declaration);
    return taken ? taken : e->d->none;
}

ModuleNames modules_holding(Engine *e, Atom name) {
    ModuleNames modules = {0};
    if (!name || e->inference || !e->request->code.find || !e->level->follows_code) {
        return modules;
    }
    VEC_EACH (holder, library_holders_beside(e->request->library, e->arena,
                                             e->request->file->source->path)) {
        bool is_new = !modules.count || VEC_LAST(&modules) != holder->module;
        if (is_new && holder->module != e->module->name &&
            (!holder->name || holder->name == name)) {
            VEC_PUSH(e->arena, &modules, holder->module);
        }
    }
    return modules;
}

Lapses process_lapses(Engine *e) {
    Lapses lapses = {0};
    add_helper_lapses(e, &lapses);
    add_loop_lapses(e, &lapses);
    if (process_is_server(e)) {
        add_implied_lapses(e, &lapses);
    }
    if (is_implemented(e, &gen_statem_behaviour)) {
        add_machine_lapses(e, &lapses);
    }
    return lapses;
}
