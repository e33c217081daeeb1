/* Giving anchored forms their spans.
 *
 * Where the source was parsed, each largest subtree that has a counterpart there is replaced by it,
 * and so gains exact spans and macro flags. Any other node covers its anchor's token and its
 * children. */
#ifndef SOFTCHECK_BEAM_SPANS_H
#define SOFTCHECK_BEAM_SPANS_H

#include "beam/convert.h"

/* Replaces the trees in `forms`, and returns the text that stands for the module. `parsed` may be
 * NULL; it is ignored if it has changed too much since the module was compiled. */
const Source *spans_assign(AtomTable *atoms, Arena *arena, AnchoredForms *forms,
                           const AstFile *parsed);

#endif
