#include "interface/workspace.h"

#include "base/path.h"

#include <sys/stat.h>
#include <unistd.h>

TestSuite(otp, .init = workspace_start, .fini = workspace_end);

static void write_program(const char *path, const char *text) {
    workspace_write(path, text);
    cr_assert_eq(chmod(path, 0700), 0);
}

static const char *root_on(const char *search_path) {
    const Otp *otp = otp_on_path(&workspace.arena, search_path);
    return otp ? path_relative(&workspace.arena, workspace.folder, otp->root) : "none";
}

Test(otp, reads_the_release) {
    workspace_install_otp();
    workspace_write("otp/releases/99/start.boot", "");
    cr_assert_eq(otp_at(&workspace.arena, "otp")->release, 25);
    workspace_write("tree/lib/stdlib/src/lists.erl", "");
    cr_assert_eq(otp_at(&workspace.arena, "tree")->release, 0);
    workspace_write("tree/OTP_VERSION", "28.0-rc1\n");
    cr_assert_eq(otp_at(&workspace.arena, "tree")->release, 28);
}

Test(otp, needs_a_standard_library) {
    workspace_write("other/lib/stdlib_extras/x", "");
    cr_assert_null(otp_at(&workspace.arena, "other"));
    cr_assert_null(otp_at(&workspace.arena, "absent"));
}

Test(otp, follows_the_first_erl_on_the_path) {
    workspace_install_otp();
    write_program("otp/bin/erl", "");
    write_program("otp/erts-13.1/bin/erl", "");
    write_program("stray/bin/erl", "");
    workspace_write("linked/erl.txt", "");
    workspace_write("inert/erl", "");
    cr_assert_eq(symlink("../otp/bin/erl", "linked/erl"), 0);
    EXPECT(root_on("absent::inert:linked"), "otp");
    EXPECT(root_on("otp/erts-13.1/bin"), "otp");
    EXPECT(root_on("stray/bin:otp/bin"), "none");
    EXPECT(root_on(NULL), "none");
}

Test(otp, reads_the_root_from_a_copied_script) {
    workspace_install_otp();
    write_program("copy/bin/erl",
                  text_format(&workspace.arena, "ROOTDIR=\"$ERL_ROOTDIR\"\nROOTDIR=\"%s/otp\"\n",
                              workspace.folder));
    EXPECT(root_on("copy/bin"), "otp");
}
