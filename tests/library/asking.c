#include "tests/library/asking.h"

#include "frontends/formats/language/print.h"

#include <stdlib.h>
#include <string.h>

enum { GUESTS = 21 };

void assert_has_at(const char *string, const char *part, const char *file, int line) {
    if (string && strstr(string, part))
        return;
    print_error("no `%s` in `%s`\n", part, string ? string : "NULL");
    _fail(file, line);
}

dlc_session *session_with(const char *document, const dlc_options *options) {
    dlc_session *session = dlc_new(options);
    assert_non_null(session);
    dlc_load(session, "test.yaml", document, strlen(document));
    assert_string_equal(dlc_error(session)->text, "");
    return session;
}

dlc_session *session_of_sample(const sample *whole, id_span axioms, arena *arena) {
    text out = {.arena = arena};
    ids written = {0}, roles = sample_parts(whole->kb, SPAN(whole->axioms), EXPR_ROLE, arena);
    ids_append(arena, &written, axioms);
    vec_each (role, roles) /* or else `r DisjointWith s`, when added, is about classes */
        vec_push(arena, &written, EXPR(&whole->kb->exprs, AXIOM_DECLARATION, *role));
    sample_write_axioms(&out, whole, SPAN(written));
    return session_with(text_string(&out), NULL);
}

const char *phrase_of(const sample *sample, expr_id id, arena *arena) {
    return expr_string(arena, document_new(sample->kb, NULL), id);
}

dlc_query query_for(const sample *sample, expr_id question, arena *arena) {
    return (dlc_query){.task = sample_is_axiom(sample->kb, question) ? DLC_ENTAILS : DLC_SATISFIABLE,
                       .subject = phrase_of(sample, question, arena),
                       .timeout = 5};
}

sample_answer ask_for_witness(dlc_session *session, dlc_query query) {
    dlc_status status = dlc_ask(session, &query);
    if (status == DLC_REFUSED || status == DLC_UNKNOWN)
        return NO_ANSWER;
    assert_string_equal(dlc_error(session)->text, "");
    return dlc_yes(session) != (query.task == DLC_ENTAILS) ? WITNESS : NO_WITNESS;
}

void for_samples(uint32_t count, void (*test)(const sample *, arena *, void *), void *state) {
    const char *wanted = getenv("SAMPLES");
    context context = {0};
    for (uint64_t seed = 0, end = wanted ? strtoull(wanted, NULL, 10) : count; seed < end; seed++) {
        arena *arena = arena_new(&context);
        sample drawn = random_sample(arena, &sample_profiles[seed % PROFILE_COUNT], seed);
        test(&drawn, arena, state);
        arena_free(arena);
    }
}

static const char *pair(arena *arena, int one, int other) {
    return arena_format(arena, "P%d_%d", one < other ? one : other, one < other ? other : one);
}

const char *odd_couples(arena *arena) {
    text out = {.arena = arena};
    text_add(&out, "tbox:\n");
    for (int guest = 0; guest < GUESTS; guest++) {
        text_add(&out, "  - Hard SubClassOf Nothing");
        for (int one = 0; one < GUESTS; one++)
            if (one != guest)
                text_format(&out, " or %s", pair(arena, guest, one));
        text_add(&out, "\n");
        for (int one = 0; one < GUESTS; one++)
            for (int other = 0; other < one; other++)
                if (one != guest && other != guest)
                    text_format(&out, "  - %s DisjointWith %s\n", pair(arena, guest, one),
                                pair(arena, guest, other));
    }
    return text_string(&out);
}
