/* The decompositions of one search, each kept under its group of restrictions. */
#include "runtime/counting/aggregates.h"

counting *counting_new(counting_tools tools) {
    counting *made = NEW(tools.arena, counting);
    *made = (counting){tools.arena,
                       tools.scratch,
                       tools.store,
                       &tools.store->theory,
                       tools.chooser->encoding,
                       &tools.chooser->levels,
                       tools.label,
                       .side_label = tools.side_label};
    return made;
}

bool counting_has_aggregates(const counting *counting) {
    return counting->has_aggregates;
}

/* False if the group has no aggregate. */
static bool add_comparisons(counting *counting, counting_problem *draft) {
    ids aggregated = {0};
    vec_each (restriction, draft->restrictions)
        aggregated_features(&counting->theory->linears, *restriction, counting->scratch, &aggregated);
    vec_each (feature, aggregated) {
        ids comparisons = ordered_comparisons(counting->theory, draft, *feature, counting->scratch);
        vec_each (comparison, comparisons)
            vec_push(counting->scratch, &draft->qualifiers,
                     (qualifier){.member = *comparison, .lower = true, .upper = true});
    }
    return aggregated.count > 0;
}

static counting_problem copy_problem(arena *arena, const counting_problem *draft) {
    counting_problem kept = {.proper_condition = draft->proper_condition};
    ids_append(arena, &kept.restrictions, SPAN(draft->restrictions));
    ids_append(arena, &kept.features, SPAN(draft->features));
    ids_append(arena, &kept.base_key, SPAN(draft->base_key));
    vec_each (next, draft->qualifiers)
        vec_push(arena, &kept.qualifiers, *next);
    vec_each (only, draft->onlys)
        vec_push(arena, &kept.onlys, *only);
    return kept;
}

decomposition *decomposition_for(counting *counting, counting_problem *draft) {
    bool aggregates = add_comparisons(counting, draft);
    counting->has_aggregates |= aggregates;
    ids key = {0};
    ids_append(counting->scratch, &key, SPAN_OF(draft->restrictions.count, draft->base_key.count));
    ids_append(counting->scratch, &key, SPAN(draft->restrictions));
    ids_append(counting->scratch, &key, SPAN(draft->base_key));
    vec_each (next, draft->qualifiers)
        ids_append(counting->scratch, &key,
                   SPAN_OF(next->member, next->parent + next->has_parent, next->self + next->has_self));
    uint32_t id = pool_add(counting->arena, &counting->keys, SPAN(key));
    if (id > counting->all.count) {
        decomposition *made = NEW(counting->arena, decomposition);
        *made = (decomposition){counting, id, copy_problem(counting->arena, draft), .aggregates = aggregates};
        vec_push(counting->arena, &counting->all, made);
        counting->store->counters.decompositions++;
    }
    return counting->all.items[id - 1];
}
