/* What may stand beside a count over a chain: ALCQ with role inclusions, nominals, thresholds and features,
 * over axioms that unfold to a finite depth. */
#include "compiler/fragment/module.h"
#include "compiler/fragment/usage.h"

#define UNDECIDABLE "is undecidable in general"
#define OPEN_PROBLEM "has no known decision procedure"

static const char *const clashes[USE_KINDS] = {
    [USE_INVERSE] = "inverse roles " UNDECIDABLE,
    [USE_BOOLEAN] = "Boolean role terms " UNDECIDABLE,
    [USE_DISJOINT] = "disjoint roles, which is a Boolean role term, " UNDECIDABLE,
    [USE_COMPOSITION] = "transitivity or a chain inclusion " UNDECIDABLE,
    [USE_TOP] = "the top role " OPEN_PROBLEM,
    [USE_SELF] = "Self " OPEN_PROBLEM,
    [USE_REFLEXIVE] = "reflexive roles " OPEN_PROBLEM,
    [USE_ARITHMETIC] = "shares or comparisons of counts " OPEN_PROBLEM,
    [USE_AGGREGATE] = "aggregates " OPEN_PROBLEM,
    [USE_KEY] = "keys " OPEN_PROBLEM,
    [USE_DATA] = "data properties is not supported",
};

static objection beside_chain(const usage *found, const char *what, const use *other) {
    return object_to(found, arena_format(found->arena, "counting over a chain together with %s", what),
                     counted_chain(found), other);
}

/* Names unfold to the names in their axioms, and a role to its superroles, domain and range. */
typedef struct {
    const usage *found;
    multimap unfolds;
    map defined, constrained; /* class -> its axiom's index, from 1 */
    map seen;
} unfolding;

static void add_unfolding(unfolding *job, expr_id name, expr_id concept) {
    const exprs *table = &job->found->kb->exprs;
    arena *arena = job->found->arena;
    ids parts = {0};
    multimap_add(arena, &job->unfolds, name, concept);
    expr_collect(table, concept, arena, &job->seen, &parts);
    vec_each (part, parts)
        vec_each (argument, expr_arguments(table, *part))
            multimap_add(arena, &job->unfolds, *part, *argument);
}

static bool is_class_name(const exprs *table, expr_id concept) {
    return concept >= FIRST_USER_EXPR && expr_kind_of(table, concept) == EXPR_CLASS;
}

/* False for a general axiom. */
static bool note_axiom(unfolding *job, expr_id body, uint32_t index) {
    const exprs *table = &job->found->kb->exprs;
    arena *arena = job->found->arena;
    id_span sides = expr_arguments(table, body);
    definition meaning;
    switch (expr_kind_of(table, body)) {
    case AXIOM_EQUIVALENT:
        if (!as_definition(table, body, &meaning) || map_get(&job->defined, meaning.class))
            return false;
        map_put(arena, &job->defined, meaning.class, index + 1);
        add_unfolding(job, meaning.class, meaning.concept);
        return true;
    case AXIOM_SUBCLASS:
        map_put(arena, &job->constrained, sides.items[0], index + 1);
        add_unfolding(job, sides.items[0], sides.items[1]);
        return is_class_name(table, sides.items[0]);
    case AXIOM_DISJOINT:
        vec_each (side, sides) {
            if (!is_class_name(table, *side))
                return false;
            map_put(arena, &job->constrained, *side, index + 1);
        }
        return true;
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        add_unfolding(job, sides.items[0], sides.items[1]);
        return expr_kind_of(table, sides.items[0]) == EXPR_ROLE;
    case AXIOM_FUNCTIONAL:
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        return expr_kind_of(table, sides.items[0]) == EXPR_ROLE;
    default:
        return expr_kind_of(table, body) != AXIOM_DISJOINT_UNION;
    }
}

static objection judge_unfolding(const usage *found, axiom_span axioms) {
    const exprs *table = &found->kb->exprs;
    unfolding job = {.found = found};
    for (uint32_t i = 0; i < axioms.count; i++)
        if (!note_axiom(&job, axioms.items[i].body, i))
            return beside_chain(found, "a general axiom " OPEN_PROBLEM, &(use){.origin = axioms.items[i]});
    vec_each (class, job.defined.entries) {
        uint32_t other = map_get(&job.constrained, class->key);
        if (other)
            return beside_chain(found,
                                "a further axiom on a defined class, which is a general axiom, " OPEN_PROBLEM,
                                &(use){.origin = axioms.items[other - 1]});
    }
    vec_each (next, found->inclusions)
        multimap_add(found->arena, &job.unfolds, next->sub / 2, next->super / 2);
    map components = strong_components(found->arena, &job.unfolds);
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(table, next->body);
        id_span sides = expr_arguments(table, next->body);
        if ((kind == AXIOM_SUBCLASS || kind == AXIOM_EQUIVALENT || kind == AXIOM_DOMAIN ||
             kind == AXIOM_RANGE) &&
            map_get(&components, sides.items[0]) == map_get(&components, sides.items[1]))
            return beside_chain(found, "a cyclic TBox " OPEN_PROBLEM, &(use){.origin = *next});
    }
    return (objection){0};
}

objection judge_chains(const usage *found, axiom_span axioms) {
    vec_each (next, found->uses)
        if ((next->kind == USE_ARITHMETIC || next->kind == USE_AGGREGATE) &&
            has_chain(&found->kb->exprs, next->role))
            return object_to(found,
                             "the ends of a chain can only be counted and compared with a number; for more, "
                             "no decision procedure is known",
                             next, NULL);
    vec_each (next, found->uses)
        if (clashes[next->kind])
            return beside_chain(found, clashes[next->kind], next);
    return judge_unfolding(found, axioms);
}
