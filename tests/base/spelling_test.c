#include "base/spelling.h"

#include <criterion/criterion.h>

static const char *closest(const char *word, const char *first, const char *second) {
    Speller speller = {.word = word};
    speller_offer(&speller, first);
    speller_offer(&speller, second);
    return speller.best;
}

Test(spelling, a_swap_is_one_slip) {
    cr_assert_str_eq(closest("sold_uot", "sold_up", "sold_out"), "sold_out");
}

Test(spelling, ties_do_not_depend_on_order) {
    cr_assert_str_eq(closest("cat", "cut", "bat"), "bat");
    cr_assert_str_eq(closest("cat", "bat", "cut"), "bat");
}

Test(spelling, distant_words_are_not_suggested) {
    cr_assert_null(closest("level", "format", "shard"));
    cr_assert_null(closest("a", "b", "a"));
}
