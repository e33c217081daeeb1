/* The kinds of Erlang term that type tests tell apart, as bits, in the order in which they sort. */
#ifndef SOFTCHECK_VALUE_KINDS_H
#define SOFTCHECK_VALUE_KINDS_H

#include <stdint.h>

typedef uint16_t Kinds;

enum {
    KIND_INTEGER = 1 << 0,
    KIND_FLOAT = 1 << 1,
    KIND_ATOM = 1 << 2,
    KIND_REFERENCE = 1 << 3,
    KIND_FUN = 1 << 4,
    KIND_PORT = 1 << 5,
    KIND_PID = 1 << 6,
    KIND_TUPLE = 1 << 7,
    KIND_NATIVE_RECORD = 1 << 8,
    KIND_MAP = 1 << 9,
    KIND_NIL = 1 << 10,
    KIND_CONS = 1 << 11,
    KIND_BITS = 1 << 12,

    KIND_COUNT = 13,

    KINDS_NUMBER = KIND_INTEGER | KIND_FLOAT,
    KINDS_LIST = KIND_NIL | KIND_CONS,
    KINDS_ALL = (KIND_BITS << 1) - 1,
};

#endif
