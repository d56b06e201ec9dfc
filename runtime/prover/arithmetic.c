/* The step's scene is made with a Boolean variable in place of each comparison. Each model of that has
 * inequalities that cannot hold together, and Farkas's lemma says how to add them up. */
#include "runtime/prover/arithmetic.h"

#include "runtime/checker/proof/steps.h"
#include "runtime/prover/notebook.h"

enum { MOST_CLASHES = 40, MOST_SHOWN = 8 };

struct adder {
    notebook book;
};

typedef struct {
    plain_sum sum; /* is not negative, or if `strict` positive */
    bool strict;
    formula because; /* 0 if it always holds */
} inequality;

typedef struct {
    notebook *book;
    arena *arena;
    scene *scene;
    ids atoms;
    VEC(inequality) holding;
} job;

adder *adder_new(arena *arena, kb *kb) {
    adder *made = NEW(arena, adder);
    made->book =
        (notebook){.arena = arena, .meanings = meanings_new(arena, kb), .formulas = formulas_new(arena)};
    made->book.backend = backend_new(arena, made->book.formulas, (backend_options){0});
    return made;
}

static void find_atoms(job *job, expr_id concept) {
    const exprs *table = job->book->meanings->table;
    expr_kind kind = expr_kind_of(table, concept);
    if (kind == EXPR_NOT || kind == EXPR_AND) {
        vec_each (operand, expr_arguments(table, concept))
            find_atoms(job, *operand);
    } else if ((kind == EXPR_SOME || kind == EXPR_AT_LEAST) && set_add(job->arena, &job->atoms, concept)) {
        map_put(job->arena, &job->scene->values, pair_key(concept, 1),
                formula_variable(job->book->formulas, SORT_BOOL, NULL));
    }
}

/* A comparison of counts has whole factors, so that its opposite can be said with `>=`. */
static void add_inequality(job *job, expr_id atom, formula variable, bool holds) {
    meanings *in = job->book->meanings;
    plain_sum sum = {.constant = number_of(-1)};
    if (expr_kind_of(in->table, atom) == EXPR_SOME)
        vec_push(job->arena, &sum.terms,
                 (weighted){number_of(1), expr_make(in->table, EXPR_COUNT, expr_arguments(in->table, atom))});
    else
        sum = plain_difference(in, atom, job->arena);
    number unit = number_of(0);
    bool whole = true;
    vec_each (next, sum.terms) {
        unit = number_gcd(job->arena, unit, next->factor);
        bool is_count = expr_kind_of(in->table, next->term) == EXPR_COUNT;
        whole &= is_count;
        inequality natural = {0};
        vec_push(job->arena, &natural.sum.terms, (weighted){number_of(1), next->term});
        if (is_count)
            vec_push(job->arena, &job->holding, natural);
        if (expr_kind_of(in->table, next->term) == EXPR_DATA_ROLE && !holds)
            return;
    }
    if (!number_sign(unit))
        return;
    unit = holds ? unit : number_negate(job->arena, unit);
    vec_each (next, sum.terms)
        next->factor = number_divide(job->arena, next->factor, unit);
    sum.constant = number_divide(job->arena, sum.constant, unit);
    if (whole)
        sum.constant =
            holds ? number_floor(job->arena, sum.constant)
                  : number_subtract(job->arena, number_ceiling(job->arena, sum.constant), number_of(1));
    vec_push(
        job->arena, &job->holding,
        (inequality){sum, !holds && !whole, holds ? variable : formula_not(job->book->formulas, variable)});
}

static ids state_farkas(job *job, solver *solver) {
    formulas *out = job->book->formulas;
    formula zero = formula_integer(out, 0);
    ids weights = {0}, constants = {0}, margin = {0};
    map column_of = {0};
    VEC(ids) columns = {0};
    vec_each (next, job->holding) {
        formula weight = formula_variable(out, SORT_REAL, NULL);
        solver_assert(solver, formula_at_most(out, zero, weight));
        vec_push(job->arena, &weights, weight);
        vec_push(job->arena, &constants, formula_scale(out, next->sum.constant, weight));
        vec_push(job->arena, &margin,
                 formula_scale(out, number_subtract(job->arena, next->sum.constant, number_of(next->strict)),
                               weight));
        vec_each (part, next->sum.terms) {
            if (!map_get(&column_of, part->term))
                map_put(job->arena, &column_of, part->term, columns.count + 1);
            vec_extend(job->arena, &columns, map_get(&column_of, part->term));
            vec_push(job->arena, &columns.items[map_get(&column_of, part->term) - 1],
                     formula_scale(out, part->factor, weight));
        }
    }
    vec_each (column, columns)
        solver_assert(solver, formula_equal(out, formula_sum(out, SPAN(*column)), zero));
    solver_assert(solver, formula_at_most(out, formula_sum(out, SPAN(constants)), zero));
    solver_assert(solver, formula_equal(out, formula_sum(out, SPAN(margin)), formula_integer(out, -1)));
    return weights;
}

/* Returns what rules these inequalities out, or 0. */
static formula add_up(job *job, clash *found) {
    notebook *book = job->book;
    exprs *table = book->meanings->table;
    solver *solver = solver_new(book->backend);
    ids weights = state_farkas(job, solver), reasons = {0};
    bool solved = solver_check(solver, (id_span){0}), strict = false;
    number unit = number_of(0), total = number_of(0);
    for (uint32_t i = 0; solved && i < weights.count; i++)
        unit = number_gcd(job->arena, unit, solver_value(solver, weights.items[i], job->arena));
    for (uint32_t i = 0; solved && i < weights.count; i++) {
        const inequality *next = &job->holding.items[i];
        number times = number_divide(book->arena, solver_value(solver, weights.items[i], job->arena), unit);
        if (!number_sign(times))
            continue;
        vec_push(book->arena, &found->multiples,
                 (multiple){times,
                            worded_comparison(book, next->strict ? EXPR_GREATER : EXPR_AT_LEAST, next->sum)});
        total = number_subtract(job->arena, total, number_multiply(job->arena, times, next->sum.constant));
        strict |= next->strict;
        vec_push(job->arena, &reasons, next->because ? next->because : ALWAYS);
    }
    solver_free(solver);
    found->total = EXPR(table, strict ? EXPR_GREATER : EXPR_AT_LEAST, expr_of_number(table, number_of(0)),
                        expr_of_number(table, total));
    return solved ? formula_not(book->formulas, formula_and(book->formulas, SPAN(reasons))) : 0;
}

static clashes find_clashes(job *job, solver *solver) {
    formulas *out = job->book->formulas;
    clashes found = {0}, needed = {0};
    ids selectors = {0}, core = {0};
    while (solver_check(solver, SPAN(selectors))) {
        job->holding.count = 0;
        vec_each (atom, job->atoms) {
            formula variable = map_get(&job->scene->values, pair_key(*atom, 1));
            add_inequality(job, *atom, variable, solver_truth(solver, variable));
        }
        clash next = {0};
        formula lesson = found.count < MOST_CLASHES ? add_up(job, &next) : 0;
        if (!lesson)
            return needed;
        vec_push(job->arena, &found, next);
        vec_push(job->arena, &selectors, formula_variable(out, SORT_BOOL, NULL));
        solver_assert(solver, formula_implies(out, vec_last(&selectors), lesson));
    }
    solver_core(solver, job->arena, &core);
    for (uint32_t i = 0; core.count <= MOST_SHOWN && i < found.count; i++)
        if (set_has(SPAN(core), selectors.items[i]))
            vec_push(job->book->arena, &needed, found.items[i]);
    return needed;
}

clashes clashes_in(adder *with, const proof *proof, const proof_line *step) {
    notebook *book = &with->book;
    clashes found = {0};
    if ((step->rule != BY_LOCAL && step->rule != BY_GROUND) || step->with_self)
        return found;
    job job = {.book = book, .arena = arena_child(book->arena)};
    job.scene = scene_new(job.arena, book->meanings, book->formulas);
    proof_line alone = *step;
    alone.premises = cited_lines(step, job.arena);
    alone.uses.count = 0;
    vec_each (premise, alone.premises) {
        statement said = statement_of(book->meanings, proof_line_at(proof, *premise)->statement);
        if (said.subject && !statement_of(book->meanings, step->statement).subject &&
            statement_of(book->meanings, step->statement).concept == NOTHING)
            alone.statement = EXPR(book->meanings->table, AXIOM_TYPE, said.subject, NOTHING);
        find_atoms(&job, said.concept);
    }
    find_atoms(&job, statement_of(book->meanings, step->statement).concept);
    if (!stage_step(job.scene, proof, &alone) && job.scene->points.count == 1) {
        solver *solver = solver_new(book->backend);
        solver_assert(solver, formula_and(book->formulas, SPAN(job.scene->facts)));
        found = find_clashes(&job, solver);
        solver_free(solver);
    }
    arena_free(job.arena);
    return found;
}
