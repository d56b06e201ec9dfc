/* Which axioms to try a claim with. The fewer they are the sooner an attempt ends, but finding few takes many
 * runs of the reasoner. So each wider selection gets a short attempt first. */
#include "runtime/prover/prover.h"

#include "compiler/question.h"
#include "runtime/prover/attempt.h"
#include "runtime/tasks/explain/justify.h"

enum {
    FEW_AXIOMS = 6,            /* not worth narrowing down */
    MOST_GENERAL_AXIOMS = 128, /* for a short attempt */
    SHORT_EFFORT = 20000,
    EFFORT_PER_AXIOM = 10000, /* more, in a short attempt */
    QUICK_EFFORT = 500000,
    THOROUGH_EFFORT = 30000000,
    MOST_FORMULAS = 500000, /* before Z3 is started afresh */
};

struct prover {
    arena *arena;
    arena *solving; /* holds the formulas and Z3 */
    explainer *explainer;
    notebook book;
    map told; /* axiom -> its index, from 1 */
    axiom_list claims;
    ids conclusions;
};

static void renew_solver(prover *prover) {
    notebook *book = &prover->book;
    if (book->formulas && book->formulas->all.count < MOST_FORMULAS)
        return;
    arena_free(prover->solving);
    prover->solving = arena_child(prover->arena);
    book->formulas = formulas_new(prover->solving);
    book->backend = backend_new(prover->solving, book->formulas,
                                (backend_options){.seed = prover->explainer->options.backend.seed});
}

prover *prover_new(arena *arena, explainer *explainer) {
    kb *kb = explainer->kb;
    prover *made = NEW(arena, prover);
    *made = (prover){.arena = arena,
                     .explainer = explainer,
                     .book = {.arena = arena, .meanings = meanings_new(arena, kb)}};
    if (kb->unique_names)
        made->book.named = kb_signature(kb, explainer->axioms, EXPR_INDIVIDUAL, arena);
    for (uint32_t i = explainer->axioms.count; i > 0; i--)
        map_put(arena, &made->told, explainer->axioms.items[i - 1].body, i);
    return made;
}

typedef struct {
    prover *prover;
    arena *arena;
    expr_id claim;
    goal goal;
    proving_style style;
    uint32_t tried; /* the size of the last selection that had an attempt */
    bool exhausted;
} task;

static line_id try_with(task *job, id_span selection, bool briefly) {
    notebook *book = &job->prover->book;
    const exprs *table = book->meanings->table;
    premises given = premises_of(job->prover->explainer, selection, job->goal, job->arena);
    uint32_t general = 0;
    vec_each (axiom, given.axioms)
        general += expr_kind_of(table, axiom->body) < AXIOM_TYPE;
    if (briefly && (general > MOST_GENERAL_AXIOMS || selection.count == job->tried))
        return 0;
    job->tried = selection.count;
    attempt *work = attempt_new(job->arena, book, AXIOMS(given.axioms), given.unique_names, job->claim);
    uint64_t most = job->style == PROVE_QUICKLY ? QUICK_EFFORT : THOROUGH_EFFORT,
             brief = SHORT_EFFORT + EFFORT_PER_AXIOM * (uint64_t)selection.count;
    work->most_effort = book->effort + (briefly && brief < most ? brief : most);
    line_id conclusion = refute_counterexamples(work, job->claim);
    job->exhausted = is_exhausted(work);
    arena_free(work->arena);
    return conclusion;
}

static line_id search_for_proof(task *job, const char **reason) {
    bool frugally = job->style == PROVE_FRUGALLY;
    explainer *explainer = job->prover->explainer;
    ids candidates = candidates_for(explainer, job->goal, job->arena);
    id_span selection = SPAN(candidates);
    line_id conclusion = 0;
    if (selection.count > FEW_AXIOMS || frugally) {
        if (!frugally && (conclusion = try_with(job, (id_span){selection.items, FEW_AXIOMS}, true)))
            return conclusion;
        if (!keep_refuting_prefix(explainer, &selection, job->goal)) {
            *reason = "a fresh reasoner does not find it from the axioms that bear on it";
            return 0;
        }
        if (!frugally && (conclusion = try_with(job, selection, true)))
            return conclusion;
        ids fewest = minimize(explainer, selection, job->goal);
        selection = SPAN(fewest);
    }
    conclusion = try_with(job, selection, false);
    *reason =
        job->exhausted ? "the search for one was given up as too long" : "the prover's rules do not reach it";
    return conclusion;
}

static line_id cite_axiom(prover *prover, axiom given) {
    line_id line = note_line(&prover->book,
                             (proof_line){.rule = BY_AXIOM, .statement = given.body, .where = given.where});
    if (!statement_of(prover->book.meanings, given.body).concept)
        return line;
    proof_rule rule = statement_of(prover->book.meanings, given.body).subject ? BY_GROUND : BY_LOCAL;
    return prover->claims.count
               ? line
               : note_line(&prover->book,
                           (proof_line){.rule = rule, .statement = given.body, .premises = {&line, 1}});
}

const char *prove(prover *prover, axiom claim, proving_style style) {
    explainer *explainer = prover->explainer;
    const char *reason = "a key, a rule or a datatype definition can be proved only if it is an axiom";
    uint32_t told = map_get(&prover->told, claim.body);
    line_id conclusion = told ? cite_axiom(prover, explainer->axioms.items[told - 1]) : 0;
    if (!told && statement_of(prover->book.meanings, claim.body).concept) {
        renew_solver(prover);
        task job = {
            .prover = prover, .arena = arena_child(prover->solving), .claim = claim.body, .style = style};
        ids concepts = counterexample_concepts(explainer->kb, (axiom_span){&claim, 1}, job.arena);
        job.goal = (goal){SPAN(concepts), claim.where};
        conclusion = search_for_proof(&job, &reason);
        arena_free(job.arena);
    }
    if (!conclusion)
        return reason;
    vec_push(prover->arena, &prover->claims, claim);
    vec_push(prover->arena, &prover->conclusions, conclusion);
    return NULL;
}

proof *take_proof(prover *prover, arena *arena) {
    proof *made = fair_copy(&prover->book, SPAN(prover->conclusions), arena);
    vec_each (claim, prover->claims)
        vec_push(arena, &made->claims, *claim);
    prover->claims.count = prover->conclusions.count = 0;
    return made;
}

proof_fault prover_check(prover *prover, const proof *proof) {
    renew_solver(prover);
    return check_proof(prover->arena, prover->explainer->kb, proof, prover->book.formulas,
                       prover->book.backend);
}
