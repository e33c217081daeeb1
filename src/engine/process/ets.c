/* The functions of `ets` that write rows, or find them by their keys. A wrong row is stored all the
 * same, and a wrong key finds nothing, so the code after either still runs. */
#include "engine/process/ets.h"
#include "value/list.h"

Demand table_demand(Frame *f, const Table *table, const Call *call, uint32_t index, Topic topic) {
    Demand demand = demand_on(call, index, COMPLAINT_STORED, NULL);
    demand.topic = topic;
    demand.key = table->name ? value_of_atom(f->d, table->name) : f->d->dynamic;
    demand.declaration =
        table->declaration ? table->declaration->type->span : table->creation->span;
    return demand;
}

Value rows_found(Frame *f, const Table *table, const Call *call, Value rows) {
    if (table->declaration) {
        note_declared_value(f->e, call->node, table->declaration);
        return rows;
    }
    return value_expand(f->d, rows)->count > 1 ? uncorrelated(f->e, rows) : rows;
}

/* ets:new/2 takes the first element for the key, which in a record is its name. */
static void check_key_position(Frame *f, const Table *table, const Call *call, Value rows) {
    const Term *row = value_term(value_expand(f->d, rows));
    if (row && row->tag && row->count > 2 && f->d->origins.items[row->head.origin].record &&
        !table->key_index && !table->is_bag && table->creation) {
        Demand demand = table_demand(f, table, call, 1, TOPIC_TAG_AS_KEY);
        demand.declaration = table->creation->span;
        observe_lapse(f, &demand, row->parts[0]);
    }
}

/* The argument is a row or, with `may_be_list`, a list of them. */
static void write_rows(Frame *f, const Table *table, const Call *call, uint32_t index,
                       bool may_be_list) {
    Domain *d = f->d;
    Value given = call->arguments[index];
    Value rows = value_join(d, value_extract(d, given, f->e->any_tuple),
                            list_parts(d, value_extract(d, given, f->e->proper_list)).elements);
    if (table && table->declaration) {
        Value row = table_rows(f, table);
        Demand demand = table_demand(f, table, call, index, TOPIC_ROW);
        bool is_list = may_be_list && value_expand(d, given)->kinds & KINDS_LIST;
        demand.expected = is_list ? value_join(d, row, list_of(d, row, GRADE_EXACT, 0)) : row;
        demand_value(f, &demand, given, NULL);
    }
    if (table && may_be_list) {
        check_key_position(f, table, call, rows);
    }
    table_add_rows(f, table, value_has_dynamic(d, given) ? d->dynamic : rows);
}

Value builtin_ets_insert(Frame *f, const Target *target, Call *call) {
    (void)target;
    write_rows(f, table_at(f, call, 0), call, 1, true);
    return NULL;
}

/* These put rows there that the call does not show. */
Value builtin_ets_rewrite(Frame *f, const Target *target, Call *call) {
    (void)target;
    table_add_rows(f, table_at(f, call, 0), f->d->dynamic);
    return NULL;
}

/* The rows that may have the key in argument 2; NULL if nothing is known of them. */
static Value rows_with_key(Frame *f, const Table *table, const Call *call) {
    Domain *d = f->d;
    Value rows = table_rows(f, table);
    if (!table || !rows || table->key_index == UINT32_MAX) {
        return rows;
    }
    Value key = call->arguments[1];
    Demand demand = table_demand(f, table, call, 1, TOPIC_ROW_KEY);
    demand.expected = value_element(d, rows, table->key_index);
    if (table->declaration && demand.expected->count) {
        demand_value(f, &demand, key, NULL);
    }
    uint32_t begin = value_begin(d);
    EACH_TERM (row, value_expand(d, rows)) {
        bool may_have = value_overlaps(d, value_element(d, term_value(row), table->key_index), key);
        value_add(d, may_have ? term_value(row) : d->none);
    }
    Value found = value_end(d, begin);
    if (found->count || !rows->count) {
        return found == value_expand(d, rows) ? rows : found;
    }
    if (!table->declaration &&
        !(value_expand(d, key)->kinds & value_expand(d, demand.expected)->kinds & ~KIND_TUPLE)) {
        demand.topic = TOPIC_ABSENT_KEY;
        observe_lapse(f, &demand, key);
    }
    return NULL;
}

Value builtin_ets_by_key(Frame *f, const Target *target, Call *call) {
    const Table *table = table_at(f, call, 0);
    Value rows = rows_with_key(f, table, call);
    bool gives_rows = target->name.name == ATOM_lookup || target->name.name == ATOM_take;
    return rows && gives_rows ? list_of(f->d, rows_found(f, table, call, rows), GRADE_LOOSE,
                                        node_origin(f->e, call->node))
                              : NULL;
}

/* The elements at the positions, which argument `index` gives; NULL if they are not known. */
static Value elements_at(Frame *f, const Table *table, const Call *call, uint32_t index, Value rows,
                         Value positions, bool may_be_key) {
    Domain *d = f->d;
    int64_t position = 0;
    if (!rows || !rows->count || !value_single_integer(d, positions, &position) || position < 1 ||
        position > UINT16_MAX) {
        return NULL;
    }
    Value elements = value_element(d, rows, (uint32_t)position - 1);
    if (elements->count && (may_be_key || position - 1 != table->key_index)) {
        return elements;
    }
    observe_lapse(f, (Demand[]){table_demand(f, table, call, index, TOPIC_ROW_POSITION)},
                  positions);
    return NULL;
}

Value builtin_ets_element(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    const Table *table = table_at(f, call, 0);
    Value elements =
        elements_at(f, table, call, 2, rows_with_key(f, table, call), call->arguments[2], true);
    if (!elements || table->is_bag) {
        return NULL;
    }
    return value_join(d, rows_found(f, table, call, elements),
                      call->count == 4 ? call->arguments[3] : d->none);
}

/* The tuples in an argument that is one such tuple or a list of them. */
static Value each_operation(Frame *f, Value given) {
    Domain *d = f->d;
    return witnesses_in(
        d, value_join(d, value_extract(d, given, f->e->any_tuple),
                      list_parts(d, value_extract(d, given, f->e->proper_list)).elements));
}

/* What counters may come to. Steps that are never negative leave the lower bound as it is. */
static Value counted(Domain *d, Value counters, Value operation) {
    Value step = value_expand(d, operation)->kinds == KIND_INTEGER ? operation
                                                                   : value_element(d, operation, 1);
    bool only_rises =
        step->count && value_fits(d, step, value_of_range(d, NATURALS, GRADE_EXACT), MATCH_SETS);
    Range range = {only_rises ? value_hull(d, counters).low : MINUS_INFINITY, PLUS_INFINITY};
    return value_of_range(d, range, GRADE_EXACT);
}

static void check_counter(Frame *f, const Table *table, const Call *call, Value rows,
                          Value position) {
    Value counters = elements_at(f, table, call, 2, rows, position, false);
    if (counters && !value_overlaps(f->d, counters, f->d->integer)) {
        observe_lapse(f, (Demand[]){table_demand(f, table, call, 2, TOPIC_COUNTER)}, counters);
    } else if (counters && table->declaration && f->e->level->seeks_proof) {
        Demand demand = table_demand(f, table, call, 2, TOPIC_ROW_ELEMENT);
        demand.is_value_of_at = false;
        demand.expected = counters;
        demand_value(f, &demand, counted(f->d, counters, call->arguments[2]), NULL);
    }
}

/* A bare increment is for the element after the key. Where the key's position is not known, that
 * may be any element which is an integer. */
static void check_first_counter(Frame *f, const Table *table, const Call *call, Value rows) {
    Domain *d = f->d;
    bool is_known = table->key_index != UINT32_MAX;
    const Term *row = value_expand(d, rows)->terms[0];
    uint32_t size = row ? row->count : 0;
    uint32_t end = is_known ? table->key_index + 2 : size;
    for (uint32_t i = is_known ? end - 1 : 1; i < end; i++) {
        if (is_known || value_overlaps(d, value_element(d, rows, i), d->integer)) {
            check_counter(f, table, call, rows, value_of_range(d, range_of(i + 1), GRADE_EXACT));
        }
    }
}

static Value any_integer(Domain *d, Value value, void *unused) {
    (void)unused;
    return value_overlaps(d, value, d->integer)
               ? value_join(d, value, value_of_range(d, ALL_INTEGERS, GRADE_LOOSE))
               : value;
}

/* A counter may come to be any integer. */
Value builtin_ets_counter(Frame *f, const Target *target, Call *call) {
    (void)target;
    Domain *d = f->d;
    const Table *table = table_at(f, call, 0);
    if (call->count == 4) {
        bool is_keyed = table && table->key_index != UINT32_MAX;
        Value arguments[] = {call->arguments[0], call->arguments[1], call->arguments[2],
                             call->arguments[3]};
        const Term *row = is_keyed ? value_term(arguments[3]) : NULL;
        bool has_key = row && term_is(row, TERM_TUPLE) && table->key_index < row->count;
        arguments[3] =
            has_key ? term_with_part(d, row, table->key_index, arguments[1]) : d->dynamic;
        write_rows(f, table,
                   &(Call){call->node, 4, arguments, call->operands, .state = call->state}, 3,
                   false);
    }
    Value rows = rows_with_key(f, table, call);
    EACH_TERM (operation, each_operation(f, call->arguments[2])) {
        check_counter(f, table, call, rows, value_element(d, term_value(operation), 0));
    }
    if (rows && value_expand(d, call->arguments[2])->kinds == KIND_INTEGER) {
        check_first_counter(f, table, call, rows);
    }
    EACH_TERM (row, rows ? value_expand(d, rows) : d->none) {
        table_add_rows(f, table, term_map_parts(d, row, row->head, any_integer, NULL));
    }
    if (!table) {
        table_add_rows(f, NULL, d->dynamic);
    }
    return NULL;
}

static void update_element(Frame *f, const Table *table, const Call *call, Value rows,
                           const Term *change) {
    Domain *d = f->d;
    Value elements = elements_at(f, table, call, 2, rows, change->parts[0], false);
    int64_t position = 0;
    if (!elements || !value_single_integer(d, change->parts[0], &position)) {
        table_add_rows(f, table, rows && !rows->count ? rows : d->dynamic);
        return;
    }
    if (table->declaration) {
        Demand demand = table_demand(f, table, call, 2, TOPIC_ROW_ELEMENT);
        demand.is_value_of_at = false;
        demand.expected = elements;
        demand_value(f, &demand, change->parts[1], NULL);
    }
    EACH_TERM (row, value_expand(d, rows)) {
        bool has_it = term_is(row, TERM_TUPLE) && position <= row->count;
        table_add_rows(f, table,
                       has_it ? term_with_part(d, row, (uint32_t)position - 1, change->parts[1])
                              : term_value(row));
    }
}

Value builtin_ets_update(Frame *f, const Target *target, Call *call) {
    (void)target;
    const Table *table = table_at(f, call, 0);
    Value rows = rows_with_key(f, table, call);
    Value changes = each_operation(f, call->arguments[2]);
    bool is_plain = call->count == 3 && changes->count &&
                    !value_has_dynamic(f->d, list_parts(f->d, call->arguments[2]).elements);
    EACH_TERM (change, changes) {
        is_plain &= term_is(change, TERM_TUPLE) && change->count == 2;
        if (term_is(change, TERM_TUPLE) && change->count == 2) {
            update_element(f, table, call, rows, change);
        }
    }
    table_add_rows(f, table, is_plain ? f->d->none : f->d->dynamic);
    return NULL;
}

/* tab2list/1, and the walks that give a key. */
Value builtin_ets_whole(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    const Table *table = table_at(f, call, 0);
    Value rows = table_rows(f, table);
    if (rows && target->name.name == ATOM_tab2list) {
        return list_of(d, rows_found(f, table, call, rows), GRADE_LOOSE,
                       node_origin(f->e, call->node));
    }
    if (!rows || table->key_index == UINT32_MAX) {
        return NULL;
    }
    return value_join(d, rows_found(f, table, call, value_element(d, rows, table->key_index)),
                      uncorrelated(f->e, value_of_atom(d, ATOM_end_of_table)));
}

/* It is the fold of `lists` over the rows. */
Value builtin_ets_fold(Frame *f, const Target *target, Call *call) {
    const Table *table = table_at(f, call, 2);
    Value rows = table_rows(f, table);
    if (!rows || !rows->count) {
        return NULL;
    }
    Value arguments[] = {call->arguments[0], call->arguments[1],
                         list_of(f->d, rows_found(f, table, call, rows), GRADE_LOOSE,
                                 node_origin(f->e, call->node))};
    return call_by_name(f, value_of_atom(f->d, ATOM_lists), value_of_atom(f->d, target->name.name),
                        &(Call){call->node, 3, arguments, .state = call->state});
}
