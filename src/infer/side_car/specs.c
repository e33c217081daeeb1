/* From a module's flow to its draft, and the proposals for its functions. */
#include "infer/output/draft.h"
#include "infer/side_car/proposing.h"
#include "interface/setup.h"

#include <ctype.h>
#include <string.h>

static bool is_listed_in(const char *line, const char *subject) {
    size_t length = strlen(subject);
    const char *end = line + strcspn(line, "\n");
    for (const char *at = strstr(line, subject); at && at < end; at = strstr(at + 1, subject)) {
        if (at[-1] == ' ' && strchr(",\r\n", at[length])) {
            return true;
        }
    }
    return false;
}

static bool is_left_alone(const Source *existing, const char *subject) {
    const char *line = existing ? strstr(existing->text, NO_DRAFT_MARK) : NULL;
    while (line && !is_listed_in(line + strlen(NO_DRAFT_MARK), subject)) {
        line = strstr(line + 1, NO_DRAFT_MARK);
    }
    return line != NULL;
}

Proposal *proposal_add(Proposer *p, const char *subject) {
    if (is_left_alone(p->draft->existing, subject)) {
        return NULL;
    }
    Proposal *proposal = NEW(p->porter.keep, Proposal);
    proposal->subject = text_format(p->porter.keep, "%s", subject);
    VEC_PUSH(p->porter.keep, &p->draft->proposals, proposal);
    return proposal;
}

/* The names of parameters */

/* `_NewState0` gives `state`. NULL for a name that is too short to say anything. */
static const char *as_type_name(Arena *arena, const char *variable) {
    variable += strspn(variable, "_");
    variable += strncmp(variable, "New", 3) == 0 && isupper((unsigned char)variable[3]) ? 3 : 0;
    Text name = {.arena = arena};
    for (const char *at = variable; isalpha((unsigned char)*at) || *at == '_'; at++) {
        bool starts_word =
            at > variable && isupper((unsigned char)*at) && islower((unsigned char)at[-1]);
        text_printf(&name, "%s%c", starts_word ? "_" : "", tolower((unsigned char)*at));
    }
    return name.length > 2 ? text_string(&name) : NULL;
}

static const char *name_in(const Proposer *p, const Ast *pattern) {
    if (pattern->kind == AST_MATCH) {
        const char *name = name_in(p, pattern->kids[0]);
        return name ? name : name_in(p, pattern->kids[1]);
    }
    return pattern->kind == AST_VARIABLE
               ? as_type_name(p->porter.keep, atom_name(p->notation.atoms, pattern->atom))
               : NULL;
}

static const char *const *parameter_names(const Proposer *p, const CoreFunction *function) {
    const char **names = NEW_ARRAY(p->porter.keep, const char *, function->arity);
    VEC_EACH (each, &p->flow->s->e->request->file->forms) {
        const Ast *form = *each;
        for (uint32_t k = 0;
             form->kind == AST_FUNCTION && form->atom == function->name && k < form->count; k++) {
            const Ast *patterns = form->kids[k]->kids[0];
            for (uint32_t i = 0; patterns->count == function->arity && i < function->arity; i++) {
                names[i] = names[i] ? names[i] : name_in(p, patterns->kids[i]);
            }
        }
    }
    return names;
}

/* Specs */

/* The process declarations speak for callbacks and helpers. A wrapper's spec would mix up the
 * replies to all requests, which the checker keeps apart if it can see through the wrapper. That of
 * a supervisor's helper would hide which function starts a child, and with what. */
static bool is_spoken_for(const Flow *flow, const CoreFunction *function) {
    return summary_of(flow->s, function)->is_driven || role_of(flow, function)->is_wrapper ||
           helper_for(flow, function) ||
           (server_behaviour(flow) == ATOM_supervisor && !function->is_entry);
}

static const Spec *general_spec(Proposer *p, const CoreFunction *function) {
    const Summary *summary = summary_of(p->flow->s, function);
    if (!function->is_entry || summary->contract || !summary->domain.value->count) {
        return NULL;
    }
    Typing typing = {summary->domain.value, round_inside(p->flow->s, summary->general_result)};
    return port_spec(&p->porter, spec_of_typing(&p->reifier, function, typing));
}

static void propose_spec(Proposer *p, CoreFunction *function, const Spec *polymorphic) {
    Proposal *proposal =
        proposal_add(p, notate_function(&p->notation, function->name, function->arity));
    if (!proposal) {
        return;
    }
    proposal->spec =
        port_spec(&p->porter, polymorphic ? polymorphic : signature_of(&p->reifier, function));
    proposal->general = general_spec(p, function);
    proposal->parameter_names = parameter_names(p, function);
    if (function->span.source) {
        proposal->first_line = source_line_number(function->span.source, function->span.start);
        proposal->last_line = source_line_number(function->span.source, function->span.end);
    }
    proposal->is_local = !function->is_entry;
    proposal->is_repeated = function->spec && function->spec->source == SPEC_SIDE_CAR;
    proposal->is_withdrawn = spec_says_nothing(proposal->spec);
}

static void propose_specs(Proposer *p, const DraftOptions *options) {
    const Spec **polymorphic = options->is_polymorphic ? draft_polymorphic(&p->reifier) : NULL;
    VEC_EACH (function, &p->flow->named) {
        if (draft_wants(*function, p->flow->s->e->request, options) &&
            !is_spoken_for(p->flow, *function)) {
            propose_spec(p, *function, polymorphic ? polymorphic[(*function)->index] : NULL);
        }
    }
}

/* The rest of the draft */

static void add_examples(const Proposer *p, CoreFunction *function, Examples *examples) {
    Arena *arena = p->flow->d->arena;
    Typing typing = solver_typing(p->flow->s, function);
    const char *const *names = parameter_names(p, function);
    for (uint32_t i = 0; i < function->arity; i++) {
        VEC_PUSH(arena, examples, (Example){row_column(typing.row, i), names[i]});
    }
    VEC_PUSH(arena, examples, (Example){typing.result, NULL});
}

static Models find_models(Proposer *p) {
    Flow *flow = p->flow;
    Examples examples = {0};
    VEC_EACH (function, &flow->named) {
        const Summary *summary = summary_of(flow->s, *function);
        if (summary->context.runs && !summary->contract) {
            add_examples(p, *function, &examples);
        }
    }
    VEC_EACH (inbox, &flow->inboxes) {
        for (Lane lane = 0; lane < LANE_COUNT; lane++) {
            VEC_PUSH(flow->d->arena, &examples, (Example){(*inbox)->lanes[lane].received, NULL});
        }
    }
    VEC_EACH (table, &flow->tables) {
        VEC_PUSH(flow->d->arena, &examples, (Example){rows_in_table(flow, table), NULL});
    }
    VEC_EACH (entry, &flow->dictionary) {
        VEC_PUSH(flow->d->arena, &examples, (Example){entry->written, NULL});
    }
    return models_find(&p->reifier, &examples, flow->server ? server_state(flow) : flow->d->none);
}

/* The body of one may name those that come after it, so the list is not walked by pointer. */
static void list_named_types(Proposer *p) {
    Solver *s = p->flow->s;
    for (uint32_t i = 0; i < s->recursive_types.count; i++) {
        const TypeDefinition *definition = s->recursive_types.items[i];
        if (definition_value(s->d, definition)->terms[0]->unfolded) {
            const Type *name = port_type(&p->porter, type_named(s->d->arena, definition, NULL));
            NamedType named = {name->definition,
                               .body = port_type(&p->porter, draft_body(&p->reifier, definition))};
            VEC_PUSH(p->porter.keep, &p->draft->types, named);
        }
    }
    VEC_EACH (declared, &s->d->interface->types) {
        VEC_PUSH(p->porter.keep, &p->draft->taken_names, (*declared)->name);
    }
}

static Flow *flow_of(const CheckRequest *request, const Ledger *ledger, Findings *findings) {
    return flow_run(request, lower_request(request, false, findings), ledger, findings->arena);
}

Testimony side_car_testify(const CheckRequest *request, const Ledger *ledger, Findings *findings,
                           Arena *keep) {
    return flow_testify(flow_of(request, ledger, findings), keep);
}

SideCarDraft *side_car_propose(const CheckRequest *request, const Source *existing,
                               const Ledger *ledger, const DraftOptions *options,
                               Findings *findings, Arena *keep) {
    Flow *flow = flow_of(request, ledger, findings);
    Arena *work = findings->arena;
    Proposer p = {flow,
                  {flow->s, .audience = FOR_SIDE_CAR},
                  porter_new(keep, work, request->library),
                  {work, request->atoms, flow->module->name, true},
                  NEW(keep, SideCarDraft)};
    p.draft->module = flow->module->name;
    p.draft->existing = existing ? library_keep_source(request->library, work, existing) : NULL;
    Models models = find_models(&p);
    p.reifier.models = &models;
    propose_processes(&p);
    propose_specs(&p, options);
    list_named_types(&p);
    list_inlets(p.draft, flow->module, flow,
                (Notation){keep, request->atoms, flow->module->name, true});
    return p.draft;
}
