#include "lsp/reading.h"

#include "base/path.h"
#include "check/session.h"
#include "lsp/protocol.h"

struct BufferSession {
    const Workspace *workspace;
    json_t *inputs;
    const Plan *plan;
    Ownership ownership;
};

static const Source *read_buffer_or_file(void *data, Arena *arena, const char *path,
                                         const char **problem) {
    const BufferSession *session = data;
    const char *resolved = path_resolve(arena, path);
    if (json_object_set_new_nocheck(session->inputs, resolved, json_true()) != 0) {
        arena_exhausted(arena);
    }
    const Document *document = documents_by_path(&session->workspace->documents, resolved);
    if (!document) {
        return hooked_read(&session->workspace->settings->parse.files, arena, path, problem);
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
    const Project *project = target->application->project;
    project = project->original ? project->original : project;
    /* Copies, because a check may change its findings, and these last as long as the session. */
    VEC_EACH (finding, &project->findings.list) {
        VEC_PUSH(findings->arena, &findings->list,
                 arena_copy(findings->arena, *finding, sizeof(Finding)));
    }
}

static const BufferSession *open_session(Arena *arena, const Workspace *workspace,
                                         const char *path) {
    BufferSession *session = NEW(arena, BufferSession);
    *session = (BufferSession){workspace, .inputs = protocol_hold(arena, json_object())};
    Settings *settings = arena_copy(arena, workspace->settings, sizeof *settings);
    settings->parse.files = (FileHooks){.data = session, .read = read_buffer_or_file};
    Paths paths = {0};
    VEC_PUSH(arena, &paths, path);
    session->plan = session_open(arena, settings, &paths);
    session->ownership = ownership_of(arena, session->plan);
    return session;
}

static const BufferSession *session_for(Arena *arena, Workspace *workspace,
                                        const Document *document) {
    if (document != workspace->documents.first) {
        return open_session(arena, workspace, document->path);
    }
    workspace->kept_arena.escape = arena->escape;
    if (!workspace->kept) {
        workspace->kept = open_session(&workspace->kept_arena, workspace, document->path);
    }
    return workspace->kept;
}

void reading_forget(Workspace *workspace) {
    workspace->kept = NULL;
    arena_free(&workspace->kept_arena);
}

Reading *reading_open(Arena *arena, Workspace *workspace, const Document *document) {
    const BufferSession *earlier = workspace->kept;
    const BufferSession *session = session_for(arena, workspace, document);
    const Plan *plan = session->plan;
    Reading *reading = NEW(arena, Reading);
    *reading = (Reading){.inputs = session->inputs,
                         .findings = {.arena = arena},
                         .ownership = &session->ownership,
                         .is_provisional = session == earlier};
    if (plan->targets.count) {
        read_target(reading, plan, plan->targets.items[0]);
    } else {
        report_problems(&reading->findings, plan);
    }
    return reading;
}

const CheckRequest *reading_code(Arena *arena, Workspace *workspace, const Document *document) {
    if (!document || !document_has_code(document)) {
        return NULL;
    }
    const CheckRequest *request = &reading_open(arena, workspace, document)->module.request;
    return request->file ? request : NULL;
}
