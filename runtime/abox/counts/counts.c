/* The check of an individual's counts: its residuals are tried, and a failure becomes arithmetic. */
#include "runtime/abox/checks.h"
#include "runtime/abox/counts/residuals.h"
#include "runtime/abox/told.h"
#include "runtime/tableau/listed.h"

/* A residual that still fails when it is weaker by 2 to this power is left at that. */
enum { WEAKENING_STEPS = 48 };

typedef struct {
    abox *abox;
    individual_id id;
    bool decide;
    ids restrictions; /* that some label of this check has had, as a set */
    tallies groups;
    VEC(residual) residuals; /* of the groups that need unlisted fillers */
    ids certain;             /* what the key gets beside them, and holds in every model */
    bool assumes_worst;
    node_id node;
} attempt;

/* Without residuals */

static bool has_stored_feature(const view *view, literal restriction, bool *has_only_those) {
    bool any = false;
    *has_only_those = true;
    vec_each (part, inequality_of(&view->abox->theory->linears, restriction).sum) {
        bool stored = stored_feature(view->abox, view->id, part->quantity);
        any |= stored;
        *has_only_those &= stored;
    }
    return any;
}

static bool values_fit(const view *view, literal restriction) {
    bool has_only_those;
    if (!has_stored_feature(view, restriction, &has_only_those))
        return true;
    return has_only_those &&
           !residual_of(&(tally){view->abox, .id = view->id}, restriction, false).needs_others;
}

static bool reaches_neighbour(const view *view, const item *upper) {
    vec_each (next, view->neighbours)
        if (edge_touches(&view->abox->theory->terms, upper->edge, next->roles))
            return true;
    return false;
}

static bool closures_fit(const view *view) {
    abox *abox = view->abox;
    const particulars *more = individual_at(abox, view->id)->more;
    for (uint32_t i = 0; more && i < more->closures.count; i++)
        vec_each (next, view->node->fillers)
            if (node_satisfies(abox->driver, node_at(abox->driver, next->node),
                               term_of(&abox->theory->terms, more->closures.items[i]).first))
                return false;
    return true;
}

/* Whether the node, which knows nothing of links and stored values, is right beside them as it stands. */
static bool node_fits(const view *view) {
    vec_each (next, view->restrictions) {
        if (next->feature && !values_fit(view, next->restriction))
            return false;
        if (next->upper && reaches_neighbour(view, next) &&
            (!next->alone || number_compare(counted_fillers(view, next), next->bound) > 0))
            return false;
    }
    return closures_fit(view);
}

/* Residuals */

/* True if the label has a restriction that the attempt did not know. */
static bool read_restrictions(attempt *job) {
    abox *abox = job->abox;
    const terms *terms = &abox->theory->terms;
    literal all = ground_marker(&abox->theory->terms, 0);
    literal elsewhere = individual_at(abox, job->id)->counted_in_types;
    id_span literals = node_literals(node_at(abox->driver, job->node), false);
    bool grew = false;
    vec_each (next, literals)
        if ((kind_of(terms, *next) == TERM_LINEAR || is_positive(terms, *next, TERM_SOME)) &&
            marker_covers(abox->theory, all, *next) && !map_get(&abox->tautologies, *next) &&
            !(elsewhere && marker_covers(abox->theory, elsewhere, *next)))
            grew |= set_add(abox->scratch, &job->restrictions, *next);
    return grew;
}

static void add_certain(attempt *job, const tally *counted) {
    abox *abox = job->abox;
    terms *terms = &abox->theory->terms;
    vec_each (count, counted->closed) {
        term parts = term_of(terms, *count);
        vec_push(abox->scratch, &job->certain,
                 negated(term_some(terms, parts.first,
                                   term_and(terms, SPAN_OF(parts.second, counted->unlisted)))));
    }
    if (terms->has_loops)
        vec_push(abox->scratch, &job->certain,
                 negated(unlisted_mark(terms, (uint32_t)(counted - job->groups.items))));
}

/* Returns a residual that no fillers could meet, if there is one. */
static const residual *find_residuals(attempt *job) {
    abox *abox = job->abox;
    job->groups = tallies_of(abox, job->id, SPAN(job->restrictions));
    job->residuals.count = job->certain.count = 0;
    job->assumes_worst = false;
    vec_each (counted, job->groups) {
        uint32_t before = job->residuals.count;
        bool needs_others = false;
        vec_each (restriction, counted->restrictions) {
            vec_push(abox->scratch, &job->residuals, residual_of(counted, *restriction, job->decide));
            needs_others |= vec_last(&job->residuals).needs_others;
        }
        job->residuals.count = needs_others ? job->residuals.count : before;
        if (needs_others)
            add_certain(job, counted);
    }
    const residual *hopeless = NULL;
    vec_each (next, job->residuals) {
        next->literal = residual_literal(next);
        job->assumes_worst |= next->assumes_worst;
        hopeless = next->literal == LITERAL_FALSE ? next : hopeless;
    }
    return hopeless;
}

/* The key also has the restrictions that labels chose, so that the next label does not choose others. */
static bool solve_residuals(attempt *job) {
    abox *abox = job->abox;
    const individual *subject = individual_at(abox, job->id);
    ids key = {0};
    ids_append(abox->scratch, &key, node_key(abox->driver, subject->base));
    ids_append(abox->scratch, &key, SPAN(job->restrictions));
    ids_append(abox->scratch, &key, SPAN(job->certain));
    vec_each (next, job->residuals)
        if (next->literal != LITERAL_TRUE)
            vec_push(abox->scratch, &key, next->literal);
    if (subject->more)
        ids_append(abox->scratch, &key, SPAN(subject->more->closures));
    ids_sort(&key);
    job->node = node_for(abox->driver, SPAN(key), 0);
    return driver_solve(abox->driver, job->node);
}

/* Fillers with names */

static void list_candidate(attempt *job, literal nominal, id_span roles, bool linked) {
    abox *abox = job->abox;
    individual_id named = individual_of_nominal(abox, nominal);
    abox->changes += set_add(abox->arena, &particulars_of(abox, job->id)->aliases, nominal);
    vec_each (role, roles) {
        uint32_t before = unknown_count(abox);
        if (is_implied_role(&abox->theory->roles, roles, *role))
            continue;
        literal statement = statement_link(abox, job->id, *role, named);
        if (linked)
            affirm_if_new(abox, statement, before);
        if (unknown_count(abox) > before)
            contest_individual(abox, named);
    }
}

/* The driver's first proposal is tried. After that, Z3 gets all the names that it chose from. */
static void list_alias(attempt *job, const filler *proposed) {
    abox *abox = job->abox;
    node *alias = node_at(abox->driver, proposed->node);
    ids roles = node_edge(abox->driver, alias, abox->scratch);
    ids names =
        node_entails(alias, alias->alias) ? (ids){0} : enumeration_behind(abox, alias, alias->alias).names;
    bool first = number_is(filler_count(proposed), 1) && driver_simplifies(abox->driver);
    vec_each (name, names)
        first = first && !set_has(SPAN(particulars_of(abox, job->id)->aliases), *name);
    if (first || !names.count)
        list_candidate(job, alias->alias, SPAN(roles), first);
    else
        vec_each (name, names)
            list_candidate(job, *name, SPAN(roles), false);
    abox->violations++;
}

/* False if the fillers show that the check has to start again. */
static bool accept_fillers(attempt *job) {
    abox *abox = job->abox;
    uint64_t violations = abox->violations;
    vec_each (next, node_at(abox->driver, job->node)->fillers) {
        const node *child = node_at(abox->driver, next->node);
        if (child->widens && job->groups.count > 1 && !particulars_of(abox, job->id)->one_group) {
            particulars_of(abox, job->id)->one_group = true;
            abox->changes++;
            abox->violations++;
        } else if (child->alias) {
            list_alias(job, next);
        }
    }
    return abox->violations == violations;
}

/* The individual's loops were read from its present label. Any that the next label chooses otherwise becomes
 * a statement, which both keys then have. */
static bool keeps_loops(attempt *job) {
    abox *abox = job->abox;
    node *both[] = {node_of(abox, job->id), node_at(abox->driver, job->node)};
    uint32_t before = unknown_count(abox);
    for (int side = 0; abox->theory->terms.has_loops && both[0]->state == NODE_SOLVED && side < 2; side++) {
        id_span literals = ids_copy(abox->scratch, node_literals(both[side], false));
        vec_each (next, literals)
            if (is_positive(&abox->theory->terms, *next, TERM_LOOP) && !node_has(both[!side], *next))
                statement_in(abox, job->id, *next, side == 0);
    }
    abox->violations += unknown_count(abox) > before;
    return unknown_count(abox) == before;
}

/* Failures */

static residual *residual_behind(const attempt *job, literal blamed) {
    vec_each (next, job->residuals)
        if (next->literal == blamed)
            return next;
    return NULL;
}

static bool fails_with(attempt *job, residual *weakened, number slack) {
    number kept = weakened->slack;
    node_id failed = job->node;
    weakened->slack = slack;
    weakened->literal = residual_literal(weakened);
    if (!solve_residuals(job))
        return true;
    weakened->slack = kept;
    weakened->literal = residual_literal(weakened);
    job->node = failed;
    return false;
}

/* The weaker the residual that fails, the more values one lemma rules out. */
static void weaken(attempt *job, residual *subject) {
    arena *arena = job->abox->scratch;
    int steps = 0;
    while (steps < WEAKENING_STEPS && subject->literal != LITERAL_TRUE &&
           fails_with(job, subject, number_add(arena, subject->slack, number_of((int64_t)1 << steps))))
        steps++;
    while (steps-- > 0 && steps < WEAKENING_STEPS - 1 && subject->literal != LITERAL_TRUE)
        fails_with(job, subject, number_add(arena, subject->slack, number_of((int64_t)1 << steps)));
}

/*  the key's statements,  the candidates give no more than now  ->  false */
static void refute_residuals(attempt *job) {
    abox *abox = job->abox;
    vec_each (next, job->residuals)
        if (next->literal != LITERAL_FALSE && has_free_values(next) &&
            set_has(SPAN(node_at(abox->driver, job->node)->label), next->literal)) {
            note_refinement(abox, job->id);
            weaken(job, next);
        }
    ids premises = {0};
    id_span core = ids_copy(abox->scratch, SPAN(node_at(abox->driver, job->node)->label));
    const particulars *more = individual_at(abox, job->id)->more;
    vec_each (blamed, core) {
        if (residual_behind(job, *blamed))
            premise_residual(residual_behind(job, *blamed), &premises);
        else if (set_has(SPAN(job->restrictions), *blamed))
            premise_in(abox, &premises, job->id, *blamed);
        else if (!(more && set_has(SPAN(more->closures), *blamed)))
            premise_key(abox, &premises, job->id, *blamed);
    }
    refute(abox, SPAN(premises));
}

/* An `only` that is a choice is one more restriction, since the regions know only those that are certain. */
static void state_with_onlys(const attempt *job, const tally *counted, id_span core) {
    abox *abox = job->abox;
    tally wider = *counted;
    wider.restrictions = (ids){0};
    ids_append(abox->scratch, &wider.restrictions, SPAN(counted->restrictions));
    vec_each (blamed, core) {
        term only = term_of(&abox->theory->terms, *blamed);
        if (only.kind != TERM_SOME || !is_negative(*blamed) ||
            is_residual(&abox->theory->terms, only.second) || certainty(abox, job->id, *blamed))
            continue;
        vec_each (lower, counted->items)
            if (lower->lower && edge_touches(&abox->theory->terms, only.first, lower->reach))
                set_add(abox->scratch, &wider.restrictions, *blamed);
    }
    state_sums(&wider);
}

static void learn_from_node(attempt *job) {
    abox *abox = job->abox;
    id_span core = ids_copy(abox->scratch, SPAN(node_at(abox->driver, job->node)->label));
    uint64_t changes = abox->changes;
    const tally *stated = NULL;
    vec_each (next, job->residuals)
        if (next->counted != stated && set_has(core, next->literal) &&
            next->counted->candidates.count + has_free_values(next))
            state_with_onlys(job, stated = next->counted, core);
    if (abox->changes == changes && !ground_is_unsolved(abox->ground))
        refute_residuals(job);
}

static void learn_from_numbers(const residual *hopeless) {
    abox *abox = hopeless->counted->abox;
    uint64_t changes = abox->changes;
    state_sums(hopeless->counted);
    if (abox->changes != changes || ground_is_unsolved(abox->ground))
        return;
    ids premises = {0};
    premise_residual(hopeless, &premises);
    refute(abox, SPAN(premises));
}

/* False if it is worth another attempt that decides each candidate's qualifiers. */
static bool try_residuals(attempt *job) {
    abox *abox = job->abox;
    while (read_restrictions(job)) {
        const residual *hopeless = find_residuals(job);
        if (!hopeless && (!job->residuals.count || solve_residuals(job)))
            continue;
        if (job->assumes_worst)
            return false;
        abox->violations++;
        if (hopeless)
            learn_from_numbers(hopeless);
        else
            learn_from_node(job);
        return true;
    }
    if (accept_fillers(job) && keeps_loops(job))
        adopt_node(abox, job->id, job->node);
    return true;
}

void check_counts(const view *view) {
    abox *abox = view->abox;
    const individual *subject = individual_at(abox, view->id);
    if (subject->grounded) {
        if (!try_residuals(&(attempt){abox, view->id, .node = subject->base}))
            try_residuals(&(attempt){abox, view->id, .decide = true, .node = subject->base});
    } else if (!node_fits(view)) {
        ground_individual(abox, view->id);
    }
}
