/* Searching a module's layers for one name. */
#include "interface/layers.h"

#include "interface/built_in.h"
#include "interface/transforms.h"

/* for (Search search = search_in(...); next_layer(&search);) use(search.interface); */
typedef struct Search {
    Library *library;
    Arena *job;
    Module *module;
    Layer next;
    const Interface *interface;
} Search;

static Search search_in(Library *library, Arena *job, Atom module) {
    return (Search){.library = library, .job = job, .module = locate_module(library, job, module)};
}

static bool next_layer(Search *search) {
    search->interface = NULL;
    while (!search->interface && search->next < LAYER_HIDDEN) {
        search->interface =
            module_layer(search->library, search->job, search->module, search->next++);
    }
    return search->interface;
}

static bool has_all_exports(const Search *search) {
    const InterfaceIndex *index = search->interface->index;
    if (search->module->files.has_namesake) {
        return false;
    }
    return index->has_all_exports ||
           (index->doubts.count &&
            !transforms_may_export(search->library, search->job, &index->doubts));
}

static Existence existence_in(const Search *search, Atom name, uint32_t arity) {
    const Interface *interface = search->interface;
    const InterfaceIndex *index = interface->index;
    if (function_is_implicit(interface, name, arity)) {
        return FUNCTION_EXISTS;
    }
    if (!index->has_source) {
        return interface_spec(interface, name, arity) ? FUNCTION_EXISTS : FUNCTION_UNCERTAIN;
    }
    uint64_t marks = intmap_get(index->functions, intmap_pair(name, arity));
    if (marks & MARK_EXPORTED || (marks & MARK_DEFINED && index->exports_all)) {
        return FUNCTION_EXISTS;
    }
    if (!has_all_exports(search) ||
        intmap_get(index->functions, intmap_pair(ATOM_handle_undefined_function, 2))) {
        return FUNCTION_UNCERTAIN;
    }
    return marks & MARK_DEFINED ? FUNCTION_NOT_EXPORTED : FUNCTION_MISSING;
}

/* A project's .beam may be stale, so it can show that a function exists but not that it does not.
 */
static bool can_deny(const Search *search, const LibraryFunction *so_far) {
    return !so_far->owner ||
           (so_far->existence == FUNCTION_UNCERTAIN && !search->module->files.is_in_project);
}

LibraryFunction library_function(Library *library, Arena *job, Atom module, Atom name,
                                 uint32_t arity) {
    LibraryFunction answer = {.existence = FUNCTION_MODULE_UNKNOWN};
    for (Search search = search_in(library, job, module);
         answer.existence != FUNCTION_EXISTS && next_layer(&search);) {
        Existence existence = existence_in(&search, name, arity);
        if (existence == FUNCTION_EXISTS || can_deny(&search, &answer)) {
            answer.existence = existence;
            answer.owner = search.interface;
            answer.spec = answer.spec ? answer.spec : interface_spec(answer.owner, name, arity);
        }
    }
    return answer;
}

const Spec *library_user_spec(Library *library, Arena *job, Atom module, Atom name,
                              uint32_t arity) {
    Module *owner = locate_module(library, job, module);
    const Interface *own =
        owner->files.spec ? module_layer(library, job, owner, LAYER_PROJECT) : NULL;
    const Spec *spec = own ? interface_spec(own, name, arity) : NULL;
    return spec && spec->source == SPEC_SIDE_CAR ? spec : NULL;
}

const TypeDefinition *library_type(Library *library, Arena *job, Atom module, Atom name,
                                   uint32_t arity) {
    const TypeDefinition *found = NULL;
    for (Search search = search_in(library, job, module); !found && next_layer(&search);) {
        found = intmap_get_pointer(search.interface->index->types, intmap_pair(name, arity));
    }
    return found;
}

const TypeDefinition *library_code_type(Library *library, Arena *job, Atom module, Atom name,
                                        uint32_t arity) {
    const Interface *code = module_code(library, job, locate_module(library, job, module));
    return code ? interface_type(code, name, arity) : NULL;
}

bool library_is_in_project(Library *library, Arena *job, Atom module) {
    return locate_module(library, job, module)->files.is_in_project;
}

const Interface *library_hidden_specs(Library *library, Arena *job, Atom module) {
    return module_layer(library, job, locate_module(library, job, module), LAYER_HIDDEN);
}

/* Records and callbacks are often asked for and absent, so the search stops at a complete source.
 */
static bool next_declaring_layer(Search *search) {
    return !(search->interface && search->interface->is_complete) && next_layer(search);
}

const RecordDefinition *library_record(Library *library, Arena *job, Atom module, Atom name) {
    const RecordDefinition *found = NULL;
    for (Search search = search_in(library, job, module);
         !found && next_declaring_layer(&search);) {
        found = interface_record(search.interface, name);
    }
    return found;
}

const Spec *library_callback(Library *library, Arena *job, Atom behaviour, Atom name,
                             uint32_t arity) {
    const Spec *found = NULL;
    for (Search search = search_in(library, job, behaviour);
         !found && next_declaring_layer(&search);) {
        found = interface_callback(search.interface, name, arity);
    }
    return found;
}

const ProcessDeclaration *library_process_declaration(Library *library, Arena *job, Atom module,
                                                      ProcessAspect aspect, Atom function,
                                                      uint32_t arity) {
    Module *owner = locate_module(library, job, module);
    const Interface *interface =
        module_layer(library, job, owner, owner->files.spec ? LAYER_PROJECT : LAYER_SHIPPED);
    return interface ? interface_process_declaration(interface, aspect, function, arity) : NULL;
}
