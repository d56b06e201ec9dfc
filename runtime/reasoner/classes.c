/* Reading subsumers off a model. A class is in the label or it is false, except for one that unfolds lazily:
 * its definition is evaluated as far as the nodes show, and it stays possible unless that refutes it. */
#include "compiler/normal/absorb.h"
#include "compiler/normal/evaluate.h"
#include "runtime/reasoner/engine.h"

enum { EVALUATION_STEPS = 400 };

typedef struct {
    driver *driver;
    arena *arena;
    uint32_t steps_left;
} evaluation;

static bool might_hold(evaluation *job, node *at, literal subject);

/* Whether the node's list of fillers has all that the role term leads to. */
static bool lists_all_fillers(const driver *driver, node *at, literal edge) {
    theory *theory = driver_theory(driver);
    if (kind_of(&theory->terms, edge) != TERM_EDGE || theory->terms.has_loops)
        return false;
    role_id role = term_of(&theory->terms, edge).first;
    literal back = term_find(&theory->terms, TERM_EDGE, inverse_role(role), 0);
    return !role_of(&theory->roles, role)->composite && !(back && node_has(at, back));
}

static bool might_count(evaluation *job, node *at, cardinality bound, bool at_least) {
    driver *driver = job->driver;
    if (node_has(at, LITERAL_NAMED) || (at_least && !lists_all_fillers(driver, at, bound.edge)))
        return true;
    number count = number_of(0);
    vec_each (next, at->fillers) {
        node *child = node_at(driver, next->node);
        if (!node_satisfies(driver, child, bound.edge))
            continue;
        bool distinct = !child->alias && node_has(child, LITERAL_OBJECT);
        bool counted = at_least   ? !distinct || might_hold(job, child, bound.filler)
                       : distinct ? !might_hold(job, child, negated(bound.filler))
                                  : number_is(bound.least, 1) && node_entails(child, bound.filler);
        if (counted)
            count = number_add(job->arena, count, filler_count(next));
    }
    return (number_compare(count, bound.least) >= 0) == at_least;
}

typedef struct {
    evaluation *job;
    node *at;
} evaluation_at;

static judgement judge_hopefully(const void *state, literal subject, uint32_t depth) {
    evaluation *job = ((const evaluation_at *)state)->job;
    node *at = ((const evaluation_at *)state)->at;
    const theory *theory = driver_theory(job->driver);
    term found = term_of(&theory->terms, subject);
    bool holds = !is_negative(subject);
    cardinality bound;
    (void)depth;
    if (is_atom(&theory->terms, subject) || found.kind == TERM_TRUE)
        return judgement_of(node_has(at, positive(subject)) == holds);
    if (node_has(at, negated(subject)))
        return JUDGE_FAILS;
    if (node_has(at, subject) || !job->steps_left)
        return JUDGE_HOLDS;
    job->steps_left--;
    if (found.kind == TERM_DEFINED)
        return judgement_of(might_hold(job, at, with_sign(found.second, holds)));
    if (found.kind == TERM_AND)
        return JUDGE_BY_OPERANDS;
    return judgement_of(!as_cardinality(&theory->linears, subject, &bound) ||
                        might_count(job, at, bound, holds));
}

static bool might_hold(evaluation *job, node *at, literal subject) {
    return evaluate_literal(&driver_theory(job->driver)->terms, subject, judge_hopefully,
                            &(evaluation_at){job, at});
}

static void index_definitions(engine *engine) {
    vec_each (class, engine->theory->defined) {
        literal sign = sign_of(engine->theory, *class);
        if (!map_get(&engine->defined_by_sign, sign)) {
            vec_push(engine->arena, &engine->defined, (ids){0});
            map_put(engine->arena, &engine->defined_by_sign, sign, engine->defined.count);
        }
        vec_push(engine->arena, &engine->defined.items[map_get(&engine->defined_by_sign, sign) - 1], *class);
    }
}

static void add_possible(engine *engine, node *sure, arena *arena, ids *possible) {
    const terms *terms = &engine->theory->terms;
    node *witness = world_witness(engine->world);
    if (!engine->defined.count)
        index_definitions(engine);
    if (witness == sure && sure->certain == sure->label.count && !engine->defined.count)
        return;
    uint32_t steps = world_shares_fillers(engine->world) ? 0 : EVALUATION_STEPS;
    id_span literals = node_literals(witness, false);
    vec_each (next, literals) {
        if (is_positive(terms, *next, TERM_CLASS) && !node_entails(sure, *next))
            vec_push(arena, possible, term_of(terms, *next).first);
        uint32_t index = map_get(&engine->defined_by_sign, *next);
        if (index)
            vec_each (class, engine->defined.items[index - 1])
                if (!node_entails(sure, *class) &&
                    might_hold(&(evaluation){engine->driver, arena, steps}, witness, *class))
                    vec_push(arena, possible, term_of(terms, *class).first);
    }
    ids_sort(possible);
}

void engine_classes(engine *engine, arena *arena, ids *certain, ids *possible) {
    const terms *terms = &engine->theory->terms;
    node *sure = world_sure_witness(engine->world);
    for (uint32_t i = 0; i < sure->certain; i++) {
        literal next = sure->label.items[i];
        if (is_positive(terms, next, TERM_CLASS) || is_positive(terms, next, TERM_DEFINED))
            vec_push(arena, certain, term_of(terms, next).first);
    }
    ids_sort(certain);
    if (possible)
        add_possible(engine, sure, arena, possible);
}
