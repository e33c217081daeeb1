/* The receiving end of a mailbox. */
#include "engine/process/server.h"
#include "value/gen.h"

const ProcessDeclaration *function_declaration(Engine *e, ProcessAspect aspect, FunctionName name) {
    if (name.module == e->module->name) {
        return interface_process_declaration(e->request->interface, aspect, name.name, name.arity);
    }
    const ProcessDeclaration *found = library_process_declaration(
        e->request->library, e->arena, name.module, aspect, name.name, name.arity);
    e->has_met_side_car |= found && span_is_side_car(found->span);
    return found;
}

const ProcessDeclaration *module_declaration(Engine *e, ProcessAspect aspect, Atom module) {
    return function_declaration(e, aspect, (FunctionName){module, NO_ATOM, 0});
}

const ProcessDeclaration *declaration_for(Engine *e, ProcessAspect aspect, FunctionName name) {
    const ProcessDeclaration *own = name.name ? function_declaration(e, aspect, name) : NULL;
    return own ? own : module_declaration(e, aspect, name.module);
}

static void look_for_receive(const Core *node, void *found) {
    *(bool *)found |= core_takes_messages(node);
}

bool function_receives(const CoreFunction *function) {
    bool found = false;
    core_visit(function->body, look_for_receive, &found);
    return found;
}

/* A search through the code that one process runs. */
typedef struct Mailboxes {
    Engine *e;
    IntMap *seen;
    VEC(const CoreFunction *) waiting;
    bool is_declared; /* the function in hand has a declaration of its own */
    bool has_undeclared_receive;
    Value messages;
    Span declaration; /* the first that was found */
} Mailboxes;

static void add_declared(Mailboxes *search, const ProcessDeclaration *mailbox) {
    if (mailbox) {
        Value messages = gen_type(search->e->d, mailbox->type, NULL);
        search->declaration = search->messages ? search->declaration : mailbox->type->span;
        search->messages =
            search->messages ? value_join(search->e->d, search->messages, messages) : messages;
    }
}

static void add_function(Mailboxes *search, const CoreFunction *function) {
    if (function && !intmap_get(search->seen, function->index)) {
        intmap_put(search->seen, function->index, true);
        VEC_PUSH(search->e->arena, &search->waiting, function);
    }
}

/* A declaration covers the functions called under it, unless it hands over to another for good. */
static void follow_node(const Core *node, void *data) {
    Mailboxes *search = data;
    Engine *e = search->e;
    const CoreFunction *callee = node->kind == CORE_CALL ? node->function : NULL;
    if (node->kind == CORE_REMOTE && node->target.module != ATOM_erlang &&
        (node->flags & CORE_TAIL || node->target.module == e->module->name)) {
        const Target *target = target_of_call(e, node);
        callee = target->local;
        add_declared(search, callee ? NULL : declaration_for(e, ASPECT_MBOX, target->name));
    }
    callee = callee && own_declaration(e, ASPECT_CALL, callee) ? NULL : callee;
    bool hands_over = callee && node->flags & CORE_TAIL && own_declaration(e, ASPECT_MBOX, callee);
    if (!search->is_declared || hands_over) {
        add_function(search, callee);
        search->has_undeclared_receive |= core_takes_messages(node);
    }
}

Value pid_taking(Domain *d, Value messages, Span declaration) {
    TermHead head = {.kind = TERM_PID, .origin = domain_origin(d, (Origin){.span = declaration})};
    return value_make(d, head, &messages, 1);
}

Value pid_under(Engine *e, const ProcessDeclaration *mailbox) {
    if (!mailbox) {
        return e->pid;
    }
    Value pid = intmap_get_pointer(e->processes->pids, (uintptr_t)mailbox);
    if (!pid) {
        pid = pid_taking(e->d, gen_type(e->d, mailbox->type, NULL), mailbox->type->span);
        intmap_put_pointer(e->processes->pids, (uintptr_t)mailbox, pid);
    }
    return pid;
}

static Value find_pid(Engine *e, const CoreFunction *function, const Scope *scope, bool must_read) {
    Mailboxes search = {e, intmap_new(e->arena), .messages = NULL};
    add_function(&search, function);
    for (uint32_t i = 0; i < search.waiting.count; i++) {
        const ProcessDeclaration *own = own_declaration(e, ASPECT_MBOX, search.waiting.items[i]);
        add_declared(&search, own);
        search.is_declared = own != NULL;
        core_visit(search.waiting.items[i]->body, follow_node, &search);
    }
    if (search.has_undeclared_receive ||
        (!search.messages && !core_is_fun(function) && !must_read)) {
        add_declared(&search, scope->mailbox);
        search.messages = scope->mailbox ? search.messages : NULL;
    }
    return search.messages ? pid_taking(e->d, search.messages, search.declaration) : e->pid;
}

static Value known_pid(Engine *e, const CoreFunction *function, const Scope *scope,
                       bool must_read) {
    if (is_followed(function) ||
        (!e->request->interface->process_declarations.count && !core_is_fun(function))) {
        return e->pid;
    }
    uint64_t key = intmap_pair(function->index, scope->id * 2 + must_read);
    Value pid = intmap_get_pointer(e->processes->mailboxes, key);
    if (!pid) {
        pid = find_pid(e, function, scope, must_read);
        intmap_put_pointer(e->processes->mailboxes, key, pid);
    }
    return pid;
}

Value pid_running(Engine *e, const CoreFunction *function, const Scope *scope) {
    return known_pid(e, function, scope, false);
}

Value pid_reading(Engine *e, const CoreFunction *function, const Scope *scope) {
    return known_pid(e, function, scope, true);
}

typedef struct Reading {
    const Place *message;
    bool reads_more;
} Reading;

static void look_for_other_places(const Core *node, void *data) {
    Reading *reading = data;
    reading->reads_more |= node->kind == CORE_READ && node->place->slot < reading->message->slot;
}

/* A proof counts a message as taken only if it surely is. A `receive` that compares with a
 * variable, as with the reference of a call, means to leave some. */
static bool is_proved(const Engine *e, const Core *receive) {
    Reading reading = {receive->select->subjects.items[0], !e->level->seeks_proof};
    VEC_EACH (clause, &receive->select->clauses) {
        core_visit(reading.reads_more ? NULL : clause->test, look_for_other_places, &reading);
    }
    return !reading.reads_more;
}

/* Remove may leave too much, so an alternative that still meets what is left is not counted. */
void note_left(Frame *f, const Core *receive, Value left) {
    Domain *d = f->d;
    const ProcessDeclaration *mailbox = f->context->scope->mailbox;
    if (!mailbox || !is_proved(f->e, receive)) {
        return;
    }
    Value rest = value_remove(d, gen_type(d, mailbox->type, NULL), left, MATCH_SETS);
    EACH_TERM (message, value_expand(d, rest)) {
        if (!value_overlaps(d, term_value(message), left)) {
            note_messages_taken(f->e, mailbox, term_value(message));
        }
    }
}

/* A gen_statem's events are noted as its states are entered. A callback's only clause is taken to
 * be meant for all that is declared. */
void note_taken(Frame *f, const Core *select, const Clause *clause, const State *state) {
    const Select *clauses = select->select;
    const ProcessDeclaration *from = context_messages(f->context, clauses->kind);
    if (clauses->kind == SELECT_RECEIVE && is_own_code(f)) {
        Value messages = place_read(f->d, state, clauses->subjects.items[0]);
        note_calls_taken(f->e, select, clause, messages);
        if (from && !is_proved(f->e, select)) {
            note_messages_taken(f->e, from, messages);
        }
    } else if (from && f->e->processes->loop->server->behaviour != ATOM_gen_statem &&
               (clauses->clauses.count < 2 ||
                !is_for_unexpected(f->e, f->context->function, clause, 0))) {
        Value rows = place_read(f->d, state, clauses->subjects.items[0]);
        note_messages_taken(f->e, from, value_element(f->d, rows, 0));
    }
}
