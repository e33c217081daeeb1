/* Which sources in a folder may give a name to a server or to a table, going by their text. That
 * spares reading each of them as code to find the one that does. */
#include "interface/layers.h"

#include "base/files.h"
#include "base/path.h"

#include <string.h>

static const char word_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

typedef struct Index {
    Library *library;
    const char *folder;
    NameHolders *holders;
} Index;

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t\r\n");
}

/* The body of the macro whose name stands at `name`; NULL if this text does not define it. */
static const char *macro_body(const char *text, const char *name) {
    size_t length = strspn(name, word_characters);
    for (const char *at = text; (at = strstr(at, "-define("));) {
        at = skip_blanks(at + strlen("-define("));
        if (strncmp(at, name, length) == 0 && at[length] == ',') {
            return skip_blanks(at + length + 1);
        }
    }
    return NULL;
}

static bool is_module_macro(const char *at) {
    return strncmp(at, "?MODULE", strlen("?MODULE")) == 0;
}

/* A macro from a header may stand for any name. */
static void add_holder(Index *index, Atom module, const char *text, const char *at) {
    Library *library = index->library;
    at = *at == '?' && !is_module_macro(at) ? macro_body(text, at + 1) : at;
    NameHolder holder = {NO_ATOM, module};
    if (at && is_module_macro(at)) {
        holder.name = module;
    } else if (at && *at >= 'a' && *at <= 'z') {
        holder.name = atom_intern(library->atoms, &library->arena, at, strspn(at, word_characters));
    }
    if (!at || holder.name) {
        VEC_PUSH(&library->arena, index->holders, holder);
    }
}

static void read_source(Index *index, Arena *scratch, const char *name) {
    static const char *const signs[] = {"{local,", "{global,", "ets:new("};
    size_t stem = strspn(name, word_characters);
    size_t length = 0;
    const char *problem = NULL;
    const char *text =
        strcmp(name + stem, ".erl") == 0
            ? source_read_bytes(scratch, path_join(scratch, index->folder, name), &length, &problem)
            : NULL;
    for (size_t i = 0; text && i < COUNT_OF(signs); i++) {
        for (const char *at = text; (at = strstr(at, signs[i]));) {
            at = skip_blanks(at + strlen(signs[i]));
            add_holder(index,
                       atom_intern(index->library->atoms, &index->library->arena, name, stem), text,
                       at);
        }
    }
}

static uint64_t key_of(const Index *index) {
    return atom_of(index->library->atoms, &index->library->arena, index->folder);
}

static void find_holders(void *data) {
    Index *index = data;
    Library *library = index->library;
    library->holders = library->holders ? library->holders : intmap_new(&library->arena);
    index->holders = intmap_get_pointer(library->holders, key_of(index));
    if (index->holders) {
        return;
    }
    index->holders = NEW(&library->arena, NameHolders);
    Folder listing = folder_read(&library->arena, index->folder);
    Arena *scratch = NEW(&library->arena, Arena);
    arena_adopt(&library->arena, scratch);
    VEC_EACH (entry, &listing.entries) {
        scratch->escape = library->arena.escape;
        read_source(index, scratch, entry->name);
        arena_free(scratch);
    }
    intmap_put_pointer(library->holders, key_of(index), index->holders);
}

const NameHolders *library_holders_beside(Library *library, Arena *job, const char *path) {
    Index index = {library, path_parent(job, path_tidy(job, path)), NULL};
    run_locked(&library->lock, &library->arena, job, find_holders, &index);
    return index.holders;
}
