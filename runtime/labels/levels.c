#include "runtime/labels/levels.h"

#include "compiler/normal/threshold.h"

typedef struct {
    literal restriction;
    formula reached;
} level_bound;

typedef struct level {
    formula value, range;
    VEC(level_bound) bounds; /* restriction <-> value >= k */
    number last, stride;
    number chosen; /* by Z3, last time */
} level;

static literal bound_at(encoding *encoding, level *level, const conjunct *some, number height) {
    literal restriction = level_at_least(encoding->theory, some, height);
    formula reached =
        formula_at_most(encoding->formulas, formula_number(encoding->formulas, height), level->value);
    vec_each (known, level->bounds)
        if (known->reached == reached)
            return restriction;
    vec_push(encoding->theory->arena, &level->bounds, (level_bound){restriction, reached});
    return restriction;
}

static level *level_of(levels *levels, encoding *encoding, const conjunct *some) {
    uint64_t key = pair_key(some->entity, some->filler->id);
    if (map_get(&levels->by_conjunct, key))
        return levels->all.items[map_get(&levels->by_conjunct, key) - 1];
    arena *arena = encoding->theory->arena;
    formulas *out = encoding->formulas;
    level *made = NEW(arena, level);
    made->value = formula_variable(out, SORT_INT, "level");
    made->stride = number_of(1);
    formula above = formula_at_most(out, formula_integer(out, -1), made->value);
    formula below = formula_at_most(out, made->value, formula_number(out, top_level(encoding->theory, some)));
    made->range = formula_and(out, SPAN_OF(above, below));
    bound_at(encoding, made, some, number_of(0));
    vec_push(arena, &levels->all, made);
    map_put(arena, &levels->by_conjunct, key, levels->all.count);
    return made;
}

void levels_look_ahead(levels *levels, encoding *encoding, label *label) {
    theory *theory = encoding->theory;
    for (uint32_t i = 0; label_propagate(label) && i < label->thresholds.count; i++) {
        literal threshold = label->thresholds.items[i];
        bool lower = !is_negative(threshold);
        vec_each (part, threshold_pattern(theory, threshold)->conjuncts) {
            if (!part->filler)
                label_add(label, with_sign(theory_concept(theory, part->entity), lower), ASSUMED);
            else
                vec_each (known, level_of(levels, encoding, part)->bounds)
                    label_add(label, with_sign(known->restriction, lower), ASSUMED);
        }
    }
}

static formula load_conjunct(levels *levels, slice *slice, const label *label, const conjunct *part) {
    encoding *encoding = slice->encoding;
    if (!part->filler) {
        literal class = theory_concept(encoding->theory, part->entity);
        slice_mention(slice, label, class);
        return encode_literal(encoding, class);
    }
    level *level = level_of(levels, encoding, part);
    slice_assert(slice, level->range);
    vec_each (known, level->bounds) {
        slice_mention(slice, label, known->restriction);
        slice_assert(slice, formula_equal(encoding->formulas, encode_literal(encoding, known->restriction),
                                          known->reached));
    }
    return level->value;
}

void levels_load(levels *levels, slice *slice, const label *label) {
    theory *theory = slice->encoding->theory;
    formulas *out = slice->encoding->formulas;
    vec_each (threshold, label->thresholds) {
        const pattern *whole = threshold_pattern(theory, *threshold);
        ids parts = {0};
        vec_each (part, whole->conjuncts)
            vec_push(slice->arena, &parts, load_conjunct(levels, slice, label, part));
        formula degree = degree_formula(theory, whole, out, parts.items);
        formula reached =
            formula_at_most(out, formula_number(out, threshold_bound(theory, *threshold)), degree);
        slice_mention(slice, label, *threshold);
        slice_assert(slice,
                     formula_equal(out, encode_literal(slice->encoding, positive(*threshold)), reached));
        vec_release(slice->arena, &parts);
    }
    ids_sort(&slice->assumptions);
}

/* If the level has crept since the last model, tries to move it further the same way. True if it tried. */
static bool stride(slice *slice, level *level, arena *scratch) {
    arena *arena = slice->encoding->theory->arena;
    formulas *out = slice->encoding->formulas;
    number moved = number_subtract(arena, solver_value(slice->solver, level->value, arena), level->last);
    if (number_sign(moved) == 0 || number_compare(number_abs(arena, moved), level->stride) > 0)
        return false;
    ids assumptions = {0};
    vec_each (assumption, slice->assumptions)
        if (*assumption != LITERAL_TRUE)
            vec_push(scratch, &assumptions, encode_literal(slice->encoding, *assumption));
    number direction = number_of(number_sign(moved));
    level->stride = number_multiply(arena, level->stride, number_of(2));
    for (; number_compare(level->stride, number_of(1)) > 0;
         level->stride = number_divide(arena, level->stride, number_of(2))) {
        formula far = formula_variable(out, SORT_BOOL, "stride");
        formula target = formula_number(
            out, number_add(arena, number_multiply(arena, direction, level->last), level->stride));
        slice_assert(
            slice, formula_implies(
                       out, far, formula_at_most(out, target, formula_scale(out, direction, level->value))));
        vec_push(scratch, &assumptions, far);
        if (solver_check(slice->solver, SPAN(assumptions)))
            return true;
        assumptions.count--;
    }
    solver_check(slice->solver, SPAN(assumptions));
    return true;
}

void levels_stride(levels *levels, slice *slice, id_span thresholds, arena *scratch) {
    theory *theory = slice->encoding->theory;
    VEC(level *) present = {0};
    vec_each (threshold, thresholds)
        vec_each (part, threshold_pattern(theory, *threshold)->conjuncts)
            if (part->filler && number_compare(top_level(theory, part), number_of(levels->few)) > 0)
                vec_push(scratch, &present, level_of(levels, slice->encoding, part));
    vec_each (level, present)
        if (stride(slice, *level, scratch))
            break;
    vec_each (level, present)
        (*level)->last = solver_value(slice->solver, (*level)->value, theory->arena);
}

/* What a conjunct adds to the degree at a level; a class has the levels -1 and 0. */
static number earning(theory *theory, const pattern *whole, const conjunct *part, number height) {
    arena *arena = theory->arena;
    if (number_sign(height) < 0)
        return number_of(0);
    if (!part->filler)
        return part->weight;
    number best = number_multiply(arena, height, part->filler->step);
    number beyond_base = number_multiply(arena, number_subtract(arena, number_of(1), whole->role_base), best);
    return number_multiply(arena, part->weight, number_add(arena, whole->role_base, beyond_base));
}

/* In the slice's model, or without a slice as Z3 chose last time. */
static number chosen_height(levels *levels, encoding *encoding, slice *slice, const conjunct *part) {
    theory *theory = encoding->theory;
    if (part->filler) {
        level *level = level_of(levels, encoding, part);
        if (slice)
            level->chosen = solver_value(slice->solver, level->value, theory->arena);
        return level->chosen;
    }
    if (slice)
        map_put(theory->arena, &levels->chosen_classes, part->entity,
                solver_truth(slice->solver, encode_literal(encoding, theory_concept(theory, part->entity))));
    return number_of(map_get(&levels->chosen_classes, part->entity) ? 0 : -1);
}

bool levels_justify(levels *levels, encoding *encoding, slice *slice, label *label, literal threshold) {
    theory *theory = encoding->theory;
    arena *arena = theory->arena;
    const pattern *whole = threshold_pattern(theory, threshold);
    bool lower = !is_negative(threshold);
    number degree = whole->base;
    vec_each (part, whole->conjuncts)
        degree = number_add(arena, degree,
                            earning(theory, whole, part, chosen_height(levels, encoding, slice, part)));
    if ((number_compare(degree, threshold_bound(theory, threshold)) >= 0) != lower)
        return false;
    vec_each (part, whole->conjuncts) {
        number height = chosen_height(levels, encoding, slice, part);
        number worst = lower ? number_of(-1) : part->filler ? top_level(theory, part) : number_of(0);
        number without = number_add(arena, degree,
                                    number_subtract(arena, earning(theory, whole, part, worst),
                                                    earning(theory, whole, part, height)));
        if ((number_compare(without, threshold_bound(theory, threshold)) >= 0) == lower) {
            degree = without;
            continue;
        }
        number edge = lower ? height : number_add(arena, height, number_of(1));
        literal needed = part->filler ? bound_at(encoding, level_of(levels, encoding, part), part, edge)
                                      : theory_concept(theory, part->entity);
        if (!label_add(label, with_sign(needed, lower), ASSUMED))
            return false;
    }
    return true;
}
