#include "compiler/rules/matcher.h"

#include "compiler/base/graph.h"
#include "compiler/rules/safety.h"

/* An atom of a body. Its terms are slots, which hold the constants as well as the variables. */
typedef struct {
    rule_atom atom;
    id_span slots;
    const built_in *relation;
    id_span inputs; /* of a built-in: 0 for the terms that it computes */
    bool done;      /* on the way to the present match */
} goal;

struct match {
    matcher *matcher;
    horn_clause clause;
    VEC(goal) goals;
    goal head;
    map slot_of; /* term -> slot, from 1 */
    ids values;  /* by slot; 0 for a variable that is not bound */
};

struct matcher {
    arena *arena;
    kb *kb;
    matcher_options options;
    VEC(match *) plans;
    map predicates;
    multimap triggers; /* predicate -> a plan and one of its goals, in pairs */
    bool started;

    VEC(ground_atom) facts; /* from 1 */
    table index;
    uint32_t joined; /* the facts up to this one are in the three lists */
    multimap by_predicate, by_subject, by_object;
    ids trail;     /* the slots that are bound, in order */
    ids solutions; /* a stack */

    map generations;    /* computed value -> how many built-ins led to it */
    uint32_t computing; /* no chain of built-ins is longer without recursion */
    expr_id overrun;
    const axiom *overrun_rule;
};

/* Facts */

static uint32_t hash_fact(ground_atom fact) {
    return hash_ids(fact.kind, SPAN_OF(fact.predicate, fact.subject, fact.object));
}

static uint32_t find_fact(const matcher *matcher, ground_atom fact) {
    uint32_t hash = hash_fact(fact);
    table_each_match (slot, &matcher->index, hash) {
        const ground_atom *known = &matcher->facts.items[slot->id];
        if (known->kind == fact.kind && known->predicate == fact.predicate &&
            known->subject == fact.subject && known->object == fact.object)
            return slot->id;
    }
    return 0;
}

bool matcher_has(const matcher *matcher, ground_atom fact) {
    return find_fact(matcher, fact);
}

bool matcher_add(matcher *matcher, ground_atom fact) {
    tick(kb_context(matcher->kb));
    if (find_fact(matcher, fact))
        return false;
    vec_push(matcher->arena, &matcher->facts, fact);
    table_add(matcher->arena, &matcher->index, hash_fact(fact), matcher->facts.count - 1);
    return true;
}

/* Plans */

static place place_of(const match *plan) {
    return plan->clause.rule ? plan->clause.rule->where : NOWHERE;
}

static expr_id constant_value(const match *plan, expr_id term) {
    const matcher_options *options = &plan->matcher->options;
    expr_kind kind = expr_kind_of(&plan->matcher->kb->exprs, term);
    if (kind != EXPR_INDIVIDUAL)
        return kind == EXPR_LITERAL ? canonical_literal(options->datatypes, term, place_of(plan)) : 0;
    return options->aliases ? map_get(options->aliases, term) : term;
}

static goal goal_for(match *plan, rule_atom atom, id_span inputs) {
    arena *arena = plan->matcher->arena;
    ids slots = {0};
    vec_each (term, atom.terms) {
        if (!map_get(&plan->slot_of, *term)) {
            vec_push(arena, &plan->values, constant_value(plan, *term));
            map_put(arena, &plan->slot_of, *term, plan->values.count);
        }
        vec_push(arena, &slots, map_get(&plan->slot_of, *term) - 1);
    }
    const built_in *relation = atom.kind == EXPR_BUILT_IN
                                   ? built_in_named(expr_text(&plan->matcher->kb->exprs, atom.predicate))
                                   : NULL;
    return (goal){atom, SPAN(slots), relation, inputs, false};
}

static void add_plan(matcher *matcher, horn_clause clause) {
    arena *arena = matcher->arena;
    match *plan = NEW(arena, match);
    *plan = (match){.matcher = matcher, .clause = clause};
    vec_each (atom, clause.body) {
        if (atom_is_relational(*atom)) {
            map_put(arena, &matcher->predicates, atom->predicate, atom->kind);
            multimap_add(arena, &matcher->triggers, atom->predicate, matcher->plans.count);
            multimap_add(arena, &matcher->triggers, atom->predicate, plan->goals.count);
        }
        if (atom->kind != EXPR_BUILT_IN)
            vec_push(arena, &plan->goals, goal_for(plan, *atom, atom->terms));
    }
    computations ordered = order_built_ins(arena, &matcher->kb->exprs, clause.body.items, clause.body.count);
    vec_each (step, ordered)
        vec_push(arena, &plan->goals, goal_for(plan, step->atom, step->inputs));
    matcher->computing += ordered.count;
    plan->head = goal_for(plan, clause.head, clause.head.terms);
    vec_push(arena, &matcher->plans, plan);
}

matcher *matcher_new(arena *arena, kb *kb, horn_clauses clauses, matcher_options options) {
    matcher *made = NEW(arena, matcher);
    *made = (matcher){.arena = arena, .kb = kb, .options = options};
    vec_extend(arena, &made->facts, 1);
    vec_each (clause, clauses)
        add_plan(made, *clause);
    return made;
}

const map *matcher_predicates(const matcher *matcher) {
    return &matcher->predicates;
}

expr_id matcher_overrun(const matcher *matcher, const axiom **rule) {
    *rule = matcher->overrun_rule;
    return matcher->overrun;
}

const horn_clause *match_clause(const match *found) {
    return &found->clause;
}

ground_atom match_atom(const match *found, rule_atom atom) {
    expr_id terms[2] = {0};
    for (uint32_t i = 0; i < atom.terms.count; i++) {
        expr_id term = atom.terms.items[i];
        bool is_name = expr_kind_of(&found->matcher->kb->exprs, term) == EXPR_INDIVIDUAL;
        terms[i] = is_name ? term : found->values.items[map_get(&found->slot_of, term) - 1];
    }
    return (ground_atom){atom.kind, atom.predicate, terms[0], terms[1]};
}

/* Joining */

static expr_id value_at(const match *plan, const goal *goal, uint32_t index) {
    return index < goal->slots.count ? plan->values.items[goal->slots.items[index]] : 0;
}

static bool is_ready(const match *plan, const goal *goal) {
    for (uint32_t i = 0; i < goal->inputs.count; i++)
        if (goal->inputs.items[i] && !value_at(plan, goal, i))
            return false;
    return true;
}

static id_span candidates(const match *plan, const goal *goal) {
    const matcher *matcher = plan->matcher;
    if (value_at(plan, goal, 0))
        return multimap_get(&matcher->by_subject, pair_key(goal->atom.predicate, value_at(plan, goal, 0)));
    if (value_at(plan, goal, 1))
        return multimap_get(&matcher->by_object, pair_key(goal->atom.predicate, value_at(plan, goal, 1)));
    return multimap_get(&matcher->by_predicate, goal->atom.predicate);
}

/* A goal that only needs testing or computing, or else the one with the fewest candidates. */
static goal *next_goal(const match *plan) {
    vec_each (next, plan->goals)
        if (!next->done && is_ready(plan, next))
            return next;
    goal *best = NULL;
    uint32_t fewest = UINT32_MAX;
    vec_each (next, plan->goals) {
        uint32_t count =
            !next->done && atom_is_relational(next->atom) ? candidates(plan, next).count : UINT32_MAX;
        best = count < fewest ? next : best;
        fewest = count < fewest ? count : fewest;
    }
    return best;
}

static void join(match *plan);

/* Goes on with the goal's slots at these values, unless one has another already. */
static void join_with(match *plan, const goal *goal, const expr_id *values) {
    ids *trail = &plan->matcher->trail;
    uint32_t start = trail->count;
    bool agrees = true;
    for (uint32_t i = 0; agrees && i < goal->slots.count; i++) {
        expr_id *value = &plan->values.items[goal->slots.items[i]];
        agrees = !*value || *value == values[i];
        if (!*value) {
            *value = values[i];
            vec_push(plan->matcher->arena, trail, goal->slots.items[i]);
        }
    }
    if (agrees)
        join(plan);
    while (trail->count > start)
        plan->values.items[vec_pop(trail)] = 0;
}

static void join_with_fact(match *plan, const goal *goal, uint32_t index) {
    const ground_atom *fact = &plan->matcher->facts.items[index];
    join_with(plan, goal, (expr_id[]){fact->subject, fact->object});
}

static bool may_be_in(const match *plan, expr_id value, expr_id range) {
    datatypes *map = plan->matcher->options.datatypes;
    return values_contain(map, values_of(map, range, place_of(plan)), value);
}

static bool is_in_range(const match *plan, expr_id value, expr_id range) {
    kb *kb = plan->matcher->kb;
    if (!may_be_in(plan, value, range))
        return false;
    bool open = may_be_in(plan, value, EXPR(&kb->exprs, EXPR_NOT, range));
    if (open && plan->matcher->options.complete)
        fail(kb_context(kb), STATUS_REFUSED, place_of(plan),
             "a SWRL rule cannot be decided, because it tests a value against a datatype that is not known");
    return !open;
}

static bool holds(const match *plan, const goal *goal) {
    const matcher_options *options = &plan->matcher->options;
    ground_atom atom = {goal->atom.kind, goal->atom.predicate, value_at(plan, goal, 0),
                        value_at(plan, goal, 1)};
    switch (atom.kind) {
    case AXIOM_SAME:
        return atom.subject == atom.object;
    case AXIOM_DIFFERENT:
        return atom.subject != atom.object &&
               (!options->differ || options->differ(options->listener, atom.subject, atom.object));
    case EXPR_IN_RANGE:
        return is_in_range(plan, atom.subject, atom.predicate);
    default: {
        uint32_t index = find_fact(plan->matcher, atom);
        return index && index <= plan->matcher->joined;
    }
    }
}

/* Leaves the solutions on the stack, and gives the generation of the inputs. */
static uint32_t solve(const match *plan, const goal *goal) {
    matcher *matcher = plan->matcher;
    uint32_t generation = 0;
    ids arguments = {0};
    for (uint32_t i = 0; i < goal->slots.count; i++) {
        uint32_t own = map_get(&matcher->generations, value_at(plan, goal, i));
        generation = own > generation ? own : generation;
        vec_push(matcher->arena, &arguments, value_at(plan, goal, i));
    }
    built_in_solve(matcher->options.calculator, goal->relation, SPAN(arguments), place_of(plan),
                   matcher->arena, &matcher->solutions);
    vec_release(matcher->arena, &arguments);
    return generation;
}

/* Notes the values that a solution computes. False if the budget is spent. */
static bool affords(match *plan, const goal *goal, const expr_id *solution, uint32_t generation) {
    matcher *matcher = plan->matcher;
    const exprs *table = &matcher->kb->exprs;
    for (uint32_t i = 0; i < goal->slots.count; i++) {
        if (goal->inputs.items[i])
            continue;
        if (!map_get(&matcher->generations, solution[i]))
            map_put(matcher->arena, &matcher->generations, solution[i], generation);
        size_t cost = generation > matcher->computing
                          ? 1 + expr_text_length(table, expr_argument(table, solution[i], 0))
                          : 0;
        if (cost > matcher->options.recursion_budget) {
            matcher->options.recursion_budget = 0;
            matcher->overrun = goal->atom.predicate;
            matcher->overrun_rule = plan->clause.rule;
            return false;
        }
        matcher->options.recursion_budget -= cost;
    }
    return true;
}

static void compute(match *plan, const goal *goal) {
    ids *solutions = &plan->matcher->solutions;
    uint32_t start = solutions->count;
    uint32_t generation = solve(plan, goal) + 1;
    for (uint32_t at = start, end = solutions->count; at < end; at += goal->slots.count)
        if (affords(plan, goal, solutions->items + at, generation))
            join_with(plan, goal, solutions->items + at);
    solutions->count = start;
}

static void conclude(match *plan) {
    matcher *matcher = plan->matcher;
    uint32_t start = matcher->solutions.count;
    if (plan->head.relation)
        solve(plan, &plan->head);
    if (matcher->solutions.count > start)
        matcher->solutions.count = start;
    else if (plan->clause.rule)
        matcher->options.on_match(matcher->options.listener, plan);
    else
        matcher_add(matcher, match_atom(plan, plan->clause.head));
}

static void join(match *plan) {
    tick(kb_context(plan->matcher->kb));
    goal *next = next_goal(plan);
    if (!next) {
        conclude(plan);
        return;
    }
    next->done = true;
    if (next->relation) {
        compute(plan, next);
    } else if (!is_ready(plan, next)) {
        id_span facts = candidates(plan, next);
        vec_each (index, facts)
            join_with_fact(plan, next, *index);
    } else if (holds(plan, next)) {
        join(plan);
    }
    next->done = false;
}

static void take_next_fact(matcher *matcher) {
    uint32_t index = ++matcher->joined;
    ground_atom fact = matcher->facts.items[index];
    id_span triggers = multimap_get(&matcher->triggers, fact.predicate);
    if (!triggers.count)
        return;
    multimap_add(matcher->arena, &matcher->by_predicate, fact.predicate, index);
    if (fact.object) {
        multimap_add(matcher->arena, &matcher->by_subject, pair_key(fact.predicate, fact.subject), index);
        multimap_add(matcher->arena, &matcher->by_object, pair_key(fact.predicate, fact.object), index);
    }
    for (uint32_t i = 0; i < triggers.count; i += 2) {
        match *plan = matcher->plans.items[triggers.items[i]];
        goal *first = &plan->goals.items[triggers.items[i + 1]];
        first->done = true;
        join_with_fact(plan, first, index);
        first->done = false;
    }
}

/* The first joins, with no facts, are for the bodies that need none. */
void matcher_run(matcher *matcher) {
    for (uint32_t i = 0; !matcher->started && i < matcher->plans.count; i++)
        join(matcher->plans.items[i]);
    matcher->started = true;
    while (matcher->joined + 1 < matcher->facts.count)
        take_next_fact(matcher);
}
