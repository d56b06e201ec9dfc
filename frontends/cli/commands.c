#include "frontends/cli/command.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

const flag flags[FLAG_COUNT] = {
    [FLAG_OUTPUT] = {"--output", "-o", "OUT", "write the result to OUT, in the format of its ending"},
    [FLAG_FORMAT] = {"--format", NULL, "NAME", "the format of the result"},
    [FLAG_SAT] = {"--sat", NULL, "CONCEPT", "the question is whether CONCEPT is satisfiable"},
    [FLAG_ENTAILS] = {"--entails", NULL, "AXIOM", "the question is whether AXIOM is entailed"},
    [FLAG_ONTOLOGY] = {"--ontology", NULL, "OTHER",
                       "the question is whether all axioms of OTHER are entailed"},
    [FLAG_SPLIT] = {"--split", NULL, "DIR", "write one SMT-LIB benchmark for each query into DIR"},
    [FLAG_OF] = {"--of", NULL, "CONCEPT", "over the members of CONCEPT (default: Thing)"},
    [FLAG_INDIVIDUAL] = {"--individual", NULL, "NAME", "for this individual alone"},
    [FLAG_EACH] = {"--each", NULL, "CONCEPT", "one answer for each instance of CONCEPT"},
    [FLAG_CLOSED] = {"--closed", NULL, NULL, "take the assertions for the whole world"},
    [FLAG_ABOVE] = {"--above", NULL, "Q", "list only degrees greater than Q"},
    [FLAG_MEASURE] = {"--measure", NULL, "NAME", "a measure that FILE declares"},
    [FLAG_DIRECTED] = {"--directed", NULL, NULL, "only how much of E is in F"},
    [FLAG_PROPERTIES] = {"--properties", NULL, NULL, "of the object and data properties instead"},
    [FLAG_SUB] = {"--sub", NULL, NULL, "those strictly below it"},
    [FLAG_SUPER] = {"--super", NULL, NULL, "those strictly above it"},
    [FLAG_EQUIVALENT] = {"--equivalent", NULL, NULL, "those equivalent to it"},
    [FLAG_DISJOINT] = {"--disjoint", NULL, NULL, "those disjoint from it"},
    [FLAG_INVERSE] = {"--inverse", NULL, NULL, "its inverses"},
    [FLAG_DOMAINS] = {"--domains", NULL, NULL, "the classes of all that has a value of it"},
    [FLAG_RANGES] = {"--ranges", NULL, NULL, "the classes of all its values"},
    [FLAG_TYPES] = {"--types", NULL, NULL, "the classes that it is in"},
    [FLAG_CHARACTERISTICS] = {"--characteristics", NULL, NULL,
                              "whether it is Functional, Transitive and so on"},
    [FLAG_SAME] = {"--same", NULL, NULL, "all its names"},
    [FLAG_DIFFERENT] = {"--different", NULL, NULL, "the individuals that differ from it"},
    [FLAG_AXIOMS] = {"--axioms", NULL, "KIND,...", "the kinds of axiom to infer, or `all`"},
    [FLAG_DIRECT] = {"--direct", NULL, NULL, "leave out what follows through another class or property"},
    [FLAG_INDIRECT] = {"--indirect", NULL, NULL, "also write what follows through the hierarchies"},
    [FLAG_NEW_ONLY] = {"--new-only", NULL, NULL, "leave out the input"},
    [FLAG_MAX] = {"--max", NULL, "N", "find up to N explanations (default: 1)"},
    [FLAG_SHARD] = {"--shard", NULL, "I/N", "do only part I of N, counting from 1"},
    [FLAG_JUNIT] = {"--junit", NULL, "OUT", "also write a JUnit XML report"},
    [FLAG_MODEL] = {"--model", NULL, "OUT", "write the model, if there is one: .json, .dot or .txt"},
    [FLAG_PROOF] = {"--proof", NULL, "OUT", "write a proof of what the answer says is entailed"},
    [FLAG_STEPS] = {"--steps", NULL, NULL, "show a proof, step by step"},
    [FLAG_OBLIGATIONS] = {"--obligations", NULL, "OUT", "write the steps of a proof as an SMT-LIB script"},
    [FLAG_ASSUME] = {"--assume", NULL, "AXIOM", "add an axiom first; may be repeated"},
    [FLAG_DOCUMENT] = {"--document", NULL, "N", "which document of a YAML file, counting from 0"},
    [FLAG_JSON] = {"--json", NULL, NULL, "print JSON, one line for each answer"},
    [FLAG_TRACE] = {"--trace", NULL, "OUT", "write the conversation with Z3, in SMT-LIB"},
    [FLAG_TIMEOUT] = {"--timeout", NULL, "SECONDS", "answer `unknown` after this long"},
    [FLAG_MEMORY] = {"--memory", NULL, "MB", "answer `unknown` rather than use more memory"},
    [FLAG_JOBS] = {"--jobs", "-j", "N", "threads to read, classify, realize or check (default: the cores)"},
    [FLAG_SEED] = {"--seed", NULL, "N", "the seed of Z3's random choices (default: 0)"},
    [FLAG_CERTIFY] = {"--certify", NULL, NULL, "check each model, and a proof of each refutation"},
    [FLAG_STATS] = {"--stats", NULL, NULL, "print time, memory and counters on standard error"},
    [FLAG_NO_SIMPLIFY] = {"--no-simplify", NULL, NULL, "leave to Z3 even what needs no choice"},
    [FLAG_SKIP_UNSUPPORTED] = {"--skip-unsupported", NULL, NULL,
                               "leave out unusable axioms and imports; answers are then incomplete"},
    [FLAG_STRICT] = {"--strict", NULL, NULL, "stop at what would be repaired or left out with a warning"},
    [FLAG_FETCH] = {"--fetch", NULL, NULL, "download the imports that are not found, into a cache"},
    [FLAG_CATALOG] = {"--catalog", NULL, "FILE", "an XML catalog that maps imports to files"},
    [FLAG_HELP] = {"--help", "-h", NULL, "show this help"},
};

#define WITH(name) (1ULL << (unsigned)FLAG_##name)
#define ON_ONE_KB (WITH(OUTPUT) | WITH(ASSUME) | WITH(DOCUMENT))
#define LISTING (ON_ONE_KB | WITH(FORMAT))
#define ASKING (LISTING | WITH(MODEL) | WITH(PROOF))
#define RELATING (LISTING | WITH(SUB) | WITH(SUPER) | WITH(EQUIVALENT) | WITH(DISJOINT) | WITH(DIRECT))

const command commands[COMMAND_COUNT] = {
    [COMMAND_CHECK] = {"check", "FILE...", 1, INT_MAX, WITH(SHARD) | WITH(JUNIT),
                       "run each file's queries, or find its unsatisfiable classes",
                       "Compares each answer with the query's `expect`. A file without queries must be\n"
                       "consistent and have no unsatisfiable class; if not, the root causes are explained.\n"
                       "--timeout holds for each file's loading and for each query.\n",
                       "dlc check onto.owl\n"
                       "dlc check specs/*.yaml --junit report.xml\n"
                       "dlc check --json --certify --jobs 4 --shard 1/8 problems/*.yaml\n"},
    [COMMAND_CONSISTENT] = {"consistent", "FILE", 1, 1, ASKING, "whether the axioms have a model",
                            "Prints `consistent` or `inconsistent`.\n",
                            "dlc consistent onto.owl\n"
                            "dlc consistent council.yaml --assume 'm1 Type not Passed' --model world.dot\n"},
    [COMMAND_SAT] = {"sat", "[FILE] CONCEPT", 1, 2, ASKING, "whether a concept can have a member",
                     "Prints `satisfiable` or `unsatisfiable`.\n",
                     "dlc sat 'child min 3 and child max 1 Boy and child max 1 not Boy'\n"
                     "dlc sat council.yaml 'Passed and vote max 2' --model model.json\n"},
    [COMMAND_ENTAILS] =
        {"entails", "FILE [AXIOM]", 1, 2, ASKING | WITH(ONTOLOGY), "whether an axiom holds in every model",
         "Prints `entailed` or `not entailed`. In the second case --model writes a counterexample.\n",
         "dlc entails council.yaml 'm1 Type Passed'\n"
         "dlc entails new.owl --ontology old.owl\n"},
    [COMMAND_CLASSIFY] =
        {"classify", "FILE", 1, 1, ASKING | WITH(PROPERTIES),
         "the class hierarchy, or those of the properties",
         "Formats: text (a tree), markdown, json, tsv and dot. In yaml, functional, turtle,\n"
         "ntriples, rdfxml or owlxml it is the input with the inferred subclass axioms.\n",
         "dlc classify pizza.owl\n"
         "dlc classify pizza.owl --properties\n"
         "dlc classify pizza.owl --format dot | dot -Tsvg >pizza.svg\n"
         "dlc classify pizza.owl -o reasoned.ttl\n"},
    [COMMAND_REALIZE] = {"realize", "FILE", 1, 1, ASKING, "each individual's most specific classes",
                         "It has the formats of `dlc classify`.\n",
                         "dlc realize council.yaml\n"
                         "dlc realize wine.owl --format tsv\n"},
    [COMMAND_INSTANCES] =
        {"instances", "FILE CONCEPT", 2, 2, ASKING | WITH(DIRECT) | WITH(EACH),
         "the individuals that are in a concept in every model",
         "Prints one a line. With --each it tells of each instance of another concept whether it is\n"
         "`certain`, `possible` or `impossible`. Formats: text, markdown, json and csv.\n",
         "dlc instances council.yaml Passed\n"
         "dlc instances council.yaml 'share(vote, Yes) >= 60%'\n"
         "dlc instances audit.yaml Graduate --each Student -o audit.csv\n"},
    [COMMAND_CLASSES] = {"classes", "FILE CONCEPT", 2, 2, RELATING,
                         "the classes below, above or beside a concept",
                         "Prints one a line. It needs one of --sub, --super, --equivalent and --disjoint.\n",
                         "dlc classes pizza.owl 'hasTopping some FishTopping' --sub --direct\n"
                         "dlc classes council.yaml 'share(vote, Yes) > 3/4' --disjoint\n"},
    [COMMAND_PROPERTIES] =
        {"properties", "FILE PROPERTY", 2, 2,
         RELATING | WITH(INVERSE) | WITH(DOMAINS) | WITH(RANGES) | WITH(CHARACTERISTICS),
         "what is related to a property, or holds of it",
         "Prints one a line. It needs one of the options from --sub to --characteristics.\n",
         "dlc properties pizza.owl hasTopping --super\n"
         "dlc properties pizza.owl 'inverse hasBase' --characteristics\n"},
    [COMMAND_INDIVIDUAL] = {"individual", "FILE NAME", 2, 2,
                            LISTING | WITH(TYPES) | WITH(SAME) | WITH(DIFFERENT) | WITH(DIRECT),
                            "an individual's classes, other names, or distinct ones",
                            "Prints one a line. It needs one of --types, --same and --different.\n",
                            "dlc individual shop.ttl firm --same\n"
                            "dlc individual council.yaml m1 --types --direct\n"},
    [COMMAND_VALUES] =
        {"values", "FILE NAME ROLE", 3, 3, LISTING, "an individual's values of a property in every model",
         "Prints individuals or literals, sorted, one a line. ROLE is an object property, its\n"
         "inverse, a data property or a feature.\n",
         "dlc values shop.ttl bulb inside\n"
         "dlc values shop.ttl box 'inverse inside'\n"},
    [COMMAND_INFER] =
        {"infer", "FILE", 1, 1, LISTING | WITH(AXIOMS) | WITH(DIRECT) | WITH(INDIRECT) | WITH(NEW_ONLY),
         "the input with the axioms that follow from it",
         "Kinds: subclasses, equivalent, disjoint, types, values, same, different, subproperties,\n"
         "inverses, characteristics, domains and ranges. It has the formats of `dlc convert`, by\n"
         "default that of FILE's ending. Text, markdown and json list the new axioms alone.\n",
         "dlc infer onto.owl --axioms subclasses,types -o reasoned.owl\n"
         "dlc infer shop.ttl --axioms all --new-only --format functional\n"},
    [COMMAND_SPARQL] =
        {"sparql", "FILE QUERY...", 2, INT_MAX, ON_ONE_KB | WITH(FORMAT),
         "the entailed answers to SPARQL queries",
         "QUERY is a file, or the query itself, which may use FILE's prefixes. Formats: text (a\n"
         "table), markdown, and the W3C's xml, json, csv and tsv; for CONSTRUCT, turtle, ntriples\n"
         "and rdfxml.\n",
         "dlc sparql shop.ttl 'SELECT ?x ?box { ?x a :Lamp ; :inside ?box }'\n"
         "dlc sparql pizza.owl toppings.rq -o toppings.csv\n"},
    [COMMAND_EXPLAIN] =
        {"explain", "FILE [AXIOM]", 1, 2, ASKING | WITH(SAT) | WITH(ONTOLOGY) | WITH(MAX) | WITH(STEPS),
         "the axioms behind an answer, or a counterexample",
         "Prints a minimal set of your axioms, each with its file and line, and the numbers that\n"
         "collide. With no AXIOM it explains the inconsistency, or the root unsatisfiable\n"
         "classes. Formats: text, markdown and json; with --steps also dot.\n",
         "dlc explain onto.owl\n"
         "dlc explain council.yaml 'm1 Type Passed' --max 3\n"
         "dlc explain council.yaml 'm1 Type Passed' --steps\n"
         "dlc explain onto.owl -o report.md\n"},
    [COMMAND_BOUNDS] =
        {"bounds", "FILE SUM", 2, 2, ASKING | WITH(OF) | WITH(INDIVIDUAL) | WITH(EACH),
         "the least and greatest value of a sum",
         "Prints the infimum and the supremum over all models, and whether each is attained.\n",
         "dlc bounds herd.yaml 'count(horse, White and Black)' --of Herd\n"
         "dlc bounds council.yaml 'count(vote, not Yes)' --individual m1\n"
         "dlc bounds audit.yaml 'sum(credits, passed)' --each Student --format csv\n"},
    [COMMAND_DEGREE] = {"degree", "FILE CONCEPT", 2, 2,
                        ASKING | WITH(INDIVIDUAL) | WITH(CLOSED) | WITH(ABOVE) | WITH(MEASURE),
                        "individuals ranked by how well they fit a concept",
                        "Prints the degree that every model guarantees, and what each individual lacks.\n",
                        "dlc degree flats.yaml 'Flat and near some Park' --above 1/2\n"
                        "dlc degree flats.yaml Ideal --closed --measure picky\n"},
    [COMMAND_SIMILARITY] = {"similarity", "[FILE] E F", 2, 3, ASKING | WITH(MEASURE) | WITH(DIRECTED),
                            "how alike two concepts are, from 0 to 1",
                            "The concepts are built from names, `and` and `some`.\n",
                            "dlc similarity 'Flat and near some Park' 'Flat and near some School'\n"
                            "dlc similarity flats.yaml Ideal Cheap --measure picky --directed\n"},
    [COMMAND_COMPILE] =
        {"compile", "FILE", 1, 1, ON_ONE_KB | WITH(SAT) | WITH(ENTAILS) | WITH(ONTOLOGY) | WITH(SPLIT),
         "a question as an SMT-LIB script, without a solver",
         "On the script, `sat` means consistent, satisfiable, or not entailed. With no question it\n"
         "has the file's yes/no queries, one `check-sat` each, or else consistency. With --trace\n"
         "the question is solved instead, and the trace stands in for the script.\n",
         "dlc compile council.yaml --entails 'm1 Type Passed' | cvc5 --lang smt2\n"
         "dlc compile council.yaml -o council.smt2\n"},
    [COMMAND_VERIFY] =
        {"verify", "FILE EVIDENCE", 2, 2, ON_ONE_KB | WITH(FORMAT) | WITH(OBLIGATIONS),
         "whether a model satisfies the axioms, or a proof follows from them",
         "EVIDENCE is JSON from --model, or a proof from --proof. Prints `valid`, or else `invalid`\n"
         "and the axiom or the step that fails.\n",
         "dlc sat council.yaml Passed --model model.json\n"
         "dlc verify council.yaml model.json\n"
         "dlc entails council.yaml 'm1 Type Passed' --proof m1.proof\n"
         "dlc verify council.yaml m1.proof --obligations steps.smt2\n"},
    [COMMAND_CONVERT] =
        {"convert", "FILE", 1, 1, ON_ONE_KB | WITH(FORMAT), "the same axioms in another format",
         "Formats: yaml, functional (.ofn), turtle (.ttl), ntriples (.nt), rdfxml (.owl, .rdf)\n"
         "and owlxml (.owx). It is an error if the format cannot say an axiom.\n",
         "dlc convert pizza.owl -o pizza.yaml\n"
         "dlc convert pizza.owl --format turtle\n"},
    [COMMAND_SERVE] = {.name = "serve", .operands = "", .summary = "answer queries over HTTP or JSON lines"},
};

bool command_takes(command_id command, flag_id flag) {
    return flag >= FIRST_COMMON_FLAG ||
           (command < COMMAND_COUNT && commands[command].flags >> (unsigned)flag & 1U);
}

command_id command_named(const char *name) {
    command_id id = 0;
    while (id < COMMAND_COUNT && strcmp(commands[id].name, name) != 0)
        id++;
    return id;
}

/* Help */

static void print_flags(command_id command, flag_id first, flag_id end) {
    for (flag_id id = first; id < end; id++) {
        const flag *flag = &flags[id];
        char usage[40];
        snprintf(usage, sizeof usage, "%s%s%s %s", flag->letter ? flag->letter : "", flag->letter ? ", " : "",
                 flag->name, flag->value ? flag->value : "");
        if (command_takes(command, id))
            printf("  %-20s %s\n", usage, flag->meaning);
    }
}

static void print_overview(void) {
    puts("dlc: a reasoner for OWL 2 and for description logics that count\n\n"
         "usage: dlc COMMAND [OPTIONS] ...\n\nCommands:");
    for (const command *each = commands; each < commands + COMMAND_COUNT; each++)
        printf("  %-10s %-15s %s\n", each->name, each->operands, each->summary);
    puts("\nFILE is dlc's YAML or any syntax of OWL, told by its content; `-` is standard input.\n\n"
         "Examples:\n"
         "  dlc check onto.owl\n"
         "  dlc sat 'share(vote, Yes) > 2/3 and share(vote, not Yes) > 1/4 and vote max 6'\n"
         "  dlc explain onto.owl 'Margherita SubClassOf VegetarianPizza'");
}

static void print_command(command_id id) {
    const command *shown = &commands[id];
    printf("dlc %s: %s\n\nusage: dlc %s [OPTIONS] %s\n\n%s\nExamples:\n", shown->name, shown->summary,
           shown->name, shown->operands, shown->details);
    for (const char *line = shown->examples, *end; (end = strchr(line, '\n')); line = end + 1)
        printf("  %.*s\n", (int)(end - line), line);
    puts("\nOptions:");
    print_flags(id, 0, FIRST_COMMON_FLAG);
}

void print_help(command_id command) {
    if (command == COMMAND_COUNT)
        print_overview();
    else
        print_command(command);
    puts("\nCommon options:");
    print_flags(command, FIRST_COMMON_FLAG, FLAG_COUNT);
    puts("\nExit codes: 0 answered, whether yes or no; 1 a check failed, or the task needs a consistent\n"
         "knowledge base; 2 bad input; 3 unknown, at a limit; 4 refused; 5 a fault in dlc.");
    if (command == COMMAND_COUNT)
        puts("\n`dlc COMMAND --help` has a command's own options, and `dlc --version` the versions.");
}
