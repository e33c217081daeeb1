/* dump-specs [-IFOLDER | FILE]...
 *
 * Prints what .spec and .erl files declare, as softcheck reads it, in terms that spec_types.erl
 * loads. Exits with 1 if a .spec has any fault. */
#include "base/intmap.h"
#include "interface/setup.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Dump {
    Arena arena;
    AtomTable *atoms;
    Library *library;
    char **arguments;
    ParseOptions options;
    IntMap *seen; /* definitions and records */
    VEC(const TypeDefinition *) definitions;
    VEC(const RecordDefinition *) records;
    bool is_clean;
} Dump;

static const char *quoted(Dump *d, Atom atom) {
    Text text = {.arena = &d->arena};
    atom_print(d->atoms, atom, &text);
    return text_string(&text);
}

static bool is_new(Dump *d, const void *declaration) {
    bool is_first = !intmap_get_pointer(d->seen, (uintptr_t)declaration);
    intmap_put_pointer(d->seen, (uintptr_t)declaration, declaration);
    return is_first;
}

static void print_type(Dump *d, const Type *type);

static void print_types(Dump *d, const Type *const *types, uint32_t count) {
    printf("[");
    for (uint32_t i = 0; i < count; i++) {
        printf("%s", i ? "," : "");
        print_type(d, types[i]);
    }
    printf("]");
}

static void print_compound(Dump *d, const char *tag, const Type *type) {
    printf("{%s,", tag);
    print_types(d, type->kids, type->count);
    printf("}");
}

/* A declaration's address is its key. */
static uintptr_t definition_key(Dump *d, const TypeDefinition *definition) {
    if (is_new(d, definition)) {
        VEC_PUSH(&d->arena, &d->definitions, definition);
    }
    return (uintptr_t)definition;
}

static void print_named(Dump *d, const Type *type) {
    const TypeDefinition *definition = type->definition;
    if (!definition) {
        definition = library_type(d->library, &d->arena, type->module, type->name, type->count);
    }
    if (definition) {
        print_compound(d, text_format(&d->arena, "named,%" PRIuPTR, definition_key(d, definition)),
                       type);
    } else {
        printf("any");
    }
}

static void print_record(Dump *d, const RecordDefinition *record) {
    if (is_new(d, record)) {
        VEC_PUSH(&d->arena, &d->records, record);
    }
    printf("{named,%" PRIuPTR ",[]}", (uintptr_t)record);
}

static void print_type(Dump *d, const Type *type) {
    static const char *const words[TYPE_NATIVE_RECORD + 1] = {
        [TYPE_NONE] = "none", [TYPE_FLOAT] = "float", [TYPE_ATOM] = "atom",
        [TYPE_PID] = "pid",   [TYPE_PORT] = "port",   [TYPE_REFERENCE] = "reference",
        [TYPE_NIL] = "nil"};
    static const char *const tags[TYPE_NATIVE_RECORD + 1] = {
        [TYPE_CONS] = "cons", [TYPE_LIST] = "list", [TYPE_TUPLE] = "tuple", [TYPE_ARRAY] = "array",
        [TYPE_MAP] = "map",   [TYPE_FUN] = "arrow", [TYPE_UNION] = "union"};
    if (type->kind == TYPE_ATOM && type->name) {
        printf("{values,[%s]}", quoted(d, type->name));
    } else if (type->kind == TYPE_INTEGER) {
        printf("{integer,%" PRId64 ",%" PRId64 "}", type->range.low, type->range.high);
    } else if (type->kind == TYPE_BITS) {
        printf("{bits,%u,%u}", type->bits.base, type->bits.unit);
    } else if (type->kind == TYPE_VARIABLE) {
        printf("{variable,%u}", type->index + 1);
    } else if (type->kind == TYPE_MAP_ENTRY) {
        print_compound(d, type->required ? "required" : "optional", type);
    } else if (type->kind == TYPE_NAMED) {
        print_named(d, type);
    } else if (type->kind == TYPE_RECORD && type->record) {
        print_record(d, type->record);
    } else if (type->kind == TYPE_FUN_ANY_ARITY) {
        printf("function");
    } else if (tags[type->kind]) {
        print_compound(d, tags[type->kind], type);
    } else {
        printf("%s", words[type->kind] ? words[type->kind] : "any");
    }
}

static void print_type_or_any(Dump *d, const Type *type) {
    if (type) {
        print_type(d, type);
    } else {
        printf("any");
    }
}

static void print_signature(Dump *d, const Signature *signature, uint32_t arity) {
    printf("{");
    print_types(d, signature->parameters, arity);
    printf(",");
    print_type(d, signature->result);
    printf(",[");
    for (uint32_t i = 0; i < signature->variable_count; i++) {
        printf("%s", i ? "," : "");
        print_type_or_any(d, signature->variables[i].bound);
    }
    printf("]}");
}

/* The release under whose "%% Since OTP" heading a declaration stands, or 0. */
static long release_of(Span span) {
    static const char heading[] = "\n%% Since OTP ";
    long release = 0;
    const char *text = span.source->text;
    for (const char *at = text; (at = strstr(at, heading)) && at < text + span.start; at++) {
        release = strtol(at + strlen(heading), NULL, 10);
    }
    return release;
}

static void print_spec(Dump *d, const char *kind, const char *side, const Spec *spec) {
    printf("{{%s,%s,{%s,%s,%u}},{%ld,[", kind, side, quoted(d, spec->module), quoted(d, spec->name),
           spec->arity, release_of(spec->span));
    for (uint32_t i = 0; i < spec->count; i++) {
        printf("%s", i ? "," : "");
        print_signature(d, &spec->signatures[i], spec->arity);
    }
    printf("]}}.\n");
}

static void print_interface(Dump *d, const char *side, const Interface *interface) {
    VEC_EACH (spec, &interface->specs) {
        print_spec(d, "spec", side, *spec);
    }
    VEC_EACH (spec, &interface->callbacks) {
        print_spec(d, "callback", side, *spec);
    }
    VEC_EACH (type, &interface->types) {
        printf("{{type,%s,{%s,%s,%u}},%" PRIuPTR "}.\n", side, quoted(d, (*type)->module),
               quoted(d, (*type)->name), (*type)->arity, definition_key(d, *type));
    }
}

static void print_file(Dump *d, const char *path) {
    const char *problem = NULL;
    const Source *source = source_read(&d->arena, path, &problem);
    Findings findings = {.arena = &d->arena};
    if (!source) {
        (void)fprintf(stderr, "%s: %s\n", path, problem);
        d->is_clean = false;
    } else if (strcmp(strrchr(path, '.'), ".erl") == 0) {
        const AstFile *file = parse_erlang(d->atoms, source, &d->options, &findings);
        print_interface(d, "otp", interface_build(d->library, file, NULL, &findings));
    } else {
        const AstFile *file = parse_spec(d->atoms, source, &findings);
        print_interface(d, "ours", interface_build(d->library, NULL, file, &findings));
        VEC_EACH (finding, &findings.list) {
            (void)fprintf(stderr, "%s:%u: %s\n", path,
                          source_line_number(source, (*finding)->span.start), (*finding)->message);
            d->is_clean &= (*finding)->severity == SEVERITY_NOTE;
        }
    }
}

static void print_definition(Dump *d, const TypeDefinition *definition) {
    printf("{%" PRIuPTR ",{{%s,%s},%s,", (uintptr_t)definition, quoted(d, definition->module),
           quoted(d, definition->name), definition->nature == NATURE_ABSTRACT ? "closed" : "open");
    print_type(d, definition->body);
    printf("}}.\n");
}

static void print_record_definition(Dump *d, const RecordDefinition *record) {
    printf("{%" PRIuPTR ",{record,open,{tuple,[{values,[%s]}", (uintptr_t)record,
           quoted(d, record->name));
    for (uint32_t i = 0; i < record->count; i++) {
        printf(",");
        print_type_or_any(d, record->fields[i].type);
    }
    printf("]}}}.\n");
}

static void dump(void *data) {
    Dump *d = data;
    d->seen = intmap_new(&d->arena);
    d->library = library_new(d->atoms, &(LibraryOptions){0});
    d->options = (ParseOptions){.skim = true};
    d->is_clean = true;
    for (char **argument = d->arguments + 1; *argument; argument++) {
        if (strncmp(*argument, "-I", 2) == 0) {
            VEC_PUSH(&d->arena, &d->options.include_dirs, *argument + 2);
        } else {
            print_file(d, *argument);
        }
    }
    while (d->definitions.count || d->records.count) {
        if (d->definitions.count) {
            print_definition(d, d->definitions.items[--d->definitions.count]);
        } else {
            print_record_definition(d, d->records.items[--d->records.count]);
        }
    }
    library_free(d->library);
}

int main(int count, char **arguments) {
    Dump d = {.atoms = atom_table_new(), .arguments = arguments};
    bool is_done = count > 1 && arena_try(&d.arena, dump, &d);
    arena_free(&d.arena);
    atom_table_free(d.atoms);
    return !is_done || !d.is_clean;
}
