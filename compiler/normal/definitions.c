/* Which equivalences unfold lazily instead of being absorbed. */
#include "compiler/normal/absorb.h"

#define NOT_DEFINABLE UINT32_MAX

typedef enum { UNSEEN, OPEN, DONE } visit;

typedef struct {
    theory *theory;
    arena *arena;
    uint32_t *defining; /* by class: its axiom's index + 1, or NOT_DEFINABLE */
    uint8_t *visits;    /* by expr_id */
    bool *chosen;       /* by axiom */
    ids classes;        /* those that some axiom may define */
} chooser;

static void note_axiom(chooser *job, uint32_t index) {
    const exprs *table = &job->theory->kb->exprs;
    expr_id body = job->theory->axioms.items[index].body;
    expr_kind kind = expr_kind_of(table, body);
    id_span sides = expr_arguments(table, body);
    if (kind < AXIOM_SUBCLASS || kind > AXIOM_DISJOINT_UNION)
        return;
    if (kind == AXIOM_SUBCLASS)
        sides.count = 1;
    bool defines = kind == AXIOM_EQUIVALENT && sides.count == 2 &&
                   expr_kind_of(table, sides.items[0]) != expr_kind_of(table, sides.items[1]);
    vec_each (side, sides)
        if (expr_kind_of(table, *side) == EXPR_CLASS) {
            job->defining[*side] =
                defines && !job->defining[*side] && *side > NOTHING ? index + 1 : NOT_DEFINABLE;
            if (defines)
                vec_push(job->arena, &job->classes, *side);
        }
}

/* The concept that may define a class, or 0. */
static expr_id definition_of(const chooser *job, expr_id class) {
    if (!job->defining[class] || job->defining[class] == NOT_DEFINABLE)
        return 0;
    const exprs *table = &job->theory->kb->exprs;
    expr_id body = job->theory->axioms.items[job->defining[class] - 1].body;
    return expr_argument(table, body, expr_argument(table, body, 0) == class);
}

static void decide(chooser *job, expr_id class) {
    theory *theory = job->theory;
    expr_id concept = definition_of(job, class);
    if (!concept)
        return;
    uint32_t index = job->defining[class] - 1;
    theory->where = theory->axioms.items[index].where;
    literal meaning = theory_concept(theory, concept);
    vec_extend(theory->arena, &theory->translations, class + 1);
    if (theory->translations.items[class] || has_exact_sign(theory, meaning))
        return;
    theory->translations.items[class] = term_make(&theory->terms, TERM_DEFINED, class, meaning);
    vec_push(theory->arena, &theory->defined, theory->translations.items[class]);
    vec_push(theory->arena, &theory->definitions, concept);
    job->chosen[index] = true;
}

/* Depth first, so that a class is decided after those in its definition. A class on a cycle has been
 * translated as an atom by the time of its turn, and stays one. */
static void visit_from(chooser *job, expr_id start, ids *stack) {
    vec_push(job->arena, stack, start);
    while (stack->count) {
        expr_id next = vec_last(stack);
        if (job->visits[next] != UNSEEN) {
            stack->count--;
            if (job->visits[next] == OPEN)
                decide(job, next);
            job->visits[next] = DONE;
            continue;
        }
        job->visits[next] = OPEN;
        expr_id concept = definition_of(job, next);
        id_span below = concept ? (id_span){&concept, 1} : expr_arguments(&job->theory->kb->exprs, next);
        vec_each (part, below)
            if (job->visits[*part] == UNSEEN)
                vec_push(job->arena, stack, *part);
    }
}

bool *choose_definitions(theory *theory, arena *arena) {
    uint32_t count = theory->kb->exprs.all.count;
    chooser job = {theory, arena, NEW_ARRAY(arena, uint32_t, count), NEW_ARRAY(arena, uint8_t, count),
                   .chosen = NEW_ARRAY(arena, bool, theory->axioms.count)};
    for (uint32_t i = 0; i < theory->axioms.count; i++)
        note_axiom(&job, i);
    ids stack = {0};
    ids_sort(&job.classes);
    vec_each (class, job.classes)
        if (definition_of(&job, *class))
            visit_from(&job, *class, &stack);
    return job.chosen;
}
