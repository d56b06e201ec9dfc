/* Records, in YAML: the size is the number of subjects, each with named fillers. The data settles the first
 * five families. In the last two, Z3 has to choose. */
#include "tests/bench/problem.h"

static const char *sign(bool holds) {
    return holds ? "" : "not ";
}

static void begin(problem *problem, const char *terminology) {
    AXIOM(problem, "unique_names: true\n%s\nabox:", terminology);
}

static void note_member(problem *problem, ids *members, unsigned subject, bool is_member) {
    if (is_member)
        vec_push(problem->arena, members, subject);
}

static void expect_members(problem *problem, const char *concept, ids members) {
    text_format(&problem->axioms, "- instances: %s\n  expect: [", concept);
    vec_each (member, members)
        text_format(&problem->axioms, "%sx%u", member == members.items ? "" : ", ", *member);
    AXIOM(problem, "]");
}

/* So many different numbers below `range`. */
static ids draw_distinct(problem *problem, unsigned count, unsigned range) {
    ids drawn = {0};
    while (drawn.count < count)
        set_add(problem->arena, &drawn, problem_draw(problem, 0, range - 1));
    return drawn;
}

static void write_closure(problem *problem, unsigned subject, const char *role, ids fillers) {
    text_format(&problem->axioms, "- x%u Type %s only {", subject, role);
    vec_each (filler, fillers)
        text_format(&problem->axioms, "%sy%u", filler == fillers.items ? "" : ", ", *filler);
    AXIOM(problem, "}");
}

/* Each proposal has 80 ballots of its own, and a cap closes them. */
static void write_ballots(problem *problem) {
    ids adopted = {0};
    begin(problem, "tbox: [Adopted EquivalentTo ballot most For, For DisjointWith Against]");
    for (unsigned x = 0; x < problem->size; x++) {
        unsigned ayes = 0;
        AXIOM(problem, "- x%u Type ballot max 80", x);
        for (unsigned y = 80 * x; y < 80 * (x + 1); y++) {
            unsigned aye = problem_draw(problem, 0, 1);
            AXIOM(problem, "- x%u ballot y%u\n- y%u Type %s", x, y, y, aye ? "For" : "Against");
            ayes += aye;
        }
        note_member(problem, &adopted, x, ayes > 40);
    }
    AXIOM(problem, "queries:");
    expect_members(problem, "Adopted", adopted);
}

/* Only some of each district's 49 returns are in. */
static void write_returns(problem *problem) {
    ids won = {0};
    ids lost = {0};
    begin(problem, "tbox: [Won EquivalentTo return most For]");
    for (unsigned x = 0; x < problem->size; x++) {
        unsigned counts[2] = {0, 0};
        unsigned lean = problem_draw(problem, 0, 100);
        AXIOM(problem, "- x%u Type return exactly 49", x);
        for (unsigned y = 49 * x + problem_draw(problem, 1, 25); y < 49 * (x + 1); y++) {
            bool aye = problem_draw(problem, 0, 99) < lean;
            AXIOM(problem, "- x%u return y%u\n- y%u Type %sFor", x, y, y, sign(aye));
            counts[aye]++;
        }
        note_member(problem, &won, x, counts[true] >= 25);
        note_member(problem, &lost, x, counts[false] >= 25);
    }
    AXIOM(problem, "queries:");
    expect_members(problem, "Won", won);
    expect_members(problem, "not Won", lost);
}

/* Juries of twelve share a pool of people, and a list closes each. */
static void write_juries(problem *problem) {
    ids balanced = {0};
    begin(problem,
          "tbox:\n- Balanced EquivalentTo share(juror, Local) >= 2/3 and share(juror, Young) <= 1/2");
    for (unsigned y = 0; y < 5 * problem->size; y++)
        AXIOM(problem, "- y%u Type %sLocal and %sYoung", y, sign(y % 3), sign(y % 2));
    for (unsigned x = 0; x < problem->size; x++) {
        ids jurors = draw_distinct(problem, 12, 5 * problem->size);
        unsigned local = 0;
        unsigned young = 0;
        write_closure(problem, x, "juror", jurors);
        vec_each (y, jurors) {
            AXIOM(problem, "- x%u juror y%u", x, *y);
            local += *y % 3 != 0;
            young += *y % 2;
        }
        note_member(problem, &balanced, x, local >= 8 && young <= 6);
    }
    AXIOM(problem, "queries:");
    expect_members(problem, "Balanced", balanced);
}

/* Students share 150 modules, whose points are a feature. */
static void write_audits(problem *problem) {
    ids qualified = {0};
    begin(problem, "features: {points: integer}\ntbox:\n"
                   "- Qualified EquivalentTo sum(points, passed) >= 180 and passed min 6 Advanced");
    for (unsigned y = 0; y < 150; y++)
        AXIOM(problem, "- y%u points %u\n- y%u Type %sAdvanced", y, 5 + y % 6, y, sign(y < 45));
    for (unsigned x = 0; x < problem->size; x++) {
        ids modules = draw_distinct(problem, 24, 150);
        unsigned points = 0;
        unsigned advanced = 0;
        AXIOM(problem, "- x%u Type passed max 24", x);
        vec_each (y, modules) {
            AXIOM(problem, "- x%u passed y%u", x, *y);
            points += 5 + *y % 6;
            advanced += *y < 45;
        }
        note_member(problem, &qualified, x, points >= 180 && advanced >= 6);
    }
    AXIOM(problem, "queries:");
    expect_members(problem, "Qualified", qualified);
}

/* Amounts are values of a data property, and nearly all differ. */
static void write_invoices(problem *problem) {
    ids major = {0};
    ids modest = {0};
    begin(problem, "roles: [amount Functional, amount Range xsd:decimal]\ntbox:\n"
                   "- Major EquivalentTo sum(amount, item) >= 2000\n"
                   "- Modest EquivalentTo average(amount, item) < 250");
    for (unsigned x = 0; x < problem->size; x++) {
        unsigned items = problem_draw(problem, 1, 15);
        unsigned total = 0;
        AXIOM(problem, "- x%u Type item max %u", x, items);
        for (unsigned y = 15 * x; y < 15 * x + items; y++) {
            unsigned cents = problem_draw(problem, 1, 50000);
            AXIOM(problem, "- x%u item y%u\n- y%u amount %u.%02u", x, y, y, cents / 100, cents % 100);
            total += cents;
        }
        note_member(problem, &major, x, total >= 200000);
        note_member(problem, &modest, x, total < 25000 * items);
    }
    AXIOM(problem, "queries:");
    expect_members(problem, "Major", major);
    expect_members(problem, "Modest", modest);
}

/* Shift x can have the four people from 2x on, so each works twice. Every other one is senior, and a shift
 * needs two of those, which leaves none to spare. */
static void write_shifts(problem *problem) {
    unsigned people = 2 * problem->size;
    begin(problem, "tbox:\n- Shift SubClassOf crew exactly 4 and share(crew, Senior) >= 1/2");
    for (unsigned y = 0; y < people; y++)
        AXIOM(problem, "- y%u Type %sSenior and inverse crew max 2", y, sign(y % 2));
    for (unsigned x = 0; x < problem->size; x++) {
        ids pool = draw_distinct(problem, 4, people);
        for (unsigned y = 2 * x; y < 2 * x + 4; y++)
            set_add(problem->arena, &pool, y < people ? y : y - people);
        AXIOM(problem, "- x%u Type Shift", x);
        write_closure(problem, x, "crew", pool);
    }
    AXIOM(
        problem,
        "queries:\n- {consistent: true, expect: true}\n- {entails: x0 Type crew max 2 Senior, expect: true}");
}

/* Unnamed visitors, 80 times the size, each attend two of eight talks that have just enough seats. */
static void write_seats(problem *problem) {
    unsigned spread = problem_draw(problem, 0, problem->size);
    begin(problem,
          "tbox:\n- Visitor SubClassOf attends exactly 2 and attends only {y0, y1, y2, y3, y4, y5, y6, y7}");
    AXIOM(problem, "- fair Type admits exactly %u Visitor", 80 * problem->size);
    for (unsigned y = 0; y < 8; y++)
        AXIOM(problem, "- y%u Type inverse attends max %u", y,
              20 * problem->size + 2 * y * spread - 7 * spread);
    AXIOM(problem, "queries:\n- {consistent: true, expect: true}");
    AXIOM(problem, "- {entails: y0 Type inverse attends min %u, expect: true}",
          20 * problem->size - 7 * spread);
}

const problem_family record_families[] = {
    {"ballots", write_ballots, false},   {"returns", write_returns, false},
    {"juries", write_juries, false},     {"audits", write_audits, false},
    {"invoices", write_invoices, false}, {"shifts", write_shifts, false},
    {"seats", write_seats, false},       {0},
};
