#include "check/code.h"

#include "base/lock.h"
#include "core/core.h"
#include "interface/setup.h"

struct CodeShelf {
    AtomTable *atoms;
    Library *library;
    pthread_mutex_t lock; /* over the rest */
    Arena arena;
    IntMap *modules; /* by name */
    uint32_t count;
};

typedef struct Shelved {
    uint32_t unit;
    pthread_mutex_t lock; /* over the rest */
    Arena arena;
    Arena scratch; /* the tokens, macros and syntax tree, until the module is lowered */
    bool is_read;
    const CoreModule *code;
} Shelved;

typedef struct Question {
    CodeShelf *shelf;
    Atom module;
    Shelved *shelved;
} Question;

static void free_shelved(void *data) {
    Shelved *shelved = data;
    arena_free(&shelved->scratch);
    arena_free(&shelved->arena);
    pthread_mutex_destroy(&shelved->lock);
}

static void find_entry(void *data) {
    Question *question = data;
    CodeShelf *shelf = question->shelf;
    shelf->modules = shelf->modules ? shelf->modules : intmap_new(&shelf->arena);
    question->shelved = intmap_get_pointer(shelf->modules, question->module);
    if (!question->shelved) {
        question->shelved = NEW(&shelf->arena, Shelved);
        question->shelved->unit = FIRST_SHARED_UNIT + shelf->count++;
        pthread_mutex_init(&question->shelved->lock, NULL);
        arena_on_free(&shelf->arena, free_shelved, question->shelved);
        intmap_put_pointer(shelf->modules, question->module, question->shelved);
    }
}

typedef struct SourceKeeper {
    Library *library;
    Arena *scratch;
    IntMap *kept; /* by the address of a source: the library's copy of it */
    const Source *last, *last_kept;
} SourceKeeper;

static const Source *kept_source(SourceKeeper *keeper, const Source *source) {
    if (source == keeper->last) {
        return keeper->last_kept;
    }
    const Source *kept = intmap_get_pointer(keeper->kept, (uintptr_t)source);
    if (!kept) {
        kept = library_keep_source(keeper->library, keeper->scratch, source);
        intmap_put_pointer(keeper->kept, (uintptr_t)source, kept);
    }
    keeper->last = source;
    return keeper->last_kept = kept;
}

/* Core takes its spans from the tree, so they must point into texts that outlive the tree. */
static void keep_sources(SourceKeeper *keeper, Ast *node) {
    if (node->span.source) {
        node->span.source = kept_source(keeper, node->span.source);
    }
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kids[i]) {
            keep_sources(keeper, node->kids[i]);
        }
    }
}

static const CoreModule *lower_module(const CodeShelf *shelf, Shelved *shelved, Atom module) {
    Arena *scratch = &shelved->scratch;
    LowerRequest request = {shelf->atoms, shelf->library, .skips_generated = true,
                            .unit = shelved->unit};
    request.file = library_read_code(shelf->library, scratch, module, &request.interface);
    if (!request.file || core_is_generated_file(request.file)) {
        return NULL;
    }
    SourceKeeper keeper = {shelf->library, scratch, .kept = intmap_new(scratch)};
    VEC_EACH (form, &request.file->forms) {
        keep_sources(&keeper, *form);
    }
    return core_lower(&request, &(Findings){.arena = &shelved->arena});
}

static void read_module(void *data) {
    const Question *question = data;
    Shelved *shelved = question->shelved;
    if (shelved->is_read) {
        return;
    }
    /* Running out of either arena abandons the reading. */
    shelved->scratch.escape = shelved->arena.escape;
    shelved->code = lower_module(question->shelf, shelved, question->module);
    arena_free(&shelved->scratch);
    shelved->is_read = true;
}

static const CoreModule *find_code(void *data, Arena *job, Atom module) {
    Question question = {data, module, NULL};
    run_locked(&question.shelf->lock, &question.shelf->arena, job, find_entry, &question);
    run_locked(&question.shelved->lock, &question.shelved->arena, job, read_module, &question);
    return question.shelved->code;
}

static void free_shelf(void *data) {
    CodeShelf *shelf = data;
    arena_free(&shelf->arena);
    pthread_mutex_destroy(&shelf->lock);
}

CodeShelf *code_shelf_new(Arena *arena, AtomTable *atoms, Library *library) {
    CodeShelf *shelf = NEW(arena, CodeShelf);
    shelf->atoms = atoms;
    shelf->library = library;
    pthread_mutex_init(&shelf->lock, NULL);
    arena_on_free(arena, free_shelf, shelf);
    return shelf;
}

CodeFinder code_finder(CodeShelf *shelf) {
    return (CodeFinder){find_code, shelf};
}
