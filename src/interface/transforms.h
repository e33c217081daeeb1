/* Parse transforms, which softcheck never runs. Private to this folder.
 *
 * A transform picks out the code that it rewrites by name, so its source holds those names as
 * atoms. A call may be rewritten, then, if a transform of the module mentions the callee's module
 * and either mentions the function too, or the function does not exist: `log:info(...)` may be no
 * more than a mark. Such a call gets an unknown callee, and its arguments are checked as ever. A
 * transform that cannot be read may rewrite any call to a missing function outside OTP, and any
 * transform may rewrite a call that names a type. */
#ifndef SOFTCHECK_INTERFACE_TRANSFORMS_H
#define SOFTCHECK_INTERFACE_TRANSFORMS_H

#include "interface/index.h"
#include "interface/setup.h"

/* Those that the file or its options name, but for OTP's own, whose effects are known. */
Transforms transforms_of(const AtomTable *atoms, Arena *arena, const AstFile *file);

/* Whether the transform that exports EUnit's tests is among all of them. */
bool transforms_export_tests(const AtomTable *atoms, Arena *arena, const AstFile *file);

/* False only if each of them can be read, walks the forms itself, and has no atom with `export` in
 * it. */
bool transforms_may_export(Library *library, Arena *job, const Transforms *transforms);

/* Changes the file's tree in place. A call to a missing function is hidden too where it lies in a
 * conditional that the real build may not take. */
const AstFile *transforms_hide_calls(Library *library, Arena *job, const AstFile *file);

#endif
