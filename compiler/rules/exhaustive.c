#include "compiler/rules/exhaustive.h"

#include "compiler/rules/safety.h"
#include "compiler/rules/sources.h"
#include "compiler/rules/state.h"
#include "compiler/syntax/asked.h"
#include "compiler/values/numbers/properties.h"

#include <string.h>

enum {
    MOST_INSTANCES = 200000,
    MOST_NAMES = 200,  /* where every pair of them may be related or equal */
    MOST_VALUES = 256, /* in a data range that is listed */
    RECURSION_BUDGET = 10000,
};

typedef struct {
    arena *arena;
    kb *kb;
    exprs *table;
    place where;
    map keys; /* the rules that stand for keys */
    grounding *grounding;
    filler_sources sources;
    ids names;      /* also the anonymous ones */
    bool may_merge; /* some of them may be equal */
    expr_id same;   /* an auxiliary role: two names that may be */

    horn_clauses clauses;
    map needed;        /* the predicates of their bodies, each with the kind of its atoms */
    bool reads_values; /* one of them is from a rule that is no key, and has a variable for data */
    matcher *possible;
    uint32_t matches;
} exhaustion;

static _Noreturn void refuse(const exhaustion *job, const char *what) {
    fail(kb_context(job->kb), STATUS_REFUSED, job->where,
         "there is no complete script for %s; --trace writes the conversation with Z3 instead", what);
}

static _Noreturn void too_many(const exhaustion *job) {
    fail(kb_context(job->kb), STATUS_LIMIT, job->where,
         "the rules and keys have too many instances for a script; --trace writes the conversation with Z3 "
         "instead");
}

static expr_id named(const exhaustion *job, expr_kind kind, const char *text) {
    return expr_leaf(job->table, kind, text, strlen(text));
}

static expr_id variable(const exhaustion *job, uint32_t index) {
    return named(job, EXPR_VARIABLE, arena_format(job->arena, VARIABLE_NAMESPACE "x%u", index));
}

/* Keys */

static expr_id rule_for_key(exhaustion *job, id_span key) {
    exprs *table = job->table;
    ids body = {0};
    for (uint32_t member = 0; member < 2; member++) {
        vec_push(job->arena, &body, EXPR(table, AXIOM_TYPE, variable(job, member), key.items[0]));
        for (uint32_t i = 1; i < key.count; i++)
            if (key.items[i] != TOP_DATA_ROLE)
                vec_push(
                    job->arena, &body,
                    EXPR(table, AXIOM_RELATED, key.items[i], variable(job, member), variable(job, i + 1)));
    }
    expr_id head = EXPR(table, EXPR_LIST, EXPR(table, AXIOM_SAME, variable(job, 0), variable(job, 1)));
    expr_id rule = EXPR(table, AXIOM_RULE, expr_make(table, EXPR_LIST, SPAN(body)), head);
    map_put(job->arena, &job->keys, rule, true);
    return rule;
}

/* A key also holds of the names that only the question has, but a rule does not, nor `unique_names` unless
 * they are declared. */
static void declare_question(exhaustion *job, axiom_list *axioms, id_span concepts, bool with_rules) {
    ids known = rule_individuals(job->arena, job->kb, AXIOMS(*axioms));
    ids declared = kb_signature(job->kb, AXIOMS(*axioms), EXPR_INDIVIDUAL, job->arena);
    map seen = {0};
    ids parts = {0};
    vec_each (concept, concepts)
        expr_collect(job->table, *concept, job->arena, &seen, &parts);
    vec_each (part, parts) {
        if (expr_kind_of(job->table, *part) != EXPR_INDIVIDUAL || expr_is_anonymous(job->table, *part) ||
            set_has(SPAN(known), *part))
            continue;
        if (with_rules || (job->kb->unique_names && !set_has(SPAN(declared), *part)))
            refuse(job, "a key beside rules or unique names, when the question has names of its own");
        vec_push(job->arena, axioms, (axiom){.body = EXPR(job->table, AXIOM_DECLARATION, *part)});
    }
    vec_each (next, *axioms)
        if (!with_rules && is_asked_declaration(job->table, next))
            next->annotations = 0;
}

/* The clauses that lead to the pairs which bodies need */

static void add_clause(exhaustion *job, horn_clause clause, bool only_derives) {
    vec_each (atom, clause.body) {
        if (atom_is_relational(*atom))
            map_put(job->arena, &job->needed, atom->predicate, atom->kind);
        if (atom->kind == AXIOM_SAME)
            refuse(job, "a rule whose body equates two names");
        job->reads_values |= clause.rule && !map_get(&job->keys, clause.rule->body) &&
                             atom->kind == AXIOM_RELATED && atom_takes_value(job->table, *atom, 1) &&
                             is_variable(job->table, atom->terms.items[1]);
    }
    clause.rule = only_derives ? NULL : clause.rule;
    vec_push(job->arena, &job->clauses, clause);
}

static bool has_only_pairs(const horn_clause *clause) {
    vec_each (atom, clause->body)
        if (atom->kind != AXIOM_RELATED)
            return false;
    return true;
}

/* What holds of one name may hold of another that may be equal to it. */
static void add_congruence(exhaustion *job, expr_id role) {
    expr_id terms[] = {variable(job, 0), variable(job, 1), variable(job, 2)};
    for (uint32_t end = 0; end < (expr_is_data_role(job->table, role) ? 1 : 2); end++) {
        horn_clause clause = {
            .head = relational_atom(job->arena, job->table, role, terms[end ? 0 : 2], terms[end ? 2 : 1])};
        vec_push(job->arena, &clause.body, relational_atom(job->arena, job->table, role, terms[0], terms[1]));
        vec_push(job->arena, &clause.body,
                 relational_atom(job->arena, job->table, job->same, terms[end], terms[2]));
        vec_push(job->arena, &job->clauses, clause);
    }
}

static void choose_clauses(exhaustion *job) {
    const grounding *from = job->grounding;
    vec_each (clause, from->rolled)
        add_clause(job, *clause, false);
    for (uint32_t i = 0; i < job->needed.entries.count; i++) {
        map_entry next = job->needed.entries.items[i];
        if (next.value != AXIOM_RELATED)
            continue;
        vec_each (clause, from->clauses)
            if (clause->head.predicate == next.key)
                add_clause(job, *clause, true);
        vec_each (clause, from->told)
            if (clause->head.predicate == next.key && has_only_pairs(clause))
                add_clause(job, *clause, true);
        if (job->may_merge)
            add_congruence(job, (expr_id)next.key);
    }
}

/* Data values */

static bool list_if_few(const exhaustion *job, const value_set *set, ids *values) {
    number size;
    if (values_have_unknown(set))
        refuse(job, "a rule or a key over an unknown datatype");
    if (!values_size_within(job->arena, set, number_of(MOST_VALUES), &size))
        return false;
    values_sample(job->grounding->datatypes, set, MOST_VALUES, job->arena, values);
    return true;
}

/* Two individuals can be made to share only a value that is written, or that the data ranges leave few of. */
static void add_scarce_values(const exhaustion *job, const value_set *cell, uint32_t index, ids *values) {
    arena *arena = job->arena;
    id_span ranges = SPAN(job->sources.ranges);
    number size;
    check_limits(kb_context(job->kb));
    if (list_if_few(job, cell, values))
        return;
    for (; index < ranges.count; index++) {
        const value_set *range = values_of(job->grounding->datatypes, ranges.items[index], job->where);
        const value_set *inside = values_intersect(arena, cell, range);
        if (!values_empty(inside) && !values_include(arena, range, cell)) {
            add_scarce_values(job, inside, index + 1, values);
            cell = values_intersect(arena, cell, values_complement(arena, range));
        }
    }
    if (!list_if_few(job, cell, values) &&
        values_size_within(arena, cell,
                           number_multiply(arena, job->sources.values, number_of(job->names.count)), &size))
        refuse(job, "a key over a data range that is large, but may be too small for all the individuals");
}

static ids possible_values(const exhaustion *job, expr_id role) {
    datatypes *map = job->grounding->datatypes;
    ids values = {0};
    if (map_get(&job->sources.unbounded, role) || expr_arguments(job->table, role).count)
        refuse(job,
               "a rule or a key that takes the values of a data property in arithmetic or in a role term");
    vec_each (range, multimap_get(&job->sources.demanded, role)) {
        const value_set *asked =
            values_intersect(job->arena, values_of(map, *range, job->where), stated_values(map, role));
        if (list_if_few(job, asked, &values))
            continue;
        if (job->reads_values)
            refuse(job, "a rule that takes a data value which the axioms leave open");
        add_scarce_values(job, asked, 0, &values);
    }
    ids_sort(&values);
    return values;
}

/* Possible facts */

static void add_pair(const exhaustion *job, expr_id role, expr_id subject, expr_id object) {
    matcher_add(job->possible, (ground_atom){AXIOM_RELATED, role, subject, object});
}

static void add_all_pairs(const exhaustion *job, expr_id role, id_span objects) {
    if ((uint64_t)job->names.count * objects.count > (uint64_t)MOST_NAMES * MOST_NAMES)
        too_many(job);
    vec_each (subject, job->names)
        vec_each (object, objects)
            add_pair(job, role, *subject, *object);
}

/* An unnamed filler leads to no other individual, but a path through it may come back. */
static void add_demanded(const exhaustion *job, expr_id role) {
    bool demanded = multimap_get(&job->sources.demanded, role).count;
    if (expr_is_data_role(job->table, role)) {
        ids values = possible_values(job, role);
        add_all_pairs(job, role, SPAN(values));
    } else if (role == TOP_ROLE || expr_arguments(job->table, role).count ||
               map_get(&job->sources.unbounded, role) || (demanded && job->sources.merges)) {
        add_all_pairs(job, role, SPAN(job->names));
    } else if (demanded) {
        vec_each (name, job->names)
            add_pair(job, role, *name, *name);
    }
}

static void add_asserted(const exhaustion *job, axiom stated) {
    expr_kind kind = expr_kind_of(job->table, stated.body);
    id_span parts = expr_arguments(job->table, stated.body);
    for (uint32_t i = 1; kind == AXIOM_SAME && i < parts.count; i++) {
        add_pair(job, job->same, parts.items[i - 1], parts.items[i]);
        add_pair(job, job->same, parts.items[i], parts.items[i - 1]);
    }
    if (kind != AXIOM_RELATED)
        return;
    rule_atom atom = relational_atom(job->arena, job->table, parts.items[0], parts.items[1], parts.items[2]);
    expr_id object = atom.terms.items[1];
    if (!map_get(&job->needed, atom.predicate))
        return;
    if (expr_kind_of(job->table, object) == EXPR_LITERAL) {
        if (!literal_is_known(job->grounding->datatypes, object, stated.where))
            refuse(job, "a rule or a key over an unknown datatype");
        object = canonical_literal(job->grounding->datatypes, object, stated.where);
    }
    add_pair(job, atom.predicate, atom.terms.items[0], object);
}

static bool is_unnamed(const exhaustion *job, expr_id term) {
    return expr_kind_of(job->table, term) == EXPR_INDIVIDUAL &&
           !set_has(SPAN(job->grounding->individuals), term);
}

static void conclude(void *listener, const match *found) {
    exhaustion *job = listener;
    ground_atom head = ground_head(found);
    vec_each (atom, match_clause(found)->body)
        if (atom_is_relational(*atom) && (is_unnamed(job, match_atom(found, *atom).subject) ||
                                          is_unnamed(job, match_atom(found, *atom).object)))
            return;
    if (head.kind == AXIOM_SAME) {
        add_pair(job, job->same, head.subject, head.object);
        add_pair(job, job->same, head.object, head.subject);
    }
    if (head.kind && atom_is_certain(job->grounding, head))
        return;
    if (++job->matches > MOST_INSTANCES)
        too_many(job);
    add_conditional_instance(job->grounding, found);
}

static void match_possible(exhaustion *job) {
    grounding *from = job->grounding;
    job->possible = matcher_new(job->arena, job->kb, job->clauses,
                                (matcher_options){from->datatypes, from->calculator, NULL, RECURSION_BUDGET,
                                                  true, job, NULL, conclude});
    vec_each (entry, job->needed.entries) {
        if (entry->value == AXIOM_RELATED)
            add_demanded(job, (expr_id)entry->key);
        for (uint32_t i = 0; entry->value == AXIOM_TYPE && i < from->individuals.count; i++)
            matcher_add(job->possible,
                        (ground_atom){AXIOM_TYPE, (expr_id)entry->key, from->individuals.items[i], 0});
    }
    if (job->may_merge && job->sources.merges && job->clauses.count > from->rolled.count)
        add_all_pairs(job, job->same, SPAN(job->names));
    vec_each (next, from->axioms)
        add_asserted(job, *next);
    matcher_run(job->possible);
    const axiom *rule;
    if (matcher_overrun(job->possible, &rule))
        refuse(job, "rules that may feed a built-in its own results");
}

static bool has_anonymous(const exprs *table, id_span individuals) {
    vec_each (individual, individuals)
        if (expr_is_anonymous(table, *individual))
            return true;
    return false;
}

axiom_span ground_exhaustively(arena *arena, kb *kb, axiom_span axioms, id_span concepts, place where) {
    exhaustion job = {arena, kb, &kb->exprs, .where = where};
    axiom_list all = {0};
    vec_each (next, axioms) {
        vec_push(arena, &all, *next);
        if (expr_kind_of(job.table, next->body) == AXIOM_KEY)
            vec_last(&all).body = rule_for_key(&job, expr_arguments(job.table, next->body));
    }
    if (!has_rules(job.table, AXIOMS(all)))
        return axioms;
    if (job.keys.entries.count)
        declare_question(&job, &all, concepts, has_rules(job.table, axioms));
    job.grounding = grounding_new(arena, kb, AXIOMS(all));
    ground_forwards(job.grounding);
    job.sources = find_filler_sources(arena, job.table, AXIOMS(all), concepts);
    job.names = kb_signature(kb, AXIOMS(all), EXPR_INDIVIDUAL, arena);
    job.may_merge = !kb->unique_names || has_anonymous(job.table, SPAN(job.names));
    job.same = named(&job, EXPR_ROLE, "urn:dlc:rule:same");
    choose_clauses(&job);
    match_possible(&job);
    return grounding_axioms(job.grounding);
}
