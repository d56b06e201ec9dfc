#include "tests/owl/stretches.h"

#include "frontends/formats/load.h"

#include <string.h>

typedef struct {
    context context;
    arena *arena;
    const char *bytes;
    size_t length;
    reading_threads threads;
    status status;
    uint32_t warnings; /* a hash of them all */
    const document *read;
} reading;

static uint32_t digest(uint32_t earlier, const failure *said) {
    return hash_ids(earlier,
                    SPAN_OF(hash_bytes(said->message, strlen(said->message)), said->line, said->column));
}

static void hear(void *listener, const failure *warning) {
    reading *job = listener;
    job->warnings = digest(job->warnings, warning);
}

static void load(void *argument) {
    reading *job = argument;
    job->arena = arena_new(&job->context);
    load_options options = {.no_files = true, .skip_unsupported = true, .threads = job->threads};
    job->read = load_bytes(job->arena, "input", job->bytes, job->length, &options).items[0];
}

static bool is_found_at(exprs *table, const exprs *other, expr_id id) {
    expr_kind kind = expr_kind_of(other, id);
    if (kind < EXPR_NUMBER)
        return expr_find_leaf(table, kind, expr_text(other, id), expr_text_length(other, id)) == id;
    return (kind == EXPR_NUMBER ? expr_of_number(table, expr_number(other, id))
                                : expr_make(table, kind, expr_arguments(other, id))) == id;
}

static const char *difference(const document *whole, const document *cut) {
    const kb *first = whole->kb;
    kb *second = cut->kb;
    if (first->exprs.all.count != second->exprs.all.count || first->axioms.count != second->axioms.count ||
        first->labels.entries.count != second->labels.entries.count)
        return "the number of expressions, axioms or labels";
    if (whole->imports.count != cut->imports.count || whole->annotations.count != cut->annotations.count ||
        whole->omissions.count != cut->omissions.count || whole->prefixes.count != cut->prefixes.count)
        return "the header or the omissions";
    for (expr_id id = THING; id < first->exprs.all.count; id++)
        if (!is_found_at(&second->exprs, &first->exprs, id) ||
            first->exprs.all.items[id].depth != second->exprs.all.items[id].depth)
            return "an expression";
    for (uint32_t i = 0; i < first->axioms.count; i++) {
        axiom one = first->axioms.items[i], other = second->axioms.items[i];
        if (one.body != other.body || one.annotations != other.annotations)
            return "an axiom";
        if (one.where.line != other.where.line || one.where.column != other.where.column)
            return "the place of an axiom";
    }
    return NULL;
}

const char *stretches_change(const char *bytes, size_t length, reading_threads threads) {
    reading both[] = {{.bytes = bytes, .length = length},
                      {.bytes = bytes, .length = length, .threads = threads}};
    for (reading *job = both; job < both + COUNT_OF(both); job++) {
        job->context.listener = job;
        job->context.on_warning = hear;
        job->status = guarded(&job->context, load, job);
        if (job->status != STATUS_OK)
            hear(job, &job->context.failure);
    }
    const char *changed = both[0].status != both[1].status       ? "the outcome"
                          : both[0].warnings != both[1].warnings ? "a warning or an error"
                          : both[0].read                         ? difference(both[0].read, both[1].read)
                                                                 : NULL;
    arena_free(both[0].arena);
    arena_free(both[1].arena);
    return changed;
}
