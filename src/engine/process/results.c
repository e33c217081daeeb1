/* The forms of what the callbacks of gen_server and gen_event return. */
#include "engine/process/server.h"

/* `index` has the position of each ResultPart, or 0. */
typedef struct ResultForm {
    Atom tag;
    uint8_t size, index[PART_ACTION + 1];
} ResultForm;

static const ResultForm usual_forms[] = {
    {ATOM_ok, 2, {1}},
    {ATOM_ok, 3, {1, [PART_ACTION] = 2}},
    {ATOM_reply, 3, {2, [PART_REPLY] = 1}},
    {ATOM_reply, 4, {2, [PART_REPLY] = 1, [PART_ACTION] = 3}},
    {ATOM_noreply, 2, {1}},
    {ATOM_noreply, 3, {1, [PART_ACTION] = 2}},
    {ATOM_stop, 3, {[PART_FINAL_STATE] = 2}},
    {ATOM_stop, 4, {[PART_FINAL_STATE] = 3, [PART_REPLY] = 2}},
    {ATOM_swap_handler, 5, {[PART_FINAL_STATE] = 2}},
    {0},
};

static const ResultForm handler_call_forms[] = {
    {ATOM_ok, 3, {2, [PART_REPLY] = 1}},
    {ATOM_ok, 4, {2, [PART_REPLY] = 1}},
    {ATOM_remove_handler, 2, {[PART_REPLY] = 1}},
    {ATOM_swap_handler, 6, {[PART_FINAL_STATE] = 3, [PART_REPLY] = 1}},
    {0},
};

static const ResultForm *forms_of(const CoreFunction *callback) {
    return callback->name == ATOM_handle_call && callback->arity == 2 ? handler_call_forms
                                                                      : usual_forms;
}

static Value part_of_form(Domain *d, Value results, const ResultForm *form, ResultPart part) {
    return form->index[part] ? tagged_part(d, results, form->tag, form->size, form->index[part])
                             : d->none;
}

Value result_part(Domain *d, const CoreFunction *callback, Value results, ResultPart part) {
    uint32_t begin = value_begin(d);
    for (const ResultForm *form = forms_of(callback); form->tag; form++) {
        value_add(d, part_of_form(d, results, form, part));
    }
    return value_end(d, begin);
}

void check_result_states(Frame *f, const Core *tail, Value results) {
    for (const ResultForm *form = forms_of(f->context->function); form->tag; form++) {
        Value states = part_of_form(f->d, results, form, PART_STATE);
        check_state(f, tail, states, form->index[PART_STATE]);
        Demand demand = {COMPLAINT_STATE, tail, .topic = TOPIC_STRAY_STATE};
        Value stray = stray_states(f->e, f->context->function, states, &demand.declaration);
        if (stray->count) {
            Loop *loop = f->e->processes->loop;
            loop->strays = value_join(f->d, loop->strays, stray);
            observe_lapse(f, &demand, stray);
        }
    }
}
