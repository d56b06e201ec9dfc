/* Which literals an element may need: the closure of some seeds under all the rules that they could fire. */
#include "compiler/script/builder.h"

typedef struct {
    builder *job;
    shape *form;
    bool is_outline; /* one closure for all elements, so it also takes in the fillers */
    ids pending;
    map seen, fired;
} closure;

static void want(closure *work, literal subject) {
    vec_push(work->job->arena, &work->pending, subject);
}

static bool is_certain(const closure *work, literal subject) {
    return subject == LITERAL_TRUE || set_has(SPAN(work->form->certain), subject);
}

/* The cases of a disjunction, unless one is certain. */
static bool want_one_of(closure *work, id_span cases, bool sign) {
    vec_each (next, cases)
        if (is_certain(work, with_sign(*next, sign)))
            return false;
    vec_each (next, cases)
        want(work, with_sign(*next, sign));
    return true;
}

const group *group_of(const shape *form, const family *kin) {
    vec_each (next, form->groups)
        if ((*next)->family == kin)
            return *next;
    return NULL;
}

static group *open_group(closure *work, family *kin) {
    group *found = (group *)group_of(work->form, kin);
    if (found)
        return found;
    found = NEW(work->job->arena, group);
    found->family = kin;
    vec_push(work->job->arena, &work->form->groups, found);
    return found;
}

/* An element is asked by its fillers as their parent, and by itself if it may have loops. */
static void add_local_qualifier(closure *work, family *kin, qualifier fresh) {
    builder *job = work->job;
    add_qualifier(job, open_group(work, kin), fresh);
    if (fresh.lower) {
        ids back =
            inverse_roles(job, kin->nominals.count ? SPAN(kin->roles) : possible_roles(job, kin, fresh.edge));
        add_asked(job, kin->mirror, SPAN(back), &work->pending);
        vec_release(job->arena, &back);
    }
    if (kin->loops) {
        add_helpful(job, &fresh, &work->pending);
        vec_each (role, kin->roles)
            want(work, term_loop(job->terms, *role));
    }
}

static void note_qualifier(closure *work, qualifier fresh) {
    builder *job = work->job;
    family *kin = family_of_edge(job, fresh.edge);
    if (!work->is_outline) {
        add_local_qualifier(work, kin, fresh);
        return;
    }
    mention_edge(job, fresh.edge, &work->pending);
    add_qualifier(job, &kin->all, fresh);
    add_helpful(job, &fresh, &work->pending);
}

static void fire_rules(closure *work, literal trigger) {
    builder *job = work->job;
    vec_each (head, rules_implied(&job->theory->rules, trigger))
        if (!term_of(job->terms, *head).relational)
            want(work, *head);
    vec_each (id, multimap_get(&job->watches, trigger)) {
        rule next = rules_get(&job->theory->rules, *id);
        uint32_t met = map_get(&work->fired, *id) + 1;
        spend(job, 1);
        map_put(job->arena, &work->fired, *id, met);
        if (met == next.triggers.count && want_one_of(work, next.heads, true))
            vec_push(job->arena, &work->form->rules, *id);
    }
}

static void expand(closure *work, literal subject) {
    builder *job = work->job;
    if (is_positive(job->terms, subject, TERM_AND))
        ids_append(job->arena, &work->pending, operands_of(job->terms, subject));
    else if (kind_of(job->terms, subject) == TERM_AND)
        want_one_of(work, operands_of(job->terms, subject), false);
    if (work->is_outline && is_positive(job->terms, subject, TERM_LOOP)) {
        family *kin = family_of(job, term_of(job->terms, subject).first);
        kin->loops = kin->mirror->loops = true;
        mention_role(job, term_of(job->terms, subject).first, &work->pending);
    }
    unfold_literal(job, subject);
    fire_rules(work, subject);
    qualifiers found = qualifiers_of(job, subject);
    vec_each (next, found)
        note_qualifier(work, *next);
    vec_release(job->arena, &found);
    add_degree_needs(job, subject, work->form->may_branch, &work->pending);
    if (is_numeric_level(job, subject, work->form->may_branch))
        note_qualifier(work, level_qualifier(job, subject));
}

static void close_up(closure *work) {
    builder *job = work->job;
    while (work->pending.count) {
        literal next = vec_pop(&work->pending);
        spend(job, 1);
        if (next == LITERAL_TRUE || is_certain(work, negated(next)) || map_get(&work->seen, next))
            continue;
        spend(job, 4);
        map_put(job->arena, &work->seen, next, 1);
        vec_push(job->arena, &work->form->possible, next);
        expand(work, next);
    }
}

static void release_map(arena *arena, map *done) {
    vec_release(arena, &done->entries);
    arena_release(arena, done->index.slots, done->index.capacity * sizeof(table_slot));
}

const shape *find_shape(builder *job, id_span possible, bool may_branch) {
    ids key = {0};
    ids seeds = {0};
    ids_append(job->arena, &key, SPAN(job->trail));
    ids_sort(&key);
    uint32_t certain = key.count;
    ids_append(job->arena, &seeds, possible);
    ids_sort(&seeds);
    vec_push(job->arena, &key, may_branch);
    ids_append(job->arena, &key, SPAN(seeds));
    spend(job, key.count);
    uint32_t id = pool_add(job->arena, &job->shape_keys, SPAN(key));
    if (id > job->shapes.count) {
        shape *form = NEW(job->arena, shape);
        *form = (shape){id, .may_branch = may_branch};
        vec_push(job->arena, &job->shapes, form);
        ids_append(job->arena, &form->certain, (id_span){key.items, certain});
        closure work = {job, form, .pending = seeds};
        ids_append(job->arena, &work.pending, SPAN(form->certain));
        close_up(&work);
        ids_sort(&form->possible);
        seeds = work.pending;
        release_map(job->arena, &work.seen);
        release_map(job->arena, &work.fired);
    }
    vec_release(job->arena, &key);
    vec_release(job->arena, &seeds);
    return job->shapes.items[id - 1];
}

ids nominals_of(builder *job, id_span possible) {
    ids found = {0};
    if (!job->terms->nominals.count)
        return found;
    shape form = {.may_branch = job->may_branch};
    closure work = {job, .form = &form};
    want(&work, LITERAL_OBJECT);
    ids_append(job->arena, &work.pending, possible);
    close_up(&work);
    vec_each (next, form.possible)
        if (is_positive(job->terms, *next, TERM_NOMINAL))
            vec_push(job->arena, &found, *next);
    return found;
}

/* Families that link to nominals make their sources need more, which may bring further nominals in reach. */
static bool find_nominals(builder *job) {
    bool grew = false;
    for (uint32_t i = 0; i < job->families.count; i++) {
        family *kin = job->families.items[i];
        if (kin->data || !kin->all.has_lower)
            continue;
        ids wanted = {0};
        add_fillers(job, kin, &wanted);
        ids found = nominals_of(job, SPAN(wanted));
        vec_each (nominal, found)
            grew |= set_add(job->arena, &kin->nominals, *nominal);
    }
    return grew;
}

/* Where no concept asks for a loop, merging two individuals may still make one, and axioms may react to it.
 */
static void want_loops(closure *work, const family *kin) {
    builder *job = work->job;
    vec_each (role, kin->roles) {
        literal loop = term_find(job->terms, TERM_LOOP, *role & ~1U, 0);
        if (kin->loops)
            want(work, term_loop(job->terms, *role));
        else if (loop)
            fire_rules(work, loop);
    }
}

/* What is learned of the families may spell out a level, or add loops, so the closure is taken up again. */
void outline_families(builder *job, id_span seeds) {
    shape everything = {.may_branch = job->may_branch};
    closure work = {job, &everything, .is_outline = true};
    want(&work, LITERAL_OBJECT);
    ids_append(job->arena, &work.pending, seeds);
    ids_append(job->arena, &work.pending, SPAN(job->terms->nominals));
    vec_each (relation, job->theory->relations)
        mention_role(job, relation->role, &work.pending);
    vec_each (list, job->lists)
        mention_role(job, list->role, &work.pending);
    uint32_t size;
    do {
        close_up(&work);
        size = everything.possible.count;
        for (uint32_t i = 0; i < size; i++)
            add_degree_needs(job, everything.possible.items[i], job->may_branch, &work.pending);
        vec_each (kin, job->families)
            want_loops(&work, *kin);
        close_up(&work);
    } while (everything.possible.count > size || find_nominals(job));
}
