/* Findings as the editor's diagnostics.
 *
 * The check of one document may find fault with other files: its side-car, a header, rebar.config.
 * An open module or .spec file shows what its own check found. Any other file shows what all the
 * checks found in it, once each. A finding with no place goes at the top of the document. */
#ifndef SOFTCHECK_LSP_DIAGNOSTICS_H
#define SOFTCHECK_LSP_DIAGNOSTICS_H

#include "lsp/channel.h"
#include "lsp/reading.h"

#define FIX_KIND "quickfix"

/* Checks a document, and replaces its report, its fixes and its inputs. */
void diagnostics_check(Arena *arena, Workspace *workspace, Document *document, Pulse pulse);

/* Sends the diagnostics of each file whose own differ from *published, and updates that. */
void diagnostics_publish(Arena *arena, const Documents *documents, json_t **published,
                         Channel *channel);

#endif
