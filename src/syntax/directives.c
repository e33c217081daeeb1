#include "base/path.h"
#include "syntax/condition.h"
#include "syntax/include.h"
#include "syntax/preprocessor.h"

#include <ctype.h>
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

bool preprocessor_report_absences(Preprocessor *preprocessor) {
    VEC_EACH (absence, &preprocessor->macros.absences) {
        reader_report(&preprocessor->reader, absence);
    }
    return preprocessor->macros.absences.count;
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
    if (preprocessor_report_absences(preprocessor)) {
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

static bool is_guessing(const Preprocessor *preprocessor) {
    return preprocessor->conditionals.count && VEC_LAST(&preprocessor->conditionals).is_guess;
}

static void update_flags(Preprocessor *preprocessor) {
    bool is_generated = VEC_LAST(&preprocessor->files).generated || is_guessing(preprocessor);
    preprocessor->reader.file->has_guesses |= is_guessing(preprocessor);
    preprocessor->reader.builder.flags = is_generated ? AST_GENERATED : 0;
}

static void enter_file(Preprocessor *preprocessor) {
    if (preprocessor->files.count) {
        const OpenFile *file = &VEC_LAST(&preprocessor->files);
        preprocessor->macros.predefined.file = file->name;
        preprocessor->macros.predefined.line_shift = file->line_shift;
        update_flags(preprocessor);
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
    IncludeSearch search = {.arena = reader->arena,
                            .options = preprocessor->options,
                            .module_path = reader->file->source->path,
                            .including_path = form->source->path,
                            .library = form->tokens[1].atom == ATOM_include_lib};
    const Source *source = include_find(&search, name);
    if (!source) {
        reader_report(reader, &(Fault){.span = directive_span(form),
                                       .message = search.problem,
                                       .help = search.help,
                                       .is_absence = true});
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

static bool is_name_character(char character) {
    return isalnum((unsigned char)character) || character == '_';
}

static bool has_word(const char *text, const char *word) {
    for (const char *at = text; *word && (at = strstr(at, word)); at++) {
        if ((at == text || !is_name_character(at[-1])) && !is_name_character(at[strlen(word)])) {
            return true;
        }
    }
    return false;
}

/* Whether TEST is defined follows from what is being checked, whatever a script says of it. */
static bool tests_undecided_macro(const Preprocessor *preprocessor, const Form *form) {
    const char *undecided = preprocessor->options->undecided;
    Atom directive = form->tokens[1].atom;
    if (!undecided || directive == ATOM_if || form->count < 4 || !token_is_name(&form->tokens[3])) {
        return false;
    }
    Atom macro = form->tokens[3].atom;
    const char *name = atom_name(preprocessor->reader.atoms, macro);
    return !macro_is_defined(&preprocessor->macros, macro) && strcmp(name, "TEST") != 0 &&
           has_word(undecided, name);
}

static void open_conditional(Preprocessor *preprocessor, const Form *form) {
    bool reached = preprocessor_is_active(preprocessor);
    bool active = reached && branch_applies(preprocessor, form);
    VEC_PUSH(preprocessor->reader.arena, &preprocessor->conditionals,
             (Conditional){.span = directive_span(form),
                           .active = active,
                           .settled = active || !reached,
                           .is_guess = is_guessing(preprocessor) ||
                                       tests_undecided_macro(preprocessor, form)});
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

static void define(Preprocessor *preprocessor, Form *form) {
    for (uint32_t i = 0; is_guessing(preprocessor) && i < form->count; i++) {
        form->tokens[i].flags |= AST_GENERATED;
    }
    if (!macro_define(&preprocessor->macros, form)) {
        recover(preprocessor, &preprocessor->macros.fault);
    }
}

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
        define(preprocessor, form);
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
        update_flags(preprocessor);
        return true;
    case ATOM_elif:
    case ATOM_else:
    case ATOM_endif:
        continue_conditional(preprocessor, form);
        update_flags(preprocessor);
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

bool preprocessor_set_feature(Preprocessor *preprocessor, Atom feature, bool is_enabled) {
    if (feature == ATOM_maybe_expr) {
        preprocessor->macros.predefined.maybe_expr = is_enabled;
    } else if (feature == ATOM_compr_assign) {
        preprocessor->macros.predefined.compr_assign = is_enabled;
        preprocessor->reader.builder.assignments = is_enabled;
    }
    return feature == ATOM_maybe_expr || feature == ATOM_compr_assign;
}

static void switch_feature(Preprocessor *preprocessor, const Ast *attribute) {
    Reader *reader = &preprocessor->reader;
    Atom state = has_arguments(attribute, AST_ATOM, AST_ATOM) ? attribute->kids[1]->atom : NO_ATOM;
    if (state != ATOM_enable && state != ATOM_disable) {
        reader_error(reader, attribute->span,
                     "this directive must read `-feature(name, enable).` or `disable`");
    } else if (!preprocessor_set_feature(preprocessor, attribute->kids[0]->atom,
                                         state == ATOM_enable)) {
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
