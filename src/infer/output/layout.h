/* Text that can be broken into lines: a tree of words and of sequences between brackets.
 *
 * A sequence stays on one line if it fits. Otherwise its items fill lines that start under the
 * first of them, or, if that is too far to the right, a little further in than the line before. */
#ifndef SOFTCHECK_INFER_OUTPUT_LAYOUT_H
#define SOFTCHECK_INFER_OUTPUT_LAYOUT_H

#include "base/text.h"
#include "base/vec.h"

typedef enum Joint {
    JOINT_COMMA,     /* a, b */
    JOINT_BAR,       /* a | b; a new line starts with the bar */
    JOINT_PLUS,      /* a + b; likewise */
    JOINT_ARROW,     /* a -> b; a new line is indented, not aligned */
    JOINT_SEMICOLON, /* a; b, with each on a line of its own */
    JOINT_SPACE,
} Joint;

typedef struct Layout Layout;
struct Layout {
    const char *open, *close;
    Joint joint;
    uint32_t width; /* on one line */
    VEC(const Layout *) items;
};

Layout *layout_new(Arena *arena, const char *open, Joint joint, const char *close);
Layout *layout_word(Arena *arena, const char *word);
/* The item must be complete. Returns `layout`. */
Layout *layout_add(Arena *arena, Layout *layout, const Layout *item);

/* The lines, each ended by a newline. */
const char *layout_lines(Arena *arena, const Layout *layout);

#endif
