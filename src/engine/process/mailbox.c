/* The receiving end of a mailbox. */
#include "engine/process/processes.h"
#include "value/gen.h"

static const ProcessDeclaration *declared(Engine *e, ProcessAspect aspect, FunctionName name) {
    return name.module == e->module->name
               ? interface_process_declaration(e->request->interface, aspect, name.name, name.arity)
               : library_process_declaration(e->request->library, e->arena, name.module, aspect,
                                             name.name, name.arity);
}

const ProcessDeclaration *declaration_for(Engine *e, ProcessAspect aspect, FunctionName name) {
    const ProcessDeclaration *own = name.name ? declared(e, aspect, name) : NULL;
    return own ? own : declared(e, aspect, (FunctionName){name.module, NO_ATOM, 0});
}

bool takes_messages(const Core *node) {
    return node->kind == CORE_SELECT && node->select->kind == SELECT_RECEIVE &&
           node->select->clauses.count && !node->select->clauses.items[0].is_timeout;
}

static void look_for_receive(const Core *node, void *found) {
    *(bool *)found |= takes_messages(node);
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
    bool hands_over = callee && node->flags & CORE_TAIL && own_declaration(e, ASPECT_MBOX, callee);
    if (!search->is_declared || hands_over) {
        add_function(search, callee);
        search->has_undeclared_receive |= takes_messages(node);
    }
}

static Value pid_taking(Domain *d, Value messages, Span declaration) {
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

static Value find_pid_running(Engine *e, const CoreFunction *function, const Scope *scope) {
    Mailboxes search = {e, intmap_new(e->arena), .messages = NULL};
    add_function(&search, function);
    for (uint32_t i = 0; i < search.waiting.count; i++) {
        const ProcessDeclaration *own = own_declaration(e, ASPECT_MBOX, search.waiting.items[i]);
        add_declared(&search, own);
        search.is_declared = own != NULL;
        core_visit(search.waiting.items[i]->body, follow_node, &search);
    }
    if (search.has_undeclared_receive || (!search.messages && !core_is_fun(function))) {
        add_declared(&search, scope->mailbox);
        search.messages = scope->mailbox ? search.messages : NULL;
    }
    return search.messages ? pid_taking(e->d, search.messages, search.declaration) : e->pid;
}

Value pid_running(Engine *e, const CoreFunction *function, const Scope *scope) {
    if (is_followed(function) ||
        (!e->request->interface->process_declarations.count && !core_is_fun(function))) {
        return e->pid;
    }
    uint64_t key = intmap_pair(function->index, scope->id);
    Value pid = intmap_get_pointer(e->processes->mailboxes, key);
    if (!pid) {
        pid = find_pid_running(e, function, scope);
        intmap_put_pointer(e->processes->mailboxes, key, pid);
    }
    return pid;
}

void note_taken(Frame *f, const Core *select, const Clause *clause, const State *state) {
    SelectKind kind = select->select->kind;
    const ProcessDeclaration *from = context_messages(f->context, kind);
    if (!from || (kind == SELECT_HEAD && is_for_unexpected(f->e, f->context->function, clause))) {
        return;
    }
    Value subject = place_read(f->d, state, select->select->subjects.items[0]);
    Value taken = kind == SELECT_HEAD ? value_element(f->d, subject, 0) : subject;
    Value before = intmap_get_pointer(f->e->processes->taken, (uintptr_t)from);
    intmap_put_pointer(f->e->processes->taken, (uintptr_t)from,
                       before ? value_join(f->d, before, taken) : taken);
}
