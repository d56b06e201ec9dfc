/* The table reader, through templates that ask for each kind of cell. The input's length picks the template.
 */
#include "frontends/formats/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    arena *arena;
    source table;
} run;

static bool give_table(void *state, const char *name, source *found) {
    (void)name;
    *found = ((run *)state)->table;
    return true;
}

static void load_table(void *state) {
    static const char *const tables[] = {"axioms: [$a r $b, $a Type $b]",
                                         "axioms: [$a f $b]",
                                         "axioms: [$a p $b, $a q $b^^xsd:dateTime]",
                                         "axioms: [$a p $b], missing: [x], footer: 1",
                                         "axioms: [$a $b $a, x_$a-$b rdfs:label $b]",
                                         "axioms: [$a Type r min $b], decimal: comma, separator: ';'",
                                         "axioms: [$a q $b^^xsd:date], dates: day-first, header: 2",
                                         "axioms: [$a r $b], encoding: shift_jis"};
    run *job = state;
    const char *document =
        arena_format(job->arena,
                     "features: {f: rational}\ndeclarations: [DataProperty(p)]\nclosed: [r, p]\n"
                     "tables: [{file: t, %s}]",
                     tables[job->table.length % COUNT_OF(tables)]);
    load_options options = {.no_files = true, .resolve = give_table, .resolver = job};
    load_bytes(job->arena, "kb", document, strlen(document), &options);
}

static void ignore_warning(void *listener, const failure *warning) {
    (void)listener;
    (void)warning;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    context context = {
        .memory_limit = 256 << 20, .deadline = seconds_now() + 2, .on_warning = ignore_warning};
    run job = {arena_new(&context), {"t", (const char *)bytes, length}};
    status outcome = guarded(&context, load_table, &job);
    if (outcome == STATUS_BUG || (outcome == STATUS_BAD_INPUT && !*context.failure.file)) {
        fprintf(stderr, "%s\n", context.failure.message);
        abort();
    }
    arena_free(job.arena);
    return 0;
}
