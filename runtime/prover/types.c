/* Where fractions of fillers would meet the rows but whole ones do not, no inequality shows it. The lemma
 * then says that each count is the sum of the counts of its types, and leaves the rest to integer arithmetic.
 */
#include "runtime/prover/group.h"

enum { MOST_TYPES = 200 };

/* The COUNT of the fillers that agree with the one in the model on each qualifier's role and concept. */
static expr_id type_in_model(group *parts) {
    attempt *work = parts->work;
    scene *scene = parts->stage->scene;
    ids roles[2] = {0}, concepts = {0};
    vec_each (next, parts->qualifiers) {
        expr_id role = role_of_term(work, next->term), filler = filler_of_term(work, next->term);
        formula edge = scene_member(scene, EXPR(work->table, EXPR_COUNT, role, THING), ELEMENT, FILLER);
        bool has_role = stage_truth(parts->stage, edge),
             inside = stage_truth(parts->stage, scene_holds(scene, filler, FILLER));
        vec_push(parts->arena, &roles[has_role], role);
        if (has_role)
            vec_push(parts->arena, &concepts, inside ? filler : plain_not(work->meanings, filler));
    }
    expr_id role = expr_make(work->table, EXPR_AND, SPAN(roles[true]));
    if (roles[false].count)
        role = EXPR(work->table, EXPR_EXCEPT, role, expr_make(work->table, EXPR_OR, SPAN(roles[false])));
    return EXPR(work->table, EXPR_COUNT, plain_role(work->meanings, role, false),
                plain_and(work->meanings, SPAN(concepts)));
}

expr_id list_all_types(group *parts) {
    attempt *work = parts->work;
    scene *scene = parts->stage->scene;
    ids conditions = {0}, types = {0}, equations = {0};
    vec_each (next, parts->qualifiers)
        vec_push(parts->arena, &conditions, scene_member(scene, next->term, ELEMENT, FILLER));
    formula unlisted = formula_or(scene->out, SPAN(conditions));
    uint32_t first = parts->columns.count;
    while (ask_for_filler(parts, SPAN_OF(unlisted), true)) {
        if (types.count == MOST_TYPES)
            return 0;
        vec_push(parts->arena, &parts->columns, column_in_model(parts));
        vec_push(parts->arena, &types, type_in_model(parts));
        formula listed = scene_member(scene, vec_last(&types), ELEMENT, FILLER);
        unlisted = formula_and(scene->out, SPAN_OF(unlisted, formula_not(scene->out, listed)));
    }
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        plain_sum sum = {0};
        vec_push(parts->arena, &sum.terms, (weighted){number_of(1), parts->qualifiers.items[i].term});
        for (uint32_t j = 0; j < types.count; j++)
            if (parts->columns.items[first + j].in[i])
                vec_push(parts->arena, &sum.terms, (weighted){number_of(-1), types.items[j]});
        vec_push(parts->arena, &equations, worded_comparison(work->book, EXPR_EQUAL, sum));
    }
    return equations.count == 1 ? equations.items[0] : expr_make(work->table, EXPR_AND, SPAN(equations));
}
