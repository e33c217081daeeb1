#include "engine/explain/processes.h"

#include "engine/process/process.h"

/* In a headline, $v is the offending value, $k the demand's key, $c its callee, $f the function in
 * hand, and $i "is" or "may be". */
typedef struct Words {
    const char *headline, *note, *help;
} Words;

static const Words words[TOPIC_COUNT] = {
    [TOPIC_ROW] = {.headline = "the row for the table $k $i $v, which +ets does not allow",
                   "the declared row"},
    [TOPIC_ROW_KEY] = {.headline = "the key $i $v, which no row of the table $k has", "the table"},
    [TOPIC_ROW_ELEMENT] = {.headline =
                               "the new element $i $v, which +ets does not allow there in $k",
                           "the declared row"},

    [TOPIC_FIRST_STATE] =
        {.headline = "init/1 makes the state $v from this argument, which +state does not allow",
         "the declared state"},
    [TOPIC_AWAITED] = {.headline =
                           "the answer $i $v, which the spec of $c does not allow it to return",
                       "the declared result"},
    [TOPIC_CHILD_RESULT] =
        {.headline = "this child's start returns $v, which a supervisor does not accept"},

    [TOPIC_NO_CALLBACK] = {.headline = "the server has no $c to take $v"},
    [TOPIC_HANDED_ON] = {.headline = "$c hands $v on to clauses that do not take it",
                         "the first of them"},
    [TOPIC_REFUSED] = {.headline = "no clause of $c takes $v", "its first clause"},
    [TOPIC_PASSED_OVER] = {.headline = "$c takes $v only in its clause for what is unexpected",
                           "its first clause"},
    [TOPIC_EVENT_REFUSED] = {.headline = "no clause of $c takes the $k event $v",
                             "its first clause"},
    [TOPIC_EVENT_PASSED_OVER] = {.headline =
                                     "$c takes the $k event $v only in its clause for what is "
                                     "unexpected",
                                 "its first clause"},
    [TOPIC_EVENT_UNTAKEN] = {.headline = "no state has a clause for the $k event $v"},
    [TOPIC_NEVER_RECEIVED] =
        {.headline =
             "no `receive` in this module takes $v, unlike the other messages that it sends there",
         "this clause may be meant for it"},
    [TOPIC_DOWN_UNTAKEN] = {.headline =
                                "this monitor will send $v, and no `receive` under $c takes it",
                            "the loop"},
    [TOPIC_NO_REPLY] =
        {.headline = "$c neither replies nor keeps the caller's From, so the call never returns"},
    [TOPIC_STOPS_UNANSWERED] = {.headline = "$c stops without a reply, so the caller exits",
                                .help = "return the reply along with the stop"},
    [TOPIC_STRAY_STATE] = {.headline =
                               "$f returns the state $v, which the callbacks' patterns do not take",
                           "one of those patterns"},
    [TOPIC_FAILING_STATE] = {.headline = "$f returns a state with $v, on which $c then fails",
                             "it fails here"},
    [TOPIC_UNKNOWN_STATE] = {.headline = "$f returns the state $v, for which $c has no clause"},
    [TOPIC_ACTIONS_AS_DATA] =
        {.headline = "$f returns $v as its data, so it is not carried out as an action",
         .help = "put the data before it, or use keep_state_and_data"},
    [TOPIC_TIMEOUT_OUTLIVES] =
        {.headline = "the timeout $k is still running in the state $v, which has no clause for it",
         "it is started here",
         "cancel it, or make it a state timeout"},
    [TOPIC_ENTER_MOVES] =
        {.headline = "$f goes to the state $v from an `enter` call, which gen_statem forbids"},
    [TOPIC_IMPLIED_MESSAGE] = {.headline = "the server will be sent $v, and has no clause for it",
                               "because of this"},
    [TOPIC_NO_ENTER] =
        {.headline = "the state $k has no clause for `enter`, which callback_mode/0 asks for"},
    [TOPIC_STATE_REFUSES] = {.headline = "$v is declared, but the state $k has no clause for it",
                             "the declaration"},
    [TOPIC_NO_HELPER] = {.headline =
                             "+call describes $f, which does not send its last argument and return "
                             "what it then receives"},
    [TOPIC_PATTERN] = {.headline = "the pattern $v can match no row of the table $k", "the table"},
    [TOPIC_ABSENT_KEY] = {.headline = "no row that is put in the table $k has a key like $v",
                          "the table"},
    [TOPIC_ROW_POSITION] =
        {.headline = "the position $v is the key, or lies outside the rows, of the table $k",
         "the table"},
    [TOPIC_COUNTER] = {.headline = "the counter in the table $k is $v, where an integer is needed",
                       "the table"},
    [TOPIC_TAG_AS_KEY] =
        {.headline = "every row of the table $k has the key $v, which is its record's name",
         "the table is made here",
         "give ets:new/2 the option {keypos, Position}"},
    [TOPIC_NEVER_PUT] = {.headline = "nothing in this module gives the key $v its first value"},
    [TOPIC_REQUIRED_ERASED] = {.headline = "this erases $v, which +dict says is always set",
                               "the declaration"},
};

static const char *fill(Reporter *r, const Verdict *verdict, char blank, const char *value) {
    switch (blank) {
    case 'k':
        return show_briefly(r, verdict->seen.demand.key);
    case 'c':
        return show_name(r, verdict->seen.demand.callee);
    case 'f':
        return show_function(r, verdict->function);
    case 'i':
        return verdict->is_certain ? "is" : "may be";
    default:
        return value;
    }
}

const char *word_topic(Reporter *r, const Verdict *verdict, const char *value, const char **note) {
    const Words *topic = &words[verdict->seen.demand.topic];
    Text text = {.arena = r->e->arena};
    for (const char *at = topic->headline; *at; at++) {
        if (*at == '$') {
            text_append(&text, fill(r, verdict, *++at, value));
        } else {
            text_append_bytes(&text, at, 1);
        }
    }
    *note = topic->note;
    return text_string(&text);
}

void word_lapse(Reporter *r, const Verdict *verdict) {
    const Demand *demand = &verdict->seen.demand;
    const char *note = NULL;
    const char *value = show_briefly(r, verdict->seen.value);
    Finding *finding = report(r, verdict, word_topic(r, verdict, value, &note));
    finding->help = words[demand->topic].help;
    VEC_LAST(&r->reported).function = NULL; /* each has a cause of its own, and is not folded */
    if (note && demand->declaration.source) {
        finding_add_note(r->findings, finding, demand->declaration, "%s", note);
    }
    if (demand->expected) {
        suggest_spelling(r, finding, verdict->seen.value, demand->expected);
    }
}

void word_unhandled(Reporter *r, const Verdict *verdict) {
    const CoreFunction *callback = NULL;
    const char *takers = "`receive` under this declaration";
    if (process_server_takes(r->e, verdict->declaration, &callback)) {
        takers = callback ? text_format(r->e->arena, "clause of %s", show_function(r, callback))
                          : "clause of any callback";
    } else if (verdict->declaration->aspect == ASPECT_CALL) {
        takers = "`receive` in this module";
    }
    choose_syntax(r, NULL, verdict->declaration->span);
    report(r, verdict,
           text_format(r->e->arena, "%s is declared, but no %s takes it",
                       show_value(r, verdict->seen.value), takers));
}
