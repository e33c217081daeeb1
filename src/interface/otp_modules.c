#include "interface/otp_modules.h"

#include <string.h>

/* Each list has a space before every word. A `*` at the end of a word stands for any text. */

/* The applications other than erts, kernel and stdlib. Only the few modules of inets that start
 * with `mod_` are listed, because many projects use that prefix for their own. */
static const char optional_applications[] =
    " ELDAPv3 OTP-* PKCS-* alarm_handler appmon_info asn1* beam_* cdv_* cerl cerl_* compile"
    " core_* cover cprof cpu_sup crashdump_viewer crypto crypto_* ct ct_* cth_* dbg dbg_*"
    " debugger dialyzer dialyzer_* diameter diameter_* disksup docgen_* dtls_* dyntrace edoc"
    " edoc_* eldap epp_dodger eprof erl2html2 erlsrv et et_* etop etop_* eunit eunit_*"
    " format_lib_supp fprof ftp ftp_* gl glu http_* httpc httpc_* httpd httpd_* i"
    " inet6_tls_dist inet_tls_dist inets inets_* instrument int lcnt leex make megaco megaco_*"
    " memsup merl merl_* misc_supp mnesia mnesia_* mod_actions mod_alias mod_auth"
    " mod_auth_dets mod_auth_mnesia mod_auth_plain mod_auth_server mod_cgi mod_dir"
    " mod_disk_log mod_esi mod_get mod_head mod_log mod_range mod_responsecontrol mod_security"
    " mod_security_server mod_trace msacc nteventlog observer observer_* odbc odbc_* os_mon"
    " os_mon_* os_sup prettypr pubkey_* public_key rb rb_* rec_env release_handler* reltool"
    " reltool_* runtime_tools* sasl sasl_* scheduler snmp* ssh ssh_* ssl ssl_* sys_*"
    " system_information systools systools_* tags test_server* tftp tftp_* tls_* ttb ttb_*"
    " typer typer_* unix_telnet v3_* wx* xmerl xmerl_* xref xref_* yecc*";

/* What the three core applications, and tools, have gained since OTP 20. */
static const char added[] =
    " argparse atomics counters data_publisher edlin_* erl_* erpc erts_* gen_tcp_socket"
    " gen_udp_socket graph inet_epmd_* io_ansi json logger logger_* man_docs net peer"
    " persistent_term pg prim_* records shell_docs* socket socket_* tprof trace uri_string"
    " user_drv zstd";

/* What releases have removed, or are to remove. */
static const char removed[] =
    " Cos* corba corba_* cosEvent* cosFileTransfer* cosNotification* cosProperty cosTime"
    " cosTransactions dets_v8 egd egd_* gen_fsm gs hipe hipe_* ic igor lib orber orber_*"
    " os_mon_mib otp_mib otp_ring0 overload packages percept percept_* pg2 random regexp si"
    " slave user webtool";

static bool is_listed(const char *list, const char *name) {
    for (const char *word = list; *word == ' ';) {
        size_t length = strcspn(++word, " *");
        bool is_prefix = word[length] == '*';
        if (strncmp(name, word, length) == 0 && (is_prefix || !name[length])) {
            return true;
        }
        word += length + is_prefix;
    }
    return false;
}

bool otp_may_have_module(const char *name) {
    return is_listed(optional_applications, name) || is_listed(added, name) ||
           is_listed(removed, name);
}
