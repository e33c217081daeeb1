/* A parameter or result whose declared type the module's own code can never use.
 *
 * With `-spec hash([#user{}])` on a function that takes each element for a #group{}, nothing is
 * missing from any declaration: one names the wrong type. No code is seen to build it, or the
 * finding would be a crash. The code says what belongs there, so that takes its place. */
#include "fix/proposing.h"
#include "value/list.h"

#include <string.h>

enum { DEEPEST_PART = 10, MOST_VISITS = 500 };

/* The parameter or result that the drift's value comes from, if it is one of the module's own. */
static Sites find_source(Proposer *p) {
    VEC_EACH (each, &p->d->interface->specs) {
        const Spec *spec = *each;
        const Signature *signature = spec->signatures;
        for (uint32_t i = 0; spec->source == SPEC_INLINE && spec->count == 1 && i <= spec->arity;
             i++) {
            const Type *type = i < spec->arity ? signature->parameters[i] : signature->result;
            if (span_is_same(type->span, p->drift->source)) {
                DriftKind kind = i < spec->arity ? DRIFT_ARGUMENT : DRIFT_RESULT;
                return sites_of_drift(
                    p, &(Drift){.kind = kind, .spec = spec, .signature = signature, .index = i});
            }
        }
    }
    return (Sites){0};
}

/* Collects the outermost types that stand for just the part that is of no use. */
static void find_parts(Proposer *p, const Site *site, Sites *found) {
    Value part = p->drift->part;
    Value declared = site_value(p, site);
    Site inner;
    if (site->depth > DEEPEST_PART || p->visits++ > MOST_VISITS) {
        p->visits = MOST_VISITS + 1; /* the part may well be in what is not searched */
        return;
    }
    bool is_type = site->type->kind != TYPE_MAP_ENTRY && site->type->kind != TYPE_FIELD;
    if (is_type && value_fits(p->d, declared, part, MATCH_SETS) &&
        value_fits(p->d, part, declared, MATCH_SETS)) {
        VEC_PUSH(p->arena, found, *site);
    } else if (site_behind(p, site, &inner)) {
        find_parts(p, &inner, found);
    } else {
        for (uint32_t i = 0; i < site->type->count; i++) {
            inner = site_of_kid(p, site, site->type->kids[i]);
            find_parts(p, &inner, found);
        }
    }
}

static bool is_any_list(Domain *d, Value needed) {
    Value lists = value_expand(d, needed);
    return lists->kinds == KINDS_LIST &&
           value_expand(d, list_parts(d, lists).elements)->kinds == KINDS_ALL;
}

/* A callee may also put up with `undefined`, which is no reason to declare it here. */
static Value plain_need(Proposer *p, Value needed) {
    Value plain = p->d->none;
    EACH_TERM (term, value_keeping_names(p->d, needed)) {
        plain = tells_of_absence(p, term) ? plain : value_join(p->d, plain, term_value(term));
    }
    return plain;
}

const char *retype_text(Proposer *p, const Site *site, Value needed) {
    if (is_any_list(p->d, needed)) {
        bool is_one_for_many = site->type->kind == TYPE_NAMED && site_is_written_out(site);
        return is_one_for_many ? text_format(p->arena, "[%s]", span_text(p->arena, site->span))
                               : NULL;
    }
    Spelling spelling = spell_alternatives(p, site->holder, plain_need(p, needed));
    bool is_precise = spelling.alternatives.count == 1 && !spelling.vague &&
                      !spelling.is_vague_inside &&
                      !strstr(spelling.alternatives.items[0], layout_unknown(p, site->holder));
    return is_precise && site_can_be_dropped(p, site) ? spelling.alternatives.items[0] : NULL;
}

/* Code that fails on the value is evidence, and so is a library's spec. Another of the project's
 * own declarations is as likely to be the wrong one. */
static bool is_need_evident(Proposer *p) {
    const Drift *drift = p->drift;
    if (drift->kind != DRIFT_ARGUMENT || drift->is_fun_result) {
        return drift->kind == DRIFT_UNUSABLE;
    }
    Sites callee = sites_of_drift(p, drift);
    return callee.count && callee.items->holder->obstacle;
}

Remedy retype(Proposer *p) {
    const Drift *drift = p->drift;
    /* A type that fails deep in some branch may be right for the others. */
    if (drift->is_built || !drift->is_total || drift->branches > 1 || !drift->part ||
        !drift->needed || !is_need_evident(p)) {
        return NO_REMEDY;
    }
    Sites sources = find_source(p);
    Sites parts = {0};
    p->visits = 0;
    VEC_EACH (site, &sources) {
        find_parts(p, site, &parts);
    }
    if (parts.count != 1 || p->visits > MOST_VISITS || parts.items->holder->obstacle ||
        parts.items->holder->module != p->d->interface->module ||
        !retype_text(p, parts.items, drift->needed)) {
        return NO_REMEDY;
    }
    return remedy_of(p, (Change){CHANGE_RETYPE, *parts.items, .value = drift->needed}, 0);
}
