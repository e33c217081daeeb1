/* ETS tables whose rows an +ets declares. */
#include "engine/process/processes.h"
#include "value/gen.h"
#include "value/list.h"

/* A table is declared by the module that uses it, or by the module that it is named after. */
static const ProcessDeclaration *declaration_of(Engine *e, Value table) {
    Atom name = value_single_atom(e->d, table);
    if (!name) {
        return NULL;
    }
    const ProcessDeclaration *own =
        interface_process_declaration(e->request->interface, ASPECT_ETS, name, 0);
    return own || name == e->module->name
               ? own
               : library_process_declaration(e->request->library, e->arena, name, ASPECT_ETS, name,
                                             0);
}

/* A wrong row is stored all the same, so the code after the call still runs. */
Value builtin_ets_insert(Frame *f, const Target *target, Call *call) {
    const ProcessDeclaration *table = declaration_of(f->e, call->arguments[0]);
    if (table) {
        Value row = gen_type(f->d, table->type, NULL);
        Demand demand = demand_on(call, 1, COMPLAINT_ARGUMENT,
                                  value_join(f->d, row, list_of(f->d, row, GRADE_EXACT, 0)));
        demand.callee = target->name;
        demand.declaration = table->type->span;
        demand_value(f, &demand, call->arguments[1], NULL);
    }
    return NULL;
}

Value builtin_ets_lookup(Frame *f, const Target *target, Call *call) {
    (void)target;
    const ProcessDeclaration *table = declaration_of(f->e, call->arguments[0]);
    return table ? list_of(f->d, gen_type(f->d, table->type, NULL), GRADE_LOOSE,
                           node_origin(f->e, call->node))
                 : NULL;
}
