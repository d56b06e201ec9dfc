#include "tests/property/finite.h"

#include <stdlib.h>
#include <string.h>

static expr_kind kind_of(const finite_world *w, expr_id id) {
    return expr_kind_of(&w->kb->exprs, id);
}

static id_span parts_of(const finite_world *w, expr_id id) {
    const expr *node = &w->kb->exprs.all.items[id];
    return (id_span){node->arguments, expr_arguments(&w->kb->exprs, id).count};
}

static uint32_t read_fact(finite_world *w, expr_id name, uint32_t x, uint32_t y, uint32_t options) {
    uint32_t fact = name * FACTS_PER_NAME + x * SAMPLE_LITERALS + y;
    if (!w->place_of[fact]) {
        if (w->made == TRAIL_SIZE)
            abort();
        w->trail[w->made++] = (finite_choice){.fact = fact, .options = options, .duty = w->duty};
        w->place_of[fact] = (uint16_t)w->made;
    }
    uint32_t place = w->place_of[fact] - 1U;
    w->reasons.words[place / 64] |= (uint64_t)1 << place % 64;
    return w->trail[place].option;
}

uint32_t finite_element(finite_world *w, expr_id individual) {
    return read_fact(w, individual, 0, 0, w->size);
}

number finite_feature(finite_world *w, expr_id feature, uint32_t x) {
    static const int64_t halves[] = {0, 2, 4, -2, 6, 8, -4, 1, -1, 3};
    uint32_t options = map_get(&w->kb->features, feature) == FEATURE_INTEGER ? 7 : COUNT_OF(halves);
    return number_divide(w->arena, number_of(halves[read_fact(w, feature, x, 0, options)]), number_of(2));
}

/* Roles */

static uint32_t filler_count(const finite_world *w, expr_id role) {
    return expr_is_data_role(&w->kb->exprs, role) ? SAMPLE_LITERALS : w->size;
}

static bool along_chain(finite_world *w, id_span steps, uint32_t x, uint32_t y) {
    if (steps.count == 1)
        return finite_related(w, steps.items[0], x, y);
    for (uint32_t z = 0; z < w->size; z++)
        if (finite_related(w, steps.items[0], x, z) &&
            along_chain(w, (id_span){steps.items + 1, steps.count - 1}, z, y))
            return true;
    return false;
}

bool finite_related(finite_world *w, expr_id role, uint32_t x, uint32_t y) {
    id_span parts = parts_of(w, role);
    expr_kind kind = kind_of(w, role);
    switch (kind) {
    case EXPR_INVERSE:
        return finite_related(w, parts.items[0], y, x);
    case EXPR_EXCEPT:
        return finite_related(w, parts.items[0], x, y) && !finite_related(w, parts.items[1], x, y);
    case EXPR_CHAIN:
        return along_chain(w, parts, x, y);
    case EXPR_AND:
    case EXPR_OR:
        vec_each (part, parts)
            if (finite_related(w, *part, x, y) == (kind == EXPR_OR))
                return kind == EXPR_OR;
        return kind == EXPR_AND;
    default:
        return role < FIRST_USER_EXPR ? role == TOP_ROLE : read_fact(w, role, x, y, 2);
    }
}

/* Data values */

/* An individual's element, or a literal's index. */
static uint32_t value_of(finite_world *w, expr_id name) {
    if (kind_of(w, name) == EXPR_INDIVIDUAL)
        return finite_element(w, name);
    uint32_t index = 0;
    while (strcmp(sample_literals[index].text, expr_text(&w->kb->exprs, parts_of(w, name).items[0])) != 0)
        index++;
    return index;
}

static bool in_datatype(const finite_world *w, expr_id datatype, uint32_t literal) {
    const char *name = expr_text(&w->kb->exprs, datatype);
    return datatype == ANY_LITERAL || !strcmp(name, sample_literals[literal].datatype) ||
           (sample_literals[literal].numeric && !strcmp(name, XSD_NAMESPACE "decimal"));
}

static bool within_facet(finite_world *w, expr_id facet, uint32_t literal) {
    const char *name = expr_text(&w->kb->exprs, parts_of(w, facet).items[0]);
    int excess =
        sample_literals[literal].halves - sample_literals[value_of(w, parts_of(w, facet).items[1])].halves;
    return excess ? (excess > 0) == (strstr(name, "#min") != NULL) : strstr(name, "Inclusive") != NULL;
}

static bool data_number(finite_world *w, expr_id role, uint32_t x, number *value) {
    for (uint32_t i = 0; i < SAMPLE_LITERALS; i++)
        if (sample_literals[i].numeric && finite_related(w, role, x, i)) {
            *value = number_divide(w->arena, number_of(sample_literals[i].halves), number_of(2));
            return true;
        }
    return false;
}

/* Numbers */

/* A filler outside the concept needs no reason for being related. */
static bool is_filler(finite_world *w, expr_id role, expr_id concept, bool wanted, uint32_t x, uint32_t y) {
    choice_set before = w->reasons;
    if (!finite_related(w, role, x, y))
        return false;
    choice_set related = w->reasons;
    w->reasons = before;
    if (finite_member(w, concept, y) != wanted)
        return false;
    choices_add(&w->reasons, &related);
    return true;
}

/* Once there are enough fillers, they are the only reason. */
static bool has_fillers(finite_world *w, const expr_id *term, bool wanted, uint32_t x, int64_t enough) {
    choice_set for_yes = w->reasons;
    choice_set for_no = w->reasons;
    uint32_t candidates = filler_count(w, term[0]);
    for (uint32_t y = 0; enough > 0 && enough <= candidates - y; y++) {
        w->reasons = (choice_set){0};
        bool found = is_filler(w, term[0], term[1], wanted, x, y);
        choices_add(found ? &for_yes : &for_no, &w->reasons);
        enough -= found;
    }
    w->reasons = enough > 0 ? for_no : for_yes;
    return enough <= 0;
}

static int64_t count_fillers(finite_world *w, expr_id role, expr_id concept, uint32_t x) {
    int64_t count = 0;
    for (uint32_t y = 0; y < filler_count(w, role); y++)
        count += is_filler(w, role, concept, true, x, y);
    return count;
}

static bool sum_value(finite_world *w, expr_id sum, uint32_t x, number *value);

static number aggregate(finite_world *w, expr_kind kind, const expr_id *term, uint32_t x) {
    number total = {0}, least = {0}, greatest = {0}, value;
    int64_t count = 0;
    for (uint32_t y = 0; y < w->size; y++) {
        if (!is_filler(w, term[0], term[1], true, x, y) || !sum_value(w, term[2], y, &value))
            continue;
        total = number_add(w->arena, total, value);
        least = !count || number_compare(value, least) < 0 ? value : least;
        greatest = !count || number_compare(value, greatest) > 0 ? value : greatest;
        count++;
    }
    if (kind == EXPR_AVERAGE && count)
        return number_divide(w->arena, total, number_of(count));
    return kind == EXPR_MINIMUM ? least : kind == EXPR_MAXIMUM ? greatest : total;
}

static number mean_degree(finite_world *w, const measure *measure, shape_id shape, uint32_t x) {
    number total = {0}, weights = {0};
    number rest = number_subtract(w->arena, number_of(1), measure->role_base);
    for (uint32_t i = 0; i < shape_size(w->shapes, shape); i++) {
        trait part = shape_trait(w->shapes, shape, i);
        number best = number_of(!part.filler && finite_member(w, part.entity, x));
        for (uint32_t y = 0; part.filler && y < w->size; y++) {
            if (!finite_related(w, part.entity, x, y))
                continue;
            number value = number_multiply(w->arena, rest, mean_degree(w, measure, part.filler, y));
            value = number_add(w->arena, measure->role_base, value);
            best = number_compare(value, best) > 0 ? value : best;
        }
        number weight = number_of(1);
        vec_each (listed, measure->weights)
            weight = listed->entity == part.entity ? listed->weight : weight;
        total = number_add(w->arena, total, number_multiply(w->arena, weight, best));
        weights = number_add(w->arena, weights, weight);
    }
    return number_sign(weights) ? number_divide(w->arena, total, weights) : number_of(1);
}

static number degree(finite_world *w, id_span parts, uint32_t x) {
    const measure *measure = kb_measure(w->kb, parts.count > 1 ? parts.items[1] : 0);
    number mean = mean_degree(w, measure, shape_of(w->shapes, parts.items[0], NOWHERE), x);
    if (measure->connector != CONNECTOR_AVERAGE)
        return mean;
    return number_divide(w->arena, number_add(w->arena, mean, number_of(1)), number_of(2));
}

/* False if a data role in the sum has no number. */
static bool sum_value(finite_world *w, expr_id sum, uint32_t x, number *value) {
    id_span parts = parts_of(w, sum);
    expr_kind kind = kind_of(w, sum);
    switch (kind) {
    case EXPR_DATA_ROLE:
        return data_number(w, sum, x, value);
    case EXPR_PLUS:
    case EXPR_TIMES:
        *value = number_of(kind == EXPR_TIMES);
        vec_each (part, parts) {
            number term;
            if (!sum_value(w, *part, x, &term))
                return false;
            *value = (kind == EXPR_TIMES ? number_multiply : number_add)(w->arena, *value, term);
        }
        return true;
    default:
        *value = kind == EXPR_NUMBER    ? expr_number(&w->kb->exprs, sum)
                 : kind == EXPR_FEATURE ? finite_feature(w, sum, x)
                 : kind == EXPR_COUNT   ? number_of(count_fillers(w, parts.items[0], parts.items[1], x))
                 : kind == EXPR_DEGREE  ? degree(w, parts, x)
                                        : aggregate(w, kind, parts.items, x);
        return true;
    }
}

static bool comparison_holds(finite_world *w, expr_kind kind, const expr_id *sides, uint32_t x) {
    number left, right;
    if (!sum_value(w, sides[1], x, &right))
        return false;
    if (kind_of(w, sides[0]) == EXPR_SHARE) {
        const expr_id *term = parts_of(w, sides[0]).items;
        left = number_of(count_fillers(w, term[0], term[1], x));
        right = number_multiply(w->arena, right, number_of(count_fillers(w, term[0], THING, x)));
    } else if (!sum_value(w, sides[0], x, &left)) {
        return false;
    }
    int order = number_compare(left, right);
    const bool truths[] = {(order < 0), order <= 0, order == 0, order != 0, order >= 0, (order > 0)};
    return truths[kind - EXPR_LESS];
}

/* Concepts and data ranges */

static bool junction_holds(finite_world *w, expr_kind kind, id_span parts, uint32_t x) {
    bool deciding = kind != EXPR_AND;
    choice_set before = w->reasons;
    choice_set all = w->reasons;
    vec_each (part, parts) {
        w->reasons = before;
        if ((finite_member(w, *part, x) != (kind == EXPR_IMPLIES && part == parts.items)) == deciding)
            return deciding;
        choices_add(&all, &w->reasons);
    }
    w->reasons = all;
    return !deciding;
}

static bool count_within(finite_world *w, expr_kind kind, const expr_id *term, uint32_t x) {
    int64_t bound = 0;
    number_to_int(expr_number(&w->kb->exprs, term[2]), &bound);
    return (kind == EXPR_MAX || has_fillers(w, term, true, x, bound)) &&
           (kind == EXPR_MIN || !has_fillers(w, term, true, x, bound + 1));
}

bool finite_member(finite_world *w, expr_id concept, uint32_t x) {
    id_span parts = parts_of(w, concept);
    expr_kind kind = kind_of(w, concept);
    switch (kind) {
    case EXPR_CLASS:
        return FIRST_USER_EXPR > concept
        ? concept == THING : read_fact(w, concept, x, 0, 2);
    case EXPR_DATATYPE:
        return in_datatype(w, concept, x);
    case EXPR_FACET:
        return within_facet(w, concept, x);
    case EXPR_RESTRICTED:
        return junction_holds(w, EXPR_AND, parts, x);
    case EXPR_NOT:
        return !finite_member(w, parts.items[0], x);
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_IMPLIES:
        return junction_holds(w, kind, parts, x);
    case EXPR_ONE_OF:
        vec_each (name, parts)
            if (value_of(w, *name) == x)
                return true;
        return false;
    case EXPR_SOME:
        return has_fillers(w, parts.items, true, x, 1);
    case EXPR_ONLY:
        return !has_fillers(w, parts.items, false, x, 1);
    case EXPR_MOST: {
        int64_t part = count_fillers(w, parts.items[0], parts.items[1], x);
        return 2 * part > count_fillers(w, parts.items[0], THING, x);
    }
    case EXPR_MIN:
    case EXPR_MAX:
    case EXPR_EXACTLY:
        return count_within(w, kind, parts.items, x);
    case EXPR_VALUE:
        return finite_related(w, parts.items[0], x, value_of(w, parts.items[1]));
    case EXPR_SELF:
        return finite_related(w, parts.items[0], x, x);
    default:
        return comparison_holds(w, kind, parts.items, x);
    }
}

/* Axioms */

static bool is_named(finite_world *w, uint32_t x) {
    vec_each (name, w->named)
        if (finite_element(w, *name) == x)
            return true;
    return false;
}

static bool keys_collide(finite_world *w, id_span key, uint32_t x, uint32_t other) {
    if (x == other || !is_named(w, x) || !is_named(w, other) || !finite_member(w, key.items[0], x) ||
        !finite_member(w, key.items[0], other))
        return false;
    for (uint32_t i = 1; i < key.count; i++) {
        expr_id role = key.items[i];
        bool shared = false;
        for (uint32_t y = 0; y < filler_count(w, role) && !shared; y++)
            shared = (kind_of(w, role) == EXPR_DATA_ROLE || is_named(w, y)) &&
                     finite_related(w, role, x, y) && finite_related(w, role, other, y);
        if (!shared)
            return false;
    }
    return true;
}

/* The axioms that speak of every pair. */
static bool pair_allowed(finite_world *w, expr_kind kind, id_span parts, uint32_t x, uint32_t y) {
    expr_id role = parts.items[0];
    expr_id last = parts.items[parts.count - 1];
    switch (kind) {
    case AXIOM_KEY:
        return !keys_collide(w, parts, x, y);
    case AXIOM_SUBROLE:
        return !finite_related(w, role, x, y) || finite_related(w, last, x, y);
    case AXIOM_EQUIVALENT_ROLES:
        return finite_related(w, role, x, y) ? finite_related(w, last, x, y) : !finite_related(w, last, x, y);
    case AXIOM_DISJOINT_ROLES:
        return !finite_related(w, role, x, y) || !finite_related(w, last, x, y);
    case AXIOM_INVERSE_ROLES:
    case AXIOM_SYMMETRIC:
        return finite_related(w, role, x, y) ? finite_related(w, last, y, x) : !finite_related(w, last, y, x);
    case AXIOM_ASYMMETRIC:
        return !finite_related(w, role, x, y) || !finite_related(w, role, y, x);
    case AXIOM_TRANSITIVE:
        return !along_chain(w, SPAN_OF(role, role), x, y) || finite_related(w, role, x, y);
    case AXIOM_DOMAIN:
        return !finite_related(w, role, x, y) || finite_member(w, last, x);
    default:
        return !finite_related(w, role, x, y) || finite_member(w, last, y);
    }
}

static bool pairs_allowed(finite_world *w, expr_kind kind, id_span parts, uint32_t x) {
    choice_set before = w->reasons;
    choice_set all = w->reasons;
    uint32_t count = kind == AXIOM_KEY ? w->size : filler_count(w, parts.items[0]);
    for (uint32_t y = 0; y < count; y++) {
        w->reasons = before;
        if (!pair_allowed(w, kind, parts, x, y))
            return false;
        choices_add(&all, &w->reasons);
    }
    w->reasons = all;
    return true;
}

/* How many of the concepts or individuals, from the `first`, x is. */
static uint32_t matches(finite_world *w, id_span parts, uint32_t first, uint32_t x) {
    uint32_t count = 0;
    for (uint32_t i = first; i < parts.count; i++)
        count += kind_of(w, parts.items[i]) == EXPR_INDIVIDUAL ? finite_element(w, parts.items[i]) == x
                                                               : finite_member(w, parts.items[i], x);
    return count;
}

static bool is_functional(finite_world *w, expr_id role, bool inverse, uint32_t x) {
    uint32_t count = 0;
    for (uint32_t y = 0; y < filler_count(w, role) && count < 2; y++)
        count += inverse ? finite_related(w, role, y, x) : finite_related(w, role, x, y);
    return count < 2;
}

bool finite_axiom(finite_world *w, expr_id axiom, uint32_t x) {
    id_span parts = parts_of(w, axiom);
    const expr_id *part = parts.items;
    expr_kind kind = kind_of(w, axiom);
    switch (kind) {
    case AXIOM_SUBCLASS:
        return junction_holds(w, EXPR_IMPLIES, parts, x);
    case AXIOM_EQUIVALENT:
    case AXIOM_SAME:
        return matches(w, parts, 0, x) % parts.count == 0;
    case AXIOM_DISJOINT:
    case AXIOM_DIFFERENT:
        return matches(w, parts, 0, x) < 2;
    case AXIOM_DISJOINT_UNION: {
        uint32_t whole = finite_member(w, part[0], x);
        return matches(w, parts, 1, x) == whole;
    }
    case AXIOM_FUNCTIONAL:
    case AXIOM_INVERSE_FUNCTIONAL:
        return is_functional(w, part[0], kind == AXIOM_INVERSE_FUNCTIONAL, x);
    case AXIOM_REFLEXIVE:
    case AXIOM_IRREFLEXIVE:
        return finite_related(w, part[0], x, x) == (kind == AXIOM_REFLEXIVE);
    case AXIOM_TYPE:
        return finite_element(w, part[0]) != x || finite_member(w, part[1], x);
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        return finite_element(w, part[1]) != x ||
               finite_related(w, part[0], x, value_of(w, part[2])) == (kind == AXIOM_RELATED);
    default:
        return pairs_allowed(w, kind, parts, x);
    }
}
