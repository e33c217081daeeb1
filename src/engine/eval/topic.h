/* Topics: what a demand of process code is about, where its complaint alone does not say.
 *
 * The first ones are misfits, like any other demand. The rest are lapses: nothing fails where they
 * stand, and there is no type to meet, but a message is lost, a caller waits for ever, or a server
 * dies later on. explain/processes.c has the words for each. */
#ifndef SOFTCHECK_ENGINE_EVAL_TOPIC_H
#define SOFTCHECK_ENGINE_EVAL_TOPIC_H

#include <stdbool.h>

typedef enum Topic {
    TOPIC_NONE,
    TOPIC_ROW, /* of the table `key`, as are the next two */
    TOPIC_ROW_KEY,
    TOPIC_ROW_ELEMENT,

    TOPIC_CHILD_RESULT,
    TOPIC_FIRST_STATE,
    TOPIC_AWAITED,

    TOPIC_NO_CALLBACK,
    TOPIC_HANDED_ON,
    TOPIC_REFUSED,
    TOPIC_PASSED_OVER,
    TOPIC_EVENT_REFUSED, /* of the type `key`, as are the next two */
    TOPIC_EVENT_PASSED_OVER,
    TOPIC_EVENT_UNTAKEN,
    TOPIC_NEVER_RECEIVED,
    TOPIC_DOWN_UNTAKEN,
    TOPIC_NO_REPLY,
    TOPIC_STOPS_UNANSWERED,
    TOPIC_STRAY_STATE,
    TOPIC_FAILING_STATE, /* `key` is the part of it that fails */
    TOPIC_UNKNOWN_STATE,
    TOPIC_ACTIONS_AS_DATA,
    TOPIC_TIMEOUT_OUTLIVES,
    TOPIC_ENTER_MOVES,
    TOPIC_IMPLIED_MESSAGE,
    TOPIC_NO_ENTER,      /* in the state `key` */
    TOPIC_STATE_REFUSES, /* likewise */
    TOPIC_NO_HELPER,
    TOPIC_PATTERN, /* for the table `key`, as are the next four */
    TOPIC_ABSENT_KEY,
    TOPIC_ROW_POSITION,
    TOPIC_COUNTER,
    TOPIC_TAG_AS_KEY,
    TOPIC_NEVER_PUT,
    TOPIC_REQUIRED_ERASED,
    TOPIC_COUNT
} Topic;

static inline bool topic_is_lapse(Topic topic) {
    return topic >= TOPIC_NO_CALLBACK;
}

#endif
