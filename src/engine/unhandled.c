/* Declared messages and requests that no clause could match. */
#include "engine/verdict.h"
#include "value/gen.h"

enum { DEEPEST_NAME = 8 };

typedef struct Search {
    Reporter *r;
    const ProcessDeclaration *declaration;
    Value taken;
} Search;

static const char *takers(const Search *s) {
    const ProcessDeclaration *declaration = s->declaration;
    if (declaration->aspect != ASPECT_MBOX) {
        return declaration->aspect == ASPECT_CALL ? "clause of handle_call/3"
                                                  : "clause of handle_cast/2";
    }
    bool is_info = s->r->e->processes.is_server && !declaration->function;
    return is_info ? "clause of handle_info/2" : "`receive` under this declaration";
}

static void report_alternative(const Search *s, Span span, Value messages) {
    Reporter *r = s->r;
    const ProcessDeclaration *declaration = s->declaration;
    const char *message = text_format(r->e->arena, "%s is declared, but no %s takes it",
                                      show_value(r, messages), takers(s));
    report(r, core_function(r->e->module, declaration->function, declaration->arity),
           CODE_UNHANDLED_MESSAGE, SEVERITY_WARNING, span, message);
}

/* Goes into the names that are defined in the same file, where the alternatives are written. */
static void inspect(const Search *s, const Type *type, uint32_t depth) {
    Domain *d = s->r->d;
    const TypeDefinition *named = type->kind == TYPE_NAMED ? type->definition : NULL;
    Value messages = gen_type(d, type, NULL);
    bool is_taken = value_overlaps(d, messages, s->taken);
    if (type->kind == TYPE_UNION) {
        for (uint32_t i = 0; i < type->count; i++) {
            inspect(s, type->kids[i], depth);
        }
    } else if (is_taken && named && !type->count && depth < DEEPEST_NAME &&
               named->span.source == type->span.source) {
        inspect(s, named->body, depth + 1);
    } else if (type->kind == TYPE_NAMED && is_taken) {
        EACH_TERM (alternative, value_expand(d, messages)) {
            bool is_length = alternative->alone.kinds & KINDS_LIST && s->taken->kinds & KINDS_LIST;
            if (!is_length && !value_overlaps(d, term_value(alternative), s->taken)) {
                report_alternative(s, type->span, term_value(alternative));
            }
        }
    } else if (!is_taken && !value_is_empty(d, messages) && !value_has_dynamic(d, messages)) {
        report_alternative(s, type->span, messages);
    }
}

void report_unhandled_messages(Reporter *r) {
    if (!r->e->module->is_whole) {
        return;
    }
    VEC_EACH (each, &r->e->request->interface->process_declarations) {
        const ProcessDeclaration *declaration = *each;
        Value taken = intmap_get_pointer(r->e->processes.taken, (uintptr_t)declaration);
        Search search = {r, declaration, taken ? taken : r->d->none};
        choose_syntax(r, NULL, declaration->span);
        if (declaration->aspect == ASPECT_MBOX || declaration->aspect == ASPECT_CAST) {
            inspect(&search, declaration->type, 0);
        }
        for (uint32_t i = 0; declaration->aspect == ASPECT_CALL && i < declaration->arrows.count;
             i++) {
            inspect(&search, declaration->arrows.items[i].from, 0);
        }
    }
}
