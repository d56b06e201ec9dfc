#include "runtime/tableau/listed.h"

literal unlisted_mark(terms *terms, uint32_t group) {
    return term_make(terms, TERM_LISTING, group + 1, 0);
}

bool is_residual(const terms *terms, literal filler) {
    vec_each (part, conjuncts_of(terms, &filler))
        if (is_positive(terms, *part, TERM_LISTING))
            return true;
    return false;
}

literal ground_marker(terms *terms, literal roles) {
    return term_make(terms, TERM_LISTING, 0, roles);
}

static bool covers_edge(const theory *theory, literal roles, literal edge) {
    const terms *terms = &theory->terms;
    if (kind_of(terms, edge) == TERM_AND) {
        vec_each (operand, operands_of(terms, edge))
            if (covers_edge(theory, roles, *operand))
                return true;
    }
    if (kind_of(terms, edge) != TERM_EDGE)
        return false;
    role_id role = term_of(terms, edge).first;
    return roles ? edge_holds(terms, roles, SPAN_OF(role)) : !role_of(&theory->roles, role)->data;
}

static bool covers_quantity(const theory *theory, literal roles, literal quantity) {
    term found = term_of(&theory->terms, quantity);
    if (found.kind == TERM_FEATURE)
        return !roles;
    if (found.kind > TERM_FEATURE)
        found = term_of(&theory->terms, found.first);
    return covers_edge(theory, roles, found.first) && !is_residual(&theory->terms, found.second);
}

bool marker_covers(const theory *theory, literal marker, literal restriction) {
    literal roles = term_of(&theory->terms, marker).second;
    if (kind_of(&theory->terms, restriction) == TERM_SOME)
        return covers_quantity(theory, roles, restriction);
    vec_each (part, inequality_of(&theory->linears, restriction).sum)
        if (covers_quantity(theory, roles, part->quantity))
            return true;
    return false;
}
