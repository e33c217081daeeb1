#include "syntax/diagnose.h"

#include <string.h>

typedef struct Scene {
    const AtomTable *atoms;
    Arena *arena;
    const Form *form;
    const Token *token, *previous; /* the same at the start of a form */
    const Opener *open;
} Scene;

static bool starts_line(const Form *form, const Token *token) {
    return !(token->flags & AST_FROM_MACRO) && !token->argument && token->start &&
           form->source->text[token->start - 1] == '\n';
}

static bool starts_function(Nesting *nesting, const Form *form, const Token *token) {
    bool same_function = token[-1].kind == TOKEN_SEMICOLON && form->tokens->kind == TOKEN_ATOM &&
                         form->tokens->atom == token->atom;
    if (token->kind != TOKEN_ATOM || token[1].kind != TOKEN_LPAREN || same_function ||
        nesting_split(nesting, token + 1) < 0) {
        return false;
    }
    TokenKind after = VEC_LAST(&nesting->separators)[1].kind;
    return after == TOKEN_ARROW || after == TOKEN_WHEN;
}

static bool starts_attribute(const Token *token) {
    if (token->kind == TOKEN_PLUS) {
        return token[1].kind == TOKEN_ATOM && token[2].kind == TOKEN_MATCH;
    }
    return token->kind == TOKEN_MINUS && token[1].kind == TOKEN_ATOM;
}

const Token *diagnose_next_form(Nesting *nesting, const Form *form) {
    int tries = 100; /* each may read to the end of the form */
    for (uint32_t i = 1; i + 1 < form->count && tries; i++) {
        const Token *token = &form->tokens[i];
        if (starts_line(form, token)) {
            if (starts_attribute(token) || starts_function(nesting, form, token)) {
                return token;
            }
            tries -= token[1].kind == TOKEN_LPAREN;
        }
    }
    return NULL;
}

static const char *quote(const Scene *scene, const Token *token) {
    enum { LONGEST = 40 };
    if (token->kind == TOKEN_END_OF_FILE) {
        return "end of file";
    }
    Text text = {.arena = scene->arena};
    token_print(scene->atoms, token, &text);
    if (text.length > LONGEST) {
        return token_is_name(token) ? "name" : "string";
    }
    return text_format(scene->arena, "`%s`", text_string(&text));
}

static bool touches(const Scene *scene, Atom operator) {
    const Token *previous = scene->previous;
    return (previous->kind == TOKEN_SEND || previous->kind == TOKEN_COMPARE) &&
           previous->atom == operator&& previous->end == scene->token->start;
}

/* Slips with one particular token. */
static const char *misspelling(const Scene *scene) {
    switch (scene->token->kind) {
    case TOKEN_FROM_BITS:
        return "less than or equal is written `=<`";
    case TOKEN_FROM:
        return "a generator stands only in a comprehension; to compare, write `< -`";
    case TOKEN_MAYBE_MATCH:
        return "it stands only directly inside `maybe ... end`";
    case TOKEN_PERIOD:
        return "a full stop needs white space after it, and a remote call is written with `:`";
    case TOKEN_ZIP:
        return "it joins two generators; the Boolean operator is `andalso`";
    case TOKEN_BARS:
        return scene->open && scene->open->closer != TOKEN_END &&
                       scene->open->closer != TOKEN_RPAREN
                   ? NULL
                   : "it stands only in a comprehension; the Boolean operator is `orelse`";
    case TOKEN_PUT:
    case TOKEN_EXACT:
        return "it stands only between a key and a value in `#{...}`";
    case TOKEN_MATCH:
        return touches(scene, ATOM_op_send) ? "not equal is written `/=` or `=/=`" : NULL;
    case TOKEN_COMPARE:
        if (touches(scene, ATOM_op_at_most)) {
            return "`=<<` is read as `=<` and `<`; put a space after the `=`";
        }
        return token_has_role(scene->previous->kind, ENDS) &&
                       scene->form->tokens->kind == TOKEN_ATOM
                   ? "comparisons do not chain"
                   : NULL;
    default:
        return NULL;
    }
}

static const char *unbalanced(const Scene *scene) {
    const Opener *open = scene->open;
    if (open && open->closer != scene->token->kind) {
        return text_format(scene->arena, "the %s on line %u needs its `%s` first",
                           quote(scene, open->token),
                           source_line_number(scene->form->source, open->token->start),
                           token_spelling(open->closer));
    }
    if (!open && token_has_role(scene->token->kind, CLOSES)) {
        return "there is nothing for it to close";
    }
    if (scene->token->kind == TOKEN_END_OF_FILE) {
        return "the last form needs a full stop";
    }
    return NULL;
}

static bool follows_open_fun(const Scene *scene) {
    const Token *at = scene->previous;
    while (at > scene->form->tokens && at->kind != TOKEN_FUN && at->kind != TOKEN_END) {
        at--;
    }
    return at->kind == TOKEN_FUN && at[1].kind != TOKEN_LPAREN &&
           (!scene->open || scene->open->token < at) && scene->previous->kind != TOKEN_INTEGER &&
           token_has_role(scene->previous->kind, ENDS);
}

static const char *at_closer(const Scene *scene) {
    TokenKind previous = scene->previous->kind;
    if (previous == TOKEN_COMMA || previous == TOKEN_SEMICOLON) {
        return text_format(scene->arena, "nothing follows the `%s` before it",
                           token_spelling(previous));
    }
    const char *cause = unbalanced(scene);
    if (cause || scene->previous == scene->token) {
        return cause;
    }
    if (follows_open_fun(scene)) {
        return "the `fun` before it is not complete; is its `end` missing?";
    }
    return text_format(scene->arena, "something is missing after %s",
                       quote(scene, scene->previous));
}

static const char *in_sequence(const Scene *scene) {
    TokenKind kind = scene->token->kind;
    bool after_operand = token_has_role(scene->previous->kind, ENDS);
    if (scene->token == scene->previous) {
        return "a form cannot start with it";
    }
    if (token_has_role(kind, RESERVED) && !after_operand) {
        bool separated =
            scene->previous->kind == TOKEN_COMMA || scene->previous->kind == TOKEN_SEMICOLON;
        bool continues = kind == TOKEN_OF || kind == TOKEN_AFTER || kind == TOKEN_CATCH;
        return separated && continues ? at_closer(scene)
                                      : "it is a reserved word; as an atom it needs quotes";
    }
    if (after_operand && token_has_role(kind, STARTS)) {
        return "a `,`, a `;`, a `->` or an operator is missing before it";
    }
    if (after_operand && (kind == TOKEN_ARROW || kind == TOKEN_WHEN)) {
        return "no clause starts here; should the one before end with `;` or `.`?";
    }
    if (after_operand && kind == TOKEN_SEMICOLON && scene->open &&
        scene->open->closer != TOKEN_END) {
        return unbalanced(scene);
    }
    return text_format(scene->arena, "it cannot follow %s", quote(scene, scene->previous));
}

static const char *cause_of(const Scene *scene) {
    if (token_ends_form(scene->token) || token_has_role(scene->token->kind, CLOSES)) {
        return at_closer(scene);
    }
    const char *cause = misspelling(scene);
    return cause ? cause : in_sequence(scene);
}

/* A string that runs over several lines has often swallowed the code after a forgotten quote. */
static void suspect_quote(const Scene *scene, Fault *fault) {
    const Token *string = scene->previous;
    const Source *source = scene->form->source;
    if (string->kind == TOKEN_STRING && !(string->flags & AST_FROM_MACRO) &&
        memchr(source->text + string->start, '\n', string->end - string->start)) {
        fault->related = (Span){source, string->start, string->start + 1};
        fault->note = "the string before it starts here; is a closing quote missing?";
    }
}

static const char *why_unfinished(const Scene *scene) {
    if (scene->open) {
        return unbalanced(scene);
    }
    if (token_has_role(scene->previous->kind, ENDS)) {
        return "it needs a full stop";
    }
    return text_format(scene->arena, "nothing follows the %s", quote(scene, scene->previous));
}

/* The parser gets stuck in the next form, but the fault lies where this one breaks off. */
static Fault unfinished(Scene scene) {
    scene.token = &scene.form->tokens[scene.form->count - 1];
    const char *cause = why_unfinished(&scene);
    return (Fault){.span = token_span(scene.form->source, scene.previous),
                   .message = text_format(scene.arena, "this form is not finished: %s", cause)};
}

Fault diagnose(const AtomTable *atoms, Nesting *nesting, const Form *form, uint32_t stuck) {
    const Token *token = &form->tokens[stuck];
    Fault fault = {.span = token_span(form->source, token)};
    if (token->kind == TOKEN_INVALID) {
        fault.message = token->problem;
        return fault;
    }
    const Token *next_form = diagnose_next_form(nesting, form);
    bool has_run_on = next_form && next_form <= token;
    token = has_run_on ? next_form : token;
    Scene scene = {atoms,
                   nesting->arena,
                   form,
                   token,
                   token > form->tokens ? token - 1 : token,
                   nesting_open_at(nesting, form->tokens, token)};
    if (has_run_on) {
        return unfinished(scene);
    }
    const char *cause = cause_of(&scene);
    fault.message = text_format(scene.arena, "unexpected %s%s%s%s", quote(&scene, token),
                                token->flags & AST_FROM_MACRO ? " in this macro's expansion" : "",
                                cause ? ": " : "", cause ? cause : "");
    if (token->kind == TOKEN_END_OF_FILE) {
        fault.span = token_span(form->source, scene.previous);
    }
    suspect_quote(&scene, &fault);
    return fault;
}
