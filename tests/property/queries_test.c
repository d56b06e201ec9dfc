/* Random conjunctive queries in SPARQL, held against single entailments: the solutions must be exactly the
 * bindings under which each atom is entailed. */
#include "tests/library/asking.h"
#include "tests/property/dice.h"

#include <string.h>

/* In the forms, `i`, `c` and `r` after a `$` stand for an individual, a class and a role, which may each be a
 * variable; `C` for a concept of the sample, `d` for a data role and `v` for a literal. */
typedef struct {
    const char *pattern, *axiom;
} atom_form;

static const atom_form forms[] = {
    {"$i0 a $c1", "$i0 Type $c1"},
    {"$i0 a $c1", "$i0 Type $c1"},
    {"$i0 a $C1", "$i0 Type $C1"},
    {"$i0 $r1 $i2", "$i0 $r1 $i2"},
    {"$i0 $r1 $i2", "$i0 $r1 $i2"},
    {"$i0 $r1 $i2", "$i0 $r1 $i2"},
    {"$i0 $d1 $v2", "$i0 $d1 $v2"},
    {"$i0 owl:sameAs $i1", "$i0 SameAs $i1"},
    {"$i0 owl:differentFrom $i1", "$i0 Type not {$i1}"},
    {"$i0 a [owl:onProperty $r1; owl:someValuesFrom $c2]", "$i0 Type $r1 some $c2"},
    {"$i0 a [owl:complementOf [owl:onProperty [owl:inverseOf $r1]; owl:hasValue $i2]]", "not $i2 $r1 $i0"},
    {"$c0 rdfs:subClassOf $c1", "$c0 SubClassOf $c1"},
    {"$c0 rdfs:subClassOf $C1", "$c0 SubClassOf $C1"},
    {"$C0 rdfs:subClassOf $c1", "$C0 SubClassOf $c1"},
    {"$c0 owl:equivalentClass [owl:unionOf ($c1 $c2)]", "$c0 EquivalentTo $c1 or $c2"},
    {"$c0 owl:disjointWith $c1", "$c0 and $c1 SubClassOf Nothing"},
    {"$r0 rdfs:subPropertyOf $r1", "$r0 SubPropertyOf $r1"},
    {"$r0 owl:inverseOf $r1", "$r0 InverseOf $r1"},
    {"$r0 rdfs:domain $c1", "$r0 Domain $c1"},
    {"$r0 rdfs:range $c1", "$r0 Range $c1"},
    {"$r0 a owl:TransitiveProperty", "$r0 Transitive"},
};

enum { MOST_ATOMS = 3, PLACES = 3, SORTS = 3, VARIABLES = 2 * SORTS };
static const char sort_letters[] = "icrCdv";

typedef struct {
    const atom_form *form;
    expr_id constants[PLACES]; /* 0 for a variable */
    uint32_t variables[PLACES];
} query_atom;

typedef struct {
    const sample *sample;
    arena *arena;
    dlc_session *session;
    dice dice;
    ids domains[sizeof sort_letters - 1];
    VEC(query_atom) atoms;
    bool used[VARIABLES]; /* variable k has the sort k / 2 */
    expr_id binding[VARIABLES];
    exprs texts;
    map verdicts, rows; /* by text */
    uint32_t expected;
    bool undecided;
} query_trial;

typedef struct {
    uint32_t queries, solutions;
} query_tally;

static expr_id text_id(query_trial *job, const char *string) {
    return expr_leaf(&job->texts, EXPR_TEXT, string, strlen(string));
}

static size_t sort_at(const char *mark) {
    return (size_t)(strchr(sort_letters, mark[1]) - sort_letters);
}

/* False if the sample has nothing of some sort. */
static bool draw_atom(query_trial *job, query_atom *atom) {
    *atom = (query_atom){.form = &forms[dice_below(&job->dice, COUNT_OF(forms))]};
    for (const char *mark = atom->form->pattern; (mark = strchr(mark, '$')); mark++) {
        size_t sort = sort_at(mark);
        if (!job->domains[sort].count)
            return false;
        if (sort < SORTS && dice_chance(&job->dice, sort ? 45 : 75))
            atom->variables[mark[2] - '0'] = 2 * (uint32_t)sort + dice_below(&job->dice, 2);
        else
            atom->constants[mark[2] - '0'] = dice_pick(&job->dice, SPAN(job->domains[sort]));
    }
    return true;
}

static void add_sparql_term(query_trial *job, text *out, size_t sort, expr_id term) {
    const exprs *table = &job->sample->kb->exprs;
    if (sort_letters[sort] == 'C')
        text_format(out, "'''%s '''", phrase_of(job->sample, term, job->arena));
    else if (sort_letters[sort] == 'v')
        text_format(out, "\"%s\"^^<%s>", expr_text(table, expr_argument(table, term, 0)),
                    expr_text(table, expr_argument(table, term, 1)));
    else
        text_format(out, term < FIRST_USER_EXPR ? "<%s>" : ":%s", expr_text(table, term));
}

static void add_atom(query_trial *job, text *out, const query_atom *atom, bool as_pattern) {
    for (const char *at = as_pattern ? atom->form->pattern : atom->form->axiom; *at; at++) {
        if (*at != '$') {
            text_add_char(out, *at);
            continue;
        }
        expr_id constant = atom->constants[at[2] - '0'];
        uint32_t variable = atom->variables[at[2] - '0'];
        job->used[variable] |= !constant;
        if (!as_pattern)
            text_format(out, at[1] == 'C' ? "(%s)" : "%s",
                        phrase_of(job->sample, constant ? constant : job->binding[variable], job->arena));
        else if (constant)
            add_sparql_term(job, out, sort_at(at), constant);
        else
            text_format(out, "?v%u", variable);
        at += 2;
    }
}

/* Without its declaration, a predicate could also be a data property or rdf:type. */
static const char *query_text(query_trial *job) {
    text out = {.arena = job->arena};
    text_add(&out, "SELECT ?v0 ?v1 ?v2 ?v3 ?v4 ?v5 {\n");
    vec_each (atom, job->atoms) {
        add_atom(job, &out, atom, true);
        text_add(&out, " .\n");
    }
    for (uint32_t variable = VARIABLES - 2; variable < VARIABLES; variable++)
        if (job->used[variable])
            text_format(&out, "?v%u a owl:ObjectProperty .\n", variable);
    text_add(&out, "}");
    return text_string(&out);
}

static bool atom_follows(query_trial *job, const query_atom *atom) {
    text axiom = {.arena = job->arena};
    add_atom(job, &axiom, atom, false);
    expr_id key = text_id(job, text_string(&axiom));
    if (!map_get(&job->verdicts, key)) {
        dlc_query question = {.task = DLC_ENTAILS, .subject = text_string(&axiom), .timeout = 1};
        map_put(job->arena, &job->verdicts, key, 1 + ask_for_witness(job->session, question));
    }
    job->undecided |= map_get(&job->verdicts, key) == 1 + NO_ANSWER;
    return map_get(&job->verdicts, key) == 1 + NO_WITNESS;
}

static void try_bindings(query_trial *job, uint32_t variable, const char *query) {
    if (variable < VARIABLES) {
        for (uint32_t i = 0; i < (job->used[variable] ? job->domains[variable / 2].count : 1); i++) {
            job->binding[variable] = job->used[variable] ? job->domains[variable / 2].items[i] : 0;
            try_bindings(job, variable + 1, query);
        }
        return;
    }
    vec_each (atom, job->atoms)
        if (job->undecided || !atom_follows(job, atom))
            return;
    text row = {.arena = job->arena};
    for (uint32_t i = 0; i < VARIABLES; i++)
        text_format(&row, "%s ", job->binding[i] ? expr_text(&job->sample->kb->exprs, job->binding[i]) : "");
    if (!map_get(&job->rows, text_id(job, text_string(&row))))
        fail_msg("seed %d: `%s` is missing from\n%s", (int)job->sample->seed, text_string(&row), query);
    job->expected++;
}

static void read_rows(query_trial *job) {
    job->rows = (map){0};
    for (size_t i = 0; i < dlc_row_count(job->session); i++) {
        text row = {.arena = job->arena};
        dlc_term term;
        for (size_t column = 0; dlc_get_term(job->session, i, column, &term); column++)
            text_format(&row, "%s ", term.text);
        map_put(job->arena, &job->rows, text_id(job, text_string(&row)), true);
    }
}

static void try_query(query_trial *job, query_tally *tally) {
    query_atom atom;
    job->atoms.count = job->expected = 0;
    memset(job->used, 0, sizeof job->used);
    for (uint32_t tries = dice_between(&job->dice, 1, MOST_ATOMS); tries; tries--)
        if (draw_atom(job, &atom))
            vec_push(job->arena, &job->atoms, atom);
    const char *query = query_text(job);
    dlc_set_deadline(job->session, 1);
    dlc_status status = dlc_sparql(job->session, query);
    dlc_set_deadline(job->session, 0);
    job->undecided = status == DLC_REFUSED || status == DLC_UNKNOWN;
    if (job->undecided)
        return;
    if (status != DLC_OK)
        fail_msg("seed %d: %s in\n%s", (int)job->sample->seed, dlc_error(job->session)->text, query);
    size_t found = dlc_row_count(job->session);
    read_rows(job);
    try_bindings(job, 0, query);
    if (!job->undecided && found != job->expected)
        fail_msg("seed %d: %zu solutions, not %u, for\n%s", (int)job->sample->seed, found, job->expected,
                 query);
    tally->queries += !job->undecided;
    tally->solutions += job->expected;
}

static void find_domains(query_trial *job) {
    static const expr_kind kinds[] = {EXPR_INDIVIDUAL, EXPR_CLASS,     EXPR_ROLE,
                                      EXPR_NONE,       EXPR_DATA_ROLE, EXPR_LITERAL};
    const sample *whole = job->sample;
    for (size_t sort = 0; sort < COUNT_OF(kinds); sort++)
        job->domains[sort] = sample_parts(whole->kb, SPAN(whole->axioms), kinds[sort], job->arena);
    ids_append(job->arena, &job->domains[1], SPAN_OF(THING, NOTHING));
    vec_each (question, whole->questions)
        if (!sample_is_axiom(whole->kb, *question))
            vec_push(job->arena, &job->domains[SORTS], *question);
}

static void try_sample(const sample *whole, arena *arena, void *tally) {
    enum { QUERIES = 6 };
    query_trial job = {whole, arena, session_of_sample(whole, SPAN(whole->axioms), arena),
                       .dice = {whole->seed}};
    exprs_init(&job.texts, arena);
    find_domains(&job);
    if (ask_for_witness(job.session, (dlc_query){.task = DLC_CONSISTENT, .timeout = 1}) == WITNESS)
        for (int i = 0; i < QUERIES && !job.undecided; i++)
            try_query(&job, tally);
    dlc_free(job.session);
}

static void solutions_are_the_entailed_bindings(void **state) {
    (void)state;
    query_tally tally = {0};
    for_samples(60, try_sample, &tally);
    print_message("%u queries, with %u solutions\n", tally.queries, tally.solutions);
    assert_true(tally.queries > 0 && tally.solutions > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(solutions_are_the_entailed_bindings)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
