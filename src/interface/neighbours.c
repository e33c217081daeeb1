/* What the text of the sources beside a module shows. Modules that share a process dictionary are
 * parts of one program, and lie in one folder. */
#include "interface/layers.h"

#include "base/files.h"
#include "base/path.h"

#include <ctype.h>
#include <string.h>

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool has_word(const char *text, const char *word) {
    size_t length = strlen(word);
    for (const char *at = text; length && (at = strstr(at, word)); at += length) {
        if ((at == text || !is_word_character(at[-1])) && !is_word_character(at[length])) {
            return true;
        }
    }
    return false;
}

static bool has_all_words(Library *library, const char *text, const Atom *words, uint32_t count) {
    bool found = text != NULL;
    for (uint32_t i = 0; found && i < count; i++) {
        found = has_word(text, atom_name(library->atoms, words[i]));
    }
    return found;
}

bool library_neighbour_mentions(Library *library, Arena *job, const char *path, const Atom *words,
                                uint32_t count) {
    const char *folder = path_parent(job, path_tidy(job, path));
    Folder listing = folder_read(job, folder);
    VEC_EACH (entry, &listing.entries) {
        bool is_source =
            path_has_extension(entry->name, ".erl") || path_has_extension(entry->name, ".hrl");
        if (entry->is_folder || !is_source || strcmp(entry->name, path_file_name(path)) == 0) {
            continue;
        }
        size_t length = 0;
        const char *problem = NULL;
        const char *text =
            source_read_bytes(job, path_join(job, folder, entry->name), &length, &problem);
        if (has_all_words(library, text, words, count)) {
            return true;
        }
    }
    return false;
}
