/* Reading a .spec file. It has no preprocessor. Each form goes to one of the two grammars. */
#include "syntax/parse.h"
#include "syntax/reader.h"

#include <string.h>

typedef enum Dialect { DIALECT_UNKNOWN, DIALECT_SPEC, DIALECT_ERLANG } Dialect;

/* Whether `-type` is followed by `name(...) ::`, in parentheses or not. */
static bool is_erlang_type(const Token *token) {
    while (!token_ends_form(token) && token->kind != TOKEN_HAS_TYPE && token->kind != TOKEN_MATCH) {
        token++;
    }
    return token->kind == TOKEN_HAS_TYPE;
}

static Dialect after_minus(Token *word) {
    switch (word->atom) {
    case ATOM_type:
    case ATOM_abstype:
    case ATOM_public_type:
        word->kind = TOKEN_TYPE;
        return is_erlang_type(word) ? DIALECT_ERLANG : DIALECT_SPEC;
    case ATOM_module:
    case ATOM_spec:
    case ATOM_callback:
    case ATOM_opaque:
    case ATOM_nominal:
    case ATOM_record:
    case ATOM_export:
    case ATOM_export_type:
    case ATOM_doc:
    case ATOM_moduledoc:
        return DIALECT_ERLANG;
    default:
        return DIALECT_UNKNOWN;
    }
}

static Dialect after_plus(Token *word) {
    bool mailbox = word->atom == ATOM_mbox || word->atom == ATOM_cast || word->atom == ATOM_state ||
                   word->atom == ATOM_ets;
    bool table = word->atom == ATOM_dict || word->atom == ATOM_call;
    word->kind = mailbox ? TOKEN_MAILBOX : TOKEN_TABLE;
    return mailbox || table ? DIALECT_SPEC : DIALECT_UNKNOWN;
}

/* Also makes the word after a leading sign a keyword. */
static Dialect dialect_of(Token *tokens) {
    if (tokens[0].kind == TOKEN_MINUS && tokens[1].kind == TOKEN_ATOM) {
        return after_minus(&tokens[1]);
    }
    if (tokens[0].kind == TOKEN_PLUS && tokens[1].kind == TOKEN_ATOM) {
        return after_plus(&tokens[1]);
    }
    return DIALECT_SPEC;
}

/* `+` is a union in the types of a record's fields too. Before a number it stays a sign or a sum.
 */
static void read_plus_as_union(const Form *form) {
    bool is_in_type = false;
    for (uint32_t i = 0; i + 1 < form->count; i++) {
        Token *token = &form->tokens[i];
        is_in_type = token->kind == TOKEN_HAS_TYPE || (is_in_type && token->kind != TOKEN_MATCH);
        bool is_before_number = token[1].kind == TOKEN_INTEGER || token[1].kind == TOKEN_LPAREN;
        if (is_in_type && token->kind == TOKEN_PLUS && !is_before_number) {
            token->kind = TOKEN_BAR;
        }
    }
}

/* How a form that starts with these tokens is written. */
static const char *right_form(const Token *tokens) {
    if (tokens[0].kind == TOKEN_MINUS) {
        return "a type is written `-type name(Parameter) = Type + Type.`";
    }
    switch (tokens[0].kind == TOKEN_PLUS ? tokens[1].atom : NO_ATOM) {
    case ATOM_mbox:
        return "write `+mbox = Message + Message.` or `+mbox(f/1) = Message.`";
    case ATOM_dict:
        return "write `+dict = (key -> Type; always_set := Type).`, with the parentheses";
    case ATOM_call:
        return "write `+call = (Request -> Reply; Request -> Reply).`, with the parentheses";
    case ATOM_cast:
        return "write `+cast = Request + Request.`";
    case ATOM_state:
        return "write `+state = Type.`";
    case ATOM_ets:
        return "write `+ets(name) = Row.`";
    default:
        return tokens[0].kind == TOKEN_ATOM ? "a spec is written `name(Type, Type) -> Type.`"
                                            : NULL;
    }
}

static Ast *parse_form(Reader *reader, const Form *form) {
    for (uint32_t i = 0; i < form->count; i++) {
        form->tokens[i].flags &= (uint16_t)~TOKEN_SOFT_KEYWORD;
    }
    Dialect dialect = dialect_of(form->tokens);
    if (dialect == DIALECT_UNKNOWN) {
        bool plus = form->tokens[0].kind == TOKEN_PLUS;
        reader->builder.fault =
            (Fault){.span = {form->source, form->tokens[0].start, form->tokens[1].end},
                    .message = text_format(
                        reader->arena, "unknown declaration `%c%s`: a .spec file has %s",
                        plus ? '+' : '-', atom_name(reader->atoms, form->tokens[1].atom),
                        plus ? "+mbox, +dict, +call, +cast, +state and +ets"
                             : "-module, -type, -public_type, -abstype, -opaque and -spec")};
        return NULL;
    }
    if (dialect == DIALECT_SPEC) {
        Ast *tree = build_form(&reader->builder, form, spec_grammar, 0);
        if (!tree && !reader->builder.fault.help) {
            reader->builder.fault.help = right_form(form->tokens);
        }
        return tree;
    }
    if (form->tokens[1].atom == ATOM_record) {
        read_plus_as_union(form);
    }
    Ast *tree = reader_parse_erlang(reader, form);
    if (tree) {
        tree->flags |= AST_ERLANG_SYNTAX;
    }
    return tree;
}

/* The hint for `[a | b]`, which in Erlang's syntax would be a list of a union. */

static bool is_never_list_name(const Reader *reader, const Ast *type) {
    static const char *const names[] = {
        "atom",   "binary",      "bitstring", "bool",    "boolean",         "byte",
        "char",   "float",       "function",  "int",     "integer",         "map",
        "module", "neg_integer", "node",      "number",  "non_neg_integer", "pid",
        "port",   "pos_integer", "reference", "timeout", "tuple",           "mfa"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(names) && !found && !type->kids[0]; i++) {
        found = strcmp(atom_name(reader->atoms, type->atom), names[i]) == 0;
    }
    return found;
}

static bool is_never_list(const Reader *reader, const Ast *type) {
    switch (type->kind) {
    case AST_VARIABLE:
    case AST_TYPE_LIST:
    case AST_TYPE_CONS:
        return false;
    case AST_TYPE_NAME:
        return is_never_list_name(reader, type);
    case AST_TYPE_UNION:
    case AST_TYPE_ANNOTATED:
        for (uint32_t i = 0; i < type->count; i++) {
            if (!is_never_list(reader, type->kids[i])) {
                return false;
            }
        }
        return true;
    default:
        return true;
    }
}

static void hint_at_union(Reader *reader, const Ast *cons) {
    Text sum = {.arena = reader->arena};
    const char *text = cons->span.source->text;
    size_t length = cons->span.end - cons->span.start;
    text_append_bytes(&sum, text + cons->span.start, length);
    for (char *bar = sum.bytes; (bar = strchr(bar, '|'));) {
        *bar = '+';
    }
    bool shown = length <= 60 && !strpbrk(sum.bytes + 1, "\n['");
    finding_add(reader->findings, CODE_BAD_SPEC, SEVERITY_NOTE, cons->span,
                "this `|` is the cons bar, and the tail after it cannot be a list; for a list of "
                "either type, write %s",
                shown ? text_string(&sum) : "`+` in its place");
}

static void find_improper_lists(Reader *reader, const Ast *node) {
    if (node->kind == AST_TYPE_CONS && node->count == 2 && node->kids[1] &&
        is_never_list(reader, node->kids[1])) {
        hint_at_union(reader, node);
        return;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            find_improper_lists(reader, node->kids[i]);
        }
    }
}

const AstFile *parse_spec(AtomTable *atoms, const Source *source, Findings *findings) {
    Reader reader;
    reader_init(&reader, atoms, source, findings);
    Scanner scanner = reader_scanner(&reader, source);
    for (Form form; reader_scan_form(&reader, &scanner, &form);) {
        Ast *tree = parse_form(&reader, &form);
        if (tree) {
            find_improper_lists(&reader, tree);
            reader_add(&reader, tree);
        } else {
            reader_recover(&reader, &scanner, &reader.builder.fault);
        }
    }
    return reader_finish(&reader);
}
