#include "check/stale.h"

#include "base/path.h"

#include <string.h>

enum { USES_IN_TEXT = 3 };

/* Modules may spell the path of one file in different ways, so a location is known by this text. */
static const char *key_of(Arena *arena, const Location *location) {
    return text_format(arena, "%s:%u:%u", path_resolve(arena, location->file), location->start.line,
                       location->start.column);
}

static bool is_use(const Entry *entry) {
    return entry->stale_message && entry->severity != SEVERITY_NOTE && !entry->blocks_check;
}

/* Excusing */

typedef VEC(const char *) Keys;

static bool has_key(const Keys *keys, const char *key) {
    VEC_EACH (each, keys) {
        if (strcmp(*each, key) == 0) {
            return true;
        }
    }
    return false;
}

void stale_excuse(Arena *arena, Entries *entries, const Entries *excuses) {
    if (!excuses->count) {
        return;
    }
    Keys comments = {0};
    Keys declarations = {0};
    VEC_EACH (excuse, excuses) {
        VEC_PUSH(arena, &comments, key_of(arena, &(*excuse)->location));
        VEC_PUSH(arena, &declarations, key_of(arena, &(*excuse)->stale));
    }
    uint32_t kept = 0;
    VEC_EACH (each, entries) {
        const Entry *entry = *each;
        bool is_excused = is_use(entry) && has_key(&declarations, key_of(arena, &entry->stale));
        bool is_refuted = entry->code == CODE_UNUSED_IGNORE &&
                          has_key(&comments, key_of(arena, &entry->location));
        if (!is_excused && !is_refuted) {
            entries->items[kept++] = entry;
        }
    }
    entries->count = kept;
}

/* Merging */

typedef struct Use {
    const char *declaration; /* its place, and what is wrong with it */
    uint32_t order;
    const Entry *entry;
} Use;

static int compare_uses(const void *left, const void *right) {
    const Use *a = left;
    const Use *b = right;
    int order = strcmp(a->declaration, b->declaration);
    return order ? order : (a->order > b->order) - (a->order < b->order);
}

static void add_use(Arena *arena, Entry *merged, const Entry *use) {
    merged->severity = use->severity > merged->severity ? use->severity : merged->severity;
    merged->effect = use->effect < merged->effect ? use->effect : merged->effect;
    VEC_PUSH(arena, &merged->notes, (EntryNote){use->location, use->message});
    if (!merged->edit.count && use->edit.count) {
        merged->edit = use->edit;
        merged->help = use->help;
    }
    VEC_EACH (like, &use->folded) {
        VEC_PUSH(arena, &merged->notes, (EntryNote){(*like)->location, (*like)->message});
    }
}

static void choose_location(Arena *arena, Entry *merged, const Entry *first,
                            const Ownership *ownership) {
    const OwnFile *file = ownership_find(arena, ownership, path_resolve(arena, first->stale.file));
    if (file) {
        merged->location = first->stale;
        merged->location.file = file->shown;
        merged->focus = merged->location;
        merged->module = file->module;
        return;
    }
    merged->location = first->location;
    merged->focus = first->focus;
    merged->module = first->module;
    merged->function = first->function;
    VEC_PUSH(arena, &merged->notes, (EntryNote){first->stale, "the declaration"});
}

static const Entry *merge(Arena *arena, const Use *uses, uint32_t count,
                          const Ownership *ownership) {
    const Entry *first = uses[0].entry;
    Entry *merged = NEW(arena, Entry);
    *merged =
        (Entry){.code = first->code, .effect = first->effect, .message = first->stale_message};
    choose_location(arena, merged, first, ownership);
    merged->notes_in_text = merged->notes.count + USES_IN_TEXT;
    for (uint32_t i = 0; i < count; i++) {
        add_use(arena, merged, uses[i].entry);
    }
    return merged;
}

static Use use_of(Arena *arena, const Entry *entry, uint32_t order) {
    return (Use){text_format(arena, "%s %s", key_of(arena, &entry->stale), entry->stale_message),
                 order, entry};
}

static bool show_staleness(const Use *uses, uint32_t count) {
    if (count != 2) {
        return count > 2;
    }
    return uses[0].entry->folds_in_pairs ||
           strcmp(uses[0].entry->location.file, uses[1].entry->location.file) != 0;
}

void stale_merge(Arena *arena, Entries *entries, const Ownership *ownership) {
    VEC(Use) uses = {0};
    Entries result = {0};
    VEC_EACH (entry, entries) {
        if (is_use(*entry)) {
            VEC_PUSH(arena, &uses, use_of(arena, *entry, uses.count));
        } else {
            VEC_PUSH(arena, &result, *entry);
        }
    }
    VEC_SORT(&uses, compare_uses);
    for (uint32_t start = 0, count = 0; start < uses.count; start += count) {
        const Use *group = &uses.items[start];
        count = 1;
        while (start + count < uses.count &&
               strcmp(group[count].declaration, group->declaration) == 0) {
            count++;
        }
        if (show_staleness(group, count)) {
            VEC_PUSH(arena, &result, merge(arena, group, count, ownership));
            continue;
        }
        for (uint32_t i = 0; i < count; i++) {
            VEC_PUSH(arena, &result, group[i].entry);
        }
    }
    entries_sort(&result);
    *entries = result;
}
