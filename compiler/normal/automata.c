#include "compiler/normal/automata.h"

/* Past these sizes a role keeps to its chains: a deterministic automaton may be exponentially larger. */
enum { MOST_LITERALS = 2000, MOST_SUBSETS = 128, MOST_LETTERS = 256 };

/* The `first` of a state's mark is its index plus this, which no role reaches. */
enum { FIRST_STATE = 1 << 30 };

enum { UNTRIED, BY_CHAINS };

typedef struct {
    literal edge;
    uint32_t target;
} transition;

typedef struct {
    bool accepts;
    ids weaker; /* the states whose paths it accepts too; it leaves out the transitions that they have */
    VEC(transition) transitions;
} state;

struct automata {
    roles *box;
    uint32_t least_size;
    ids start_of; /* by role: UNTRIED, BY_CHAINS, or FIRST_STATE plus a state */
    VEC(state) states;
};

automata *automata_new(roles *box, uint32_t least_size) {
    automata *made = NEW(box->terms->arena, automata);
    *made = (automata){box, .least_size = least_size};
    return made;
}

/* The states of the first automaton are literals, in tables of their own, over a filler that stands for any.
 * Its empty steps are their implications. Each state of the second is a set of those, closed under empty
 * steps. */
typedef struct {
    arena *arena;
    terms terms;
    rules rules;
    literal start, filler;
    ids letters; /* the roles that it has an `only` for, as a set */

    pool subsets;
    ids next;       /* by subset from 0, and letter */
    bool *includes; /* by two subsets: whether the first accepts all that the second does */
} construction;

static bool is_only(const construction *job, literal subject) {
    return is_negative(subject) && kind_of(&job->terms, subject) == TERM_SOME;
}

static role_id role_of_only(const construction *job, literal only) {
    return term_of(&job->terms, term_of(&job->terms, only).first).first;
}

/* Returns how many literals the chains unfold into, or some number above MOST_LITERALS. */
static uint32_t unfold_chains(construction *job, const roles *original, role_id role) {
    terms_init(&job->terms, job->arena);
    rules_init(&job->rules, &job->terms, (packed_rules){0});
    roles box = {&job->terms, &job->rules, original->arena,
                 .all = {original->all.items, original->all.count, 0}};
    job->filler = term_mark(&job->terms);
    job->start = term_only(&job->terms, term_edge(&job->terms, role), job->filler);
    uint32_t size = 0;
    for (literal next = job->filler; next < literal_limit(&job->terms) && size <= MOST_LITERALS; next += 2) {
        size += kind_of(&job->terms, next) != TERM_EDGE;
        if (kind_of(&job->terms, next) != TERM_SOME)
            continue;
        set_add(job->arena, &job->letters, role_of_only(job, negated(next)));
        roles_unfold_only(&box, role_of_only(job, negated(next)), negated(term_of(&job->terms, next).second));
    }
    return size;
}

/* Closes the literals under empty steps, and keeps those that have a transition or accept. */
static uint32_t subset_for(construction *job, ids *literals) {
    bool *seen = NEW_ARRAY(job->arena, bool, literal_limit(&job->terms));
    ids kept = {0};
    while (literals->count) {
        literal next = vec_pop(literals);
        if (seen[next])
            continue;
        seen[next] = true;
        if (next == job->filler || is_only(job, next))
            vec_push(job->arena, &kept, next);
        ids_append(job->arena, literals, rules_implied(&job->rules, next));
    }
    ids_sort(&kept);
    uint32_t subset = pool_add(job->arena, &job->subsets, SPAN(kept)) - 1;
    vec_release(job->arena, &kept);
    arena_release(job->arena, seen, literal_limit(&job->terms));
    return subset;
}

/* Subset 0 is the empty one, and 1 is the start. False if there are too many. */
static bool determinize(construction *job, const roles *box) {
    ids reached = {0};
    subset_for(job, &reached);
    vec_push(job->arena, &reached, job->start);
    subset_for(job, &reached);
    for (uint32_t from = 0; from < job->subsets.sequences.count; from++) {
        if (job->subsets.sequences.count > MOST_SUBSETS)
            return false;
        vec_each (letter, job->letters) {
            id_span members = pool_get(&job->subsets, from + 1);
            vec_each (member, members)
                if (is_only(job, *member) && role_implies(box, *letter, role_of_only(job, *member)))
                    vec_push(job->arena, &reached, negated(term_of(&job->terms, *member).second));
            vec_push(job->arena, &job->next, reached.count ? subset_for(job, &reached) : 0);
        }
    }
    return true;
}

static uint32_t step(const construction *job, uint32_t from, uint32_t letter) {
    return job->next.items[from * job->letters.count + letter];
}

static bool accepts(const construction *job, uint32_t subset) {
    return set_has(pool_get(&job->subsets, subset + 1), job->filler);
}

static bool *inclusion(const construction *job, uint32_t larger, uint32_t smaller) {
    return &job->includes[larger * job->subsets.sequences.count + smaller];
}

/* The greatest relation that agrees with acceptance and that each letter preserves. */
static void find_inclusions(construction *job) {
    uint32_t count = job->subsets.sequences.count;
    job->includes = NEW_ARRAY(job->arena, bool, (size_t)count *count);
    for (uint32_t pair = 0; pair < count * count; pair++)
        job->includes[pair] = accepts(job, pair / count) || !accepts(job, pair % count);
    for (bool changed = true; changed;) {
        changed = false;
        check_limits(arena_context(job->arena));
        for (uint32_t pair = 0; pair < count * count; pair++)
            for (uint32_t letter = 0; job->includes[pair] && letter < job->letters.count; letter++)
                if (!*inclusion(job, step(job, pair / count, letter), step(job, pair % count, letter))) {
                    job->includes[pair] = false;
                    changed = true;
                }
    }
}

/* Makes each transition lead to the first of the subsets that accept the same paths. Returns those, by
 * subset. */
static const uint32_t *merge_equivalents(construction *job) {
    uint32_t *first = NEW_ARRAY(job->arena, uint32_t, job->subsets.sequences.count);
    for (uint32_t subset = 0; subset < job->subsets.sequences.count; subset++)
        while (!*inclusion(job, subset, first[subset]) || !*inclusion(job, first[subset], subset))
            first[subset]++;
    vec_each (target, job->next)
        *target = first[*target];
    return first;
}

/* Whether a weaker state has this transition, or the state itself has it for a proper superrole. */
static bool is_redundant(const construction *job, const roles *box, uint32_t from, id_span weaker,
                         uint32_t letter) {
    uint32_t target = step(job, from, letter);
    vec_each (other, weaker)
        if (step(job, *other, letter) == target)
            return true;
    const role_id *roles = job->letters.items;
    for (uint32_t super = 0; super < job->letters.count; super++)
        if (step(job, from, super) == target && role_implies(box, roles[letter], roles[super]) &&
            !role_implies(box, roles[super], roles[letter]))
            return true;
    return false;
}

static state make_state(automata *all, const construction *job, const uint32_t *first, uint32_t from,
                        uint32_t base) {
    terms *terms = all->box->terms;
    uint32_t count = job->subsets.sequences.count;
    state made = {.accepts = accepts(job, from)};
    for (uint32_t other = 1; other < count; other++)
        if (other != from && first[other] == other && *inclusion(job, from, other))
            vec_push(terms->arena, &made.weaker, other);
    ids *edges = NEW_ARRAY(job->arena, ids, count);
    for (uint32_t letter = 0; letter < job->letters.count; letter++)
        if (step(job, from, letter) && !is_redundant(job, all->box, from, SPAN(made.weaker), letter))
            vec_push(job->arena, &edges[step(job, from, letter)],
                     term_edge(terms, job->letters.items[letter]));
    for (uint32_t target = 1; target < count; target++)
        if (edges[target].count)
            vec_push(terms->arena, &made.transitions,
                     (transition){term_or(terms, SPAN(edges[target])), base + target});
    vec_each (other, made.weaker)
        *other += base;
    return made;
}

static uint32_t add_states(automata *all, construction *job) {
    find_inclusions(job);
    const uint32_t *first = merge_equivalents(job);
    uint32_t base = FIRST_STATE + all->states.count;
    for (uint32_t subset = 0; subset < job->subsets.sequences.count; subset++)
        vec_push(all->box->terms->arena, &all->states,
                 first[subset] == subset ? make_state(all, job, first, subset, base) : (state){0});
    return base + first[1];
}

static uint32_t start_of(automata *all, role_id role) {
    arena *home = all->box->terms->arena;
    vec_extend(home, &all->start_of, role + 1);
    if (all->start_of.items[role] == UNTRIED) {
        construction job = {.arena = arena_child(home)};
        uint32_t size = unfold_chains(&job, all->box, role);
        bool fits = size >= all->least_size && size <= MOST_LITERALS && job.letters.count <= MOST_LETTERS;
        all->start_of.items[role] = fits && determinize(&job, all->box) ? add_states(all, &job) : BY_CHAINS;
        arena_free(job.arena);
    }
    return all->start_of.items[role];
}

static bool is_state(const terms *terms, literal subject) {
    return is_positive(terms, subject, TERM_MARK) && term_of(terms, subject).second &&
           term_of(terms, subject).first >= FIRST_STATE;
}

void automata_unfold_only(automata *all, role_id role, literal filler) {
    terms *terms = all->box->terms;
    if (!role_of(all->box, role)->composite || is_state(terms, filler))
        return;
    uint32_t start = start_of(all, role);
    if (start == BY_CHAINS)
        roles_unfold_only(all->box, role, filler);
    else
        rules_imply(all->box->rules, term_only(terms, term_edge(terms, role), filler),
                    term_make(terms, TERM_MARK, start, filler));
}

void automata_unfold_mark(automata *all, literal mark) {
    terms *terms = all->box->terms;
    if (!is_state(terms, mark))
        return;
    literal filler = term_of(terms, mark).second;
    const state *from = &all->states.items[term_of(terms, mark).first - FIRST_STATE];
    if (from->accepts)
        rules_imply(all->box->rules, mark, filler);
    vec_each (other, from->weaker)
        rules_imply(all->box->rules, mark, term_make(terms, TERM_MARK, *other, filler));
    vec_each (next, from->transitions)
        rules_imply(all->box->rules, mark,
                    term_only(terms, next->edge, term_make(terms, TERM_MARK, next->target, filler)));
}
