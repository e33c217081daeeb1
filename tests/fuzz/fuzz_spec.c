/* The .spec grammar and files of terms, and then the engine on the code after `%%%%`. */
#include "fuzzing.h"

void fuzz_read(Trial *trial) {
    fuzz_split(trial);
    const Source *source = fuzz_source(trial, "m.spec");
    if (!source) {
        return;
    }
    const AstFile *side_car = parse_spec(trial->atoms, source, &trial->findings);
    fuzz_check(trial, side_car);
    fuzz_check(trial, parse_terms(trial->atoms, source, &trial->findings));
    const Source *code = trial->included;
    trial->included = NULL;
    ParseOptions options = fuzz_options(trial, false);
    fuzz_analyse(trial, code ? parse_erlang(trial->atoms, code, &options, &trial->findings) : NULL,
                 side_car);
}
