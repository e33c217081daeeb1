#include "check/mend.h"

#include <string.h>

/* A module that keeps asking for more in one declaration is chasing a type with no end. */
enum { MOST_EDITS = 6, MOST_PASSES = 8 };

typedef struct Mender {
    Trials *trials;
    Arena *arena;
    Revisions tried;     /* in the order in which the attempt came to them */
    IntMap *edit_counts; /* by revision and subject, in this attempt */
} Mender;

/* Making edits */

/* A revision's next text. In one round, only one module has a say in each. */
typedef struct Claim {
    Revision *revision;
    const Subject *subject;
    const char *text;
} Claim;

typedef struct Round {
    VEC(Claim *) claims;
    IntMap *by_revision;
} Round;

/* NULL if each of the edit's declarations may be changed. */
static const char *find_veto(Mender *m, const EntryEdit *edit) {
    VEC_EACH (splice, edit) {
        const char *problem = NULL;
        const Revision *revision = patch_revision(m->trials->patch, splice, &problem);
        if (!revision || revision->veto) {
            return revision ? revision->veto : problem;
        }
    }
    return NULL;
}

static Revision *revision_of(Mender *m, const EntrySplice *splice) {
    return patch_revision(m->trials->patch, splice, &(const char *){NULL});
}

static void claim_edit(Mender *m, Round *round, const Subject *subject, const EntryEdit *edit) {
    for (uint32_t first = 0, end = 0; first < edit->count; first = end) {
        Revision *revision = revision_of(m, &edit->items[first]);
        while (end < edit->count && revision_of(m, &edit->items[end]) == revision) {
            end++;
        }
        if (!intmap_get(round->by_revision, (uintptr_t)revision)) {
            Claim claim = {revision, subject,
                           splices_apply(m->arena, edit->items + first, end - first)};
            VEC_PUSH(m->arena, &round->claims, arena_copy(m->arena, &claim, sizeof claim));
            intmap_put(round->by_revision, (uintptr_t)revision, true);
        }
    }
}

/* Returns false if the revision is vetoed instead. */
static bool grant_claim(Mender *m, const Claim *claim) {
    Revision *revision = claim->revision;
    uint64_t key = text_hash(text_format(m->arena, "%s\t%u\t%s", revision->file->path,
                                         revision->start, claim->subject->path));
    intmap_put(m->edit_counts, key, intmap_get(m->edit_counts, key) + 1);
    if (intmap_get(m->edit_counts, key) > MOST_EDITS) {
        revision->veto = "each edit to the declaration calls for another";
        return false;
    }
    if (!revision->trial) {
        VEC_PUSH(m->arena, &m->tried, revision);
    }
    revision->trial = claim->text;
    return true;
}

typedef enum Step { STEP_QUIET, STEP_EDITED, STEP_VETOED } Step;

/* Takes the edits from the last trial, and leaves wanted the subjects that offered any. */
static Step take_edits(Mender *m) {
    Round round = {.by_revision = intmap_new(m->arena)};
    VEC_EACH (subject, &m->trials->subjects) {
        bool is_heard = subject->is_wanted && subject->is_named;
        subject->is_wanted = false;
        VEC_EACH (sighting, &subject->latest) {
            if (is_heard && sighting->edit.count && !find_veto(m, &sighting->edit)) {
                claim_edit(m, &round, subject, &sighting->edit);
                subject->is_wanted = subject->is_watched = true;
            }
        }
    }
    bool is_granted = true;
    VEC_EACH (claim, &round.claims) {
        is_granted &= grant_claim(m, *claim);
    }
    if (!is_granted) {
        return STEP_VETOED;
    }
    return round.claims.count ? STEP_EDITED : STEP_QUIET;
}

static Step edit_until_quiet(Mender *m) {
    Step outcome = STEP_QUIET;
    for (Step step; (step = take_edits(m)) != STEP_QUIET; outcome = step) {
        if (step == STEP_VETOED) {
            return step;
        }
        trials_run(m->trials);
    }
    return outcome;
}

/* Finding who is to blame */

static bool shows_harm(Mender *m, Subject *subject, const Harm *harm) {
    VEC_EACH (each, &m->trials->subjects) {
        each->is_wanted = each == subject;
    }
    trials_run(m->trials);
    return trial_harm(m->arena, subject, harm).sighting != NULL;
}

/* Only a file that the module's check reads can affect it. */
static Revisions find_suspects(Mender *m, Subject *subject, const Harm *harm) {
    Revisions suspects = {0};
    VEC_EACH (file, &m->trials->patch->files) {
        atomic_store(&(*file)->was_read, false);
    }
    bool is_harmed = shows_harm(m, subject, harm);
    VEC_EACH (revision, &m->tried) {
        if (is_harmed && !(*revision)->veto && atomic_load(&(*revision)->file->was_read)) {
            VEC_PUSH(m->arena, &suspects, *revision);
        }
    }
    return suspects;
}

static void keep_first(const Revisions *suspects, uint32_t count) {
    for (uint32_t i = 0; i < suspects->count; i++) {
        suspects->items[i]->is_left_out = i >= count;
    }
}

/* The last of the fewest first suspects that are enough to do the harm. */
static Revision *bisect(Mender *m, Subject *subject, const Harm *harm, const Revisions *suspects) {
    uint32_t harmless = 0;
    uint32_t harmful = suspects->count;
    while (harmless + 1 < harmful) {
        uint32_t middle = (harmless + harmful) / 2;
        keep_first(suspects, middle);
        *(shows_harm(m, subject, harm) ? &harmful : &harmless) = middle;
    }
    keep_first(suspects, suspects->count);
    return suspects->items[harmful - 1];
}

static const char *describe_harm(Arena *arena, const Harm *harm) {
    const Sighting *sighting = harm->sighting;
    if (sighting->blocks_check && !harm->is_lost) {
        return "the declaration could not be read after the edit";
    }
    const char *what = sighting->effect == EFFECT_CRASH ? "a crash" : "a new finding";
    return text_format(arena, "the edit would %s %s in %s: %s", harm->is_lost ? "hide" : "lead to",
                       what, sighting->file, sighting->message);
}

/* Vetoes revisions, and leaves them out, until the harms that were seen are gone. */
static void blame(Mender *m, Subject *subject) {
    Subject seen = *subject;
    for (Harm harm = trial_harm(m->arena, subject, NULL);
         harm.sighting && trial_harm(m->arena, &seen, &harm).sighting;) {
        Revisions suspects = find_suspects(m, subject, &harm);
        if (suspects.count) {
            Revision *culprit = bisect(m, subject, &harm, &suspects);
            culprit->veto = describe_harm(m->arena, &harm);
            culprit->is_left_out = true;
        } else if (trial_harm(m->arena, subject, &harm).sighting) {
            return;
        } else {
            harm = trial_harm(m->arena, subject, NULL);
        }
    }
}

static bool has_veto(const Revisions *revisions) {
    VEC_EACH (revision, revisions) {
        if ((*revision)->veto) {
            return true;
        }
    }
    return false;
}

/* Returns whether there was any harm. If nothing explains it, as when a file has changed on disk
 * meanwhile, no edit can be trusted. */
static bool veto_harm(Mender *m) {
    const char *unexplained = NULL;
    VEC_EACH (subject, &m->trials->subjects) {
        Harm harm = trial_harm(m->arena, subject, NULL);
        if (harm.sighting) {
            unexplained = describe_harm(m->arena, &harm);
            subject->is_watched = true;
            blame(m, subject);
        }
    }
    if (unexplained && !has_veto(&m->tried)) {
        VEC_EACH (revision, &m->tried) {
            (*revision)->veto = unexplained;
        }
    }
    return unexplained != NULL;
}

/* Attempts */

static void start_over(Mender *m) {
    VEC_EACH (revision, &m->tried) {
        (*revision)->trial = NULL;
        (*revision)->is_left_out = false;
    }
    m->tried.count = 0;
    m->edit_counts = intmap_new(m->arena);
    VEC_EACH (subject, &m->trials->subjects) {
        subject->latest = subject->settled;
        subject->is_wanted = true;
    }
}

static void check_subjects(Mender *m, bool are_watched) {
    VEC_EACH (subject, &m->trials->subjects) {
        subject->is_wanted = subject->is_watched == are_watched;
    }
    trials_run(m->trials);
    VEC_EACH (subject, &m->trials->subjects) {
        subject->is_watched |= trial_harm(m->arena, subject, NULL).sighting != NULL;
    }
}

/* Returns whether the revisions that it has tried are free of harm. Most harm shows in the modules
 * that are watched, so the others are checked only when those are in order. Nothing has changed in
 * between, so together that is a check of them all. */
static bool attempt(Mender *m) {
    start_over(m);
    Step step = edit_until_quiet(m);
    for (bool are_watched = true; m->tried.count && step != STEP_VETOED;) {
        check_subjects(m, are_watched);
        step = edit_until_quiet(m);
        if (step == STEP_QUIET && veto_harm(m)) {
            return false;
        }
        if (step == STEP_QUIET && !are_watched) {
            return true;
        }
        are_watched = step != STEP_QUIET;
    }
    return step != STEP_VETOED;
}

static void settle(Mender *m) {
    VEC_EACH (revision, &m->tried) {
        (*revision)->settled = (*revision)->trial;
    }
    VEC_EACH (subject, &m->trials->subjects) {
        subject->settled = subject->latest;
        subject->is_watched = false;
    }
}

/* Returns whether it has changed anything. */
static bool run_pass(Mender *m) {
    VEC_EACH (file, &m->trials->patch->files) {
        VEC_EACH (revision, &(*file)->revisions) {
            (*revision)->veto = NULL;
        }
    }
    while (!attempt(m)) {
    }
    settle(m);
    return m->tried.count > 0;
}

/* What is left */

static int compare_leftovers(const void *left, const void *right) {
    const Sighting *a = ((const Leftover *)left)->sighting;
    const Sighting *b = ((const Leftover *)right)->sighting;
    int order = strcmp(a->file, b->file);
    order = order ? order : (a->start.line > b->start.line) - (a->start.line < b->start.line);
    order =
        order ? order : (a->start.column > b->start.column) - (a->start.column < b->start.column);
    return order ? order : strcmp(a->message, b->message);
}

static const char *reason_for(Mender *m, const Sighting *sighting) {
    const char *reason =
        sighting->edit.count ? find_veto(m, &sighting->edit) : sighting->why_no_edit;
    if (sighting->code == CODE_BAD_SPEC) {
        return "the declaration is faulty in itself";
    }
    return reason ? reason : "no small change makes the value fit";
}

static Leftovers list_leftovers(Mender *m) {
    Leftovers all = {0};
    VEC_EACH (subject, &m->trials->subjects) {
        VEC_EACH (sighting, &subject->settled) {
            if (subject->is_named && (sighting->effect == EFFECT_SPEC || sighting->blocks_check)) {
                VEC_PUSH(
                    m->arena, &all,
                    (Leftover){sighting, sighting->blocks_check ? NULL : reason_for(m, sighting)});
            }
        }
    }
    VEC_SORT(&all, compare_leftovers);
    Leftovers distinct = {0}; /* several modules may find the same in a header */
    VEC_EACH (leftover, &all) {
        if (!distinct.count || compare_leftovers(&VEC_LAST(&distinct), leftover) != 0) {
            VEC_PUSH(m->arena, &distinct, *leftover);
        }
    }
    return distinct;
}

Leftovers mend(Trials *trials) {
    Mender m = {.trials = trials, .arena = trials->arena};
    check_subjects(&m, false);
    settle(&m);
    for (uint32_t passes = 0; passes < MOST_PASSES && run_pass(&m); passes++) {
    }
    return list_leftovers(&m);
}
