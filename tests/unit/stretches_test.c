/* However a file in Functional syntax is cut and shared among threads, it is read as from start to end. */
#include "compiler/base/text.h"
#include "tests/owl/stretches.h"

#include <stdio.h>

enum { PLAIN_LINES = 30 };

/* Each stands twice between runs of plain axioms. */
static const char *const odd_lines[] = {
    "",
    "   SubClassOf(:A1 :\xC3\xA9) SubClassOf(:\xC3\xA9 ObjectMinCardinality(7 :r :A2))\n",
    "SubClassOf(Annotation(rdfs:comment \"why\"@en) :A1\n  :A2)\n",
    "SubClassOf(:A1 ObjectMaxCardinality(12345678901234567890123 :r))\n",
    "AnnotationAssertion(rdfs:label :A1 \"one\nSubClassOf(:InText :A1)\nSubClassOf(:InText :A2)\n\")\n",
    "# SubClassOf(:InComment :A1)\n",
    "ClassAssertion(:A1 _:someone)\n",
    "AnnotationAssertion(dc:title :A1 \"a customary prefix\")\n",
    "Annotation(rdfs:comment \"of the ontology\")\n",
    "Import(<http://example.org/missing>)\n",
    "SubClassOf(:A1 DataSomeValuesFrom(:p :q xsd:integer))\n",
    "DataPropertyAssertion(:p :a \"1.5\"^^xsd:integer)\n",
    "SubClassOf(<#relative> <urn:dlc:bare>)\n",
    "SubClassOf(:A1 undeclared:B)\n",
    "SubClassOf(:A1\n",
    "SubClassOf(:A1 :A2))\n",
    "AnnotationAssertion(rdfs:label :A1 \"unclosed)\n",
};

static void add_plain_lines(text *out, unsigned first) {
    for (unsigned i = first; i < first + PLAIN_LINES; i++)
        text_format(
            out,
            "SubClassOf(:A%u ObjectSomeValuesFrom(:r :A%u))\nAnnotationAssertion(rdfs:label :A%u \"a %u\")\n",
            i % 50, i / 2, i, i % 7);
}

static text file_with(arena *arena, const char *odd) {
    text out = {.arena = arena};
    text_add(&out, "Prefix(:=<http://example.org/>)\nOntology(<http://example.org/o> ");
    for (unsigned run = 0; run < 3; run++) {
        add_plain_lines(&out, run * PLAIN_LINES);
        text_add(&out, run < 2 ? odd : ")\n");
    }
    return out;
}

int main(void) {
    static const reading_threads ways[] = {{1, 1},  {1, 700}, {2, 1},     {2, 150},
                                           {4, 60}, {9, 400}, {2, 100000}};
    static context context;
    arena *arena = arena_new(&context);
    unsigned passed = 0, failed = 0;
    for (size_t i = 0; i < COUNT_OF(odd_lines); i++) {
        text file = file_with(arena, odd_lines[i]);
        const char *changed = NULL;
        for (const reading_threads *way = ways; way < ways + COUNT_OF(ways) && !changed; way++)
            changed = stretches_change(file.bytes, file.length, *way);
        if (changed)
            printf("FAIL stretches change %s, with: %s\n", changed, odd_lines[i]);
        passed += !changed;
        failed += changed != NULL;
    }
    arena_free(arena);
    printf("%u passed, %u failed\n", passed, failed);
    return failed > 0;
}
