#include "project/handover.h"

#include "base/files.h"

typedef struct HandoverReader {
    TermReader terms;
    Findings *findings;
    Handover *handover;
} HandoverReader;

/* The folder and the entries come last, and the name, if there is one, before them. */
static bool read_application(const HandoverReader *reader, const Ast *term, uint32_t size,
                             HandedApplication *application) {
    const TermReader *terms = &reader->terms;
    if (term->count == size && term->kids[size - 1]->kind == AST_LIST) {
        *application = (HandedApplication){size == 4 ? term_text(terms, term->kids[1]) : NULL,
                                           term_text(terms, term->kids[size - 2]),
                                           term_items(terms, term->kids[size - 1])};
    }
    if (!application->folder || (size == 4 && !application->name)) {
        finding_add(reader->findings, CODE_SYNTAX, SEVERITY_ERROR, term->span,
                    "this entry must read {%s, %sFolder, Entries}", term_key(terms, term),
                    size == 4 ? "Name, " : "");
        return false;
    }
    if (!folder_exists(application->folder)) {
        finding_add(reader->findings, CODE_SYNTAX, SEVERITY_ERROR, term->kids[size - 2]->span,
                    "there is no folder called %s", application->folder);
        return false;
    }
    return true;
}

static void add_application(const HandoverReader *reader, const Ast *term,
                            HandedApplications *list) {
    HandedApplication application = {0};
    if (read_application(reader, term, 4, &application)) {
        VEC_PUSH(reader->terms.arena, list, application);
    }
}

static void read_term(const HandoverReader *reader, const Ast *term) {
    const TermReader *terms = &reader->terms;
    Handover *handover = reader->handover;
    if (term_has_key(terms, term, "project")) {
        read_application(reader, term, 3, &handover->root);
    } else if (term_has_key(terms, term, "application")) {
        add_application(reader, term, &handover->members);
    } else if (term_has_key(terms, term, "dependency")) {
        add_application(reader, term, &handover->dependencies);
    } else if (term_has_key(terms, term, "profiles")) {
        Terms names = term_items(terms, term->kids[1]);
        VEC_EACH (name, &names) {
            handover->is_for_tests |= term_is_word(terms, *name, "test");
        }
    }
}

static void settle_root(Handover *handover) {
    uint64_t root = file_identity(handover->root.folder);
    uint32_t kept = 0;
    VEC_EACH (member, &handover->members) {
        if (file_identity(member->folder) == root) {
            handover->root = *member;
        } else {
            handover->members.items[kept++] = *member;
        }
    }
    handover->members.count = kept;
}

const Handover *handover_read(AtomTable *atoms, const char *path, Findings *findings) {
    Arena *arena = findings->arena;
    const char *problem = NULL;
    const Source *source = source_read(arena, path, &problem);
    if (!source) {
        finding_add_unreadable(findings, path, problem);
        return NULL;
    }
    uint32_t earlier = findings->list.count;
    HandoverReader reader = {{atoms, arena}, findings, NEW(arena, Handover)};
    Terms terms = terms_of_file(arena, parse_terms(atoms, source, findings));
    VEC_EACH (term, &terms) {
        read_term(&reader, *term);
    }
    if (findings->list.count > earlier) {
        return NULL;
    }
    if (!reader.handover->root.folder) {
        finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, (Span){source, 0, 0},
                    "this file describes no build: it lacks {project, Folder, Entries}");
        return NULL;
    }
    settle_root(reader.handover);
    return reader.handover;
}

Config *handover_config(AtomTable *atoms, const HandedApplication *application, const char *folder,
                        Findings *findings) {
    TermReader reader = {atoms, findings->arena};
    if (terms_look_up(&reader, &application->entries, "softcheck")) {
        return config_of_entries(atoms, folder, application->entries, findings);
    }
    Config *config = config_read(atoms, folder, findings);
    config->entries = application->entries;
    config->script = NULL;
    return config;
}
