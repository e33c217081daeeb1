/* The options that say how to find and read modules. */
#include "base/files.h"
#include "base/utf8.h"
#include "check/pool.h"
#include "cli/arguments.h"

#include <string.h>

/* As with erlc, a missing -I or -pa folder is no error: build scripts pass them freely. */
static const char *take_include_dir(Arguments *arguments, const char *value) {
    VEC_PUSH(arguments->arena, &arguments->settings.parse.include_dirs, value);
    return NULL;
}

static const char *take_code_dir(Arguments *arguments, const char *value) {
    VEC_PUSH(arguments->arena, &arguments->settings.code_dirs, value);
    return NULL;
}

static const char *take_macro(Arguments *arguments, const char *value) {
    size_t length = strcspn(value, "=");
    if (!length || utf8_valid_length((const uint8_t *)value, strlen(value)) < strlen(value)) {
        return length ? "the macro is not valid UTF-8" : "the macro has no name";
    }
    bool has_value = value[length] && value[length + 1];
    VEC_PUSH(arguments->arena, &arguments->settings.parse.macros,
             (MacroDefinition){arena_string(arguments->arena, value, length),
                               has_value ? value + length + 1 : NULL});
    return NULL;
}

static const char *take_spec_dir(Arguments *arguments, const char *value) {
    VEC_PUSH(arguments->arena, &arguments->settings.spec_dirs, value);
    return folder_exists(value)
               ? NULL
               : text_format(arguments->arena, "there is no folder called %s", value);
}

static const char *take_otp_root(Arguments *arguments, const char *value) {
    arguments->settings.otp_root = value;
    return NULL;
}

static const char *take_build_file(Arguments *arguments, const char *value) {
    arguments->settings.build_file = value;
    return NULL;
}

static const char *take_threads(Arguments *arguments, const char *value) {
    const char *rest = value;
    uint32_t wanted = arguments_number(&rest, UINT16_MAX);
    arguments->batch.threads = wanted < POOL_MOST_THREADS ? wanted : POOL_MOST_THREADS;
    return wanted && !*rest ? NULL
                            : text_format(arguments->arena,
                                          "expected a number of threads, from 1 up, not %s", value);
}

const Option reading_options[] = {
    {"-I", "DIR", "look for include files here", take_include_dir},
    {"-D", "NAME[=VALUE]", "define a macro", take_macro},
    {"-pa", "DIR", "look for other modules here", take_code_dir},
    {"--spec-dir", "DIR", "more .spec files, for code that is not yours", take_spec_dir},
    {"--otp-root", "DIR|none", "the Erlang/OTP to use (default: the one on PATH)", take_otp_root},
    {"--build", "FILE", "the build, as the rebar3 plugin describes it", take_build_file},
    {"-j", "N", "threads to use (default: one per core)", take_threads},
    {0},
};
