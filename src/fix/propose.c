/* From a module's findings to their edits. Each finding gets its remedy alone. Those that change
 * the same place are then written as one, so that `{error, a}` and `{error, b}` come out as
 * `{error, a | b}`. */
#include "fix/proposing.h"

#include <string.h>

enum { MOST_IN_HELP = 3, MOST_FINDINGS = 1000, STEPS_FOR_EACH = 200000 };

typedef struct Patient {
    Finding *finding;
    Remedy remedy;
} Patient;

typedef VEC(Patient) Patients;
typedef VEC(Finding *) FindingList;

/* Overloads that differ in other arguments repeat the type of this one, and should go on doing so.
 */
static bool are_alike(Proposer *p, const Remedy *one, const Remedy *other) {
    const Site *first = &one->changes.items->site;
    const Site *second = &other->changes.items->site;
    return !first->depth && !second->depth && other->changes.count == 1 &&
           site_is_written_out(first) && site_is_written_out(second) &&
           strcmp(span_text(p->arena, first->span), span_text(p->arena, second->span)) == 0;
}

/* With overloads, the value was meant for the one that it is nearest to, if any is. */
static Remedy find_widening(Proposer *p) {
    const Drift *drift = p->drift;
    Sites sites = sites_of_drift(p, drift);
    Remedy best = NO_REMEDY;
    bool is_tie = false;
    VEC_EACH (site, &sites) {
        p->root = site;
        Remedy remedy = widen(p, site, drift->value);
        if (!remedy.changes.count || !remedy.is_found) {
            continue;
        }
        if (!best.is_found || remedy.cost < best.cost) {
            best = remedy;
            is_tie = false;
        } else if (remedy.cost == best.cost && are_alike(p, &best, &remedy)) {
            best = remedy_both(p, best, remedy);
            best.cost = remedy.cost;
        } else if (remedy.cost == best.cost) {
            is_tie |=
                !span_is_same(remedy.changes.items[0].site.span, best.changes.items[0].site.span);
        }
    }
    const char *doubt =
        is_tie ? "it is not evident which overload is meant" : doubt_remedy(p, &best);
    p->obstacle = doubt ? doubt : p->obstacle;
    return doubt ? NO_REMEDY : best;
}

static Remedy find_remedy(Proposer *p, const Finding *finding) {
    p->drift = finding->drift;
    p->at = finding->span;
    p->visits = 0;
    p->obstacle = finding->why_no_edit;
    p->d->step_limit = p->d->steps + STEPS_FOR_EACH;
    Remedy remedy = find_widening(p);
    remedy = remedy.is_found ? remedy : retype(p);
    return p->d->steps > p->d->step_limit || p->effort >= MOST_EFFORT ? NO_REMEDY : remedy;
}

/* Changes */

static bool is_same_macro(const Change *one, const Change *other) {
    return one->macro && other->macro ? strcmp(one->macro, other->macro) == 0
                                      : one->macro == other->macro;
}

static void merge_change(Proposer *p, Changes *all, const Change *change) {
    VEC_EACH (known, all) {
        if (known->kind == change->kind && known->key == change->key &&
            is_same_macro(known, change) && span_is_same(known->site.span, change->site.span)) {
            known->value = change->value ? value_join(p->d, known->value, change->value) : NULL;
            known->site.whole = known->site.whole == change->site.whole ? known->site.whole : NULL;
            return;
        }
    }
    VEC_PUSH(p->arena, all, *change);
}

static bool overlap(Span one, Span other) {
    return one.source == other.source && one.start < other.end && other.start < one.end;
}

typedef struct Written {
    Rendered rendered;
    const Change *change;
} Written;

typedef VEC(Written) Writings;

/* Of two insertions at one place, the one for the inner type comes first. */
static int compare_writings(const void *left, const void *right) {
    const Written *a = left;
    const Written *b = right;
    const int64_t differences[] = {
        strcmp(a->rendered.splice.span.source->path, b->rendered.splice.span.source->path),
        (int64_t)a->rendered.splice.span.start - b->rendered.splice.span.start,
        (int64_t)a->rendered.splice.span.end - b->rendered.splice.span.end,
        (int64_t)b->change->site.span.start - a->change->site.span.start, a->change - b->change};
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i]) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

static bool is_clear(const Writings *writings, Splice splice) {
    VEC_EACH (earlier, writings) {
        Span span = earlier->rendered.splice.span;
        if (overlap(span, splice.span) ||
            (!earlier->rendered.words && span_is_same(span, splice.span))) {
            return false;
        }
    }
    return splice.text != NULL;
}

/* How much longer the result's line gets; 0 if it has been given a line break already. */
static size_t growth_of(const Writings *writings, const Holder *holder) {
    Span result = holder->signature->result->span;
    int64_t growth = 0;
    VEC_EACH (written, writings) {
        const Splice *splice = &written->rendered.splice;
        if (span_holds(holder->signature->span, splice->span) && strchr(splice->text, '\n')) {
            return 0;
        }
        if (span_holds(result, splice->span)) {
            growth += (int64_t)strlen(splice->text) - (splice->span.end - splice->span.start);
        }
    }
    return growth > 0 ? (size_t)growth : 0;
}

/* Changes that each fit on a line may not do so together. */
static void wrap_results(Proposer *p, const Changes *all, Writings *writings) {
    VEC_EACH (change, all) {
        const Holder *holder = change->site.holder;
        size_t growth = holder->signature ? growth_of(writings, holder) : 0;
        Splices breaks = growth ? layout_result(p, holder, growth) : (Splices){0};
        VEC_EACH (splice, &breaks) {
            if (is_clear(writings, *splice)) {
                VEC_PUSH(p->arena, writings, (Written){{.splice = *splice}, change});
            }
        }
    }
}

/* A change that clashes with an earlier one is left for the check after this edit. */
static Writings write_changes(Proposer *p, const Changes *all) {
    Writings writings = {0};
    p->effort = 0;
    VEC_EACH (change, all) {
        p->d->step_limit = p->d->steps + STEPS_FOR_EACH;
        Rendered rendered = render(p, change, all);
        if (!is_clear(&writings, rendered.splice)) {
            continue;
        }
        if (is_clear(&writings, rendered.room)) {
            VEC_PUSH(p->arena, &writings, (Written){{.splice = rendered.room}, change});
        }
        VEC_PUSH(p->arena, &writings, (Written){rendered, change});
    }
    wrap_results(p, all, &writings);
    VEC_SORT(&writings, compare_writings);
    return writings;
}

/* Findings */

static bool touches(const Remedy *remedy, Span declaration) {
    VEC_EACH (change, &remedy->changes) {
        if (span_is_same(change->site.holder->span, declaration)) {
            return true;
        }
    }
    return false;
}

static void give_edit(Proposer *p, const Patient *patient, const Writings *writings) {
    Finding *finding = patient->finding;
    Text help = {.arena = p->arena};
    const char *title = NULL;
    uint32_t count = 0;
    VEC_EACH (written, writings) {
        if (!touches(&patient->remedy, written->rendered.splice.declaration)) {
            continue;
        }
        VEC_PUSH(p->arena, &finding->edit, written->rendered.splice);
        const char *next = written->change->site.holder->title;
        if (!written->rendered.words || ++count > MOST_IN_HELP) {
            continue;
        }
        if (!title || strcmp(title, next) != 0) {
            text_printf(&help, "%sin %s", title ? "; " : "", next);
        }
        text_printf(&help, ", %s", written->rendered.words);
        title = next;
    }
    if (count > MOST_IN_HELP) {
        text_printf(&help, ", and %u more", count - MOST_IN_HELP);
    }
    finding->help = title ? text_string(&help) : finding->help;
    finding->why_no_edit = title ? NULL : "the value has no short type to write";
}

static void propose_in_domain(Proposer *p, const FindingList *findings) {
    Patients patients = {0};
    Changes all = {0};
    VEC_EACH (each, findings) {
        Finding *finding = *each;
        if (finding->drift->d != p->d) {
            continue;
        }
        Remedy remedy = p->effort < MOST_EFFORT ? find_remedy(p, finding) : NO_REMEDY;
        finding->why_no_edit = p->effort < MOST_EFFORT ? p->obstacle : "the types are too large";
        if (remedy.is_found) {
            VEC_PUSH(p->arena, &patients, (Patient){finding, remedy});
        }
        VEC_EACH (change, &remedy.changes) {
            merge_change(p, &all, change);
        }
    }
    Writings writings = write_changes(p, &all);
    VEC_EACH (patient, &patients) {
        give_edit(p, patient, &writings);
    }
}

static void gather(Arena *arena, Finding *finding, FindingList *list) {
    if (finding->drift && list->count < MOST_FINDINGS) {
        VEC_PUSH(arena, list, finding);
    }
    VEC_EACH (like, &finding->folded) {
        gather(arena, (Finding *)*like, list);
    }
}

void propose_edits(Findings *findings, Owner owner) {
    Arena *arena = findings->arena;
    FindingList list = {0};
    VEC_EACH (finding, &findings->list) {
        gather(arena, *finding, &list);
    }
    const Domain *done = NULL;
    VEC_EACH (finding, &list) {
        Domain *d = (*finding)->drift->d;
        if (d != done) {
            Proposer p = {arena,
                          d,
                          owner,
                          .obstacles = intmap_new(arena),
                          .habits = intmap_new(arena),
                          .tokens = intmap_new(arena)};
            propose_in_domain(&p, &list);
            done = d;
        }
    }
}
