/* A draft of `-spec` lines, and what it shares with that of a .spec file. */
#include "infer/output/draft.h"

#include "infer/output/notation.h"
#include "infer/polymorphic/polymorphic.h"
#include "infer/success/portable.h"
#include "value/gen.h"

enum { LARGEST_DEFINITION = 400 };

typedef struct Drafter {
    Reifier reifier;
    Notation notation;
    IntMap *records; /* those declared so far */
    IntMap *defined; /* the recursive types whose definitions have been given */
    uint32_t next_form;
} Drafter;

static Drafter drafter_new(const CheckRequest *request, Findings *findings) {
    Arena *arena = findings->arena;
    const CoreModule *module = lower_request(request, false, findings);
    Solver *s = solver_new(request, module, arena);
    Functions named = {0};
    VEC_EACH (function, &module->functions) {
        if (!core_is_fun(*function)) {
            VEC_PUSH(arena, &named, *function);
        }
    }
    solver_solve(s, &named);
    IntMap *records = intmap_new(arena);
    Reifier reifier = {s, FOR_SOURCE, .records = records};
    return (Drafter){
        reifier, {arena, request->atoms, module->name, false}, records, intmap_new(arena), 0};
}

/* The compiler wants a record declared above the spec that uses it. */
static void advance_to(Drafter *drafter, const CoreFunction *function) {
    const AstFile *file = drafter->reifier.s->e->request->file;
    for (; drafter->next_form < file->forms.count; drafter->next_form++) {
        const Ast *form = file->forms.items[drafter->next_form];
        if (form->kind == AST_FUNCTION && form->span.source == function->span.source &&
            form->span.start == function->span.start) {
            return;
        }
        if (form->kind == AST_RECORD_DECLARATION) {
            intmap_put(drafter->records, form->atom, true);
        }
    }
}

const Type *draft_body(const Reifier *r, const TypeDefinition *definition) {
    Reifier reifier = *r;
    reifier.is_definition = true;
    Value body = gen_unfold(r->s->d, definition_value(r->s->d, definition)->terms[0]);
    return reify_within(&reifier, body, LARGEST_DEFINITION);
}

static void define_types_in(Drafter *drafter, const Type *type, Text *out) {
    const TypeDefinition *definition = type->kind == TYPE_NAMED ? type->definition : NULL;
    if (definition && definition_is_inferred(definition) &&
        !intmap_get(drafter->defined, definition->name)) {
        intmap_put(drafter->defined, definition->name, true);
        const Type *body = draft_body(&drafter->reifier, definition);
        define_types_in(drafter, body, out);
        text_append(out, notate_definition(&drafter->notation, definition->name, body, false));
    }
    for (uint32_t i = 0; i < type->count; i++) {
        define_types_in(drafter, type->kids[i], out);
    }
}

static const char *spec_text(Drafter *drafter, const Spec *spec) {
    Text out = {.arena = drafter->notation.arena};
    for (uint32_t k = 0; k < spec->count; k++) {
        for (uint32_t i = 0; i < spec->arity; i++) {
            define_types_in(drafter, spec->signatures[k].parameters[i], &out);
        }
        define_types_in(drafter, spec->signatures[k].result, &out);
    }
    text_append(&out, notate_spec(&drafter->notation, spec));
    return text_string(&out);
}

/* A contract with variables says more than its meet with a success typing could. */
bool draft_wants(const CoreFunction *function, const CheckRequest *request,
                 const DraftOptions *options) {
    if (core_is_fun(function) ||
        (function->spec && (options->only_missing || contract_has_variables(function->spec)))) {
        return false;
    }
    bool is_included = function->span.source != request->file->source;
    if (is_included && options->only_missing && options->is_erlang_syntax) {
        return false;
    }
    return !options->only_exported ||
           interface_exports(request->interface, function->name, function->arity);
}

const Spec **draft_polymorphic(const Reifier *r) {
    Solver *s = r->s;
    Drafter ahead = {*r, .records = intmap_new(s->d->arena)};
    ahead.reifier.records = r->records ? ahead.records : NULL;
    Mono **schemes = infer_schemes(s, &(Unifier){.d = s->d});
    const Spec **proposals = NEW_ARRAY(s->d->arena, const Spec *, s->e->module->functions.count);
    VEC_EACH (function, &s->e->module->functions) {
        Mono *scheme = schemes[(*function)->index];
        if (scheme) {
            advance_to(&ahead, *function);
            proposals[(*function)->index] = propose(&ahead.reifier, *function, scheme);
        }
    }
    verify_proposals(s, proposals);
    return proposals;
}

Draft infer_draft(const CheckRequest *request, const DraftOptions *options, Findings *findings) {
    Drafter drafter = drafter_new(request, findings);
    const CoreModule *module = drafter.reifier.s->e->module;
    Draft draft = {0};
    const Spec **proposals = options->is_polymorphic ? draft_polymorphic(&drafter.reifier) : NULL;
    VEC_EACH (function, &module->functions) {
        if (draft_wants(*function, request, options)) {
            advance_to(&drafter, *function);
            const Spec *spec = proposals ? proposals[(*function)->index] : NULL;
            spec = spec ? spec : signature_of(&drafter.reifier, *function);
            VEC_PUSH(findings->arena, &draft.specs,
                     (DraftedSpec){(*function)->span, spec_text(&drafter, spec)});
        }
    }
    return draft;
}

const char *infer_spec_text(const CheckRequest *request, Arena *arena, Atom name, uint32_t arity) {
    Findings unused = {.arena = arena};
    Drafter drafter = drafter_new(request, &unused);
    CoreFunction *function = core_function(drafter.reifier.s->e->module, name, arity);
    if (!function) {
        return NULL;
    }
    advance_to(&drafter, function);
    return spec_text(&drafter, signature_of(&drafter.reifier, function));
}
