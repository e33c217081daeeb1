/* The texts that last as long as the library, because spans point into them. A header that many
 * modules include is kept once. */
#include "interface/layers.h"

#include <string.h>

/* One path can have several texts: an editor's buffer changes, and the blank text that stands for
 * a header differs from one compiled module to the next. */
typedef struct KeptText {
    Source source;
    const struct KeptText *next; /* under the same path */
} KeptText;

typedef struct Keeping {
    Library *library;
    const Source *given, *kept;
} Keeping;

static bool is_same_text(const Source *a, const Source *b) {
    return a->length == b->length && a->line_count == b->line_count && a->encoding == b->encoding &&
           memcmp(a->text, b->text, a->length) == 0;
}

static Source copy_of(Arena *arena, const Source *source) {
    Source copy = *source;
    copy.path = arena_string(arena, source->path, strlen(source->path));
    copy.text = arena_string(arena, source->text, source->length);
    copy.line_starts =
        arena_copy(arena, source->line_starts, source->line_count * sizeof *source->line_starts);
    return copy;
}

static void keep(void *data) {
    Keeping *keeping = data;
    Library *library = keeping->library;
    Atom path = atom_of(library->atoms, &library->arena, keeping->given->path);
    const KeptText *first = intmap_get_pointer(library->texts, path);
    for (const KeptText *text = first; text; text = text->next) {
        if (is_same_text(&text->source, keeping->given)) {
            keeping->kept = &text->source;
            return;
        }
    }
    KeptText *added = NEW(&library->arena, KeptText);
    *added = (KeptText){copy_of(&library->arena, keeping->given), first};
    intmap_put_pointer(library->texts, path, added);
    keeping->kept = &added->source;
}

const Source *library_keep_source(Library *library, Arena *job, const Source *source) {
    Keeping keeping = {library, source, NULL};
    run_locked(&library->lock, &library->arena, job, keep, &keeping);
    return keeping.kept;
}
