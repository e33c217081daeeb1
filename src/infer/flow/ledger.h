/* The ledger: what the modules of a project have told each other.
 *
 * Each module is analysed by itself, and leaves facts: "I pass this to shop:price/1", "I send that
 * to the cache". The facts of one round make up the ledger that the next round reads. A channel
 * with no facts is unknown, so the first round knows nothing and each later one knows more.
 *
 * A fact is a declared type, since values belong to one analysis. A ledger is immutable once it is
 * filled, so threads share it. */
#ifndef SOFTCHECK_INFER_FLOW_LEDGER_H
#define SOFTCHECK_INFER_FLOW_LEDGER_H

#include "base/intmap.h"
#include "interface/library.h"

/* Each comment says what the channel's two atoms and its number are, and after `:` its facts. */
typedef enum ChannelKind {
    CHANNEL_ARGUMENTS = 1, /* module, function, arity: a row that another module passes */
    CHANNEL_RESULT,        /* module, function, arity: what it returns */
    CHANNEL_ADDRESSES,     /* module, function, arity: a row with the pids that it sends to */
    CHANNEL_CHILD,         /* supervisor: a row that start_child/2 adds to a child's arguments */
    CHANNEL_SENT,          /* inbox, none, lane: what is sent there */
    CHANNEL_TAKEN,         /* inbox, none, lane: what its clauses take */
    CHANNEL_ANSWERS,       /* inbox: one {[], Request, Reply} */
    CHANNEL_TAKERS,        /* behaviour, tag, size and lane: an inbox with a clause for that */
    CHANNEL_ROWS,          /* table: what is written to it */
} ChannelKind;

typedef uint64_t Channel;

static inline Channel channel_of(ChannelKind kind, Atom first, Atom second, uint32_t number) {
    return (uint64_t)kind << 60 ^ (uint64_t)first << 34 ^ (uint64_t)second << 8 ^ (number & 0xFF);
}

typedef struct Fact {
    Channel channel;
    Atom author;
    const Type *type;
} Fact;

typedef VEC(Fact) Facts;

/* What one analysis has told, and what it has asked. */
typedef struct Testimony {
    Facts facts;
    VEC(Channel) asked;
} Testimony;

typedef struct Ledger Ledger;

Ledger *ledger_new(Arena *arena);
/* The facts on a channel come back in the order in which they were added. */
void ledger_add(Ledger *ledger, const Testimony *testimony);
Facts ledger_facts(const Ledger *ledger, Channel channel);
/* Whether the analysis would be told something else by `after` than it was by `before`. */
bool ledger_has_news(const Ledger *before, const Ledger *after, const Testimony *testimony);

#endif
