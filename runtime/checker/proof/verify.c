#include "runtime/checker/proof/verify.h"

#include "backends/smtlib.h"
#include "runtime/checker/proof/givens.h"
#include "runtime/checker/proof/steps.h"

static bool cites_earlier_lines(arena *scratch, const proof *proof, const proof_line *line) {
    ids cited = cited_lines(line, scratch);
    vec_each (number, cited)
        if (*number >= line->number || !proof_line_at(proof, *number))
            return false;
    return true;
}

const char *check_step(scene *scene, const proof *proof, const proof_line *step, backend *backend) {
    const char *defect = stage_step(scene, proof, step);
    if (defect)
        return defect;
    solver *solver = solver_new(backend);
    solver_assert(solver, formula_and(scene->out, SPAN(scene->facts)));
    bool open = solver_check(solver, (id_span){0});
    solver_free(solver);
    return open ? "it does not follow from its premises by this rule" : NULL;
}

proof_fault check_proof(arena *owner, kb *kb, const proof *proof, formulas *table, backend *backend) {
    arena *arena = arena_child(owner), *scratch = arena_child(arena);
    meanings *in = meanings_new(arena, kb);
    givens *known = givens_new(in, proof);
    axiom_index shown = {.meanings = in};
    proof_fault fault = {.reason = proof->claims.count ? NULL : "the proof makes no claim"};
    for (uint32_t i = 0; !fault.reason && i < proof->lines.count; i++) {
        const proof_line *line = &proof->lines.items[i];
        arena_clear(scratch);
        report_progress(kb_context(kb), "checking the proof", i, proof->lines.count);
        fault = (proof_fault){.number = line->number, .culprit = {line->statement, .where = line->where}};
        if (i && line->number <= line[-1].number)
            fault.reason = "its number is not greater than the one before";
        else if (!cites_earlier_lines(scratch, proof, line))
            fault.reason = "a premise is not an earlier line";
        else
            fault.reason = check_given(known, line);
        if (!fault.reason && line->rule >= FIRST_STEP_RULE)
            fault.reason = check_step(scene_new(scratch, in, table), proof, line, backend);
        index_axiom(&shown, line->statement);
    }
    vec_each (claim, proof->claims)
        if (!fault.reason && !find_axiom(&shown, claim->body))
            fault = (proof_fault){.reason = "no line states this claim", .culprit = *claim};
    arena_free(arena);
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
