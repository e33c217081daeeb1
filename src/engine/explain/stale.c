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

/* The declaration that names what a dead clause is given; none if code builds that. */
static Span killing_declaration(const Verdict *verdict) {
    const Cause *cause = &verdict->cause;
    if (verdict->obstacle == DEAD_BY_INLINE_SPEC && !cause->trail.count) {
        return verdict->function->spec->span;
    }
    WaypointKind kind = cause->trail.count ? cause->trail.items[0].kind : WAYPOINT_BUILT;
    return kind == WAYPOINT_SPEC || kind == WAYPOINT_FIELD_TYPE ? cause->trail.items[0].span
                                                                : (Span){0};
}

static void note_broken_declaration(Reporter *r, const Verdict *verdict, Finding *finding) {
    const TypeDefinition *type = type_lacking_tag(r->d, verdict);
    finding->stale = type ? type->span : verdict->seen.demand.declaration;
    finding->stale_message =
        type ? text_format(r->e->arena, "the type %s:%s() leaves out values that are used as it",
                           show_atom(r, type->module), show_atom(r, type->name))
             : headline(r, &verdict->seen.demand);
}

/* A likely misspelling is the fault of the code, and not of the declaration. */
void note_stale_declaration(Reporter *r, const Verdict *verdict) {
    Finding *finding = VEC_LAST(&r->reported).finding;
    if (finding->effect == EFFECT_CRASH || finding->severity == SEVERITY_NOTE ||
        finding->code == CODE_BROKEN_ABSTRACTION || finding->help) {
        return;
    }
    if (finding->effect == EFFECT_DEAD) {
        finding->stale = killing_declaration(verdict);
        finding->stale_message = "this type leaves out values that the code has clauses for";
    } else if (verdict->seen.demand.declaration.source &&
               (verdict->seen.demand.is_advisory || verdict->code != CODE_BAD_ARGUMENT)) {
        note_broken_declaration(r, verdict, finding);
    } else {
        finding->stale = killing_declaration(verdict);
        finding->stale_message = "the code cannot take any value of this type";
    }
    finding->folds_in_pairs = r->e->level->folds_pairs;
    if (!finding->stale_message || span_is_side_car(finding->stale)) {
        finding->stale = (Span){0};
    }
}
