#include "interface/workspace.h"

#include <inttypes.h>

#define FORMAT(...) text_format(&workspace.arena, __VA_ARGS__)

static const char *name_of(Atom atom) {
    return atom_name(workspace.atoms, atom);
}

static const char *joined(const Type *const *types, uint32_t count, const char *separator) {
    Text out = {.arena = &workspace.arena};
    for (uint32_t i = 0; i < count; i++) {
        text_printf(&out, "%s%s", i ? separator : "", type_shown(types[i]));
    }
    return text_string(&out);
}

static const char *bound_shown(int64_t bound) {
    return bound == MINUS_INFINITY || bound == PLUS_INFINITY ? "" : FORMAT("%" PRId64, bound);
}

static const char *leaf_shown(const Type *type) {
    static const char *const words[TYPE_NATIVE_RECORD + 1] = {
        [TYPE_NONE] = "none()", [TYPE_ANY] = "any()",
        [TYPE_UNKNOWN] = "?",   [TYPE_DYNAMIC] = "dynamic()",
        [TYPE_ATOM] = "atom()", [TYPE_FLOAT] = "float()",
        [TYPE_PORT] = "port()", [TYPE_REFERENCE] = "reference()",
        [TYPE_NIL] = "[]",      [TYPE_NATIVE_RECORD] = "record()"};
    switch (type->kind) {
    case TYPE_INTEGER:
        return FORMAT("%s..%s", bound_shown(type->range.low), bound_shown(type->range.high));
    case TYPE_FLOAT_LITERAL:
        return FORMAT("%g", type->real);
    case TYPE_BITS:
        return FORMAT("<<%u+%uk>>", type->bits.base, type->bits.unit);
    case TYPE_VARIABLE:
        return FORMAT("%s%u", name_of(type->name), type->index);
    default:
        return type->name ? name_of(type->name) : words[type->kind];
    }
}

const char *type_shown(const Type *type) {
    bool has_last = type->kind == TYPE_CONS || type->kind == TYPE_LIST || type->kind == TYPE_FUN ||
                    type->kind == TYPE_MAP_ENTRY;
    const char *kids =
        joined(type->kids, type->count - has_last, type->kind == TYPE_UNION ? " + " : ", ");
    const char *last = has_last ? type_shown(type->kids[type->count - 1]) : "";
    switch (type->kind) {
    case TYPE_PID:
        return FORMAT("pid(%s)", kids);
    case TYPE_CONS:
        return FORMAT("[%s|%s]", kids, last);
    case TYPE_LIST:
        return FORMAT("[%s...|%s]", kids, last);
    case TYPE_TUPLE:
        return FORMAT("{%s}", kids);
    case TYPE_ARRAY:
        return FORMAT("{%s...}", kids);
    case TYPE_MAP:
        return FORMAT("#{%s}", kids);
    case TYPE_MAP_ENTRY:
        return FORMAT("%s %s %s", kids, type->required ? ":=" : "=>", last);
    case TYPE_FUN:
        return FORMAT("fun((%s) -> %s)", kids, last);
    case TYPE_FUN_ANY_ARITY:
        return FORMAT("fun((...) -> %s)", kids);
    case TYPE_UNION:
        return kids;
    case TYPE_NAMED:
        return FORMAT("%s:%s(%s)", name_of(type->module), name_of(type->name), kids);
    case TYPE_RECORD:
        return FORMAT("#%s:%s{%s}", name_of(type->module), name_of(type->name), kids);
    case TYPE_FIELD:
        return FORMAT("%s@%u :: %s", name_of(type->name), type->index, kids);
    default:
        return leaf_shown(type);
    }
}

const char *spec_shown(const Spec *spec) {
    Text out = {.arena = &workspace.arena};
    for (uint32_t i = 0; spec && i < spec->count; i++) {
        const Signature *signature = &spec->signatures[i];
        text_printf(&out, "%s(%s) -> %s", i ? "; " : "",
                    joined(signature->parameters, spec->arity, ", "),
                    type_shown(signature->result));
        for (uint32_t v = 0; v < signature->variable_count; v++) {
            const TypeVariable *variable = &signature->variables[v];
            if (variable->bound) {
                text_printf(&out, " when %s :: %s", name_of(variable->name),
                            type_shown(variable->bound));
            }
        }
    }
    return text_string(&out);
}
