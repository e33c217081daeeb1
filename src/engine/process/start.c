/* Starting a server: its argument goes to init/1, and its pid knows the callback module. */
#include "engine/process/statem.h"
#include "value/gen.h"

typedef struct Naming {
    Value pid;
    uint32_t depth;
} Naming;

static Value name_pids(Domain *d, Value value, void *data) {
    Naming inner = {((Naming *)data)->pid, ((Naming *)data)->depth + 1};
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value_expand(d, value)) {
        bool looks_inside =
            term_is(term, TERM_TUPLE) && inner.depth <= 2 && term->tag != ATOM_error;
        Value named = looks_inside ? term_map_parts(d, term, term->head, name_pids, &inner)
                                   : term_value(term);
        value_add(d, term_is(term, TERM_PID) ? inner.pid : named);
    }
    return value_end(d, begin);
}

static Value first_states(Engine *e, const CoreFunction *init, Value results) {
    if (e->processes->loop->server->behaviour != ATOM_gen_statem) {
        return result_part(e->d, init, results, PART_STATE);
    }
    return value_join(e->d, tagged_part(e->d, results, ATOM_ok, 3, 2),
                      tagged_part(e->d, results, ATOM_ok, 4, 2));
}

/* A state that is wrong whatever the argument has been blamed in init/1, and so has one that its
 * spec shows. */
static void check_first_state(Frame *f, const Core *argument, Value results) {
    Engine *e = f->e;
    const ProcessDeclaration *declared = process_declared_state(e);
    const CoreFunction *init = exported_function(e->module, ATOM_init, 1);
    if (!declared || !init || init->spec || !e->processes->loop->roots.count) {
        return;
    }
    Value expected = gen_type(f->d, declared->type, NULL);
    Value for_any = store_lookup(&f->d->store, &e->processes->loop->roots.items[0]->result);
    if (for_any->count &&
        value_fits(f->d, first_states(e, init, for_any), expected, MATCH_WITNESS)) {
        Demand demand = {COMPLAINT_STORED,
                         argument,
                         false,
                         expected,
                         .declaration = declared->type->span,
                         .topic = TOPIC_FIRST_STATE};
        demand_value(f, &demand, first_states(e, init, results), NULL);
    }
}

void call_init(Frame *f, Atom module, const Call *call, uint32_t index) {
    Engine *e = f->e;
    if (!module || e->inference || e->processes->is_learning) {
        return;
    }
    Value argument = call->arguments[index + 1];
    Call init = {call->node, 1, &argument, call->operands ? call->operands + index + 1 : NULL,
                 .state = call->state};
    Value results =
        call_elsewhere(f, value_of_atom(f->d, module), value_of_atom(f->d, ATOM_init), init);
    if (module == e->module->name && is_own_code(f) && process_is_server(e)) {
        check_first_state(f, demand_on(&init, 0, COMPLAINT_STORED, NULL).at, results);
    }
}

Value builtin_server_start(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    uint32_t index = call->count - target->builtin->argument;
    Atom module = value_single_atom(d, call->arguments[index]);
    bool is_server = target->builtin->traits & BUILTIN_NAMES_SERVER;
    Value pid = server_pid(d, module);
    if (is_server && index && is_own_code(f)) {
        name_register(f->e, call->arguments[0], pid);
    }
    call_init(f, module, call, index);
    if (!module || !is_server || !target->spec) {
        return NULL;
    }
    return name_pids(d, use_spec(f, target->spec, call), &(Naming){pid, 0});
}

/* The state is for the callback module that is named, which may be another. */
Value builtin_server_enter(Frame *f, const Target *target, Call *call) {
    Engine *e = f->e;
    if (f->recording || target->name.module != e->processes->loop->server->behaviour ||
        !value_overlaps(f->d, call->arguments[0], value_of_atom(f->d, e->module->name))) {
        return NULL;
    }
    if (target->name.module == ATOM_gen_statem) {
        machine_enter_anywhere(e, call->arguments[3]);
    } else {
        server_add_state(e, call->arguments[2]);
    }
    return NULL;
}
