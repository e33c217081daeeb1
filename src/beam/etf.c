#include "beam/etf.h"

#include "base/vec.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum Tag {
    TAG_FLOAT = 70,
    TAG_BITS = 77,
    TAG_BYTE = 97,
    TAG_INTEGER = 98,
    TAG_FLOAT_TEXT = 99,
    TAG_LATIN1_ATOM = 100,
    TAG_SMALL_TUPLE = 104,
    TAG_TUPLE = 105,
    TAG_NIL = 106,
    TAG_STRING = 107,
    TAG_LIST = 108,
    TAG_BINARY = 109,
    TAG_SMALL_BIG = 110,
    TAG_BIG = 111,
    TAG_FUN = 113,
    TAG_SMALL_LATIN1_ATOM = 115,
    TAG_MAP = 116,
    TAG_ATOM = 118,
    TAG_SMALL_ATOM = 119,
} Tag;

/* A run of terms that have been allocated but not yet decoded. */
typedef struct Gap {
    Etf *next, *end;
} Gap;

typedef struct Decoder {
    AtomTable *atoms;
    Arena *arena;
    Bytes bytes;
    VEC(Gap) gaps;
    uint64_t promised; /* terms in the gaps: each needs a byte, which bounds the memory */
} Decoder;

Atom etf_intern(AtomTable *atoms, Arena *arena, Bytes name, bool latin1) {
    bool ascii = true;
    for (size_t i = 0; i < name.length; i++) {
        ascii &= name.at[i] < 0x80;
    }
    if (ascii || (!latin1 && utf8_valid_length(name.at, name.length) == name.length)) {
        return atom_intern(atoms, arena, (const char *)name.at, name.length);
    }
    Text text = {.arena = arena};
    for (size_t i = 0; i < name.length; i++) {
        text_append_char(&text, name.at[i]);
    }
    return atom_intern(atoms, arena, text.bytes, text.length);
}

static Bytes take_counted(Decoder *decoder, size_t count_size) {
    return bytes_take(&decoder->bytes, bytes_number(&decoder->bytes, count_size));
}

static Etf atom(Decoder *decoder, size_t count_size, bool latin1) {
    Bytes name = take_counted(decoder, count_size);
    return (Etf){.kind = ETF_ATOM,
                 .atom = etf_intern(decoder->atoms, decoder->arena, name, latin1)};
}

static Etf container(Decoder *decoder, EtfKind kind, uint64_t count) {
    uint64_t slots = count + (kind == ETF_LIST);
    decoder->promised += slots;
    if (decoder->promised > decoder->bytes.length) {
        decoder->bytes.overrun = true;
        return (Etf){.kind = ETF_LIST};
    }
    Etf *items = arena_take(decoder->arena, slots * sizeof *items);
    if (slots) {
        VEC_PUSH(decoder->arena, &decoder->gaps, (Gap){items, items + slots});
    }
    return (Etf){.kind = (uint8_t)kind, .count = (uint32_t)count, .items = items};
}

static Etf string(Decoder *decoder) {
    Bytes characters = take_counted(decoder, 2);
    Etf *items = arena_take(decoder->arena, (characters.length + 1) * sizeof *items);
    for (size_t i = 0; i < characters.length; i++) {
        items[i] = (Etf){.kind = ETF_INTEGER, .integer = characters.at[i]};
    }
    items[characters.length] = (Etf){.kind = ETF_LIST};
    return (Etf){.kind = ETF_LIST, .count = (uint32_t)characters.length, .items = items};
}

static Etf big_integer(Decoder *decoder, size_t count_size) {
    uint64_t count = bytes_number(&decoder->bytes, count_size);
    bool negative = bytes_number(&decoder->bytes, 1);
    Bytes digits = bytes_take(&decoder->bytes, count);
    bool huge = digits.length > 8 || (digits.length == 8 && digits.at[7] >= 0x80);
    int64_t value = huge ? INT64_MAX : 0;
    for (size_t i = 0; i < digits.length && !huge; i++) {
        value |= (int64_t)digits.at[i] << (8 * i);
    }
    return (Etf){.kind = ETF_INTEGER, .huge = huge, .integer = negative ? -value : value};
}

static Etf real(Decoder *decoder, Tag tag) {
    enum { TEXT_SIZE = 31 };
    Etf term = {.kind = ETF_FLOAT};
    if (tag == TAG_FLOAT) {
        uint64_t bits = bytes_number(&decoder->bytes, sizeof bits);
        memcpy(&term.real, &bits, sizeof bits);
    } else {
        Bytes text = bytes_take(&decoder->bytes, TEXT_SIZE);
        term.real = strtod(arena_string(decoder->arena, (const char *)text.at, text.length), NULL);
    }
    decoder->bytes.overrun |= !isfinite(term.real);
    return term;
}

static Etf binary(Decoder *decoder, Tag tag) {
    uint64_t count = bytes_number(&decoder->bytes, 4);
    bytes_take(&decoder->bytes, tag == TAG_BITS);
    Bytes content = bytes_take(&decoder->bytes, count);
    return (Etf){.kind = ETF_BINARY, .count = (uint32_t)content.length, .bytes = content.at};
}

static Etf next_term(Decoder *decoder) {
    Bytes *bytes = &decoder->bytes;
    Tag tag = (Tag)bytes_number(bytes, 1);
    switch (tag) {
    case TAG_SMALL_ATOM:
    case TAG_SMALL_LATIN1_ATOM:
        return atom(decoder, 1, tag == TAG_SMALL_LATIN1_ATOM);
    case TAG_ATOM:
    case TAG_LATIN1_ATOM:
        return atom(decoder, 2, tag == TAG_LATIN1_ATOM);
    case TAG_BYTE:
        return (Etf){.kind = ETF_INTEGER, .integer = (int64_t)bytes_number(bytes, 1)};
    case TAG_INTEGER:
        return (Etf){.kind = ETF_INTEGER, .integer = (int32_t)bytes_number(bytes, 4)};
    case TAG_SMALL_BIG:
    case TAG_BIG:
        return big_integer(decoder, tag == TAG_BIG ? 4 : 1);
    case TAG_FLOAT:
    case TAG_FLOAT_TEXT:
        return real(decoder, tag);
    case TAG_BINARY:
    case TAG_BITS:
        return binary(decoder, tag);
    case TAG_SMALL_TUPLE:
    case TAG_TUPLE:
        return container(decoder, ETF_TUPLE, bytes_number(bytes, tag == TAG_TUPLE ? 4 : 1));
    case TAG_NIL:
        return (Etf){.kind = ETF_LIST};
    case TAG_STRING:
        return string(decoder);
    case TAG_LIST:
        return container(decoder, ETF_LIST, bytes_number(bytes, 4));
    case TAG_MAP:
        return container(decoder, ETF_MAP, 2 * bytes_number(bytes, 4));
    case TAG_FUN:
        return container(decoder, ETF_FUN, 3);
    default:
        bytes->overrun = true;
        return (Etf){.kind = ETF_LIST};
    }
}

const Etf *etf_decode(AtomTable *atoms, Arena *arena, Bytes bytes, const char **problem) {
    static const char damaged[] = "its debug information is damaged";
    *problem = bytes_skip(&bytes, "\x83") ? NULL : damaged;
    if (!*problem && bytes_skip(&bytes, "P")) {
        uint64_t size = bytes_number(&bytes, 4);
        *problem = bytes_unpack(arena, &bytes, size);
    }
    if (*problem) {
        return NULL;
    }
    Decoder decoder = {.atoms = atoms, .arena = arena, .bytes = bytes};
    const Etf *root = container(&decoder, ETF_TUPLE, 1).items;
    while (decoder.gaps.count && !decoder.bytes.overrun) {
        Gap *gap = &VEC_LAST(&decoder.gaps);
        Etf *slot = gap->next++;
        decoder.gaps.count -= gap->next == gap->end;
        decoder.promised--;
        *slot = next_term(&decoder);
    }
    *problem = decoder.bytes.overrun ? damaged : NULL;
    return *problem ? NULL : root;
}

const Etf *etf_property(const Etf *list, Atom key) {
    for (uint32_t i = 0; list && list->kind == ETF_LIST && i < list->count; i++) {
        if (etf_is_tagged(&list->items[i], key, 2)) {
            return &list->items[i].items[1];
        }
    }
    return NULL;
}

bool etf_has_atom(const Etf *list, Atom atom) {
    for (uint32_t i = 0; list && list->kind == ETF_LIST && i < list->count; i++) {
        if (etf_is_atom(&list->items[i], atom)) {
            return true;
        }
    }
    return false;
}

const char *etf_text(Arena *arena, const Etf *term) {
    if (!term || term->kind != ETF_LIST) {
        return NULL;
    }
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < term->count; i++) {
        if (!etf_is_character(&term->items[i])) {
            return NULL;
        }
        text_append_char(&text, (uint32_t)term->items[i].integer);
    }
    return text_string(&text);
}
