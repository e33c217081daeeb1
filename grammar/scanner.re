/* The tokens of Erlang, for re2c. The text is valid UTF-8 and ends in a NUL, which is the only
 * place where the end is checked for. src/syntax/literal.h works out the values of literals. */
#include "syntax/scanner.h"

#include "base/utf8.h"
#include "syntax/literal.h"

#include <string.h>

static const uint8_t *end_of_line(const Scanner *scanner, const uint8_t *at) {
    const uint8_t *end = memchr(at, '\n', (size_t)(scanner->limit - at));
    return end ? end : scanner->limit;
}

Scanner scanner_open(AtomTable *atoms, Arena *arena, const Source *source) {
    const uint8_t *text = (const uint8_t *)source->text;
    Scanner scanner = {atoms, arena, NULL, source, text, text, text + source->length, 0};
    if (text[0] == '#' && text[1] == '!') {
        scanner.cursor = end_of_line(&scanner, text);
    }
    return scanner;
}

static void stray_character(Scanner *scanner, Token *token, const uint8_t *start) {
    scanner->cursor = start;
    uint32_t character = utf8_next(&scanner->cursor);
    literal_invalid(token, text_format(scanner->arena, "the character `%.*s` (U+%04X) may stand "
                                       "only in a string, a quoted atom or a comment",
                                       (int)(scanner->cursor - start), start, character));
}

static inline uint64_t leading_bytes(const uint8_t *at, size_t count) {
    static const uint8_t masks[16] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    uint64_t word, mask;
    memcpy(&word, at, sizeof word);
    memcpy(&mask, masks + sizeof word - count, sizeof mask);
    return word & mask;
}

static inline void name(Scanner *scanner, Token *token, TokenKind kind, const uint8_t *start) {
    size_t length = (size_t)(scanner->cursor - start);
    if (length > 16 || scanner->limit - start < 16 || !scanner->recent) {
        literal_name(scanner, token, kind, start);
        return;
    }
    size_t head = length < 8 ? length : 8;
    uint64_t first = leading_bytes(start, head);
    uint64_t second = leading_bytes(start + 8, length - head);
    RecentName *recent =
        &scanner->recent[(first + second * 31) * 0x9E3779B97F4A7C15U >> (64 - RECENT_NAME_BITS)];
    if (recent->words[0] != first || recent->words[1] != second) {
        literal_name(scanner, token, kind, start);
        *recent = (RecentName){{first, second}, token->atom};
    }
    token->kind = (uint16_t)kind;
    token->atom = recent->atom;
}

#define MARK(name) { token->kind = TOKEN_##name; break; }
#define WORD(name, word) { token->kind = TOKEN_##name; token->atom = ATOM_##word; break; }
#define LITERAL(call) { scanner->cursor = cursor; call; cursor = scanner->cursor; break; }

/*!re2c
    re2c:define:YYCTYPE = uint8_t;
    re2c:define:YYCURSOR = cursor;
    re2c:define:YYMARKER = marker;
    re2c:define:YYCTXMARKER = context;
    re2c:yyfill:enable = 0;

    // Erlang counts the controls as white space, and the letters of Latin-1 as letters.
    space = [\x01-\x20] | "\xC2" [\x80-\xA0];
    upper = [A-Z_] | "\xC3" [\x80-\x96\x98-\x9E];
    lower = [a-z] | "\xC3" [\x9F-\xB6\xB8-\xBF];
    rest = (upper | lower | [0-9@])*;
    digits = [0-9]+ ("_" [0-9]+)*;
    after_full_stop = space | [%\x00];
*/

static inline __attribute__((always_inline)) void scan(Scanner *scanner, Token *token) {
    const uint8_t *cursor = scanner->cursor;
    const uint8_t *start, *marker, *context;
    *token = (Token){.integer = 0};
    for (;;) {
        start = cursor;
        /*!re2c
        space+ { continue; }
        "%"    { cursor = end_of_line(scanner, cursor); continue; }
        "\x00" { if (start < scanner->limit) { continue; } cursor = start; MARK(END_OF_FILE) }

        "("   { MARK(LPAREN) }
        ")"   { MARK(RPAREN) }
        "["   { MARK(LBRACKET) }
        "]"   { MARK(RBRACKET) }
        "{"   { MARK(LBRACE) }
        "}"   { MARK(RBRACE) }
        "<<"  { MARK(LBITS) }
        ">>"  { MARK(RBITS) }
        ","   { MARK(COMMA) }
        ";"   { MARK(SEMICOLON) }
        ":"   { MARK(COLON) }
        "::"  { MARK(HAS_TYPE) }
        "." / after_full_stop { MARK(FULL_STOP) }
        "."   { MARK(PERIOD) }
        ".."  { MARK(RANGE) }
        "..." { MARK(ELLIPSIS) }
        "->"  { MARK(ARROW) }
        "|"   { MARK(BAR) }
        "||"  { MARK(BARS) }
        "&&"  { MARK(ZIP) }
        "#"   { MARK(HASH) }
        "?"   { token->question.anchor = (uint32_t)(start - scanner->text); MARK(QUESTION) }
        "="   { MARK(MATCH) }
        "?="  { MARK(MAYBE_MATCH) }
        "=>"  { MARK(PUT) }
        ":="  { MARK(EXACT) }
        "<-"  { MARK(FROM) }
        "<:-" { MARK(STRICTLY_FROM) }
        "<="  { MARK(FROM_BITS) }
        "<:=" { MARK(STRICTLY_FROM_BITS) }

        "!"   { WORD(SEND, op_send) }
        "=="  { WORD(COMPARE, op_equal) }
        "/="  { WORD(COMPARE, op_unequal) }
        "=:=" { WORD(COMPARE, op_same) }
        "=/=" { WORD(COMPARE, op_different) }
        "<"   { WORD(COMPARE, op_less) }
        "=<"  { WORD(COMPARE, op_at_most) }
        ">"   { WORD(COMPARE, op_greater) }
        ">="  { WORD(COMPARE, op_at_least) }
        "++"  { WORD(CONCAT, op_append) }
        "--"  { WORD(CONCAT, op_subtract) }
        "+"   { WORD(PLUS, op_plus) }
        "-"   { WORD(MINUS, op_minus) }
        "*"   { WORD(STAR, op_times) }
        "/"   { WORD(SLASH, op_divide) }

        "orelse"  { WORD(ORELSE, orelse) }
        "andalso" { WORD(ANDALSO, andalso) }
        "or"      { WORD(ADD_WORD, or) }
        "xor"     { WORD(ADD_WORD, xor) }
        "bor"     { WORD(ADD_WORD, bor) }
        "bxor"    { WORD(ADD_WORD, bxor) }
        "bsl"     { WORD(ADD_WORD, bsl) }
        "bsr"     { WORD(ADD_WORD, bsr) }
        "and"     { WORD(MULTIPLY_WORD, and) }
        "band"    { WORD(MULTIPLY_WORD, band) }
        "div"     { WORD(MULTIPLY_WORD, div) }
        "rem"     { WORD(MULTIPLY_WORD, rem) }
        "not"     { WORD(PREFIX_WORD, not) }
        "bnot"    { WORD(PREFIX_WORD, bnot) }
        "after"   { WORD(AFTER, after) }
        "begin"   { WORD(BEGIN, begin) }
        "case"    { WORD(CASE, case) }
        "catch"   { WORD(CATCH, catch) }
        "end"     { WORD(END, end) }
        "fun"     { WORD(FUN, fun) }
        "if"      { WORD(IF, if) }
        "of"      { WORD(OF, of) }
        "receive" { WORD(RECEIVE, receive) }
        "try"     { WORD(TRY, try) }
        "when"    { WORD(WHEN, when) }
        "cond"    { WORD(UNUSED_WORD, cond) }
        "let"     { WORD(UNUSED_WORD, let) }
        "maybe"   { token->flags = TOKEN_SOFT_KEYWORD; WORD(ATOM, maybe) }
        "else"    { token->flags = TOKEN_SOFT_KEYWORD; WORD(ATOM, else) }
        "_"       { WORD(VARIABLE, underscore) }

        lower rest { LITERAL(name(scanner, token, TOKEN_ATOM, start)) }
        upper rest { LITERAL(name(scanner, token, TOKEN_VARIABLE, start)) }
        digits     { LITERAL(literal_decimal(scanner, token, start)) }
        digits "#" { LITERAL(literal_based(scanner, token, start)) }
        digits "." digits ([eE] [+-]? digits)? { LITERAL(literal_float(scanner, token, start)) }
        ["'$~]     { cursor = start; LITERAL(literal_quoted(scanner, token)) }
        *          { LITERAL(stray_character(scanner, token, start)) }
        */
    }
    token->start = (uint32_t)(start - scanner->text);
    token->end = (uint32_t)(cursor - scanner->text);
    scanner->cursor = cursor;
}

static inline Token *append(Scanner *scanner, Tokens *tokens) {
    if (tokens->count == tokens->capacity) {
        tokens->items = vec_grow(scanner->arena, tokens->items, &tokens->capacity, sizeof(Token));
    }
    return &tokens->items[tokens->count++];
}

const Token *scan_token(Scanner *scanner, Tokens *tokens) {
    Token *token = append(scanner, tokens);
    scan(scanner, token);
    return token;
}

static bool is_complete(const Tokens *tokens) {
    return tokens->count && token_ends_form(&VEC_LAST(tokens));
}

void scan_rest_of_form(Scanner *scanner, Tokens *tokens) {
    for (bool complete = is_complete(tokens); !complete;) {
        Token *token = append(scanner, tokens);
        scan(scanner, token);
        complete = token_ends_form(token);
        if (!complete && tokens->count >= FORM_MAX_TOKENS) {
            literal_invalid(token, text_format(scanner->arena, "this form is longer than the limit "
                                               "of %d tokens", FORM_MAX_TOKENS));
            skip_rest_of_form(scanner, tokens);
            return;
        }
    }
}

/* Only comments and quotes can hide a full stop, so nothing else needs to be told apart. */
void skip_rest_of_form(Scanner *scanner, Tokens *tokens) {
    while (!is_complete(tokens)) {
        const uint8_t *at = scanner->cursor;
        scanner->cursor = at += strcspn((const char *)at, ".%\"'$~");
        if (*at == '%') {
            scanner->cursor = end_of_line(scanner, at);
        } else if (*at == '.' ? at[1] > '.' && at[1] < 0x80 : !*at && at < scanner->limit) {
            scanner->cursor++;
        } else if (*at && *at != '.') {
            literal_quoted(scanner, NULL);
        } else if (!token_ends_form(scan_token(scanner, tokens))) {
            tokens->count--;
        }
    }
}
