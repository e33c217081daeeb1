#include "base/atom.h"

#include "base/vec.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef struct Name {
    uint32_t hash, length;
    Atom atom;
    char bytes[];
} Name;

/* An open-addressed index. A full one is replaced, never changed, as readers may still be in it. */
typedef struct Index {
    uint32_t mask;
    _Atomic(const Name *) slots[];
} Index;

enum { PAGE_BITS = 12, PAGE_SIZE = 1 << PAGE_BITS, MAX_PAGES = 1 << 13, FIRST_INDEX_SIZE = 4096 };

struct AtomTable {
    _Atomic(Index *) index;
    const Name **pages[MAX_PAGES]; /* by atom number */
    pthread_mutex_t lock;          /* guards what follows, and every write */
    Arena arena;
    Atom count;
};

typedef struct Request {
    AtomTable *table;
    const char *bytes;
    uint32_t length, hash;
    Atom atom;
} Request;

static const Name *name_of(const AtomTable *table, Atom atom) {
    return table->pages[atom >> PAGE_BITS][atom & (PAGE_SIZE - 1)];
}

static uint32_t hash_bytes(const char *bytes, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)bytes[i]) * 16777619U;
    }
    return hash ^ (hash >> 15);
}

static Atom find(const Request *request) {
    Index *index = atomic_load_explicit(&request->table->index, memory_order_acquire);
    for (uint32_t at = request->hash;; at++) {
        const Name *name =
            atomic_load_explicit(&index->slots[at & index->mask], memory_order_acquire);
        if (!name) {
            return NO_ATOM;
        }
        if (name->hash == request->hash && name->length == request->length &&
            memcmp(name->bytes, request->bytes, name->length) == 0) {
            return name->atom;
        }
    }
}

static void enter(Index *index, const Name *name) {
    uint32_t at = name->hash;
    while (atomic_load_explicit(&index->slots[at & index->mask], memory_order_relaxed)) {
        at++;
    }
    atomic_store_explicit(&index->slots[at & index->mask], name, memory_order_release);
}

static void replace_index(AtomTable *table, uint32_t size) {
    Index *index = arena_alloc(&table->arena, sizeof(Index) + size * sizeof index->slots[0]);
    index->mask = size - 1;
    for (Atom atom = 1; atom < table->count; atom++) {
        enter(index, name_of(table, atom));
    }
    atomic_store_explicit(&table->index, index, memory_order_release);
}

static void add(void *data) {
    Request *request = data;
    AtomTable *table = request->table;
    uint32_t page = table->count >> PAGE_BITS;
    if (page == MAX_PAGES) {
        arena_exhausted(&table->arena);
    }
    if (!table->pages[page]) {
        table->pages[page] = NEW_ARRAY(&table->arena, const Name *, PAGE_SIZE);
    }
    if (table->count > table->index->mask / 2) {
        replace_index(table, (table->index->mask + 1) * 4);
    }
    Name *name = arena_alloc(&table->arena, sizeof(Name) + request->length + 1);
    name->hash = request->hash;
    name->length = request->length;
    name->atom = request->atom = table->count++;
    memcpy(name->bytes, request->bytes, request->length);
    table->pages[page][name->atom & (PAGE_SIZE - 1)] = name;
    enter(table->index, name);
}

Atom atom_intern(AtomTable *table, Arena *job, const char *name, size_t length) {
    Request request = {table, length ? name : "", (uint32_t)length, hash_bytes(name, length), 0};
    request.atom = find(&request);
    if (request.atom) {
        return request.atom;
    }
    pthread_mutex_lock(&table->lock);
    request.atom = find(&request);
    bool done = request.atom || arena_try(&table->arena, add, &request);
    pthread_mutex_unlock(&table->lock);
    if (!done) {
        arena_exhausted(job);
    }
    return request.atom;
}

Atom atom_of(AtomTable *table, Arena *job, const char *name) {
    return atom_intern(table, job, name, strlen(name));
}

static void add_known_atoms(void *data) {
    static const char *const spellings[] = {
#define WORD(name) #name,
#define SYMBOL(name, spelling) spelling,
#include "base/known_atoms.def"
#undef WORD
#undef SYMBOL
    };
    AtomTable *table = data;
    table->count = 1;
    replace_index(table, FIRST_INDEX_SIZE);
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        atom_of(table, &table->arena, spellings[i]);
    }
}

AtomTable *atom_table_new(void) {
    AtomTable *table = calloc(1, sizeof *table);
    if (!table) {
        return NULL;
    }
    pthread_mutex_init(&table->lock, NULL);
    if (!arena_try(&table->arena, add_known_atoms, table)) {
        atom_table_free(table);
        return NULL;
    }
    return table;
}

void atom_table_free(AtomTable *table) {
    if (table) {
        pthread_mutex_destroy(&table->lock);
        arena_free(&table->arena);
        free(table);
    }
}

const char *atom_name(const AtomTable *table, Atom atom) {
    return atom ? name_of(table, atom)->bytes : "";
}

size_t atom_length(const AtomTable *table, Atom atom) {
    return atom ? name_of(table, atom)->length : 0;
}

static bool is_reserved(const char *name) {
    static const char *const reserved[] = {
        "after", "and",   "andalso", "band",   "begin",   "bnot", "bor", "bsl",  "bsr", "bxor",
        "case",  "catch", "cond",    "div",    "else",    "end",  "fun", "if",   "let", "maybe",
        "not",   "of",    "or",      "orelse", "receive", "rem",  "try", "when", "xor"};
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (strcmp(name, reserved[i]) == 0) {
            return true;
        }
    }
    return false;
}

void atom_print(const AtomTable *table, Atom atom, Text *out) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_@";
    const char *name = atom_name(table, atom);
    size_t length = atom_length(table, atom);
    if (name[0] >= 'a' && name[0] <= 'z' && strspn(name, plain) == length && !is_reserved(name)) {
        text_append(out, name);
        return;
    }
    text_append(out, "'");
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)name[i];
        if (byte < ' ' || byte == 0x7F) {
            text_printf(out, "\\x%02X", byte);
        } else {
            text_printf(out, byte == '\'' || byte == '\\' ? "\\%c" : "%c", byte);
        }
    }
    text_append(out, "'");
}
