/* Edges between elements that both have variables, and what `only` asks across them. */
#include "compiler/script/builder.h"

formula edge_formula(builder *job, const neighbour *other, literal edge) {
    formula whole;
    if (kind_of(job->terms, edge) == TERM_AND) {
        ids parts = {0};
        vec_each (operand, operands_of(job->terms, edge))
            vec_push(job->arena, &parts, edge_formula(job, other, *operand));
        whole = formula_and(job->out, SPAN(parts));
    } else if (kind_of(job->terms, edge) == TERM_EDGE) {
        whole = map_get(&other->roles, term_of(job->terms, edge).first);
    } else {
        whole = ALWAYS;
    }
    whole = whole ? whole : NEVER;
    return is_negative(edge) ? formula_not(job->out, whole) : whole;
}

static formula neighbour_has(builder *job, const neighbour *other, literal wanted) {
    if (other->element)
        return element_has(job, other->element, wanted);
    return wanted == LITERAL_TRUE || set_has(other->claims, wanted) ? ALWAYS : NEVER;
}

/* An upper bound has to count a neighbour unless it is known to be outside the filler. */
formula counts_for(builder *job, const neighbour *other, const qualifier *of) {
    formula edge = edge_formula(job, other, of->edge);
    if (edge == NEVER)
        return NEVER;
    formula inside = of->lower ? neighbour_has(job, other, of->filler)
                               : formula_not(job->out, neighbour_has(job, other, negated(of->filler)));
    return formula_and(job->out, SPAN_OF(edge, inside));
}

formula restriction_holds(builder *job, element *subject, const qualifier *of, bool sign) {
    literal some = term_find(job->terms, TERM_SOME, of->edge, of->filler);
    if (!some || !set_has(SPAN(subject->shape->possible), with_sign(some, sign)))
        return NEVER;
    return element_has(job, subject, with_sign(some, sign));
}

static void apply_onlys(builder *job, element *source, const neighbour *other) {
    const group *restrictions = group_of(source->shape, other->family);
    if (!restrictions)
        return;
    vec_each (next, restrictions->qualifiers) {
        formula edge = next->upper ? edge_formula(job, other, next->edge) : NEVER;
        formula applies = next->level ? ALWAYS : restriction_holds(job, source, next, false);
        formula condition = formula_and(job->out, SPAN_OF(source->exists, applies, edge));
        if (condition != NEVER)
            state_fact(job, NULL, condition,
                       next->level ? meets_level(job, source, other->element, next, false)
                                   : neighbour_has(job, other, negated(next->filler)));
    }
}

/* The role box on one side of a link; the other side has its mirror image. */
static void apply_roles(builder *job, const neighbour *other, bool with_inclusions) {
    vec_each (entry, other->roles.entries) {
        const role_info *info = role_of(&job->theory->roles, (role_id)entry->key);
        vec_each (filler, info->range)
            state_fact(job, NULL, entry->value, element_has(job, other->element, *filler));
        if (!with_inclusions)
            continue;
        vec_each (super, info->told_supers)
            state_fact(job, NULL, entry->value, edge_formula(job, other, term_edge(job->terms, *super)));
        vec_each (condition, info->conditions)
            state_fact(job, NULL, entry->value, edge_formula(job, other, *condition));
    }
}

edge_ends link_elements(builder *job, element *from, element *to, formula present, id_span roles,
                        id_span definite) {
    family *kin = family_of(job, roles.items[0]);
    edge_ends made = {{kin, .element = to}, {kin->mirror, .element = from}};
    spend(job, 16 * (uint64_t)roles.count);
    vec_each (role, roles) {
        formula has = present;
        if (!set_has(definite, *role)) {
            const char *name = role_words(&job->words, SPAN_OF(*role));
            has = variable_of(
                job, from, SORT_BOOL, arena_format(job->arena, "%s.%s", name, to->name),
                arena_format(job->arena, "%s has %s as a filler of %s", from->name, to->name, name));
            state_fact(job, NULL, has, present);
        }
        map_put(job->arena, &made.forward.roles, *role, has);
        map_put(job->arena, &made.backward.roles, inverse_role(*role), has);
    }
    apply_roles(job, &made.forward, true);
    apply_roles(job, &made.backward, false);
    apply_lists(job, from, &made.forward);
    apply_lists(job, to, &made.backward);
    apply_onlys(job, from, &made.forward);
    apply_onlys(job, to, &made.backward);
    return made;
}

/* The element itself, the nominals that it may reach, and for a shared element its parent. */
void add_own_neighbours(builder *job, element *subject) {
    forbid_listless_loops(job, subject);
    vec_each (other, subject->neighbours)
        if (!other->element)
            apply_onlys(job, subject, other);
    vec_each (restrictions, subject->shape->groups) {
        family *kin = (*restrictions)->family;
        if ((*restrictions)->has_lower && kin->nominals.count && !subject->individual &&
            !(subject->is_block && kin->populated))
            link_to_nominals(job, subject, kin);
        neighbour self = {kin, .element = subject};
        for (uint32_t i = 0; job->terms->has_loops && i < kin->roles.count; i++) {
            formula loop = element_has(job, subject, term_loop(job->terms, kin->roles.items[i]));
            if (loop != NEVER)
                map_put(job->arena, &self.roles, kin->roles.items[i], loop);
        }
        apply_onlys(job, subject, &self);
        vec_push(job->arena, &subject->neighbours, self);
    }
}
