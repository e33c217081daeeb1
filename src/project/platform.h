/* The platform as rebar3 names it, for `platform_define`: "25.2.3-x86_64-pc-linux-gnu-64". */
#ifndef SOFTCHECK_PROJECT_PLATFORM_H
#define SOFTCHECK_PROJECT_PLATFORM_H

#include "interface/otp.h"

typedef enum PlatformMatch { PLATFORM_DIFFERS, PLATFORM_MATCHES, PLATFORM_UNDECIDED } PlatformMatch;

/* With no OTP, the release is the newest that softcheck reads. */
const char *platform_name(Arena *arena, const Otp *otp);

/* Undecided if the pattern uses more of Perl's syntax than `\d`, `\D`, `\w`, `\s`, `(?:` and a
 * leading `^(?!`. */
PlatformMatch platform_match(Arena *arena, const char *platform, const char *pattern);

#endif
