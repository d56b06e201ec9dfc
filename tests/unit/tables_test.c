/* From tables to axioms: how files are saved, what a cell means in each place, and what is said of a bad one.
 */
#include "frontends/formats/load.h"
#include "tests/language/reading.h"

#include <string.h>

typedef struct {
    desk *desk;
    const char *document;
    source table;
} loading;

static bool give_table(void *table, const char *name, source *found) {
    *found = *(source *)table;
    return strcmp(name, "t.csv") == 0;
}

static void load(void *argument) {
    loading *job = argument;
    load_options options = {.no_files = true, .resolve = give_table, .resolver = &job->table};
    job->desk->document =
        load_bytes(job->desk->arena, "kb.yaml", job->document, strlen(job->document), &options).items[0];
}

/* `rest` has the table's further keys, and after them the document's. Gives the axioms, or the error. */
static const char *read_bytes_as(desk *d, const char *template, const char *rest, source table) {
    const char *document =
        arena_format(d->arena, "tables:\n- file: t.csv\n  axioms:\n  - >-\n    %s\n%s\n", template, rest);
    d->warnings = 0;
    const failure *record = &d->context.failure;
    if (guarded(&d->context, load, &(loading){d, document, table}) == STATUS_OK)
        return printed_axioms(d);
    assert_int_equal(record->status, STATUS_BAD_INPUT);
    return arena_format(d->arena, "%s:%u:%u: %s", record->file, record->line, record->column,
                        record->message);
}

static const char *outcome(desk *d, const char *template, const char *rest, const char *csv) {
    return read_bytes_as(d, template, rest, (source){"t.csv", csv, strlen(csv)});
}

static void has_part(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("no `%s` in `%s`", part, text);
}

#define GIVES(template, rest, csv, axioms) assert_string_equal(outcome(*state, template, rest, csv), axioms)
#define SAYS(template, rest, csv, part) has_part(outcome(*state, template, rest, csv), part)

static void warned(const desk *d, uint32_t line, const char *part) {
    assert_int_equal(d->warnings, 1);
    assert_int_equal(d->warning.line, line);
    has_part(d->warning.message, part);
}

static const char features[] = "features: {f: rational, n: integer}";

static void reads_every_layout(void **state) {
    static const char *const layouts[] = {
        "student id,course\n007,Café\nbo,c2\n",
        "\xEF\xBB\xBFstudent id,course\r\n007,Café\r\nbo,c2",
        "student id;course\r007;Café\rbo;c2\r",
        "course\tnote\tstudent id\nCafé\t5\" disk\t007\nc2\t\tbo\n",
        "sep=|\nstudent id|course\n007|Café\nbo|c2\n",
        "\"Transcripts, 2024\",,\n\nSTUDENT_ID, Course ,\n 007 , \"Café\u00A0\",\n,,\n\nbo,c2,\nbo,c2,\n,,\n",
        "Course\n\"StudentId\";\"a\nnote\";\"course\"\n007;\"x;\"\"y\"\"\r\nz\";Café\ncem;;\nbo;;c2\n",
    };
    static const char template[] = "${student id} took $course", axioms[] = "'007' took Café; bo took c2";
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        GIVES(template, "", layouts[i], axioms);
        assert_int_equal(((desk *)*state)->warnings, 0);
    }
    static const char wide[] = "\xFF\xFEx\0\t\0y\0\r\0\n\0a\0\t\0\xE9\0\r\0\n\0";
    assert_string_equal(read_bytes_as(*state, "$x r $y", "", (source){"t.csv", wide, sizeof wide - 1}),
                        "a r é");
    GIVES("$x Type A", "", "x\n", "");
    GIVES("$größe Type A", "", "GRÖßE\na\n", "a Type A");
    GIVES("$x r $X", "", "x,X\na,b\n", "a r b");
}

static void names_the_key_that_settles(void **state) {
    SAYS("$x Type A", "", "x\nCaf\xE9\n", "name its `encoding`");
    GIVES("$x Type A", "  encoding: windows-1252", "x\nCaf\xE9\n", "Café Type A");
    GIVES("$x Type A", "  encoding: windows-1252", "x\nCafé\n", "Café Type A");
    GIVES("$x Type A", "  encoding: shift_jis", "x\n\x95\x5C\n", "表 Type A");
    SAYS("$x Type A", "  encoding: runes", "x\n\xE9\n", "`runes` is not known");
    SAYS("$x f $y", features, "x,y\na,3,5\n", "t.csv:2:5: row 2 has more cells than the header's 2");
    SAYS("$x r $y", "", "x:y\na:b\n", "`separator`");
    GIVES("$x r $y", "  separator: ':'", "x:y\na:b\n", "a r b");
    SAYS("$x Type A", "", "x,y\na,1\nTotal:,1\n", "t.csv:3:1: row 3 looks like a row of totals; `footer: 1`");
    GIVES("$x Type A", "  footer: 1", "x,y\na,1\nTotal,1,2\n", "a Type A");
    GIVES("$x Type A", "  footer: 0", "x,y\nTotal,1\n", "Total Type A");
    GIVES("$x Type A", "  header: 3", "x,y\n\nx,z\na,1\n", "a Type A");
    SAYS("$x f $y", features, "x,y\na,n/a\n", "list it under `missing`");
    GIVES("$x r $y", "  missing: [n/a]", "x,y\na,n/a\nb,c\n", "b r c");
}

static void rejects_broken_files(void **state) {
    SAYS("$x r $cours", "", "x,course\n",
         "kb.yaml:5:10: t.csv has no column `cours`: line 1 has `x`, `course`; did");
    SAYS("$x Type A", "", "X,y,X\n", "t.csv:1:5: columns 1 and 3 are both called `x`");
    SAYS("$x Type A", "", "x,y\na,\"1\n2\"\nb,\"open\nc,d\n",
         "t.csv:4:1: row 3: a quote in this row is never closed");
    SAYS("$x Type A", "", "x\n\"a\"b\n", "t.csv:2:4: row 2: a quoted cell goes on");
    SAYS("$x Type A", "", "PK\3\4", "save the sheet as CSV");
    SAYS("$x Type A", "", "", "the file is empty");
    SAYS("a Type A", "", "x\n", "no axiom of this table uses a cell");
    SAYS("$x Type", "", "x\n", "kb.yaml:5:");
    SAYS("$x Type A", "", arena_format(((desk *)*state)->arena, "x\n%s", repeated(*state, ",", 16384)),
         "more cells than the limit of 16384");
    SAYS("$x Type A", "",
         arena_format(((desk *)*state)->arena, "x\n%s", repeated(*state, "a", (1 << 20) + 1)),
         "longer than the limit");
}

static void warns_of_likely_slips(void **state) {
    GIVES("$x Type $y", "tbox: [Core SubClassOf A]", "x,y\na,core\n", "Core SubClassOf A; a Type core");
    warned(*state, 2, "row 2, column `y`: `core` looks like `Core`");
    GIVES("$x r $y", "", "x,y\na,b\nc\n", "a r b");
    warned(*state, 3, "row 3 has fewer cells");
    GIVES("$x r $y", "", "x,y\nx,y\na,b\n", "a r b");
    warned(*state, 2, "row 2 repeats the header");
    GIVES("$x r $y", "", "x,y\na,#N/A\n", "a r '#N/A'");
    warned(*state, 2, "a spreadsheet's error");
}

static void reads_numbers(void **state) {
    static const char *const cells[][2] = {
        {"7,5", "15/2"},       {"7.5", "15/2"},        {"12.0", "12"},       {"1.234,5", "2469/2"},
        {"1,234.5", "2469/2"}, {"1\u00A0234", "1234"}, {"1'234", "1234"},    {"12,34,567", "1234567"},
        {"12,5 %", "1/8"},     {"(40)", "-40"},        {"40-", "-40"},       {"−3", "-3"},
        {"1.2E+03", "1200"},   {"0,125", "1/8"},       {"-€ 9,50", "-19/2"}, {"１２", "12"},
        {"2/3", "2/3"},        {",5", "1/2"},          {"007", "7"},         {"1.234.567", "1234567"}};
    desk *d = *state;
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        GIVES("$x f $y", features, arena_format(d->arena, "x;y\na;%s\n", cells[i][0]),
              arena_format(d->arena, "a Type f = %s", cells[i][1]));
    static const char *const others[] = {"NaN", "1 + 1",  "5 kg", "1.2.3", "12,34.5",
                                         "1e",  "1e9999", "1/0",  "-",     "--1"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        SAYS("$x f $y", features, arena_format(d->arena, "x;y\n\"é\n\";%s\n", others[i]),
             "t.csv:3:3: row 2, column `y`");
    SAYS("$x f $y", features, "x;y\na;1.500\n",
         "is 1.5 with `decimal: point`, and 1500 with `decimal: comma`");
    SAYS("$x f $y", features, "x,y\na,\"1,500\"\n", "is 1500 with `decimal: point`");
    GIVES("$x f $y", features, "x,y\na,1.500\n", "a Type f = 3/2");
    GIVES("$x f $y", features, "x;y\na;1.500\nb;2,5\n", "a Type f = 1500; b Type f = 5/2");
    GIVES("$x f $y", "  decimal: comma\nfeatures: {f: rational}", "x;y\na;1.500\n", "a Type f = 1500");
    SAYS("$x f $y", features, "x;y\na;2,5\nb;2.5\n",
         "row 3, column `y`: `2.5` does not fit the decimal comma");
    SAYS("$x f $y", features, "x;y\na;$1\nb;€1\n", "another currency");
    SAYS("$x n $y", features, "x;y\na;2,5\n",
         "t.csv:2:3: row 2, column `y`: `2,5` does not fit `$x n $y`: the feature");
}

static void reads_dates(void **state) {
    static const char *const cells[][2] = {{"2024-03-05", "2024-03-05T00:00:00"},
                                           {"2024/3/5 14:30", "2024-03-05T14:30:00"},
                                           {"05.03.2024", "2024-03-05T00:00:00"},
                                           {"3/25/2024 12:05 AM", "2024-03-25T00:05:00"},
                                           {"25/3/2024", "2024-03-25T00:00:00"},
                                           {"5 March 2024", "2024-03-05T00:00:00"},
                                           {"Mar 5, 2024 2:30:15.5 pm", "2024-03-05T14:30:15.5"},
                                           {"2024-03-05T10:00:00+0530", "2024-03-05T10:00:00+05:30"},
                                           {"2024-02-29T10:00:00+00:00", "2024-02-29T10:00:00Z"}};
    static const char template[] = "$x on $y^^xsd:dateTime";
    desk *d = *state;
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        GIVES(template, "", arena_format(d->arena, "x;y\na;%s\n", cells[i][0]),
              arena_format(d->arena, "a on \"%s\"^^xsd:dateTime", cells[i][1]));
    SAYS(template, "", "x,y\na,01/02/2024\n", "`dates: day-first`");
    SAYS(template, "  dates: month-first", "x,y\na,01/02/2024\n", "2024-01-02T");
    SAYS(template, "", "x,y\na,01/02/2024\nb,13/02/2024\n", "2024-02-01T");
    SAYS(template, "", "x,y\na,01/13/2024\nb,13/02/2024\n",
         "row 3, column `y`: `13/02/2024` is not in the calendar");
    SAYS(template, "", "x,y\na,2023-02-29\n", "not in the calendar");
    SAYS(template, "", "x,y\na,45356\n", "is not a date");
    SAYS(template, "", "x,y\na,1/2/24\n", "a year of four digits");
    GIVES("$x on $y^^xsd:date", "", "x,y\na,5.3.2024\n", "a on \"2024-03-05\"^^xsd:date");
}

static void chooses_datatypes(void **state) {
    static const char declared[] = "declarations: [DataProperty(p)]";
    SAYS("$x p $y", declared, "x;y\na;5\nb;1,5\n", "a p 5; b p 1.5");
    SAYS("$x p $y", declared, "x,y\na,007\nb,12\n", "a p \"007\"; b p \"12\"");
    SAYS("$x p $y", declared, "x,y\na,TRUE\n", "a p true");
    SAYS("$x p $y", declared, "x,y\na,1\nb,2\nc,?\n", "a p \"1\"");
    warned(*state, 4, "every cell of that is read as text");
    SAYS("$x p $y", "roles: [p Range xsd:string]", "x,y\na,5\n", "a p \"5\"");
    SAYS("$x p $y", "roles: [p Range xsd:double]", "x,y\na,50%\n", "a p \"0.5\"^^xsd:double");
    SAYS("$x p $y", "roles: [p Range xsd:boolean]", "x,y\na,Yes\n", "a p true");
    SAYS("$x p $y", "tbox: ['A EquivalentTo p some xsd:integer[> 1]']", "x,y\na,two\n",
         "`two` is not a number");
    SAYS("$x p $y", "roles: [p Functional]\ntbox: [A EquivalentTo p >= 18]", "x,y\na,20\n", "a p 20");
    GIVES("$x p $y", "", "x,y\na,101\n", "a p '101'");
    GIVES("$x p \"$y\"", "", "x,y\na,101\n", "a p \"101\"");
    GIVES("$x p $y@fr", "", "x,y\na,oui\n", "a p \"oui\"@fr");
}

static void fills_every_place(void **state) {
    GIVES("$x Type r min $n $c", "", "x,n,c\na,2,C\nb,3,D\nc,2,E\n",
          "a Type r min 2 C; b Type r min 3 D; c Type r min 2 E");
    GIVES("$x SubClassOf share(r, A) >= 1 - $q", "", "x,q\nB,25%\n", "B SubClassOf share(r, A) >= 3/4");
    SAYS("$x Type r min $n", "", "x,n\na,-1\n", "t.csv:2:3: row 2, column `n`: `-1` does not fit");
    GIVES("$x $p $y", features, "x,p,y\na,r,7\na,f,7\nb,r,8\n", "a r '7'; a Type f = 7; b r '8'");
    GIVES("s_$x took $a-$b", "", "x,a,b\n1,CS,101\n1,CS,102\n", "s_1 took CS-101; s_1 took CS-102");
    GIVES("ex:$x p \"$$$y each\"", "prefixes: {ex: 'http://e/'}", "x,y\na,5\n", "a p \"$5 each\"");
    GIVES("$x rdfs:label $y", "", "x,y\na,1984\n", "a rdfs:label \"1984\"");
    GIVES("needs($x, $n)", "macros: {'needs(C, n)': C SubClassOf r min n}", "x,n\nA,2\n",
          "A SubClassOf r min 2");
    SAYS("$x Type A", "prefixes: {ex: 'http://e/'}\nabox: [ex:a Type B]", "x\na\n", "a Type B; a Type A");
    SAYS("$x Type A", "prefixes: {e: 'http://e/', f: 'http://f/'}\nabox: [e:a r f:a]", "x\na\n",
         "`a` is ambiguous");
}

static void takes_no_cell_for_syntax(void **state) {
    GIVES("$x Type $y", "macros: {m: not A}", "x,y\n$y,A or B\nnot,Nothing\nit's,m\n",
          "'$y' Type 'A or B'; 'not' Type 'Nothing'; 'it\\'s' Type 'm'");
    GIVES("$x p \"$y\"", "", "x,y\na,\"\"\"^^xsd:int\\n\"\n", "a p \"\\\"^^xsd:int\\\\n\"");
    GIVES("$x $p $y", "", "x,p,y\na,Type,b\n", "a 'Type' b");
    SAYS("$x Type A", "", "x\n_:b\n", "cannot be a name");
}

static void closes_what_is_told(void **state) {
    static const char *const cases[][2] = {
        {"closed: [C]\nabox: [a Type A and B, b Type D, c Type E]\ntbox: [A SubClassOf C and E, C "
         "EquivalentTo D or F]",
         "C SubClassOf {a, b}"},
        {"closed: [r]\nabox: [a Type r value b, c s a, c SameAs a]\nroles: [r EquivalentTo inverse s or t]",
         "c Type r only {b, c}; r Domain {c}"},
        {"closed: [p]\nabox: [a p 1, a p 2]", "a Type p only {1, 2}; p Domain {a}"},
        {"closed: [r, C]\ntbox: [C SubClassOf r some A]", "r Domain Nothing; C SubClassOf Nothing"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        accepts(*state, file_text, cases[i][0]);
        has_part(printed_axioms(*state), cases[i][1]);
    }
    warns(*state, file_text, "closed: [§tok]\nabox: [a took b]",
          "closed as an empty role; did you mean `took`?");
    rejects(*state, file_text, "closed: [§f]\nfeatures: {f: integer}", "is a feature");
    rejects(*state, file_text, "closed: §true", "the name of a class or a role");
    rejects(*state, file_text, "closed: [§A or B]", "the name of a class or a role");
}

int main(void) {
    const struct CMUnitTest tests[] = {DESK_TEST(reads_every_layout),
                                       DESK_TEST(names_the_key_that_settles),
                                       DESK_TEST(rejects_broken_files),
                                       DESK_TEST(warns_of_likely_slips),
                                       DESK_TEST(reads_numbers),
                                       DESK_TEST(reads_dates),
                                       DESK_TEST(chooses_datatypes),
                                       DESK_TEST(fills_every_place),
                                       DESK_TEST(takes_no_cell_for_syntax),
                                       DESK_TEST(closes_what_is_told)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
