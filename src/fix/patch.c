#include "fix/patch.h"

#include "base/files.h"
#include "base/path.h"
#include "base/utf8.h"

#include <string.h>

static const char has_changed[] = "it has changed since it was read";

/* Files */

static PatchFile *find_file(const Patch *patch, const char *resolved) {
    VEC_EACH (file, &patch->files) {
        if (strcmp((*file)->path, resolved) == 0) {
            return *file;
        }
    }
    return NULL;
}

/* A character that Latin-1 lacks can only stand in a quoted atom, where it can be escaped. */
void patch_encode(Text *out, const PatchFile *file, const char *text, size_t length,
                  bool is_start) {
    Encoding encoding = file->original->encoding;
    text_append(out, is_start && encoding == ENCODING_UTF8_BOM ? "\xEF\xBB\xBF" : "");
    if (encoding != ENCODING_LATIN1) {
        text_append_bytes(out, text, length);
        return;
    }
    for (const uint8_t *at = (const uint8_t *)text; at < (const uint8_t *)text + length;) {
        uint32_t code = utf8_next(&at);
        if (code > UINT8_MAX) {
            text_printf(out, "\\x{%X}", code);
        } else {
            text_append_bytes(out, &(char){(char)code}, 1);
        }
    }
}

static bool holds_bytes(const PatchFile *file, const char *bytes, size_t length) {
    return file->bytes && length == file->length && memcmp(bytes, file->bytes, length) == 0;
}

/* UTF-16, and lines that end in a lone carriage return, are read but cannot be written back. */
static bool survives_decoding(Arena *arena, const PatchFile *file) {
    Text again = {.arena = arena};
    patch_encode(&again, file, file->original->text, file->original->length, true);
    return holds_bytes(file, text_string(&again), again.length);
}

static PatchFile *open_file(Patch *patch, const char *shown) {
    Arena *arena = patch->arena;
    const char *path = path_resolve(arena, shown);
    PatchFile *file = find_file(patch, path);
    if (file) {
        return file;
    }
    file = NEW(arena, PatchFile);
    file->path = path;
    file->shown = shown;
    file->bytes = source_read_bytes(arena, path, &file->length, &file->obstacle);
    if (file->bytes) {
        file->original = source_decode(arena, shown, file->bytes, file->length, &file->obstacle);
    }
    if (file->original && !survives_decoding(arena, file)) {
        file->obstacle = "its encoding or its line endings could not be kept";
    } else if (file->original && patch->is_for_writing) {
        file->obstacle = file_write_obstacle(path);
    }
    VEC_PUSH(arena, &patch->files, file);
    return file;
}

const char *patch_text(Arena *arena, const PatchFile *file, uint32_t start, uint32_t end) {
    Text text = {.arena = arena};
    VEC_EACH (each, &file->revisions) {
        const Revision *revision = *each;
        if (revision->start >= start && revision->end <= end) {
            text_append_bytes(&text, file->original->text + start, revision->start - start);
            text_append(&text, revision_text(revision));
            start = revision->end;
        }
    }
    text_append_bytes(&text, file->original->text + start, end - start);
    return text_string(&text);
}

static Text bytes_of(Arena *arena, const PatchFile *file) {
    const char *text = patch_text(arena, file, 0, file->original->length);
    Text bytes = {.arena = arena};
    patch_encode(&bytes, file, text, strlen(text), true);
    return bytes;
}

const Source *patch_read(void *patch, Arena *arena, const char *path, const char **problem) {
    PatchFile *file =
        ((Patch *)patch)->files.count ? find_file(patch, path_resolve(arena, path)) : NULL;
    if (!file || file->obstacle) {
        return source_read(arena, path, problem);
    }
    atomic_store(&file->was_read, true);
    Text bytes = bytes_of(arena, file);
    return source_decode(arena, path, text_string(&bytes), bytes.length, problem);
}

const char *patch_write(Arena *arena, const PatchFile *file) {
    const char *problem = NULL;
    size_t length = 0;
    const char *now = source_read_bytes(arena, file->path, &length, &problem);
    if (!now || !holds_bytes(file, now, length)) {
        return now ? has_changed : problem;
    }
    Text bytes = bytes_of(arena, file);
    return file_replace(arena, file->path, bytes.bytes, bytes.length);
}

/* Revisions */

bool revision_is_changed(const Revision *revision) {
    const char *text = revision_text(revision);
    size_t length = revision->end - revision->start;
    return strlen(text) != length ||
           memcmp(text, revision->file->original->text + revision->start, length) != 0;
}

uint32_t patch_count_changes(const PatchFile *file) {
    uint32_t count = 0;
    VEC_EACH (revision, &file->revisions) {
        count += revision_is_changed(*revision);
    }
    return count;
}

/* NULL unless the original has just that text there, before the revision at `index` begins. */
static Revision *insert_revision(Arena *arena, PatchFile *file, uint32_t index, int64_t start,
                                 const char *text) {
    Revisions *all = &file->revisions;
    int64_t end = start + (int64_t)strlen(text);
    bool is_clear = start >= (index ? all->items[index - 1]->end : 0) &&
                    end <= (index < all->count ? all->items[index]->start : file->original->length);
    if (!is_clear || memcmp(file->original->text + start, text, strlen(text)) != 0) {
        return NULL;
    }
    Revision *revision = NEW(arena, Revision);
    *revision = (Revision){file, (uint32_t)start, (uint32_t)end, .settled = text};
    VEC_PUSH(arena, all, revision);
    for (uint32_t i = all->count - 1; i > index; i--) {
        all->items[i] = all->items[i - 1];
    }
    all->items[index] = revision;
    return revision;
}

static Revision *find_revision(Arena *arena, PatchFile *file, const EntrySplice *splice) {
    int64_t start = splice->declaration_offset;
    uint32_t index = 0;
    for (; index < file->revisions.count && file->revisions.items[index]->start <= start; index++) {
        Revision *revision = file->revisions.items[index];
        const char *text = revision_text(revision);
        if (revision->start == start) {
            return strcmp(text, splice->declaration) == 0 ? revision : NULL;
        }
        start -= (int64_t)strlen(text) - (revision->end - revision->start);
    }
    return insert_revision(arena, file, index, start, splice->declaration);
}

Revision *patch_revision(Patch *patch, const EntrySplice *splice, const char **problem) {
    PatchFile *file = open_file(patch, splice->file);
    Revision *revision = file->obstacle ? NULL : find_revision(patch->arena, file, splice);
    if (!revision) {
        *problem = text_format(patch->arena, "%s cannot be written: %s", file->shown,
                               file->obstacle ? file->obstacle : has_changed);
    }
    return revision;
}

const char *splices_apply(Arena *arena, const EntrySplice *splices, uint32_t count) {
    Text text = {.arena = arena};
    const char *old = splices->declaration;
    uint32_t done = 0;
    for (const EntrySplice *splice = splices; splice < splices + count; splice++) {
        uint32_t start = splice->offset - splice->declaration_offset;
        text_append_bytes(&text, old + done, start - done);
        text_append(&text, splice->text);
        done = start + splice->length;
    }
    text_append(&text, old + done);
    return text_string(&text);
}
