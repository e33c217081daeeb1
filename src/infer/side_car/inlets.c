/* Where each function gets values that a proposal describes. A finding that names no declaration
 * is traced back along these. */
#include "infer/side_car/proposing.h"

typedef struct Search {
    SideCarDraft *draft;
    const Flow *flow;  /* may be NULL */
    Notation notation; /* whose text lasts */
    const CoreFunction *owner;
    const char *function;
} Search;

static void add_inlet(const Search *search, const Core *node, Atom module, const char *subject) {
    uint32_t line =
        node && node->span.source ? source_line_number(node->span.source, node->span.start) : 0;
    VEC_PUSH(search->notation.arena, &search->draft->inlets,
             (Inlet){line, search->function, module, subject, NO_ATOM});
}

static void add_declared(const Search *search, const Core *node, ProcessAspect aspect, Atom name,
                         uint32_t arity) {
    ProcessDeclaration subject = {aspect, .function = name, .arity = arity};
    add_inlet(search, node, aspect == ASPECT_ETS ? NO_ATOM : search->notation.module,
              notate_subject(&search->notation, &subject));
}

static void add_reply(const Search *search, const Core *call, const CoreFunction *helper,
                      uint32_t position) {
    add_declared(search, call, ASPECT_CALL, helper ? helper->name : NO_ATOM,
                 helper ? helper->arity : 0);
    const Core *request = position < call->count ? call->kids[position] : call;
    const Core *tag = request->kind == CORE_TUPLE && request->count ? request->kids[0] : request;
    VEC_LAST(&search->draft->inlets).request = tag->kind == CORE_ATOM ? tag->atom : NO_ATOM;
}

static void note_table(const Search *search, const Core *call) {
    if (call->count && call->kids[0]->kind == CORE_ATOM) {
        add_declared(search, call, ASPECT_ETS, call->kids[0]->atom, 0);
        return;
    }
    VEC_EACH (table, &search->flow->tables) {
        if (table->is_own) {
            add_declared(search, call, ASPECT_ETS, table->name, 0);
        }
    }
}

static void note_remote_call(const Search *search, const Core *call) {
    Atom module = call->target.module;
    Atom name = call->target.name;
    if (module == ATOM_ets && search->flow) {
        note_table(search, call);
    } else if (module == ATOM_erlang &&
               (name == ATOM_get || name == ATOM_put || name == ATOM_erase)) {
        add_declared(search, call, ASPECT_DICT, NO_ATOM, 0);
    } else if (name == ATOM_call && (module == ATOM_gen_server || module == ATOM_gen_statem ||
                                     module == ATOM_gen_event)) {
        add_reply(search, call, NULL, module == ATOM_gen_event ? 2 : 1);
    } else if (module != ATOM_erlang) {
        add_inlet(search, call, module, notate_function(&search->notation, name, call->count));
    }
}

static void note_inlet(const Core *node, void *data) {
    const Search *search = data;
    const Flow *flow = search->flow;
    const CoreFunction *callee =
        node->kind == CORE_CALL || node->kind == CORE_CLOSURE ? node->function : NULL;
    if (callee && flow && helper_for(flow, callee)) {
        add_reply(search, node, callee, callee->arity - 1);
    } else if (callee && !core_is_fun(callee)) {
        add_inlet(search, node, search->notation.module,
                  notate_function(&search->notation, callee->name, callee->arity));
    } else if (node->kind == CORE_REMOTE) {
        note_remote_call(search, node);
    } else if (node->kind == CORE_MESSAGE && flow && role_of(flow, search->owner)->reads) {
        VEC_EACH (receiver, &role_of(flow, search->owner)->reads->receivers) {
            add_declared(search, node, ASPECT_MBOX, (*receiver)->name, (*receiver)->arity);
        }
    }
}

static void note_callback(const Search *search) {
    Atom name = search->owner->name;
    bool takes_all = search->owner->arity > 2 && name != ATOM_handle_call;
    add_declared(search, NULL, ASPECT_STATE, NO_ATOM, 0);
    if (takes_all || name == ATOM_handle_call) {
        add_declared(search, NULL, ASPECT_CALL, NO_ATOM, 0);
    }
    if (takes_all || name == ATOM_handle_cast || name == ATOM_handle_event) {
        add_declared(search, NULL, ASPECT_CAST, NO_ATOM, 0);
    }
    if (takes_all || name == ATOM_handle_info) {
        add_declared(search, NULL, ASPECT_MBOX, NO_ATOM, 0);
    }
}

void list_inlets(SideCarDraft *draft, const CoreModule *module, const Flow *flow,
                 Notation notation) {
    Search search = {draft, flow, .notation = notation};
    VEC_EACH (function, &module->functions) {
        search.owner = (*function)->owner;
        search.function =
            notate_function(&search.notation, search.owner->name, search.owner->arity);
        if (flow && summary_of(flow->s, *function)->is_driven) {
            note_callback(&search);
        }
        core_visit((*function)->body, note_inlet, &search);
    }
}
