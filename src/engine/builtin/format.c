/* Format strings: the number and the types of the arguments that their directives take. */
#include "engine/builtin/builtin.h"
#include "value/list.h"

#include <ctype.h>
#include <string.h>

enum { MOST_ARGUMENTS = 64 };

/* What a format takes: a letter for each argument, which is that of its directive, or `*` for a
 * width or a depth. */
typedef struct Directives {
    uint32_t count;
    char letters[MOST_ARGUMENTS];
    const char *malformed; /* the start of the first directive that is none; or NULL */
    size_t malformed_length;
} Directives;

static void add_argument(Directives *directives, char letter) {
    if (directives->count < MOST_ARGUMENTS) {
        directives->letters[directives->count] = letter;
    }
    directives->count++;
}

/* Reads `F.P.Pad` and the modifiers, up to the directive's letter. */
static const char *skip_options(const char *at, Directives *directives) {
    at += *at == '-';
    for (int part = 0; part < 3; part++) {
        if (*at == '*') {
            add_argument(directives, *at++);
        } else if (part == 2) {
            at += *at != '\0';
        } else {
            at += strspn(at, "0123456789");
        }
        if (*at != '.' || part == 2) {
            break;
        }
        at++;
    }
    for (; *at && strchr("tlkK", *at); at++) {
        if (*at == 'K') {
            add_argument(directives, 'p');
        }
    }
    return at;
}

static Directives read_directives(const char *format) {
    Directives directives = {0};
    for (const char *start = strchr(format, '~'); start;) {
        const char *letter = skip_options(start + 1, &directives);
        if (!*letter || !strchr("~ncfegswpWPBbXx#+i", *letter)) {
            directives.malformed = start;
            directives.malformed_length =
                (size_t)(letter - start) + (isgraph((unsigned char)*letter) != 0);
            break;
        }
        if (*letter != '~' && *letter != 'n') {
            add_argument(&directives, *letter);
        }
        if (strchr("WPXx", *letter)) { /* a depth, or a prefix */
            add_argument(&directives, *letter == 'W' || *letter == 'P' ? '*' : 'p');
        }
        start = strchr(letter + 1, '~');
    }
    return directives;
}

/* Only ASCII can be part of a directive, so any other character stands as a `?`. */
const char *literal_text(Frame *f, Value value) {
    const Term *term = value_term(value);
    if (term && term_is(term, TERM_BITS) && term->head.bits.literal) {
        const char *bytes = atom_name(f->d->atoms, term->head.bits.literal);
        return strlen(bytes) * 8 == term->head.bits.sizes.base ? bytes : NULL;
    }
    const AstString *string = term && term_is(term, TERM_LIST) ? term->head.text.string : NULL;
    if (!string) {
        return NULL;
    }
    char *text = NEW_ARRAY(f->e->arena, char, string->length + 1);
    for (uint64_t i = term->head.text.offset, k = 0; i < string->length; i++) {
        text[k++] = (char)(string->chars[i] && string->chars[i] < 128 ? string->chars[i] : '?');
    }
    return text;
}

/* Macros often put a format together with `++`. */
static const char *written_text(Frame *f, const Core *node) {
    if (node->kind == CORE_STRING) {
        return literal_text(f, node_shape(f->e, node));
    }
    if (!core_is_remote(node, ATOM_erlang, ATOM_op_append)) {
        return NULL;
    }
    const char *front = written_text(f, node->kids[0]);
    const char *back = front ? written_text(f, node->kids[1]) : NULL;
    return back ? text_format(f->e->arena, "%s%s", front, back) : NULL;
}

static Value text_type(Domain *d) {
    Value piece = value_of_kinds(d, KIND_BITS | KINDS_LIST, GRADE_EXACT);
    Value characters = list_nonempty(d, value_join(d, d->integer, piece), piece, GRADE_EXACT, 0);
    return value_join(d, value_of_kinds(d, KIND_ATOM | KIND_BITS | KIND_NIL, GRADE_EXACT),
                      characters);
}

/* NULL if the directive takes any term. */
static Value type_for(Domain *d, char letter) {
    if (letter == 's') {
        return text_type(d);
    }
    if (strchr("feg", letter)) {
        return d->any_float;
    }
    return strchr("*cBbXx#+", letter) ? d->integer : NULL;
}

static void check_types(Frame *f, const Directives *directives, Demand list, const Value *values,
                        bool is_lenient) {
    bool is_written = list.is_value_of_at && list.at->kind == CORE_LIST &&
                      list.at->count == directives->count + 1;
    for (uint32_t i = 0; i < directives->count; i++) {
        char letter = directives->letters[i];
        Demand demand = {COMPLAINT_OPERAND, is_written ? list.at->kids[i] : list.at,
                         list.is_value_of_at, type_for(f->d, letter),
                         .shown_as = letter == 's' ? "text or an atom" : NULL};
        if (!demand.expected) {
            continue;
        }
        if (!value_fits(f->d, values[i], demand.expected, MATCH_SETS)) {
            demand.role = letter == '*' ? "a width or depth in the format"
                                        : text_format(f->e->arena, "the argument for ~%c", letter);
        }
        if (is_lenient) {
            mark_passed(f, demand.at, COMPLAINT_OPERAND);
        }

        demand_value(f, &demand, values[i], NULL);
    }
}

void check_format(Frame *f, FunctionName callee, Formatter formatter, const Call *call) {
    bool has_list = formatter.list < call->count;
    const char *format = literal_text(f, call->arguments[formatter.format]);
    format = format || !call->operands ? format : written_text(f, call->operands[formatter.format]);
    Demand demand =
        demand_on(call, has_list ? formatter.list : formatter.format, COMPLAINT_FORMAT, f->d->none);
    Value values[MOST_ARGUMENTS];
    uint32_t count = 0;
    bool is_counted = format && (!has_list || list_spread(f->d, call->arguments[formatter.list],
                                                          values, MOST_ARGUMENTS, &count));
    Directives directives = is_counted ? read_directives(format) : (Directives){0};
    bool is_wrong = is_counted && (directives.malformed || directives.count != count);
    if (!is_wrong || formatter.is_lenient) {
        mark_passed(f, demand.at, COMPLAINT_FORMAT);
    }
    if (!is_wrong) {
        check_types(f, &directives, demand, values, formatter.is_lenient);
        return;
    }
    demand.callee = callee;
    demand.index = count;
    if (directives.malformed) {
        demand.role = arena_string(f->e->arena, directives.malformed, directives.malformed_length);
    } else {
        demand.key = value_of_range(f->d, range_of(directives.count), GRADE_EXACT);
    }
    observe(f, &demand, f->d->none, true);
}

/* A function that hands on its own format and list is checked where it is called. */
Value builtin_format(Frame *f, const Target *target, Call *call) {
    const Builtin *row = target->builtin;
    Formatter formatter = {true, row->argument, row->argument + 1U, row->traits & BUILTIN_LOGS};
    bool is_handed_on =
        call->operands && formatter.list < call->count &&
        hands_on_format(call->operands[formatter.format], call->operands[formatter.list]);
    if (!is_handed_on && !f->e->inference) {
        check_format(f, target->name, formatter, call);
    }
    return NULL;
}
