#include "engine/engine.h"

#include "engine/process.h"
#include "value/list.h"
#include "value/map.h"

static void make_common_types(Engine *e) {
    Domain *d = e->d;
    e->proper_list = list_of(d, d->any, GRADE_EXACT, 0);
    e->any_tuple = value_make(d, (TermHead){.kind = TERM_ARRAY}, &d->any, 1);
    e->any_map = map_make(d, (TermHead){0}, &(MapEntry){d->any, d->any, false}, 1);
    e->any_bits = value_of_bits(d, (BitSizes){0, 1}, GRADE_EXACT);
    Value ok[] = {value_of_atom(d, ATOM_ok), d->any};
    e->success = value_join(d, value_join(d, d->yes, ok[0]), value_of_tuple(d, 0, ok, 2));
    e->linked = value_make(
        d, (TermHead){.kind = TERM_REFERENCE, .origin = domain_origin(d, (Origin){.record = NULL})},
        NULL, 0);
    e->pid = value_make(d, (TermHead){.kind = TERM_PID}, NULL, 0);
}

Engine *engine_new(const CheckRequest *request, const CoreModule *module, Arena *arena) {
    bool is_strict = request->level == LEVEL_STRICT;
    Engine *e = NEW(arena, Engine);
    *e = (Engine){
        .arena = arena,
        .d = domain_new(arena, request->atoms, request->library, request->interface, is_strict),
        .request = request,
        .module = module,
        .rigour = is_strict ? RIGOUR_PROOF : RIGOUR_WITNESS,
        .scratch = {.arena = arena},
        .cached = NEW_ARRAY(arena, const void *, module->node_count),
        .origins = NEW_ARRAY(arena, OriginId, module->node_count),
        .targets = intmap_new(arena),
        .spec_forms = intmap_new(arena),
    };
    make_common_types(e);
    behaviours_init(e);
    processes_init(e);
    start_afresh(e);
    return e;
}

const CoreModule *lower_request(const CheckRequest *request, bool skips_generated,
                                Findings *findings) {
    LowerRequest lowering = {request->atoms, request->library, request->file, request->interface,
                             skips_generated};
    return core_lower(&lowering, findings);
}

static Engine *analyse(const CheckRequest *request, Findings *findings) {
    Engine *e = engine_new(request, lower_request(request, true, findings), findings->arena);
    check_module(e);
    return e;
}

static void rank_by_cost(EngineStats *stats, FunctionCost cost) {
    for (uint32_t i = 0; i < COSTLIEST_FUNCTIONS; i++) {
        if (cost.steps > stats->costliest[i].steps) {
            FunctionCost cheaper = stats->costliest[i];
            stats->costliest[i] = cost;
            cost = cheaper;
        }
    }
}

static void fill_stats(const Engine *e, EngineStats *stats) {
    *stats = (EngineStats){.tasks = e->tasks_run, .contexts = e->contexts.count};
    VEC_EACH (function, &e->module->functions) {
        const FunctionFacts *facts = &e->facts[(*function)->index];
        stats->functions += !core_is_fun(*function);
        stats->incomplete_functions += facts->is_incomplete;
        rank_by_cost(stats, (FunctionCost){(*function)->name, (*function)->arity, facts->steps});
    }
}

void engine_check(const CheckRequest *request, Findings *findings) {
    Engine *e = analyse(request, findings);
    judge_report(e, findings);
    if (request->inferrer.conclude) {
        request->inferrer.conclude(e, findings);
    }
    if (request->stats) {
        fill_stats(e, request->stats);
    }
}

const char *engine_describe(const CheckRequest *request, Arena *arena, uint32_t offset,
                            Span *found) {
    Findings unused = {.arena = arena};
    return describe_at(analyse(request, &unused), offset, found);
}
