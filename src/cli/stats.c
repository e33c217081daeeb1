#include "cli/stats.h"

#include "report/escape.h"

#include <inttypes.h>

enum { RANKED = 5 };

typedef struct Cost {
    double amount;
    const Outcome *outcome;
    const FunctionCost *function; /* NULL for the whole module */
} Cost;

/* Keeps the highest costs in order. Of two equal costs, the earlier comes first. */
static void rank(Cost ranking[RANKED], Cost cost) {
    for (int i = 0; i < RANKED; i++) {
        if (cost.amount > ranking[i].amount) {
            Cost displaced = ranking[i];
            ranking[i] = cost;
            cost = displaced;
        }
    }
}

static ModuleStats total_of(const Batch *batch) {
    ModuleStats total = {0};
    VEC_EACH (outcome, &batch->outcomes) {
        const ModuleStats *stats = &outcome->stats;
        total.reading += stats->reading;
        total.declaring += stats->declaring;
        total.analysing += stats->analysing;
        total.lines += stats->lines;
        for (TaskKind kind = 0; kind < TASK_KINDS; kind++) {
            total.engine.tasks[kind] += stats->engine.tasks[kind];
        }
        total.engine.contexts += stats->engine.contexts;
        total.engine.functions += stats->engine.functions;
        total.engine.incomplete_functions += stats->engine.incomplete_functions;
    }
    return total;
}

static void put_time(Text *out, double seconds, const char *what) {
    text_printf(out, "%12.1f ms  ", seconds * 1000);
    escape_plain(out, what);
    text_append(out, "\n");
}

static void put_count(Text *out, uint64_t count, const char *what) {
    text_printf(out, "%15" PRIu64 "  ", count);
    escape_plain(out, what);
    text_append(out, "\n");
}

static void put_totals(Text *out, const Batch *batch, RunTimes times) {
    ModuleStats total = total_of(batch);
    text_printf(out, "time, with the stages of modules summed over %u thread%s\n", batch->threads,
                plural_s(batch->threads));
    put_time(out, batch->started - times.start, "finding files");
    put_time(out, total.reading, "reading and parsing");
    put_time(out, total.declaring, "building interfaces");
    put_time(out, total.analysing, "analysing");
    put_time(out, times.reported - times.checked, "reporting");
    put_time(out, times.reported - times.start, "from start to end");
    text_append(out, "work\n");
    put_count(out, total.lines, "lines");
    put_count(out, total.engine.functions, "functions");
    put_count(out, total.engine.incomplete_functions, "functions that ran out of budget");
    put_count(out, total.engine.contexts, "contexts");
    static const char *const tasks[TASK_KINDS] = {[TASK_ANALYZE] = "Analyze tasks",
                                                  [TASK_GEN] = "Gen tasks",
                                                  [TASK_MATCH] = "Match tasks",
                                                  [TASK_CHECK] = "Check tasks",
                                                  [TASK_USE_SPEC] = "UseSpec tasks"};
    for (TaskKind kind = 0; kind < TASK_KINDS; kind++) {
        put_count(out, total.engine.tasks[kind], tasks[kind]);
    }
}

static void put_slowest_modules(Text *out, const Batch *batch) {
    Cost ranking[RANKED] = {0};
    VEC_EACH (outcome, &batch->outcomes) {
        const ModuleStats *stats = &outcome->stats;
        rank(ranking, (Cost){stats->reading + stats->declaring + stats->analysing, outcome, NULL});
    }
    text_append(out, "slowest modules\n");
    for (int i = 0; i < RANKED && ranking[i].outcome; i++) {
        put_time(out, ranking[i].amount, target_path(ranking[i].outcome->target));
    }
}

static void put_slowest_functions(Text *out, const Batch *batch) {
    Cost ranking[RANKED] = {0};
    VEC_EACH (outcome, &batch->outcomes) {
        for (int i = 0; i < COSTLIEST_FUNCTIONS; i++) {
            const FunctionCost *function = &outcome->stats.engine.costliest[i];
            rank(ranking, (Cost){(double)function->steps, outcome, function});
        }
    }
    text_append(out, "slowest functions, in steps\n");
    for (int i = 0; i < RANKED && ranking[i].outcome; i++) {
        const FunctionCost *function = ranking[i].function;
        put_count(out, function->steps,
                  text_format(out->arena, "%s:%s/%u",
                              atom_name(batch->atoms, ranking[i].outcome->target->name),
                              atom_name(batch->atoms, function->name), function->arity));
    }
}

const char *stats_describe(Arena *arena, const Batch *batch, RunTimes times) {
    Text out = {.arena = arena};
    put_totals(&out, batch, times);
    put_slowest_modules(&out, batch);
    put_slowest_functions(&out, batch);
    return text_string(&out);
}
