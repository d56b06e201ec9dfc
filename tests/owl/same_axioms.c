/* same_axioms FILE...: checks that the files, which are one ontology in several syntaxes, have the same
 * logical axioms, and that each keeps all its axioms through every format that dlc writes. It prints only
 * what differs. With --read-only before the files, nothing is written. */
#include "frontends/formats/load.h"
#include "tests/owl/axiom_set.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    arena *arena;
    char **paths;
    bool writes, differs;
} job;

static void report(job *all, const char *path, const char *step, const char *difference) {
    if (difference)
        printf("%s, %s:\n%s\n", path, step, difference);
    all->differs |= difference != NULL;
}

static void compare_all(void *argument) {
    static const char *const formats[] = {"functional", "owlxml", "rdfxml", "turtle", "ntriples", "yaml"};
    job *all = argument;
    const document *first = NULL;
    for (char **path = all->paths; *path; path++) {
        document *original = load_file(all->arena, *path, NULL).items[0];
        first = first ? first : original;
        report(all, *path, "against the first file",
               first_difference(all->arena, first, original, LOGIC_ONLY));
        for (size_t i = 0; all->writes && i < COUNT_OF(formats); i++) {
            const document *copy = written_and_read(all->arena, original, format_named(formats[i]));
            report(all, *path, formats[i], first_difference(all->arena, original, copy, WITH_ANNOTATIONS));
        }
    }
}

int main(int count, char **arguments) {
    context context = {0};
    bool writes = count < 2 || strcmp(arguments[1], "--read-only") != 0;
    job all = {arena_new(&context), arguments + (writes ? 1 : 2), writes, false};
    status outcome = guarded(&context, compare_all, &all);
    if (outcome != STATUS_OK)
        printf("%s: %s:%u: %s\n", all.paths[0], context.failure.file, context.failure.line,
               context.failure.message);
    arena_free(all.arena);
    return count < 2 || outcome != STATUS_OK || all.differs;
}
