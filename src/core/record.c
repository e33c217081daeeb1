/* Records, both the tuple kind and native ones. A field's index here counts from 0. */
#include "core/lowering.h"

#include <string.h>

/* Defaults may build records, but the compiler does not let them form a cycle. */
enum { DEEPEST_DEFAULT = 6 };

static const RecordDefinition *find_record(Lowering *l, Atom module, Atom name) {
    if (!module) {
        module = (Atom)intmap_get(l->imported_records, name);
    }
    if (!name) {
        return NULL;
    }
    return !module || module == l->module->name
               ? interface_record(l->request->interface, name)
               : library_record(l->request->library, l->arena, module, name);
}

/* One declaration mends every use, so only the first use in the module is reported. */
static void report_undefined(Lowering *l, const Ast *name) {
    if (!l->module->is_whole) {
        return; /* the declaration may be in the part that is missing */
    }
    const char *message =
        text_format(l->arena, "record #%s{} is not defined", lowering_name(l, name->atom));
    VEC_EACH (finding, &l->findings->list) {
        if (strcmp((*finding)->message, message) == 0) {
            return;
        }
    }
    core_faulty(l, name, "%s", message);
}

/* NULL for `#_`, for a record of an unknown module and, with a finding, for an undefined one. */
static const RecordDefinition *named_record(Lowering *l, const Ast *name) {
    Atom module = name->count && name->kids[0] ? name->kids[0]->atom : NO_ATOM;
    const RecordDefinition *record = find_record(l, module, name->atom);
    if (!record && !module && name->atom && !intmap_get(l->imported_records, name->atom)) {
        report_undefined(l, name);
    }
    return record;
}

static bool find_field(Lowering *l, const RecordDefinition *record, const Ast *field,
                       uint32_t *index) {
    for (*index = 0; *index < record->count; ++*index) {
        if (record->fields[*index].name == field->atom) {
            return true;
        }
    }
    if (!record->is_native) { /* a native value may come from another version of its module */
        core_faulty(l, field, "record #%s{} has no field %s", lowering_name(l, record->name),
                    lowering_name(l, field->atom));
    }
    return false;
}

static Core *field_node(Lowering *l, const Ast *at, uint32_t index, Core *value) {
    Core *field = core_wrap(l, CORE_FIELD, at, value);
    field->index = index;
    return field;
}

/* Whatever its fields are, a record is a tuple: `setelement(1, Unknown, Name)` says just that. */
static Core *unknown_tuple(Lowering *l, const Ast *at, Atom name) {
    Core *call = core_new(l, CORE_REMOTE, at, 3);
    call->target.module = ATOM_erlang;
    call->target.name = ATOM_setelement;
    call->kids[0] = core_integer(l, at, 1);
    call->kids[1] = core_new(l, CORE_DYNAMIC, at, 0);
    call->kids[2] = core_atom(l, at, name);
    return call;
}

/* Evaluates the parts of a record expression whose record is not known. */
static Core *lower_unknown_record(Lowering *l, const Ast *ast) {
    Cores parts = {0};
    if (ast->kids[0]) {
        VEC_PUSH(l->arena, &parts, lower_expression(l, ast->kids[0]));
    }
    for (uint32_t i = 2; ast->kind == AST_RECORD && i < ast->count; i++) {
        VEC_PUSH(l->arena, &parts, lower_expression(l, ast->kids[i]->kids[0]));
    }
    bool is_tuple = ast->kind == AST_RECORD && ast->kids[1]->kind == AST_ATOM;
    VEC_PUSH(l->arena, &parts,
             is_tuple ? unknown_tuple(l, ast, ast->kids[1]->atom)
                      : core_new(l, CORE_UNKNOWN, ast, 0));
    return core_of(l, CORE_SEQUENCE, ast, &parts);
}

static Core *lower_default(Lowering *l, const Ast *at, const RecordDefinition *record,
                           uint32_t index) {
    const Ast *declaration = record->module == l->module->name
                                 ? intmap_get_pointer(l->record_declarations, record->name)
                                 : NULL;
    if (!declaration || index >= declaration->count || l->default_depth == DEEPEST_DEFAULT) {
        return core_new(l, CORE_UNKNOWN, at, 0);
    }
    const Ast *written = declaration->kids[index]->kids[0];
    if (!written) {
        return core_atom(l, at, ATOM_undefined);
    }
    ScopeMark mark = scope_mark(l);
    l->default_depth++;
    Core *value = lower_expression(l, written);
    l->default_depth--;
    mark.slots = l->scope->next_slot; /* the value's place stays in use */
    scope_restore(l, mark);
    return value;
}

static Core *lower_creation(Lowering *l, const Ast *ast, const RecordDefinition *record) {
    Core *node = core_new(l, CORE_RECORD, ast, record->count);
    node->record = record;
    const Ast *others = NULL;
    for (uint32_t i = 2; i < ast->count; i++) {
        const Ast *field = ast->kids[i];
        uint32_t index = 0;
        if (!field->atom) {
            others = field;
        } else if (find_field(l, record, field, &index)) {
            node->kids[index] = field_node(l, field, index, lower_expression(l, field->kids[0]));
        }
    }
    for (uint32_t i = 0; i < record->count; i++) {
        if (!node->kids[i] && others) {
            node->kids[i] = field_node(l, others, i, lower_expression(l, others->kids[0]));
        } else if (!node->kids[i]) {
            node->kids[i] = field_node(l, ast, i, lower_default(l, ast, record, i));
            node->kids[i]->flags |= CORE_DEFAULTED;
        }
    }
    return node;
}

static Core *lower_update(Lowering *l, const Ast *ast, const RecordDefinition *record) {
    Cores parts = {0};
    VEC_PUSH(l->arena, &parts, lower_expression(l, ast->kids[0]));
    for (uint32_t i = 2; i < ast->count; i++) {
        const Ast *field = ast->kids[i];
        uint32_t index = 0;
        if (find_field(l, record, field, &index)) {
            VEC_PUSH(l->arena, &parts,
                     field_node(l, field, index, lower_expression(l, field->kids[0])));
        }
    }
    Core *node = core_of(l, CORE_UPDATE, ast, &parts);
    node->record = record;
    return node;
}

Core *lower_record(Lowering *l, const Ast *ast) {
    const RecordDefinition *record = named_record(l, ast->kids[1]);
    if (!record) {
        return lower_unknown_record(l, ast);
    }
    return ast->kids[0] ? lower_update(l, ast, record) : lower_creation(l, ast, record);
}

Core *lower_record_access(Lowering *l, const Ast *ast) {
    const RecordDefinition *record = named_record(l, ast->kids[1]);
    uint32_t index = 0;
    if (!record || !find_field(l, record, ast->kids[2], &index)) {
        return lower_unknown_record(l, ast);
    }
    Core *base = core_placed(l, ast->kids[0], lower_expression(l, ast->kids[0]));
    Core *node = core_wrap(l, CORE_ACCESS, ast, base);
    node->record = record;
    node->place = place_child(l, base->place, PLACE_ELEMENT, index + 1);
    return node;
}

Core *lower_record_index(Lowering *l, const Ast *ast) {
    const RecordDefinition *record = named_record(l, ast->kids[0]);
    uint32_t index = 0;
    return record && find_field(l, record, ast->kids[1], &index)
               ? core_integer(l, ast, (int64_t)index + 2)
               : core_new(l, CORE_DYNAMIC, ast, 0);
}

Core *lower_record_info(Lowering *l, const Ast *call) {
    const Ast *what = call->kids[1];
    const Ast *name = call->kids[2];
    const RecordDefinition *record = name->kind == AST_ATOM ? named_record(l, name) : NULL;
    if (!record || what->kind != AST_ATOM) {
        return core_new(l, CORE_DYNAMIC, call, 0);
    }
    if (what->atom == ATOM_size) {
        return core_integer(l, call, (int64_t)record->count + 1);
    }
    Core *names = core_new(l, CORE_LIST, call, record->count + 1);
    for (uint32_t i = 0; i < record->count; i++) {
        names->kids[i] = core_atom(l, call, record->fields[i].name);
    }
    names->kids[record->count] = core_new(l, CORE_NIL, call, 0);
    return names;
}

static Core *shape_of(Lowering *l, const Ast *at, const RecordDefinition *record,
                      const Cores *fields) {
    Core *shape = core_of(l, CORE_RECORD, at, fields);
    shape->flags |= CORE_SHAPE;
    shape->record = record;
    return shape;
}

static void add_field_shape(Lowering *l, const Ast *field, uint32_t index, Place *place,
                            Pattern *pattern, Cores *fields) {
    Place *element = place_child(l, place, PLACE_ELEMENT, index + 1);
    Core *shape = lower_shape(l, field->kids[0], element, pattern);
    if (shape) {
        VEC_PUSH(l->arena, fields, field_node(l, field, index, shape));
    }
}

Core *lower_record_shape(Lowering *l, const Ast *ast, Place *place, Pattern *pattern) {
    const RecordDefinition *record = named_record(l, ast->kids[1]);
    if (!record) {
        pattern_give_up(l, ast, pattern);
        return core_kinds(l, ast, KIND_TUPLE | KIND_NATIVE_RECORD);
    }
    Cores fields = {0};
    const Ast *others = NULL;
    bool *is_named = NEW_ARRAY(l->arena, bool, record->count);
    for (uint32_t i = 2; i < ast->count; i++) {
        uint32_t index = 0;
        if (!ast->kids[i]->atom) {
            others = ast->kids[i];
        } else if (find_field(l, record, ast->kids[i], &index)) {
            is_named[index] = true;
            add_field_shape(l, ast->kids[i], index, place, pattern, &fields);
        } else {
            pattern_give_up(l, ast->kids[i], pattern);
        }
    }
    for (uint32_t i = 0; others && i < record->count; i++) {
        if (!is_named[i]) {
            add_field_shape(l, others, i, place, pattern, &fields);
        }
    }
    return shape_of(l, ast, record, &fields);
}

Core *record_shape_named(Lowering *l, const Ast *at, Atom module, Atom name) {
    const RecordDefinition *record = find_record(l, module, name);
    return record ? shape_of(l, at, record, &(Cores){0}) : NULL;
}
