#include "compiler/normal/roles.h"

static role_id add_pair(roles *box, expr_id name, bool data) {
    arena *arena = box->terms->arena;
    for (int direction = 0; direction < 2; direction++)
        vec_push(arena, &box->all, (role_info){.name = name, .data = data});
    return box->all.count - 2;
}

role_id roles_named(roles *box, expr_id name, bool data) {
    if (!map_get(&box->by_name, name))
        map_put(box->terms->arena, &box->by_name, name, add_pair(box, name, data) + 1);
    return map_get(&box->by_name, name) - 1;
}

role_id roles_fresh(roles *box) {
    return add_pair(box, 0, false);
}

void roles_include(roles *box, role_id sub, role_id super) {
    set_add(box->terms->arena, &role_of(box, sub)->told_supers, super);
    set_add(box->terms->arena, &role_of(box, inverse_role(sub))->told_supers, inverse_role(super));
}

void roles_include_chain(roles *box, id_span chain, role_id super) {
    arena *arena = box->terms->arena;
    role_id *mirror = NEW_ARRAY(arena, role_id, chain.count);
    for (uint32_t i = 0; i < chain.count; i++)
        mirror[chain.count - 1 - i] = inverse_role(chain.items[i]);
    vec_push(arena, &role_of(box, super)->chains, ids_copy(arena, chain));
    vec_push(arena, &role_of(box, inverse_role(super))->chains, (id_span){mirror, chain.count});
}

static void tangle_all(roles *box, literal edge) {
    term found = term_of(box->terms, edge);
    if (found.kind == TERM_EDGE) {
        role_info *role = role_of(box, found.first);
        box->tangled_data += role->data && !role->tangled;
        role->tangled = role_of(box, inverse_role(found.first))->tangled = true;
    } else if (found.kind == TERM_AND) {
        vec_each (operand, operands_of(box->terms, edge))
            tangle_all(box, *operand);
    }
}

void roles_tangle(roles *box, literal edge) {
    if (kind_of(box->terms, edge) == TERM_AND)
        tangle_all(box, edge);
}

static void add_condition(roles *box, literal sub, literal super) {
    terms *terms = box->terms;
    literal condition = term_or(terms, SPAN_OF(negated(sub), super));
    tangle_all(box, condition);
    ids needed = {0};
    edge_roles(terms, sub, terms->arena, &needed);
    vec_each (role, needed) {
        set_add(terms->arena, &role_of(box, *role)->conditions, condition);
        set_add(terms->arena, &role_of(box, inverse_role(*role))->conditions, edge_inverse(terms, condition));
    }
}

void roles_include_term(roles *box, literal sub, literal super) {
    terms *terms = box->terms;
    literal outside = negated(sub);
    vec_each (not_part, conjuncts_of(terms, &outside)) {
        vec_each (whole, conjuncts_of(terms, &super)) {
            literal part = negated(*not_part);
            if (is_positive(terms, part, TERM_EDGE) && is_positive(terms, *whole, TERM_EDGE))
                roles_include(box, term_of(terms, part).first, term_of(terms, *whole).first);
            else
                add_condition(box, part, *whole);
        }
    }
}

/* The roles that told inclusions lead to from these, and themselves, as a set. */
static ids closure(const roles *box, id_span start, bool upwards) {
    ids reached = {0};
    ids_append(box->arena, &reached, start);
    vec_each (role, start)
        role_of(box, *role)->visited = true;
    for (uint32_t i = 0; i < reached.count; i++) {
        const role_info *from = role_of(box, reached.items[i]);
        tick(arena_context(box->arena));
        vec_each (next, *(upwards ? &from->told_supers : &from->told_subs))
            if (!role_of(box, *next)->visited) {
                role_of(box, *next)->visited = true;
                vec_push(box->arena, &reached, *next);
            }
    }
    vec_each (role, reached)
        role_of(box, *role)->visited = false;
    ids_sort(&reached);
    return reached;
}

static id_span kept_closure(const roles *box, id_span *kept, role_id role, bool upwards) {
    if (!kept->count) {
        ids found = closure(box, SPAN_OF(role), upwards);
        *kept = SPAN(found);
    }
    return *kept;
}

id_span roles_supers(const roles *box, role_id role) {
    return kept_closure(box, &role_of(box, role)->found_supers, role, true);
}

id_span roles_subs(const roles *box, role_id role) {
    return kept_closure(box, &role_of(box, role)->found_subs, role, false);
}

void roles_close(roles *box) {
    ids composed = {0};
    for (role_id role = 0; role < box->all.count; role++) {
        ASSERT(!role_of(box, role)->found_supers.count);
        vec_each (super, role_of(box, role)->told_supers)
            vec_push(box->arena, &role_of(box, *super)->told_subs, role);
        if (role_of(box, role)->chains.count)
            vec_push(box->arena, &composed, role);
    }
    ids composite = closure(box, SPAN(composed), true);
    vec_each (role, composite)
        role_of(box, *role)->composite = true;
}

static bool equivalent(const roles *box, role_id first, role_id second) {
    return role_implies(box, first, second) && role_implies(box, second, first);
}

/* Chains by where the role that they lead to recurs in them. */
typedef enum { CHAIN_PLAIN, CHAIN_STARTS_WITH_ROLE, CHAIN_ENDS_WITH_ROLE, CHAIN_TRANSITIVE } chain_shape;

typedef struct {
    chain_shape shape;
    id_span others; /* the chain without the recurring role */
} own_chain;

typedef VEC(own_chain) own_chains;

/* The chains that are included in the role, or in one that is equivalent to it. */
static own_chains chains_of(const roles *box, role_id role) {
    own_chains found = {0};
    vec_each (sub, roles_subs(box, role)) {
        if (!role_implies(box, role, *sub))
            continue;
        vec_each (chain, role_of(box, *sub)->chains) {
            uint32_t starts = equivalent(box, chain->items[0], role);
            uint32_t ends = equivalent(box, chain->items[chain->count - 1], role);
            vec_push(box->terms->arena, &found,
                     (own_chain){starts + 2 * ends, {chain->items + starts, chain->count - starts - ends}});
        }
    }
    return found;
}

static bool has_shape(own_chains chains, chain_shape shape) {
    vec_each (chain, chains)
        if (chain->shape == shape)
            return true;
    return false;
}

static literal only_along(terms *terms, id_span chain, literal filler) {
    for (uint32_t i = chain.count; i-- > 0;)
        filler = term_only(terms, term_edge(terms, chain.items[i]), filler);
    return filler;
}

/* The accepting state of the role's automaton: the filler holds, and it holds wherever the role goes on. */
static literal accepting_state(roles *box, role_id role, own_chains chains, literal filler) {
    terms *terms = box->terms;
    term known = term_of(terms, filler);
    bool is_state = is_positive(terms, filler, TERM_MARK) && known.second && known.first == role;
    if (is_state || !(has_shape(chains, CHAIN_STARTS_WITH_ROLE) || has_shape(chains, CHAIN_TRANSITIVE)))
        return filler;
    literal state = term_find(terms, TERM_MARK, role, filler);
    if (state)
        return state;
    state = term_make(terms, TERM_MARK, role, filler);
    rules_imply(box->rules, state, filler);
    vec_each (chain, chains) {
        if (chain->shape == CHAIN_STARTS_WITH_ROLE)
            rules_imply(box->rules, state, only_along(terms, chain->others, state));
        else if (chain->shape == CHAIN_TRANSITIVE)
            rules_imply(box->rules, state, only_along(terms, SPAN_OF(role), state));
    }
    return state;
}

literal roles_only(roles *box, role_id role, literal filler) {
    own_chains chains = role_of(box, role)->composite ? chains_of(box, role) : (own_chains){0};
    bool is_just_transitive = chains.count > 0;
    vec_each (chain, chains)
        is_just_transitive &= chain->shape == CHAIN_TRANSITIVE;
    if (is_just_transitive)
        filler = accepting_state(box, role, chains, filler);
    vec_release(box->terms->arena, &chains);
    return only_along(box->terms, SPAN_OF(role), filler);
}

/* Whether the role's automaton has to run that of `sub`. A transitive role follows any chain of its own
 * subroles anyway. */
static bool needs_automaton(const roles *box, role_id role, own_chains chains, role_id sub) {
    if (role_implies(box, role, sub))
        return false;
    vec_each (chain, role_of(box, sub)->chains) {
        if (!has_shape(chains, CHAIN_TRANSITIVE))
            return true;
        vec_each (step, *chain)
            if (!role_implies(box, *step, role))
                return true;
    }
    return false;
}

void roles_unfold_only(roles *box, role_id role, literal filler) {
    terms *terms = box->terms;
    if (!role_of(box, role)->composite)
        return;
    own_chains chains = chains_of(box, role);
    literal start = only_along(terms, SPAN_OF(role), filler);
    literal state = accepting_state(box, role, chains, filler);
    if (state != filler) {
        rules_imply(box->rules, start, only_along(terms, SPAN_OF(role), state));
    } else {
        vec_each (chain, chains) {
            if (chain->shape == CHAIN_PLAIN)
                rules_imply(box->rules, start, only_along(terms, chain->others, state));
            else if (chain->shape == CHAIN_ENDS_WITH_ROLE)
                rules_imply(box->rules, start, only_along(terms, chain->others, start));
        }
        vec_each (sub, roles_subs(box, role))
            if (needs_automaton(box, role, chains, *sub))
                rules_imply(box->rules, start, only_along(terms, SPAN_OF(*sub), state));
    }
    vec_release(terms->arena, &chains);
}

/* A path whose last edge has the role needs nothing more. Any other gets the range from its first edge. */
void roles_add_range(roles *box, role_id role, literal filler) {
    terms *terms = box->terms;
    if (filler == LITERAL_TRUE || map_get(&box->ranged, pair_key(role, filler)))
        return;
    map_put(terms->arena, &box->ranged, pair_key(role, filler), 1);
    own_chains chains = role_of(box, role)->composite ? chains_of(box, role) : (own_chains){0};
    if (has_shape(chains, CHAIN_STARTS_WITH_ROLE))
        filler = accepting_state(box, role, chains, filler);
    set_add(terms->arena, &role_of(box, role)->range, filler);
    vec_each (chain, chains) {
        id_span path = chain->others;
        if (chain->shape == CHAIN_PLAIN)
            roles_add_range(box, path.items[0],
                            only_along(terms, (id_span){path.items + 1, path.count - 1}, filler));
    }
    id_span subs = role_of(box, role)->composite ? roles_subs(box, role) : (id_span){0};
    vec_each (sub, subs)
        if (role_of(box, *sub)->chains.count && !role_implies(box, role, *sub))
            roles_add_range(box, *sub, filler);
    vec_release(terms->arena, &chains);
}

literal roles_domain(roles *box, role_id role) {
    if (!role_of(box, role)->domain) {
        ids all = {0};
        vec_each (super, roles_supers(box, role))
            ids_append(box->terms->arena, &all, SPAN(role_of(box, inverse_role(*super))->range));
        role_of(box, role)->domain = term_and(box->terms, SPAN(all));
        vec_release(box->terms->arena, &all);
    }
    return role_of(box, role)->domain;
}
