#include "tests/owl/reading.h"

#include "frontends/formats/write.h"
#include "tests/owl/axiom_set.h"

#include <string.h>

enum { MEMORY_CAP = 200 << 20 };

static void note_warning(void *listener, const failure *warning) {
    text_format(&((reading *)listener)->notes, "warning %u: %s\n", warning->line, warning->message);
}

int reading_set_up(void **state) {
    reading *in = *state = test_calloc(1, sizeof *in);
    in->context.memory_limit = MEMORY_CAP;
    in->context.listener = in;
    in->context.on_warning = note_warning;
    in->arena = arena_new(&in->context);
    in->options.no_files = true;
    return 0;
}

int reading_tear_down(void **state) {
    arena_free(((reading *)*state)->arena);
    test_free(*state);
    return 0;
}

typedef struct {
    reading *in;
    const char *input;
} job;

static void show_axioms(reading *in, document *document) {
    text written = {.arena = in->arena};
    write_document(&written, document, (axiom_span){0}, FORMAT_FUNCTIONAL);
    const char *line = strchr(strstr(text_string(&written), "\nOntology(") + 1, '\n') + 1;
    for (const char *end; (end = strchr(line, '\n'))[1]; line = end + 1)
        if (strncmp(line, "Declaration(", strlen("Declaration(")) != 0)
            text_add_bytes(&in->notes, line, (size_t)(end + 1 - line));
}

static void read_and_show(void *argument) {
    const job *task = argument;
    reading *in = task->in;
    document *document =
        load_bytes(in->arena, "input", task->input, strlen(task->input), &in->options).items[0];
    if (in->conclusion) {
        uint32_t count = document->kb->axioms.count;
        axiom_list asked = load_conclusion_bytes(document, "conclusion", in->conclusion,
                                                 strlen(in->conclusion), &in->options);
        assert_int_equal(document->kb->axioms.count, count);
        document->kb->axioms = asked;
    }
    vec_each (omitted, document->omissions)
        text_format(&in->notes, "omitted %u: %s\n", omitted->where.line, omitted->what);
    show_axioms(in, in->through ? written_and_read(in->arena, document, in->through) : document);
}

const char *outcome_of(reading *in, const char *input) {
    in->notes = (text){.arena = in->arena};
    status outcome = guarded(&in->context, read_and_show, &(job){in, input});
    const failure *why = &in->context.failure;
    if (outcome != STATUS_OK)
        return arena_format(in->arena, "%s %u:%u: %s",
                            outcome == STATUS_BAD_INPUT ? "error"
                            : outcome == STATUS_REFUSED ? "refused"
                                                        : "limit",
                            why->line, why->column, why->message);
    in->notes.length -= in->notes.length > 0;
    return text_string(&in->notes);
}

const char *part_or_whole(const char *whole, const char *part) {
    return strstr(whole, part) ? part : whole;
}

const char *nested(reading *in, const char *before, const char *open, const char *middle, const char *close,
                   const char *after, unsigned times) {
    text out = {.arena = in->arena};
    text_add(&out, before);
    for (unsigned i = 0; i < times; i++)
        text_add(&out, open);
    text_add(&out, middle);
    for (unsigned i = 0; i < times; i++)
        text_add(&out, close);
    text_add(&out, after);
    return text_string(&out);
}
