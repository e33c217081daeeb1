/* Interning: one table holds every term, and every value that is not a single term. */
#include "base/pages.h"
#include "value/domain.h"

#include <stdlib.h>
#include <string.h>

/* Ids have 29 bits in the memo's keys. */
enum { FIRST_SIZE = 2048, MOST_VALUES = 1 << 28 };

static const Kinds kinds_by_term[] = {
    [TERM_INTEGER] = KIND_INTEGER, [TERM_FLOAT] = KIND_FLOAT,
    [TERM_ATOM] = KIND_ATOM,       [TERM_REFERENCE] = KIND_REFERENCE,
    [TERM_PORT] = KIND_PORT,       [TERM_PID] = KIND_PID,
    [TERM_FUN] = KIND_FUN,         [TERM_CLOSURE] = KIND_FUN,
    [TERM_FUN_NAME] = KIND_FUN,    [TERM_TUPLE] = KIND_TUPLE,
    [TERM_ARRAY] = KIND_TUPLE,     [TERM_NATIVE] = KIND_NATIVE_RECORD,
    [TERM_MAP] = KIND_MAP,         [TERM_NIL] = KIND_NIL,
    [TERM_CONS] = KIND_CONS,       [TERM_LIST] = KIND_CONS,
    [TERM_BITS] = KIND_BITS,       [TERM_ABSTRACT] = KINDS_ALL,
    [TERM_META] = KINDS_ALL,       [TERM_DECLARED] = KINDS_ALL,
    [TERM_VARIABLE] = KINDS_ALL,
};

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

static void release(void *table) {
    free(((InternTable *)table)->slots);
}

static void place(InternTable *table, InternSlot slot) {
    uint32_t at = slot.hash;
    while (table->slots[at & table->mask].set) {
        at++;
    }
    table->slots[at & table->mask] = slot;
}

static void grow(Domain *d) {
    InternTable *table = &d->interned;
    InternSlot *old = table->slots;
    uint32_t old_size = old ? table->mask + 1 : 0;
    uint32_t size = old ? old_size * 2 : FIRST_SIZE;
    if (!old) {
        arena_on_free(d->arena, release, table);
    }
    InternSlot *slots = table->count < MOST_VALUES ? pages_take_zeroed(size * sizeof *slots) : NULL;
    if (!slots) {
        arena_exhausted(d->arena);
    }
    table->slots = slots;
    table->mask = size - 1;
    for (uint32_t i = 0; i < old_size; i++) {
        if (old[i].set) {
            place(table, old[i]);
        }
    }
    free(old);
}

static void enter(Domain *d, TermSet *set, uint32_t hash) {
    if (d->interned.count >= d->interned.mask / 4 * 3) {
        grow(d);
    }
    set->id = d->interned.count++;
    place(&d->interned, (InternSlot){set, hash});
}

static uint8_t own_flags(const TermHead *head, uint32_t count) {
    unsigned flags =
        (head->grade != GRADE_EXACT ? VALUE_INEXACT : 0) | (count ? VALUE_UNSETTLED : 0);
    switch (head->kind) {
    case TERM_ANY:
        return flags | (head->any_kinds == KINDS_ALL && !head->brand ? VALUE_UNIVERSAL : 0);
    case TERM_INTEGER:
    case TERM_BITS:
        return flags | (head->grade != GRADE_EXACT ? VALUE_UNSETTLED : 0);
    case TERM_CLOSURE:
    case TERM_FUN_NAME:
        return flags | VALUE_HAS_CODE;
    case TERM_META:
        return flags | VALUE_HAS_META | VALUE_UNIVERSAL;
    case TERM_DECLARED:
        return flags | VALUE_INDIRECT;
    case TERM_VARIABLE:
        return flags | VALUE_INDIRECT | VALUE_OPEN;
    default:
        return flags;
    }
}

static const Term *new_term(Domain *d, const TermHead *head, const Value *parts, uint32_t count,
                            uint32_t hash) {
    Term *term = arena_take(d->arena, sizeof(Term) + count * sizeof(Value));
    *term = (Term){.self = {term}, .head = *head, .count = count};
    TermSet *set = &term->alone;
    *set = (TermSet){.count = 1, .terms = term->self};
    set->kinds = head->kind == TERM_ANY ? head->any_kinds : kinds_by_term[head->kind];
    set->flags = own_flags(head, count);
    for (uint32_t i = 0; i < count; i++) {
        term->parts[i] = parts[i];
        set->flags |= parts[i]->flags & VALUE_DEEP_FLAGS;
        if (parts[i]->height >= set->height) {
            set->height = parts[i]->height + (parts[i]->height < UINT8_MAX);
        }
    }
    term->tag = head->kind == TERM_ARRAY ? head->atom : NO_ATOM;
    if (head->kind == TERM_TUPLE && count) {
        term->tag = value_atom(parts[0]);
    }
    d->steps += 1 + count / 8;
    enter(d, set, hash);
    return term;
}

const Term *term_intern(Domain *d, const TermHead *head, const Value *parts, uint32_t count) {
    uint64_t first_word = 0;
    memcpy(&first_word, head, sizeof first_word);
    uint64_t wide = mix(mix(mix(count, first_word), head->words[0]), head->words[1]);
    for (uint32_t i = 0; i < count; i++) {
        wide = wide * 31 + parts[i]->id;
    }
    uint32_t hash = (uint32_t)(mix(wide, 0) >> 32);
    for (uint32_t at = hash;; at++) {
        const InternSlot *slot = &d->interned.slots[at & d->interned.mask];
        Value set = slot->set;
        if (!set) {
            return new_term(d, head, parts, count, hash);
        }
        const Term *term = slot->hash == hash ? value_term(set) : NULL;
        if (term && term->count == count && heads_are_same(&term->head, head) &&
            (!count || memcmp(term->parts, parts, count * sizeof(Value)) == 0)) {
            return term;
        }
    }
}

static Value new_value(Domain *d, const Term *const *terms, uint32_t count, uint32_t hash) {
    TermSet *set = arena_take(d->arena, sizeof(TermSet));
    *set = (TermSet){.count = count};
    const Term **own = arena_take(d->arena, (count + 1) * sizeof(Term *));
    own[count] = NULL;
    set->terms = own;
    for (uint32_t i = 0; i < count; i++) {
        own[i] = terms[i];
        Value one = term_value(terms[i]);
        set->kinds |= one->kinds;
        set->flags |= one->flags;
        set->height = one->height > set->height ? one->height : set->height;
    }
    d->steps += 1 + count / 8;
    enter(d, set, hash);
    return set;
}

Value value_intern(Domain *d, const Term *const *terms, uint32_t count) {
    if (count <= 1) {
        if (count) {
            return term_value(terms[0]);
        }
        return d->none ? d->none : new_value(d, terms, 0, 0);
    }
    uint64_t wide = count;
    for (uint32_t i = 0; i < count; i++) {
        wide = wide * 1021 + terms[i]->alone.id;
    }
    uint32_t hash = (uint32_t)(mix(wide, 0) >> 32);
    for (uint32_t at = hash;; at++) {
        const InternSlot *slot = &d->interned.slots[at & d->interned.mask];
        Value set = slot->set;
        if (!set) {
            return new_value(d, terms, count, hash);
        }
        if (slot->hash == hash && set->count == count &&
            memcmp(set->terms, terms, count * sizeof(Term *)) == 0) {
            return set;
        }
    }
}
