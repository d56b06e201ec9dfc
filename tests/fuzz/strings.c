/* The strings of the command line and the service. Each line, without a YAML list's dash, is read as an
 * axiom, a concept, a sum and a query against one document, which must outlive every fault. */
#include "frontends/formats/language/parse.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/text/source.h"
#include "tests/language/round_trip.h"

#include <string.h>

static const char known[] = "prefixes: {a: 'http://a.org/', b: 'http://b.org/'}\n"
                            "features: {age: integer}\n"
                            "measures: {m: {}}\n"
                            "macros: {k: 2, 'f(X, Y)': X min k Y}\n"
                            "labels: {a:C: a label}\n"
                            "tbox: [A SubClassOf r some a:C, a:B SubClassOf b:B, D EquivalentTo xsd:int]\n"
                            "abox: [i p 1]\n";

typedef struct {
    arena *arena;
    document *document;
    const source *text;
    string_parser parse; /* NULL for a query */
    const char *fault;
} line_reading;

static void read_line(void *argument) {
    line_reading *line = argument;
    if (line->parse)
        line->fault =
            printing_fault(line->arena, line->document, line->parse(line->document, line->text), line->parse);
    else
        read_query(line->arena, line->document, line->text);
}

static const char *read_lines(arena *arena, const source *source) {
    static const string_parser parsers[] = {parse_axiom, parse_concept, parse_sum, NULL};
    line_reading line = {.arena = arena};
    line.document = read_yaml(arena, source_of_string(arena, "known", known), (importer){0}).items[0];
    for (const char *at = source->text; *(at += strspn(at, " -\n")); at += line.text->length) {
        line.text = source_of_string(arena, "line", arena_string(arena, at, strcspn(at, "\n")));
        for (size_t i = 0; i < COUNT_OF(parsers) && !line.fault; i++) {
            line.parse = parsers[i];
            status outcome = guarded(arena_context(arena), read_line, &line);
            if (outcome == STATUS_BUG || outcome == STATUS_LIMIT)
                fail_again(arena_context(arena));
        }
    }
    return line.fault;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz_reader(bytes, length, read_lines);
    return 0;
}
