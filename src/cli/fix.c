/* softcheck fix [OPTIONS] [PATH...] */
#include "base/path.h"
#include "check/mend.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "fix/diff.h"
#include "report/escape.h"

#include <string.h>

typedef struct FixOptions {
    bool writes;
} FixOptions;

typedef struct Tally {
    uint32_t declarations, files, left;
    bool has_trouble;
} Tally;

static const char *take_write(Arguments *arguments, const char *value) {
    (void)value;
    ((FixOptions *)arguments->own)->writes = true;
    return NULL;
}

static const Option fix_options[] = {
    {"--write", NULL, "change the files, instead of printing a diff", take_write},
    {"--level", "LEVEL", "mend the findings of this level (default: likely)", take_level},
    {0},
};

static void list_leftovers(Arena *arena, const Leftovers *leftovers, Tally *tally) {
    Text list = {.arena = arena};
    VEC_EACH (leftover, leftovers) {
        const Sighting *sighting = leftover->sighting;
        escape_plain(&list, text_format(arena, "%s:%u:%u: %s: %s [%s]", sighting->file,
                                        sighting->start.line, sighting->start.column,
                                        leftover->reason ? "left" : "not checked",
                                        sighting->message, finding_code_name(sighting->code)));
        if (leftover->reason) {
            text_append(&list, "\n    because ");
            escape_plain(&list, leftover->reason);
        }
        text_append(&list, "\n");
        tally->left += leftover->reason != NULL;
        tally->has_trouble |= !leftover->reason;
    }
    console_aside(text_string(&list));
}

static void finish_files(const Patch *patch, Tally *tally) {
    VEC_EACH (each, &patch->files) {
        const PatchFile *file = *each;
        uint32_t count = patch_count_changes(file);
        const char *problem = file->obstacle;
        if (count && patch->is_for_writing) {
            problem = patch_write(patch->arena, file);
        }
        if (problem) {
            console_say(patch->arena, "%s: cannot write this file: %s", file->shown, problem);
            tally->has_trouble = true;
        } else {
            tally->declarations += count;
            tally->files += count > 0;
        }
    }
}

static Delivery print_diff(const Patch *patch) {
    Text diff = {.arena = patch->arena};
    const char *base = diff_base(patch->arena, patch);
    diff_write(&diff, patch, base);
    if (strcmp(base, path_resolve(patch->arena, ".")) != 0) {
        console_say(patch->arena, "the paths in the diff start from %s", base);
    }
    return console_deliver(&diff);
}

static void say_tally(Arena *arena, const Tally *tally, bool is_written) {
    const char *changes =
        tally->files
            ? text_format(arena, "%s %u declaration%s in %u file%s",
                          is_written ? "changed" : "`--write` would change", tally->declarations,
                          plural_s(tally->declarations), tally->files, plural_s(tally->files))
            : "changed nothing";
    const char *left = text_format(arena, "; %u spec finding%s left", tally->left,
                                   tally->left == 1 ? " is" : "s are");
    console_say(arena, "%s%s", tally->files || is_written ? changes : "nothing to change",
                tally->left ? left : "");
}

static ExitStatus run_fix(Arguments *arguments) {
    Arena *arena = arguments->arena;
    const Plan *plan = console_open_session(arguments);
    console_say_each(arena, &plan->problems);
    if (!plan->targets.count) {
        return EXIT_TROUBLE;
    }
    Patch patch = {arena, .is_for_writing = ((const FixOptions *)arguments->own)->writes};
    Trials trials = {arena, &arguments->settings, arguments->batch, .patch = &patch};
    trials_open(&trials, plan, &arguments->paths);
    Leftovers leftovers = mend(&trials);
    Delivery delivery = patch.is_for_writing ? DELIVERED : print_diff(&patch);
    Tally tally = {.has_trouble = plan->problems.count || delivery == DELIVERY_FAILED};
    if (delivery == DELIVERED) {
        list_leftovers(arena, &leftovers, &tally);
        finish_files(&patch, &tally);
        say_tally(arena, &tally, patch.is_for_writing);
    }
    return tally.has_trouble ? EXIT_TROUBLE : EXIT_CLEAN;
}

const Command fix_command = {
    .name = "fix",
    .usage = "[OPTIONS] [PATH...]",
    .summary = "show or make the changes that bring specs into line with the code",
    .options = {fix_options, reading_options},
    .own_size = sizeof(FixOptions),
    .run = run_fix,
};
