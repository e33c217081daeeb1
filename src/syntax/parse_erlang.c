/* Reading an Erlang module: scan a form, obey it or expand it, parse it. */
#include "base/path.h"
#include "base/utf8.h"
#include "syntax/preprocessor.h"
#include "syntax/stand_in.h"

#include <string.h>

enum { FIRST_RELEASE_WITH_MAYBE = 27 };

static bool starts_function(const Token *tokens) {
    return tokens[0].kind == TOKEN_ATOM && tokens[1].kind == TOKEN_LPAREN;
}

/* The name after a form's leading `-`, or NO_ATOM. */
static Atom attribute_name(const Token *tokens) {
    bool named = tokens[0].kind == TOKEN_MINUS &&
                 (tokens[1].kind == TOKEN_ATOM || tokens[1].kind == TOKEN_IF);
    return named ? tokens[1].atom : NO_ATOM;
}

static void scan_parameters(Scanner *scanner, Tokens *tokens) {
    for (int depth = 1;
         depth && !token_ends_form(&VEC_LAST(tokens)) && tokens->count < FORM_MAX_TOKENS;) {
        TokenKind kind = scan_token(scanner, tokens)->kind;
        depth += (kind == TOKEN_LPAREN) - (kind == TOKEN_RPAREN);
    }
}

/* Scans as little of the form as its first two tokens allow. False if none of it matters. */
static bool scan_form(Preprocessor *preprocessor, Scanner *scanner) {
    Tokens *tokens = &preprocessor->reader.tokens;
    if (!token_ends_form(tokens->items)) {
        scan_token(scanner, tokens);
    }
    Atom name = attribute_name(tokens->items);
    bool skim = preprocessor->options->skim;
    bool wanted = preprocessor_is_active(preprocessor)
                      ? !skim || (name != ATOM_doc && name != ATOM_moduledoc)
                      : directive_is_conditional(name);
    if (!wanted) {
        skip_rest_of_form(scanner, tokens);
    } else if (skim && starts_function(tokens->items)) {
        scan_parameters(scanner, tokens);
        skip_rest_of_form(scanner, tokens);
    } else {
        scan_rest_of_form(scanner, tokens);
    }
    return wanted;
}

static Ast *new_node(const Reader *reader, AstKind kind, Span span, uint32_t count) {
    Ast *node = ast_new(reader->arena, kind, span, count);
    node->flags = reader->builder.flags;
    memset(node->kids, 0, count * sizeof(Ast *));
    return node;
}

static Ast *skimmed_function(Reader *reader, const Form *form, uint32_t arity) {
    Span span = {form->source, form->tokens[0].start, form->tokens[form->count - 1].start};
    Ast *clause = new_node(reader, AST_CLAUSE, span, 3);
    for (uint32_t i = 0; i < clause->count; i++) {
        ast_set_kid(clause, i, new_node(reader, AST_GROUP, span, i == 0 ? arity : 0));
    }
    Ast *function = new_node(reader, AST_FUNCTION, span, 1);
    function->atom = form->tokens[0].atom;
    ast_set_kid(function, 0, clause);
    return function;
}

static Ast *parse_form(Preprocessor *preprocessor, const Form *form) {
    Reader *reader = &preprocessor->reader;
    if (preprocessor->options->skim && starts_function(form->tokens)) {
        int arity = nesting_split(&reader->builder.nesting, &form->tokens[1]);
        if (arity >= 0) {
            return skimmed_function(reader, form, (uint32_t)arity);
        }
    }
    return reader_parse_erlang(reader, form);
}

static void give_up_form(Preprocessor *preprocessor, Scanner *scanner, const Form *form,
                         Fault fault) {
    Reader *reader = &preprocessor->reader;
    if (starts_function(form->tokens)) {
        Ast *broken = new_node(reader, AST_BROKEN, token_span(form->source, form->tokens), 0);
        broken->atom = form->tokens[0].atom;
        reader_add(reader, broken);
    }
    /* An absent macro may stand for any tokens at all, so it explains whatever else is wrong. */
    fault.message = preprocessor->macros.absences.count ? NULL : fault.message;
    reader_recover(reader, scanner, &fault);
}

static void read_form(Preprocessor *preprocessor, Scanner *scanner) {
    Reader *reader = &preprocessor->reader;
    Form form = reader_form(reader, scanner);
    if (attribute_name(form.tokens) && directive_obey(preprocessor, &form)) {
        return;
    }
    bool expanded = macros_expand(&preprocessor->macros, &form);
    bool has_stand_ins = preprocessor_report_absences(preprocessor);
    Ast *tree = expanded ? parse_form(preprocessor, &form) : NULL;
    if (!tree) {
        give_up_form(preprocessor, scanner, &form,
                     expanded ? reader->builder.fault : preprocessor->macros.fault);
    } else if (has_stand_ins) {
        if (stand_ins_settle(reader->atoms, reader->arena, tree)) {
            reader_add(reader, tree);
        }
    } else if (tree->kind != AST_ATTRIBUTE || directive_observe(preprocessor, tree)) {
        reader_add(reader, tree);
        if (preprocessor->conditionals.count) {
            VEC_PUSH(reader->arena, &reader->file->conditional_forms, tree);
        }
    }
}

static void define_from_option(Preprocessor *preprocessor, const MacroDefinition *definition) {
    Reader *reader = &preprocessor->reader;
    const char *value = definition->value ? definition->value : "true";
    const char *problem = NULL;
    const Source *source = source_decode(reader->arena, "-D", value, strlen(value), &problem);
    Form form = {0};
    if (source) {
        Scanner scanner = reader_scanner(reader, source);
        reader_scan_form(reader, &scanner, &form);
    }
    macro_define_as(&preprocessor->macros, atom_of(reader->atoms, reader->arena, definition->name),
                    form.tokens, form.count ? form.count - 1 : 0);
}

static void init_macros(Preprocessor *preprocessor, const Source *source) {
    Reader *reader = &preprocessor->reader;
    const ParseOptions *options = preprocessor->options;
    const char *name = path_file_name(source->path);
    size_t stem = utf8_valid_length((const uint8_t *)name, strcspn(name, "."));
    int release = options->otp_release ? options->otp_release : NEWEST_RELEASE;
    preprocessor->macros = (Macros){
        .atoms = reader->atoms,
        .arena = reader->arena,
        .nesting = &reader->builder.nesting,
        .table = intmap_new(reader->arena),
        .reported = intmap_new(reader->arena),
        .remedies = options->remedies,
        .predefined = {.module = atom_intern(reader->atoms, reader->arena, name, stem),
                       .release = release,
                       .maybe_expr = release >= FIRST_RELEASE_WITH_MAYBE},
    };
    VEC_EACH (definition, &options->macros) {
        define_from_option(preprocessor, definition);
    }
}

static void apply_compiler_options(Preprocessor *preprocessor) {
    Reader *reader = &preprocessor->reader;
    const ParseOptions *options = preprocessor->options;
    reader->file->exports_all = options->exports_all;
    VEC_EACH (name, &options->transforms) {
        VEC_PUSH(reader->arena, &reader->file->transforms,
                 atom_of(reader->atoms, reader->arena, *name));
    }
    VEC_EACH (name, &options->features) {
        preprocessor_set_feature(preprocessor, atom_of(reader->atoms, reader->arena, *name), true);
    }
}

const AstFile *parse_erlang(AtomTable *atoms, const Source *source, const ParseOptions *options,
                            Findings *findings) {
    Preprocessor preprocessor = {.options = options};
    Reader *reader = &preprocessor.reader;
    reader_init(reader, atoms, source, findings);
    init_macros(&preprocessor, source);
    apply_compiler_options(&preprocessor);
    preprocessor_open(&preprocessor, source);
    while (preprocessor.files.count && !reader->given_up) {
        Scanner *scanner = &VEC_LAST(&preprocessor.files).scanner;
        reader->tokens.count = 0;
        if (scan_token(scanner, &reader->tokens)->kind == TOKEN_END_OF_FILE) {
            preprocessor_close(&preprocessor);
        } else if (scan_form(&preprocessor, scanner)) {
            read_form(&preprocessor, scanner);
        }
    }
    return reader_finish(reader);
}
