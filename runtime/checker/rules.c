#include "runtime/checker/rules.h"

#include "compiler/base/graph.h"
#include "compiler/rules/safety.h"
#include "compiler/values/functions/functions.h"
#include "runtime/checker/ranges.h"

/* A relational atom, with the pairs that it holds of. */
typedef struct {
    rule_atom atom;
    id_span pairs;
    multimap rows; /* a subject, an object or both, with 0 for "any" -> offsets in `pairs` */
    bool done;
} relation;

typedef struct {
    arena *arena;
    named_part *part;
    const exprs *table;
    calculator *calculator;
    VEC(rule_atom) atoms; /* those of the body come first */
    uint32_t body_count;
    VEC(relation) relations; /* of the body, and then of the head */
    uint32_t joined_count;
    computations built_ins;
    map values; /* variable -> its value, or 0 */
    expr_id culprit;
} trial;

static expr_id value_of_term(trial *job, rule_atom atom, uint32_t index) {
    evaluator *in = job->part->in;
    expr_id term = index < atom.terms.count ? atom.terms.items[index] : 0;
    if (expr_kind_of(job->table, term) == EXPR_LITERAL)
        return canonical_literal(evaluator_datatypes(in), term, in->where);
    return map_get(is_variable(job->table, term) ? &job->values : &job->part->aliases, term);
}

static void add_relation(trial *job, rule_atom atom) {
    relation made = {atom, .pairs = named_extension(job->part, atom.predicate, atom.kind == AXIOM_RELATED)};
    for (uint32_t i = 0; i < made.pairs.count; i += 2) {
        const expr_id *pair = made.pairs.items + i;
        tick(arena_context(job->arena));
        multimap_add(job->arena, &made.rows, 0, i);
        multimap_add(job->arena, &made.rows, pair_key(pair[0], pair[1]), i);
        if (pair[1]) {
            multimap_add(job->arena, &made.rows, pair_key(pair[0], 0), i);
            multimap_add(job->arena, &made.rows, pair_key(0, pair[1]), i);
        }
    }
    vec_push(job->arena, &job->relations, made);
}

static id_span rows_of(trial *job, const relation *of) {
    return multimap_get(&of->rows,
                        pair_key(value_of_term(job, of->atom, 0), value_of_term(job, of->atom, 1)));
}

static ids solutions_of(trial *job, rule_atom atom) {
    ids arguments = {0}, solutions = {0};
    for (uint32_t i = 0; i < atom.terms.count; i++)
        vec_push(job->arena, &arguments, value_of_term(job, atom, i));
    built_in_solve(job->calculator, built_in_named(expr_text(job->table, atom.predicate)), SPAN(arguments),
                   job->part->in->where, job->arena, &solutions);
    vec_release(job->arena, &arguments);
    return solutions;
}

/* An atom that is not relational, when all its variables have values. */
static bool test_holds(trial *job, rule_atom atom) {
    if (atom.kind == EXPR_IN_RANGE)
        return value_in_range(job->part->in, value_of_term(job, atom, 0), atom.predicate);
    if (atom.kind != EXPR_BUILT_IN)
        return (value_of_term(job, atom, 0) == value_of_term(job, atom, 1)) == (atom.kind == AXIOM_SAME);
    ids solutions = solutions_of(job, atom);
    bool holds = solutions.count;
    vec_release(job->arena, &solutions);
    return holds;
}

static bool head_holds(trial *job) {
    bool holds = job->atoms.count > job->body_count;
    for (uint32_t i = job->joined_count; holds && i < job->relations.count; i++)
        holds = rows_of(job, &job->relations.items[i]).count;
    for (uint32_t i = job->body_count; holds && i < job->atoms.count; i++)
        holds = atom_is_relational(job->atoms.items[i]) || test_holds(job, job->atoms.items[i]);
    for (uint32_t i = 0; !holds && !job->culprit && i < job->relations.count; i++)
        job->culprit = value_of_term(job, job->relations.items[i].atom, 0);
    return holds;
}

/* Whether a test of the body that has all its values fails. */
static bool body_fails(trial *job) {
    for (uint32_t i = 0; i < job->body_count; i++) {
        rule_atom atom = job->atoms.items[i];
        if (!atom_is_relational(atom) && atom.kind != EXPR_BUILT_IN && value_of_term(job, atom, 0) &&
            value_of_term(job, atom, atom.terms.count - 1) && !test_holds(job, atom))
            return true;
    }
    return false;
}

static bool holds_from(trial *job, uint32_t computed);

/* Gives the atom's terms these values, from `index` on, and goes on. */
static bool holds_with(trial *job, rule_atom atom, const expr_id *values, uint32_t index, uint32_t computed) {
    if (index == atom.terms.count)
        return holds_from(job, computed);
    expr_id present = value_of_term(job, atom, index);
    if (present)
        return present != values[index] || holds_with(job, atom, values, index + 1, computed);
    map_put(job->arena, &job->values, atom.terms.items[index], values[index]);
    bool holds = holds_with(job, atom, values, index + 1, computed);
    map_put(job->arena, &job->values, atom.terms.items[index], 0);
    return holds;
}

static bool holds_for_solutions(trial *job, uint32_t computed) {
    rule_atom atom = job->built_ins.items[computed].atom;
    ids solutions = solutions_of(job, atom);
    bool holds = true;
    for (uint32_t i = 0; holds && i < solutions.count; i += atom.terms.count)
        holds = holds_with(job, atom, solutions.items + i, 0, computed + 1);
    vec_release(job->arena, &solutions);
    return holds;
}

/* The relations come first, each time the one with the fewest rows; then the built-ins, from `computed`. */
static bool holds_from(trial *job, uint32_t computed) {
    tick(arena_context(job->arena));
    if (body_fails(job))
        return true;
    relation *next = NULL;
    for (relation *other = job->relations.items; other != job->relations.items + job->joined_count; other++)
        if (!other->done && (!next || rows_of(job, other).count < rows_of(job, next).count))
            next = other;
    if (!next)
        return computed < job->built_ins.count ? holds_for_solutions(job, computed) : head_holds(job);
    id_span rows = rows_of(job, next);
    bool holds = next->done = true;
    for (uint32_t i = 0; holds && i < rows.count; i++)
        holds = holds_with(job, next->atom, next->pairs.items + rows.items[i], 0, computed);
    next->done = false;
    return holds;
}

/* A variable for individuals that no relation has ranges over `Thing`. False if the body plainly never holds.
 */
static bool add_relations(trial *job) {
    ids variables = {0};
    vec_reserve(job->arena, &job->relations, 1);
    for (uint32_t i = 0; i < job->body_count; i++)
        if (atom_is_relational(job->atoms.items[i])) {
            add_relation(job, job->atoms.items[i]);
            if (!vec_last(&job->relations).pairs.count)
                return false;
            vec_each (term, job->atoms.items[i].terms)
                set_add(job->arena, &variables, *term);
        }
    vec_each (atom, job->atoms)
        for (uint32_t i = 0; i < atom->terms.count; i++)
            if (is_variable(job->table, atom->terms.items[i]) && !atom_takes_value(job->table, *atom, i) &&
                set_add(job->arena, &variables, atom->terms.items[i]))
                add_relation(job, (rule_atom){AXIOM_TYPE, THING, {atom->terms.items + i, 1}});
    job->joined_count = job->relations.count;
    for (uint32_t i = job->body_count; i < job->atoms.count; i++)
        if (atom_is_relational(job->atoms.items[i]))
            add_relation(job, job->atoms.items[i]);
    return true;
}

bool rule_holds(named_part *part, expr_id rule, uint32_t *culprit) {
    evaluator *in = part->in;
    arena *arena = arena_child(in->arena);
    require_safe_rule(arena, in->kb, (axiom){.body = rule, .where = in->where});
    id_span sides[] = {rule_body(&in->kb->exprs, rule), rule_head(&in->kb->exprs, rule)};
    trial job = {arena, part, &in->kb->exprs, built_in_calculator(arena, in->kb, evaluator_datatypes(in)),
                 .body_count = sides[0].count};
    for (size_t side = 0; side < COUNT_OF(sides); side++)
        vec_each (atom, sides[side])
            vec_push(arena, &job.atoms, atom_of(job.table, *atom));
    job.built_ins = order_built_ins(arena, job.table, job.atoms.items, job.body_count);
    bool holds = !add_relations(&job) || holds_from(&job, 0);
    *culprit = job.culprit ? map_get(&in->element_of, job.culprit) - 1 : 0;
    arena_free(arena);
    return holds;
}
