/* The 'DOWN' that a plain receive loop is sent because it monitors a process. */
#include "engine/process/routes.h"
#include "engine/process/server.h"

typedef struct Search {
    Engine *e;
    const Core *monitor;
    bool takes_down, monitors, hands_on;
} Search;

static void look_at(const Core *node, void *data) {
    Search *s = data;
    s->monitors |= is_monitor(node);
    for (uint32_t i = 0; core_takes_messages(node) && i < node->select->clauses.count; i++) {
        s->takes_down |=
            clause_takes(s->e, node->select, &node->select->clauses.items[i], down_notice(s->e->d));
    }
    bool leaves = node->kind == CORE_META_CALL || node->kind == CORE_APPLY ||
                  (node->kind == CORE_REMOTE && target_of_call(s->e, node)->is_in_project);
    for (uint32_t i = 0; leaves && i < node->count; i++) {
        s->hands_on |= core_source(node->kids[i]) == s->monitor;
    }
}

/* A client that waits for the 'DOWN' of its own monitor is no help to the loop. Code in another
 * module that is given the reference may wait for it. */
static bool is_awaited(Engine *e, const CoreFunction *loop, const Core *monitor) {
    VEC_EACH (function, &e->module->functions) {
        Search search = {e, monitor, false, false, false};
        core_visit((*function)->body, look_at, &search);
        if (search.hands_on ||
            (search.takes_down && (!search.monitors || leads_to(e, loop, *function)))) {
            return true;
        }
    }
    return false;
}

static bool is_blamed(const Lapses *lapses, const Core *monitor) {
    VEC_EACH (lapse, lapses) {
        if (lapse->span.source == monitor->span.source &&
            lapse->span.start == monitor->span.start) {
            return true;
        }
    }
    return false;
}

void add_monitor_lapse(Engine *e, const CoreFunction *loop, Lapses *lapses) {
    VEC_EACH (remote, &e->module->remote_calls) {
        if (!is_monitor(remote->call) || core_is_fun(remote->caller) ||
            !leads_to(e, loop, remote->caller)) {
            continue;
        }
        if (!is_in_some_mailbox(e, down_notice(e->d)) && !is_blamed(lapses, remote->call) &&
            !is_awaited(e, loop, remote->call)) {
            Demand demand = {.topic = TOPIC_DOWN_UNTAKEN,
                             .callee = {e->module->name, loop->name, loop->arity},
                             .declaration = loop->body->select->clauses.items[0].span};
            VEC_PUSH(e->arena, lapses,
                     (Lapse){demand, down_notice(e->d), remote->caller, remote->call->span, false});
        }
        return;
    }
}
