#include "runtime/checker/proof/verify.h"

#include "backends/smtlib.h"
#include "runtime/checker/proof/givens.h"
#include "runtime/checker/proof/steps.h"

/* A new solver costs more than a small step does, so those share one, until it has seen so many formulas. */
enum { SMALL_STEP = 400, MOST_FORMULAS = 20000 };

struct proof_checker {
    arena *arena;
    meanings *meanings;
    givens *givens;
    backend_options options; /* with a lender */
    arena *solving;          /* holds the rest */
    formulas *formulas;
    backend *backend;
    solver *shared;
};

proof_checker *proof_checker_new(arena *arena, kb *kb, backend_options options) {
    proof_checker *made = NEW(arena, proof_checker);
    *made = (proof_checker){arena, meanings_new(arena, kb), .options = options};
    made->givens = givens_new(made->meanings);
    if (!options.lender)
        made->options.lender = backend_new(arena, formulas_new(arena), (backend_options){0});
    return made;
}

static bool cites_earlier_lines(arena *scratch, const proof *proof, const proof_line *line) {
    ids cited = cited_lines(line, scratch);
    vec_each (number, cited)
        if (*number >= line->number || !proof_line_at(proof, *number))
            return false;
    return true;
}

bool is_refuted(const scene *scene, backend *backend) {
    solver *solver = solver_new(backend);
    solver_assert(solver, formula_and(scene->out, SPAN(scene->facts)));
    bool open = solver_check(solver, (id_span){0});
    solver_free(solver);
    return !open;
}

/* A solver whose check fails still has the step's facts, so it is shared again only after the pop. */
static bool is_refuted_in_shared(proof_checker *checker, const scene *scene) {
    solver *shared = checker->shared ? checker->shared : solver_new(checker->backend);
    checker->shared = NULL;
    solver_push(shared);
    solver_assert(shared, formula_and(scene->out, SPAN(scene->facts)));
    bool open = solver_check(shared, (id_span){0});
    solver_pop(shared);
    checker->shared = shared;
    return !open;
}

static const char *check_step(proof_checker *checker, const proof *proof, const proof_line *step,
                              arena *scratch) {
    if (!checker->formulas || checker->formulas->all.count > MOST_FORMULAS) {
        arena_free(checker->solving);
        checker->solving = arena_child(checker->arena);
        checker->formulas = formulas_new(checker->solving);
        checker->backend = backend_new(checker->solving, checker->formulas, checker->options);
        checker->shared = NULL;
    }
    uint32_t before = checker->formulas->all.count;
    scene *scene = scene_new(scratch, checker->meanings, checker->formulas);
    const char *defect = stage_step(scene, proof, step);
    if (defect)
        return defect;
    bool refuted = checker->formulas->all.count - before < SMALL_STEP ? is_refuted_in_shared(checker, scene)
                                                                      : is_refuted(scene, checker->backend);
    return refuted ? NULL : "it does not follow from its premises by this rule";
}

proof_fault check_proof(proof_checker *checker, const proof *proof) {
    arena *scratch = arena_child(checker->arena);
    kb *kb = checker->meanings->kb;
    givens_start(checker->givens, proof);
    axiom_index shown = {.meanings = checker->meanings};
    proof_fault fault = {.reason = proof->claims.count ? NULL : "the proof makes no claim"};
    for (uint32_t i = 0; !fault.reason && i < proof->lines.count; i++) {
        const proof_line *line = &proof->lines.items[i];
        arena_clear(scratch);
        report_progress(kb_context(kb), "checking the proof", i, proof->lines.count);
        fault = (proof_fault){NULL,
                              line->number,
                              {line->statement, .where = line->where},
                              fault.checks + (line->rule >= FIRST_STEP_RULE)};
        if (i && line->number <= line[-1].number)
            fault.reason = "its number is not greater than the one before";
        else if (!cites_earlier_lines(scratch, proof, line))
            fault.reason = "a premise is not an earlier line";
        else
            fault.reason = check_given(checker->givens, line);
        if (!fault.reason && line->rule >= FIRST_STEP_RULE)
            fault.reason = check_step(checker, proof, line, scratch);
        index_axiom(&shown, line->statement);
    }
    vec_each (claim, proof->claims)
        if (!fault.reason && !find_axiom(&shown, claim->body))
            fault = (proof_fault){
                .reason = "no line states this claim", .culprit = *claim, .checks = fault.checks};
    arena_free(scratch);
    return fault;
}

void write_obligations(text *out, kb *kb, const proof *proof) {
    arena *arena = arena_child(out->arena), *scratch = arena_child(arena);
    meanings *in = meanings_new(arena, kb);
    vec_each (line, proof->lines) {
        if (line->rule < FIRST_STEP_RULE)
            continue;
        arena_clear(scratch);
        scene *scene = scene_new(scratch, in, formulas_new(scratch));
        if (!cites_earlier_lines(scratch, proof, line) || stage_step(scene, proof, line))
            break;
        script script = {.formulas = scene->out,
                         .question = {.title = arena_format(scratch, "step %u, by `%s`", line->number,
                                                            proof_rule_name(line->rule)),
                                      .if_sat = "that the step is invalid",
                                      .if_unsat = "that it is valid"}};
        vec_each (fact, scene->facts)
            vec_push(scratch, &script.lines, (script_line){.fact = *fact});
        smtlib_script(out, &script);
    }
    arena_free(arena);
}
