#include "runtime/abox/told.h"

#include "runtime/abox/evaluation.h"

static bool lists_names(const terms *terms, rule clause) {
    vec_each (head, clause.heads)
        if (!is_positive(terms, *head, TERM_NOMINAL))
            return false;
    vec_each (trigger, clause.triggers)
        if (term_of(terms, *trigger).relational || kind_of(terms, *trigger) == TERM_GROUND)
            return false;
    return clause.heads.count > 1;
}

static void index_enumerations(abox *abox) {
    const rules *all = &abox->theory->rules;
    while (abox->rules_indexed < rules_count(all)) {
        rule clause = rules_get(all, ++abox->rules_indexed);
        if (lists_names(&abox->theory->terms, clause))
            vec_each (head, clause.heads)
                multimap_add(abox->arena, &abox->enumerations, *head, abox->rules_indexed);
    }
}

static bool has_all(node *subject, id_span literals) {
    vec_each (next, literals)
        if (!node_has(subject, *next))
            return false;
    return true;
}

/* A disjunction of names, and of other cases that the label denies, such as "no filler of this role". */
static enumeration enumeration_in(abox *abox, node *chooser, const literal *disjunction) {
    const terms *terms = &abox->theory->terms;
    ids reasons = {0};
    ids names = {0};
    vec_push(abox->scratch, &reasons, *disjunction);
    vec_each (denial, operands_of(terms, *disjunction)) {
        if (is_positive(terms, negated(*denial), TERM_NOMINAL))
            vec_push(abox->scratch, &names, negated(*denial));
        else if (node_has(chooser, *denial) && !node_has(chooser, LITERAL_ROOT))
            vec_push(abox->scratch, &reasons, *denial);
        else
            return (enumeration){0};
    }
    return (enumeration){SPAN(reasons), names};
}

enumeration enumeration_behind(abox *abox, node *chooser, literal nominal) {
    const terms *terms = &abox->theory->terms;
    enumeration found = {0};
    id_span literals = node_literals(chooser, false);
    vec_each (next, literals) {
        if (is_positive(terms, negated(*next), TERM_AND) &&
            set_has(operands_of(terms, *next), negated(nominal)))
            found = enumeration_in(abox, chooser, next);
        if (found.names.count)
            return found;
    }
    index_enumerations(abox);
    vec_each (id, multimap_get(&abox->enumerations, nominal)) {
        rule clause = rules_get(&abox->theory->rules, *id);
        if (!has_all(chooser, clause.triggers))
            continue;
        found.reasons = ids_copy(abox->scratch, clause.triggers);
        ids_append(abox->scratch, &found.names, clause.heads);
        break;
    }
    return found;
}

/* Without a filler by the role, a cap on such fillers holds anyway. With one, the role's domain gives it. */
static void adopt_caps(abox *abox, individual_id id, role_id role) {
    theory *theory = abox->theory;
    ids implied = {0};
    ids seen = {0};
    items bounds = {0};
    vec_push(abox->scratch, &implied, roles_domain(&theory->roles, role));
    while (implied.count) {
        literal next = vec_pop(&implied);
        if (!set_add(abox->scratch, &seen, next))
            continue;
        ids_append(abox->scratch, &implied, conjuncts_of(&theory->terms, &next));
        ids_append(abox->scratch, &implied, rules_implied(&theory->rules, next));
        if (kind_of(&theory->terms, next) == TERM_LINEAR)
            add_items(abox->driver, next, abox->scratch, &bounds);
    }
    vec_each (cap, bounds)
        if (cap->upper && cap->alone && cap->edge && number_sign(cap->bound) >= 0 &&
            edge_includes(abox, cap->edge, term_edge(&theory->terms, role)) &&
            !certainty(abox, id, cap->restriction))
            add_fact(abox, id, cap->restriction);
}

void adopt_role_caps(abox *abox, individual_id id) {
    ids open = {0};
    link_span links = links_of(abox, id);
    vec_each (next, links)
        if (next->condition != LITERAL_TRUE)
            set_add(abox->scratch, &open, next->role);
    id_span roles = with_supers(&abox->theory->roles, SPAN(open), abox->scratch);
    vec_each (role, roles)
        adopt_caps(abox, id, *role);
}
