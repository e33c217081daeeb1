#include "base/path.h"

#include <criterion/criterion.h>

static Arena arena;

static void tear_down(void) {
    arena_free(&arena);
}

TestSuite(path, .fini = tear_down);

Test(path, joining_tidies) {
    cr_assert_str_eq(path_join(&arena, ".", "./src//a.erl"), "src/a.erl");
    cr_assert_str_eq(path_join(&arena, "a/", "."), "a");
    cr_assert_str_eq(path_join(&arena, "a", "/b/"), "/b");
    cr_assert_str_eq(path_join(&arena, "/", "../b"), "/../b");
    cr_assert_str_eq(path_tidy(&arena, "./"), ".");
}

Test(path, parents_go_on_past_the_working_folder) {
    cr_assert_str_eq(path_parent(&arena, "a/b"), "a");
    cr_assert_str_eq(path_parent(&arena, "a"), ".");
    cr_assert_str_eq(path_parent(&arena, "."), "..");
    cr_assert_str_eq(path_parent(&arena, ".."), "../..");
    cr_assert_str_eq(path_parent(&arena, "/a"), "/");
    cr_assert_str_eq(path_parent(&arena, "/"), "/");
}

Test(path, extensions_belong_to_the_file_name) {
    cr_assert_str_eq(path_stem(&arena, "a.d/b.erl"), "b");
    cr_assert_str_eq(path_with_extension(&arena, "a.d/b", ".spec"), "a.d/b.spec");
    cr_assert(path_has_extension("a.app.src", ".app.src"));
    cr_assert_not(path_has_extension("a.erl~", ".erl"));
}

Test(path, relative_paths_respect_whole_names) {
    cr_assert_str_eq(path_relative(&arena, "/a/b", "/a/b/c"), "c");
    cr_assert_str_eq(path_relative(&arena, "/a/b", "/a/bc/d"), "../bc/d");
    cr_assert_str_eq(path_relative(&arena, "/a/b", "/c"), "../../c");
    cr_assert_str_eq(path_relative(&arena, "/a", "/a"), ".");
}
