/* The language server.
 *
 * One thread does everything. An edit only marks documents as stale, and they are checked, one at a
 * time, whenever no message is waiting. So a burst of edits costs one check, of the newest text.
 * A long check gives way to a message, and starts again after it. */
#ifndef SOFTCHECK_LSP_SERVER_H
#define SOFTCHECK_LSP_SERVER_H

#include "project/settings.h"

typedef struct ServerEnd {
    bool was_shut_down; /* the client asked for that first, as the protocol has it */
    const char *fault;  /* what cut the conversation short, or NULL */
} ServerEnd;

/* Serves a client on two file descriptors, until it says `exit` or goes away. */
ServerEnd server_run(const Settings *settings, int input, int output);

#endif
