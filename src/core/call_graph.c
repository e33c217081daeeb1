/* The strongly connected components of the call graph, by Tarjan's algorithm. The search keeps its
 * own stack, because a chain of calls can be as long as the module. */
#include "core/lowering.h"

typedef struct Visit {
    uint32_t order, lowest; /* from 1 */
    uint32_t next_callee;
    bool is_open;
} Visit;

typedef struct Search {
    Arena *arena;
    Visit *visits;
    VEC(CoreFunction *) path;
    VEC(CoreFunction *) open;
    uint32_t count;
} Search;

static void enter(Search *search, CoreFunction *function) {
    search->count++;
    search->visits[function->index] = (Visit){search->count, search->count, 0, true};
    VEC_PUSH(search->arena, &search->path, function);
    VEC_PUSH(search->arena, &search->open, function);
}

static void close_component(Search *search, const CoreFunction *root) {
    uint32_t first = search->open.count;
    uint32_t size = 0;
    do {
        size += search->open.items[--first]->size;
    } while (search->open.items[first] != root);
    for (uint32_t i = first; i < search->open.count; i++) {
        CoreFunction *member = search->open.items[i];
        member->component = root->index;
        member->component_size = size;
        member->is_recursive |= search->open.count - first > 1;
        search->visits[member->index].is_open = false;
    }
    search->open.count = first;
}

static void lower_to(Visit *visit, uint32_t order) {
    visit->lowest = order < visit->lowest ? order : visit->lowest;
}

static void step(Search *search) {
    CoreFunction *function = VEC_LAST(&search->path);
    Visit *visit = &search->visits[function->index];
    if (visit->next_callee < function->callees.count) {
        CoreFunction *callee = function->callees.items[visit->next_callee++];
        function->is_recursive |= callee == function;
        if (!search->visits[callee->index].order) {
            enter(search, callee);
        } else if (search->visits[callee->index].is_open) {
            lower_to(visit, search->visits[callee->index].order);
        }
        return;
    }
    if (visit->lowest == visit->order) {
        close_component(search, function);
    }
    if (--search->path.count) {
        lower_to(&search->visits[VEC_LAST(&search->path)->index], visit->lowest);
    }
}

void find_components(Arena *arena, CoreModule *module) {
    Search search = {.arena = arena, .visits = NEW_ARRAY(arena, Visit, module->functions.count)};
    VEC_EACH (function, &module->functions) {
        if (!search.visits[(*function)->index].order) {
            enter(&search, *function);
        }
        while (search.path.count) {
            step(&search);
        }
    }
}
