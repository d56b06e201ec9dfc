/* Proves the answers of some problems, and prints a line for each problem: its claims, those that a second
 * session verified, those whose steps $SOLVER confirmed, and the processor seconds of answering, of answering
 * with proofs, and of verifying. Each miss gets a line of its own, which starts with a space.
 * usage: proofs SECONDS (check FILE | consistency FILE | entailment FILE,OTHER | classification FILE)... */
#include "frontends/dlc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    const char *task, *file, *other;
    double limit;
    size_t claims, verified, confirmed;
    double answering, proving, verifying;
} problem;

static double processor_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static bool solver_confirms(const char *solver, const char *script) {
    char path[] = "/tmp/dlc-obligations-XXXXXX", command[1024], verdict[64];
    FILE *file = fdopen(mkstemp(path), "w");
    if (!file || fputs(script, file) < 0 || fclose(file))
        return false;
    snprintf(command, sizeof command, "%s <%s", solver, path);
    FILE *output = popen(command, "r"); // NOLINT(cert-env33-c): the caller names the command
    size_t refuted = 0, lines = 0;
    for (; output && fgets(verdict, sizeof verdict, output); lines++)
        refuted += strcmp(verdict, "unsat\n") == 0;
    bool ended = output && pclose(output) == 0;
    unlink(path);
    return ended && refuted == lines && lines == count_of(script, "\n(check-sat)");
}

static dlc_status ask(const problem *given, dlc_session *session, size_t index) {
    dlc_outcome outcome;
    dlc_set_deadline(session, given->limit);
    if (strcmp(given->task, "check") == 0)
        return dlc_check(session, index, &outcome);
    dlc_task task = given->other                         ? DLC_ENTAILS
                    : strcmp(given->task, "consistency") ? DLC_CLASSIFY
                                                         : DLC_CONSISTENT;
    return dlc_ask(session, &(dlc_query){.task = task, .ontology = given->other});
}

static void verify(problem *given, dlc_session *checker, const char *proof) {
    const char *solver = getenv("SOLVER");
    size_t claims = count_of(proof, "\nclaim: ");
    double start = processor_seconds();
    dlc_set_deadline(checker, given->limit);
    bool valid = dlc_verify(checker, "proof", proof, strlen(proof)) == DLC_OK && dlc_yes(checker);
    given->verifying += processor_seconds() - start;
    given->claims += claims;
    given->verified += valid ? claims : 0;
    if (!valid)
        printf(" not verified: %s", dlc_reply(checker, "json"));
    else if (solver && solver_confirms(solver, dlc_obligations(checker)))
        given->confirmed += claims;
    else if (solver)
        printf(" not confirmed: %.*s\n", (int)strcspn(strstr(proof, "claim: "), "\n"),
               strstr(proof, "claim: "));
}

/* The sessions answer plainly, answer with proofs, and verify. */
static void prove(problem *given, dlc_session *const *sessions, size_t index) {
    double start = processor_seconds();
    dlc_status status = ask(given, sessions[0], index);
    double middle = processor_seconds();
    given->answering += middle - start;
    if (status == DLC_UNKNOWN)
        printf(" no answer: %s\n", dlc_error(sessions[0])->text);
    if (status != DLC_OK)
        return;
    status = ask(given, sessions[1], index);
    given->proving += processor_seconds() - middle;
    given->claims += status != DLC_OK;
    if (status != DLC_OK)
        printf(" no proof of query %zu: %s\n", index, dlc_error(sessions[1])->text);
    const char *claim, *reason;
    for (size_t i = 0; (claim = dlc_unproved(sessions[1], i, &reason)); i++, given->claims++)
        printf(" no proof of %.200s: %s\n", claim, reason);
    if (dlc_proof(sessions[1]))
        verify(given, sessions[2], dlc_proof(sessions[1]));
}

static void measure(problem *given) {
    dlc_session *sessions[3];
    bool loaded = true;
    for (int i = 0; i < 3; i++) {
        sessions[i] = dlc_new(NULL);
        loaded = loaded && sessions[i] && dlc_load_file(sessions[i], given->file) == DLC_OK;
    }
    loaded = loaded && dlc_set_option(sessions[1], "proof", "true") == DLC_OK;
    for (size_t document = 0; loaded && document < dlc_document_count(sessions[0]); document++) {
        for (int i = 0; document && i < 3; i++) {
            dlc_set_deadline(sessions[i], 0);
            dlc_select(sessions[i], document);
        }
        for (size_t index = 0; index < dlc_check_count(sessions[0]); index++)
            prove(given, sessions, index);
    }
    printf("%s\t%zu\t%zu\t%zu\t%.3f\t%.3f\t%.3f\n", given->file, given->claims, given->verified,
           given->confirmed, given->answering, given->proving, given->verifying);
    fflush(stdout);
    for (int i = 0; i < 3; i++)
        dlc_free(sessions[i]);
}

int main(int count, char **words) {
    if (count < 4 || count % 2) {
        fputs("usage: proofs SECONDS (TASK FILE)...\n", stderr);
        return 2;
    }
    for (int i = 2; i < count; i += 2) {
        char *comma = strcmp(words[i], "entailment") ? NULL : strchr(words[i + 1], ',');
        if (comma)
            *comma++ = 0;
        measure(&(problem){
            .task = words[i], .file = words[i + 1], .other = comma, .limit = strtod(words[1], NULL)});
    }
    return 0;
}
