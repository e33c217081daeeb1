/* Types that list numbers, as those of a protocol do: `?CODE_OK | ?CODE_BUSY | ?CODE_GONE`. */
#include "fix/proposing.h"

#include <string.h>

enum { FEWEST_CODES = 3 };

bool continues_codes(const Proposer *p, const Site *site, const Term *term) {
    /* It has to be all that is missing, or it is just a gap in some range that gets here. */
    int64_t code = 0;
    if (!term_is(term, TERM_INTEGER) || !range_is_single(term->head.range) || !p->drift->part ||
        !value_single_integer(p->d, p->drift->part, &code) || code != term->head.range.low) {
        return false;
    }
    uint32_t codes = 0;
    for (uint32_t i = 0; site->type->kind == TYPE_UNION && i < site->type->count; i++) {
        const Type *kid = site->type->kids[i];
        codes += kid->kind == TYPE_INTEGER && kid->range.low == kid->range.high;
    }
    return codes >= FEWEST_CODES;
}

/* A macro that starts with the same word as those in the list is taken to be defined with them. */
const char *macro_for_code(Proposer *p, const Site *site, const Term *term) {
    const Drift *drift = p->drift;
    if (!continues_codes(p, site, term) || !drift->is_built || !drift->source.source) {
        return NULL;
    }
    const char *text = span_text(p->arena, drift->source);
    const char *listed = span_text(p->arena, site->type->kids[0]->span);
    bool is_plain_macro = *text == '?' && !strpbrk(text, "( \t\r\n");
    return is_plain_macro && strncmp(text, listed, strcspn(text, "_") + 1) == 0 ? text : NULL;
}
