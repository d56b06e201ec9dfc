#include "runtime/chains/search.h"

chain_answer chains_solve(arena *arena, kb *kb, const module *narrow, place where, backend_options options,
                          reasoner_counters *counters) {
    layout *plan = layout_new(arena, kb, AXIOMS(narrow->axioms), narrow->concept, where);
    for (uint64_t width = 1;; width *= 2) {
        struct arena *round = arena_child(arena);
        script facts = {.question.size_limit = SCRIPT_SIZE_LIMIT, .formulas = formulas_new(round)};
        report_progress(kb_context(kb), "widening the levels", width, 0);
        layout_fit(plan, width);
        if (!layout_encode(plan, &facts, ALWAYS))
            fail(kb_context(kb), STATUS_LIMIT, where,
                 "no model has at most %llu kinds of element on each level of its chains, and wider levels "
                 "pass the limit of %d terms",
                 (unsigned long long)width / 2, SCRIPT_SIZE_LIMIT);
        solver *solver = solver_new(backend_new(round, facts.formulas, options));
        vec_each (line, facts.lines)
            if (line->fact)
                solver_assert(solver, line->fact);
        counters->solver_checks++;
        if (solver_check(solver, SPAN_OF(plan->confined)))
            return (chain_answer){plan, solver};
        counters->solver_checks += !plan->complete;
        bool refuted = plan->complete || !solver_check(solver, (id_span){0});
        arena_free(round);
        if (refuted)
            return (chain_answer){plan, NULL};
    }
}
