/* The part of Match that has effects (Nyström 2003, section 5.7).
 *
 * It walks a value beside the type that it is passed as. A spec variable collects whatever stands
 * opposite it. A fun that stands opposite a fun type is applied to that type's parameters, and its
 * result is matched in turn; as that may give the variables more, as in a fold, it is repeated
 * until they settle. A fun that stands opposite anything else escapes, and is applied to unknown
 * arguments. */
#include "engine/eval/forms.h"
#include "value/gen.h"
#include "value/list.h"
#include "value/map.h"

typedef struct PassedFun {
    const Term *fun;
    const Term *type; /* NULL if it escapes */
    const Demand *blame;
    Value row; /* that it was last applied to */
} PassedFun;

/* The funs that have escaped since the outermost one began to. */
typedef struct Escapes {
    VEC(const Term *) funs;
} Escapes;

typedef struct Binder {
    Frame *f;
    Domain *d;
    Value *variables;
    Value *limits; /* by variable; `none` if it has none */
    bool has_met_limit;
    uint32_t variable_count;
    const Demand *blame;
    uint32_t visit;
    uint32_t fun_count;
    PassedFun funs[MOST_PASSED_FUNS];
} Binder;

static void bind(Binder *b, Value value, Value type);

static bool is_first_visit(Binder *b, Value value, Value type) {
    Query query =
        memo_query(OPERATION_VISIT, value, type->id, b->visit * 2 + (b->variables == b->limits));
    return !memo_find(&query) && memo_enter(&b->d->memo, &query, value);
}

/* A fun that holds itself would escape again from its own call, without end. Funs that return one
 * another would escape once for each order in which they can be met. */
static bool has_escaped(const Frame *f, const Term *fun) {
    for (uint32_t i = 0; f->escapes && i < f->escapes->funs.count; i++) {
        if (f->escapes->funs.items[i] == fun) {
            return true;
        }
    }
    return false;
}

static void add_fun(Binder *b, const Term *fun, const Term *type) {

    if (!type && has_escaped(b->f, fun)) {
        return;
    }
    for (uint32_t i = 0; i < b->fun_count; i++) {
        if (b->funs[i].fun == fun && b->funs[i].type == type) {
            return;
        }
    }
    if (b->fun_count < MOST_PASSED_FUNS) {
        b->funs[b->fun_count++] = (PassedFun){fun, type, b->blame, NULL};
    } else if (type) {
        bind(b, b->d->dynamic, type->parts[type->count - 1]);
    }
}

static void escape_term(Binder *b, const Term *term) {
    if (term_is(term, TERM_CLOSURE)) {
        if (!is_followed(function_numbered(b->f->e, term->head.fun.code))) {
            add_fun(b, term, NULL);
        }
        return;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        bind(b, term->parts[i], b->d->dynamic);
    }
}

/* Whether the entries of a map are as unlike as the fields of a record. */
static bool has_mixed_entries(const Term *map) {
    for (uint32_t i = 1; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        if (map_key_is_constant(entry.key) &&
            entry.value->kinds != map_entry(map, 0).value->kinds) {
            return true;
        }
    }
    return false;
}

static void bind_map(Binder *b, const Term *map, const Term *type) {
    for (uint32_t i = 0; i < map_size(map); i++) {
        MapEntry entry = map_entry(map, i);
        for (uint32_t k = 0; entry.value->count && k < map_size(type); k++) {
            MapEntry wanted = map_entry(type, k);
            if (!value_overlaps(b->d, entry.key, wanted.key)) {
                continue;
            }
            /* One variable for all the values forgets which key each goes with. */
            bool forgets = !map_key_is_constant(wanted.key) && has_mixed_entries(map);
            bind(b, entry.key, wanted.key);
            bind(b, value_downgrade(b->d, entry.value, forgets ? GRADE_APPROXIMATE : GRADE_EXACT),
                 wanted.value);
            if (map_key_is_constant(wanted.key) && wanted.key == entry.key) {
                break;
            }
        }
    }
}

/* Everything inside the type gets the same: what is inside an unknown term. */
static void bind_inside(Binder *b, Value inside, const Term *type) {
    uint32_t first = term_is(type, TERM_FUN) ? type->count - 1 : 0;
    for (uint32_t i = first; i < type->count; i++) {
        bind(b, inside, type->parts[i]);
    }
}

/* What a pid or a closed consumer takes is the most that the variables there may stand for. */
static void note_limits(Binder *b, const Term *term, const Term *type, uint32_t index) {
    bool is_input = term_is(type, TERM_PID) ||
                    (term_is(type, TERM_ABSTRACT) &&
                     gen_variance(b->d, type->head.definition, index) == VARIES_AGAINST);
    if (is_input && term->head.grade <= GRADE_LOOSE) {
        Value *variables = b->variables;
        b->variables = b->limits;
        bind(b, term->parts[index], type->parts[index]);
        b->variables = variables;
        b->has_met_limit = true;
    }
}

static void bind_term(Binder *b, const Term *term, const Term *type) {
    Pairing pairing;
    bool is_unknown_fun = term_is(term, TERM_FUN) && term->head.grade == GRADE_DYNAMIC;
    if (term_is(type, TERM_ANY)) {
        escape_term(b, term);
    } else if (term_is(term, TERM_ANY) || is_unknown_fun) {
        bind_inside(b, is_unknown_fun ? b->d->dynamic : term_inside_any(b->d, term), type);
    } else if (term_is(type, TERM_FUN) && term->alone.kinds == KIND_FUN) {
        add_fun(b, term,
                type->head.fun.arity == ANY_ARITY && term_is(term, TERM_CLOSURE) ? NULL : type);
        bind(b, type->head.fun.arity == ANY_ARITY ? b->d->dynamic : b->d->none,
             type->parts[type->count - 1]);
    } else if (term_is(term, TERM_MAP) && term_is(type, TERM_MAP)) {
        bind_map(b, term, type);
    } else if (term_pair(b->d, term, type, &pairing)) {
        for (uint32_t i = 0; i < pairing.count; i++) {
            bind(b, pairing_left(&pairing, i), pairing_right(&pairing, i));
        }
    } else if (term->head.kind == type->head.kind && term->count == type->count) {
        for (uint32_t i = 0; i < term->count; i++) {
            note_limits(b, term, type, i);
            bind(b, term->parts[i], type->parts[i]);
        }
    } else {
        bind_inside(b, b->d->dynamic, type);
    }
}

static void give(Binder *b, const Term *meta, Value value) {
    uint32_t index = meta->head.index;
    if (index < b->variable_count) {
        b->variables[index] = value_join(b->d, b->variables[index], value);
    }
}

/* In `X + [T]`, the variable gets only what the other alternatives do not take. */
static void bind_alternatives(Binder *b, const Term *term, Value types) {
    bool is_taken = false;
    EACH_TERM (type, types) {
        if (!term_is(type, TERM_META) && term_may_overlap(term, type) &&
            (types->count == 1 || value_overlaps(b->d, term_value(term), term_value(type)))) {
            bind_term(b, term, type);
            is_taken |= types->flags & VALUE_UNIVERSAL &&
                        value_fits(b->d, term_value(term), term_value(type), MATCH_SETS);
        }
    }
    EACH_TERM (type, types) {
        if (term_is(type, TERM_META) && !is_taken) {
            give(b, type, term_value(term));
        }
    }
}

static void bind(Binder *b, Value value, Value type) {
    Domain *d = b->d;
    if (!value->count || (!(type->flags & VALUE_HAS_META) && !value_may_hold_code(d, value))) {
        return;
    }
    const Term *only = value_term(type);
    if (only && term_is(only, TERM_META)) {
        give(b, only, value);
        return;
    }
    bool may_come_round = (value->flags | type->flags) & VALUE_INDIRECT || value->height > 3;
    if ((may_come_round && !is_first_visit(b, value, type)) || domain_is_spent(d)) {
        return;
    }
    d->depth++;
    d->steps++;
    EACH_TERM (term, value_expand(d, value)) {
        bind_alternatives(b, term, value_expand(d, type));
    }
    d->depth--;
}

/* The arguments that the fun will be given, as things stand; `none` if it will not be called. */
static Value row_for(Binder *b, const PassedFun *passed) {
    uint32_t arity = term_arity(passed->fun);
    bool is_declared = passed->type && passed->type->head.fun.arity != ANY_ARITY;
    arity = is_declared ? passed->type->head.fun.arity : arity;
    if (arity == ANY_ARITY) {
        return b->d->none;
    }
    Value arguments[arity + 1];
    for (uint32_t i = 0; i < arity; i++) {
        arguments[i] = is_declared ? gen_substitute(b->d, passed->type->parts[i], b->variables, 0)
                                   : b->d->dynamic;
    }
    return value_of_tuple(b->d, 0, arguments, arity);
}

static Value call_passed(Frame *f, const PassedFun *passed, Call *call) {
    Escapes own = {0};
    Escapes *outer = f->escapes;
    if (!passed->type) {
        f->escapes = outer ? outer : &own;
        VEC_PUSH(f->e->arena, &f->escapes->funs, passed->fun);
    }
    Value result = call_value(f, term_value(passed->fun), call);
    f->escapes = outer;
    return result;
}

static void apply_fun(Binder *b, PassedFun *passed, State *state) {
    Frame *f = b->f;
    passed->row = row_for(b, passed);
    const Term *row = value_term(passed->row);
    if (!row || (!passed->type && has_escaped(f, passed->fun))) {
        return;
    }
    Value arguments[row->count + 1];
    for (uint32_t i = 0; i < row->count; i++) {
        arguments[i] = row->parts[i];
    }
    Call call = {passed->blame->at, row->count, arguments,
                 .state = state_fork(&f->e->scratch, state)};
    /* The fun may never be called, so nothing that goes wrong in calling it is certain. */
    mark_passed(f, call.node, COMPLAINT_NO_HEAD);
    /* After a wrong argument, the analysis goes on with an unknown fun in its place. Calling that
     * must not mark the argument as passed, or the error would become a warning. */
    uint32_t *marks = node_marks(f->e, call.node);
    uint32_t withheld = *marks & MARK_RECOVERS ? ~*marks & 1U << COMPLAINT_ARGUMENT : 0;
    Value result = call_passed(f, passed, &call);
    *marks &= passed->fun->head.grade == GRADE_DYNAMIC ? ~withheld : ~0U;
    Value type = passed->type ? passed->type->parts[passed->type->count - 1] : b->d->dynamic;
    Demand demand = *passed->blame;
    demand.is_value_of_at = false;
    demand.expected = type;
    if (!(type->flags & VALUE_UNIVERSAL)) {
        demand_value(f, &demand, result, NULL);
    }
    b->blame = passed->blame;
    b->visit = ++b->d->visits;
    bind(b, result, type);
}

static bool has_new_arguments(Binder *b) {
    for (uint32_t i = 0; i < b->fun_count; i++) {
        if (b->funs[i].row != row_for(b, &b->funs[i])) {
            return true;
        }
    }
    return false;
}

/* Only the last round's calls and observations are kept, since the earlier rounds saw only some of
 * the values. */
static void apply_funs(Binder *b, State *state) {
    Context *context = b->f->context;
    uint32_t observations = context->observations.count;
    uint32_t edges = context->edges.count;
    const uint32_t count = b->variable_count;
    Value before[count + 1];
    for (uint32_t round = 0; round <= MOST_APPLICATIONS; round++) {
        for (uint32_t i = 0; i < count; i++) {
            before[i] = b->variables[i] =
                round == MOST_APPLICATIONS ? b->d->dynamic : b->variables[i];
        }
        context->observations.count = observations;
        context->edges.count = edges;
        for (uint32_t i = 0; i < b->fun_count; i++) {
            apply_fun(b, &b->funs[i], state);
        }
        if (!has_new_arguments(b)) {
            return;
        }
        for (uint32_t i = 0; i < count; i++) {
            Widener *widener = context_widener(b->f->e, context);
            Detail detail = detail_for(round + 1, DETAILED_APPLICATIONS);
            widener->detail = detail > widener->detail ? detail : widener->detail;
            b->variables[i] = value_widen(b->d, widener, before[i], b->variables[i]);
        }
        if (!has_new_arguments(b)) {
            return;
        }
    }
}

/* In `tell(pid(X), X)`, the second argument has to be something that the first takes. */
static void check_limits(Binder *b, const Passing *passings, const bool *sets_limit,
                         uint32_t count) {
    bool has_limit = false;
    for (uint32_t i = 0; i < b->variable_count; i++) {
        has_limit |= b->limits[i]->count > 0;
        b->limits[i] = b->limits[i]->count ? b->limits[i] : b->d->dynamic;
    }
    for (uint32_t i = 0; has_limit && i < count; i++) {
        Demand demand = passings[i].blame;
        demand.complaint = COMPLAINT_ARGUMENT;
        demand.expected = gen_substitute(b->d, passings[i].type, b->limits, 0);
        if (!sets_limit[i]) {
            demand_value(b->f, &demand, passings[i].value, NULL);
        }
    }
}

/* What the declared funs that are passed take where the variable stands; NULL if there are none. */
static Value taken_by_funs(const Binder *b, uint32_t variable) {
    for (uint32_t i = 0; i < b->fun_count; i++) {
        const Term *fun = b->funs[i].fun;
        const Term *type = b->funs[i].type;
        bool is_alike = type && term_is(fun, TERM_FUN) && fun->count == type->count;
        for (uint32_t k = 0; is_alike && k + 1 < type->count; k++) {
            if (type->parts[k] == gen_meta(b->d, variable)) {
                return fun->parts[k];
            }
        }
    }
    return NULL;
}

/* A variable that a returned fun takes also stands for whatever that will be given. */
static void bind_later_inputs(Binder *b, const bool *is_input) {
    for (uint32_t i = 0; is_input && i < b->variable_count; i++) {
        if (is_input[i] && !b->limits[i]->count) {
            Value taken = taken_by_funs(b, i);
            bool is_settled = !b->f->e->level->trusts_code && b->variables[i]->count;
            if (!taken) {
                taken = is_settled ? b->d->none : b->d->unknown;
            }
            b->variables[i] = value_join(b->d, b->variables[i], taken);
        }
    }
}

void match_and_apply(Frame *f, const Passing *passings, uint32_t count, Value *variables,
                     const bool *is_input, uint32_t variable_count, State *state) {
    Binder b; /* its table of funs is too large to clear for every call */
    b.f = f;
    b.d = f->d;
    b.variables = variables;
    Value limits[variable_count + 1];
    b.limits = limits;
    b.variable_count = variable_count;
    b.fun_count = 0;
    b.visit = ++f->d->visits;
    for (uint32_t i = 0; i < variable_count; i++) {
        variables[i] = f->d->none;
        limits[i] = f->d->none;
    }
    bool sets_limit[count + 1];
    for (uint32_t i = 0; i < count; i++) {
        b.blame = &passings[i].blame;
        b.has_met_limit = false;
        bind(&b, passings[i].value, passings[i].type);
        sets_limit[i] = b.has_met_limit;
    }
    bind_later_inputs(&b, is_input);
    if (b.fun_count && f->e->solution->depth < 2 * DEEPEST_CALLS) {
        f->e->solution->depth++;
        apply_funs(&b, state);
        f->e->solution->depth--;
    }
    check_limits(&b, passings, sets_limit, count);
}

void exercise(Frame *f, const Demand *blame, Complaint complaint, Value value, State *state) {
    if (value_may_hold_code(f->d, value)) {
        Passing passing = {value, blame->expected, *blame};
        passing.blame.complaint = complaint;
        match_and_apply(f, &passing, 1, NULL, NULL, 0, state);
    }
}

/* The module's own funs escaped when they were passed to followed code, and others need no check.
 */
void let_escape(Frame *f, const Core *at, Value value, State *state) {
    if (is_followed(f->context->function)) {
        return;
    }
    exercise(f, &(Demand){.at = at, .expected = f->d->dynamic}, COMPLAINT_PASSED_FUN, value, state);
}
