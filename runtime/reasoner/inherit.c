/* Carrying lemmas over to a theory with other axioms. A lemma that speaks only of the user's classes and
 * roles is true in every model of the old axioms, and so of the new ones unless a removal reaches its names.
 */
#include "runtime/reasoner/engine.h"

enum { UNSEEN, NOT_PORTABLE };

typedef struct {
    const theory *from;
    theory *to;
    const map *except;
    arena *arena;
    literal *copies; /* by term */
} transfer;

static literal copy(transfer *job, literal old);

static literal copy_and(transfer *job, literal old) {
    ids operands = {0};
    vec_each (operand, operands_of(&job->from->terms, old)) {
        vec_push(job->arena, &operands, copy(job, *operand));
        if (vec_last(&operands) == NOT_PORTABLE)
            return NOT_PORTABLE;
    }
    return term_and(&job->to->terms, SPAN(operands));
}

static literal copy_linear(transfer *job, literal old) {
    inequality form = inequality_of(&job->from->linears, old);
    inequality made = {.bound = number_copy(job->to->arena, form.bound), .strict = form.strict};
    vec_each (part, form.sum) {
        vec_push(job->arena, &made.sum,
                 (summand){number_copy(job->to->arena, part->factor), copy(job, part->quantity)});
        if (vec_last(&made.sum).quantity == NOT_PORTABLE)
            return NOT_PORTABLE;
    }
    return linear_make(&job->to->linears, made);
}

static literal copy_term(transfer *job, literal old) {
    term found = term_of(&job->from->terms, old);
    switch (found.kind) {
    case TERM_TRUE:
        return LITERAL_TRUE;
    case TERM_CLASS:
    case TERM_DEFINED:
        return map_get(job->except, found.first) ? NOT_PORTABLE : theory_concept(job->to, found.first);
    case TERM_EDGE: {
        const role_info *role = role_of(&job->from->roles, found.first);
        if (!role->name || role->data || map_get(job->except, role->name))
            return NOT_PORTABLE;
        role_id same = roles_named(&job->to->roles, role->name, false) | (found.first & 1U);
        return role_of(&job->to->roles, same)->composite ? NOT_PORTABLE : term_edge(&job->to->terms, same);
    }
    case TERM_AND:
        return found.relational ? NOT_PORTABLE : copy_and(job, old);
    case TERM_LINEAR:
        return copy_linear(job, old);
    case TERM_SOME:
    case TERM_COUNT: {
        literal edge = copy(job, found.first);
        literal filler = copy(job, found.second);
        if (edge == NOT_PORTABLE || filler == NOT_PORTABLE)
            return NOT_PORTABLE;
        return found.kind == TERM_SOME ? term_some(&job->to->terms, edge, filler)
                                       : term_make(&job->to->terms, TERM_COUNT, edge, filler);
    }
    default:
        return NOT_PORTABLE;
    }
}

static literal copy(transfer *job, literal old) {
    literal *known = &job->copies[old / 2];
    if (*known == UNSEEN)
        *known = copy_term(job, positive(old));
    return *known == NOT_PORTABLE ? NOT_PORTABLE : with_sign(*known, !is_negative(old));
}

static void copy_lemma(transfer *job, store *heir, id_span listed) {
    ids literals = {0};
    for (uint32_t i = 1; i < listed.count; i++) {
        literal next = listed.items[i] == LITERAL_OBJECT ? LITERAL_OBJECT : copy(job, listed.items[i]);
        if (next == NOT_PORTABLE || term_of(&job->to->terms, next).relational)
            return;
        vec_push(job->arena, &literals, next);
    }
    uint32_t triggers = listed.items[0];
    store_learn(heir, (lemma){BY_INHERITANCE,
                              {literals.items, triggers},
                              .heads = {literals.items + triggers, literals.count - triggers}});
}

void engine_inherit(engine *fresh, const engine *older, const map *except) {
    arena *arena = arena_child(fresh->arena);
    transfer job = {older->theory, fresh->theory, except, arena,
                    NEW_ARRAY(arena, literal, literal_limit(&older->theory->terms) / 2)};
    vec_each (listed, older->store->lemmas)
        copy_lemma(&job, fresh->store, *listed);
    arena_free(arena);
}
