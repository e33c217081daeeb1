/* A draft of `-spec` lines, as proposals.
 *
 * A success typing is true, but a check can still hold it against the code: it rules out a clause
 * that only raises, and an argument on which the function would fail. So it is tried like the draft
 * of a .spec file, and a side that brings a finding becomes `any()`. */
#include "infer/side_car/proposing.h"
#include "interface/setup.h"

#include <string.h>

static Proposal *proposal_of(const Notation *notation, DraftedSpec *lines) {
    const CoreFunction *function = lines->function;
    Spec *heading = NEW(notation->arena, Spec);
    *heading = (Spec){.module = notation->module, .name = function->name, .arity = function->arity};
    Proposal *proposal = NEW(notation->arena, Proposal);
    *proposal = (Proposal){notate_function(notation, function->name, function->arity), heading,
                           .lines = lines, .is_local = !function->is_entry};
    if (function->span.source) {
        proposal->first_line = source_line_number(function->span.source, function->span.start);
        proposal->last_line = source_line_number(function->span.source, function->span.end);
    }
    return proposal;
}

SideCarDraft *spec_lines_propose(const CheckRequest *request, const DraftOptions *options,
                                 Findings *findings, Arena *keep) {
    SideCarDraft *draft = NEW(keep, SideCarDraft);
    draft->module = request->interface->module;
    draft->existing = library_keep_source(request->library, findings->arena, request->file->source);
    draft->is_for_source = true;
    Draft drafted = infer_draft(request, options, findings, keep);
    Notation notation = {keep, request->atoms, draft->module, false};
    VEC_EACH (lines, &drafted.specs) {
        VEC_PUSH(keep, &draft->proposals, proposal_of(&notation, lines));
    }
    if (draft->proposals.count) {
        list_inlets(draft, drafted.specs.items[0].function->module, NULL, notation);
    }
    return draft;
}

static uint32_t count_lines(const char *text) {
    uint32_t count = 0;
    for (; *text; text++) {
        count += *text == '\n';
    }
    return count;
}

void spec_lines_write(Arena *arena, SideCarDraft *draft) {
    Text out = {.arena = arena};
    IntMap *given = intmap_new(arena);
    uint32_t last = 0;
    memset(&draft->passages, 0, sizeof draft->passages); /* the old ones are in an older arena */
    VEC_EACH (each, &draft->proposals) {
        Proposal *proposal = *each;
        if (proposal->is_withdrawn) {
            continue;
        }
        const SpecText *text = &proposal->lines->forms[proposal->lines->form];
        size_t start = out.length;
        spec_text_append(&out, text, given);
        uint32_t first = last + 1;
        last += count_lines(text_string(&out) + start);
        uint32_t own = last + 1 - count_lines(text->spec);
        VEC_PUSH(arena, &draft->passages, (Passage){first, own - 1, proposal, PART_UNSURE, true});
        VEC_PUSH(arena, &draft->passages, (Passage){own, last, proposal, PART_UNSURE, false});
    }
    draft->text = text_string(&out);
}

Draft spec_lines_standing(Arena *arena, const SideCarDraft *draft) {
    Draft standing = {0};
    VEC_EACH (proposal, &draft->proposals) {
        if (!(*proposal)->is_withdrawn) {
            VEC_PUSH(arena, &standing.specs, *(*proposal)->lines);
        }
    }
    return standing;
}
