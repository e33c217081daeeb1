/* Variables that are bound already where a new one was meant, so that a match compares.
 *
 * Deliberate comparisons are everywhere, so this looks for what they lack. Code that compares has
 * no more need of the variable, or has a clause for when it differs, or has handed it to the call
 * whose answer it checks. Code that meant to bind goes on to use the variable, and has no such
 * clause. */
#include "core/lowering.h"

static bool mentions_within(const Ast *ast, Atom name, uint32_t from, uint32_t to) {
    if (!ast) {
        return false;
    }
    if (ast->kind == AST_VARIABLE) {
        return ast->atom == name && ast->span.start >= from && ast->span.start < to;
    }
    for (uint32_t i = 0; i < ast->count; i++) {
        if (mentions_within(ast->kids[i], name, from, to)) {
            return true;
        }
    }
    return false;
}

static bool mentions(const Ast *ast, Atom name) {
    return mentions_within(ast, name, 0, UINT32_MAX);
}

static bool is_bound(const Lowering *l, const Ast *ast) {
    return ast->kind == AST_VARIABLE && ast->atom != ATOM_underscore &&
           !(ast->flags & AST_FROM_MACRO) && scope_peek(l, ast->atom);
}

static void add_rebinding(Lowering *l, const Ast *variable, Span value) {
    uint16_t flags = l->inherited_flags | (variable->flags & AST_GENERATED ? CORE_GENERATED : 0);
    VEC_PUSH(l->arena, &l->module->rebindings,
             (Rebinding){variable->atom, variable->span, scope_peek(l, variable->atom)->span, value,
                         l->scope->function, flags});
}

/* Whether the variable is used again in the sequence of expressions that the match is one of. */
static bool is_used_after(const Ast *ast, const Ast *match, Atom name) {
    for (uint32_t i = 0; i < ast->count; i++) {
        const Ast *kid = ast->kids[i];
        if (kid == match) {
            return ast->kind == AST_GROUP &&
                   mentions_within(ast, name, match->span.end, UINT32_MAX);
        }
        if (kid && is_used_after(kid, match, name)) {
            return true;
        }
    }
    return false;
}

static bool is_passed_directly(const Ast *value, Atom name) {
    bool found = false;
    bool takes_operands = value->kind == AST_CALL ||
                          (value->kind == AST_BINARY_OP && value->atom != ATOM_op_subtract);
    for (uint32_t i = 0; takes_operands && i < value->count; i++) {
        found |= value->kids[i]->kind == AST_VARIABLE && value->kids[i]->atom == name;
    }
    return found;
}

/* `Node = pick(Queue, Node)` updates a variable as other languages do. A round trip such as
 * `X = decode(encode(X))` is an assertion, and so is `L = L -- Others`. */
void look_for_rebinding_in_match(Lowering *l, const Ast *match) {
    const Ast *pattern = match->kids[0];
    const Ast *value = match->kids[1];
    if (l->module->unit != UNIT_CHECKED || !is_bound(l, pattern)) {
        return;
    }
    bool is_update = (value->kind == AST_RECORD || value->kind == AST_MAP) && value->count &&
                     value->kids[0] && is_bound(l, value->kids[0]) &&
                     value->kids[0]->atom == pattern->atom;
    if ((is_update || is_passed_directly(value, pattern->atom)) &&
        is_used_after(l->definition, match, pattern->atom)) {
        add_rebinding(l, pattern, value->span);
    }
}

/* `{ok, Name}` with a bound Name usually checks that a call has echoed what it was asked about. */
static bool is_tagged(const Ast *pattern) {
    return pattern->kind == AST_TUPLE && pattern->count >= 2 &&
           pattern->kids[0]->kind == AST_ATOM && pattern->kids[0]->atom != ATOM_ok;
}

/* Whether `other` could take what `pattern` refuses when its variable differs. */
static bool takes_the_rest(const Ast *other, const Ast *pattern) {
    if (other->kind == AST_MATCH) {
        return takes_the_rest(other->kids[0], pattern) && takes_the_rest(other->kids[1], pattern);
    }
    if (other->kind != AST_TUPLE || other->count != pattern->count) {
        return other->kind == AST_VARIABLE;
    }
    return other->kids[0]->kind != AST_ATOM || other->kids[0]->atom == pattern->kids[0]->atom;
}

static bool has_fallback(const Ast *clauses, uint32_t index) {
    const Ast *pattern = clauses->kids[index]->kids[0]->kids[0];
    for (uint32_t i = index + 1; i < clauses->count; i++) {
        if (takes_the_rest(clauses->kids[i]->kids[0]->kids[0], pattern)) {
            return true;
        }
    }
    return false;
}

/* `{error, Reason} -> log(Reason)`, with a Reason in scope that the subject knows nothing of. */
void look_for_rebinding_in_clauses(Lowering *l, const Ast *subject, const Ast *clauses) {
    for (uint32_t i = 0; l->module->unit == UNIT_CHECKED && i < clauses->count; i++) {
        const Ast *clause = clauses->kids[i];
        const Ast *pattern = clause->kids[0]->kids[0];
        for (uint32_t k = 1; is_tagged(pattern) && k < pattern->count; k++) {
            const Ast *part = pattern->kids[k];
            if (is_bound(l, part) && mentions(clause->kids[2], part->atom) &&
                !mentions(subject, part->atom) && !has_fallback(clauses, i)) {
                add_rebinding(l, part, (Span){0});
            }
        }
    }
}
