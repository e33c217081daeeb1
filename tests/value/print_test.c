/* What is printed in the syntax of a .spec file reads back as a type that holds it. */
#include "value/model.h"

#include "value/dice.h"
#include "value/gen.h"

#include <string.h>

enum { VALUES = 1500, SAMPLES = 10 };

TestSuite(print, .init = workspace_start, .fini = workspace_end);

/* Messages use these where no type says as much. */
static bool is_only_for_people(const char *text) {
    static const char *const marks[] = {"infinity", "no ", "...}", "{...", " ...,", "| ..."};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        found |= strstr(text, marks[i]) != NULL;
    }
    return found;
}

static Value read_back(Domain *d, const char *text) {
    const char *faults =
        faults_of(NULL, text_format(d->arena, "%s-type t() = %s.", random_types, text));
    if (strstr(faults, "the cons bar")) {
        return NULL; /* an improper cell is taken for a slip */
    }
    cr_assert_str_empty(faults, "%s\n%s", text, faults);
    return gen_type(d, interface_type(workspace.interface, workspace_atom("t"), 0)->body, NULL);
}

/* It may hold more: no type says "a list of exactly one", for example. */
Test(print, a_printed_value_reads_back) {
    Domain *d = random_domain();
    uint32_t same = 0;
    for (uint32_t i = 0; i < VALUES; i++) {
        Value value = random_value(d, dice_below(3));
        const char *text = value_shown(d, value);
        Value read = is_only_for_people(text) ? NULL : read_back(d, text);
        bool is_same = read != NULL;
        for (uint32_t k = 0; read && k < SAMPLES; k++) {
            const Datum *datum = model_sample(d, value);
            cr_assert(!datum || model_holds(d, read, datum), "%s\nlacks %s", text,
                      model_shown(d, datum));
            datum = model_sample(d, read);
            is_same &= !datum || model_holds(d, value, datum);
        }
        same += is_same;
    }
    cr_assert(same > VALUES / 2, "%u", same);
}
