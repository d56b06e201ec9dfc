/* The axioms as rules for saturation. What is no such rule is left out. */
#include "runtime/prover/horn.h"

/* A larger `min` is left to the search, which counts crowds better. */
enum { MOST_COUNTED = 15 };

bool is_named_role(const exprs *table, expr_id role) {
    expr_id name = expr_kind_of(table, role) == EXPR_INVERSE ? expr_argument(table, role, 0) : role;
    return name >= FIRST_USER_EXPR && !expr_arguments(table, name).count;
}

static void add_rule(horn_index *index, multimap *rules, expr_id condition, horn_rule rule) {
    multimap_add(index->arena, rules, condition, index->rules.count);
    vec_push(index->arena, &index->rules, rule);
}

/* Roles */

id_span roles_above(horn_index *index, expr_id role) {
    if (multimap_get(&index->supers, role).count)
        return multimap_get(&index->supers, role);
    multimap_add(index->arena, &index->supers, role, role);
    map_put(index->arena, &index->below, pair_key(role, role), role);
    for (uint32_t i = 0; i < multimap_get(&index->supers, role).count; i++) {
        expr_id reached = multimap_get(&index->supers, role).items[i];
        vec_each (next, multimap_get(&index->inclusions, reached)) {
            horn_rule inclusion = index->rules.items[*next];
            uint64_t key = pair_key(role, inclusion.consequence);
            if (map_get(&index->below, key))
                continue;
            map_put(index->arena, &index->below, key, reached);
            map_put(index->arena, &index->inclusion_to, key, inclusion.axiom);
            multimap_add(index->arena, &index->supers, role, inclusion.consequence);
        }
    }
    return multimap_get(&index->supers, role);
}

bool role_is_within(horn_index *index, expr_id role, expr_id super) {
    return roles_above(index, role).count && map_get(&index->below, pair_key(role, super));
}

/* A chain is composed from the left, one role at a time. */
static void add_chain(horn_index *index, id_span steps) {
    expr_id start = steps.items[0];
    for (uint32_t i = 1; i < steps.count; i++) {
        expr_id longer = expr_make(index->meanings->table, EXPR_CHAIN, (id_span){steps.items, i + 1});
        map_put(index->arena, &index->chains, pair_key(start, steps.items[i]), longer);
        map_put(index->arena, &index->firsts, start, 1);
        map_put(index->arena, &index->seconds, steps.items[i], 1);
        start = longer;
    }
}

static void include(horn_index *index, axiom_id axiom, expr_id sub, expr_id super) {
    const exprs *table = index->meanings->table;
    for (int backwards = 0; backwards < (expr_is_data_role(table, super) ? 1 : 2); backwards++) {
        expr_id part = plain_role(index->meanings, sub, backwards);
        expr_id whole = plain_role(index->meanings, super, backwards);
        id_span steps =
            expr_kind_of(table, part) == EXPR_CHAIN ? expr_arguments(table, part) : (id_span){&part, 1};
        bool is_named = is_named_role(table, whole);
        vec_each (step, steps)
            is_named &= is_named_role(table, *step);
        if (!is_named)
            return;
        add_rule(index, &index->inclusions, part, (horn_rule){whole, HORN_AXIOM, axiom});
        if (steps.count == 2 && steps.items[0] == whole && steps.items[1] == whole)
            set_add(index->arena, &index->transitive, whole);
        else
            add_chain(index, steps);
    }
}

static void index_role_axiom(horn_index *index, axiom_id axiom, expr_kind kind, id_span sides) {
    exprs *table = index->meanings->table;
    const expr_id *side = sides.items;
    if (kind == AXIOM_SUBROLE)
        include(index, axiom, side[0], side[1]);
    if (kind == AXIOM_TRANSITIVE)
        include(index, axiom, EXPR(table, EXPR_CHAIN, side[0], side[0]), side[0]);
    if (kind == AXIOM_FUNCTIONAL || kind == AXIOM_INVERSE_FUNCTIONAL)
        map_put(index->arena, &index->functional,
                plain_role(index->meanings, side[0], kind == AXIOM_INVERSE_FUNCTIONAL), axiom);
    if (kind == AXIOM_SYMMETRIC)
        include(index, axiom, side[0], EXPR(table, EXPR_INVERSE, side[0]));
    for (uint32_t i = 0; (kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_INVERSE_ROLES) && i < sides.count;
         i++) {
        expr_id next = side[(i + 1) % sides.count];
        include(index, axiom, side[i], kind == AXIOM_INVERSE_ROLES ? EXPR(table, EXPR_INVERSE, next) : next);
    }
}

/* Concepts */

static expr_id watch_some(horn_index *index, expr_id role, expr_id filler) {
    expr_id some = plain_some(index->meanings, role, filler);
    map_put(index->arena, &index->somes, pair_key(role, filler), some);
    map_put(index->arena, &index->fillers, filler, 1);
    return some;
}

/* A transitive role gets no further edges. Its `some` travels back along those that there are. */
static void want_some(horn_index *index, expr_id role, expr_id filler) {
    meanings *in = index->meanings;
    expr_id some = watch_some(index, role, filler);
    if (!expr_is_data_role(in->table, role))
        horn_want(index, filler);
    vec_each (inner, filler == THING ? (ids){0} : index->transitive) {
        if (*inner == role) {
            expr_id twice = plain_some(in, EXPR(in->table, EXPR_CHAIN, role, role), filler);
            add_rule(index, &index->rules_of, watch_some(index, role, some),
                     (horn_rule){twice, HORN_CHAINED, 0});
            add_rule(index, &index->rules_of, twice, (horn_rule){some, HORN_WIDENED, 0});
        } else if (role_is_within(index, *inner, role)) {
            horn_want(index, plain_some(in, *inner, filler));
            add_rule(index, &index->rules_of, plain_some(in, *inner, filler),
                     (horn_rule){some, HORN_WIDENED, 0});
        }
    }
}

expr_id some_under_bound(meanings *in, expr_id comparison) {
    id_span summands = expr_arguments(in->table, expr_argument(in->table, comparison, 0));
    expr_id term = expr_argument(in->table, summands.items[0], 1);
    if (summands.count > 1 || expr_kind_of(in->table, term) != EXPR_COUNT ||
        number_sign(expr_number(in->table, expr_argument(in->table, summands.items[0], 0))) <= 0 ||
        number_sign(expr_number(in->table, expr_argument(in->table, comparison, 1))) <= 0)
        return 0;
    return plain_some(in, expr_argument(in->table, term, 0), expr_argument(in->table, term, 1));
}

static void want_bound(horn_index *index, expr_id bound) {
    const exprs *table = index->meanings->table;
    expr_id some = some_under_bound(index->meanings, bound);
    if (!some ||
        number_compare(expr_number(table, expr_argument(table, bound, 1)), number_of(MOST_COUNTED)) > 0)
        return;
    horn_want(index, some);
    multimap_add(index->arena, &index->bounds, some, bound);
}

/* `R only C` and `R max n C` follow from `R some C`, if R can have only one filler. */
static void want_upper_bound(horn_index *index, expr_id bound, expr_id opposite) {
    meanings *in = index->meanings;
    expr_kind kind = expr_kind_of(in->table, opposite);
    const expr_id *parts = expr_arguments(in->table, opposite).items;
    expr_id some = kind == EXPR_SOME       ? plain_some(in, parts[0], plain_not(in, parts[1]))
                   : kind == EXPR_AT_LEAST ? some_under_bound(in, opposite)
                                           : 0;
    if (!some || some == NOTHING ||
        (kind == EXPR_AT_LEAST && number_compare(expr_number(in->table, parts[1]), number_of(1)) <= 0))
        return;
    vec_each (super, roles_above(index, expr_argument(in->table, some, 0))) {
        axiom_id axiom = map_get(&index->functional, *super);
        if (!axiom)
            continue;
        horn_want(index, some);
        add_rule(index, &index->rules_of, some, (horn_rule){bound, HORN_FUNCTIONAL, axiom});
        return;
    }
}

static void want_part(horn_index *index, expr_id part, expr_id whole, horn_reason reason) {
    horn_want(index, part);
    add_rule(index, &index->rules_of, part, (horn_rule){whole, reason, 0});
}

void horn_want(horn_index *index, expr_id concept) {
    meanings *in = index->meanings;
    expr_kind kind = expr_kind_of(in->table, concept);
    id_span parts = expr_arguments(in->table, concept);
    if (!parts.count || map_get(&index->wanted, concept))
        return;
    map_put(index->arena, &index->wanted, concept, 1);
    if (kind == EXPR_SOME && is_named_role(in->table, parts.items[0]))
        want_some(index, parts.items[0], parts.items[1]);
    if (kind == EXPR_AT_LEAST)
        want_bound(index, concept);
    if (kind == EXPR_NOT)
        want_upper_bound(index, concept, parts.items[0]);
    if (kind == EXPR_AND)
        vec_each (part, parts)
            want_part(index, *part, concept, HORN_CONJUNCTS);
    if (kind == EXPR_ONE_OF && parts.count > 1)
        vec_each (part, parts)
            want_part(index, EXPR(in->table, EXPR_ONE_OF, *part), concept, HORN_BOOLEAN);
    if (kind == EXPR_NOT && expr_kind_of(in->table, parts.items[0]) == EXPR_AND)
        vec_each (part, expr_arguments(in->table, parts.items[0]))
            want_part(index, plain_not(in, *part), concept, HORN_BOOLEAN);
}

static void add_inclusion(horn_index *index, axiom_id axiom, expr_id sub, expr_id super) {
    expr_id condition = plain_concept(index->meanings, sub);
    horn_want(index, condition);
    add_rule(index, &index->rules_of, condition,
             (horn_rule){plain_concept(index->meanings, super), HORN_AXIOM, axiom});
}

static void add_disjoint(horn_index *index, axiom_id axiom, id_span members) {
    vec_each (member, members) {
        horn_want(index, plain_concept(index->meanings, *member));
        multimap_add(index->arena, &index->disjoint, plain_concept(index->meanings, *member), axiom);
    }
}

/* The domain of a role is the range of its inverse. */
static void add_range(horn_index *index, axiom_id axiom, id_span sides, bool backwards) {
    meanings *in = index->meanings;
    if (expr_is_data_role(in->table, sides.items[0]))
        return;
    expr_id range = plain_concept(in, sides.items[1]);
    add_rule(index, &index->ranges, plain_role(in, sides.items[0], backwards),
             (horn_rule){range, HORN_AXIOM, axiom});
    if (backwards)
        return;
    expr_id reached = plain_some(in, plain_role(in, sides.items[0], true), THING);
    horn_want(index, reached);
    add_rule(index, &index->rules_of, reached, (horn_rule){range, HORN_RANGED, axiom});
}

static void index_axiom_body(horn_index *index, axiom_id axiom, expr_kind kind, id_span sides) {
    exprs *table = index->meanings->table;
    const expr_id *side = sides.items;
    switch (kind) {
    case AXIOM_SUBCLASS:
        add_inclusion(index, axiom, side[0], side[1]);
        break;
    case AXIOM_EQUIVALENT:
        for (uint32_t i = 0; i < sides.count; i++)
            add_inclusion(index, axiom, side[i], side[(i + 1) % sides.count]);
        break;
    case AXIOM_DISJOINT:
        add_disjoint(index, axiom, sides);
        break;
    case AXIOM_DISJOINT_UNION:
        add_disjoint(index, axiom, (id_span){side + 1, sides.count - 1});
        for (uint32_t i = 1; i < sides.count; i++)
            add_inclusion(index, axiom, side[i], side[0]);
        break;
    case AXIOM_DOMAIN:
        add_inclusion(index, axiom, EXPR(table, EXPR_SOME, side[0], THING), side[1]);
        add_range(index, axiom, sides, true);
        break;
    case AXIOM_RANGE:
        add_range(index, axiom, sides, false);
        break;
    case AXIOM_TYPE:
        multimap_add(index->arena, &index->assertions, side[0], axiom);
        break;
    case AXIOM_SAME:
    case AXIOM_DIFFERENT:
        vec_each (member, sides)
            multimap_add(index->arena, kind == AXIOM_SAME ? &index->assertions : &index->differences, *member,
                         axiom);
        break;
    case AXIOM_RELATED:
        multimap_add(index->arena, &index->assertions, side[1], axiom);
        if (expr_kind_of(table, side[2]) == EXPR_INDIVIDUAL)
            multimap_add(index->arena, &index->assertions, side[2], axiom);
        break;
    default:
        break;
    }
}

/* The roles come first, since what is wanted depends on them. */
horn_index *horn_index_new(arena *arena, meanings *meanings, axiom_span axioms) {
    horn_index *made = NEW(arena, horn_index);
    *made = (horn_index){.arena = arena, .meanings = meanings, .axioms = axioms};
    for (int pass = 0; pass < 2; pass++)
        for (axiom_id id = 1; id <= axioms.count; id++) {
            expr_id body = axioms.items[id - 1].body;
            tick(arena_context(arena));
            (pass ? index_axiom_body : index_role_axiom)(made, id, expr_kind_of(meanings->table, body),
                                                         expr_arguments(meanings->table, body));
        }
    return made;
}
