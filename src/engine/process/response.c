/* Requests that are answered later: send_request/2 and the functions that wait for its response.
 * The identifier has its call for an origin, under which the replies are kept. */
#include "engine/process/server.h"

Value request_identifier(Frame *f, const Target *target, Call *call, Value replies) {
    Domain *d = f->d;
    const Term *id = target->spec && call->count == 2
                         ? value_term(value_expand(d, use_spec(f, target->spec, call)))
                         : NULL;
    if (!id || !term_is(id, TERM_ABSTRACT) || f->e->inference) {
        return NULL;
    }
    TermHead head = id->head;
    head.origin = node_origin(f->e, call->node);
    Loop *loop = f->e->processes->loop;
    Variable *known = intmap_get_pointer(loop->responses, head.origin);
    if (!known) {
        known = NEW(f->e->arena, Variable);
        known->value = d->none;
        intmap_put_pointer(loop->responses, head.origin, known);
    }
    if (!f->recording) {
        variable_grow(
            d, known,
            value_widen(d, &loop->widener, known->value, replies->count ? replies : d->dynamic));
    }
    return term_with_head(d, id, head);
}

/* The row's `argument` is the identifier. */
Value builtin_response(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    const Term *id = value_term(value_expand(d, call->arguments[target->builtin->argument]));
    Variable *replies = id && term_is(id, TERM_ABSTRACT) && target->spec
                            ? intmap_get_pointer(f->e->processes->loop->responses, id->head.origin)
                            : NULL;
    if (!replies) {
        return NULL;
    }
    Value others = value_remove(d, use_spec(f, target->spec, call), tagged_shape(d, ATOM_reply, 2),
                                MATCH_SETS);
    Value response[] = {value_of_atom(d, ATOM_reply), store_lookup(&d->store, replies)};
    return value_join(d, others, value_of_tuple(d, node_origin(f->e, call->node), response, 2));
}
