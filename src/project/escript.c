#include "project/escript.h"

#include "base/path.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { HEADER_BYTES = 4096 };

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool is_packed(const char *header) {
    const char *body = next_line(header);
    while (*body == '%') {
        body = next_line(body);
    }
    return strncmp(body, "PK\3\4", 4) == 0 || strncmp(body, "FOR1", 4) == 0;
}

EscriptKind escript_kind(const char *path) {
    char header[HEADER_BYTES] = {0};
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file >= 0) {
        ssize_t count = read(file, header, sizeof header - 1);
        header[count > 0 ? count : 0] = '\0';
        close(file);
    }
    const char *program = strncmp(header, "#!", 2) == 0 ? strstr(header, "escript") : NULL;
    if (!path_has_extension(path, ".escript") && !(program && program < next_line(header))) {
        return ESCRIPT_NONE;
    }
    return is_packed(header) ? ESCRIPT_PACKED : ESCRIPT_SOURCE;
}
