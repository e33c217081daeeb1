/* Numeric literals. */
#include "syntax/literal.h"

#include <math.h>
#include <stdlib.h>

static const char float_too_large[] = "this number is too large for a float";

/* The end of the digits at `at`, between which single underscores may stand. */
static const uint8_t *skip_digits(const uint8_t *at, unsigned base) {
    while (digit_value(*at) < base) {
        at += at[1] == '_' && digit_value(at[2]) < base ? 2 : 1;
    }
    return at;
}

static void set_integer(Token *token, const uint8_t *at, const uint8_t *end, unsigned base) {
    int64_t value = 0;
    for (; at < end; at++) {
        if (*at != '_' && (__builtin_mul_overflow(value, base, &value) ||
                           __builtin_add_overflow(value, digit_value(*at), &value))) {
            token->flags |= AST_HUGE;
            value = INT64_MAX;
            break;
        }
    }
    token->kind = TOKEN_INTEGER;
    token->integer = value;
}

static void set_float(Token *token, double value) {
    token->kind = TOKEN_FLOAT;
    token->real = value;
    if (!isfinite(value)) {
        literal_invalid(token, float_too_large);
    }
}

static const char *without_underscores(Arena *arena, const uint8_t *at, const uint8_t *end) {
    char *copy = arena_alloc(arena, (size_t)(end - at) + 1);
    for (char *out = copy; at < end; at++) {
        if (*at != '_') {
            *out++ = (char)*at;
        }
    }
    return copy;
}

void literal_decimal(Scanner *scanner, Token *token, const uint8_t *start) {
    set_integer(token, start, scanner->cursor, 10);
}

void literal_float(Scanner *scanner, Token *token, const uint8_t *start) {
    set_float(token, strtod(without_underscores(scanner->arena, start, scanner->cursor), NULL));
}

/* Reads `#e-12` if it is at the cursor. */
static double based_exponent(Scanner *scanner) {
    const uint8_t *at = scanner->cursor;
    if (at[0] != '#' || (at[1] | 0x20) != 'e') {
        return 0;
    }
    const uint8_t *digits = at + 2 + (at[2] == '+' || at[2] == '-');
    if (digit_value(*digits) >= 10) {
        return 0;
    }
    scanner->cursor = skip_digits(digits, 10);
    return strtod(without_underscores(scanner->arena, at + 2, scanner->cursor), NULL);
}

static long double scale(long double value, unsigned base, double exponent) {
    enum { BEYOND_ANY_FLOAT = 20000 };
    for (int i = 0; i < exponent && i < BEYOND_ANY_FLOAT; i++) {
        value *= base;
    }
    for (int i = 0; i > exponent && i > -BEYOND_ANY_FLOAT; i--) {
        value /= base;
    }
    return value;
}

/* The cursor is on the point. */
static void based_float(Scanner *scanner, Token *token, const uint8_t *digits, unsigned base) {
    const uint8_t *point = scanner->cursor;
    scanner->cursor = skip_digits(point + 1, base);
    long double mantissa = 0;
    double places = 0;
    for (const uint8_t *at = digits; at < scanner->cursor; at++) {
        if (digit_value(*at) < base) {
            mantissa = mantissa * base + digit_value(*at);
            places += at > point;
        }
    }
    set_float(token, (double)scale(mantissa, base, based_exponent(scanner) - places));
}

void literal_based(Scanner *scanner, Token *token, const uint8_t *start) {
    const uint8_t *digits = scanner->cursor;
    set_integer(token, start, digits - 1, 10);
    if (token->integer < 2 || token->integer > 36) {
        literal_invalid(token, "the base of a number must be from 2 to 36");
        return;
    }
    unsigned base = (unsigned)token->integer;
    scanner->cursor = skip_digits(digits, base);
    if (scanner->cursor == digits) {
        literal_invalid(token, text_format(scanner->arena, "a digit of base %u must follow", base));
    } else if (scanner->cursor[0] == '.' && digit_value(scanner->cursor[1]) < base) {
        based_float(scanner, token, digits, base);
    } else {
        set_integer(token, digits, scanner->cursor, base);
    }
}
