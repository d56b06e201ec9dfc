/* The formulas of a layout: the slots, their edges, and what each slot's literals mean. */
#include "compiler/chains/layout.h"
#include "compiler/facts.h"
#include "compiler/normal/words.h"

typedef struct {
    layout *plan;
    arena *arena;
    const terms *terms;
    formulas *out;
    formula guard;
    script_lines *lines;
    uint64_t limit;
    vocabulary words;
    uint64_t work;
} encoder;

static bool has_room(const encoder *job) {
    return job->out->all.count <= job->limit && job->work <= WORK_PER_NODE * job->limit;
}

static formula both(encoder *job, formula first, formula second) {
    job->work++;
    return formula_and(job->out, SPAN_OF(first, second));
}

static void add(encoder *job, const char *comment, formula condition, formula fact) {
    add_implication(job->out, job->lines, comment, both(job, job->guard, condition), fact);
}

static formula variable(encoder *job, const slot *owner, formula_sort sort, const char *stem,
                        const char *meaning) {
    return formula_variable(job->out, sort,
                            arena_format(job->arena, "%s.%s\n%s", owner->name, stem, meaning));
}

static formula signed_as(encoder *job, formula truth, literal subject) {
    return is_negative(subject) ? formula_not(job->out, truth) : truth;
}

static formula is_member(encoder *job, const slot *subject, uint32_t index) {
    const chain_member *member = &job->plan->members.items[index];
    if (!subject->member || subject->member > index || member->slot->stratum != subject->stratum)
        return NEVER;
    if (member->unique && subject->member != index && job->plan->members.items[subject->member].unique)
        return NEVER;
    return formula_equal(job->out, member->identity, formula_integer(job->out, subject->member));
}

static formula holds(encoder *job, slot *subject, literal wanted) {
    literal atom = positive(wanted);
    term found = term_of(job->terms, atom);
    formula truth = map_get(&subject->truths, atom);
    job->work++;
    if (truth)
        return signed_as(job, truth, wanted);
    if (found.kind == TERM_AND) {
        ids parts = {0};
        vec_each (operand, operands_of(job->terms, atom))
            vec_push(job->arena, &parts, holds(job, subject, *operand));
        truth = formula_and(job->out, SPAN(parts));
    } else if (found.kind == TERM_NOMINAL) {
        truth = is_member(job, subject, member_index(job->plan, found.first));
    } else if (found.kind == TERM_TRUE) {
        truth = ALWAYS;
    } else {
        truth = variable(job, subject, SORT_BOOL, literal_stem(&job->words, atom),
                         literal_words(&job->words, atom));
    }
    map_put(job->arena, &subject->truths, atom, truth);
    return signed_as(job, truth, wanted);
}

/* What a slot tells others, of a literal that they ask. */
static formula answers(encoder *job, slot *subject, literal asked) {
    formula known = map_get(&subject->known, positive(asked));
    return known ? signed_as(job, known, asked) : holds(job, subject, asked);
}

static void name_member(encoder *job, slot *made, uint32_t index) {
    formulas *out = job->out;
    chain_member *member = &job->plan->members.items[index];
    made->member = index;
    member->slot = made;
    member->identity = formula_integer(out, index);
    ids cases = {0};
    vec_each (other, made->stratum->members)
        if (*other < index && !(member->unique && job->plan->members.items[*other].unique))
            vec_push(job->arena, &cases, *other);
    job->work += 4 * (uint64_t)made->stratum->members.count;
    if (cases.count)
        member->identity = variable(job, made, SORT_INT, "is",
                                    "the number of the individual whose slot this one shares, or its own");
    vec_each (other, cases) {
        const slot *earlier = job->plan->members.items[*other].slot;
        *other = both(job, is_member(job, earlier, index), earlier->exists);
    }
    made->exists = is_member(job, made, index);
    vec_push(job->arena, &cases, made->exists);
    add(job, NULL, ALWAYS, formula_or(out, SPAN(cases)));
}

static void add_slot(encoder *job, stratum *where) {
    formulas *out = job->out;
    uint32_t index = where->slots.count;
    slot *made = NEW(job->arena, slot);
    *made = (slot){arena_format(job->arena, "s%u", ++job->plan->slot_count), where,
                   .size = formula_integer(out, 1)};
    vec_push(job->arena, &where->slots, made);
    const char *meaning =
        arena_format(job->arena, "in layer %u, at distance %u", where->layer, where->distance);
    if (!where->distance) {
        name_member(job, made, where->members.items[index]);
    } else if (where->single) {
        made->exists =
            variable(job, made, SORT_BOOL, "exists", arena_format(job->arena, "an element %s", meaning));
        made->size = formula_indicator(out, made->exists);
    } else {
        made->size = variable(job, made, SORT_INT, "size",
                              arena_format(job->arena, "how many twins there are, %s", meaning));
        made->exists = formula_at_most(out, formula_integer(out, 1), made->size);
        add(job, NULL, ALWAYS, formula_at_most(out, formula_integer(out, 0), made->size));
    }
    if (where->distance && !where->patterned && index)
        add(job, NULL, made->exists, where->slots.items[index - 1]->exists);
}

/* A pattern is the slot's index in binary: first the terms, then the edges. */
static void fix_terms(encoder *job, const stratum *where, slot *subject, uint32_t pattern) {
    for (uint32_t bit = 0; bit < where->bits.count; bit++) {
        bool truth = pattern >> bit & 1U;
        literal side = with_sign(where->bits.items[bit], truth);
        map_put(job->arena, &subject->known, positive(side), truth ? ALWAYS : NEVER);
        if (set_has(SPAN(where->literals), side))
            add(job, NULL, subject->exists, holds(job, subject, side));
    }
}

/* Whether each slot of the stratum has only one edge that can lead to it. */
static bool has_one_way_in(const stratum *where) {
    const entrance *first = where->entrances.items;
    return where->distance && where->entrances.count == 1 && first->source->width == 1 &&
           first->way->roles.count == 1;
}

/* `*pattern` holds the bits of the edges that are still to come, if the target has a pattern. */
static void add_edge(encoder *job, slot *from, slot *to, const passage *way, uint32_t *pattern) {
    const layout *plan = job->plan;
    formula ends = both(job, from->exists, to->exists);
    bool sure = to->stratum->patterned || has_one_way_in(to->stratum);
    map roles = {0};
    vec_each (role, way->roles) {
        formula present = *pattern & 1U ? to->exists : NEVER;
        *pattern >>= 1U;
        if (sure) {
            add(job, NULL, present, from->exists);
        } else {
            const char *name = role_words(&job->words, SPAN_OF(*role));
            present = variable(job, from, SORT_BOOL, arena_format(job->arena, "%s.%s", name, to->name),
                               arena_format(job->arena, "an edge of %s", name));
            add(job, NULL, present,
                from == to
                    ? both(job, ends, formula_at_most(job->out, to->size, formula_integer(job->out, 1)))
                    : ends);
        }
        map_put(job->arena, &roles, *role, present);
    }
    vec_each (next, roles.entries) {
        if (next->value == NEVER)
            continue;
        vec_push(job->arena, &from->edges, (slot_edge){to, (role_id)next->key, next->value, sure});
        vec_each (super, role_of(&plan->theory->roles, (role_id)next->key)->told_supers)
            add(job, NULL, next->value, map_get(&roles, *super));
        vec_each (domain, multimap_get(&plan->domains, next->key))
            add(job, NULL, next->value, holds(job, from, *domain));
        vec_each (range, multimap_get(&plan->ranges, next->key))
            add(job, NULL, next->value, answers(job, to, *range));
    }
}

static void add_entrances(encoder *job, const stratum *where, uint32_t index) {
    slot *target = where->slots.items[index];
    uint32_t pattern = where->patterned ? index >> where->bits.count : 1;
    if (where->patterned)
        fix_terms(job, where, target, index);
    vec_each (from, where->entrances)
        vec_each (source, from->source->slots)
            if (has_room(job))
                add_edge(job, *source, target, from->way, &pattern);
}

typedef VEC(slot_edge) reach;

/* The slots at the ends of a path, each with the formula that it is reached. */
static reach ends_of(encoder *job, slot *start, id_span path) {
    reach frontier = {0};
    vec_push(job->arena, &frontier, (slot_edge){start, .present = ALWAYS, .sure = true});
    vec_each (role, path) {
        multimap ways = {0};
        reach next = {0};
        vec_each (from, frontier)
            vec_each (edge, from->target->edges) {
                if (edge->role != *role || !has_room(job))
                    continue;
                if (!multimap_get(&ways, (uintptr_t)edge->target).count)
                    vec_push(job->arena, &next, *edge);
                formula way = both(job, from->sure ? ALWAYS : from->present,
                                   from->sure && edge->sure ? ALWAYS : edge->present);
                multimap_add(job->arena, &ways, (uintptr_t)edge->target, way);
            }
        vec_each (end, next) {
            end->present = formula_or(job->out, multimap_get(&ways, (uintptr_t)end->target));
            end->sure = end->present == ALWAYS && end->target->stratum->distance;
        }
        frontier = next;
    }
    return frontier;
}

/* A slot that is sure to be reached adds just its size, so that the solver sees plain arithmetic. */
static formula restriction_formula(encoder *job, slot *subject, literal restriction, cardinality bound) {
    formulas *out = job->out;
    bool lower = !is_negative(restriction);
    bool counts = !number_is(bound.least, 1);
    reach ends = ends_of(job, subject, path_of(job->plan, bound.edge));
    ids parts = {0};
    vec_each (end, ends) {
        formula told = answers(job, end->target, with_sign(bound.filler, lower));
        formula counted = both(job, end->present, lower ? told : formula_not(out, told));
        vec_push(job->arena, &parts,
                 counts ? formula_if(out, counted, end->target->size, formula_integer(out, 0))
                        : both(job, counted, end->sure ? end->target->exists : ALWAYS));
    }
    formula enough =
        counts ? formula_at_most(out, formula_number(out, bound.least), formula_sum(out, SPAN(parts)))
               : formula_or(out, SPAN(parts));
    return signed_as(job, enough, restriction);
}

static formula comparison_formula(encoder *job, slot *subject, literal comparison) {
    const linears *table = &job->plan->theory->linears;
    vec_each (part, inequality_of(table, comparison).sum)
        if (!map_get(&subject->features, part->quantity))
            map_put(job->arena, &subject->features, part->quantity,
                    variable(job, subject,
                             quantity_is_integer(job->terms, part->quantity) ? SORT_INT : SORT_REAL,
                             literal_stem(&job->words, part->quantity),
                             literal_words(&job->words, part->quantity)));
    return linear_formula(table, comparison, job->out, &subject->features);
}

static bool stays_complete(layout *plan, const stratum *start, id_span path) {
    const passage *way = path.count ? passage_of(start, role_family(plan, path.items[0])) : NULL;
    tick(arena_context(plan->arena));
    for (uint32_t i = 0; way && i < way->targets.count; i++)
        if (!stays_complete(plan, way->targets.items[i], (id_span){path.items + 1, path.count - 1}))
            return false;
    return start->complete;
}

static void add_restriction(encoder *job, slot *subject, literal restriction, cardinality bound,
                            formula applies) {
    layout *plan = job->plan;
    if (!plan->complete && !is_negative(restriction) &&
        !stays_complete(plan, subject->stratum, path_of(plan, bound.edge)))
        applies = both(job, applies, plan->confined);
    add(job, literal_words(&job->words, restriction), applies,
        restriction_formula(job, subject, restriction, bound));
}

static void add_literals(encoder *job, slot *subject) {
    cardinality bound;
    vec_each (next, subject->stratum->literals) {
        formula applies = both(job, subject->exists, holds(job, subject, *next));
        if (as_cardinality(&job->plan->theory->linears, *next, &bound))
            add_restriction(job, subject, *next, bound, applies);
        else if (kind_of(job->terms, *next) == TERM_LINEAR)
            add(job, literal_words(&job->words, *next), applies, comparison_formula(job, subject, *next));
        vec_each (meaning, multimap_get(&job->plan->unfolds, *next))
            add(job, NULL, applies, holds(job, subject, *meaning));
    }
}

static void add_assertions(encoder *job, uint32_t index) {
    const chain_member *member = &job->plan->members.items[index];
    const char *title =
        member->name ? describe(job->arena, job->plan->kb, member->name) : "the witness of the question";
    vec_push(job->arena, job->lines,
             (script_line){.comment = arena_format(job->arena, "%s is %s, number %u", member->slot->name,
                                                   title, index)});
    vec_each (other, member->slot->stratum->slots) {
        formula there = is_member(job, *other, index);
        for (uint32_t i = 0; there != NEVER && i < member->types.count; i++)
            add(job, NULL, there, holds(job, *other, member->types.items[i]));
    }
}

static void add_differences(encoder *job, id_span names) {
    layout *plan = job->plan;
    for (uint32_t i = 0; i < names.count && has_room(job); i++)
        for (uint32_t j = 0; j < i; j++) {
            const chain_member *first = &plan->members.items[member_index(plan, names.items[i])];
            const chain_member *second = &plan->members.items[member_index(plan, names.items[j])];
            if (first->slot->stratum == second->slot->stratum)
                add(job, NULL, formula_equal(job->out, first->identity, second->identity), NEVER);
        }
}

/* Whether the slots and edges alone are within the limit. */
static bool may_fit(const layout *plan, uint64_t limit) {
    double size = 0;
    vec_each (where, plan->strata) {
        size += (double)(*where)->width * (4 + (*where)->literals.count);
        vec_each (from, (*where)->entrances)
            size += 2 * (double)(*where)->width * (double)from->source->width * from->way->roles.count;
    }
    return size <= (double)limit;
}

bool layout_encode(layout *plan, script *target, formula guard) {
    formulas *out = target->formulas;
    script_lines *lines = &target->lines;
    encoder job = {plan,  out->arena, &plan->theory->terms,        out,
                   guard, lines,      target->question.size_limit, .words = {out->arena, plan->theory}};
    if (!may_fit(plan, job.limit))
        return false;
    plan->slot_count = 0;
    plan->confined = formula_variable(out, SORT_BOOL, "confined");
    vec_each (where, plan->strata) {
        (*where)->slots = (slot_list){0};
        while ((*where)->slots.count < (*where)->width && has_room(&job))
            add_slot(&job, *where);
    }
    for (uint32_t i = 1; i < plan->members.count && has_room(&job); i++)
        add_assertions(&job, i);
    vec_each (names, plan->different)
        add_differences(&job, *names);
    vec_push(job.arena, lines, (script_line){.comment = "The edges between slots"});
    vec_each (where, plan->strata)
        for (uint32_t i = 0; i < (*where)->slots.count && has_room(&job); i++)
            add_entrances(&job, *where, i);
    vec_push(job.arena, lines, (script_line){.comment = "What the concepts of each slot mean"});
    vec_each (where, plan->strata)
        vec_each (subject, (*where)->slots)
            if (has_room(&job))
                add_literals(&job, *subject);
    return has_room(&job);
}
