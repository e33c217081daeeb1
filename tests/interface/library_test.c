/* Where the interfaces of other modules come from. */
#include "interface/workspace.h"

#include "interface/shipped.h"

#include <pthread.h>
#include <stdatomic.h>

TestSuite(library, .init = workspace_start, .fini = workspace_end);

#define ADD(list, path) VEC_PUSH(&workspace.arena, &workspace.options.list, path)

static LibraryFunction look_up(const char *module, const char *name, uint32_t arity) {
    return library_function(workspace_library(), &workspace.arena, workspace_atom(module),
                            workspace_atom(name), arity);
}

static const char *spec_of_f(const char *module) {
    return spec_shown(look_up(module, "f", 0).spec);
}

/* A module whose f/0 is declared to return `tag`. */
static void write_module(const char *path, const char *tag) {
    workspace_write(path, text_format(&workspace.arena, "-spec f() -> %s.\nf() -> %s.", tag, tag));
}

static const Source *count_read(void *reads, Arena *arena, const char *path, const char **problem) {
    atomic_fetch_add((atomic_int *)reads, 1);
    return source_read(arena, path, problem);
}

Test(library, tells_how_a_function_exists) {
    workspace_write("a.erl", "-export([f/0]).\n-callback c() -> ok.\nf() -> g().\ng() -> ok.");
    workspace_list("m.erl");
    cr_assert_eq(look_up("a", "f", 0).existence, FUNCTION_EXISTS);
    cr_assert_eq(look_up("a", "module_info", 1).existence, FUNCTION_EXISTS);
    cr_assert_eq(look_up("a", "behaviour_info", 1).existence, FUNCTION_EXISTS);
    cr_assert_eq(look_up("a", "g", 0).existence, FUNCTION_NOT_EXPORTED);
    cr_assert_eq(look_up("a", "f", 1).existence, FUNCTION_MISSING);
    cr_assert_eq(look_up("b", "f", 0).existence, FUNCTION_MODULE_UNKNOWN);
}

Test(library, denies_nothing_of_a_module_it_cannot_know_whole) {
    workspace_write("broken.erl", "-export([f/0]).\n-include(\"absent.hrl\").");
    workspace_write("changed.erl", "-export([]).\n-compile({parse_transform, pt}).");
    workspace_write("proxy.erl", "'$handle_undefined_function'(_, _) -> ok.");
    workspace_write("lone.spec", "f() -> ok.");
    workspace_write("ebin/junk.beam", "not a compiled module");
    workspace_list("unreadable.erl");
    ADD(code_dirs, "ebin");
    const char *modules[] = {"broken", "changed", "proxy", "lone", "junk", "unreadable", "lists"};
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        cr_assert_eq(look_up(modules[i], "g", 0).existence, FUNCTION_UNCERTAIN, "%s", modules[i]);
    }
}

Test(library, searches_in_order) {
    static const char *const places[] = {"src", "pa", "dep/src/deep", "otp/lib/stdlib-4.2/src"};
    static const char *const modules[] = {"a", "b", "c", "d"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        for (size_t j = 0; j <= i; j++) {
            write_module(text_format(&workspace.arena, "%s/%s.erl", places[i], modules[j]),
                         modules[i]);
        }
    }
    workspace_list("src/m.erl");
    workspace_install_otp();
    ADD(code_dirs, "pa");
    ADD(applications, (LibraryApplication){.folder = "dep"});
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        EXPECT(spec_of_f(modules[i]), text_format(&workspace.arena, "() -> %s", modules[i]));
    }
}

Test(library, finds_the_source_beside_an_ebin) {
    write_module("dep/src/a.erl", "source");
    ADD(code_dirs, "dep/ebin/");
    EXPECT(spec_of_f("a"), "() -> source");
}

Test(library, prefers_a_side_car_then_a_spec_folder) {
    write_module("a.erl", "inline");
    write_module("b.erl", "inline");
    workspace_write("a.spec", "f() -> beside.");
    workspace_write("specs/a.spec", "f() -> folder.");
    workspace_write("specs/b.spec", "f() -> folder.");
    workspace_list("m.erl");
    ADD(spec_dirs, "specs");
    EXPECT(spec_of_f("a"), "() -> beside");
    EXPECT(spec_of_f("b"), "() -> folder");
}

Test(library, goes_function_by_function) {
    workspace_install_otp();
    workspace_write("otp/lib/stdlib-4.2/src/lists.erl",
                    "-spec f() -> new.\nf() -> new.\nsum(_) -> 0.\nreverse(L) -> L.");
    workspace_write("specs/lists.spec", "-module(lists).\nreverse(a) -> b.");
    ADD(spec_dirs, "specs");
    cr_assert_eq(look_up("lists", "reverse", 1).spec->source, SPEC_SIDE_CAR);
    cr_assert_eq(look_up("lists", "sum", 1).spec->source, SPEC_SHIPPED);
    EXPECT(spec_of_f("lists"), "() -> new");
    cr_assert_eq(look_up("lists", "g", 0).existence, FUNCTION_MISSING);
}

Test(library, a_project_module_hides_otps) {
    write_module("lists.erl", "mine");
    workspace_list("m.erl");
    cr_assert_eq(look_up("lists", "sum", 1).existence, FUNCTION_MISSING);
}

Test(library, otps_own_module_under_check_keeps_its_shipped_spec) {
    workspace_install_otp();
    workspace_write("otp/lib/stdlib-4.2/src/lists.erl", "-spec sum(a) -> b.\nsum(_) -> b.");
    workspace_list("otp/lib/stdlib-4.2/src/lists.erl");
    cr_assert_eq(look_up("lists", "sum", 1).spec->source, SPEC_SHIPPED);
}

Test(library, a_shipped_type_is_the_same_in_the_installed_specs) {
    workspace_install_otp();
    workspace_write("otp/lib/stdlib-4.2/src/gb_sets.erl",
                    "-opaque set(E) :: [E].\n-spec f() -> set(a).\nf() -> [].");
    cr_assert_eq(look_up("gb_sets", "f", 0).spec->signatures[0].result->definition,
                 library_type(workspace_library(), &workspace.arena, workspace_atom("gb_sets"),
                              workspace_atom("set"), 1));
}

Test(library, takes_the_newest_version_of_an_application) {
    workspace_install_otp();
    write_module("otp/lib/tools-3.9/src/a.erl", "old");
    write_module("otp/lib/tools-3.9/src/dropped.erl", "old");
    write_module("otp/lib/tools-3.10/src/a.erl", "new");
    EXPECT(spec_of_f("a"), "() -> new");
    cr_assert_eq(look_up("dropped", "f", 0).existence, FUNCTION_MODULE_UNKNOWN);
}

Test(library, resolves_include_lib) {
    workspace_install_otp();
    workspace_write("otp/lib/kernel-8.5/include/a.hrl", "-type a() :: a.");
    workspace_write("checkout/src/shop.app.src", "");
    workspace_write("checkout/include/b.hrl", "-type b() :: b.");
    workspace_write("far/json-1.0/include/c.hrl", "-type c() :: c.");
    ADD(applications, (LibraryApplication){.folder = "checkout"});
    ADD(code_dirs, "far/json-1.0/ebin");
    EXPECT(
        faults_of("-include_lib(\"kernel/include/a.hrl\").\n-include_lib(\"shop/include/b.hrl\").\n"
                  "-include_lib(\"json/include/c.hrl\").",
                  NULL),
        "");
    cr_assert_eq(workspace.interface->types.count, 3);
}

Test(library, finds_callbacks_records_and_mailboxes) {
    workspace_write("a.erl", "-callback c(a) -> b.\n-record #p{x}.");
    workspace_write("a.spec", "+mbox = ping.");
    workspace_list("m.erl");
    Library *library = workspace_library();
    Arena *job = &workspace.arena;
    Atom a = workspace_atom("a");
    EXPECT(spec_shown(library_callback(library, job, a, workspace_atom("c"), 1)), "(a) -> b");
    cr_assert(library_record(library, job, a, workspace_atom("p"))->is_native);
    EXPECT(type_shown(library_process_declaration(library, job, a, ASPECT_MBOX, NO_ATOM, 0)->type),
           "ping");
}

Test(library, reports_the_faulty_specs_that_it_read) {
    workspace_write("specs/a.spec", "f() -> zzz().");
    workspace_write("specs/b.spec", "-module(other).");
    workspace_write("specs/unused.spec", "f(");
    workspace_write("m.spec", "f(");
    workspace_list("m.erl");
    ADD(spec_dirs, "specs");
    EXPECT(spec_of_f("a"), "() -> ?");
    look_up("b", "f", 0);
    look_up("m", "f", 0);
    library_report(workspace_library(), &workspace.findings);
    EXPECT(faults_shown(),
           "specs/a.spec:1: unknown type zzz/0 !\n"
           "specs/b.spec:1: this file describes module other, but is read as the spec of b !");
}

Test(library, opens_nothing_that_it_does_not_need) {
    static atomic_int reads;
    workspace_install_otp();
    write_module("otp/lib/stdlib-4.2/src/lists.erl", "installed");
    workspace.options.parse.files = (FileHooks){.data = &reads, .read = count_read};
    look_up("lists", "sum", 1);
    cr_assert_eq(reads, 0);
    EXPECT(spec_of_f("lists"), "() -> installed");
    cr_assert_eq(reads, 1);
}

enum { THREADS = 4, MODULES = 50 };

static void *look_up_all(void *found) {
    Arena job = {0};
    for (int i = 0; i < MODULES; i++) {
        Atom module = atom_of(workspace.atoms, &job, text_format(&job, "a%d", i));
        Atom f = atom_of(workspace.atoms, &job, "f");
        ((const Spec **)found)[i] = library_function(workspace.library, &job, module, f, 0).spec;
    }
    arena_free(&job);
    return NULL;
}

Test(library, loads_a_module_once_for_all_threads) {
    static atomic_int reads;
    for (int i = 0; i < MODULES; i++) {
        write_module(text_format(&workspace.arena, "a%d.erl", i), "ok");
    }
    workspace_list("m.erl");
    workspace.options.parse.files = (FileHooks){.data = &reads, .read = count_read};
    workspace_library();
    pthread_t threads[THREADS];
    const Spec *found[THREADS][MODULES];
    for (int t = 0; t < THREADS; t++) {
        cr_assert_eq(pthread_create(&threads[t], NULL, look_up_all, (void *)found[t]), 0);
    }
    for (int t = 0; t < THREADS; t++) {
        pthread_join(threads[t], NULL);
        for (int i = 0; i < MODULES; i++) {
            cr_assert(found[t][i] && found[t][i] == found[0][i]);
        }
    }
    cr_assert_eq(reads, MODULES);
}

Test(library, no_shipped_spec_has_a_fault) {
    cr_assert(shipped_specs[0].module);
    for (const ShippedSpec *shipped = shipped_specs; shipped->module; shipped++) {
        cr_expect_str_empty(faults_of(NULL, shipped->text), "%s: %s", shipped->path,
                            faults_shown());
        EXPECT(atom_name(workspace.atoms, workspace.interface->module), shipped->module);
    }
}
