#include "check/absences.h"

#include "base/intmap.h"

#include <string.h>

typedef struct Absence {
    Entry *first;
    const char *last_file;
    uint32_t other_files;
} Absence;

static void add_location(Arena *arena, Absence *absence, const Entry *entry) {
    if (strcmp(entry->location.file, absence->last_file) == 0) {
        return;
    }
    absence->last_file = entry->location.file;
    if (!absence->other_files++) {
        VEC_PUSH(arena, &absence->first->notes, (EntryNote){entry->location, NULL});
    }
    uint32_t more = absence->other_files - 1;
    VEC_LAST(&absence->first->notes).message =
        more ? text_format(arena, "needed here too, and in %u more file%s", more, plural_s(more))
             : "needed here too";
}

void absences_merge(Arena *arena, AtomTable *atoms, Entries *entries) {
    IntMap *by_message = intmap_new(arena);
    uint32_t kept = 0;
    VEC_EACH (each, entries) {
        const Entry *entry = *each;
        Atom key = entry->is_absence ? atom_of(atoms, arena, entry->message) : NO_ATOM;
        Absence *absence = key ? intmap_get_pointer(by_message, key) : NULL;
        if (absence) {
            add_location(arena, absence, entry);
            continue;
        }
        if (key) {
            absence = NEW(arena, Absence);
            *absence = (Absence){arena_copy(arena, entry, sizeof *entry), entry->location.file, 0};
            intmap_put_pointer(by_message, key, absence);
        }
        entries->items[kept++] = absence ? absence->first : entry;
    }
    entries->count = kept;
}
