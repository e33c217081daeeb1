#include "project/platform.h"

#include "syntax/parse.h"

#include <ctype.h>
#include <limits.h>
#include <regex.h>
#include <string.h>
#include <sys/utsname.h>

static const char *otp_version(Arena *arena, const Otp *otp) {
    if (!otp || !otp->release) {
        return text_format(arena, "%d.0", NEWEST_RELEASE);
    }
    const char *path = text_format(arena, "%s/releases/%d/OTP_VERSION", otp->root, otp->release);
    const char *problem = NULL;
    const Source *file = source_read(arena, path, &problem);
    return file ? arena_string(arena, file->text, strspn(file->text, "0123456789."))
                : text_format(arena, "%d.0", otp->release);
}

static const char *architecture(Arena *arena) {
    struct utsname system;
    if (uname(&system) != 0) {
        return "unknown";
    }
    for (char *at = system.sysname; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    bool is_linux = strcmp(system.sysname, "linux") == 0;
    bool is_pc = strstr(system.machine, "86");
    const char *vendor = strcmp(system.sysname, "darwin") == 0 ? "apple" : "unknown";
    return text_format(arena, "%s-%s-%s%s", system.machine, is_linux && is_pc ? "pc" : vendor,
                       system.sysname, is_linux ? "-gnu" : system.release);
}

const char *platform_name(Arena *arena, const Otp *otp) {
    return text_format(arena, "%s-%s-%zu", otp_version(arena, otp), architecture(arena),
                       sizeof(void *) * CHAR_BIT);
}

static bool skip(const char **text, const char *prefix) {
    bool found = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

/* NULL if the letter after the backslash names no class of characters. */
static const char *class_named(char letter) {
    switch (letter) {
    case 'd':
        return "0-9";
    case 'w':
        return "[:alnum:]_";
    case 's':
        return "[:space:]";
    default:
        return NULL;
    }
}

/* Inside brackets POSIX takes a backslash for itself. */
static void append_escape(Text *out, char escaped, bool in_brackets) {
    const char *class = class_named(escaped);
    if (class) {
        text_printf(out, in_brackets ? "%s" : "[%s]", class);
    } else if (escaped == 'D' && !in_brackets) {
        text_append(out, "[^0-9]");
    } else if (isalnum((unsigned char)escaped)) {
        text_append(out, "(?"); /* which leaves the pattern undecided */
    } else if (in_brackets) {
        text_printf(out, "[.%c.]", escaped);
    } else {
        text_printf(out, "\\%c", escaped);
    }
}

static const char *in_posix_syntax(Arena *arena, const char *pattern) {
    Text out = {.arena = arena};
    bool in_brackets = false;
    while (*pattern) {
        if (pattern[0] == '\\' && pattern[1]) {
            append_escape(&out, pattern[1], in_brackets);
            pattern += 2;
        } else if (!in_brackets && skip(&pattern, "(?:")) {
            text_append(&out, "(");
        } else {
            in_brackets = in_brackets ? *pattern != ']' : *pattern == '[';
            text_append_bytes(&out, pattern++, 1);
        }
    }
    return text_string(&out);
}

static PlatformMatch match_posix(const char *platform, const char *pattern, bool wanted) {
    enum { LONGEST_PATTERN = 200 }; /* with no counted repeats, this bounds regcomp's work */
    regex_t compiled;
    if (strlen(pattern) > LONGEST_PATTERN || strstr(pattern, "(?") || strchr(pattern, '{') ||
        regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0) {
        return PLATFORM_UNDECIDED;
    }
    bool found = regexec(&compiled, platform, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found == wanted ? PLATFORM_MATCHES : PLATFORM_DIFFERS;
}

PlatformMatch platform_match(Arena *arena, const char *platform, const char *pattern) {
    const char *posix = in_posix_syntax(arena, pattern);
    if (!skip(&posix, "^(?!")) {
        return match_posix(platform, posix, true);
    }
    const char *close = strchr(posix, ')');
    return close && (!close[1] || strcmp(close, ").*") == 0)
               ? match_posix(platform, text_format(arena, "^(%s", posix), false)
               : PLATFORM_UNDECIDED;
}
