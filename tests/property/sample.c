#include "tests/property/sample.h"

#include "compiler/question.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/source.h"

#include <string.h>

const sample_literal sample_literals[SAMPLE_LITERALS] = {
    {"0", XSD_NAMESPACE "integer", true, 0},     {"1", XSD_NAMESPACE "integer", true, 2},
    {"2", XSD_NAMESPACE "integer", true, 4},     {"3", XSD_NAMESPACE "integer", true, 6},
    {"1.5", XSD_NAMESPACE "decimal", true, 3},   {"x", XSD_NAMESPACE "string", false, 0},
    {"true", XSD_NAMESPACE "boolean", false, 0},
};

expr_id sample_name(kb *kb, expr_kind kind, const char *name) {
    return expr_leaf(&kb->exprs, kind, name, strlen(name));
}

expr_id sample_literal_id(kb *kb, uint32_t index) {
    expr_id text = sample_name(kb, EXPR_TEXT, sample_literals[index].text);
    return EXPR(&kb->exprs, EXPR_LITERAL, text,
                sample_name(kb, EXPR_DATATYPE, sample_literals[index].datatype));
}

expr_id sample_fraction(kb *kb, int64_t numerator, int64_t denominator) {
    return expr_of_number(&kb->exprs, number_divide(kb->arena, number_of(numerator), number_of(denominator)));
}

axiom_span sample_axioms(const sample *sample, arena *arena) {
    axiom_list axioms = {0};
    vec_each (body, sample->axioms)
        vec_push(arena, &axioms, ((axiom){.body = *body}));
    return AXIOMS(axioms);
}

typedef struct {
    kb *kb;
    axiom question;
    arena *arena;
    ids concepts;
} refutation;

static void find_counterexample_concepts(void *argument) {
    refutation *job = argument;
    job->concepts = counterexample_concepts(job->kb, (axiom_span){&job->question, 1}, job->arena);
}

/* The values that may break a key depend on the data ranges in the knowledge base, so it is lent the axioms.
 */
static ids counterexamples_to(const sample *sample, expr_id question, arena *arena) {
    refutation job = {sample->kb, {.body = question}, .arena = arena};
    axiom_list own = job.kb->axioms;
    axiom_list lent = {0};
    vec_each (next, sample->axioms)
        vec_push(arena, &lent, (axiom){.body = *next});
    job.kb->axioms = lent;
    status ended = guarded(kb_context(job.kb), find_counterexample_concepts, &job);
    job.kb->axioms = own;
    if (ended != STATUS_OK)
        fail_again(kb_context(job.kb));
    return job.concepts;
}

ids sample_witnesses(const sample *sample, expr_id question, arena *arena) {
    if (sample_is_axiom(sample->kb, question))
        return counterexamples_to(sample, question, arena);
    return (ids){arena_copy(arena, &question, 1, sizeof question), 1, 1};
}

ids sample_parts(const kb *kb, id_span roots, expr_kind kind, arena *arena) {
    map seen = {0};
    ids all = {0};
    ids found = {0};
    vec_each (root, roots)
        expr_collect(&kb->exprs, *root, arena, &seen, &all);
    vec_each (id, all)
        if (*id >= FIRST_USER_EXPR && expr_kind_of(&kb->exprs, *id) == kind)
            vec_push(arena, &found, *id);
    return found;
}

static document *as_document(const sample *sample) {
    return document_new(sample->kb, source_of_string(sample->kb->arena, "sample", ""));
}

/* Data roles are declared, since a comparison or a bare count does not show what they are. */
void sample_write_axioms(text *out, const sample *whole, id_span axioms) {
    ids all = {0};
    ids_append(out->arena, &all, SPAN(whole->axioms));
    ids_append(out->arena, &all, SPAN(whole->questions));
    ids data_roles = sample_parts(whole->kb, SPAN(all), EXPR_DATA_ROLE, out->arena);
    sample written = {0};
    ids_append(out->arena, &written.axioms, axioms);
    vec_each (role, data_roles)
        vec_push(out->arena, &written.axioms, EXPR(&whole->kb->exprs, AXIOM_DECLARATION, *role));
    write_yaml(out, as_document(whole), sample_axioms(&written, out->arena));
}

const char *sample_task(const sample *sample, expr_id question) {
    return sample_is_axiom(sample->kb, question) ? "entails" : "satisfiable";
}

const char *sample_text(const sample *sample, expr_id id, arena *arena) {
    return escaped(arena, FOR_QUOTES, expr_string(arena, as_document(sample), id));
}

void sample_write(text *out, const sample *sample, const sample_answer *answers) {
    sample_write_axioms(out, sample, SPAN(sample->axioms));
    text_add(out, sample->questions.count ? "queries:\n" : "");
    for (uint32_t i = 0; i < sample->questions.count; i++) {
        expr_id question = sample->questions.items[i];
        text_format(out, "  - %s: \"%s\"\n", sample_task(sample, question),
                    sample_text(sample, question, out->arena));
        if (answers[i] != NO_ANSWER)
            text_format(out, "    expect: %s\n",
                        (answers[i] == WITNESS) != sample_is_axiom(sample->kb, question) ? "true" : "false");
    }
}
