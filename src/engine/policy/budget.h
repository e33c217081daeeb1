/* Every budget of the engine and every threshold for folding findings, with its reason.
 *
 * Budgets count steps, never time, so the output is the same on every machine. A step is one
 * expression evaluated, or one set operation whose answer was not in the memo. */
#ifndef SOFTCHECK_ENGINE_POLICY_BUDGET_H
#define SOFTCHECK_ENGINE_POLICY_BUDGET_H

/* Past these, the analysis goes on with less detail, and its results are approximate. */
enum {
    /* A function may always have this many contexts, since most helpers have few callers. */
    FEWEST_CONTEXTS = 2,
    /* It gets more until it has cost this much. Then calls share contexts by the outlines of their
     * arguments, and at twice as much they share one in which nothing is known. */
    FUNCTION_STEPS = 200,
    FUNCTION_STEPS_PER_NODE = 2,
    /* One entry into a recursion may cost this much before its values are cut to two levels. */
    GROUP_STEPS = 400,
    GROUP_STEPS_PER_NODE = 2,
    /* Inside it, a function has this many contexts for arguments that look different, which keeps
     * the states of a small state machine apart. A small module gets twice as many. */
    GROUP_CONTEXTS = 2,
    /* A context that has run this often is unlikely to settle in full detail. */
    DETAILED_RUNS = 4,
    /* After this many runs, a context no longer narrows its callers' arguments. That narrowing can
     * shrink as well as grow, so it might never settle. */
    NARROWING_RUNS = 8,
    /* One such narrowing may cost this much. A record that goes through a long row of calls would
     * otherwise be split further by each. */
    NARROWING_STEPS = 20000,
    /* A small module can afford more. The allowances above are multiplied by
     * 1 + SMALL_MODULE_BONUS / (nodes + SMALL_MODULE_NODES), and by the level's factor. */
    SMALL_MODULE_BONUS = 8000,
    SMALL_MODULE_NODES = 500,

    /* A call that is followed into other code may enter new functions there until it has cost this
     * much. Most failures lie a few calls down, and the rest of a project is not worth the time. */
    FOLLOWED_STEPS = 1500,
    /* At this cost it is cut short, and nothing is known of its result. */
    MOST_FOLLOWED_STEPS = 60000,
    /* A larger function or recursion, in nodes, is a table or a parser, and is not followed. */
    LARGEST_FOLLOWED = 3000,
    /* A callee's results are kept apart, each with its arguments, in this many groups. */
    MOST_EXITS = 8,

    /* A fun that is passed to a spec, as in a fold, is applied until the spec's variables settle:
     * this often in full detail, and at most this often in all. */
    DETAILED_APPLICATIONS = 5,
    MOST_APPLICATIONS = 24,
    /* A server's callbacks are run again this often for its state to settle. */
    MOST_STATE_ROUNDS = 30,
    /* Ranges are widened to this many of a function's constants; each can cost a round. */
    MOST_THRESHOLDS = 16,

    /* These alternatives are followed one by one, at a cost that grows with their number. */
    MOST_TARGETS = 24,       /* of a call by computed name */
    MOST_ARGUMENT_LISTS = 8, /* given to apply/3 */
    MOST_PASSED_FUNS = 64,   /* in the arguments of one call */
    MOST_ALTERNATIVES = 16,  /* of a union whose parts are the operands of one expression */
    MOST_MERGES = 64,        /* pairs of shapes in maps:merge/2 */
    MOST_NARROWINGS = 16,    /* clauses whose narrowings of one value are joined again */
    MOST_RELATIONS = 64,     /* the latest, which are all that a state consults */
    /* Past this many clauses a `case` is a table: trying each clause on all that the others leave
     * would cost the square of their number. */
    TABLE_CLAUSES = 24,
    /* Past this depth of calls a callee waits on the worklist, which bounds the C stack. */
    DEEPEST_CALLS = 150,
};

/* Past these, a function is `incomplete`. They are far above what real code needs, and are there
 * so that no input can hang a check. */
enum { MOST_RUNS = 400, STEPS_PER_ROOT = 2000000, ROOT_STEPS_PER_NODE = 400 };

/* These bound the work of judging. */
enum {
    MOST_RECOVERIES = 50, /* failures in a row that the analysis goes on past */
    MOST_REPLAYS = 24,    /* contexts that are run again to see what a dead clause was given */
    MOST_COMPARED_CLAUSES = 32, /* in a search for one that shadows another, which is quadratic */
    MOST_TRAIL_STEPS = 2000,    /* nodes that the search for a witness's origin may try */
};

/* What `likely` lets a witness rest on. Each undecided branch on its way is one more thing that the
 * programmer may know cannot happen. These were set by reading the findings in released projects.
 */
enum {
    /* Branches that lead to a value's being built. A `case` claims to list all that may come, so it
     * is held to more than an operation is. */
    MOST_CHOICES_FOR_CASE = 3,
    MOST_CHOICES = 1,
    /* Code forgets one outcome or two. Where more are wrong, it knows which it has asked for. */
    MOST_COMPANIONS = 1,
};

/* How many findings must share something before they are folded into one. The weaker the sign of a
 * common cause, the more it takes. Errors take more than warnings, since each is a fault. */
enum {
    FOLD_BUILT_ELSEWHERE = 2, /* one value that another function builds is surely one cause */
    FOLD_SAME_ORIGIN = 3,
    FOLD_SAME_FUNCTION = 3,
    FOLD_SAME_VALUE = 4, /* `undefined` in two places may well be two faults */
    FOLD_SAME_VALUE_ERRORS = 5,
    FOLD_SAME_DECLARATION = 4,
    /* This many in a module are easily read, so each specified function keeps its own. */
    FEW_FINDINGS = 5,
};

#endif
