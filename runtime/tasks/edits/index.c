#include "runtime/tasks/edits/index.h"

#include "runtime/tasks/terminology.h"

static bool is_assertion(const edit_index *index, expr_id body) {
    return kind_is_about_individuals(expr_kind_of(&index->kb->exprs, body));
}

static void append(edit_index *index, axiom_span axioms) {
    vec_reserve(index->arena, &index->followed, (size_t)index->followed.count + axioms.count);
    vec_each (next, axioms) {
        bool assertion = is_assertion(index, next->body);
        bool indexed = assertion ? !index->skips_assertions
                                 : kind_is_logical_axiom(expr_kind_of(&index->kb->exprs, next->body));
        index->assertions += assertion;
        if (indexed)
            vec_push(index->arena, &index->axioms, *next);
        vec_push(index->arena, &index->followed,
                 (followed_axiom){next->body, indexed ? index->axioms.count : 0});
    }
}

edit_index *edit_index_new(arena *arena, kb *kb, axiom_span axioms) {
    edit_index *index = NEW(arena, edit_index);
    *index =
        (edit_index){.arena = arena, .kb = kb, .blank = EXPR(&kb->exprs, AXIOM_SUBCLASS, NOTHING, THING)};
    index->skips_assertions = terminology_stands_alone(kb, axioms, arena);
    append(index, axioms);
    index->modules = module_finder_new(arena, kb, AXIOMS(index->axioms));
    return index;
}

/* Axioms keep their order, so those that are not met in turn have been removed, and the rest are new. */
bool edit_index_follow(edit_index *index, axiom_span axioms) {
    uint32_t met = 0;
    vec_each (old, index->followed) {
        bool stays = met < axioms.count && axioms.items[met].body == old->body;
        if (old->slot)
            index->axioms.items[old->slot - 1] = stays ? axioms.items[met] : (axiom){.body = index->blank};
        index->blanks += old->slot && !stays;
        index->assertions -= !stays && is_assertion(index, old->body);
        if (stays)
            index->followed.items[met++] = *old;
    }
    index->followed.count = met;
    axiom_span added = {met < axioms.count ? axioms.items + met : NULL, axioms.count - met};
    if (index->blanks > index->axioms.count / 2 ||
        (index->skips_assertions && !terminology_stands_alone(index->kb, added, index->arena)))
        return false;
    append(index, added);
    module_finder_extend(index->modules, AXIOMS(index->axioms));
    return true;
}
