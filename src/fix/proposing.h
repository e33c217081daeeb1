/* What the files that work out an edit share. Nothing outside src/fix includes this. */
#ifndef SOFTCHECK_FIX_PROPOSING_H
#define SOFTCHECK_FIX_PROPOSING_H

#include "base/intmap.h"
#include "fix/propose.h"
#include "syntax/token.h"
#include "value/algebra.h"
#include "value/drift.h"

typedef struct Site Site;
typedef struct Spelling Spelling;

/* Past this, a module's other findings get no edit, so that a huge type cannot slow a check down.
 */
enum { MOST_EFFORT = 200000 };

/* The work on one module. A check may have run the engine twice, so it has one for each domain. */
typedef struct Proposer {
    Arena *arena;
    Domain *d;
    Owner owner;
    IntMap *obstacles, *habits; /* by source */
    IntMap *tokens;             /* by declaration */
    VEC(const Term *) names;    /* the named types that the module knows */
    bool has_names;
    uint32_t effort; /* the sites that it has looked at */

    /* For the finding in hand */
    const Drift *drift;
    Span at;
    const Site *root; /* where the search began */
    Value members;    /* of the list that the search is in, or NULL */
    uint32_t visits;
    const char *obstacle; /* the first that the search met */
} Proposer;

/* A declaration, as the search has entered it. */
typedef struct Holder {
    Span span;
    const char *title;    /* "the spec of f/1" */
    const char *obstacle; /* why it may not be changed, or NULL */
    Atom module;
    const Value *variables;
    const Site *arguments;      /* of a named type, where it is used */
    const Signature *signature; /* if it is a spec */
    bool is_result;             /* then the signature's variables may be named */
    bool is_side_car, is_spec_syntax;
} Holder;

/* A type where it is written. */
struct Site {
    const Type *type;
    Span span; /* of the type, or of the variable that stands for it in a spec with `when` */
    const Holder *holder;
    uint32_t toll; /* what it costs to change something that others rely on too */
    uint32_t depth;
    Value whole;    /* all that ever gets here; NULL if that is not known */
    bool is_shared; /* it is written once, for a variable with several uses */
    bool is_body;   /* of a named type */
    bool is_member; /* it is the type of a list's elements, or of a map's keys */
};

typedef VEC(Site) Sites;

typedef enum ChangeKind {
    CHANGE_BROADEN,  /* the type gives way to a wider one that holds `value` too */
    CHANGE_OPTIONAL, /* the map entry gets `=>` for `:=` */
    CHANGE_ADD,      /* `value` becomes more alternatives */
    CHANGE_ENTRY,    /* the map gets an entry from `key` to `value` */
    CHANGE_RETYPE,   /* the type gives way to `value`, which is what the code needs */
} ChangeKind;

typedef struct Change {
    ChangeKind kind;
    Site site;
    Value value, key;
    const char *macro; /* to write for the value, or NULL */
} Change;

typedef VEC(Change) Changes;

/* Changes that together make a value fit. The cost is about the number of characters written. */
typedef struct Remedy {
    Changes changes;
    uint32_t cost;
    bool is_found;
    bool has_place; /* if not found: the user's type has an alternative of the term's own shape */
} Remedy;

#define NO_REMEDY ((Remedy){0})
#define NOTHING_TO_DO ((Remedy){.is_found = true})

/* site.c */

/* The places that the drift's value may have been meant for: one, or one for each overload. */
Sites sites_of_drift(Proposer *p, const Drift *drift);
Site site_of_kid(Proposer *p, const Site *parent, const Type *kid);
/* The body of a named type, or the argument that a type's parameter stands for. False if none. */
bool site_behind(Proposer *p, const Site *site, Site *behind);
Site site_of_field(Proposer *p, const RecordDefinition *record, uint32_t index);
/* The alternatives of a union, or else the site alone. */
Sites site_alternatives(Proposer *p, const Site *site);
Value site_value(Proposer *p, const Site *site);
/* The TYPE_LIST of a list type, whether or not it may be empty; otherwise NULL. */
const Type *type_cells(const Type *type);
/* Whether the type's own text is at the site, rather than a macro or a shared variable. */
bool site_is_written_out(const Site *site);
/* Whether a macro stands for more than the type at the site, or has it as an argument. */
bool site_is_in_macro(Proposer *p, const Site *site);
const char *span_text(Arena *arena, Span span);
bool span_is_in_header(Span span);

static inline bool span_holds(Span outer, Span inner) {
    return outer.source && outer.source == inner.source && outer.start <= inner.start &&
           inner.end <= outer.end;
}

static inline bool span_is_same(Span one, Span other) {
    return span_holds(one, other) && span_holds(other, one);
}

/* widen.c and maps.c */

Remedy widen(Proposer *p, const Site *site, Value value);
Remedy widen_map(Proposer *p, const Site *site, const Term *map);
/* One change, if its declaration may be changed. */
Remedy remedy_of(Proposer *p, Change change, size_t cost);
Remedy remedy_both(Proposer *p, Remedy first, Remedy second);
/* Records the reason, unless there is one already. */
Remedy remedy_refused(Proposer *p, const char *reason);

/* retype.c */

/* For a drift whose value is there only because a parameter is declared with the wrong type. */
Remedy retype(Proposer *p);
/* What to write in place of the site's type; NULL if the need is not known well enough. */
const char *retype_text(Proposer *p, const Site *site, Value needed);

/* codes.c */

/* Whether the site lists single integers, and the term is one more. */
bool continues_codes(const Proposer *p, const Site *site, const Term *term);
/* The macro that the code has for such an integer, if the list is one of macros; otherwise NULL. */
const char *macro_for_code(Proposer *p, const Site *site, const Term *term);

/* accidents.c */

/* The reason not to add the term to a function's result, or NULL. */
const char *doubt_result(Proposer *p, const Site *site, const Term *term);

/* doubts.c. A `type` is expanded. */

extern const char reason_too_vague[], reason_stray[], reason_type_variable[];

/* Each returns the reason not to make the change, or NULL. */
const char *doubt_alternative(Proposer *p, const Site *site, const Term *term,
                              const Spelling *spelling);
const char *doubt_remedy(Proposer *p, const Remedy *remedy);
bool is_misspelling(const Proposer *p, const Term *term, Value type);
bool breaks_variable(const Proposer *p, const Site *site, const Term *term);
/* Whether the term is `a`, put where `{a, _}` is declared. */
bool is_bare_tag(const Proposer *p, const Term *term, Value type);
/* As `undefined` does. */
bool tells_of_absence(const Proposer *p, const Term *term);
/* As `{error, _}` does too. */
bool tells_of_failure(const Proposer *p, const Term *term);
/* As `ok` does too. Such a term belongs beside a named type rather than in it. */
bool tells_of_outcome(const Proposer *p, const Term *term);
/* Whether the type lists atoms or tagged tuples, and the term is one more of them. */
bool continues_list(const Proposer *p, const Term *term, Value type);
/* Whether the tuple only pairs the parts of the type's own tuples in another way. */
bool is_crossing(Domain *d, const Term *term, Value type);
/* Whether the type has a list, a map or a tuple of the same shape as one in the value. */
bool has_twin(Domain *d, Value type, Value value);

/* broaden.c. Each returns NULL if there is none. */

/* The text of a type that is a little wider than the site's, and holds the value too. */
const char *broaden(Proposer *p, const Site *site, Value value);
/* The narrowest of the usual types for text that holds the value. */
const char *text_type_of(Proposer *p, Value value);
const char *integer_type_of(Range range);

/* spell.c */

struct Spelling {
    VEC(const char *) alternatives; /* none if the value cannot be written */
    size_t length;
    Kinds vague; /* those for which it says no more than map() or tuple() does */
    bool is_vague_inside;
};

/* The value as alternatives for a union. It is never just any(). */
Spelling spell_alternatives(Proposer *p, const Holder *holder, Value value);
/* The value as a part of a type. NULL if it cannot be written. */
const char *spell_part(Proposer *p, const Holder *holder, Value value);
/* The value's terms, with named types left folded. */
Value value_keeping_names(Domain *d, Value value);

/* names.c. Each returns NULL if the declaration has no way to say it. */

/* Without the brackets for its arguments. */
const char *name_of_type(Proposer *p, const Holder *holder, const TypeDefinition *definition);
const char *name_of_record(Proposer *p, const Holder *holder, const RecordDefinition *record);
/* A type of the project's that was made for such records or maps as this. */
const char *name_for_term(Proposer *p, const Holder *holder, const Term *term);
const RecordDefinition *record_of_term(const Domain *d, const Term *term);

/* layout.c */

const Tokens *tokens_of(Proposer *p, Span declaration);
/* How much a token adds to the depth of brackets. */
int token_nesting(const Token *token);
/* The file's word for a type of which nothing is known. */
const char *layout_unknown(Proposer *p, const Holder *holder);
const char *layout_atom(Proposer *p, const Holder *holder, Atom atom);

/* More items for a union or a map, whose present ones take up `span`. */
typedef struct Addition {
    const Holder *holder;
    Span span;
    char separator;
    const char *const *items;
    uint32_t count;
    bool is_result; /* the union is the whole result of a spec */
} Addition;

typedef struct Layout {
    Splice room; /* moves the present items to a new line; it has no text if they stay */
    Splice items;
    Span last; /* the item that was the last one */
} Layout;

Layout layout_addition(Proposer *p, const Addition *addition);
/* The line breaks that a spec's result needs, if it stands on one line and grows by so much. */
Splices layout_result(Proposer *p, const Holder *holder, size_t growth);
char layout_bar(Proposer *p, const Site *site);

/* render.c */

typedef struct Rendered {
    Splice splice; /* with no text if the change cannot be written after all */
    const char *words;
    Splice room; /* see Layout */
} Rendered;

/* `all` are the module's changes, of which no two have the same place and kind. */
Rendered render(Proposer *p, const Change *change, const Changes *all);

/* obsolete.c */

/* Whether taking the type out cannot leave a type, a record or a variable unused. */
bool site_can_be_dropped(Proposer *p, const Site *site);
/* What the change's new alternatives take the place of. The span is empty if they only add. */
Span find_obsolete(Proposer *p, const Change *change, const Changes *all);

#endif
