/* softcheck infer [OPTIONS] PATH... */
#include "infer/infer.h"

#include "base/files.h"
#include "base/path.h"
#include "check/drafting.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "infer/output/annotate.h"
#include "report/escape.h"
#include "report/report.h"

#include <string.h>

typedef struct InferOptions {
    DraftOptions draft;
    bool writes;
} InferOptions;

/* What became of one module. */
typedef struct Drafted {
    const char *text; /* for standard output */
    /* With --write: */
    const char *path;
    Edit edit;
    uint32_t count; /* of specs */
} Drafted;

/* Options */

static InferOptions *own(const Arguments *arguments) {
    return arguments->own;
}

static const char *take_syntax(Arguments *arguments, const char *value) {
    static const char *const names[] = {"spec", "erlang", NULL};
    int index = 0;
    const char *problem = arguments_choose(arguments->arena, value, names, &index);
    own(arguments)->draft.is_erlang_syntax = index == 1;
    return problem;
}

static const char *take_polymorphic(Arguments *arguments, const char *value) {
    (void)value;
    own(arguments)->draft.is_polymorphic = true;
    return NULL;
}

static const char *take_exported(Arguments *arguments, const char *value) {
    (void)value;
    own(arguments)->draft.only_exported = true;
    return NULL;
}

static const char *take_write(Arguments *arguments, const char *value) {
    (void)value;
    own(arguments)->writes = own(arguments)->draft.only_missing = true;
    return NULL;
}

static const Option infer_options[] = {
    {"--syntax", "spec|erlang", "draft a .spec file (default), or -spec lines", take_syntax},
    {"--polymorphic", NULL, "use type variables where the checker agrees", take_polymorphic},
    {"--exported", NULL, "leave out local functions", take_exported},
    {"--write", NULL, "add what is missing to the .spec or the .erl", take_write},
    {0},
};

/* -spec lines */

static void *draft_module(void *data, Module *module, Findings *findings, Arena *keep) {
    const InferOptions *options = data;
    CheckRequest request = drafting_request(module);
    Draft draft = request.file ? infer_draft(&request, &options->draft, findings, findings->arena)
                               : (Draft){0};
    keep_blocking_findings(findings);
    Text out = {.arena = keep};
    IntMap *given = intmap_new(findings->arena);
    VEC_EACH (spec, &draft.specs) {
        spec_text_append(&out, &spec->forms[0], given);
    }
    Drafted drafted = {.text = text_string(&out)};
    return request.file ? arena_copy(keep, &drafted, sizeof drafted) : NULL;
}

static Batch draft_specs_to_print(Arguments *arguments) {
    arguments->batch.visit = draft_module;
    arguments->batch.data = own(arguments);
    return console_run_batch(arguments);
}

static Drafted *drafted_source(Arena *arena, const SideCarDraft *draft) {
    Drafted *drafted = NEW(arena, Drafted);
    Draft standing = spec_lines_standing(arena, draft);
    drafted->count = standing.specs.count;
    drafted->path = drafted->count ? draft->path : NULL;
    if (path_has_extension(draft->path, ".beam")) {
        drafted->edit.problem = "it is not source; name the .erl file, or use --syntax spec";
    } else if (drafted->count) {
        drafted->edit = annotate_source(arena, draft->existing, &standing);
    }
    return drafted;
}

static Batch draft_specs_to_write(Arguments *arguments) {
    Batch batch = drafting_run_spec_lines(console_open_session(arguments), &arguments->paths,
                                          &arguments->batch, &own(arguments)->draft);
    VEC_EACH (outcome, &batch.outcomes) {
        if (outcome->is_finished && outcome->result) {
            outcome->result = drafted_source(arguments->arena, outcome->result);
        }
    }
    return batch;
}

/* .spec files, for the project as a whole */

static Drafted *drafted_side_car(Arena *arena, const SideCarDraft *draft, bool writes) {
    Drafted *drafted = NEW(arena, Drafted);
    drafted->text = draft->text;
    VEC_EACH (proposal, &draft->proposals) {
        drafted->count += (*proposal)->spec && !(*proposal)->is_withdrawn;
    }
    if (writes && *draft->text) {
        drafted->path = draft->path;
        drafted->edit = draft->existing ? annotate_end(arena, draft->existing, draft->text)
                                        : (Edit){draft->text, strlen(draft->text), NULL};
    }
    return drafted;
}

static Batch draft_side_cars(Arguments *arguments) {
    Arena *arena = arguments->arena;
    const InferOptions *options = own(arguments);
    const Plan *plan = console_open_session(arguments);
    Batch batch = drafting_run(plan, arguments->paths, &arguments->batch, &options->draft);
    SideCarDrafts drafts = {0};
    VEC_EACH (outcome, &batch.outcomes) {
        if (outcome->is_finished && outcome->result) {
            VEC_PUSH(arena, &drafts, outcome->result);
        }
    }
    side_cars_write(arena, batch.plan->survey->atoms, &drafts, !options->writes);
    VEC_EACH (outcome, &batch.outcomes) {
        if (outcome->is_finished && outcome->result) {
            outcome->result = drafted_side_car(arena, outcome->result, options->writes);
        }
    }
    return batch;
}

/* All modules */

static Delivery print_drafts(const Arguments *arguments, const Batch *batch) {
    Text out = {.arena = arguments->arena};
    VEC_EACH (outcome, &batch->outcomes) {
        const Drafted *drafted = outcome->is_finished ? outcome->result : NULL;
        if (drafted && batch->outcomes.count > 1) {
            text_append(&out, out.length ? "\n%% " : "%% ");
            escape_plain(&out, outcome->target->path);
            text_append(&out, "\n");
        }
        text_append(&out, drafted ? drafted->text : "");
    }
    return console_deliver(&out);
}

/* Nothing is written until all is inferred, as one module's typings come from the others' files. */
static void write_drafts(const Arguments *arguments, Batch *batch) {
    Arena *arena = arguments->arena;
    uint32_t files = 0;
    uint32_t specs = 0;
    VEC_EACH (outcome, &batch->outcomes) {
        const Drafted *drafted = outcome->is_finished ? outcome->result : NULL;
        if (!drafted || !drafted->path) {
            continue;
        }
        const Edit *edit = &drafted->edit;
        const char *problem = edit->problem
                                  ? edit->problem
                                  : file_replace(arena, drafted->path, edit->bytes, edit->length);
        if (problem) {
            VEC_PUSH(arena, &batch->problems,
                     text_format(arena, "%s: cannot write this file: %s", drafted->path, problem));
        }
        files += !problem;
        specs += problem ? 0 : drafted->count;
    }
    console_say(arena, "added %u spec%s to %u file%s", specs, plural_s(specs), files,
                plural_s(files));
}

static ExitStatus run_infer(Arguments *arguments) {
    if (!arguments->paths.count) {
        console_say(arguments->arena, "name the files or folders to infer types for");
        return EXIT_TROUBLE;
    }
    bool is_erlang_syntax = own(arguments)->draft.is_erlang_syntax;
    Batch batch = !is_erlang_syntax        ? draft_side_cars(arguments)
                  : own(arguments)->writes ? draft_specs_to_write(arguments)
                                           : draft_specs_to_print(arguments);
    Report report = {&batch.entries, .has_color = false};
    Text faults = {.arena = arguments->arena};
    format_text(&faults, &report);
    console_aside(text_string(&faults));
    Delivery delivery = own(arguments)->writes ? DELIVERED : print_drafts(arguments, &batch);
    if (own(arguments)->writes && batch.outcomes.count) {
        write_drafts(arguments, &batch);
    }
    console_say_each(arguments->arena, &batch.problems);
    bool is_complete = report_is_complete(&report) && !batch.problems.count;
    return is_complete && delivery != DELIVERY_FAILED ? EXIT_CLEAN : EXIT_TROUBLE;
}

const Command infer_command = {
    .name = "infer",
    .usage = "[OPTIONS] PATH...",
    .summary = "print or write the types that the code implies",
    .options = {infer_options, reading_options},
    .own_size = sizeof(InferOptions),
    .run = run_infer,
};
