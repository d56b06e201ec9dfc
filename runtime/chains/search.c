#include "runtime/chains/search.h"

static bool try_width(chain_search *search, chain_answer *answer) {
    layout *plan = search->plan;
    arena *round = arena_child(search->arena);
    script facts = {.question.size_limit = SCRIPT_SIZE_LIMIT, .formulas = formulas_new(round)};
    report_progress(kb_context(search->kb), "widening the levels", search->width, 0);
    layout_fit(plan, search->width);
    if (!layout_encode(plan, &facts, ALWAYS))
        fail(kb_context(search->kb), STATUS_LIMIT, search->where,
             "no model has at most %llu kinds of element on each level of its chains, and wider levels "
             "pass the limit of %d terms",
             (unsigned long long)search->width / 2, SCRIPT_SIZE_LIMIT);
    solver *solver = solver_new(backend_new(round, facts.formulas, search->options));
    vec_each (line, facts.lines)
        if (line->fact)
            solver_assert(solver, line->fact);
    search->counters->solver_checks++;
    *answer = (chain_answer){plan, solver};
    if (solver_check(solver, SPAN_OF(plan->confined)))
        return true;
    search->counters->solver_checks += !plan->complete;
    bool refuted = plan->complete || !solver_check(solver, (id_span){0});
    arena_free(round);
    answer->solver = NULL;
    return refuted;
}

bool chains_solve(chain_search *search, uint64_t widest, chain_answer *answer) {
    const module *narrow = search->narrow;
    if (!search->plan)
        search->plan =
            layout_new(search->arena, search->kb, AXIOMS(narrow->axioms), narrow->concept, search->where);
    while (search->width < widest) {
        search->width = search->width ? 2 * search->width : 1;
        if (try_width(search, answer))
            return true;
    }
    return false;
}
