#include "project/members.h"

#include "base/files.h"
#include "base/path.h"
#include "project/application.h"
#include "project/walk.h"
#include "project/wildcard.h"

#include <fnmatch.h>
#include <string.h>

/* Listed applications */

/* `**` also matches the folders above an application, and those inside it. */
static void add_matches(Arena *arena, Paths *found, const char *root, const char *pattern) {
    Paths folders = wildcard_folders(arena, root, pattern);
    VEC_EACH (folder, &folders) {
        if (!strstr(pattern, "**") || application_declared_name(arena, *folder)) {
            VEC_PUSH(arena, found, *folder);
        }
    }
}

static Paths listed(const Survey *survey, const Project *project) {
    TermReader reader = {survey->atoms, survey->arena};
    Terms patterns = terms_list_of(&reader, &project->config->entries, "project_app_dirs");
    Paths found = {0};
    VEC_EACH (term, &patterns) {
        const char *pattern = term_text(&reader, *term);
        if (pattern) {
            add_matches(survey->arena, &found, project->root, pattern);
        }
    }
    if (!patterns.count) {
        add_matches(survey->arena, &found, project->root, "{apps,lib}/*");
    }
    return found;
}

/* Applications in deps/ */

/* A pattern with a slash before its end is anchored; any other matches a name at any depth. */
static bool ignore_line_matches(Arena *arena, const char *line, const char *path) {
    size_t length = strlen(line);
    while (length && strchr("/ \r", line[length - 1])) {
        length--;
    }
    const char *pattern = arena_string(arena, line, length);
    return strchr(pattern, '/') ? fnmatch(pattern + (*pattern == '/'), path, FNM_PATHNAME) == 0
                                : fnmatch(pattern, path_file_name(path), 0) == 0;
}

/* The last line that matches decides. `ignores` may be NULL. */
static bool is_ignored(Arena *arena, const Source *ignores, const char *path) {
    bool ignored = false;
    for (uint32_t number = 1; ignores && number <= ignores->line_count; number++) {
        Span span = source_line(ignores, number);
        const char *line = arena_string(arena, ignores->text + span.start, span.end - span.start);
        if (ignore_line_matches(arena, line + (*line == '!'), path)) {
            ignored = *line != '!';
        }
    }
    return ignored;
}

static bool was_fetched(Arena *arena, const char *folder) {
    static const char *const signs[] = {".git", ".hg", ".hex", "hex_metadata.config"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (file_identity(path_join(arena, folder, signs[i]))) {
            return true;
        }
    }
    return false;
}

static void add_kept_in_deps(Arena *arena, Paths *found, const char *root) {
    const char *problem = NULL;
    const Source *ignores = source_read(arena, path_join(arena, root, ".gitignore"), &problem);
    if (is_ignored(arena, ignores, "deps")) {
        return;
    }
    Folder listing = folder_read(arena, path_join(arena, root, "deps"));
    VEC_EACH (entry, &listing.entries) {
        const char *relative = path_join(arena, "deps", entry->name);
        const char *folder = path_join(arena, root, relative);
        if (entry->is_folder && !entry->is_link && !was_fetched(arena, folder) &&
            !is_ignored(arena, ignores, relative)) {
            VEC_PUSH(arena, found, folder);
        }
    }
}

static bool any_has_sources(Arena *arena, const Paths *folders) {
    VEC_EACH (folder, folders) {
        if (folder_exists(path_join(arena, *folder, "src"))) {
            return true;
        }
    }
    return false;
}

Paths members_find(const Survey *survey, const Application *top) {
    Arena *arena = survey->arena;
    const Project *project = top->project;
    Paths found = listed(survey, project);
    if (project->tool != TOOL_MIX && folder_exists(path_join(arena, project->root, "deps")) &&
        !any_has_sources(arena, &found) && !walk_sources(arena, top).sources.count) {
        add_kept_in_deps(arena, &found, project->root);
    }
    return found;
}
