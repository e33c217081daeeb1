#include "check/draft_blame.h"

#include <string.h>

/* After this many hearings every suspect is withdrawn at once, as each hearing is a check. */
enum { PATIENT_HEARINGS = 12 };
/* So many can be tried one at a time. */
enum { FEW_SUSPECTS = 4 };
/* In calls that are followed. */
enum { DEEPEST_SEARCH = 4 };

typedef struct Case {
    Court *court;
    const Entry *finding;
    const SideCarDraft *home; /* of the module with the finding; NULL if it has none */
    const char *function;     /* that the finding is in, or "" */
    Arena arena;
    Suspects suspects;
    IntMap *visited; /* by function: the last search that has been there */
    uint32_t search;
} Case;

static Atom atom_for(const Court *court, const char *text) {
    return atom_of(court->atoms, court->arena, text);
}

static uint64_t subject_key(const Court *court, Atom module, const char *subject) {
    return intmap_pair(module, atom_for(court, subject));
}

/* A table goes by its name alone. */
static void index_proposals(Court *court, const SideCarDraft *draft) {
    VEC_EACH (each, &draft->proposals) {
        bool is_table = (*each)->process && (*each)->process->aspect == ASPECT_ETS;
        intmap_put_pointer(court->by_subject,
                           subject_key(court, is_table ? NO_ATOM : draft->module, (*each)->subject),
                           *each);
    }
}

Court court_new(const Batch *drafted) {
    Arena *arena = drafted->plan->survey->arena;
    Court court = {arena, drafted->plan->survey->atoms, .by_path = intmap_new(arena),
                   .by_module = intmap_new(arena), .by_subject = intmap_new(arena)};
    VEC_EACH (outcome, &drafted->outcomes) {
        SideCarDraft *draft = outcome->is_finished ? outcome->result : NULL;
        if (!draft) {
            continue;
        }
        VEC_PUSH(arena, &court.drafts, draft);
        intmap_put_pointer(court.by_path, atom_for(&court, target_path(outcome->target)), draft);
        intmap_put_pointer(court.by_path, atom_for(&court, draft->path), draft);
        if (!intmap_get(court.by_module, draft->module)) {
            intmap_put_pointer(court.by_module, draft->module, draft);
            index_proposals(&court, draft);
        }
    }
    return court;
}

SideCarDraft *court_draft_for(const Court *court, const char *path) {
    return path ? intmap_get_pointer(court->by_path, atom_for(court, path)) : NULL;
}

/* Suspects */

static void suspect(Case *c, Proposal *proposal, uint32_t part, bool is_by_name) {
    if (proposal && !proposal->is_repeated && !proposal->is_withdrawn) {
        VEC_PUSH(&c->arena, &c->suspects, (Suspect){proposal, part, is_by_name});
    }
}

static void suspect_at(Case *c, const Location *location) {
    const SideCarDraft *draft = court_draft_for(c->court, location->file);
    if (!draft || strcmp(location->file, draft->path) != 0) {
        return;
    }
    Position at = location->start;
    at.line -= draft->existing ? draft->existing->line_count : 0;
    VEC_EACH (passage, &draft->passages) {
        if (at.line >= passage->first_line && at.line <= passage->last_line) {
            suspect(c, passage->proposal, passage_part(draft, passage, at), passage->is_name);
        }
    }
}

/* NULL if there is none that stands. */
static Proposal *proposal_for(const Case *c, Atom module, const char *subject) {
    Proposal *found =
        intmap_get_pointer(c->court->by_subject, subject_key(c->court, module, subject));
    return found && !found->is_withdrawn && !found->is_repeated ? found : NULL;
}

static bool is_in_function(const Case *c, const char *function) {
    return strcmp(c->function, function) == 0;
}

static bool is_near(const Case *c, const Proposal *proposal) {
    bool found = proposal->process || is_in_function(c, proposal->subject);
    for (uint32_t i = 0; !found && c->home && i < c->home->inlets.count; i++) {
        const Inlet *inlet = &c->home->inlets.items[i];
        found =
            is_in_function(c, inlet->function) && strcmp(inlet->subject, proposal->subject) == 0;
    }
    return found;
}

static void keep_if(Case *c, bool (*is_kept)(const Case *c, const Suspect *suspect)) {
    Suspects kept = {0};
    VEC_EACH (each, &c->suspects) {
        if (is_kept(c, each)) {
            VEC_PUSH(&c->arena, &kept, *each);
        }
    }
    c->suspects = kept.count ? kept : c->suspects;
}

static bool is_likely(const Case *c, const Suspect *suspect) {
    return !suspect->is_by_name || is_near(c, suspect->proposal);
}

static bool is_local(const Case *c, const Suspect *suspect) {
    (void)c;
    return suspect->proposal->is_local;
}

static bool is_function(const Case *c, const Suspect *suspect) {
    (void)c;
    return suspect->proposal->spec != NULL;
}

/* The searches, from the narrowest to the widest */

/* A note may point at a whole +call. The request that the function makes then says which part. */
static uint32_t reply_in_use(const Case *c, const Proposal *proposal) {
    VEC_EACH (inlet, &c->home->inlets) {
        if (inlet->request && is_in_function(c, inlet->function)) {
            return part_of_reply(proposal, inlet->request);
        }
    }
    return PART_UNSURE;
}

static void search_notes(Case *c) {
    suspect_at(c, &c->finding->location);
    VEC_EACH (note, &c->finding->notes) {
        suspect_at(c, &note->location);
    }
    keep_if(c, is_likely);
    VEC_EACH (each, &c->suspects) {
        each->part =
            each->part == PART_UNSURE && c->home ? reply_in_use(c, each->proposal) : each->part;
    }
}

static bool is_first_visit(Case *c, Atom module, const char *function) {
    uint64_t key = subject_key(c->court, module, function);
    bool is_first = intmap_get(c->visited, key) != c->search;
    intmap_put(c->visited, key, c->search);
    return is_first;
}

/* Where a callee has no proposal, the checker follows it, and so does this. */
static void suspect_inlet(Case *c, const Inlet *inlet, uint32_t depth) {
    Proposal *proposal = proposal_for(c, inlet->module, inlet->subject);
    const SideCarDraft *callee = intmap_get_pointer(c->court->by_module, inlet->module);
    if (proposal) {
        suspect(c, proposal, proposal->spec ? PART_RESULT : part_of_reply(proposal, inlet->request),
                false);
    } else if (callee && depth < DEEPEST_SEARCH &&
               is_first_visit(c, inlet->module, inlet->subject)) {
        VEC_EACH (inner, &callee->inlets) {
            if (strcmp(inner->function, inlet->subject) == 0) {
                suspect_inlet(c, inner, depth + 1);
            }
        }
    }
}

static void suspect_inlets(Case *c, const char *function, uint32_t first_line, uint32_t last_line) {
    VEC_EACH (inlet, &c->home->inlets) {
        if (inlet->line >= first_line && inlet->line <= last_line &&
            strcmp(inlet->function, function) == 0) {
            suspect_inlet(c, inlet, 0);
        }
    }
}

/* In a function with a side-car spec, every doubt is reported, wherever it comes from. */
static void search_own_spec(Case *c) {
    if (c->finding->severity == SEVERITY_WARNING && c->finding->notes.count) {
        suspect(c, proposal_for(c, c->home->module, c->function), PART_WHOLE, false);
    }
}

/* A note may point into code that the value comes from. */
static void search_lines(Case *c) {
    const Entry *finding = c->finding;
    uint32_t line = finding->location.start.line;
    suspect_inlets(c, c->function, line, line);
    VEC_EACH (note, &finding->notes) {
        if (court_draft_for(c->court, note->location.file) == c->home) {
            suspect_inlets(c, c->function, note->location.start.line, note->location.start.line);
        }
    }
}

/* The specs of the functions that the finding's trail went through. */
static void search_noted_lines(Case *c) {
    VEC_EACH (note, &c->finding->notes) {
        const SideCarDraft *draft = court_draft_for(c->court, note->location.file);
        uint32_t line = note->location.start.line;
        for (uint32_t i = 0; draft && i < draft->proposals.count; i++) {
            Proposal *proposal = draft->proposals.items[i];
            if (line >= proposal->first_line && line <= proposal->last_line) {
                suspect(c, proposal, PART_WHOLE, false);
            }
        }
    }
}

/* The nearest specs and callbacks through which the function's arguments come. */
static void suspect_arguments(Case *c, const char *function, bool looks_at_callers) {
    Proposal *own = proposal_for(c, c->home->module, function);
    if (own) {
        suspect(c, own->spec->arity ? own : NULL, PART_UNSURE, false);
        return;
    }
    if (!is_first_visit(c, NO_ATOM, function)) {
        return;
    }
    suspect_inlets(c, function, 0, 0);
    VEC_EACH (call, &c->home->inlets) {
        if (call->module == c->home->module && strcmp(call->subject, function) == 0) {
            suspect_inlets(c, call->function, 1, looks_at_callers ? call->line : 0);
            suspect_arguments(c, call->function, looks_at_callers);
        }
    }
}

static void search_arguments(Case *c) {
    suspect_arguments(c, c->function, false);
}

static void search_function(Case *c) {
    suspect_inlets(c, c->function, 1, c->finding->location.end.line);
}

static void search_callers(Case *c) {
    suspect_arguments(c, c->function, true);
}

static void add_lineup(Court *court, const Suspect *suspects, uint32_t count) {
    Suspects lineup = {arena_copy(court->arena, suspects, count * sizeof *suspects), count, count};
    VEC_PUSH(court->arena, &court->lineups, lineup);
}

typedef void Search(Case *c);

static void open_case(Case *c, Court *court, const char *path, const Entry *finding) {
    *c = (Case){court, finding, court_draft_for(court, path),
                finding->function ? finding->function : "",
                .arena = {.escape = court->arena->escape}};
    c->visited = intmap_new(&c->arena);
}

/* `searches` ends with NULL. */
static void search_until_found(Case *c, Search *const *searches) {
    for (; c->home && !c->suspects.count && *searches; searches++) {
        c->search++;
        (*searches)(c);
    }
}

/* Where a wide search cannot tell many suspects apart, all of them are loosened. */
static bool close_case(Case *c, bool is_precise) {
    bool is_patient = c->court->hearing <= PATIENT_HEARINGS;
    keep_if(c, is_function);
    if (is_patient) {
        keep_if(c, is_local);
    }
    uint32_t count = c->suspects.count;
    bool is_one_lineup = count && is_patient && (is_precise || count <= FEW_SUSPECTS);
    for (uint32_t i = 0; i < (is_one_lineup ? 1 : count); i++) {
        add_lineup(c->court, &c->suspects.items[i], is_one_lineup ? count : 1);
    }
    arena_free(&c->arena);
    return count > 0;
}

bool court_hear(Court *court, const char *path, const Entry *finding) {
    static Search *const searches[] = {search_own_spec, search_lines,   search_arguments,
                                       search_function, search_callers, NULL};
    Case c;
    open_case(&c, court, path, finding);
    search_notes(&c);
    bool is_precise = c.suspects.count > 0;
    search_until_found(&c, searches);
    return close_case(&c, is_precise);
}

/* A looser spec would hide as much, so the suspect has to go. */
bool court_hear_hidden(Court *court, const char *path, const Entry *finding) {
    static Search *const searches[] = {search_noted_lines, search_lines, search_arguments,
                                       search_function, NULL};
    Case c;
    open_case(&c, court, path, finding);
    search_until_found(&c, searches);
    VEC_EACH (each, &c.suspects) {
        each->part = PART_WHOLE;
    }
    return close_case(&c, false);
}

/* Deciding */

static uint64_t key_of(const Suspect *suspect) {
    return (uintptr_t)suspect->proposal ^ (uint64_t)suspect->part << 48;
}

/* NULL if one of them has been loosened in this hearing, which may be enough. */
static const Suspect *chosen(const Suspects *lineup, const IntMap *votes, const IntMap *done) {
    const Suspect *best = lineup->items;
    VEC_EACH (each, lineup) {
        if (each->proposal->is_withdrawn || intmap_get(done, key_of(each))) {
            return NULL;
        }
        best = intmap_get(votes, key_of(each)) > intmap_get(votes, key_of(best)) ? each : best;
    }
    return best;
}

void court_decide(Court *court) {
    IntMap *votes = intmap_new(court->arena);
    IntMap *done = intmap_new(court->arena);
    VEC_EACH (lineup, &court->lineups) {
        VEC_EACH (each, lineup) {
            intmap_put(votes, key_of(each), intmap_get(votes, key_of(each)) + 1);
        }
    }
    VEC_EACH (lineup, &court->lineups) {
        const Suspect *suspect = chosen(lineup, votes, done);
        if (suspect) {
            Proposal *proposal = suspect->proposal;
            intmap_put(done, key_of(suspect), true);
            proposal_loosen(court->arena, proposal, suspect->part);
            proposal->is_withdrawn |= court->hearing > PATIENT_HEARINGS;
        }
    }
    court->lineups.count = 0;
}
