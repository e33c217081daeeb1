/* The language server's wire: JSON messages, each after a Content-Length header. */
#ifndef SOFTCHECK_LSP_CHANNEL_H
#define SOFTCHECK_LSP_CHANNEL_H

#include "base/arena.h"

#include <jansson.h>

enum { MESSAGE_MAX_MEGABYTES = 32, CHANNEL_BUFFER_BYTES = 16 * 1024 };

typedef struct Channel {
    int input, output; /* file descriptors */
    bool closed;       /* at either end, or its framing is lost */
    const char *fault; /* why, unless the client simply went away */
    size_t start, end; /* the part of the buffer that is still unread */
    char buffer[CHANNEL_BUFFER_BYTES];
} Channel;

/* Whether a message has begun to arrive, or does within `wait_ms`. */
bool channel_has_input(const Channel *channel, int wait_ms);

/* Waits for the next message, which is the caller's to release. Returns NULL if the channel has
 * closed, or else with the reason why this one message is unreadable in problem->text. */
json_t *channel_receive(Channel *channel, json_error_t *problem);

/* Sends and releases a message. NULL, which is how Jansson runs out of memory, is a fault. */
void channel_send(Channel *channel, json_t *message);

/* Sends a notification, and releases its parameters. */
void channel_notify(Channel *channel, const char *method, json_t *parameters);

#endif
