/* If Q implies `R min 3`, then each link of an anchor in Q is also "a link from a Q", which a bound on Qs
 * counts:
 *
 *     (a R b and a in Q) + (a R c and a in Q) + ...  >=  3 (a in Q)
 *
 * Without this, an anchor that is a quarter in Q has links that no such bound sees, and Z3 must try each
 * anchor in and out. */
#include "runtime/abox/types/state.h"

static bool leads_to(abox *abox, literal qualifier, literal concept) {
    ids core = {0};
    vec_each (part, conjuncts_of(&abox->theory->terms, &concept))
        if (!driver_propagates(abox->driver, SPAN_OF(LITERAL_OBJECT, qualifier), *part, abox->scratch, &core))
            return false;
    vec_each (used, core)
        if (kind_of(&abox->theory->terms, *used) == TERM_GROUND)
            return false;
    return true;
}

/* What upper bounds at anchors ask of those whom they count, as a set. */
static ids capped_qualifiers(const population *all) {
    ids found = {0};
    cardinality bound;
    for (uint32_t i = all->cell_count; i < all->sites.count; i++)
        vec_each (next, all->sites.items[i].restrictions)
            if (is_negative(*next) && !is_only(&all->abox->theory->terms, *next) &&
                as_cardinality(&all->abox->theory->linears, *next, &bound) && bound.filler != LITERAL_TRUE)
                set_add(all->abox->scratch, &found, bound.filler);
    return found;
}

void state_products(const population *all, const site *anchor, literal reason, summands unnamed,
                    summands named) {
    abox *abox = all->abox;
    ids qualifiers = capped_qualifiers(all);
    vec_each (qualifier, qualifiers) {
        if (certainty(abox, anchor->anchor, *qualifier) || !leads_to(abox, *qualifier, reason))
            continue;
        literal inside = statement_in(abox, anchor->anchor, *qualifier, false);
        summands sum = {0};
        add_scaled(abox->scratch, &sum, number_of(1), unnamed);
        vec_each (link, named)
            vec_push(abox->scratch, &sum,
                     (summand){link->factor, ground_and(abox->ground, SPAN_OF(link->quantity, inside))});
        require(abox, (constraint){SPAN_OF(inside, anchor->size), .sum = sum});
    }
}
