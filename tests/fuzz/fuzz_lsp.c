/* The language server. The input goes through a channel as it is, to try the framing. Then each of
 * its lines goes to a server as one message, with every document moved into the working folder. */
#include "base/path.h"
#include "fuzzing.h"
#include "lsp/channel.h"
#include "lsp/protocol.h"
#include "lsp/server.h"
#include "report/escape.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Linked in place of channel_has_input, so that each edit is checked before the next message. */
bool never_has_input(const Channel *channel, int wait_ms) __asm__("__wrap_channel_has_input");
bool never_has_input(const Channel *channel, int wait_ms) {
    (void)channel;
    (void)wait_ms;
    return false;
}

static int file_of(const char *bytes, size_t length) {
    int file = memfd_create("messages", 0);
    fuzz_require(pwrite(file, bytes, length, 0) == (ssize_t)length);
    return file;
}

/* Returns whether every message was readable. */
static bool drain(int file) {
    Channel channel = {.input = file};
    bool readable = true;
    while (!channel.closed) {
        json_t *message = channel_receive(&channel, &(json_error_t){0});
        readable = readable && (message || channel.closed);
        json_decref(message);
    }
    close(file);
    return readable && !channel.fault;
}

static void confine(Arena *arena, json_t *message) {
    json_t *uri = NULL;
    json_unpack(message, "{s{s{so}}}", "params", "textDocument", "uri", &uri);
    const char *path = json_is_string(uri) ? protocol_path(arena, json_string_value(uri)) : NULL;
    if (path) {
        Text moved = {.arena = arena};
        escape_uri(&moved, path_join(arena, path_resolve(arena, "."), path_file_name(path)));
        json_string_set(uri, text_string(&moved));
    }
}

static void append_message(Text *stream, const char *line, size_t length) {
    json_t *message = json_loadb(line, length, JSON_ALLOW_NUL, NULL);
    confine(stream->arena, message);
    char *body = json_dumps(message, 0);
    length = body ? strlen(body) : length;
    text_printf(stream, "Content-Length: %zu\r\n\r\n", length);
    text_append_bytes(stream, body ? body : line, length);
    free(body);
    json_decref(message);
}

void fuzz_read(Trial *trial) {
    drain(file_of(trial->bytes, trial->length));
    Text stream = {.arena = trial->findings.arena};
    for (size_t at = 0; at < trial->length;) {
        const char *line = trial->bytes + at;
        const char *end = memchr(line, '\n', trial->length - at);
        size_t length = end ? (size_t)(end - line) : trial->length - at;
        append_message(&stream, line, length);
        at += length + 1;
    }
    int input = file_of(text_string(&stream), stream.length);
    int output = file_of("", 0);
    Settings settings = {.parse = fuzz_options(trial, false), .otp_root = "none"};
    fuzz_require(!server_run(&settings, input, output).fault);
    close(input);
    fuzz_require(lseek(output, 0, SEEK_SET) == 0 && drain(output));
}
