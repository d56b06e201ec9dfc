#include "compiler/fragment/usage.h"

#include "compiler/syntax/sum.h"
#include "compiler/values/datatypes.h"

/* Whether a concept may have to hold, to fail, or either. */
typedef enum { HOLDS = 1, FAILS, EITHER } polarity;

static polarity opposite(polarity sign) {
    return sign == EITHER ? EITHER : EITHER - sign;
}

direction direction_of(const exprs *table, expr_id role) {
    uint32_t inverted = 0;
    for (; expr_kind_of(table, role) == EXPR_INVERSE; role = expr_argument(table, role, 0))
        inverted ^= 1U;
    return expr_kind_of(table, role) < EXPR_NUMBER ? 2 * role + inverted : 0;
}

void directions_in(const exprs *table, expr_id role, arena *arena, ids *found) {
    uint32_t first = found->count;
    tick(arena_context(arena));
    if (expr_kind_of(table, role) < EXPR_NUMBER)
        vec_push(arena, found, 2 * role);
    vec_each (part, expr_arguments(table, role))
        directions_in(table, *part, arena, found);
    for (uint32_t i = first; expr_kind_of(table, role) == EXPR_INVERSE && i < found->count; i++)
        found->items[i] ^= 1U;
}

bool has_chain(const exprs *table, expr_id role) {
    while (expr_kind_of(table, role) == EXPR_INVERSE)
        role = expr_argument(table, role, 0);
    return expr_kind_of(table, role) == EXPR_CHAIN;
}

static uint64_t use_key(const use *subject) {
    return pair_key(subject->role, subject->feature * USE_KINDS + subject->kind);
}

static void note_feature(usage *found, use_kind kind, expr_id role, expr_id feature, expr_id subject) {
    use fresh = {kind, role, feature, subject, found->current};
    if (map_get(&found->noted, use_key(&fresh)))
        return;
    map_put(found->arena, &found->noted, use_key(&fresh), 1);
    vec_push(found->arena, &found->uses, fresh);
    found->counts[kind]++;
}

static void note(usage *found, use_kind kind, expr_id role, expr_id subject) {
    note_feature(found, kind, role, 0, subject);
}

/* False if the expression has been visited with this polarity. */
static bool is_new(usage *found, expr_id subject, polarity sign) {
    uint32_t seen = map_get(&found->visited, subject);
    if ((seen | sign) == seen)
        return false;
    tick(arena_context(found->arena));
    map_put(found->arena, &found->visited, subject, seen | sign);
    return true;
}

static void visit_role(usage *found, expr_id role) {
    expr_kind kind = expr_kind_of(&found->kb->exprs, role);
    if (kind == EXPR_ROLE ? role != TOP_ROLE : !is_new(found, role, EITHER))
        return;
    if (kind != EXPR_CHAIN)
        note(found,
             kind == EXPR_ROLE        ? USE_TOP
             : kind == EXPR_DATA_ROLE ? USE_DATA
             : kind == EXPR_INVERSE   ? USE_INVERSE
                                      : USE_BOOLEAN,
             role, role);
    vec_each (part, expr_arguments(&found->kb->exprs, role))
        visit_role(found, *part);
}

static void visit_range(usage *found, expr_id range) {
    expr_kind kind = expr_kind_of(&found->kb->exprs, range);
    if (kind == EXPR_RESTRICTED && is_new(found, range, EITHER) &&
        facet_objection(found->arena, found->kb, range))
        note(found, USE_FACET, 0, range);
    if (kind >= EXPR_NOT && kind <= EXPR_OR && is_new(found, range, EITHER))
        vec_each (part, expr_arguments(&found->kb->exprs, range))
            visit_range(found, *part);
}

static void visit_concept(usage *found, expr_id concept, polarity sign);

static void note_confinement(usage *found, expr_id role, expr_id filler, expr_id subject) {
    expr_kind kind = expr_kind_of(&found->kb->exprs, filler);
    if (kind == EXPR_ONE_OF || (kind == EXPR_CLASS && filler != THING))
        note_feature(found, USE_CONFINED, role, kind == EXPR_CLASS ? filler : 0, subject);
}

static void note_enumerations(usage *found, id_span classes, expr_id concept) {
    vec_each (class, classes)
        if (expr_kind_of(&found->kb->exprs, concept) == EXPR_ONE_OF &&
            expr_kind_of(&found->kb->exprs, *class) == EXPR_CLASS)
            note_feature(found, USE_ENUMERATED, 0, *class, concept);
}

static void visit_fillers(usage *found, expr_id restriction, polarity sign) {
    const exprs *table = &found->kb->exprs;
    expr_id role = expr_argument(table, restriction, 0);
    expr_id filler = expr_argument(table, restriction, 1);
    expr_kind kind = expr_kind_of(table, filler);
    visit_role(found, role);
    note(found, USE_RESTRICTION, role, restriction);
    if (kind_is_aggregate(expr_kind_of(table, restriction)) ||
        (expr_kind_of(table, restriction) == EXPR_ONLY && sign & HOLDS))
        note_confinement(found, role, filler, restriction);
    if (expr_is_data_role(table, role))
        visit_range(found, filler);
    else if (kind != EXPR_INDIVIDUAL && kind != EXPR_ONE_OF)
        visit_concept(found, filler, sign);
}

/* Whether `factor * count  op  bound` tells apart any counts above 0. */
static bool tells_counts_apart(arena *arena, expr_kind kind, written_sum difference) {
    number factor = difference.terms.items[0].factor;
    number point = number_divide(arena, number_negate(arena, difference.constant), factor);
    int beyond_one = number_compare(point, number_of(1));
    if (beyond_one != 0)
        return beyond_one > 0;
    return comparison_holds(kind, 0) != comparison_holds(kind, number_sign(factor));
}

static void visit_value(usage *found, expr_id feature, expr_id comparison) {
    if (expr_kind_of(&found->kb->exprs, feature) != EXPR_DATA_ROLE)
        return;
    visit_role(found, feature);
    note_feature(found, USE_NUMERIC, 0, feature, comparison);
}

static void visit_term(usage *found, expr_id comparison, written_sum difference, expr_id term) {
    const exprs *table = &found->kb->exprs;
    expr_kind kind = expr_kind_of(table, term);
    bool alone = is_against_number(difference);
    if (kind < EXPR_NUMBER) {
        visit_value(found, term, comparison);
        if (!alone)
            note_feature(found, USE_LINKED, 0, term, comparison);
        return;
    }
    expr_id role = expr_argument(table, term, 0);
    if (kind == EXPR_DEGREE) {
        visit_concept(found, role, EITHER);
        return;
    }
    visit_fillers(found, term, EITHER);
    if (kind_is_aggregate(kind)) {
        expr_id feature = expr_argument(table, term, 2);
        visit_value(found, feature, comparison);
        if (alone && expr_kind_of(table, feature) == EXPR_DATA_ROLE &&
            (kind == EXPR_MINIMUM || kind == EXPR_MAXIMUM))
            return; /* this is `some` or `only` a range of values */
        note_feature(found, USE_AGGREGATE, role, feature, comparison);
        if (kind == EXPR_SUM || kind == EXPR_AVERAGE)
            note_feature(found, USE_SUMMED, 0, feature, comparison);
        else if (!alone)
            note_feature(found, USE_EXTREME, 0, feature, comparison);
    } else if (kind == EXPR_SHARE || !alone) {
        note(found, USE_ARITHMETIC, role, comparison);
    } else if (tells_counts_apart(found->arena, expr_kind_of(table, comparison), difference)) {
        note(found, USE_COUNT, role, comparison);
    }
}

static void visit_comparison(usage *found, expr_id comparison) {
    const exprs *table = &found->kb->exprs;
    written_sum difference = flat_comparison(found->arena, table, comparison);
    bool counted[2] = {false, false}; /* by whether they are data values */
    vec_each (part, difference.terms) {
        visit_term(found, comparison, difference, part->term);
        if (number_sign(part->factor) && expr_arguments(table, part->term).count)
            counted[expr_is_data_role(table, expr_argument(table, part->term, 0))] = true;
    }
    if (counted[false] && counted[true])
        note(found, USE_MIXED, 0, comparison);
}

static void visit_concept(usage *found, expr_id concept, polarity sign) {
    const exprs *table = &found->kb->exprs;
    expr_kind kind = expr_kind_of(table, concept);
    id_span arguments = expr_arguments(table, concept);
    if (!arguments.count || !is_new(found, concept, sign))
        return;
    if (kind >= EXPR_NOT && kind <= EXPR_IMPLIES) {
        for (uint32_t i = 0; i < arguments.count; i++)
            visit_concept(found, arguments.items[i],
                          i == 0 && (kind == EXPR_NOT || kind == EXPR_IMPLIES) ? opposite(sign) : sign);
    } else if (kind == EXPR_SELF) {
        visit_role(found, arguments.items[0]);
        note(found, USE_SELF, arguments.items[0], concept);
    } else if (kind == EXPR_MOST) {
        visit_fillers(found, concept, EITHER);
        note(found, USE_ARITHMETIC, arguments.items[0], concept);
    } else if (kind >= EXPR_MIN && kind <= EXPR_EXACTLY) {
        visit_fillers(found, concept, kind == EXPR_MIN ? sign : kind == EXPR_MAX ? opposite(sign) : EITHER);
        if (number_compare(expr_number(table, arguments.items[2]), number_of(kind == EXPR_MIN)) > 0)
            note(found, USE_COUNT, arguments.items[0], concept);
    } else if (kind_is_comparison(kind)) {
        visit_comparison(found, concept);
    } else if (kind >= EXPR_SOME && kind <= EXPR_VALUE) {
        visit_fillers(found, concept, sign);
    }
}

/* A nominal that is a conjunct of an assertion or a question only says which individual is meant. */
static void visit_assertion(usage *found, expr_id concept) {
    const exprs *table = &found->kb->exprs;
    expr_kind kind = expr_kind_of(table, concept);
    if (kind == EXPR_AND) {
        uint64_t as_assertion = pair_key(1, concept);
        if (map_get(&found->visited, as_assertion))
            return;
        map_put(found->arena, &found->visited, as_assertion, 1);
        vec_each (conjunct, expr_arguments(table, concept))
            visit_assertion(found, *conjunct);
    } else if (kind != EXPR_ONE_OF) {
        visit_concept(found, concept, HOLDS);
    }
}

static void include(usage *found, expr_id sub, expr_id super, bool inverted) {
    const exprs *table = &found->kb->exprs;
    direction from = direction_of(table, sub);
    direction to = direction_of(table, super);
    if (to / 2 == TOP_ROLE || super == TOP_DATA_ROLE)
        return;
    if (to && from / 2 == TOP_ROLE)
        note(found, USE_COMPOSITION, super, found->current.body);
    if (from && to) {
        vec_push(found->arena, &found->inclusions, (inclusion){from, to ^ inverted, found->current});
    } else if (to && has_chain(table, sub)) {
        vec_push(found->arena, &found->compositions, found->current);
        note(found, USE_COMPOSITION, super, found->current.body);
    } else {
        vec_push(found->arena, &found->ties, found->current);
        if (from)
            note(found, USE_BOOLEAN, sub, found->current.body);
    }
}

static void visit_role_axiom(usage *found, expr_kind kind, id_span sides) {
    expr_id body = found->current.body;
    expr_id role = sides.items[0];
    vec_each (side, sides)
        visit_role(found, *side);
    if (kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SYMMETRIC || kind == AXIOM_INVERSE_FUNCTIONAL)
        note(found, USE_INVERSE, role, body);
    switch (kind) {
    case AXIOM_SUBROLE:
        include(found, role, sides.items[1], false);
        break;
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
    case AXIOM_SYMMETRIC:
        for (uint32_t i = 0; i < sides.count; i++)
            include(found, sides.items[i], sides.items[(i + 1) % sides.count],
                    kind != AXIOM_EQUIVALENT_ROLES);
        break;
    case AXIOM_DISJOINT_ROLES:
    case AXIOM_ASYMMETRIC:
        vec_push(found->arena, &found->ties, found->current);
        vec_each (side, sides)
            note(found, USE_DISJOINT, *side, body);
        break;
    case AXIOM_TRANSITIVE:
        vec_push(found->arena, &found->compositions, found->current);
        note(found, USE_COMPOSITION, role, body);
        break;
    case AXIOM_REFLEXIVE:
    case AXIOM_IRREFLEXIVE:
        note(found, kind == AXIOM_REFLEXIVE ? USE_REFLEXIVE : USE_SELF, role, body);
        break;
    default:
        note(found, kind == AXIOM_FUNCTIONAL ? USE_FUNCTIONAL : USE_INVERSE_FUNCTIONAL, role, body);
    }
}

/* `Thing SubClassOf p max 1` makes a data property functional. */
static void visit_universal_bound(usage *found, expr_id concept) {
    const exprs *table = &found->kb->exprs;
    expr_kind kind = expr_kind_of(table, concept);
    if ((kind == EXPR_MAX || kind == EXPR_EXACTLY) && expr_argument(table, concept, 1) == ANY_LITERAL &&
        number_is(expr_number(table, expr_argument(table, concept, 2)), 1))
        note(found, USE_FUNCTIONAL, expr_argument(table, concept, 0), found->current.body);
}

static void visit_axiom(usage *found, expr_kind kind, id_span sides) {
    switch (kind) {
    case AXIOM_SUBCLASS:
        visit_concept(found, sides.items[0], FAILS);
        visit_concept(found, sides.items[1], HOLDS);
        note_enumerations(found, (id_span){sides.items, 1}, sides.items[1]);
        if (sides.items[0] == THING)
            visit_universal_bound(found, sides.items[1]);
        break;
    case AXIOM_EQUIVALENT:
    case AXIOM_DISJOINT:
    case AXIOM_DISJOINT_UNION:
        vec_each (side, sides) {
            visit_concept(found, *side, kind == AXIOM_DISJOINT ? FAILS : EITHER);
            if (kind == AXIOM_EQUIVALENT && sides.count == 2)
                note_enumerations(found, sides, *side);
        }
        break;
    case AXIOM_KEY:
        visit_concept(found, sides.items[0], FAILS);
        note(found, USE_KEY, 0, found->current.body);
        break;
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        visit_role(found, sides.items[0]);
        if (kind == AXIOM_RANGE)
            note_confinement(found, sides.items[0], sides.items[1], found->current.body);
        if (kind == AXIOM_DOMAIN || !expr_is_data_role(&found->kb->exprs, sides.items[0]))
            visit_concept(found, sides.items[1], HOLDS);
        else
            visit_range(found, sides.items[1]);
        break;
    case AXIOM_TYPE:
        visit_assertion(found, sides.items[1]);
        break;
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        visit_role(found, sides.items[0]);
        break;
    default:
        if (kind >= AXIOM_SUBROLE && kind <= AXIOM_IRREFLEXIVE)
            visit_role_axiom(found, kind, sides);
    }
}

usage usage_of(arena *arena, const kb *kb, axiom_span axioms) {
    usage found = {.arena = arena, .kb = kb};
    vec_each (next, axioms) {
        id_span sides = expr_arguments(&kb->exprs, next->body);
        found.current = *next;
        tick(arena_context(arena));
        if (sides.count)
            visit_axiom(&found, expr_kind_of(&kb->exprs, next->body), sides);
    }
    return found;
}

void usage_add_question(usage *found, expr_id concept, place where) {
    found->current = (axiom){.body = concept, .where = where};
    visit_assertion(found, concept);
}

bool usage_includes(const usage *base, const usage *more) {
    vec_each (next, more->uses)
        if (!map_get(&base->noted, use_key(next)))
            return false;
    return true;
}

usage usage_join(arena *arena, const usage *base, const usage *more) {
    usage joined = *base;
    joined.arena = arena;
    joined.uses.items = arena_copy(arena, base->uses.items, base->uses.count, sizeof(use));
    joined.uses.capacity = base->uses.count;
    vec_each (next, more->uses)
        if (!map_get(&base->noted, use_key(next))) {
            vec_push(arena, &joined.uses, *next);
            joined.counts[next->kind]++;
        }
    return joined;
}

const use *counted_chain(const usage *found) {
    vec_each (next, found->uses)
        if (next->kind >= USE_COUNT && next->kind <= USE_AGGREGATE &&
            has_chain(&found->kb->exprs, next->role))
            return next;
    return NULL;
}

static void add_origin(text *out, const usage *found, const use *subject) {
    axiom origin = subject->origin;
    bool is_question = expr_kind_of(&found->kb->exprs, origin.body) < AXIOM_SUBCLASS;
    if (is_question)
        origin.body = subject->subject;
    text_format(out, "\n  %s%s", describe_axiom(found->arena, found->kb, origin),
                is_question ? "  (in the question)" : "");
}

objection object_to(const usage *found, const char *reason, const use *first, const use *second) {
    text out = {.arena = found->arena};
    text_add(&out, reason);
    add_origin(&out, found, first);
    if (second)
        add_origin(&out, found, second);
    return (objection){text_string(&out), first->origin.where};
}
