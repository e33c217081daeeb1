#include "check/typings.h"

#include "base/intmap.h"
#include "base/lock.h"
#include "infer/infer.h"
#include "interface/setup.h"

/* A large table or parser costs more than it tells its callers. */
static const Effort efforts[REACH_COUNT] = {
    [REACH_OWN] = {true, 20000}, [REACH_ROUGH] = {false, 300}, [REACH_NEIGHBOURS] = {true, 3000}};

typedef struct Shelf {
    Typings *typings;
    Reach reach;
    IntMap *modules; /* by name */
} Shelf;

struct Typings {
    AtomTable *atoms;
    Library *library;
    pthread_mutex_t lock; /* over the rest */
    Arena arena;
    Shelf shelves[REACH_COUNT];
};

typedef struct Inferred {
    pthread_mutex_t lock; /* over the rest */
    Arena keep, work;
    const IntMap *specs; /* NULL until it has been inferred */
} Inferred;

typedef struct Question {
    Shelf *shelf;
    Atom module;
    Inferred *inferred;
} Question;

static void free_inferred(void *data) {
    Inferred *inferred = data;
    arena_free(&inferred->work);
    arena_free(&inferred->keep);
    pthread_mutex_destroy(&inferred->lock);
}

static void find_module(void *data) {
    Question *question = data;
    Shelf *shelf = question->shelf;
    Arena *arena = &shelf->typings->arena;
    shelf->modules = shelf->modules ? shelf->modules : intmap_new(arena);
    question->inferred = intmap_get_pointer(shelf->modules, question->module);
    if (!question->inferred) {
        question->inferred = NEW(arena, Inferred);
        pthread_mutex_init(&question->inferred->lock, NULL);
        arena_on_free(arena, free_inferred, question->inferred);
        intmap_put_pointer(shelf->modules, question->module, question->inferred);
    }
}

static void infer_module(void *data) {
    const Question *question = data;
    Typings *typings = question->shelf->typings;
    Inferred *inferred = question->inferred;
    if (inferred->specs) {
        return;
    }
    inferred->work.escape = inferred->keep.escape;
    Reach reach = question->shelf->reach;
    Reach further = reach == REACH_NEIGHBOURS ? REACH_ROUGH : REACH_RUNTIME;
    CheckRequest request = {typings->atoms, typings->library,
                            .inferrer = typings_inferrer(typings, further)};
    if (reach || library_hidden_specs(typings->library, &inferred->work, question->module)) {
        request.file = library_read_code(typings->library, &inferred->work, question->module,
                                         &request.interface);
    }
    if (!request.file) {
        inferred->specs = intmap_new(&inferred->keep);
    } else if (reach) {
        inferred->specs = infer_exports(&request, efforts[reach], &inferred->work, &inferred->keep);
    } else {
        inferred->specs = infer_runtime_specs(&request, &inferred->work, &inferred->keep);
    }
    arena_free(&inferred->work);
}

static const Spec *find_typing(void *data, Arena *job, Atom module, Atom name, uint32_t arity) {
    Question question = {data, module, NULL};
    Typings *typings = question.shelf->typings;
    const Spec *shipped =
        question.shelf->reach ? find_typing(typings->shelves, job, module, name, arity) : NULL;
    if (shipped) {
        return shipped;
    }
    run_locked(&typings->lock, &typings->arena, job, find_module, &question);
    run_locked(&question.inferred->lock, &question.inferred->keep, job, infer_module, &question);
    return intmap_get_pointer(question.inferred->specs, intmap_pair(name, arity));
}

static void free_typings(void *data) {
    Typings *typings = data;
    arena_free(&typings->arena);
    pthread_mutex_destroy(&typings->lock);
}

Typings *typings_new(Arena *arena, AtomTable *atoms, Library *library) {
    Typings *typings = NEW(arena, Typings);
    typings->atoms = atoms;
    typings->library = library;
    for (Reach i = 0; i < REACH_COUNT; i++) {
        typings->shelves[i] = (Shelf){typings, i, NULL};
    }
    pthread_mutex_init(&typings->lock, NULL);
    arena_on_free(arena, free_typings, typings);
    return typings;
}

Inferrer typings_inferrer(Typings *typings, Reach reach) {
    return (Inferrer){find_typing, &typings->shelves[reach], infer_clashes};
}
