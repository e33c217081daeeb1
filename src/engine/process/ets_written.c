/* The rows of another module's table, as far as the text of that module shows them. */
#include "engine/process/ets.h"

/* Only a row's size, and a record's name, are kept, since counters and updates change the rest. */
static Value rows_written(Engine *e, const Core *node) {
    enum { WIDEST = 64 };
    Domain *d = e->d;
    node = core_source(node);
    if (node->kind == CORE_LIST) {
        Value rows = d->none;
        for (uint32_t i = 0; i < node->count; i++) {
            rows = value_join(d, rows, rows_written(e, node->kids[i]));
        }
        return rows;
    }
    bool is_record = node->kind == CORE_RECORD && !node->record->is_native;
    uint32_t size = is_record ? node->record->count + 1 : node->count;
    if ((!is_record && node->kind != CORE_TUPLE) || size > WIDEST) {
        return node->kind == CORE_NIL ? d->none : d->dynamic;
    }
    Value parts[WIDEST];
    for (uint32_t i = 0; i < size; i++) {
        parts[i] = is_record && !i ? value_of_atom(d, node->record->name) : d->dynamic;
    }
    return value_of_tuple(d, 0, parts, size);
}

static bool may_be_table(Engine *e, const Core *node, Atom name) {
    Atom written = value_atom(written_value(e, node));
    return !written || written == name;
}

static bool is_given(Engine *e, const Core *call, Atom name) {
    bool found = false;
    for (uint32_t i = 0; i < call->count; i++) {
        found |= core_is_atom(core_source(call->kids[i]), name);
    }
    return found && library_is_in_project(e->request->library, e->arena, call->target.module);
}

static Value rows_added(Engine *e, const Core *call, Atom name) {
    const Builtin *builtin = call->target.module == ATOM_ets ? builtin_of(e, call) : NULL;
    if (!builtin || !may_be_table(e, call->kids[0], name)) {
        return is_given(e, call, name) ? e->d->dynamic : e->d->none;
    }
    bool has_default =
        (builtin->call == builtin_ets_counter || builtin->call == builtin_ets_update) &&
        call->count == 4;
    if (builtin->call == builtin_ets_insert || has_default) {
        return rows_written(e, call->kids[call->count - 1]);
    }
    return builtin->call == builtin_ets_rewrite ? e->d->dynamic : e->d->none;
}

Value rows_written_by(Engine *e, const CoreModule *code, Atom name) {
    Value rows = code->is_whole ? e->d->none : e->d->dynamic;
    VEC_EACH (remote, &code->remote_calls) {
        if (remote->call->kind == CORE_REMOTE) {
            rows = value_join(e->d, rows, rows_added(e, remote->call, name));
        }
    }
    return rows;
}
