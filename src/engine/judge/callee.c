/* What a trail needs to know about a call that it comes to. */
#include "engine/judge/judging.h"

const Spec *spec_called(Engine *e, const Core *call) {
    if (call->kind == CORE_REMOTE) {
        const Target *target = target_of_call(e, call);
        return target->local ? target->local->spec : target->spec;
    }
    return call->kind == CORE_CALL ? call->function->spec : NULL;
}

bool has_callee(const Context *context, const Core *call) {
    VEC_EACH (edge, &context->edges) {
        if (edge->call == call && edge->callee) {
            return true;
        }
    }
    return false;
}

bool calls_back(const Context *context, const Core *call) {
    VEC_EACH (edge, &context->edges) {
        if (edge->library_call == call) {
            return true;
        }
    }
    return false;
}

static bool is_accessor(const CoreFunction *function) {
    VEC_EACH (clause, &function->body->select->clauses) {
        const Core *body = core_last_expression(clause->body);
        if ((body->kind != CORE_READ && body->kind != CORE_ACCESS) || !body->place->parent) {
            return false;
        }
    }
    return true;
}

bool calls_accessor(const Context *context, const Core *call) {
    VEC_EACH (edge, &context->edges) {
        if (edge->call == call && edge->callee) {
            return is_accessor(edge->callee->function);
        }
    }
    return false;
}
