/* What the text of the code shows with no analysis, and the shapes of OTP's tagged tuples. */
#include "engine/process/processes.h"

typedef struct Search {
    Atom atom;
    const Core *node;
    uint32_t found;
} Search;

static void look_for(const Core *node, void *data) {
    Search *search = data;
    search->found += search->node ? node == search->node : core_is_atom(node, search->atom);
}

bool mentions_atom(const Core *node, Atom atom) {
    Search search = {.atom = atom};
    core_visit(node, look_for, &search);
    return search.found;
}

bool module_mentions_atom(const CoreModule *code, Atom atom) {
    VEC_EACH (function, &code->functions) {
        if (mentions_atom((*function)->body, atom)) {
            return true;
        }
    }
    return false;
}

bool atom_is_written_once(const CoreModule *code, Atom atom) {
    Search search = {.atom = atom};
    VEC_EACH (function, &code->functions) {
        core_visit((*function)->body, look_for, &search);
    }
    return search.found == 1;
}

bool contains_node(const Core *whole, const Core *part) {
    Search search = {.node = part};
    core_visit(whole, look_for, &search);
    return search.found;
}

static Value written_list(Engine *e, const Core *list) {
    Value value = written_value(e, list->kids[list->count - 1]);
    for (uint32_t i = list->count - 1; i-- > 0;) {
        Value cell[] = {written_value(e, list->kids[i]), value};
        value = value_make(e->d, (TermHead){.kind = TERM_CONS}, cell, 2);
    }
    return value;
}

Value written_value(Engine *e, const Core *node) {
    enum { LONGEST = 32 };
    node = core_source(node);
    if (node->kind >= CORE_ATOM && node->kind <= CORE_BYTES) {
        return node_shape(e, node);
    }
    if ((node->kind != CORE_TUPLE && node->kind != CORE_LIST) || node->count > LONGEST) {
        return e->d->dynamic;
    }
    if (node->kind == CORE_LIST) {
        return written_list(e, node);
    }
    Value parts[LONGEST];
    for (uint32_t i = 0; i < node->count; i++) {
        const Core *part = node->kids[i]; /* its variables are not followed, so this ends soon */
        parts[i] = part->kind == CORE_READ ? e->d->dynamic : written_value(e, part);
    }
    return value_of_tuple(e->d, 0, parts, node->count);
}

uint32_t argument_read(const Core *node, const CoreFunction *function) {
    bool is_argument = node && node->kind == CORE_READ && node->place->parent == function->row;
    return is_argument ? node->place->index : UINT32_MAX;
}

uint32_t argument_under(const Core *node, const CoreFunction *function) {
    bool reads = node && (node->kind == CORE_READ || node->kind == CORE_ACCESS);
    for (const Place *place = reads ? node->place : NULL; place; place = place->parent) {
        if (place->parent == function->row) {
            return place->index;
        }
    }
    return UINT32_MAX;
}

CoreFunction *exported_function(const CoreModule *code, Atom name, uint32_t arity) {
    CoreFunction *function = core_function(code, name, arity);
    return function && function->is_entry ? function : NULL;
}

Value tagged_shape(Domain *d, Atom tag, uint32_t size) {
    Value parts[] = {value_of_atom(d, tag), d->any, d->any, d->any, d->any, d->any};
    return value_of_tuple(d, 0, parts, size);
}

Value tagged_part(Domain *d, Value values, Atom tag, uint32_t size, uint32_t index) {
    return value_element(d, value_extract(d, values, tagged_shape(d, tag, size)), index);
}

Value witnesses_in(Domain *d, Value value) {
    Value terms = value_expand(d, value);
    uint32_t begin = value_begin(d);
    EACH_TERM (term, terms) {
        bool counts = term->head.grade <= GRADE_LOOSE && !term_is(term, TERM_ANY);
        value_add(d, counts ? term_value(term) : d->none);
    }
    return value_end(d, begin);
}
