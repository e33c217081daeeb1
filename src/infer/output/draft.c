/* A draft of `-spec` lines, and what it shares with that of a .spec file. */
#include "infer/output/draft.h"

#include "infer/output/notation.h"
#include "infer/polymorphic/polymorphic.h"
#include "infer/success/portable.h"
#include "value/gen.h"

enum { LARGEST_DEFINITION = 400 };

typedef struct Definition {
    const Type *body;
    const char *text;
    const SpecText *last_user;
} Definition;

typedef struct Drafter {
    Reifier reifier;
    Notation notation;
    IntMap *records; /* those declared so far */
    IntMap *defined; /* by name: the Definition of each recursive type so far */
    uint32_t next_form;
} Drafter;

/* An integer that a macro gives, and that is the number of its own line, is taken for ?LINE. */
static void note_line_number(const Core *node, void *lines) {
    if (node->kind == CORE_INTEGER && node->flags & CORE_FROM_MACRO && node->span.source &&
        node->integer >= source_line_number(node->span.source, node->span.start) &&
        node->integer <= source_line_number(node->span.source, node->span.end)) {
        intmap_put(lines, (uint64_t)node->integer, true);
    }
}

static const IntMap *line_numbers_in(Arena *arena, const CoreModule *module) {
    IntMap *lines = intmap_new(arena);
    VEC_EACH (function, &module->functions) {
        core_visit((*function)->body, note_line_number, lines);
    }
    return lines;
}

static Drafter drafter_new(const CheckRequest *request, Findings *findings, Arena *keep) {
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
    Reifier reifier = {s, FOR_SOURCE, .records = records,
                       .line_numbers = line_numbers_in(arena, module)};
    return (Drafter){
        reifier, {keep, request->atoms, module->name, false}, records, intmap_new(arena), 0};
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

static Definition *definition_for(Drafter *drafter, const TypeDefinition *type) {
    Definition *definition = intmap_get_pointer(drafter->defined, type->name);
    if (!definition) {
        definition = NEW(drafter->reifier.s->d->arena, Definition);
        definition->body = draft_body(&drafter->reifier, type);
        definition->text =
            notate_definition(&drafter->notation, type->name, definition->body, false);
        intmap_put_pointer(drafter->defined, type->name, definition);
    }
    return definition;
}

static void define_types_in(Drafter *drafter, const Type *type, SpecText *out) {
    bool is_inferred =
        type->kind == TYPE_NAMED && type->definition && definition_is_inferred(type->definition);
    Definition *definition = is_inferred ? definition_for(drafter, type->definition) : NULL;
    if (definition && definition->last_user != out) {
        definition->last_user = out;
        define_types_in(drafter, definition->body, out);
        VEC_PUSH(drafter->notation.arena, &out->definitions, definition->text);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        define_types_in(drafter, type->kids[i], out);
    }
}

static const SpecText *spec_text(Drafter *drafter, const Spec *spec) {
    SpecText *out = NEW(drafter->reifier.s->d->arena, SpecText);
    for (uint32_t k = 0; k < spec->count; k++) {
        for (uint32_t i = 0; i < spec->arity; i++) {
            define_types_in(drafter, spec->signatures[k].parameters[i], out);
        }
        define_types_in(drafter, spec->signatures[k].result, out);
    }
    out->spec = notate_spec(&drafter->notation, spec);
    return out;
}

void spec_text_append(Text *out, const SpecText *text, IntMap *given) {
    VEC_EACH (definition, &text->definitions) {
        text_append(out, intmap_get(given, (uintptr_t)*definition) ? "" : *definition);
        intmap_put(given, (uintptr_t)*definition, true);
    }
    text_append(out, text->spec);
}

/* They start from the general typing, whose result holds whatever the arguments are. */
static void add_looser_forms(Drafter *drafter, const CoreFunction *function, DraftedSpec *drafted) {
    Reifier *r = &drafter->reifier;
    const Summary *summary = summary_of(r->s, function);
    Typing typing = {summary->domain.value, summary->general_result};
    if (!typing.row->count || !typing.result) {
        typing = (Typing){unknown_row(r->s->d, function, r->s->d->dynamic), r->s->d->dynamic};
    }
    Spec spec = *spec_of_typing(r, function, typing);
    Signature whole = spec.signatures[0];
    Signature *looser = NEW(r->s->d->arena, Signature);
    spec.signatures = looser;
    const Type **anything = NEW_ARRAY(r->s->d->arena, const Type *, spec.arity);
    for (uint32_t i = 0; i < spec.arity; i++) {
        anything[i] = &unknown_type;
    }
    for (uint32_t form = 1; form < SPEC_FORMS; form++) {
        *looser =
            (Signature){form & WITHOUT_ARGUMENTS ? anything : whole.parameters,
                        form & WITHOUT_RESULT ? &unknown_type : whole.result, .span = whole.span};
        drafted->forms[form] = *spec_text(drafter, &spec);
    }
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

Draft infer_draft(const CheckRequest *request, const DraftOptions *options, Findings *findings,
                  Arena *keep) {
    Drafter drafter = drafter_new(request, findings, keep);
    const CoreModule *module = drafter.reifier.s->e->module;
    Draft draft = {0};
    drafter.reifier.is_to_last = options->only_missing;
    const Spec **proposals = options->is_polymorphic ? draft_polymorphic(&drafter.reifier) : NULL;
    VEC_EACH (function, &module->functions) {
        if (!draft_wants(*function, request, options)) {
            continue;
        }
        advance_to(&drafter, *function);
        const Spec *spec = proposals ? proposals[(*function)->index] : NULL;
        spec = spec ? spec : signature_of(&drafter.reifier, *function);
        DraftedSpec drafted = {*function, (*function)->span.start, {*spec_text(&drafter, spec)}, 0};
        if (options->only_missing) {
            add_looser_forms(&drafter, *function, &drafted);
        }
        VEC_PUSH(keep, &draft.specs, drafted);
    }
    return draft;
}

const char *infer_spec_text(const CheckRequest *request, Arena *arena, Atom name, uint32_t arity) {
    Findings unused = {.arena = arena};
    Drafter drafter = drafter_new(request, &unused, arena);
    CoreFunction *function = core_function(drafter.reifier.s->e->module, name, arity);
    if (!function) {
        return NULL;
    }
    advance_to(&drafter, function);
    drafter.reifier.is_to_last = true;
    Text out = {.arena = arena};
    spec_text_append(&out, spec_text(&drafter, signature_of(&drafter.reifier, function)),
                     intmap_new(arena));
    return text_string(&out);
}
