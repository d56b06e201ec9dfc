#include "runtime/abox/features.h"

#include "runtime/abox/statements.h"

linear_form form_of(theory *theory, literal restriction, arena *arena) {
    term found = term_of(&theory->terms, restriction);
    number sign = number_of(is_negative(restriction) ? -1 : 1);
    linear_form form = {0};
    if (found.kind == TERM_SOME) {
        vec_push(arena, &form.sum,
                 (summand){sign, term_make(&theory->terms, TERM_COUNT, found.first, found.second)});
        form.constant = number_of(is_negative(restriction) ? 0 : -1);
        return form;
    }
    inequality given = inequality_of(&theory->linears, restriction);
    add_scaled(arena, &form.sum, sign, given.sum);
    form.constant = is_negative(restriction) ? given.bound : number_negate(arena, given.bound);
    form.strict = given.strict != is_negative(restriction);
    bool whole = true;
    vec_each (part, form.sum)
        whole = whole && quantity_is_integer(&theory->terms, part->quantity);
    if (whole && form.strict) {
        form.constant = number_subtract(arena, form.constant, number_of(1));
        form.strict = false;
    }
    return form;
}

literal compared_feature(const theory *theory, literal subject) {
    if (kind_of(&theory->terms, subject) != TERM_LINEAR)
        return 0;
    summands sum = inequality_of(&theory->linears, subject).sum;
    return sum.count == 1 && kind_of(&theory->terms, sum.items[0].quantity) == TERM_FEATURE
               ? sum.items[0].quantity
               : 0;
}

bool only_value_among(const theory *theory, id_span literals, literal feature, arena *arena, number *value) {
    bool whole = quantity_is_integer(&theory->terms, feature);
    vec_each (lower, literals) {
        if (is_negative(*lower) || compared_feature(theory, *lower) != feature ||
            inequality_of(&theory->linears, *lower).strict)
            continue;
        *value = inequality_of(&theory->linears, *lower).bound;
        vec_each (upper, literals) {
            if (!is_negative(*upper) || compared_feature(theory, *upper) != feature)
                continue;
            inequality beyond = inequality_of(&theory->linears, *upper);
            if ((whole || beyond.strict) && number_is(number_subtract(arena, beyond.bound, *value), whole))
                return true;
        }
    }
    return false;
}

const summand *stored_feature(const abox *abox, individual_id id, literal feature) {
    const particulars *more = individual_at(abox, id)->more;
    if (more)
        vec_each (next, more->features)
            if (next->feature == feature)
                return &next->value;
    return NULL;
}

/* Its own restrictions have to be checked against the value from now on. */
void give_feature(abox *abox, individual_id id, feature_value given) {
    const summand *known = stored_feature(abox, id, given.feature);
    if (known) {
        ground_equate(abox->ground, (id_span){0}, *known, given.value);
        return;
    }
    vec_push(abox->arena, &particulars_of(abox, id)->features, given);
    uncheck_individual(abox, id);
    abox->changes++;
}

bool constant_feature(abox *abox, individual_id id, literal feature, number *value) {
    const summand *known = stored_feature(abox, id, feature);
    if (known)
        *value = known->factor;
    return known ? known->quantity == LITERAL_TRUE
                 : only_value_among(abox->theory, certain_literals(abox, id), feature, abox->arena, value);
}

bool value_meets(const abox *abox, individual_id id, literal comparison) {
    if (!individual_at(abox, id)->more)
        return false;
    inequality form = inequality_of(&abox->theory->linears, comparison);
    number total = number_of(0);
    vec_each (part, form.sum) {
        const summand *value = stored_feature(abox, id, part->quantity);
        if (!value || value->quantity != LITERAL_TRUE)
            return false;
        total = number_add(abox->scratch, total, number_multiply(abox->scratch, part->factor, value->factor));
    }
    return (number_compare(total, form.bound) >= form.strict) != is_negative(comparison);
}

static number value_in_node(const abox *abox, individual_id id, literal feature) {
    const individual *owner = individual_at(abox, id);
    const valuation *values = owner->sure ? node_at(abox->driver, owner->sure)->values : NULL;
    if (values)
        vec_each (next, *values)
            if (next->feature == feature)
                return next->value;
    return number_of(0);
}

/* A new unknown starts with the value that the driver found, and within its certain bounds. */
static summand unknown_feature(abox *abox, individual_id id, literal feature) {
    ground_sort sort = quantity_is_integer(&abox->theory->terms, feature) ? GROUND_INTEGER : GROUND_RATIONAL;
    literal made = ground_unknown(abox->ground, (unknown){sort, .value = value_in_node(abox, id, feature)});
    *meaning_of(abox, made) = (meaning){SAYS_VALUE, id, .object = NOBODY};
    id_span certain = certain_literals(abox, id);
    vec_each (next, certain) {
        if (compared_feature(abox->theory, *next) != feature)
            continue;
        linear_form form = form_of(abox->theory, *next, abox->scratch);
        summand parts[] = {{form.sum.items[0].factor, made}, constant_term(form.constant)};
        ground_require(abox->ground, (constraint){{0}, {parts, 2, 2}, .strict = form.strict});
    }
    return (summand){number_of(1), made};
}

summand feature_of(abox *abox, individual_id id, literal feature) {
    number value;
    if (!stored_feature(abox, id, feature))
        give_feature(abox, id,
                     (feature_value){feature, constant_feature(abox, id, feature, &value)
                                                  ? constant_term(value)
                                                  : unknown_feature(abox, id, feature)});
    return *stored_feature(abox, id, feature);
}

number present_feature(abox *abox, individual_id id, literal feature) {
    summand value = feature_of(abox, id, feature);
    return ground_value(abox->ground, (summands){&value, 1, 1}, abox->scratch);
}
