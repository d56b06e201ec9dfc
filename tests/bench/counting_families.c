/* Number restrictions on one individual. The two variants of a family differ by one in a bound, unless its
 * comment says otherwise. */
#include "tests/bench/problem.h"

#define THING "owl:Thing"
#define NOT(concept) "ObjectComplementOf(" concept ")"
#define AND(concepts) "ObjectIntersectionOf(" concepts ")"
#define OR(concepts) "ObjectUnionOf(" concepts ")"
#define FORMAT(...) arena_format(problem->arena, __VA_ARGS__)

static void conjunct(problem *problem, const char *concept) {
    vec_push(problem->arena, &problem->conjuncts, concept);
}

static const char *bound(problem *problem, const char *kind, unsigned count, const char *role,
                         const char *filler) {
    return FORMAT("Object%sCardinality(%u %s %s)", kind, count, role, filler);
}

static void restrict_to(problem *problem, const char *kind, unsigned count, const char *role,
                        const char *filler) {
    conjunct(problem, bound(problem, kind, count, role, filler));
}

/* `least` if the problem is to be consistent, and otherwise one too few. */
static unsigned cap(const problem *problem, unsigned least) {
    return least - !problem->consistent;
}

/* Asks for `count` fillers in each of `size` classes, and returns their names. */
static const char *many_classes(problem *problem, unsigned count) {
    text names = {.arena = problem->arena};
    for (unsigned i = 0; i < problem->size; i++) {
        restrict_to(problem, "Min", count, ":r", FORMAT(":A%u", i));
        text_format(&names, " :A%u", i);
    }
    return text_string(&names) + 1;
}

/* Farsiniamarj and Haarslev's concept C, in which only the numbers grow. */
static void magnitude(problem *problem) {
    unsigned n = problem->size;
    AXIOM(problem, "SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t)");
    AXIOM(problem, "SubObjectPropertyOf(:rs :r) SubObjectPropertyOf(:rs :s)");
    restrict_to(problem, "Min", 2 * n, ":rs", OR(":A :B"));
    restrict_to(problem, "Max", n, ":s", ":A");
    restrict_to(problem, "Max", n, ":r", ":B");
    conjunct(problem, FORMAT(OR("%s %s"), bound(problem, "Max", n - 1, ":t", NOT(":A")),
                             bound(problem, "Max", cap(problem, n), ":t", NOT(":B"))));
}

/* Three fillers in each of `size` disjoint classes, under one cap. */
static void disjoint(problem *problem) {
    const char *classes = many_classes(problem, 3);
    AXIOM(problem, "SubObjectPropertyOf(:r :t) DisjointClasses(%s)", classes);
    restrict_to(problem, "Max", cap(problem, 3 * problem->size), ":t", THING);
}

/* `size` fillers in each quadrant of two classes, under one cap. */
static void quadrants(problem *problem) {
    AXIOM(problem, "SubObjectPropertyOf(:r :t)");
    for (unsigned i = 0; i < 4; i++)
        restrict_to(problem, "Min", problem->size, ":r",
                    FORMAT(AND("%s %s"), i & 1U ? ":A" : NOT(":A"), i & 2U ? ":B" : NOT(":B")));
    restrict_to(problem, "Max", cap(problem, 4 * problem->size), ":t", THING);
}

/* Each of `size` classes misses at most ten fillers, which leaves five in all of them. */
static void overlap(problem *problem) {
    unsigned total = 10 * problem->size + 5;
    const char *classes = many_classes(problem, total - 10);
    restrict_to(problem, "Max", total, ":r", THING);
    restrict_to(problem, "Max", cap(problem, 5), ":r", FORMAT(AND("%s"), classes));
}

/* Each filler is in two of three classes of one size. An odd size has only fractional solutions. */
static void parity(problem *problem) {
    const char *classes[] = {":A", ":B", ":C"};
    text pairs = {.arena = problem->arena};
    for (unsigned i = 0; i < 3; i++) {
        text_format(&pairs, " " AND("%s %s " NOT("%s")), classes[i], classes[(i + 1) % 3],
                    classes[(i + 2) % 3]);
        restrict_to(problem, "Exact", problem->size / 2 * 2 + !problem->consistent, ":r", classes[i]);
    }
    conjunct(problem, FORMAT("ObjectAllValuesFrom(:r " OR("%s") ")", text_string(&pairs)));
}

enum { HIDDEN_FILLERS = 200 };

typedef struct {
    const char *concept;
    bool members[HIDDEN_FILLERS];
    unsigned size;
} hidden_set;

static hidden_set complement(problem *problem, hidden_set set) {
    for (unsigned i = 0; i < HIDDEN_FILLERS; i++)
        set.members[i] = !set.members[i];
    set.concept = FORMAT(NOT("%s"), set.concept);
    set.size = HIDDEN_FILLERS - set.size;
    return set;
}

static hidden_set combine(problem *problem, bool united, hidden_set left, hidden_set right) {
    hidden_set set = {.concept = FORMAT(united ? OR("%s %s") : AND("%s %s"), left.concept, right.concept)};
    for (unsigned i = 0; i < HIDDEN_FILLERS; i++) {
        set.members[i] = united ? left.members[i] || right.members[i] : left.members[i] && right.members[i];
        set.size += set.members[i];
    }
    return set;
}

static void draw_two(problem *problem, const hidden_set *classes, unsigned count, hidden_set *two) {
    unsigned first = problem_draw(problem, 0, count - 1);
    unsigned other = problem_draw(problem, 0, count - 2);
    two[0] = classes[first];
    two[1] = classes[other + (other >= first)];
}

/* `size` tight bounds, read off a hidden model. The inconsistent variant also asks for more in a union than
 * its two parts may hold. */
static void planted(problem *problem) {
    unsigned count = problem->size / 2 + 2;
    hidden_set *classes = NEW_ARRAY(problem->arena, hidden_set, count), two[2];
    for (unsigned c = 0; c < count; c++) {
        classes[c].concept = FORMAT(":A%u", c);
        for (unsigned i = 0; i < HIDDEN_FILLERS; i++)
            classes[c].size += classes[c].members[i] = problem_draw(problem, 0, 1);
    }
    restrict_to(problem, "Exact", HIDDEN_FILLERS, ":r", THING);
    for (unsigned i = 0; i < problem->size; i++) {
        draw_two(problem, classes, count, two);
        for (unsigned side = 0; side < 2; side++)
            if (problem_draw(problem, 0, 1))
                two[side] = complement(problem, two[side]);
        hidden_set set = combine(problem, problem_draw(problem, 0, 1), two[0], two[1]);
        restrict_to(problem, problem_draw(problem, 0, 1) ? "Min" : "Max", set.size, ":r", set.concept);
    }
    if (problem->consistent)
        return;
    draw_two(problem, classes, count, two);
    hidden_set whole = combine(problem, true, two[0], two[1]);
    hidden_set rest = combine(problem, false, two[1], complement(problem, two[0]));
    restrict_to(problem, "Min", whole.size + 1, ":r", whole.concept);
    restrict_to(problem, "Max", two[0].size, ":r", two[0].concept);
    restrict_to(problem, "Max", rest.size, ":r", rest.concept);
}

/* `size` levels of twenty fillers, with the cap on the last. */
static void nested(problem *problem) {
    for (unsigned level = 0; level < problem->size; level++)
        AXIOM(problem, "SubClassOf(:L%u " AND("%s %s %s") ")", level,
              bound(problem, "Min", 20, ":r", FORMAT(":L%u", level + 1)),
              bound(problem, "Max", 25, ":r", THING), bound(problem, "Min", 10, ":r", ":A"));
    AXIOM(problem, "SubClassOf(:L%u " AND("%s %s %s") ")", problem->size,
          bound(problem, "Min", 12, ":r", ":A"), bound(problem, "Min", 12, ":r", NOT(":A")),
          bound(problem, "Max", cap(problem, 24), ":r", THING));
    conjunct(problem, ":L0");
    conjunct(problem, THING);
}

/* A filler has `size` inverse neighbours in each of two classes, and its parent is in neither. */
static void inverse(problem *problem) {
    const char *back = "ObjectInverseOf(:r)";
    unsigned n = problem->size;
    AXIOM(problem, "DisjointClasses(:A :B)");
    conjunct(problem, NOT(":A"));
    conjunct(problem, NOT(":B"));
    restrict_to(problem, "Min", n, ":r",
                FORMAT(AND("%s %s %s"), bound(problem, "Min", n, back, ":A"),
                       bound(problem, "Min", n, back, ":B"),
                       bound(problem, "Max", cap(problem, 2 * n + 1), back, THING)));
}

const problem_family counting_families[] = {
    {"magnitude", magnitude, false}, {"disjoint", disjoint, false}, {"quadrants", quadrants, false},
    {"overlap", overlap, false},     {"parity", parity, false},     {"planted", planted, false},
    {"nested", nested, false},       {"inverse", inverse, false},   {0},
};
