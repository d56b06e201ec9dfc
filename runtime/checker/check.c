/* Each axiom is read as inclusions between concepts, or as facts about named elements. A check returns false
 * at the first element that breaks its axiom. */
#include "runtime/checker/check.h"

#include "compiler/rules/safety.h"
#include "runtime/checker/candidates.h"
#include "runtime/checker/ranges.h"
#include "runtime/checker/rules.h"

typedef struct {
    arena *arena;
    exprs *exprs;
    evaluator *in;
    candidate_index candidates;
    map pairs;         /* two unique elements -> the link between them */
    ids named;         /* the elements with a name that is not anonymous */
    named_part *ruled; /* made for the first rule */
    uint32_t culprit;
} checker;

static bool fail_at(checker *check, uint32_t state) {
    check->culprit = check->in->now.tree->states.items[state].element;
    return false;
}

static uint32_t element_of(const checker *check, expr_id individual) {
    return map_get(&check->in->element_of, individual) - 1;
}

static bool is_member(checker *check, expr_id concept, uint32_t unique_element) {
    concept_prepare(check->in, concept);
    return concept_holds(check->in, concept, unique_element);
}

/* Concept axioms */

static bool plainly_empty(const checker *check, expr_id concept) {
    id_span elements;
    return find_candidates(&check->candidates, concept, true, &elements) && !elements.count;
}

/* The states in a concept that is prepared or plainly empty. The caller releases them. */
static ids states_in(checker *check, expr_id concept) {
    const unravelling *tree = check->in->now.tree;
    ids states = {0};
    id_span elements;
    if (find_candidates(&check->candidates, concept, true, &elements)) {
        vec_each (element, elements) {
            uint32_t state = *element;
            do {
                if (tree->states.items[state].live && concept_holds(check->in, concept, state))
                    vec_push(check->arena, &states, state);
                state = tree->states.items[state].next_copy;
            } while (state);
        }
    } else {
        vec_each (state, tree->live)
            if (concept_holds(check->in, concept, *state))
                vec_push(check->arena, &states, *state);
    }
    return states;
}

static bool included(checker *check, expr_id part, expr_id whole) {
    const map *definitions = &check->in->definitions;
    if (map_get(definitions, part) == whole || map_get(definitions, whole) == part)
        return true;
    expr_id outside = EXPR(check->exprs, EXPR_AND, part, EXPR(check->exprs, EXPR_NOT, whole));
    if (plainly_empty(check, outside))
        return true;
    concept_prepare(check->in, outside);
    ids states = states_in(check, outside);
    return !states.count || fail_at(check, states.items[0]);
}

static bool all_disjoint(checker *check, id_span concepts) {
    vec_each (concept, concepts)
        if (!plainly_empty(check, *concept))
            concept_prepare(check->in, *concept);
    map taken = {0};
    vec_each (concept, concepts) {
        ids states = states_in(check, *concept);
        vec_each (state, states) {
            if (map_get(&taken, *state))
                return fail_at(check, *state);
            map_put(check->arena, &taken, *state, 1);
        }
        vec_release(check->arena, &states);
    }
    return true;
}

typedef bool (*pair_check)(checker *check, expr_id first, expr_id second);

/* Checks each with the next, and the last with the first. */
static bool all_in_a_ring(checker *check, id_span items, pair_check holds) {
    for (uint32_t i = 0; i < items.count; i++)
        if (!holds(check, items.items[i], items.items[(i + 1) % items.count]))
            return false;
    return true;
}

static bool is_disjoint_union(checker *check, id_span arguments) {
    id_span parts = {arguments.items + 1, arguments.count - 1};
    expr_id all = expr_make(check->exprs, EXPR_OR, parts);
    return all_in_a_ring(check, SPAN_OF(arguments.items[0], all), included) && all_disjoint(check, parts);
}

/* Role axioms */

static expr_id at_most(checker *check, expr_id role, int64_t bound) {
    expr_id anything = expr_is_data_role(check->exprs, role) ? ANY_LITERAL : THING;
    return EXPR(check->exprs, EXPR_MAX, role, anything, expr_of_number(check->exprs, number_of(bound)));
}

static bool role_empty(checker *check, expr_id role) {
    return included(check, THING, at_most(check, role, 0));
}

static bool role_included(checker *check, expr_id part, expr_id whole) {
    return whole == TOP_ROLE || role_empty(check, EXPR(check->exprs, EXPR_EXCEPT, part, whole));
}

static bool roles_disjoint(checker *check, id_span roles) {
    for (uint32_t i = 0; i < roles.count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (!role_empty(check, EXPR(check->exprs, EXPR_AND, roles.items[i], roles.items[j])))
                return false;
    return true;
}

static bool role_axiom_holds(checker *check, expr_kind kind, id_span arguments) {
    exprs *exprs = check->exprs;
    expr_id role = arguments.items[0];
    expr_id last = arguments.items[arguments.count - 1];
    switch (kind) {
    case AXIOM_SUBROLE:
        return role_included(check, role, last);
    case AXIOM_EQUIVALENT_ROLES:
        return all_in_a_ring(check, arguments, role_included);
    case AXIOM_DISJOINT_ROLES:
        return roles_disjoint(check, arguments);
    case AXIOM_INVERSE_ROLES:
    case AXIOM_SYMMETRIC:
        return all_in_a_ring(check, SPAN_OF(role, EXPR(exprs, EXPR_INVERSE, last)), role_included);
    case AXIOM_DOMAIN:
        return included(check, EXPR(exprs, EXPR_NOT, at_most(check, role, 0)), last);
    case AXIOM_RANGE:
        return included(check, THING, EXPR(exprs, EXPR_ONLY, role, last));
    case AXIOM_FUNCTIONAL:
        return included(check, THING, at_most(check, role, 1));
    case AXIOM_INVERSE_FUNCTIONAL:
        return included(check, THING, at_most(check, EXPR(exprs, EXPR_INVERSE, role), 1));
    case AXIOM_ASYMMETRIC:
        return roles_disjoint(check, SPAN_OF(role, EXPR(exprs, EXPR_INVERSE, role)));
    case AXIOM_REFLEXIVE:
        return included(check, THING, EXPR(exprs, EXPR_SELF, role));
    case AXIOM_IRREFLEXIVE:
        return included(check, EXPR(exprs, EXPR_SELF, role), NOTHING);
    default:
        cannot_evaluate(check->in, "the transitivity of a Boolean role term");
    }
}

/* Facts */

static bool related(checker *check, expr_id role, uint32_t subject, expr_id object) {
    link_table *links = check->in->links;
    if (expr_kind_of(check->exprs, object) == EXPR_INDIVIDUAL) {
        link_id link = map_get(&check->pairs, pair_key(subject, element_of(check, object)));
        if (links_simple(links, role))
            return link_has(links, link, role);
        if (link_has_direction(links, link, named_direction(check->exprs, role)))
            return true;
    }
    return is_member(check, EXPR(check->exprs, EXPR_VALUE, role, object), subject);
}

static bool same_element(checker *check, expr_id first, expr_id second) {
    return element_of(check, first) == element_of(check, second) || fail_at(check, element_of(check, first));
}

static bool all_different(checker *check, id_span individuals) {
    map taken = {0};
    vec_each (individual, individuals) {
        uint32_t element = element_of(check, *individual);
        if (map_get(&taken, element))
            return fail_at(check, element);
        map_put(check->arena, &taken, element, 1);
    }
    return true;
}

/* Keys */

/* The values, or the named elements, that an element has for one role of a key, as a set. */
static ids key_values(checker *check, expr_id role, uint32_t element) {
    evaluator *in = check->in;
    if (expr_is_data_role(check->exprs, role))
        return element_values(in, role, element);
    ids fillers = {0};
    if (links_simple(in->links, role)) {
        for (uint32_t i = 0, count = contact_count(in->now.tree, element); i < count; i++) {
            contact filler = contact_at(in->now.tree, element, i);
            if (link_has(in->links, filler.link, role) && set_has(SPAN(check->named), filler.state))
                vec_push(check->arena, &fillers, filler.state);
        }
    } else {
        vec_each (filler, check->named)
            if (related(check, role, element, in->model->elements.items[*filler].individuals.items[0]))
                vec_push(check->arena, &fillers, *filler);
    }
    ids_sort(&fillers);
    return fillers;
}

/* Two members collide if they share a value for every role, that is, a whole combination of values. A
 * combination is numbered by its last value and the number of the rest. */
static bool key_holds(checker *check, expr_id concept, id_span roles) {
    map combinations = {0};
    map taken = {0};
    vec_each (element, check->named) {
        ids own = {0};
        if (is_member(check, concept, *element))
            vec_push(check->arena, &own, 0);
        for (uint32_t i = 0; i < roles.count && own.count; i++) {
            ids values = key_values(check, roles.items[i], *element);
            ids longer = {0};
            vec_each (start, own)
                vec_each (value, values) {
                    tick(arena_context(check->arena));
                    uint64_t key = pair_key(*start, *value);
                    if (!map_get(&combinations, key))
                        map_put(check->arena, &combinations, key, combinations.entries.count + 1);
                    vec_push(check->arena, &longer, map_get(&combinations, key));
                }
            own = longer;
        }
        vec_each (combination, own) {
            if (map_get(&taken, *combination))
                return fail_at(check, *element);
            map_put(check->arena, &taken, *combination, 1);
        }
    }
    return true;
}

/* All axioms */

static bool axiom_holds(checker *check, expr_id axiom) {
    expr_kind kind = expr_kind_of(check->exprs, axiom);
    id_span arguments = expr_arguments(check->exprs, axiom);
    const expr_id *argument = arguments.items;
    if (!kind_is_logical_axiom(kind) || kind == AXIOM_DATATYPE || links_imply(check->in->links, axiom))
        return true;
    switch (kind) {
    case AXIOM_SUBCLASS:
        return included(check, argument[0], argument[1]);
    case AXIOM_EQUIVALENT:
        return all_in_a_ring(check, arguments, included);
    case AXIOM_DISJOINT:
        return all_disjoint(check, arguments);
    case AXIOM_DISJOINT_UNION:
        return is_disjoint_union(check, arguments);
    case AXIOM_KEY:
        return key_holds(check, argument[0], (id_span){argument + 1, arguments.count - 1});
    case AXIOM_TYPE:
        return is_member(check, argument[1], element_of(check, argument[0])) ||
               fail_at(check, element_of(check, argument[0]));
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        return related(check, argument[0], element_of(check, argument[1]), argument[2]) ==
                   (kind == AXIOM_RELATED) ||
               fail_at(check, element_of(check, argument[1]));
    case AXIOM_SAME:
        return all_in_a_ring(check, arguments, same_element);
    case AXIOM_DIFFERENT:
        return all_different(check, arguments);
    case AXIOM_RULE:
        if (!check->ruled) {
            ids individuals = rule_individuals(check->arena, check->in->kb, check->in->axioms);
            check->ruled = named_part_new(check->in, SPAN(individuals));
        }
        return rule_holds(check->ruled, axiom, &check->culprit);
    default:
        return role_axiom_holds(check, kind, arguments);
    }
}

static void index_element(checker *check, uint32_t index) {
    const model_element *element = &check->in->model->elements.items[index];
    vec_each (name, element->individuals)
        if (!expr_is_anonymous(check->exprs, *name))
            set_add(check->arena, &check->named, index);
    if (!element->individuals.count)
        return;
    const model_state *state = &check->in->now.tree->states.items[index];
    map_put(check->arena, &check->pairs, pair_key(index, index), state->loop);
    vec_each (edge, state->out)
        map_put(check->arena, &check->pairs, pair_key(index, edge->state), edge->link);
}

static model_fault fault_at(const checker *check, arena *arena, const axiom *axiom, const char *what) {
    const model_element *element = &check->in->model->elements.items[check->culprit];
    const char *name =
        element->individuals.count
            ? arena_format(arena, " (%s)", kb_display_name(check->in->kb, element->individuals.items[0]))
            : "";
    const char *reason = arena_format(arena, "%s at %selement %u%s", what,
                                      element->unique ? "" : "an instance of ", check->culprit, name);
    return (model_fault){reason, axiom, check->culprit};
}

static model_fault check_names(checker *check, arena *arena) {
    const evaluator *in = check->in;
    map seen = {0};
    ids used = {0};
    vec_each (axiom, in->axioms)
        if (kind_is_logical_axiom(expr_kind_of(check->exprs, axiom->body)))
            expr_collect(check->exprs, axiom->body, check->arena, &seen, &used);
    ids unique =
        in->kb->unique_names ? kb_signature(in->kb, in->axioms, EXPR_INDIVIDUAL, check->arena) : (ids){0};
    expr_collect(check->exprs, in->model->concept, check->arena, &seen, &used);
    vec_each (definition, in->model->definitions)
        expr_collect(check->exprs, definition->concept, check->arena, &seen, &used);
    ids distinct = {0};
    for (uint32_t i = 0; i < used.count; i++) {
        expr_id name = used.items[i];
        if (expr_kind_of(check->exprs, name) != EXPR_INDIVIDUAL)
            continue;
        if (!map_get(&in->element_of, name))
            return (model_fault){
                .reason = arena_format(arena, "no element has the name %s", kb_display_name(in->kb, name))};
        if (set_has(SPAN(unique), name) && !expr_is_anonymous(check->exprs, name))
            vec_push(check->arena, &distinct, name);
    }
    if (!all_different(check, SPAN(distinct)))
        return fault_at(check, arena, NULL, "names are unique, but two meet");
    return (model_fault){0};
}

static model_fault judge(checker *check, arena *arena, const axiom *axiom, bool holds, const char *failure) {
    if (check->in->infinite_count) {
        check->culprit = check->in->infinite_count - 1;
        return fault_at(check, arena, axiom, "arithmetic counts infinitely many fillers");
    }
    return holds ? (model_fault){0} : fault_at(check, arena, axiom, failure);
}

static model_fault first_fault(checker *check, arena *arena) {
    evaluator *in = check->in;
    model_fault fault = check_names(check, arena);
    if (!fault.reason)
        fault =
            judge(check, arena, NULL, role_empty(check, BOTTOM_ROLE) && role_empty(check, BOTTOM_DATA_ROLE),
                  "the bottom role has a filler");
    for (uint32_t i = 0; i < in->axioms.count && !fault.reason; i++) {
        const axiom *axiom = &in->axioms.items[i];
        evaluator_tidy(in);
        in->where = axiom->where;
        fault = judge(check, arena, axiom, axiom_holds(check, axiom->body), "the axiom fails");
    }
    if (fault.reason)
        return fault;
    in->where = NOWHERE;
    check->culprit = in->model->witness;
    return judge(check, arena, NULL, is_member(check, in->model->concept, in->model->witness),
                 "the concept does not hold");
}

model_fault check_model(arena *arena, kb *kb, axiom_span axioms, const model *model) {
    model_fault fault = {.reason = model_defect(arena, kb, model)};
    if (fault.reason)
        return fault;
    checker check = {.arena = arena_child(arena), .exprs = &kb->exprs};
    check.in = evaluator_new(check.arena, kb, axioms, model);
    check.candidates = index_candidates(check.in);
    for (uint32_t i = 0; i < model->elements.count; i++)
        index_element(&check, i);
    fault = first_fault(&check, arena);
    arena_free(check.arena);
    return fault;
}
