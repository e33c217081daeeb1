#include "core/library_forms.h"

#include "base/vec.h"

#include <string.h>

static const struct {
    Atom module; /* NO_ATOM for any */
    Atom name;
    uint8_t fewest, most; /* arguments */
    LibraryForm form;
} forms[] = {
    {ATOM_erlang, ATOM_hd, 1, 1, FORM_SELECTS_HEAD},
    {ATOM_erlang, ATOM_tl, 1, 1, FORM_SELECTS_TAIL},
    {ATOM_erlang, ATOM_element, 2, 2, FORM_SELECTS_ELEMENT},
    {ATOM_erlang, ATOM_map_get, 2, 2, FORM_SELECTS_KEY},
    {ATOM_maps, ATOM_get, 2, 2, FORM_SELECTS_KEY},
    {ATOM_maps, ATOM_is_key, 2, 2, FORM_TESTS_KEY},
    {ATOM_qlc, ATOM_q, 1, 2, FORM_QUERY},
    {NO_ATOM, ATOM_fun2ms, 1, 1, FORM_QUERY_OF_FUN},
    {ATOM_erlang, ATOM_load_nif, 2, 2, FORM_LOADS_NIFS},
    {ATOM_erlang, ATOM_nif_error, 1, 2, FORM_STANDS_FOR_NIF},
    {ATOM_erlang, ATOM_error, 1, 3, FORM_RAISES},
    {ATOM_erlang, ATOM_exit, 1, 1, FORM_RAISES},
    {ATOM_erlang, ATOM_throw, 1, 1, FORM_RAISES},
};

LibraryForm core_library_form(Atom module, Atom name, uint32_t arity) {
    for (size_t i = 0; name < KNOWN_ATOM_END && i < COUNT_OF(forms); i++) {
        if (forms[i].name == name && (!forms[i].module || forms[i].module == module) &&
            arity >= forms[i].fewest && arity <= forms[i].most) {
            return forms[i].form;
        }
    }
    return FORM_PLAIN_CALL;
}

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

bool core_is_auto_imported(const char *name) {
    size_t length = strlen(name);
    for (const char *at = auto_imported; length && (at = strstr(at + 1, name));) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}
