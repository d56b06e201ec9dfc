/* Keys and rules speak of named individuals only, so an attempt takes their instances, if those are few. */
#include "runtime/prover/attempt.h"

enum { MOST_INSTANCES = 4000 };

typedef VEC(id_span) domains;

static uint32_t count_choices(domains all) {
    uint64_t count = 1;
    vec_each (domain, all)
        count = count > MOST_INSTANCES ? count : count * domain->count;
    return count > MOST_INSTANCES ? 0 : (uint32_t)count;
}

/* The choice with this number, which has one member of each domain. */
static ids choice_at(arena *arena, domains all, uint32_t index) {
    ids choice = {0};
    vec_each (domain, all) {
        vec_push(arena, &choice, domain->items[index % domain->count]);
        index /= domain->count;
    }
    return choice;
}

static void instantiate_key(attempt *work, line_id line, id_span named, id_span literals) {
    exprs *table = work->table;
    id_span sides = expr_arguments(table, line_of(work->book, line)->statement);
    domains all = {0};
    for (uint32_t i = 1; i < sides.count; i++)
        vec_push(work->arena, &all, expr_is_data_role(table, sides.items[i]) ? literals : named);
    for (uint32_t index = 0; named.count > 1 && index < count_choices(all); index++) {
        ids values = choice_at(work->arena, all, index), parts = {0};
        ids_append(work->arena, &parts, SPAN_OF(expr_make(table, EXPR_ONE_OF, named), sides.items[0]));
        for (uint32_t i = 1; i < sides.count; i++)
            vec_push(work->arena, &parts, EXPR(table, EXPR_VALUE, sides.items[i], values.items[i - 1]));
        expr_id bound = EXPR(table, EXPR_MAX, TOP_ROLE, expr_make(table, EXPR_AND, SPAN(parts)),
                             expr_of_number(table, number_of(1)));
        add_premise(work,
                    note_given(work->book, BY_KEY, EXPR(table, AXIOM_TYPE, named.items[0], bound), line),
                    PREMISE_ASSERTION);
    }
    vec_each (other, named)
        make_neighbours(work, named.items[0], *other);
}

static expr_id substituted(attempt *work, expr_id pattern, ids variables, ids values) {
    expr_kind kind = expr_kind_of(work->table, pattern);
    for (uint32_t i = 0; i < variables.count; i++)
        if (variables.items[i] == pattern)
            return values.items[i];
    if (kind != EXPR_LIST && kind < AXIOM_SUBCLASS)
        return pattern;
    ids parts = {0};
    vec_each (part, expr_arguments(work->table, pattern))
        vec_push(work->arena, &parts, substituted(work, *part, variables, values));
    return expr_make(work->table, kind, SPAN(parts));
}

static void instantiate_rule(attempt *work, line_id line, id_span named, id_span literals) {
    exprs *table = work->table;
    expr_id rule = line_of(work->book, line)->statement;
    ids atoms = assertions_in(table, rule, work->arena), variables = {0};
    map seen = {0};
    domains all = {0};
    vec_each (next, atoms) {
        id_span sides = expr_arguments(table, *next);
        if (expr_kind_of(table, *next) < AXIOM_SUBCLASS)
            return;
        for (uint32_t i = 0; i < sides.count; i++) {
            if (expr_kind_of(table, sides.items[i]) != EXPR_VARIABLE || map_get(&seen, sides.items[i]))
                continue;
            map_put(work->arena, &seen, sides.items[i], 1);
            vec_push(work->arena, &variables, sides.items[i]);
            vec_push(work->arena, &all,
                     i == 2 && expr_is_data_role(table, sides.items[0]) ? literals : named);
        }
    }
    for (uint32_t index = 0; index < count_choices(all); index++) {
        expr_id ground = substituted(work, rule, variables, choice_at(work->arena, all, index));
        add_premise(work, note_given(work->book, BY_INSTANCE, ground, line), PREMISE_ASSERTION);
    }
}

void add_instances(attempt *work, line_id key_or_rule, id_span literals) {
    ids named = {0};
    vec_each (site, work->sites)
        if (!expr_is_anonymous(work->table, *site))
            vec_push(work->arena, &named, *site);
    bool is_key = expr_kind_of(work->table, line_of(work->book, key_or_rule)->statement) == AXIOM_KEY;
    (is_key ? instantiate_key : instantiate_rule)(work, key_or_rule, SPAN(named), literals);
}
