#include "compiler/rules/safety.h"
#include "compiler/rules/state.h"

enum {
    RECURSION_BUDGET = 200000, /* see matcher.h; each axiom adds to it */
    BUDGET_PER_AXIOM = 20,
    EARLY_INSTANCES = 4, /* for one head, before a model has broken them */
};

static bool is_rule(const exprs *table, const axiom *candidate) {
    return expr_kind_of(table, candidate->body) == AXIOM_RULE;
}

bool has_rules(const exprs *table, axiom_span axioms) {
    vec_each (next, axioms)
        if (is_rule(table, next))
            return true;
    return false;
}

grounding *grounding_new(arena *arena, kb *kb, axiom_span axioms) {
    grounding *made = NEW(arena, grounding);
    *made =
        (grounding){arena, kb, axioms, rule_individuals(arena, kb, axioms), .instances = {arena, &kb->exprs}};
    axiom_list *kept = &made->instances.axioms;
    map seen = {0};
    ids parts = {0};
    vec_reserve(arena, kept, axioms.count);
    vec_each (next, axioms) {
        if (!is_rule(&kb->exprs, next)) {
            vec_push(arena, kept, *next);
            continue;
        }
        require_safe_rule(arena, kb, *next);
        expr_collect(&kb->exprs, next->body, arena, &seen, &parts);
    }
    vec_each (part, parts)
        if (expr_kind_of(&kb->exprs, *part) == EXPR_INDIVIDUAL)
            vec_push(arena, kept, (axiom){.body = EXPR(&kb->exprs, AXIOM_DECLARATION, *part)});
    return made;
}

axiom_span grounding_axioms(const grounding *grounding) {
    return AXIOMS(grounding->instances.axioms);
}

id_span grounding_individuals(const grounding *grounding) {
    return SPAN(grounding->individuals);
}

bool grounding_owns(const grounding *grounding, expr_id entity) {
    return map_get(&grounding->instances.auxiliary, entity);
}

ground_atom ground_head(const match *found) {
    rule_atom head = match_clause(found)->head;
    return head.kind == EXPR_BUILT_IN ? (ground_atom){0} : match_atom(found, head);
}

static matcher *matcher_with_told(grounding *grounding, horn_clauses clauses, matcher_options options) {
    horn_clauses all = {0};
    vec_each (clause, clauses)
        vec_push(grounding->arena, &all, *clause);
    vec_each (clause, grounding->told)
        vec_push(grounding->arena, &all, *clause);
    options.datatypes = grounding->datatypes;
    options.calculator = grounding->calculator;
    options.listener = grounding;
    return matcher_new(grounding->arena, grounding->kb, all, options);
}

/* What is certain */

static bool known_to_differ(void *listener, expr_id first, expr_id second) {
    const grounding *grounding = listener;
    id_span axioms = multimap_get(&grounding->differences, first);
    vec_each (index, axioms)
        if (set_has(multimap_get(&grounding->differences, second), *index))
            return true;
    return grounding->kb->unique_names;
}

bool atom_is_certain(grounding *grounding, ground_atom atom) {
    if (atom.kind == AXIOM_SAME && atom.subject == atom.object)
        return true;
    if (atom.kind == AXIOM_DIFFERENT && atom.subject != atom.object &&
        known_to_differ(grounding, atom.subject, atom.object))
        return true;
    return matcher_has(grounding->certain, atom);
}

static void conclude_certain(void *listener, const match *found) {
    grounding *grounding = listener;
    ground_atom head = ground_head(found);
    if (!atom_is_certain(grounding, head) && matcher_add(grounding->certain, head))
        add_instance(&grounding->instances, NULL, 0, head, match_clause(found)->rule->where);
}

static void note_assertion(grounding *grounding, uint32_t index) {
    const exprs *table = &grounding->kb->exprs;
    axiom stated = grounding->axioms.items[index];
    expr_kind kind = expr_kind_of(table, stated.body);
    id_span parts = expr_arguments(table, stated.body);
    if (kind == AXIOM_DIFFERENT)
        vec_each (individual, parts)
            multimap_add(grounding->arena, &grounding->differences, *individual, index);
    if (kind != AXIOM_TYPE && kind != AXIOM_RELATED)
        return;
    rule_atom atom = atom_of(table, stated.body);
    ground_atom fact = {kind, atom.predicate, atom.terms.items[0],
                        kind == AXIOM_RELATED ? atom.terms.items[1] : 0};
    if (!map_get(matcher_predicates(grounding->certain), fact.predicate) ||
        expr_is_anonymous(table, fact.subject))
        return;
    if (expr_kind_of(table, fact.object) == EXPR_LITERAL)
        fact.object = canonical_literal(grounding->datatypes, fact.object, stated.where);
    else if (fact.object && expr_is_anonymous(table, fact.object))
        return;
    matcher_add(grounding->certain, fact);
}

static void make_clauses(grounding *grounding) {
    arena *arena = grounding->arena;
    exprs *table = &grounding->kb->exprs;
    grounding->datatypes = datatypes_new(arena, grounding->kb, grounding->axioms);
    grounding->calculator = built_in_calculator(arena, grounding->kb, grounding->datatypes);
    vec_each (next, grounding->axioms)
        if (is_rule(table, next))
            add_rule_clauses(arena, table, grounding->calculator, next, &grounding->clauses);
    vec_each (clause, grounding->clauses)
        vec_push(arena, &grounding->rolled, rolled_up(arena, table, *clause));
    grounding->told = told_clauses(arena, table, grounding->axioms, grounding->clauses);
}

void ground_forwards(grounding *grounding) {
    if (grounding->certain)
        return;
    make_clauses(grounding);
    size_t budget = RECURSION_BUDGET + BUDGET_PER_AXIOM * (size_t)grounding->axioms.count;
    grounding->certain = matcher_with_told(grounding, grounding->clauses,
                                           (matcher_options){.recursion_budget = budget,
                                                             .differ = known_to_differ,
                                                             .on_match = conclude_certain});
    if (map_get(matcher_predicates(grounding->certain), THING))
        vec_each (individual, grounding->individuals)
            matcher_add(grounding->certain, (ground_atom){AXIOM_TYPE, THING, *individual, 0});
    for (uint32_t i = 0; i < grounding->axioms.count; i++)
        note_assertion(grounding, i);
    matcher_run(grounding->certain);
    const axiom *rule;
    expr_id endless = matcher_overrun(grounding->certain, &rule);
    if (endless)
        fail(kb_context(grounding->kb), STATUS_REFUSED, rule->where,
             "the built-in %s cannot be decided: the rules feed it its own results, and no end is in sight",
             kb_short_name(grounding->kb, endless));
}

/* What is not certain */

void add_conditional_instance(grounding *grounding, const match *found) {
    const horn_clause *clause = match_clause(found);
    grounding->open.count = 0;
    vec_each (atom, clause->body)
        if (atom->kind != EXPR_BUILT_IN && atom->kind != EXPR_IN_RANGE && atom->predicate != THING &&
            !atom_is_certain(grounding, match_atom(found, *atom)))
            vec_push(grounding->arena, &grounding->open, match_atom(found, *atom));
    add_instance(&grounding->instances, grounding->open.items, grounding->open.count, ground_head(found),
                 clause->rule->where);
}

static void conclude_possible(void *listener, const match *found) {
    grounding *grounding = listener;
    ground_atom head = ground_head(found);
    if (head.kind && atom_is_certain(grounding, head))
        return;
    expr_id key = assertion_of(&grounding->kb->exprs, head);
    uint32_t earlier = map_get(&grounding->early, key);
    if (head.kind && earlier == EARLY_INSTANCES)
        return;
    map_put(grounding->arena, &grounding->early, key, earlier + 1);
    matcher_add(grounding->possible, head);
    add_conditional_instance(grounding, found);
}

typedef struct {
    grounding *grounding;
    named_model model;
    arena *arena;
    matcher *facts;
    map loaded; /* predicate -> how much of its extension has been added */
    breach found;
} audit;

/* False if there are none. */
static bool load_facts(audit *job, matcher *into, expr_kind kind, expr_id predicate, place where) {
    id_span pairs = job->model.extension(job->model.state, predicate, kind == AXIOM_RELATED, where);
    for (uint32_t i = map_get(&job->loaded, predicate); i < pairs.count; i += 2)
        matcher_add(into, (ground_atom){kind, predicate, pairs.items[i], pairs.items[i + 1]});
    map_put(job->arena, &job->loaded, predicate, pairs.count);
    return pairs.count;
}

static bool model_has(audit *job, ground_atom atom, place where) {
    expr_id alias = map_get(job->model.aliases, atom.object);
    atom.subject = map_get(job->model.aliases, atom.subject);
    atom.object = alias ? alias : atom.object;
    if (!atom.predicate)
        return atom.kind && (atom.subject == atom.object) == (atom.kind == AXIOM_SAME);
    load_facts(job, job->facts, atom.kind, atom.predicate, where);
    return matcher_has(job->facts, atom);
}

static void check_head(void *listener, const match *found) {
    audit *job = listener;
    grounding *grounding = job->grounding;
    exprs *table = &grounding->kb->exprs;
    const horn_clause *clause = match_clause(found);
    if (model_has(job, ground_head(found), clause->rule->where))
        return;
    job->found.rule = clause->rule;
    add_conditional_instance(grounding, found);
    vec_each (atom, clause->body) {
        if (atom->kind != AXIOM_RELATED || !atom_takes_value(table, *atom, 1) ||
            !is_variable(table, atom->terms.items[1]) || atom_is_certain(grounding, match_atom(found, *atom)))
            continue;
        job->found.choosing_rule = clause->rule;
        vec_push(
            job->arena, &job->found.choices,
            (axiom){.body = assertion_of(table, match_atom(found, *atom)), .where = clause->rule->where});
    }
}

/* Classes come first, since they are cheap and an empty one spares the rest of a body. */
static void load_body(audit *job, matcher *into, const horn_clause *clause, bool whole) {
    for (expr_kind kind = AXIOM_TYPE; kind <= AXIOM_RELATED; kind++)
        vec_each (atom, clause->body) {
            if (atom->kind == kind && !load_facts(job, into, kind, atom->predicate, clause->rule->where) &&
                !whole)
                return;
        }
}

static void load_bodies(audit *job, matcher *into, bool whole) {
    job->loaded = (map){0};
    vec_each (clause, job->grounding->rolled)
        load_body(job, into, clause, whole);
}

/* One model breaks only the first step of a chain of rules, and only one of the cases of a choice. */
static void look_ahead(audit *job) {
    grounding *grounding = job->grounding;
    if (!grounding->possible)
        grounding->possible =
            matcher_with_told(grounding, grounding->rolled, (matcher_options){.on_match = conclude_possible});
    load_bodies(job, grounding->possible, true);
    matcher_run(grounding->possible);
}

breach ground_against(grounding *grounding, named_model model, arena *arena) {
    audit job = {grounding, model, .arena = arena};
    uint32_t before = grounding->instances.axioms.count;
    job.facts = matcher_new(arena, grounding->kb, grounding->rolled,
                            (matcher_options){grounding->datatypes, grounding->calculator, model.aliases,
                                              SIZE_MAX, true, &job, NULL, check_head});
    load_bodies(&job, job.facts, false);
    matcher_run(job.facts);
    if (job.found.rule && grounding->instances.axioms.count == before)
        fail(kb_context(grounding->kb), STATUS_BUG, job.found.rule->where,
             "a model breaks an instance of this rule that it was given");
    if (job.found.rule)
        look_ahead(&job);
    return job.found;
}
