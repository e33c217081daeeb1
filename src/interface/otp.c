#include "interface/otp.h"

#include "base/files.h"
#include "base/path.h"
#include "base/source.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The number that the text starts with, if it could be a release; else 0. */
static int leading_release(const char *text) {
    enum { LAST_RELEASE = 999 };
    long release = strtol(text, NULL, 10);
    return release > 0 && release <= LAST_RELEASE ? (int)release : 0;
}

static const char *contents_of(Arena *arena, const char *path) {
    size_t length = 0;
    const char *problem = NULL;
    const char *text = source_read_bytes(arena, path, &length, &problem);
    return text ? text : "";
}

/* An installation has releases/N/OTP_VERSION; a source tree has that file at its top. */
static int release_at(Arena *arena, const char *root) {
    const char *releases = path_join(arena, root, "releases");
    Folder folder = folder_read(arena, releases);
    int newest = 0;
    VEC_EACH (entry, &folder.entries) {
        int release = leading_release(entry->name);
        if (release > newest &&
            file_exists(text_format(arena, "%s/%s/OTP_VERSION", releases, entry->name))) {
            newest = release;
        }
    }
    return newest ? newest
                  : leading_release(contents_of(arena, path_join(arena, root, "OTP_VERSION")));
}

bool application_folder_is(const char *folder, const char *application) {
    const char *name = path_file_name(folder);
    size_t length = strlen(application);
    return strncmp(name, application, length) == 0 && (!name[length] || name[length] == '-');
}

const Otp *otp_at(Arena *arena, const char *root) {
    Folder lib = folder_read(arena, path_join(arena, root, "lib"));
    VEC_EACH (entry, &lib.entries) {
        if (entry->is_folder && application_folder_is(entry->name, "stdlib")) {
            Otp *otp = NEW(arena, Otp);
            otp->root = path_resolve(arena, root);
            otp->release = release_at(arena, otp->root);
            return otp;
        }
    }
    return NULL;
}

/* `erl` is a shell script, and a copy of it still names its installation. */
static const Otp *named_in_script(Arena *arena, const char *erl) {
    static const char assignment[] = "ROOTDIR=";
    const Otp *otp = NULL;
    for (const char *at = contents_of(arena, erl); !otp && (at = strstr(at, assignment));) {
        at += strlen(assignment);
        at += *at == '"';
        if (*at == '/') {
            otp = otp_at(arena, arena_string(arena, at, strcspn(at, "\"\n")));
        }
    }
    return otp;
}

/* It stands in ROOT/bin or ROOT/erts-VERSION/bin, or is a wrapper in PREFIX/bin. */
static const Otp *installation_of(Arena *arena, const char *erl) {
    const char *above = path_parent(arena, path_parent(arena, path_resolve(arena, erl)));
    const Otp *otp =
        otp_at(arena, application_folder_is(above, "erts") ? path_parent(arena, above) : above);
    otp = otp ? otp : named_in_script(arena, erl);
    return otp ? otp : otp_at(arena, path_join(arena, above, "lib/erlang"));
}

const Otp *otp_on_path(Arena *arena, const char *search_path) {
    for (const char *at = search_path; at && *at;) {
        size_t length = strcspn(at, ":");
        const char *erl = path_join(arena, arena_string(arena, at, length), "erl");
        if (access(erl, X_OK) == 0 && file_exists(erl)) {
            return installation_of(arena, erl);
        }
        at += length + (at[length] == ':');
    }
    return NULL;
}
