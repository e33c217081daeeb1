/* The steps by which a proposal says less. Each takes something away, so they come to an end. */
#include "infer/side_car/proposal.h"
#include "infer/success/portable.h"
#include "infer/success/reify.h"

static bool says_nothing(const Type *type) {
    return type->kind == TYPE_UNKNOWN || type->kind == TYPE_ANY;
}

static bool has_known_parameter(const Spec *spec) {
    bool found = false;
    for (uint32_t i = 0; i < spec->arity; i++) {
        found |= !says_nothing(spec->signatures[0].parameters[i]);
    }
    return found;
}

bool spec_says_nothing(const Spec *spec) {
    return spec->count == 1 && says_nothing(spec->signatures[0].result) &&
           !has_known_parameter(spec);
}

static const Type *next_after(const Type *type, const Type *general) {
    bool is_new = general && !says_nothing(type) && type_digest(general) != type_digest(type);
    return is_new ? general : says_nothing(type) ? type : &unknown_type;
}

/* Each type gives way to the general one, and that to "unknown". NULL if nothing changes. */
static const Spec *with_part_loosened(Arena *arena, const Proposal *proposal, uint32_t part) {
    const Spec *spec = proposal->spec;
    const Signature *general = proposal->general ? proposal->general->signatures : NULL;
    Signature *signature = arena_copy(arena, spec->signatures, sizeof *signature);
    const Type **parameters = NEW_ARRAY(arena, const Type *, spec->arity);
    bool has_changed = false;
    for (uint32_t i = 0; i < spec->arity; i++) {
        parameters[i] = signature->parameters[i];
        if (part == PART_UNSURE || part == PART_FIRST_PARAMETER + i) {
            parameters[i] = next_after(parameters[i], general ? general->parameters[i] : NULL);
        }
        has_changed |= parameters[i] != signature->parameters[i];
    }
    signature->parameters = parameters;
    if (part == PART_RESULT) {
        signature->result = next_after(signature->result, general ? general->result : NULL);
    }
    Spec *looser = arena_copy(arena, spec, sizeof *spec);
    looser->signatures = signature;
    return has_changed || signature->result != spec->signatures[0].result ? looser : NULL;
}

/* A local function loses nothing by having no spec, since the checker follows each call of it. */
static void loosen_spec(Arena *arena, Proposal *proposal, uint32_t part) {
    const Spec *spec = proposal->spec;
    bool is_plain = spec->count == 1 && !spec->signatures[0].variable_count;
    const Spec *looser = is_plain ? with_part_loosened(arena, proposal, part) : proposal->general;
    proposal->is_withdrawn = !looser || proposal->is_local || spec_says_nothing(looser);
    proposal->spec = looser ? looser : spec;
}

/* The request or key keeps its tag and size, so that a misspelt one is still caught. */
static const Type *outline_of(Arena *arena, const Type *type) {
    if (type->kind != TYPE_TUPLE) {
        return type;
    }
    Type *outline = type_copy(arena, type);
    bool is_same = true;
    for (uint32_t i = type->count && type->kids[0]->kind == TYPE_ATOM; i < type->count; i++) {
        is_same &= type->kids[i]->kind == TYPE_UNKNOWN;
        outline->kids[i] = &unknown_type;
    }
    return is_same ? type : outline;
}

static const Type *outline_of_each(Arena *arena, const Type *type) {
    if (type->kind != TYPE_UNION) {
        return outline_of(arena, type);
    }
    Type *all = type_copy(arena, type);
    bool is_same = true;
    for (uint32_t i = 0; i < type->count; i++) {
        all->kids[i] = outline_of(arena, type->kids[i]);
        is_same &= all->kids[i] == type->kids[i];
    }
    return is_same ? type : all;
}

/* Each returns whether it has changed anything. */

static bool loosen_to_outline(Arena *arena, const Type **type) {
    const Type *before = *type;
    *type = outline_of_each(arena, before);
    return *type != before;
}

static bool loosen_value(Arrow *arrow) {
    bool is_known = !says_nothing(arrow->to);
    *arrow = (Arrow){arrow->from, &unknown_type, false};
    return is_known;
}

static bool loosen_all_arrows(Arena *arena, const ProcessDeclaration *process) {
    bool has_changed = false;
    VEC_EACH (arrow, &process->arrows) {
        has_changed |= loosen_value(arrow);
    }
    bool had_values = has_changed;
    VEC_EACH (arrow, &process->arrows) {
        has_changed |= !had_values && loosen_to_outline(arena, &arrow->from);
    }
    return has_changed;
}

static bool loosen_process(Arena *arena, ProcessDeclaration *process, uint32_t part) {
    if (process->type) {
        return process->aspect != ASPECT_STATE && loosen_to_outline(arena, &process->type);
    }
    uint32_t index = (part - PART_FIRST_ARROW) / 2;
    if (part < PART_FIRST_ARROW || index >= process->arrows.count) {
        return loosen_all_arrows(arena, process);
    }
    Arrow *arrow = &process->arrows.items[index];
    return part % 2 ? loosen_value(arrow) : loosen_to_outline(arena, &arrow->from);
}

uint32_t part_of_reply(const Proposal *proposal, Atom request) {
    for (uint32_t i = 0; request && proposal->process && i < proposal->process->arrows.count; i++) {
        const Type *from = proposal->process->arrows.items[i].from;
        const Type *tag = from->kind == TYPE_TUPLE && from->count ? from->kids[0] : from;
        if (tag->kind == TYPE_ATOM && tag->name == request) {
            return PART_FIRST_ARROW + 2 * i + 1;
        }
    }
    return PART_UNSURE;
}

/* A spec that says nothing is kept if it does no harm, since a second run then leaves it alone. */
static void loosen_lines(Proposal *proposal, uint32_t part) {
    uint32_t *form = &proposal->lines->form;
    uint32_t side = part == PART_RESULT ? WITHOUT_RESULT : WITHOUT_ARGUMENTS;
    proposal->is_withdrawn = *form == WITHOUT_EITHER;
    *form = *form & side ? WITHOUT_EITHER : *form | side;
}

void proposal_loosen(Arena *arena, Proposal *proposal, uint32_t part) {
    if (proposal->lines) {
        loosen_lines(proposal, part);
    } else if (part == PART_WHOLE) {
        proposal->is_withdrawn = true;
    } else if (proposal->process) {
        proposal->is_withdrawn = !loosen_process(arena, proposal->process, part);
    } else {
        loosen_spec(arena, proposal, part);
    }
}
