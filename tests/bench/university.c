/* Writes universities in the shape of the Lehigh University Benchmark (Guo, Pan and Heflin, "LUBM: A
 * benchmark for OWL knowledge base systems"), in Functional syntax, until they have some number of
 * assertions. usage: university ASSERTIONS */
#include "tests/bench/problem.h"

#include <stdio.h>
#include <stdlib.h>

enum { DEPARTMENTS = 20, DEGREE_UNIVERSITIES = 100 };

static const char *const subclasses[][2] = {
    {"University", "Organization"},
    {"Department", "Organization"},
    {"ResearchGroup", "Organization"},
    {"Faculty", "Employee"},
    {"Professor", "Faculty"},
    {"Lecturer", "Faculty"},
    {"FullProfessor", "Professor"},
    {"AssociateProfessor", "Professor"},
    {"AssistantProfessor", "Professor"},
    {"Chair", "Professor"},
    {"UndergraduateStudent", "Student"},
    {"GraduateStudent", "Person"},
    {"GraduateCourse", "Course"},
    {"Course", "Work"},
    {"ResearchAssistant", "Person"},
};

/* A person with such a filler. */
static const char *const definitions[][3] = {
    {"Student", "takesCourse", "Course"},
    {"Employee", "worksFor", "Organization"},
    {"Chair", "headOf", "Department"},
    {"TeachingAssistant", "teachingAssistantOf", "Course"},
};

/* A role, its domain and its range. */
static const char *const roles[][3] = {
    {"advisor", "Person", "Professor"},
    {"degreeFrom", "Person", "University"},
    {"member", "Organization", "Person"},
    {"publicationAuthor", "Publication", "Person"},
    {"subOrganizationOf", "Organization", "Organization"},
    {"teacherOf", "Faculty", "Course"},
    {"teachingAssistantOf", "TeachingAssistant", "Course"},
};

static const char *const subroles[][2] = {{"headOf", "worksFor"},
                                          {"worksFor", "memberOf"},
                                          {"undergraduateDegreeFrom", "degreeFrom"},
                                          {"mastersDegreeFrom", "degreeFrom"},
                                          {"doctoralDegreeFrom", "degreeFrom"}};

static void write_terminology(void) {
    for (size_t i = 0; i < COUNT_OF(subclasses); i++)
        printf("SubClassOf(:%s :%s)\n", subclasses[i][0], subclasses[i][1]);
    for (size_t i = 0; i < COUNT_OF(definitions); i++)
        printf("EquivalentClasses(:%s ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:%s :%s)))\n",
               definitions[i][0], definitions[i][1], definitions[i][2]);
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        printf("ObjectPropertyDomain(:%s :%s)\nObjectPropertyRange(:%s :%s)\n", roles[i][0], roles[i][1],
               roles[i][0], roles[i][2]);
    for (size_t i = 0; i < COUNT_OF(subroles); i++)
        printf("SubObjectPropertyOf(:%s :%s)\n", subroles[i][0], subroles[i][1]);
    puts("SubClassOf(:GraduateStudent ObjectSomeValuesFrom(:takesCourse :GraduateCourse))\n"
         "SubClassOf(:ResearchAssistant ObjectSomeValuesFrom(:worksFor :ResearchGroup))\n"
         "InverseObjectProperties(:member :memberOf)\nInverseObjectProperties(:hasAlumnus :degreeFrom)\n"
         "TransitiveObjectProperty(:subOrganizationOf)\n"
         "Declaration(DataProperty(:name))\nDeclaration(DataProperty(:emailAddress))\nDeclaration("
         "DataProperty(:telephone))");
}

typedef struct {
    problem dice;
    unsigned long assertions;
    const char *department;
    unsigned professors, teachers; /* the professors are the first teachers */
} campus;

static const char *local(campus *at, const char *kind, unsigned number) {
    return arena_format(at->dice.arena, "%s-%s%u", at->department, kind, number);
}

static const char *any(campus *at, const char *kind, unsigned count) {
    return local(at, kind, problem_draw(&at->dice, 0, count - 1));
}

static void type(campus *at, const char *individual, const char *class) {
    at->assertions++;
    printf("ClassAssertion(:%s :%s)\n", class, individual);
}

static void relate(campus *at, const char *subject, const char *role, const char *object) {
    at->assertions++;
    printf("ObjectPropertyAssertion(:%s :%s :%s)\n", role, subject, object);
}

static void describe_by(campus *at, const char *subject, const char *property, const char *value) {
    at->assertions++;
    printf("DataPropertyAssertion(:%s :%s \"%s\"^^xsd:string)\n", property, subject, value);
}

static const char *thing(campus *at, const char *class, const char *kind, unsigned number) {
    const char *name = local(at, kind, number);
    type(at, name, class);
    describe_by(at, name, "name", arena_format(at->dice.arena, "%s%u", kind, number));
    return name;
}

static const char *person(campus *at, const char *class, const char *kind, unsigned number, const char *tie) {
    const char *name = thing(at, class, kind, number);
    describe_by(at, name, "emailAddress", arena_format(at->dice.arena, "%s@example.org", name));
    describe_by(at, name, "telephone", "unlisted");
    relate(at, name, tie, at->department);
    return name;
}

static void graduate(campus *at, const char *name, const char *degree) {
    relate(at, name, degree,
           arena_format(at->dice.arena, "u%u", problem_draw(&at->dice, 0, DEGREE_UNIVERSITIES - 1)));
}

static void write_teacher(campus *at, unsigned number) {
    static const char *const ranks[] = {"AssistantProfessor", "AssociateProfessor", "FullProfessor"};
    const char *name = person(at, number < at->professors ? ranks[number % 3] : "Lecturer", "teacher", number,
                              number == 2 ? "headOf" : "worksFor");
    graduate(at, name, "undergraduateDegreeFrom");
    graduate(at, name, "mastersDegreeFrom");
    graduate(at, name, "doctoralDegreeFrom");
    relate(at, name, "teacherOf", thing(at, "Course", "course", number));
    relate(at, name, "teacherOf", thing(at, "GraduateCourse", "seminar", number));
    for (unsigned i = problem_draw(&at->dice, 5, 18); i > 0; i--) {
        const char *paper = thing(at, "Publication", "paper", 100 * number + i);
        relate(at, paper, "publicationAuthor", name);
        if (problem_draw(&at->dice, 0, 1))
            relate(at, paper, "publicationAuthor", any(at, "graduate", 3 * at->teachers));
    }
}

static void write_student(campus *at, unsigned number, bool advanced) {
    const char *name = advanced ? person(at, "GraduateStudent", "graduate", number, "memberOf")
                                : person(at, "UndergraduateStudent", "student", number, "memberOf");
    for (unsigned i = problem_draw(&at->dice, 2, 4) - advanced; i > 0; i--)
        relate(at, name, "takesCourse", any(at, advanced ? "seminar" : "course", at->teachers));
    if (advanced || number % 5 == 0)
        relate(at, name, "advisor", any(at, "teacher", at->professors));
    if (advanced)
        graduate(at, name, "undergraduateDegreeFrom");
    if (advanced && number % 4 == 0)
        relate(at, name, "teachingAssistantOf", any(at, "course", at->teachers));
    if (advanced && number % 4 == 1)
        type(at, name, "ResearchAssistant");
}

static void write_department(campus *at, unsigned number) {
    const char *university = arena_format(at->dice.arena, "u%u", number / DEPARTMENTS);
    at->department = arena_format(at->dice.arena, "%s-d%u", university, number % DEPARTMENTS);
    at->professors = problem_draw(&at->dice, 25, 35);
    at->teachers = at->professors + problem_draw(&at->dice, 5, 7);
    type(at, at->department, "Department");
    relate(at, at->department, "subOrganizationOf", university);
    for (unsigned i = problem_draw(&at->dice, 10, 20); i > 0; i--) {
        type(at, local(at, "group", i), "ResearchGroup");
        relate(at, local(at, "group", i), "subOrganizationOf", at->department);
    }
    for (unsigned i = 0; i < at->teachers; i++)
        write_teacher(at, i);
    for (unsigned i = 0; i < 3 * at->teachers; i++)
        write_student(at, i, true);
    for (unsigned i = problem_draw(&at->dice, 8, 14) * at->teachers; i > 0; i--)
        write_student(at, i - 1, false);
}

int main(int count, char **words) {
    if (count != 2) {
        fputs("usage: university ASSERTIONS\n", stderr);
        return 2;
    }
    context context = {0};
    campus at = {.dice = {.arena = arena_new(&context), .random = 1}};
    puts("Prefix(:=<" PROBLEM_BASE
         ">)\nPrefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\nOntology(<http://example.org/bench>");
    write_terminology();
    for (unsigned i = 0; i < DEGREE_UNIVERSITIES; i++)
        type(&at, arena_format(at.dice.arena, "u%u", i), "University");
    for (unsigned i = 0; at.assertions < strtoul(words[1], NULL, 10); i++) {
        write_department(&at, i);
        arena_clear(at.dice.arena);
    }
    puts(")");
    arena_free(at.dice.arena);
    return 0;
}
