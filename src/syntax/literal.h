/* The scanner's handwritten half: the values of numbers, and everything in quotes.
 *
 * Each function sets the token's kind and literal, or makes it a TOKEN_INVALID. */
#ifndef SOFTCHECK_SYNTAX_LITERAL_H
#define SOFTCHECK_SYNTAX_LITERAL_H

#include "syntax/scanner.h"

void literal_invalid(Token *token, const char *problem);

/* These read the text from `start` up to the cursor. */
void literal_name(Scanner *scanner, Token *token, TokenKind kind, const uint8_t *start);
void literal_decimal(Scanner *scanner, Token *token, const uint8_t *start);
void literal_float(Scanner *scanner, Token *token, const uint8_t *start);

/* The cursor is after the `#` of `Base#`, and moves past the digits. */
void literal_based(Scanner *scanner, Token *token, const uint8_t *start);

/* The cursor is on a `"`, `'`, `$` or `~`, and moves past the literal. With no token, its value is
 * not worked out. */
void literal_quoted(Scanner *scanner, Token *token);

/* The value of a digit in any base up to 36; more than that if it is none. */
static inline unsigned digit_value(uint8_t byte) {
    unsigned letter = (byte | 0x20U) - 'a';
    if (byte >= '0' && byte <= '9') {
        return byte - (unsigned)'0';
    }
    return letter < 26 ? letter + 10 : UINT8_MAX;
}

#endif
