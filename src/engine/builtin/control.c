/* The built-ins that transfer control: meta-calls (Nyström 2003, section 5.9) and exceptions. */
#include "engine/builtin/builtin.h"
#include "value/list.h"

enum { MOST_ARGUMENTS = 32 };

static Value apply_to_unknown(Frame *f, const Call *call, Value callee, Value list) {
    mark_passed(f, call->node, COMPLAINT_UNDEFINED);
    mark_passed(f, call->node, COMPLAINT_NO_HEAD);
    mark_passed(f, call->node, COMPLAINT_ARGUMENT);
    mark_passed(f, call->node, COMPLAINT_NOT_A_FUN);
    let_escape(f, call->node, callee, call->state);
    let_escape(f, call->node, list, call->state);
    return f->d->unknown;
}

/* The nodes of the arguments, if the list is written out in the call. */
static const Core *const *written_operands(const Call *call, uint32_t index, uint32_t count) {
    const Core *list = call->operands ? call->operands[index] : NULL;
    bool is_written = list && list->kind == CORE_LIST && list->count == count + 1;
    return is_written ? (const Core *const *)list->kids : NULL;
}

static Value apply_to_list(Frame *f, const Call *call, uint32_t first, uint32_t count, Value list) {
    Value arguments[MOST_ARGUMENTS];
    Call inner = {call->node, 0, arguments, .state = state_fork(&f->e->scratch, call->state),
                  .scope = call->scope};
    const Value *callee = call->arguments + first;
    if (!list_spread(f->d, list, arguments, MOST_ARGUMENTS, &inner.count)) {
        return apply_to_unknown(f, call, *callee, list);
    }
    inner.operands = written_operands(call, first + count - 1, inner.count);
    return count == 3 ? call_by_name(f, callee[0], callee[1], &inner)
                      : call_value(f, *callee, &inner);
}

Value apply_arguments(Frame *f, const Call *call, uint32_t first, uint32_t count) {
    Domain *d = f->d;
    Value lists = count == 1 ? d->nil : value_expand(d, call->arguments[first + count - 1]);
    bool is_sure = lists->count == 1 && (lists->kinds != KIND_NIL || lists == d->nil);
    if (is_sure) {
        return apply_to_list(f, call, first, count, lists);
    }
    if (lists->count > MOST_ARGUMENT_LISTS || lists->flags & VALUE_INEXACT) {
        return apply_to_unknown(f, call, call->arguments[first], lists);
    }
    /* Which list goes with which function is not known, so none is blamed. */
    bool is_muted = f->is_muted;
    f->is_muted = true;
    Value result = d->none;
    EACH_TERM (list, lists) {
        result = value_join(d, result, apply_to_list(f, call, first, count, term_value(list)));
    }
    f->is_muted = is_muted;
    return uncorrelated(f->e, result);
}

Value builtin_apply(Frame *f, const Target *target, Call *call) {
    (void)target;
    return apply_arguments(f, call, 0, call->count);
}

Value builtin_raise(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    bool has_class = target->name.name == ATOM_raise;
    Value parts[] = {has_class ? call->arguments[0] : value_of_atom(d, target->name.name),
                     call->arguments[has_class], d->dynamic};
    let_escape(f, call->node, parts[1], call->state);
    if (f->e->level->tracks_exceptions) {
        observe(f, &(Demand){COMPLAINT_RAISE, call->node, .expected = d->none},
                value_of_tuple(d, 0, parts, 3), false);
    }
    return d->none;
}

/* A guard function that fails on some of the arguments that its spec allows. */
Value builtin_partial(Frame *f, const Target *target, Call *call) {
    (void)target;
    note_guard_may_raise(f, call->state);
    return NULL;
}

/* It stands for native code, which may return anything. */
Value builtin_nif_error(Frame *f, const Target *target, Call *call) {
    (void)target;
    (void)call;
    return f->d->dynamic;
}
