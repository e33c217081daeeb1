#include "engine/program/program.h"

#include "engine/state/shape.h"
#include "value/list.h"
#include "value/map.h"

static void make_common_types(Engine *e) {
    Domain *d = e->d;
    e->proper_list = list_of(d, d->any, GRADE_EXACT, 0);
    e->any_tuple = value_make(d, (TermHead){.kind = TERM_ARRAY}, &d->any, 1);
    e->any_map = map_make(d, (TermHead){0}, &(MapEntry){d->any, d->any, false}, 1);
    e->any_bits = value_of_bits(d, (BitSizes){0, 1}, GRADE_EXACT);
    Value ok[] = {value_of_atom(d, ATOM_ok), d->any};
    e->success = value_join(d, value_join(d, d->yes, ok[0]), value_of_tuple(d, 0, ok, 2));

    e->pid = value_make(d, (TermHead){.kind = TERM_PID}, NULL, 0);
}

static void add_unit(Engine *e, const CoreModule *module) {
    while (e->units.count <= module->unit) {
        VEC_PUSH(e->arena, &e->units, (Unit){0});
    }
    NodeFacts **pages = NEW_ARRAY(e->arena, NodeFacts *, module->node_count / NODES_PER_PAGE + 1);
    e->units.items[module->unit] = (Unit){module, e->function_count, pages};
    e->function_count += module->functions.count;
    VEC_PUSH(e->arena, &e->units_in_use, module->unit);
}

Engine *program_new(const CheckRequest *request, const LevelRules *level, const CoreModule *module,
                    Arena *arena) {
    Engine *e = NEW(arena, Engine);
    *e = (Engine){
        .arena = arena,
        .d = domain_new(arena, request->atoms, request->library, request->interface,
                        level->seeks_proof),
        .request = request,
        .module = module,
        .level = level,
        .scratch = {.arena = arena},
        .targets = intmap_new(arena),
        .code = intmap_new(arena),
        .spec_forms = intmap_new(arena),
    };
    e->d->field_grade = level->declared_input;
    add_unit(e, module);
    make_common_types(e);
    return e;
}

NodeFacts *program_new_page(const Engine *e, NodeFacts **page) {
    *page = NEW_ARRAY(e->arena, NodeFacts, NODES_PER_PAGE);
    return *page;
}

void program_clear_marks(Engine *e) {
    for (uint32_t i = 0; i < e->module->node_count; i++) {
        facts_numbered(e, UNIT_CHECKED, i)->marks = 0;
    }
}

static const CoreModule *find_code(Engine *e, Atom module) {
    const CheckRequest *request = e->request;
    if (module != e->module->name) {
        return request->code.find(request->code.data, e->arena, module);
    }
    LowerRequest copy = {request->atoms, request->library, request->file, request->interface,
                         true,           UNIT_COPY};
    return core_lower(&copy, &(Findings){.arena = e->arena});
}

const CoreModule *program_code(Engine *e, Atom module) {
    const CoreModule *code = intmap_get_pointer(e->code, module);
    if (!code) {
        code = find_code(e, module);
        if (code) {
            add_unit(e, code);
        }
        intmap_put_pointer(e->code, module, code ? code : e->module);
    }
    return code == e->module ? NULL : code;
}

CoreFunction *function_numbered(const Engine *e, uint32_t number) {
    const uint32_t *in_use = e->units_in_use.items;
    uint32_t low = 0;
    for (uint32_t high = e->units_in_use.count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(e->units.items[in_use[middle]].first_function <= number ? &low : &high) = middle;
    }
    const Unit *unit = &e->units.items[in_use[low]];
    return unit->module->functions.items[number - unit->first_function];
}

OriginId node_origin(Engine *e, const Core *node) {
    if (!node_facts(e, node)->origin) {
        node_facts(e, node)->origin = domain_origin(e->d, (Origin){.span = node->span});
    }
    return node_facts(e, node)->origin;
}

Value node_shape(Engine *e, const Core *shape) {
    if (!node_facts(e, shape)->cached) {
        node_facts(e, shape)->cached =
            shape->kind == CORE_STRING
                ? list_of_string(e->d, shape->string, node_origin(e, shape), e->inference != NULL)
                : shape_value(e->d, shape);
    }
    return node_facts(e, shape)->cached;
}

const Core *clause_pattern(const Select *select, const Clause *clause) {
    const Core *test = select->subject_is_tuple ? NULL : clause->test;
    while (test && test->kind == CORE_AND) {
        test = test->kids[0];
    }
    bool is_of_subject = test && test->kind == CORE_MATCH && select->subjects.count &&
                         test->kids[0]->place == select->subjects.items[0];
    return is_of_subject ? test->kids[1] : NULL;
}

Value clause_shape(Engine *e, const Select *select, const Clause *clause) {
    const Core *shape = clause_pattern(select, clause);
    return shape ? node_shape(e, shape) : e->d->none;
}

Value select_shapes(Engine *e, const Select *select) {
    uint32_t begin = value_begin(e->d);
    VEC_EACH (clause, &select->clauses) {
        value_add(e->d, clause_shape(e, select, clause));
    }
    return value_end(e->d, begin);
}
