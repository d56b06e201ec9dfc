#include "compiler/normal/words.h"

#include "compiler/normal/threshold.h"

#include <string.h>

/* Below this much nesting a description says `...`. */
enum { WORDS_DEPTH = 6 };

static exprs *table_of(const vocabulary *work) {
    return &work->theory->kb->exprs;
}

static expr_id phrase(vocabulary *work, const char *words) {
    return expr_leaf(table_of(work), EXPR_TEXT, words, strlen(words));
}

static expr_id role_expr(vocabulary *work, role_id role) {
    expr_id name = role_of(&work->theory->roles, role)->name;
    name = name ? name : phrase(work, "(the role to the hub that stands in for the top role)");
    return role & 1U ? EXPR(table_of(work), EXPR_INVERSE, name) : name;
}

static expr_id literal_expr(vocabulary *work, literal subject, uint32_t depth);

static expr_id list_expr(vocabulary *work, id_span operands, bool sign, uint32_t depth) {
    enum { SHOWN = 12 };
    expr_id parts[SHOWN + 1];
    uint32_t count = 0;
    for (; count < operands.count && count <= SHOWN; count++)
        parts[count] = count < SHOWN ? literal_expr(work, with_sign(operands.items[count], sign),
                                                    depth + (operands.count > 4))
                                     : phrase(work, "...");
    return count == 1 ? parts[0]
           : count    ? expr_make(table_of(work), sign ? EXPR_AND : EXPR_OR, (id_span){parts, count})
                      : THING;
}

static expr_id pattern_expr(vocabulary *work, const pattern *measured, uint32_t depth) {
    ids parts = {0};
    if (depth > WORDS_DEPTH)
        return phrase(work, "...");
    vec_each (part, measured->conjuncts)
        vec_push(work->arena, &parts,
                 part->filler ? EXPR(table_of(work), EXPR_SOME, part->entity,
                                     pattern_expr(work, part->filler, depth + 2))
                              : part->entity);
    return parts.count == 1 ? parts.items[0]
           : parts.count    ? expr_make(table_of(work), EXPR_AND, SPAN(parts))
                            : THING;
}

static expr_id linear_expr(vocabulary *work, literal subject, uint32_t depth) {
    bool sign = !is_negative(subject);
    cardinality bound;
    if (as_cardinality(&work->theory->linears, subject, &bound)) {
        expr_id edge = literal_expr(work, bound.edge, depth);
        if (number_is(bound.least, 1))
            return EXPR(table_of(work), sign ? EXPR_SOME : EXPR_ONLY, edge,
                        literal_expr(work, with_sign(bound.filler, sign), depth));
        return EXPR(
            table_of(work), sign ? EXPR_MIN : EXPR_MAX, edge, literal_expr(work, bound.filler, depth),
            expr_of_number(table_of(work), number_subtract(work->arena, bound.least, number_of(!sign))));
    }
    inequality form = inequality_of(&work->theory->linears, subject);
    ids sides[2] = {0}; /* so that no factor is negative */
    vec_each (part, form.sum) {
        number factor = number_abs(work->arena, part->factor);
        expr_id quantity = literal_expr(work, part->quantity, depth);
        vec_push(work->arena, &sides[number_sign(part->factor) < 0],
                 number_is(factor, 1)
                     ? quantity
                     : EXPR(table_of(work), EXPR_TIMES, expr_of_number(table_of(work), factor), quantity));
    }
    if (!sides[1].count || !number_is(form.bound, 0))
        vec_push(work->arena, &sides[1], expr_of_number(table_of(work), form.bound));
    expr_kind relation = form.strict ? (sign ? EXPR_GREATER : EXPR_AT_MOST)
                         : sign      ? EXPR_AT_LEAST
                                     : EXPR_LESS;
    expr_id left = expr_make(table_of(work), EXPR_PLUS, SPAN(sides[0]));
    return EXPR(table_of(work), relation, left, expr_make(table_of(work), EXPR_PLUS, SPAN(sides[1])));
}

static expr_id term_expr(vocabulary *work, literal subject, uint32_t depth) {
    term found = term_of(&work->theory->terms, subject);
    switch (found.kind) {
    case TERM_TRUE:
        return THING;
    case TERM_MARK:
        return phrase(work, arena_format(work->arena, "(helper class %u)", subject / 2));
    case TERM_NOMINAL:
        return EXPR(table_of(work), EXPR_ONE_OF, found.first);
    case TERM_LOOP:
        return EXPR(table_of(work), EXPR_SELF, role_expr(work, found.first));
    case TERM_EDGE:
        return role_expr(work, found.first);
    case TERM_COUNT:
        return EXPR(table_of(work), EXPR_COUNT, literal_expr(work, found.first, depth),
                    literal_expr(work, found.second, depth));
    case TERM_SUM:
    case TERM_MINIMUM:
    case TERM_MAXIMUM: {
        term count = term_of(&work->theory->terms, found.first);
        return EXPR(table_of(work), EXPR_SUM + (found.kind - TERM_SUM),
                    literal_expr(work, count.first, depth), literal_expr(work, count.second, depth),
                    literal_expr(work, found.second, depth));
    }
    default:
        return found.first;
    }
}

static expr_id literal_expr(vocabulary *work, literal subject, uint32_t depth) {
    const theory *theory = work->theory;
    term_kind kind = kind_of(&theory->terms, subject);
    bool sign = !is_negative(subject);
    if (kind >= TERM_AND && kind <= TERM_DEGREE && depth++ > WORDS_DEPTH)
        return phrase(work, "...");
    if (kind == TERM_AND)
        return list_expr(work, operands_of(&theory->terms, subject), sign, depth);
    if (kind == TERM_SOME || kind == TERM_LINEAR)
        return linear_expr(work, subject, depth);
    if (kind == TERM_DEGREE)
        return EXPR(
            table_of(work), sign ? EXPR_AT_LEAST : EXPR_LESS,
            EXPR(table_of(work), EXPR_DEGREE, pattern_expr(work, threshold_pattern(theory, subject), depth)),
            expr_of_number(table_of(work), threshold_bound(theory, subject)));
    if (subject == LITERAL_FALSE)
        return NOTHING;
    expr_id whole = term_expr(work, positive(subject), depth);
    return sign ? whole : EXPR(table_of(work), EXPR_NOT, whole);
}

const char *literal_words(vocabulary *words, literal subject) {
    vec_extend(words->arena, &words->known, subject + 1);
    if (!words->known.items[subject])
        words->known.items[subject] =
            describe(words->arena, words->theory->kb, literal_expr(words, subject, 0));
    return words->known.items[subject];
}

void name_level(vocabulary *words, literal mark, const conjunct *some) {
    const kb *kb = words->theory->kb;
    expr_id degree = EXPR(table_of(words), EXPR_DEGREE, pattern_expr(words, some->filler, 2));
    vec_extend(words->arena, &words->known, mark + 1);
    words->known.items[mark] =
        arena_format(words->arena, "the best %s among the fillers of %s, in steps of %s; -1 with none",
                     describe(words->arena, kb, degree), describe(words->arena, kb, some->entity),
                     number_string(words->arena, some->filler->step));
}

const char *literal_stem(vocabulary *words, literal subject) {
    term found = term_of(&words->theory->terms, subject);
    if (found.kind == TERM_CLASS || found.kind == TERM_DEFINED || found.kind == TERM_FEATURE)
        return kb_short_name(words->theory->kb, found.first);
    return arena_format(words->arena, "c%u", subject / 2);
}

const char *list_words(vocabulary *words, id_span literals) {
    text out = {.arena = words->arena};
    vec_each (next, literals) {
        bool brackets = literals.count > 1 && is_positive(&words->theory->terms, negated(*next), TERM_AND);
        if (out.length > DESCRIPTION_LENGTH) {
            text_add(&out, " and ...");
            break;
        }
        text_format(&out, brackets ? "%s(%s)" : "%s%s", out.length ? " and " : "",
                    literal_words(words, *next));
    }
    return out.length ? text_string(&out) : "Thing";
}

const char *role_words(vocabulary *words, id_span roles) {
    ids edges = {0};
    vec_each (role, roles)
        vec_push(words->arena, &edges, term_edge(&words->theory->terms, *role));
    const char *all = list_words(words, SPAN(edges));
    vec_release(words->arena, &edges);
    return all;
}
