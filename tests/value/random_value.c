/* Random values, over few atoms, numbers and origins so that two of them often overlap. */
#include "value/model.h"

#include "value/dice.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"
#include "value/print.h"

enum { ORIGINS = 3 };

const char random_types[] = "-type tree() = ok + {tree(), tree()}.\n"
                            "-type even() = [] + [0..2 | odd()].\n"
                            "-type odd() = [atom() | even()].\n"
                            "-type nest() = integer() + [nest()] + #{ok := nest()}.\n";

Domain *random_domain(void) {
    EXPECT(faults_of(NULL, random_types), "");
    Domain *d = domain_new(&workspace.arena, workspace.atoms, workspace_library(),
                           workspace.interface, true);
    for (uint32_t i = 0; i < ORIGINS; i++) {
        domain_origin(d, (Origin){.is_literal_cell = i == 0});
    }
    return d;
}

static Value random_range(Domain *d, Grade grade) {
    int64_t low = (int64_t)dice_below(6) - 3;
    int64_t high = low + dice_below(4);
    return value_of_range(
        d, (Range){dice_below(5) ? low : MINUS_INFINITY, dice_below(4) ? high : PLUS_INFINITY},
        grade);
}

static Value random_scalar(Domain *d, Grade grade) {
    static const Atom atoms[] = {ATOM_ok, ATOM_ok, ATOM_error, ATOM_true, NO_ATOM};
    static const uint32_t sizes[] = {0, 0, 1, 4, 8, 12};
    static const Kinds kinds[] = {KINDS_ALL, KINDS_ALL, KINDS_LIST, KIND_TUPLE | KIND_ATOM,
                                  KINDS_ALL & ~KIND_INTEGER};
    Value choices[] = {
        value_of_atom(d, DICE_PICK(atoms)),
        value_of_atom(d, DICE_PICK(atoms)),
        value_of_atom(d, DICE_PICK(atoms)),
        random_range(d, grade),
        random_range(d, grade),
        dice_below(2) ? d->any_float
                      : value_make(d, (TermHead){.kind = TERM_FLOAT, .real = {1.5, true}}, NULL, 0),
        d->nil,
        value_of_bits(d, (BitSizes){DICE_PICK(sizes), DICE_PICK(sizes)}, grade),
        value_of_kinds(d, DICE_PICK(kinds), grade)};
    return DICE_PICK(choices);
}

static Value random_map(Domain *d, TermHead head, uint32_t depth) {
    MapEntry entries[3];
    uint32_t count = dice_below(4);
    for (uint32_t i = 0; i < count; i++) {
        Value keys[] = {value_of_atom(d, ATOM_ok),
                        value_of_atom(d, ATOM_ok),
                        value_of_atom(d, ATOM_error),
                        value_of_range(d, range_of(1), GRADE_EXACT),
                        d->atom,
                        d->any,
                        random_value(d, 0)};
        entries[i] = (MapEntry){DICE_PICK(keys), random_value(d, depth), !dice_below(3)};
    }
    return map_make(d, head, entries, count);
}

static Value random_declared(Domain *d) {
    const Interface *interface = d->interface;
    TermHead head = {.kind = TERM_DECLARED};
    head.definition = interface->types.items[dice_below(interface->types.count)];
    return value_make(d, head, NULL, 0);
}

static Value random_term(Domain *d, uint32_t depth) {
    static const TermKind kinds[] = {TERM_ATOM,  TERM_ATOM,  TERM_TUPLE, TERM_TUPLE,
                                     TERM_TUPLE, TERM_ARRAY, TERM_CONS,  TERM_LIST,
                                     TERM_LIST,  TERM_MAP,   TERM_MAP,   TERM_DECLARED};
    TermHead head = {.kind = depth ? DICE_PICK(kinds) : TERM_ATOM,
                     .grade = dice_below(4) ? GRADE_EXACT : GRADE_LOOSE,
                     .origin = dice_below(ORIGINS + 1)};
    if (head.kind == TERM_ATOM || head.kind == TERM_DECLARED) {
        return head.kind == TERM_ATOM ? random_scalar(d, head.grade) : random_declared(d);
    }
    if (head.kind == TERM_MAP) {
        return random_map(d, head, depth - 1);
    }
    Value parts[] = {random_value(d, depth - 1), random_value(d, depth - 1)};
    if (head.kind == TERM_LIST) { /* what ends a list is no cell */
        parts[1] = dice_below(4) ? d->nil : value_join(d, d->nil, d->atom);
    }
    return value_make(d, head, parts,
                      head.kind == TERM_ARRAY                     ? 1
                      : head.kind == TERM_TUPLE && !dice_below(4) ? dice_below(2)
                                                                  : 2);
}

Value random_value(Domain *d, uint32_t depth) {
    Value value = random_term(d, depth);
    while (!dice_below(3)) {
        value = value_join(d, value, random_term(d, depth));
    }
    return value;
}

static Value vary_part(Domain *d, Value part, void *unused) {
    (void)unused;
    return dice_below(2) ? part : random_neighbour(d, part);
}

Value random_neighbour(Domain *d, Value value) {
    Value neighbour = dice_below(3) ? d->none : random_value(d, value->height > 0);
    EACH_TERM (term, value) {
        for (uint32_t copies = dice_below(6) ? 1 + !dice_below(3) : 0; copies; copies--) {
            TermHead head = term->head;
            head.origin = term->count ? dice_below(ORIGINS + 1) : head.origin;
            neighbour =
                value_join(d, neighbour,
                           term_is(term, TERM_LIST)
                               ? term_with_part(d, term, 0, vary_part(d, term->parts[0], NULL))
                               : term_map_parts(d, term, head, vary_part, NULL));
        }
    }
    return neighbour;
}

const char *value_shown(Domain *d, Value value) {
    return value_print(d, value, (PrintStyle){.is_spec_syntax = true, .width = 2000});
}
