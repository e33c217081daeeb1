/* The draft of a .spec file, as a list of proposals that can still be loosened.
 *
 * A flow says what the code does, but only the checker can say whether it accepts that as a
 * declaration. So a draft is kept as types until it has been tried. A proposal that leads to a
 * finding gives up some of its detail, or is withdrawn, and the text is then written afresh.
 *
 *     specs.c      the proposals for functions
 *     processes.c  those for messages, requests, states, tables and the dictionary
 *     inlets.c     where each function gets values that they describe
 *     loosen.c     the steps by which one says less
 *     naming.c     names for the types that repeat
 *     pids.c       the types of pids
 *     text.c       the text, and which of its lines belong to which proposal
 *     spec_lines.c a draft of `-spec` lines in the same form, so that it can be tried too */
#ifndef SOFTCHECK_INFER_SIDE_CAR_PROPOSAL_H
#define SOFTCHECK_INFER_SIDE_CAR_PROPOSAL_H

#include "engine/program/program.h"
#include "infer/flow/ledger.h"
#include "infer/infer.h"

/* A spec has these parts, with each parameter after the first. In a process declaration, the sides
 * of the arrows count from PART_FIRST_ARROW. PART_UNSURE is for when it is not known which part is
 * at fault, and PART_WHOLE for when no looser form would do. */
enum {
    PART_UNSURE,
    PART_RESULT,
    PART_FIRST_PARAMETER,
    PART_FIRST_ARROW = 2,
    PART_WHOLE = UINT16_MAX
};

typedef struct Proposal {
    const char *subject; /* `price/1`, `+state` */
    /* A function has a spec. Its general one does not depend on who calls it; it may be NULL. */
    const Spec *spec, *general;
    const char *const *parameter_names; /* each may be NULL */
    uint32_t first_line, last_line;     /* of its code */
    ProcessDeclaration *process;
    DraftedSpec *lines; /* if it is a `-spec` line. `spec` then only has the name and the arity */
    bool is_local;      /* a function that is not exported */
    bool is_repeated;   /* the .spec has one already, so this is only for show */
    bool is_withdrawn;
} Proposal;

/* A type that has a name whether or not it repeats: it is recursive, a record's, or an inbox's. */
typedef struct NamedType {
    const TypeDefinition *definition;
    const Type *body;
    Atom inbox;                      /* the label of the pids that take it, or NO_ATOM */
    VEC(const Proposal *) mailboxes; /* that declare it */
    bool is_public;
} NamedType;

/* A place where values that a declaration may describe come into a function. */
typedef struct Inlet {
    uint32_t line;        /* 0 for what a callback is given */
    const char *function; /* as a finding names it */
    Atom module;          /* of the declaration; NO_ATOM if that may be any */
    const char *subject;  /* of the declaration; a function's if it is a call */
    Atom request;         /* the tag of a request whose reply comes in, or NO_ATOM */
} Inlet;

/* Some lines of the text, and a proposal that they are a part of or a name for. */
typedef struct Passage {
    uint32_t first_line, last_line;
    Proposal *proposal;
    uint32_t part; /* if it is a name */
    bool is_name;
} Passage;

typedef struct SideCarDraft {
    Atom module;
    const char *path;
    const Source *existing; /* what the draft is added to; NULL for a new file */
    bool is_for_source;     /* it is of `-spec` lines, and `path` is the module's own */
    VEC(Proposal *) proposals;
    VEC(NamedType) types;
    VEC(Atom) taken_names; /* of the types that the module declares */
    VEC(Inlet) inlets;
    /* Set by side_cars_write. Lines are counted from the start of `text`. */
    const char *text;
    VEC(Passage) passages;
} SideCarDraft;

typedef VEC(SideCarDraft *) SideCarDrafts;

/* specs.c. Both work in the arena of the findings, and make their result in `keep`. */

/* What the module has to tell the others, given what they have told it. */
Testimony side_car_testify(const CheckRequest *request, const Ledger *ledger, Findings *findings,
                           Arena *keep);
/* `existing` is the module's .spec, or NULL. Adds to the findings what the compiler would refuse.
 */
SideCarDraft *side_car_propose(const CheckRequest *request, const Source *existing,
                               const Ledger *ledger, const DraftOptions *options,
                               Findings *findings, Arena *keep);

/* spec_lines.c */

/* As infer_draft(). The draft's `existing` is the module's source. */
SideCarDraft *spec_lines_propose(const CheckRequest *request, const DraftOptions *options,
                                 Findings *findings, Arena *keep);
/* Sets the text, which is for the end of the source, where it moves no line. */
void spec_lines_write(Arena *arena, SideCarDraft *draft);
/* The specs that have not been withdrawn. */
Draft spec_lines_standing(Arena *arena, const SideCarDraft *draft);

/* loosen.c */

/* Takes one step. A proposal that would have nothing left to say is withdrawn. */
void proposal_loosen(Arena *arena, Proposal *proposal, uint32_t part);
/* The part that holds the reply to a request with this tag; PART_UNSURE if there is none. */
uint32_t part_of_reply(const Proposal *proposal, Atom request);
bool spec_says_nothing(const Spec *spec);

/* text.c */

/* Starts each line that lists withdrawn proposals. A later run leaves those alone. */
#define NO_DRAFT_MARK "%% No draft:"

/* Sets the text of each draft, which is "" if it has nothing to add. They are written together,
 * since one may name another's types. `is_for_show` gives whole files, with what is repeated. */
void side_cars_write(Arena *arena, AtomTable *atoms, const SideCarDrafts *drafts, bool is_for_show);
/* Which part of its proposal a place in the text belongs to. */
uint32_t passage_part(const SideCarDraft *draft, const Passage *passage, Position at);

#endif
