/* Making a map fit a map type: a key becomes optional, is added, or takes more values. */
#include "fix/proposing.h"
#include "value/gen.h"
#include "value/map.h"

#include <string.h>

enum { COST_OF_ARROW = 6, MOST_OPTIONAL_KEYS = 1 };

typedef struct Widening {
    Proposer *p;
    const Site *site;
    const Term *map;
    uint32_t shared, lacking; /* keys that the type lists, and that the map has or must have */
    uint32_t added;
} Widening;

static Site part_of_entry(const Widening *w, const Type *entry, uint32_t index) {
    Site site = site_of_kid(w->p, w->site, entry);
    site.span = entry->span; /* `#{k => v}` and its one entry may differ only in their braces */
    return site_of_kid(w->p, &site, entry->kids[index]);
}

static Value key_of(const Widening *w, const Type *entry) {
    return gen_type(w->p->d, entry->kids[0], w->site->holder->variables);
}

static Remedy relax_keys(Widening *w) {
    Domain *d = w->p->d;
    Remedy remedy = NOTHING_TO_DO;
    for (uint32_t i = 0; i < w->site->type->count; i++) {
        const Type *entry = w->site->type->kids[i];
        Value key = key_of(w, entry);
        Value constant = map_constant_key(d, key);
        if (entry->required && map_may_lack(d, w->map, constant ? constant : key, MATCH_WITNESS)) {
            Change change = {CHANGE_OPTIONAL, .site = site_of_kid(w->p, w->site, entry)};
            remedy = remedy_both(w->p, remedy, remedy_of(w->p, change, COST_OF_ARROW));
            w->lacking += constant != NULL;
        }
    }
    return remedy;
}

/* The first entry for a key is the one that counts. NULL if there is none. */
static const Type *entry_for(const Widening *w, Value key) {
    for (uint32_t i = 0; i < w->site->type->count; i++) {
        if (value_overlaps(w->p->d, key, key_of(w, w->site->type->kids[i]))) {
            return w->site->type->kids[i];
        }
    }
    return NULL;
}

/* The one entry of a type such as `#{id() => t()}`; otherwise NULL. */
static const Type *only_open_entry(const Widening *w) {
    const Type *type = w->site->type;
    return type->count == 1 && !map_constant_key(w->p->d, key_of(w, type->kids[0])) ? type->kids[0]
                                                                                    : NULL;
}

/* An entry such as `binary => t()`, where `binary()` was meant; otherwise NULL. */
static const Type *entry_with_bare_name(const Widening *w, Value key) {
    for (uint32_t i = 0; i < w->site->type->count; i++) {
        Site site = part_of_entry(w, w->site->type->kids[i], 0);
        if (site.type->kind == TYPE_ATOM && broaden(w->p, &site, key)) {
            return w->site->type->kids[i];
        }
    }
    return NULL;
}

static Remedy add_entry(Widening *w, MapEntry given) {
    Proposer *p = w->p;
    const Holder *holder = w->site->holder;
    if (holder->obstacle) {
        return remedy_refused(p, holder->obstacle);
    }
    Spelling key = spell_alternatives(p, holder, given.key);
    const char *value = spell_part(p, holder, given.value);
    if (!key.alternatives.count || !value || !w->site->type->count ||
        !site_is_written_out(w->site)) {
        return NO_REMEDY;
    }
    return remedy_of(p, (Change){CHANGE_ENTRY, *w->site, given.value, .key = given.key},
                     key.length + strlen(value) + COST_OF_ARROW);
}

static Remedy admit_entry(Widening *w, MapEntry given) {
    Proposer *p = w->p;
    const Type *entry = entry_for(w, given.key);
    entry = entry ? entry : only_open_entry(w);
    entry = entry ? entry : entry_with_bare_name(w, given.key);
    if (!entry) {
        w->added++;
        return add_entry(w, given);
    }
    w->shared++;
    Site key = part_of_entry(w, entry, 0);
    Site value = part_of_entry(w, entry, 1);
    key.is_member = true;
    bool is_open = !map_key_is_constant(given.key);
    if (is_open && w->site->type->count > 1) {
        return NOTHING_TO_DO; /* which of the entries it is meant for is not known */
    }
    return remedy_both(p, widen(p, &key, given.key), widen(p, &value, given.value));
}

Remedy widen_map(Proposer *p, const Site *site, const Term *map) {
    Widening w = {p, site, .map = map};
    Remedy remedy = relax_keys(&w);
    for (uint32_t i = 0; remedy.is_found && i < map_size(map); i++) {
        MapEntry given = map_entry(map, i);
        /* An entry that may hold anything can still have a witness among its values. */
        bool is_unknown = given.key->flags & given.value->flags & VALUE_UNIVERSAL;
        if (given.value->count && (!is_unknown || only_open_entry(&w))) {
            remedy = remedy_both(p, remedy, admit_entry(&w, given));
        }
    }
    /* A map that differs in so much is another kind of map. */
    bool is_other =
        w.lacking > w.shared || w.lacking > MOST_OPTIONAL_KEYS || (w.lacking && w.added);
    return is_other ? NO_REMEDY : remedy;
}
