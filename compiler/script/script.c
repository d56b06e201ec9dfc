#include "compiler/chains/layout.h"
#include "compiler/facts.h"
#include "compiler/fragment/fragment.h"
#include "compiler/script/builder.h"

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

typedef struct {
    kb *kb;
    axiom_span axioms;
    bool may_branch;
    script *script;
    builder job; /* of the part under way */
} compilation;

/* A formula that can be true exactly when one of the concepts is satisfiable. The facts that go with it have
 * a solution if the axioms have a model. */
static formula add_elements(compilation *work, axiom_span axioms, id_span question) {
    builder *job = &work->job;
    formulas *out = work->script->formulas;
    *job = (builder){out->arena, .script = work->script, .out = out, .may_branch = work->may_branch,
                     .work = job->work};
    ids concepts = translate(job, work->kb, axioms, question);
    if (job->theory->keys.count)
        refuse_script(job, "keys");
    ids seeds = {0};
    ids_append(job->arena, &seeds, SPAN(concepts));
    vec_each (type, job->theory->types)
        vec_push(job->arena, &seeds, type->concept);
    relate_roles(job);
    outline_families(job, SPAN(seeds));
    formula answer = encode_individuals(job, SPAN(concepts));
    for (uint32_t i = 0; i < job->elements.count; i++)
        encode_element(job, job->elements.items[i]);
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
    vec_each (concept, target->question.concepts) {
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
    vec_push(arena, &target->lines, (script_line){.comment = "The question"});
    vec_push(arena, &target->lines, (script_line){.fact = formula_or(target->formulas, SPAN(answers))});
}

/* Private fillers suit deep concepts, and shared ones cycles, so what is too large with them is tried
 * without. */
script *script_compile(arena *arena, kb *kb, axiom_span axioms, script_question question) {
    if (!question.size_limit)
        question.size_limit = SCRIPT_SIZE_LIMIT;
    for (bool may_branch = true;; may_branch = false) {
        struct arena *own = arena_child(arena);
        compilation work = {kb, axioms, may_branch, .script = NEW(own, script)};
        *work.script = (script){question, .formulas = formulas_new(own)};
        if (guarded(kb_context(kb), compile, &work) == STATUS_OK)
            return work.script;
        arena_free(own);
        if (!work.job.too_large || !work.job.has_branched)
            fail_again(kb_context(kb));
    }
}
