/* The pieces that messages are made of. */
#include "base/spelling.h"
#include "engine/explain/reporter.h"
#include "value/gen.h"
#include "value/print.h"

#include <string.h>

enum { VALUE_WIDTH = 70, BRIEF_WIDTH = 40 };

const char *show_value(Reporter *r, Value value) {
    return value_print(r->d, value, (PrintStyle){r->is_spec_syntax, VALUE_WIDTH, true});
}

static bool is_abridged(const char *shown) {
    for (const char *dots = strstr(shown, "..."); dots; dots = strstr(dots + 3, "...")) {
        if (dots[3] != ']' || dots[-1] != ' ') { /* [T, ...] is a type */
            return true;
        }
    }
    return false;
}

const char *show_briefly(Reporter *r, Value value) {
    return value_print(r->d, value, (PrintStyle){r->is_spec_syntax, BRIEF_WIDTH, true});
}

bool is_brief(const char *shown) {
    return strlen(shown) <= BRIEF_WIDTH && !is_abridged(shown);
}

/* The term's outermost constructor, in words. */
static const char *show_container(Reporter *r, const Term *term) {
    const RecordDefinition *record = r->d->origins.items[term->head.origin].record;
    if (record) {
        return text_format(r->e->arena, "a #%s{}", show_atom(r, record->name));
    }
    if (term->tag) {
        return text_format(r->e->arena, "{%s, ...}", show_atom(r, term->tag));
    }
    if (term_is(term, TERM_MAP)) {
        return "a map";
    }
    return term_is_cell(term) ? "a list" : "a value";
}

const char *show_offender(Reporter *r, const Misfit *misfit) {
    const char *shown = show_value(r, misfit->whole);
    shown = is_brief(shown) ? shown : show_value(r, misfit->bare);
    if (is_brief(shown)) {
        return shown;
    }
    const char *part = show_briefly(r, misfit->part);
    if (misfit->missing_key || misfit->extra_key) {
        part = text_format(
            r->e->arena, misfit->extra_key ? "a map with the key %s" : "a map without the key %s",
            show_briefly(r, misfit->extra_key ? misfit->extra_key : misfit->missing_key));
    }
    return misfit->depth ? text_format(r->e->arena, "%s with %s inside",
                                       show_container(r, misfit->path[0].term), part)
                         : part;
}

const char *show_shape(Reporter *r, Value shape) {
    if (shape == r->e->proper_list) {
        return "a list";
    }
    return show_value(r, shape->height ? value_downgrade(r->d, shape, GRADE_DYNAMIC) : shape);
}

const char *show_arguments(Reporter *r, Value rows, uint32_t arity) {
    Text text = {.arena = r->e->arena};
    const Term *row = value_expand(r->d, rows)->terms[0];
    PrintStyle style = {r->is_spec_syntax, arity > 2 ? BRIEF_WIDTH / 2 : BRIEF_WIDTH, true};
    text_append(&text, "(");
    for (uint32_t i = 0; row && i < arity; i++) {
        text_printf(&text, "%s%s", i ? ", " : "",
                    value_print(r->d, value_element(r->d, term_value(row), i), style));
    }
    text_append(&text, ")");
    return text_string(&text);
}

const char *show_expected(Reporter *r, Value type) {
    const Term *name = value_term(type);
    const TypeDefinition *definition =
        name && term_is(name, TERM_DECLARED) ? name->head.definition : NULL;
    if (!definition || definition->nature == NATURE_BUILT_IN ||
        definition->nature == NATURE_NOMINAL) {
        return show_value(r, type);
    }
    return text_format(r->e->arena, "%s: %s", show_value(r, type),
                       show_value(r, gen_unfold(r->d, name)));
}

const char *show_atom(Reporter *r, Atom atom) {
    Text text = {.arena = r->e->arena};
    atom_print(r->d->atoms, atom, &text);
    return text_string(&text);
}

const char *show_name(Reporter *r, FunctionName name) {
    bool is_plain = name.module == r->e->module->name ||
                    (name.module == ATOM_erlang && target_named(r->e, name)->is_auto_imported);
    return text_format(r->e->arena, "%s%s%s/%u", is_plain ? "" : show_atom(r, name.module),
                       is_plain ? "" : ":", show_atom(r, name.name), name.arity);
}

const char *show_function(Reporter *r, const CoreFunction *function) {
    const CoreFunction *owner = function->owner;
    const char *name = show_name(r, (FunctionName){owner->module->name, owner->name, owner->arity});
    return core_is_fun(function) ? text_format(r->e->arena, "a fun in %s", name) : name;
}

void suggest_spelling(Reporter *r, Finding *finding, Value value, Value choices) {
    EACH_TERM (term, value_expand(r->d, value)) {
        Speller speller = {.word = atom_name(r->d->atoms, term_leading_atom(term))};
        bool is_spelt_right = !term_leading_atom(term);
        EACH_TERM (choice, value_expand(r->d, choices)) {
            is_spelt_right |= term_leading_atom(choice) == term_leading_atom(term);
            if (term_leading_atom(choice) && choice->head.kind == term->head.kind) {
                speller_offer(&speller, atom_name(r->d->atoms, term_leading_atom(choice)));
            }
        }
        if (speller.best && !is_spelt_right && !finding->help) {
            finding->help = text_format(r->e->arena, "did you mean %s?", speller.best);
        }
    }
}
