/* Calls of functions that do not exist, and of modules that were not found. */
#include "base/spelling.h"
#include "engine/verdict.h"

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

void report_undefined(Reporter *r, const CoreFunction *caller, const Core *call, FunctionName name,
                      bool is_certain) {
    bool is_private = target_named(r->e, name)->existence == FUNCTION_NOT_EXPORTED;
    const char *message = text_format(r->e->arena, "%s is not %s", show_name(r, name),
                                      is_private ? "exported" : "defined");
    Finding *finding = report(r, caller, CODE_UNDEFINED_FUNCTION,
                              is_certain ? SEVERITY_ERROR : SEVERITY_WARNING, call->span, message);
    if (!finding || is_private) {
        return;
    }
    const char *meant = other_arity(r, name);
    meant = meant ? meant : similar_name(r, name);
    finding->help = meant ? text_format(r->e->arena, "did you mean %s?", meant) : NULL;
}

static void report_unknown_module(Reporter *r, const RemoteCall *remote, Atom module) {
    const char *message =
        text_format(r->e->arena, "module %s was not found, so calls to it are not checked",
                    show_atom(r, module));
    Finding *finding =
        report(r, remote->caller, CODE_UNKNOWN_MODULE, SEVERITY_NOTE, remote->call->span, message);
    if (finding) {
        finding->missing_module = module;
    }
}

/* These need no analysis, so they are found even where it does not reach. */
void report_remote_calls(Reporter *r) {
    IntMap *first_use = intmap_new(r->e->arena);
    VEC(Atom) unknown = {0};
    VEC_EACH (remote, &r->e->module->remote_calls) {
        const Core *call = remote->call;
        const Target *target = target_of_call(r->e, call);
        Atom module = target->name.module;
        const RemoteCall *first = intmap_get_pointer(first_use, module);
        if (target->existence == FUNCTION_MODULE_UNKNOWN && !first) {
            VEC_PUSH(r->e->arena, &unknown, module);
            intmap_put_pointer(first_use, module, remote);
        } else if (target_is_undefined(r->e, target, call) && !(call->flags & CORE_MEANT_TO_FAIL)) {
            report_undefined(r, remote->caller, call, target->name, true);
        }
    }
    VEC_EACH (module, &unknown) {
        report_unknown_module(r, intmap_get_pointer(first_use, *module), *module);
    }
}
