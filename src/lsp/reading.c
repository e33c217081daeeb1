#include "lsp/reading.h"

#include "base/path.h"
#include "check/session.h"
#include "lsp/protocol.h"

static const Source *read_buffer_or_file(void *data, Arena *arena, const char *path,
                                         const char **problem) {
    const Reading *reading = data;
    const char *resolved = path_resolve(arena, path);
    if (json_object_set_new_nocheck(reading->inputs, resolved, json_true()) != 0) {
        arena_exhausted(arena);
    }
    const Document *document = documents_by_path(&reading->workspace->documents, resolved);
    if (!document) {
        return hooked_read(&reading->workspace->settings->parse.files, arena, path, problem);
    }
    *problem = NULL;
    return document_source(arena, document, path);
}

static void report_problems(Findings *findings, const Plan *plan) {
    VEC_EACH (problem, &plan->problems) {
        finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, (Span){0}, "%s", *problem);
    }
}

static void read_target(Reading *reading, const Plan *plan, Target *target) {
    Findings *findings = &reading->findings;
    target->is_named = false; /* so that a .spec file for others' code is no error */
    reading->module = module_read(plan, target, findings);
    VEC_EACH (finding, &target->application->project->findings.list) {
        VEC_PUSH(findings->arena, &findings->list, *finding);
    }
}

Reading *reading_open(Arena *arena, const Workspace *workspace, const Document *document) {
    Reading *reading = NEW(arena, Reading);
    *reading = (Reading){.workspace = workspace,
                         .inputs = protocol_hold(arena, json_object()),
                         .findings = {.arena = arena}};
    Settings *settings = arena_copy(arena, workspace->settings, sizeof *settings);
    settings->parse.files = (FileHooks){.data = reading, .read = read_buffer_or_file};
    Paths paths = {0};
    VEC_PUSH(arena, &paths, document->path);
    const Plan *plan = session_open(arena, settings, &paths);
    if (plan->targets.count) {
        read_target(reading, plan, plan->targets.items[0]);
    } else {
        report_problems(&reading->findings, plan);
    }
    return reading;
}

const CheckRequest *reading_code(Arena *arena, const Workspace *workspace,
                                 const Document *document) {
    if (!document || !path_has_extension(document->path, ".erl")) {
        return NULL;
    }
    const CheckRequest *request = &reading_open(arena, workspace, document)->module.request;
    return request->file ? request : NULL;
}
