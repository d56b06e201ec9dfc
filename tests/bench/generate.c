/* Writes the problems of one family and size into a folder, and adds them to its manifest.tsv.
 * usage: generate FOLDER FAMILY SIZE [SEED] */
#include "compiler/base/table.h"
#include "tests/bench/problem.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    context context;
    const char *folder;
    const problem_family *family;
    unsigned size, seed;
} order;

static void close_file(void *file) {
    if (fclose(file)) {
        perror("generate");
        exit(2);
    }
}

static FILE *open_file(order *order, arena *arena, const char *name, const char *mode) {
    FILE *file = fopen(arena_format(arena, "%s/%s", order->folder, name), mode);
    if (!file)
        fail(&order->context, STATUS_BAD_INPUT, NOWHERE, "%s/%s: %s", order->folder, name, strerror(errno));
    arena_defer(arena, close_file, file);
    return file;
}

static void assert_conjuncts(problem *problem) {
    text_add(&problem->axioms, "ClassAssertion(ObjectIntersectionOf(\n");
    while (problem->conjuncts.count) {
        const char **drawn =
            &problem->conjuncts.items[problem_draw(problem, 0, problem->conjuncts.count - 1)];
        AXIOM(problem, "  %s", *drawn);
        *drawn = vec_pop(&problem->conjuncts);
    }
    AXIOM(problem, ") :x0)");
}

/* A class has a capital, an individual ends in a digit, and other names are roles. Individuals need no
 * declaration. */
static void declare_names(arena *arena, const char *axioms, FILE *out) {
    pool declared = {0};
    ids letters = {0};
    for (const char *at = strchr(axioms, ':'); at; at = strchr(at + 1, ':')) {
        int length = (int)strcspn(at, " )\n");
        if (isalpha(at[-1]) || (islower(at[1]) && strcspn(at, "0123456789 ") < (size_t)length))
            continue;
        letters.count = 0;
        for (int i = 0; i < length; i++)
            vec_push(arena, &letters, (unsigned char)at[i]);
        if (pool_find(&declared, SPAN(letters)))
            continue;
        pool_add(arena, &declared, SPAN(letters));
        fprintf(out, "Declaration(%s(%.*s))\n", isupper(at[1]) ? "Class" : "ObjectProperty", length, at);
    }
}

static int compare_lines(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void write_hierarchy(problem *problem, FILE *out) {
    qsort(problem->hierarchy.items, problem->hierarchy.count, sizeof(char *), compare_lines);
    vec_each (line, problem->hierarchy)
        fprintf(out, "%s\n", *line);
}

static void write_variant(order *order, bool consistent) {
    arena *arena = arena_new(&order->context);
    problem problem = {arena, order->size, consistent, order->seed, .axioms = {.arena = arena}};
    order->family->write(&problem);
    if (problem.conjuncts.count)
        assert_conjuncts(&problem);

    bool classified = order->family->classified;
    const char *expected = consistent ? "consistent" : "inconsistent";
    const char *id = arena_format(arena, "%s-%u", order->family->name, order->size);
    if (classified) {
        expected = arena_format(arena, "%s.tsv", id);
        write_hierarchy(&problem, open_file(order, arena, expected, "w"));
    } else {
        id = arena_format(arena, "%s-%s", id, consistent ? "sat" : "unsat");
    }

    FILE *out = open_file(order, arena, arena_format(arena, "%s.ofn", id), "w");
    fputs("Prefix(:=<" PROBLEM_BASE ">)\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)\n"
          "Ontology(<http://example.org/bench>\n",
          out);
    declare_names(arena, text_string(&problem.axioms), out);
    fprintf(out, "%s)\n", text_string(&problem.axioms));

    FILE *manifest = open_file(order, arena, "manifest.tsv", "a");
    if (ftell(manifest) == 0)
        fputs("id\ttask\tfiles\texpected\tfeatures\n", manifest);
    fprintf(manifest, "%s\t%s\t%s.ofn\t%s\t-\n", id, classified ? "classification" : "consistency", id,
            expected);
    arena_free(arena);
}

static void write_variants(void *argument) {
    order *order = argument;
    write_variant(order, true);
    if (!order->family->classified)
        write_variant(order, false);
}

int main(int count, char **words) {
    static order order;
    if (count == 4 || count == 5) {
        order.folder = words[1];
        order.family = family_named(counting_families, words[2]);
        order.family = order.family ? order.family : family_named(scale_families, words[2]);
        order.family = order.family ? order.family : family_named(clinical_families, words[2]);
        order.size = strtoul(words[3], NULL, 10);
        order.seed = count == 5 ? strtoul(words[4], NULL, 10) : 0;
    }
    if (!order.family || order.size < 2) {
        fputs("usage: generate FOLDER FAMILY SIZE [SEED]\n"
              "families: magnitude disjoint quadrants overlap parity planted nested inverse\n"
              "          tbox abox subclasses subroles snomed galen\n",
              stderr);
        return 2;
    }
    mkdir(order.folder, 0777);
    if (guarded(&order.context, write_variants, &order) == STATUS_OK)
        return 0;
    fprintf(stderr, "generate: %s\n", order.context.failure.message);
    return 2;
}
