#include "lsp/channel.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { HEADER_MAX_BYTES = 1024, LENGTH_MAX_DIGITS = 9 };

static void close_channel(Channel *channel, const char *fault) {
    if (!channel->closed) {
        channel->closed = true;
        channel->fault = fault;
    }
}

static bool is_ready(int file, short events, int timeout_ms) {
    return poll(&(struct pollfd){.fd = file, .events = events}, 1, timeout_ms) > 0;
}

/* After a failed read or write. Some editors hand over descriptors that do not block. */
static bool may_retry(int file, short events) {
    if (errno == EAGAIN) {
        is_ready(file, events, -1);
        return true;
    }
    return errno == EINTR;
}

bool channel_has_input(const Channel *channel, int wait_ms) {
    return channel->start < channel->end || is_ready(channel->input, POLLIN, wait_ms);
}

/* Makes sure that the buffer holds an unread byte. False if the channel has closed. */
static bool fill(Channel *channel) {
    while (channel->start == channel->end && !channel->closed) {
        ssize_t count = read(channel->input, channel->buffer, sizeof channel->buffer);
        if (count > 0) {
            channel->start = 0;
            channel->end = (size_t)count;
        } else if (count == 0 || !may_retry(channel->input, POLLIN)) {
            close_channel(channel, count ? "cannot read from the client" : NULL);
        }
    }
    return !channel->closed;
}

/* Reads one header, without its line ending. */
static bool read_header(Channel *channel, char line[HEADER_MAX_BYTES]) {
    for (size_t length = 0; length < HEADER_MAX_BYTES && fill(channel); length++) {
        line[length] = channel->buffer[channel->start++];
        if (line[length] == '\n') {
            line[length - (length && line[length - 1] == '\r')] = '\0';
            return true;
        }
    }
    close_channel(channel, "a message's header is too long");
    return false;
}

static long parse_length(const char *value) {
    value += strspn(value, " \t");
    size_t digits = strspn(value, "0123456789");
    const char *rest = value + digits;
    bool valid = digits && digits <= LENGTH_MAX_DIGITS && !rest[strspn(rest, " \t")];
    return valid ? strtol(value, NULL, 10) : -1;
}

/* Without a length there is no telling where the next message starts, so the channel closes. */
static size_t read_headers(Channel *channel) {
    static const char name[] = "Content-Length:";
    char line[HEADER_MAX_BYTES];
    long length = -1;
    while (read_header(channel, line) && line[0]) {
        if (strncasecmp(line, name, strlen(name)) == 0) {
            length = parse_length(line + strlen(name));
        }
    }
    if (length < 0) {
        close_channel(channel, "a message has no valid Content-Length header");
    }
    return channel->closed ? 0 : (size_t)length;
}

/* With no `body`, the bytes are passed over. */
static void read_body(Channel *channel, char *body, size_t length) {
    for (size_t done = 0; done < length && fill(channel);) {
        size_t unread = channel->end - channel->start;
        size_t count = unread < length - done ? unread : length - done;
        if (body) {
            memcpy(body + done, channel->buffer + channel->start, count);
        }
        channel->start += count;
        done += count;
    }
}

/* The code unit of a `\uXXXX` escape, or 0. The text ends with a NUL. */
static unsigned escaped_unit(const char *at) {
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u' || strnlen(at + 2, 4) < 4) {
        return 0;
    }
    return (unsigned)strtoul(memcpy(digits, at + 2, 4), NULL, 16);
}

static bool is_surrogate(unsigned unit, unsigned first) {
    return unit >= first && unit < first + 0x400;
}

/* An editor's text is UTF-16, and for a moment it may hold half of a pair. JSON can say that, as an
 * escape or as three bytes, but Jansson refuses it. U+FFFD takes up the same room, in the message
 * and in the line. */
static void replace_lone_surrogates(char *body, size_t length) {
    enum { HIGH = 0xD800, LOW = 0xDC00, ESCAPE = 6 };
    static const char as_escape[] = {'F', 'F', 'F', 'D'};
    static const char as_bytes[] = {'\xEF', '\xBF', '\xBD'};
    for (char *at = body; at + 2 < body + length; at++) {
        unsigned unit = escaped_unit(at);
        if (is_surrogate(unit, HIGH) && is_surrogate(escaped_unit(at + ESCAPE), LOW)) {
            at += ESCAPE;
        } else if (is_surrogate(unit, HIGH) || is_surrogate(unit, LOW)) {
            memcpy(at + 2, as_escape, sizeof as_escape);
        } else if (at[0] == '\xED' && (unsigned char)at[1] >= 0xA0) {
            memcpy(at, as_bytes, sizeof as_bytes);
        }
        at += *at == '\\'; /* what it escapes starts no escape itself */
    }
}

json_t *channel_receive(Channel *channel, json_error_t *problem) {
    size_t length = read_headers(channel);
    bool fits = length <= (size_t)MESSAGE_MAX_MEGABYTES << 20;
    char *body = fits ? malloc(length + 1) : NULL;
    read_body(channel, body, length);
    json_t *message = NULL;
    if (!fits) {
        (void)snprintf(problem->text, sizeof problem->text, "it is larger than the limit of %d MB",
                       MESSAGE_MAX_MEGABYTES);
    } else if (!body) {
        (void)snprintf(problem->text, sizeof problem->text, "out of memory");
    } else if (!channel->closed) {
        body[length] = '\0';
        replace_lone_surrogates(body, length);
        message = json_loadb(body, length, JSON_ALLOW_NUL | JSON_DECODE_ANY, problem);
    }
    free(body);
    return message;
}

static void write_all(Channel *channel, const char *bytes) {
    for (size_t left = strlen(bytes); left && !channel->closed;) {
        ssize_t count = write(channel->output, bytes, left);
        if (count >= 0) {
            bytes += count;
            left -= (size_t)count;
        } else if (!may_retry(channel->output, POLLOUT)) {
            close_channel(channel, errno == EPIPE ? NULL : "cannot write to the client");
        }
    }
}

void channel_send(Channel *channel, json_t *message) {
    bool whole = json_object_set_new(message, "jsonrpc", json_string("2.0")) == 0;
    char *body = whole ? json_dumps(message, JSON_COMPACT) : NULL;
    if (body) {
        char header[HEADER_MAX_BYTES];
        (void)snprintf(header, sizeof header, "Content-Length: %zu\r\n\r\n", strlen(body));
        write_all(channel, header);
        write_all(channel, body);
    } else {
        close_channel(channel, "out of memory");
    }
    free(body);
    json_decref(message);
}

void channel_notify(Channel *channel, const char *method, json_t *parameters) {
    channel_send(channel, json_pack("{ss so}", "method", method, "params", parameters));
}
