/* The unknowns of the population: the size of each cell, and the number of edges at each port. */
#include "runtime/abox/types/state.h"

static literal new_unknown(const population *all, ground_sort sort) {
    return ground_unknown(all->abox->ground, (unknown){sort, .temporary = true});
}

number size_of(const population *all, const site *subject) {
    summand size = {number_of(1), subject->size};
    return ground_value(all->abox->ground, (summands){&size, 1, 1}, all->abox->scratch);
}

number port_total(const population *all, const port *end) {
    summand total = {number_of(end->times), end->count};
    return ground_value(all->abox->ground, (summands){&total, 1, 1}, all->abox->scratch);
}

/* Whether such an edge could serve a lower bound of its source. Any other can be left out of a model. */
static bool is_wanted(const population *all, const site *from, id_span roles, const site *to) {
    abox *abox = all->abox;
    vec_each (restriction, from->restrictions) {
        linear_form form = is_only(&abox->theory->terms, *restriction)
                               ? (linear_form){0}
                               : form_of(abox->theory, *restriction, abox->scratch);
        vec_each (part, form.sum) {
            term count = term_of(&abox->theory->terms, part->quantity);
            if (number_sign(part->factor) > 0 && edge_holds(&abox->theory->terms, count.first, roles) &&
                site_certainty(all, to, count.second) != LITERAL_FALSE)
                return true;
        }
    }
    return false;
}

static bool is_possible(const population *all, const site *from, id_span roles, const site *to) {
    const theory *theory = all->abox->theory;
    vec_each (role, roles)
        vec_each (range, role_of(&theory->roles, *role)->range)
            if (site_certainty(all, to, *range) == LITERAL_FALSE)
                return false;
    vec_each (restriction, from->restrictions) {
        term only = term_of(&theory->terms, *restriction);
        if (is_only(&theory->terms, *restriction) && edge_holds(&theory->terms, only.first, roles) &&
            site_certainty(all, from, *restriction) == LITERAL_TRUE &&
            site_certainty(all, to, only.second) == LITERAL_TRUE)
            return false;
    }
    return true;
}

static bool is_symmetric(const edge_kind *kind) {
    return kind->roles.count == kind->back.count && set_includes(kind->roles, kind->back);
}

static void add_edges(population *all, const edge_kind *kind, uint32_t from, uint32_t to) {
    site *source = &all->sites.items[from];
    site *target = &all->sites.items[to];
    if (!(is_wanted(all, source, kind->roles, target) || is_wanted(all, target, kind->back, source)) ||
        !is_possible(all, source, kind->roles, target) || !is_possible(all, target, kind->back, source))
        return;
    literal count = new_unknown(all, GROUND_NATURAL);
    bool one_port = from == to && is_symmetric(kind);
    vec_push(all->built, &source->ports,
             (port){count, to, kind->roles, kind->layer, 1 + one_port, .leading = true});
    if (!one_port)
        vec_push(all->built, &target->ports, (port){count, from, kind->back, kind->back_layer, .times = 1});
}

static void add_loops(population *all, const edge_kind *kind, uint32_t index) {
    site *cell = &all->sites.items[index];
    ids both = {0};
    ids_append(all->built, &both, kind->roles);
    ids_append(all->built, &both, kind->back);
    ids_sort(&both);
    if ((kind->layer != kind->back_layer || is_symmetric(kind)) && is_wanted(all, cell, SPAN(both), cell) &&
        is_possible(all, cell, SPAN(both), cell))
        vec_push(all->built, &cell->ports,
                 (port){new_unknown(all, GROUND_NATURAL), index, SPAN(both), kind->layer, 1, true, true});
}

bool make_unknowns(population *all) {
    edge_kinds kinds = {0};
    ground_forget(all->abox->ground);
    arena_clear(all->built);
    all->avoided = (map){0};
    all->finite = negated(new_unknown(all, GROUND_BOOLEAN));
    ground_prefer(all->abox->ground, all->finite);
    for (uint32_t i = 0; i < all->sites.count; i++) {
        site *next = &all->sites.items[i];
        next->ports = (__typeof__(next->ports)){0};
        next->blocks = (hands){0};
        next->size = next->anchor == NOBODY ? new_unknown(all, GROUND_NATURAL) : 0;
        next->infinite = next->anchor == NOBODY ? new_unknown(all, GROUND_BOOLEAN) : LITERAL_FALSE;
    }
    if (!find_edge_kinds(all, &kinds))
        return false;
    vec_each (kind, kinds)
        for (uint32_t cell = 0; cell < all->cell_count; cell++) {
            for (uint32_t other = cell; other < all->sites.count; other++) {
                tick(arena_context(all->arena));
                add_edges(all, kind, cell, other);
                if (other != cell && !is_symmetric(kind))
                    add_edges(all, kind, other, cell);
            }
            if (!all->abox->theory->terms.has_loops)
                add_loops(all, kind, cell);
        }
    return true;
}
