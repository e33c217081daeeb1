/* The passes of a flow, and what it keeps: facts for the ledger, and cells. */
#include "infer/flow/flowing.h"
#include "infer/success/portable.h"
#include "value/gen.h"

enum {
    PROCESS_DEPTH =
        5, /* of constructors: a state stands inside a result, and has parts of its own */
    SMALL_MODULE = 1500, /* in nodes: it can afford that depth, processes or not */
    MOST_SWEEPS = 24,
    LARGEST_FACT = 400,
};

Value pair_of(Domain *d, Value first, Value second) {
    return value_of_tuple(d, 0, (Value[]){first, second}, 2);
}

Value flow_join(Flow *flow, Value known, Value added) {
    return simplify_join(&flow->s->simplifier, known, round_value(flow->s, added), true);
}

/* The ledger */

Facts flow_ask(Flow *flow, Channel channel) {
    if (!intmap_get(flow->heard, channel)) {
        intmap_put_pointer(flow->heard, channel, flow->d->none);
        VEC_PUSH(flow->d->arena, &flow->testimony.asked, channel);
    }
    return ledger_facts(flow->ledger, channel);
}

Value flow_hear(Flow *flow, Channel channel) {
    Domain *d = flow->d;
    Facts facts = flow_ask(flow, channel);
    Value heard = intmap_get_pointer(flow->heard, channel);
    if (!heard->count) {
        uint32_t begin = value_begin(d);
        VEC_EACH (fact, &facts) {
            value_add(d, gen_type(d, fact->type, NULL));
        }
        heard = value_end(d, begin);
        intmap_put_pointer(flow->heard, channel, heard);
    }
    return heard;
}

Value flow_hear_others(Flow *flow, Channel channel) {
    Facts facts = flow_ask(flow, channel);
    uint32_t begin = value_begin(flow->d);
    VEC_EACH (fact, &facts) {
        if (fact->author != flow->module->name) {
            value_add(flow->d, gen_type(flow->d, fact->type, NULL));
        }
    }
    return value_end(flow->d, begin);
}

void flow_tell_apart(Flow *flow, Channel channel, Value value) {
    VEC_PUSH(flow->d->arena, &flow->told, (Told){channel, value});
}

void flow_tell(Flow *flow, Channel channel, Value value) {
    if (!flow_is_live(flow) || !value->count) {
        return;
    }
    if (!intmap_get(flow->telling, channel)) {
        flow_tell_apart(flow, channel, flow->d->none);
        intmap_put(flow->telling, channel, flow->told.count);
    }
    Told *told = &flow->told.items[intmap_get(flow->telling, channel) - 1];
    told->value = value_join(flow->d, told->value, simplify(&flow->s->simplifier, value, 0));
}

Testimony flow_testify(Flow *flow, Arena *keep) {
    Porter porter = porter_new(keep, flow->d->arena, flow->d->library);
    Reifier reifier = {flow->s, .audience = FOR_CHECKER};
    Testimony testimony = {0};
    flow->probe = &(Probe){flow->d->none, flow->d->none, false}; /* so nothing more is told */
    VEC_EACH (told, &flow->told) {
        const Type *type = port_type(&porter, reify_within(&reifier, told->value, LARGEST_FACT));
        VEC_PUSH(keep, &testimony.facts, (Fact){told->channel, flow->module->name, type});
    }
    flow->probe = NULL;
    VEC_EACH (channel, &flow->testimony.asked) {
        VEC_PUSH(keep, &testimony.asked, *channel);
    }
    return testimony;
}

/* Cells */

Cell *cell_new(Flow *flow) {
    Cell *cell = NEW(flow->d->arena, Cell);
    cell->variable.value = flow->d->none;
    VEC_PUSH(flow->d->arena, &flow->cells, cell);
    return cell;
}

Value cell_read(Flow *flow, Cell *cell) {
    cell->is_read |= flow_is_live(flow);
    return flow->s->is_refining ? store_lookup(&flow->d->store, &cell->variable) : flow->d->dynamic;
}

void cell_write(Flow *flow, Cell *cell, Value value) {
    if (flow_is_live(flow)) {
        Value joined = flow_join(flow, cell->variable.value, value);
        flow->growth += store_set(&flow->d->store, &cell->variable, joined);
    }
}

/* What is read and never written comes from code that is not seen. Cells are given up one at a
 * time, since the code that then runs may write the others. */
static bool give_up_a_cell(Flow *flow) {
    VEC_EACH (cell, &flow->cells) {
        if ((*cell)->is_read && !(*cell)->variable.value->count) {
            cell_write(flow, *cell, flow->d->dynamic);
            return true;
        }
    }
    return false;
}

/* Passes */

static uint32_t changes_so_far(const Flow *flow) {
    uint32_t changes = flow->growth;
    VEC_EACH (function, &flow->module->functions) {
        changes += summary_of(flow->s, *function)->output_changes;
    }
    return changes;
}

static void settle(Flow *flow, Patience patience) {
    for (uint32_t sweep = 0; sweep < MOST_SWEEPS && flow->d->steps < flow->s->last_step; sweep++) {
        uint32_t before = changes_so_far(flow);
        if (flow->server) {
            intake_refresh_server(flow, patience);
            server_drive(flow);
        }
        solver_settle(flow->s);
        if (!flow->server || changes_so_far(flow) == before) {
            return;
        }
    }
}

static void note_atom(const Core *node, void *atoms) {
    if (node->kind == CORE_ATOM) {
        intmap_put(atoms, node->atom, true);
    }
}

static Flow *flow_new(Solver *s, const Ledger *ledger) {
    Arena *arena = s->d->arena;
    const CoreModule *module = s->e->module;
    Flow *flow = NEW(arena, Flow);
    *flow = (Flow){s,
                   s->d,
                   module,
                   .roles = NEW_ARRAY(arena, Role, module->functions.count),
                   .ledger = ledger,
                   .heard = intmap_new(arena),
                   .telling = intmap_new(arena),
                   .atoms = intmap_new(arena),
                   .selves = intmap_new(arena),
                   .late_replies = s->d->none};
    VEC_EACH (function, &module->functions) {
        core_visit((*function)->body, note_atom, flow->atoms);
        if (!core_is_fun(*function)) {
            VEC_PUSH(arena, &flow->named, *function);
        }
    }
    return flow;
}

static void survey(Flow *flow) {
    server_find(flow);
    inboxes_find(flow);
    tables_find(flow);
    intake_survey_receives(flow);
    if (flow->server) {
        server_survey(flow);
    }
    solver_settle(flow->s);
}

static void refine(Flow *flow) {
    Solver *s = flow->s;
    s->rounded = intmap_new(flow->d->arena);
    if (flow->inboxes.count > 1 || flow->tables.count || flow->module->node_count <= SMALL_MODULE) {
        s->simplifier.deepest = PROCESS_DEPTH;
        s->simplifier.generation = ++flow->d->generations;
    }
    intake_settle(flow);
    neighbours_give_arguments(flow);
    solver_refine(s, &flow->named);
    settle(flow, AWAITS_ALL);
    settle(flow, AWAITS_KNOWN_SENDERS);
    settle(flow, AWAITS_NOTHING);
    calls_complete_inputs(flow);
    do {
        settle(flow, AWAITS_NOTHING);
    } while (give_up_a_cell(flow));
}

Flow *flow_run(const CheckRequest *request, const CoreModule *module, const Ledger *ledger,
               Arena *arena) {
    Flow *flow = flow_new(solver_new(request, module, arena), ledger);
    calls_install(flow);
    helpers_find(flow);
    VEC_EACH (function, &flow->named) {
        solver_generalise(flow->s, *function);
    }
    survey(flow);
    refine(flow);
    neighbours_tell_results(flow);
    if (flow->server) {
        answers_of_server(flow);
    }
    answers_of_helpers(flow);
    return flow;
}
