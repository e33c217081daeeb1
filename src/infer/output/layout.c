#include "infer/output/layout.h"

#include <string.h>

enum { LINE_WIDTH = 100, FURTHEST_ALIGNMENT = 48, INDENT = 4 };

/* What ends the item before, and what starts the next. A space or a new line goes between. */
static const struct {
    const char *end, *start;
} joints[] = {
    [JOINT_COMMA] = {",", ""},   [JOINT_BAR] = {"", "| "},      [JOINT_PLUS] = {"", "+ "},
    [JOINT_ARROW] = {" ->", ""}, [JOINT_SEMICOLON] = {";", ""}, [JOINT_SPACE] = {"", ""},
};

typedef struct Page {
    Text text;
    uint32_t column;
    uint32_t indent; /* of the line in hand */
} Page;

Layout *layout_new(Arena *arena, const char *open, Joint joint, const char *close) {
    Layout *layout = NEW(arena, Layout);
    *layout = (Layout){open, close, joint, (uint32_t)(strlen(open) + strlen(close)), {0}};
    return layout;
}

Layout *layout_word(Arena *arena, const char *word) {
    return layout_new(arena, word, JOINT_SPACE, "");
}

Layout *layout_add(Arena *arena, Layout *layout, const Layout *item) {
    size_t joint = strlen(joints[layout->joint].end) + 1 + strlen(joints[layout->joint].start);
    layout->width += item->width + (layout->items.count ? (uint32_t)joint : 0);
    VEC_PUSH(arena, &layout->items, item);
    return layout;
}

static void put(Page *page, const char *text) {
    size_t length = strlen(text);
    text_append_bytes(&page->text, text, length);
    page->column += (uint32_t)length;
}

static void start_line(Page *page, uint32_t indent) {
    page->text.length -= page->text.length && page->text.bytes[page->text.length - 1] == ' ';
    text_printf(&page->text, "\n%*s", (int)indent, "");
    page->column = page->indent = indent;
}

static bool fits(const Page *page, uint32_t width) {
    return page->column + width <= LINE_WIDTH;
}

/* `after` is the width of what has to follow on the same line. */
static void put_layout(Page *page, const Layout *layout, uint32_t after) {
    bool is_flat = fits(page, layout->width + after);
    uint32_t hanging = page->indent + INDENT;
    put(page, layout->open);
    bool aligns = layout->joint != JOINT_ARROW && layout->joint != JOINT_SPACE &&
                  (page->column <= FURTHEST_ALIGNMENT || page->column <= hanging);
    uint32_t indent = aligns ? page->column : hanging;
    bool was_broken = false;
    for (uint32_t i = 0; i < layout->items.count; i++) {
        const Layout *item = layout->items.items[i];
        const char *start = i ? joints[layout->joint].start : "";
        uint32_t next = i + 1 < layout->items.count ? (uint32_t)strlen(joints[layout->joint].end)
                                                    : (uint32_t)strlen(layout->close) + after;
        put(page, i ? joints[layout->joint].end : "");
        bool is_crowded = !is_flat && !fits(page, 1 + (uint32_t)strlen(start) + item->width + next);
        bool starts_far_right = !aligns && *layout->open && page->column > FURTHEST_ALIGNMENT;
        if (i ? is_crowded || was_broken || layout->joint == JOINT_SEMICOLON
              : is_crowded && starts_far_right) {
            start_line(page, indent);
        } else {
            put(page, i ? " " : "");
        }
        put(page, start);
        was_broken = !fits(page, item->width + next);
        put_layout(page, item, next);
    }
    put(page, layout->close);
}

const char *layout_lines(Arena *arena, const Layout *layout) {
    Page page = {.text = {.arena = arena}};
    put_layout(&page, layout, 0);
    put(&page, "\n");
    return text_string(&page.text);
}
