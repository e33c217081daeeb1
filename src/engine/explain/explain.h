/* The explain room: from verdicts to words, and what an editor shows for a name.
 *
 * It may read every other room, and changes none. It decides nothing: each verdict becomes a
 * finding, or a note of the finding that it is folded into. */
#ifndef SOFTCHECK_ENGINE_EXPLAIN_EXPLAIN_H
#define SOFTCHECK_ENGINE_EXPLAIN_EXPLAIN_H

#include "engine/judge/judge.h"

void explain_verdicts(Engine *e, const Verdicts *verdicts, Findings *findings);

/* See engine_describe(). */
const char *describe_at(Engine *e, uint32_t offset, Span *found);

#endif
