#include "tests/language/reading.h"

#include "frontends/formats/language/parse.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/load.h"
#include "frontends/formats/text/source.h"

#include <string.h>

typedef struct {
    desk *desk;
    text_rule rule;
    const char *text;
    place marked;
    expr_id result;
} attempt;

static void note_warning(void *listener, const failure *warning) {
    desk *desk = listener;
    desk->warning = *warning;
    desk->warnings++;
}

int desk_set_up(void **state) {
    desk *fresh = test_calloc(1, sizeof *fresh);
    fresh->context.listener = fresh;
    fresh->context.on_warning = note_warning;
    fresh->arena = arena_new(&fresh->context);
    fresh->document = document_new(kb_new(fresh->arena), NULL);
    *state = fresh;
    return 0;
}

int desk_tear_down(void **state) {
    arena_free(((desk *)*state)->arena);
    test_free(*state);
    return 0;
}

expr_id file_text(desk *desk, const char *text) {
    desk->documents = load_bytes(desk->arena, "specs/test", text, strlen(text), NULL);
    desk->document = desk->documents.items[0];
    return 0;
}

expr_id concept_text(desk *desk, const char *text) {
    return parse_concept(desk->document, source_of_string(desk->arena, "concept", text));
}

expr_id axiom_text(desk *desk, const char *text) {
    return parse_axiom(desk->document, source_of_string(desk->arena, "axiom", text));
}

expr_id sum_text(desk *desk, const char *text) {
    return parse_sum(desk->document, source_of_string(desk->arena, "sum", text));
}

static void apply_rule(void *argument) {
    attempt *run = argument;
    run->result = run->rule(run->desk, run->text);
}

static attempt read_marked(desk *desk, text_rule rule, const char *text, status expected) {
    attempt run = {.desk = desk, .rule = rule, .text = text};
    const char *mark = strstr(text, "§");
    if (mark) {
        run.text = arena_format(desk->arena, "%.*s%s", (int)(mark - text), text, mark + strlen("§"));
        run.marked = locate(&(locator){.source = &(source){"", text, strlen(text)}}, (size_t)(mark - text));
    }
    desk->warnings = 0;
    status outcome = guarded(&desk->context, apply_rule, &run);
    if (outcome != expected)
        fail_msg("`%.300s` ends with status %d, not %d: %s", text, outcome, expected,
                 outcome == STATUS_OK ? "" : desk->context.failure.message);
    return run;
}

static void check_message(const attempt *run, const failure *said, const char *part) {
    if (!strstr(said->message, part) ||
        (run->marked.line && (said->line != run->marked.line || said->column != run->marked.column)))
        fail_msg("`%.300s` gives %u:%u: %s\nand not %u:%u: ...%s...", run->text, said->line, said->column,
                 said->message, run->marked.line, run->marked.column, part);
}

expr_id accepts(desk *desk, text_rule rule, const char *text) {
    return read_marked(desk, rule, text, STATUS_OK).result;
}

void warns(desk *desk, text_rule rule, const char *marked, const char *part) {
    attempt run = read_marked(desk, rule, marked, STATUS_OK);
    if (desk->warnings != 1)
        fail_msg("`%s` gives %u warnings", marked, desk->warnings);
    check_message(&run, &desk->warning, part);
}

void rejects(desk *desk, text_rule rule, const char *marked, const char *part) {
    attempt run = read_marked(desk, rule, marked, STATUS_BAD_INPUT);
    check_message(&run, &desk->context.failure, part);
}

void refuses(desk *desk, text_rule rule, const char *marked, const char *part) {
    attempt run = read_marked(desk, rule, marked, STATUS_REFUSED);
    check_message(&run, &desk->context.failure, part);
}

void prints(desk *desk, text_rule rule, const char *text, const char *printed) {
    expr_id read = accepts(desk, rule, text);
    assert_string_equal(expr_string(desk->arena, desk->document, read), printed);
    if (accepts(desk, rule, printed) != read)
        fail_msg("`%s` is not what `%s` says", printed, text);
}

const char *printed_axioms(desk *desk) {
    text out = {.arena = desk->arena};
    vec_each (axiom, desk->document->kb->axioms) {
        text_add(&out, out.length ? "; " : "");
        print_expr(&out, desk->document, axiom->body);
    }
    return text_string(&out);
}

const char *repeated(desk *desk, const char *part, size_t times) {
    text out = {.arena = desk->arena};
    while (times--)
        text_add(&out, part);
    return text_string(&out);
}
