#include "compiler/rules/clauses.h"

rule_atom relational_atom(arena *arena, const exprs *table, expr_id predicate, expr_id subject,
                          expr_id object) {
    if (expr_kind_of(table, predicate) == EXPR_INVERSE)
        return relational_atom(arena, table, expr_argument(table, predicate, 0), object, subject);
    return (rule_atom){object ? AXIOM_RELATED : AXIOM_TYPE, predicate,
                       ids_copy(arena, (id_span){(expr_id[]){subject, object}, object ? 2 : 1})};
}

typedef struct {
    arena *arena;
    exprs *table;
    calculator *calculator;
    const axiom *rule;
    map replacements; /* variable -> a term that the body says is the same */
} splitter;

static expr_id replaced(const splitter *job, expr_id term) {
    while (map_get(&job->replacements, term))
        term = map_get(&job->replacements, term);
    return term;
}

static void note_equality(splitter *job, id_span terms) {
    expr_id first = replaced(job, terms.items[0]);
    expr_id second = replaced(job, terms.items[1]);
    if (first != second && is_variable(job->table, first))
        map_put(job->arena, &job->replacements, first, second);
    else if (first != second && is_variable(job->table, second))
        map_put(job->arena, &job->replacements, second, first);
}

static bool is_supplied_by_property(const splitter *job, expr_id variable) {
    id_span body = rule_body(job->table, job->rule->body);
    vec_each (atom, body)
        if (expr_kind_of(job->table, *atom) == AXIOM_RELATED &&
            expr_argument(job->table, *atom, 2) == variable)
            return true;
    return false;
}

/* A comparison of a property's value with a literal is a data range. */
static rule_atom as_range_if_possible(const splitter *job, rule_atom atom) {
    expr_kind comparison = built_in_comparison(built_in_named(expr_text(job->table, atom.predicate)));
    const expr_id *terms = atom.terms.items;
    if (!comparison || is_variable(job->table, terms[0]) == is_variable(job->table, terms[1]))
        return atom;
    bool mirrored = is_variable(job->table, terms[1]);
    if (mirrored && comparison != EXPR_EQUAL && comparison != EXPR_UNEQUAL)
        comparison = (expr_kind)(EXPR_LESS + EXPR_GREATER - comparison);
    expr_id range = is_supplied_by_property(job, terms[mirrored])
                        ? comparison_range(job->calculator, comparison, terms[!mirrored], job->rule->where)
                        : 0;
    return range ? (rule_atom){EXPR_IN_RANGE, range, {terms + mirrored, 1}} : atom;
}

static rule_atom normal_atom(const splitter *job, expr_id written) {
    rule_atom atom = atom_of(job->table, written);
    if (atom.kind == EXPR_BUILT_IN)
        return as_range_if_possible(job, atom);
    expr_id first = replaced(job, atom.terms.items[0]);
    expr_id second = atom.terms.count > 1 ? replaced(job, atom.terms.items[1]) : 0;
    if (atom_is_relational(atom))
        return relational_atom(job->arena, job->table, atom.predicate, first, second);
    atom.terms = ids_copy(job->arena, (id_span){(expr_id[]){first, second}, second ? 2 : 1});
    return atom;
}

static bool always_holds(rule_atom atom) {
    return atom.predicate == THING || atom.predicate == TOP_ROLE ||
           (atom.kind == AXIOM_SAME && atom.terms.items[0] == atom.terms.items[1]);
}

static bool mentions(rule_atom atom, expr_id term) {
    vec_each (own, atom.terms)
        if (*own == term)
            return true;
    return false;
}

/* Even a variable that says nothing needs some individual to stand for. */
static void guard_variables(const splitter *job, horn_clause *clause, rule_atom atom) {
    for (uint32_t i = 0; i < atom.terms.count; i++) {
        expr_id term = atom.terms.items[i];
        bool guarded = !is_variable(job->table, term) || atom_takes_value(job->table, atom, i);
        vec_each (other, clause->body)
            guarded = guarded || (atom_is_relational(*other) && mentions(*other, term));
        if (!guarded)
            vec_push(job->arena, &clause->body, relational_atom(job->arena, job->table, THING, term, 0));
    }
}

static horn_clause clause_for(const splitter *job, rule_atoms body, rule_atom head) {
    horn_clause clause = {.head = head, .rule = job->rule};
    vec_each (atom, body)
        if (!always_holds(*atom))
            vec_push(job->arena, &clause.body, *atom);
    vec_each (atom, body)
        guard_variables(job, &clause, *atom);
    guard_variables(job, &clause, head);
    if (head.kind == EXPR_IN_RANGE) {
        head.predicate = EXPR(job->table, EXPR_NOT, head.predicate);
        vec_push(job->arena, &clause.body, head);
        clause.head = (rule_atom){0};
    }
    return clause;
}

void add_rule_clauses(arena *arena, exprs *table, calculator *calculator, const axiom *rule,
                      horn_clauses *clauses) {
    splitter job = {arena, table, calculator, .rule = rule};
    id_span written = rule_body(table, rule->body);
    vec_each (atom, written)
        if (expr_kind_of(table, *atom) == AXIOM_SAME)
            note_equality(&job, expr_arguments(table, *atom));
    rule_atoms body = {0};
    vec_each (atom, written)
        vec_push(arena, &body, normal_atom(&job, *atom));
    id_span heads = rule_head(table, rule->body);
    if (!heads.count)
        vec_push(arena, clauses, clause_for(&job, body, (rule_atom){0}));
    vec_each (atom, heads) {
        rule_atom head = normal_atom(&job, *atom);
        if (!always_holds(head))
            vec_push(arena, clauses, clause_for(&job, body, head));
    }
}

/* Rolling up */

static bool is_value_of(rule_atom atom, expr_id subject) {
    return atom.kind == AXIOM_RELATED && atom.terms.items[0] == subject;
}

static bool concerns_only(const horn_clause *clause, expr_id subject, expr_id variable) {
    vec_each (atom, clause->body)
        if (mentions(*atom, variable) && atom->kind != EXPR_IN_RANGE && !is_value_of(*atom, subject))
            return false;
    return !mentions(clause->head, variable) || is_value_of(clause->head, subject);
}

static expr_id conjunction(exprs *table, ids parts) {
    ids_sort(&parts);
    return parts.count > 1 ? expr_make(table, EXPR_AND, SPAN(parts))
           : parts.count   ? parts.items[0]
                           : ANY_LITERAL;
}

/* A head that passes the value on to another property becomes a value that this property lacks. */
static horn_clause without_variable(arena *arena, exprs *table, horn_clause clause, id_span terms) {
    horn_clause shorter = {.head = clause.head, .rule = clause.rule};
    ids roles = {0}, ranges = {0};
    vec_each (atom, clause.body) {
        if (!mentions(*atom, terms.items[1]))
            vec_push(arena, &shorter.body, *atom);
        else
            set_add(arena, atom->kind == EXPR_IN_RANGE ? &ranges : &roles, atom->predicate);
    }
    expr_id role = conjunction(table, roles);
    if (mentions(clause.head, terms.items[1])) {
        role = EXPR(table, EXPR_EXCEPT, role, clause.head.predicate);
        shorter.head = (rule_atom){0};
    }
    expr_id concept = EXPR(table, EXPR_SOME, role, conjunction(table, ranges));
    vec_push(arena, &shorter.body, relational_atom(arena, table, concept, terms.items[0], 0));
    return shorter;
}

static rule_atom without_literal(arena *arena, exprs *table, rule_atom atom) {
    if (atom.kind != AXIOM_RELATED || expr_kind_of(table, atom.terms.items[1]) != EXPR_LITERAL)
        return atom;
    return relational_atom(arena, table, EXPR(table, EXPR_VALUE, atom.predicate, atom.terms.items[1]),
                           atom.terms.items[0], 0);
}

horn_clause rolled_up(arena *arena, exprs *table, horn_clause clause) {
    rule_atoms original = clause.body;
    clause.head = without_literal(arena, table, clause.head);
    clause.body = (rule_atoms){0};
    vec_each (atom, original)
        vec_push(arena, &clause.body, without_literal(arena, table, *atom));
    ids done = {0};
    vec_each (atom, original) {
        const expr_id *terms = atom->terms.items;
        tick(arena_context(arena));
        if (atom->kind == AXIOM_RELATED && atom_takes_value(table, *atom, 1) &&
            is_variable(table, terms[1]) && set_add(arena, &done, terms[1]) &&
            concerns_only(&clause, terms[0], terms[1]))
            clause = without_variable(arena, table, clause, atom->terms);
    }
    return clause;
}
