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

Engine *program_new(const CheckRequest *request, const CoreModule *module, Arena *arena) {
    const LevelRules *level = level_rules(request->level);
    Engine *e = NEW(arena, Engine);
    *e = (Engine){
        .arena = arena,
        .d = domain_new(arena, request->atoms, request->library, request->interface,
                        level->seeks_proof),
        .request = request,
        .module = module,
        .level = level,
        .scratch = {.arena = arena},
        .nodes = NEW_ARRAY(arena, NodeFacts, module->node_count),
        .targets = intmap_new(arena),
        .spec_forms = intmap_new(arena),
    };
    make_common_types(e);
    return e;
}

void program_clear_marks(Engine *e) {
    for (uint32_t i = 0; i < e->module->node_count; i++) {
        e->nodes[i].marks = 0;
    }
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
