#include "tests/language/round_trip.h"

#include "frontends/formats/language/parse.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/text/source.h"
#include "tests/owl/axiom_set.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    arena *arena;
    document *document;
    const char *text;
    string_parser parse; /* NULL for a YAML file */
    expr_id read;
} rereading;

static void read_again(void *argument) {
    rereading *again = argument;
    const source *source = source_of_string(again->arena, "again", again->text);
    if (again->parse)
        again->read = again->parse(again->document, source);
    else
        again->document = read_yaml(again->arena, source, (importer){0}).items[0];
}

/* Written out, an expression may pass a limit that its macros kept it under. */
static const char *reading_fault(rereading *again) {
    context *context = arena_context(again->arena);
    status outcome = guarded(context, read_again, again);
    if (outcome == STATUS_LIMIT || (outcome != STATUS_OK && strstr(context->failure.message, "the limit of")))
        fail_again(context);
    return outcome == STATUS_OK
               ? NULL
               : arena_format(again->arena, "%s\ndoes not read: %u:%u: %s", again->text,
                              context->failure.line, context->failure.column, context->failure.message);
}

const char *printing_fault(arena *arena, document *document, expr_id id, string_parser parse) {
    rereading again = {arena, document, expr_string(arena, document, id), parse, 0};
    const char *fault = reading_fault(&again);
    return fault || again.read == id ? fault
                                     : arena_format(arena, "%s\nreads as another expression: %s", again.text,
                                                    expr_string(arena, document, again.read));
}

static bool has_closure(const document *document) {
    vec_each (axiom, document->kb->axioms)
        if (closure_origin(document->closed, axiom))
            return true;
    return false;
}

/* `read_yaml` only notes the closed names; their axioms are the loader's to add. */
static void add_closure(arena *arena, document *read) {
    axiom_list closure = closure_axioms(read->kb, read->closed, AXIOMS(read->kb->axioms), arena);
    vec_each (made, closure)
        kb_add(read->kb, *made);
}

const char *round_trip_fault(arena *arena, document *document) {
    vec_each (axiom, document->kb->axioms) {
        const char *fault = printing_fault(arena, document, axiom->body, parse_axiom);
        if (fault)
            return fault;
    }
    text written = {.arena = arena};
    write_yaml(&written, document, AXIOMS(document->kb->axioms));
    rereading again = {.arena = arena, .text = text_string(&written)};
    const char *fault = reading_fault(&again);
    if (fault)
        return fault;
    if (has_closure(document))
        add_closure(arena, again.document);
    fault = first_difference(arena, document, again.document, WITH_ANNOTATIONS);
    return fault ? arena_format(arena, "%s\n%s", again.text, fault) : NULL;
}

typedef struct {
    arena *arena;
    source input;
    const char *(*read)(arena *arena, const source *source);
    const source *decoded;
    const char *fault;
} fuzz_run;

static void run_reader(void *argument) {
    fuzz_run *run = argument;
    run->decoded = source_decode(run->arena, run->input.name, run->input.text, run->input.length);
    run->fault = run->read(run->arena, run->decoded);
}

static bool is_misplaced(const fuzz_run *run, const failure *said) {
    if (!run->decoded || !said->column || strcmp(said->file, run->input.name) != 0)
        return false;
    size_t offset = place_offset((place){run->decoded, said->line, said->column});
    place nearest = locate(&(locator){.source = run->decoded}, offset);
    return nearest.line != said->line || nearest.column != said->column;
}

static void ignore_warning(void *listener, const failure *warning) {
    (void)listener, (void)warning;
}

void fuzz_reader(const uint8_t *bytes, size_t length,
                 const char *(*read)(arena *arena, const source *source)) {
    context context = {
        .memory_limit = 256 << 20, .deadline = seconds_now() + 2, .on_warning = ignore_warning};
    fuzz_run run = {
        .arena = arena_new(&context), .input = {"input", (const char *)bytes, length}, .read = read};
    status outcome = guarded(&context, run_reader, &run);
    if (outcome == STATUS_BUG || (outcome != STATUS_OK && is_misplaced(&run, &context.failure)))
        run.fault = arena_format(run.arena, "%u:%u: %s", context.failure.line, context.failure.column,
                                 context.failure.message);
    if (run.fault) {
        fprintf(stderr, "%s\n", run.fault);
        abort();
    }
    arena_free(run.arena);
}
