#include "compiler/normal/linear.h"

#include <stdlib.h>

bool quantity_is_integer(const terms *table, literal quantity) {
    term found = term_of(table, quantity);
    if (found.kind == TERM_COUNT)
        return true;
    return found.kind == TERM_FEATURE ? found.second : term_of(table, found.second).second;
}

static bool is_always_zero(const terms *table, literal quantity) {
    term found = term_of(table, quantity);
    if (found.kind > TERM_FEATURE)
        found = term_of(table, found.first);
    return found.kind == TERM_COUNT && (found.first == LITERAL_FALSE || found.second == LITERAL_FALSE);
}

static int by_quantity(const void *left, const void *right) {
    literal first = ((const summand *)left)->quantity;
    literal second = ((const summand *)right)->quantity;
    return (first > second) - (first < second);
}

/* A copy of the sum in which each quantity stands once, in order, with a factor that is not 0. */
static summands gather(const terms *table, summands sum) {
    summands gathered = {arena_copy(table->arena, sum.items, sum.count, sizeof(summand)), 0, sum.count};
    qsort(gathered.items, sum.count, sizeof(summand), by_quantity);
    for (uint32_t i = 0; i < sum.count; i++) {
        summand next = gathered.items[i];
        if (gathered.count && vec_last(&gathered).quantity == next.quantity)
            next.factor = number_add(table->arena, next.factor, vec_pop(&gathered).factor);
        if (number_sign(next.factor) != 0 && !is_always_zero(table, next.quantity))
            gathered.items[gathered.count++] = next;
    }
    return gathered;
}

static void note_comparison(linears *table, literal feature, literal constraint) {
    arena *arena = table->terms->arena;
    if (!map_get(&table->comparisons, feature)) {
        vec_push(arena, &table->compared, (ids){0});
        map_put(arena, &table->comparisons, feature, table->compared.count);
    }
    vec_push(arena, &table->compared.items[map_get(&table->comparisons, feature) - 1], constraint);
}

/* A feature's common comparisons stand before its personal ones, of which each individual may bring some. */
static void make_common(linears *table, literal feature, literal comparison) {
    ids list = table->compared.items[map_get(&table->comparisons, feature) - 1];
    uint32_t place = list.count - 1;
    while (list.items[place] != comparison)
        place--;
    for (; place && map_get(&table->personal, list.items[place - 1]); place--)
        list.items[place] = list.items[place - 1];
    list.items[place] = comparison;
    map_put(table->terms->arena, &table->personal, comparison, false);
}

static literal intern(linears *table, inequality normal) {
    arena *arena = table->terms->arena;
    ids form = {0};
    ids_append(arena, &form, SPAN_OF(normal.strict, expr_of_number(table->exprs, normal.bound)));
    vec_each (part, normal.sum)
        ids_append(arena, &form, SPAN_OF(part->quantity, expr_of_number(table->exprs, part->factor)));
    uint32_t index = pool_add(arena, &table->forms, SPAN(form));
    vec_release(arena, &form);
    literal constraint = term_make(table->terms, TERM_LINEAR, index, 0);
    if (index <= table->all.count) {
        if (!table->asserting && map_get(&table->personal, constraint))
            make_common(table, normal.sum.items[0].quantity, constraint);
        vec_release(arena, &normal.sum);
        return constraint;
    }
    vec_push(arena, &table->all, normal);
    if (normal.sum.count == 1 && kind_of(table->terms, normal.sum.items[0].quantity) == TERM_FEATURE) {
        note_comparison(table, normal.sum.items[0].quantity, constraint);
        map_put(arena, &table->personal, constraint, true);
        if (!table->asserting)
            make_common(table, normal.sum.items[0].quantity, constraint);
    }
    return constraint;
}

literal linear_make(linears *table, inequality wanted) {
    terms *terms = table->terms;
    arena *arena = terms->arena;
    wanted.sum = gather(terms, wanted.sum);
    if (!wanted.sum.count)
        return with_sign(LITERAL_TRUE, number_sign(wanted.bound) < (wanted.strict ? 0 : 1));

    bool sign = number_sign(wanted.sum.items[0].factor) > 0;
    number unit = number_of(0);
    vec_each (part, wanted.sum)
        unit = number_gcd(arena, unit, part->factor);
    if (!sign) {
        unit = number_negate(arena, unit);
        wanted.strict = !wanted.strict;
    }
    bool integer = true;
    bool only_adds_counts = true;
    vec_each (part, wanted.sum) {
        part->factor = number_divide(arena, part->factor, unit);
        integer &= quantity_is_integer(terms, part->quantity);
        only_adds_counts &= kind_of(terms, part->quantity) == TERM_COUNT && number_sign(part->factor) > 0;
    }
    wanted.bound = number_divide(arena, wanted.bound, unit);
    if (integer) {
        wanted.bound = wanted.strict ? number_add(arena, number_floor(arena, wanted.bound), number_of(1))
                                     : number_ceiling(arena, wanted.bound);
        wanted.strict = false;
    }
    if (only_adds_counts && number_sign(wanted.bound) <= 0)
        return with_sign(LITERAL_TRUE, sign);
    if (only_adds_counts && wanted.sum.count == 1 && number_is(wanted.bound, 1)) {
        term counted = term_of(terms, wanted.sum.items[0].quantity);
        return with_sign(term_some(terms, counted.first, counted.second), sign);
    }
    return with_sign(intern(table, wanted), sign);
}

literal linear_at_least(linears *table, literal edge, literal filler, number least) {
    if (number_is(least, 1))
        return term_some(table->terms, edge, filler);
    summand count = {number_of(1), term_make(table->terms, TERM_COUNT, edge, filler)};
    return linear_make(table, (inequality){{&count, 1, 1}, least, false});
}

literal linear_at_most(linears *table, literal edge, literal filler, number most) {
    return negated(linear_at_least(table, edge, filler, number_add(table->terms->arena, most, number_of(1))));
}

id_span feature_comparisons(const linears *table, literal feature) {
    uint32_t index = map_get(&table->comparisons, feature);
    return index ? SPAN(table->compared.items[index - 1]) : (id_span){0};
}

bool is_personal_comparison(const linears *table, literal subject, literal feature) {
    return map_get(&table->personal, positive(subject)) &&
           inequality_of(table, subject).sum.items[0].quantity == feature;
}

uint32_t count_common_comparisons(const linears *table) {
    uint32_t count = 0;
    vec_each (list, table->compared)
        vec_each (comparison, *list)
            count += !map_get(&table->personal, *comparison);
    return count;
}

bool as_cardinality(const linears *table, literal restriction, cardinality *result) {
    term counted = term_of(table->terms, restriction);
    number least = number_of(1);
    if (counted.kind == TERM_LINEAR) {
        inequality form = inequality_of(table, restriction);
        counted = term_of(table->terms, form.sum.items[0].quantity);
        if (form.sum.count > 1 || counted.kind != TERM_COUNT)
            return false;
        least = form.bound;
    } else if (counted.kind != TERM_SOME) {
        return false;
    }
    *result = (cardinality){counted.first, counted.second, least};
    return true;
}

formula linear_formula(const linears *table, literal constraint, formulas *out, const map *quantities) {
    inequality form = inequality_of(table, constraint);
    ids parts = {0};
    vec_each (part, form.sum)
        vec_push(out->arena, &parts, formula_scale(out, part->factor, map_get(quantities, part->quantity)));
    formula sum = formula_sum(out, SPAN(parts));
    vec_release(out->arena, &parts);
    formula bound = formula_number(out, form.bound);
    formula holds = form.strict ? formula_less(out, bound, sum) : formula_at_most(out, bound, sum);
    return is_negative(constraint) ? formula_not(out, holds) : holds;
}

static int weakest_first(const void *left, const void *right, void *table) {
    inequality first = inequality_of(table, *(const literal *)left);
    inequality second = inequality_of(table, *(const literal *)right);
    int order = number_compare(first.bound, second.bound);
    return order ? order : first.strict - second.strict;
}

void sort_comparisons(const linears *table, ids comparisons) {
    if (comparisons.count)
        qsort_r(comparisons.items, comparisons.count, sizeof(literal), weakest_first, (void *)table);
}

ids common_comparisons(const linears *table, literal feature, arena *arena) {
    ids common = {0};
    id_span all = feature_comparisons(table, feature);
    for (uint32_t i = 0; i < all.count && !map_get(&table->personal, all.items[i]); i++)
        vec_push(arena, &common, all.items[i]);
    return common;
}

formula scaled_comparison(const linears *table, literal comparison, formulas *out, formula sum,
                          formula count) {
    inequality form = inequality_of(table, comparison);
    if (is_negative(comparison) && quantity_is_integer(table->terms, form.sum.items[0].quantity)) {
        form.bound = number_subtract(out->arena, form.bound, number_of(1));
        form.strict = true;
    }
    formula limit = formula_scale(out, form.bound, count);
    formula holds = form.strict ? formula_less(out, limit, sum) : formula_at_most(out, limit, sum);
    return is_negative(comparison) ? formula_not(out, holds) : holds;
}

void aggregated_features(const linears *table, literal restriction, arena *arena, ids *features) {
    if (kind_of(table->terms, restriction) == TERM_LINEAR)
        vec_each (part, inequality_of(table, restriction).sum)
            if (kind_of(table->terms, part->quantity) > TERM_FEATURE)
                set_add(arena, features, term_of(table->terms, part->quantity).second);
}
