/* Demands: where a value meets a type that it has to fit.
 *
 * Evaluation reports nothing, because "always fails" is not known while values still grow. A demand
 * that is not met leaves an Observation, which the context's next run replaces. One that is met
 * leaves a mark on its node, and marks only grow. The judge reads both at the end. */
#ifndef SOFTCHECK_ENGINE_EVAL_DEMAND_H
#define SOFTCHECK_ENGINE_EVAL_DEMAND_H

#include "engine/eval/topic.h"
#include "engine/program/plugin.h"

/* What is wrong if a demand is not met, and the code for it. */
#define COMPLAINTS(X)                                                                              \
    X(RETURN, BAD_RETURN)                                                                          \
    X(CALLBACK_RETURN, BAD_RETURN)                                                                 \
    X(STATE, BAD_RETURN)                                                                           \
    X(REPLY, BAD_RETURN)                                                                           \
    X(RETURNED_FUN, BAD_RETURN)                                                                    \
    X(ARGUMENT, BAD_ARGUMENT)                                                                      \
    X(OVERLOAD, BAD_ARGUMENT)                                                                      \
    X(PASSED_FUN, BAD_ARGUMENT)                                                                    \
    X(OPERAND, BAD_ARGUMENT)                                                                       \
    X(INDEX, BAD_ARGUMENT)                                                                         \
    X(KEY, BAD_ARGUMENT)                                                                           \
    X(STORED, BAD_ARGUMENT)                                                                        \
    X(FIELD, BAD_FIELD)                                                                            \
    X(FIELD_FUN, BAD_FIELD)                                                                        \
    X(NO_CLAUSE, UNMATCHED_VALUE)                                                                  \
    X(NO_HEAD, UNMATCHED_VALUE)                                                                    \
    X(NOT_A_FUN, BAD_CALL)                                                                         \
    X(NOT_A_NAME, BAD_CALL)                                                                        \
    X(FOLLOWED, BAD_ARGUMENT)                                                                      \
    X(FORMAT, BAD_ARGUMENT)                                                                        \
    X(UNDEFINED, UNDEFINED_FUNCTION)                                                               \
    X(PEEK, BROKEN_ABSTRACTION)                                                                    \
    X(MESSAGE, BAD_MESSAGE)                                                                        \
    X(REQUEST, BAD_MESSAGE)                                                                        \
    X(FORGERY, BAD_MESSAGE)                                                                        \
    X(DICT_KEY, BAD_DICT)                                                                          \
    X(DICT_VALUE, BAD_DICT)                                                                        \
    X(RAISE, MAY_RAISE)

typedef enum Complaint {
#define X(complaint, code) COMPLAINT_##complaint,
    COMPLAINTS(X)
#undef X
        COMPLAINT_COUNT
} Complaint;

/* A node has a mark for each complaint that it has escaped at least once, and these. */
enum { MARK_REACHED = 1U << COMPLAINT_COUNT, MARK_RECOVERS = MARK_REACHED << 1 };

/* That the value of a node be of some type, and what to say if it is not. */
typedef struct Demand {
    Complaint complaint;
    const Core *at;
    bool is_value_of_at; /* otherwise `at` only stands near the value, as a call does */
    Value expected;
    FunctionName callee;
    uint32_t index;       /* of the argument or field */
    const char *role;     /* for COMPLAINT_OPERAND: "an operand of +" */
    const char *shown_as; /* optional: `expected` in words */
    const RecordDefinition *record;
    Value key; /* COMPLAINT_KEY and COMPLAINT_DICT_VALUE */
    Span declaration;
    Topic topic;
    bool is_advisory; /* the declaration's code can be read, and decides whether a breach fails */
    bool is_inferred; /* the callee has no spec, and this is its success typing */
} Demand;

typedef struct Observation {
    Demand demand;
    Value value;
    bool is_total; /* nothing of the value fits */
    Value caught;  /* COMPLAINT_RAISE: the exceptions that are handled around it */
} Observation;

FindingCode complaint_code(Complaint complaint);

/* The value as it is once the demand has been met; `none` if it never is. `state` may be NULL. */
Value demand_value(Frame *f, const Demand *demand, Value value, State *state);
Value demand_operand(Frame *f, const Core *operand, Value value, Value expected, const char *role,
                     State *state);
/* Holds a built-in's argument to a type, and narrows it. False if it cannot be right. */
bool demand_argument(Frame *f, const Target *target, Call *call, uint32_t index, Value expected);
/* The start of a demand on an argument of a call. */
Demand demand_on(const Call *call, uint32_t index, Complaint complaint, Value expected);
void observe(Frame *f, const Demand *demand, Value value, bool is_total);
/* Leaves a lapse (topic.h) for the judge. */
void observe_lapse(Frame *f, const Demand *demand, Value value);
void mark_passed(Frame *f, const Core *node, Complaint complaint);
/* What to go on with after a failure: nothing, until the judge has seen that it is final. */
Value recover(const Frame *f, const Core *node);
/* In a guard: that it may fail here, for a reason that no type shows. */
void note_guard_may_raise(Frame *f, const State *state);

#endif
