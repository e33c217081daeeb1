/* The words for a value that does not meet a demand. */
#include "engine/explain/processes.h"
#include "value/gen.h"
#include "value/map.h"

#include <string.h>

typedef struct Wording {
    Reporter *r;
    const Verdict *verdict;
    const Demand *demand;
    Misfit misfit;
    const char *value; /* the offending alternative */
    const char *note;  /* for the declaration */
} Wording;

#define FORMAT(w, ...) text_format((w)->r->e->arena, __VA_ARGS__)

static const char *verb(const Wording *w, const char *certain, const char *possible) {
    return w->verdict->is_certain ? certain : possible;
}

static const char *field_name(const Wording *w) {
    const RecordDefinition *record = w->demand->record;
    return FORMAT(w, "field %s of #%s{}", show_atom(w->r, record->fields[w->demand->index].name),
                  show_atom(w->r, record->name));
}

static bool is_operator(const Wording *w, FunctionName name) {
    const char *spelling = atom_name(w->r->d->atoms, name.name);
    return name.module == ATOM_erlang &&
           (!strchr("abcdefghijklmnopqrstuvwxyz", *spelling) || name.name == ATOM_div ||
            name.name == ATOM_rem || name.name == ATOM_band || name.name == ATOM_bor ||
            name.name == ATOM_bxor || name.name == ATOM_bsl || name.name == ATOM_bsr ||
            name.name == ATOM_bnot);
}

static const char *argument_name(const Wording *w) {
    const Demand *demand = w->demand;
    FunctionName callee = demand->callee;
    if (demand->role || !callee.name) {
        return demand->role ? demand->role : FORMAT(w, "argument %u of the fun", demand->index + 1);
    }
    if (is_operator(w, callee)) {
        const char *side = demand->index ? "right " : "left ";
        return FORMAT(w, "the %soperand of `%s`", callee.arity == 1 ? "" : side,
                      atom_name(w->r->d->atoms, callee.name));
    }
    return callee.arity == 1
               ? FORMAT(w, "the argument of %s", show_name(w->r, callee))
               : FORMAT(w, "argument %u of %s", demand->index + 1, show_name(w->r, callee));
}

static const char *word_result(Wording *w) {
    const Demand *demand = w->demand;
    const char *function = show_function(w->r, w->verdict->context->function);
    const char *returns = verb(w, "returns", "may return");
    switch (demand->complaint) {
    case COMPLAINT_CALLBACK_RETURN:
        w->note = "the callback's result";
        return FORMAT(w, "%s %s %s, which the %s behaviour does not allow", function, returns,
                      w->value, show_atom(w->r, demand->callee.module));
    case COMPLAINT_STATE:
        w->note = "the declared state";
        return FORMAT(w, "%s %s %s as its state, %s", function, returns, w->value,
                      demand->declaration.source ? "which +state does not allow"
                                                 : "for which no function is exported");
    case COMPLAINT_REPLY:
        w->note = "the declared reply";
        return FORMAT(w, "%s %s %s, which +call does not allow here", function,
                      verb(w, "replies", "may reply"), w->value);
    case COMPLAINT_RETURNED_FUN:
        w->note = "the declared result";
        return FORMAT(w, "%s returns a fun that %s %s, which its spec does not allow", function,
                      returns, w->value);
    default:
        w->note = "the declared result";
        return FORMAT(w, "%s %s %s, which its spec does not allow", function, returns, w->value);
    }
}

static const char *word_argument(Wording *w) {
    const Demand *demand = w->demand;
    const char *is = verb(w, "is", "may be");
    w->note = "the declared argument";
    switch (demand->complaint) {
    case COMPLAINT_OVERLOAD:
        w->note = "its overloads";
        return FORMAT(w, "no overload of %s takes %s", show_name(w->r, demand->callee),
                      show_arguments(w->r, w->misfit.whole, demand->callee.arity));
    case COMPLAINT_PASSED_FUN:
        return FORMAT(w, "the fun in %s %s %s, where %s is needed", argument_name(w),
                      verb(w, "returns", "may return"), w->value,
                      show_value(w->r, demand->expected));
    case COMPLAINT_OPERAND:
        return FORMAT(w, "%s %s %s, where %s is needed", argument_name(w), is, w->value,
                      demand->shown_as ? demand->shown_as : show_shape(w->r, demand->expected));
    default:
        if (demand->is_inferred) {
            return FORMAT(w, "%s %s %s, but its code returns only for %s", argument_name(w), is,
                          w->value, show_value(w->r, demand->expected));
        }
        return FORMAT(w, "%s %s %s, which its %s does not allow", argument_name(w), is, w->value,
                      demand->callee.name ? "spec" : "type");
    }
}

static const char *word_field(Wording *w) {
    w->note = "the field's type";
    if (w->demand->complaint == COMPLAINT_FIELD_FUN) {
        return FORMAT(w, "the fun in %s %s %s, which its type does not allow", field_name(w),
                      verb(w, "returns", "may return"), w->value);
    }
    return FORMAT(w, "%s %s %s, which its type does not allow", field_name(w),
                  w->demand->is_value_of_at ? verb(w, "is set to", "may be set to")
                                            : "is left out, so it is",
                  w->value);
}

static const char *word_call(Wording *w) {
    const Demand *demand = w->demand;
    const char *is = verb(w, "is", "may be");
    if (demand->complaint == COMPLAINT_NOT_A_NAME) {
        return FORMAT(w, "the %s of this call %s %s, where an atom is needed",
                      demand->index ? "function" : "module", is, w->value);
    }
    const Term *fun = value_expand(w->r->d, w->misfit.part)->terms[0];
    if (fun && fun->alone.kinds == KIND_FUN && term_arity(fun) != ANY_ARITY) {
        return FORMAT(w, "a fun of arity %u %s called with %u argument%s", term_arity(fun), is,
                      demand->index, demand->index == 1 ? "" : "s");
    }
    return FORMAT(w, "what is called here %s %s, which is not a function of arity %u", is, w->value,
                  demand->index);
}

static const char *word_process(Wording *w) {
    const char *is = verb(w, "is", "may be");
    w->note = "the declaration";
    switch (w->demand->complaint) {
    case COMPLAINT_FORGERY:
        return FORMAT(w,
                      "the process sends itself %s, which would later be mistaken for a "
                      "declared message",
                      w->value);
    case COMPLAINT_DICT_KEY:
        return FORMAT(w, "the key %s %s, which +dict does not list", is, w->value);
    case COMPLAINT_DICT_VALUE:
        return FORMAT(w, "the value put under %s %s %s, which +dict does not allow",
                      show_value(w->r, w->demand->key), is, w->value);
    default:
        return FORMAT(w, "the message %s %s, which its receiver does not take", is, w->value);
    }
}

static const char *word_key(Wording *w) {
    return FORMAT(w, "the map %s the key %s", verb(w, "lacks", "may lack"),
                  show_briefly(w->r, w->demand->key));
}

static void suggest_key(const Wording *w, Finding *finding) {
    Domain *d = w->r->d;
    const Term *map = value_term(value_expand(d, w->verdict->seen.value));
    if (map && term_is(map, TERM_MAP)) {
        suggest_spelling(w->r, finding, w->demand->key, map_contents(d, map).key);
    }
}

static const char *word_breach(Wording *w) {
    const Term *part = value_expand(w->r->d, w->misfit.part)->terms[0];
    const char *have = show_value(w->r, w->misfit.part);
    const char *want = show_value(w->r, w->misfit.expected);
    if (term_is(part, TERM_ABSTRACT)) {
        return FORMAT(w, "%s is abstract outside its module, but is used here as %s", have, want);
    }
    return FORMAT(w,
                  part->head.brand ? "%s is used where the distinct type %s is needed"
                                   : "%s is passed off as %s, which only its own module may build",
                  have, want);
}

static const char *word_misfit(Wording *w, FindingCode code) {
    if (w->demand->topic && code != CODE_BROKEN_ABSTRACTION) {
        return word_topic(w->r, w->verdict, w->value, &w->note);
    }
    switch (w->demand->complaint == COMPLAINT_KEY ? CODE_COUNT : code) {
    case CODE_BROKEN_ABSTRACTION:
        w->note = "the declared type";
        return word_breach(w);
    case CODE_BAD_RETURN:
        return word_result(w);
    case CODE_BAD_ARGUMENT:
        return word_argument(w);
    case CODE_BAD_FIELD:
        return word_field(w);
    case CODE_BAD_CALL:
        return word_call(w);
    case CODE_COUNT:
        return word_key(w);
    default:
        return word_process(w);
    }
}

static const char *label_for(const Wording *w) {
    const Misfit *misfit = &w->misfit;
    if (misfit->missing_key || misfit->extra_key) {
        return FORMAT(
            w, misfit->extra_key ? "the key %s is not allowed" : "the key %s is required",
            show_value(w->r, misfit->extra_key ? misfit->extra_key : misfit->missing_key));
    }
    Complaint complaint = w->demand->complaint;
    bool is_said =
        complaint == COMPLAINT_NOT_A_FUN || complaint == COMPLAINT_NOT_A_NAME ||
        (!misfit->depth && (complaint == COMPLAINT_OPERAND || complaint == COMPLAINT_OVERLOAD));
    return is_said ? NULL : FORMAT(w, "expected %s", show_expected(w->r, misfit->expected));
}

static void point_at_cause(Wording *w, Finding *finding) {
    const Cause *cause = &w->verdict->cause;
    const Core *node = cause->holder;
    if (node) {
        bool is_inside = node->span.source == finding->span.source &&
                         node->span.start >= finding->span.start &&
                         node->span.end <= finding->span.end;
        finding->focus = is_inside ? node->span : finding->span;
    }
    VEC_LAST(&w->r->reported).expected = w->misfit.expected;
    VEC_LAST(&w->r->reported).declaration = w->demand->declaration;
    finding->label = label_for(w);
    if (finding->label && w->misfit.depth && !cause->is_holder_exact && !w->misfit.missing_key &&
        !w->misfit.extra_key) {
        finding->label =
            FORMAT(w, "has %s inside; %s", show_value(w->r, w->misfit.part), finding->label);
    }
    if (w->demand->declaration.source) {
        finding_add_note(w->r->findings, finding, w->demand->declaration, "%s", w->note);
    }
    note_failure(w->r, finding, w->verdict);
    note_trail(w->r, cause);
    if (w->demand->complaint == COMPLAINT_KEY) {
        suggest_key(w, finding);
    }
    suggest_spelling(w->r, finding, w->misfit.part, w->misfit.expected);
}

void word_unmet_demand(Reporter *r, const Verdict *verdict) {
    Wording w = {r, verdict, &verdict->seen.demand, verdict->cause.misfit, NULL, "here"};
    w.value = show_offender(r, &w.misfit);
    point_at_cause(&w, report(r, verdict, word_misfit(&w, verdict->code)));
}
