/* What each finding means. The words are those of doc/findings.md, which is compiled in. */
#ifndef SOFTCHECK_REPORT_EXPLANATION_H
#define SOFTCHECK_REPORT_EXPLANATION_H

#include "base/finding.h"

typedef struct Explanation {
    const char *summary;     /* the first line of the code's section */
    const char *description; /* the summary and the paragraph after it, on one line */
    const char *text;        /* the whole section, with its examples indented */
} Explanation;

Explanation explanation_of(Arena *arena, FindingCode code);

#endif
