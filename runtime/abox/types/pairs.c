/* Two elements have at most one edge in a layer, so between cells c and d there are at most size(c) size(d).
 * That is not linear, and is added piece by piece where a solution breaks it:
 *
 *     size(d) <= k   ->   edges(c, d) <= k size(c),      and k - 1 where c is d */
#include "runtime/abox/types/state.h"

static literal is_at_most(const population *all, const site *cell, number most) {
    summand room[] = {constant_term(most), {number_of(-1), cell->size}};
    return ground_at_least(all->abox->ground, (summands){room, 2, 2}, false);
}

static void limit_port(const population *all, const site *cell, const port *end, number partners) {
    abox *abox = all->abox;
    const site *other = &all->sites.items[end->other];
    summands room = edges_beside(all, cell, end);
    vec_push(abox->scratch, &room,
             (summand){number_subtract(abox->scratch, partners, number_of(other == cell)), cell->size});
    require(abox, (constraint){SPAN_OF(is_at_most(all, other, partners)), .sum = room});
}

/* While one cell keeps its size, all limits on its edges are linear. */
static void hold_size(const population *all, uint32_t index) {
    number size = size_of(all, &all->sites.items[index]);
    for (uint32_t i = 0; i < all->cell_count; i++)
        vec_each (end, all->sites.items[i].ports)
            if (end->other == index && !end->loop)
                limit_port(all, &all->sites.items[i], end, size);
    ground_prefer(all->abox->ground, is_at_most(all, &all->sites.items[index], size));
}

static bool check_port(const population *all, uint32_t index, const port *end) {
    abox *abox = all->abox;
    arena *arena = abox->scratch;
    const site *cell = &all->sites.items[index];
    const site *other = &all->sites.items[end->other];
    number edges = number_negate(arena, ground_value(abox->ground, edges_beside(all, cell, end), arena));
    number degree = number_ceiling(arena, number_divide(arena, edges, size_of(all, cell)));
    number too_few = number_subtract(arena, degree, number_of(other != cell));
    if (!number_sign(edges) || number_compare(size_of(all, other), too_few) > 0)
        return true;
    limit_port(all, cell, end, too_few);
    if (other != cell)
        hold_size(all, number_compare(size_of(all, cell), size_of(all, other)) < 0 ? index : end->other);
    return false;
}

step limit_pairs(population *all) {
    bool kept = true;
    for (uint32_t i = 0; i < all->cell_count; i++)
        vec_each (end, all->sites.items[i].ports)
            if (!end->loop && end->other < all->cell_count && number_sign(size_of(all, &all->sites.items[i])))
                kept &= check_port(all, i, end);
    return kept ? STEP_PASSED : STEP_CHANGED;
}
