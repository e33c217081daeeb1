#include "base/text.h"

#include <criterion/criterion.h>

Test(text, starts_empty) {
    cr_assert_str_eq(text_string(&(Text){0}), "");
}

Test(text, encodes_characters_of_every_width) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_append_char(&text, 'a');
    text_append_char(&text, 0xE9);
    text_append_char(&text, 0x20AC);
    text_append_char(&text, 0x1F600);
    cr_assert_str_eq(text_string(&text), "aé€😀");
    arena_free(&arena);
}

Test(text, formats_past_its_capacity) {
    Arena arena = {0};
    Text text = {.arena = &arena};
    text_append(&text, "f/");
    text_printf(&text, "%0500d", 7);
    cr_assert_eq(text.length, 502);
    cr_assert_str_eq(text_string(&text) + 500, "07");
    arena_free(&arena);
}
