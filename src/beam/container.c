#include "beam/container.h"

typedef struct Container {
    AtomTable *atoms;
    Arena *arena;
    Bytes chunks;
    VEC(Bytes) names; /* the atom table */
} Container;

static const char damaged[] = "it is cut short or damaged";

/* Empty if there is no such chunk. */
static Bytes chunk(const Container *container, const char *name) {
    for (Bytes rest = container->chunks; rest.length;) {
        Bytes id = bytes_take(&rest, 4);
        Bytes content = bytes_take(&rest, bytes_number(&rest, 4));
        if (bytes_skip(&id, name)) {
            return content;
        }
        bytes_take(&rest, -content.length % 4);
    }
    return (Bytes){container->chunks.at, 0, false};
}

/* From OTP 28 a negative count says that lengths are in the compact encoding of operands. */
static bool read_names(Container *container) {
    Bytes table = chunk(container, "AtU8");
    table = table.length ? table : chunk(container, "Atom");
    int64_t count = (int32_t)bytes_number(&table, 4);
    for (int64_t i = 0; i < (count < 0 ? -count : count) && !table.overrun; i++) {
        uint64_t length = bytes_number(&table, 1);
        if (count < 0) {
            length = length & 8 ? (length >> 5) << 8 | bytes_number(&table, 1) : length >> 4;
        }
        VEC_PUSH(container->arena, &container->names, bytes_take(&table, length));
    }
    return container->names.count && !table.overrun;
}

static Atom name_at(const Container *container, uint64_t number) {
    if (number < 1 || number > container->names.count) {
        return NO_ATOM;
    }
    return etf_intern(container->atoms, container->arena, container->names.items[number - 1],
                      false);
}

static bool read_exports(const Container *container, Compiled *compiled) {
    Bytes table = chunk(container, "ExpT");
    for (uint64_t count = bytes_number(&table, 4); count && !table.overrun; count--) {
        Atom name = name_at(container, bytes_number(&table, 4));
        uint64_t arity = bytes_number(&table, 4);
        bytes_take(&table, 4);
        if (!name || arity > MAX_ARITY) {
            return false;
        }
        VEC_PUSH(container->arena, &compiled->exports, (Export){name, (uint32_t)arity});
    }
    return !table.overrun;
}

static Atom word(const Container *container, const char *name) {
    return atom_of(container->atoms, container->arena, name);
}

static const Etf *property_in(const Container *container, const char *name, const char *key) {
    const char *ignored = NULL;
    const Etf *list =
        etf_decode(container->atoms, container->arena, chunk(container, name), &ignored);
    return etf_property(list, word(container, key));
}

/* The term is {debug_info_v1, Backend, {Forms, Options}}, or before OTP 20 {Version, Forms}. */
static void take_forms(const Container *container, const Etf *term, Compiled *compiled) {
    const Etf *forms = etf_is_tuple(term, 2) ? &term->items[1] : NULL;
    if (etf_is_tuple(term, 3) && term->items[1].kind == ETF_ATOM) {
        if (term->items[1].atom != word(container, "erl_abstract_code")) {
            compiled->why_absent =
                text_format(container->arena, "it was not compiled from Erlang, but by %s",
                            atom_name(container->atoms, term->items[1].atom));
        } else if (etf_is_tuple(&term->items[2], 2)) {
            forms = &term->items[2].items[0];
            compiled->options = &term->items[2].items[1];
        }
    }
    compiled->forms = forms && forms->kind == ETF_LIST ? forms : NULL;
}

static const char *read_debug_info(const Container *container, Compiled *compiled) {
    compiled->why_absent = "it has no debug information; rebuild it with `erlc +debug_info`, or "
                           "with debug_info among the erl_opts of rebar.config";
    Bytes bytes = chunk(container, "Dbgi");
    bytes = bytes.length || bytes.overrun ? bytes : chunk(container, "Abst");
    if (!bytes.length) {
        return bytes.overrun ? damaged : NULL;
    }
    if (bytes.at[0] == 0) {
        compiled->why_absent = "its debug information is encrypted; rebuild it with `erlc "
                               "+debug_info`, without encrypt_debug_info or debug_info_key";
        return NULL;
    }
    const char *problem = NULL;
    const Etf *term = etf_decode(container->atoms, container->arena, bytes, &problem);
    if (term) {
        take_forms(container, term, compiled);
    }
    return problem;
}

/* A gzip file ends with its unpacked size, least significant byte first. */
static const char *gunzip(Arena *arena, Bytes *file) {
    if (file->length < 4 || file->at[0] != 0x1F || file->at[1] != 0x8B) {
        return NULL;
    }
    uint64_t size = 0;
    for (size_t i = 1; i <= 4; i++) {
        size = size << 8 | file->at[file->length - i];
    }
    return bytes_unpack(arena, file, size);
}

static const char *open_container(Container *container, Bytes file) {
    const char *problem = file.length ? gunzip(container->arena, &file) : "the file is empty";
    if (problem) {
        return problem;
    }
    if (!bytes_skip(&file, "FOR1")) {
        return "it is not a .beam file";
    }
    container->chunks = bytes_take(&file, bytes_number(&file, 4));
    return bytes_skip(&container->chunks, "BEAM") ? NULL : damaged;
}

/* A `deterministic` build leaves its options out of the compile information, but the debug
 * information, which takes longer to read, still has some. */
const Etf *container_options(AtomTable *atoms, Arena *arena, Bytes file) {
    Container container = {.atoms = atoms, .arena = arena};
    if (open_container(&container, file)) {
        return NULL;
    }
    Compiled compiled = {.options = property_in(&container, "CInf", "options")};
    if (!compiled.options) {
        read_debug_info(&container, &compiled);
    }
    return compiled.options;
}

const char *container_read(AtomTable *atoms, Arena *arena, Bytes file, Compiled *compiled) {
    Container container = {.atoms = atoms, .arena = arena};
    const char *problem = open_container(&container, file);
    if (problem) {
        return problem;
    }
    if (!read_names(&container) || !read_exports(&container, compiled)) {
        return damaged;
    }
    compiled->module = name_at(&container, 1);
    compiled->features = property_in(&container, "Meta", "enabled_features");
    compiled->source_path = etf_text(arena, property_in(&container, "CInf", "source"));
    return read_debug_info(&container, compiled);
}
