/* Messages and requests, declared or sure to come, that no clause could match. */
#include "engine/judge/judging.h"
#include "value/gen.h"

enum { DEEPEST_NAME = 8 };

typedef struct Search {
    Engine *e;
    const ProcessDeclaration *declaration;
    Value taken;
} Search;

static void judge_alternative(const Search *s, Span span, Value messages) {
    const ProcessDeclaration *declaration = s->declaration;
    Verdict verdict = {.seen.value = messages,
                       .kind = VERDICT_UNHANDLED,
                       .code = CODE_UNHANDLED_MESSAGE,
                       .function =
                           core_function(s->e->module, declaration->function, declaration->arity),
                       .span = span,
                       .declaration = declaration};
    judge_submit(s->e, verdict,
                 (Fault){WRONG_SOMETIMES, HITS_CODE, .involves_side_car = true,
                         .witness.source = SOURCE_INPUT});
}

/* Some of the alternative is taken, but a union inside it may not be, as in `{set, on + off}`. */
static void inspect_parts(const Search *s, Span span, Value messages) {
    Engine *e = s->e;
    Value missed =
        value_remove(e->d, messages, s->taken, e->level->seeks_proof ? MATCH_PROOF : MATCH_KINDS);
    if (!missed->count && e->level->seeks_proof) {
        missed = process_requests_missed(e, s->declaration, messages);
    }
    if (missed->count) {
        judge_alternative(s, span, missed);
    }
}

/* Goes into the names that are defined in the same file, where the alternatives are written. */
static void inspect(const Search *s, const Type *type, uint32_t depth) {
    Domain *d = s->e->d;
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
                judge_alternative(s, type->span, term_value(alternative));
            } else if (!is_length) {
                inspect_parts(s, type->span, term_value(alternative));
            }
        }
    } else if (is_taken) {
        inspect_parts(s, type->span, messages);
    } else if (!value_is_empty(d, messages) && !value_has_dynamic(d, messages)) {
        judge_alternative(s, type->span, messages);
    }
}

static FindingCode code_of(Topic topic) {
    if (topic == TOPIC_NO_HELPER) {
        return CODE_BAD_SPEC;
    }
    return topic == TOPIC_NEVER_RECEIVED ? CODE_BAD_MESSAGE : CODE_UNHANDLED_MESSAGE;
}

void judge_lapses(Engine *e) {
    Lapses lapses = e->module->is_whole ? process_lapses(e) : (Lapses){0};
    VEC_EACH (lapse, &lapses) {
        Verdict verdict = {.seen = {lapse->demand, .value = lapse->value},
                           .kind = VERDICT_UNHANDLED,
                           .code = code_of(lapse->demand.topic),
                           .function = lapse->function,
                           .span = lapse->span};
        Provenance witness = {.source = SOURCE_BUILT, .branches = lapse->may_be_meant};
        judge_submit(e, verdict, (Fault){WRONG_SOMETIMES, HITS_CODE, .witness = witness});
    }
}

void judge_unhandled_messages(Engine *e) {
    if (!e->module->is_whole) {
        return;
    }
    VEC_EACH (each, &e->request->interface->process_declarations) {
        const ProcessDeclaration *declaration = *each;
        Search search = {e, declaration, process_messages_taken(e, declaration)};
        if (declaration->aspect == ASPECT_MBOX || declaration->aspect == ASPECT_CAST) {
            inspect(&search, declaration->type, 0);
        }
        for (uint32_t i = 0; declaration->aspect == ASPECT_CALL && i < declaration->arrows.count;
             i++) {
            inspect(&search, declaration->arrows.items[i].from, 0);
        }
    }
}
