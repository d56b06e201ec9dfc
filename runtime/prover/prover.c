/* Which axioms to try a claim with. The fewer they are the sooner an attempt ends, but finding few takes many
 * runs of the reasoner. So each wider selection gets a short attempt first. */
#include "runtime/prover/prover.h"

#include "compiler/question.h"
#include "compiler/rules/safety.h"
#include "runtime/prover/attempt.h"
#include "runtime/prover/horn.h"
#include "runtime/prover/tally.h"
#include "runtime/prover/vicinity.h"
#include "runtime/tasks/explain/justify.h"

enum {
    FEW_AXIOMS = 6,             /* not worth narrowing down */
    MANY_AXIOMS = 100,          /* to narrow down, if nearly all are assertions */
    MANY_CHECKS = 20,           /* likewise, by Z3 in one trial */
    MOST_GENERAL_AXIOMS = 450,  /* for a short attempt */
    MOST_WITH_INDIVIDUALS = 16, /* likewise, where each is needed at several individuals */
    SHORT_EFFORT = 20000,
    EFFORT_PER_AXIOM = 10000, /* more, in a short attempt */
    EFFORT_WITH_FEW_NAMES = 50000,
    QUICK_EFFORT = 150000,
    THOROUGH_EFFORT = 10000000,
    MOST_FORMULAS = 500000, /* before Z3 is started afresh */
};

struct prover {
    arena *arena;
    arena *solving;       /* holds the formulas and Z3 */
    arena *searching;     /* within that, the last search, which a failure may have ended */
    explainer *explainer; /* a copy, whose trials borrow the Z3 context */
    notebook book;
    map told; /* axiom -> its index, from 1 */
    axiom_list claims;
    ids conclusions;

    backend *context; /* lends its Z3 context to all others */
    horn *horn;       /* these three are made on first use */
    vicinity *vicinity;
    proof_checker *checker;
};

static backend_options solver_options(const prover *prover) {
    return (backend_options){.seed = prover->explainer->options.backend.seed, .lender = prover->context};
}

static void renew_solver(prover *prover) {
    notebook *book = &prover->book;
    if (book->formulas && book->formulas->all.count < MOST_FORMULAS)
        return;
    arena_free(prover->solving);
    prover->solving = arena_child(prover->arena);
    book->spare = NULL;
    book->formulas = formulas_new(prover->solving);
    book->backend = backend_new(prover->solving, book->formulas, solver_options(prover));
}

prover *prover_new(arena *arena, explainer *explainer) {
    kb *kb = explainer->kb;
    prover *made = NEW(arena, prover);
    *made = (prover){.arena = arena,
                     .explainer = arena_copy(arena, explainer, 1, sizeof *explainer),
                     .book = {.arena = arena, .meanings = meanings_new(arena, kb)}};
    backend *lender = explainer->options.backend.lender;
    made->context = lender ? lender : backend_new(arena, formulas_new(arena), (backend_options){0});
    made->explainer->options.backend.lender = made->context;
    made->book.named = kb_signature(kb, explainer->axioms, EXPR_INDIVIDUAL, arena);
    made->book.ruled = rule_individuals(arena, kb, explainer->axioms);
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
    tallies counted;                      /* for the next attempt */
    uint32_t tried;                       /* the size of the last selection that had an attempt */
    bool exhausted, is_crowded, has_caps; /* of its attempts */
} task;

/* What to do about unnamed elements that lead back to a named individual. */
typedef enum { NAMING_LEAST, NAMING_FEW, NAMING_MANY, COUNTING_CLASSES } method;

static line_id attempt_by(task *job, premises given, method method, uint64_t effort) {
    static const uint32_t most_witnesses[] = {
        [NAMING_LEAST] = 1, [NAMING_FEW] = 6, [NAMING_MANY] = 32, [COUNTING_CLASSES] = 2};
    notebook *book = &job->prover->book;
    attempt *work = attempt_new(job->arena, book, AXIOMS(given.axioms), given.unique_names, job->claim);
    vec_each (line, job->counted.lines)
        add_premise(work, *line, PREMISE_ASSERTION);
    if (job->counted.along_top)
        keep_only_subjects(work);
    work->most_effort = book->effort + effort;
    work->most_witnesses = most_witnesses[method];
    work->effort_with_names = method <= NAMING_FEW ? EFFORT_WITH_FEW_NAMES : 0;
    if (method == COUNTING_CLASSES)
        start_counting_classes(work);
    line_id conclusion = refute_counterexamples(work, job->claim);
    job->exhausted |= is_exhausted(work);
    job->is_crowded = work->is_crowded;
    job->has_caps = !conclusion && !work->counts_chains && has_caps(work);
    arena_free(work->arena);
    return conclusion;
}

static uint64_t full_effort(const task *job) {
    return job->style == PROVE_QUICKLY ? QUICK_EFFORT : THOROUGH_EFFORT;
}

static uint32_t count_general(const task *job, premises given) {
    uint32_t general = 0;
    vec_each (axiom, given.axioms)
        general += expr_kind_of(job->prover->book.meanings->table, axiom->body) < AXIOM_TYPE;
    return general;
}

static line_id try_tallies(task *job, id_span selection) {
    premises given = premises_of(job->prover->explainer, selection, job->goal, job->arena);
    if (job->style == PROVE_FRUGALLY || count_general(job, given) > MOST_WITH_INDIVIDUALS)
        return 0;
    tallies counted = tally_crowds(&job->prover->book, AXIOMS(given.axioms), given.unique_names, job->arena);
    premises left = {counted.axioms, given.unique_names};
    vec_each (line, counted.lines)
        vec_push(job->arena, &left.axioms, (axiom){.body = line_of(&job->prover->book, *line)->statement});
    if (!counted.lines.count ||
        (!counted.along_top && !premises_refute(job->prover->explainer, left, job->goal)))
        return 0;
    left.axioms.count -= counted.lines.count;
    job->counted = counted;
    line_id conclusion =
        attempt_by(job, left, NAMING_LEAST, counted.along_top ? QUICK_EFFORT : full_effort(job));
    job->counted = (tallies){0};
    return conclusion;
}

static line_id try_briefly(task *job, id_span selection, uint32_t most_general, uint64_t effort) {
    premises given = premises_of(job->prover->explainer, selection, job->goal, job->arena);
    uint32_t general = count_general(job, given);
    bool is_costly =
        general > MOST_WITH_INDIVIDUALS &&
        kb_signature(job->prover->explainer->kb, AXIOMS(given.axioms), EXPR_INDIVIDUAL, job->arena).count > 1;
    if (general > most_general || is_costly || selection.count == job->tried || job->style == PROVE_FRUGALLY)
        return 0;
    job->tried = selection.count;
    return attempt_by(job, given, NAMING_LEAST, effort < full_effort(job) ? effort : full_effort(job));
}

static line_id try_fully(task *job, id_span selection) {
    premises given = premises_of(job->prover->explainer, selection, job->goal, job->arena);
    job->exhausted = false;
    line_id conclusion = attempt_by(job, given, NAMING_FEW, full_effort(job));
    bool needs_more = job->is_crowded;
    if (!conclusion && needs_more && job->has_caps)
        conclusion = attempt_by(job, given, COUNTING_CLASSES, full_effort(job) / 4);
    if (!conclusion && needs_more)
        conclusion = attempt_by(job, given, NAMING_MANY, full_effort(job) / 4);
    return conclusion;
}

/* Where assertions are counted, most of them are needed, and each would cost a trial to find that. */
static bool is_worth_narrowing(const task *job, id_span selection, uint64_t checks_of_trial) {
    premises given = premises_of(job->prover->explainer, selection, job->goal, job->arena);
    return job->style == PROVE_FRUGALLY || count_general(job, given) > FEW_AXIOMS ||
           (selection.count < MANY_AXIOMS && checks_of_trial < MANY_CHECKS);
}

static line_id search_for_proof(task *job, const char **reason) {
    explainer *explainer = job->prover->explainer;
    if (!job->prover->vicinity)
        job->prover->vicinity = vicinity_new(job->prover->arena, explainer);
    ids candidates = {0};
    if (!select_vicinity(job->prover->vicinity, job->goal, job->arena, &candidates))
        candidates = candidates_for(explainer, job->goal, job->arena);
    id_span selection = SPAN(candidates);
    line_id conclusion = selection.count <= FEW_AXIOMS ? try_briefly(job, selection, FEW_AXIOMS, QUICK_EFFORT)
                                                       : try_tallies(job, selection);
    if (conclusion)
        return conclusion;
    *reason = "a fresh reasoner does not find it from the axioms that bear on it";
    uint64_t checks = explainer->spent->solver_checks;
    if (!keep_refuting_prefix(explainer, &selection, job->goal))
        return 0;
    checks = explainer->spent->solver_checks - checks;
    if (is_worth_narrowing(job, selection, checks)) {
        /* Where the reasoner needs no Z3, it narrows the axioms down sooner than an attempt ends. */
        conclusion = try_briefly(job, selection, checks ? MOST_GENERAL_AXIOMS : FEW_AXIOMS,
                                 SHORT_EFFORT + EFFORT_PER_AXIOM * (uint64_t)selection.count);
        if (conclusion)
            return conclusion;
        ids fewest = minimize(explainer, selection, job->goal);
        selection = SPAN(fewest);
    }
    conclusion = try_fully(job, selection);
    *reason =
        job->exhausted ? "the search for one was given up as too long" : "the prover's rules do not reach it";
    return conclusion;
}

static line_id cite_axiom(prover *prover, uint32_t index) {
    axiom given = prover->explainer->axioms.items[index];
    return note_line(&prover->book,
                     (proof_line){.rule = BY_AXIOM, .statement = given.body, .where = given.where});
}

/* Whether one side is the subclass and the other has the superclass as a conjunct, or the reverse with `or`.
 */
static bool plainly_includes(meanings *in, expr_id left, expr_id right, id_span claimed) {
    expr_id outside = claimed.items[1] == right ? plain_not(in, plain_concept(in, left)) : THING;
    expr_id inside = claimed.items[0] == left ? plain_concept(in, right) : THING;
    return set_has(plain_conjuncts(in, &inside), claimed.items[1]) ||
           set_has(plain_conjuncts(in, &outside), plain_not(in, claimed.items[0]));
}

/* Most edges of a hierarchy need one axiom and no search. */
static line_id read_off_axiom(prover *prover, expr_id claim) {
    meanings *in = prover->book.meanings;
    id_span claimed = expr_arguments(in->table, claim);
    if (expr_kind_of(in->table, claim) != AXIOM_SUBCLASS ||
        expr_kind_of(in->table, claimed.items[0]) != EXPR_CLASS)
        return 0;
    vec_each (index, axioms_mentioning(prover->explainer->modules, claimed.items[0])) {
        expr_id body = prover->explainer->axioms.items[*index].body;
        expr_kind kind = expr_kind_of(in->table, body);
        id_span sides = expr_arguments(in->table, body);
        if ((kind != AXIOM_SUBCLASS && kind != AXIOM_EQUIVALENT) || sides.count != 2)
            continue;
        if (plainly_includes(in, sides.items[0], sides.items[1], claimed) ||
            (kind == AXIOM_EQUIVALENT && plainly_includes(in, sides.items[1], sides.items[0], claimed)))
            return note_given(&prover->book, BY_LOCAL, claim, cite_axiom(prover, *index));
    }
    return 0;
}

static line_id saturate_for(prover *prover, expr_id claim) {
    if (!prover->horn)
        prover->horn = horn_new(prover->arena, &prover->book, prover->explainer->axioms);
    return horn_prove(prover->horn, claim);
}

const char *prove(prover *prover, axiom claim, proving_style style) {
    explainer *explainer = prover->explainer;
    const char *reason = "a key, a rule or a datatype definition can be proved only if it is an axiom";
    uint32_t told = map_get(&prover->told, claim.body);
    line_id conclusion = told ? cite_axiom(prover, told - 1) : read_off_axiom(prover, claim.body);
    if (!conclusion && style != PROVE_FRUGALLY)
        conclusion = saturate_for(prover, claim.body);
    if (!conclusion && statement_of(prover->book.meanings, claim.body).concept) {
        arena_free(prover->searching);
        renew_solver(prover);
        task job = {.prover = prover,
                    .arena = prover->searching = arena_child(prover->solving),
                    .claim = claim.body,
                    .style = style,
                    .tried = UINT32_MAX};
        ids concepts = counterexample_concepts(explainer->kb, (axiom_span){&claim, 1}, job.arena);
        job.goal = (goal){SPAN(concepts), claim.where};
        conclusion = search_for_proof(&job, &reason);
    }
    if (!conclusion)
        return reason;
    vec_push(prover->arena, &prover->claims, claim);
    vec_push(prover->arena, &prover->conclusions, conclusion);
    return NULL;
}

proof *take_proof(prover *prover, bool with_a_step, arena *arena) {
    expr_id first = prover->claims.count ? prover->claims.items[0].body : 0;
    statement said = first ? statement_of(prover->book.meanings, first) : (statement){0};
    if (with_a_step && said.concept && line_of(&prover->book, prover->conclusions.items[0])->rule == BY_AXIOM)
        prover->conclusions.items[0] = note_given(&prover->book, said.subject ? BY_GROUND : BY_LOCAL, first,
                                                  prover->conclusions.items[0]);
    proof *made = fair_copy(&prover->book, SPAN(prover->conclusions), arena);
    vec_each (claim, prover->claims)
        vec_push(arena, &made->claims, *claim);
    prover->claims.count = prover->conclusions.count = 0;
    return made;
}

proof_fault prover_check(prover *prover, const proof *proof) {
    if (!prover->checker)
        prover->checker = proof_checker_new(prover->arena, prover->explainer->kb, solver_options(prover));
    return check_proof(prover->checker, proof);
}
