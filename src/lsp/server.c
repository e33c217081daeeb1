#include "lsp/server.h"

#include "base/utf8.h"
#include "check/clock.h"
#include "check/pool.h"
#include "lsp/abilities.h"
#include "lsp/assists.h"
#include "lsp/diagnostics.h"
#include "lsp/protocol.h"

#include <string.h>

typedef enum ErrorCode {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMETERS = -32602,
    INTERNAL_ERROR = -32603,
    NOT_INITIALIZED = -32002,
} ErrorCode;

enum { SYNC_WHOLE_TEXT = 1, MESSAGE_TYPE_ERROR = 1 };

/* When a running check looks for new input. An ordinary check ends before the first look, so steady
 * typing still gets findings. */
enum { FIRST_LOOK_MS = 200, LOOK_EVERY_MS = 10 };

/* The pause in typing after which a provisional check is repeated. */
enum { PAUSE_MS = 500 };

typedef enum Phase { PHASE_STARTING, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

typedef struct Server {
    Channel channel;
    Workspace workspace;
    json_t *published; /* the latest diagnostics that were sent, by URI */
    Phase phase;
    ClientAbilities client;
    Arena arena; /* for one message or one check */
} Server;

/* One message from the client. */
typedef struct Call {
    Server *server;
    const char *method;
    json_t *id; /* NULL for a notification */
    json_t *parameters;
} Call;

static void show_error(Server *server, json_t *message) {
    channel_notify(&server->channel, "window/showMessage",
                   json_pack("{si so}", "type", MESSAGE_TYPE_ERROR, "message", message));
}

static void answer(const Call *call, json_t *result) {
    channel_send(&call->server->channel, json_pack("{sO so}", "id", call->id, "result", result));
}

static void refuse(const Call *call, ErrorCode code, const char *message) {
    channel_send(&call->server->channel, json_pack("{sO? s{si ss}}", "id", call->id, "error",
                                                   "code", code, "message", message));
}

/* The conversation */

static void initialize(const Call *call) {
    Server *server = call->server;
    server->client = abilities_of(call->parameters);
    server->phase = PHASE_SERVING;
    json_t *sync =
        json_pack("{sb si sb}", "openClose", true, "change", SYNC_WHOLE_TEXT, "save", true);
    json_t *actions = server->client.takes_code_actions
                          ? json_pack("{s[ss]}", "codeActionKinds", FIX_KIND, REWRITE_KIND)
                          : json_false();
    json_t *capabilities = json_pack("{so sb so}", "textDocumentSync", sync, "hoverProvider", true,
                                     "codeActionProvider", actions);
    answer(call, json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name",
                           "softcheck", "version", SOFTCHECK_VERSION));
}

static void ask_to_watch_files(const Call *call) {
    if (call->server->client.watches_files) {
        json_t *watchers =
            json_pack("[{ss} {ss}]", "globPattern", "**/*.{erl,hrl,spec}", "globPattern",
                      "**/{rebar.config,rebar.config.script,Makefile}");
        channel_send(&call->server->channel,
                     json_pack("{ss ss s{s[{ss ss s{so}}]}}", "id", "watch", "method",
                               "client/registerCapability", "params", "registrations", "id",
                               "sources", "method", "workspace/didChangeWatchedFiles",
                               "registerOptions", "watchers", watchers));
    }
}

static void shut_down(const Call *call) {
    call->server->phase = PHASE_SHUT_DOWN;
    answer(call, json_null());
}

/* Documents */

static json_t *document_field(const Call *call, const char *name) {
    return json_object_get(json_object_get(call->parameters, "textDocument"), name);
}

static Document *named_document(const Call *call) {
    const char *uri = json_string_value(document_field(call, "uri"));
    return uri ? documents_by_uri(&call->server->workspace.documents, uri) : NULL;
}

static void edit(const Call *call, Document *document, json_t *text) {
    if (document != call->server->workspace.documents.first) {
        reading_forget(&call->server->workspace);
    }
    documents_edit(&call->server->workspace.documents, document, text,
                   json_integer_value(document_field(call, "version")));
}

static void did_open(const Call *call) {
    const char *uri = json_string_value(document_field(call, "uri"));
    json_t *text = document_field(call, "text");
    if (!uri || !json_is_string(text)) {
        show_error(call->server, json_string("softcheck: didOpen needs a URI and a text"));
        return;
    }
    reading_forget(&call->server->workspace);
    Document *document = named_document(call);
    if (!document) {
        document = documents_open(&call->server->workspace.documents, &call->server->arena, uri);
    }
    if (document) {
        edit(call, document, text);
    }
}

static void did_change(const Call *call) {
    const json_t *changes = json_object_get(call->parameters, "contentChanges");
    const json_t *last = json_array_get(changes, json_array_size(changes) - 1);
    json_t *text = json_object_get(last, "text");
    Document *document = named_document(call);
    if (!document || !last) {
        return;
    }
    if (json_is_string(text) && !json_is_object(json_object_get(last, "range"))) {
        edit(call, document, text);
    } else {
        show_error(call->server, json_string("softcheck: didChange needs the whole text"));
    }
}

static void publish(Server *server) {
    diagnostics_publish(&server->arena, &server->workspace.documents, &server->published,
                        &server->channel);
}

static void did_close(const Call *call) {
    Document *document = named_document(call);
    if (document) {
        reading_forget(&call->server->workspace);
        documents_close(&call->server->workspace.documents, document);
        publish(call->server);
    }
}

static void files_changed(const Call *call) {
    reading_forget(&call->server->workspace);
    documents_make_all_stale(&call->server->workspace.documents);
}

static void hover(const Call *call) {
    Server *server = call->server;
    if (json_is_object(json_object_get(call->parameters, "position"))) {
        answer(call, assist_hover(&server->arena, &server->workspace, named_document(call),
                                  call->parameters, server->client.shows_markdown));
    } else {
        refuse(call, INVALID_PARAMETERS, "the request has no position");
    }
}

static void code_actions(const Call *call) {
    Server *server = call->server;
    if (!json_is_object(json_object_get(call->parameters, "range"))) {
        refuse(call, INVALID_PARAMETERS, "the request has no range");
    } else if (server->client.takes_code_actions) {
        answer(call, assist_code_actions(&server->arena, &server->workspace, named_document(call),
                                         call->parameters));
    } else {
        answer(call, json_array());
    }
}

/* Dispatch */

typedef struct Method {
    const char *name;
    bool is_request;
    Phase phase; /* the one in which it may come */
    void (*handle)(const Call *call);
} Method;

static const Method methods[] = {
    {"initialize", true, PHASE_STARTING, initialize},
    {"initialized", false, PHASE_SERVING, ask_to_watch_files},
    {"shutdown", true, PHASE_SERVING, shut_down},
    {"textDocument/didOpen", false, PHASE_SERVING, did_open},
    {"textDocument/didChange", false, PHASE_SERVING, did_change},
    {"textDocument/didClose", false, PHASE_SERVING, did_close},
    {"textDocument/didSave", false, PHASE_SERVING, files_changed},
    {"workspace/didChangeWatchedFiles", false, PHASE_SERVING, files_changed},
    {"textDocument/hover", true, PHASE_SERVING, hover},
    {"textDocument/codeAction", true, PHASE_SERVING, code_actions},
};

static const Method *method_of(const Call *call) {
    for (const Method *method = methods; method < methods + COUNT_OF(methods); method++) {
        if (method->is_request == (call->id != NULL) && strcmp(method->name, call->method) == 0) {
            return method;
        }
    }
    return NULL;
}

static void refuse_request(const Call *call, const Method *method) {
    Phase phase = call->server->phase;
    if (phase == PHASE_STARTING) {
        refuse(call, NOT_INITIALIZED, "the first request must be `initialize`");
    } else if (phase == PHASE_SHUT_DOWN) {
        refuse(call, INVALID_REQUEST, "the server has been shut down");
    } else if (method) {
        refuse(call, INVALID_REQUEST, "the server has been initialized already");
    } else {
        refuse(call, METHOD_NOT_FOUND, "softcheck has no such method");
    }
}

/* A notification that is unknown or untimely is dropped, as the protocol asks. */
static void dispatch(void *data) {
    const Call *call = data;
    const Method *method = method_of(call);
    if (method && method->phase == call->server->phase) {
        method->handle(call);
    } else if (call->id) {
        refuse_request(call, method);
    } else if (strcmp(call->method, "exit") == 0) {
        call->server->channel.closed = true;
    }
}

static bool is_response(const json_t *message) {
    return json_object_get(message, "result") || json_object_get(message, "error");
}

static void obey(Server *server, const json_t *message) {
    Call call = {server, json_string_value(json_object_get(message, "method")),
                 json_object_get(message, "id"), json_object_get(message, "params")};
    if (!call.method) {
        if (!is_response(message)) {
            refuse(&call, INVALID_REQUEST, "the message names no method");
        }
        return;
    }
    bool finished = arena_try(&server->arena, dispatch, &call);
    arena_free(&server->arena);
    if (!finished) {
        reading_forget(&server->workspace);
    }
    if (!finished && call.id) {
        refuse(&call, INTERNAL_ERROR, "out of memory");
    } else if (!finished) {
        show_error(server, json_string("softcheck ran out of memory"));
    }
}

/* An unreadable message may have been an edit, so the user is told as well. */
static void refuse_unreadable(Server *server, json_error_t *problem) {
    char *text = problem->text;
    text[utf8_valid_length((const uint8_t *)text, strlen(text))] = '\0';
    show_error(server,
               json_sprintf("softcheck could not read a message from the editor: %s", text));
    refuse(&(Call){.server = server}, PARSE_ERROR, text);
}

static void take_message(Server *server) {
    json_error_t problem = {0};
    json_t *message = channel_receive(&server->channel, &problem);
    if (message) {
        obey(server, message);
        json_decref(message);
    } else if (!server->channel.closed) {
        refuse_unreadable(server, &problem);
    }
}

/* The loop */

typedef struct Check {
    Server *server;
    Document *document;
    double next_look; /* at the channel, in seconds */
    bool is_abandoned;
} Check;

static void give_way_to_messages(void *data) {
    Check *check = data;
    double now = clock_seconds();
    if (now < check->next_look) {
        return;
    }
    check->next_look = now + LOOK_EVERY_MS / 1000.0;
    check->is_abandoned = channel_has_input(&check->server->channel, 0);
    if (check->is_abandoned) {
        arena_exhausted(&check->server->arena);
    }
}

static void check_and_publish(void *data) {
    Check *check = data;
    diagnostics_check(&check->server->arena, &check->server->workspace, check->document,
                      (Pulse){give_way_to_messages, check});
    publish(check->server);
}

static void check_document(Server *server, Document *document) {
    Check check = {server, document, clock_seconds() + FIRST_LOOK_MS / 1000.0, false};
    bool finished = arena_try(&server->arena, check_and_publish, &check);
    arena_free(&server->arena);
    document->is_stale = check.is_abandoned;
    if (!finished && !check.is_abandoned) {
        reading_forget(&server->workspace);
        document->is_provisional = false;
        show_error(server, json_sprintf("softcheck ran out of memory, and has not checked %s",
                                        document->uri));
    }
}

static void take_turn(Server *server) {
    const Documents *documents = &server->workspace.documents;
    bool is_serving = server->phase == PHASE_SERVING;
    Document *stale = documents_next_stale(documents);
    Document *edited = documents->first;
    if (is_serving && stale && !channel_has_input(&server->channel, 0)) {
        check_document(server, stale);
    } else if (is_serving && edited && edited->is_provisional &&
               !channel_has_input(&server->channel, PAUSE_MS)) {
        reading_forget(&server->workspace);
        edited->is_stale = true;
    } else {
        take_message(server);
    }
}

static void serve(void *data, uint32_t job, uint32_t thread) {
    (void)job;
    (void)thread;
    Server *server = data;
    Documents *documents = &server->workspace.documents;
    while (!server->channel.closed) {
        take_turn(server);
    }
    reading_forget(&server->workspace);
    while (documents->first) {
        documents_close(documents, documents->first);
    }
    json_decref(server->published);
}

ServerEnd server_run(const Settings *settings, int input, int output) {
    Server server = {.channel = {.input = input, .output = output},
                     .workspace = {.settings = settings}};
    /* A thread of the pool has the stack that the stages need. */
    if (!pool_run(&(PoolWork){.jobs = 1, .threads = 1, .data = &server, .run = serve})) {
        return (ServerEnd){.fault = "out of memory"};
    }
    return (ServerEnd){server.phase == PHASE_SHUT_DOWN, server.channel.fault};
}
