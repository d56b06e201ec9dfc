#include "runtime/prover/stage.h"

/* A larger core is left as Z3 gives it. */
enum { MOST_TO_SHRINK = 24 };

/* With more edges and equalities than this, a model is left as Z3 gives it. */
enum { MOST_TO_SPARE = 600 };

/* A check costs about so much, and 1 for each fact; asserting a fact costs more. */
enum { EFFORT_OF_CHECK = 100, EFFORT_OF_FACT = 20 };

static void release_solver(void *solver) {
    solver_free(solver);
}

stage *stage_new(arena *owner, notebook *book) {
    arena *arena = arena_child(owner);
    stage *made = NEW(arena, stage);
    *made = (stage){.arena = arena,
                    .book = book,
                    .scene = scene_new(arena, book->meanings, book->formulas),
                    .solver = solver_new(book->backend),
                    .model = arena_child(arena)};
    arena_defer(arena, release_solver, made->solver);
    return made;
}

static formula new_selector(stage *stage, formula selected) {
    formula selector = formula_variable(stage->scene->out, SORT_BOOL, "if");
    scene_add_fact(stage->scene,
                   stage->takes_all ? selected : formula_implies(stage->scene->out, selector, selected));
    return selector;
}

formula stage_add(stage *stage, line_id line, point_id at) {
    formula said = premise_formula(stage->scene, line_of(stage->book, line), at ? at : 1);
    if (!said || said == ALWAYS)
        return ALWAYS;
    formula selector = new_selector(stage, said);
    vec_push(stage->arena, &stage->selectors, selector);
    vec_push(stage->arena, &stage->instances, (instance){line, at, said});
    map_put(stage->arena, &stage->instance_of, selector, stage->instances.count);
    return said;
}

/* Leaves the selectors of the assumptions after those of the instances. */
static void prepare_check(stage *stage, id_span assumed) {
    scene *scene = stage->scene;
    arena_clear(stage->model);
    stage->evaluated = (map){0};
    stage->amounts.items = NULL;
    stage->amounts.count = stage->amounts.capacity = 0;
    vec_each (next, assumed) {
        if (!map_get(&stage->selector_of, *next)) {
            formula selector = new_selector(stage, *next);
            map_put(stage->arena, &stage->selector_of, *next, selector);
            map_put(stage->arena, &stage->selected, selector, *next);
        }
        vec_push(stage->arena, &stage->selectors, map_get(&stage->selector_of, *next));
    }
    scene_close(scene);
    stage->book->effort +=
        EFFORT_OF_CHECK + scene->facts.count + EFFORT_OF_FACT * (scene->facts.count - stage->asserted);
    while (stage->asserted < scene->facts.count)
        solver_assert(stage->solver, scene->facts.items[stage->asserted++]);
}

bool stage_check(stage *stage, id_span assumed) {
    prepare_check(stage, assumed);
    id_span all = SPAN(stage->selectors);
    stage->selectors.count = stage->instances.count;
    return solver_check(stage->solver, all);
}

static void assume_absent(stage *stage, const map *variables) {
    vec_each (entry, variables->entries)
        if (!map_get(&stage->admitted, entry->value))
            vec_push(stage->arena, &stage->selectors, formula_not(stage->scene->out, entry->value));
}

bool stage_check_sparingly(stage *stage, id_span assumed) {
    const scene *scene = stage->scene;
    prepare_check(stage, assumed);
    uint32_t needed = stage->selectors.count;
    if (stage->takes_all) {
        stage->selectors.count = stage->instances.count;
        return solver_check(stage->solver, (id_span){0});
    }
    bool spares = scene->edges.entries.count + scene->equalities.entries.count <= MOST_TO_SPARE,
         found = false;
    vec_each (next, stage->instances)
        if (spares && formula_get(scene->out, next->said)->kind == FORMULA_VARIABLE)
            map_put(stage->arena, &stage->admitted, next->said, 1);
    for (bool goes_on = true; goes_on && !found;) {
        stage->selectors.count = needed;
        if (spares) {
            assume_absent(stage, &scene->equalities);
            assume_absent(stage, &scene->edges);
        }
        stage->book->effort += EFFORT_OF_CHECK + scene->facts.count;
        found = solver_check(stage->solver, SPAN(stage->selectors));
        ids core = {0};
        if (!found)
            solver_core(stage->solver, stage->model, &core);
        goes_on = false;
        vec_each (next, core)
            if (formula_get(scene->out, *next)->kind == FORMULA_NOT) {
                map_put(stage->arena, &stage->admitted, formula_not(scene->out, *next), 1);
                goes_on = true;
            }
    }
    stage->selectors.count = stage->instances.count;
    return found;
}

/* Tries the assumptions first, and of the instances the latest, so that lemmas are general and proofs short.
 */
static void shrink(stage *stage, arena *arena, ids *core) {
    ids others = {0};
    for (uint32_t needed = 0; needed < core->count && core->count <= MOST_TO_SHRINK && core->count > 1;) {
        uint32_t tried = core->count - 1 - needed;
        others.count = 0;
        for (uint32_t i = 0; i < core->count; i++)
            if (i != tried)
                vec_push(arena, &others, core->items[i]);
        if (solver_check(stage->solver, SPAN(others))) {
            needed++;
        } else {
            core->count = 0;
            solver_core(stage->solver, arena, core);
        }
    }
}

conflict stage_conflict(stage *stage, arena *arena) {
    conflict found = {0};
    ids core = {0};
    if (stage->takes_all)
        return (conflict){.instances = stage->instances};
    solver_core(stage->solver, arena, &core);
    shrink(stage, arena, &core);
    vec_each (selector, core) {
        uint32_t index = map_get(&stage->instance_of, *selector);
        if (index)
            vec_push(arena, &found.instances, stage->instances.items[index - 1]);
        else
            set_add(arena, &found.assumed, map_get(&stage->selected, *selector));
    }
    return found;
}

/* Z3 gives the variables, and the rest is worked out here, once for each formula. A truth is 1 or 0. */
static number evaluate(stage *stage, formula subject) {
    const formula_node node = *formula_get(stage->scene->out, subject);
    const formula *operand = node.arguments;
    arena *arena = stage->model;
    number total = number_of(0);
    switch (node.kind) {
    case FORMULA_VARIABLE:
        return node.sort == SORT_BOOL ? number_of(solver_truth(stage->solver, subject))
                                      : solver_value(stage->solver, subject, arena);
    case FORMULA_NUMBER:
        return *node.value;
    case FORMULA_NOT:
        return number_of(!stage_truth(stage, operand[0]));
    case FORMULA_AND:
    case FORMULA_OR:
        for (uint32_t i = 0; i < node.count; i++)
            if (stage_truth(stage, operand[i]) == (node.kind == FORMULA_OR))
                return number_of(node.kind == FORMULA_OR);
        return number_of(node.kind == FORMULA_AND);
    case FORMULA_IF:
        return stage_amount(stage, operand[stage_truth(stage, operand[0]) ? 1 : 2]);
    case FORMULA_SUM:
        for (uint32_t i = 0; i < node.count; i++)
            total = number_add(arena, total, stage_amount(stage, operand[i]));
        return total;
    case FORMULA_SCALE:
        return number_multiply(arena, stage_amount(stage, operand[0]), stage_amount(stage, operand[1]));
    case FORMULA_AT_MOST:
    case FORMULA_EQUAL: {
        int order = number_compare(stage_amount(stage, operand[0]), stage_amount(stage, operand[1]));
        return number_of(node.kind == FORMULA_EQUAL ? order == 0 : order <= 0);
    }
    default:
        return number_of(node.kind == FORMULA_TRUE);
    }
}

number stage_amount(stage *stage, formula quantity) {
    uint32_t known = map_get(&stage->evaluated, quantity);
    if (known)
        return stage->amounts.items[known - 1];
    vec_push(stage->model, &stage->amounts, evaluate(stage, quantity));
    map_put(stage->model, &stage->evaluated, quantity, stage->amounts.count);
    return vec_last(&stage->amounts);
}

bool stage_truth(stage *stage, formula condition) {
    return number_sign(stage_amount(stage, condition));
}

static void invert(arena *arena, const map *variables, map *indexes) {
    for (uint32_t i = indexes->entries.count; i < variables->entries.count; i++)
        map_put(arena, indexes, variables->entries.items[i].value, i + 1);
}

void stage_index(stage *stage) {
    const scene *scene = stage->scene;
    invert(stage->arena, &scene->rests, &stage->rests);
    invert(stage->arena, &scene->equalities, &stage->equalities);
    for (; stage->indexed_values < scene->values.entries.count; stage->indexed_values++) {
        map_entry next = scene->values.entries.items[stage->indexed_values];
        const formula_node *node = formula_get(scene->out, next.value);
        if (key_point(next.key) && next.value > NEVER && node->sort == SORT_BOOL &&
            expr_kind_of(scene->meanings->table, key_subject(next.key)) != EXPR_NOT)
            multimap_add(stage->arena, &stage->concepts,
                         node->kind == FORMULA_NOT ? node->arguments[0] : next.value, stage->indexed_values);
    }
}
