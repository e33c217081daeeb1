/* Calls of the module's own code, and how a flow takes the place of the solver's hooks. */
#include "infer/flow/flowing.h"

enum { DEEPEST_INLINING = 4 };

static Value alternatives_missed(Domain *d, Value taken, Value given) {
    Value missed = d->none;
    EACH_TERM (term, taken) {
        if (term_leading_atom(term) && !value_overlaps(d, given, term_value(term))) {
            missed = value_join(d, missed, term_value(term));
        }
    }
    return is_unknown_address(d, taken) ? d->none : missed;
}

void calls_complete_inputs(Flow *flow) {
    Domain *d = flow->d;
    VEC_EACH (each, &flow->named) {
        const Summary *summary = summary_of(flow->s, *each);
        bool has_both =
            summary->context.runs && summary->input->count && summary->domain.value->count;
        for (uint32_t i = 0; has_both && !summary->contract && i < (*each)->arity; i++) {
            Value missed = alternatives_missed(d, row_column(summary->domain.value, i),
                                               row_column(summary->input, i));
            if (missed->count && (*each)->body->select->clauses.count > 1) {
                solver_add_input(flow->s, *each,
                                 term_with_part(d, summary->input->terms[0], i, missed));
            }
        }
    }
}

static Value inline_within_limit(Flow *flow, Frame *f, CoreFunction *function, Call *call) {
    flow->inlined++;
    Value result =
        flow->inlined <= DEEPEST_INLINING ? solver_inline(flow->s, f, function, call) : NULL;
    flow->inlined--;
    return result;
}

/* A draft is held to every result that a callee's spec names, whether or not its code gives it. */
static Value as_declared(Flow *flow, const CoreFunction *function, Value result) {
    bool is_plain =
        function->spec->count == 1 && !function->spec->signatures[0].result->has_variables;
    return is_plain
               ? informed(flow->d,
                          simplify(&flow->s->simplifier, contract_result(flow->s, function), 0),
                          result)
               : result;
}

/* A summary mixes the results of all calls, so a probe goes through the code instead. */
static Value call_in_probe(Flow *flow, Frame *f, CoreFunction *function, Call *call) {
    bool can_inline = !function->is_recursive && !is_in_loop(flow, function) && !function->is_stub;
    Value result = can_inline ? inline_within_limit(flow, f, function, call) : NULL;
    for (uint32_t i = 0; !result && i < call->count; i++) {
        probe_loses(flow, call->arguments[i]);
    }
    const Summary *summary = summary_of(flow->s, function);
    bool has_summary = summary->context.runs && !is_in_loop(flow, function);
    result = result ? result : has_summary ? summary->result.value : flow->d->dynamic;
    return function->spec && result->count ? as_declared(flow, function, result) : result;
}

/* A clause that hands its message on takes what the callee's clauses take together with the other
 * arguments, which a summary has forgotten. NULL where the summary will do. */
static Value call_in_survey(Flow *flow, Frame *f, CoreFunction *function, Call *call) {
    if (is_in_loop(flow, function)) {
        return summary_of(flow->s, function)->result.value->count ? NULL : flow->d->dynamic;
    }
    bool hands_on = call->node->flags & CORE_TAIL && !function->is_recursive && !function->is_stub;
    if (hands_on && flow->inlined < DEEPEST_INLINING) {
        flow->inlined++;
        intake_survey_callee(flow, function, call);
        flow->inlined--;
    }
    return hands_on ? inline_within_limit(flow, f, function, call) : NULL;
}

static Value call_own_code(void *data, Frame *f, CoreFunction *function, Value captured,
                           Call *call) {
    Flow *flow = data;
    if (flow->probe && !captured) {
        return call_in_probe(flow, f, function, call);
    }
    Value passed_on = flow->survey && !captured ? call_in_survey(flow, f, function, call) : NULL;
    if (passed_on) {
        return passed_on;
    }
    Value merged = flow->plain.call(flow->s, f, function, captured, call);
    const Helper *helper = helper_for(flow, function);
    Value apart = NULL;
    if (helper && merged->count) {
        apart = helper_reply(flow, f, helper, call);
    } else if (role_of(flow, function)->is_wrapper && merged->count) {
        apart = solver_inline(flow->s, f, function, call);
    } else if (function->spec && merged->count) {
        apart = as_declared(flow, function, merged);
    } else if (flow_is_live(flow) && !captured && merged->count && flow->sends) {
        take_addresses(f, call, addresses_of(flow, function));
    }
    return apart ? apart : merged;
}

static void find_wrappers(Flow *flow) {
    VEC_EACH (remote, &flow->module->remote_calls) {
        const Core *call = remote->call;
        const UseRow *row = use_row_of(call);
        const Place *request =
            row && row->handle == use_call ? call->kids[row->argument]->place : NULL;
        if (request && request->parent == remote->caller->row && !core_is_fun(remote->caller)) {
            role_of(flow, remote->caller)->is_wrapper = true;
        }
    }
}

/* The checker's own account of processes rests on declarations, so it is switched off. */
void calls_install(Flow *flow) {
    static const BuiltinTable no_builtins = {0};
    Solver *s = flow->s;
    flow->plain = s->hooks;
    s->hooks = (InferenceHooks){flow, call_own_code, s->hooks.narrow, neighbours_after_call};
    Plugins *plugins = arena_copy(flow->d->arena, s->e->plugins, sizeof *plugins);
    for (size_t i = 0; i < COUNT_OF(plugins->builtins); i++) {
        bool is_for_processes = plugins->builtins[i]->is_for_own_code;
        plugins->builtins[i] = is_for_processes ? &no_builtins : plugins->builtins[i];
    }
    plugins->before_call = neighbours_before_call;
    s->e->plugins = plugins;
    find_wrappers(flow);
}
