#include "syntax/reader.h"

#include "syntax/diagnose.h"
#include "syntax/parse.h"

enum { MAX_ERRORS = 100, MAX_RESCANS = 20 };

void reader_init(Reader *reader, AtomTable *atoms, const Source *source, Findings *findings) {
    Arena *arena = findings->arena;
    *reader = (Reader){.atoms = atoms, .arena = arena, .findings = findings};
    reader->builder.atoms = atoms;
    reader->builder.arena = reader->builder.nesting.arena = arena;
    reader->file = NEW(arena, AstFile);
    reader->file->source = source;
}

Scanner reader_scanner(Reader *reader, const Source *source) {
    Scanner scanner = scanner_open(reader->atoms, reader->arena, source);
    scanner.recent = reader->recent;
    return scanner;
}

Form reader_form(const Reader *reader, const Scanner *scanner) {
    return (Form){scanner->source, reader->tokens.items, reader->tokens.count, NULL};
}

bool reader_scan_form(Reader *reader, Scanner *scanner, Form *form) {
    reader->tokens.count = 0;
    scan_rest_of_form(scanner, &reader->tokens);
    *form = reader_form(reader, scanner);
    return !reader->given_up && form->tokens->kind != TOKEN_END_OF_FILE;
}

static TokenKind attribute_keyword(Atom name) {
    switch (name) {
    case ATOM_spec:
    case ATOM_callback:
        return TOKEN_SPEC;
    case ATOM_type:
    case ATOM_opaque:
    case ATOM_nominal:
        return TOKEN_TYPE;
    case ATOM_record:
        return TOKEN_RECORD;
    default:
        return TOKEN_ATOM;
    }
}

/* The paper on contracts writes `-spec(and/2 :: ...)`, without quotes. */
static void allow_reserved_name(Token *token) {
    if (token[0].kind == TOKEN_LPAREN && token_has_role(token[1].kind, RESERVED) &&
        token[2].kind == TOKEN_SLASH) {
        token[1].kind = TOKEN_ATOM;
    }
}

Ast *reader_parse_erlang(Reader *reader, const Form *form) {
    Token *tokens = form->tokens;
    if (tokens[0].kind == TOKEN_MINUS && tokens[1].kind == TOKEN_ATOM) {
        tokens[1].kind = (uint16_t)attribute_keyword(tokens[1].atom);
        if (tokens[1].kind == TOKEN_SPEC) {
            allow_reserved_name(&tokens[2]);
        }
    }
    return build_form(&reader->builder, form, erlang_grammar, 0);
}

void reader_add(Reader *reader, Ast *form) {
    VEC_PUSH(reader->arena, &reader->file->forms, form);
}

void reader_report(Reader *reader, const Fault *fault) {
    reader->file->has_errors = true;
    if (!fault->message || reader->given_up) {
        return;
    }
    reader->given_up = ++reader->errors > MAX_ERRORS;
    const char *message =
        reader->given_up
            ? text_format(reader->arena, "more than %d syntax errors: the rest is not read",
                          MAX_ERRORS)
            : fault->message;
    Finding *finding =
        finding_add(reader->findings, CODE_SYNTAX, SEVERITY_ERROR, fault->span, "%s", message);
    finding->help = fault->help;
    finding->is_absence = fault->is_absence && !reader->given_up;
    if (fault->note) {
        finding_add_note(reader->findings, finding, fault->related, "%s", fault->note);
    }
}

void reader_error(Reader *reader, Span span, const char *format, ...) {
    Text message = {.arena = reader->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    reader_report(reader, &(Fault){.span = span, .message = text_string(&message)});
}

void reader_recover(Reader *reader, Scanner *scanner, const Fault *fault) {
    reader_report(reader, fault);
    if (reader->rescans < MAX_RESCANS) {
        Form form = reader_form(reader, scanner);
        const Token *next = diagnose_next_form(&reader->builder.nesting, &form);
        if (next) {
            reader->rescans++;
            scanner->cursor = scanner->text + next->start;
        }
    }
}

const AstFile *reader_finish(Reader *reader) {
    const Source *source = reader->file->source;
    if (!reader->file->forms.count && !reader->file->has_errors) {
        reader_error(reader, (Span){source, 0, 0}, "%s",
                     source->length ? "the file is empty but for comments, space or directives"
                                    : "the file is empty");
    }
    return reader->file;
}

const AstFile *parse_terms(AtomTable *atoms, const Source *source, Findings *findings) {
    Reader reader;
    reader_init(&reader, atoms, source, findings);
    Scanner scanner = reader_scanner(&reader, source);
    for (Form form; reader_scan_form(&reader, &scanner, &form);) {
        Ast *term = build_form(&reader.builder, &form, erlang_grammar, TOKEN_TERM);
        if (term) {
            reader_add(&reader, term);
        } else {
            reader_report(&reader, &reader.builder.fault);
        }
    }
    return reader.file;
}
