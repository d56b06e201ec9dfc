/* Unit propagation, which finds what an element has for certain and which fillers cannot exist. */
#include "compiler/script/builder.h"

static bool is_relational(const terms *table, id_span literals) {
    vec_each (next, literals)
        if (term_of(table, *next).relational)
            return true;
    return false;
}

/* Conjunctions are written out in place, and edges have their own encoding, so their rules are not used. */
void unfold_literal(builder *job, literal subject) {
    if (kind_of(job->terms, subject) != TERM_AND)
        theory_unfold(job->theory, subject);
    while (job->watched < rules_count(&job->theory->rules)) {
        rule next = rules_get(&job->theory->rules, ++job->watched);
        if (!is_relational(job->terms, next.triggers) && !is_relational(job->terms, next.heads))
            vec_each (trigger, next.triggers)
                multimap_add(job->arena, &job->watches, *trigger, job->watched);
    }
}

bool is_assumed(const builder *job, literal subject) {
    return subject == LITERAL_TRUE || (subject < job->assumed.count && job->assumed.items[subject]);
}

static bool is_refuted(const builder *job, literal subject) {
    vec_each (conjunct, conjuncts_of(job->terms, &subject))
        if (is_assumed(job, negated(*conjunct)))
            return true;
    return is_assumed(job, negated(subject));
}

static bool add(builder *job, literal subject) {
    spend(job, 1);
    if (is_assumed(job, subject) || term_of(job->terms, subject).relational)
        return true;
    if (is_assumed(job, negated(subject)))
        return false;
    vec_extend(job->arena, &job->assumed, subject + 1);
    job->assumed.items[subject] = true;
    vec_push(job->arena, &job->trail, subject);
    return true;
}

/* Adds the last case that is left, if there is only one. */
static bool add_one_of(builder *job, id_span cases, bool sign) {
    literal left = LITERAL_FALSE;
    spend(job, cases.count);
    vec_each (next, cases) {
        if (is_refuted(job, with_sign(*next, sign)))
            continue;
        if (left != LITERAL_FALSE)
            return true;
        left = with_sign(*next, sign);
    }
    return add(job, left);
}

static bool fires(builder *job, rule next) {
    if (next.heads.count && is_assumed(job, next.heads.items[0]))
        return false;
    for (uint32_t i = next.triggers.count; i-- > 0;) {
        spend(job, 1);
        if (!is_assumed(job, next.triggers.items[i]))
            return false;
    }
    return true;
}

static bool add_consequences(builder *job, literal subject) {
    unfold_literal(job, subject);
    bool consistent = true;
    if (is_positive(job->terms, subject, TERM_AND))
        vec_each (operand, operands_of(job->terms, subject))
            consistent = consistent && add(job, *operand);
    vec_each (head, rules_implied(&job->theory->rules, subject))
        consistent = consistent && add(job, *head);
    vec_each (id, multimap_get(&job->watches, subject)) {
        rule next = rules_get(&job->theory->rules, *id);
        if (consistent && fires(job, next))
            consistent = add_one_of(job, next.heads, true);
    }
    return consistent;
}

bool take_as_certain(builder *job, literal subject) {
    uint32_t done = job->trail.count;
    if (!add(job, subject))
        return false;
    while (done < job->trail.count) {
        while (done < job->trail.count)
            if (!add_consequences(job, job->trail.items[done++]))
                return false;
        spend(job, done / 8);
        for (uint32_t i = 0; i < done; i++) {
            literal next = job->trail.items[i];
            if (is_positive(job->terms, negated(next), TERM_AND) &&
                !add_one_of(job, operands_of(job->terms, next), false))
                return false;
        }
    }
    return true;
}

void retract_to(builder *job, uint32_t trail_length) {
    while (job->trail.count > trail_length)
        job->assumed.items[vec_pop(&job->trail)] = false;
}
