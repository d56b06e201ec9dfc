#include "tests/property/census.h"

#include "tests/property/finite.h"
#include "tests/property/planted.h"

#include <stdio.h>

#define MAKE(kind, ...) EXPR(&g->kb->exprs, kind, __VA_ARGS__)

enum { MOST_GROUPS = 3, MOST_NAMES = 30 };

typedef struct {
    expr_id class;
    ids names;
} name_group;

typedef struct {
    grammar *g;
    sample made;
    model *model;
    bool exact; /* no bound is off */
    name_group groups[MOST_GROUPS];
    uint32_t group_count;
    uint32_t named; /* elements; those after them have no name */
} census;

static void state(census *c, expr_id axiom) {
    vec_push(c->g->kb->arena, &c->made.axioms, axiom);
}

static bool holds_in_model(census *c, expr_id axiom) {
    sample alone = {.kb = c->g->kb, .axioms = {&axiom, 1, 1}};
    return verdict_on(&alone, c->model, THING) == MODEL_ACCEPTED;
}

static void state_if_true(census *c, expr_id axiom) {
    if (holds_in_model(c, axiom))
        state(c, axiom);
}

static expr_id one_of(census *c, id_span names) {
    return names.count ? expr_make(&c->g->kb->exprs, EXPR_ONE_OF, names) : NOTHING;
}

static name_group *any_group(census *c) {
    return &c->groups[dice_below(&c->g->dice, c->group_count)];
}

static expr_id any_name(census *c) {
    return c->g->individuals.count ? dice_pick(&c->g->dice, SPAN(c->g->individuals)) : 0;
}

/* The model */

static void add_group(census *c, uint32_t size, bool aliases) {
    grammar *g = c->g;
    arena *arena = g->kb->arena;
    uint32_t index = c->group_count++;
    name_group *group = &c->groups[index];
    group->class = expr_leaf(&g->kb->exprs, EXPR_CLASS, &"GHK"[index], 1);
    for (uint32_t i = 0; i < size; i++) {
        char name[16];
        snprintf(name, sizeof name, "%c%u", "ghk"[index], i);
        vec_push(arena, &group->names, sample_name(g->kb, EXPR_INDIVIDUAL, name));
        if (!i || !aliases || dice_chance(&g->dice, 70)) {
            model_element element = {.unique = true};
            add_random_contents(g, &element);
            vec_push(arena, &element.classes, group->class);
            ids_sort(&element.classes);
            vec_push(arena, &c->model->elements, element);
        }
        vec_push(arena, &c->model->elements.items[c->model->elements.count - 1].individuals,
                 group->names.items[i]);
    }
    ids_append(arena, &g->individuals, SPAN(group->names));
}

static void add_elements(census *c) {
    grammar *g = c->g;
    bool small = dice_chance(&g->dice, 45);
    uint32_t left = small ? dice_between(&g->dice, 5, LARGEST_DOMAIN)
                          : dice_between(&g->dice, 5, dice_chance(&g->dice, 75) ? 12 : MOST_NAMES);
    bool aliases = !g->kb->unique_names && dice_chance(&g->dice, 25);
    g->individuals.count = 0;
    for (uint32_t groups = dice_between(&g->dice, 1, MOST_GROUPS); groups; groups--) {
        uint32_t size = groups == 1 ? left : dice_between(&g->dice, 1, (left + 1) / groups);
        add_group(c, size, aliases);
        left -= size;
    }
    c->named = c->model->elements.count;
    for (uint32_t count = dice_below(&g->dice, 3); count; count--) {
        model_element element = {.unique = true};
        if (grammar_has(g, WITH_LARGE_NUMBERS))
            element.twins = number_of(dice_below(&g->dice, 12));
        add_random_contents(g, &element);
        vec_push(g->kb->arena, &c->model->elements, element);
    }
}

static void add_edges(census *c) {
    grammar *g = c->g;
    uint32_t count = c->model->elements.count;
    vec_each (role, g->simple_roles) {
        const name_group *from = any_group(c);
        const name_group *to = any_group(c);
        uint32_t percent = 100 * dice_between(&g->dice, 1, 4) / (to->names.count + 2);
        for (uint32_t x = 0; x < count; x++)
            for (uint32_t y = 0; y < count; y++) {
                model_element *source = &c->model->elements.items[x];
                const model_element *target = &c->model->elements.items[y];
                if (x == y || (x < c->named && !set_has(SPAN(source->classes), from->class)) ||
                    (y < c->named && !set_has(SPAN(target->classes), to->class)) ||
                    !dice_chance(&g->dice, percent))
                    continue;
                model_edge edge = {.target = y,
                                   .count = number_add(g->kb->arena, target->twins, number_of(1))};
                vec_push(g->kb->arena, &edge.roles, *role);
                vec_push(g->kb->arena, &source->edges, edge);
            }
    }
}

/* What is told of it */

/* How much of one kind of fact is told: often all or nothing, which keeps a group alike. */
static uint32_t told_percent(census *c) {
    return dice_pick(&c->g->dice, SPAN_OF(0, 0, 25, 85, 100, 100));
}

static void tell_groups(census *c) {
    grammar *g = c->g;
    for (name_group *group = c->groups; group < c->groups + c->group_count; group++) {
        if (dice_chance(&g->dice, 50))
            state(c, MAKE(AXIOM_EQUIVALENT, group->class, one_of(c, SPAN(group->names))));
        else
            vec_each (name, group->names)
                state(c, MAKE(AXIOM_TYPE, *name, group->class));
        if (group->names.count > 1 && dice_chance(&g->dice, 60))
            state_if_true(c, expr_make(&g->kb->exprs, AXIOM_DIFFERENT, SPAN(group->names)));
    }
    if (dice_chance(&g->dice, 40))
        state_if_true(c, expr_make(&g->kb->exprs, AXIOM_DIFFERENT, SPAN(g->individuals)));
}

static expr_id compared(census *c, expr_kind kind, expr_id term, number value) {
    grammar *g = c->g;
    return MAKE(kind, term, expr_of_number(&g->kb->exprs, value));
}

static void tell_contents(census *c) {
    grammar *g = c->g;
    uint32_t classes = told_percent(c);
    uint32_t values = told_percent(c);
    bool ranges = dice_chance(&g->dice, 70);
    vec_each (name, g->individuals) {
        const model_element *element = &c->model->elements.items[bearer_of(c->model, *name)];
        vec_each (class, g->classes)
            if (dice_chance(&g->dice, classes))
                state(c, MAKE(AXIOM_TYPE, *name,
                              set_has(SPAN(element->classes), *class) ? *class : MAKE(EXPR_NOT, *class)));
        vec_each (feature, element->features)
            if (dice_chance(&g->dice, values))
                state(c, MAKE(AXIOM_TYPE, *name, compared(c, EXPR_EQUAL, feature->feature, feature->value)));
        vec_each (datum, element->data)
            if (dice_chance(&g->dice, values))
                state(c, MAKE(AXIOM_RELATED, datum->role, *name, datum->literal));
    }
    for (name_group *group = c->groups; ranges && g->g && group < c->groups + c->group_count; group++)
        state(c, MAKE(AXIOM_SUBCLASS, group->class,
                      MAKE(EXPR_AND, compared(c, EXPR_AT_LEAST, g->g, number_of(-2)),
                           compared(c, EXPR_AT_MOST, g->g, number_of(3)))));
}

static void tell_fillers(census *c, expr_id role, expr_id name, const uint32_t percent[3]) {
    grammar *g = c->g;
    ids listed = {0};
    vec_each (edge, c->model->elements.items[bearer_of(c->model, name)].edges)
        vec_each (filler, c->model->elements.items[edge->target].individuals) {
            if (edge->roles.items[0] != role)
                continue;
            set_add(g->kb->arena, &listed, *filler);
            if (dice_chance(&g->dice, percent[0]))
                state(c, MAKE(AXIOM_RELATED, role, name, *filler));
        }
    if (!dice_chance(&g->dice, percent[1]))
        return;
    expr_id spare = any_name(c);
    if (dice_chance(&g->dice, percent[2]))
        set_add(g->kb->arena, &listed, spare);
    expr_id list = one_of(c, SPAN(listed));
    if (dice_chance(&g->dice, percent[2] / 3))
        list = MAKE(EXPR_OR, list, dice_pick(&g->dice, SPAN(g->classes)));
    state_if_true(c, MAKE(AXIOM_TYPE, name, MAKE(EXPR_ONLY, role, list)));
}

static void tell_roles(census *c) {
    grammar *g = c->g;
    vec_each (role, g->simple_roles) {
        uint32_t percent[3]; /* of pairs that are told, lists that are closed, and lists with room to spare */
        for (uint32_t i = 0; i < COUNT_OF(percent); i++)
            percent[i] = told_percent(c);
        vec_each (name, g->individuals)
            tell_fillers(c, *role, *name, percent);
        for (uint32_t tries = c->group_count * c->group_count; tries; tries--) {
            expr_id direction = dice_chance(&g->dice, 25) ? random_role(g, true) : *role;
            const name_group *to = any_group(c);
            expr_id list = dice_chance(&g->dice, 50) ? to->class : one_of(c, SPAN(to->names));
            state_if_true(c, MAKE(AXIOM_SUBCLASS, any_group(c)->class, MAKE(EXPR_ONLY, direction, list)));
        }
    }
}

/* Bounds */

static expr_id random_qualifier(census *c) {
    grammar *g = c->g;
    uint32_t choice = dice_below(&g->dice, 10);
    return choice < 3 ? THING : choice < 4 ? any_group(c)->class : random_concept(g, choice == 9);
}

static expr_id random_term(census *c) {
    grammar *g = c->g;
    expr_id role = random_role_term(g);
    expr_id qualifier = random_qualifier(c);
    if (grammar_has(g, WITH_AGGREGATES) && dice_chance(&g->dice, 65)) {
        expr_kind kind =
            dice_chance(&g->dice, 70) ? EXPR_SUM : dice_between(&g->dice, EXPR_SUM, EXPR_AVERAGE);
        bool data = g->data_roles.count && dice_chance(&g->dice, 50);
        return MAKE(kind, role, qualifier, data ? g->data_roles.items[0] : g->g);
    }
    if (grammar_has(g, WITH_SHARES) && dice_chance(&g->dice, 30))
        return MAKE(EXPR_SHARE, role, random_concept(g, 0));
    expr_id count = MAKE(EXPR_COUNT, role, qualifier);
    if (!grammar_has(g, WITH_ARITHMETIC) || dice_chance(&g->dice, 70))
        return count;
    role = random_role_term(g);
    return MAKE(EXPR_PLUS, count, MAKE(EXPR_COUNT, role, random_qualifier(c)));
}

/* A bound on a term at one name or all of a group, at a value that goes in whole steps. */
typedef struct {
    expr_kind axiom, comparison;
    expr_id subject, term;
} bound_family;

static expr_id bound_at(census *c, const bound_family *family, int64_t step) {
    grammar *g = c->g;
    bool share = expr_kind_of(&g->kb->exprs, family->term) == EXPR_SHARE;
    step = !share ? step : step < 0 ? 0 : step > 6 ? 6 : step;
    expr_id value = sample_fraction(g->kb, step, share ? 6 : 1);
    return MAKE(family->axiom, family->subject, MAKE(family->comparison, family->term, value));
}

/* The tightest bound that holds in the model, made tighter still by `excess`. */
static expr_id tight_bound(census *c, const bound_family *family, int64_t excess) {
    int64_t tighter = family->comparison == EXPR_AT_LEAST ? 1 : -1;
    int64_t good = -32 * tighter;
    for (int64_t stride = 32; stride; stride /= 2)
        if (holds_in_model(c, bound_at(c, family, good + stride * tighter)))
            good += stride * tighter;
    return bound_at(c, family, good + excess * tighter);
}

static bound_family random_family(census *c, uint32_t group_percent) {
    grammar *g = c->g;
    bound_family family = {AXIOM_TYPE, dice_chance(&g->dice, 50) ? EXPR_AT_LEAST : EXPR_AT_MOST, 0, 0};
    family.subject = any_name(c);
    if (dice_chance(&g->dice, group_percent)) {
        family.axiom = AXIOM_SUBCLASS;
        family.subject =
            dice_chance(&g->dice, 80) ? any_group(c)->class : dice_pick(&g->dice, SPAN(g->classes));
    }
    family.term = random_term(c);
    return family;
}

static void tell_bounds(census *c) {
    grammar *g = c->g;
    for (uint32_t count = dice_between(&g->dice, 2, 7); count; count--) {
        bound_family family = random_family(c, 65);
        if (!c->exact && dice_chance(&g->dice, 40))
            state(c, tight_bound(c, &family, 1));
        else
            state_if_true(c, tight_bound(c, &family, 0));
    }
    for (uint32_t count = dice_below(&g->dice, 6); count; count--)
        state_if_true(c, dice_chance(&g->dice, 70) ? random_concept_axiom(g) : random_role_axiom(g));
}

/* Most ask for a bound that the model just breaks. */
static expr_id random_question(census *c) {
    grammar *g = c->g;
    if (dice_chance(&g->dice, 25))
        return random_assertion(g);
    bound_family family = random_family(c, 0);
    return tight_bound(c, &family, dice_chance(&g->dice, 65));
}

sample random_census(grammar *g, uint64_t seed) {
    census c = {.g = g, .made = {.kb = g->kb, .seed = seed}, .model = NEW(g->kb->arena, model)};
    c.model->concept = THING;
    c.made.planted = c.model;
    c.exact = dice_chance(&g->dice, 50);
    g->kb->unique_names = dice_chance(&g->dice, 35);
    add_elements(&c);
    add_edges(&c);
    g->constructs &= ~(uint32_t)WITH_LARGE_NUMBERS;
    if (g->data_roles.count)
        state(&c, MAKE(AXIOM_FUNCTIONAL, g->data_roles.items[0]));
    tell_groups(&c);
    tell_contents(&c);
    tell_roles(&c);
    tell_bounds(&c);
    for (uint32_t i = 0; i < MOST_QUESTIONS; i++)
        vec_push(g->kb->arena, &c.made.questions, random_question(&c));
    return c.made;
}
