/* Property values, and which individuals are the same.
 *
 * Two graphs bracket the facts. What the assertions give under the role inclusions is entailed, and what one
 * model lacks is not. Only what lies between is tested. */
#include "compiler/base/graph.h"
#include "runtime/tasks/listings/state.h"

#include <stdlib.h>
#include <string.h>

/* The told graph */

typedef struct {
    listings *lists;
    model *facts;
    partition same;
    map element_of; /* by the least of the names that are the same; from 1 */
} telling;

static uint32_t told_element(telling *job, expr_id individual) {
    arena *arena = job->lists->arena;
    expr_id least = partition_find(&job->same, individual);
    if (!map_get(&job->element_of, least)) {
        vec_push(arena, &job->facts->elements, (model_element){.unique = true});
        map_put(arena, &job->element_of, least, job->facts->elements.count);
    }
    return map_get(&job->element_of, least) - 1;
}

static void tell_pair(telling *job, const expr_id *side) {
    arena *arena = job->lists->arena;
    model_element *source = &job->facts->elements.items[told_element(job, side[1])];
    if (expr_is_data_role(job->lists->table, side[0]))
        vec_push(arena, &source->data, (model_datum){side[0], side[2]});
    else
        vec_push(arena, &source->edges,
                 (model_edge){told_element(job, side[2]), number_of(1), {(expr_id *)side, 1, 1}});
}

static model_graph *told_graph(listings *lists) {
    arena *arena = lists->arena;
    const exprs *table = lists->table;
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    telling job = {.lists = lists, .facts = NEW(arena, model), .same = {.arena = arena}};
    vec_each (next, axioms)
        if (expr_kind_of(table, next->body) == AXIOM_SAME)
            vec_each (name, expr_arguments(table, next->body))
                partition_join(&job.same, expr_argument(table, next->body, 0), *name);
    ids individuals = kb_signature(lists->kb, axioms, EXPR_INDIVIDUAL, arena);
    vec_each (name, individuals) {
        uint32_t element = told_element(&job, *name);
        vec_push(arena, &job.facts->elements.items[element].individuals, *name);
    }
    vec_each (next, axioms)
        if (expr_kind_of(table, next->body) == AXIOM_RELATED &&
            named_direction(table, expr_argument(table, next->body, 0)))
            tell_pair(&job, expr_arguments(table, next->body).items);
    return graph_of_model(arena, lists->table, AXIOMS(lists->inclusions), job.facts);
}

static void prepare_graphs(listings *lists) {
    listings_prepare(lists);
    if (lists->possible)
        return;
    lists->datatypes = datatypes_new(lists->arena, lists->kb, reasoner_axioms(lists->reasoner));
    lists->told = told_graph(lists);
    reasoner_require_model(lists->reasoner);
    lists->possible = graph_of_answer(lists, lists->reasoner, lists->arena);
}

/* Values */

typedef struct {
    listings *lists;
    expr_id individual, property; /* no property stands for being the same */
    place where;
    arena *arena;
    bool with_anonymous;
} inquiry;

/* A model may also have names that only an earlier question had. */
static void add_names(const inquiry *job, const model_element *element, ids *names) {
    vec_each (name, element->individuals) {
        bool told = graph_element(job->lists->told, *name) != NO_ELEMENT;
        if (expr_is_anonymous(job->lists->table, *name) ? told && job->with_anonymous
                                                        : told || *name == job->individual)
            vec_push(job->arena, names, *name);
    }
}

static expr_id feature_value(const inquiry *job, const model_element *element) {
    number value = number_of(0);
    vec_each (next, element->features)
        value = next->feature == job->property ? next->value : value;
    return number_literal(job->lists->datatypes, value);
}

/* A set of individuals or of canonical literals. */
static ids values_in(const inquiry *job, model_graph *graph) {
    const model_element *elements = graph_model(graph)->elements.items;
    uint32_t element = graph_element(graph, job->individual);
    expr_kind kind = expr_kind_of(job->lists->table, job->property);
    ids values = {0};
    if (element == NO_ELEMENT)
        return values;
    if (!job->property) {
        add_names(job, &elements[element], &values);
    } else if (kind == EXPR_FEATURE) {
        if (graph != job->lists->told)
            vec_push(job->arena, &values, feature_value(job, &elements[element]));
    } else if (kind == EXPR_DATA_ROLE) {
        id_span literals = graph_literals(graph, element, job->property);
        vec_each (literal, literals)
            vec_push(job->arena, &values, canonical_literal(job->lists->datatypes, *literal, job->where));
    } else {
        id_span fillers = graph_fillers(graph, element, job->property);
        vec_each (filler, fillers)
            add_names(job, &elements[*filler], &values);
    }
    ids_sort(&values);
    return values;
}

static expr_id having(const inquiry *job, expr_id value) {
    exprs *table = job->lists->table;
    number amount;
    if (!job->property)
        return EXPR(table, EXPR_ONE_OF, value);
    if (expr_kind_of(table, job->property) == EXPR_FEATURE &&
        literal_number(job->lists->datatypes, value, &amount))
        return EXPR(table, EXPR_EQUAL, job->property, expr_of_number(table, amount));
    return EXPR(table, EXPR_VALUE, job->property, value);
}

static void keep_where(ids *candidates, ids set, bool wanted) {
    uint32_t left = 0;
    vec_each (next, *candidates)
        if (set_has(SPAN(set), *next) == wanted)
            candidates->items[left++] = *next;
    candidates->count = left;
}

/* The values in the model behind the last answer. */
static ids values_in_answer(const inquiry *job) {
    arena *scratch = arena_child(job->arena);
    ids values = values_in(job, graph_of_answer(job->lists, job->lists->reasoner, scratch));
    arena_free(scratch);
    return values;
}

/* An individual that no axiom names is in a model only once it has been asked about. */
static ids candidates_of(const inquiry *job) {
    listings *lists = job->lists;
    if (graph_element(lists->possible, job->individual) != NO_ELEMENT)
        return values_in(job, lists->possible);
    reasoner_satisfiable(lists->reasoner, EXPR(lists->table, EXPR_ONE_OF, job->individual), job->where);
    return values_in_answer(job);
}

static ids entailed_values(const inquiry *job) {
    listings *lists = job->lists;
    prepare_graphs(lists);
    ids entailed = values_in(job, lists->told), candidates = candidates_of(job);
    keep_where(&candidates, entailed, false);
    while (candidates.count) {
        expr_id value = vec_pop(&candidates);
        expr_id lacking =
            but_not(lists->table, EXPR(lists->table, EXPR_ONE_OF, job->individual), having(job, value));
        if (!reasoner_satisfiable(lists->reasoner, lacking, job->where))
            vec_push(job->arena, &entailed, value);
        else if (candidates.count)
            keep_where(&candidates, values_in_answer(job), true);
    }
    vec_release(job->arena, &candidates);
    ids_sort(&entailed);
    return entailed;
}

/* A value that is asserted keeps the spelling of its first assertion. */
static void respell(const inquiry *job, ids *literals) {
    uint32_t element = graph_element(job->lists->told, job->individual);
    if (element == NO_ELEMENT)
        return;
    map spellings = {0};
    id_span told = graph_literals(job->lists->told, element, job->property);
    for (uint32_t i = told.count; i-- > 0;)
        map_put(job->arena, &spellings, canonical_literal(job->lists->datatypes, told.items[i], job->where),
                told.items[i]);
    vec_each (literal, *literals)
        *literal = map_get(&spellings, *literal) ? map_get(&spellings, *literal) : *literal;
    ids_sort(literals);
}

static ids spelled_values(const inquiry *job) {
    if (job->property == TOP_DATA_ROLE)
        fail(kb_context(job->lists->kb), STATUS_BAD_INPUT, job->where,
             "every literal is a value of the top data property");
    ids values = entailed_values(job);
    if (values.count && expr_kind_of(job->lists->table, job->property) == EXPR_DATA_ROLE)
        respell(job, &values);
    return values;
}

ids property_values(listings *lists, expr_id individual, expr_id property, place where, arena *arena) {
    return spelled_values(&(inquiry){lists, individual, property, where, arena, false});
}

const ids *spellings_of(listings *lists, expr_id individual, expr_id property, id_span literals,
                        arena *arena) {
    ids *spellings = NEW_ARRAY(arena, ids, literals.count);
    map place_of = {0}; /* by value, from 1 */
    for (uint32_t i = 0; i < literals.count; i++) {
        vec_push(arena, &spellings[i], literals.items[i]);
        map_put(arena, &place_of, canonical_literal(lists->datatypes, literals.items[i], NOWHERE), i + 1);
    }
    uint32_t element = graph_element(lists->told, individual);
    id_span told = element == NO_ELEMENT ? (id_span){0} : graph_literals(lists->told, element, property);
    vec_each (next, told) {
        uint32_t found = map_get(&place_of, canonical_literal(lists->datatypes, *next, NOWHERE));
        if (found)
            set_add(arena, &spellings[found - 1], *next);
    }
    return spellings;
}

ids all_values(listings *lists, expr_id individual, expr_id property, place where, arena *arena) {
    return spelled_values(&(inquiry){lists, individual, property, where, arena, true});
}

/* Sameness */

ids same_individuals(listings *lists, expr_id individual, place where, arena *arena) {
    uint32_t group = lists->individuals ? map_get(&lists->individuals->group_of, individual) : 0;
    if (!group)
        return entailed_values(&(inquiry){lists, individual, 0, where, arena, false});
    ids same = {0};
    ids_append(arena, &same, SPAN(lists->individuals->groups.items[group].classes));
    ids_sort(&same);
    return same;
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, *(const expr_id *)first), expr_text(table, *(const expr_id *)second));
}

static void add_group(listings *lists, taxonomy *groups, expr_id individual) {
    arena *arena = lists->arena;
    class_group made = {.classes = same_individuals(lists, individual, NOWHERE, arena)};
    qsort_r(made.classes.items, made.classes.count, sizeof(expr_id), by_iri, lists->table);
    vec_each (member, made.classes)
        map_put(arena, &groups->group_of, *member, groups->groups.count);
    vec_push(arena, &made.parents, TOP_GROUP);
    vec_push(arena, &groups->groups.items[TOP_GROUP].children, groups->groups.count);
    vec_push(arena, &groups->groups, made);
}

const taxonomy *individual_groups(listings *lists) {
    if (lists->individuals)
        return lists->individuals;
    listings_prepare(lists);
    taxonomy *groups = NEW(lists->arena, taxonomy);
    vec_extend(lists->arena, &groups->groups, BOTTOM_GROUP + 1);
    ids all = kb_signature(lists->kb, reasoner_axioms(lists->reasoner), EXPR_INDIVIDUAL, lists->arena);
    vec_each (individual, all)
        if (!expr_is_anonymous(lists->table, *individual) && !map_get(&groups->group_of, *individual))
            add_group(lists, groups, *individual);
    return lists->individuals = groups;
}
