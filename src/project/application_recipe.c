#include "project/application_recipe.h"

#include "project/built.h"
#include "project/erlc_flags.h"
#include "project/makefile.h"

static Terms overrides_of(const RecipeRequest *request, const Config *config) {
    RecipeRequest whole = {.reader = request->reader, .own = config, .profile = request->profile};
    return recipe_setting(&whole, "overrides");
}

static RecipeRequest request_for(const Survey *survey, const Application *application,
                                 Profile profile) {
    Project *project = application->project;
    RecipeRequest request = {.reader = {survey->atoms, survey->arena},
                             .otp = survey->otp,
                             .findings = &project->findings,
                             .name = application->name,
                             .own = application->configs[0],
                             .inherited = application->configs[1],
                             .profile = profile};
    if (application->role != ROLE_ALONE) {
        request.overrides = overrides_of(&request, project->config);
    }
    if (application->role == ROLE_DEPENDENCY) {
        request.profile = PROFILE_PROD;
        request.overrides =
            terms_join(&request.reader, overrides_of(&request, request.own), request.overrides);
    }
    return request;
}

static const char *script_of(const Application *application) {
    for (size_t i = 0; i < COUNT_OF(application->configs); i++) {
        if (application->configs[i] && application->configs[i]->script) {
            return application->configs[i]->script;
        }
    }
    return NULL;
}

/* The text in which to look for macros that a script may define: the script itself, and the
 * erl_opts, where it may read entries of its own. */
static const char *text_for_script(const RecipeRequest *request, const char *script) {
    const TermReader *reader = &request->reader;
    const char *problem = NULL;
    const Source *source = source_read(reader->arena, script, &problem);
    Text text = {.arena = reader->arena};
    text_append(&text, source ? source->text : "");
    Terms options = recipe_setting(request, "erl_opts");
    VEC_EACH (option, &options) {
        if (!term_has_key(reader, *option, "platform_define")) {
            text_printf(&text, " %s", term_source(reader, *option));
        }
    }
    return text_string(&text);
}

static void add_makefile(const RecipeRequest *request, const Application *application,
                         Recipe *recipe) {
    const char *variable = request->profile == PROFILE_TEST ? "TEST_ERLC_OPTS" : "ERLC_OPTS";
    erlc_flags_add(request, recipe,
                   makefile_value(request->reader.atoms, request->reader.arena,
                                  application->project->root, application->folder, variable));
}

static Profile profile_of(const Project *project) {
    return project->original ? PROFILE_TEST : PROFILE_DEFAULT;
}

Terms application_setting(const Survey *survey, const Application *application, const char *key) {
    RecipeRequest request = request_for(survey, application, profile_of(application->project));
    return recipe_setting(&request, key);
}

Recipe application_recipe(const Survey *survey, Application *application) {
    const Project *project = application->project;
    RecipeRequest request = request_for(survey, application, profile_of(project));
    Findings ignored = {.arena = survey->arena};
    request.findings = application->role == ROLE_DEPENDENCY ? &ignored : request.findings;
    Recipe recipe = recipe_make(&request);
    if (project->tool == TOOL_ERLANG_MK) {
        add_makefile(&request, application, &recipe);
    }
    const char *script = project->tool == TOOL_ERLANG_MK ? NULL : script_of(application);
    bool is_computed = script || project->tool == TOOL_ERLANG_MK || project->tool == TOOL_MIX;
    if (is_computed && !built_add_options(survey, application, &recipe) && script) {
        application->unrun_script = script;
        recipe.undecided = text_for_script(&request, script);
    }
    return recipe;
}

Recipe application_test_recipe(const Survey *survey, const Application *application) {
    Findings ignored = {.arena = survey->arena};
    RecipeRequest request = request_for(survey, application, PROFILE_TEST);
    request.findings = &ignored;
    return recipe_make(&request);
}
