/* Modules by syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler): an axiom is left out if it
 * holds whenever the names outside the module are empty. */
#include "compiler/fragment/module.h"

#include "compiler/base/graph.h"
#include "compiler/syntax/sum.h"

/* What an expression is while the names outside the module are empty. It only ever changes to OPEN. An axiom
 * that holds is FULL, and a quantity that is 0 is EMPTY. */
typedef enum { OPEN, EMPTY, FULL } extent;

typedef struct {
    arena *arena;
    const exprs *table;
    uint8_t *extents; /* by expr_id, as are the next two */
    bool *included, *queued;
    multimap parents;
    ids queue;
    map definitions; /* class -> its only equivalence, if that is on no cycle */
} extraction;

bool as_definition(const exprs *table, expr_id axiom, definition *result) {
    id_span sides = expr_arguments(table, axiom);
    if (expr_kind_of(table, axiom) != AXIOM_EQUIVALENT || sides.count != 2)
        return false;
    for (int i = 0; i < 2; i++)
        if (sides.items[i] >= FIRST_USER_EXPR && expr_kind_of(table, sides.items[i]) == EXPR_CLASS) {
            *result = (definition){sides.items[i], sides.items[1 - i]};
            return true;
        }
    return false;
}

static extent extent_of_truth(bool truth) {
    return truth ? FULL : EMPTY;
}

static extent complement(extent operand) {
    return operand == OPEN ? OPEN : extent_of_truth(operand == EMPTY);
}

static extent when(bool condition, extent result) {
    return condition ? result : OPEN;
}

static uint32_t count_extent(const extraction *job, id_span parts, extent wanted) {
    uint32_t count = 0;
    vec_each (part, parts)
        count += job->extents[*part] == wanted;
    return count;
}

/* With no fillers, a share is on its bound. */
static extent comparison_extent(const extraction *job, expr_id comparison) {
    expr_kind kind = expr_kind_of(job->table, comparison);
    if (count_extent(job, expr_arguments(job->table, comparison), OPEN))
        return OPEN;
    if (expr_kind_of(job->table, expr_argument(job->table, comparison, 0)) == EXPR_SHARE)
        return extent_of_truth(comparison_holds(kind, 0));
    number constant = flat_comparison(job->arena, job->table, comparison).constant;
    return extent_of_truth(comparison_holds(kind, number_sign(constant)));
}

static extent restriction_extent(const extraction *job, expr_kind kind, const expr_id *argument) {
    extent filler = kind == EXPR_SELF ? OPEN : job->extents[argument[1]];
    if (job->extents[argument[0]] != EMPTY && filler != (kind == EXPR_ONLY ? FULL : EMPTY))
        return OPEN;
    if (kind == EXPR_MIN || kind == EXPR_EXACTLY)
        return extent_of_truth(number_is(expr_number(job->table, argument[2]), 0));
    return extent_of_truth(kind == EXPR_ONLY || kind == EXPR_MAX);
}

static bool axiom_holds(const extraction *job, expr_kind kind, id_span sides) {
    uint32_t empty = count_extent(job, sides, EMPTY);
    bool first_empty = !sides.count || job->extents[sides.items[0]] == EMPTY;
    switch (kind) {
    case AXIOM_SUBCLASS: /* a class's own axioms bear on it, even those that ask for nothing */
        return first_empty || count_extent(job, sides, FULL) == 2;
    case AXIOM_EQUIVALENT:
        return empty == sides.count || count_extent(job, sides, FULL) == sides.count;
    case AXIOM_DISJOINT_UNION:
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
        return empty == sides.count;
    case AXIOM_DISJOINT:
    case AXIOM_DISJOINT_ROLES:
        return empty + 1 >= sides.count;
    case AXIOM_SUBROLE: /* whether a role is simple depends on all that it includes */
        return empty == 2 || sides.items[1] == TOP_ROLE || sides.items[1] == TOP_DATA_ROLE;
    case AXIOM_KEY:
        return empty > 0;
    case AXIOM_REFLEXIVE:
    case AXIOM_RELATED:
    case AXIOM_UNRELATED:
        return false;
    default:
        return first_empty;
    }
}

static extent evaluate(const extraction *job, expr_id subject) {
    expr_kind kind = expr_kind_of(job->table, subject);
    id_span parts = expr_arguments(job->table, subject);
    if (kind >= AXIOM_SUBCLASS)
        return when(axiom_holds(job, kind, parts), FULL);
    if (kind_is_comparison(kind))
        return comparison_extent(job, subject);
    if (kind >= EXPR_SOME && kind <= EXPR_SELF)
        return restriction_extent(job, kind, parts.items);
    switch (kind) {
    case EXPR_CLASS:
        return extent_of_truth(subject == THING);
    case EXPR_ROLE:
    case EXPR_DATA_ROLE:
        return when(subject != TOP_ROLE && subject != TOP_DATA_ROLE, EMPTY);
    case EXPR_FEATURE:
    case EXPR_NUMBER: /* it adds no term to a sum */
        return EMPTY;
    case EXPR_NOT:
        return complement(job->extents[parts.items[0]]);
    case EXPR_AND:
    case EXPR_OR: {
        extent decisive = extent_of_truth(kind == EXPR_OR);
        return count_extent(job, parts, decisive)
                   ? decisive
                   : when(!count_extent(job, parts, OPEN), complement(decisive));
    }
    case EXPR_IMPLIES:
        return when(axiom_holds(job, AXIOM_SUBCLASS, parts), FULL);
    case EXPR_PLUS:
    case EXPR_TIMES:
        return when(!count_extent(job, parts, OPEN), EMPTY);
    case EXPR_CHAIN:
        return when(count_extent(job, parts, EMPTY) > 0, EMPTY);
    case EXPR_COUNT:
    case EXPR_SHARE:
    case EXPR_SUM:
    case EXPR_MINIMUM:
    case EXPR_MAXIMUM:
    case EXPR_AVERAGE:
    case EXPR_INVERSE:
    case EXPR_EXCEPT:
        return when(job->extents[parts.items[0]] == EMPTY, EMPTY);
    default:
        return OPEN;
    }
}

/* An empty data role in a sum is not 0 but missing. */
static extent first_extent(const extraction *job, expr_id subject) {
    expr_kind kind = expr_kind_of(job->table, subject);
    if (kind_is_comparison(kind) || kind == EXPR_PLUS || kind == EXPR_TIMES)
        vec_each (part, expr_arguments(job->table, subject))
            if (expr_kind_of(job->table, *part) == EXPR_DATA_ROLE)
                return OPEN;
    return evaluate(job, subject);
}

static void enqueue(extraction *job, expr_id subject) {
    if (!job->queued[subject])
        vec_push(job->arena, &job->queue, subject);
    job->queued[subject] = true;
}

static void open_up(extraction *job, expr_id subject) {
    if (job->extents[subject] == OPEN)
        return;
    job->extents[subject] = OPEN;
    vec_each (parent, multimap_get(&job->parents, subject))
        enqueue(job, *parent);
}

static void include(extraction *job, expr_id subject) {
    if (job->included[subject])
        return;
    job->included[subject] = true;
    if (subject >= FIRST_USER_EXPR && kind_is_entity(expr_kind_of(job->table, subject)))
        open_up(job, subject);
    if (map_get(&job->definitions, subject))
        enqueue(job, map_get(&job->definitions, subject));
    vec_each (part, expr_arguments(job->table, subject))
        include(job, *part);
}

/* A definition is left out until the module mentions its class, which meanwhile is no longer empty. */
static void examine(extraction *job, expr_id subject) {
    definition meaning;
    if (job->extents[subject] != OPEN && evaluate(job, subject) != OPEN)
        return;
    open_up(job, subject);
    if (as_definition(job->table, subject, &meaning) && map_get(&job->definitions, meaning.class) &&
        !job->included[meaning.class])
        open_up(job, meaning.class);
    else if (expr_kind_of(job->table, subject) >= AXIOM_SUBCLASS)
        include(job, subject);
}

static void find_definitions(extraction *job, axiom_span axioms) {
    multimap uses = {0};
    map counts = {0};
    definition meaning;
    vec_each (entry, job->parents.places.entries)
        vec_each (parent, multimap_get(&job->parents, entry->key))
            multimap_add(job->arena, &uses, *parent, (expr_id)entry->key);
    vec_each (next, axioms)
        if (as_definition(job->table, next->body, &meaning)) {
            map_put(job->arena, &counts, meaning.class, map_get(&counts, meaning.class) + 1);
            multimap_add(job->arena, &uses, meaning.class, meaning.concept);
        }
    map components = strong_components(job->arena, &uses);
    vec_each (next, axioms)
        if (as_definition(job->table, next->body, &meaning) && map_get(&counts, meaning.class) == 1 &&
            map_get(&components, meaning.class) != map_get(&components, meaning.concept))
            map_put(job->arena, &job->definitions, meaning.class, next->body);
}

/* A model names the individuals of all the axioms, and keys and unique names speak of them all. */
static void declare_individuals(arena *arena, kb *kb, axiom_span axioms, axiom_list *out) {
    ids individuals = kb_signature(kb, axioms, EXPR_INDIVIDUAL, arena);
    vec_each (individual, individuals)
        vec_push(arena, out, (axiom){.body = EXPR(&kb->exprs, AXIOM_DECLARATION, *individual)});
}

module module_of(arena *arena, kb *kb, axiom_span axioms, expr_id concept) {
    const exprs *table = &kb->exprs;
    struct arena *scratch = arena_child(arena);
    uint32_t size = table->all.count;
    extraction job = {scratch, table, NEW_ARRAY(scratch, uint8_t, size), NEW_ARRAY(scratch, bool, size),
                      .queued = NEW_ARRAY(scratch, bool, size)};
    map seen = {0};
    ids used = {0};
    vec_each (next, axioms)
        if (kind_is_logical_axiom(expr_kind_of(table, next->body)))
            expr_collect(table, next->body, scratch, &seen, &used);
    vec_each (part, used) {
        job.extents[*part] = (uint8_t)first_extent(&job, *part);
        vec_each (argument, expr_arguments(table, *part))
            multimap_add(scratch, &job.parents, *argument, *part);
        if (expr_kind_of(table, *part) >= AXIOM_SUBCLASS)
            enqueue(&job, *part);
    }
    find_definitions(&job, axioms);
    include(&job, concept);
    for (uint32_t i = 0; i < job.queue.count; i++) {
        tick(arena_context(arena));
        job.queued[job.queue.items[i]] = false;
        examine(&job, job.queue.items[i]);
    }
    module result = {.concept = concept};
    definition meaning;
    vec_each (next, axioms) {
        if (job.included[next->body])
            vec_push(arena, &result.axioms, *next);
        else if (as_definition(table, next->body, &meaning) && job.extents[next->body] == OPEN)
            vec_push(arena, &result.definitions, meaning);
    }
    declare_individuals(arena, kb, axioms, &result.axioms);
    arena_free(scratch);
    return result;
}
