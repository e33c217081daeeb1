/* Mending: making every edit that the findings offer, and that does no harm.
 *
 * Edits are made in a patch, and the project is checked again, until no finding offers another: a
 * wider result may show that a caller's spec is stale too. If some module has then come to harm
 * (see trial.h), the revision to blame is found by bisection and vetoed, and the attempt starts
 * over. Each attempt vetoes a revision, so one comes through, and is settled.
 *
 * A veto may have been due to a revision that was dropped later. So all this is repeated, with the
 * vetoes forgotten, until a pass settles nothing. That last pass is what a second run would do,
 * which is why a second run changes nothing. */
#ifndef SOFTCHECK_CHECK_MEND_H
#define SOFTCHECK_CHECK_MEND_H

#include "check/trial.h"

/* A finding that remains, at its place in the mended file. */
typedef struct Leftover {
    const Sighting *sighting;
    const char *reason; /* NULL if it keeps code from being checked */
} Leftover;

typedef VEC(Leftover) Leftovers;

/* Settles the revisions of trials->patch. Returns the named modules' findings that have the effect
 * `spec` or block the check, in order. */
Leftovers mend(Trials *trials);

#endif
