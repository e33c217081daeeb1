/* Reading a command line against a command's tables of options. */
#ifndef SOFTCHECK_CLI_ARGUMENTS_H
#define SOFTCHECK_CLI_ARGUMENTS_H

#include "cli/command.h"

/* `words` ends with NULL. Returns NULL, or a message about the first word that is wrong. */
const char *arguments_parse(Arguments *arguments, const Command *command, char *const *words);

/* For an option's `take`: sets *index to the place of `value` among `names`, which end with NULL.
 * Returns NULL, or a message that lists them. */
const char *arguments_choose(Arena *arena, const char *value, const char *const *names, int *index);

/* Reads a number from 1 to `most` and moves past it. Returns 0 if there is none. */
uint32_t arguments_number(const char **text, uint32_t most);

#endif
