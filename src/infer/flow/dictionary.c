/* The process dictionary. Keys with one leading atom share an entry, as do all that have none. */
#include "infer/flow/flowing.h"

static DictEntry *entry_for(Flow *flow, const Term *key) {
    Atom tag = term_leading_atom(key);
    DictEntry *found = NULL;
    VEC_EACH (entry, &flow->dictionary) {
        found = entry->tag == tag ? entry : found;
    }
    if (!found) {
        VEC_PUSH(flow->d->arena, &flow->dictionary,
                 (DictEntry){tag, flow->d->none, cell_new(flow), flow->d->none});
        found = &VEC_LAST(&flow->dictionary);
    }
    found->keys = flow_is_live(flow) ? flow_join(flow, found->keys, term_value(key)) : found->keys;
    return found;
}

/* Code that expects a key to be absent has to name `undefined` to test for that. */
static bool expects_absence(const Flow *flow) {
    return intmap_get(flow->atoms, ATOM_undefined) || flow->erases;
}

bool key_is_always_set(const Flow *flow, const DictEntry *entry) {
    return !expects_absence(flow) && entry->written->count && value_atom(entry->keys);
}

/* The general pass meets each call before the refining pass needs to know of it. */
Value use_get(const Use *use) {
    Flow *flow = use->flow;
    Domain *d = flow->d;
    flow->erases |= use->callee.name == ATOM_erase;
    if (!flow->s->is_refining) {
        return use->result;
    }
    Value keys = value_expand(d, use->call->arguments[0]);
    bool is_set = use->callee.name == ATOM_get && !expects_absence(flow) && value_atom(keys);
    Value values = is_set ? d->none : value_of_atom(d, ATOM_undefined);
    EACH_TERM (key, keys) {
        Value stored = cell_read(flow, entry_for(flow, key)->values);
        values = value_join(d, values, term_leading_atom(key) ? stored : d->dynamic);
    }
    return values;
}

Value use_put(const Use *use) {
    Flow *flow = use->flow;
    Value keys = flow->s->is_refining ? use->call->arguments[0] : flow->d->none;
    EACH_TERM (key, value_expand(flow->d, keys)) {
        DictEntry *entry = entry_for(flow, key);
        if (flow_is_live(flow)) {
            entry->written = flow_join(flow, entry->written, use->call->arguments[1]);
        }
        cell_write(flow, entry->values, use->call->arguments[1]);
    }
    return use_get(use);
}
