/* Defining macros. */
#include "syntax/macros.h"

enum { MAX_PARAMETERS = 255 };

bool macros_fail(Macros *macros, Span span, const char *format, ...) {
    Text message = {.arena = macros->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    macros->fault = (Fault){.span = span, .message = text_string(&message)};
    return false;
}

bool macro_is_predefined(Atom name) {
    switch (name) {
    case ATOM_MODULE:
    case ATOM_MODULE_STRING:
    case ATOM_FILE:
    case ATOM_LINE:
    case ATOM_MACHINE:
    case ATOM_BEAM:
    case ATOM_OTP_RELEASE:
    case ATOM_FUNCTION_NAME:
    case ATOM_FUNCTION_ARITY:
    case ATOM_FEATURE_AVAILABLE:
    case ATOM_FEATURE_ENABLED:
        return true;
    default:
        return false;
    }
}

bool macro_is_defined(const Macros *macros, Atom name) {
    if (name == ATOM_MODULE || name == ATOM_MODULE_STRING) {
        return macros->predefined.module_declared;
    }
    if (name == ATOM_FUNCTION_NAME || name == ATOM_FUNCTION_ARITY) {
        return false; /* they are defined only inside a function */
    }
    return macro_is_predefined(name) || intmap_get_pointer(macros->table, name);
}

void macro_undefine(Macros *macros, Atom name) {
    intmap_put_pointer(macros->table, name, NULL);
}

static bool add(Macros *macros, Atom name, Macro macro) {
    macro.next = intmap_get_pointer(macros->table, name);
    for (const Macro *other = macro.next; other; other = other->next) {
        if (other->arity == macro.arity) {
            macros_fail(macros, macro.span, "the macro ?%s is already defined%s",
                        atom_name(macros->atoms, name), other->span.source ? "" : ", by -D");
            macros->fault.related = other->span;
            macros->fault.note = other->span.source ? "its first definition" : NULL;
            return false;
        }
    }
    intmap_put_pointer(macros->table, name, arena_copy(macros->arena, &macro, sizeof macro));
    return true;
}

bool macro_define_as(Macros *macros, Atom name, const Token *body, uint32_t length) {
    macro_undefine(macros, name);
    return add(macros, name,
               (Macro){.arity = NO_PARAMETERS,
                       .body = arena_copy(macros->arena, body, length * sizeof *body),
                       .length = length});
}

/* Parameters stand at every other token from `first`. */
static uint32_t parameter_number(const Token *first, int arity, Atom name) {
    for (int i = 0; i < arity; i++, first += 2) {
        if (first->atom == name) {
            return (uint32_t)i + 1;
        }
    }
    return 0;
}

static bool malformed(Macros *macros, const Form *form, const Token *token, const char *expected) {
    if (token->kind == TOKEN_INVALID) {
        return macros_fail(macros, token_span(form->source, token), "%s", token->problem);
    }
    return macros_fail(macros, token_span(form->source, token), "-define needs %s here", expected);
}

/* Moves *cursor from the opening parenthesis to after the closing one. */
static bool read_parameters(Macros *macros, const Form *form, const Token **cursor, int *arity) {
    const Token *first = *cursor + 1;
    const Token *at = first;
    for (*arity = 0; at->kind != TOKEN_RPAREN; ++*arity, at++) {
        if (*arity && at++->kind != TOKEN_COMMA) {
            return malformed(macros, form, at - 1, "`,` or `)`");
        }
        if (at->kind != TOKEN_VARIABLE || parameter_number(first, *arity, at->atom)) {
            return malformed(macros, form, at, "a new variable, as a parameter,");
        }
        if (*arity == MAX_PARAMETERS) {
            return malformed(macros, form, at, "to stop, at the limit of 255 parameters,");
        }
    }
    *cursor = at + 1;
    return true;
}

static bool read_definition(Macros *macros, const Form *form, const Token *name, Macro *macro) {
    const Token *at = name + 1;
    const Token *last = &form->tokens[form->count - 1];
    if (at->kind == TOKEN_LPAREN && !read_parameters(macros, form, &at, &macro->arity)) {
        return false;
    }
    if (at->kind != TOKEN_COMMA) {
        return malformed(macros, form, at, "a `,` and the macro's body");
    }
    if (last->kind != TOKEN_FULL_STOP || last[-1].kind != TOKEN_RPAREN) {
        return malformed(macros, form, last, "`)` and a full stop");
    }
    macro->length = (uint32_t)(last - at - 2);
    Token *body = arena_copy(macros->arena, at + 1, macro->length * sizeof *body);
    macro->body = body;
    for (Token *token = body; token < body + macro->length; token++) {
        if (token->kind == TOKEN_INVALID) {
            return malformed(macros, form, token, "");
        }
        if (token->kind == TOKEN_VARIABLE && macro->arity > 0) {
            token->argument = parameter_number(name + 2, macro->arity, token->atom);
        }
    }
    return true;
}

bool macro_define(Macros *macros, const Form *form) {
    const Token *name = &form->tokens[3];
    if (form->tokens[2].kind != TOKEN_LPAREN) {
        return malformed(macros, form, &form->tokens[2], "`(`");
    }
    if (!token_is_name(name)) {
        return malformed(macros, form, name, "the macro's name");
    }
    Macro macro = {.arity = NO_PARAMETERS, .span = token_span(form->source, name)};
    if (macro_is_predefined(name->atom)) {
        return macros_fail(macros, macro.span, "the macro ?%s is predefined",
                           atom_name(macros->atoms, name->atom));
    }
    if (!read_definition(macros, form, name, &macro)) {
        intmap_put(macros->reported, name->atom, true);
        return false;
    }
    return add(macros, name->atom, macro);
}
