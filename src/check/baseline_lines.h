/* What the reading and writing of a baseline share with its matching. Private to those two. */
#ifndef SOFTCHECK_CHECK_BASELINE_LINES_H
#define SOFTCHECK_CHECK_BASELINE_LINES_H

#include "check/baseline.h"

typedef enum BaselineVersion { BASELINE_BY_MESSAGE = 1, BASELINE_BY_SOURCE } BaselineVersion;

/* The fields are as the file spells them. */
typedef struct BaselineLine {
    const char *file, *function, *code;
    const char *detail; /* the message or the source, by the version */
    uint32_t capacity;  /* 1, or N + 1 for a message that ended "(and N more like it)" */
    uint32_t spent;
} BaselineLine;

struct Baseline {
    Arena *arena;
    const char *path, *folder;
    BaselineVersion version;
    VEC(BaselineLine) lines; /* sorted */
    /* Entries come file by file, so the last answer of baseline_file() is nearly always the next.
     */
    const char *last_file, *last_field;
};

static inline bool baseline_can_accept(const Entry *entry) {
    return entry->severity != SEVERITY_NOTE && !entry->blocks_check;
}

/* How this baseline spells the name of a file. */
const char *baseline_file(Baseline *baseline, const char *file);

/* The line that this baseline would have for an entry, apart from those folded into it. */
BaselineLine baseline_line(Baseline *baseline, const Entry *entry);

#endif
