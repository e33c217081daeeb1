#include "engine/engine.h"

#include "engine/builtin/builtin.h"
#include "engine/explain/explain.h"
#include "engine/inference.h"
#include "engine/process/process.h"

static const Plugins plugins = {
    {&data_builtins, &process_builtins}, &process_hooks, check_format_wrapper};

static Engine *engine_at(const LevelRules *level, const CheckRequest *request,
                         const CoreModule *module, Arena *arena, const InferenceHooks *inference) {
    Engine *e = program_new(request, level, module, arena);
    e->plugins = &plugins;
    e->inference = inference;
    solution_init(e);
    processes_init(e);
    judge_init(e);
    return e;
}

Engine *engine_new(const CheckRequest *request, const CoreModule *module, Arena *arena,
                   const InferenceHooks *inference) {
    return engine_at(level_rules(request->level), request, module, arena, inference);
}

const CoreModule *lower_request(const CheckRequest *request, bool skips_generated,
                                Findings *findings) {
    LowerRequest lowering = {request->atoms,     request->library, request->file,
                             request->interface, skips_generated,  UNIT_CHECKED};
    return core_lower(&lowering, findings);
}

static Engine *analyse(const CheckRequest *request, Findings *findings) {
    Engine *e = engine_new(request, lower_request(request, true, findings), findings->arena, NULL);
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
    *stats = (EngineStats){.contexts = e->solution->contexts.count, .steps = e->d->steps};
    for (TaskKind kind = 0; kind < TASK_KINDS; kind++) {
        stats->tasks[kind] = e->d->tasks_run[kind];
    }
    VEC_EACH (function, &e->module->functions) {
        const FunctionFacts *facts = function_facts(e, (*function));
        stats->functions += !core_is_fun(*function);
        stats->incomplete_functions += facts->is_incomplete;
        rank_by_cost(stats, (FunctionCost){(*function)->name, (*function)->arity, facts->steps});
    }
}

static bool has_side_car(const Interface *interface) {
    bool found = interface->process_declarations.count > 0;
    VEC_EACH (spec, &interface->specs) {
        found |= (*spec)->source == SPEC_SIDE_CAR;
    }
    return found;
}

static bool needs_second_run(const Engine *e) {
    const LevelRules *second = e->level->second_run;
    return second && (second->keeps != KEEPS_SIDE_CAR || e->has_met_side_car ||
                      has_side_car(e->request->interface));
}

static void check_again(const Engine *first, const Verdicts *known, Findings *findings) {
    Engine *e =
        engine_at(first->level->second_run, first->request, first->module, first->arena, NULL);
    check_module(e);
    Verdicts verdicts = judge_module(e, known);
    explain_verdicts(e, &verdicts, findings);
}

void engine_check(const CheckRequest *request, Findings *findings) {
    if (core_is_generated_file(request->file)) {
        return;
    }
    Engine *e = analyse(request, findings);
    Verdicts verdicts = judge_module(e, &(Verdicts){0});
    explain_verdicts(e, &verdicts, findings);
    if (needs_second_run(e)) {
        check_again(e, &verdicts, findings);
    }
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
