#include "tests/property/planted.h"

#include "runtime/checker/check.h"

void add_random_contents(grammar *g, model_element *element) {
    arena *arena = g->kb->arena;
    vec_each (class, g->classes)
        if (dice_chance(&g->dice, 50))
            vec_push(arena, &element->classes, *class);
    if (dice_chance(&g->dice, grammar_has(g, WITH_SELF) ? 40 : 5))
        vec_push(arena, &element->loops, random_role(g, false));
    vec_each (feature, g->kb->features.entries) {
        number value = number_of((int64_t)dice_below(&g->dice, 6) - 2);
        if (feature->value == FEATURE_RATIONAL)
            value = number_divide(arena, value, number_of(2));
        vec_push(arena, &element->features, ((model_feature){(expr_id)feature->key, value}));
    }
    vec_each (role, g->data_roles)
        for (uint32_t count = dice_below(&g->dice, role == g->data_roles.items ? 2 : 4); count; count--)
            vec_push(arena, &element->data, ((model_datum){*role, random_literal(g)}));
}

static void add_edge(grammar *g, model *model, uint32_t from, uint32_t to) {
    model_edge edge = {.target = to, .count = number_of(1)};
    number many = expr_number(&g->kb->exprs, random_count(g));
    if (model->elements.items[to].unique)
        edge.count = number_add(g->kb->arena, edge.count, model->elements.items[to].twins);
    else if (number_sign(many))
        edge.count = many;
    for (uint32_t count = 1 + dice_chance(&g->dice, 25); count; count--)
        vec_push(g->kb->arena, &edge.roles, random_role(g, false));
    vec_push(g->kb->arena, &model->elements.items[from].edges, edge);
}

model *random_model(grammar *g, bool cycles) {
    arena *arena = g->kb->arena;
    model *made = NEW(arena, model);
    made->concept = THING;
    uint32_t uniques = dice_between(&g->dice, 1, 4);
    uint32_t count = uniques + dice_below(&g->dice, 5);
    vec_extend(arena, &made->elements, count);
    for (uint32_t i = 0; i < count; i++) {
        made->elements.items[i].unique = i < uniques;
        add_random_contents(g, &made->elements.items[i]);
    }
    vec_each (name, g->individuals) {
        model_element *bearer = &made->elements.items[dice_below(&g->dice, uniques)];
        vec_push(arena, &bearer->individuals, *name);
    }
    for (uint32_t i = 1; i < uniques; i++)
        if (!made->elements.items[i].individuals.count && dice_chance(&g->dice, 40))
            made->elements.items[i].twins = number_of(dice_between(&g->dice, 1, 2));
    bool back_to_uniques = grammar_has(g, WITH_NOMINALS) && dice_chance(&g->dice, 70);
    for (uint32_t from = 0; from < count; from++)
        for (uint32_t edges = dice_below(&g->dice, 4) + (from == 0); edges; edges--) {
            uint32_t to = dice_below(&g->dice, count);
            if (to < uniques ? from < uniques || back_to_uniques : cycles || to > from)
                add_edge(g, made, from, to);
        }
    return made;
}

typedef struct {
    const sample *sample;
    model model;
    arena *arena;
    model_verdict verdict;
} inspection;

static void inspect(void *argument) {
    inspection *in = argument;
    model_fault fault =
        check_model(in->arena, in->sample->kb, sample_axioms(in->sample, in->arena), &in->model);
    in->verdict = fault.reason ? MODEL_REJECTED : MODEL_ACCEPTED;
}

uint32_t bearer_of(const model *model, expr_id name) {
    vec_each (element, model->elements)
        vec_each (own, element->individuals)
            if (*own == name)
                return (uint32_t)(element - model->elements.items);
    return 0;
}

model_verdict verdict_on(const sample *sample, const model *candidate, expr_id concept) {
    inspection in = {sample, *candidate, arena_child(sample->kb->arena), MODEL_UNDECIDED};
    exprs *table = &sample->kb->exprs;
    in.model.concept = concept;
    if (expr_kind_of(table, concept) == AXIOM_TYPE) {
        in.model.witness = bearer_of(candidate, expr_argument(table, concept, 0));
        in.model.concept = EXPR(table, EXPR_NOT, expr_argument(table, concept, 1));
    } else if (sample_is_axiom(sample->kb, concept)) {
        arena_free(in.arena);
        return MODEL_UNDECIDED;
    }
    guarded(kb_context(sample->kb), inspect, &in);
    arena_free(in.arena);
    return in.verdict;
}
