/* The places in declarations where something can be written, and the ways from one to the next. */
#include "base/path.h"
#include "core/core.h"
#include "fix/proposing.h"
#include "value/gen.h"

#include <string.h>

/* Changing a type or a `when` variable changes its other uses too. So the place of use is preferred
 * unless that takes so many characters more. */
enum { TOLL_NAMED = 8, TOLL_OTHER_FILE = 30, TOLL_SHARED_VARIABLE = 40 };
enum { DEEPEST_FUN = 5, MOST_VISITS = 500 };

const char *span_text(Arena *arena, Span span) {
    return arena_string(arena, span.source->text + span.start, span.end - span.start);
}

bool span_is_in_header(Span span) {
    return span.source && path_has_extension(span.source->path, ".hrl");
}

/* Declarations */

static const char *find_file_obstacle(Proposer *p, const Source *source) {
    if (p->owner.is_compiled) {
        return "the module is a .beam file; name its source";
    }
    bool is_text = path_has_extension(source->path, ".erl") ||
                   path_has_extension(source->path, ".hrl") ||
                   path_has_extension(source->path, ".spec");
    if (!is_text || !p->owner.owns(p->owner.data, p->arena, source->path)) {
        return "the declaration belongs to a dependency or to OTP";
    }
    return core_is_generated_file(&(AstFile){.source = source}) ? "the declaration is generated"
                                                                : "";
}

static const char *find_obstacle(Proposer *p, Span span) {
    if (!span.source) {
        return "the declaration belongs to a dependency or to OTP";
    }
    const char *obstacle = intmap_get_pointer(p->obstacles, (uintptr_t)span.source);
    if (!obstacle) {
        obstacle = find_file_obstacle(p, span.source);
        intmap_put_pointer(p->obstacles, (uintptr_t)span.source, obstacle);
    }
    if (*obstacle) {
        return obstacle;
    }
    char first = span.source->text[span.start];
    if (first == '?') {
        return "a macro writes the declaration";
    }
    return (unsigned char)first <= ' ' ? "the declaration comes from a .beam file" : NULL;
}

/* A .spec file may hold forms in Erlang's own syntax: `-spec ...` and `-type t() :: ...`. */
static bool has_spec_syntax(Proposer *p, Span span) {
    const Tokens *tokens = tokens_of(p, span);
    if (tokens->count < 2 || tokens->items[0].kind != TOKEN_MINUS) {
        return true;
    }
    for (uint32_t i = 2; tokens->items[1].atom != ATOM_spec && i < tokens->count; i++) {
        if (tokens->items[i].kind == TOKEN_MATCH || tokens->items[i].kind == TOKEN_HAS_TYPE) {
            return tokens->items[i].kind == TOKEN_MATCH;
        }
    }
    return false;
}

static Holder *holder_new(Proposer *p, Span span, Atom module, const char *title) {
    Holder *holder = NEW(p->arena, Holder);
    *holder = (Holder){span, title, find_obstacle(p, span), .module = module};
    holder->is_side_car = span_is_side_car(span);
    holder->is_spec_syntax = holder->is_side_car && !holder->obstacle && has_spec_syntax(p, span);
    return holder;
}

static const char *show(Proposer *p, Atom atom) {
    Text text = {.arena = p->arena};
    atom_print(p->d->atoms, atom, &text);
    return text_string(&text);
}

static const char *show_qualified(Proposer *p, Atom module, Atom name) {
    return module == p->d->interface->module
               ? show(p, name)
               : text_format(p->arena, "%s:%s", show(p, module), show(p, name));
}

Site site_of_field(Proposer *p, const RecordDefinition *record, uint32_t index) {
    const RecordField *field = &record->fields[index];
    const char *title =
        text_format(p->arena, "field %s of #%s{}", show(p, field->name), show(p, record->name));
    Holder *holder = holder_new(p, field->span, record->module, title);
    holder->is_spec_syntax = false;
    return (Site){field->type, field->type->span, .holder = holder};
}

static const Holder *holder_of_spec(Proposer *p, const Drift *drift, const Signature *signature) {
    const Spec *spec = drift->spec;
    const char *title = text_format(p->arena, "the spec of %s/%u",
                                    show_qualified(p, spec->module, spec->name), spec->arity);
    bool is_written = spec->source == SPEC_INLINE || spec->source == SPEC_SIDE_CAR;
    Holder *holder = holder_new(p, is_written ? spec->span : (Span){0}, spec->module, title);
    Value *variables = NEW_ARRAY(p->arena, Value, signature->variable_count);
    holder->is_result = drift->kind != DRIFT_ARGUMENT;
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        variables[i] =
            (holder->is_result ? gen_parameter : gen_widest)(p->d, &signature->variables[i]);
    }
    holder->variables = variables;
    holder->signature = signature;
    return holder;
}

/* Variables that stand for types, as in `f(A) -> A when A :: t()` */

/* The variable that a constraint gives this type to; NULL if there is none. */
static const Token *variable_defined_as(const Tokens *tokens, Span signature, Span type) {
    bool is_in_constraints = false;
    int depth = 0;
    VEC_EACH (token, tokens) {
        if (token->start < signature.start) {
            continue;
        }
        if (token->start >= type.start) {
            bool is_defined = is_in_constraints && !depth && token[-1].kind == TOKEN_HAS_TYPE;
            return is_defined ? token - 2 : NULL;
        }
        is_in_constraints |= token->kind == TOKEN_WHEN;
        depth += token_nesting(token);
    }
    return NULL;
}

/* Returns how many there are in the span, and sets *use to the last. */
static uint32_t find_uses(const Tokens *tokens, const Token *variable, Span span, Span *use) {
    uint32_t count = 0;
    VEC_EACH (token, tokens) {
        if (token != variable && token->kind == TOKEN_VARIABLE && token->atom == variable->atom &&
            token->start >= span.start && token->end <= span.end) {
            *use = (Span){span.source, token->start, token->end};
            count++;
        }
    }
    return count;
}

/* A variable with several uses is widened at the one within `room`, which leaves the others be. */
static Site place_site(Proposer *p, Site site, Span room) {
    const Holder *holder = site.holder;
    if (!holder->signature || holder->obstacle || span_holds(room, site.span)) {
        return site;
    }
    const Tokens *tokens = tokens_of(p, holder->span);
    const Token *variable = variable_defined_as(tokens, holder->signature->span, site.span);
    Span use = {0};
    if (variable && find_uses(tokens, variable, holder->signature->span, &use) > 1) {
        site.whole = NULL;
        site.is_shared = true;
        bool is_alone = find_uses(tokens, variable, room, &use) == 1;
        site.span = is_alone ? use : site.span;
        site.toll += is_alone ? 0 : TOLL_SHARED_VARIABLE;
    }
    return site;
}

/* The text of a parameter, or with the arity for `index`, of the result. */
static Span room_in_signature(Proposer *p, const Holder *holder, uint32_t index, uint32_t arity) {
    Span signature = holder->signature->span;
    Span room = {0};
    uint32_t at = 0;
    int depth = 0;
    for (uint32_t i = 0; !holder->obstacle && i < tokens_of(p, holder->span)->count; i++) {
        const Token *token = &tokens_of(p, holder->span)->items[i];
        if (token->start < signature.start) {
            continue;
        }
        if (token->end > signature.end || token->kind == TOKEN_WHEN) {
            break;
        }
        depth += token_nesting(token);
        at = !depth && token->kind == TOKEN_ARROW ? arity : at;
        at += depth == 1 && token->kind == TOKEN_COMMA && at + 1 < arity;
        if (at == index) {
            room = (Span){signature.source, room.source ? room.start : token->start, token->end};
        }
    }
    return room;
}

static Site site_in_spec(Proposer *p, const Drift *drift, const Signature *signature,
                         uint32_t index) {
    const Holder *holder = holder_of_spec(p, drift, signature);
    uint32_t arity = drift->spec->arity;
    const Type *type = index < arity ? signature->parameters[index] : signature->result;
    Site site = {type, type->span, holder, .whole = drift->is_fun_result ? NULL : drift->whole};
    return place_site(p, site, room_in_signature(p, holder, index, arity));
}

/* From one site to another */

bool site_is_written_out(const Site *site) {
    const Type *type = site->type;
    Span span = type->span;
    if (!span_holds(site->holder->span, span) || span.start != site->span.start) {
        return false;
    }
    bool goes_past_macro = type->kind == TYPE_UNION && type->kids[0]->span.end < span.end;
    return span.source->text[span.start] != '?' || goes_past_macro;
}

bool site_is_in_macro(Proposer *p, const Site *site) {
    const Tokens *tokens = tokens_of(p, site->holder->span);
    int depth = 0; /* within a macro's arguments */
    for (uint32_t i = 2; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (token->start >= site->span.start) {
            return depth || token[-1].kind == TOKEN_ATOM;
        }
        bool opens_macro = token->kind == TOKEN_LPAREN && token[-2].kind == TOKEN_QUESTION;
        depth += depth || opens_macro ? token_nesting(token) : 0;
    }
    return true;
}

Site site_of_kid(Proposer *p, const Site *parent, const Type *kid) {
    Site site = {kid, kid->span, parent->holder, parent->toll, .depth = parent->depth + 1};
    Span span = parent->type->span;
    site.is_shared = parent->is_shared;
    p->effort++;
    site.toll += span.start == parent->span.start ? 0 : TOLL_SHARED_VARIABLE;
    /* What a macro or a bare list() implies has the span of the whole, and no text of its own. */
    if (span_holds(kid->span, span) && !(type_cells(parent->type) == kid)) {
        site.span = (Span){0};
    }
    return site.span.source ? place_site(p, site, span) : site;
}

static const TypeDefinition *definition_behind(Proposer *p, const Site *site) {
    const Term *term = value_term(site_value(p, site));
    bool is_named = term && (term_is(term, TERM_DECLARED) || term_is(term, TERM_ABSTRACT));
    const TypeDefinition *definition = is_named ? term->head.definition : NULL;
    bool is_plain =
        definition && definition->nature != NATURE_BUILT_IN && definition->nature != NATURE_ALIAS;
    return is_plain && term_is(term, TERM_DECLARED) ? definition : NULL;
}

bool site_behind(Proposer *p, const Site *site, Site *behind) {
    const Type *type = site->type;
    if (type->kind == TYPE_VARIABLE && site->holder->arguments) {
        *behind = site->holder->arguments[type->index];
        behind->depth = site->depth + 1;
        /* `t(T) | ok` says what `t(T | ok)` would hide. */
        return behind->type->kind != TYPE_VARIABLE || behind->holder->arguments;
    }
    const TypeDefinition *definition = type->kind == TYPE_NAMED ? definition_behind(p, site) : NULL;
    if (!definition) {
        return false;
    }
    const char *title = text_format(p->arena, "the type %s()",
                                    show_qualified(p, definition->module, definition->name));
    Holder *holder = holder_new(p, definition->span, definition->module, title);
    Site *arguments = NEW_ARRAY(p->arena, Site, type->count);
    Value *variables = NEW_ARRAY(p->arena, Value, type->count);
    for (uint32_t i = 0; i < type->count; i++) {
        arguments[i] = site_of_kid(p, site, type->kids[i]);
        variables[i] = site_value(p, &arguments[i]);
    }
    holder->arguments = arguments;
    holder->variables = variables;
    uint32_t toll = definition->span.source == site->holder->span.source ? 0 : TOLL_OTHER_FILE;
    *behind =
        (Site){definition->body, definition->body->span, holder, site->toll + toll + TOLL_NAMED,
               site->depth + 1,  .is_body = true};
    return true;
}

const Type *type_cells(const Type *type) {
    bool may_be_empty = type->kind == TYPE_UNION && type->count == 2 &&
                        type->kids[0]->kind == TYPE_NIL && type->kids[1]->kind == TYPE_LIST &&
                        type->kids[0]->span.start == type->kids[1]->span.start;
    if (may_be_empty) {
        return type->kids[1];
    }
    return type->kind == TYPE_LIST ? type : NULL;
}

static void gather_alternatives(Proposer *p, const Site *site, Sites *all) {
    if (site->type->kind != TYPE_UNION || type_cells(site->type)) {
        VEC_PUSH(p->arena, all, *site);
        return;
    }
    for (uint32_t i = 0; i < site->type->count && p->effort < MOST_EFFORT; i++) {
        Site kid = site_of_kid(p, site, site->type->kids[i]);
        kid.depth = site->depth;
        kid.whole = kid.is_shared ? NULL : site->whole;
        gather_alternatives(p, &kid, all);
    }
}

Sites site_alternatives(Proposer *p, const Site *site) {
    Sites all = {0};
    gather_alternatives(p, site, &all);
    return all;
}

Value site_value(Proposer *p, const Site *site) {
    return gen_type(p->d, site->type, site->holder->variables);
}

/* Where a drift begins */

/* Collects the results or the parameters of the funs within a type that are as the drift expects.
 */
static void find_fun_parts(Proposer *p, const Site *site, Sites *found) {
    const Type *type = site->type;
    const Drift *drift = p->drift;
    Site inner;
    if (site->depth > DEEPEST_FUN || p->visits++ > MOST_VISITS) {
        return;
    }
    if (site_behind(p, site, &inner)) {
        find_fun_parts(p, &inner, found);
    } else if (type->kind == TYPE_FUN || type->kind == TYPE_FUN_ANY_ARITY) {
        uint32_t index = drift->is_fun_result ? type->count - 1 : drift->index;
        if (drift->is_fun_result || index + 1 < type->count) {
            inner = site_of_kid(p, site, type->kids[index]);
            Value value = site_value(p, &inner);
            if (value_fits(p->d, value, drift->expected, MATCH_SETS) &&
                value_fits(p->d, drift->expected, value, MATCH_SETS)) {
                VEC_PUSH(p->arena, found, inner);
            }
        }
    } else {
        for (uint32_t i = 0; i < type->count; i++) {
            inner = site_of_kid(p, site, type->kids[i]);
            find_fun_parts(p, &inner, found);
        }
    }
}

static Sites outer_sites(Proposer *p, const Drift *drift) {
    Sites sites = {0};
    if (drift->kind == DRIFT_RESULT) {
        VEC_PUSH(p->arena, &sites, site_in_spec(p, drift, drift->signature, drift->spec->arity));
    } else if (drift->kind == DRIFT_FIELD) {
        VEC_PUSH(p->arena, &sites, site_of_field(p, drift->record, drift->index));
    } else if (drift->kind == DRIFT_PROCESS) {
        const Holder *holder =
            holder_new(p, drift->process->span, p->d->interface->module, "the declaration");
        VEC_PUSH(p->arena, &sites, (Site){drift->type, drift->type->span, .holder = holder});
    }
    for (uint32_t i = 0; drift->kind == DRIFT_ARGUMENT && i < drift->spec->count; i++) {
        VEC_PUSH(p->arena, &sites,
                 site_in_spec(p, drift, &drift->spec->signatures[i], drift->index));
    }
    for (uint32_t i = 0; drift->kind == DRIFT_CALLED && i < drift->spec->arity; i++) {
        VEC_PUSH(p->arena, &sites, site_in_spec(p, drift, drift->signature, i));
    }
    return sites;
}

Sites sites_of_drift(Proposer *p, const Drift *drift) {
    Sites outer = outer_sites(p, drift);
    if (!drift->is_fun_result && drift->kind != DRIFT_CALLED) {
        return outer;
    }
    Sites parts = {0};
    VEC_EACH (site, &outer) {
        find_fun_parts(p, site, &parts);
    }
    return parts;
}
