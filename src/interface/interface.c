#include "interface/index.h"

const Spec *interface_spec(const Interface *interface, Atom name, uint32_t arity) {
    return intmap_get_pointer(interface->index->specs, intmap_pair(name, arity));
}

const Spec *interface_callback(const Interface *interface, Atom name, uint32_t arity) {
    return intmap_get_pointer(interface->index->callbacks, intmap_pair(name, arity));
}

const TypeDefinition *interface_type(const Interface *interface, Atom name, uint32_t arity) {
    uint64_t key = intmap_pair(name, arity);
    const TypeDefinition *visible = intmap_get_pointer(interface->index->types, key);
    return visible ? visible : intmap_get_pointer(interface->index->private_types, key);
}

const RecordDefinition *interface_record(const Interface *interface, Atom name) {
    return intmap_get_pointer(interface->index->records, name);
}

const ProcessDeclaration *interface_process_declaration(const Interface *interface,
                                                        ProcessAspect aspect, Atom function,
                                                        uint32_t arity) {
    return intmap_get_pointer(interface->index->processes[aspect],
                              intmap_pair(function, function ? arity : 0));
}

bool interface_exports(const Interface *interface, Atom name, uint32_t arity) {
    return interface->index->exports_all ||
           intmap_get(interface->index->functions, intmap_pair(name, arity)) & MARK_EXPORTED;
}

bool function_is_implicit(const Interface *interface, Atom name, uint32_t arity) {
    return (name == ATOM_module_info && arity <= 1) ||
           (name == ATOM_behaviour_info && arity == 1 && interface->callbacks.count);
}
