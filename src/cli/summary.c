#include "cli/summary.h"

#include "cli/console.h"

#include <string.h>

enum { MOST_CRASHES = 10, MOST_MODULES = 8 };

typedef struct Tally {
    uint32_t modules;
    uint32_t severities[SEVERITY_ERROR + 1];
    uint32_t effects[EFFECT_DEAD + 1];
} Tally;

static Tally tally_of(const Batch *batch) {
    Tally tally = {0};
    VEC_EACH (outcome, &batch->outcomes) {
        tally.modules += outcome->target->path != NULL;
    }
    VEC_EACH (entry, &batch->entries) {
        tally.severities[(*entry)->severity]++;
        tally.effects[(*entry)->effect]++;
    }
    return tally;
}

/* The first line */

static void add_to_list(Text *list, const char *item) {
    text_printf(list, "%s%s", list->length ? ", " : "", item);
}

static void add_severity(Text *list, const Tally *tally, Severity severity) {
    uint32_t count = tally->severities[severity];
    if (count) {
        add_to_list(list, text_format(list->arena, "%u %s%s", count, severity_name(severity),
                                      plural_s(count)));
    }
}

static const char *describe_findings(Arena *arena, const Tally *tally) {
    Text effects = {.arena = arena};
    for (Effect effect = EFFECT_CRASH; effect <= EFFECT_DEAD; effect++) {
        if (tally->effects[effect]) {
            add_to_list(&effects,
                        text_format(arena, "%u %s", tally->effects[effect], effect_name(effect)));
        }
    }
    Text list = {.arena = arena};
    add_severity(&list, tally, SEVERITY_ERROR);
    add_severity(&list, tally, SEVERITY_WARNING);
    if (effects.length) {
        text_printf(&list, " (%s)", text_string(&effects));
    }
    add_severity(&list, tally, SEVERITY_NOTE);
    return list.length ? text_string(&list) : "no findings";
}

static void say_counts(Arena *arena, const Tally *tally, const Summary *summary) {
    Text line = {.arena = arena};
    text_printf(&line, "%u module%s: %s", tally->modules, plural_s(tally->modules),
                describe_findings(arena, tally));
    if (summary->baseline) {
        text_printf(&line, ", besides %u %s %s", summary->counts.accepted,
                    summary->is_baseline_new ? "written to" : "in", summary->baseline);
    }
    if (summary->filtered) {
        text_printf(&line, "; --only leaves out %u", summary->filtered);
    }
    uint32_t fixed = summary->counts.fixed;
    if (!summary->is_complete) {
        text_append(&line, "; not everything could be checked");
    } else if (fixed) {
        text_printf(&line, "; %u more in the baseline no longer occur%s", fixed,
                    fixed == 1 ? "s" : "");
    }
    console_say(arena, "%s", text_string(&line));
}

/* The lines below it */

/* Source that cannot be read has the next step to itself. */
static void say_crashes(Arena *arena, const Entries *entries) {
    uint32_t crashes = 0;
    VEC_EACH (each, entries) {
        const Entry *entry = *each;
        if (entry->effect == EFFECT_CRASH && !entry->blocks_check && crashes++ < MOST_CRASHES) {
            console_say(arena, "  crash at %s:%u: %s", entry->location.file,
                        entry->location.start.line, entry->message);
        }
    }
    if (crashes > MOST_CRASHES) {
        console_say(arena, "  and %u more", crashes - MOST_CRASHES);
    }
}

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void say_missing_modules(Arena *arena, Summary *summary) {
    VEC_SORT(&summary->missing_modules, compare_names);
    Text names = {.arena = arena};
    uint32_t count = 0;
    VEC_EACH (name, &summary->missing_modules) {
        bool is_new = !count || strcmp(name[-1], *name) != 0;
        if (is_new && count++ < MOST_MODULES) {
            add_to_list(&names, *name);
        }
    }
    if (count > MOST_MODULES) {
        text_printf(&names, " and %u more", count - MOST_MODULES);
    }
    if (count) {
        console_say(arena,
                    "calls to %u unknown module%s were not checked: %s; see `softcheck explain "
                    "unknown-module`",
                    count, plural_s(count), text_string(&names));
    }
}

static const Entry *first_to_mend(const Entries *entries) {
    const Entry *first = NULL;
    VEC_EACH (entry, entries) {
        if ((*entry)->blocks_check) {
            return *entry;
        }
        first = !first && (*entry)->effect ? *entry : first;
    }
    return first;
}

static bool has_edit(const Entries *entries) {
    VEC_EACH (entry, entries) {
        if ((*entry)->edit.count) {
            return true;
        }
    }
    return false;
}

static void say_next_step(Arena *arena, const Entries *entries, const Tally *tally,
                          const Summary *summary) {
    const Entry *first = first_to_mend(entries);
    if (!first) {
        return;
    }
    if (first->blocks_check) {
        console_say(arena, "next: mend %s:%u, which keeps code from being checked",
                    first->location.file, first->location.start.line);
        return;
    }
    bool is_mixed = tally->effects[EFFECT_CRASH] &&
                    (tally->effects[EFFECT_SPEC] || tally->effects[EFFECT_DEAD]);
    const char *step =
        is_mixed ? "start with `--only crash`"
                 : text_format(arena, "see `softcheck explain %s`", finding_code_name(first->code));
    if (!tally->effects[EFFECT_CRASH] && has_edit(entries)) {
        step = "mend stale specs with `softcheck fix`";
    }
    console_say(arena, "next: %s%s", step,
                summary->baseline ? "" : ", or accept these for now with `--write-baseline FILE`");
}

void summary_say(Arena *arena, const Batch *batch, Summary *summary) {
    Tally tally = tally_of(batch);
    say_counts(arena, &tally, summary);
    say_crashes(arena, &batch->entries);
    say_missing_modules(arena, summary);
    say_next_step(arena, &batch->entries, &tally, summary);
}
