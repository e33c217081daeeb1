/* Call helpers: `call(Pid, Request)` wraps its request in an envelope, sends that to a plain
 * receive loop, and returns what comes back. `+call(call/2)` ties each reply to its request.
 *
 * A caller is held to the declaration, as a gen_server's client is. The loop's end is worked out
 * from the helper's text: each request becomes a message in the helper's envelope, whose self()
 * takes only the reply to that request, wrapped as the helper's `receive` expects it. */
#include "engine/process/routes.h"
#include "engine/process/server.h"
#include "value/gen.h"

typedef struct Helper {
    const ProcessDeclaration *declaration;
    const CoreFunction *function;
    const Core *envelope; /* the message that it sends; NULL if none is found */
    const Core *receive;
    const Clause *answer; /* which returns a part of the message */
    VEC(Value) messages;  /* one for each request */
} Helper;

typedef struct Helpers {
    VEC(Helper) list;
} Helpers;

static bool holds_request(const Core *node, const CoreFunction *function) {
    node = core_source(node);
    bool found = argument_read(node, function) + 1 == function->arity;
    for (uint32_t i = 0; node->kind == CORE_TUPLE && i < node->count; i++) {
        found |= holds_request(node->kids[i], function);
    }
    return found;
}

/* The place that the clause returns, if that is inside the message and reached through tuples. */
static const Place *returned_part(const Core *receive, const Clause *clause) {
    const Core *last =
        clause->body && !clause->is_timeout ? core_last_expression(clause->body) : NULL;
    const Place *place = last && last->kind == CORE_READ ? last->place : NULL;
    while (place && place->kind == PLACE_ELEMENT) {
        place = place->parent;
    }
    return place && place == receive->select->subjects.items[0] ? last->place : NULL;
}

const Clause *answer_clause(const Core *receive) {
    VEC_EACH (clause, &receive->select->clauses) {
        if (returned_part(receive, clause)) {
            return clause;
        }
    }
    return NULL;
}

static void look_at_helper(const Core *node, void *data) {
    Helper *helper = data;
    if (is_plain_send(node) && holds_request(node->kids[1], helper->function)) {
        helper->envelope = core_source(node->kids[1]);
    }
    if (!helper->answer && core_takes_messages(node)) {
        helper->receive = node;
        helper->answer = answer_clause(node);
    }
}

static Value shape_at(Domain *d, Value shape, const Place *place) {
    return place->parent ? value_element(d, shape_at(d, shape, place->parent), place->index)
                         : shape;
}

/* The shape, with `part` at the place. */
static Value with_part_at(Domain *d, Value shape, const Place *place, Value part) {
    if (!place->parent) {
        return part;
    }
    const Term *tuple = value_term(shape_at(d, shape, place->parent));
    bool is_tuple = tuple && term_is(tuple, TERM_TUPLE) && place->index < tuple->count;
    return is_tuple
               ? with_part_at(d, shape, place->parent, term_with_part(d, tuple, place->index, part))
               : shape;
}

Value answer_with(Engine *e, const Core *receive, const Clause *answer, Value reply) {
    return with_part_at(e->d, clause_shape(e, receive->select, answer),
                        returned_part(receive, answer), reply);
}

static Value envelope_value(Engine *e, const Helper *helper, const Core *node, Value request,
                            Value self) {
    node = core_source(node);
    if (argument_read(node, helper->function) + 1 == helper->function->arity) {
        return request;
    }
    if (call_has_trait(e, node, BUILTIN_IS_SELF)) {
        return self;
    }
    if (node->kind != CORE_TUPLE) {
        return written_value(e, node);
    }
    Value parts[node->count + 1];
    for (uint32_t i = 0; i < node->count; i++) {
        parts[i] = envelope_value(e, helper, node->kids[i], request, self);
    }
    /* Each has an origin of its own, which keeps the envelopes apart in a union. */
    return value_of_tuple(e->d, domain_origin(e->d, (Origin){.span = node->span}), parts,
                          node->count);
}

static void make_messages(Engine *e, Helper *helper) {
    Domain *d = e->d;
    Value earlier = d->none;
    VEC_EACH (arrow, &helper->declaration->arrows) {
        Value request = gen_type(d, arrow->from, NULL);
        Value reply = answer_with(e, helper->receive, helper->answer, gen_type(d, arrow->to, NULL));
        Value self = pid_taking(d, reply, arrow->to->span);
        VEC_PUSH(e->arena, &helper->messages,
                 envelope_value(e, helper, helper->envelope,
                                value_remove(d, request, earlier, MATCH_SETS), self));
        earlier = value_join(d, earlier, request);
    }
}

static Helpers *helpers_of(Engine *e) {
    if (e->processes->helpers) {
        return e->processes->helpers;
    }
    Helpers *helpers = e->processes->helpers = NEW(e->arena, Helpers);
    VEC_EACH (each, &e->request->interface->process_declarations) {
        const CoreFunction *function = core_function(e->module, (*each)->function, (*each)->arity);
        if ((*each)->aspect == ASPECT_CALL && function) {
            Helper helper = {*each, .function = function};
            core_visit(function->body, look_at_helper, &helper);
            if (helper.envelope && helper.answer) {
                make_messages(e, &helper);
            }
            VEC_PUSH(e->arena, &helpers->list, helper);
        }
    }
    return helpers;
}

Value call_helper(Frame *f, FunctionName callee, Call *call) {

    const ProcessDeclaration *declaration =
        call->count ? function_declaration(f->e, ASPECT_CALL, callee) : NULL;
    if (!declaration) {
        return NULL;
    }
    uint32_t index = call->count - 1;
    let_escape(f, call->node, call->arguments[index], call->state);
    return deliver_as_declared(
        f, declaration,
        (Delivery){callee.module, ASPECT_CALL, call, index, call->arguments[index], false});
}

/* A `receive` is the loop's if some pattern of it has the form of the envelope. */
static bool takes_envelope(Engine *e, const Helper *helper, const Core *receive) {
    Value any = envelope_value(e, helper, helper->envelope, e->d->dynamic, e->pid);
    return receive != helper->receive &&
           value_overlaps(e->d, any, select_shapes(e, receive->select));
}

Value calls_received(Frame *f, const Core *receive) {
    Engine *e = f->e;
    Value calls = awaited_messages(f, receive);
    if (!is_own_code(f) || !e->solution->has_inner_scopes || e->inference ||
        !core_takes_messages(receive) || own_declaration(e, ASPECT_CALL, f->context->function)) {
        return calls;
    }
    VEC_EACH (helper, &helpers_of(e)->list) {
        for (uint32_t i = 0;
             i < helper->messages.count && (i || takes_envelope(e, helper, receive)); i++) {
            calls = value_join(f->d, calls, helper->messages.items[i]);
            note_declared_value(e, receive->kids[0]->kids[0], helper->declaration);
        }
    }
    return calls;
}

static Value request_in(Domain *d, const Helper *helper, const Core *node, Value envelopes) {
    node = core_source(node);
    for (uint32_t i = 0; node->kind == CORE_TUPLE && i < node->count; i++) {
        if (holds_request(node->kids[i], helper->function)) {
            return request_in(d, helper, node->kids[i], value_element(d, envelopes, i));
        }
    }
    return envelopes;
}

/* A catch-all clause drops a request, and leaves its sender waiting. */
void note_calls_taken(Engine *e, const Core *receive, const Clause *clause, Value messages) {
    if (!clause->test || !process_declaration_behind(e, receive->kids[0]->kids[0])) {
        return;
    }
    VEC_EACH (helper, &helpers_of(e)->list) {
        VEC_EACH (envelope, &helper->messages) {
            Value taken = value_extract(e->d, *envelope, witnesses_in(e->d, messages));
            note_messages_taken(e, helper->declaration,
                                request_in(e->d, helper, helper->envelope, taken));
        }
    }
}

/* The loop may be in another module, and then nothing here is expected to take the requests. */
void add_helper_lapses(Engine *e, Lapses *lapses) {
    VEC_EACH (helper, &helpers_of(e)->list) {
        if (!helper->envelope || !helper->answer) {
            VEC_PUSH(e->arena, lapses,
                     (Lapse){{.topic = TOPIC_NO_HELPER},
                             e->d->none,
                             helper->function,
                             helper->declaration->span,
                             false});
        }
        if (!process_messages_taken(e, helper->declaration)->count) {
            note_messages_taken(e, helper->declaration, e->d->any);
        }
    }
}
