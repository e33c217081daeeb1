/* Decoding, the preprocessor and the Erlang grammar, skimming and in full, and then the engine. */
#include "fuzzing.h"

static const AstFile *read_module(Trial *trial, const Source *source, bool skim) {
    ParseOptions options = fuzz_options(trial, skim);
    uint32_t earlier = trial->findings.list.count;
    const AstFile *file = parse_erlang(trial->atoms, source, &options, &trial->findings);
    fuzz_check(trial, file);
    fuzz_require(!file->has_errors || trial->findings.list.count > earlier); /* never in silence */
    return file;
}

void fuzz_read(Trial *trial) {
    fuzz_split(trial);
    const Source *source = fuzz_source(trial, "m.erl");
    if (source) {
        read_module(trial, source, true);
        fuzz_analyse(trial, read_module(trial, source, false), NULL);
    }
}
