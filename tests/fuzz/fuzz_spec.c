/* The .spec grammar, and files of terms. */
#include "fuzzing.h"

void fuzz_read(Trial *trial) {
    const char *problem = NULL;
    const Source *source =
        source_decode(trial->findings.arena, "m.spec", trial->bytes, trial->length, &problem);
    if (source) {
        fuzz_check(trial, parse_spec(trial->atoms, source, &trial->findings));
        fuzz_check(trial, parse_terms(trial->atoms, source, &trial->findings));
    }
}
