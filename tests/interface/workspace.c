#include "interface/workspace.h"

#include "base/path.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Workspace workspace;

void workspace_start(void) {
    char folder[] = P_tmpdir "/softcheck-XXXXXX";
    workspace.atoms = atom_table_new();
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    workspace.folder = path_resolve(&workspace.arena, folder);
    workspace.findings.arena = &workspace.arena;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void workspace_end(void) {
    nftw(workspace.folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    library_free(workspace.library);
    arena_free(&workspace.arena);
    atom_table_free(workspace.atoms);
}

void workspace_write(const char *path, const char *text) {
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        mkdir(arena_string(&workspace.arena, path, (size_t)(slash - path)), 0700);
    }
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

Atom workspace_atom(const char *name) {
    return atom_of(workspace.atoms, &workspace.arena, name);
}

void workspace_list(const char *path) {
    Atom name = workspace_atom(path_stem(&workspace.arena, path));
    VEC_PUSH(&workspace.arena, &workspace.options.modules,
             (LibraryModule){.name = name, .path = path});
}

void workspace_install_otp(void) {
    workspace_write("otp/lib/stdlib-4.2/ebin/stdlib.app", "");
    workspace_write("otp/releases/25/OTP_VERSION", "25.2\n");
    workspace.options.otp = otp_at(&workspace.arena, "otp");
}

Library *workspace_library(void) {
    if (!workspace.library) {
        workspace.library = library_new(workspace.atoms, &workspace.options);
    }
    return workspace.library;
}

const char *faults_shown(void) {
    Text out = {.arena = &workspace.arena};
    VEC_EACH (each, &workspace.findings.list) {
        const Finding *finding = *each;
        if (finding->code == CODE_UNKNOWN_MODULE) { /* no OTP is in sight here */
            continue;
        }
        const Source *source = finding->span.source;
        text_printf(&out, "%s%s:%u: %s", out.length ? "\n" : "", source->path,
                    source_line_number(source, finding->span.start), finding->message);
        if (finding->help) {
            text_printf(&out, " (%s)", finding->help);
        }
        text_append(&out, finding->blocks_check ? " !" : "");
    }
    return text_string(&out);
}

const char *faults_of(const char *source, const char *side_car) {
    Arena *arena = &workspace.arena;
    Findings *findings = &workspace.findings;
    findings->list.count = 0;
    ParseOptions options = {.files = library_file_hooks(workspace_library())};
    const AstFile *file =
        source ? parse_erlang(workspace.atoms, source_of_text(arena, "m.erl", source), &options,
                              findings)
               : NULL;
    const AstFile *spec =
        side_car ? parse_spec(workspace.atoms, source_of_text(arena, "m.spec", side_car), findings)
                 : NULL;
    workspace.interface = interface_build(workspace_library(), file, spec, findings);
    return faults_shown();
}

static const char *body_or(const char *faults) {
    return *faults ? faults
                   : type_shown(interface_type(workspace.interface, workspace_atom("t"), 0)->body);
}

const char *inline_type(const char *type) {
    return body_or(faults_of(text_format(&workspace.arena, "-type t() :: %s.", type), NULL));
}

const char *side_car_type(const char *type) {
    return body_or(faults_of(NULL, text_format(&workspace.arena, "-type t() = %s.", type)));
}
