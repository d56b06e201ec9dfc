#include "compiler/chains/layout.h"
#include "compiler/facts.h"
#include "compiler/fragment/fragment.h"
#include "compiler/rules/exhaustive.h"
#include "compiler/rules/safety.h"
#include "compiler/script/builder.h"
#include "compiler/script/numbers.h"

/* So that a script which only grows with the axioms is never too large. */
enum { TERMS_PER_AXIOM = 100 };

static _Noreturn void too_large(const script *target) {
    fail(arena_context(target->formulas->arena), STATUS_LIMIT, target->question.where,
         "the script would pass the limit of %u terms; --trace writes the conversation with Z3 instead",
         target->question.size_limit);
}

void spend(builder *job, uint64_t steps) {
    uint32_t limit = job->script->question.size_limit;
    job->work += steps;
    tick(arena_context(job->arena));
    job->too_large = job->work > (uint64_t)WORK_PER_NODE * limit || job->out->all.count > limit;
    if (job->too_large)
        too_large(job->script);
}

void refuse_script(builder *job, const char *construct) {
    fail(arena_context(job->arena), STATUS_REFUSED, job->script->question.where,
         "there is no complete script for %s; --trace writes the conversation with Z3 instead", construct);
}

void state_fact(builder *job, const char *comment, formula condition, formula fact) {
    spend(job, 4);
    add_implication(job->out, &job->script->lines, comment, condition, fact);
}

static ids translate(builder *job, kb *kb, axiom_span axioms, id_span concepts) {
    theory_options options = {0};
    ids literals = {0};
    do {
        job->theory = theory_new(job->arena, kb, axioms, options);
        job->theory->where = job->script->question.where;
        literals.count = 0;
        vec_each (concept, concepts)
            vec_push(job->arena, &literals, theory_concept(job->theory, *concept));
        options.with_top_role = true;
    } while (job->theory->lacks_spy);
    job->terms = &job->theory->terms;
    job->words = (vocabulary){job->arena, .theory = job->theory};
    return literals;
}

static ids translate_with_lists(builder *job, kb *kb, axiom_span axioms, id_span concepts) {
    bool with_lists = kb->unique_names && !job->plan.without_lists;
    axiom_list rest = with_lists ? take_lists(job, kb, axioms, concepts) : (axiom_list){0};
    if (job->lists.count) {
        ids literals = translate(job, kb, AXIOMS(rest), concepts);
        if (adopt_lists(job))
            return literals;
    }
    job->lists.count = 0;
    job->lists_of = (multimap){0};
    return translate(job, kb, axioms, concepts);
}

typedef struct {
    kb *kb;
    axiom_span axioms;
    ids concepts;
    bool may_branch;
    strategy plan;
    ids decimal_variables;
    script *script;
    builder job; /* of the part under way */
} compilation;

/* A formula that can be true exactly when one of the concepts is satisfiable. The facts that go with it have
 * a solution if the axioms have a model. */
static formula add_elements(compilation *work, axiom_span axioms, id_span question) {
    builder *job = &work->job;
    formulas *out = work->script->formulas;
    *job = (builder){out->arena,         .script = work->script, .out = out, .may_branch = work->may_branch,
                     .plan = work->plan, .work = job->work};
    ids concepts = translate_with_lists(job, work->kb, axioms, question);
    ids seeds = {0};
    ids_append(job->arena, &seeds, SPAN(concepts));
    vec_each (type, job->theory->types)
        vec_push(job->arena, &seeds, type->concept);
    relate_roles(job);
    outline_families(job, SPAN(seeds));
    job->needs_nominals = lists_are_entered(job);
    if (job->needs_nominals)
        refuse_script(job, "a closed list that is entered backwards");
    formula answer = encode_individuals(job, SPAN(concepts));
    for (uint32_t i = 0; i < job->elements.count; i++)
        encode_element(job, job->elements.items[i]);
    ids_append(job->arena, &work->decimal_variables, SPAN(job->decimal_variables));
    return answer;
}

static formula add_chains(compilation *work, const module *narrow) {
    script *target = work->script;
    formulas *out = target->formulas;
    layout *layers =
        layout_new(out->arena, work->kb, AXIOMS(narrow->axioms), narrow->concept, target->question.where);
    formula answer =
        target->question.concepts.count == 1
            ? ALWAYS
            : formula_variable(out, SORT_BOOL, "case\nwhether this case of the question has a model");
    layout_fit(layers, PROVEN_WIDTH);
    if (!layers->complete || !layout_encode(layers, target, answer))
        too_large(target);
    if (narrow->apart_concept)
        answer = formula_and(
            out, SPAN_OF(answer, add_elements(work, AXIOMS(narrow->apart), SPAN_OF(narrow->apart_concept))));
    return answer;
}

static void compile(void *argument) {
    compilation *work = argument;
    script *target = work->script;
    arena *arena = target->formulas->arena;
    fragment *known = fragment_new(arena, work->kb, work->axioms);
    ids together = {0};
    ids answers = {0};
    vec_each (concept, work->concepts) {
        route way = fragment_check(known, *concept, target->question.where);
        if (way == ROUTE_DRIVER)
            vec_push(arena, &together, *concept);
        else if (way == ROUTE_MODULE)
            vec_push(arena, &answers,
                     add_elements(work, AXIOMS(fragment_module(known)->axioms), SPAN_OF(*concept)));
        else
            vec_push(arena, &answers, add_chains(work, fragment_module(known)));
    }
    if (together.count)
        vec_push(arena, &answers, add_elements(work, work->axioms, SPAN(together)));
    formula answer = formula_or(target->formulas, SPAN(answers));
    require_decimals(target, SPAN(work->decimal_variables));
    vec_push(arena, &target->lines, (script_line){.comment = "The question"});
    vec_push(arena, &target->lines, (script_line){.fact = answer});
}

/* What the reasoner refuses is refused, even if it lies outside the module. */
static void check_fragment(arena *arena, kb *kb, axiom_span axioms, script_question question) {
    struct arena *scratch = arena_child(arena);
    axiom_list others = {0};
    vec_each (next, axioms) {
        if (expr_kind_of(&kb->exprs, next->body) == AXIOM_RULE)
            require_safe_rule(scratch, kb, *next);
        else
            vec_push(scratch, &others, *next);
    }
    fragment *known = fragment_new(scratch, kb, AXIOMS(others));
    vec_each (concept, question.concepts)
        fragment_check(known, *concept, question.where);
    arena_free(scratch);
}

/* The question's module, with instances for its rules and keys, and features for the properties that it adds
 * up. */
static compilation prepare(arena *arena, kb *kb, axiom_span axioms, script_question question) {
    check_fragment(arena, kb, axioms, question);
    module narrow = module_of(arena, kb, axioms, expr_make(&kb->exprs, EXPR_OR, question.concepts));
    compilation work = {
        kb, ground_exhaustively(arena, kb, AXIOMS(narrow.axioms), question.concepts, question.where),
        .may_branch = true};
    ids_append(arena, &work.concepts, question.concepts);
    work.axioms = without_twins(arena, kb, work.axioms, question.concepts);
    ids decimals = properties_to_features(arena, kb, &work.axioms, &work.concepts, question.where);
    uint64_t usual = SCRIPT_SIZE_LIMIT + (uint64_t)TERMS_PER_AXIOM * narrow.axioms.count;
    work.plan = (strategy){question.size_limit ? question.size_limit
                           : usual < INT32_MAX ? (uint32_t)usual
                                               : INT32_MAX,
                           .is_elastic = !question.size_limit, .decimals = SPAN(decimals)};
    return work;
}

/* Private fillers suit deep concepts, and shared ones cycles, so what is too large with them is tried
 * without. Slots are hard for a solver, so they come last. False if nothing is left to try. */
static bool change_strategy(compilation *next, const builder *failed, bool *could_shrink) {
    *could_shrink |= failed->could_shrink;
    if (failed->needs_nominals && !next->plan.without_lists)
        return next->plan.without_lists = true;
    if (failed->needs_blocks && !next->plan.with_blocks)
        return next->plan.with_blocks = true;
    if (!failed->too_large)
        return false;
    if (failed->has_branched && next->may_branch) {
        next->may_branch = false;
        return true;
    }
    if (!*could_shrink || next->plan.prefers_slots)
        return false;
    return next->may_branch = next->plan.prefers_slots = true;
}

script *script_compile(arena *arena, kb *kb, axiom_span axioms, script_question question) {
    compilation next = prepare(arena, kb, axioms, question);
    question.size_limit = next.plan.size_limit;
    for (bool could_shrink = false;;) {
        struct arena *own = arena_child(arena);
        compilation work = next;
        work.script = NEW(own, script);
        *work.script = (script){question, .formulas = formulas_new(own)};
        if (guarded(kb_context(kb), compile, &work) == STATUS_OK)
            return work.script;
        arena_free(own);
        if (!change_strategy(&next, &work.job, &could_shrink))
            fail_again(kb_context(kb));
    }
}
