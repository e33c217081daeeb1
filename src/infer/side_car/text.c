/* The text of a project's drafts, and which of its lines belong to which proposal.
 *
 * A file has its types first, then its process declarations, then its specs in source order. */
#include "infer/output/notation.h"
#include "infer/side_car/naming.h"
#include "infer/side_car/pids.h"
#include "infer/success/portable.h"

#include <string.h>

enum { COMMENT_WIDTH = 100 };

/* A place in a proposal where a type stands. */
typedef struct Slot {
    const Type **type;
    uint32_t part;
    Hint hint;
} Slot;

/* A proposal's own copy, whose types can be rewritten through the slots. */
typedef struct Form {
    Proposal *proposal;
    Spec *spec;
    ProcessDeclaration *process;
    VEC(Slot) slots;
} Form;

typedef struct Definition {
    const TypeDefinition *name;
    const Type *body;
    bool is_used, is_public;
    uint32_t first_line, last_line, visit;
} Definition;

typedef struct Page {
    SideCarDraft *draft;
    VEC(Form) forms;
    VEC(Definition *) definitions;
} Page;

typedef struct Writer {
    Arena *arena;
    AtomTable *atoms;
    bool is_for_show;
    const IntMap *inboxes;
    IntMap *definitions; /* by the address of a TypeDefinition */
    uint32_t visits;
} Writer;

/* Forms */

static void add_slot(Writer *w, Form *form, const Type **type, uint32_t part, Hint hint) {
    *type = resolve_pids(w->arena, w->inboxes, *type);
    VEC_PUSH(w->arena, &form->slots, (Slot){type, part, hint});
}

static void copy_spec(Writer *w, Form *form, const Spec *spec) {
    const char *function = atom_name(w->atoms, spec->name);
    Signature *signatures = arena_copy(w->arena, spec->signatures, spec->count * sizeof(Signature));
    for (Signature *each = signatures; each < signatures + spec->count; each++) {
        const Type **parameters = NEW_ARRAY(w->arena, const Type *, spec->arity);
        for (uint32_t i = 0; i < spec->arity; i++) {
            const char *name = form->proposal->parameter_names[i];
            parameters[i] = each->parameters[i];
            add_slot(w, form, &parameters[i], PART_FIRST_PARAMETER + i,
                     name ? (Hint){name, HINT_VARIABLE}
                          : (Hint){text_format(w->arena, "%s_arg", function), HINT_PLACE});
        }
        each->parameters = parameters;
        add_slot(w, form, &each->result, PART_RESULT,
                 (Hint){text_format(w->arena, "%s_result", function), HINT_RESULT});
    }
    form->spec = arena_copy(w->arena, spec, sizeof *spec);
    form->spec->signatures = signatures;
}

static Hint hint_from_key(const Writer *w, ProcessAspect aspect, const Type *key) {
    const Type *tag = key->kind == TYPE_TUPLE && key->count ? key->kids[0] : key;
    const char *name =
        tag->kind == TYPE_ATOM && tag->name ? atom_name(w->atoms, tag->name) : "call";
    return aspect == ASPECT_DICT ? (Hint){name, HINT_FIELD}
                                 : (Hint){text_format(w->arena, "%s_reply", name), HINT_RESULT};
}

static void copy_process(Writer *w, Form *form, const ProcessDeclaration *original) {
    static const char *const words[] = {
        [ASPECT_MBOX] = "message", [ASPECT_DICT] = "key",  [ASPECT_ETS] = "row",
        [ASPECT_CALL] = "request", [ASPECT_CAST] = "cast", [ASPECT_STATE] = "state"};
    ProcessDeclaration *process = form->process = arena_copy(w->arena, original, sizeof *original);
    if (process->type) {
        add_slot(w, form, &process->type, PART_UNSURE, (Hint){words[process->aspect], HINT_FIELD});
        return;
    }
    process->arrows.items =
        arena_copy(w->arena, process->arrows.items, process->arrows.count * sizeof(Arrow));
    for (uint32_t i = 0; i < process->arrows.count; i++) {
        Arrow *arrow = &process->arrows.items[i];
        add_slot(w, form, &arrow->from, PART_FIRST_ARROW + 2 * i,
                 (Hint){words[process->aspect], HINT_PLACE});
        add_slot(w, form, &arrow->to, PART_FIRST_ARROW + 2 * i + 1,
                 hint_from_key(w, process->aspect, arrow->from));
    }
}

static Definition *add_definition(Writer *w, Page *page, const NamedType *named) {
    Definition *definition = NEW(w->arena, Definition);
    *definition = (Definition){named->definition, .body = named->body};
    intmap_put_pointer(w->definitions, (uintptr_t)named->definition, definition);
    VEC_PUSH(w->arena, &page->definitions, definition);
    return definition;
}

static Page page_new(Writer *w, SideCarDraft *draft) {
    Page page = {.draft = draft};
    VEC_EACH (named, &draft->types) {
        add_definition(w, &page, named)->body = resolve_pids(w->arena, w->inboxes, named->body);
    }
    VEC_EACH (each, &draft->proposals) {
        if ((*each)->is_withdrawn || ((*each)->is_repeated && !w->is_for_show)) {
            continue;
        }
        Form form = {.proposal = *each};
        if ((*each)->process) {
            copy_process(w, &form, (*each)->process);
        } else {
            copy_spec(w, &form, (*each)->spec);
        }
        VEC_PUSH(w->arena, &page.forms, form);
    }
    return page;
}

/* Names */

/* NULL unless the type is a name that some draft defines. */
static Definition *definition_named(const Writer *w, const Type *type) {
    return type->kind == TYPE_NAMED
               ? intmap_get_pointer(w->definitions, (uintptr_t)type->definition)
               : NULL;
}

static void mark_used(Writer *w, const Type *type, Atom module) {
    Definition *definition = definition_named(w, type);
    if (definition) {
        definition->is_public |= type->module != module;
    }
    if (definition && !definition->is_used) {
        definition->is_used = true;
        mark_used(w, definition->body, type->module);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        mark_used(w, type->kids[i], module);
    }
}

static void count_types(Namer *namer, const Page *page) {
    VEC_EACH (definition, &page->definitions) {
        if ((*definition)->is_used) {
            namer_count_named(namer, (*definition)->name, (*definition)->body);
        }
    }
    VEC_EACH (form, &page->forms) {
        VEC_EACH (slot, &form->slots) {
            namer_count(namer, *slot->type, slot->hint);
        }
    }
}

static void name_repeats(Writer *w, Page *page) {
    Namer namer = namer_new(w->arena, w->atoms, page->draft);
    count_types(&namer, page);
    VEC_EACH (definition, &page->definitions) {
        if ((*definition)->is_used) {
            (*definition)->body = namer_rewrite_inside(&namer, (*definition)->body);
        }
    }
    VEC_EACH (form, &page->forms) {
        VEC_EACH (slot, &form->slots) {
            *slot->type = namer_rewrite(&namer, *slot->type);
        }
    }
    VEC_EACH (named, &namer.made) {
        add_definition(w, page, named)->is_used = true;
    }
}

/* Text */

typedef struct Lines {
    Text text;
    uint32_t count;
    bool needs_gap; /* before whatever comes next */
} Lines;

/* Returns the number of the first of them. */
static uint32_t add_lines(Lines *lines, const char *text) {
    if (lines->needs_gap && lines->count) {
        text_append(&lines->text, "\n");
        lines->count++;
    }
    lines->needs_gap = false;
    uint32_t first = lines->count + 1;
    text_append(&lines->text, text);
    for (const char *at = text; *at; at++) {
        lines->count += *at == '\n';
    }
    return first;
}

static void list_withdrawn(Arena *arena, Lines *lines, const SideCarDraft *draft) {
    const char *line = NULL;
    VEC_EACH (each, &draft->proposals) {
        if (!(*each)->is_withdrawn || (*each)->is_repeated) {
            continue;
        }
        if (line && strlen(line) + strlen((*each)->subject) + 2 > COMMENT_WIDTH) {
            add_lines(lines, text_format(arena, "%s\n", line));
            line = NULL;
        }
        line = text_format(arena, "%s%s %s", line ? line : NO_DRAFT_MARK, line ? "," : "",
                           (*each)->subject);
    }
    if (line) {
        add_lines(lines, text_format(arena, "%s\n", line));
    }
}

static void add_name_passages(Writer *w, SideCarDraft *draft, const Type *type, Passage passage) {
    Definition *definition = definition_named(w, type);
    if (definition && type->module == draft->module && definition->visit != w->visits) {
        definition->visit = w->visits;
        passage.first_line = definition->first_line;
        passage.last_line = definition->last_line;
        VEC_PUSH(w->arena, &draft->passages, passage);
        add_name_passages(w, draft, definition->body, passage);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        add_name_passages(w, draft, type->kids[i], passage);
    }
}

static void write_form(Writer *w, Lines *lines, SideCarDraft *draft, const Form *form) {
    Notation n = {w->arena, w->atoms, draft->module, true};
    uint32_t first = add_lines(lines, form->spec ? notate_spec(&n, form->spec)
                                                 : notate_process(&n, form->process));
    VEC_PUSH(w->arena, &draft->passages,
             (Passage){first, lines->count, .proposal = form->proposal});
    VEC_EACH (slot, &form->slots) {
        w->visits++;
        add_name_passages(w, draft, *slot->type, (Passage){0, 0, form->proposal, slot->part, true});
    }
}

static void write_heading(const Writer *w, Lines *lines, const SideCarDraft *draft) {
    Text heading = {.arena = w->arena};
    text_append(&heading, "-module(");
    atom_print(w->atoms, draft->module, &heading);
    text_append(&heading, ").\n");
    add_lines(lines, text_string(&heading));
    lines->needs_gap = true;
}

static void write_page(Writer *w, const Page *page) {
    SideCarDraft *draft = page->draft;
    Notation n = {w->arena, w->atoms, draft->module, true};
    Lines lines = {.text = {.arena = w->arena}};
    memset(&draft->passages, 0, sizeof draft->passages);
    if (w->is_for_show || !draft->existing) {
        write_heading(w, &lines, draft);
    }
    uint32_t heading = lines.count;
    VEC_EACH (each, &page->definitions) {
        Definition *type = *each;
        if (type->is_used) {
            type->first_line = add_lines(
                &lines, notate_definition(&n, type->name->name, type->body, type->is_public));
            type->last_line = lines.count;
        }
    }
    VEC_EACH (form, &page->forms) {
        lines.needs_gap |= form == page->forms.items || (form->spec && !form[-1].spec);
        write_form(w, &lines, draft, form);
    }
    lines.needs_gap = true;
    list_withdrawn(w->arena, &lines, draft);
    draft->text = lines.count > heading || w->is_for_show ? text_string(&lines.text) : "";
}

void side_cars_write(Arena *arena, AtomTable *atoms, const SideCarDrafts *drafts,
                     bool is_for_show) {
    Writer w = {arena, atoms, is_for_show, inbox_types(arena, drafts), intmap_new(arena), 0};
    VEC(Page) pages = {0};
    VEC_EACH (draft, drafts) {
        VEC_PUSH(arena, &pages, page_new(&w, *draft));
    }
    VEC_EACH (page, &pages) {
        VEC_EACH (form, &page->forms) {
            VEC_EACH (slot, &form->slots) {
                mark_used(&w, *slot->type, page->draft->module);
            }
        }
    }
    VEC_EACH (page, &pages) {
        name_repeats(&w, page);
        write_page(&w, page);
    }
}

/* Places */

static const char *skip_lines(const char *text, uint32_t count) {
    for (; count && *text; text++) {
        count -= *text == '\n';
    }
    return text;
}

/* The part that the next character is in, after one at this depth of brackets. */
static uint32_t part_after(const char *at, int depth, uint32_t part, bool is_spec) {
    if (is_spec) {
        bool is_comma = depth == 1 && *at == ',' && part != PART_RESULT;
        bool is_arrow = !depth && at[0] == '-' && at[1] == '>';
        return !depth && *at == ';' ? PART_FIRST_PARAMETER
               : is_arrow           ? PART_RESULT
                                    : part + is_comma;
    }
    if (depth == 1 && *at == ';') {
        return (part | 1) + 1;
    }
    return part | (depth == 1 && at[0] == '-' && at[1] == '>');
}

uint32_t passage_part(const SideCarDraft *draft, const Passage *passage, Position at) {
    if (passage->is_name) {
        return passage->part;
    }
    bool is_spec = passage->proposal->spec != NULL;
    const char *next = skip_lines(draft->text, passage->first_line - 1);
    size_t length =
        (size_t)(skip_lines(next, at.line - passage->first_line) - next) + at.column - 1;
    int depth = 0;
    uint32_t part = !length ? PART_UNSURE : is_spec ? PART_FIRST_PARAMETER : PART_FIRST_ARROW;
    for (; *next && length; next++, length--) {
        depth += (strchr("([{", *next) != NULL) - (strchr(")]}", *next) != NULL);
        part = part_after(next, depth, part, is_spec);
    }
    return part;
}
