#include "runtime/tasks/matching/extend.h"

#include <math.h>

enum {
    SAMPLE_SIZE = 16,
    SCAN_SAMPLE_SIZE = 256,
    FEW_SOLUTIONS = 32, /* up to so many are tested one by one */
    NARROW = 100, /* a template that adds fewer to each solution is taken without a look at all classes */
};

/* What a template has to start from. */
typedef enum {
    SHAPE_TEST,     /* all its variables are bound */
    SHAPE_ANCHORED, /* one end is, and leads to the other */
    SHAPE_MEMBERS,  /* it lists a concept's instances */
    SHAPE_SCAN,     /* a triple with only its predicate */
    SHAPE_BLIND,    /* it has to try all the terms */
} shape;

static shape shape_of(const extension *job) {
    const exprs *table = job->facts->table;
    expr_kind kind = expr_kind_of(table, job->template);
    id_span sides = expr_arguments(table, job->template);
    if (!unbound_within(job, job->template))
        return SHAPE_TEST;
    if (kind == AXIOM_RELATED) {
        bool anchored = term_at(job, sides.items[1]) || term_at(job, sides.items[2]);
        return !term_at(job, sides.items[0]) ? SHAPE_BLIND : anchored ? SHAPE_ANCHORED : SHAPE_SCAN;
    }
    for (uint32_t given = 0; sides.count == 2 && given < 2; given++) {
        if (unbound_within(job, sides.items[given]) || !unbound_leaf(job, sides.items[!given]))
            continue;
        expr_id subject = instantiate(job, sides.items[given]);
        if (!subject || has_partners(job->facts, kind, subject, given))
            return kind == AXIOM_TYPE && given ? SHAPE_MEMBERS : SHAPE_ANCHORED;
    }
    return SHAPE_BLIND;
}

/* How many bindings there are to try. */
static double candidates_in(const extension *job, expr_id subject) {
    const template_variable *variable = unbound_leaf(job, subject);
    double product = variable ? count_of_kinds(job->facts->names, variable->kinds) : 1;
    vec_each (part, expr_arguments(job->facts->table, subject))
        product *= candidates_in(job, *part);
    return product;
}

/* It is never 0, since the sample may have missed a rare property. */
static double size_of_scan(const extension *job) {
    entailed_facts *facts = job->facts;
    expr_id predicate = term_at(job, expr_argument(facts->table, job->template, 0));
    id_span subjects = subjects_of(facts, predicate, 0);
    uint32_t stride = subjects.count / SCAN_SAMPLE_SIZE | 1U;
    double found = 1;
    for (uint32_t i = 0; i < subjects.count; i += stride)
        found += objects_of(facts, subjects.items[i], predicate).count;
    return found * stride;
}

/* How many solutions the template makes of one. A test that takes no reasoning comes first. */
static double fan_out(extension *job, shape form) {
    expr_kind kind = expr_kind_of(job->facts->table, job->template);
    if (form == SHAPE_TEST)
        return kind == AXIOM_DECLARATION ? 0 : kind == AXIOM_RELATED ? 0.25 : 0.5;
    if (form == SHAPE_BLIND)
        return candidates_in(job, job->template);
    if (form == SHAPE_SCAN)
        return size_of_scan(job);
    job->count = 0;
    extend(job);
    return (double)job->count;
}

/* Infinite if its shape is beyond `widest`. */
static double mean_fan_out(extension *job, const solutions *rows, shape widest) {
    uint32_t stride = rows->count / SAMPLE_SIZE | 1U;
    double total = 0;
    uint32_t taken = 0;
    for (uint32_t i = 0; i < rows->count; i += stride, taken++) {
        job->row = solution_at(rows, i);
        shape form = shape_of(job);
        if (form > widest)
            return INFINITY;
        total += fan_out(job, form);
    }
    return total / taken;
}

static uint32_t most_selective(entailed_facts *facts, const conjunctive_query *query, axiom_list open,
                               const solutions *rows) {
    static const shape rounds[] = {SHAPE_TEST, SHAPE_ANCHORED, SHAPE_BLIND};
    uint32_t best = 0;
    double least = INFINITY;
    for (size_t round = 0; open.count > 1 && least >= NARROW && round < COUNT_OF(rounds); round++)
        for (uint32_t i = 0; i < open.count; i++) {
            facts->where = open.items[i].where;
            double size =
                mean_fan_out(&(extension){facts, query, .template = open.items[i].body}, rows, rounds[round]);
            if (size < least) {
                best = i;
                least = size;
            }
        }
    return best;
}

solutions match_templates(entailed_facts *facts, const conjunctive_query *query, solutions given) {
    axiom_list open = {0};
    vec_each (template, query->templates)
        vec_push(given.arena, &open, *template);
    while (open.count && given.count) {
        facts->in_bulk = given.count > FEW_SOLUTIONS;
        axiom *chosen = &open.items[most_selective(facts, query, open, &given)];
        solutions longer = solutions_new(given.arena, given.width);
        extension job = {facts, query, chosen->body, given.cells.items, .out = &longer};
        facts->where = chosen->where;
        facts->in_bulk |= shape_of(&job) >= SHAPE_SCAN;
        each_solution(row, given) {
            tick(arena_context(given.arena));
            job.row = row;
            extend(&job);
        }
        release_solutions(&given);
        given = longer;
        *chosen = vec_pop(&open);
    }
    vec_release(given.arena, &open);
    return given;
}

expr_id instance_of_template(entailed_facts *facts, const conjunctive_query *query, expr_id template,
                             expr_id *solution) {
    const signature *names = facts->names;
    extension *job = &(extension){facts, query, .template = template};
    job->row = solution;
    expr_kind kind = expr_kind_of(facts->table, template);
    if (kind != AXIOM_RELATED)
        return kind == AXIOM_DECLARATION || kind == AXIOM_DISJOINT_ROLES ? 0 : instantiate(job, template);
    const expr_id *side = expr_arguments(facts->table, template).items;
    expr_id predicate = term_at(job, side[0]);
    expr_id subject = entity_for(names, term_at(job, side[1]), AS_INDIVIDUAL);
    bool is_type = predicate == facts->rdf_type;
    expr_id object =
        entity_for(names, term_at(job, side[2]), is_type ? AS_CLASS : AS_INDIVIDUAL | AS_LITERAL);
    if (!subject || !object || entity_for(names, predicate, AS_ANNOTATION_ROLE))
        return 0;
    if (is_type)
        return EXPR(facts->table, AXIOM_TYPE, subject, object);
    expr_id property = entity_for(
        names, predicate, expr_kind_of(facts->table, object) == EXPR_LITERAL ? AS_DATA_ROLE : AS_ROLE);
    return property ? EXPR(facts->table, AXIOM_RELATED, property, subject, object) : 0;
}
