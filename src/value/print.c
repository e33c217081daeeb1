#include "value/print.h"

#include "syntax/ast.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 6, MOST_CHARACTERS = 24, MOST_CELLS = 8 };

typedef struct Printer {
    Domain *d;
    PrintStyle style;
    Text out;
    uint32_t depth; /* how many more levels are shown */
    bool is_outermost;
    uint32_t most_items; /* of a union, a tuple or a map */
} Printer;

static void print_value(Printer *p, Value value);

static void put(Printer *p, const char *string) {
    text_append(&p->out, string);
}

static void put_atom(Printer *p, Atom atom) {
    atom_print(p->d->atoms, atom, &p->out);
}

static void print_list_of(Printer *p, const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        put(p, i ? ", " : "");
        if (i == p->most_items && i + 1 < count) {
            put(p, "...");
            return;
        }
        print_value(p, values[i]);
    }
}

void range_print(Text *out, Range range) {
    if (range_is_single(range)) {
        text_printf(out, "%" PRId64, range.low);
    } else if (range.low == 0 && range.high == 0x10FFFF) {
        text_append(out, "char()");
    } else if (integer_is_finite(range.low) && integer_is_finite(range.high)) {
        text_printf(out, "%" PRId64 "..%" PRId64, range.low, range.high);
    } else if (range.low == 0 || range.low == 1 || range.high == -1) {
        const char *signed_name = range.low == 1 ? "pos_integer()" : "neg_integer()";
        text_append(out, range.low == 0 ? "non_neg_integer()" : signed_name);
    } else if (integer_is_finite(range.low)) {
        text_printf(out, "%" PRId64 "..infinity", range.low);
    } else if (integer_is_finite(range.high)) {
        text_printf(out, "-infinity..%" PRId64, range.high);
    } else {
        text_append(out, "integer()");
    }
}

void bit_sizes_print(Text *out, BitSizes sizes) {
    if (!sizes.base && (sizes.unit == 8 || sizes.unit == 1)) {
        text_append(out, sizes.unit == 8 ? "binary()" : "bitstring()");
        return;
    }
    text_printf(out, sizes.base ? "<<_:%u" : "<<%.0u", sizes.base);
    text_append(out, sizes.base && sizes.unit ? ", " : "");
    text_printf(out, sizes.unit ? "_:_*%u>>" : "%.0u>>", sizes.unit);
}

static void print_float(Printer *p, double value) {
    const char *digits = text_format(p->d->arena, "%.15g", value);
    size_t whole = strcspn(digits, ".e");
    text_printf(&p->out, "%.*s%s%s", (int)whole, digits, digits[whole] == '.' ? "" : ".0",
                digits + whole);
}

static void print_character(Printer *p, uint32_t code) {
    if (code == '\n' || code == '"' || code == '\\') {
        text_printf(&p->out, "\\%c", code == '\n' ? 'n' : (char)code);
    } else if (code < ' ' || (code >= 0x7F && code < 0xA0)) {
        text_printf(&p->out, "\\x%02X", code);
    } else {
        text_append_char(&p->out, code);
    }
}

static void print_bits(Printer *p, const TermHead *head) {
    BitSizes sizes = head->bits.sizes;
    if (head->bits.literal && sizes.base) {
        const unsigned char *bytes =
            (const unsigned char *)atom_name(p->d->atoms, head->bits.literal);
        put(p, "<<\"");
        for (uint32_t i = 0; i < sizes.base / 8 && i < MOST_CHARACTERS; i++) {
            print_character(p, bytes[i]);
        }
        put(p, sizes.base / 8 > MOST_CHARACTERS ? "...\">>" : "\">>");
    } else {
        bit_sizes_print(&p->out, sizes);
    }
}

static void print_fun(Printer *p, const Term *term) {
    uint32_t arity = term_arity(term);
    if (term_is(term, TERM_FUN_NAME)) {
        put(p, "fun ");
        put_atom(p, term->head.fun_name.module);
        put(p, ":");
        put_atom(p, term->head.fun_name.name);
        text_printf(&p->out, "/%u", arity);
    } else if (term_is(term, TERM_CLOSURE) ||
               (arity && arity != ANY_ARITY && !term->parts[0]->count)) {
        text_printf(&p->out, "fun/%u", arity);
    } else if (arity == ANY_ARITY && term->parts[0]->flags & VALUE_UNIVERSAL) {
        put(p, "fun()");
    } else {
        put(p, p->style.is_spec_syntax ? "fun(" : "fun((");
        put(p, arity == ANY_ARITY ? "..." : "");
        print_list_of(p, term->parts, term->count - 1);
        put(p, ") -> ");
        print_value(p, term->parts[term->count - 1]);
        put(p, p->style.is_spec_syntax ? " end" : ")");
    }
}

static void print_record(Printer *p, const Term *term, const RecordDefinition *record) {
    put(p, "#");
    put_atom(p, record->name);
    put(p, "{");
    for (uint32_t i = 0, shown = 0; p->depth && i < record->count; i++) {
        Value field = term->parts[i + 1];
        Value declared = gen_field(p->d, record, i);
        if (field->flags & VALUE_UNIVERSAL || value_fits(p->d, declared, field, MATCH_SETS)) {
            continue;
        }
        put(p, shown ? ", " : "");
        if (shown++ == p->most_items / 2) {
            put(p, "...");
            break;
        }
        put_atom(p, record->fields[i].name);
        put(p, " :: ");
        print_value(p, field);
    }
    put(p, "}");
}

static void print_tuple(Printer *p, const Term *term) {
    const RecordDefinition *record = term_is(term, TERM_NATIVE)
                                         ? term->head.record
                                         : p->d->origins.items[term->head.origin].record;
    if (record && term->count == record->count + 1 && value_atom(term->parts[0]) == record->name) {
        print_record(p, term, record);
    } else if (term_is(term, TERM_ARRAY) && term->parts[0]->flags & VALUE_UNIVERSAL) {
        put(p, "tuple()");
    } else {
        put(p, term_is(term, TERM_ARRAY) ? "tuple([" : "{");
        print_list_of(p, term->parts, term->count);
        put(p, term_is(term, TERM_ARRAY) ? "])" : "}");
    }
}

static void print_map(Printer *p, const Term *map) {
    if (map_size(map) == 1 && map->parts[0]->flags & map->parts[1]->flags & VALUE_UNIVERSAL) {
        put(p, "map()");
        return;
    }
    put(p, "#{");
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        put(p, i ? ", " : "");
        if (i == p->most_items || entry.key->flags & entry.value->flags & VALUE_UNIVERSAL) {
            put(p, "...");
            break;
        }
        put(p, entry.value->count ? "" : "no ");
        print_value(p, entry.key);
        if (entry.value->count) {
            put(p, entry.is_required && map_key_is_constant(entry.key) ? " := " : " => ");
            print_value(p, entry.value);
        }
    }
    put(p, "}");
}

static void print_string(Printer *p, const TermHead *head) {
    const AstString *string = head->text.string;
    put(p, "\"");
    for (uint64_t i = head->text.offset;
         i < string->length && i < head->text.offset + MOST_CHARACTERS; i++) {
        print_character(p, string->chars[i]);
    }
    put(p, string->length > head->text.offset + MOST_CHARACTERS ? "...\"" : "\"");
}

static bool has_bare_bar(const char *text) {
    int depth = 0;
    for (; *text && (depth || *text != '|'); text++) {
        depth += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
    }
    return *text != '\0';
}

/* In brackets where its bars could be taken for the cons bar. */
static void print_cell_part(Printer *p, Value part) {
    size_t start = p->out.length;
    print_value(p, part);
    const char *text = text_string(&p->out) + start;
    if (!p->style.is_spec_syntax && has_bare_bar(text)) {
        text = text_format(p->d->arena, "(%s)", text);
        p->out.length = start;
        put(p, text);
    }
}

static void print_cells(Printer *p, const Term *cell) {
    put(p, "[");
    print_cell_part(p, cell->parts[0]);
    Value tail = cell->parts[1];
    for (uint32_t i = 1; i < MOST_CELLS && value_term(tail) && term_is(tail->terms[0], TERM_CONS);
         i++) {
        put(p, ", ");
        print_cell_part(p, tail->terms[0]->parts[0]);
        tail = tail->terms[0]->parts[1];
    }
    if (tail->kinds != KIND_NIL) {
        put(p, " | ");
        print_cell_part(p, tail);
    }
    put(p, "]");
}

static bool is_proper_list(const Term *term) {
    return term_is(term, TERM_LIST) && !term->head.text.string &&
           (term->parts[1]->kinds == KIND_NIL || term->parts[1]->flags & VALUE_UNIVERSAL);
}

static void print_name(Printer *p, const TypeDefinition *definition, const Value *arguments,
                       uint32_t count);

/* The recursive type, such as iolist(), that a list is the unfolding of; NULL if there is none. */
static const Term *unfolded_from(Domain *d, const Term *list) {
    EACH_TERM (element, list->parts[0]) {
        EACH_TERM (alternative, term_is(element, TERM_DECLARED) && element->head.definition
                                    ? value_expand(d, term_value(element))
                                    : d->none) {
            if (term_is(alternative, TERM_LIST) && alternative->head.origin == list->head.origin &&
                alternative->parts[0]->count == list->parts[0]->count) {
                return element;
            }
        }
    }
    return NULL;
}

static void print_list(Printer *p, const Term *term, bool may_be_empty) {
    const Term *name =
        term_is(term, TERM_LIST) && p->style.uses_words ? unfolded_from(p->d, term) : NULL;
    if (term_is(term, TERM_CONS)) {
        print_cells(p, term);
    } else if (term->head.text.string) {
        print_string(p, &term->head);
    } else if (name) {
        print_name(p, name->head.definition, name->parts, name->count);
    } else if (is_proper_list(term)) {
        put(p, "[");
        print_value(p, term->parts[0]);
        put(p, may_be_empty ? "]" : ", ...]");
    } else {
        put(p, "nonempty_maybe_improper_list(");
        print_list_of(p, term->parts, 2);
        put(p, ")");
    }
}

static void print_name(Printer *p, const TypeDefinition *definition, const Value *arguments,
                       uint32_t count) {
    if (definition->nature == NATURE_ALIAS) {
        put(p, atom_name(p->d->atoms, definition->name));
        return;
    }
    if (definition->nature != NATURE_BUILT_IN && definition->module != p->d->interface->module) {
        put_atom(p, definition->module);
        put(p, ":");
    }
    put_atom(p, definition->name);
    put(p, "(");
    print_list_of(p, arguments, count);
    put(p, ")");
}

static void print_kinds(Printer *p, const Term *any) {
    static const char *const names[] = {
        "integer()", "float()",  "atom()", "reference()", "fun()",   "port()",     "pid()",
        "tuple()",   "record()", "map()",  "[]",          "[_ | _]", "bitstring()"};
    Kinds kinds = any->alone.kinds;
    int count = __builtin_popcount(kinds);
    if (count > 4 && (count < KIND_COUNT - 3 || count == KIND_COUNT || !p->is_outermost)) {
        put(p, any->head.grade == GRADE_DYNAMIC ? "_" : "any()");
        return;
    }
    if (count > 4) {
        put(p, "anything but ");
        kinds ^= KINDS_ALL;
    }
    for (const char *separator = ""; kinds; kinds &= kinds - 1) {
        bool is_list = (kinds & -kinds) == KIND_NIL && kinds & KIND_CONS;
        text_printf(&p->out, "%s%s", separator,
                    is_list ? "maybe_improper_list()" : names[__builtin_ctz(kinds)]);
        kinds &= is_list ? (Kinds)~KIND_CONS : KINDS_ALL;
        separator = p->style.is_spec_syntax ? " + " : " | ";
    }
}

static void print_compound(Printer *p, const Term *term, bool may_be_empty) {
    if (term->alone.kinds == KIND_FUN) {
        print_fun(p, term);
    } else if (term_is(term, TERM_MAP)) {
        print_map(p, term);
    } else if (term_is_cell(term)) {
        print_list(p, term, may_be_empty);
    } else if (term->alone.kinds != KINDS_ALL) {
        print_tuple(p, term);
    } else if (term_is(term, TERM_META) || term_is(term, TERM_VARIABLE)) {
        put(p, term_is(term, TERM_META) ? "_" : "...");
    } else if (term->head.definition) {
        print_name(p, term->head.definition, term->parts, term->count);
    } else {
        put(p, "#");
        put_atom(p, term->head.record->name);
        put(p, "{}");
    }
}

static void print_unbranded(Printer *p, const Term *term, bool may_be_empty) {
    const TermHead *head = &term->head;
    switch (head->kind) {
    case TERM_ANY:
        print_kinds(p, term);
        break;
    case TERM_INTEGER:
        range_print(&p->out, head->range);
        break;
    case TERM_FLOAT:
        head->real.is_known ? print_float(p, head->real.value) : put(p, "float()");
        break;
    case TERM_ATOM:
        head->atom ? put_atom(p, head->atom) : put(p, "atom()");
        break;
    case TERM_REFERENCE:
        put(p, "reference()");
        break;
    case TERM_PORT:
        put(p, "port()");
        break;
    case TERM_NIL:
        put(p, "[]");
        break;
    case TERM_PID:
        put(p, "pid(");
        print_list_of(p, term->parts, term->count);
        put(p, ")");
        break;
    case TERM_BITS:
        print_bits(p, head);
        break;
    default:
        print_compound(p, term, may_be_empty);
    }
}

static const char *term_text(const Printer *outer, const Term *term, bool may_be_empty) {
    Printer p = *outer;
    p.out = (Text){.arena = p.d->arena};
    p.depth -= p.depth > 0;
    const Brand *brand = &p.d->brands.items[term->head.brand];
    if (brand->parameter) {
        put(&p, atom_name(p.d->atoms, brand->parameter));
    } else if (brand->nominal) {
        print_name(&p, brand->nominal, NULL, 0);
    } else {
        print_unbranded(&p, term, may_be_empty);
    }
    return text_string(&p.out);
}

static bool is_repeat(const char *const *texts, uint32_t count, const char *text) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(texts[i], text) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_proper_list(Value value) {
    EACH_TERM (term, value) {
        if (is_proper_list(term)) {
            return true;
        }
    }
    return false;
}

/* Terms of different grades stay apart in a value, but `0 | non_neg_integer()` tells a reader
 * nothing. */
static Value without_covered(Domain *d, Value value) {
    enum { MOST_COMPARED = 16 };
    if (value->count < 2 || value->count > MOST_COMPARED) {
        return value;
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (term, value) {
        bool is_covered = false;
        EACH_TERM (other, term->alone.kinds & ~(KIND_INTEGER | KIND_BITS) ? d->none : value) {
            is_covered |= !term_is(other, TERM_ANY) && !(other->alone.flags & VALUE_OPEN) &&
                          value_plainly_fits(d, term_value(term), term_value(other)) &&
                          !value_plainly_fits(d, term_value(other), term_value(term));
        }
        value_add(d, is_covered ? d->none : term_value(term));
    }
    return value_end(d, begin);
}

static void print_union(Printer *p, Value value) {
    const char *texts[p->most_items + 1];
    uint32_t count = 0;
    bool has_nil = false;
    EACH_TERM (term, value) {
        has_nil |= term_is(term, TERM_NIL);
    }
    EACH_TERM (term, value) {
        if (term_is(term, TERM_NIL) && has_proper_list(value)) {
            continue;
        }
        const char *text = term_text(p, term, has_nil);
        if (is_repeat(texts, count, text)) {
            continue;
        }
        if (count) {
            put(p, p->style.is_spec_syntax ? " + " : " | ");
        }
        put(p, count == p->most_items ? "..." : text);
        if (count == p->most_items) {
            return;
        }
        texts[count++] = text;
    }
}

/* What a bound or a test has left of a spec's variable. */
static void print_narrowing(Printer *p, Value value) {
    const Term *term = value_term(value);
    if (term && domain_is_parameter(p->d, term) && !term->count && !term_is(term, TERM_ANY)) {
        put(p, " :: ");
        print_unbranded(p, term, false);
    }
}

static void print_value(Printer *p, Value value) {
    if (value->flags & VALUE_OPEN && p->depth > 1) {
        value = value_expand(p->d, value);
    }
    if (!value->count || value == p->d->number || value == p->d->boolean) {
        const char *name = value == p->d->number ? "number()" : "boolean()";
        put(p, value->count ? name : "none()");
    } else if (p->style.uses_words && length_in_words(p->d, value)) {
        put(p, length_in_words(p->d, value));
    } else if (value->height ? !p->depth || (p->depth == 1 && value->count > 1)
                             : !p->depth && value->count > 1) {
        put(p, "...");
    } else {
        print_union(p, without_covered(p->d, value));
        print_narrowing(p, value);
    }
}

static const char *print_within(Domain *d, Value value, PrintStyle style, uint32_t depth,
                                uint32_t most_items) {
    bool uses_words = style.uses_words && value->count == 1 && !value->height;
    Printer p = {d, style, {.arena = d->arena}, depth, uses_words, most_items};
    print_value(&p, value);
    return text_string(&p.out);
}

/* It shows as many levels as fit. If even two are much too long, it shows fewer items of each. */
const char *value_print(Domain *d, Value value, PrintStyle style) {
    enum { SHALLOWEST = 2, FEWEST_ITEMS = 2 };
    uint32_t items = style.width / 10;
    const char *best = print_within(d, value, style, SHALLOWEST, items);
    for (uint32_t depth = SHALLOWEST + 1;
         depth <= DEEPEST && (strstr(best, "...") || strchr(best, '#')); depth++) {
        const char *deeper = print_within(d, value, style, depth, items);
        if (strlen(deeper) > style.width) {
            break;
        }
        best = deeper;
    }
    while (strlen(best) > style.width + style.width / 4 && items > FEWEST_ITEMS) {
        best = print_within(d, value, style, SHALLOWEST, --items);
    }
    return best;
}
