/* From a theory's assertions to individuals. */
#include "runtime/abox/features.h"

static void keep_apart(abox *abox, id_span names, uint32_t group) {
    vec_each (name, names) {
        individual_id id = individual_for(abox, *name);
        if (!set_add(abox->arena, &individual_at(abox, id)->apart, group))
            ground_refute(abox->ground, (id_span){0});
    }
}

/* Only a label unfolds `only` along chains and loops. */
static bool is_closure(const theory *theory, literal subject) {
    term parts = term_of(&theory->terms, subject);
    return parts.kind == TERM_SOME && is_negative(subject) && !theory->terms.has_loops &&
           is_positive(&theory->terms, parts.first, TERM_EDGE) &&
           !role_of(&theory->roles, term_of(&theory->terms, parts.first).first)->composite &&
           names_excluded_by(&theory->terms, &parts.second).count;
}

/* Closures and the values of features differ from one individual to the next, and stay out of the key. */
static void assert_type(abox *abox, individual_id id, literal concept) {
    id_span parts = conjuncts_of(&abox->theory->terms, &concept);
    bool simplify = driver_simplifies(abox->driver);
    vec_each (part, parts) {
        literal feature = compared_feature(abox->theory, *part);
        number value;
        if (simplify && is_closure(abox->theory, *part))
            set_add(abox->arena, &particulars_of(abox, id)->closures, *part);
        else if (feature && only_value_among(abox->theory, parts, feature, abox->scratch, &value))
            give_feature(abox, id, (feature_value){feature, constant_term(number_copy(abox->arena, value))});
        if (!(simplify && is_closure(abox->theory, *part)) &&
            !(feature && simplify && value_meets(abox, id, *part)))
            add_fact(abox, id, *part);
    }
}

abox *abox_new(arena *arena, driver *driver, bool without_names) {
    theory *theory = driver_theory(driver);
    const encoding *shared = driver_encoding(driver);
    abox *made = NEW(arena, abox);
    *made = (abox){arena,
                   arena_child(arena),
                   driver,
                   driver_store(driver),
                   .theory = theory,
                   .without_names = without_names};
    made->ground =
        ground_new(arena, made->store, shared->formulas, shared->backend, driver_simplifies(driver));
    vec_reserve(arena, &made->individuals, theory->individuals.count);
    vec_each (name, theory->individuals) {
        individual_id id = individual_for(made, *name);
        if (theory->kb->unique_names && !individual_at(made, id)->anonymous)
            keep_apart(made, (id_span){name, 1}, theory->all_different.count);
    }
    for (uint32_t i = 0; i < theory->all_different.count; i++)
        keep_apart(made, theory->all_different.items[i], i);
    vec_each (type, theory->types)
        assert_type(made, individual_for(made, type->individual), type->concept);
    vec_reserve(arena, &made->new_links, theory->relations.count);
    vec_each (related, theory->relations)
        add_link(made, individual_for(made, related->subject), related->role,
                 individual_for(made, related->object), LITERAL_TRUE);
    return made;
}
