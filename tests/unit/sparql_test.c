/* SPARQL: patterns under entailment, the algebra, functions, faults and formats. */
#include "tests/library/asking.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char shop[] =
    "prefixes: {'': 'http://example.org/shop#'}\n"
    "features: {stock: integer}\n"
    "labels: {lamp: desk lamp}\n"
    "roles: [inside Transitive, holds InverseOf inside, directlyInside SubPropertyOf inside, price "
    "Functional,\n"
    "        price Range xsd:decimal, holds Domain Container]\n"
    "tbox: [Lamp SubClassOf Product, Cheap EquivalentTo price < 10, Product SubClassOf maker some Firm, Lamp "
    "DisjointWith Firm]\n"
    "abox: [lamp Type Lamp and stock = 3, bulb Type Product, bulb directlyInside lamp, lamp inside box, lamp "
    "price 25, bulb price 2.5,\n"
    "       lamp maker _:someone, _:someone Type Firm, crate SameAs box, 'bulb note \"hell\"@de']\n";

static int set_up(void **state) {
    *state = session_with(shop, &(dlc_options){0});
    return 0;
}

static int tear_down(void **state) {
    dlc_free(*state);
    return 0;
}

static int by_text(const void *left, const void *right) {
    return strcmp(left, right);
}

static void add_cell(char *row, size_t size, dlc_term term) {
    const char *mark = term.kind == DLC_TERM_LITERAL ? NULL : strchr(term.text, '#');
    snprintf(row + strlen(row), size - strlen(row), "%s%s", *row ? " " : "",
             !term.kind                    ? "-"
             : mark                        ? mark + 1
             : strncmp(term.text, "_:", 2) ? term.text
                                           : "_");
}

/* Rows are parted by commas, and sorted unless the query orders them. */
static void gives(dlc_session *session, const char *query, const char *expected) {
    enum { MOST = 32, LONGEST = 160 };
    char rows[MOST][LONGEST] = {0}, found[MOST * LONGEST] = "";
    if (dlc_sparql(session, query) != DLC_OK)
        fail_msg("%s: %s", query, dlc_error(session)->text);
    size_t count = dlc_row_count(session);
    assert_true(count <= MOST);
    dlc_term term;
    for (size_t i = 0; i < count; i++)
        for (size_t column = 0; dlc_get_term(session, i, column, &term); column++)
            add_cell(rows[i], LONGEST, term);
    if (!strstr(query, "ORDER"))
        qsort(rows, count, LONGEST, by_text);
    for (size_t i = 0; i < count; i++)
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s", i ? ", " : "", rows[i]);
    if (strcmp(found, expected) != 0)
        fail_msg("%s gives `%s`, not `%s`", query, found, expected);
}

static void asks(dlc_session *session, const char *query, bool expected) {
    if (dlc_sparql(session, query) != DLC_OK || dlc_yes(session) != expected)
        fail_msg("%s: %s", query, dlc_reply(session, "text"));
}

static void fails(dlc_session *session, const char *query, dlc_status status, const char *part) {
    if (dlc_sparql(session, query) != status)
        fail_msg("%s: %s", query, dlc_reply(session, "text"));
    assert_has(dlc_error(session)->text, part);
    assert_true(dlc_error(session)->line > 0);
}

static void assertions_are_entailed(void **state) {
    dlc_session *s = *state;
    gives(s, "SELECT ?x { :box :holds ?x }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x a :Container }", "box, crate, lamp");
    gives(s, "SELECT ?c { :bulb a ?c }", "Cheap, Product, Thing");
    gives(s, "SELECT * { ?x :maker ?y . ?y a :Firm }", "lamp _");
    gives(s, "SELECT ?x { ?x :maker [] }",
          "lamp"); /* a blank node is a variable, and bulb's maker has no name */
    gives(s, "SELECT ?x { ?x a [ owl:onProperty :maker ; owl:someValuesFrom :Firm ] }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x a 'price > 20 and stock = 3' }", "lamp");
    gives(s, "SELECT ?x { ?x :price 25.0 }", "lamp");
    gives(s, "SELECT ?x ?n { ?x :stock ?n }", "lamp 3");
    gives(s, "SELECT ?x { ?x owl:sameAs :box }", "box, crate");
    gives(s, "SELECT ?x { ?x owl:differentFrom :lamp }", "_, bulb");
    gives(s, "SELECT ?x ?l { ?x rdfs:label ?l }", "lamp desk lamp");
    gives(s, "SELECT ?p { :bulb ?p :lamp }", "directlyInside, inside");
    gives(s, "SELECT ?p ?o { :bulb ?p ?o . ?p a owl:DatatypeProperty }", "note hell, price 2.5");
    gives(s, "SELECT ?o { :bulb ?p ?o FILTER (?p = rdf:type) }", "Cheap, Product, Thing");
    gives(s,
          "SELECT ?x { ?x a [ owl:onProperty :price ; owl:someValuesFrom [ owl:onDatatype xsd:decimal ;"
          " owl:withRestrictions ([ xsd:maxExclusive 3 ]) ] ] }",
          "bulb");
    asks(s,
         "ASK { [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :lamp ; owl:assertionProperty "
         ":price ; owl:targetValue 1 }",
         true);
    asks(s, "ASK { :box :inside :bulb }", false);
}

static void variables_stand_for_classes_and_properties(void **state) {
    dlc_session *s = *state;
    gives(s, "SELECT ?c { ?c rdfs:subClassOf :Product }", "Lamp, Nothing, Product");
    gives(s, "SELECT ?c { ?c owl:disjointWith :Firm }", "Lamp, Nothing");
    gives(s, "SELECT ?p ?d { :Lamp rdfs:subClassOf [ owl:onProperty ?p ; owl:someValuesFrom ?d ] }",
          "maker Firm, maker Thing");
    gives(s, "SELECT ?p { :Lamp rdfs:subClassOf [ owl:onProperty ?p ; owl:minCardinality 0 ] }",
          "directlyInside, maker");
    gives(s, "SELECT ?p { ?p rdfs:subPropertyOf :inside }", "directlyInside, inside");
    gives(s, "SELECT ?p { ?p owl:inverseOf :inside }", "holds");
    gives(s, "SELECT ?p { ?p a owl:TransitiveProperty }", "holds, inside");
    gives(s, "SELECT ?p { ?p a owl:FunctionalProperty }", "price");
    gives(s, "SELECT ?c { :directlyInside rdfs:range ?c }", "Container, Thing");
    gives(s, "SELECT ?d { :price rdfs:range ?d }", "Literal, decimal");
    gives(s, "SELECT ?p { ?p rdfs:domain :Container }", "holds");
    asks(s, "ASK { :inside owl:propertyChainAxiom (:directlyInside :directlyInside) }", true);
    asks(s, "ASK { [] a owl:AllDisjointClasses ; owl:members (:Lamp :Firm :Cheap) }", false);
}

static void patterns_combine(void **state) {
    dlc_session *s = *state;
    gives(s, "SELECT ?x ?n { ?x a :Product OPTIONAL { ?x :note ?n } }", "bulb hell, lamp -");
    gives(s, "SELECT ?x ?y { ?x :price ?p OPTIONAL { ?y :price ?q FILTER (?q < ?p) } }", "bulb -, lamp bulb");
    gives(s, "SELECT ?x { { ?x a :Lamp } UNION { ?x a :Product } }", "bulb, lamp, lamp");
    gives(s, "SELECT ?x { ?x a :Product MINUS { ?x a :Lamp } }", "bulb");
    gives(s, "SELECT ?x { ?x a :Product MINUS { ?y a :Lamp } }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x a :Product FILTER NOT EXISTS { ?y a :Lamp } }", "");
    gives(s, "SELECT ?x { ?x :price ?p FILTER EXISTS { ?y :price ?q FILTER (?q > ?p) } }", "bulb");
    gives(s, "SELECT ?x { ?x :price ?p { FILTER (BOUND(?p)) } }", "");
    gives(s, "SELECT ?x ?y { VALUES (?x ?y) { (:lamp 1) (UNDEF 2) (:box 3) } ?x a :Product }",
          "bulb 2, lamp 1, lamp 2");
    gives(s, "SELECT ?x { ?x a :Product } VALUES ?x { :bulb :nowhere }", "bulb");
    gives(s, "SELECT ?y { ?x :price ?p BIND (?p * 10 AS ?q) ?y :price ?q }", "lamp");
    gives(s, "SELECT ?x ?p { ?x a :Lamp { SELECT ?p { ?x :price ?p } ORDER BY ?p LIMIT 1 } }", "lamp 2.5");
    gives(s, "SELECT DISTINCT ?x { ?x :inside ?y } ORDER BY DESC(?x) OFFSET 1", "bulb");
    gives(s, "SELECT ?x { ?x a :Product OPTIONAL { ?x :note ?n } } ORDER BY ?n", "lamp, bulb");
    gives(s, "CONSTRUCT { ?x :costs [ :amount ?p ] . ?p :of ?x } WHERE { ?x a :Lamp ; :price ?p }",
          "_ amount 25, lamp costs _");
    gives(s, "CONSTRUCT WHERE { ?x :directlyInside ?y }", "bulb directlyInside lamp");
}

static void paths_run_over_entailed_triples(void **state) {
    dlc_session *s = *state;
    gives(s, "SELECT ?p { :bulb :directlyInside/:price ?p }", "25");
    gives(s, "SELECT ?x { :lamp ^:directlyInside|:price ?x }", "25, bulb");
    gives(s, "SELECT ?x { :bulb :directlyInside* ?x }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x (:directlyInside|:maker)+/a :Firm }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x :directlyInside? :lamp }", "bulb, lamp");
    gives(s, "SELECT ?x { ?x (:inside|:holds)+ ?x }", "box, bulb, crate, lamp");
    gives(s, "SELECT ?x { :bulb !(a|:inside|:price|:note) ?x }", "lamp");
}

static void solutions_are_aggregated(void **state) {
    dlc_session *s = *state;
    gives(s,
          "SELECT (COUNT(*) AS ?n) (SUM(?p) AS ?s) (AVG(?p) AS ?a) (MIN(?p) AS ?l) (MAX(?p) AS ?h) { ?x "
          ":price ?p }",
          "2 27.5 13.75 2.5 25");
    gives(s, "SELECT (COUNT(*) AS ?n) (SUM(?p) AS ?s) (MAX(?p) AS ?h) { :box :price ?p }", "0 0 -");
    gives(s, "SELECT (COUNT(*) AS ?n) { :box :price ?p } GROUP BY ?p", "");
    gives(s, "SELECT ?x (COUNT(?y) AS ?n) { ?x :inside ?y } GROUP BY ?x HAVING (COUNT(?y) > 2)", "bulb 3");
    gives(s, "SELECT ?x { ?x :inside ?y } GROUP BY ?x ORDER BY COUNT(*)", "lamp, bulb");
    gives(s, "SELECT (COUNT(DISTINCT ?x) + 1 AS ?n) (SUM(?x) AS ?s) { ?x :inside ?y }", "3 -");
    gives(
        s,
        "SELECT ?k (GROUP_CONCAT(?v; SEPARATOR='+') AS ?all) { VALUES ?v { 1 2 3 } } GROUP BY (?v > 1 AS ?k)",
        "false 1, true 2+3");
}

static void functions_follow_the_specification(void **state) {
    static const char *const truths[] = {
        "sameTerm(1 + 2 * 3 - -1, 8) && sameTerm(4 / 2, 2.0) && sameTerm(1 + 1.5, 2.5) && DATATYPE(1 + 1e0) "
        "= xsd:double",
        "100000000000000000000 + 1 > 100000000000000000000 && STR(2 / 3) = '0.666666666666666666666667'",
        "ABS(-2) = 2 && ROUND(-2.5) = -2 && CEIL(1.2) = 2 && FLOOR(-1.2) = -2 && 5 -3 = 2",
        "COALESCE(1 / 0, ?none, 7) = 7 && IF('', 1, 2) = 2 && (1 / 0 || true) && !(1 / 0 && false)",
        "2 IN (1 / 0, 2.0) && 3 NOT IN (1, 2) && !(1 IN ()) && 1 != 'a' && :a != :b && 'a' < 'b' && false < "
        "true",
        "COALESCE('a'^^:odd = 'b'^^:odd, 9) = 9 && COALESCE('x'^^xsd:integer + 1, 9) = 9 && "
        "'NaN'^^xsd:double != 'NaN'^^xsd:double",
        "isIRI(:a) && isLiteral(1) && isNumeric(1) && !isNumeric('300'^^xsd:byte) && !isBlank(:a)",
        "STR(:a) = 'http://example.org/shop#a' && IRI(STR(:lamp)) = :lamp && DATATYPE('a'@en) = "
        "rdf:langString",
        "LANG('a'@en) = 'en' && LANGMATCHES('de-CH', 'DE') && !LANGMATCHES('', '*') && STRLANG('a', 'en') = "
        "'a'@en",
        "STRDT('1', xsd:integer) = 1 && STRLEN('猫a') = 2 && sameTerm(SUBSTR('lamp'@en, 2, 2), 'am'@en)",
        "UCASE('é') = 'É' && STRSTARTS('lamp'@en, 'la') && STRENDS('lamp', 'mp') && CONTAINS('lamp', 'am')",
        "sameTerm(STRBEFORE('ab'@en, 'b'), 'a'@en) && sameTerm(STRAFTER('ab'@en, 'z'), '') && CONCAT() = ''",
        "sameTerm(CONCAT('a'@en, 'b'), 'ab') && ENCODE_FOR_URI('a b/é') = 'a%20b%2F%C3%A9'",
        "REGEX('Lamp', '^l.m', 'i') && REPLACE('abab', '(a)b', '$1-') = 'a-a-' && MD5('abc') = "
        "'900150983cd24fb0d6963f7d28e17f72'",
        "xsd:integer(-2.9) = -2 && xsd:integer('07') = 7 && xsd:boolean(0.0) = false && xsd:string(:a) = "
        "STR(:a)",
        "sameTerm(xsd:decimal(1), 1.0) && xsd:double('1e1') = 10 && COALESCE(xsd:integer('1.5'), 9) = 9",
        "YEAR(?t) = 2011 && MONTH(?t) = 1 && DAY(?t) = 10 && HOURS(?t) = 23 && MINUTES(?t) = 45 && "
        "SECONDS(?t) = 13.8",
        "TZ(?t) = '-05:00' && TIMEZONE(?t) = '-PT5H'^^xsd:dayTimeDuration && ?t = "
        "'2011-01-11T04:45:13.8Z'^^xsd:dateTime && NOW() > ?t",
    };
    char query[512];
    for (size_t i = 0; i < COUNT_OF(truths); i++) {
        snprintf(query, sizeof query,
                 "ASK { BIND ('2011-01-10T23:45:13.8-05:00'^^xsd:dateTime AS ?t) FILTER (%s) }", truths[i]);
        asks(*state, query, true);
    }
    gives(*state, "SELECT ?v { VALUES ?v { 'a' 10 :b 9.5 UNDEF -1e0 } } ORDER BY ?v",
          "-, b, -1e0, 9.5, 10, a");
}

static void faults_are_named_and_placed(void **state) {
    dlc_session *s = *state;
    fails(s, "DESCRIBE :lamp", DLC_REFUSED, "DESCRIBE");
    fails(s, "LOAD <urn:elsewhere>", DLC_REFUSED, "LOAD");
    fails(s, "SELECT * FROM <urn:elsewhere> { }", DLC_REFUSED, "FROM");
    fails(s, "ASK { SERVICE <urn:elsewhere> { } }", DLC_REFUSED, "SERVICE");
    fails(s, "ASK { GRAPH ?g { } }", DLC_REFUSED, "GRAPH");
    fails(s, "ASK { FILTER (RAND() < 1) }", DLC_REFUSED, "RAND");
    fails(s, "ASK { FILTER :own(1) }", DLC_REFUSED, "shop#own");
    fails(s, "ASK { ?o a owl:Ontology }", DLC_REFUSED, "Ontology");
    fails(s, "ASK { :Lamp rdfs:subClassOf ?r . ?r owl:onProperty ?p }", DLC_REFUSED, "must be a blank node");
    fails(s, "ASK { [] owl:unionOf (:Lamp :Firm) }", DLC_REFUSED, "is not supported");
    fails(s, "ASK { ?x a [ owl:onProperty :inside ; owl:maxCardinality 1 ] }", DLC_REFUSED,
          "counting over inside");
    fails(s, "ASK { ?x a [ owl:someValuesFrom :Lamp ] }", DLC_BAD_INPUT, "lacks onProperty");
    fails(s, "ASK { ?x a _:c . _:c owl:complementOf _:c }", DLC_BAD_INPUT, "contains itself");
    fails(s, "SELECT ?x { ?x a :Lamp ?y a :Lamp }", DLC_BAD_INPUT,
          "malformed SPARQL: expected '.' or '}', not '?y'");
    fails(s, "SELECT ?x { ?x a :Lamp", DLC_BAD_INPUT, "the query ends here");
    fails(s, "SELECT ?x { ?x a ex:Lamp }", DLC_BAD_INPUT, "prefix");
    fails(s, "SELECT ?x (COUNT(*) AS ?n) { ?x a :Lamp }", DLC_BAD_INPUT, "?x must be in GROUP BY");
    fails(s, "ASK { ?x a :Lamp BIND (1 AS ?x) }", DLC_BAD_INPUT, "?x is in use");
    fails(s, "ASK { FILTER (COUNT(*) > 1) }", DLC_BAD_INPUT, "aggregate");
    fails(s, "ASK { FILTER (STRLENN('a')) }", DLC_BAD_INPUT, "STRLEN");
    gives(s, "SELECT ?x { ?x a :Lampp }", "");
    assert_has(dlc_reply(s, "json"), "did you mean `Lamp`");
}

static void results_have_the_formats_of_the_w3c(void **state) {
    dlc_session *s = *state;
    assert_int_equal(dlc_sparql(s, "SELECT * { VALUES (?a ?b) { (:lamp '<\"a,\\n'@en) (UNDEF 1) } }"),
                     DLC_OK);
    assert_string_equal(dlc_reply(s, "csv"), "a,b\r\nhttp://example.org/shop#lamp,\"<\"\"a,\n\"\r\n,1\r\n");
    assert_string_equal(dlc_reply(s, "tsv"),
                        "?a\t?b\n<http://example.org/shop#lamp>\t\"<\\\"a,\\n\"@en\n\t\"1\"^^<" XSD_NAMESPACE
                        "integer>\n");
    assert_has(dlc_reply(s, "srx"),
               "<binding name=\"b\"><literal xml:lang=\"en\">&lt;&quot;a,&#10;</literal></binding>");
    assert_has(dlc_reply(s, "srj"),
               ",{\"b\":{\"type\":\"literal\",\"value\":\"1\",\"datatype\":\"" XSD_NAMESPACE
               "integer\"}}]}}\n");
    assert_null(dlc_reply(s, "turtle"));
    assert_int_equal(dlc_ask_json(s, "{\"sparql\": \"SELECT ?x { ?x a :Lamp } ORDER BY ?x\", \"assume\": "
                                     "[\"bulb Type Lamp\"], \"limit\": 1}"),
                     DLC_OK);
    assert_has(dlc_reply(s, "json"), "shop#bulb\"}}]}},\"total\":2");
    gives(s, "SELECT ?x { ?x a :Lamp }", "lamp");
}

static void queries_follow_the_knowledge_base(void **state) {
    dlc_session *s = *state;
    assert_int_equal(dlc_add(s, "bulb Type Lamp"), DLC_OK);
    gives(s, "SELECT ?x { ?x a :Lamp }", "bulb, lamp");
    assert_int_equal(dlc_add(s, "bulb Type Firm"), DLC_OK);
    assert_int_equal(dlc_sparql(s, "ASK { }"), DLC_INCONSISTENT);
    dlc_session *unique =
        session_with("unique_names: true\nabox: [a Type A]", &(dlc_options){.certify = true});
    gives(unique, "SELECT ?x { ?x owl:differentFrom :b }", "a");
    assert_has(dlc_reply(unique, "tsv"), "<urn:dlc:names#a>");
    dlc_free(unique);
}

#define QUERY_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        QUERY_TEST(assertions_are_entailed),
        QUERY_TEST(variables_stand_for_classes_and_properties),
        QUERY_TEST(patterns_combine),
        QUERY_TEST(paths_run_over_entailed_triples),
        QUERY_TEST(solutions_are_aggregated),
        QUERY_TEST(functions_follow_the_specification),
        QUERY_TEST(faults_are_named_and_placed),
        QUERY_TEST(results_have_the_formats_of_the_w3c),
        QUERY_TEST(queries_follow_the_knowledge_base),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
