#include "syntax/token.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    char spelling[4];
    uint8_t roles;
} kinds[] = {
    {"", 0},
#define TOKEN(name, spelling, roles) {spelling, roles},
#include "syntax/tokens.def"
#undef TOKEN
};

bool token_has_role(TokenKind kind, TokenRole role) {
    return kinds[kind].roles & role;
}

const char *token_spelling(TokenKind kind) {
    return kinds[kind].spelling;
}

static void print_character(uint32_t character, char quote, Text *out) {
    static const char controls[] = "\b\t\n\v\f\r\x1B\x7F";
    const char *control = character && character < 0x80 ? strchr(controls, (int)character) : NULL;
    if (control) {
        text_printf(out, "\\%c", "btnvfred"[control - controls]);
    } else if (character < ' ' || (character >= 0x80 && character < 0xA0)) {
        text_printf(out, "\\%03o", character);
    } else if (character == '\\' || character == (uint32_t)quote) {
        text_printf(out, "\\%c", (char)character);
    } else {
        text_append_char(out, character);
    }
}

static void print_string(const AstString *string, Text *out) {
    text_append(out, "\"");
    for (uint32_t i = 0; i < string->length; i++) {
        print_character(string->chars[i], '"', out);
    }
    text_append(out, "\"");
}

static void print_integer(const Token *token, Text *out) {
    if (!(token->flags & TOKEN_CHARACTER)) {
        text_printf(out, "%" PRId64, token->integer);
    } else if (token->integer == ' ') {
        text_append(out, "$\\s");
    } else {
        text_append(out, "$");
        print_character((uint32_t)token->integer, '\\', out);
    }
}

static void print_float(double value, Text *out) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        (void)snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value) {
            break;
        }
    }
    int mantissa = (int)strcspn(digits, "e");
    text_printf(out, "%.*s%s%s", mantissa, digits, strchr(digits, '.') ? "" : ".0",
                digits + mantissa);
}

void token_print(const AtomTable *atoms, const Token *token, Text *out) {
    switch (token->kind) {
    case TOKEN_INTEGER:
        print_integer(token, out);
        break;
    case TOKEN_FLOAT:
        print_float(token->real, out);
        break;
    case TOKEN_STRING_SIGIL:
    case TOKEN_BINARY_SIGIL:
        text_append(out, token->kind == TOKEN_STRING_SIGIL ? "~s" : "~");
        print_string(token->string, out);
        break;
    case TOKEN_STRING:
        print_string(token->string, out);
        break;
    case TOKEN_INVALID:
        break;
    default:
        if (token->kind == TOKEN_ATOM && !(token->flags & TOKEN_SOFT_KEYWORD)) {
            atom_print(atoms, token->atom, out);
        } else {
            const char *spelling = token_spelling(token->kind);
            text_append(out, *spelling ? spelling : atom_name(atoms, token->atom));
        }
    }
}

const AstString *string_of_utf8(Arena *arena, const char *bytes, size_t length) {
    AstString *string = arena_take(arena, sizeof(AstString) + length * sizeof(uint32_t));
    const uint8_t *at = (const uint8_t *)bytes;
    const uint8_t *end = at + length;
    bool valid = utf8_valid_length(at, length) == length; /* a path need not be */
    for (string->length = 0; at < end;) {
        string->chars[string->length++] = valid ? utf8_next(&at) : *at++;
    }
    return string;
}

const char *string_to_utf8(Arena *arena, const AstString *string) {
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < string->length; i++) {
        text_append_char(&text, string->chars[i]);
    }
    return text_string(&text);
}
