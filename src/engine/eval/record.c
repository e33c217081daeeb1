/* Building, updating and reading records. Every field that is written is held to its type. */
#include "engine/eval/forms.h"
#include "engine/state/shape.h"
#include "value/gen.h"

#include <string.h>

static bool is_match_variable(const char *name) {
    return strcmp(name, "_") == 0 || strcmp(name, "$_") == 0 ||
           (name[0] == '$' && name[1] && strspn(name + 1, "0123456789") == strlen(name + 1));
}

/* Whether '_' or '$1' stands in the value, as in a pattern for ETS. */
static bool has_match_variable(Domain *d, Value value, uint32_t depth) {
    EACH_TERM (term, value) {
        if (term_is(term, TERM_ATOM) && is_match_variable(atom_name(d->atoms, term->head.atom))) {
            return true;
        }
        for (uint32_t i = 0; depth && i < term->count; i++) {
            if (has_match_variable(d, term->parts[i], depth - 1)) {
                return true;
            }
        }
    }
    return false;
}

static Value analyze_field(Frame *f, const RecordDefinition *record, const Core *field,
                           State *state) {
    Value value = analyze(f, field->kids[0], state);
    const RecordField *declared = &record->fields[field->index];
    if (!declared->type || !value->count || is_followed(f->context->function)) {
        return value;
    }
    Value expected = gen_field(f->d, record, field->index);
    if (f->raised) { /* a wrong field does not fail a guard, nor rule out what it is compared with
                      */
        return value_fits(f->d, value, expected, MATCH_SETS) ? value : f->d->dynamic;
    }
    if (!value_fits(f->d, value, expected, f->e->level->demand_mode) &&
        has_match_variable(f->d, value, 3)) {
        return f->d->dynamic;
    }
    bool is_written = !(field->flags & CORE_DEFAULTED);
    Demand demand = {COMPLAINT_FIELD,
                     is_written ? field->kids[0] : field,
                     is_written,
                     expected,
                     .index = field->index,
                     .record = record,
                     .declaration = declared->type->span};
    value = demand_value(f, &demand, value, state);
    exercise(f, &demand, COMPLAINT_FIELD_FUN, value, state);
    return value;
}

Value analyze_record(Frame *f, const Core *node, State *state) {
    Value parts[node->count + 1];
    parts[0] = value_of_atom(f->d, node->record->name);
    for (uint32_t i = 0; i < node->count; i++) {
        parts[i + 1] = analyze_field(f, node->record, node->kids[i], state);
        if (!parts[i + 1]->count) {
            return f->d->none;
        }
    }
    return value_make(f->d, gen_record_head(f->d, node->record), parts, node->count + 1);
}

static Value demand_record(Frame *f, const Core *node, Value value, const char *role,
                           State *state) {
    if (!node_facts(f->e, node)->cached) {
        node_facts(f->e, node)->cached = shape_of_record(f->d, node);
    }
    Demand demand = {COMPLAINT_OPERAND, node->kids[0],         true, node_facts(f->e, node)->cached,
                     .role = role,      .record = node->record};
    return demand_value(f, &demand, value, state);
}

static Value updated(Domain *d, const Core *node, const Term *term, const Value *fields) {
    uint32_t count = node->record->count + 1;
    if (term->count != count) {
        return d->dynamic;
    }
    Value parts[count];
    memcpy(parts, term->parts, sizeof parts);
    parts[0] = value_of_atom(d, node->record->name);
    for (uint32_t i = 1; i < node->count; i++) {
        parts[node->kids[i]->index + 1] = fields[i];
    }
    TermHead head = gen_record_head(d, node->record);
    head.origin = d->origins.items[term->head.origin].record ? term->head.origin : head.origin;
    head.grade = term->head.grade == GRADE_LOOSE ? GRADE_LOOSE : GRADE_EXACT;
    return value_make(d, head, parts, count);
}

Value analyze_update(Frame *f, const Core *node, State *state) {
    Value fields[node->count];
    fields[0] = analyze(f, node->kids[0], state); /* it is checked after the fields are evaluated */
    for (uint32_t i = 1; i < node->count; i++) {
        fields[i] = fields[i - 1]->count ? analyze_field(f, node->record, node->kids[i], state)
                                         : f->d->none;
    }
    if (!fields[node->count - 1]->count) {
        return f->d->none;
    }
    Value records = demand_record(f, node, fields[0], "the record to update", state);
    uint32_t begin = value_begin(f->d);
    EACH_TERM (term, value_expand(f->d, records)) {
        value_add(f->d, updated(f->d, node, term, fields));
    }
    return value_end(f->d, begin);
}

Value analyze_access(Frame *f, const Core *node, State *state) {
    Value records =
        demand_record(f, node, analyze(f, node->kids[0], state), "the record to read", state);
    return place_project(f->d, records, node->place);
}
