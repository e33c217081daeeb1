#include "base/atom.h"

#include <criterion/criterion.h>

static Arena arena;
static AtomTable *atoms;

static void set_up(void) {
    atoms = atom_table_new();
}

static void tear_down(void) {
    atom_table_free(atoms);
    arena_free(&arena);
}

TestSuite(atom, .init = set_up, .fini = tear_down);

Test(atom, known_atoms_have_fixed_numbers) {
    cr_assert_eq(atom_of(atoms, &arena, "true"), ATOM_true);
    cr_assert_str_eq(atom_name(atoms, ATOM_underscore), "_");
}

Test(atom, names_survive_growth) {
    Atom first = atom_of(atoms, &arena, "name0");
    for (int i = 0; i < 50000; i++) {
        const char *name = text_format(&arena, "name%d", i);
        cr_assert_str_eq(atom_name(atoms, atom_of(atoms, &arena, name)), name);
    }
    cr_assert_eq(atom_of(atoms, &arena, "name0"), first);
}

static const char *printed(const char *name) {
    Text text = {.arena = &arena};
    atom_print(atoms, atom_of(atoms, &arena, name), &text);
    return text_string(&text);
}

Test(atom, is_quoted_only_where_erlang_needs_it) {
    cr_assert_str_eq(printed("node@host"), "node@host");
    cr_assert_str_eq(printed("EXIT"), "'EXIT'");
    cr_assert_str_eq(printed("case"), "'case'");
    cr_assert_str_eq(printed("it's"), "'it\\'s'");
}
