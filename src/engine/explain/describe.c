/* What the analysis found for the name under an editor's cursor. */
#include "engine/explain/reporter.h"

#include <ctype.h>
#include <string.h>

typedef struct Search {
    Span word;
    const Core *node; /* the use of the name that is at the word, or else the first after it */
    const CoreFunction *function, *in;
} Search;

static bool is_name_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '@' || (unsigned char)byte > 127;
}

static Span word_at(const Source *source, uint32_t offset) {
    Span word = {source, offset, offset};
    while (word.start && is_name_byte(source->text[word.start - 1])) {
        word.start--;
    }
    while (word.end < source->length && is_name_byte(source->text[word.end])) {
        word.end++;
    }
    return word;
}

static bool contains(Span outer, Span inner) {
    return outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

static bool is_same_variable(const Core *node, Span word) {
    Span span = node->span;
    return node->kind == CORE_READ && span.source == word.source && span.start >= word.start &&
           span.end - span.start == word.end - word.start &&
           memcmp(span.source->text + span.start, word.source->text + word.start,
                  word.end - word.start) == 0;
}

static bool is_call_named(const Core *node, Span word) {
    bool is_call = node->kind == CORE_CALL || node->kind == CORE_REMOTE ||
                   (node->kind == CORE_CLOSURE && !node->count);
    bool is_before_arguments = is_call && (!node->count || word.end <= node->kids[0]->span.start);
    return is_before_arguments && contains(node->span, word) && word.source->text[word.end] != ':';
}

static void consider(const Core *node, void *data) {
    Search *search = data;
    bool is_nearer = !search->node || node->span.start < search->node->span.start;
    bool is_variable = !islower((unsigned char)search->word.source->text[search->word.start]);
    if (is_variable ? is_same_variable(node, search->word) && is_nearer
                    : is_call_named(node, search->word)) {
        search->node = node;
        search->function = search->in;
    }
}

static const char *text_of(Reporter *r, Span span) {
    return span.source
               ? arena_string(r->e->arena, span.source->text + span.start, span.end - span.start)
               : NULL;
}

static const char *describe_function(Reporter *r, const CoreFunction *function) {
    if (function->spec) {
        return text_of(r, function->spec->span);
    }
    Domain *d = r->d;
    Value rows = d->none;
    Value result = d->none;
    for (const Context *context = function_facts(r->e, function)->last_context; context;
         context = context->previous) {
        Value success_rows = context->success_rows.value;
        bool is_narrowed = success_rows->count && success_rows != d->any;
        rows = value_join(d, rows, is_narrowed ? success_rows : context->arguments.value);
        result = value_join(d, result, context->result.value);
    }
    Value parts[function->arity + 1];
    for (uint32_t i = 0; i < function->arity; i++) {
        parts[i] = rows->count ? value_element(d, rows, i) : d->dynamic;
    }
    return text_format(
        r->e->arena, "%s%s -> %s", show_atom(r, function->name),
        show_arguments(r, value_of_tuple(d, 0, parts, function->arity), function->arity),
        show_value(r, result));
}

static const char *describe_node(Reporter *r, const Search *search) {
    const Core *node = search->node;
    if (node->kind == CORE_REMOTE) {
        const Target *target = target_of_call(r->e, node);
        if (target->local || target->spec) {
            return target->local ? describe_function(r, target->local)
                                 : text_of(r, target->spec->span);
        }
    } else if (node->kind != CORE_READ) {
        return describe_function(r, node->function);
    }
    Value all = r->d->none;
    for (Context *context = function_facts(r->e, search->function)->last_context; context;
         context = context->previous) {
        Value value = context_value(r->e, context, node);
        all = value ? value_join(r->d, all, value) : all;
    }
    return text_format(r->e->arena, "%s :: %s", text_of(r, search->word),
                       all == r->d->dynamic ? "dynamic()" : show_value(r, all));
}

static bool starts_a_clause(const CoreFunction *function, Span word) {
    VEC_EACH (clause, &function->body->select->clauses) {
        if (clause->span.source == word.source && clause->span.start == word.start) {
            return true;
        }
    }
    return false;
}

const char *describe_at(Engine *e, uint32_t offset, Span *found) {
    const Source *source = e->request->file->source;
    Reporter r = {e, e->d, .findings = NULL};
    Search search = {word_at(source, offset < source->length ? offset : source->length),
                     .node = NULL};
    *found = search.word;
    VEC_EACH (function, &e->module->functions) {
        if (search.word.start == search.word.end ||
            !contains((*function)->owner->span, search.word)) {
            continue;
        }
        choose_syntax(&r, *function, (Span){0});
        if (!core_is_fun(*function) && starts_a_clause(*function, search.word)) {
            return describe_function(&r, *function);
        }
        search.in = *function;
        core_visit((*function)->body, consider, &search);
    }
    return search.node ? describe_node(&r, &search) : NULL;
}
