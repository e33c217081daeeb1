#include "base/path.h"
#include "syntax/condition.h"
#include "syntax/include.h"
#include "syntax/preprocessor.h"

#include <string.h>

enum { MAX_INCLUDE_DEPTH = 64, MAX_INCLUDED_MEGABYTES = 64, LEAST_INCLUDE_COST = 8192 };

static const char *directive_name(const Preprocessor *preprocessor, const Form *form) {
    return atom_name(preprocessor->reader.atoms, form->tokens[1].atom);
}

static Span directive_span(const Form *form) {
    uint32_t last = form->count - 1 - (form->tokens[form->count - 1].kind != TOKEN_FULL_STOP);
    return (Span){form->source, form->tokens[0].start, form->tokens[last].end};
}

static void recover(Preprocessor *preprocessor, const Fault *fault) {
    reader_recover(&preprocessor->reader, &VEC_LAST(&preprocessor->files).scanner, fault);
}

static void malformed(Preprocessor *preprocessor, const Form *form, const char *shape) {
    const char *name = directive_name(preprocessor, form);
    Span span = {form->source, form->tokens[0].start, form->tokens[1].end};
    recover(preprocessor,
            &(Fault){.span = span,
                     .message = text_format(preprocessor->reader.arena,
                                            "this directive must read `-%s%s.`", name, shape)});
}

/* The macro in `-name(Macro).`, or NO_ATOM after an error. */
static Atom named_macro(Preprocessor *preprocessor, const Form *form) {
    const Token *rest = &form->tokens[2];
    if (rest[0].kind == TOKEN_LPAREN && token_is_name(&rest[1]) && rest[2].kind == TOKEN_RPAREN &&
        rest[3].kind == TOKEN_FULL_STOP) {
        return rest[1].atom;
    }
    malformed(preprocessor, form, "(MACRO)");
    return NO_ATOM;
}

/* The expression in `-name(Expression).`, or NULL after an error. */
static const Ast *argument_of(Preprocessor *preprocessor, const Form *form) {
    Form rest = {form->source, form->tokens + 2, form->count - 2, NULL};
    if (rest.tokens->kind != TOKEN_LPAREN) {
        malformed(preprocessor, form, "(...)");
        return NULL;
    }
    if (!macros_expand(&preprocessor->macros, &rest)) {
        recover(preprocessor, &preprocessor->macros.fault);
        return NULL;
    }
    Builder *builder = &preprocessor->reader.builder;
    const Ast *argument = build_form(builder, &rest, erlang_grammar, TOKEN_TERM);
    if (!argument) {
        recover(preprocessor, &builder->fault);
    }
    return argument;
}

/* Files */

static void enter_file(Preprocessor *preprocessor) {
    if (preprocessor->files.count) {
        const OpenFile *file = &VEC_LAST(&preprocessor->files);
        preprocessor->macros.predefined.file = file->name;
        preprocessor->macros.predefined.line_shift = file->line_shift;
        preprocessor->reader.builder.flags = file->generated ? AST_GENERATED : 0;
    }
}

void preprocessor_open(Preprocessor *preprocessor, const Source *source) {
    Reader *reader = &preprocessor->reader;
    VEC_PUSH(reader->arena, &preprocessor->files,
             (OpenFile){.scanner = reader_scanner(reader, source),
                        .outer_conditionals = preprocessor->conditionals.count,
                        .name = source->path});
    enter_file(preprocessor);
}

void preprocessor_close(Preprocessor *preprocessor) {
    uint32_t outer = preprocessor->files.items[--preprocessor->files.count].outer_conditionals;
    if (preprocessor->conditionals.count > outer) {
        reader_error(&preprocessor->reader, VEC_LAST(&preprocessor->conditionals).span,
                     "this conditional has no -endif");
    }
    preprocessor->conditionals.count = outer;
    enter_file(preprocessor);
}

/* A file may include itself under a guard, so recursion is known only by its depth. All includes
 * are then abandoned, or a file that includes itself twice would never end. */
static void refuse_depth(Preprocessor *preprocessor, Span span, const char *path) {
    unsigned times_open = 0;
    VEC_EACH (file, &preprocessor->files) {
        times_open += strcmp(path_file_name(file->scanner.source->path), path_file_name(path)) == 0;
    }
    if (times_open > 1) {
        reader_error(&preprocessor->reader, span, "\"%s\" includes itself without end", path);
    } else {
        reader_error(&preprocessor->reader, span, "includes are nested deeper than the limit of %d",
                     MAX_INCLUDE_DEPTH);
    }
    preprocessor->conditionals.count = preprocessor->files.items[1].outer_conditionals;
    preprocessor->files.count = 1;
    enter_file(preprocessor);
}

static bool open_include(Preprocessor *preprocessor, const Form *form, const char *name) {
    Reader *reader = &preprocessor->reader;
    if (preprocessor->files.count > MAX_INCLUDE_DEPTH) {
        refuse_depth(preprocessor, directive_span(form), name);
        return false;
    }
    IncludeSearch search = {reader->arena,
                            preprocessor->options,
                            reader->file->source->path,
                            form->source->path,
                            form->tokens[1].atom == ATOM_include_lib,
                            NULL};
    const Source *source = include_find(&search, name);
    if (!source) {
        reader_error(reader, directive_span(form), "%s", search.problem);
        return false;
    }
    preprocessor->included_bytes += source->length + LEAST_INCLUDE_COST;
    if (preprocessor->included_bytes > (size_t)MAX_INCLUDED_MEGABYTES << 20) {
        reader_error(reader, directive_span(form),
                     "this module includes more than the limit of %d MB", MAX_INCLUDED_MEGABYTES);
        reader->given_up = true;
        return false;
    }
    preprocessor_open(preprocessor, source);
    return true;
}

static bool include(Preprocessor *preprocessor, const Form *form) {
    const Ast *name = argument_of(preprocessor, form);
    if (name && name->kind != AST_STRING) {
        malformed(preprocessor, form, "(\"file.hrl\")");
        return false;
    }
    return name && open_include(preprocessor, form,
                                string_to_utf8(preprocessor->reader.arena, name->string));
}

/* Conditionals */

bool preprocessor_is_active(const Preprocessor *preprocessor) {
    return !preprocessor->conditionals.count || VEC_LAST(&preprocessor->conditionals).active;
}

bool directive_is_conditional(Atom name) {
    return name == ATOM_if || name == ATOM_ifdef || name == ATOM_ifndef || name == ATOM_elif ||
           name == ATOM_else || name == ATOM_endif;
}

static bool branch_applies(Preprocessor *preprocessor, const Form *form) {
    Atom name = form->tokens[1].atom;
    if (name == ATOM_ifdef || name == ATOM_ifndef) {
        Atom macro = named_macro(preprocessor, form);
        return macro_is_defined(&preprocessor->macros, macro) == (name == ATOM_ifdef);
    }
    const Ast *condition = argument_of(preprocessor, form);
    return condition && condition_holds(&preprocessor->macros, condition);
}

static void open_conditional(Preprocessor *preprocessor, const Form *form) {
    bool reached = preprocessor_is_active(preprocessor);
    bool active = reached && branch_applies(preprocessor, form);
    VEC_PUSH(preprocessor->reader.arena, &preprocessor->conditionals,
             (Conditional){directive_span(form), active, active || !reached, false});
}

static void continue_conditional(Preprocessor *preprocessor, const Form *form) {
    Atom name = form->tokens[1].atom;
    if (preprocessor->conditionals.count == VEC_LAST(&preprocessor->files).outer_conditionals) {
        reader_error(&preprocessor->reader, directive_span(form),
                     "-%s has no -if, -ifdef or -ifndef before it",
                     directive_name(preprocessor, form));
        return;
    }
    if (name != ATOM_elif && form->tokens[2].kind != TOKEN_FULL_STOP) {
        malformed(preprocessor, form, "");
    }
    Conditional *open = &VEC_LAST(&preprocessor->conditionals);
    if (name == ATOM_endif) {
        preprocessor->conditionals.count--;
        return;
    }
    if (open->has_else) {
        reader_error(&preprocessor->reader, directive_span(form), "-%s cannot follow -else",
                     directive_name(preprocessor, form));
    }
    open->has_else |= name == ATOM_else;
    open->active = !open->settled && (name == ATOM_else || branch_applies(preprocessor, form));
    open->settled |= open->active;
}

/* Others */

static void pass_on_message(Preprocessor *preprocessor, const Form *form) {
    Reader *reader = &preprocessor->reader;
    const Ast *term = argument_of(preprocessor, form);
    if (!term) {
        return;
    }
    Text message = {.arena = reader->arena};
    text_printf(&message, "the source says -%s", directive_name(preprocessor, form));
    for (uint32_t i = 0; i + 1 < reader->builder.form.count && message.length < 200; i++) {
        token_print(reader->atoms, &reader->builder.form.tokens[i], &message);
    }
    if (form->tokens[1].atom == ATOM_error) {
        reader_error(reader, directive_span(form), "%s", text_string(&message));
    } else {
        finding_add(reader->findings, CODE_SYNTAX, SEVERITY_NOTE, directive_span(form), "%s",
                    text_string(&message));
    }
}

bool directive_obey(Preprocessor *preprocessor, Form *form) {
    switch (form->tokens[1].atom) {
    case ATOM_define:
        if (!macro_define(&preprocessor->macros, form)) {
            recover(preprocessor, &preprocessor->macros.fault);
        }
        return true;
    case ATOM_undef:
        macro_undefine(&preprocessor->macros, named_macro(preprocessor, form));
        return true;
    case ATOM_include:
    case ATOM_include_lib:
        preprocessor->macros.missing_some |= !include(preprocessor, form);
        return true;
    case ATOM_if:
    case ATOM_ifdef:
    case ATOM_ifndef:
        open_conditional(preprocessor, form);
        return true;
    case ATOM_elif:
    case ATOM_else:
    case ATOM_endif:
        continue_conditional(preprocessor, form);
        return true;
    case ATOM_error:
    case ATOM_warning:
        pass_on_message(preprocessor, form);
        return true;
    default:
        return false;
    }
}

static bool has_arguments(const Ast *attribute, AstKind first, AstKind second) {
    return attribute->count == 2 && attribute->kids[0]->kind == first &&
           attribute->kids[1]->kind == second;
}

/* Spans stay where the text really is: -file changes only ?FILE, ?LINE and who is to blame. */
static void rename_file(Preprocessor *preprocessor, const Ast *attribute) {
    if (!has_arguments(attribute, AST_STRING, AST_INTEGER) ||
        attribute->kids[1]->integer > INT32_MAX) {
        reader_error(&preprocessor->reader, attribute->span,
                     "this directive must read `-file(\"name\", Line).`");
        return;
    }
    OpenFile *file = &VEC_LAST(&preprocessor->files);
    const Source *source = file->scanner.source;
    file->name = string_to_utf8(preprocessor->reader.arena, attribute->kids[0]->string);
    file->line_shift =
        attribute->kids[1]->integer - source_line_number(source, attribute->span.start);
    file->generated = strcmp(path_file_name(file->name), path_file_name(source->path)) != 0;
    enter_file(preprocessor);
}

static void switch_feature(Preprocessor *preprocessor, const Ast *attribute) {
    Reader *reader = &preprocessor->reader;
    Atom state = has_arguments(attribute, AST_ATOM, AST_ATOM) ? attribute->kids[1]->atom : NO_ATOM;
    if (state != ATOM_enable && state != ATOM_disable) {
        reader_error(reader, attribute->span,
                     "this directive must read `-feature(name, enable).` or `disable`");
    } else if (attribute->kids[0]->atom == ATOM_maybe_expr) {
        preprocessor->macros.predefined.maybe_expr = state == ATOM_enable;
    } else if (attribute->kids[0]->atom == ATOM_compr_assign) {
        preprocessor->macros.predefined.compr_assign = state == ATOM_enable;
        reader->builder.assignments = state == ATOM_enable;
    } else {
        reader_error(reader, attribute->kids[0]->span,
                     "unknown feature %s: there are maybe_expr and compr_assign",
                     atom_name(reader->atoms, attribute->kids[0]->atom));
    }
}

bool directive_observe(Preprocessor *preprocessor, const Ast *attribute) {
    if (attribute->atom == ATOM_module && attribute->kids[0]->kind == AST_ATOM) {
        preprocessor->macros.predefined.module = attribute->kids[0]->atom;
        preprocessor->macros.predefined.module_declared = true;
    } else if (attribute->atom == ATOM_file) {
        rename_file(preprocessor, attribute);
    } else if (attribute->atom == ATOM_feature) {
        switch_feature(preprocessor, attribute);
    }
    return attribute->atom != ATOM_file && attribute->atom != ATOM_feature;
}
