/* simi_d, as in Definition 7.34 of Fernández Gil's thesis, with the maximum as its t-conorm. */
#include "runtime/tasks/similarity.h"

#include "compiler/degree/pattern.h"

typedef struct {
    arena *arena;
    const measure *measure;
    exprs *table;
    map known; /* pair of patterns -> NUMBER */
} comparer;

static number primitive_similarity(const measure *measure, expr_id first, expr_id second) {
    if (first == second)
        return number_of(1);
    vec_each (pair, measure->similar)
        if ((pair->first == first && pair->second == second) ||
            (pair->first == second && pair->second == first))
            return pair->similarity;
    return number_of(0);
}

static number share_found(comparer *job, const pattern *wanted, const pattern *offered);

static number best_match(comparer *job, const pattern *whole, const conjunct *wanted,
                         const pattern *offered) {
    number best = number_of(0);
    vec_each (part, offered->conjuncts) {
        tick(arena_context(job->arena));
        number match = primitive_similarity(job->measure, wanted->entity, part->entity);
        if (!wanted->filler != !part->filler || number_compare(match, best) <= 0)
            continue;
        if (wanted->filler) {
            number below = share_found(job, wanted->filler, part->filler);
            match = number_multiply(job->arena, match, earned_by_filler(job->arena, whole, below));
        }
        if (number_compare(match, best) > 0)
            best = match;
    }
    return best;
}

/* How much of one pattern the other has. */
static number share_found(comparer *job, const pattern *wanted, const pattern *offered) {
    uint64_t key = pair_key(wanted->id, offered->id);
    expr_id known = map_get(&job->known, key);
    if (known)
        return expr_number(job->table, known);
    number total = wanted->base;
    vec_each (part, wanted->conjuncts)
        total = number_add(job->arena, total,
                           number_multiply(job->arena, part->weight, best_match(job, wanted, part, offered)));
    map_put(job->arena, &job->known, key, expr_of_number(job->table, total));
    return total;
}

static number connect_values(arena *arena, connector how, number forwards, number backwards) {
    if (how == CONNECTOR_PRODUCT)
        return number_multiply(arena, forwards, backwards);
    if (how == CONNECTOR_AVERAGE)
        return number_divide(arena, number_add(arena, forwards, backwards), number_of(2));
    return number_compare(forwards, backwards) < 0 ? forwards : backwards;
}

number concept_similarity(kb *kb, axiom_span axioms, similarity_question question, arena *arena) {
    comparer job = {
        .arena = arena_child(arena), .measure = kb_measure(kb, question.measure), .table = &kb->exprs};
    patterns *all = patterns_new(job.arena, kb, axioms);
    const pattern *one = directed_pattern(all, question.first, question.measure, question.where);
    const pattern *other = directed_pattern(all, question.second, question.measure, question.where);
    number result = share_found(&job, one, other);
    if (!question.directed)
        result = connect_values(job.arena, job.measure->connector, result, share_found(&job, other, one));
    result = number_copy(arena, result);
    arena_free(job.arena);
    return result;
}
