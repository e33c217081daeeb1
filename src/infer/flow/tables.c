/* ETS tables. A table's rows are those that the project writes to it. */
#include "infer/flow/flowing.h"
#include "value/list.h"

static Channel rows_of(Atom table) {
    return channel_of(CHANNEL_ROWS, table, NO_ATOM, 0);
}

static Table *table_named(Flow *flow, Atom name) {
    VEC_EACH (table, &flow->tables) {
        if (table->name == name) {
            return table;
        }
    }
    VEC_PUSH(flow->d->arena, &flow->tables, (Table){name, .rows = cell_new(flow)});
    return &VEC_LAST(&flow->tables);
}

static void look_for_naming(const Core *node, void *is_named) {
    *(bool *)is_named |= core_is_atom(node, ATOM_named_table);
}

void tables_find(Flow *flow) {
    VEC_EACH (remote, &flow->module->remote_calls) {
        const Core *call = remote->call;
        if (call->target.module != ATOM_ets || !call->count || call->kids[0]->kind != CORE_ATOM) {
            continue;
        }
        Table *table = table_named(flow, call->kids[0]->atom);
        if (call->target.name == ATOM_new && call->count == 2) {
            table->is_own = true;
            core_visit(core_source(call->kids[1]), look_for_naming, &table->is_named);
        }
    }
}

/* An identifier is taken to be the module's own table, if it creates just one with no name. */
static Table *table_used(const Use *use) {
    Flow *flow = use->flow;
    Atom name = value_atom(use->call->arguments[0]);
    if (name || !flow->s->is_refining) {
        return name && flow->s->is_refining ? table_named(flow, name) : NULL;
    }
    Table *found = NULL;
    uint32_t count = 0;
    VEC_EACH (table, &flow->tables) {
        found = table->is_own && !table->is_named ? table : found;
        count += table->is_own && !table->is_named;
    }
    return count == 1 ? found : NULL;
}

Value rows_in_table(Flow *flow, const Table *table) {
    bool is_private = table->is_own && !table->is_named;
    Value others = is_private ? flow->d->none : flow_hear_others(flow, rows_of(table->name));
    Value own = others->count ? store_lookup(&flow->d->store, &table->rows->variable)
                              : cell_read(flow, table->rows);
    return flow_join(flow, own, others);
}

static void write_rows(Flow *flow, const Table *table, Value rows) {
    cell_write(flow, table->rows, rows);
    if (flow_is_live(flow) && (table->is_named || !table->is_own)) {
        flow_tell(flow, rows_of(table->name), round_value(flow->s, rows));
    }
}

Value use_new_table(const Use *use) {
    const Table *table = value_atom(use->call->arguments[0]) ? table_used(use) : NULL;
    return table && table->is_named ? use->call->arguments[0] : use->result;
}

Value use_insert(const Use *use) {
    const Table *table = table_used(use);
    if (table) {
        Domain *d = use->f->d;
        ListParts rows = list_parts(d, use->call->arguments[use->argument]);
        Value all = value_join(d, rows.elements, rows.ends);
        write_rows(use->flow, table, value_extract(d, all, use->f->e->any_tuple));
    }
    return use->result;
}

Value use_lookup(const Use *use) {
    const Table *table = table_used(use);
    Value rows = table ? rows_in_table(use->flow, table) : use->f->d->dynamic;
    return is_unknown(rows) ? use->result : list_of(use->f->d, rows, GRADE_EXACT, 0);
}

Value use_lookup_element(const Use *use) {
    const Table *table = table_used(use);
    int64_t position = 0;
    if (!table || !value_single_integer(use->f->d, use->call->arguments[2], &position) ||
        position < 1 || position > UINT16_MAX || intmap_get(use->flow->atoms, ATOM_bag) ||
        intmap_get(use->flow->atoms, ATOM_duplicate_bag)) {
        return use->result;
    }
    return value_element(use->f->d, rows_in_table(use->flow, table), (uint32_t)position - 1);
}

static void write_column(Flow *flow, const Table *table, Value positions, Value value) {
    int64_t position = 0;
    if (!value_single_integer(flow->d, positions, &position)) {
        return;
    }
    EACH_TERM (row, rows_in_table(flow, table)) {
        if (term_is(row, TERM_TUPLE) && position > 1 && position <= row->count) {
            write_rows(flow, table, term_with_part(flow->d, row, (uint32_t)position - 1, value));
        }
    }
}

/* The operand is one operation or a list of them. */
static Value operations_of(const Use *use) {
    ListParts parts = list_parts(use->f->d, use->call->arguments[use->argument]);
    return value_expand(use->f->d, value_join(use->f->d, parts.elements, parts.ends));
}

Value use_update_element(const Use *use) {
    const Table *table = table_used(use);
    EACH_TERM (update, table ? operations_of(use) : use->f->d->none) {
        if (term_is(update, TERM_TUPLE) && update->count == 2) {
            write_column(use->flow, table, update->parts[0], update->parts[1]);
        }
    }
    return use->result;
}

/* A bare increment is for the element after the key, which is nearly always the second. */
Value use_update_counter(const Use *use) {
    Domain *d = use->f->d;
    const Table *table = table_used(use);
    if (table && use->call->count == 4) {
        Value row = use->call->arguments[3];
        const Term *one = value_term(row);
        bool has_key = one && term_is(one, TERM_TUPLE) && one->count;
        write_rows(use->flow, table,
                   has_key ? term_with_part(d, one, 0, use->call->arguments[1]) : row);
    }
    EACH_TERM (update, table ? operations_of(use) : d->none) {
        bool has_position = term_is(update, TERM_TUPLE) && update->count >= 2;
        write_column(use->flow, table,
                     has_position ? update->parts[0] : value_of_range(d, range_of(2), GRADE_EXACT),
                     d->integer);
    }
    return use->result;
}
