/* Decoding, the preprocessor and the Erlang grammar, in full and skimming. */
#include "fuzzing.h"

#include <stdlib.h>

void fuzz_read(Trial *trial) {
    fuzz_split(trial);
    const char *problem = NULL;
    const Source *source =
        source_decode(trial->findings.arena, "m.erl", trial->bytes, trial->length, &problem);
    for (int skim = 0; source && skim < 2; skim++) {
        ParseOptions options = fuzz_options(trial, skim);
        const AstFile *file = parse_erlang(trial->atoms, source, &options, &trial->findings);
        fuzz_check(trial, file);
        if (file->has_errors && !trial->findings.list.count) {
            abort(); /* a form was dropped in silence */
        }
    }
}
