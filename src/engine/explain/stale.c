/* Which inline declaration a finding shows to be out of date. Findings that name the same one are
 * reported as one for the whole project; see check/stale.h. */
#include "engine/explain/reporter.h"

/* The named type that lacks the offending atom or tag, though it has others; or NULL. */
static const TypeDefinition *type_lacking_tag(Domain *d, const Verdict *verdict) {
    const Misfit *misfit = &verdict->cause.misfit;
    const Term *name = misfit->expected ? value_term(misfit->expected) : NULL;
    const TypeDefinition *type =
        name && term_is(name, TERM_DECLARED) ? name->head.definition : NULL;
    if (!type || type->nature != NATURE_PLAIN || !verdict->cause.provenance.is_tag) {
        return NULL;
    }
    uint32_t tags = 0;
    EACH_TERM (term, value_expand(d, misfit->expected)) {
        tags += term_leading_atom(term) && term->alone.kinds & value_expand(d, misfit->part)->kinds;
    }
    return tags > 1 && !span_is_side_car(type->span) ? type : NULL;
}

static const char *headline(Reporter *r, const Demand *demand) {
    Arena *arena = r->e->arena;
    switch (demand->complaint) {
    case COMPLAINT_RETURN:
    case COMPLAINT_RETURNED_FUN:
        return text_format(arena, "the spec of %s leaves out results that its code returns",
                           show_name(r, demand->callee));
    case COMPLAINT_CALLBACK_RETURN:
        return text_format(arena,
                           "the callback %s leaves out results that its implementations return",
                           show_name(r, demand->callee));
    case COMPLAINT_FIELD:
    case COMPLAINT_FIELD_FUN:
        return text_format(arena,
                           "the type of field %s of #%s{} leaves out values that it is given",
                           show_atom(r, demand->record->fields[demand->index].name),
                           show_atom(r, demand->record->name));
    default:
        return demand->callee.name
                   ? text_format(arena,
                                 "the spec of %s leaves out arguments that it is called with",
                                 show_name(r, demand->callee))
                   : NULL;
    }
}

/* A likely misspelling is the fault of the code, and not of the declaration. */
void note_stale_declaration(Reporter *r, const Verdict *verdict) {
    Finding *finding = VEC_LAST(&r->reported).finding;
    const Demand *demand = &verdict->seen.demand;
    if (finding->effect != EFFECT_SPEC || finding->code == CODE_BROKEN_ABSTRACTION ||
        finding->help || !demand->declaration.source || span_is_side_car(demand->declaration)) {
        return;
    }
    const TypeDefinition *type = type_lacking_tag(r->d, verdict);
    finding->stale_message =
        type ? text_format(r->e->arena, "the type %s:%s() leaves out values that are used as it",
                           show_atom(r, type->module), show_atom(r, type->name))
             : headline(r, demand);
    if (finding->stale_message) {
        finding->stale = type ? type->span : demand->declaration;
    }
}
