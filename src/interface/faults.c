/* Wording the faults of declarations. */
#include "interface/reading.h"

/* Each suggestion searches all names, so a file full of faults would take quadratic time. */
enum { MOST_FINDINGS_WITH_HELP = 200 };

Finding *fault(Reading *r, Span span, const char *format, ...) {
    Text message = {.arena = r->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);

    Findings dropped = {.arena = r->arena};
    bool is_generated = r->form && r->form->flags & AST_GENERATED;
    Finding *finding = finding_add(is_generated ? &dropped : r->findings, CODE_BAD_SPEC,
                                   SEVERITY_ERROR, span, "%s", text_string(&message));
    finding->module = r->interface->module;
    finding->blocks_check = r->in_side_car;
    if (r->form && r->form->kind == AST_SPEC) {
        finding->function = r->form->atom;
        finding->arity = r->form->kids[1]->kids[0]->count;
    }
    return finding;
}

void fault_duplicate(Reading *r, Span span, Span first, const char *what) {
    finding_add_note(r->findings, fault(r, span, "%s is declared twice", what), first,
                     "the first declaration");
}

void check_distinct(Reading *r, const Ast *parent, uint32_t first, const char *what) {
    IntMap *seen = parent->count > first + 1 ? intmap_new(r->arena) : NULL;
    for (uint32_t i = first; seen && i < parent->count; i++) {
        const Ast *kid = parent->kids[i];
        const Ast *earlier = intmap_get_pointer(seen, kid->atom);
        if (earlier && kid->atom != ATOM_underscore) {
            fault_duplicate(r, kid->span, earlier->span,
                            text_format(r->arena, "%s %s", what, atom_name(r->atoms, kid->atom)));
        }
        intmap_put_pointer(seen, kid->atom, kid);
    }
}

Guess guess_for(const Reading *r, Atom written) {
    return (Guess){r->atoms, written, {.word = atom_name(r->atoms, written)}, {0}};
}

void guess_offer(Guess *guess, Atom name, uint32_t arity) {
    if (guess->best.name == guess->written) {
        return;
    }
    const char *before = guess->speller.best;
    speller_offer(&guess->speller, atom_name(guess->atoms, name));
    if (name == guess->written || guess->speller.best != before) {
        guess->best = (TypeName){name, arity};
    }
}

bool fault_deserves_help(const Reading *r) {
    return r->findings->list.count <= MOST_FINDINGS_WITH_HELP;
}

void fault_suggest(const Reading *r, Finding *finding, const char *meant) {
    finding->help = meant ? text_format(r->findings->arena, "did you mean %s?", meant) : NULL;
}

const char *spell_atom(const Reading *r, Atom atom) {
    Text text = {.arena = r->arena};
    atom_print(r->atoms, atom, &text);
    return text_string(&text);
}

const char *spell_function(const Reading *r, Atom name, uint32_t arity) {
    return text_format(r->arena, "%s/%u", spell_atom(r, name), arity);
}

bool names_are_uncertain(const Reading *r) {
    return (r->file && !r->interface->is_complete) || (r->base && !r->base->is_complete) ||
           (r->in_side_car && r->side_car->has_errors);
}

static const char *similar_function(const Reading *r, Atom name) {
    Guess guess = guess_for(r, name);
    VEC_EACH (form, &r->file->forms) {
        if ((*form)->kind == AST_FUNCTION) {
            guess_offer(&guess, (*form)->atom, (*form)->kids[0]->kids[0]->count);
        }
    }
    return guess.best.name ? spell_function(r, guess.best.name, guess.best.arity) : NULL;
}

bool function_is_absent(const Reading *r, Atom name, uint32_t arity) {
    const Interface *code = r->base ? r->base : r->interface;
    return code->is_complete && !function_is_implicit(code, name, arity) &&
           !(intmap_get(code->index->functions, intmap_pair(name, arity)) & MARK_DEFINED);
}

bool function_is_missing(Reading *r, Atom name, uint32_t arity, Span span) {
    if (!function_is_absent(r, name, arity)) {
        return false;
    }
    Finding *finding = fault(r, span, "%s has no function %s", spell_atom(r, r->interface->module),
                             spell_function(r, name, arity));
    fault_suggest(r, finding, r->file && fault_deserves_help(r) ? similar_function(r, name) : NULL);
    return true;
}
