/* Forged replies (Nyström 2003, section 7.5).
 *
 * A process may send itself anything, so such messages are not checked when they are sent. The
 * state carries them along, and they are held against each mailbox declaration under which the
 * process goes on to receive. */
#include "engine/process/server.h"
#include "value/gen.h"

static bool could_be_mistaken(Domain *d, const Term *message, Value declared) {
    EACH_TERM (alternative, value_expand(d, declared)) {
        if (term_is(message, TERM_TUPLE) && term_is(alternative, TERM_TUPLE) &&
            message->count == alternative->count &&
            (!(message->tag || alternative->tag) ||
             value_overlaps(d, message->parts[0], alternative->parts[0]))) {
            return true;
        }
    }
    return false;
}

void check_forgery(Frame *f, const State *state, const ProcessDeclaration *mailbox) {
    Domain *d = f->d;
    for (const SelfSend *sent = mailbox ? state->sent : NULL; sent; sent = sent->next) {
        Demand demand = {COMPLAINT_FORGERY, sent->node, sent->is_written_here,
                         gen_type(d, mailbox->type, NULL), .declaration = mailbox->type->span};
        EACH_TERM (message, value_expand(d, sent->message)) {
            if (could_be_mistaken(d, message, demand.expected)) {
                demand_value(f, &demand, term_value(message), NULL);
            } else {
                mark_passed(f, sent->node, COMPLAINT_FORGERY);
            }
        }
    }
}

/* The declaration under which another module's function receives; NULL if there is none. */
static const ProcessDeclaration *mailbox_of_callee(Engine *e, FunctionName name) {
    const ProcessDeclaration *mailbox =
        name.module == ATOM_erlang ? NULL : declaration_for(e, ASPECT_MBOX, name);
    /* A server's mailbox is not that of the clients who call its module. */
    return mailbox && !mailbox->function && declares_requests(e, name.module) ? NULL : mailbox;
}

typedef VEC(const ProcessDeclaration *) Declarations;

typedef struct Visit {
    const CoreFunction *function;
    const Scope *scope;
} Visit;

/* A search for the declarations under which a function, or what it calls, receives. */
typedef struct Search {
    Engine *e;
    IntMap *seen;
    VEC(Visit) waiting;
    const Scope *scope; /* of the function in hand */
    Declarations *found;
} Search;

static void add_function(Search *s, const CoreFunction *function) {
    const Scope *scope = scope_inside(s->e, s->scope, function);
    uint64_t key = intmap_pair(function->index, scope->id);
    if (!intmap_get(s->seen, key)) {
        intmap_put(s->seen, key, true);
        VEC_PUSH(s->e->arena, &s->waiting, (Visit){function, scope});
    }
}

static void add_mailbox(Search *s, const ProcessDeclaration *mailbox) {
    VEC_EACH (known, s->found) {
        mailbox = *known == mailbox ? NULL : mailbox;
    }
    if (mailbox) {
        VEC_PUSH(s->e->arena, s->found, mailbox);
    }
}

static void follow_node(const Core *node, void *data) {
    Search *s = data;
    const Target *target = node->kind == CORE_REMOTE ? target_of_call(s->e, node) : NULL;
    if (core_takes_messages(node)) {
        add_mailbox(s, s->scope->mailbox);
    } else if (node->kind == CORE_CALL || (target && target->local)) {
        add_function(s, target ? target->local : node->function);
    } else if (target) {
        add_mailbox(s, mailbox_of_callee(s->e, target->name));
    }
}

static const Declarations *mailboxes_under(Engine *e, const CoreFunction *function,
                                           const Scope *scope) {
    uint64_t key = intmap_pair(function->index, scope->id);
    Declarations *found = intmap_get_pointer(e->processes->receivers, key);
    if (found) {
        return found;
    }
    Search search = {e, intmap_new(e->arena), .scope = scope, .found = NEW(e->arena, Declarations)};
    add_function(&search, function);
    for (uint32_t i = 0; i < search.waiting.count; i++) {
        Visit visit = search.waiting.items[i];
        search.scope = visit.scope;
        if (visit.scope->mailbox && visit.scope->mailbox->function == visit.function->name) {
            add_mailbox(&search, visit.scope->mailbox); /* its `receive` may be inside a fun */
        }
        core_visit(visit.function->body, follow_node, &search);
    }
    intmap_put_pointer(e->processes->receivers, key, search.found);
    return search.found;
}

void check_forgery_at_receive(Frame *f, const State *state, const Core *receive) {
    check_forgery(f, state, core_takes_messages(receive) ? f->context->scope->mailbox : NULL);
}

void check_forgery_in_callee(Frame *f, const State *state, FunctionName callee) {
    if (state->sent) {
        check_forgery(f, state, mailbox_of_callee(f->e, callee));
    }
}

void check_forgery_under(Frame *f, const State *state, const CoreFunction *callee,
                         const Scope *scope) {
    if (!state->sent || is_followed(callee)) {
        return;
    }
    const Declarations *mailboxes = mailboxes_under(f->e, callee, scope);
    VEC_EACH (mailbox, mailboxes) {
        check_forgery(f, state, *mailbox);
    }
}
