/* From changes to splices, and to the words of a finding's help. */
#include "base/utf8.h"
#include "fix/proposing.h"

#include <string.h>

enum { LONGEST_QUOTATION = 40 };

/* The text on one line, with its start left out if it is long. */
static const char *quote(Proposer *p, Span span) {
    static const char blanks[] = " \t\r\n";
    Text text = {.arena = p->arena};
    for (const char *at = span_text(p->arena, span); *(at += strspn(at, blanks));) {
        size_t length = strcspn(at, blanks);
        text_printf(&text, "%s%.*s", text.length ? " " : "", (int)length, at);
        at += length;
    }
    if (text.length <= LONGEST_QUOTATION) {
        return text_string(&text);
    }
    const char *tail = text_string(&text) + text.length - LONGEST_QUOTATION / 2;
    while (utf8_is_continuation((uint8_t)*tail)) {
        tail++;
    }
    return text_format(p->arena, "...%s", tail);
}

static Rendered replace(Proposer *p, const Holder *holder, Span span, const char *text) {
    if (!text) {
        return (Rendered){0};
    }
    Span whole = {source_of_text(p->arena, "", text), 0, (uint32_t)strlen(text)};
    const char *shown = strchr(text, '\n') ? quote(p, whole) : text;
    return (Rendered){{span, text, holder->span},
                      .words =
                          text_format(p->arena, "replace `%s` with `%s`", quote(p, span), shown)};
}

/* Alternatives */

/* The first of the new alternatives takes the place of the old, and the others follow it. */
static Rendered supersede(Proposer *p, Addition addition, Span obsolete, const char *shown) {
    const char *first = *addition.items++;
    addition.count--;
    addition.span = obsolete;
    Layout layout = addition.count ? layout_addition(p, &addition) : (Layout){.items.text = ""};
    Rendered rendered = replace(p, addition.holder, obsolete, shown);
    rendered.splice.text = text_format(p->arena, "%s%s", first, layout.items.text);
    rendered.room = layout.room;
    return rendered;
}

static Rendered render_alternatives(Proposer *p, const Change *change, const Changes *all) {
    const Site *site = &change->site;
    const Signature *signature = site->holder->signature;
    Spelling spelling = spell_alternatives(p, site->holder, change->value);
    if (change->macro && spelling.alternatives.count == 1) {
        spelling.alternatives.items[0] = change->macro;
    }
    Addition addition = {site->holder,
                         site->span,
                         layout_bar(p, site),
                         spelling.alternatives.items,
                         spelling.alternatives.count,
                         signature && signature->result == site->type};
    if (!addition.count || !addition.items) {
        return (Rendered){0};
    }
    Text joined = {.arena = p->arena};
    VEC_EACH (each, &spelling.alternatives) {
        if (joined.length) {
            text_printf(&joined, " %c ", addition.separator);
        }
        text_append(&joined, *each);
    }
    Span obsolete = find_obsolete(p, change, all);
    if (obsolete.source) {
        return supersede(p, addition, obsolete, text_string(&joined));
    }
    Layout layout = layout_addition(p, &addition);
    const char *words =
        text_format(p->arena, "add `%s` beside `%s`", text_string(&joined), quote(p, layout.last));
    return (Rendered){layout.items, words, layout.room};
}

/* Maps */

static Rendered render_optional(Proposer *p, const Site *entry) {
    int depth = 0;
    VEC_EACH (token, tokens_of(p, entry->holder->span)) {
        bool is_inside = token->start >= entry->span.start && token->end <= entry->span.end;
        depth += is_inside ? token_nesting(token) : 0;
        if (is_inside && !depth && token->kind == TOKEN_EXACT) {
            Span key = {entry->span.source, entry->span.start, token->start};
            return (Rendered){
                {{key.source, token->start, token->end}, "=>", entry->holder->span},
                .words = text_format(p->arena, "make the key `%s` optional", quote(p, key))};
        }
    }
    return (Rendered){0};
}

static Rendered render_entry(Proposer *p, const Change *change) {
    const Site *site = &change->site;
    const char *key = spell_part(p, site->holder, change->key);
    const char *value = spell_part(p, site->holder, change->value);
    Span entries = site->type->kids[0]->span;
    entries.end = site->type->kids[site->type->count - 1]->span.end;
    if (!key || !value || !span_holds(site->span, entries)) {
        return (Rendered){0};
    }
    const char *entry = text_format(p->arena, "%s => %s", key, value);
    Layout layout = layout_addition(p, &(Addition){site->holder, entries, ',', &entry, 1, false});
    return (Rendered){layout.items, .words = text_format(p->arena, "add the key `%s`", entry)};
}

Rendered render(Proposer *p, const Change *change, const Changes *all) {
    const Site *site = &change->site;
    switch (change->kind) {
    case CHANGE_BROADEN:
        return replace(p, site->holder, site->span, broaden(p, site, change->value));
    case CHANGE_RETYPE:
        return replace(p, site->holder, site->span, retype_text(p, site, change->value));
    case CHANGE_OPTIONAL:
        return render_optional(p, site);
    case CHANGE_ADD:
        return render_alternatives(p, change, all);
    default:
        return render_entry(p, change);
    }
}
