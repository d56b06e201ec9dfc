/* The encoding of polynomial size, for a group with too many regions.
 *
 * Whatever d counts some fillers have, fillers of few kinds have them too. Among N kinds with 2^N > (N +
 * 1)^d, two different sets of kinds have the same sum, so one can take the other's place until a kind runs
 * out (Eisenbrand and Shmonin, "Carathéodory bounds for integer cones"). So the source gets that many
 * *slots*: a private filler whose concepts the solver chooses, and the number of its copies. */
#include "compiler/script/builder.h"

#include <math.h>

enum {
    TERMS_PER_LITERAL = 12, /* a generous estimate, for a slot */
    FREE_ALLOWANCES = 8,    /* unnamed elements whose slots do not count towards the size limit */
};

uint32_t slots_for(builder *job, uint64_t counts) {
    spend(job, counts > UINT16_MAX ? UINT32_MAX : 1);
    uint32_t slots = (uint32_t)counts;
    while (slots + 1 <= (double)counts * log2(slots + 2) + 1e-6)
        slots++;
    return slots;
}

/* The fillers in one cell agree on all that is aggregated, and on the interval of each feature. Their values
 * can be shared out afresh, so the number of them is one more count to keep. */
static uint64_t aggregated_cells(builder *job, const element *source, const family *kin) {
    ids counts = {0}, features = {0};
    vec_each (next, source->shape->possible) {
        if (kind_of(job->terms, *next) != TERM_LINEAR)
            continue;
        vec_each (part, inequality_of(&job->theory->linears, *next).sum) {
            term quantity = term_of(job->terms, part->quantity);
            if (quantity.kind > TERM_FEATURE &&
                family_of_edge(job, term_of(job->terms, quantity.first).first) == kin) {
                set_add(job->arena, &counts, quantity.first);
                set_add(job->arena, &features, quantity.second);
            }
        }
    }
    uint64_t cells = counts.count ? 1ULL << (counts.count < 32 ? counts.count : 32) : 0;
    vec_each (feature, features)
        if (cells <= UINT32_MAX)
            cells *= common_comparisons(&job->theory->linears, *feature, job->arena).count + 1;
    return cells;
}

/* The roles that an edge to a useful filler may have; and those that it must. */
static void find_roles(builder *job, const group *restrictions, ids *roles, ids *definite) {
    vec_each (next, restrictions->qualifiers)
        if (next->lower)
            ids_append(job->arena, roles, possible_roles(job, restrictions->family, next->edge));
    ids_sort(roles);
    vec_each (role, *roles) {
        bool common = true;
        vec_each (next, restrictions->qualifiers)
            common = common && (!next->lower || set_has(implied_roles(job, next->edge), *role));
        if (common)
            vec_push(job->arena, definite, *role);
    }
}

/* NULL if there can be no filler. */
static const shape *slot_shape(builder *job, element *source, const group *restrictions, id_span roles,
                               id_span definite) {
    ids certain = {0}, possible = {0};
    add_ranges(job, definite, &certain);
    add_ranges(job, roles, &possible);
    vec_each (next, restrictions->qualifiers) {
        add_helpful(job, next, &possible);
        if (is_forced(job, source, restrictions, next, definite))
            vec_push(job->arena, &certain, negated(next->filler));
    }
    bool consistent = take_as_certain(job, LITERAL_OBJECT);
    vec_each (next, certain)
        consistent = consistent && take_as_certain(job, *next);
    const shape *form = consistent ? find_shape(job, SPAN(possible), source->shape->may_branch) : NULL;
    retract_to(job, 0);
    return form;
}

element *counted_element(builder *job, const shape *form, const char *title) {
    formula zero = formula_integer(job->out, 0);
    element *made = element_new(job, form, title);
    made->copies =
        variable_of(job, made, SORT_INT, "size", arena_format(job->arena, "how many there are of %s", title));
    made->exists = formula_less(job->out, zero, made->copies);
    state_fact(job, NULL, ALWAYS, formula_at_most(job->out, zero, made->copies));
    return made;
}

void allow_for_slots(builder *job, const element *source, uint64_t literals) {
    uint64_t limit = job->script->question.size_limit + TERMS_PER_LITERAL * literals;
    job->script->is_hard = true;
    if (job->plan.is_elastic && (!source || source->individual || job->allowances++ < FREE_ALLOWANCES))
        job->script->question.size_limit = limit < INT32_MAX ? (uint32_t)limit : INT32_MAX;
}

bool add_slots(builder *job, element *source, const group *restrictions) {
    ids roles = {0}, definite = {0};
    find_roles(job, restrictions, &roles, &definite);
    const shape *form =
        roles.count ? slot_shape(job, source, restrictions, SPAN(roles), SPAN(definite)) : NULL;
    if (!form)
        return true;
    for (const element *owner = source; owner; owner = owner->owner)
        if (owner->shape == form)
            return false;
    uint32_t count =
        slots_for(job, restrictions->qualifiers.count + aggregated_cells(job, source, restrictions->family));
    allow_for_slots(job, source,
                    (uint64_t)count * (form->possible.count + restrictions->qualifiers.count + roles.count));
    for (uint32_t i = 1; i <= count; i++) {
        element *slot = counted_element(
            job, form, arena_format(job->arena, "kind %u of the fillers of %s", i, source->name));
        slot->owner = source;
        state_fact(job, NULL, slot->exists, source->exists);
        edge_ends ends = link_elements(job, source, slot, slot->exists, SPAN(roles), SPAN(definite));
        ends.forward.copies = slot->copies;
        vec_push(job->arena, &source->neighbours, ends.forward);
        vec_push(job->arena, &slot->neighbours, ends.backward);
    }
    return true;
}
