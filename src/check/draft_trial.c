#include "check/draft_trial.h"

#include "check/draft_bisect.h"

/* A hidden finding is blamed by its notes so many times. Halving is then tried, so many times in
 * all: it is dear, and a finding that stays hidden breaks no build. */
enum { GUESSES = 3, MOST_HALVINGS_FOR_HIDDEN = 12 };

typedef struct Trial {
    Arena *arena;
    Court court;
    DraftCheck *check;
    /* From before the drafts. */
    IntMap *known, *reported; /* by key: each module's findings, and the report's */
    IntMap *owned;            /* by a module's path: an Entries with its errors and warnings */
    IntMap *attempts;         /* by the key of a hidden finding */
    uint32_t halvings;        /* for those */
    /* Of the hearing in hand. */
    IntMap *changed; /* the paths of the modules whose findings differ; NULL if none do */
    VEC(Change) unexplained;
} Trial;

/* The findings from before */

static const char *lasting_text(Arena *arena, const char *text) {
    return text ? text_format(arena, "%s", text) : NULL;
}

static Location lasting_location(Arena *arena, const Location *location) {
    return (Location){lasting_text(arena, location->file), location->start, .end = location->end};
}

/* It has only what is needed to know the finding again, and to blame it. */
static const Entry *lasting_entry(Arena *arena, const Entry *entry) {
    Entry *copy = NEW(arena, Entry);
    *copy =
        (Entry){entry->code, entry->severity, .location = lasting_location(arena, &entry->location),
                .function = lasting_text(arena, entry->function)};
    copy->stale = lasting_location(arena, &entry->stale);
    copy->stale_message = entry->stale_message ? "" : NULL;
    VEC_EACH (note, &entry->notes) {
        VEC_PUSH(arena, &copy->notes, (EntryNote){lasting_location(arena, &note->location), NULL});
    }
    return copy;
}

static void learn_module(Trial *trial, const Outcome *outcome) {
    Entries *owned = NEW(trial->arena, Entries);
    intmap_put_pointer(trial->owned, text_key(trial->check, target_path(outcome->target)), owned);
    VEC_EACH (entry, &outcome->entries) {
        intmap_put(trial->known, finding_key(trial->check, *entry), true);
        if ((*entry)->severity != SEVERITY_NOTE) {
            VEC_PUSH(trial->arena, owned, lasting_entry(trial->arena, *entry));
        }
    }
}

static void learn_findings(Trial *trial) {
    Batch batch = draft_check_run(trial->check, NULL, false);
    VEC_EACH (outcome, &batch.outcomes) {
        learn_module(trial, outcome);
    }
    VEC_EACH (entry, &batch.entries) {
        intmap_put(trial->reported, finding_key(trial->check, *entry), true);
    }
}

/* One hearing */

static void add_path(Trial *trial, IntMap **paths, const char *path) {
    *paths = *paths ? *paths : intmap_new(trial->arena);
    intmap_put(*paths, text_key(trial->check, path ? path : ""), true);
}

static void add_unexplained(Trial *trial, ChangeKind kind, const char *path, const Entry *finding) {
    IntMap *modules = NULL;
    add_path(trial, &modules, path);
    for (uint32_t i = 0; kind == CHANGE_MERGED && i < finding->notes.count; i++) {
        add_path(trial, &modules, finding->notes.items[i].location.file);
    }
    VEC_PUSH(trial->arena, &trial->unexplained,
             (Change){kind, finding_key(trial->check, finding), modules});
}

static bool is_new(Trial *trial, const IntMap *before, const Entry *finding) {
    return finding->code != CODE_UNKNOWN_MODULE &&
           !intmap_get(before, finding_key(trial->check, finding));
}

static void hear_added(Trial *trial, const char *path, const Entries *findings) {
    VEC_EACH (finding, findings) {
        if (!is_new(trial, trial->known, *finding)) {
            continue;
        }
        add_path(trial, &trial->changed, path);
        if (!court_hear(&trial->court, path, *finding)) {
            add_unexplained(trial, CHANGE_ADDED, path, *finding);
        }
    }
}

/* The checker does not look behind a side-car spec, so a draft can hide what it found there. */
static void hear_hidden(Trial *trial, const char *path, const Entries *findings) {
    const Entries *owned = intmap_get_pointer(trial->owned, text_key(trial->check, path));
    IntMap *present = intmap_new(&trial->check->arena);
    VEC_EACH (finding, findings) {
        intmap_put(present, finding_key(trial->check, *finding), true);
    }
    for (uint32_t i = 0; owned && i < owned->count; i++) {
        Atom key = finding_key(trial->check, owned->items[i]);
        uint64_t attempts = intmap_get(trial->attempts, key);
        if (intmap_get(present, key)) {
            continue;
        }
        if (attempts < GUESSES && court_hear_hidden(&trial->court, path, owned->items[i])) {
            intmap_put(trial->attempts, key, attempts + 1);
            add_path(trial, &trial->changed, path);
        } else if (trial->halvings < MOST_HALVINGS_FOR_HIDDEN) {
            add_unexplained(trial, CHANGE_HIDDEN, path, owned->items[i]);
            add_path(trial, &trial->changed, path);
        }
    }
}

static void hear_report(Trial *trial, const Entries *report) {
    VEC_EACH (finding, report) {
        if (is_new(trial, trial->reported, *finding)) {
            add_path(trial, &trial->changed, (*finding)->location.file);
            add_unexplained(trial, CHANGE_MERGED, (*finding)->location.file, *finding);
        }
    }
}

/* Each halving costs several checks, so there is none while other changes may yet help. A change
 * that no proposal accounts for is let be, or the trial would never end. */
static void explain_the_rest(Trial *trial) {
    bool has_withdrawn = false;
    VEC_EACH (change, &trial->unexplained) {
        if (change->kind != CHANGE_HIDDEN || trial->halvings++ < MOST_HALVINGS_FOR_HIDDEN) {
            has_withdrawn |= withdraw_cause(trial->check, change);
        }
    }
    for (uint32_t i = 0; !has_withdrawn && i < trial->unexplained.count; i++) {
        const Change *change = &trial->unexplained.items[i];
        intmap_put(change->kind == CHANGE_MERGED ? trial->reported : trial->known, change->finding,
                   true);
    }
}

/* A report merges the findings of several modules, so it is compared only when all are checked. */
static void hold_hearing(Trial *trial, const IntMap *modules) {
    Batch batch = draft_check_run(trial->check, modules, true);
    trial->court.hearing++;
    trial->changed = NULL;
    trial->unexplained.count = 0;
    VEC_EACH (outcome, &batch.outcomes) {
        hear_added(trial, target_path(outcome->target), &outcome->entries);
        if (!trial->court.drafts.items[0]->is_for_source) {
            hear_hidden(trial, target_path(outcome->target), &outcome->entries);
        }
    }
    if (!modules && !trial->changed) {
        hear_report(trial, &batch.entries);
    }
    if (trial->court.lineups.count) {
        court_decide(&trial->court);
    } else {
        explain_the_rest(trial);
    }
}

/* The modules whose findings have changed are checked until they are as they were, and then all. */
void drafts_try(const Batch *drafted, const Paths *paths, const BatchOptions *options) {
    Arena *arena = drafted->plan->survey->arena;
    Trial trial = {arena,
                   court_new(drafted),
                   .known = intmap_new(arena),
                   .reported = intmap_new(arena),
                   .owned = intmap_new(arena),
                   .attempts = intmap_new(arena)};
    bool has_proposals = false;
    VEC_EACH (draft, &trial.court.drafts) {
        has_proposals |= (*draft)->proposals.count > 0;
    }
    if (!has_proposals) {
        return;
    }
    trial.check = draft_check_new(drafted->plan, paths, options, &trial.court);
    learn_findings(&trial);
    for (bool was_whole = false; trial.changed || !was_whole;) {
        was_whole = !trial.changed;
        hold_hearing(&trial, trial.changed);
    }
    arena_free(&trial.check->arena);
}
