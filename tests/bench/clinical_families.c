/* Terminologies shaped like SNOMED CT and like GALEN. Each disorder is described by one or two *groups*, each
 * a site and a morphology, and a third of all classes are defined by their groups. The hierarchy is worked
 * out from that structure alone: a definition subsumes whatever has, for each of its groups, one below it. */
#include "compiler/base/table.h"
#include "tests/bench/problem.h"

#define NAME(stem, number) arena_format(problem->arena, "%s%u", stem, number)

typedef struct {
    ids parent;     /* by class */
    VEC(ids) above; /* by class: all that it is a kind or a part of, and itself, as a set */
} anatomy;

typedef struct {
    problem *problem;
    bool cyclic; /* wholes have their parts, and each disorder has one group, stated in halves */
    anatomy sites, morphologies;
    pool groups;      /* site, morphology */
    pool definitions; /* sets of groups */
    VEC(ids) using;   /* by group: the definitions whose last group it is */
    VEC(ids) above;   /* by definition: those that subsume it, and itself, as a set */
} clinic;

static void expect_below(problem *problem, const char *class, const char *superclass) {
    vec_push(problem->arena, &problem->hierarchy,
             arena_format(problem->arena, "sub\t" PROBLEM_BASE "%s\t%s%s", class,
                          superclass ? PROBLEM_BASE : "http://www.w3.org/2002/07/owl#",
                          superclass ? superclass : "Thing"));
}

static void write_whole(clinic *job, unsigned part, unsigned whole) {
    AXIOM(job->problem, "SubClassOf(:Site%u ObjectSomeValuesFrom(:partOf :Site%u))", part, whole);
    if (job->cyclic)
        AXIOM(job->problem, "SubClassOf(:Site%u ObjectSomeValuesFrom(:hasPart :Site%u))", whole, part);
}

/* A tree of logarithmic depth, in which every `parts`th class is also part of one near its parent. */
static anatomy write_anatomy(clinic *job, const char *stem, unsigned count, unsigned parts) {
    problem *problem = job->problem;
    anatomy made = {0};
    for (unsigned i = 0; i < count; i++) {
        unsigned parent = problem_draw(problem, i / 5, i / 3);
        unsigned whole = parts && i % parts == 0 && parent > 3 ? parent - problem_draw(problem, 1, 3) : 0;
        ids above = {0};
        vec_push(problem->arena, &above, i);
        expect_below(problem, NAME(stem, i), i ? NAME(stem, parent) : NULL);
        if (i) {
            AXIOM(problem, "SubClassOf(:%s%u :%s%u)", stem, i, stem, parent);
            ids_append(problem->arena, &above, SPAN(made.above.items[parent]));
        }
        if (whole) {
            write_whole(job, i, whole);
            ids_append(problem->arena, &above, SPAN(made.above.items[whole]));
        }
        ids_sort(&above);
        vec_push(problem->arena, &made.parent, parent);
        vec_push(problem->arena, &made.above, above);
    }
    return made;
}

/* General classes are used far more often than specific ones. */
static unsigned draw_class(problem *problem, const anatomy *from, unsigned most_steps) {
    unsigned class = problem_draw(problem, 0, from->parent.count - 1);
    for (unsigned steps = problem_draw(problem, 0, most_steps); steps > 0 && class < from->parent.count;
         steps--)
        class = from->parent.items[class];
    return class;
}

static ids draw_groups(clinic *job) {
    problem *problem = job->problem;
    ids groups = {0};
    for (unsigned left = !job->cyclic && problem_draw(problem, 0, 3) == 0 ? 2 : 1; left > 0; left--) {
        unsigned site = draw_class(problem, &job->sites, 3);
        unsigned morphology = draw_class(problem, &job->morphologies, 5);
        set_add(problem->arena, &groups, pool_add(problem->arena, &job->groups, SPAN_OF(site, morphology)));
    }
    return groups;
}

static void write_groups(clinic *job, id_span groups, bool in_halves) {
    text_add(&job->problem->axioms, " ObjectIntersectionOf(:Disorder");
    vec_each (group, groups) {
        const uint32_t *pair = pool_get(&job->groups, *group).items;
        text_format(&job->problem->axioms,
                    " ObjectSomeValuesFrom(:group %sObjectSomeValuesFrom(:site "
                    ":Site%u)%sObjectSomeValuesFrom(:shows :Shape%u)%s)",
                    in_halves ? "" : "ObjectIntersectionOf(", pair[0],
                    in_halves ? ") ObjectSomeValuesFrom(:group " : " ", pair[1], in_halves ? "" : ")");
    }
    AXIOM(job->problem, "))");
}

/* The definitions that subsume a disorder with these groups. */
static ids subsumers_of(const clinic *job, id_span groups) {
    arena *arena = job->problem->arena;
    ids implied = {0};
    ids found = {0};
    vec_each (group, groups) {
        const uint32_t *pair = pool_get(&job->groups, *group).items;
        vec_each (site, job->sites.above.items[pair[0]])
            vec_each (morphology, job->morphologies.above.items[pair[1]]) {
                uint32_t known = pool_find(&job->groups, SPAN_OF(*site, *morphology));
                if (known && known < job->using.count)
                    set_add(arena, &implied, known);
            }
    }
    vec_each (group, implied)
        vec_each (definition, job->using.items[*group])
            if (set_includes(SPAN(implied), pool_get(&job->definitions, *definition)))
                vec_push(arena, &found, *definition);
    vec_release(arena, &implied);
    ids_sort(&found);
    return found;
}

static void expect_most_specific(const clinic *job, const char *class, id_span above, uint32_t itself) {
    problem *problem = job->problem;
    vec_each (next, above) {
        bool direct = *next != itself;
        vec_each (other, above)
            direct = direct &&
                     (*other == itself || other == next || !set_has(SPAN(job->above.items[*other]), *next));
        if (direct)
            expect_below(problem, class, NAME("Defined", *next));
    }
    if (above.count == (itself ? 1 : 0))
        expect_below(problem, class, "Disorder");
}

/* A group that another of the same definition implies would make two definitions equivalent. */
static bool is_reduced(const clinic *job, id_span groups) {
    vec_each (one, groups)
        vec_each (other, groups) {
            const uint32_t *low = pool_get(&job->groups, *one).items;
            const uint32_t *high = pool_get(&job->groups, *other).items;
            if (one != other && set_has(SPAN(job->sites.above.items[low[0]]), high[0]) &&
                set_has(SPAN(job->morphologies.above.items[low[1]]), high[1]))
                return false;
        }
    return true;
}

static void write_definitions(clinic *job, unsigned attempts) {
    problem *problem = job->problem;
    for (; attempts > 0; attempts--) {
        ids groups = draw_groups(job);
        if (!is_reduced(job, SPAN(groups)) || pool_find(&job->definitions, SPAN(groups)))
            continue;
        uint32_t id = pool_add(problem->arena, &job->definitions, SPAN(groups));
        vec_extend(problem->arena, &job->using, vec_last(&groups) + 1);
        vec_push(problem->arena, &job->using.items[vec_last(&groups)], id);
        text_format(&problem->axioms, "EquivalentClasses(:Defined%u", id);
        write_groups(job, SPAN(groups), false);
    }
    vec_extend(problem->arena, &job->above, 1);
    vec_each (groups, job->definitions.sequences)
        vec_push(problem->arena, &job->above, subsumers_of(job, *groups));
    for (uint32_t id = 1; id < job->above.count; id++)
        expect_most_specific(job, NAME("Defined", id), SPAN(job->above.items[id]), id);
}

static void write_clinic(problem *problem, bool cyclic) {
    clinic job = {problem, .cyclic = cyclic};
    unsigned percent = problem->size / 100 + 1;
    AXIOM(problem,
          "TransitiveObjectProperty(:partOf) SubObjectPropertyOf(ObjectPropertyChain(:site :partOf) :site)");
    if (cyclic)
        AXIOM(problem, "FunctionalObjectProperty(:group)");
    expect_below(problem, "Disorder", NULL);
    job.sites = write_anatomy(&job, "Site", 12 * percent, 4);
    job.morphologies = write_anatomy(&job, "Shape", 2 * percent, 0);
    write_anatomy(&job, "Organism", 33 * percent, 0);
    write_definitions(&job, 34 * percent);
    for (unsigned i = 0; i < 20 * percent; i++) {
        ids groups = draw_groups(&job);
        text_format(&problem->axioms, "SubClassOf(:Primitive%u", i);
        write_groups(&job, SPAN(groups), cyclic);
        ids above = subsumers_of(&job, SPAN(groups));
        expect_most_specific(&job, NAME("Primitive", i), SPAN(above), 0);
    }
}

static void grouped(problem *problem) {
    write_clinic(problem, false);
}

static void cyclic(problem *problem) {
    write_clinic(problem, true);
}

const problem_family clinical_families[] = {{"snomed", grouped, true}, {"galen", cyclic, true}, {0}};
