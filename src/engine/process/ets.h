/* ETS tables.
 *
 * A table has the rows that an +ets declares. With none, one that only this module can write has
 * the rows that the module inserts, which grow in a store variable as a server's state does. The
 * identifier that ets:new/2 returns has that call for its origin, and so says which table it is. */
#ifndef SOFTCHECK_ENGINE_PROCESS_ETS_H
#define SOFTCHECK_ENGINE_PROCESS_ETS_H

#include "engine/process/processes.h"

typedef struct Table {
    Atom name;
    const ProcessDeclaration *declaration; /* NULL if its rows are those that are inserted */
    const Core *creation;                  /* the call of ets:new/2; NULL if none is found */
    uint32_t key_index;                    /* from 0; UINT32_MAX if it is not known */
    bool is_named, is_bag;
    Variable *inserted; /* NULL if it is declared, or others can write it */
} Table;

typedef struct Tables {
    VEC(Table *) own;
    IntMap *by_name;
    Widener widener;
} Tables;

/* ets_tables.c */

BuiltinFunction builtin_ets_new;
/* The table that argument `index` of the call is; NULL if that is not known. */
Table *table_at(Frame *f, const Call *call, uint32_t index);
/* NULL if nothing is known of them. */
Value table_rows(Frame *f, const Table *table);
/* `table` is NULL if it may be any. */
void table_add_rows(Frame *f, const Table *table, Value rows);
/* A table that other code is given may get any row. */
void let_tables_escape(Frame *f, const Call *call);

/* ets_written.c */

/* The outlines of the rows that the module may put in the table of that name. */
Value rows_written_by(Engine *e, const CoreModule *code, Atom name);

/* ets.c */

BuiltinFunction builtin_ets_insert, builtin_ets_by_key, builtin_ets_element, builtin_ets_counter,
    builtin_ets_update, builtin_ets_rewrite, builtin_ets_whole, builtin_ets_fold;

/* ets_patterns.c */

BuiltinFunction builtin_ets_match, builtin_ets_select;

/* A demand on an argument of a call that uses the table. */
Demand table_demand(Frame *f, const Table *table, const Call *call, uint32_t index, Topic topic);
/* Rows of the table as a result. Which of the inserted ones are there at the time is not known. */
Value rows_found(Frame *f, const Table *table, const Call *call, Value rows);

#endif
