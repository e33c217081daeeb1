#include "check/draft_check.h"

#include "base/path.h"
#include "check/session.h"
#include "check/stale.h"

DraftCheck *draft_check_new(const Plan *plan, const Paths *paths, const BatchOptions *options,
                            const Court *court) {
    DraftCheck *check = NEW(plan->survey->arena, DraftCheck);
    *check = (DraftCheck){plan, paths, options, .court = court};
    arena_adopt(plan->survey->arena, &check->arena);
    return check;
}

Atom text_key(DraftCheck *check, const char *text) {
    return atom_of(check->plan->survey->atoms, &check->arena, text);
}

Atom finding_key(DraftCheck *check, const Entry *finding) {
    const Location *at = &finding->location;
    uint32_t stale = finding->stale_message ? finding->stale.start.line : 0;
    return text_key(check, text_format(&check->arena, "%s:%u:%u:%u:%u:%u:%u",
                                       at->file ? at->file : "", at->start.line, at->start.column,
                                       at->end.line, at->end.column, finding->code, stale));
}

static const Source *serve(void *data, Arena *arena, const char *path, const char **problem) {
    const DraftCheck *check = data;
    const Survey *survey = check->plan->survey;
    const char *text = intmap_get_pointer(check->served, atom_of(survey->atoms, arena, path));
    return text ? source_of_text(arena, text_format(arena, "%s", path), text)
                : hooked_read(&survey->settings->parse.files, arena, path, problem);
}

static bool is_wanted(void *data, const Target *target) {
    DraftCheck *check = data;
    return !check->modules || intmap_get(check->modules, text_key(check, target_path(target)));
}

/* The drafts of one run are all of one kind. */
static void write_drafts(DraftCheck *check) {
    const SideCarDrafts *drafts = &check->court->drafts;
    if (!drafts->items[0]->is_for_source) {
        side_cars_write(&check->arena, check->plan->survey->atoms, drafts, false);
        return;
    }
    VEC_EACH (draft, drafts) {
        spec_lines_write(&check->arena, *draft);
    }
}

/* A library finds a side-car only if it is on the disk, or if a target names it. */
static void attach_drafts(DraftCheck *check, const Plan *plan) {
    write_drafts(check);
    VEC_EACH (target, &plan->targets) {
        const SideCarDraft *draft = court_draft_for(check->court, target_path(*target));
        if (!draft || !*draft->text || path_has_extension(draft->path, ".beam")) {
            continue;
        }
        (*target)->spec_path = draft->is_for_source ? (*target)->spec_path : draft->path;
        intmap_put_pointer(check->served, text_key(check, draft->path),
                           draft->existing ? text_format(&check->arena, "%s\n%s",
                                                         draft->existing->text, draft->text)
                                           : draft->text);
    }
}

Batch draft_check_run(DraftCheck *check, const IntMap *modules, bool has_drafts) {
    Arena *arena = &check->arena;
    arena_free(arena);
    arena->escape = check->plan->survey->arena->escape;
    check->modules = modules;
    check->served = intmap_new(arena);
    Settings *settings = arena_copy(arena, check->plan->survey->settings, sizeof *settings);
    settings->level = (LevelChoice){true, LEVEL_LIKELY};
    settings->parse.files.read = serve;
    settings->parse.files.data = check;
    Plan *plan = session_plan(arena, settings, check->paths);
    if (has_drafts) {
        attach_drafts(check, plan);
    }
    session_begin(plan);
    Batch batch = batch_run(plan, &(BatchOptions){.threads = check->options->threads,
                                                  .wants = is_wanted,
                                                  .data = check,
                                                  .progress = check->options->progress});
    Ownership ownership = ownership_of(arena, plan);
    stale_merge(arena, &batch.entries, &ownership);
    return batch;
}
