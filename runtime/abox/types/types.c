#include "runtime/abox/types/state.h"
#include "runtime/store/log.h"

static void drop_population(abox *abox) {
    population *all = abox->population;
    if (!all)
        return;
    for (individual_id id = 0; id < abox->individuals.count; id++)
        if (individual_at(abox, id)->counted_in_types) {
            individual_at(abox, id)->counted_in_types = 0;
            enqueue_individual(abox, root_of(abox, id));
        }
    ground_forget(abox->ground);
    abox->population = NULL;
    abox->changes++;
    arena_free(all->arena);
}

void age_population(abox *abox) {
    if (!abox->population)
        return;
    abox->population->inherited = true;
    abox->population->rounds = 0;
}

/* One that earlier questions have shaped is worth starting again. */
static void give_up(abox *abox) {
    LOG(abox->store, "whole types give no answer");
    abox->population_failed = !abox->population->inherited;
    abox->violations++;
    drop_population(abox);
}

bool widen_population(abox *abox, crowd more) {
    if (abox->population_failed)
        return false;
    if (!abox->population) {
        arena *arena = arena_child(abox->arena);
        abox->population = NEW(arena, population);
        *abox->population = (population){abox, arena, arena_child(arena), .cell_count = 1};
        vec_push(arena, &abox->population->sites, (site){.anchor = NOBODY});
        abox->had_population = true;
        abox->store->counters.cells++;
    }
    bool grew = cover_roles(abox->population, SPAN(more.roles));
    vec_each (id, more.individuals)
        grew |= add_anchor(abox->population, *id, true);
    if (!grew)
        give_up(abox);
    return true;
}

static step require_finite(population *all) {
    for (uint32_t i = 0; i < all->cell_count; i++)
        if (ground_holds(all->abox->ground, all->sites.items[i].infinite))
            return STEP_FAILED;
    return STEP_PASSED;
}

void check_population(abox *abox) {
    static step (*const steps[])(population *) = {update_sites,   state_population, refine_cells,
                                                  require_finite, limit_pairs,      deal_edges};
    population *all = abox->population;
    uint64_t state = abox_state(abox);
    if (all->settled == state)
        return;
    step last = all->rounds++ < abox->store->tuning.population_rounds ? STEP_PASSED : STEP_FAILED;
    for (size_t i = 0; i < COUNT_OF(steps) && last == STEP_PASSED; i++) {
        last = steps[i](all);
        if (last == STEP_PASSED && (abox_state(abox) != state || ground_is_unsolved(abox->ground)))
            last = STEP_CHANGED;
    }
    if (last == STEP_FAILED) {
        give_up(abox);
        return;
    }
    abox->changes++;
    abox->violations += last == STEP_CHANGED;
    all->settled = last == STEP_PASSED ? abox_state(abox) : 0;
}

inhabited_cells population_cells(const abox *abox, arena *arena) {
    const population *all = abox->population;
    inhabited_cells found = {0};
    for (uint32_t i = 0; all && i < all->cell_count; i++)
        if (all->sites.items[i].blocks.count)
            vec_push(arena, &found,
                     (inhabited_cell){all->sites.items[i].node, size_of(all, &all->sites.items[i])});
    return found;
}
