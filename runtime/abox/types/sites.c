/* Cells and anchors: which there are, and where they have to be finer. */
#include "compiler/normal/evaluate.h"
#include "runtime/abox/counts/counts.h"
#include "runtime/abox/types/state.h"
#include "runtime/store/log.h"
#include "runtime/tableau/listed.h"

static judgement judge_by_certain(const void *state, literal concept, uint32_t depth) {
    enum { DEPTH = 6 };
    const struct {
        const terms *terms;
        node *node;
    } *known = state;
    if (concept == LITERAL_TRUE || node_entails(known->node, concept))
        return JUDGE_HOLDS;
    return kind_of(known->terms, concept) == TERM_AND && depth < DEPTH ? JUDGE_BY_OPERANDS : JUDGE_FAILS;
}

literal site_certainty(const population *all, const site *subject, literal concept) {
    abox *abox = all->abox;
    if (subject->anchor != NOBODY)
        return certainty(abox, subject->anchor, concept);
    struct {
        const terms *terms;
        node *node;
    } known = {&abox->theory->terms, node_at(abox->driver, subject->node)};
    if (known.node->state != NODE_SOLVED)
        return 0;
    if (evaluate_literal(known.terms, concept, judge_by_certain, &known))
        return LITERAL_TRUE;
    return evaluate_literal(known.terms, negated(concept), judge_by_certain, &known) ? LITERAL_FALSE : 0;
}

/* Roles */

bool covers_restriction(const population *all, literal restriction) {
    const terms *terms = &all->abox->theory->terms;
    if (kind_of(terms, restriction) != TERM_SOME && kind_of(terms, restriction) != TERM_LINEAR)
        return false;
    return marker_covers(all->abox->theory, all->marker, restriction) &&
           !map_get(&all->abox->tautologies, restriction);
}

/* With a role come all that share an edge with it by the hierarchy, or might by a role term or axiom. */
bool cover_roles(population *all, id_span given) {
    abox *abox = all->abox;
    const roles *box = &abox->theory->roles;
    uint32_t before = all->roles.count;
    ids pending = {0};
    bool tangled = false;
    ids_append(abox->scratch, &pending, given);
    while (pending.count) {
        role_id role = vec_pop(&pending);
        if (!set_add(all->arena, &all->roles, role))
            continue;
        vec_push(abox->scratch, &pending, inverse_role(role));
        ids_append(abox->scratch, &pending, roles_supers(box, role));
        ids_append(abox->scratch, &pending, roles_subs(box, role));
        for (role_id other = 0; role_of(box, role)->tangled && !tangled && other < box->all.count; other++)
            if (role_of(box, other)->tangled && !role_of(box, other)->data)
                vec_push(abox->scratch, &pending, other);
        tangled |= role_of(box, role)->tangled;
    }
    ids edges = {0};
    vec_each (role, all->roles)
        vec_push(abox->scratch, &edges, term_edge(&abox->theory->terms, *role));
    all->marker = ground_marker(&abox->theory->terms, term_or(&abox->theory->terms, SPAN(edges)));
    return all->roles.count > before;
}

static void add_edge_roles(const terms *terms, literal edge, arena *arena, ids *roles) {
    if (kind_of(terms, edge) == TERM_EDGE)
        vec_push(arena, roles, term_of(terms, edge).first);
    else if (kind_of(terms, edge) == TERM_AND)
        vec_each (operand, operands_of(terms, edge))
            add_edge_roles(terms, *operand, arena, roles);
}

/* A comparison may count other roles too. Features and data values are beyond the population. */
static step cover_restriction(population *all, literal restriction) {
    abox *abox = all->abox;
    const terms *terms = &abox->theory->terms;
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    ids roles = {0};
    vec_each (part, form.sum) {
        if (kind_of(terms, part->quantity) != TERM_COUNT)
            return STEP_FAILED;
        add_edge_roles(terms, term_of(terms, part->quantity).first, abox->scratch, &roles);
    }
    ids_sort(&roles);
    vec_each (role, roles)
        if (role_of(&abox->theory->roles, *role)->data)
            return STEP_FAILED;
    return !set_includes(SPAN(all->roles), SPAN(roles)) && cover_roles(all, SPAN(roles)) ? STEP_CHANGED
                                                                                         : STEP_PASSED;
}

/* Anchors */

static void insert_site(population *all, uint32_t place, site added) {
    vec_push(all->arena, &all->sites, added);
    for (uint32_t i = all->sites.count - 1; i > place; i--)
        all->sites.items[i] = all->sites.items[i - 1];
    all->sites.items[place] = added;
}

static void remove_site(population *all, uint32_t place) {
    all->cell_count -= place < all->cell_count;
    all->sites.count--;
    for (uint32_t i = place; i < all->sites.count; i++)
        all->sites.items[i] = all->sites.items[i + 1];
}

bool add_anchor(population *all, individual_id id, bool active) {
    abox *abox = all->abox;
    uint32_t place = all->cell_count;
    id = root_of(abox, id);
    while (place < all->sites.count && comes_before(abox, all->sites.items[place].anchor, id))
        place++;
    bool is_new = place == all->sites.count || all->sites.items[place].anchor != id;
    if (is_new)
        insert_site(all, place, (site){.anchor = id});
    site *added = &all->sites.items[place];
    is_new |= active && !added->active;
    added->active |= active;
    return is_new;
}

/* Merging changes roots and their order. */
static bool anchors_are_stale(const population *all) {
    for (uint32_t i = all->cell_count; i < all->sites.count; i++) {
        individual_id id = all->sites.items[i].anchor;
        if (root_of(all->abox, id) != id ||
            (i > all->cell_count && !comes_before(all->abox, all->sites.items[i - 1].anchor, id)))
            return true;
    }
    return false;
}

static void renew_anchors(population *all) {
    sites old = {0};
    while (all->sites.count > all->cell_count)
        vec_push(all->abox->scratch, &old, vec_pop(&all->sites));
    vec_each (next, old)
        add_anchor(all, next->anchor, next->active);
}

/* An anchor that might serve a lower bound is a candidate, since it is in no cell. */
static void link_anchors(population *all, const site *subject, const item *lower) {
    abox *abox = all->abox;
    ids roles = {0};
    edge_roles(&abox->theory->terms, lower->edge, abox->scratch, &roles);
    for (uint32_t i = all->cell_count; i < all->sites.count; i++)
        if (certainty(abox, all->sites.items[i].anchor, lower->filler) != LITERAL_FALSE)
            vec_each (role, roles)
                statement_link(abox, subject->anchor, *role, all->sites.items[i].anchor);
}

static step read_anchor(population *all, site *subject, ids *others) {
    abox *abox = all->abox;
    individual *named = individual_at(abox, subject->anchor);
    if (named->counted_in_types != all->marker) {
        named->counted_in_types = all->marker;
        named->visited = true;
        ground_individual(abox, subject->anchor);
    }
    view now = view_of_label(abox, named->representative, false);
    vec_each (next, now.restrictions)
        vec_push(abox->scratch, &now.onlys, next->restriction);
    vec_each (next, now.onlys)
        if (named->representative == subject->anchor && covers_restriction(all, *next))
            set_add(all->arena, &subject->restrictions, *next);
    ids counting = {0};
    vec_each (next, subject->restrictions) {
        step covered = cover_restriction(all, *next);
        if (covered != STEP_PASSED)
            return covered;
        if (!is_negative(*next) || kind_of(&abox->theory->terms, *next) != TERM_SOME)
            vec_push(abox->scratch, &counting, *next);
    }
    tally counted = tally_of(abox, subject->anchor, SPAN(counting), 0);
    vec_each (next, counted.items)
        if (next->lower)
            link_anchors(all, subject, next);
    vec_each (next, counted.candidates)
        vec_push(abox->scratch, others, next->id);
    return STEP_PASSED;
}

static step update_anchors(population *all) {
    abox *abox = all->abox;
    if (anchors_are_stale(all))
        renew_anchors(all);
    ids passive = {0};
    ids active = {0};
    uint64_t pairs = 0;
    for (uint32_t i = all->cell_count; i < all->sites.count; i++) {
        site *next = &all->sites.items[i];
        vec_push(abox->scratch, next->active ? &active : &passive, representative(abox, next->anchor));
        pairs += next->active ? all->sites.count - all->cell_count : 0;
        if (pairs > abox->store->tuning.anchor_pairs)
            return STEP_FAILED;
        step read = next->active ? read_anchor(all, next, &passive) : STEP_PASSED;
        if (read != STEP_PASSED)
            return read;
    }
    bool grew = false;
    vec_each (id, passive)
        grew |= add_anchor(all, *id, false);
    vec_each (id, active)
        grew |= add_anchor(all, *id, true);
    return grew ? STEP_CHANGED : STEP_PASSED;
}

/* Cells */

/* False only if the cell is empty in every model. */
static bool solve_cell(const population *all, site *cell) {
    abox *abox = all->abox;
    ids key = {0};
    ids_append(abox->scratch, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, LITERAL_NAMED, all->marker));
    ids_append(abox->scratch, &key, SPAN(cell->key));
    for (uint32_t i = all->cell_count; i < all->sites.count; i++)
        if (individual_at(abox, all->sites.items[i].anchor)->nominal)
            vec_push(abox->scratch, &key, negated(individual_at(abox, all->sites.items[i].anchor)->nominal));
    ids_sort(&key);
    cell->node = node_for(abox->driver, SPAN(key), 0);
    return driver_solve(abox->driver, cell->node) || node_at(abox->driver, cell->node)->reads_ground;
}

/* A cell has no name, so those that its label has or chooses from become anchors. */
static bool anchor_names(population *all, node *label) {
    abox *abox = all->abox;
    const terms *terms = &abox->theory->terms;
    id_span literals = node_literals(label, false);
    bool grew = false;
    vec_each (next, literals) {
        literal complement = negated(*next);
        vec_each (name, names_excluded_by(terms, &complement)) {
            individual_id named = individual_of_nominal(abox, *name);
            nominal_of(abox, named);
            grew |= add_anchor(all, named, false);
            if (individual_at(abox, named)->nominal != negated(*name))
                for (uint32_t i = 0; i < all->cell_count; i++)
                    grew |= set_add(all->arena, &all->sites.items[i].key, *name);
        }
    }
    return grew;
}

static step read_cell(population *all, site *cell) {
    node *solved = node_at(all->abox->driver, cell->node);
    cell->restrictions.count = 0;
    if (solved->state != NODE_SOLVED)
        return STEP_PASSED;
    id_span literals = node_literals(solved, false);
    for (uint32_t i = 0; i < literals.count; i++) {
        if (!covers_restriction(all, literals.items[i]))
            continue;
        step covered = cover_restriction(all, literals.items[i]);
        if (covered != STEP_PASSED)
            return covered;
        if (i < solved->certain)
            set_add(all->arena, &cell->restrictions, literals.items[i]);
    }
    return anchor_names(all, solved) ? STEP_CHANGED : STEP_PASSED;
}

step update_sites(population *all) {
    step updated = update_anchors(all);
    for (uint32_t i = all->cell_count; updated == STEP_PASSED && i-- > 0;) {
        if (solve_cell(all, &all->sites.items[i]))
            updated = read_cell(all, &all->sites.items[i]);
        else
            remove_site(all, i);
    }
    return updated;
}

/* Refining */

static bool label_shows(const population *all, const site *cell, literal concept) {
    return site_certainty(all, cell, concept) ||
           node_satisfies(all->abox->driver, node_at(all->abox->driver, cell->node), concept);
}

/* The rows take an open qualifier to be as the restriction wants it. Notes the cells where it is not. */
static void find_open_qualifiers(const population *all, uint32_t index, literal restriction,
                                 literal *splits) {
    abox *abox = all->abox;
    terms *terms = &abox->theory->terms;
    const site *subject = &all->sites.items[index];
    linear_form form = form_of(abox->theory, restriction, abox->scratch);
    vec_each (part, form.sum) {
        term count = term_of(terms, part->quantity);
        bool helps = number_sign(part->factor) > 0;
        vec_each (end, subject->ports)
            if (end->other < all->cell_count && edge_holds(terms, count.first, end->roles) &&
                number_sign(port_total(all, end)) &&
                !label_shows(all, &all->sites.items[end->other], with_sign(count.second, helps)))
                splits[end->other] = count.second;
        literal looped = terms->has_loops
                             ? term_and(terms, SPAN_OF(edge_as_loop(terms, count.first), count.second))
                             : LITERAL_FALSE;
        if (index < all->cell_count && !label_shows(all, subject, with_sign(looped, helps)))
            splits[index] = looped;
    }
}

static bool breaks_only(const population *all, const site *cell, term only) {
    abox *abox = all->abox;
    vec_each (end, cell->ports) {
        const site *other = &all->sites.items[end->other];
        node *label =
            other->anchor == NOBODY ? node_at(abox->driver, other->node) : node_of(abox, other->anchor);
        if (edge_holds(&abox->theory->terms, only.first, end->roles) && number_sign(port_total(all, end)) &&
            !node_satisfies(abox->driver, label, negated(only.second)))
            return true;
    }
    return false;
}

/* A restriction that the label merely chose, and that the rows therefore lack. */
static literal chosen_restriction(const population *all, const site *cell) {
    const terms *terms = &all->abox->theory->terms;
    node *solved = node_at(all->abox->driver, cell->node);
    id_span literals = node_literals(solved, false);
    for (uint32_t i = solved->certain; i < literals.count; i++) {
        literal next = literals.items[i];
        bool only = is_negative(next) && kind_of(terms, next) == TERM_SOME;
        if (covers_restriction(all, next) && (!only || breaks_only(all, cell, term_of(terms, next))))
            return next;
    }
    return 0;
}

static void find_splits(const population *all, uint32_t index, literal *splits) {
    abox *abox = all->abox;
    const site *subject = &all->sites.items[index];
    vec_each (restriction, subject->restrictions)
        if (subject->anchor == NOBODY ||
            ground_holds(abox->ground, statement_in(abox, subject->anchor, *restriction, true)))
            find_open_qualifiers(all, index, *restriction, splits);
    vec_each (end, subject->ports)
        for (uint32_t i = 0;
             end->other < all->cell_count && number_sign(port_total(all, end)) && i < end->roles.count; i++)
            vec_each (range, role_of(&abox->theory->roles, end->roles.items[i])->range)
                if (!label_shows(all, &all->sites.items[end->other], *range))
                    splits[end->other] = *range;
    if (subject->anchor == NOBODY && !splits[index])
        splits[index] = chosen_restriction(all, subject);
}

static void split_cell(population *all, uint32_t index, literal concept) {
    site other = {.anchor = NOBODY};
    site *cell = &all->sites.items[index];
    LOG(all->abox->store, "the cell %s is split by %s", log_literals(all->abox->store, SPAN(cell->key)),
        log_literals(all->abox->store, SPAN_OF(concept)));
    ids_append(all->arena, &other.key, SPAN(cell->key));
    set_add(all->arena, &other.key, negated(concept));
    set_add(all->arena, &cell->key, concept);
    insert_site(all, all->cell_count++, other);
    all->abox->store->counters.cells++;
}

static bool activate_anchors(population *all) {
    bool grew = false;
    for (uint32_t i = all->cell_count; i < all->sites.count; i++) {
        site *next = &all->sites.items[i];
        vec_each (end, next->ports)
            if (!next->active && number_sign(port_total(all, end)))
                grew = next->active = true;
    }
    return grew;
}

step refine_cells(population *all) {
    uint32_t cells = all->cell_count;
    literal *splits = NEW_ARRAY(all->abox->scratch, literal, cells);
    bool changed = activate_anchors(all);
    for (uint32_t i = 0; i < all->sites.count; i++)
        if (number_sign(size_of(all, &all->sites.items[i])))
            find_splits(all, i, splits);
    for (uint32_t i = 0; i < cells; i++) {
        if (splits[i])
            split_cell(all, i, splits[i]);
        changed |= splits[i] != 0;
    }
    if (all->cell_count > all->abox->store->tuning.most_cells)
        return STEP_FAILED;
    return changed ? STEP_CHANGED : STEP_PASSED;
}
