/* cvc5 on the compiled scripts of a sample's questions. */
#include "backends/smtlib.h"
#include "tests/property/program.h"

#include <string.h>

/* In terms. Larger scripts cost cvc5 more time than the rest of a trial. */
enum { LARGEST_SCRIPT = 10000 };

typedef struct {
    trial *trial;
    expr_id question;
    text out;
} compilation;

static void compile_question(void *argument) {
    compilation *work = argument;
    const sample *sample = work->trial->sample;
    arena *arena = work->trial->arena;
    ids concepts = sample_witnesses(sample, work->question, arena);
    script_question question = {"a question", "yes", "no", SPAN(concepts), .size_limit = LARGEST_SCRIPT};
    smtlib_script(&work->out, script_compile(arena, sample->kb, sample_axioms(sample, arena), question));
}

void route_script(trial *trial) {
    /* A limit on cvc5's steps does not depend on the machine, but some searches count too few of them to
     * reach it. The clock ends those, and the script is undecided either way. */
    static const char *const cvc5[] = {
        "cvc5", "--lang=smt2", "--no-interactive", "--rlimit-per=20000", "--tlimit-per=1000", NULL};
    context *context = arena_context(trial->arena);
    text scripts = {.arena = trial->arena};
    ids compiled = {0};
    for (uint32_t i = 0; i < trial->sample->questions.count; i++) {
        compilation work = {trial, trial->sample->questions.items[i], {.arena = trial->arena}};
        if (trial->report->answers[i] == NO_ANSWER)
            continue;
        status ended = guarded(context, compile_question, &work);
        if (ended == STATUS_BUG || ended == STATUS_BAD_INPUT)
            fail_again(context);
        trial->report->tally.scripts_refused += ended == STATUS_REFUSED;
        trial->report->tally.scripts_too_large += ended == STATUS_LIMIT;
        if (ended != STATUS_OK)
            continue;
        text_format(&scripts, "%s%s", compiled.count ? "(reset)\n" : "", text_string(&work.out));
        vec_push(trial->arena, &compiled, i);
    }
    FILE *verdicts = compiled.count ? trial_run(trial, cvc5, &scripts, true) : NULL;
    vec_each (question, compiled) {
        char line[QUOTE_SIZE / 2] = "nothing";
        if (fgets(line, sizeof line, verdicts) && (!strcmp(line, "sat\n") || !strcmp(line, "unsat\n")))
            trial_compare(trial, *question, line[0] == 's' ? WITNESS : NO_WITNESS);
        else if (strncmp(line, "unknown", strlen("unknown")) == 0)
            trial->report->tally.scripts_undecided++;
        else
            trial_fault(trial, UNEXPECTED_ERROR, "cvc5 says %s", line);
    }
}
