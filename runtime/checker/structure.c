/* The rules in model.h that a graph must keep before it describes an interpretation at all. */
#include "runtime/checker/check.h"
#include "runtime/checker/matchings.h"

typedef struct {
    arena *arena;
    const kb *kb;
    const model *model;
    map named, defined;
} inspection;

static const char *edge_defect(inspection *in, const model_edge *edge) {
    if (edge->target >= in->model->elements.count)
        return "has an edge to an element that does not exist";
    if (!number_is_integer(edge->count) || number_sign(edge->count) <= 0)
        return "has an edge whose count is not a positive integer";
    const model_element *target = &in->model->elements.items[edge->target];
    if (!target->unique)
        return NULL;
    if (number_compare(edge->count, number_add(in->arena, target->twins, number_of(1))) != 0)
        return "has an edge to a unique element or block whose count is not the size of its target";
    return NULL;
}

static const char *identity_defect(inspection *in, uint32_t index, const model_element *element) {
    if (!number_is_integer(element->twins) || number_sign(element->twins) < 0)
        return "has a size that is not a positive integer";
    if (!element->unique && number_sign(element->twins))
        return "is both a proxy and a block";
    if (element->individuals.count && (!element->unique || number_sign(element->twins)))
        return "has a name but does not exist exactly once";
    vec_each (name, element->individuals) {
        uint32_t bearer = map_get(&in->named, *name);
        if (bearer && bearer != index + 1)
            return arena_format(in->arena, "shares the name %s with element %u",
                                kb_display_name(in->kb, *name), bearer - 1);
        map_put(in->arena, &in->named, *name, index + 1);
    }
    return NULL;
}

static const char *content_defect(inspection *in, const model_element *element) {
    vec_each (class, element->classes)
        if (*class == NOTHING || map_get(&in->defined, *class))
            return arena_format(in->arena, "lists %s, a class that no element may list",
                                kb_display_name(in->kb, *class));
    map valued = {0};
    vec_each (feature, element->features) {
        const char *name = kb_display_name(in->kb, feature->feature);
        if (map_get(&valued, feature->feature))
            return arena_format(in->arena, "has two values for %s", name);
        map_put(in->arena, &valued, feature->feature, 1);
        if (map_get(&in->kb->features, feature->feature) == FEATURE_INTEGER &&
            !number_is_integer(feature->value))
            return arena_format(in->arena, "has a fraction for the integer feature %s", name);
    }
    return NULL;
}

static const char *element_defect(inspection *in, uint32_t index) {
    const model_element *element = &in->model->elements.items[index];
    const char *defect = identity_defect(in, index, element);
    if (!defect)
        defect = content_defect(in, element);
    for (uint32_t i = 0; !defect && i < element->edges.count; i++)
        defect = edge_defect(in, &element->edges.items[i]);
    return defect;
}

/* Searches depth first. An entry of the stack is 2 * expression, plus 1 once its parts are above it. */
static bool definitions_have_cycle(inspection *in) {
    enum { NEW, OPEN, DONE };
    map colours = {0};
    ids stack = {0};
    vec_each (definition, in->model->definitions)
        vec_push(in->arena, &stack, 2 * definition->class);
    while (stack.count) {
        tick(arena_context(in->arena));
        uint32_t entry = vec_pop(&stack);
        expr_id id = entry / 2;
        uint32_t colour = map_get(&colours, id);
        if (entry % 2) {
            map_put(in->arena, &colours, id, DONE);
        } else if (colour == OPEN) {
            return true;
        } else if (colour == NEW) {
            map_put(in->arena, &colours, id, OPEN);
            vec_push(in->arena, &stack, entry + 1);
            expr_id concept = map_get(&in->defined, id);
            id_span parts = concept ? (id_span){&concept, 1} : expr_arguments(&in->kb->exprs, id);
            vec_each (part, parts)
                vec_push(in->arena, &stack, 2 * *part);
        }
    }
    return false;
}

const char *model_defect(arena *arena, const kb *kb, const model *model) {
    inspection in = {.arena = arena, .kb = kb, .model = model};
    if (model->witness >= model->elements.count || !model->elements.items[model->witness].unique)
        return "the witness is not a unique element";
    vec_each (definition, model->definitions) {
        if (definition->class < FIRST_USER_EXPR || map_get(&in.defined, definition->class))
            return arena_format(arena, "%s is defined twice", kb_display_name(kb, definition->class));
        map_put(arena, &in.defined, definition->class, definition->concept);
    }
    if (definitions_have_cycle(&in))
        return "the definitions have a cycle";
    for (uint32_t i = 0; i < model->elements.count; i++) {
        tick(arena_context(arena));
        const char *defect = element_defect(&in, i);
        if (defect)
            return arena_format(arena, "element %u %s", i, defect);
    }
    return matchings_defect(arena, model);
}
