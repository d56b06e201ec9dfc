/* From a module's axioms to what a layout needs: literals, what each name unfolds to, and the individuals. */
#include "compiler/chains/layout.h"
#include "compiler/degree/translate.h"
#include "compiler/syntax/describe.h"

#include <string.h>

typedef struct {
    layout *plan;
    exprs *table;
    patterns *patterns;
    map rewritten, chain_roles;
} reader;

static void add_steps(reader *job, expr_id role, ids *steps) {
    if (expr_kind_of(job->table, role) != EXPR_CHAIN)
        vec_push(job->plan->arena, steps, role);
    vec_each (step, expr_arguments(job->table, role))
        add_steps(job, *step, steps);
}

/* A new role that stands for the chain, and is shown as it. */
static expr_id chain_role(reader *job, expr_id chain) {
    layout *plan = job->plan;
    ids steps = {0};
    add_steps(job, chain, &steps);
    vec_each (step, steps)
        if (*step == BOTTOM_ROLE)
            return BOTTOM_ROLE;
    chain = expr_make(job->table, EXPR_CHAIN, SPAN(steps));
    if (map_get(&job->chain_roles, chain))
        return map_get(&job->chain_roles, chain);
    const char *name =
        arena_format(plan->arena, "dlc:chain %u#(%s)", chain, describe(plan->arena, plan->kb, chain));
    expr_id made = expr_leaf(job->table, EXPR_ROLE, name, strlen(name));
    map_put(plan->arena, &job->chain_roles, chain, made);
    role_id whole = roles_named(&plan->theory->roles, made, false);
    vec_each (step, steps)
        multimap_add(plan->arena, &plan->paths, whole, roles_named(&plan->theory->roles, *step, false));
    return made;
}

static expr_id without_chains(reader *job, expr_id subject) {
    expr_kind kind = expr_kind_of(job->table, subject);
    if (kind == EXPR_CHAIN)
        return chain_role(job, subject);
    if (kind <= EXPR_NUMBER)
        return subject;
    if (!map_get(&job->rewritten, subject)) {
        ids parts = {0};
        vec_each (argument, expr_arguments(job->table, subject))
            vec_push(job->plan->arena, &parts, without_chains(job, *argument));
        map_put(job->plan->arena, &job->rewritten, subject, expr_make(job->table, kind, SPAN(parts)));
    }
    return map_get(&job->rewritten, subject);
}

static literal translate(reader *job, expr_id concept) {
    theory *theory = job->plan->theory;
    concept = without_thresholds(job->patterns, concept, THRESHOLD_SIZE_LIMIT, theory->where);
    return theory_concept(theory, without_chains(job, concept));
}

uint32_t member_index(layout *plan, expr_id name) {
    if (!map_get(&plan->member_places, name)) {
        vec_push(plan->arena, &plan->members, (chain_member){.name = name});
        map_put(plan->arena, &plan->member_places, name, plan->members.count - 1);
    }
    return map_get(&plan->member_places, name);
}

static void add_type(reader *job, expr_id individual, expr_id concept) {
    literal type = translate(job, concept);
    uint32_t index = member_index(job->plan, individual);
    vec_push(job->plan->arena, &job->plan->members.items[index].types, type);
}

static void add_to_role(reader *job, multimap *lists, expr_id role, expr_id concept) {
    literal meaning = translate(job, concept);
    multimap_add(job->plan->arena, lists, roles_named(&job->plan->theory->roles, role, false), meaning);
}

static void add_unfolding(reader *job, expr_id sub, expr_id super) {
    literal name = translate(job, sub);
    multimap_add(job->plan->arena, &job->plan->unfolds, name, translate(job, super));
}

static void read_axiom(reader *job, expr_id body) {
    layout *plan = job->plan;
    exprs *table = job->table;
    id_span sides = expr_arguments(table, body);
    const expr_id *side = sides.items;
    definition meaning;
    switch (expr_kind_of(table, body)) {
    case AXIOM_EQUIVALENT:
        as_definition(table, body, &meaning);
        vec_push(plan->arena, &plan->definitions, meaning);
        add_unfolding(job, meaning.class, meaning.concept);
        add_unfolding(job, EXPR(table, EXPR_NOT, meaning.class), EXPR(table, EXPR_NOT, meaning.concept));
        break;
    case AXIOM_SUBCLASS:
        add_unfolding(job, side[0], side[1]);
        break;
    case AXIOM_DISJOINT:
        for (uint32_t i = 0; i < sides.count; i++)
            for (uint32_t j = i + 1; j < sides.count; j++)
                add_unfolding(job, side[i], EXPR(table, EXPR_NOT, side[j]));
        break;
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        add_to_role(job, expr_kind_of(table, body) == AXIOM_DOMAIN ? &plan->domains : &plan->ranges, side[0],
                    side[1]);
        break;
    case AXIOM_FUNCTIONAL:
        add_to_role(job, &plan->domains, side[0],
                    EXPR(table, EXPR_MAX, side[0], THING, expr_of_number(table, number_of(1))));
        break;
    case AXIOM_SUBROLE:
        if (side[1] == BOTTOM_ROLE)
            add_to_role(job, &plan->domains, side[0], NOTHING);
        break;
    case AXIOM_TYPE:
        add_type(job, side[0], side[1]);
        break;
    case AXIOM_RELATED:
        add_type(job, side[1], EXPR(table, EXPR_VALUE, side[0], side[2]));
        break;
    case AXIOM_UNRELATED:
        add_type(job, side[1], EXPR(table, EXPR_NOT, EXPR(table, EXPR_VALUE, side[0], side[2])));
        break;
    case AXIOM_SAME:
        vec_each (other, sides)
            add_type(job, *other, EXPR(table, EXPR_ONE_OF, side[0]));
        break;
    case AXIOM_DIFFERENT:
        vec_push(plan->arena, &plan->different, sides);
        vec_each (name, sides)
            member_index(plan, *name);
        break;
    default:
        break;
    }
}

static void read_roles(layout *plan, axiom_span axioms) {
    axiom_list inclusions = {0};
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(&plan->kb->exprs, next->body);
        if (kind == AXIOM_SUBROLE || kind == AXIOM_EQUIVALENT_ROLES)
            vec_push(plan->arena, &inclusions, *next);
    }
    plan->theory = theory_new(plan->arena, plan->kb, AXIOMS(inclusions), (theory_options){0});
    for (role_id role = 0; role < plan->theory->roles.all.count; role++)
        vec_each (super, role_of(&plan->theory->roles, role)->told_supers)
            partition_join(&plan->families, role + 1, *super + 1);
}

uint32_t role_family(layout *plan, role_id role) {
    return partition_find(&plan->families, role + 1);
}

id_span path_of(layout *plan, literal edge) {
    role_id role = term_of(&plan->theory->terms, edge).first;
    if (!multimap_get(&plan->paths, role).count)
        multimap_add(plan->arena, &plan->paths, role, role);
    return multimap_get(&plan->paths, role);
}

/* The question is asked of the individual that it names, or else of a member of its own. */
static void read_question(reader *job, expr_id concept) {
    layout *plan = job->plan;
    const terms *terms = &plan->theory->terms;
    literal question = translate(job, concept);
    vec_each (nominal, terms->nominals)
        member_index(plan, term_of(terms, *nominal).first);
    expr_id name = 0;
    vec_each (conjunct, conjuncts_of(terms, &question))
        if (is_positive(terms, *conjunct, TERM_NOMINAL))
            name = term_of(terms, *conjunct).first;
    plan->witness = member_index(plan, name);
    vec_push(plan->arena, &plan->members.items[plan->witness].types, question);
}

void read_problem(layout *plan, axiom_span axioms, expr_id concept, place where) {
    reader job = {plan, &plan->kb->exprs, .patterns = patterns_new(plan->arena, plan->kb, axioms)};
    read_roles(plan, axioms);
    vec_extend(plan->arena, &plan->members, 1);
    vec_each (next, axioms) {
        plan->theory->where = next->where;
        read_axiom(&job, next->body);
    }
    plan->theory->where = where;
    read_question(&job, concept);
    plan->individuals = kb_signature(plan->kb, axioms, EXPR_INDIVIDUAL, plan->arena);
    ids unique = {0};
    vec_each (next, plan->members)
        if (plan->kb->unique_names && set_has(SPAN(plan->individuals), next->name) &&
            !expr_is_anonymous(job.table, next->name)) {
            next->unique = true;
            vec_push(plan->arena, &unique, next->name);
        }
    vec_push(plan->arena, &plan->different, SPAN(unique));
}
