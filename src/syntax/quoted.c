/* Names, and literals in quotes: strings, atoms, characters and sigils.
 *
 * A literal is first delimited, which is all that skipping needs, and then decoded. */
#include "base/utf8.h"
#include "syntax/literal.h"

#include <string.h>

enum { MAX_ATOM_LENGTH = 255, MAX_RUNAWAYS = 20, NO_CHARACTER = 0x110000 };

typedef struct Body {
    const uint8_t *start, *end;
    bool escapes;
    const uint8_t *indent; /* what each line of a triple-quoted string starts with */
    size_t indent_length;
} Body;

static const char name_too_long[] = "an atom or a variable's name may hold 255 characters at most";
static const char bad_escape[] = "this escape sequence does not stand for a character";

void literal_invalid(Token *token, const char *problem) {
    token->kind = TOKEN_INVALID;
    token->problem = problem;
}

void literal_name(Scanner *scanner, Token *token, TokenKind kind, const uint8_t *start) {
    size_t length = (size_t)(scanner->cursor - start);
    const char *name = (const char *)start;
    if (length > MAX_ATOM_LENGTH &&
        string_of_utf8(scanner->arena, name, length)->length > MAX_ATOM_LENGTH) {
        literal_invalid(token, name_too_long);
        return;
    }
    token->kind = (uint16_t)kind;
    token->atom = atom_intern(scanner->atoms, scanner->arena, name, length);
}

/* Escapes */

static uint32_t read_digits(const uint8_t **cursor, unsigned base, size_t most) {
    uint32_t value = 0;
    for (; most && digit_value(**cursor) < base; most--) {
        value = value * base + digit_value(*(*cursor)++);
        value = value < NO_CHARACTER ? value : NO_CHARACTER;
    }
    return value;
}

static uint32_t read_hexadecimal(const uint8_t **cursor) {
    bool braced = **cursor == '{';
    const uint8_t *digits = *cursor += braced;
    uint32_t value = read_digits(cursor, 16, braced ? SIZE_MAX : 2);
    if (!braced) {
        return *cursor - digits == 2 ? value : NO_CHARACTER;
    }
    if (*cursor == digits || **cursor != '}') {
        return NO_CHARACTER;
    }
    ++*cursor;
    return is_code_point(value) ? value : NO_CHARACTER;
}

/* The cursor is after the backslash. */
static uint32_t read_escape(const uint8_t **cursor, const uint8_t *end) {
    static const char letters[] = "bdefnrstv";
    if (*cursor >= end) {
        return NO_CHARACTER;
    }
    if (digit_value(**cursor) < 8) {
        return read_digits(cursor, 8, 3);
    }
    uint32_t character = utf8_next(cursor);
    if (character == 'x') {
        return read_hexadecimal(cursor);
    }
    if (character == '^' && *cursor < end) {
        character = utf8_next(cursor);
        return character == '?' ? 0x7F : character & 0x1F;
    }
    const char *letter = character && character < 0x80 ? strchr(letters, (int)character) : NULL;
    return letter ? (uint32_t) "\b\x7F\x1B\f\n\r \t\v"[letter - letters] : character;
}

/* Delimiting. Each function leaves the cursor after the closing quote, or returns false. */

static bool delimit_plain(Scanner *scanner, Body *body, uint8_t closer) {
    body->start = scanner->cursor + 1;
    for (const uint8_t *at = body->start; at < scanner->limit; at++) {
        if (*at == closer) {
            body->end = at;
            scanner->cursor = at + 1;
            return true;
        }
        if (*at == '\\' && body->escapes && at + 1 < scanner->limit) {
            at += at[1] == '^' && at + 2 < scanner->limit ? 2 : 1;
        }
    }
    return false;
}

static size_t count_of(const uint8_t *at, const char *bytes) {
    return strspn((const char *)at, bytes);
}

static const uint8_t *line_end(const Scanner *scanner, const uint8_t *at) {
    const uint8_t *end = memchr(at, '\n', (size_t)(scanner->limit - at));
    return end ? end : scanner->limit;
}

/* Three quotes with text after them are read as before OTP 27: `""`, then another string. */
static bool opens_triple(const uint8_t *at) {
    if (at[0] != '"' || at[1] != '"' || at[2] != '"') {
        return false;
    }
    enum { MOST_QUOTES = 1000 }; /* keeps a long row of empty strings linear */
    const uint8_t *rest = at;
    while (*rest == '"' && rest - at < MOST_QUOTES) {
        rest++;
    }
    return rest[count_of(rest, " \t\r")] == '\n';
}

static bool delimit_triple(Scanner *scanner, Body *body) {
    size_t quotes = count_of(scanner->cursor, "\"");
    const uint8_t *newline = line_end(scanner, scanner->cursor);
    body->start = newline + 1;
    for (; newline < scanner->limit; newline = line_end(scanner, newline + 1)) {
        body->indent = newline + 1;
        body->indent_length = count_of(body->indent, " \t");
        if (count_of(body->indent + body->indent_length, "\"") >= quotes) {
            body->end = newline - (newline[-1] == '\r');
            body->end = body->end < body->start ? body->start : body->end;
            scanner->cursor = body->indent + body->indent_length + quotes;
            return true;
        }
    }
    return false;
}

/* Decoding */

static const char *skip_indent(const Body *body, const uint8_t **cursor) {
    const uint8_t *at = *cursor;
    if (at >= body->end || at[0] == '\n' || (at[0] == '\r' && at[1] == '\n')) {
        return NULL;
    }
    if (strncmp((const char *)at, (const char *)body->indent, body->indent_length) != 0) {
        return "each line of a triple-quoted string must be indented like its closing quotes";
    }
    *cursor += body->indent_length;
    return NULL;
}

static void decode(Scanner *scanner, const Body *body, Token *token, TokenKind kind) {
    size_t most = (size_t)(body->end - body->start);
    AstString *string = arena_take(scanner->arena, sizeof(AstString) + most * sizeof(uint32_t));
    const uint8_t *at = body->start;
    const char *problem = body->indent ? skip_indent(body, &at) : NULL;
    uint32_t length = 0;
    while (at < body->end && !problem) {
        uint32_t character = utf8_next(&at);
        if (character == '\\' && body->escapes) {
            character = read_escape(&at, body->end);
            problem = character == NO_CHARACTER ? bad_escape : NULL;
        }
        string->chars[length++] = character;
        if (body->indent && at[-1] == '\n' && !problem) {
            problem = skip_indent(body, &at);
        }
    }
    string->length = length;
    token->kind = (uint16_t)kind;
    token->string = string;
    if (problem) {
        literal_invalid(token, problem);
    }
}

static void string_to_atom(Scanner *scanner, Token *token) {
    const AstString *string = token->string;
    if (string->length > MAX_ATOM_LENGTH) {
        literal_invalid(token, name_too_long);
        return;
    }
    char buffer[MAX_ATOM_LENGTH * 4 + 8];
    Text name = {.arena = scanner->arena, .bytes = buffer, .capacity = sizeof buffer};
    for (uint32_t i = 0; i < string->length; i++) {
        text_append_char(&name, string->chars[i]);
    }
    token->integer = 0;
    token->atom = atom_intern(scanner->atoms, scanner->arena, name.bytes, name.length);
}

/* The literals. Each returns a problem, or NULL. */

/* Reading resumes on the next line, where the writer most likely meant the literal to be over. */
static const char *read_body(Scanner *scanner, Token *token, TokenKind kind, bool escapes,
                             uint8_t closer) {
    Body body = {.escapes = escapes};
    if (opens_triple(scanner->cursor) ? !delimit_triple(scanner, &body)
                                      : !delimit_plain(scanner, &body, closer)) {
        bool hopeless = ++scanner->runaways > MAX_RUNAWAYS;
        scanner->cursor = hopeless ? scanner->limit : line_end(scanner, scanner->cursor);
        return kind == TOKEN_ATOM ? "this quoted atom is never closed"
                                  : "this string is never closed";
    }
    if (token) {
        decode(scanner, &body, token, kind);
    }
    return NULL;
}

static const char *read_character(Scanner *scanner, Token *token) {
    if (++scanner->cursor == scanner->limit) {
        return "a character must follow `$`";
    }
    uint32_t character = utf8_next(&scanner->cursor);
    if (character == '\\') {
        character = read_escape(&scanner->cursor, scanner->limit);
    }
    if (token) {
        token->kind = TOKEN_INTEGER;
        token->flags = TOKEN_CHARACTER;
        token->integer = character;
    }
    return character == NO_CHARACTER ? bad_escape : NULL;
}

static size_t skip_name(Scanner *scanner) {
    const uint8_t *start = scanner->cursor;
    while (digit_value(*scanner->cursor) < 36 || *scanner->cursor == '_') {
        scanner->cursor++;
    }
    return (size_t)(scanner->cursor - start);
}

static const char *read_sigil(Scanner *scanner, Token *token) {
    static const char openers[] = "([{</|'\"`#";
    static const char closers[] = ")]}>/|'\"`#";
    uint8_t letter = *++scanner->cursor;
    size_t name_length = skip_name(scanner);
    const char *opener = *scanner->cursor ? strchr(openers, *scanner->cursor) : NULL;
    if (!opener) {
        return "`~` starts a sigil, so a quote or an opening bracket must follow";
    }
    bool escapes = name_length ? letter >= 'a' : !opens_triple(scanner->cursor);
    TokenKind kind = (letter | 0x20) == 's' ? TOKEN_STRING_SIGIL : TOKEN_BINARY_SIGIL;
    const char *problem =
        read_body(scanner, token, kind, escapes, (uint8_t)closers[opener - openers]);
    if (name_length > 1 || (name_length && !strchr("bBsS", letter))) {
        return "unknown sigil: there are ~, ~b, ~B, ~s and ~S";
    }
    return !problem && skip_name(scanner) ? "a sigil takes no suffix" : problem;
}

void literal_quoted(Scanner *scanner, Token *token) {
    uint8_t first = *scanner->cursor;
    const char *problem = NULL;
    if (first == '$') {
        problem = read_character(scanner, token);
    } else if (first == '~') {
        problem = read_sigil(scanner, token);
    } else {
        problem = read_body(scanner, token, first == '"' ? TOKEN_STRING : TOKEN_ATOM,
                            !opens_triple(scanner->cursor), first);
    }
    if (token && problem) {
        literal_invalid(token, problem);
    } else if (token && token->kind == TOKEN_ATOM) {
        string_to_atom(scanner, token);
    }
}
