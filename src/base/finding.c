#include "base/finding.h"

#include "base/spelling.h"

#include <string.h>

Effect code_usual_effect(FindingCode code) {
    static const Effect effects[] = {
#define X(id, name, effect) EFFECT_##effect,
        FINDING_CODES(X)
#undef X
    };
    return effects[code];
}

Finding *finding_add(Findings *findings, FindingCode code, Severity severity, Span span,
                     const char *format, ...) {
    Text message = {.arena = findings->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);

    Finding *finding = NEW(findings->arena, Finding);
    finding->code = code;
    finding->severity = severity;
    finding->effect = severity == SEVERITY_NOTE ? EFFECT_NONE : code_usual_effect(code);
    finding->span = span;
    finding->message = text_string(&message);
    finding->blocks_check = code == CODE_SYNTAX && severity == SEVERITY_ERROR;
    VEC_PUSH(findings->arena, &findings->list, finding);
    return finding;
}

void finding_add_note(Findings *findings, Finding *finding, Span span, const char *format, ...) {
    Text message = {.arena = findings->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    VEC_PUSH(findings->arena, &finding->notes, (FindingNote){span, text_string(&message)});
}

void finding_add_unreadable(Findings *findings, const char *path, const char *problem) {
    Span start = {source_of_text(findings->arena, path, ""), 0, 0};
    finding_add(findings, CODE_SYNTAX, SEVERITY_ERROR, start, "cannot read this file: %s", problem);
}

const char *finding_code_name(FindingCode code) {
    static const char *const names[] = {
#define X(id, name, effect) name,
        FINDING_CODES(X)
#undef X
    };
    return names[code];
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

const char *effect_name(Effect effect) {
    static const char *const names[] = {NULL, "crash", "spec", "dead"};
    return names[effect];
}

const char *effect_headline(Arena *arena, const char *message, Effect effect) {
    return effect ? text_format(arena, "%s (%s)", message, effect_name(effect)) : message;
}

bool finding_code_from_name(const char *name, FindingCode *code) {
    for (FindingCode each = 0; each < CODE_COUNT; each++) {
        if (strcmp(name, finding_code_name(each)) == 0) {
            *code = each;
            return true;
        }
    }
    return false;
}

bool level_from_name(const char *name, Level *level) {
    static const char *const names[] = {"definite", "likely", "possible", "strict"};
    for (Level each = LEVEL_DEFINITE; each <= LEVEL_STRICT; each++) {
        if (strcmp(name, names[each]) == 0) {
            *level = each;
            return true;
        }
    }
    return false;
}

const char *finding_code_hint(Arena *arena, const char *name) {
    Speller speller = {.word = name};
    for (FindingCode code = 0; code < CODE_COUNT; code++) {
        speller_offer(&speller, finding_code_name(code));
    }
    return speller_hint(&speller, arena);
}
