/* softcheck infer [OPTIONS] PATH... */
#include "infer/infer.h"

#include "base/files.h"
#include "base/path.h"
#include "check/typings.h"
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

/* One module */

static const char *draft_text(Arena *arena, const Module *module, const Draft *draft,
                              bool is_whole_file) {
    Text out = {.arena = arena};
    if (is_whole_file) {
        text_append(&out, "-module(");
        atom_print(module->request.atoms, module->request.interface->module, &out);
        text_append(&out, *draft->processes || draft->specs.count ? ").\n\n" : ").\n");
    }
    text_printf(&out, "%s%s", draft->processes,
                *draft->processes && draft->specs.count ? "\n" : "");
    VEC_EACH (spec, &draft->specs) {
        text_append(&out, spec->text);
    }
    return text_string(&out);
}

static void plan_edit(Drafted *drafted, Arena *keep, const Module *module, const Draft *draft,
                      const InferOptions *options) {
    const char *path = module->target->path;
    drafted->count = draft->specs.count;
    if (!draft->specs.count && !*draft->processes) {
        return;
    }
    if (path_has_extension(path, ".beam") && options->draft.is_erlang_syntax) {
        drafted->path = path;
        drafted->edit.problem = "it is not source; name the .erl file, or use --syntax spec";
    } else if (options->draft.is_erlang_syntax) {
        drafted->path = path;
        drafted->edit = annotate_source(keep, module->request.file->source, draft);
    } else if (module->side_car) {
        drafted->path = text_format(keep, "%s", module->side_car->source->path);
        drafted->edit =
            annotate_end(keep, module->side_car->source, draft_text(keep, module, draft, false));
    } else {
        const char *text = draft_text(keep, module, draft, true);
        drafted->path = path_with_extension(keep, path, ".spec");
        drafted->edit = (Edit){text, strlen(text), NULL};
    }
}

/* This command reports only the faults that stop a module from being read. */
static bool keep_blocking_findings(Findings *findings) {
    uint32_t kept = 0;
    VEC_EACH (finding, &findings->list) {
        if ((*finding)->blocks_check) {
            findings->list.items[kept++] = *finding;
        }
    }
    findings->list.count = kept;
    return kept > 0;
}

static void *draft_module(void *data, Module *module, Findings *findings, Arena *keep) {
    const InferOptions *options = data;
    CheckRequest request = module->request;
    request.inferrer =
        typings_inferrer(module->target->application->project->typings, REACH_NEIGHBOURS);
    Draft draft = request.file ? infer_draft(&request, &options->draft, findings) : (Draft){0};
    bool is_faulty = keep_blocking_findings(findings);
    if (!request.file || (is_faulty && options->writes)) {
        return NULL;
    }
    Drafted *drafted = NEW(keep, Drafted);
    if (options->writes) {
        plan_edit(drafted, keep, module, &draft, options);
    } else {
        drafted->text = draft_text(keep, module, &draft, !options->draft.is_erlang_syntax);
    }
    return drafted;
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
    arguments->batch.visit = draft_module;
    arguments->batch.data = own(arguments);
    Batch batch = console_run_batch(arguments);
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
