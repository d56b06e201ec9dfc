#include "runtime/prover/tally.h"

#include "compiler/base/graph.h"

enum { LEAST_CROWD = 16, MOST_KINDS = 4 };

typedef struct {
    notebook *book;
    arena *arena;
    exprs *table;
    axiom_span axioms;
    bool unique_names;
    multimap types;  /* individual -> indexes of its class assertions */
    multimap edges;  /* subject and role -> indexes of role assertions */
    ids parts;       /* all expressions of the axioms */
    ids differences; /* indexes */
    bool *replaced;  /* by index */
    tallies made;
} counter;

/* The fillers of one individual. */
typedef struct {
    expr_id subject, role;
    ids members; /* a set */
    map edge_to; /* member -> 1 + index of its role assertion; none for the top role */
    line_id apart;
} crowd;

static expr_id operand(const counter *job, uint32_t index, uint32_t place) {
    return expr_argument(job->table, job->axioms.items[index].body, place);
}

static line_id use_axiom(counter *job, uint32_t index) {
    axiom given = job->axioms.items[index];
    job->replaced[index] = true;
    return note_line(job->book,
                     (proof_line){.rule = BY_AXIOM, .statement = given.body, .where = given.where});
}

static ids members_of(const counter *job, uint32_t difference) {
    ids members = {0};
    ids_append(job->arena, &members, expr_arguments(job->table, job->axioms.items[difference].body));
    ids_sort(&members);
    return members;
}

/* A line that says that the members differ, or 0. */
static line_id keep_apart(counter *job, id_span members) {
    vec_each (index, job->differences) {
        ids listed = members_of(job, *index);
        if (set_includes(SPAN(listed), members))
            return use_axiom(job, *index);
    }
    bool unique = job->unique_names && set_includes(SPAN(job->book->named), members);
    vec_each (member, members)
        unique &= !expr_is_anonymous(job->table, *member);
    return unique ? note_given(job->book, BY_UNIQUE, expr_make(job->table, AXIOM_DIFFERENT, members), 0) : 0;
}

static expr_id kind_of_member(const counter *job, expr_id member) {
    ids parts = {0};
    vec_each (index, multimap_get(&job->types, member))
        vec_push(job->arena, &parts, plain_concept(job->book->meanings, operand(job, *index, 1)));
    return plain_and(job->book->meanings, SPAN(parts));
}

static void write_tally(counter *job, const crowd *all, ids members, expr_id kind) {
    expr_id bound = EXPR(job->table, EXPR_MIN, all->role, worded_concept(job->book, kind),
                         expr_of_number(job->table, number_of(members.count)));
    proof_line step = {.rule = BY_GROUND, .statement = EXPR(job->table, AXIOM_TYPE, all->subject, bound)};
    vec_push(job->arena, &step.premises, all->apart);
    vec_each (member, members) {
        if (all->role != TOP_ROLE)
            vec_push(job->arena, &step.premises, use_axiom(job, map_get(&all->edge_to, *member) - 1));
        vec_each (index, multimap_get(&job->types, *member))
            vec_push(job->arena, &step.premises, use_axiom(job, *index));
    }
    proof_link link = {.second = members};
    vec_push(job->arena, &link.first, all->subject);
    if (all->role == TOP_ROLE)
        vec_push(job->arena, &step.links, link);
    vec_push(job->arena, &job->made.lines, note_line(job->book, step));
}

/* Kinds may overlap, so all of them together get a tally as well. */
static void tally_crowd(counter *job, crowd *all) {
    multimap kinds = {0};
    ids concepts = {0};
    vec_each (member, all->members)
        multimap_add(job->arena, &kinds, kind_of_member(job, *member), *member);
    if (all->members.count < LEAST_CROWD || kinds.lists.count > MOST_KINDS ||
        !(all->apart = keep_apart(job, SPAN(all->members))))
        return;
    vec_each (entry, kinds.places.entries) {
        vec_push(job->arena, &concepts, (expr_id)entry->key);
        write_tally(job, all, kinds.lists.items[entry->value - 1], vec_last(&concepts));
    }
    if (concepts.count > 1)
        write_tally(job, all, all->members, plain_or(job->book->meanings, SPAN(concepts)));
}

static void tally_fillers(counter *job, id_span edges) {
    crowd all = {.subject = operand(job, edges.items[0], 1), .role = operand(job, edges.items[0], 0)};
    vec_each (index, edges) {
        vec_push(job->arena, &all.members, operand(job, *index, 2));
        map_put(job->arena, &all.edge_to, vec_last(&all.members), *index + 1);
    }
    ids_sort(&all.members);
    if (!set_has(SPAN(all.members), all.subject))
        tally_crowd(job, &all);
}

/* What a tally along the top role can clash with: a list has no more members than names. */
static void bound_lists(counter *job, expr_id subject) {
    vec_each (part, job->parts) {
        id_span listed = expr_arguments(job->table, *part);
        if (expr_kind_of(job->table, *part) != EXPR_ONE_OF || listed.count < 2 ||
            expr_kind_of(job->table, listed.items[0]) != EXPR_INDIVIDUAL)
            continue;
        expr_id bound =
            EXPR(job->table, EXPR_MAX, TOP_ROLE, *part, expr_of_number(job->table, number_of(listed.count)));
        vec_push(job->arena, &job->made.lines,
                 note_given(job->book, BY_GROUND, EXPR(job->table, AXIOM_TYPE, subject, bound), 0));
    }
}

static void tally_difference(counter *job, uint32_t index) {
    crowd all = {.role = TOP_ROLE, .members = members_of(job, index)};
    uint32_t before = job->made.lines.count;
    all.subject = all.members.items[0];
    if (!job->replaced[index])
        tally_crowd(job, &all);
    if (job->made.lines.count == before)
        return;
    bound_lists(job, all.subject);
    job->made.along_top = true;
}

tallies tally_crowds(notebook *book, axiom_span axioms, bool unique_names, arena *arena) {
    counter job = {book,   arena,        book->meanings->table,
                   axioms, unique_names, .replaced = NEW_ARRAY(arena, bool, axioms.count)};
    map seen = {0};
    vec_each (axiom, axioms)
        expr_collect(job.table, axiom->body, arena, &seen, &job.parts);
    /* A sum over named fillers is added up far sooner than one over unnamed fillers is bounded. */
    vec_each (part, job.parts)
        if (expr_kind_of(job.table, *part) >= EXPR_SUM && expr_kind_of(job.table, *part) <= EXPR_AVERAGE)
            return job.made;
    for (uint32_t i = 0; i < axioms.count; i++) {
        expr_kind kind = expr_kind_of(job.table, axioms.items[i].body);
        if (kind == AXIOM_TYPE)
            multimap_add(arena, &job.types, operand(&job, i, 0), i);
        if (kind == AXIOM_RELATED && expr_kind_of(job.table, operand(&job, i, 2)) == EXPR_INDIVIDUAL)
            multimap_add(arena, &job.edges, pair_key(operand(&job, i, 1), operand(&job, i, 0)), i);
        if (kind == AXIOM_DIFFERENT)
            vec_push(arena, &job.differences, i);
    }
    vec_each (edges, job.edges.lists)
        tally_fillers(&job, SPAN(*edges));
    vec_each (index, job.differences)
        tally_difference(&job, *index);
    for (uint32_t i = 0; i < axioms.count; i++)
        if (!job.replaced[i])
            vec_push(arena, &job.made.axioms, axioms.items[i]);
    return job.made;
}
