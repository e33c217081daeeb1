/* The capabilities that a client declares. Any that it leaves out count as unsupported. */
#ifndef SOFTCHECK_LSP_ABILITIES_H
#define SOFTCHECK_LSP_ABILITIES_H

#include <jansson.h>
#include <stdbool.h>

typedef struct ClientAbilities {
    bool watches_files;
    bool shows_markdown;     /* in a hover, and prefers it to plain text */
    bool takes_code_actions; /* that carry their own edit */
} ClientAbilities;

/* From the parameters of `initialize`. */
ClientAbilities abilities_of(const json_t *parameters);

#endif
