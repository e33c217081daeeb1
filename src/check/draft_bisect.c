#include "check/draft_bisect.h"

typedef VEC(Proposal *) Proposals;

static bool holds(DraftCheck *check, const Entries *entries, Atom key) {
    VEC_EACH (entry, entries) {
        if (finding_key(check, *entry) == key) {
            return true;
        }
    }
    return false;
}

static void keep_first(const Proposals *standing, uint32_t count) {
    for (uint32_t i = 0; i < standing->count; i++) {
        standing->items[i]->is_withdrawn = i >= count;
    }
}

static bool shows_with_first(DraftCheck *check, const Change *change, const Proposals *standing,
                             uint32_t count) {
    keep_first(standing, count);
    Batch batch = draft_check_run(check, change->modules, true);
    keep_first(standing, standing->count);
    bool is_there = change->kind == CHANGE_MERGED && holds(check, &batch.entries, change->finding);
    VEC_EACH (outcome, &batch.outcomes) {
        is_there |=
            change->kind != CHANGE_MERGED && holds(check, &outcome->entries, change->finding);
    }
    return is_there != (change->kind == CHANGE_HIDDEN);
}

/* Specs come last, so that of two proposals which a change needs, it is a spec that goes. */
static Proposals standing_proposals(const Court *court) {
    Proposals standing = {0};
    for (int are_specs = 0; are_specs < 2; are_specs++) {
        VEC_EACH (draft, &court->drafts) {
            VEC_EACH (proposal, &(*draft)->proposals) {
                if (!(*proposal)->is_withdrawn && ((*proposal)->spec != NULL) == are_specs) {
                    VEC_PUSH(court->arena, &standing, *proposal);
                }
            }
        }
    }
    return standing;
}

bool withdraw_cause(DraftCheck *check, const Change *change) {
    Proposals standing = standing_proposals(check->court);
    uint32_t harmless = 0;
    uint32_t harmful = standing.count;
    if (!harmful || !shows_with_first(check, change, &standing, harmful) ||
        shows_with_first(check, change, &standing, harmless)) {
        return false;
    }
    while (harmful - harmless > 1) {
        uint32_t middle = harmless + (harmful - harmless) / 2;
        *(shows_with_first(check, change, &standing, middle) ? &harmful : &harmless) = middle;
    }
    standing.items[harmless]->is_withdrawn = true;
    return true;
}
