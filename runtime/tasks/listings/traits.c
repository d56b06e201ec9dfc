#include "runtime/tasks/listings/traits.h"

#include "compiler/base/graph.h"
#include "compiler/values/doubt.h"

typedef struct {
    listings *lists;
    arena *scratch;
    multimap rivalries; /* individual or class -> the axioms that set it against others */
    bool has_classes;   /* among them, and the reasoner can tell an individual's */
    ids functional;
    pool traits; /* property and axiom, of which one may be 0 */
    trait_values *found;
} survey;

static void note_rivals(survey *job, expr_id axiom, id_span rivals) {
    vec_each (next, rivals) {
        job->has_classes |= expr_kind_of(job->lists->table, *next) == EXPR_CLASS;
        multimap_add(job->scratch, &job->rivalries, *next, axiom);
    }
}

static void read_axiom(survey *job, expr_id axiom) {
    exprs *table = job->lists->table;
    id_span sides = expr_arguments(table, axiom);
    expr_kind kind = expr_kind_of(table, axiom);
    if (kind == AXIOM_DIFFERENT || kind == AXIOM_DISJOINT)
        note_rivals(job, axiom, sides);
    else if (kind == AXIOM_DISJOINT_UNION)
        note_rivals(job, axiom, (id_span){sides.items + 1, sides.count - 1});
    else if (kind == AXIOM_SUBCLASS && expr_kind_of(table, sides.items[1]) == EXPR_NOT)
        note_rivals(job, axiom, SPAN_OF(sides.items[0], expr_argument(table, sides.items[1], 0)));
    else if (kind == AXIOM_FUNCTIONAL && named_direction(table, sides.items[0]))
        vec_push(job->scratch, &job->functional, sides.items[0]);
    else if (kind == AXIOM_INVERSE_FUNCTIONAL && named_direction(table, sides.items[0]))
        vec_push(job->scratch, &job->functional, inverse_property(table, sides.items[0]));
}

static void add_value(survey *job, expr_id property, expr_id axiom, expr_id value) {
    vec_push(job->lists->arena, job->found,
             (trait_value){pool_add(job->scratch, &job->traits, SPAN_OF(property, axiom)), value});
}

static void add_rivalries(survey *job, expr_id property, expr_id value) {
    id_span axioms = multimap_get(&job->rivalries, value);
    vec_each (axiom, axioms)
        add_value(job, property, *axiom, value);
}

static void add_assertions(survey *job, uint32_t element, expr_id property) {
    listings *lists = job->lists;
    if (expr_is_data_role(lists->table, property)) {
        id_span literals = graph_literals(lists->told, element, property);
        if (literals.count && !may_be_unknown(lists->table, literals.items[0]))
            add_value(job, property, 0, canonical_literal(lists->datatypes, literals.items[0], NOWHERE));
        return;
    }
    id_span fillers = graph_fillers(lists->told, element, property);
    vec_each (filler, fillers)
        vec_each (name, graph_model(lists->told)->elements.items[*filler].individuals)
            add_rivalries(job, property, *name);
}

static void add_classes(survey *job, expr_id individual) {
    reasoner *reasoner = job->lists->reasoner;
    ids certain = {0};
    reasoner_satisfiable(reasoner, EXPR(job->lists->table, EXPR_ONE_OF, individual), NOWHERE);
    job->has_classes = reasoner_classes(reasoner, job->scratch, &certain, NULL);
    vec_each (class, certain)
        add_rivalries(job, 0, *class);
    vec_release(job->scratch, &certain);
}

static void add_individual(survey *job, expr_id individual) {
    tick(arena_context(job->scratch));
    add_rivalries(job, 0, individual);
    vec_each (property, job->functional)
        add_assertions(job, graph_element(job->lists->told, individual), *property);
    if (job->has_classes)
        add_classes(job, individual);
}

const trait_table *individual_traits(listings *lists) {
    if (lists->traits)
        return lists->traits;
    const taxonomy *groups = individual_groups(lists);
    survey job = {lists, .scratch = arena_child(lists->arena)};
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    vec_each (next, axioms)
        read_axiom(&job, next->body);
    trait_table *made = NEW(lists->arena, trait_table);
    made->of = NEW_ARRAY(lists->arena, trait_values, groups->groups.count);
    for (uint32_t group = 0; group < groups->groups.count; group++) {
        job.found = &made->of[group];
        vec_each (name, groups->groups.items[group].classes)
            add_individual(&job, *name);
    }
    made->limit = job.traits.sequences.count + 1;
    arena_free(job.scratch);
    return lists->traits = made;
}
