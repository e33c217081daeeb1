/* Calls between modules: the arguments that go one way, and the results that come back. */
#include "infer/flow/flowing.h"

static Channel channel_for(ChannelKind kind, FunctionName function) {
    return channel_of(kind, function.module, function.name, function.arity);
}

static FunctionName name_of(const CoreFunction *function) {
    return (FunctionName){function->module->name, function->name, function->arity};
}

static bool is_inferred(const Target *target) {
    return target->is_in_project && !target->local &&
           (!target->spec || target->spec->source == SPEC_INFERRED);
}

void tell_arguments(Flow *flow, FunctionName callee, const Value *arguments) {
    if (callee.arity && is_inferred(target_named(flow->s->e, callee))) {
        flow_tell(flow, channel_for(CHANNEL_ARGUMENTS, callee),
                  value_of_tuple(flow->d, 0, arguments, callee.arity));
    }
}

void neighbours_before_call(Frame *f, const CoreFunction *local, const Target *target, Call *call) {
    Flow *flow = f->e->inference->data;
    for (uint32_t i = 0; flow->probe && !local && target->is_in_project && i < call->count; i++) {
        probe_loses(flow, call->arguments[i]);
    }
    if (!local && flow_is_live(flow) && is_inferred(target)) {
        Value arguments[call->count + 1];
        for (uint32_t i = 0; i < call->count; i++) {
            arguments[i] = round_value(flow->s, call->arguments[i]);
        }
        tell_arguments(flow, target->name, arguments);
    }
}

Value addresses_of(Flow *flow, const CoreFunction *function) {
    Domain *d = flow->d;
    Value parts[function->arity + 1];
    bool has_any = false;
    for (uint32_t i = 0; i < function->arity; i++) {
        parts[i] = NULL;
        VEC_EACH (exit, &summary_of(flow->s, function)->exits) {
            Value column = value_element(d, exit->row, i);
            parts[i] = !parts[i] || parts[i] == column ? column : d->dynamic;
        }
        bool is_pid = parts[i] && parts[i]->count == 1 && pid_label(d, parts[i]->terms[0]);
        parts[i] = is_pid ? parts[i] : d->dynamic;
        has_any |= is_pid;
    }
    return has_any ? value_of_tuple(d, 0, parts, function->arity) : NULL;
}

void take_addresses(Frame *f, const Call *call, Value row) {
    for (uint32_t i = 0; row && row->count == 1 && i < call->count; i++) {
        Value column = value_element(f->d, row, i);
        if (column->kinds == KIND_PID && call->arguments[i]->kinds != KIND_PID) {
            take_address_for(f, call, i, column);
        }
    }
}

Value neighbours_after_call(Frame *f, FunctionName callee, const Call *call, Value result) {
    Flow *flow = f->e->inference->data;
    const UseRow *row = result->count || callee.name == ATOM_enter_loop ? use_row(callee) : NULL;
    if (row) {
        Call mine = *call;
        return row->handle(&(Use){flow, f, callee, &mine, row->argument, result});
    }
    if (result->count && is_inferred(target_named(f->e, callee))) {
        Value told =
            value_extract(f->d, flow_hear(flow, channel_for(CHANNEL_RESULT, callee)), result);
        result = told->count ? told : result;
        take_addresses(f, call, flow_hear(flow, channel_for(CHANNEL_ADDRESSES, callee)));
    }
    return flow->plain.sharpen(f, callee, call, result);
}

static Value row_from_outside(Flow *flow, const CoreFunction *function, Value passed) {
    Domain *d = flow->d;
    Value domain = summary_of(flow->s, function)->domain.value;
    Value parts[function->arity + 1];
    for (uint32_t i = 0; i < function->arity; i++) {
        Value given = simplify(&flow->s->simplifier, value_element(d, passed, i), 0);
        Value taken = domain->count ? row_column(domain, i) : d->dynamic;
        parts[i] = simplify(&flow->s->simplifier, informed(d, taken, as_example(flow, given)), 0);
    }
    return value_of_tuple(d, 0, parts, function->arity);
}

static bool is_own_name(const CoreFunction *function, const Core *const *operands) {
    return core_is_atom(operands[0], function->module->name) &&
           core_is_atom(operands[1], function->name) && operands[2]->kind == CORE_LIST &&
           operands[2]->count == function->arity + 1;
}

/* A function that is exported so that it can be spawned is taken to have no other callers. */
static bool is_spawned_here(const Flow *flow, const CoreFunction *function) {
    VEC_EACH (remote, &flow->module->remote_calls) {
        const Core *call = remote->call;
        const UseRow *row = use_row_of(call);
        if (row && (row->handle == use_spawn || row->handle == use_run_elsewhere) &&
            call->count >= 3 && is_own_name(function, (const Core *const *)call->kids)) {
            return true;
        }
    }
    return false;
}

void neighbours_give_arguments(Flow *flow) {
    VEC_EACH (each, &flow->named) {
        Summary *summary = summary_of(flow->s, *each);
        if (!(*each)->is_entry || summary->contract || summary->is_driven) {
            continue;
        }
        Value passed = flow_hear(flow, channel_for(CHANNEL_ARGUMENTS, name_of(*each)));
        if (passed->count) {
            summary->outside = row_from_outside(flow, *each, passed);
        } else if ((*each)->arity && is_spawned_here(flow, *each)) {
            summary->outside = flow->d->none;
        }
    }
}

void neighbours_tell_results(Flow *flow) {
    VEC_EACH (each, &flow->named) {
        const Summary *summary = summary_of(flow->s, *each);
        if (!summary->escapes || !(*each)->is_entry || summary->contract) {
            continue;
        }
        Value addresses = addresses_of(flow, *each);
        if (addresses) {
            flow_tell(flow, channel_for(CHANNEL_ADDRESSES, name_of(*each)), addresses);
        }
        if (!is_unknown(summary->result.value)) {
            flow_tell(flow, channel_for(CHANNEL_RESULT, name_of(*each)), summary->result.value);
        }
    }
}
