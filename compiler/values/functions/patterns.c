/* XPath's regular expressions, run by PCRE2. Where the two read a pattern differently, it is rewritten or
 * refused. */
#include "compiler/values/functions/operand.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <string.h>

typedef struct {
    pcre2_code *code;
    pcre2_match_data *match;
} compiled;

static void release(void *handle) {
    compiled *pattern = handle;
    pcre2_match_data_free(pattern->match);
    pcre2_code_free(pattern->code);
}

static _Noreturn void reject(const call *call, const char *reason) {
    cannot_compute(call->calculator, arena_format(call->scratch, "in the pattern \"%.200s\", %s",
                                                  call->inputs[1].text, reason));
}

/* What an escape stands for between square brackets; NULL if PCRE2 agrees with XPath on it. */
static const char *escaped_class(const call *call, char letter) {
    static const char *const classes[][2] = {
        {"s", " \\t\\n\\r"},
        {"S", "\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F!-\\x{10FFFF}"},
        {"w", "\\p{L}\\p{M}\\p{N}\\p{S}"},
        {"W", "\\p{P}\\p{Z}\\p{C}"},
    };
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (classes[i][0][0] == letter)
            return classes[i][1];
    if (strchr("iIcC", letter))
        reject(call, "\\i and \\c are not supported");
    return NULL;
}

static const char *for_pcre(const call *call, const char *at, bool without_space) {
    text out = {.arena = call->scratch};
    for (bool in_class = false; *at; at++) {
        if (*at == '\\' && at[1]) {
            const char *members = escaped_class(call, *++at);
            if (members)
                text_format(&out, in_class ? "%s" : "[%s]", members);
            else
                text_add_bytes(&out, at - 1, 2);
            continue;
        }
        if (in_class && *at == '[')
            reject(call, "one class inside another is not supported");
        in_class = *at == '[' || (in_class && *at != ']');
        if (in_class || !without_space || !strchr(" \t\r\n", *at))
            text_add_char(&out, *at);
    }
    return text_string(&out);
}

static void compile(const call *call, const char *flags, compiled *into) {
    if (flags[strspn(flags, "smix")])
        reject(call, "the flags can only be s, m, i and x");
    uint32_t options = PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_DOLLAR_ENDONLY |
                       (strchr(flags, 's') ? PCRE2_DOTALL : 0) | (strchr(flags, 'm') ? PCRE2_MULTILINE : 0) |
                       (strchr(flags, 'i') ? PCRE2_CASELESS : 0);
    int error;
    PCRE2_SIZE offset;
    into->code = pcre2_compile((PCRE2_SPTR)for_pcre(call, call->inputs[1].text, strchr(flags, 'x')),
                               PCRE2_ZERO_TERMINATED, options, &error, &offset, NULL);
    if (!into->code) {
        PCRE2_UCHAR message[QUOTE_SIZE];
        pcre2_get_error_message(error, message, sizeof message);
        reject(call, (const char *)message);
    }
    into->match = pcre2_match_data_create_from_pattern(into->code, NULL);
    if (!into->match)
        fail(arena_context(call->scratch), STATUS_LIMIT, NOWHERE, "out of memory");
}

/* The second input, with the flags at index `flags` if there are so many. NULL unless all are strings. */
static const compiled *pattern_of(const call *call, uint32_t flags) {
    calculator *calculator = call->calculator;
    for (uint32_t i = 0; i < call->count; i++)
        if (call->inputs[i].sort != OPERAND_STRING)
            return NULL;
    uint64_t key = pair_key(call->inputs[1].literal, flags < call->count ? call->inputs[flags].literal : 0);
    if (!map_get(&calculator->pattern_index, key)) {
        compiled *made = NEW(calculator->arena, compiled);
        arena_defer(calculator->arena, release, made);
        compile(call, flags < call->count ? call->inputs[flags].text : "", made);
        vec_push(calculator->arena, &calculator->patterns, made);
        map_put(calculator->arena, &calculator->pattern_index, key, calculator->patterns.count);
    }
    return calculator->patterns.items[map_get(&calculator->pattern_index, key) - 1];
}

/* The start and end of the first match at or after `from`, and then of each group; or NULL. */
static const PCRE2_SIZE *find(const call *call, const compiled *pattern, const char *subject, size_t length,
                              size_t from) {
    check_limits(arena_context(call->scratch));
    int outcome = pcre2_match(pattern->code, (PCRE2_SPTR)subject, length, from, from ? PCRE2_NO_UTF_CHECK : 0,
                              pattern->match, NULL);
    if (outcome < 0 && outcome != PCRE2_ERROR_NOMATCH)
        reject(call, "matching takes too many steps");
    return outcome < 0 ? NULL : pcre2_get_ovector_pointer(pattern->match);
}

operand pattern_matches(const call *call) {
    const compiled *pattern = pattern_of(call, 2);
    const char *subject = call->inputs[0].text;
    return boolean_operand(pattern && find(call, pattern, subject, strlen(subject), 0));
}

/* The next match in the first input, which must not be empty. */
static const PCRE2_SIZE *find_separator(const call *call, const compiled *pattern, size_t length,
                                        size_t from) {
    const PCRE2_SIZE *match = find(call, pattern, call->inputs[0].text, length, from);
    if (match && match[1] <= match[0])
        reject(call, "the empty string matches");
    return match;
}

static void add_replacement(text *out, const call *call, const PCRE2_SIZE *match, size_t groups) {
    for (const char *at = call->inputs[2].text; *at; at++) {
        if (*at != '$' || at[1] < '0' || at[1] > '9') {
            at += *at == '\\' && at[1];
            text_add_char(out, *at);
            continue;
        }
        size_t group = (size_t)(*++at - '0');
        while (at[1] >= '0' && at[1] <= '9' && 10 * group + (size_t)(at[1] - '0') < groups)
            group = 10 * group + (size_t)(*++at - '0');
        if (group < groups && match[2 * group] != PCRE2_UNSET)
            text_add_bytes(out, call->inputs[0].text + match[2 * group],
                           match[2 * group + 1] - match[2 * group]);
    }
}

operand pattern_replace(const call *call) {
    const compiled *pattern = pattern_of(call, 3);
    if (!pattern)
        return NO_OPERAND;
    const char *subject = call->inputs[0].text;
    size_t length = strlen(subject);
    size_t done = 0;
    text out = {.arena = call->scratch};
    for (const PCRE2_SIZE *match; (match = find_separator(call, pattern, length, done)); done = match[1]) {
        text_add_bytes(&out, subject + done, match[0] - done);
        add_replacement(&out, call, match, pcre2_get_ovector_count(pattern->match));
    }
    text_add(&out, subject + done);
    return string_operand(text_string(&out));
}

operands pattern_tokenize(const call *call) {
    const compiled *pattern = pattern_of(call, 2);
    const char *subject = call->inputs[0].text;
    size_t length = strlen(subject);
    size_t done = 0;
    operands tokens = {0};
    if (!pattern || !length)
        return tokens;
    for (const PCRE2_SIZE *match; (match = find_separator(call, pattern, length, done)); done = match[1])
        vec_push(call->scratch, &tokens,
                 string_operand(arena_string(call->scratch, subject + done, match[0] - done)));
    vec_push(call->scratch, &tokens, string_operand(subject + done));
    return tokens;
}
