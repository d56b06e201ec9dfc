/* An element's variables, and the facts that speak of it alone. */
#include "compiler/script/builder.h"

element *element_new(builder *job, const shape *form, const char *title) {
    element *made = NEW(job->arena, element);
    vec_push(job->arena, &job->elements, made);
    *made = (element){arena_format(job->arena, "e%u", job->elements.count), title, .shape = form};
    spend(job, 64 + form->possible.count);
    return made;
}

formula variable_of(builder *job, const element *owner, formula_sort sort, const char *stem,
                    const char *meaning) {
    spend(job, 16);
    return formula_variable(job->out, sort,
                            arena_format(job->arena, "%s.%s\n%s", owner->name, stem, meaning));
}

/* Whether its literals need no choice and no filler. */
static bool is_plain(const builder *job, const shape *form) {
    vec_each (next, form->possible) {
        term_kind kind = kind_of(job->terms, *next);
        if (kind != TERM_CLASS && kind != TERM_MARK && kind != TERM_DEFINED &&
            !is_positive(job->terms, *next, TERM_AND))
            return false;
    }
    return !form->rules.count && form->possible.count == form->certain.count;
}

element *shared_element(builder *job, const shape *form, id_span roles, id_span claims, id_span known) {
    ids key = {0};
    ids_append(job->arena, &key, SPAN_OF(form->id, roles.count));
    ids_append(job->arena, &key, roles);
    ids_append(job->arena, &key, claims);
    uint32_t id = pool_add(job->arena, &job->element_keys, SPAN(key));
    vec_release(job->arena, &key);
    if (id <= job->shared.count)
        return job->shared.items[id - 1];
    const char *title = arena_format(job->arena, "any element in %s", list_words(&job->words, known));
    if (roles.count)
        title = arena_format(job->arena, "%s, whose parent is its %s and is in %s", title,
                             role_words(&job->words, roles), list_words(&job->words, claims));
    element *made = element_new(job, form, title);
    made->exists = is_plain(job, form) ? ALWAYS : variable_of(job, made, SORT_BOOL, "exists", title);
    vec_push(job->arena, &job->shared, made);
    if (roles.count) {
        neighbour parent = {family_of(job, roles.items[0]), .claims = ids_copy(job->arena, claims)};
        vec_each (role, roles)
            map_put(job->arena, &parent.roles, *role, ALWAYS);
        vec_push(job->arena, &made->neighbours, parent);
    }
    return made;
}

static formula truth_variable(builder *job, element *subject, literal atom) {
    if (!map_get(&subject->truths, atom))
        map_put(job->arena, &subject->truths, atom,
                variable_of(job, subject, SORT_BOOL, literal_stem(&job->words, atom),
                            literal_words(&job->words, atom)));
    return map_get(&subject->truths, atom);
}

static bool is_certain(const element *subject, literal wanted) {
    return wanted == LITERAL_TRUE || set_has(SPAN(subject->shape->certain), wanted);
}

static formula combine(builder *job, element *subject, id_span operands, bool conjunction, bool sign) {
    vec_each (operand, operands)
        if (is_certain(subject, with_sign(*operand, sign != conjunction)))
            return conjunction ? NEVER : ALWAYS;
    ids parts = {0};
    vec_each (operand, operands)
        vec_push(job->arena, &parts, element_has(job, subject, with_sign(*operand, sign)));
    formula whole = (conjunction ? formula_and : formula_or)(job->out, SPAN(parts));
    vec_release(job->arena, &parts);
    return whole;
}

static formula with_truth(builder *job, formula subject, literal signed_as) {
    return is_negative(signed_as) ? formula_not(job->out, subject) : subject;
}

formula element_has(builder *job, element *subject, literal wanted) {
    id_span possible = SPAN(subject->shape->possible);
    spend(job, 1);
    if (subject->shape->clash || is_certain(subject, negated(wanted)))
        return NEVER;
    if (is_certain(subject, wanted))
        return ALWAYS;
    if (kind_of(job->terms, wanted) == TERM_NOMINAL)
        return with_truth(job, is_nominal(job, subject, positive(wanted)), wanted);
    if (is_atom(job->terms, wanted) && !set_has(possible, positive(wanted)))
        return with_truth(job, NEVER, wanted);
    if (!set_has(possible, wanted) && !is_atom(job->terms, wanted))
        fail(arena_context(job->arena), STATUS_BUG, NOWHERE, "the script has no variable for %s",
             literal_words(&job->words, wanted));
    if (kind_of(job->terms, wanted) != TERM_AND)
        return with_truth(job, truth_variable(job, subject, positive(wanted)), wanted);
    if (!map_get(&subject->truths, wanted)) {
        bool sign = !is_negative(wanted);
        formula whole = combine(job, subject, operands_of(job->terms, wanted), sign, sign);
        map_put(job->arena, &subject->truths, wanted, whole);
    }
    return map_get(&subject->truths, wanted);
}

formula value_variable(builder *job, const element *owner, literal feature, const char *stem,
                       const char *meaning) {
    formula value = variable_of(job, owner, quantity_is_integer(job->terms, feature) ? SORT_INT : SORT_REAL,
                                stem, meaning);
    if (set_has(job->plan.decimals, term_of(job->terms, feature).first))
        vec_push(job->arena, &job->decimal_variables, value);
    return value;
}

formula feature_value(builder *job, element *subject, literal feature) {
    if (!map_get(&subject->quantities, feature))
        map_put(job->arena, &subject->quantities, feature,
                value_variable(job, subject, feature, literal_stem(&job->words, feature),
                               literal_words(&job->words, feature)));
    return map_get(&subject->quantities, feature);
}

void state_meaning(builder *job, element *subject, literal condition, formula fact) {
    formula applies = element_has(job, subject, condition);
    if (applies != NEVER && fact != ALWAYS)
        state_fact(job, literal_words(&job->words, condition),
                   formula_and(job->out, SPAN_OF(subject->exists, applies)), fact);
}

/* What a literal asks of the element itself, once the counts of its fillers have formulas. */
static void encode_literal(builder *job, element *subject, literal next) {
    formulas *out = job->out;
    term_kind kind = kind_of(job->terms, next);
    if (kind == TERM_AND && is_negative(next) && is_certain(subject, next))
        state_meaning(job, subject, next, combine(job, subject, operands_of(job->terms, next), false, false));
    if (kind == TERM_NOMINAL && is_certain(subject, next))
        state_meaning(job, subject, next, with_truth(job, is_nominal(job, subject, positive(next)), next));
    if (kind == TERM_LINEAR) {
        vec_each (part, inequality_of(&job->theory->linears, next).sum)
            if (kind_of(job->terms, part->quantity) == TERM_FEATURE)
                feature_value(job, subject, part->quantity);
        state_meaning(job, subject, next,
                      linear_formula(&job->theory->linears, next, out, &subject->quantities));
    }
    encode_degree(job, subject, next);
    vec_each (head, rules_implied(&job->theory->rules, next))
        if (!term_of(job->terms, *head).relational)
            state_fact(job, NULL, formula_and(out, SPAN_OF(subject->exists, element_has(job, subject, next))),
                       element_has(job, subject, *head));
}

void encode_element(builder *job, element *subject) {
    script_lines *lines = &job->script->lines;
    vec_push(job->arena, lines,
             (script_line){.comment = arena_format(job->arena, "%s is %s", subject->name, subject->title)});
    uint32_t heading = lines->count;
    if (subject->shape->clash) {
        state_fact(job, "what is known of it is contradictory", subject->exists, NEVER);
        return;
    }
    add_own_neighbours(job, subject);
    vec_each (restrictions, subject->shape->groups)
        encode_group(job, subject, *restrictions);
    vec_each (next, subject->shape->possible)
        encode_literal(job, subject, *next);
    vec_each (id, subject->shape->rules) {
        rule next = rules_get(&job->theory->rules, *id);
        formula fires = combine(job, subject, next.triggers, true, true);
        state_fact(job, NULL, formula_and(job->out, SPAN_OF(subject->exists, fires)),
                   combine(job, subject, next.heads, false, true));
    }
    lines->count -= lines->count == heading;
}
