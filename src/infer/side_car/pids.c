#include "infer/side_car/pids.h"

#include "infer/success/reify.h"

static const Type plain_pid = {.kind = TYPE_PID};

static bool stands(const NamedType *named) {
    VEC_EACH (mailbox, &named->mailboxes) {
        if ((*mailbox)->is_withdrawn) {
            return false;
        }
    }
    return named->inbox != NO_ATOM;
}

IntMap *inbox_types(Arena *arena, const SideCarDrafts *drafts) {
    IntMap *inboxes = intmap_new(arena);
    VEC_EACH (draft, drafts) {
        VEC_EACH (named, &(*draft)->types) {
            if (stands(named) && !intmap_get(inboxes, named->inbox)) {
                intmap_put_pointer(inboxes, named->inbox, named);
            }
        }
    }
    return inboxes;
}

static const Type *resolve_label(Arena *arena, const IntMap *inboxes, const Type *pid) {
    const NamedType *named = pid->count ? intmap_get_pointer(inboxes, pid->kids[0]->name) : NULL;
    const Type *messages = named ? type_named(arena, named->definition, NULL) : NULL;
    return messages ? type_make(arena, TYPE_PID, &messages, 1) : &plain_pid;
}

static const Type *with_one_pid(Type *all) {
    const Type **first = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        if (all->kids[i]->kind == TYPE_PID && first) {
            *first = &plain_pid;
            continue;
        }
        first = all->kids[i]->kind == TYPE_PID ? &all->kids[count] : first;
        all->kids[count++] = all->kids[i];
    }
    all->count = count;
    return count == 1 ? all->kids[0] : all;
}

const Type *resolve_pids(Arena *arena, const IntMap *inboxes, const Type *type) {
    if (!type->count || type->kind == TYPE_PID) {
        return type->count ? resolve_label(arena, inboxes, type) : type;
    }
    Type *copy = type_copy(arena, type);
    for (uint32_t i = 0; i < type->count; i++) {
        bool is_empty = type->kind == TYPE_NAMED && type->kids[i]->kind == TYPE_NONE;
        /* An empty queue is written as a queue of anything. */
        copy->kids[i] = is_empty ? &unknown_type : resolve_pids(arena, inboxes, type->kids[i]);
    }
    return type->kind == TYPE_UNION ? with_one_pid(copy) : copy;
}
