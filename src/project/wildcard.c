#include "project/wildcard.h"

#include "base/files.h"
#include "base/intmap.h"
#include "base/path.h"

#include <fnmatch.h>
#include <string.h>

/* Alternatives multiply, so a short pattern could stand for more than can be tried. */
enum { MOST_ALTERNATIVES = 1000, LONGEST_PATTERN = 1000 };

typedef struct Expansion {
    Arena *arena;
    Paths found;
    IntMap *tried; /* by folder and rest of the pattern, which keeps repeated `**` from exploding */
    unsigned alternatives;
} Expansion;

bool folder_is_build_output(const char *name) {
    return strcmp(name, "_build") == 0 || strcmp(name, "_checkouts") == 0 ||
           strcmp(name, "_rel") == 0;
}

static void expand(Expansion *expansion, const char *folder, const char *pattern);

static void expand_entries(Expansion *expansion, const char *folder, const char *name,
                           const char *rest) {
    bool is_deep = strcmp(name, "**") == 0;
    Folder listing = folder_read(expansion->arena, folder);
    VEC_EACH (entry, &listing.entries) {
        bool matches = is_deep ? !entry->is_link && !folder_is_build_output(entry->name)
                               : fnmatch(name, entry->name, 0) == 0;
        if (entry->is_folder && matches) {
            expand(expansion, path_join(expansion->arena, folder, entry->name), rest);
        }
    }
}

static bool is_first_try(Expansion *expansion, const char *folder, const char *pattern) {
    uint64_t key = file_identity(folder) * LONGEST_PATTERN + strlen(pattern);
    bool is_first = !intmap_get(expansion->tried, key);
    intmap_put(expansion->tried, key, true);
    return is_first;
}

static void expand(Expansion *expansion, const char *folder, const char *pattern) {
    Arena *arena = expansion->arena;
    if (!folder_exists(folder) || (*pattern && !is_first_try(expansion, folder, pattern))) {
        return;
    }
    size_t length = strcspn(pattern, "/");
    const char *name = arena_string(arena, pattern, length);
    const char *rest = pattern + length + strspn(pattern + length, "/");
    if (!*pattern) {
        VEC_PUSH(arena, &expansion->found, folder);
    } else if (strcmp(name, "**") == 0) {
        expand(expansion, folder, rest);
        expand_entries(expansion, folder, name, pattern);
    } else if (strpbrk(name, "*?[")) {
        expand_entries(expansion, folder, name, rest);
    } else {
        expand(expansion, length ? path_join(arena, folder, name) : "/", rest);
    }
}

static void expand_braces(Expansion *expansion, const char *folder, const char *pattern) {
    const char *open = strchr(pattern, '{');
    const char *close = open ? strchr(open, '}') : NULL;
    if (!close) {
        expansion->alternatives++;
        expansion->tried = intmap_new(expansion->arena);
        expand(expansion, folder, pattern);
        return;
    }
    for (const char *at = open; at < close && expansion->alternatives < MOST_ALTERNATIVES;) {
        size_t length = strcspn(++at, ",}");
        expand_braces(expansion, folder,
                      text_format(expansion->arena, "%.*s%.*s%s", (int)(open - pattern), pattern,
                                  (int)length, at, close + 1));
        at += length;
    }
}

Paths wildcard_folders(Arena *arena, const char *folder, const char *pattern) {
    Expansion expansion = {.arena = arena};
    if (strlen(pattern) < LONGEST_PATTERN) {
        expand_braces(&expansion, folder, pattern);
    }
    return expansion.found;
}
