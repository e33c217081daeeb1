#include "infer/flow/ledger.h"

#include "infer/success/portable.h"

typedef struct Page {
    Facts facts;
    uint64_t digest;
} Page;

struct Ledger {
    Arena *arena;
    IntMap *pages; /* by channel */
};

Ledger *ledger_new(Arena *arena) {
    Ledger *ledger = NEW(arena, Ledger);
    *ledger = (Ledger){arena, intmap_new(arena)};
    return ledger;
}

void ledger_add(Ledger *ledger, const Testimony *testimony) {
    VEC_EACH (fact, &testimony->facts) {
        Page *page = intmap_get_pointer(ledger->pages, fact->channel);
        if (!page) {
            page = NEW(ledger->arena, Page);
            intmap_put_pointer(ledger->pages, fact->channel, page);
        }
        VEC_PUSH(ledger->arena, &page->facts, *fact);
        page->digest += type_digest(fact->type);
    }
}

static Page page_of(const Ledger *ledger, Channel channel) {
    const Page *page = intmap_get_pointer(ledger->pages, channel);
    return page ? *page : (Page){0};
}

Facts ledger_facts(const Ledger *ledger, Channel channel) {
    return page_of(ledger, channel).facts;
}

bool ledger_has_news(const Ledger *before, const Ledger *after, const Testimony *testimony) {
    VEC_EACH (channel, &testimony->asked) {
        if (page_of(before, *channel).digest != page_of(after, *channel).digest) {
            return true;
        }
    }
    return false;
}
