/* Which proposal to loosen for a finding that the drafts have caused.
 *
 * A finding's notes name the declarations that it rests on. Where they name none, the search widens
 * from the finding's own line to the callers of its function. */
#ifndef SOFTCHECK_CHECK_DRAFT_BLAME_H
#define SOFTCHECK_CHECK_DRAFT_BLAME_H

#include "check/batch.h"
#include "infer/side_car/proposal.h"

typedef struct Suspect {
    Proposal *proposal;
    uint32_t part;
    bool is_by_name; /* the finding points only at a type that it names */
} Suspect;

typedef VEC(Suspect) Suspects;

typedef struct Court {
    Arena *arena;
    AtomTable *atoms;
    SideCarDrafts drafts;
    IntMap *by_path;       /* of a module's code, and of its .spec */
    IntMap *by_module;     /* the first that has the name */
    IntMap *by_subject;    /* the proposals of those */
    uint32_t hearing;      /* the number of the check whose findings are being judged, from 1 */
    VEC(Suspects) lineups; /* for each of those findings: loosening any one may do */
} Court;

/* The results of `drafted` are SideCarDrafts. */
Court court_new(const Batch *drafted);
/* NULL if there is none. */
SideCarDraft *court_draft_for(const Court *court, const char *path);

/* Finds the suspects for a finding. `path` is that of the module whose check gave it. False if
 * there are none. */
bool court_hear(Court *court, const char *path, const Entry *finding);
/* The same for a finding that the drafts have hidden. Only proposals near it are suspected. */
bool court_hear_hidden(Court *court, const char *path, const Entry *finding);
/* Loosens a suspect of each finding heard, preferring those that are behind the most. */
void court_decide(Court *court);

#endif
