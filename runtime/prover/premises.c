/* What an attempt starts from. */
#include "runtime/prover/attempt.h"

bool note_site(attempt *work, expr_id individual) {
    return set_add(work->arena, &work->sites, individual);
}

void keep_only_subjects(attempt *work) {
    work->sites.count = 0;
    vec_each (next, work->premises) {
        expr_id subject = statement_of(work->meanings, line_of(work->book, next->line)->statement).subject;
        if (subject)
            note_site(work, subject);
    }
}

bool make_neighbours(attempt *work, expr_id first, expr_id second) {
    if (map_get(&work->linked, pair_key(first, second)))
        return false;
    map_put(work->arena, &work->linked, pair_key(first, second), 1);
    map_put(work->arena, &work->linked, pair_key(second, first), 1);
    multimap_add(work->arena, &work->links, first, second);
    if (first != second)
        multimap_add(work->arena, &work->links, second, first);
    return true;
}

void note_mentions(attempt *work, expr_id concept) {
    uint32_t known = work->expressions.count;
    expr_collect(work->table, concept, work->arena, &work->mentioned, &work->expressions);
    for (uint32_t i = known; i < work->expressions.count; i++) {
        expr_id next = work->expressions.items[i];
        expr_kind kind = expr_kind_of(work->table, next);
        if (kind == EXPR_INDIVIDUAL)
            note_site(work, next);
        if (kind == EXPR_SOME &&
            (role_of_term(work, next) == TOP_ROLE || role_of_term(work, next) == TOP_DATA_ROLE))
            vec_push(work->arena, &work->global_cuts, next);
        work->parts_roles |=
            kind == EXPR_EXCEPT ||
            (kind == EXPR_SOME && expr_kind_of(work->table, role_of_term(work, next)) == EXPR_AND);
        work->with_self |= kind == EXPR_SELF || next == TOP_ROLE;
        work->counts_chains |= kind == EXPR_COUNT && contains_chain(work, role_of_term(work, next));
    }
}

static void note_statement(attempt *work, expr_id axiom) {
    ids assertions = assertions_in(work->table, axiom, work->arena);
    vec_each (next, assertions) {
        expr_kind kind = expr_kind_of(work->table, *next);
        statement said = statement_of(work->meanings, *next);
        if (said.subject)
            note_site(work, said.subject);
        if ((kind != AXIOM_RELATED && kind != AXIOM_UNRELATED) ||
            expr_kind_of(work->table, expr_argument(work->table, *next, 2)) != EXPR_INDIVIDUAL) {
            note_mentions(work, said.concept);
            continue;
        }
        note_site(work, expr_argument(work->table, *next, 2));
        make_neighbours(work, said.subject, expr_argument(work->table, *next, 2));
    }
}

uint32_t add_premise(attempt *work, line_id line, premise_kind kind) {
    if (!map_get(&work->premise_of, line)) {
        vec_push(work->arena, &work->premises, (premise){line, kind, 0});
        map_put(work->arena, &work->premise_of, line, work->premises.count);
        work->changes++;
        if (kind == PREMISE_GENERAL || kind == PREMISE_ASSERTION)
            note_statement(work, line_of(work->book, line)->statement);
    }
    return map_get(&work->premise_of, line);
}

void add_lemma_at(attempt *work, line_id line, expr_id site) {
    vec_push(work->arena, &work->premises, (premise){line, PREMISE_LEMMA, site});
}

static bool only_constrains_edges(expr_kind kind) {
    return (kind >= AXIOM_SUBROLE && kind <= AXIOM_INVERSE_ROLES) ||
           (kind >= AXIOM_TRANSITIVE && kind <= AXIOM_ASYMMETRIC);
}

static void note_individuals(attempt *work, expr_id expression) {
    ids parts = {0};
    expr_collect(work->table, expression, work->arena, &(map){0}, &parts);
    vec_each (part, parts)
        if (expr_kind_of(work->table, *part) == EXPR_INDIVIDUAL)
            note_site(work, *part);
}

static void add_axiom(attempt *work, axiom given, ids *schemas) {
    expr_kind kind = expr_kind_of(work->table, given.body);
    if (!kind_is_logical_axiom(kind) || kind == AXIOM_DATATYPE)
        return;
    line_id line =
        note_line(work->book, (proof_line){.rule = BY_AXIOM, .statement = given.body, .where = given.where});
    if (kind == AXIOM_KEY || kind == AXIOM_RULE) {
        note_individuals(work, given.body);
        vec_push(work->arena, schemas, line);
    } else if (kind == AXIOM_DIFFERENT) {
        vec_push(work->arena, &work->different, line);
        vec_each (member, expr_arguments(work->table, given.body))
            note_site(work, *member);
    } else if (only_constrains_edges(kind)) {
        note_role_axiom(work, given.body);
        work->parts_roles |= kind == AXIOM_DISJOINT_ROLES;
        add_premise(work, line, PREMISE_ROLES);
    } else {
        add_premise(work, line,
                    statement_of(work->meanings, given.body).subject ? PREMISE_ASSERTION : PREMISE_GENERAL);
    }
}

static ids parts_of_kind(const attempt *work, id_span parts, expr_kind kind, arena *arena) {
    ids found = {0};
    vec_each (part, parts)
        if (expr_kind_of(work->table, *part) == kind)
            vec_push(arena, &found, *part);
    return found;
}

attempt *attempt_new(arena *owner, notebook *book, axiom_span axioms, bool unique_names, expr_id claim) {
    arena *arena = arena_child(owner);
    attempt *work = NEW(arena, attempt);
    *work =
        (attempt){.arena = arena, .book = book, .meanings = book->meanings, .table = book->meanings->table};
    work->axioms = axioms;
    work->unique_names = unique_names;
    ids schemas = {0}, parts = {0};
    map seen = {0};
    vec_each (axiom, axioms) {
        add_axiom(work, *axiom, &schemas);
        expr_collect(work->table, axiom->body, arena, &seen, &parts);
    }
    note_statement(work, claim);
    work->with_self |= map_get(&seen, TOP_ROLE) != 0;
    expr_collect(work->table, claim, arena, &seen, &parts);
    ids literals = parts_of_kind(work, SPAN(parts), EXPR_LITERAL, arena);
    ids_sort(&literals);
    add_instances(work, SPAN(schemas), &literals);
    relate_numbers(work, SPAN(literals));
    add_products(work);
    vec_each (site, work->sites)
        if (unique_names && set_has(SPAN(book->named), *site) && !expr_is_anonymous(work->table, *site))
            vec_push(arena, &work->unique, *site);
    close_lists(work);
    return work;
}

stage *open_stage(attempt *work, bool with_filler, bool over_values) {
    stage *made = stage_new(work->arena, work->book);
    if (with_filler) {
        scene_point(made->scene, false);
        scene_link(made->scene, ELEMENT, scene_point(made->scene, over_values));
    }
    scene_different(made->scene, SPAN(work->unique));
    vec_each (line, work->different)
        scene_different(made->scene, expr_arguments(work->table, line_of(work->book, *line)->statement));
    return made;
}

static ids individuals_in(attempt *work, const proof_line *step, arena *arena) {
    ids parts = {0}, cited = cited_lines(step, arena);
    map seen = {0};
    expr_collect(work->table, step->statement, arena, &seen, &parts);
    vec_each (line, cited)
        expr_collect(work->table, line_of(work->book, *line)->statement, arena, &seen, &parts);
    vec_each (use, step->uses)
        ids_append(arena, &parts, SPAN(use->individuals));
    vec_each (link, step->links) {
        ids_append(arena, &parts, SPAN(link->first));
        ids_append(arena, &parts, SPAN(link->second));
    }
    ids found = parts_of_kind(work, SPAN(parts), EXPR_INDIVIDUAL, arena);
    ids_sort(&found);
    return found;
}

/* The members that are among the individuals, with their repeats. */
static ids among(id_span members, ids individuals, arena *arena) {
    ids found = {0};
    vec_each (member, members)
        if (set_has(SPAN(individuals), *member))
            vec_push(arena, &found, *member);
    return found;
}

static bool has_repeat(id_span members, arena *arena) {
    ids set = {0};
    ids_append(arena, &set, members);
    ids_sort(&set);
    return set.count < members.count;
}

void cite_differences(attempt *work, proof_line *step, arena *arena) {
    if (!work->different.count && work->unique.count < 2)
        return;
    ids individuals = individuals_in(work, step, arena),
        unique = among(SPAN(work->unique), individuals, arena);
    uint32_t needed = step->premises.count;
    vec_each (line, work->different) {
        id_span members = expr_arguments(work->table, line_of(work->book, *line)->statement);
        if (among(members, individuals, arena).count > 1 || has_repeat(members, arena))
            vec_push(arena, &step->premises, *line);
    }
    if (unique.count > 1)
        vec_push(arena, &step->premises,
                 note_given(work->book, BY_UNIQUE, expr_make(work->table, AXIOM_DIFFERENT, SPAN(unique)), 0));
    while (individuals.count <= FEW_INDIVIDUALS && needed < step->premises.count) {
        line_id tried = step->premises.items[needed];
        step->premises.items[needed] = vec_last(&step->premises);
        step->premises.count--;
        if (step_is_valid(work->book, step))
            continue;
        vec_push(arena, &step->premises, step->premises.items[needed]);
        step->premises.items[needed++] = tried;
    }
}
