#include "engine/engine.h"

void engine_check(const CheckRequest *request, Findings *findings) {
    (void)request;
    (void)findings;
}

const char *engine_describe(const CheckRequest *request, Arena *arena, uint32_t offset,
                            Span *found) {
    (void)request;
    (void)arena;
    (void)offset;
    (void)found;
    return NULL;
}
