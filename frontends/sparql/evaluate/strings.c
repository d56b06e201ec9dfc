/* The functions on strings. The calculator knows only their characters, so the rules on languages are here.
 */
#include "frontends/formats/text/slice.h"
#include "frontends/sparql/evaluate/evaluator.h"

#include <nettle/nettle-meta.h>
#include <string.h>
#include <strings.h>

static expr_id hashed(sparql_evaluator *run, sparql_operator op, const char *subject) {
    const struct nettle_hash *const hashes[] = {&nettle_md5, &nettle_sha1, &nettle_sha256, &nettle_sha384,
                                                &nettle_sha512};
    const struct nettle_hash *hash = hashes[op - OP_MD5];
    arena *scratch = run->calculator->scratch;
    void *state = arena_alloc(scratch, 1, hash->context_size);
    uint8_t *digest = NEW_ARRAY(scratch, uint8_t, hash->digest_size);
    hash->init(state);
    hash->update(state, strlen(subject), (const uint8_t *)subject);
    hash->digest(state, hash->digest_size, digest);
    text out = {.arena = scratch};
    for (unsigned i = 0; i < hash->digest_size; i++)
        text_format(&out, "%02x", digest[i]);
    return string_term(run, text_string(&out), 0);
}

static expr_id percent_encoded(sparql_evaluator *run, const char *subject) {
    text out = {.arena = run->calculator->scratch};
    for (; *subject; subject++) {
        if (is_ascii_letter(*subject) || is_ascii_digit(*subject) || strchr("-._~", *subject))
            text_add_char(&out, *subject);
        else
            text_format(&out, "%%%02X", (unsigned char)*subject);
    }
    return string_term(run, text_string(&out), 0);
}

/* The basic filtering of RFC 4647. */
static bool language_matches(const char *tag, const char *range) {
    size_t length = strlen(range);
    return *tag && (!strcmp(range, "*") ||
                    (!strncasecmp(tag, range, length) && (!tag[length] || tag[length] == '-')));
}

static expr_id common_language(const sparql_evaluator *run, id_span terms) {
    vec_each (term, terms)
        if (language_of(run, *term) != language_of(run, terms.items[0]))
            return 0;
    return terms.count ? language_of(run, terms.items[0]) : 0;
}

/* Each argument after the first is a number for SUBSTR, and else a string that has no other language. */
static bool read_inputs(sparql_evaluator *run, sparql_operator op, id_span terms, operand *inputs) {
    for (uint32_t i = 0; i < terms.count; i++) {
        expr_id term = terms.items[i];
        if (i && op == OP_SUBSTR) {
            inputs[i] = operand_for(run, term);
            continue;
        }
        expr_id language = language_of(run, term);
        if (!term_is_string(run, term) ||
            (op != OP_CONCAT && language && language != language_of(run, terms.items[0])))
            return false;
        inputs[i] = (operand){OPERAND_STRING, term, .text = term_text_of(run, term)};
    }
    return true;
}

static operand computed(call *job, sparql_operator op) {
    static const struct {
        operand (*function)(const call *);
        char variant;
    } functions[] = {
        [OP_STRLEN] = {string_length, 0},     [OP_SUBSTR] = {substring, 0},
        [OP_UCASE] = {change_case, 'u'},      [OP_LCASE] = {change_case, 'l'},
        [OP_STRSTARTS] = {test_strings, 's'}, [OP_STRENDS] = {test_strings, 'e'},
        [OP_CONTAINS] = {test_strings, 'c'},  [OP_STRBEFORE] = {split_string, 'b'},
        [OP_STRAFTER] = {split_string, 'a'},  [OP_CONCAT] = {concatenate, 0},
        [OP_REGEX] = {pattern_matches, 0},    [OP_REPLACE] = {pattern_replace, 0},
    };
    job->variant = (unsigned char)functions[op].variant;
    return functions[op].function ? functions[op].function(job) : (operand){0};
}

expr_id string_function(sparql_evaluator *run, sparql_operator op, id_span terms) {
    arena *scratch = run->calculator->scratch;
    operand *inputs = NEW_ARRAY(scratch, operand, (size_t)terms.count + 1);
    if (!read_inputs(run, op, terms, inputs))
        return 0;
    expr_id language = op == OP_CONCAT ? common_language(run, terms) : language_of(run, terms.items[0]);
    if (op >= OP_MD5)
        return language ? 0 : hashed(run, op, inputs[0].text);
    if (op == OP_ENCODE_FOR_URI)
        return percent_encoded(run, inputs[0].text);
    if (op == OP_LANGMATCHES)
        return run->truths[language_matches(inputs[0].text, inputs[1].text)];
    if ((op == OP_STRBEFORE || op == OP_STRAFTER) && !strstr(inputs[0].text, inputs[1].text))
        language = 0;
    operand result = computed(&(call){run->calculator, scratch, 0, inputs, terms.count}, op);
    if (result.sort == OPERAND_STRING)
        return string_term(run, result.text, language);
    return result.sort ? operand_literal(run->calculator, &result) : 0;
}
