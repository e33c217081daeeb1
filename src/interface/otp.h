/* The installed Erlang/OTP, found by looking at files: no Erlang is ever started. */
#ifndef SOFTCHECK_INTERFACE_OTP_H
#define SOFTCHECK_INTERFACE_OTP_H

#include "base/arena.h"

typedef struct Otp {
    const char *root; /* the folder that holds lib/ and erts-VERSION/, with links resolved */
    int release;      /* 0 if it cannot be told */
} Otp;

/* The installation at `root`. NULL if that folder holds none. */
const Otp *otp_at(Arena *arena, const char *root);

/* The installation of the first `erl` in a list of folders, such as $PATH (which may be NULL).
 * NULL if there is none. */
const Otp *otp_on_path(Arena *arena, const char *search_path);

/* Whether a folder is named after an application, with or without a version. */
bool application_folder_is(const char *folder, const char *application);

#endif
