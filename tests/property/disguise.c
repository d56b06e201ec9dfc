#include "tests/property/disguise.h"

#include "tests/property/dice.h"

typedef struct {
    const exprs *from;
    kb *to;
    dice dice;
    map images;
    uint32_t turn_percent; /* how often a name stands for its complement or inverse */
    bool graded;           /* in a degree it matters which of two equivalent names defines the other */
} disguise;

static expr_id image_of(disguise *mask, expr_id id);

static expr_id leaf_image(disguise *mask, expr_id id, expr_kind kind) {
    exprs *to = &mask->to->exprs;
    if (kind == EXPR_NUMBER)
        return expr_of_number(to, expr_number(mask->from, id));
    const char *name = expr_text(mask->from, id);
    if (kind_is_entity(kind) && kind != EXPR_DATATYPE)
        name = arena_format(to->arena, "n%u%s", dice_below(&mask->dice, 10), name);
    expr_id image = sample_name(mask->to, kind, name);
    if ((kind == EXPR_CLASS || kind == EXPR_ROLE) && dice_chance(&mask->dice, mask->turn_percent))
        return EXPR(to, kind == EXPR_CLASS ? EXPR_NOT : EXPR_INVERSE, image);
    return image;
}

static bool is_unordered(expr_kind kind) {
    return kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_ONE_OF || kind == EXPR_PLUS ||
           kind == AXIOM_EQUIVALENT || kind == AXIOM_DISJOINT || kind == AXIOM_SAME ||
           kind == AXIOM_DIFFERENT || kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_DISJOINT_ROLES ||
           kind == AXIOM_INVERSE_ROLES;
}

static expr_id compound_image(disguise *mask, expr_id id, expr_kind kind) {
    exprs *to = &mask->to->exprs;
    ids parts = {0};
    id_span arguments = expr_arguments(mask->from, id);
    vec_each (argument, arguments)
        vec_push(to->arena, &parts, image_of(mask, *argument));
    if (is_unordered(kind) && (kind != AXIOM_EQUIVALENT || !mask->graded))
        dice_shuffle(&mask->dice, parts);
    if (kind == EXPR_INVERSE && parts.count && expr_kind_of(to, parts.items[0]) == EXPR_INVERSE)
        return expr_argument(to, parts.items[0], 0);
    return expr_make(to, kind, SPAN(parts));
}

static expr_id image_of(disguise *mask, expr_id id) {
    if (id < FIRST_USER_EXPR)
        return id;
    if (!map_get(&mask->images, id)) {
        expr_kind kind = expr_kind_of(mask->from, id);
        expr_id image = kind <= EXPR_NUMBER ? leaf_image(mask, id, kind) : compound_image(mask, id, kind);
        map_put(mask->to->arena, &mask->images, id, image);
    }
    return map_get(&mask->images, id);
}

static bool uses(const sample *original, expr_kind kind, arena *arena) {
    return sample_parts(original->kb, SPAN(original->axioms), kind, arena).count ||
           sample_parts(original->kb, SPAN(original->questions), kind, arena).count;
}

/* These constructs need a plain name somewhere. */
static bool names_may_turn(const sample *original, arena *arena) {
    return !uses(original, EXPR_DEGREE, arena) && !uses(original, AXIOM_DISJOINT_UNION, arena) &&
           !original->kb->measures.count && !original->kb->features.entries.count &&
           !sample_parts(original->kb, SPAN(original->questions), EXPR_CHAIN, arena).count;
}

static void copy_declarations(disguise *mask, const kb *from) {
    arena *arena = mask->to->arena;
    mask->to->unique_names = from->unique_names;
    vec_each (feature, from->features.entries)
        map_put(arena, &mask->to->features, image_of(mask, (expr_id)feature->key), feature->value);
    vec_each (declared, from->measures) {
        measure copy = {image_of(mask, declared->name), declared->connector, declared->role_base, {0}, {0}};
        vec_each (weight, declared->weights)
            vec_push(arena, &copy.weights,
                     ((measure_weight){image_of(mask, weight->entity), weight->weight}));
        vec_push(arena, &mask->to->measures, copy);
    }
}

sample disguised_sample(const sample *original, arena *arena) {
    disguise mask = {.from = &original->kb->exprs, .to = kb_new(arena), .dice = {original->seed}};
    mask.graded = uses(original, EXPR_DEGREE, arena);
    mask.turn_percent = dice_chance(&mask.dice, 60) && names_may_turn(original, arena) ? 40 : 0;
    sample made = {.kb = mask.to, .seed = original->seed};
    ids_append(arena, &made.axioms, SPAN(original->axioms));
    dice_shuffle(&mask.dice, made.axioms);
    vec_each (question, original->questions)
        vec_push(arena, &made.questions, image_of(&mask, *question));
    vec_each (axiom, made.axioms)
        *axiom = image_of(&mask, *axiom);
    copy_declarations(&mask, original->kb);
    return made;
}
