/* Which processes a module has, and which of them runs each function.
 *
 * This goes by the call graph alone. Functions that receive and call each other for good are one
 * loop with one inbox. Any other function that receives has an inbox to itself. */
#include "infer/flow/flowing.h"

/* The functions that one calls, or makes a fun of and keeps in the same process. */
typedef struct Edges {
    Functions calls, tail_calls, funs, spawned;
} Edges;

typedef struct Graph {
    Flow *flow;
    Edges *edges; /* by function */
    CoreFunction *function;
} Graph;

Inbox *inbox_new(Flow *flow, InboxKind kind, const CoreFunction *function) {
    Domain *d = flow->d;
    const char *label = text_format(
        d->arena, "$%u %.100s:%.100s/%u", kind, atom_name(d->atoms, flow->module->name),
        function ? atom_name(d->atoms, function->name) : "", function ? function->arity : 0);
    Inbox *inbox = NEW(d->arena, Inbox);
    *inbox = (Inbox){kind, .label = atom_of(d->atoms, d->arena, label)};
    for (Lane lane = 0; lane < LANE_COUNT; lane++) {
        inbox->lanes[lane] = (Intake){d->none, d->none, d->none, false};
    }
    VEC_PUSH(d->arena, &flow->inboxes, inbox);
    return inbox;
}

Inbox *inbox_labelled(const Flow *flow, Atom label) {
    VEC_EACH (inbox, &flow->inboxes) {
        if ((*inbox)->label == label) {
            return *inbox;
        }
    }
    return NULL;
}

/* The call graph */

static bool spawns(const Core *node) {
    Atom name = node->kind == CORE_REMOTE ? node->target.name : NO_ATOM;
    return name == ATOM_spawn || name == ATOM_spawn_link || name == ATOM_spawn_monitor ||
           name == ATOM_spawn_opt;
}

static bool holds(const Functions *functions, const CoreFunction *function) {
    VEC_EACH (each, functions) {
        if (*each == function) {
            return true;
        }
    }
    return false;
}

static void note_edge(const Core *node, void *data) {
    Graph *graph = data;
    Arena *arena = graph->flow->d->arena;
    Edges *edges = &graph->edges[graph->function->index];
    CoreFunction *callee = core_local_callee(graph->flow->module, node);
    if (callee) {
        VEC_PUSH(arena, &edges->calls, callee);
    }
    if (callee && node->flags & CORE_TAIL) {
        VEC_PUSH(arena, &edges->tail_calls, callee);
    }
    if (node->kind == CORE_CLOSURE) {
        VEC_PUSH(arena, &edges->funs, node->function);
    }
    for (uint32_t i = 0; spawns(node) && i < node->count; i++) {
        if (core_source(node->kids[i])->kind == CORE_CLOSURE) {
            VEC_PUSH(arena, &edges->spawned, core_source(node->kids[i])->function);
        }
    }
    if (core_is_remote(node, ATOM_erlang, ATOM_self) ||
        core_is_remote(node, ATOM_erlang, ATOM_op_send)) {
        intmap_put_pointer(graph->flow->selves, node->id, graph->function);
    }
    role_of(graph->flow, graph->function)->receives |= core_takes_messages(node);
}

/* Nearest first. It holds `from` only if that reaches itself. */
static Functions reached_from(const Graph *graph, const CoreFunction *from, bool by_tail_calls) {
    Arena *arena = graph->flow->d->arena;
    bool *is_seen = NEW_ARRAY(arena, bool, graph->flow->module->functions.count);
    Functions reached = {0};
    for (uint32_t next = 0; from; from = next < reached.count ? reached.items[next++] : NULL) {
        const Edges *edges = &graph->edges[from->index];
        VEC_EACH (callee, by_tail_calls ? &edges->tail_calls : &edges->calls) {
            if (!is_seen[(*callee)->index]) {
                is_seen[(*callee)->index] = true;
                VEC_PUSH(arena, &reached, *callee);
            }
        }
    }
    return reached;
}

/* Inboxes */

static void add_receiver(Flow *flow, Inbox *inbox, CoreFunction *function) {
    role_of(flow, function)->reads = inbox;
    VEC_PUSH(flow->d->arena, &inbox->receivers, function);
}

static void find_loop(const Graph *graph, CoreFunction *function) {
    Flow *flow = graph->flow;
    Functions reached = reached_from(graph, function, true);
    if (!holds(&reached, function)) {
        return;
    }
    Inbox *inbox = inbox_new(flow, INBOX_LOOP, function);
    VEC_EACH (other, &reached) {
        Functions back = role_of(flow, *other)->receives && !role_of(flow, *other)->reads
                             ? reached_from(graph, *other, true)
                             : (Functions){0};
        if (holds(&back, function)) {
            add_receiver(flow, inbox, *other);
        }
    }
}

/* One that receives and then enters a loop is the first phase of that process. */
static Inbox *loop_entered(const Graph *graph, const CoreFunction *function) {
    Functions reached = reached_from(graph, function, true);
    VEC_EACH (other, &reached) {
        if (is_in_loop(graph->flow, *other)) {
            return role_of(graph->flow, *other)->reads;
        }
    }
    return NULL;
}

static void find_inboxes(const Graph *graph) {
    Flow *flow = graph->flow;
    VEC_EACH (function, &flow->named) {
        if (role_of(flow, *function)->receives && !role_of(flow, *function)->reads) {
            find_loop(graph, *function);
        }
    }
    VEC_EACH (function, &flow->module->functions) {
        CoreFunction *owner = (*function)->owner;
        if (role_of(flow, *function)->receives && !role_of(flow, owner)->reads) {
            Inbox *loop = loop_entered(graph, *function);
            add_receiver(flow, loop ? loop : inbox_new(flow, INBOX_WAIT, owner), owner);
        }
    }
}

/* Who runs what */

static Inbox *first_inbox_reached(const Graph *graph, const CoreFunction *function) {
    Functions reached = reached_from(graph, function, false);
    Inbox *found = NULL;
    VEC_EACH (other, &reached) {
        const Role *role = role_of(graph->flow, *other);
        if (role->receives &&
            (!found || (found->kind != INBOX_LOOP && role->reads->kind == INBOX_LOOP))) {
            found = role->reads;
        }
    }
    return found;
}

static void hand_down(const Graph *graph, const CoreFunction *function);

static void hand_to(const Graph *graph, const CoreFunction *callee, Inbox *inbox) {
    Role *role = role_of(graph->flow, callee);
    if (!role->runs_in && !callee->is_entry) {
        role->runs_in = inbox;
        hand_down(graph, callee);
    }
}

static void hand_down(const Graph *graph, const CoreFunction *function) {
    const Edges *edges = &graph->edges[function->index];
    Inbox *inbox = role_of(graph->flow, function)->runs_in;
    VEC_EACH (callee, &edges->calls) {
        hand_to(graph, *callee, inbox);
    }
    VEC_EACH (fun, &edges->funs) {
        if (!holds(&edges->spawned, *fun)) {
            hand_to(graph, *fun, inbox);
        }
    }
}

static void assign_processes(const Graph *graph) {
    Flow *flow = graph->flow;
    bool has_receives = flow->inboxes.count > 1 + (flow->server != NULL);
    VEC_EACH (function, &flow->module->functions) {
        Role *role = role_of(flow, *function);
        if (summary_of(flow->s, *function)->is_driven) {
            role->runs_in = server_inbox(flow);
        } else if (role->receives) {
            role->runs_in = role_of(flow, (*function)->owner)->reads;
        } else if (has_receives) {
            role->runs_in = first_inbox_reached(graph, *function);
        }
    }
    VEC_EACH (function, &flow->module->functions) {
        const Inbox *inbox = role_of(flow, *function)->runs_in;
        if (inbox && inbox->kind != INBOX_WAIT) {
            hand_down(graph, *function);
        }
    }
    VEC_EACH (function, &flow->named) {
        if ((*function)->is_entry && !role_of(flow, *function)->runs_in) {
            role_of(flow, *function)->runs_in = flow->callers;
            hand_down(graph, *function);
        }
    }
}

/* A receiver is a head if code outside its own loop can reach it. */
static void mark_heads_from(const Graph *graph, const CoreFunction *from, bool *is_seen) {
    Role *role = role_of(graph->flow, from);
    role->is_head = role->reads != NULL;
    if (is_seen[from->index] ||
        (role->reads && role->receives && role->reads->kind == INBOX_LOOP)) {
        return;
    }
    is_seen[from->index] = true;
    VEC_EACH (callee, &graph->edges[from->index].calls) {
        mark_heads_from(graph, *callee, is_seen);
    }
    VEC_EACH (fun, &graph->edges[from->index].funs) {
        mark_heads_from(graph, *fun, is_seen);
    }
}

void inboxes_find(Flow *flow) {
    uint32_t count = flow->module->functions.count;
    Graph graph = {flow, NEW_ARRAY(flow->d->arena, Edges, count), NULL};
    VEC_EACH (function, &flow->module->functions) {
        graph.function = *function;
        core_visit((*function)->body, note_edge, &graph);
    }
    flow->callers = inbox_new(flow, INBOX_CALLER, NULL);
    find_inboxes(&graph);
    assign_processes(&graph);
    bool *is_seen = NEW_ARRAY(flow->d->arena, bool, count);
    VEC_EACH (function, &flow->named) {
        if ((*function)->is_entry) {
            mark_heads_from(&graph, *function, is_seen);
        }
    }
}

Inbox *inbox_reached(const Flow *flow, const CoreFunction *function) {
    Inbox *inbox = role_of(flow, function)->runs_in;
    return inbox && (inbox->kind == INBOX_LOOP || inbox->kind == INBOX_WAIT) ? inbox : NULL;
}
