/* The .beam reader. An input that starts like a term is taken as a module's forms and wrapped in a
 * container, so that mutations need not keep the chunks' lengths right. */
#include "beam/beam.h"
#include "fuzzing.h"

static void append_length(Text *text, size_t length) {
    char bytes[] = {(char)(length >> 24), (char)(length >> 16), (char)(length >> 8), (char)length};
    text_append_bytes(text, bytes, sizeof bytes);
}

static void wrap_forms(Trial *trial) {
    static const char chunks[] = "BEAMAtU8\0\0\0\6\0\0\0\1\1m\0\0ExpT\0\0\0\4\0\0\0\0Abst";
    static const char pair[] = "\x83h\2j";
    size_t term_length = sizeof pair - 1 + trial->length - 1;
    Text file = {.arena = trial->findings.arena};
    text_append(&file, "FOR1");
    append_length(&file, sizeof chunks - 1 + 4 + term_length);
    text_append_bytes(&file, chunks, sizeof chunks - 1);
    append_length(&file, term_length);
    text_append(&file, pair);
    text_append_bytes(&file, trial->bytes + 1, trial->length - 1);
    trial->bytes = file.bytes;
    trial->length = file.length;
}

void fuzz_read(Trial *trial) {
    fuzz_split(trial);
    if (trial->length && trial->bytes[0] == '\x83') {
        wrap_forms(trial);
    }
    for (int skim = 0; skim < 2; skim++) {
        ParseOptions options = fuzz_options(trial, skim);
        const AstFile *file = beam_decode(trial->atoms, "m.beam", trial->bytes, trial->length,
                                          &options, &trial->findings);
        fuzz_check(trial, file);
        if (!skim && file->forms.count) {
            fuzz_analyse(trial, file, NULL);
        }
    }
}
