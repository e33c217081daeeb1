#include "value/domain.h"

static void make_constants(Domain *d) {
    d->none = value_intern(d, NULL, 0);
    d->any = value_of_kinds(d, KINDS_ALL, GRADE_EXACT);
    d->dynamic = value_of_kinds(d, KINDS_ALL, GRADE_DYNAMIC);
    d->unknown = d->seeks_proof ? d->any : d->dynamic;
    d->nil = value_make(d, (TermHead){.kind = TERM_NIL}, NULL, 0);
    d->yes = value_of_atom(d, ATOM_true);
    d->no = value_of_atom(d, ATOM_false);
    d->boolean = value_join(d, d->yes, d->no);
    d->atom = value_of_atom(d, NO_ATOM);
    d->integer = value_of_range(d, ALL_INTEGERS, GRADE_EXACT);
    d->any_float = value_make(d, (TermHead){.kind = TERM_FLOAT}, NULL, 0);
    d->number = value_join(d, d->integer, d->any_float);
}

Domain *domain_new(Arena *arena, AtomTable *atoms, Library *library, const Interface *interface,
                   bool seeks_proof) {
    Domain *d = NEW(arena, Domain);
    *d = (Domain){.arena = arena,
                  .atoms = atoms,
                  .library = library,
                  .interface = interface,
                  .seeks_proof = seeks_proof,
                  .step_limit = UINT64_MAX,
                  .store = {.arena = arena, .variables = intmap_new(arena), .epoch = 1},
                  .generated = intmap_new(arena),
                  .type_origins = intmap_new(arena),
                  .sited_origins = intmap_new(arena),
                  .variances = intmap_new(arena)};
    d->memo.arena = arena;
    d->leaves.memo = (MemoEntry *)memo_empty_table;
    domain_origin(d, (Origin){0});
    VEC_PUSH(arena, &d->brands, (Brand){0});
    make_constants(d);
    return d;
}

OriginId domain_origin(Domain *d, Origin origin) {
    VEC_PUSH(d->arena, &d->origins, origin);
    return d->origins.count - 1;
}

OriginId domain_origin_at(Domain *d, OriginId origin, OriginId site) {
    if (!site || d->origins.items[origin].record) {
        return origin;
    }
    OriginId sited = (OriginId)intmap_get(d->sited_origins, intmap_pair(site, origin));
    if (!sited) {
        sited = domain_origin(d, d->origins.items[origin]);
        intmap_put(d->sited_origins, intmap_pair(site, origin), sited);
    }
    return sited;
}

uint16_t domain_brand(Domain *d, Brand brand) {
    for (uint32_t i = 1; i < d->brands.count; i++) {
        const Brand *known = &d->brands.items[i];
        if (known->parameter == brand.parameter && known->nominal == brand.nominal &&
            known->parent == brand.parent) {
            return (uint16_t)i;
        }
    }
    if (d->brands.count > UINT16_MAX) {
        return 0;
    }
    VEC_PUSH(d->arena, &d->brands, brand);
    return (uint16_t)(d->brands.count - 1);
}
