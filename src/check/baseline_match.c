/* Which findings a baseline accepts.
 *
 * Each finding claims a line about its file. The rules go from the closest likeness to the loosest,
 * and every claim tries one rule before any tries the next. So a loose match never takes the line
 * that another finding matches exactly, and what is left over is the finding that is really new. */
#include "check/baseline_lines.h"

#include <string.h>

typedef struct Claim {
    BaselineLine wanted;
    uint32_t entry; /* its index in the batch */
    bool is_granted;
} Claim;

typedef VEC(Claim) Claims;

/* Rules */

typedef bool Rule(const BaselineLine *line, const BaselineLine *wanted);

static bool is_same_kind(const BaselineLine *line, const BaselineLine *wanted) {
    return strcmp(line->function, wanted->function) == 0 && strcmp(line->code, wanted->code) == 0;
}

static bool is_identical(const BaselineLine *line, const BaselineLine *wanted) {
    return is_same_kind(line, wanted) && strcmp(line->detail, wanted->detail) == 0;
}

/* A formatter may change the spaces and where lines break, and only the first line is known. */
static bool is_reformatted(const BaselineLine *line, const BaselineLine *wanted) {
    if (!is_same_kind(line, wanted)) {
        return false;
    }
    for (const char *a = line->detail, *b = wanted->detail;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (strcmp(a, ENTRY_SOURCE_GOES_ON) == 0 || strcmp(b, ENTRY_SOURCE_GOES_ON) == 0) {
            return true;
        }
        if (*a != *b || !*a) {
            return *a == *b;
        }
    }
}

static bool is_reworded(const BaselineLine *line, const BaselineLine *wanted) {
    return line->capacity == 1 && is_same_kind(line, wanted);
}

/* A line of version 1 names only the first of a folded group. The others may be in any function,
 * and usually have the same code. */
static bool may_be_in_group(const BaselineLine *line, const BaselineLine *wanted) {
    (void)wanted;
    return line->capacity > 1;
}

static bool is_like_group(const BaselineLine *line, const BaselineLine *wanted) {
    return may_be_in_group(line, wanted) && strcmp(line->code, wanted->code) == 0;
}

static Rule *const *rules_for(BaselineVersion version) {
    static Rule *const by_message[] = {is_identical,  is_reworded,     is_same_kind,
                                       is_like_group, may_be_in_group, NULL};
    static Rule *const by_source[] = {is_identical, is_reformatted, NULL};
    return version == BASELINE_BY_MESSAGE ? by_message : by_source;
}

/* Claims */

typedef struct FileLines {
    BaselineLine *items;
    uint32_t count;
} FileLines;

/* How many lines sort before the file or, with `counts_equal`, no later than it. */
static uint32_t count_before(const Baseline *baseline, const char *file, bool counts_equal) {
    uint32_t low = 0;
    for (uint32_t high = baseline->lines.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        int order = strcmp(baseline->lines.items[middle].file, file);
        if (order < 0 || (order == 0 && counts_equal)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static FileLines lines_about(const Baseline *baseline, const char *file) {
    uint32_t start = count_before(baseline, file, false);
    uint32_t count = count_before(baseline, file, true) - start;
    return (FileLines){count ? &baseline->lines.items[start] : NULL, count};
}

static bool spend_line(const Baseline *baseline, Rule *rule, const BaselineLine *wanted) {
    FileLines lines = lines_about(baseline, wanted->file);
    VEC_EACH (line, &lines) {
        if (line->spent < line->capacity && rule(line, wanted)) {
            line->spent++;
            return true;
        }
    }
    return false;
}

static Claims claims_of(Baseline *baseline, const Entries *entries) {
    Claims claims = {0};
    for (uint32_t i = 0; i < entries->count; i++) {
        const Entry *entry = entries->items[i];
        if (baseline_can_accept(entry)) {
            VEC_PUSH(baseline->arena, &claims, (Claim){baseline_line(baseline, entry), i, false});
            VEC_EACH (like, &entry->folded) {
                VEC_PUSH(baseline->arena, &claims,
                         (Claim){baseline_line(baseline, *like), i, false});
            }
        }
    }
    return claims;
}

/* For each entry, whether it or a finding folded into it matched no line of the baseline. */
static const bool *find_refused(Baseline *baseline, const Entries *entries) {
    Claims claims = claims_of(baseline, entries);
    for (Rule *const *rule = rules_for(baseline->version); *rule; rule++) {
        VEC_EACH (claim, &claims) {
            claim->is_granted = claim->is_granted || spend_line(baseline, *rule, &claim->wanted);
        }
    }
    bool *refused = NEW_ARRAY(baseline->arena, bool, entries->count);
    VEC_EACH (claim, &claims) {
        refused[claim->entry] |= !claim->is_granted;
    }
    return refused;
}

/* Version 1 was written when the default level was `possible`. Below that, a line that matches
 * nothing may well be true still. */
static uint32_t count_fixed(Baseline *baseline, const Target *target) {
    if (baseline->version == BASELINE_BY_MESSAGE && target->application->level < LEVEL_POSSIBLE) {
        return 0;
    }
    FileLines lines = lines_about(baseline, baseline_file(baseline, target_path(target)));
    uint32_t count = 0;
    VEC_EACH (line, &lines) {
        count += !line->spent;
    }
    return count;
}

BaselineCounts baseline_apply(Baseline *baseline, Batch *batch) {
    Entries *entries = &batch->entries;
    const bool *refused = find_refused(baseline, entries);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < entries->count; i++) {
        if (refused[i] || !baseline_can_accept(entries->items[i])) {
            entries->items[kept++] = entries->items[i];
        }
    }
    BaselineCounts counts = {.accepted = entries->count - kept};
    entries->count = kept;
    VEC_EACH (outcome, &batch->outcomes) {
        counts.fixed += count_fixed(baseline, outcome->target);
    }
    return counts;
}
