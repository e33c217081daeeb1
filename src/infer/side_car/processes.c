/* The proposals for messages, requests, states, tables and the dictionary. */
#include "infer/side_car/proposing.h"

enum { LARGEST_MESSAGES = 400, LARGEST_ENTRY = 60 };

static const Type *type_for(Proposer *p, Value value, uint32_t most) {
    return port_type(&p->porter, reify_within(&p->reifier, value, most));
}

static bool is_known(Value value) {
    return value->count && !(value->flags & VALUE_UNIVERSAL);
}

static bool is_declared(const Proposer *p, ProcessDeclaration subject) {
    const Interface *interface = p->flow->d->interface;
    return interface_process_declaration(interface, subject.aspect, subject.function,
                                         subject.arity);
}

/* NULL if there is no call for one. */
static Proposal *propose(Proposer *p, ProcessDeclaration subject) {
    Proposal *proposal =
        is_declared(p, subject) ? NULL : proposal_add(p, notate_subject(&p->notation, &subject));
    if (proposal) {
        proposal->process = arena_copy(p->porter.keep, &subject, sizeof subject);
    }
    return proposal;
}

static Proposal *propose_type(Proposer *p, ProcessDeclaration subject, Value value) {
    subject.type = is_known(value) ? type_for(p, value, LARGEST_MESSAGES) : NULL;
    return subject.type && subject.type->kind != TYPE_UNKNOWN ? propose(p, subject) : NULL;
}

static void add_arrow(Proposer *p, ProcessDeclaration *declaration, Value from, Value to) {
    Arrow arrow = {.from = type_for(p, from, LARGEST_ENTRY),
                   .to = type_for(p, to->count ? to : p->flow->d->dynamic, LARGEST_ENTRY)};
    VEC_PUSH(p->porter.keep, &declaration->arrows, arrow);
}

static ProcessDeclaration about(ProcessAspect aspect, const CoreFunction *function) {
    return (ProcessDeclaration){aspect, .function = function ? function->name : NO_ATOM,
                                .arity = function ? function->arity : 0};
}

static void propose_calls(Proposer *p, const CoreFunction *helper, const Answers *answers) {
    ProcessDeclaration calls = about(ASPECT_CALL, helper);
    VEC_EACH (answer, answers) {
        add_arrow(p, &calls, answer->request, answer->reply);
    }
    if (calls.arrows.count) {
        propose(p, calls);
    }
}

/* Inboxes */

/* No `receive` of the module takes all that these are sent, so they get a type but no +mbox. */
static bool is_of_callers(const Inbox *inbox) {
    return inbox->kind == INBOX_CALLER || inbox->is_shared;
}

static const char *name_for_messages(const Proposer *p, const Inbox *inbox) {
    if (is_of_callers(inbox)) {
        return "notice";
    }
    uint32_t alike = 0;
    VEC_EACH (other, &p->flow->inboxes) {
        alike += (*other)->kind == inbox->kind ||
                 ((*other)->kind == INBOX_SERVER && inbox->kind == INBOX_LOOP);
    }
    const char *word = inbox->kind == INBOX_WAIT ? "reply" : "message";
    return alike > 1 && inbox->receivers.count
               ? text_format(p->notation.arena, "%s_%s",
                             atom_name(p->notation.atoms, inbox->receivers.items[0]->name), word)
               : word;
}

static NamedType name_messages(Proposer *p, const Inbox *inbox, Value messages) {
    Solver *s = p->flow->s;
    TypeDefinition *definition = fresh_definition(s, name_for_messages(p, inbox));
    VEC_PUSH(s->d->arena, &s->recursive_types, definition);
    return (NamedType){arena_copy(p->porter.keep, definition, sizeof *definition),
                       type_for(p, messages, LARGEST_MESSAGES), .inbox = inbox->label};
}

static void propose_mailbox(Proposer *p, NamedType *named, const CoreFunction *function,
                            Value messages) {
    ProcessDeclaration subject = about(ASPECT_MBOX, function);
    const Proposal *proposal = propose_type(p, subject, messages);
    if (proposal) {
        VEC_PUSH(p->porter.keep, &named->mailboxes, proposal);
    }
}

/* A declaration covers the functions that are called under it, so a loop that is entered at one
 * place needs only one. Otherwise each function declares what it takes itself. */
static void propose_mailboxes(Proposer *p, NamedType *named, const Inbox *inbox, Value messages) {
    uint32_t heads = 0;
    VEC_EACH (function, &inbox->receivers) {
        heads += role_of(p->flow, *function)->is_head;
    }
    VEC_EACH (function, &inbox->receivers) {
        const Role *role = role_of(p->flow, *function);
        if (helper_for(p->flow, *function) && helper_for(p->flow, *function)->server) {
            continue;
        }
        if (heads == 1 ? role->is_head : role->taken != NULL) {
            propose_mailbox(p, named, *function,
                            heads == 1 ? messages
                                       : value_extract(p->flow->d, messages, role->taken));
        }
    }
}

static void propose_inbox(Proposer *p, const Inbox *inbox) {
    Value messages = without_envelopes(p->flow, inbox, inbox->lanes[LANE_MESSAGE].received);
    if (!is_known(messages) || is_declared(p, about(ASPECT_MBOX, NULL))) {
        return;
    }
    NamedType named = name_messages(p, inbox, messages);
    if (inbox->kind == INBOX_SERVER) {
        propose_mailbox(p, &named, NULL, messages);
    } else if (!is_of_callers(inbox)) {
        propose_mailboxes(p, &named, inbox, messages);
    }
    if (named.mailboxes.count || is_of_callers(inbox)) {
        VEC_PUSH(p->porter.keep, &p->draft->types, named);
    }
}

/* Storage */

static void propose_dictionary(Proposer *p) {
    ProcessDeclaration dictionary = about(ASPECT_DICT, NULL);
    bool says_something = false;
    VEC_EACH (entry, &p->flow->dictionary) {
        if (entry->keys->flags & VALUE_UNIVERSAL || entry->keys == p->flow->d->atom) {
            return;
        }
        if (entry->keys->count) {
            says_something = true;
            add_arrow(p, &dictionary, entry->keys, entry->written);
            VEC_LAST(&dictionary.arrows).is_required = key_is_always_set(p->flow, entry);
        }
    }
    if (says_something) {
        propose(p, dictionary);
    }
}

static void propose_tables(Proposer *p) {
    VEC_EACH (table, &p->flow->tables) {
        Value rows = table->is_own ? rows_in_table(p->flow, table) : p->flow->d->none;
        const Term *only = value_term(rows);
        if (!only || term_is(only, TERM_TUPLE) || term_is(only, TERM_DECLARED)) {
            propose_type(p, (ProcessDeclaration){ASPECT_ETS, .function = table->name}, rows);
        }
    }
}

void propose_processes(Proposer *p) {
    Flow *flow = p->flow;
    if (flow->server) {
        propose_calls(p, NULL, server_answers(flow));
        propose_type(p, about(ASPECT_CAST, NULL), server_inbox(flow)->lanes[LANE_CAST].received);
    }
    VEC_EACH (helper, &flow->helpers) {
        propose_calls(p, helper->function, &helper->answers);
    }
    VEC_EACH (inbox, &flow->inboxes) {
        propose_inbox(p, *inbox);
    }
    if (flow->server) {
        propose_type(p, about(ASPECT_STATE, NULL), server_state(flow));
    }
    propose_tables(p);
    propose_dictionary(p);
}
