#include "compiler/normal/absorb.h"

/* Below this many nested terms and definitions a literal simply has no sign. */
enum { SIGN_DEPTH = 500 };

enum { KEY_SIGN, KEY_EXACT };
enum { EXACT = 1, INEXACT };

/* The role and filler of a lower bound on a single role. */
static bool as_existential(const theory *theory, literal subject, role_id *role, literal *filler) {
    cardinality bound;
    if (is_negative(subject) || !as_cardinality(&theory->linears, subject, &bound) ||
        kind_of(&theory->terms, bound.edge) != TERM_EDGE)
        return false;
    *role = term_of(&theory->terms, bound.edge).first;
    *filler = bound.filler;
    return true;
}

static bool sees_filler(const theory *theory, role_id role) {
    return theory->options.absorb_existentials && !role_of(&theory->roles, role)->data;
}

static bool is_exact(theory *theory, literal subject, uint32_t depth) {
    terms *terms = &theory->terms;
    if (is_atom(terms, subject) || kind_of(terms, subject) == TERM_TRUE)
        return !is_negative(subject) || subject == LITERAL_FALSE;
    uint32_t known = map_get(&theory->signs, pair_key(KEY_EXACT, subject));
    if (known)
        return known == EXACT;
    bool exact = depth < SIGN_DEPTH;
    role_id role;
    literal filler;
    if (kind_of(terms, subject) == TERM_AND) {
        vec_each (operand, operands_of(terms, subject))
            exact = exact && is_exact(theory, with_sign(*operand, !is_negative(subject)), depth + 1);
    } else {
        exact =
            exact && kind_of(terms, subject) == TERM_SOME &&
            as_existential(theory, subject, &role, &filler) &&
            (filler == LITERAL_TRUE || (sees_filler(theory, role) && is_exact(theory, filler, depth + 1)));
    }
    map_put(theory->arena, &theory->signs, pair_key(KEY_EXACT, subject), exact ? EXACT : INEXACT);
    return exact;
}

bool has_exact_sign(theory *theory, literal subject) {
    return is_exact(theory, subject, 0);
}

static literal sign_at(theory *theory, literal subject, uint32_t depth);

static literal sign_of_boolean(theory *theory, literal subject, uint32_t depth) {
    terms *terms = &theory->terms;
    bool conjunction = !is_negative(subject);
    ids signs = {0};
    vec_each (operand, operands_of(terms, subject)) {
        literal sign = sign_at(theory, with_sign(*operand, conjunction), depth + 1);
        if (sign != LITERAL_TRUE)
            vec_push(theory->arena, &signs, sign);
        else if (!conjunction)
            return LITERAL_TRUE;
    }
    if (signs.count <= 1)
        return signs.count ? signs.items[0] : LITERAL_TRUE;
    literal mark = term_mark(terms);
    if (conjunction)
        rules_add(&theory->rules, SPAN(signs), SPAN_OF(mark));
    else
        vec_each (sign, signs)
            rules_add(&theory->rules, SPAN_OF(*sign), SPAN_OF(mark));
    vec_release(theory->arena, &signs);
    return mark;
}

/* Any edge marks its source through the domain; a filler with a sign marks it through the inverse role. */
static literal sign_of_existential(theory *theory, role_id role, literal filler, uint32_t depth) {
    terms *terms = &theory->terms;
    literal filler_sign = sees_filler(theory, role) ? sign_at(theory, filler, depth + 1) : LITERAL_TRUE;
    uint64_t key = pair_key(KEY_EXACT + 1 + role, filler_sign);
    if (map_get(&theory->signs, key))
        return map_get(&theory->signs, key);
    literal mark = term_mark(terms);
    map_put(theory->arena, &theory->signs, key, mark);
    if (filler_sign == LITERAL_TRUE)
        roles_add_range(&theory->roles, inverse_role(role), mark);
    else
        rules_imply(&theory->rules, filler_sign, roles_only(&theory->roles, inverse_role(role), mark));
    return mark;
}

static literal sign_at(theory *theory, literal subject, uint32_t depth) {
    terms *terms = &theory->terms;
    if (is_atom(terms, subject) || kind_of(terms, subject) == TERM_TRUE)
        return is_negative(subject) ? LITERAL_TRUE : subject;
    literal sign = map_get(&theory->signs, pair_key(KEY_SIGN, subject));
    if (sign)
        return sign;
    ASSERT(!terms->shared.all.count);
    role_id role;
    literal filler;
    if (depth >= SIGN_DEPTH && !has_exact_sign(theory, subject))
        sign = LITERAL_TRUE;
    else if (kind_of(terms, subject) == TERM_AND)
        sign = sign_of_boolean(theory, subject, depth);
    else if (kind_of(terms, subject) == TERM_DEFINED)
        sign = sign_at(theory, with_sign(term_of(terms, subject).second, !is_negative(subject)), depth + 1);
    else
        sign = as_existential(theory, subject, &role, &filler)
                   ? sign_of_existential(theory, role, filler, depth)
                   : LITERAL_TRUE;
    map_put(theory->arena, &theory->signs, pair_key(KEY_SIGN, subject), sign);
    return sign;
}

/* The rules of a sign merely define it, so they come from no axiom. */
literal sign_of(theory *theory, literal subject) {
    uint32_t source = theory->rules.source;
    theory->rules.source = 0;
    literal sign = sign_at(theory, subject, 0);
    theory->rules.source = source;
    return sign;
}

typedef struct {
    ids triggers, heads;
} draft;

static void add_conditions(theory *theory, draft *rule, literal conjunction) {
    vec_each (condition, conjuncts_of(&theory->terms, &conjunction)) {
        vec_push(theory->arena, &rule->triggers, sign_of(theory, *condition));
        if (!has_exact_sign(theory, *condition))
            vec_push(theory->arena, &rule->heads, negated(*condition));
    }
}

static void absorb_clause(theory *theory, literal sub, literal super) {
    terms *terms = &theory->terms;
    term restriction = term_of(terms, super);
    if (sub == LITERAL_TRUE && is_negative(super) && restriction.kind == TERM_SOME &&
        kind_of(terms, restriction.first) == TERM_EDGE) {
        roles_add_range(&theory->roles, term_of(terms, restriction.first).first, negated(restriction.second));
        if (theory->rules.sources)
            set_add(theory->arena, &theory->ranges, theory->rules.source);
        return;
    }
    draft rule = {0};
    add_conditions(theory, &rule, sub);
    bool is_disjunction = is_negative(super) && restriction.kind == TERM_AND;
    if (sub == LITERAL_TRUE || rule.heads.count || is_disjunction)
        add_conditions(theory, &rule, negated(super));
    else
        vec_push(theory->arena, &rule.heads, super);
    rules_add(&theory->rules, SPAN(rule.triggers), SPAN(rule.heads));
    vec_release(theory->arena, &rule.triggers);
    vec_release(theory->arena, &rule.heads);
}

void absorb(theory *theory, literal sub, literal super) {
    terms *terms = &theory->terms;
    literal outside = negated(sub);
    id_span not_cases = conjuncts_of(terms, &outside);
    vec_each (not_case, not_cases) {
        literal condition = negated(*not_case);
        bool splits = not_cases.count == 1 && (condition == LITERAL_TRUE || is_atom(terms, condition));
        if (splits)
            vec_each (consequence, conjuncts_of(terms, &super))
                absorb_clause(theory, condition, *consequence);
        else if (super != LITERAL_TRUE)
            absorb_clause(theory, condition, super);
    }
}
