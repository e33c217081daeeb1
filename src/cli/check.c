/* softcheck [OPTIONS] [PATH...] */
#include "check/baseline.h"
#include "check/clock.h"
#include "check/stale.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/stats.h"
#include "cli/summary.h"
#include "report/report.h"
#include "report/repository.h"

#include <string.h>
#include <unistd.h>

enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER };

typedef struct CheckOptions {
    Format *format; /* NULL for text */
    int color;
    uint32_t effects; /* a bit for each that --only names */
    const char *baseline, *new_baseline;
    bool shows_stats;
} CheckOptions;

/* Options */

static CheckOptions *own(const Arguments *arguments) {
    return arguments->own;
}

const char *take_level(Arguments *arguments, const char *value) {
    LevelChoice *choice = &arguments->settings.level;
    choice->is_made = level_from_name(value, &choice->level);
    return choice->is_made
               ? NULL
               : text_format(arguments->arena,
                             "expected definite, likely, possible or strict, not %s", value);
}

static const char *take_effects(Arguments *arguments, const char *value) {
    const char *const names[] = {effect_name(EFFECT_CRASH), effect_name(EFFECT_SPEC),
                                 effect_name(EFFECT_DEAD), NULL};
    const char *problem = NULL;
    do {
        size_t length = strcspn(value, ",");
        const char *name = length ? arena_string(arguments->arena, value, length) : "nothing";
        int index = 0;
        problem = arguments_choose(arguments->arena, name, names, &index);
        own(arguments)->effects |= 1U << (EFFECT_CRASH + index);
        value += length;
    } while (!problem && *value++ == ',');
    return problem;
}

static const char *take_format(Arguments *arguments, const char *value) {
    static const char *const names[] = {"text", "short", "json", "sarif", "github", NULL};
    static Format *const formats[] = {format_text, format_short, format_json, format_sarif,
                                      format_github};
    int index = 0;
    const char *problem = arguments_choose(arguments->arena, value, names, &index);
    own(arguments)->format = formats[index];
    return problem;
}

static const char *take_color(Arguments *arguments, const char *value) {
    static const char *const names[] = {"auto", "always", "never", NULL};
    return arguments_choose(arguments->arena, value, names, &own(arguments)->color);
}

static const char *take_shard(Arguments *arguments, const char *value) {
    const char *rest = value;
    Shard *shard = &arguments->batch.shard;
    shard->index = arguments_number(&rest, UINT32_MAX);
    shard->count = *rest++ == '/' ? arguments_number(&rest, UINT32_MAX) : 0;
    return shard->index && shard->index <= shard->count && !*rest
               ? NULL
               : text_format(arguments->arena, "expected K/N with K from 1 to N, not %s", value);
}

static const char *take_baseline(Arguments *arguments, const char *value) {
    own(arguments)->baseline = value;
    return NULL;
}

static const char *take_new_baseline(Arguments *arguments, const char *value) {
    own(arguments)->new_baseline = value;
    return NULL;
}

static const char *take_stats(Arguments *arguments, const char *value) {
    (void)value;
    own(arguments)->shows_stats = true;
    return NULL;
}

static const Option check_options[] = {
    {"--level", "LEVEL", "definite, likely (default), possible or strict", take_level},
    {"--only", "EFFECTS", "crash, spec or dead findings only; several, with commas", take_effects},
    {"--format", "FORMAT", "text (default), short, json, sarif or github", take_format},
    {"--color", "WHEN", "auto (default), always or never", take_color},
    {"--baseline", "FILE", "report only the findings that FILE does not list", take_baseline},
    {"--write-baseline", "FILE", "accept all present findings into FILE", take_new_baseline},
    {"--shard", "K/N", "check the Kth of N parts", take_shard},
    {"--stats", NULL, "show where the time went", take_stats},
    {0},
};

static const char *find_conflict(const Arguments *arguments) {
    const CheckOptions *options = own(arguments);
    if (options->new_baseline && options->baseline) {
        return "--write-baseline and --baseline cannot be used together";
    }
    if (options->new_baseline && arguments->batch.shard.count) {
        return "--write-baseline needs all the findings, so it cannot be used with --shard";
    }
    return NULL;
}

/* Results */

static Report report_of(const Arguments *arguments, const Batch *batch) {
    int color = own(arguments)->color;
    const char *no_color = getenv("NO_COLOR");
    bool suits_color = console_is_terminal(STDOUT_FILENO) && !(no_color && *no_color);
    return (Report){.entries = &batch->entries,
                    .problems = batch->problems.items,
                    .problem_count = batch->problems.count,
                    .has_color = color == COLOR_AUTO ? suits_color : color == COLOR_ALWAYS,
                    .root = repository_root(arguments->arena, arguments->paths.items[0],
                                            getenv("GITHUB_WORKSPACE"))};
}

/* Returns NULL if nothing is written. A run that checked no module writes nothing, so that a
 * mistyped path cannot empty a good baseline. */
static Baseline *write_baseline(Arena *arena, Batch *batch, const CheckOptions *options) {
    Baseline *baseline = baseline_of(arena, options->new_baseline, &batch->entries);
    const char *problem = batch->outcomes.count
                              ? baseline_save(baseline)
                              : "the baseline is not written, because no module was checked";
    if (problem) {
        VEC_PUSH(arena, &batch->problems, problem);
    }
    return problem ? NULL : baseline;
}

/* In `text`, a note for every call into an absent dependency would bury the findings. */
static void set_aside_missing_modules(Arena *arena, Entries *entries, Summary *summary) {
    uint32_t kept = 0;
    VEC_EACH (entry, entries) {
        if ((*entry)->missing_module) {
            VEC_PUSH(arena, &summary->missing_modules, (*entry)->missing_module);
        } else {
            entries->items[kept++] = *entry;
        }
    }
    entries->count = kept;
}

static void keep_effects(Entries *entries, uint32_t effects, Summary *summary) {
    uint32_t kept = 0;
    VEC_EACH (entry, entries) {
        if ((*entry)->blocks_check || effects & 1U << (*entry)->effect) {
            entries->items[kept++] = *entry;
        } else {
            summary->filtered += (*entry)->severity != SEVERITY_NOTE;
        }
    }
    entries->count = kept;
}

static bool has_more_than_notes(const Entries *entries) {
    VEC_EACH (entry, entries) {
        if ((*entry)->severity != SEVERITY_NOTE) {
            return true;
        }
    }
    return false;
}

static ExitStatus report_batch(const Arguments *arguments, Batch *batch, Summary *summary) {
    const CheckOptions *options = own(arguments);
    Format *format = options->format ? options->format : format_text;
    if (format == format_text) {
        set_aside_missing_modules(arguments->arena, &batch->entries, summary);
    }
    if (options->effects) {
        keep_effects(&batch->entries, options->effects, summary);
    }
    Report report = report_of(arguments, batch);
    Text results = {.arena = arguments->arena};
    format(&results, &report);
    Delivery delivery = console_deliver(&results);
    console_say_each(arguments->arena, &batch->problems);
    summary->is_complete = report_is_complete(&report);
    if (delivery == DELIVERED && (batch->outcomes.count || summary->is_complete)) {
        summary_say(arguments->arena, batch, summary);
    }
    if (!summary->is_complete || delivery == DELIVERY_FAILED) {
        return EXIT_TROUBLE;
    }
    return has_more_than_notes(&batch->entries) ? EXIT_FINDINGS : EXIT_CLEAN;
}

static ExitStatus run_check(Arguments *arguments) {
    Arena *arena = arguments->arena;
    const CheckOptions *options = own(arguments);
    RunTimes times = {.start = clock_seconds()};
    const char *problem = find_conflict(arguments);
    Baseline *baseline =
        options->baseline && !problem ? baseline_read(arena, options->baseline, &problem) : NULL;
    if (problem) {
        console_say(arena, "%s", problem);
        return EXIT_TROUBLE;
    }
    Batch batch = console_run_batch(arguments);
    times.checked = clock_seconds();
    baseline = options->new_baseline ? write_baseline(arena, &batch, options) : baseline;
    Summary summary = {.is_baseline_new = options->new_baseline != NULL};
    if (baseline) {
        summary.baseline = options->new_baseline ? options->new_baseline : options->baseline;
        summary.counts = baseline_apply(baseline, &batch);
    }
    stale_merge(arena, &batch.entries, &batch.ownership);
    ExitStatus status = report_batch(arguments, &batch, &summary);
    times.reported = clock_seconds();
    if (options->shows_stats) {
        console_aside(stats_describe(arena, &batch, times));
    }
    return status;
}

const Command check_command = {
    .usage = "[OPTIONS] [PATH...]",
    .summary = "check .erl, .spec and .beam files, or folders (default: .)",
    .options = {check_options, reading_options},
    .own_size = sizeof(CheckOptions),
    .run = run_check,
};
