/* The process dictionary: its keys and values where a +dict declares them, and keys that nothing
 * puts. */
#include "engine/process/processes.h"
#include "value/gen.h"
#include "value/list.h"

Value arrows_keys(Domain *d, const ProcessDeclaration *declaration) {
    uint32_t begin = value_begin(d);
    VEC_EACH (arrow, &declaration->arrows) {
        value_add(d, gen_type(d, arrow->from, NULL));
    }
    return value_end(d, begin);
}

ArrowLookup arrows_lookup(Domain *d, const ProcessDeclaration *declaration, Value key) {
    ArrowLookup found = {d->none, declaration->span, false, true};
    Value rest = key;
    uint32_t count = 0;
    VEC_EACH (arrow, &declaration->arrows) {
        Value keys = gen_type(d, arrow->from, NULL);
        if (value_overlaps(d, rest, keys)) {
            found.values = value_join(d, found.values, gen_type(d, arrow->to, NULL));
            found.span = count++ ? declaration->span : arrow->to->span;
            found.is_required &= arrow->is_required;
            rest = value_remove(d, rest, keys, MATCH_SETS);
            found.is_guess |= rest->count && value_fits(d, key, keys, MATCH_WITNESS);
        }
    }
    found.is_guess &= count > 1;
    return found;
}

static Value demand_declared_key(Frame *f, const ProcessDeclaration *dictionary, Call *call) {
    Demand demand = demand_on(call, 0, COMPLAINT_DICT_KEY, arrows_keys(f->d, dictionary));
    demand.declaration = dictionary->span;
    return demand_value(f, &demand, call->arguments[0], call->state);
}

/* The key may not have been put, but trusted code is taken to know whether it has. A first put/2
 * finds nothing, even under a key that is always set from then on. */
static Value stored_value(Frame *f, const ProcessDeclaration *dictionary, const Call *call,
                          Value key) {
    Domain *d = f->d;
    ArrowLookup found = arrows_lookup(d, dictionary, key);
    bool is_there = (found.is_required && call->count == 1) || key_is_present(f->e, call->node);
    Value absent = is_there ? d->none : value_of_atom(d, ATOM_undefined);
    note_declared_value(f->e, call->node, dictionary);
    return value_join(
        d, value_downgrade(d, found.values, found.is_guess ? f->e->level->guessed : GRADE_EXACT),
        uncorrelated(f->e, absent));
}

static void check_presence(Frame *f, const Target *target, Call *call, Value key) {
    const ProcessDeclaration *dictionary = f->context->scope->dictionary;
    Demand demand = demand_on(call, 0, COMPLAINT_DICT_KEY, NULL);
    bool is_required = dictionary && arrows_lookup(f->d, dictionary, key).is_required;
    if (target->name.name == ATOM_get &&
        key_is_never_put(f->e, call->node, dictionary != NULL, is_required)) {
        demand.topic = TOPIC_NEVER_PUT;
    } else if (target->name.name == ATOM_erase && is_required) {
        demand.topic = TOPIC_REQUIRED_ERASED;
        demand.declaration = dictionary->span;
    }
    if (demand.topic && witnesses_in(f->d, key)->count) {
        observe_lapse(f, &demand, key);
    }
}

Value builtin_get(Frame *f, const Target *target, Call *call) {
    const ProcessDeclaration *dictionary = f->context->scope->dictionary;
    Value key = dictionary ? demand_declared_key(f, dictionary, call) : call->arguments[0];
    check_presence(f, target, call, key);
    if (!dictionary) {
        return builtin_may_miss(f, target, call);
    }
    return key->count ? stored_value(f, dictionary, call, key) : key;
}

static void demand_storable(Frame *f, const ProcessDeclaration *dictionary, Call *call, Value key,
                            Value value) {
    ArrowLookup found = arrows_lookup(f->d, dictionary, key);
    Demand demand = demand_on(call, 1, COMPLAINT_DICT_VALUE, found.values);
    demand.declaration = found.span;
    demand.key = key;
    value = demand_value(f, &demand, value, NULL);
    exercise(f, &demand, COMPLAINT_DICT_VALUE, value, call->state);
}

Value builtin_put(Frame *f, const Target *target, Call *call) {
    (void)target;
    const ProcessDeclaration *dictionary = f->context->scope->dictionary;
    Value key = dictionary ? demand_declared_key(f, dictionary, call) : NULL;
    if (!key || !key->count) {
        return key;
    }
    Value value = call->arguments[1];
    Value keys = value_expand(f->d, key);
    bool is_sure = !(keys->flags & VALUE_INEXACT) && keys->count > 1;
    demand_storable(f, dictionary, call, key, value);
    /* It has to suit each key. Below `strict`, one of several values is taken to be chosen to suit
     * the key. */
    bool is_chosen = f->e->level->trusts_code && value_expand(f->d, value)->count > 1;
    EACH_TERM (one, is_sure ? keys : f->d->none) {
        demand_storable(f, dictionary, call, term_value(one),
                        value_downgrade(f->d, value, is_chosen ? GRADE_APPROXIMATE : GRADE_EXACT));
    }
    return stored_value(f, dictionary, call, key);
}

Value builtin_whole_dictionary(Frame *f, const Target *target, Call *call) {
    Domain *d = f->d;
    const ProcessDeclaration *dictionary = f->context->scope->dictionary;
    if (!dictionary) {
        return NULL;
    }
    OriginId origin = node_origin(f->e, call->node);
    VEC_EACH (arrow, &dictionary->arrows) {
        if (arrow->is_required && target->name.name == ATOM_erase) {
            Demand demand = {COMPLAINT_DICT_KEY, call->node, .declaration = dictionary->span,
                             .topic = TOPIC_REQUIRED_ERASED};
            observe_lapse(f, &demand, gen_type(d, arrow->from, NULL));
        }
    }
    uint32_t begin = value_begin(d);
    VEC_EACH (arrow, &dictionary->arrows) {
        Value entry[] = {gen_type(d, arrow->from, NULL), gen_type(d, arrow->to, NULL)};
        if (target->name.name != ATOM_get_keys) {
            value_add(d, value_of_tuple(d, origin, entry, 2));
        } else if (!call->count || value_overlaps(d, call->arguments[0], entry[1])) {
            value_add(d, entry[0]);
        }
    }
    return list_of(d, value_end(d, begin), GRADE_LOOSE, origin);
}
