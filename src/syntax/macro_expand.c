/* Expanding the macros of one form. */
#include "syntax/macros.h"

#include "syntax/stand_in.h"

#include <string.h>

enum { MAX_DEPTH = 200, MAX_FORM_WORK = 2000000, MAX_FILE_WORK = 10000000 };

typedef struct Expander {
    Macros *macros;
    const Source *source;
    Token *next; /* in macros->unread, which is filled from the end of its buffer */
    size_t work_limit;
    bool names_function;
} Expander;

/* One use of a macro. */
typedef struct Use {
    Token question;
    Atom name;
    Span span;
    int arity;  /* the arguments are in the separators of the Nesting */
    Token *end; /* the first token after it */
} Use;

static const char *name_of(const Expander *expander, const Use *use) {
    return atom_name(expander->macros->atoms, use->name);
}

static bool charge(Expander *expander, const Use *use, size_t tokens) {
    Macros *macros = expander->macros;
    macros->work += tokens;
    if (macros->work <= expander->work_limit) {
        return true;
    }
    bool whole_file = macros->work > MAX_FILE_WORK;
    return macros_fail(macros, use->span,
                       "the macros of this %s expand past the limit of %d tokens",
                       whole_file ? "module" : "form", whole_file ? MAX_FILE_WORK : MAX_FORM_WORK);
}

static void put_in_front(Expander *expander, const Token *tokens, uint32_t count) {
    Tokens *unread = &expander->macros->unread;
    uint32_t room = unread->items ? (uint32_t)(expander->next - unread->items) : 0;
    if (room < count) {
        uint32_t kept = unread->capacity - room;
        unread->capacity = 2 * (kept + count);
        unread->items = arena_take(expander->macros->arena, unread->capacity * sizeof(Token));
        Token *moved = unread->items + unread->capacity - kept;
        expander->next =
            kept && expander->next ? memcpy(moved, expander->next, kept * sizeof(Token)) : moved;
    }
    if (count) {
        expander->next -= count;
        memcpy(expander->next, tokens, count * sizeof(Token));
    }
}

static Token placed_at_use(const Use *use, Token token) {
    token.flags |= AST_FROM_MACRO;
    token.start = use->span.start;
    token.end = use->span.end;
    token.argument = use->question.argument;
    return token;
}

static void cover(Use *use, const Token *last) {
    use->span.start = last->start < use->span.start ? last->start : use->span.start;
    use->span.end = last->end > use->span.end ? last->end : use->span.end;
    use->end += last + 1 - use->end;
}

static bool read_arguments(Expander *expander, Use *use) {
    Nesting *nesting = expander->macros->nesting;
    use->arity = nesting_split(nesting, use->end);
    if (use->arity < 0) {
        return macros_fail(expander->macros, use->span,
                           "the brackets in the arguments of ?%s do not balance",
                           name_of(expander, use));
    }
    for (int i = 0; i < use->arity; i++) {
        if (nesting->separators.items[i] + 1 == nesting->separators.items[i + 1]) {
            return macros_fail(expander->macros, use->span, "argument %d of ?%s is empty", i + 1,
                               name_of(expander, use));
        }
    }
    return charge(expander, use, (size_t)(VEC_LAST(&nesting->separators) - use->end));
}

/* Predefined macros */

static Token atom_token(Atom atom) {
    Token token = {.kind = TOKEN_ATOM, .integer = 0};
    token.atom = atom;
    return token;
}

static Token string_token(Arena *arena, const char *text) {
    return (Token){.kind = TOKEN_STRING, .string = string_of_utf8(arena, text, strlen(text))};
}

static bool has_feature(const Predefined *state, Atom question, Atom feature) {
    bool available = question == ATOM_FEATURE_AVAILABLE;
    if (feature == ATOM_maybe_expr) {
        return available || state->maybe_expr;
    }
    return feature == ATOM_compr_assign && (available ? state->release >= 29 : state->compr_assign);
}

static Token predefined_value(Expander *expander, const Use *use) {
    Macros *macros = expander->macros;
    const Predefined *state = &macros->predefined;
    switch (use->name) {
    case ATOM_MODULE:
        return atom_token(state->module);
    case ATOM_MODULE_STRING:
        return string_token(macros->arena, atom_name(macros->atoms, state->module));
    case ATOM_FILE:
        return string_token(macros->arena, state->file);
    case ATOM_LINE:
        return (Token){.kind = TOKEN_INTEGER,
                       .integer =
                           state->line_shift +
                           source_line_number(expander->source, use->question.question.anchor)};
    case ATOM_MACHINE:
        return atom_token(ATOM_BEAM);
    case ATOM_BEAM:
        return atom_token(ATOM_true);
    case ATOM_OTP_RELEASE:
        return (Token){.kind = TOKEN_INTEGER, .integer = state->release};
    case ATOM_FUNCTION_NAME:
    case ATOM_FUNCTION_ARITY:
        expander->names_function = true;
        return (Token){.kind = use->name == ATOM_FUNCTION_NAME ? TOKEN_FUNCTION_NAME
                                                               : TOKEN_FUNCTION_ARITY};
    default:
        return atom_token(has_feature(state, use->name, use->end[-2].atom) ? ATOM_true
                                                                           : ATOM_false);
    }
}

static bool expand_predefined(Expander *expander, Use *use) {
    if (use->name == ATOM_FEATURE_AVAILABLE || use->name == ATOM_FEATURE_ENABLED) {
        const Token *rest = use->end;
        if (rest[0].kind != TOKEN_LPAREN || rest[1].kind != TOKEN_ATOM ||
            rest[2].kind != TOKEN_RPAREN) {
            return macros_fail(expander->macros, use->span, "?%s takes the name of a feature",
                               name_of(expander, use));
        }
        cover(use, &rest[2]);
    }
    Token value = placed_at_use(use, predefined_value(expander, use));
    VEC_PUSH(expander->macros->arena, &expander->macros->output, value);
    expander->next = use->end;
    return charge(expander, use, value.kind == TOKEN_STRING ? value.string->length : 0);
}

/* The function's head may itself come from macros, so these two are filled in last. */
static bool name_function(Expander *expander) {
    Macros *macros = expander->macros;
    Token *head = macros->output.items;
    bool is_function = head[0].kind == TOKEN_ATOM && head[1].kind == TOKEN_LPAREN;
    int arity = is_function ? nesting_split(macros->nesting, &head[1]) : 0;
    VEC_EACH (token, &macros->output) {
        if (token->kind != TOKEN_FUNCTION_NAME && token->kind != TOKEN_FUNCTION_ARITY) {
            continue;
        }
        if (!is_function) {
            return macros_fail(macros, token_span(expander->source, token),
                               "?FUNCTION_NAME and ?FUNCTION_ARITY stand only inside a function");
        }
        token->integer = token->kind == TOKEN_FUNCTION_NAME ? head->integer : arity;
        token->kind = token->kind == TOKEN_FUNCTION_NAME ? TOKEN_ATOM : TOKEN_INTEGER;
    }
    return true;
}

/* Defined macros */

static const Macro *with_arity(const Macro *macro, int arity) {
    while (macro && macro->arity != arity) {
        macro = macro->next;
    }
    return macro;
}

static void fail_arity(Expander *expander, const Use *use) {
    Macros *macros = expander->macros;
    if (use->arity == NO_PARAMETERS) {
        macros_fail(macros, use->span, "the macro ?%s needs arguments", name_of(expander, use));
    } else {
        macros_fail(macros, use->span, "the macro ?%s has no definition with %d argument%s",
                    name_of(expander, use), use->arity, use->arity == 1 ? "" : "s");
    }
    if (macros->missing_some || intmap_get(macros->reported, use->name)) {
        macros->fault.message = NULL;
    }
}

/* Parentheses after a name belong to the macro only if some definition has that many parameters. */
static const Macro *choose_definition(Expander *expander, Use *use, const Macro *all) {
    const Macro *plain = with_arity(all, NO_PARAMETERS);
    if (use->end->kind == TOKEN_LPAREN && (!plain || all->next)) {
        if (!read_arguments(expander, use)) {
            return NULL;
        }
        const Macro *macro = with_arity(all, use->arity);
        if (macro) {
            cover(use, VEC_LAST(&expander->macros->nesting->separators));
            return macro;
        }
    }
    if (!plain) {
        fail_arity(expander, use);
    }
    return plain;
}

static bool begin_expansion(Expander *expander, const Use *use, const Macro *macro) {
    Macros *macros = expander->macros;
    const Expansion *all = macros->expansions.items;
    uint32_t outer = use->question.question.expansion;
    for (uint32_t at = outer; at; at = all[at].outer) {
        if (all[at].macro == macro) {
            macros_fail(macros, use->span, "the macro ?%s is recursive: it expands to itself",
                        name_of(expander, use));
            macros->fault.related = macro->span;
            macros->fault.note = macro->span.source ? "its definition" : NULL;
            return false;
        }
    }
    if (all[outer].depth == MAX_DEPTH) {
        return macros_fail(macros, use->span, "macros are nested deeper than the limit of %d",
                           MAX_DEPTH);
    }
    VEC_PUSH(macros->arena, &macros->expansions, (Expansion){macro, outer, all[outer].depth + 1});
    return charge(expander, use, macro->length + all[outer].depth / 8 + 1);
}

static bool stringify(Expander *expander, const Use *use, const Token *first, const Token *end) {
    Macros *macros = expander->macros;
    Text text = {.arena = macros->arena};
    for (const Token *token = first; token < end; token++) {
        size_t before = text.length;
        text_append(&text, token > first ? " " : "");
        token_print(macros->atoms, token, &text);
        if (!charge(expander, use, (text.length - before) / 4 + 1)) {
            return false;
        }
    }
    VEC_PUSH(macros->arena, &macros->replacement,
             placed_at_use(use, string_token(macros->arena, text_string(&text))));
    return true;
}

static bool copy_argument(Expander *expander, const Use *use, const Token *first,
                          const Token *end) {
    Macros *macros = expander->macros;
    uint32_t argument = macros->arguments.count;
    VEC_PUSH(macros->arena, &macros->arguments,
             (MacroArgument){use->span.start, use->span.end, use->question.argument});
    for (; first < end; first++) {
        VEC_PUSH(macros->arena, &macros->replacement, *first);
        VEC_LAST(&macros->replacement).argument = argument;
    }
    return true;
}

static bool is_stringified(const Macro *macro, uint32_t at) {
    return at + 2 < macro->length && macro->body[at].kind == TOKEN_QUESTION &&
           macro->body[at + 1].kind == TOKEN_QUESTION && macro->body[at + 2].argument;
}

/* In Erlang's preprocessor ?LINE in a body is the line of the latest argument before it. */
static uint32_t anchor_after(const Macros *macros, const Use *use, const Token *end) {
    enum { FARTHEST = 64 };
    const Token *first = macros->nesting->separators.items[0];
    for (const Token *at = end - 1; at > first && end - at < FARTHEST; at--) {
        if (!(at->flags & AST_FROM_MACRO)) {
            return at->start;
        }
    }
    return use->question.question.anchor;
}

static bool substitute(Expander *expander, const Use *use, const Macro *macro) {
    Macros *macros = expander->macros;
    uint32_t anchor = use->question.question.anchor;
    macros->replacement.count = 0;
    for (uint32_t at = 0; at < macro->length; at++) {
        bool as_string = is_stringified(macro, at);
        at += as_string ? 2 : 0;
        Token token = macro->body[at];
        if (token.argument) {
            const Token *first = macros->nesting->separators.items[token.argument - 1] + 1;
            const Token *end = macros->nesting->separators.items[token.argument];
            if (!charge(expander, use, (size_t)(end - first)) ||
                !(as_string ? stringify : copy_argument)(expander, use, first, end)) {
                return false;
            }
            anchor = as_string ? anchor : anchor_after(macros, use, end);
            continue;
        }
        if (token.kind == TOKEN_QUESTION) {
            token.question.expansion = macros->expansions.count - 1;
            token.question.anchor = anchor;
        }
        VEC_PUSH(macros->arena, &macros->replacement, placed_at_use(use, token));
    }
    return true;
}

/* Absent macros */

static void note_absence(Expander *expander, const Use *use) {
    Macros *macros = expander->macros;
    Fault absence = {.span = use->span, .is_absence = true};
    if (!macros->missing_some && !intmap_get(macros->reported, use->name)) {
        const char *name = name_of(expander, use);
        const Remedies *remedies = &macros->remedies;
        absence.message = text_format(macros->arena, "the macro ?%s is not defined", name);
        absence.help =
            remedies->for_macro ? remedies->for_macro(remedies->data, macros->arena, name) : NULL;
    }
    intmap_put(macros->reported, use->name, true);
    VEC_PUSH(macros->arena, &macros->absences, absence);
}

static void put_out(Macros *macros, const Use *use, Token token) {
    VEC_PUSH(macros->arena, &macros->output, placed_at_use(use, token));
}

static void put_out_variables(Macros *macros, const Use *use, const Token *first) {
    put_out(macros, use, (Token){.kind = TOKEN_LPAREN});
    for (const Token *at = first; at < use->end; at++) {
        if (at->kind == TOKEN_VARIABLE && at[-1].kind != TOKEN_QUESTION) {
            if (VEC_LAST(&macros->output).kind == TOKEN_VARIABLE) {
                put_out(macros, use, (Token){.kind = TOKEN_COMMA});
            }
            put_out(macros, use, *at);
        }
    }
    put_out(macros, use, (Token){.kind = TOKEN_RPAREN});
}

/* A macro next to a string is a part of that string, so the stand-in is for all of it. */
static void absorb_strings(Expander *expander, Use *use, Atom stand_in) {
    Tokens *output = &expander->macros->output;
    while (output->count &&
           (VEC_LAST(output).kind == TOKEN_STRING ||
            (VEC_LAST(output).kind == TOKEN_ATOM && VEC_LAST(output).atom == stand_in))) {
        output->count--;
    }
    for (expander->next = use->end; expander->next->kind == TOKEN_STRING;) {
        expander->next++;
    }
}

static bool expand_absent(Expander *expander, Use *use) {
    Macros *macros = expander->macros;
    const Token *parenthesis = use->end->kind == TOKEN_LPAREN ? use->end : NULL;
    note_absence(expander, use);
    if (parenthesis) {
        if (!read_arguments(expander, use)) {
            return false;
        }
        cover(use, VEC_LAST(&macros->nesting->separators));
    }
    Atom stand_in = stand_in_atom(macros->atoms, macros->arena);
    absorb_strings(expander, use, stand_in);
    put_out(macros, use, atom_token(stand_in));
    if (parenthesis) {
        put_out_variables(macros, use, parenthesis);
    }
    return true;
}

/* A form */

static bool expand_use(Expander *expander) {
    Macros *macros = expander->macros;
    Token *question = expander->next;
    Use use = {*question, question[1].atom, token_span(expander->source, question), NO_PARAMETERS,
               question + 1};
    if (!token_is_name(&question[1])) {
        return macros_fail(macros, use.span, "%s",
                           question[1].kind == TOKEN_QUESTION
                               ? "`??` stands only before a parameter, in a macro's definition"
                               : "a macro's name must follow `?`");
    }
    cover(&use, &question[1]);
    if (macro_is_predefined(use.name)) {
        return expand_predefined(expander, &use);
    }
    const Macro *all = intmap_get_pointer(macros->table, use.name);
    if (!all) {
        return expand_absent(expander, &use);
    }
    const Macro *macro = choose_definition(expander, &use, all);
    if (!macro || !begin_expansion(expander, &use, macro) || !substitute(expander, &use, macro)) {
        return false;
    }
    expander->next = use.end;
    put_in_front(expander, macros->replacement.items, macros->replacement.count);
    return true;
}

static Expander begin_form(Macros *macros, const Form *form) {
    size_t limit = macros->work + MAX_FORM_WORK;
    Token *end = macros->unread.items ? macros->unread.items + macros->unread.capacity : NULL;
    Expander expander = {macros, form->source, end, limit < MAX_FILE_WORK ? limit : MAX_FILE_WORK,
                         false};
    put_in_front(&expander, form->tokens, form->count);
    macros->output.count = macros->expansions.count = macros->arguments.count = 0;
    VEC_PUSH(macros->arena, &macros->expansions, (Expansion){0});
    VEC_PUSH(macros->arena, &macros->arguments, (MacroArgument){0});
    return expander;
}

static bool uses_macros(const Form *form) {
    for (uint32_t i = 0; i < form->count; i++) {
        if (form->tokens[i].kind == TOKEN_QUESTION) {
            return true;
        }
    }
    return false;
}

bool macros_expand(Macros *macros, Form *form) {
    macros->absences.count = 0;
    if (!uses_macros(form)) {
        return true;
    }
    Expander expander = begin_form(macros, form);
    while (!token_ends_form(expander.next)) {
        if (expander.next->kind != TOKEN_QUESTION) {
            VEC_PUSH(macros->arena, &macros->output, *expander.next++);
        } else if (!expand_use(&expander)) {
            return false;
        }
    }
    VEC_PUSH(macros->arena, &macros->output, *expander.next);
    *form =
        (Form){form->source, macros->output.items, macros->output.count, macros->arguments.items};
    return !expander.names_function || name_function(&expander);
}
