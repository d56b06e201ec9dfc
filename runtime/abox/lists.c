/* For the first list of a class C, `class_lists` has (C, 0), and (C, a) for each member. It has (0, 0) once
 * it is filled. */
#include "runtime/abox/lists.h"

static void note_list(abox *abox, expr_id axiom) {
    const exprs *table = &abox->theory->kb->exprs;
    id_span sides = expr_arguments(table, axiom);
    if (expr_kind_of(table, axiom) != AXIOM_SUBCLASS || expr_kind_of(table, sides.items[0]) != EXPR_CLASS ||
        expr_kind_of(table, sides.items[1]) != EXPR_ONE_OF ||
        map_get(&abox->class_lists, pair_key(sides.items[0], 0)))
        return;
    id_span names = expr_arguments(table, sides.items[1]);
    vec_each (name, names)
        if (expr_is_anonymous(table, *name))
            return;
    vec_each (name, names)
        map_put(abox->arena, &abox->class_lists, pair_key(sides.items[0], *name), true);
    map_put(abox->arena, &abox->class_lists, pair_key(sides.items[0], 0), true);
}

/* Unique names hold only for the individuals that the axioms name, and not for anonymous ones. */
static bool is_unlisted(abox *abox, individual_id id, literal concept) {
    const theory *theory = abox->theory;
    term class = term_of(&theory->terms, concept);
    if (class.kind != TERM_CLASS || !theory->kb->unique_names)
        return false;
    if (!abox->class_lists.entries.count) {
        vec_each (axiom, theory->axioms)
            note_list(abox, axiom->body);
        map_put(abox->arena, &abox->class_lists, 0, true);
    }
    expr_id name = individual_at(abox, id)->name;
    return map_get(&abox->class_lists, pair_key(class.first, 0)) &&
           !map_get(&abox->class_lists, pair_key(class.first, name)) &&
           set_has(SPAN(theory->individuals), name) && !expr_is_anonymous(&theory->kb->exprs, name);
}

literal certainty_with_lists(abox *abox, individual_id id, literal concept) {
    literal plain = certainty(abox, id, concept);
    return plain || !is_unlisted(abox, id, concept) ? plain : with_sign(LITERAL_FALSE, !is_negative(concept));
}
