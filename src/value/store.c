#include "value/store.h"

Value store_lookup(Store *store, Variable *variable) {
    Task *task = store->running;
    if (task && (!variable->dependants.count || VEC_LAST(&variable->dependants) != task)) {
        VEC_PUSH(store->arena, &variable->dependants, task);
    }
    return variable->value;
}

bool store_set(Store *store, Variable *variable, Value value) {
    if (variable->value == value) {
        return false;
    }
    variable->value = value;
    VEC_EACH (task, &variable->dependants) {
        store_schedule(store, *task);
    }
    variable->dependants.count = 0; /* they look it up again when they run */
    return true;
}

/* The worklist is a binary heap on the order of tasks. */
void store_schedule(Store *store, Task *task) {
    if (task->is_queued) {
        return;
    }
    task->is_queued = true;
    VEC_PUSH(store->arena, &store->worklist, task);
    Task **heap = store->worklist.items;
    uint32_t at = store->worklist.count - 1;
    for (; at && heap[(at - 1) / 2]->order < task->order; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = task;
}

Task *store_take(Store *store, uint32_t first) {
    Task **heap = store->worklist.items;
    if (!store->worklist.count || heap[0]->order < first) {
        return NULL;
    }
    Task *taken = heap[0];
    uint32_t count = --store->worklist.count;
    uint32_t at = 0;
    for (uint32_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1]->order > heap[child]->order;
        if (heap[child]->order <= heap[count]->order) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    taken->is_queued = false;
    return taken;
}

Task *store_switch(Store *store, Task *task) {
    Task *previous = store->running;
    store->running = task;
    store->epoch++;
    return previous;
}
