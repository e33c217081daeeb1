#include "base/finding.h"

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

const char *finding_code_name(FindingCode code) {
    static const char *const names[] = {
#define X(id, name) name,
        FINDING_CODES(X)
#undef X
    };
    return names[code];
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}
