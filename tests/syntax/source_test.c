/* Files as people save them. */
#include "reading.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

TestSuite(source, .init = reading_start, .fini = reading_end);

static const char *decode(const char *bytes, size_t length, Encoding encoding) {
    const char *problem = NULL;
    const Source *source = source_decode(&reading.arena, "m.erl", bytes, length, &problem);
    cr_expect(!source || source->encoding == encoding);
    return source ? source->text : problem;
}

#define DECODE(bytes, encoding) decode(bytes, sizeof(bytes) - 1, ENCODING_##encoding)

Test(source, encodings) {
    expect_same(DECODE("é😀", UTF8), "é😀");
    expect_same(DECODE("\xEF\xBB\xBFé", UTF8_BOM), "é");
    expect_same(DECODE("caf\xE9", LATIN1), "café");
    expect_same(DECODE("\n%% -*- coding: latin-1 -*-\né", LATIN1),
                "\n%% -*- coding: latin-1 -*-\nÃ©");
    expect_same(DECODE("\xFF\xFE\xE9\0\x3D\xD8\0\xDE", UTF16_LE), "é😀");
    expect_same(DECODE("\xFE\xFF\0\xE9", UTF16_BE), "é");
    expect_same(DECODE("%\0\xE9\0", UTF16_LE), "%é");
    expect_same(DECODE("% a\rb\r", UTF8), "% a\nb\n");
}

Test(source, undecodable_files_say_why) {
    expect_same(DECODE("% coding: utf-8\n\xE9", UTF8),
                "the file is marked as UTF-8, but line 2 is not valid UTF-8");
    expect_same(DECODE("\xFF\xFE\x3D\xD8", UTF8),
                "the file starts like UTF-16 text, but is not valid UTF-16");
    expect_same(DECODE("FOR1\0\0\x9A", UTF8), "the file holds binary data, not text");
}

Test(source, columns_count_characters) {
    const Source *source = source_of_text(&reading.arena, "m.erl", "a\r\n\té世x");
    Position position = source_position(source, source->length - 1);
    cr_expect(position.line == 2 && position.column == 4);
    cr_expect_eq(source_line(source, 1).end, 1);
    cr_expect_eq(source_line(source, 2).end, source->length);
}

static const char *problem_with(const char *path) {
    const char *problem = NULL;
    cr_assert_null(source_read(&reading.arena, path, &problem));
    return problem;
}

Test(source, unreadable_files_say_why) {
    char path[] = "/tmp/softcheck-XXXXXX";
    int file = mkstemp(path);
    cr_assert_eq(ftruncate(file, (SOURCE_MAX_MEGABYTES << 20) + 1), 0);
    close(file);
    expect_same(problem_with(path), "the file is larger than the limit of 32 MB");
    unlink(path);
    cr_expect(source_is_missing(problem_with(path)));
    cr_assert_eq(symlink(path, path), 0);
    expect_same(problem_with(path), "its symbolic links form a loop");
    unlink(path);
    expect_same(problem_with("."), "it is a folder");
}
