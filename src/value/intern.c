/* Interning: equal terms, and equal unions, are made once.
 *
 * A term is entered in the memo of its newest part, and a union in that of its newest term. That
 * part has usually just been made, so its table is small and in the cache. */
#include "value/domain.h"

#include <string.h>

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

static void number(Domain *d, TermSet *set) {
    if (d->values > MEMO_OPERAND_MASK) { /* an id has to fit in the memo's keys */
        arena_exhausted(d->arena);
    }
    set->id = d->values++;
    set->memo = (MemoEntry *)memo_empty_table;
}

static uint32_t intern_key(Operation operation, uint64_t hash) {
    return memo_query(operation, NULL, (uint32_t)(mix(hash, 0) >> 32), 0).key;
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

static const Term *new_term(Domain *d, const TermHead *head, const Value *parts, uint32_t count) {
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
    number(d, set);
    return term;
}

static bool has_parts(const Term *term, const Value *parts) {
    uint32_t i = 0;
    while (i < term->count && term->parts[i] == parts[i]) {
        i++;
    }
    return i == term->count;
}

const Term *term_intern(Domain *d, const TermHead *head, const Value *parts, uint32_t count) {
    uint64_t first_word = 0;
    memcpy(&first_word, head, sizeof first_word);
    uint64_t hash = mix(mix(mix(count, first_word), head->words[0]), head->words[1]);
    Value owner = count ? parts[0] : &d->leaves;
    for (uint32_t i = 0; i < count; i++) {
        hash = hash * 31 + parts[i]->id;
        owner = parts[i]->id > owner->id ? parts[i] : owner;
    }
    uint32_t key = intern_key(OPERATION_INTERN_TERM, hash);
    const MemoEntry *entry = NULL;
    for (uint32_t at = memo_start(key); (entry = &owner->memo[at & owner->memo_mask])->key; at++) {
        const Term *term = entry->key == key ? (const Term *)entry->result : NULL;
        if (term && term->count == count && heads_are_same(&term->head, head) &&
            has_parts(term, parts)) {
            return term;
        }
    }
    const Term *term = new_term(d, head, parts, count);
    memo_add(&d->memo, owner, key, term_value(term));
    return term;
}

static Value new_value(Domain *d, const Term *const *terms, uint32_t count) {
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
    number(d, set);
    return set;
}

Value value_intern(Domain *d, const Term *const *terms, uint32_t count) {
    if (count <= 1) {
        if (count) {
            return term_value(terms[0]);
        }
        return d->none ? d->none : new_value(d, terms, 0);
    }
    uint64_t hash = count;
    Value owner = term_value(terms[0]);
    for (uint32_t i = 0; i < count; i++) {
        hash = hash * 1021 + terms[i]->alone.id;
        owner = terms[i]->alone.id > owner->id ? term_value(terms[i]) : owner;
    }
    uint32_t key = intern_key(OPERATION_INTERN_UNION, hash);
    const MemoEntry *entry = NULL;
    for (uint32_t at = memo_start(key); (entry = &owner->memo[at & owner->memo_mask])->key; at++) {
        if (entry->key == key && entry->result->count == count &&
            memcmp(entry->result->terms, terms, count * sizeof(Term *)) == 0) {
            return entry->result;
        }
    }
    Value value = new_value(d, terms, count);
    memo_add(&d->memo, owner, key, value);
    return value;
}
