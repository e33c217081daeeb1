/* A function that hands two of its arguments to a formatter is one itself, as `log(Format, Args)`
 * is. That is read off its code, so it holds through any number of wrappers and modules. */
#include "engine/builtin/builtin.h"

enum { DEEPEST_WRAPPER = 6, NO_PARAMETER = UINT32_MAX };

typedef struct Search {
    Frame *f;
    uint32_t depth;
    Formatter found;
} Search;

static Formatter formatter_of(Frame *f, const CoreFunction *function, uint32_t depth);

static uint32_t parameter_index(const Core *node) {
    const Place *place = node->kind == CORE_READ ? node->place : NULL;
    bool is_parameter =
        place && place->parent && !place->parent->parent && !place->parent->source && !place->slot;
    return is_parameter ? place->index : NO_PARAMETER;
}

/* Whether the string has no directive but ~n. */
static bool is_plain_text(const Core *node) {
    bool is_plain = node->kind == CORE_STRING;
    for (uint32_t i = 0; is_plain && i < node->string->length; i++) {
        is_plain = node->string->chars[i] != '~' ||
                   (i + 1 < node->string->length && node->string->chars[i + 1] == 'n');
    }
    return is_plain;
}

/* The parameter that the format is, perhaps with text around it, as in `Format ++ "~n"`. */
static uint32_t format_parameter(const Core *node) {
    if (!core_is_remote(node, ATOM_erlang, ATOM_op_append)) {
        return parameter_index(node);
    }
    if (is_plain_text(node->kids[0])) {
        return format_parameter(node->kids[1]);
    }
    return is_plain_text(node->kids[1]) ? format_parameter(node->kids[0]) : NO_PARAMETER;
}

bool hands_on_format(const Core *format, const Core *list) {
    return format_parameter(format) != NO_PARAMETER && parameter_index(list) != NO_PARAMETER;
}

static Formatter formatter_at(Frame *f, const Target *target, uint32_t depth) {
    const Builtin *row = target->builtin;
    if (row) {
        bool formats = row->traits & (BUILTIN_FORMATS | BUILTIN_LOGS);
        return (Formatter){formats, row->argument, row->argument + 1U, true};
    }
    const CoreFunction *code = target->local;
    code = code || !target->is_in_project ? code : target_code(f->e, target);
    return code ? formatter_of(f, code, depth) : (Formatter){0};
}

static bool passes_two_parameters(Core *const *operands, uint32_t count) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        found += format_parameter(operands[i]) != NO_PARAMETER;
    }
    return found >= 2;
}

/* Logger's macros make their call through apply/3. */
static bool is_written_apply(const Engine *e, const Core *node) {
    return node->count == 3 && node->kind == CORE_REMOTE && node->kids[0]->kind == CORE_ATOM &&
           node->kids[1]->kind == CORE_ATOM && node->kids[2]->kind == CORE_LIST &&
           call_has_trait(e, node, BUILTIN_APPLIES);
}

static void look_for_handing_on(const Core *node, void *data) {
    Search *s = data;
    Engine *e = s->f->e;
    bool is_apply = is_written_apply(e, node);
    Core *const *operands = is_apply ? node->kids[2]->kids : node->kids;
    uint32_t count = is_apply ? node->kids[2]->count - 1 : node->count;
    if (s->found.is_known || (node->kind != CORE_CALL && node->kind != CORE_REMOTE) ||
        !passes_two_parameters(operands, count)) {
        return;
    }
    Formatter inner = {0};
    if (node->kind == CORE_CALL) {
        inner = formatter_of(s->f, node->function, s->depth);
    } else {
        const Target *target =
            is_apply
                ? target_named(e, (FunctionName){node->kids[0]->atom, node->kids[1]->atom, count})
                : target_of_call(e, node);
        inner = formatter_at(s->f, target, s->depth);
    }
    if (inner.is_known && inner.list < count &&
        hands_on_format(operands[inner.format], operands[inner.list])) {
        s->found = (Formatter){true, format_parameter(operands[inner.format]),
                               parameter_index(operands[inner.list]), true};
    }
}

static Formatter formatter_of(Frame *f, const CoreFunction *function, uint32_t depth) {
    Engine *e = f->e;
    e->formatters = e->formatters ? e->formatters : intmap_new(e->arena);
    Formatter *known = intmap_get_pointer(e->formatters, function_number(e, function));
    if (!known && depth < DEEPEST_WRAPPER) {
        known = NEW(e->arena, Formatter);
        intmap_put_pointer(e->formatters, function_number(e, function), known);
        Search search = {f, depth + 1, .found.is_known = false};
        core_visit(function->body, look_for_handing_on, &search);
        *known = search.found;
    }
    return known ? *known : (Formatter){0};
}

static bool passes_text(const Call *call) {
    for (uint32_t i = 0; i + 1 < call->count; i++) {
        const Term *term = value_term(call->arguments[i]);
        bool is_text = term && ((term_is(term, TERM_LIST) && term->head.text.string) ||
                                (term_is(term, TERM_BITS) && term->head.bits.literal));
        if (is_text || core_is_remote(call->operands[i], ATOM_erlang, ATOM_op_append)) {
            return true;
        }
    }
    return false;
}

void check_format_wrapper(Frame *f, const CoreFunction *local, const Target *target, Call *call) {
    if ((!local && !target) || call->node->unit != UNIT_CHECKED || !call->operands ||
        f->recording || (target && target->builtin) || !passes_text(call)) {
        return;
    }
    Formatter formatter = target && !local ? formatter_at(f, target, 0) : formatter_of(f, local, 0);
    bool is_whole =
        formatter.is_known && formatter.format < call->count && formatter.list < call->count;
    if (is_whole &&
        !hands_on_format(call->operands[formatter.format], call->operands[formatter.list])) {
        FunctionName name =
            local ? (FunctionName){local->module->name, local->owner->name, local->owner->arity}
                  : target->name;
        check_format(f, name, formatter, call);
    }
}
