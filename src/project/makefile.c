#include "project/makefile.h"

#include "base/path.h"
#include "project/make_values.h"

#include <string.h>

enum { MOST_FILES = 50 };

typedef enum Branch {
    BRANCH_TAKEN,
    BRANCH_AWAITED, /* a later one may be taken */
    BRANCH_CLOSED,
    BRANCH_UNDECIDED, /* this one or a later one may be taken, but none is followed */
} Branch;

typedef struct Makefile {
    MakeValues values;
    Arena *arena;
    VEC(Branch) branches;
    unsigned open_defines, files;
    bool marks_doubts; /* an assignment in an undecided branch makes its variable unknown */
} Makefile;

static void read_file(Makefile *makefile, const char *name);

static const char *trimmed(Arena *arena, const char *text, size_t length) {
    while (length && strchr(" \t", text[length - 1])) {
        length--;
    }
    size_t blank = length ? strspn(text, " \t") : 0;
    return arena_string(arena, text + blank, length - blank);
}

/* Moves past the word if the line starts with it. */
static bool skip_word(const char **line, const char *word) {
    size_t length = strlen(word);
    if (strncmp(*line, word, length) != 0 || !strchr(" \t(", (*line)[length])) {
        return false;
    }
    *line += length + strspn(*line + length, " \t");
    return true;
}

/* Conditionals */

static Branch taken_if(bool holds) {
    return holds ? BRANCH_TAKEN : BRANCH_AWAITED;
}

static Branch compare(Makefile *makefile, const char *pair, bool wants_equal) {
    size_t comma = *pair == '(' ? 1 + make_span_to(pair + 1, ',') : 0;
    if (!comma || !pair[comma]) {
        return BRANCH_UNDECIDED;
    }
    const char *second = pair + comma + 1;
    MakeValues *values = &makefile->values;
    const char *a = make_expand(values, trimmed(makefile->arena, pair + 1, comma - 1));
    const char *b =
        make_expand(values, trimmed(makefile->arena, second, make_span_to(second, ')')));
    if (strpbrk(a, MAKE_UNKNOWN) || strpbrk(b, MAKE_UNKNOWN)) {
        return BRANCH_UNDECIDED;
    }
    return taken_if((strcmp(a, b) == 0) == wants_equal);
}

/* False if the line is no condition. */
static bool read_condition(Makefile *makefile, const char *line, Branch *branch) {
    bool is_positive = strncmp(line, "ifn", strlen("ifn")) != 0;
    if (skip_word(&line, "ifeq") || skip_word(&line, "ifneq")) {
        *branch = compare(makefile, line, is_positive);
        return true;
    }
    if (skip_word(&line, "ifdef") || skip_word(&line, "ifndef")) {
        const char *value = make_value(&makefile->values, make_expand(&makefile->values, line));
        *branch = taken_if((value && *value) == is_positive);
        return true;
    }
    return false;
}

static bool is_active(const Makefile *makefile) {
    return !makefile->branches.count || VEC_LAST(&makefile->branches) == BRANCH_TAKEN;
}

static bool is_undecided(const Makefile *makefile) {
    return makefile->branches.count && VEC_LAST(&makefile->branches) == BRANCH_UNDECIDED;
}

/* The state of a branch that lies inside, or comes after, one that rules out following it. */
static Branch passed_over(const Makefile *makefile) {
    return is_undecided(makefile) ? BRANCH_UNDECIDED : BRANCH_CLOSED;
}

static bool obey_conditional(Makefile *makefile, const char *line) {
    Branch branch = BRANCH_TAKEN;
    if (read_condition(makefile, line, &branch)) {
        VEC_PUSH(makefile->arena, &makefile->branches,
                 is_active(makefile) ? branch : passed_over(makefile));
    } else if (makefile->branches.count && skip_word(&line, "else")) {
        read_condition(makefile, line, &branch);
        Branch *open = &VEC_LAST(&makefile->branches);
        *open = *open == BRANCH_AWAITED ? branch : passed_over(makefile);
    } else if (makefile->branches.count && skip_word(&line, "endif")) {
        makefile->branches.count--;
    } else {
        return false;
    }
    return true;
}

/* Includes */

/* erlang.mk itself is thousands of lines of rules. What matters here is that it loads plugins. */
static void load_plugins(Makefile *makefile) {
    Arena *arena = makefile->arena;
    Names plugins =
        make_words(arena, make_expand(&makefile->values, "$(DEP_EARLY_PLUGINS) $(DEP_PLUGINS)"));
    const char *deps = make_expand(&makefile->values, "$(DEPS_DIR)");
    VEC_EACH (plugin, &plugins) {
        read_file(makefile, text_format(arena, "%s/%s%s", deps, *plugin,
                                        strchr(*plugin, '/') ? "" : "/plugins.mk"));
    }
}

static void include(Makefile *makefile, const char *names) {
    Names files = make_words(makefile->arena, make_expand(&makefile->values, names));
    VEC_EACH (file, &files) {
        if (strcmp(path_file_name(*file), "erlang.mk") == 0) {
            load_plugins(makefile);
        } else {
            read_file(makefile, *file);
        }
    }
}

/* Lines */

static void append_to(Makefile *makefile, const char *name, const char *text) {
    const char *old = make_value(&makefile->values, name);
    make_assign(&makefile->values, name,
                old ? text_format(makefile->arena, "%s %s", old, text) : text);
}

static void assign(Makefile *makefile, const char *line) {
    MakeValues *values = &makefile->values;
    size_t length = strcspn(line, " \t:?+!=");
    const char *name = arena_string(makefile->arena, line, length);
    const char *sign = line + length + strspn(line + length, " \t");
    const char *equals = sign + strspn(sign, ":?+!");
    if (*equals != '=') {
        return;
    }
    const char *text = equals + 1 + strspn(equals + 1, " \t");
    if (is_undecided(makefile)) {
        append_to(makefile, name, MAKE_UNKNOWN);
    } else if (*sign == '+') {
        append_to(makefile, name, text);
    } else if (*sign == ':') {
        make_assign(values, name, make_expand(values, text));
    } else if (*sign != '?' || !make_value(values, name)) {
        make_assign(values, name, *sign == '!' ? MAKE_UNKNOWN : text);
    }
}

static void obey(Makefile *makefile, const char *line) {
    while (skip_word(&line, "export") || skip_word(&line, "override")) {
    }
    if (skip_word(&line, "define")) {
        makefile->open_defines++;
    } else if (makefile->open_defines) {
        makefile->open_defines -= skip_word(&line, "endef");
    } else if (obey_conditional(makefile, line)) {
        return;
    } else if (!is_active(makefile)) {
        if (makefile->marks_doubts && is_undecided(makefile)) {
            assign(makefile, line);
        }
    } else if (skip_word(&line, "include") || skip_word(&line, "-include")) {
        include(makefile, line);
    } else {
        assign(makefile, line);
    }
}

/* The line with those that continue it. Moves *number to the last of them. */
static const char *whole_line(Arena *arena, const Source *source, uint32_t *number) {
    Text line = {.arena = arena};
    for (;; ++*number) {
        Span span = source_line(source, *number);
        bool continues = span.end > span.start && source->text[span.end - 1] == '\\' &&
                         *number < source->line_count;
        text_append_bytes(&line, source->text + span.start, span.end - span.start - continues);
        if (!continues) {
            return text_string(&line);
        }
        text_append(&line, " ");
    }
}

static void read_file(Makefile *makefile, const char *name) {
    Arena *arena = makefile->arena;
    const char *problem = NULL;
    const char *path = path_join(arena, makefile->values.folder, name);
    const Source *source =
        makefile->files++ < MOST_FILES ? source_read(arena, path, &problem) : NULL;
    if (!source) {
        return;
    }
    append_to(makefile, "MAKEFILE_LIST", name);
    for (uint32_t number = 1; number <= source->line_count; number++) {
        const char *line = whole_line(arena, source, &number);
        /* Outside a conditional, a line that starts with a tab belongs to a rule. */
        if (*line != '\t' || makefile->branches.count) {
            obey(makefile, trimmed(arena, line, strcspn(line, "#")));
        }
    }
}

static void read_top(Makefile *makefile, AtomTable *atoms, const char *root, const char *folder) {
    Arena *arena = makefile->arena;
    makefile->values = (MakeValues){.atoms = atoms,
                                    .arena = arena,
                                    .folder = path_resolve(arena, folder),
                                    .table = intmap_new(arena)};
    const char *top = path_resolve(arena, root);
    make_assign(&makefile->values, "CURDIR", makefile->values.folder);
    make_assign(&makefile->values, "DEPS_DIR", path_join(arena, top, "deps"));
    make_assign(&makefile->values, "APPS_DIR", path_join(arena, top, "apps"));
    read_file(makefile, "Makefile");
}

const char *makefile_value(AtomTable *atoms, Arena *arena, const char *root, const char *folder,
                           const char *variable) {
    Makefile makefile = {.arena = arena};
    read_top(&makefile, atoms, root, folder);
    const char *value = make_value(&makefile.values, variable);
    return value ? make_expand(&makefile.values, value) : "";
}

MakeValues makefile_cautious_values(AtomTable *atoms, Arena *arena, const char *root,
                                    const char *folder) {
    Makefile makefile = {.arena = arena, .marks_doubts = true};
    read_top(&makefile, atoms, root, folder);
    return makefile.values;
}
