/* Large and mostly easy knowledge bases, shaped like those that people keep. */
#include "tests/bench/problem.h"

#define FORMAT(...) arena_format(problem->arena, __VA_ARGS__)
#define NUMBERED(stem, number) FORMAT(stem "%u", number)

/* Notes a direct subsumption; no superclass stands for owl:Thing. */
static void expect(problem *problem, const char *class, const char *superclass) {
    const char *above =
        superclass ? FORMAT(PROBLEM_BASE "%s", superclass) : "http://www.w3.org/2002/07/owl#Thing";
    vec_push(problem->arena, &problem->hierarchy, FORMAT("sub\t" PROBLEM_BASE "%s\t%s", class, above));
}

static void tell(problem *problem, const char *class, const char *superclass) {
    AXIOM(problem, "SubClassOf(:%s :%s)", class, superclass);
    expect(problem, class, superclass);
}

/* The parents in a random tree of logarithmic depth. A parent comes before its children. */
static const unsigned *random_tree(problem *problem, unsigned count) {
    unsigned *parent = NEW_ARRAY(problem->arena, unsigned, count);
    for (unsigned i = 1; i < count; i++)
        parent[i] = problem_draw(problem, i / 8, i / 3);
    return parent;
}

/* Organs of told kinds, in a transitive partonomy. Each PartOf class is found to be below its whole's. */
static void write_organs(problem *problem, unsigned count, unsigned kinds) {
    const unsigned *whole = random_tree(problem, count);
    AXIOM(problem, "TransitiveObjectProperty(:partOf)");
    for (unsigned i = 0; i < count; i++) {
        const char *above = i ? NUMBERED("PartOf", whole[i]) : NULL;
        tell(problem, NUMBERED("Organ", i), NUMBERED("Kind", problem_draw(problem, 0, kinds - 1)));
        if (i) {
            AXIOM(problem, "SubClassOf(:Organ%u ObjectSomeValuesFrom(:partOf :Organ%u))", i, whole[i]);
            expect(problem, NUMBERED("Organ", i), above);
        }
        if (i <= count / 3) {
            AXIOM(problem, "EquivalentClasses(:PartOf%u ObjectSomeValuesFrom(:partOf :Organ%u))", i, i);
            expect(problem, NUMBERED("PartOf", i), above);
        }
    }
}

/* Findings with lesions on two sides: those whose two lower bounds add up to four are Multiple. */
static void write_counted(problem *problem, unsigned count, unsigned findings) {
    AXIOM(problem, "DisjointClasses(:Left :Right)");
    AXIOM(problem,
          "EquivalentClasses(:Multiple ObjectIntersectionOf(:Disease ObjectMinCardinality(4 :lesion)))");
    expect(problem, "Left", NULL);
    expect(problem, "Right", NULL);
    expect(problem, "Multiple", "Disease");
    for (unsigned i = 0; i < count; i++) {
        unsigned left = problem_draw(problem, 1, 3), right = problem_draw(problem, 1, 3);
        tell(problem, NUMBERED("Counted", i), NUMBERED("Finding", problem_draw(problem, 0, findings - 1)));
        AXIOM(problem,
              "SubClassOf(:Counted%u ObjectIntersectionOf(ObjectMinCardinality(%u :lesion :Left) "
              "ObjectMinCardinality(%u :lesion :Right) ObjectMaxCardinality(%u :lesion)))",
              i, left, right, left + right + problem_draw(problem, 0, 2));
        if (left + right >= 4)
            expect(problem, NUMBERED("Counted", i), "Multiple");
    }
}

/* A medical terminology of about `size` classes: EL, but for one class in a hundred. The defined disorders
 * are found to mirror the tree of kinds, and each finding to be below the disorder nearest its site. */
static void terminology(problem *problem) {
    unsigned percent = problem->size / 100 + 1;
    unsigned kinds = 25 * percent, disorders = 15 * percent, organs = 21 * percent, findings = 31 * percent;
    const unsigned *parent = random_tree(problem, kinds);
    AXIOM(problem, "SubObjectPropertyOf(:mainSite :site)");
    expect(problem, "Disease", NULL);
    expect(problem, "Kind0", NULL);
    for (unsigned i = 1; i < kinds; i++)
        tell(problem, NUMBERED("Kind", i), NUMBERED("Kind", parent[i]));
    for (unsigned i = 0; i < disorders; i++) {
        AXIOM(problem,
              "EquivalentClasses(:Disorder%u ObjectIntersectionOf(:Disease ObjectSomeValuesFrom(:site "
              ":Kind%u)))",
              i, i);
        expect(problem, NUMBERED("Disorder", i), i ? NUMBERED("Disorder", parent[i]) : "Disease");
    }
    for (unsigned i = 0; i < findings; i++) {
        unsigned site = problem_draw(problem, 0, kinds - 1);
        AXIOM(problem,
              "SubClassOf(:Finding%u ObjectIntersectionOf(:Disease ObjectSomeValuesFrom(:%s :Kind%u) "
              "ObjectSomeValuesFrom(:affects :Organ%u)))",
              i, i % 2 ? "site" : "mainSite", site, problem_draw(problem, 0, organs - 1));
        while (site >= disorders)
            site = parent[site];
        expect(problem, NUMBERED("Finding", i), NUMBERED("Disorder", site));
    }
    write_organs(problem, organs, kinds);
    write_counted(problem, percent, findings);
}

/* One chain of subclasses, written from the top, the bottom or the middle as the seed has it. */
static void class_chain(problem *problem) {
    unsigned start = problem_draw(problem, 0, 2) * problem->size / 2;
    bool upwards = problem_draw(problem, 0, 1);
    expect(problem, "Link0", NULL);
    for (unsigned i = 0; i < problem->size; i++) {
        unsigned link = (start + (upwards ? problem->size - i : i)) % problem->size;
        AXIOM(problem, "SubClassOf(:Link%u :Link%u)", link + 1, link);
        expect(problem, NUMBERED("Link", link + 1), NUMBERED("Link", link));
    }
}

/* One chain of subroles, with a definition at every thousandth. */
static void role_chain(problem *problem) {
    enum { STRIDE = 1000 };
    for (unsigned i = 0; i <= problem->size; i++) {
        AXIOM(problem, "SubObjectPropertyOf(:link%u :link%u)", i + 1, i);
        if (i % STRIDE)
            continue;
        AXIOM(problem, "EquivalentClasses(:Linked%u ObjectSomeValuesFrom(:link%u owl:Thing))", i, i);
        expect(problem, NUMBERED("Linked", i), i ? NUMBERED("Linked", i - STRIDE) : NULL);
    }
}

enum { STUDENTS = 170, COURSES = 40, TEACHERS = 20, DEPARTMENT_ASSERTIONS = 1000, MOST_COURSES = 5 };

/* A few students exceed a bound until two names are merged: a second advisor, or a sixth course. */
static void write_student(problem *problem, unsigned department, unsigned number) {
    const char *student = FORMAT(":student%u_%u", department, number);
    unsigned first = problem_draw(problem, 0, COURSES - 1);
    unsigned courses = number == 0 ? MOST_COURSES + 1 : problem_draw(problem, 1, 4);
    AXIOM(problem, "ClassAssertion(:Student %s)", student);
    AXIOM(problem, "ObjectPropertyAssertion(:memberOf %s :department%u)", student, department);
    AXIOM(problem, "ObjectPropertyAssertion(:advisor %s :teacher%u_%u)", student, department,
          problem_draw(problem, 0, TEACHERS - 1));
    if (number % 50 == 1)
        AXIOM(problem, "ObjectPropertyAssertion(:advisor %s :alias%u_%u)", student, department, number);
    for (unsigned i = 0; i < courses; i++)
        AXIOM(problem, "ObjectPropertyAssertion(:takes %s :course%u_%u)", student, department,
              (first + i) % COURSES);
}

/* One university, with about `size` assertions. It is inconsistent if its last department's courses differ.
 */
static void registry(problem *problem) {
    unsigned departments = (problem->size + DEPARTMENT_ASSERTIONS - 1) / DEPARTMENT_ASSERTIONS;
    AXIOM(problem, "SubClassOf(:Student :Person) SubClassOf(:Teacher :Person)");
    AXIOM(problem, "DisjointClasses(:Person :Course :Organisation)");
    AXIOM(problem, "SubClassOf(:Student ObjectMaxCardinality(%d :takes :Course))", MOST_COURSES);
    AXIOM(problem, "SubClassOf(:Course ObjectSomeValuesFrom(ObjectInverseOf(:teaches) :Teacher))");
    AXIOM(problem, "FunctionalObjectProperty(:advisor) ObjectPropertyRange(:advisor :Teacher)");
    AXIOM(problem, "ObjectPropertyDomain(:teaches :Teacher) ObjectPropertyRange(:takes :Course)");
    AXIOM(problem, "SubObjectPropertyOf(:worksFor :memberOf) ObjectPropertyRange(:memberOf :Organisation)");
    for (unsigned d = 0; d < departments; d++) {
        AXIOM(problem, "ObjectPropertyAssertion(:memberOf :department%u :university)", d);
        for (unsigned i = 0; i < TEACHERS; i++)
            AXIOM(problem, "ObjectPropertyAssertion(:worksFor :teacher%u_%u :department%u)", d, i, d);
        for (unsigned i = 0; i < COURSES; i++)
            AXIOM(problem, "ObjectPropertyAssertion(:teaches :teacher%u_%u :course%u_%u)", d, i % TEACHERS, d,
                  i);
        for (unsigned i = 0; i < STUDENTS; i++)
            write_student(problem, d, i);
    }
    if (problem->consistent)
        return;
    text_add(&problem->axioms, "DifferentIndividuals(");
    for (unsigned i = 0; i < COURSES; i++)
        text_format(&problem->axioms, " :course%u_%u", departments - 1, i);
    AXIOM(problem, ")");
}

const problem_family scale_families[] = {{"tbox", terminology, true},
                                         {"subclasses", class_chain, true},
                                         {"subroles", role_chain, true},
                                         {"abox", registry, false},
                                         {0}};
