/* The datatype map: value spaces, facets, patterns, sizes and samples. */
#include "compiler/values/literals/duration.h"
#include "compiler/values/literals/time.h"
#include "compiler/values/numbers/numeric.h"
#include "tests/language/reading.h"
#include "tests/property/dice.h"

#include <regex.h>
#include <string.h>

typedef struct {
    datatypes *map;
    const value_set *set;
} range;

static expr_id filler_text(desk *d, const char *keyword, const char *text) {
    expr_id restriction = concept_text(d, arena_format(d->arena, "p %s %s", keyword, text));
    return expr_argument(&d->document->kb->exprs, restriction, 1);
}

static range range_of(desk *d, const char *text) {
    kb *kb = d->document->kb;
    datatypes *map = datatypes_new(d->arena, kb, AXIOMS(kb->axioms));
    return (range){map,
                   values_of(map, filler_text(d, "some", arena_format(d->arena, "(%s)", text)), NOWHERE)};
}

static expr_id range_text(desk *d, const char *text) {
    range_of(d, text);
    return 0;
}

static int set_up(void **state) {
    desk_set_up(state);
    accepts(*state, file_text, "roles: [p Range rdfs:Literal]");
    return 0;
}

/* The size is a number or "inf". The samples must agree with it, and be different members. */
static void has_size(desk *d, const char *text, const char *expected) {
    enum { SAMPLES = 40 };
    accepts(d, range_text, text);
    range read = range_of(d, text);
    number size;
    bool finite = values_size(d->arena, read.set, &size);
    const char *found = finite ? number_string(d->arena, size) : "inf";
    if (strcmp(found, expected) != 0 || values_empty(read.set) != !strcmp(expected, "0"))
        fail_msg("%s has %s values, not %s", text, found, expected);
    ids members = {0};
    values_sample(read.map, read.set, SAMPLES, d->arena, &members);
    ids_sort(&members);
    if (!finite || number_compare(size, number_of(SAMPLES)) > 0)
        size = number_of(SAMPLES);
    if (!number_is(size, members.count))
        fail_msg("%s gives %u samples", text, members.count);
    vec_each (member, members)
        assert_true(canonical_literal(read.map, *member, NOWHERE) == *member &&
                    values_contain(read.map, read.set, *member));
}

static void numbers_share_one_line(void **state) {
    desk *d = *state;
    has_size(d, "xsd:byte", "256");
    has_size(d, "xsd:unsignedLong", "18446744073709551616");
    has_size(d, "xsd:nonNegativeInteger and xsd:nonPositiveInteger", "1");
    has_size(d, "xsd:short and not xsd:unsignedByte and not xsd:negativeInteger", "32512");
    has_size(d, "xsd:integer[> 0.5, < 3]", "2");
    has_size(d, "xsd:integer[> 1, < 2]", "0");
    has_size(d, "xsd:decimal[> 1, < 2]", "inf");
    has_size(d, "xsd:decimal[>= 1.5, <= 1.5]", "1");
    has_size(d, "xsd:decimal[>= \"1/3\"^^owl:rational, <= \"1/3\"^^owl:rational]", "0");
    has_size(d, "owl:rational[>= \"1/3\"^^owl:rational, <= \"2/6\"^^owl:rational]", "1");
    has_size(d, "owl:rational[> 0, < 0.001] and not xsd:decimal", "inf");
    has_size(d, "owl:real[> -2, < -1.999] and not owl:rational", "inf");
    has_size(d, "owl:real[>= 2, <= 2] and not owl:rational", "0");
    has_size(d, "{1, 1.0, \"+01\"^^xsd:int, \"2/2\"^^owl:rational}", "1");
}

static void floats_are_discrete_and_apart(void **state) {
    desk *d = *state;
    has_size(d, "xsd:float and owl:real or xsd:float and xsd:double", "0");
    has_size(d, "{1, \"1\"^^xsd:float, \"1\"^^xsd:double, \"10e-1\"^^xsd:double}", "3");
    has_size(d, "xsd:float[>= 1, < 2]", "8388608");
    has_size(d, "xsd:double[>= 1, < 2]", "4503599627370496");
    has_size(d, "xsd:float[> 0, < \"1.401298464324817e-45\"^^xsd:float]", "0");
    has_size(d, "xsd:float[>= 0, <= 0]", "2");
    has_size(d, "xsd:float", "4278190083");
    has_size(d, "xsd:float and not xsd:float[>= \"-INF\"^^xsd:float]", "1");
    has_size(d, "xsd:double[<= \"NaN\"^^xsd:double]", "0");
    has_size(d, "{\"16777216\"^^xsd:float, \"16777217\"^^xsd:float}", "1");
}

static void times_have_zones(void **state) {
    desk *d = *state;
#define TIME(text) "\"" text "\"^^xsd:dateTime"
    has_size(d, "xsd:dateTime[>= " TIME("2024-02-29T12:00:00") ", <= " TIME("2024-02-29T12:00:00") "]", "1");
    has_size(d, "xsd:dateTime[>= " TIME("2024-02-29T12:00:00Z") ", <= " TIME("2024-02-29T13:00:00+01:00") "]",
             "1681");
    has_size(d, "{" TIME("2024-02-29T12:00:00Z") ", " TIME("2024-02-29T13:00:00+01:00") "}", "2");
    has_size(d, "{" TIME("1999-12-31T24:00:00") ", " TIME("2000-01-01T00:00:00.0") "}", "1");
    has_size(d, "xsd:dateTime[> " TIME("-0001-01-01T00:00:00") ", < " TIME("-0001-01-01T00:00:00.001") "]",
             "inf");
    has_size(d, "{" TIME("2000-01-01T14:00:00") "} and xsd:dateTime[>= " TIME("2000-01-01T00:00:00Z") "]",
             "0");
    has_size(d, "{" TIME("2000-01-01T14:00:01") "} and xsd:dateTime[>= " TIME("2000-01-01T00:00:00Z") "]",
             "1");
    has_size(d, "{" TIME("2000-01-01T00:00:00") "} and xsd:dateTimeStamp", "0");
    rejects(d, range_text, "{" TIME("1900-02-29T00:00:00") "}", "not a valid literal");
}

static void words_are_counted(void **state) {
    desk *d = *state;
    has_size(d, "xsd:boolean", "2");
    has_size(d, "{true, \"1\"^^xsd:boolean, 1}", "2");
    has_size(d, "xsd:string[length 0]", "1");
    has_size(d, "xsd:string[length 1]", "1112061");
    has_size(d, "xsd:string[minLength 3, maxLength 2]", "0");
    has_size(d, "xsd:string[pattern \"[a-c]{2}x?\"]", "18");
    has_size(d, "xsd:string[pattern \"(ab)*\", length 1000001]", "0");
    has_size(d, "xsd:string[pattern \"(ab)*\", maxLength 7] and not {\"ab\", \"b\"}", "3");
    has_size(d, "xsd:string[pattern \"[a-z-[b-y]]\"]", "2");
    has_size(d,
             "xsd:NCName and not xsd:Name or xsd:Name and not xsd:NMTOKEN or xsd:language and not xsd:token",
             "0");
    has_size(d, "xsd:token and {\" a\", \"a b\", \"a  b\", \"é\"}", "2");
    has_size(d, "xsd:string[length 1] and {\"é\", \"𝄞\", \"ab\"}", "2");
    has_size(d, "xsd:anyURI and xsd:string or xsd:hexBinary and xsd:base64Binary", "0");
    has_size(d, "xsd:hexBinary[maxLength 2]", "65793");
    has_size(d, "{\"0a\"^^xsd:hexBinary, \"0A\"^^xsd:hexBinary, \"Cg==\"^^xsd:base64Binary}", "2");
    has_size(d, "{\"a\"@en, \"a\"@EN, \"a\", \"a\"^^xsd:token}", "2");
    has_size(d, "rdf:PlainLiteral[langRange \"de-CH\"] and {\"a\"@de-Latn-CH, \"a\"@de, \"a\"}", "1");
    has_size(d, "rdf:PlainLiteral[langRange \"en\", length 0]", "inf");
    has_size(d, "rdf:PlainLiteral[langRange \"en\"] and rdf:PlainLiteral[langRange \"fr\"]", "0");
}

static void complements_are_within_all_literals(void **state) {
    desk *d = *state;
    has_size(d, "not rdfs:Literal", "0");
    has_size(d, "not xsd:integer and not xsd:string", "inf");
    has_size(d, "not (not {1, 2} and not {2, \"x\"})", "3");
    has_size(d, "not (xsd:integer[< 1] or xsd:integer[> 3] or not xsd:integer or {2})", "2");
}

static void datatypes_can_be_defined(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "roles: [p Range rdfs:Literal]\n"
            "tbox:\n"
            "  - Digit EquivalentTo xsd:integer[>= 0, <= 9]\n"
            "  - Odd EquivalentTo Digit and not {0, 2, 4, 6, 8}\n"
            "  - Loop EquivalentTo xsd:integer and not Loop\n"
            "  - Twice EquivalentTo {1}\n"
            "  - Twice EquivalentTo {2}\n");
    has_size(d, "Odd", "5");
    refuses(d, range_text, "Loop", "defined through itself");
    refuses(d, range_text, "Twice", "another meaning");
}

#define OF(type, text) "\"" text "\"^^xsd:" #type
#define FROM_TO(type, first, last) "xsd:" #type "[>= " OF(type, first) ", <= " OF(type, last) "]"

static void periods_and_clocks_have_zones(void **state) {
    desk *d = *state;
    has_size(d, "{" OF(date, "2001-02-03Z") ", " OF(date, "2001-02-03+00:00") ", " OF(date, "2001-02-03") "}",
             "2");
    has_size(d,
             FROM_TO(date, "2024-01-01", "2024-12-31") " and xsd:date[xsd:explicitTimezone \"prohibited\"]",
             "366");
    has_size(d, FROM_TO(date, "2001-02-03+14:00", "2001-02-02-10:00"), "2");
    has_size(d, FROM_TO(gYear, "-0001Z", "0000Z"), "1682");
    has_size(d, FROM_TO(gYearMonth, "1999-12", "2000-01"), "2");
    has_size(d, "xsd:gMonth", "20184"); /* 12 * (1 + 1681) */
    has_size(d, "xsd:gDay[xsd:explicitTimezone \"prohibited\"]", "31");
    has_size(d, "xsd:gMonthDay[> " OF(gMonthDay, "--02-28") ", xsd:explicitTimezone \"prohibited\"]", "307");
    has_size(d, "xsd:date and (xsd:dateTime or xsd:gYear or xsd:string) or xsd:gDay and xsd:gMonthDay", "0");
    has_size(d, "{" OF(time, "24:00:00") ", " OF(time, "00:00:00.0") "}", "1");
    has_size(d, FROM_TO(time, "12:00:00Z", "13:00:00+01:00"), "1440");
    has_size(d, "xsd:time[< " OF(time, "00:00:00") ", xsd:explicitTimezone \"prohibited\"]", "0");
    has_size(d, "xsd:time[> " OF(time, "23:59:59.9-14:00") "]", "inf");
    warns(d, range_text, "{" OF(date, "2001-02-30") "}", "stands for an unknown value");
}

static bool meets_bound(desk *d, const char *type, const char *value, const char *facet, const char *bound) {
    return !values_empty(range_of(d, arena_format(d->arena, "{\"%s\"^^<%s>} and <%s>[%s \"%s\"^^<%s>]", value,
                                                  type, type, facet, bound, type))
                             .set);
}

/* All four facets, against the sign of `value - bound`. */
static void is_ordered(desk *d, const char *type, const char *value, const char *bound, bool comparable,
                       int order) {
    static const char *const facets[] = {"<", "<=", ">=", ">"};
    const bool expected[] = {order<0, order <= 0, order >= 0, order> 0};
    for (size_t i = 0; i < COUNT_OF(facets); i++)
        if (meets_bound(d, type, value, facets[i], bound) != (comparable && expected[i]))
            fail_msg("%s %s %s is judged wrongly", value, facets[i], bound);
}

static void periods_are_ordered_by_their_start(void **state) {
    desk *d = *state;
    dice dice = {2};
    for (int round = 0; round < 200; round++) {
        uint32_t space = SPACE_CLOCK + 2 * dice_below(&dice, 7);
        moment times[2];
        const char *texts[2];
        for (int i = 0; i < 2; i++) {
            bool zoned = dice_chance(&dice, 70);
            int offset = zoned ? 120 * (int)dice_below(&dice, 15) - 840 : 0;
            int64_t hours =
                space == SPACE_CLOCK ? dice_below(&dice, 24) : 24 * (720259 + (int64_t)dice_below(&dice, 3));
            texts[i] =
                time_string(d->arena, space, (moment){number_of(3600 * hours - 60 * offset), zoned, offset});
            assert_true(read_time(d->arena, space, texts[i], &times[i]));
        }
        int64_t gap = number_subtract(d->arena, times[0].seconds, times[1].seconds).numerator;
        is_ordered(d, time_datatype(space), texts[0], texts[1],
                   times[0].zoned == times[1].zoned || gap > WIDEST_ZONE || gap < -WIDEST_ZONE,
                   (gap > 0) - (gap < 0));
    }
}

static void durations_are_partly_ordered(void **state) {
    desk *d = *state;
    has_size(d, "{" OF(duration, "PT1H") ", " OF(dayTimeDuration, "PT60M") ", " OF(duration, "PT3600.0S") "}",
             "1");
    has_size(d, "{" OF(duration, "P1Y") ", " OF(yearMonthDuration, "P12M") ", " OF(duration, "P365D") "}",
             "2");
    has_size(d, "xsd:dayTimeDuration and xsd:yearMonthDuration", "1");
    has_size(d, "xsd:duration and not xsd:dayTimeDuration and not xsd:yearMonthDuration", "inf");
    has_size(d, FROM_TO(yearMonthDuration, "-P1Y", "P1Y"), "25");
    has_size(d, FROM_TO(dayTimeDuration, "-PT1.5S", "-PT1.5S"), "1");
    has_size(d, FROM_TO(dayTimeDuration, "-PT1.5S", "-PT1.4S"), "inf");
    has_size(d, FROM_TO(duration, "P1M1D", "P1M2D"), "inf");
    has_size(d, FROM_TO(duration, "P400Y", "P400Y") " and {" OF(duration, "P146097D") "}", "1");
    is_ordered(d, XSD_NAMESPACE "duration", "P1M", "P27D", true, 1);
    is_ordered(d, XSD_NAMESPACE "duration", "P1M", "P28D", false, 0);
    is_ordered(d, XSD_NAMESPACE "duration", "P31D", "P1M", false, 0);
    is_ordered(d, XSD_NAMESPACE "duration", "P1Y", "P367D", true, -1);
    static const char *const malformed[] = {"P", "PT", "P1DT", "P1S", "P-1D", "P1M1Y", "P1.5D", "1D", ""};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        assert_false(read_duration(d->arena, malformed[i], &(duration){0}));
}

static void duration_facets_agree_with_comparisons(void **state) {
    desk *d = *state;
    dice dice = {3};
    for (int round = 0; round < 300; round++) {
        static const int64_t days[] = {0, 0, 1, 28, 30, 31, 59, 62};
        duration pair[2];
        for (int i = 0; i < 2; i++) {
            int64_t sign = dice_chance(&dice, 50) ? 1 : -1;
            pair[i] = (duration){number_of(sign * dice_below(&dice, 3)),
                                 number_of(sign * DAY * days[dice_below(&dice, COUNT_OF(days))])};
        }
        int order;
        bool comparable = compare_durations(d->arena, pair[0], pair[1], &order);
        is_ordered(d, XSD_NAMESPACE "duration", duration_string(d->arena, pair[0]),
                   duration_string(d->arena, pair[1]), comparable, order);
    }
}

static void the_other_types_of_xml_schema(void **state) {
    desk *d = *state;
    has_size(d, "not xsd:anySimpleType or not xsd:anyAtomicType", "0");
    has_size(d, "xsd:ID and not xsd:NCName or xsd:NCName and not (xsd:IDREF and xsd:ENTITY)", "0");
    has_size(d, "{" OF(NMTOKENS, " a  b ") ", " OF(IDREFS, "a b") ", \"a b\"}", "2");
    has_size(d, "xsd:NMTOKENS[maxLength 2, pattern \"[ab]( [ab])*\"]", "6");
    has_size(d, "xsd:NMTOKENS[length 0] or xsd:IDREFS and not xsd:NMTOKENS or xsd:QName and xsd:string", "0");
    has_size(d, "xsd:int[xsd:totalDigits 2, xsd:fractionDigits 0]", "199");
}

static void xml_is_compared_in_canonical_form(void **state) {
    desk *d = *state;
#define XML(text) "\"" text "\"^^rdf:XMLLiteral"
    has_size(d, "{" XML("<hr/>") ", " XML("<hr ></hr>") ", " XML("<hr xmlns:u='urn:unused'/>") "}", "1");
    has_size(d, "{" XML("<a x='1' y='2'>&#65;&gt;</a>") ", " XML("<a y='2' x='1'><![CDATA[A>]]></a>") "}",
             "1");
    has_size(d, "{" XML("<a> </a>") ", " XML("<a/>") ", " XML("<a xmlns='urn:a'/>") ", " XML("a") ", \"a\"}",
             "5");
    warns(d, range_text, "{" XML("</w><w>") "}", "stands for an unknown value");
}

static void patterns_know_unicode(void **state) {
    desk *d = *state;
    has_size(d, "xsd:string[pattern \"\\\\w+\"] and {\"ß9\", \"a_b\", \"a b\", \"+\", \"猫\"}", "3");
    has_size(d, "xsd:string[pattern \"\\\\p{Lu}\\\\P{Lu}\"] and {\"Éa\", \"éa\", \"ÉÉ\"}", "1");
    has_size(d, "xsd:string[pattern \"[\\\\p{IsBasicLatin}-[\\\\W]]\"]", "71");
    has_size(d, "xsd:string[pattern \"\\\\p{IsGreek}\"]", "144");
    has_size(d, "xsd:string[pattern \"\\\\d\"] and not xsd:string[pattern \"\\\\p{N}\"]", "0");
}

static void faults_name_their_cause(void **state) {
    desk *d = *state;
    refuses(d, range_text, "<urn:day>[>= \"2020-01-01\"^^xsd:date]", "minInclusive");
    refuses(d, range_text, "xsd:integer[pattern \"1*\"]", "facet pattern");
    rejects(d, range_text, "xsd:string[pattern \"\\\\p{Lx}\"]", "no category or block");
    refuses(d, range_text, "xsd:duration[< \"P20000Y\"^^xsd:duration]", "too large");
    refuses(d, range_text, "xsd:string[pattern \"[ab]*a[ab]{40}\"]", "too large");
    rejects(d, range_text, "xsd:string[pattern \"(a\"]", "`)` is missing");
    rejects(d, range_text, "xsd:string[length -1]", "facet length");
    rejects(d, range_text, "{\"128\"^^xsd:byte}", "not a valid literal");
    rejects(d, range_text, "{\"1.5\"^^xsd:integer}", "not a valid literal");
    rejects(d, range_text, "{\"abc\"^^xsd:hexBinary}", "not a valid literal");
}

/* Each interval is written with its ends, as in `[1,2)`. */
static void has_hull(desk *d, const char *written, const char *expected) {
    range read = range_of(d, written);
    line hull = numeric_hull(read.map, read.set, d->arena);
    text out = {.arena = d->arena};
    for (uint32_t i = 0; i < line_intervals(hull); i++) {
        interval run = line_interval(hull, i);
        text_format(&out, "%c%s,%s%c", run.low && !run.low->after ? '[' : '(',
                    run.low ? number_string(d->arena, run.low->at) : "",
                    run.high ? number_string(d->arena, run.high->at) : "",
                    run.high && run.high->after ? ']' : ')');
    }
    assert_string_equal(text_string(&out), expected);
}

static void values_are_read_as_numbers(void **state) {
    desk *d = *state;
    has_hull(d, "xsd:integer[> 1.5, < 7]", "[2,6]");
    has_hull(d, "xsd:decimal[> 1.5, < 7] and not {2}", "(3/2,2)(2,7)");
    has_hull(d, "owl:real[>= -1.5, <= 3] and not owl:rational", "(-3/2,3)");
    has_hull(d, "xsd:float[>= 0.5, < 1] or {\"x\", 4, \"INF\"^^xsd:float}", "[1/2,16777215/16777216][4,4]");
    has_hull(d, "not {4}", "(,)"); /* the float 4 is still there */
    range tenth = range_of(d, "{0.1, \"0.1\"^^xsd:double, \"0.1\"^^xsd:float, 0.09, \"INF\"^^xsd:double}");
    number bound = number_divide(d->arena, number_of(1), number_of(10));
    for (int strict = 0; strict < 2; strict++) { /* both floats are a little above a tenth */
        const value_set *from = values_of(tenth.map, numeric_range_from(tenth.map, bound, strict), NOWHERE);
        number size;
        assert_true(values_size(d->arena, values_intersect(d->arena, tenth.set, from), &size));
        assert_true(number_is(size, 3 - strict));
    }
}

static void add_pattern(text *out, dice *dice, uint32_t depth) {
    static const char *const atoms[] = {"a", "b", "c", "[ab]", "[b-c]"};
    static const char *const quantifiers[] = {"", "", "", "?", "*", "+", "{2}", "{0,2}", "{2,}"};
    for (uint32_t pieces = dice_between(dice, 1, 3); pieces > 0; pieces--) {
        if (depth && dice_chance(dice, 40)) {
            text_add(out, "(");
            add_pattern(out, dice, depth - 1);
            text_add(out, ")");
        } else {
            text_add(out, atoms[dice_below(dice, COUNT_OF(atoms))]);
        }
        text_add(out, quantifiers[dice_below(dice, COUNT_OF(quantifiers))]);
        text_add(out, pieces > 1 && dice_chance(dice, 25) ? "|" : "");
    }
}

static const char *random_pattern(desk *d, dice *dice, regex_t *compiled) {
    text out = {.arena = d->arena};
    add_pattern(&out, dice, 1);
    assert_int_equal(
        regcomp(compiled, arena_format(d->arena, "^(%s)$", text_string(&out)), REG_EXTENDED | REG_NOSUB), 0);
    return text_string(&out);
}

/* The words over a, b and c that start with `word`, and that the first pattern matches but not the second. */
static unsigned count_words(const regex_t *patterns, char *word, size_t length, size_t longest) {
    word[length] = 0;
    unsigned count = !regexec(&patterns[0], word, 0, NULL, 0) && regexec(&patterns[1], word, 0, NULL, 0);
    for (const char *letter = "abc"; *letter && length < longest; letter++) {
        word[length] = *letter;
        count += count_words(patterns, word, length + 1, longest);
    }
    return count;
}

static void patterns_agree_with_the_c_library(void **state) {
    enum { LONGEST = 5 };
    desk *d = *state;
    dice dice = {1};
    for (int round = 0; round < 150; round++) {
        regex_t compiled[2];
        const char *kept = random_pattern(d, &dice, &compiled[0]);
        const char *dropped = random_pattern(d, &dice, &compiled[1]);
        char word[LONGEST + 1];
        unsigned count = count_words(compiled, word, 0, LONGEST);
        regfree(&compiled[0]);
        regfree(&compiled[1]);
        has_size(d,
                 arena_format(d->arena,
                              "xsd:string[pattern \"%s\", maxLength %d] and not xsd:string[pattern \"%s\"]",
                              kept, LONGEST, dropped),
                 arena_format(d->arena, "%u", count));
    }
}

#define RANGE_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, desk_tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        RANGE_TEST(numbers_share_one_line),
        RANGE_TEST(floats_are_discrete_and_apart),
        RANGE_TEST(times_have_zones),
        RANGE_TEST(words_are_counted),
        RANGE_TEST(complements_are_within_all_literals),
        RANGE_TEST(datatypes_can_be_defined),
        RANGE_TEST(periods_and_clocks_have_zones),
        RANGE_TEST(periods_are_ordered_by_their_start),
        RANGE_TEST(durations_are_partly_ordered),
        RANGE_TEST(duration_facets_agree_with_comparisons),
        RANGE_TEST(the_other_types_of_xml_schema),
        RANGE_TEST(xml_is_compared_in_canonical_form),
        RANGE_TEST(patterns_know_unicode),
        RANGE_TEST(faults_name_their_cause),
        RANGE_TEST(values_are_read_as_numbers),
        RANGE_TEST(patterns_agree_with_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
