/* Keeping each individual's node in step with its facts and with the values of the ground problem. */
#include "runtime/abox/checks.h"
#include "runtime/store/log.h"

/* A literal with more conflicts has one for each individual, and sharing them would be quadratic. */
enum { SHARED_CONFLICTS = 32 };

/* What one individual's key has shown holds of every individual, and Z3 should see it in all the sums. */
static void share_conflict(abox *abox, id_span conflict) {
    id_span holders = multimap_get(&abox->holders, positive(conflict.items[0]));
    vec_each (holder, holders) {
        ids premises = {0};
        vec_each (blamed, conflict)
            vec_push(abox->scratch, &premises, known_statement(abox, *holder - 1, *blamed));
        ids_sort(&premises);
        if (premises.items[0])
            require(abox, (constraint){SPAN(premises), .strict = true});
        vec_release(abox->scratch, &premises);
    }
}

/* A conflict starts with a literal whose statement is counted. */
static void note_conflict(abox *abox, individual_id id, id_span core) {
    ids conflict = {0};
    vec_push(abox->scratch, &conflict, 0);
    vec_each (blamed, core) {
        term_kind kind = kind_of(&abox->theory->terms, *blamed);
        if (kind == TERM_GROUND || kind == TERM_NOMINAL)
            return;
        if (*blamed <= LITERAL_NAMED || kind == TERM_LISTING)
            continue;
        literal statement = known_statement(abox, id, *blamed);
        if (!conflict.items[0] && statement && ground_is_counted(abox->ground, statement))
            conflict.items[0] = *blamed;
        else
            vec_push(abox->scratch, &conflict, *blamed);
    }
    uint32_t earlier = map_get(&abox->conflicts_of, conflict.items[0]);
    uint32_t known = abox->conflicts.sequences.count;
    if (conflict.items[0] && earlier < SHARED_CONFLICTS &&
        pool_add(abox->arena, &abox->conflicts, SPAN(conflict)) > known)
        map_put(abox->arena, &abox->conflicts_of, conflict.items[0], earlier + 1);
}

/* Where a key denies an equality that others imply, transitivity is the obvious conclusion. */
static void refute_core(abox *abox, individual_id id, id_span core, bool only_facts) {
    constraint clause = {.strict = true};
    ids premises = {0};
    vec_each (blamed, core) {
        uint32_t before = premises.count;
        term_kind kind = kind_of(&abox->theory->terms, *blamed);
        if (!only_facts || kind == TERM_GROUND)
            premise_key(abox, &premises, id, *blamed);
        if (kind == TERM_NOMINAL && is_negative(*blamed) && core.count == 2 && premises.count > before)
            clause.weakest = premises.items[before];
    }
    clause.premises = SPAN(premises);
    abox->violations++;
    require(abox, clause);
}

/* The node of a key of the individual; or 0, and then the statements behind its core are refuted. */
static node_id solve_key(abox *abox, individual_id id, ids key, bool only_facts) {
    node_id found = node_for(abox->driver, SPAN(key), 0);
    if (driver_solve(abox->driver, found))
        return found;
    id_span core = SPAN(node_at(abox->driver, found)->label);
    LOG(abox->store, "%s cannot be in %s", kb_display_name(abox->theory->kb, individual_at(abox, id)->name),
        log_literals(abox->store, core));
    refute_core(abox, id, core, only_facts);
    note_conflict(abox, id, core);
    vec_push(abox->arena, &abox->failed, id);
    return 0;
}

/* The node's own version tells when it has other fillers. While it keeps them, the sum of theirs only grows.
 */
static uint64_t version_of(const abox *abox, node_id id) {
    const node *root = node_at(abox->driver, id);
    uint64_t version = pair_key(root->version, 0);
    vec_each (next, root->fillers)
        version += node_at(abox->driver, next->node)->version;
    return version;
}

void adopt_node(abox *abox, individual_id id, node_id found) {
    individual *subject = individual_at(abox, id);
    uint64_t version = version_of(abox, found);
    if (found != subject->node || version != subject->version || subject->relinked) {
        uncheck_neighbours(abox, id);
        abox->changes++;
    }
    subject->node = found;
    subject->version = version;
    subject->relinked = false;
}

/* A statement leaves the key once it is a fact, or if nothing needs it after its question. */
static void drop_statements(abox *abox, individual_id id) {
    individual *subject = individual_at(abox, id);
    uint32_t kept = 0;
    vec_each (next, subject->memberships) {
        literal resolved = ground_resolved(abox->ground, next->statement);
        bool unmerged = resolved == LITERAL_TRUE &&
                        kind_of(&abox->theory->terms, next->concept) == TERM_NOMINAL &&
                        individual_of_nominal(abox, next->concept) != id;
        if (resolved != next->statement)
            add_fact(abox, id, with_sign(next->concept, resolved == LITERAL_TRUE));
        if (meaning_of(abox, next->statement)->asked && ground_is_free(abox->ground, next->statement))
            map_put(abox->arena, &abox->by_concept, pair_key(id, next->concept), 0);
        else if (resolved == next->statement || unmerged)
            subject->memberships.items[kept++] = *next;
    }
    subject->memberships.count = kept;
}

/* False if the individual has to have another turn first. */
static bool update_facts(abox *abox, individual_id id) {
    node_id sure = solve_key(abox, id, sure_key(abox, id, abox->scratch), true);
    individual *subject = individual_at(abox, id);
    if (!sure)
        return false;
    subject->sure = sure;
    if (subject->links.count || abox->theory->terms.nominals.count) {
        view certain = view_of_label(abox, id, true);
        if (merge_certain_names(&certain))
            return false;
        if (certain.onlys.count || certain.restrictions.count) {
            find_neighbours(&certain);
            check_links(&certain);
        }
    }
    return !subject->queued;
}

static void update_individual(abox *abox, individual_id id) {
    if (individual_at(abox, id)->merged_into != id)
        return;
    drop_statements(abox, id);
    if (!update_facts(abox, id))
        return;
    individual *subject = individual_at(abox, id);
    uncheck_individual(abox, id);
    if (subject->representative != id) {
        if (subject->relinked)
            vec_each (next, subject->links)
                uncheck_individual(abox, root_of(abox, next->other));
        subject->relinked = false;
        return;
    }
    bool plain = !subject->memberships.count && !subject->grounded && subject->next_same == id;
    node_id base = plain ? subject->sure : solve_key(abox, id, present_key(abox, id, abox->scratch), false);
    if (!base)
        return;
    bool keeps_residuals = base == subject->base && driver_solve(abox->driver, subject->node);
    subject->base = base;
    adopt_node(abox, id, keeps_residuals ? subject->node : base);
}

static void catch_up(abox *abox) {
    const terms *terms = &abox->theory->terms;
    while (abox->nominals_met < terms->nominals.count) {
        expr_id name = term_of(terms, terms->nominals.items[abox->nominals_met++]).first;
        individual_for(abox, name);
        nominal_of(abox, abox->by_name.items[name] - 1);
    }
    attach_new_links(abox);
    if (abox->regrouped.count)
        regroup_individuals(abox);
}

/* First come, first served. */
void update_individuals(abox *abox) {
    for (uint32_t i = 0; catch_up(abox), i < abox->queue.count && !ground_is_inconsistent(abox->ground);
         i++) {
        individual_id id = abox->queue.items[i];
        individual_at(abox, id)->queued = false;
        arena_clear(abox->scratch);
        tick(arena_context(abox->arena));
        update_individual(abox, id);
    }
    abox->queue.count = 0;
}

void refresh_individuals(abox *abox) {
    driver *driver = abox->driver;
    abox->resets_seen = driver_resets(driver);
    abox->revalued = false;
    for (individual_id id = 0; id < abox->individuals.count; id++) {
        const individual *next = individual_at(abox, id);
        if (next->merged_into != id)
            continue;
        node_id used[] = {next->sure, next->base, next->node};
        uint32_t sure_version = node_at(driver, next->sure)->version;
        bool solved = true;
        for (size_t i = 0; i < (next->representative == id ? COUNT_OF(used) : 1); i++) {
            node_reset_if_stale(driver, used[i]);
            solved = solved && driver_solve(driver, used[i]);
        }
        if (!solved || node_at(driver, next->sure)->version != sure_version ||
            (next->representative == id && version_of(abox, next->node) != next->version))
            enqueue_individual(abox, id);
    }
}

static void note_new_value(abox *abox, literal unknown) {
    meaning about = *meaning_of(abox, unknown);
    meaning_of(abox, unknown)->blind = false;
    abox->changes++;
    abox->revalued |= about.in_rules;
    if (about.says == SAYS_VALUE) {
        uncheck_neighbours(abox, representative(abox, about.subject));
    } else if (about.says == SAYS_LINK) {
        if (ground_resolved(abox->ground, about.affirmed) == LITERAL_TRUE)
            add_link(abox, about.subject, about.role, about.object, LITERAL_TRUE);
        individual_id ends[] = {root_of(abox, about.subject), root_of(abox, about.object)};
        for (size_t i = 0; i < COUNT_OF(ends); i++) {
            uncheck_individual(abox, ends[i]);
            for (individual_id same = individual_at(abox, ends[i])->next_same; same != ends[i];
                 same = individual_at(abox, same)->next_same)
                uncheck_individual(abox, same);
        }
    } else if (about.says == SAYS_MEMBER) {
        enqueue_individual(abox, root_of(abox, about.subject));
        if (about.object != NOBODY)
            ids_append(abox->arena, &abox->regrouped, SPAN_OF(about.subject, about.object));
    }
}

bool choose_values(abox *abox) {
    ids changed = {0};
    arena_clear(abox->scratch);
    while (abox->conflicts_shared < abox->conflicts.sequences.count)
        share_conflict(abox, pool_get(&abox->conflicts, ++abox->conflicts_shared));
    bool solved = ground_solve(abox->ground, abox->scratch, &changed);
    abox->store->counters.rounds++;
    LOG(abox->store, "the ground problem has %s; %u unknowns change", solved ? "a solution" : "no solution",
        changed.count);
    vec_each (unknown, changed)
        note_new_value(abox, *unknown);
    while (abox->failed.count)
        enqueue_individual(abox, root_of(abox, vec_pop(&abox->failed)));
    return solved;
}
