#include "compiler/question.h"

#include "compiler/base/graph.h"
#include "compiler/rules/safety.h"
#include "compiler/values/datatypes.h"

#include <string.h>

typedef struct {
    kb *kb;
    exprs *table;
    arena *arena;
    place where;
    ids found;

    /* The assertions about anonymous individuals, each of which is used once. */
    axiom_span conclusion;
    bool *rolled;
    multimap mentions; /* by anonymous individual */
    map visited;
} refuter;

static void add(refuter *job, expr_id concept) {
    vec_push(job->arena, &job->found, concept);
}

static id_span sides_of(const refuter *job, expr_id axiom) {
    const expr *node = &job->table->all.items[axiom];
    return (id_span){node->arguments, node->count};
}

static expr_id both(refuter *job, expr_id first, expr_id second) {
    return EXPR(job->table, EXPR_AND, first, second);
}

static expr_id complement(refuter *job, expr_id concept) {
    return EXPR(job->table, EXPR_NOT, concept);
}

static expr_id nominal(refuter *job, expr_id individual) {
    return EXPR(job->table, EXPR_ONE_OF, individual);
}

static expr_id inverse(refuter *job, expr_id role) {
    return expr_kind_of(job->table, role) == EXPR_INVERSE ? expr_argument(job->table, role, 0)
                                                          : EXPR(job->table, EXPR_INVERSE, role);
}

static expr_id anything_for(const refuter *job, expr_id role) {
    return expr_is_data_role(job->table, role) ? ANY_LITERAL : THING;
}

static expr_id has_filler(refuter *job, expr_id role) {
    return EXPR(job->table, EXPR_SOME, role, anything_for(job, role));
}

static expr_id fresh(refuter *job, expr_kind kind, const char *stem) {
    const char *name = stem;
    for (uint32_t serial = job->table->all.count; expr_find_leaf(job->table, kind, name, strlen(name));
         serial++)
        name = arena_format(job->arena, "%s-%u", stem, serial);
    return expr_leaf(job->table, kind, name, strlen(name));
}

/* Axioms about classes and roles */

static void refute_subclass(refuter *job, expr_id sub, expr_id super) {
    add(job, both(job, sub, complement(job, super)));
}

/* A fresh class marks the filler that `super` misses, so that neither role needs to be simple. */
static void refute_subrole(refuter *job, expr_id sub, expr_id super) {
    if (super == TOP_ROLE || super == TOP_DATA_ROLE)
        return;
    if (expr_is_data_role(job->table, super)) {
        add(job, has_filler(job, EXPR(job->table, EXPR_EXCEPT, sub, super)));
        return;
    }
    expr_id marked = fresh(job, EXPR_CLASS, "Marked");
    refute_subclass(job, EXPR(job->table, EXPR_SOME, sub, marked),
                    EXPR(job->table, EXPR_SOME, super, marked));
}

static void refute_same(refuter *job, expr_id first, expr_id second) {
    refute_subclass(job, nominal(job, first), nominal(job, second));
}

static void refute_disjoint(refuter *job, expr_id first, expr_id second) {
    add(job, both(job, first, second));
}

static void refute_disjoint_roles(refuter *job, expr_id first, expr_id second) {
    add(job, has_filler(job, both(job, first, second)));
}

static void refute_different(refuter *job, expr_id first, expr_id second) {
    refute_disjoint(job, nominal(job, first), nominal(job, second));
}

typedef void refute_pair(refuter *job, expr_id first, expr_id second);

static void round_the_cycle(refuter *job, id_span members, refute_pair *refute) {
    for (uint32_t i = 0; members.count > 1 && i < members.count; i++)
        refute(job, members.items[i], members.items[(i + 1) % members.count]);
}

static void for_all_pairs(refuter *job, id_span members, refute_pair *refute) {
    for (uint32_t i = 0; i < members.count; i++)
        for (uint32_t j = i + 1; j < members.count; j++)
            refute(job, members.items[i], members.items[j]);
}

/* Keys */

typedef VEC(const value_set *) cells;

static cells split_cells(arena *arena, cells whole, const value_set *range) {
    const value_set *sides[] = {range, values_complement(arena, range)};
    cells parts = {0};
    vec_each (cell, whole)
        for (size_t i = 0; i < COUNT_OF(sides); i++) {
            const value_set *part = values_intersect(arena, *cell, sides[i]);
            tick(arena_context(arena));
            if (!values_empty(part))
                vec_push(arena, &parts, part);
        }
    return parts;
}

/* Values that no data range tells apart are interchangeable. So these stand for all: the literals that are
 * written, and `count` others from each cell of the partition that the ranges make. */
static ids representative_values(refuter *job, expr_id key, uint32_t count) {
    map seen = {0};
    ids used = {0};
    expr_collect(job->table, key, job->arena, &seen, &used);
    vec_each (axiom, job->kb->axioms)
        if (kind_is_logical_axiom(expr_kind_of(job->table, axiom->body)))
            expr_collect(job->table, axiom->body, job->arena, &seen, &used);
    datatypes *types = datatypes_new(job->arena, job->kb, AXIOMS(job->kb->axioms));
    ids values = {0};
    vec_each (part, used) {
        expr_kind kind = expr_kind_of(job->table, *part);
        if (kind == EXPR_BUILT_IN)
            fail(kb_context(job->kb), STATUS_REFUSED, job->where,
                 "a key over a data property cannot be asked of a knowledge base with built-ins");
        if (kind == EXPR_LITERAL)
            vec_push(job->arena, &values, *part);
        if (kind_is_comparison(kind))
            fail(kb_context(job->kb), STATUS_REFUSED, job->where,
                 "a key over a data property cannot be asked of a knowledge base with arithmetic");
    }
    const value_set *written = values_of(types, expr_make(job->table, EXPR_ONE_OF, SPAN(values)), job->where);
    cells partition = {0};
    vec_push(job->arena, &partition, values_complement(job->arena, written));
    vec_each (part, used)
        if (expr_kind_of(job->table, *part) == EXPR_DATATYPE ||
            expr_kind_of(job->table, *part) == EXPR_RESTRICTED)
            partition = split_cells(job->arena, partition, values_of(types, *part, job->where));
    vec_each (cell, partition)
        values_sample(types, *cell, count, job->arena, &values);
    return values;
}

/* Two different named members of the class that share a value for each role. */
static void refute_key(refuter *job, expr_id key) {
    exprs *table = job->table;
    id_span sides = sides_of(job, key);
    expr_id first = nominal(job, fresh(job, EXPR_INDIVIDUAL, PLACEHOLDER_NAMESPACE "first"));
    expr_id second = nominal(job, fresh(job, EXPR_INDIVIDUAL, PLACEHOLDER_NAMESPACE "second"));
    ids parts = {0};
    ids_append(job->arena, &parts,
               SPAN_OF(first, complement(job, second), sides.items[0],
                       EXPR(table, EXPR_SOME, TOP_ROLE, both(job, second, sides.items[0]))));
    for (uint32_t i = 1; i < sides.count; i++) {
        ids choices = {0};
        if (expr_is_data_role(table, sides.items[i]))
            choices = representative_values(job, key, sides.count - 1);
        else
            vec_push(job->arena, &choices, fresh(job, EXPR_INDIVIDUAL, PLACEHOLDER_NAMESPACE "shared"));
        vec_each (choice, choices) {
            expr_id has = EXPR(table, EXPR_VALUE, sides.items[i], *choice);
            *choice = both(job, has, EXPR(table, EXPR_SOME, TOP_ROLE, both(job, second, has)));
        }
        vec_push(job->arena, &parts, expr_make(table, EXPR_OR, SPAN(choices)));
    }
    add(job, expr_make(table, EXPR_AND, SPAN(parts)));
}

/* Rules */

static expr_id term_for(refuter *job, expr_id term, map *stand_ins) {
    if (!is_variable(job->table, term))
        return term;
    if (!map_get(stand_ins, term))
        map_put(job->arena, stand_ins, term, fresh(job, EXPR_INDIVIDUAL, PLACEHOLDER_NAMESPACE "variable"));
    return map_get(stand_ins, term);
}

/* A concept that holds everywhere if the atom does. */
static expr_id atom_concept(refuter *job, rule_atom atom, map *stand_ins) {
    exprs *table = job->table;
    if (!atom.terms.count || atom_takes_value(table, atom, 0) ||
        (atom_takes_value(table, atom, 1) && is_variable(table, atom.terms.items[1])))
        fail(kb_context(job->kb), STATUS_REFUSED, job->where,
             "a SWRL rule with built-ins or variables for data values cannot be asked as a conclusion");
    expr_id other = term_for(job, atom.terms.items[atom.terms.count - 1], stand_ins);
    expr_id said = atom.kind == AXIOM_TYPE      ? atom.predicate
                   : atom.kind == AXIOM_RELATED ? EXPR(table, EXPR_VALUE, atom.predicate, other)
                   : atom.kind == AXIOM_SAME    ? nominal(job, other)
                                                : complement(job, nominal(job, other));
    return EXPR(table, EXPR_SOME, TOP_ROLE,
                both(job, nominal(job, term_for(job, atom.terms.items[0], stand_ins)), said));
}

/* The body holds and the head does not, of some individuals that the knowledge base names. */
static void refute_rule(refuter *job, expr_id rule) {
    exprs *table = job->table;
    vec_each (stated, job->kb->axioms)
        if (stated->body == rule)
            return;
    map stand_ins = {0};
    ids sides[2] = {0};
    for (uint32_t side = 0; side < 2; side++) {
        id_span atoms = expr_arguments(table, expr_argument(table, rule, side));
        vec_push(job->arena, &sides[side], side && !atoms.count ? NOTHING : THING);
        vec_each (atom, atoms)
            vec_push(job->arena, &sides[side], atom_concept(job, atom_of(table, *atom), &stand_ins));
    }
    ids named = rule_individuals(job->arena, job->kb, AXIOMS(job->kb->axioms));
    expr_id anyone = named.count ? expr_make(table, EXPR_ONE_OF, SPAN(named)) : NOTHING;
    vec_each (entry, stand_ins.entries)
        vec_push(job->arena, &sides[0],
                 EXPR(table, EXPR_SOME, TOP_ROLE, both(job, nominal(job, entry->value), anyone)));
    expr_id body = expr_make(table, EXPR_AND, SPAN(sides[0]));
    refute_subclass(job, body, expr_make(table, EXPR_AND, SPAN(sides[1])));
}

static void refute_axiom(refuter *job, expr_id body) {
    exprs *table = job->table;
    id_span sides = sides_of(job, body);
    const expr_id *side = sides.items;
    expr_kind kind = expr_kind_of(table, body);
    switch (kind) {
    case AXIOM_SUBCLASS:
        refute_subclass(job, side[0], side[1]);
        break;
    case AXIOM_EQUIVALENT:
        round_the_cycle(job, sides, refute_subclass);
        break;
    case AXIOM_DISJOINT:
        for_all_pairs(job, sides, refute_disjoint);
        break;
    case AXIOM_DISJOINT_UNION: {
        id_span cases = {side + 1, sides.count - 1};
        round_the_cycle(job, SPAN_OF(side[0], expr_make(table, EXPR_OR, cases)), refute_subclass);
        for_all_pairs(job, cases, refute_disjoint);
        break;
    }
    case AXIOM_KEY:
        refute_key(job, body);
        break;
    case AXIOM_RULE:
        refute_rule(job, body);
        break;
    case AXIOM_DATATYPE: {
        expr_id role = fresh(job, EXPR_DATA_ROLE, "value");
        for (int i = 0; i < 2; i++)
            add(job, EXPR(table, EXPR_SOME, role, both(job, side[i], complement(job, side[1 - i]))));
        break;
    }
    case AXIOM_SUBROLE:
        refute_subrole(job, side[0], side[1]);
        break;
    case AXIOM_EQUIVALENT_ROLES:
        round_the_cycle(job, sides, refute_subrole);
        break;
    case AXIOM_DISJOINT_ROLES:
        for_all_pairs(job, sides, refute_disjoint_roles);
        break;
    case AXIOM_INVERSE_ROLES:
        round_the_cycle(job, SPAN_OF(side[0], inverse(job, side[1])), refute_subrole);
        break;
    case AXIOM_DOMAIN:
        refute_subclass(job, has_filler(job, side[0]), side[1]);
        break;
    case AXIOM_RANGE:
        add(job, EXPR(table, EXPR_SOME, side[0], complement(job, side[1])));
        break;
    case AXIOM_FUNCTIONAL:
    case AXIOM_INVERSE_FUNCTIONAL:
        add(job, EXPR(table, EXPR_MIN, kind == AXIOM_FUNCTIONAL ? side[0] : inverse(job, side[0]),
                      anything_for(job, side[0]), expr_of_number(table, number_of(2))));
        break;
    case AXIOM_TRANSITIVE:
        refute_subrole(job, EXPR(table, EXPR_CHAIN, side[0], side[0]), side[0]);
        break;
    case AXIOM_SYMMETRIC:
        refute_subrole(job, side[0], inverse(job, side[0]));
        break;
    case AXIOM_ASYMMETRIC:
        refute_disjoint_roles(job, side[0], inverse(job, side[0]));
        break;
    case AXIOM_REFLEXIVE: {
        expr_id marked = fresh(job, EXPR_CLASS, "Marked");
        refute_subclass(job, marked, EXPR(table, EXPR_SOME, side[0], marked));
        break;
    }
    case AXIOM_IRREFLEXIVE:
        add(job, EXPR(table, EXPR_SELF, side[0]));
        break;
    case AXIOM_TYPE:
        refute_subclass(job, nominal(job, side[0]), side[1]);
        break;
    case AXIOM_RELATED:
        refute_subclass(job, nominal(job, side[1]), EXPR(table, EXPR_VALUE, side[0], side[2]));
        break;
    case AXIOM_UNRELATED:
        refute_disjoint(job, nominal(job, side[1]), EXPR(table, EXPR_VALUE, side[0], side[2]));
        break;
    case AXIOM_SAME:
        for (uint32_t i = 1; i < sides.count; i++)
            refute_same(job, side[0], side[i]);
        break;
    case AXIOM_DIFFERENT:
        for_all_pairs(job, sides, refute_different);
        break;
    default:
        break;
    }
}

/* Anonymous individuals: a tree of them is rolled up into one concept. */

static bool is_anonymous(const refuter *job, expr_id id) {
    return expr_kind_of(job->table, id) == EXPR_INDIVIDUAL && expr_is_anonymous(job->table, id);
}

static _Noreturn void refuse_anonymous(refuter *job, uint32_t index) {
    fail(kb_context(job->kb), STATUS_REFUSED, job->conclusion.items[index].where,
         "the anonymous individuals of a conclusion must form trees of class and role assertions");
}

/* Whether an axiom has an anonymous individual. */
static bool note_mentions(refuter *job, uint32_t index) {
    expr_id body = job->conclusion.items[index].body;
    expr_kind kind = expr_kind_of(job->table, body);
    id_span sides = sides_of(job, body);
    map seen = {0};
    ids parts = {0};
    for (uint32_t i = 0; i < sides.count; i++)
        if (!is_anonymous(job, sides.items[i]))
            expr_collect(job->table, sides.items[i], job->arena, &seen, &parts);
    vec_each (part, parts)
        if (is_anonymous(job, *part))
            refuse_anonymous(job, index);
    bool any = false;
    for (uint32_t i = 0; i < sides.count; i++) {
        if (!is_anonymous(job, sides.items[i]))
            continue;
        if (kind != AXIOM_TYPE && kind != AXIOM_RELATED)
            refuse_anonymous(job, index);
        multimap_add(job->arena, &job->mentions, sides.items[i], index);
        any = true;
    }
    return any;
}

static expr_id roll_up(refuter *job, expr_id individual, uint32_t depth);

/* What an assertion, and the tree behind it, says of one of its individuals. */
static expr_id roll_assertion(refuter *job, uint32_t index, expr_id individual, uint32_t depth) {
    expr_id body = job->conclusion.items[index].body;
    const expr_id *side = sides_of(job, body).items;
    job->rolled[index] = true;
    if (expr_kind_of(job->table, body) == AXIOM_TYPE)
        return side[1];
    if (side[1] == side[2])
        return EXPR(job->table, EXPR_SELF, side[0]);
    bool forwards = side[1] == individual;
    expr_id role = forwards ? side[0] : inverse(job, side[0]);
    expr_id other = side[forwards ? 2 : 1];
    if (!is_anonymous(job, other))
        return EXPR(job->table, EXPR_VALUE, role, other);
    if (map_get(&job->visited, other) || depth > EXPR_DEPTH_LIMIT)
        refuse_anonymous(job, index);
    return EXPR(job->table, EXPR_SOME, role, roll_up(job, other, depth + 1));
}

static expr_id roll_up(refuter *job, expr_id individual, uint32_t depth) {
    map_put(job->arena, &job->visited, individual, 1);
    ids parts = {0};
    vec_each (index, multimap_get(&job->mentions, individual))
        if (!job->rolled[*index])
            vec_push(job->arena, &parts, roll_assertion(job, *index, individual, depth));
    if (parts.count <= 1)
        return parts.count ? parts.items[0] : THING;
    return expr_make(job->table, EXPR_AND, SPAN(parts));
}

/* A tree hangs from a named individual if it can; otherwise the top role looks for it everywhere. */
static void refute_trees(refuter *job, id_span assertions) {
    vec_each (index, assertions) {
        expr_id body = job->conclusion.items[*index].body;
        if (job->rolled[*index] || expr_kind_of(job->table, body) != AXIOM_RELATED)
            continue;
        expr_id subject = expr_argument(job->table, body, 1);
        if (!is_anonymous(job, subject))
            refute_subclass(job, nominal(job, subject), roll_assertion(job, *index, subject, 0));
    }
    vec_each (entry, job->mentions.places.entries)
        if (!map_get(&job->visited, entry->key))
            add(job,
                complement(job, EXPR(job->table, EXPR_SOME, TOP_ROLE, roll_up(job, (expr_id)entry->key, 0))));
}

ids counterexample_concepts(kb *kb, axiom_span conclusion, arena *arena) {
    refuter job = {.kb = kb, .table = &kb->exprs, .arena = arena, .conclusion = conclusion};
    job.rolled = NEW_ARRAY(arena, bool, conclusion.count);
    ids anonymous = {0};
    map seen = {0};
    for (uint32_t i = 0; i < conclusion.count; i++) {
        expr_id body = conclusion.items[i].body;
        job.where = conclusion.items[i].where;
        if (!kind_is_logical_axiom(expr_kind_of(job.table, body)) || map_get(&seen, body))
            continue;
        map_put(arena, &seen, body, 1);
        if (note_mentions(&job, i))
            vec_push(arena, &anonymous, i);
        else
            refute_axiom(&job, body);
    }
    refute_trees(&job, SPAN(anonymous));
    return job.found;
}
