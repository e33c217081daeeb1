#include "check/trial.h"

#include "base/files.h"
#include "check/session.h"

#include <string.h>

/* Subjects */

static int compare_subjects(const void *left, const void *right) {
    return strcmp(((const Subject *)left)->path, ((const Subject *)right)->path);
}

static Subject *subject_of(const Trials *trials, const Target *target) {
    return trials->subjects.count
               ? bsearch(&(Subject){.path = target_path(target)}, trials->subjects.items,
                         trials->subjects.count, sizeof(Subject), compare_subjects)
               : NULL;
}

/* The user's paths come first, so that their modules are spelt as in the user's plan. */
static void add_project_roots(Trials *trials, const Plan *plan) {
    VEC_EACH (project, &plan->survey->projects) {
        if ((*project)->is_in_use && (*project)->tool != TOOL_NONE && !(*project)->original) {
            VEC_PUSH(trials->arena, &trials->paths, (*project)->root);
        }
    }
}

void trials_open(Trials *trials, const Plan *plan, const Paths *paths) {
    Arena *arena = trials->arena;
    VEC_EACH (path, paths) {
        VEC_PUSH(arena, &trials->paths, *path);
    }
    add_project_roots(trials, plan);
    IntMap *named = intmap_new(arena);
    VEC_EACH (target, &plan->targets) {
        intmap_put(named, file_identity(target_path(*target)), true);
    }
    const Plan *whole = session_open(arena, trials->settings, &trials->paths);
    VEC_EACH (target, &whole->targets) {
        const char *path = target_path(*target);
        VEC_PUSH(arena, &trials->subjects,
                 (Subject){path, .is_named = intmap_get(named, file_identity(path))});
    }
    VEC_SORT(&trials->subjects, compare_subjects);
}

/* One trial */

typedef struct Trial {
    Trials *trials;
    Arena arena;
} Trial;

static const char *copy(Arena *arena, const char *text) {
    return text ? arena_string(arena, text, strlen(text)) : NULL;
}

static void keep_sighting(Trial *trial, const Entry *entry, Sightings *sightings) {
    Arena *arena = trial->trials->arena;
    const char *identity = text_format(&trial->arena, "%s\t%s\t%d\t%d\t%s", entry->location.file,
                                       entry->function ? entry->function : "", entry->code,
                                       entry->effect, entry_source(&trial->arena, entry));
    Sighting sighting = {text_hash(identity),
                         entry->code,
                         entry->effect,
                         entry->blocks_check,
                         copy(arena, entry->location.file),
                         entry->location.start,
                         copy(arena, entry->message),
                         .why_no_edit = copy(arena, entry->why_no_edit)};
    VEC_EACH (each, &entry->edit) {
        EntrySplice splice = *each;
        splice.file = copy(arena, splice.file);
        splice.text = copy(arena, splice.text);
        splice.declaration = copy(arena, splice.declaration);
        VEC_PUSH(arena, &sighting.edit, splice);
    }
    if (entry->effect) {
        VEC_PUSH(arena, sightings, sighting);
    }
    VEC_EACH (like, &entry->folded) {
        keep_sighting(trial, *like, sightings);
    }
}

static void keep_outcome(Trial *trial, const Outcome *outcome) {
    Subject *subject = subject_of(trial->trials, outcome->target);
    subject->latest = (Sightings){0};
    VEC_EACH (entry, &outcome->entries) {
        keep_sighting(trial, *entry, &subject->latest);
    }
    if (!outcome->is_finished) {
        VEC_PUSH(trial->trials->arena, &subject->latest,
                 (Sighting){0,
                            CODE_SYNTAX,
                            EFFECT_CRASH,
                            true,
                            subject->path,
                            {1, 1},
                            .message = "out of memory"});
    }
}

static bool is_wanted(void *trials, const Target *target) {
    const Subject *subject = subject_of(trials, target);
    return subject && subject->is_wanted;
}

static void run_trial(void *data) {
    Trial *trial = data;
    Trials *trials = trial->trials;
    trials->arena->escape = trial->arena.escape;
    Settings *settings = arena_copy(&trial->arena, trials->settings, sizeof *settings);
    settings->parse.files = (FileHooks){.data = trials->patch, .read = patch_read};
    BatchOptions options = trials->options;
    options.wants = is_wanted;
    options.data = trials;
    Batch batch = batch_run(session_open(&trial->arena, settings, &trials->paths), &options);
    VEC_EACH (outcome, &batch.outcomes) {
        keep_outcome(trial, outcome);
    }
}

void trials_run(Trials *trials) {
    Trial trial = {trials, {0}};
    jmp_buf *escape = trials->arena->escape;
    bool is_finished = arena_try(&trial.arena, run_trial, &trial);
    trials->arena->escape = escape;
    arena_free(&trial.arena);
    if (!is_finished) {
        arena_exhausted(trials->arena);
    }
}

/* Harm */

/* The first that counts and has no counterpart among the others. */
static const Sighting *find_extra(Arena *arena, const Sightings *these, const Sightings *others,
                                  bool only_crashes, const Sighting *like) {
    IntMap *counts = these->count ? intmap_new(arena) : NULL;
    VEC_EACH (other, counts ? others : these) {
        intmap_put(counts, other->identity, intmap_get(counts, other->identity) + 1);
    }
    VEC_EACH (sighting, these) {
        uint64_t count = intmap_get(counts, sighting->identity);
        if (!count && (!only_crashes || sighting->effect == EFFECT_CRASH) &&
            (!like || like->identity == sighting->identity)) {
            return sighting;
        }
        intmap_put(counts, sighting->identity, count - (count > 0));
    }
    return NULL;
}

Harm trial_harm(Arena *arena, const Subject *subject, const Harm *like) {
    const Sighting *wanted = like ? like->sighting : NULL;
    const Sighting *lost = find_extra(arena, &subject->settled, &subject->latest, true, wanted);
    if (lost && (!like || like->is_lost)) {
        return (Harm){lost, true};
    }
    return (Harm){like && like->is_lost ? NULL
                                        : find_extra(arena, &subject->latest, &subject->settled,
                                                     !subject->is_named, wanted),
                  false};
}
