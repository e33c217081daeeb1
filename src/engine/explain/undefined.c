/* The words for a call of a function that does not exist. */
#include "base/spelling.h"
#include "engine/explain/reporter.h"

enum { MOST_ARITY = 12 };

static bool exists(Reporter *r, FunctionName name) {
    const Target *target = target_named(r->e, name);
    return target->existence == FUNCTION_EXISTS;
}

static const char *other_arity(Reporter *r, FunctionName name) {
    for (uint32_t distance = 1; distance < MOST_ARITY; distance++) {
        FunctionName more = {name.module, name.name, name.arity + distance};
        FunctionName fewer = {name.module, name.name, name.arity - distance};
        if (exists(r, more) || (distance <= name.arity && exists(r, fewer))) {
            return show_name(r, exists(r, more) ? more : fewer);
        }
    }
    return NULL;
}

static const char *similar_name(Reporter *r, FunctionName name) {
    Speller speller = {.word = atom_name(r->d->atoms, name.name)};
    const Interface *owner = name.module == r->e->module->name
                                 ? NULL
                                 : library_function(r->e->request->library, r->e->arena,
                                                    name.module, name.name, name.arity)
                                       .owner;
    for (uint32_t i = 0; owner && i < owner->specs.count; i++) {
        if (owner->specs.items[i]->arity == name.arity) {
            speller_offer(&speller, atom_name(r->d->atoms, owner->specs.items[i]->name));
        }
    }
    VEC_EACH (function, &r->e->module->functions) {
        if (!owner && !core_is_fun(*function) && (*function)->arity == name.arity) {
            speller_offer(&speller, atom_name(r->d->atoms, (*function)->name));
        }
    }
    name.name = speller.best ? atom_of(r->d->atoms, r->e->arena, speller.best) : NO_ATOM;
    return name.name ? show_name(r, name) : NULL;
}

void word_undefined(Reporter *r, const Verdict *verdict) {
    FunctionName name = verdict->seen.demand.callee;
    if (target_named(r->e, name)->existence == FUNCTION_MODULE_UNKNOWN) {
        report(r, verdict,
               text_format(r->e->arena, "module %s is not in the project, its dependencies or OTP",
                           show_atom(r, name.module)));
        return;
    }
    bool is_private = target_named(r->e, name)->existence == FUNCTION_NOT_EXPORTED;
    Finding *finding = report(r, verdict,
                              text_format(r->e->arena, "%s is not %s", show_name(r, name),
                                          is_private ? "exported" : "defined"));
    if (!is_private) {
        const char *meant = other_arity(r, name);
        meant = meant ? meant : similar_name(r, name);
        finding->help = meant ? text_format(r->e->arena, "did you mean %s?", meant) : NULL;
    }
}

void word_unknown_module(Reporter *r, const Verdict *verdict) {
    Atom module = verdict->seen.demand.callee.module;
    const char *message =
        text_format(r->e->arena, "module %s was not found, so calls to it are not checked",
                    show_atom(r, module));
    report(r, verdict, message)->missing_module = module;
}
