/* Keys and rules speak of named individuals only, so an attempt takes their instances, if those are few. */
#include "runtime/prover/attempt.h"

#include "compiler/rules/safety.h"

enum { MOST_INSTANCES = 4000, MOST_LITERALS = 32 /* to which built-ins add their results */ };

typedef VEC(id_span) domains;

static uint32_t count_choices(domains all) {
    uint64_t count = 1;
    vec_each (domain, all)
        count = count > MOST_INSTANCES ? count : count * domain->count;
    return count > MOST_INSTANCES ? 0 : (uint32_t)count;
}

/* The choice with this number, which has one member of each domain. */
static ids choice_at(arena *arena, domains all, uint32_t index) {
    ids choice = {0};
    vec_each (domain, all) {
        vec_push(arena, &choice, domain->items[index % domain->count]);
        index /= domain->count;
    }
    return choice;
}

static void instantiate_key(attempt *work, line_id line, id_span named, id_span literals) {
    exprs *table = work->table;
    id_span sides = expr_arguments(table, line_of(work->book, line)->statement);
    domains all = {0};
    for (uint32_t i = 1; i < sides.count; i++)
        vec_push(work->arena, &all, expr_is_data_role(table, sides.items[i]) ? literals : named);
    for (uint32_t index = 0; named.count > 1 && index < count_choices(all); index++) {
        ids values = choice_at(work->arena, all, index), parts = {0};
        ids_append(work->arena, &parts, SPAN_OF(expr_make(table, EXPR_ONE_OF, named), sides.items[0]));
        for (uint32_t i = 1; i < sides.count; i++)
            vec_push(work->arena, &parts, EXPR(table, EXPR_VALUE, sides.items[i], values.items[i - 1]));
        expr_id bound = EXPR(table, EXPR_MAX, TOP_ROLE, expr_make(table, EXPR_AND, SPAN(parts)),
                             expr_of_number(table, number_of(1)));
        add_premise(work,
                    note_given(work->book, BY_KEY, EXPR(table, AXIOM_TYPE, named.items[0], bound), line),
                    PREMISE_ASSERTION);
    }
    vec_each (other, named)
        make_neighbours(work, named.items[0], *other);
}

/* Rules */

typedef struct {
    attempt *work;
    line_id line;
    expr_id rule;
    computations built_ins;
    map values; /* by variable */
    ids *literals;
} grounding;

static expr_id substituted(grounding *job, expr_id pattern) {
    exprs *table = job->work->table;
    expr_kind kind = expr_kind_of(table, pattern);
    if (kind != EXPR_LIST && kind < AXIOM_SUBCLASS && !is_test(table, pattern))
        return map_get(&job->values, pattern) ? map_get(&job->values, pattern) : pattern;
    ids parts = {0};
    vec_each (part, expr_arguments(table, pattern))
        vec_push(job->work->arena, &parts, substituted(job, *part));
    return expr_make(table, kind, SPAN(parts));
}

static void add_if_tests_hold(grounding *job) {
    attempt *work = job->work;
    expr_id ground = substituted(job, job->rule);
    vec_each (next, rule_body(work->table, ground))
        if (is_test(work->table, *next) && !test_is_true(work->meanings, *next))
            return;
    vec_each (next, rule_head(work->table, ground))
        if (is_test(work->table, *next))
            return;
    if (!is_about_individuals(work->meanings, ground))
        return;
    add_premise(work, note_given(work->book, BY_INSTANCE, ground, job->line), PREMISE_ASSERTION);
    vec_each (entry, job->values.entries)
        if (expr_kind_of(work->table, entry->value) == EXPR_LITERAL && job->literals->count < MOST_LITERALS)
            set_add(work->arena, job->literals, entry->value);
}

/* Runs the built-ins from this one on, for the variables that they give a value. */
static void compute(grounding *job, uint32_t first) {
    attempt *work = job->work;
    if (first == job->built_ins.count) {
        add_if_tests_hold(job);
        return;
    }
    rule_atom next = job->built_ins.items[first].atom;
    ids parts = {0}, solutions = {0};
    vec_push(work->arena, &parts, next.predicate);
    vec_each (term, next.terms)
        vec_push(work->arena, &parts, substituted(job, *term));
    solve_built_in(work->meanings, expr_make(work->table, EXPR_BUILT_IN, SPAN(parts)), &solutions);
    for (uint32_t start = 0; start <= solutions.count && next.terms.count; start += next.terms.count) {
        for (uint32_t i = 0; i < next.terms.count; i++)
            if (is_variable(work->table, parts.items[i + 1]))
                map_put(work->arena, &job->values, parts.items[i + 1],
                        start < solutions.count ? solutions.items[start + i] : 0);
        if (start < solutions.count)
            compute(job, first + 1);
    }
}

static void instantiate_rule(attempt *work, line_id line, id_span named, ids *literals) {
    exprs *table = work->table;
    grounding job = {
        .work = work, .line = line, .rule = line_of(work->book, line)->statement, .literals = literals};
    VEC(rule_atom) body = {0};
    ids variables = {0};
    domains all = {0};
    vec_each (next, rule_body(table, job.rule))
        vec_push(work->arena, &body, atom_of(table, *next));
    job.built_ins = order_built_ins(work->arena, table, body.items, body.count);
    ids assertions = assertions_in(table, job.rule, work->arena);
    vec_each (next, assertions) {
        rule_atom said = atom_of(table, *next);
        for (uint32_t i = 0; i < said.terms.count; i++) {
            bool takes_value = atom_takes_value(table, said, i), is_supplied = !takes_value;
            vec_each (other, rule_body(table, job.rule))
                is_supplied |= *other == *next;
            if (!is_variable(table, said.terms.items[i]) || !is_supplied ||
                map_get(&job.values, said.terms.items[i]))
                continue;
            map_put(work->arena, &job.values, said.terms.items[i], said.terms.items[i]);
            vec_push(work->arena, &variables, said.terms.items[i]);
            vec_push(work->arena, &all, takes_value ? ids_copy(work->arena, SPAN(*literals)) : named);
        }
    }
    for (uint32_t index = 0; index < count_choices(all); index++) {
        ids choice = choice_at(work->arena, all, index);
        for (uint32_t i = 0; i < variables.count; i++)
            map_put(work->arena, &job.values, variables.items[i], choice.items[i]);
        compute(&job, 0);
    }
}

void add_instances(attempt *work, id_span lines, ids *literals) {
    ids named = {0}, in_axioms = {0};
    vec_each (site, work->sites) {
        if (expr_is_anonymous(work->table, *site))
            continue;
        vec_push(work->arena, &named, *site);
        if (set_has(SPAN(work->book->ruled), *site))
            vec_push(work->arena, &in_axioms, *site);
    }
    for (uint32_t known = UINT32_MAX; known != literals->count;) {
        known = literals->count;
        vec_each (line, lines)
            if (expr_kind_of(work->table, line_of(work->book, *line)->statement) == AXIOM_KEY)
                instantiate_key(work, *line, SPAN(named), SPAN(*literals));
            else
                instantiate_rule(work, *line, SPAN(in_axioms), literals);
    }
}
