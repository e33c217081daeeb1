/* What a module, a name and an arity refer to. Each is looked up once. */
#include "engine/builtin.h"

#include <string.h>

/* The functions of `erlang` that need no module in front. */
static const char auto_imported[] =
    " abs alias apply atom_to_binary atom_to_list binary_part binary_to_atom"
    " binary_to_existing_atom binary_to_float binary_to_integer binary_to_list binary_to_term"
    " bit_size bitstring_to_list byte_size ceil check_old_code check_process_code date"
    " delete_module demonitor disconnect_node element erase error exit exit_signal float"
    " float_to_binary float_to_list floor garbage_collect get get_keys group_leader halt hd"
    " integer_to_binary integer_to_list iolist_size iolist_to_binary is_alive is_atom is_binary"
    " is_bitstring is_boolean is_float is_function is_integer is_list is_map is_map_key is_number"
    " is_pid is_port is_process_alive is_record is_reference is_tuple length link list_to_atom"
    " list_to_binary list_to_bitstring list_to_existing_atom list_to_float list_to_integer"
    " list_to_pid list_to_port list_to_ref list_to_tuple load_module make_ref map_get map_size max"
    " min module_loaded monitor monitor_node node nodes now open_port pid_to_list port_close"
    " port_command port_connect port_control port_to_list pre_loaded process_flag process_info"
    " processes purge_module put ref_to_list register registered round self setelement size spawn"
    " spawn_link spawn_monitor spawn_opt spawn_request spawn_request_abandon split_binary"
    " statistics term_to_binary term_to_iovec throw time tl trunc tuple_size tuple_to_list unalias"
    " unlink unregister whereis ";

static bool is_auto_imported(const Engine *e, Atom atom) {
    const char *name = atom_name(e->d->atoms, atom);
    size_t length = strlen(name);
    for (const char *at = auto_imported; length && (at = strstr(at + 1, name));) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

static void find_own_function(Engine *e, Target *target) {
    FunctionName name = target->name;
    CoreFunction *local = core_function(e->module, name.name, name.arity);
    bool is_generated = name.name == ATOM_module_info || name.name == ATOM_behaviour_info;
    if (local && local->is_entry) {
        target->local = local;
    } else if (is_generated || !e->module->is_whole) {
        target->existence = FUNCTION_UNCERTAIN;
    } else {
        target->existence = local ? FUNCTION_NOT_EXPORTED : FUNCTION_MISSING;
    }
}

const Target *target_named(Engine *e, FunctionName name) {
    uint64_t key = (uint64_t)name.module << 37 | (uint64_t)name.name << 10 | (name.arity & 0x3FF);
    Target *target = intmap_get_pointer(e->targets, key);
    if (target) {
        return target;
    }
    target = NEW(e->arena, Target);
    *target = (Target){name, FUNCTION_EXISTS, .builtin = builtin_find(name)};
    target->is_auto_imported = name.module == ATOM_erlang && is_auto_imported(e, name.name);
    if (name.module == e->module->name && name.module != ATOM_erlang) {
        target->builtin = NULL;
        find_own_function(e, target);
    } else if (!target->builtin || builtin_needs_spec(target->builtin)) {
        LibraryFunction found =
            library_function(e->request->library, e->arena, name.module, name.name, name.arity);
        const Inferrer *inferrer = &e->request->inferrer;
        target->spec =
            !found.spec && found.existence == FUNCTION_EXISTS && inferrer->find
                ? inferrer->find(inferrer->data, e->arena, name.module, name.name, name.arity)
                : found.spec;
        target->existence = target->builtin ? FUNCTION_EXISTS : found.existence;
    }
    intmap_put_pointer(e->targets, key, target);
    return target;
}

static const Target *unqualified_target(Engine *e, const Core *call, const Target *target) {
    CoreFunction *local = core_function(e->module, call->target.name, call->count);
    if (local && target->spec) {
        return target;
    }
    Target *own = NEW(e->arena, Target);
    *own = (Target){{e->module->name, call->target.name, call->count},
                    local                 ? FUNCTION_EXISTS
                    : e->module->is_whole ? FUNCTION_MISSING
                                          : FUNCTION_UNCERTAIN,
                    .local = local};
    return own;
}

const Target *target_of_call(Engine *e, const Core *call) {
    if (!e->cached[call->id]) {
        const Target *target =
            target_named(e, (FunctionName){call->target.module, call->target.name, call->count});
        bool is_plain = !(call->flags & CORE_UNQUALIFIED) || target->is_auto_imported;
        e->cached[call->id] = is_plain ? target : unqualified_target(e, call, target);
    }
    return e->cached[call->id];
}

bool target_is_undefined(const Engine *e, const Target *target, const Core *call) {
    bool may_be_unwritten = call->flags & CORE_UNQUALIFIED && !e->module->is_whole;
    return !may_be_unwritten &&
           (target->existence == FUNCTION_MISSING || target->existence == FUNCTION_NOT_EXPORTED);
}
