/* The words for what is wrong in process code. No other room includes this. */
#ifndef SOFTCHECK_ENGINE_EXPLAIN_PROCESSES_H
#define SOFTCHECK_ENGINE_EXPLAIN_PROCESSES_H

#include "engine/explain/reporter.h"

/* The headline of a verdict that has a topic, with `value` as the offender. Sets *note to the words
 * for its demand's declaration. */
const char *word_topic(Reporter *r, const Verdict *verdict, const char *value, const char **note);
void word_lapse(Reporter *r, const Verdict *verdict);
void word_unhandled(Reporter *r, const Verdict *verdict);

#endif
