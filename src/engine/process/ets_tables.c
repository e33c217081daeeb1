/* Which tables there are, and which of them a call is about. */
#include "engine/process/ets.h"
#include "value/gen.h"
#include "value/list.h"

static bool is_creation(const Core *node) {
    return core_is_remote(node, ATOM_ets, ATOM_new) && node->count == 2;
}

static bool has_option(Value options, Atom name) {
    EACH_TERM (option, options) {
        if (term_leading_atom(option) == name) {
            return true;
        }
    }
    return false;
}

/* Returns whether only the owner can write the table. */
static bool read_options(Engine *e, Table *table) {
    Domain *d = e->d;
    ListParts list = list_parts(d, written_value(e, table->creation->kids[1]));
    Value options = value_expand(d, list.elements);
    bool are_known = list.ends == d->nil && !value_has_dynamic(d, options);
    int64_t position = 1;
    Value given = tagged_part(d, witnesses_in(d, options), ATOM_keypos, 2, 1);
    bool has_key = given->count ? value_single_integer(d, given, &position) : are_known;
    table->key_index =
        has_key && position > 0 && position < UINT16_MAX ? (uint32_t)position - 1 : UINT32_MAX;
    table->is_named = has_option(options, ATOM_named_table) || !are_known;
    table->is_bag =
        !are_known || has_option(options, ATOM_bag) || has_option(options, ATOM_duplicate_bag);
    return are_known && !has_option(options, ATOM_public) && !has_option(options, ATOM_heir);
}

static const Core *creation_in(Engine *e, Atom module, Atom name) {
    const CoreModule *code = e->request->code.find ? program_code(e, module) : NULL;
    for (uint32_t i = 0; code && i < code->remote_calls.count; i++) {
        const Core *call = code->remote_calls.items[i].call;
        if (is_creation(call) && value_atom(written_value(e, call->kids[0])) == name) {
            return call;
        }
    }
    return NULL;
}

/* This module's own declaration comes first. Another's does not count if that module makes a table
 * of its own by the name: one with no `named_table`, or one beside this module's. */
static void find_declaration(Engine *e, Table *table) {
    FunctionName name = {e->module->name, table->name, 0};
    const ModuleNames *others = library_process_modules(e->request->library, e->arena);
    table->declaration = function_declaration(e, ASPECT_ETS, name);
    for (uint32_t i = 0; !table->declaration && table->is_named && i < others->count; i++) {
        name.module = others->items[i];
        Table other = {table->name, function_declaration(e, ASPECT_ETS, name),
                       .key_index = UINT32_MAX, .is_named = true, .is_bag = true};
        other.creation = other.declaration ? creation_in(e, name.module, table->name) : NULL;
        if (other.creation) {
            read_options(e, &other);
        }
        if (table->creation && !other.creation) {
            table->declaration = other.declaration;
        } else if (!table->creation && other.is_named) {
            *table = other;
        }
    }
}

static bool writes_tables(const CoreModule *code) {
    VEC_EACH (remote, &code->remote_calls) {
        if (core_is_remote(remote->call, ATOM_ets, ATOM_insert) ||
            core_is_remote(remote->call, ATOM_ets, ATOM_insert_new)) {
            return code->is_whole;
        }
    }
    return false;
}

/* Two calls that give one name may make one table at different times, or two tables. Nothing is
 * inferred of a named one then. */
static void add_own_table(Engine *e, Tables *tables, const Core *creation) {
    Table *table = NEW(e->arena, Table);
    *table = (Table){value_atom(written_value(e, creation->kids[0])), .creation = creation};
    bool is_private = read_options(e, table);
    if (table->name) {
        find_declaration(e, table);
    }
    Table *namesake = table->is_named ? intmap_get_pointer(tables->by_name, table->name) : NULL;
    if (namesake) {
        namesake->inserted = NULL;
    } else if (is_private && !table->declaration && !e->inference && e->level->trusts_code &&
               !e->request->excerpt.source && (table->name || !table->is_named) &&
               writes_tables(e->module)) {
        table->inserted = NEW(e->arena, Variable);
        table->inserted->value = e->d->none;
    }
    if (table->is_named && table->name && !namesake) {
        intmap_put_pointer(tables->by_name, table->name, table);
    }
    VEC_PUSH(e->arena, &tables->own, table);
}

static Tables *tables_of(Engine *e) {
    if (!e->processes->tables) {
        Tables *tables = e->processes->tables = NEW(e->arena, Tables);
        tables->by_name = intmap_new(e->arena);
        tables->widener = widener_new(e->d, NULL, 0);
        VEC_EACH (remote, &e->module->remote_calls) {
            if (is_creation(remote->call)) {
                add_own_table(e, tables, remote->call);
            }
        }
    }
    return e->processes->tables;
}

/* A table that a module beside this one makes, and that only its process can write. This module's
 * code may be run by that process too. */
static void find_owner(Engine *e, Table *table) {
    ModuleNames holders = modules_holding(e, table->name);
    Table found = *table;
    uint32_t count = 0;
    VEC_EACH (holder, &holders) {
        const Core *creation = creation_in(e, *holder, table->name);
        found.creation = creation ? creation : found.creation;
        count += creation != NULL;
    }
    if (count != 1 || !read_options(e, &found) || !found.is_named ||
        rows_written_by(e, e->module, table->name)->count) {
        return;
    }
    Value rows = rows_written_by(e, node_module(e, found.creation), table->name);
    if (rows->count) {
        *table = found;
        table->inserted = NEW(e->arena, Variable);
        table->inserted->value = rows;
    }
}

static Table *table_named(Engine *e, Atom name) {
    Tables *tables = tables_of(e);
    Table *table = intmap_get_pointer(tables->by_name, name);
    if (!table) {
        table = NEW(e->arena, Table);
        *table = (Table){name, .key_index = UINT32_MAX, .is_named = true, .is_bag = true};
        find_declaration(e, table);
        if (!table->declaration) {
            find_owner(e, table);
        }
        intmap_put_pointer(tables->by_name, name, table);
    }
    return table;
}

static Table *table_of_term(Engine *e, const Term *term) {
    if (term_is(term, TERM_ATOM)) {
        return term->head.atom ? table_named(e, term->head.atom) : NULL;
    }
    VEC_EACH (table, &tables_of(e)->own) {
        if (term_is(term, TERM_ABSTRACT) &&
            term->head.origin == node_origin(e, (*table)->creation)) {
            return *table;
        }
    }
    return NULL;
}

/* A search for the tables that are stored under one field or key. */
typedef struct Holder {
    Engine *e;
    const Place *place;
    Atom record;
    Table *table;
    uint32_t count;
} Holder;

static void note_stored(Holder *holder, const Core *value) {
    VEC_EACH (table, &tables_of(holder->e)->own) {
        if ((*table)->creation == core_source(value) && holder->table != *table) {
            holder->table = *table;
            holder->count++;
        }
    }
}

static void look_for_stored(const Core *node, void *data) {
    Holder *holder = data;
    const Place *place = holder->place;
    if (node->kind == CORE_ENTRY && place->kind == PLACE_KEY &&
        core_same_value(node->kids[0], place->key)) {
        note_stored(holder, node->kids[1]);
    }
    bool is_record = (node->kind == CORE_RECORD || node->kind == CORE_UPDATE) &&
                     node->record->name == holder->record;
    for (uint32_t i = 0; is_record && i < node->count; i++) {
        if (node->kids[i]->kind == CORE_FIELD && node->kids[i]->index + 1 == place->index) {
            note_stored(holder, node->kids[i]->kids[0]);
        }
    }
}

/* A declared type forgets which table a field holds, but the text shows what is stored there. */
static Table *table_in_field(Frame *f, const Call *call, const Place *place) {
    Holder holder = {f->e, .place = place};
    if (place->kind == PLACE_ELEMENT) {
        holder.record = value_single_atom(
            f->d, value_element(f->d, place_read(f->d, call->state, place->parent), 0));
    }
    for (uint32_t i = 0;
         (holder.record || place->kind == PLACE_KEY) && i < f->e->module->functions.count; i++) {
        core_visit(f->e->module->functions.items[i]->body, look_for_stored, &holder);
    }
    return holder.count == 1 ? holder.table : NULL;
}

/* A module that makes one table, and declares it, is taken to mean that by any other. */
Table *table_at(Frame *f, const Call *call, uint32_t index) {
    Engine *e = f->e;
    Value terms = value_expand(f->d, call->arguments[index]);
    Table *found = NULL;
    EACH_TERM (term, witnesses_in(f->d, terms)) {
        Table *table = term_leading_atom(term) == ATOM_undefined ? NULL : table_of_term(e, term);
        if (table && found && table != found) {
            return NULL;
        }
        found = table ? table : found;
    }
    const Tables *tables = tables_of(e);
    const Place *place = call->operands && tables->own.count ? call->operands[index]->place : NULL;
    if (!found && place && place->parent) {
        found = table_in_field(f, call, place);
    }
    bool has_one = tables->own.count == 1 && tables->own.items[0]->declaration;
    return found || !has_one ? found : tables->own.items[0];
}

Value table_rows(Frame *f, const Table *table) {
    if (table && table->declaration) {
        return gen_type(f->d, table->declaration->type, NULL);
    }
    Value rows = table && table->inserted ? store_lookup(&f->d->store, table->inserted) : NULL;
    return rows && !value_has_dynamic(f->d, rows) ? rows : NULL;
}

void table_add_rows(Frame *f, const Table *table, Value rows) {
    Tables *tables = tables_of(f->e);
    VEC_EACH (each, &tables->own) {
        Variable *inserted = (*each)->inserted;
        if (inserted && (!table || table == *each) && !f->recording) {
            variable_grow(f->d, inserted,
                          value_widen(f->d, &tables->widener, inserted->value, rows));
        }
    }
}

static void escape_from(Frame *f, Value value, uint32_t depth) {
    EACH_TERM (term, value_expand(f->d, value)) {
        VEC_EACH (table, &f->e->processes->tables->own) {
            bool is_it = (*table)->is_named
                             ? term_is(term, TERM_ATOM) && term->head.atom == (*table)->name
                             : term_is(term, TERM_ABSTRACT) && table_of_term(f->e, term) == *table;
            if (is_it) {
                table_add_rows(f, *table, f->d->dynamic);
            }
        }
        for (uint32_t i = 0; depth && term->count < 64 && i < term->count; i++) {
            escape_from(f, term->parts[i], depth - 1);
        }
    }
}

void let_tables_escape(Frame *f, const Call *call) {
    bool has_inferred = false;
    VEC_EACH (table, &tables_of(f->e)->own) {
        has_inferred |= (*table)->inserted != NULL;
    }
    for (uint32_t i = 0; has_inferred && i < call->count; i++) {
        escape_from(f, call->arguments[i], 2);
    }
}

Value builtin_ets_new(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    if (!target->spec || f->e->inference) {
        return NULL;
    }
    Value made = value_expand(d, use_spec(f, target->spec, call));
    uint32_t begin = value_begin(d);
    EACH_TERM (term, made) {
        TermHead head = term->head;
        head.origin = term_is(term, TERM_ABSTRACT) ? node_origin(f->e, call->node) : head.origin;
        value_add(d, term_with_head(d, term, head));
    }
    return value_end(d, begin);
}
