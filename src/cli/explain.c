/* softcheck explain [CODE] */
#include "cli/console.h"
#include "report/explanation.h"

static void list_codes(Text *out) {
    for (FindingCode code = 0; code < CODE_COUNT; code++) {
        text_printf(out, "%-20s%s\n", finding_code_name(code),
                    explanation_of(out->arena, code).summary);
    }
}

static ExitStatus run_explain(Arguments *arguments) {
    Arena *arena = arguments->arena;
    Text out = {.arena = arena};
    if (!arguments->paths.count) {
        list_codes(&out);
    }
    VEC_EACH (name, &arguments->paths) {
        FindingCode code = CODE_COUNT;
        if (!finding_code_from_name(*name, &code)) {
            const char *hint = finding_code_hint(arena, *name);
            console_say(arena, "no finding has the code %s%s", *name,
                        *hint ? hint : "; `softcheck explain` lists them");
            return EXIT_TROUBLE;
        }
        text_printf(&out, "%s%s: %s\n", out.length ? "\n" : "", *name,
                    explanation_of(arena, code).text);
    }
    return console_conclude(&out);
}

const Command explain_command = {
    .name = "explain",
    .usage = "[CODE]",
    .summary = "say what a finding means, with an example and the usual fix",
    .run = run_explain,
};
