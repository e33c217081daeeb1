/* When a module that was not found can be taken to exist nowhere. */
#include "interface/workspace.h"

#include "base/path.h"
#include "check/session.h"

static void start(void) {
    workspace_start();
    workspace_install_otp();
    workspace_write("otp/lib/kernel-8.5/ebin/kernel.app", "");
    workspace_write("p/src/a.erl", "-module(a).");
}

TestSuite(missing, .init = start, .fini = workspace_end);

static void put(const char *path, const char *text) {
    workspace_write(path_join(&workspace.arena, "p", path), text);
}

static bool is_sure_in(const char *path, const char *otp_root, const char *module) {
    Arena arena = {0};
    Settings settings = {.otp_root = otp_root};
    const Plan *plan = session_open(&arena, &settings, &(Paths){&path, 1, 1});
    Library *library = plan->targets.items[0]->application->project->library;
    bool answer =
        library_knows_every_module(library, &arena, atom_of(plan->survey->atoms, &arena, module));
    arena_free(&arena);
    return answer;
}

static bool is_sure(const char *module) {
    return is_sure_in("p/src/a.erl", "otp", module);
}

/* The names end with NULL. */
static void expect_doubts(const char *const *modules) {
    for (; *modules; modules++) {
        cr_assert_not(is_sure(*modules), "%s", *modules);
    }
    cr_assert(is_sure("gone"));
}

#define EXPECT_DOUBTS(...) expect_doubts((const char *const[]){__VA_ARGS__, NULL})

Test(missing, needs_a_build_tool_and_an_otp) {
    cr_assert_not(is_sure("gone"));
    put("src/p.app.src", "{application, p, [{applications, [kernel]}]}.");
    cr_assert_not(is_sure("gone"));
    put("rebar.config", "");
    cr_assert(is_sure("gone"));
    cr_assert_not(is_sure_in("p/src/a.erl", "none", "gone"));
}

Test(missing, needs_the_dependencies_of_dependencies) {
    put("rebar.config", "{deps, [{one, \"1.0\"}]}.");
    cr_assert_not(is_sure("gone"));
    put("_build/default/lib/one/rebar.config",
        "{deps, [two]}. {profiles, [{test, [{deps, [x]}]}]}.");
    put("_build/default/lib/one/src/one.erl", "");
    put("_build/default/lib/two/README", "");
    cr_assert_not(is_sure("gone"));
    put("_build/default/lib/two/src/two.app.src", "{application, two, [{applications, [one]}]}.");
    cr_assert(is_sure("gone"));
}

Test(missing, needs_the_applications_of_the_resource_file) {
    put("rebar.config", "");
    put("src/p.app.src", "{application, p, [{included_applications, [wx]}]}.");
    workspace_write("otp/lib/wx-2.2/include/wx.hrl", "");
    cr_assert_not(is_sure("gone"));
    workspace_write("otp/lib/wx-2.2/ebin/wx.app", "");
    cr_assert(is_sure("gone"));
}

Test(missing, goes_by_the_profile_in_use) {
    put("rebar.config", "{profiles, [{test, [{deps, [mock]}]}]}. {plugins, [tool]}.");
    put("test/t.erl", "-module(t).");
    EXPECT_DOUBTS("mock", "mock_proc", "tool_api");
    cr_assert_not(is_sure_in("p/test/t.erl", "otp", "gone"));
    put("_build/test/lib/mock/src/mock.erl", "");
    cr_assert(is_sure_in("p/test/t.erl", "otp", "gone"));
}

Test(missing, doubts_a_script_that_may_add_dependencies) {
    put("rebar.config.script", "[{erl_opts, []} | CONFIG].");
    cr_assert(is_sure("gone"));
    put("rebar.config.script", "[{deps, [x]} | CONFIG].");
    cr_assert_not(is_sure("gone"));
    put("rebar.config.script", "CONFIG.");
    put("src/p.app.src.script", "{application, p, [{applications, more()}]}.");
    cr_assert_not(is_sure("gone"));
}

Test(missing, doubts_a_file_that_does_not_parse) {
    put("rebar.config", "{deps, [x}.");
    cr_assert_not(is_sure("gone"));
    put("rebar.config", "%% nothing yet\n");
    cr_assert(is_sure("gone"));
    put("src/p.app.src", "{application, p, [");
    cr_assert_not(is_sure("gone"));
}

Test(missing, reads_makefiles) {
    put("erlang.mk", "");
    put("Makefile", "DEPS = one\nLOCAL_DEPS = kernel\nTEST_DEPS = mock\ninclude erlang.mk\n");
    cr_assert_not(is_sure("gone"));
    put("deps/one/src/one.erl", "");
    EXPECT_DOUBTS("mock_proc");
    put("deps/one/Makefile", "DEPS = two\ninclude erlang.mk\n");
    cr_assert_not(is_sure("gone"));
}

Test(missing, doubts_what_a_makefile_computes) {
    put("erlang.mk", "");
    put("Makefile", "DEPS = $(shell cat list)\n");
    cr_assert_not(is_sure("gone"));
    put("Makefile", "ifeq ($(shell uname),Linux)\nelse\nDEPS += x\nendif\n");
    cr_assert_not(is_sure("gone"));
    put("Makefile", "ifeq ($(shell uname),Linux)\nCC = cc\nendif\nifeq (a,b)\nDEPS += x\nendif\n");
    cr_assert(is_sure("gone"));
}

Test(missing, reads_mix_files) {
    put("mix.exs", "defp deps, do: [{:one, \"~> 1.0\"}, {:two, path: \"x\"}]\n{:ok, x} = f()");
    put("deps/one/mix.exs", "");
    cr_assert_not(is_sure("gone"));
    put("deps/two/src/two.erl", "");
    cr_assert(is_sure("gone"));
    put("mix.lock", "%{\n  \"three\": {:hex, :three, \"1.0.0\"},\n}");
    cr_assert_not(is_sure("gone"));
}

Test(missing, doubts_what_the_build_may_generate) {
    put("rebar.config", "{pre_hooks, [{compile, \"gen -o src/tables.erl\"}]}.");
    put("src/parser.yrl", "");
    put("src/version.erl.in", "");
    put("test/helper.erl", "");
    put("asn1/MY-TYPES.asn1", "");
    put("priv/proto/shop-api.proto", "service Till {}");
    put("_build/default/lib/one/src/lexer.xrl", "");
    EXPECT_DOUBTS("tables", "parser", "version", "helper", "MY-TYPES", "shop_api_pb", "till_client",
                  "lexer", "Elixir.Enum");
    cr_assert(is_sure("parser_util"));
}

Test(missing, doubts_what_the_code_may_make_or_probe) {
    put("rebar.config", "");
    put("include/a.hrl", "-define(CACHE, made).\n-define(F(X), gone:f(X)).\n%% load gone\n");
    put("src/b.erl", "f() -> code:ensure_loaded(probed).\ng() -> gone.");
    EXPECT_DOUBTS("made", "probed");
}

Test(missing, doubts_what_another_installation_or_the_build_tool_may_have) {
    put("rebar.config", "");
    EXPECT_DOUBTS("wxFrame", "observer", "int", "ct", "hipe_bifs", "json", "pg2", "rebar_state",
                  "providers");
    cr_assert(is_sure("list"));
    cr_assert(is_sure("gen_sever"));
    cr_assert(is_sure("mod_gone"));
}
