/* How long it takes to classify again after one edit, as a share of the first classification.
 * usage: edits FILE [COUNT]
 *
 * It draws COUNT of the file's subclass and equivalence axioms. Each is removed and added again, with a
 * classification after both. Times are processor time in the library, and leave out loading. The hierarchy
 * must be the first one after each addition, and for the first axioms that of a fresh classification after
 * the removal. */
#include "frontends/api/session.h"
#include "frontends/formats/language/print.h"
#include "tests/property/dice.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { USUAL_COUNT = 50, CHECKED_AFRESH = 2, TARGET = 20 };

static double processor_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void require(dlc_session *session, dlc_status status) {
    if (status == DLC_OK)
        return;
    fprintf(stderr, "edits: %s\n", dlc_error(session)->text);
    exit(2);
}

static dlc_session *loaded(const char *path) {
    dlc_session *session = dlc_new(NULL);
    if (!session)
        exit(2);
    require(session, dlc_load_file(session, path));
    return session;
}

/* The seconds for an edit, unless that is NULL, and the classification after it. */
static double classify_after(dlc_session *session, dlc_status (*edit)(dlc_session *, const char *),
                             const char *axiom) {
    double start = processor_seconds();
    if (edit)
        require(session, edit(session, axiom));
    require(session, dlc_ask(session, &(dlc_query){.task = DLC_CLASSIFY}));
    return processor_seconds() - start;
}

static void hash_hierarchy(dlc_session *session, char hash[DLC_HASH_SIZE]) {
    const char *rows = dlc_reply(session, "tsv");
    if (rows)
        dlc_hash(rows, strlen(rows), hash);
    else
        require(session, dlc_error(session)->status);
}

static void require_hierarchy(dlc_session *session, const char *expected, const char *axiom) {
    char found[DLC_HASH_SIZE] = "";
    hash_hierarchy(session, found);
    if (strcmp(found, expected) == 0)
        return;
    fprintf(stderr, "edits: the hierarchy is wrong after editing %s\n", axiom);
    exit(1);
}

/* In a session of its own, so that the measured one has done nothing for the edits yet. */
static const char **draw_axioms(dlc_session *source, uint32_t count) {
    const kb *kb = source->document->kb;
    ids ordinary = {0};
    vec_each (next, kb->axioms)
        if (expr_kind_of(&kb->exprs, next->body) == AXIOM_SUBCLASS ||
            expr_kind_of(&kb->exprs, next->body) == AXIOM_EQUIVALENT)
            vec_push(source->arena, &ordinary, next->body);
    const char **drawn = NEW_ARRAY(source->arena, const char *, count);
    dice dice = {1};
    if (!ordinary.count)
        exit(2);
    for (uint32_t i = 0; i < count; i++)
        drawn[i] = expr_string(source->arena, source->document, dice_pick(&dice, SPAN(ordinary)));
    return drawn;
}

static void check_afresh(dlc_session *edited, dlc_session *never_asked, const char *axiom) {
    char expected[DLC_HASH_SIZE] = "";
    require(never_asked, dlc_push(never_asked));
    classify_after(never_asked, dlc_remove, axiom);
    hash_hierarchy(never_asked, expected);
    require(never_asked, dlc_pop(never_asked));
    require_hierarchy(edited, expected, axiom);
}

static int ascending(const void *first, const void *second) {
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static void report(const char *what, double seconds, double first) {
    printf("| %s | %.1f ms | 1/%.1f |\n", what, 1000 * seconds, first / seconds);
}

int main(int argument_count, char **arguments) {
    uint32_t count = argument_count > 2 ? (uint32_t)strtoul(arguments[2], NULL, 10) : USUAL_COUNT;
    if (argument_count < 2 || !count) {
        fputs("usage: edits FILE [COUNT]\n", stderr);
        return 2;
    }
    dlc_session *other = loaded(arguments[1]);
    const char **axioms = draw_axioms(other, count);
    double *times = NEW_ARRAY(other->arena, double, 2 * (size_t)count), start = processor_seconds();
    dlc_session *session = loaded(arguments[1]);
    double loading = processor_seconds() - start, first = classify_after(session, NULL, NULL);
    char original[DLC_HASH_SIZE] = "";
    hash_hierarchy(session, original);
    for (size_t i = 0; i < count; i++) {
        times[2 * i] = classify_after(session, dlc_remove, axioms[i]);
        if (i < CHECKED_AFRESH)
            check_afresh(session, other, axioms[i]);
        times[2 * i + 1] = classify_after(session, dlc_add, axioms[i]);
        require_hierarchy(session, original, axioms[i]);
    }
    printf("| step | time | of the first classification |\n|---|---|---|\n| loading | %.0f ms | |\n",
           1000 * loading);
    printf("| the first classification | %.0f ms | |\n", 1000 * first);
    report("the first edit", times[0], first);
    qsort(times, 2 * (size_t)count, sizeof *times, ascending);
    report("the median edit", times[count], first);
    report("nine edits in ten, at most", times[2 * (size_t)count * 9 / 10], first);
    report("the slowest edit", times[2 * count - 1], first);
    bool fast = times[count] * TARGET <= first;
    dlc_free(session);
    dlc_free(other);
    return !fast;
}
