/* The compiler itself is the judge: axioms are offered to it in groups, and a group that it refuses is
 * halved. */
#include "frontends/formats/repair/skip.h"

#include "compiler/fragment/fragment.h"
#include "compiler/normal/theory.h"
#include "compiler/rules/safety.h"
#include "compiler/syntax/describe.h"
#include "compiler/values/datatypes.h"

#include <string.h>

/* In the order in which axioms are offered. */
typedef enum { TIER_DEFINITIONS, TIER_HIERARCHY, TIER_CHARACTERISTICS, TIER_REST, TIER_NONE } tier;

typedef struct {
    document *document;
    kb *kb;
    arena *scratch;
    arena *trial;        /* of the last judgement */
    axiom_list accepted; /* and after them the group that is being judged */
    ids dropped;         /* the numbers of axioms */
    bool *is_dropped;

    datatypes *values; /* NULL after a failure, which leaves it half done */
    bool *is_readable; /* by expression: all its data ranges and literals have values */
    expr_id subject;
} screen;

static tier tier_of(const screen *job, uint32_t index) {
    expr_kind kind = expr_kind_of(&job->kb->exprs, job->kb->axioms.items[index].body);
    if (job->is_dropped[index] || !kind_is_logical_axiom(kind) || kind == AXIOM_RULE)
        return TIER_NONE;
    if (kind == AXIOM_DATATYPE)
        return TIER_DEFINITIONS;
    if (kind == AXIOM_SUBROLE || kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_INVERSE_ROLES ||
        kind == AXIOM_TRANSITIVE || kind == AXIOM_SYMMETRIC)
        return TIER_HIERARCHY;
    return kind == AXIOM_DISJOINT_ROLES || (kind >= AXIOM_FUNCTIONAL && kind <= AXIOM_IRREFLEXIVE)
               ? TIER_CHARACTERISTICS
               : TIER_REST;
}

static ids axioms_between(const screen *job, tier first, tier last) {
    ids found = {0};
    for (uint32_t index = 0; index < job->kb->axioms.count; index++)
        if (tier_of(job, index) >= first && tier_of(job, index) <= last)
            vec_push(job->scratch, &found, index);
    return found;
}

/* Runs a check in silence: its warnings come again when the axioms are used. */
static bool passes(screen *job, void (*check)(void *job)) {
    context *context = kb_context(job->kb);
    void (*on_warning)(void *, const failure *) = context->on_warning;
    context->on_warning = NULL;
    status outcome = guarded(context, check, job);
    context->on_warning = on_warning;
    if (outcome != STATUS_OK && outcome != STATUS_REFUSED && outcome != STATUS_BAD_INPUT)
        fail_again(context);
    return outcome == STATUS_OK;
}

/* The reason is the first line of the last failure. */
static void drop(screen *job, uint32_t index) {
    const failure *why = &kb_context(job->kb)->failure;
    axiom culprit = job->kb->axioms.items[index];
    document_omit(job->document, why->status == STATUS_REFUSED ? "refused" : "bad data", culprit.where,
                  arena_format(job->scratch, "`%s`: %.*s", describe(job->scratch, job->kb, culprit.body),
                               (int)strcspn(why->message, "\n"), why->message));
    job->is_dropped[index] = true;
    vec_push(job->scratch, &job->dropped, index);
}

/* Data ranges and literals */

static void read_values(screen *job, expr_id id) {
    expr_kind kind = expr_kind_of(&job->kb->exprs, id);
    if (job->is_readable[id])
        return;
    if (kind == EXPR_LITERAL || kind == EXPR_RESTRICTED || kind == EXPR_DATATYPE)
        values_of(job->values, id, NOWHERE);
    else
        vec_each (part, expr_arguments(&job->kb->exprs, id))
            read_values(job, *part);
    job->is_readable[id] = true;
}

static void check_values(void *argument) {
    screen *job = argument;
    if (!job->values) {
        arena_clear(job->trial);
        job->values = datatypes_new(job->trial, job->kb, AXIOMS(job->accepted));
    }
    read_values(job, job->subject);
    if (expr_kind_of(&job->kb->exprs, job->subject) == AXIOM_RULE)
        require_safe_rule(job->trial, job->kb, (axiom){.body = job->subject});
}

static void check_definitions(void *argument) {
    const screen *job = argument;
    datatypes *values = datatypes_new(job->trial, job->kb, AXIOMS(job->accepted));
    vec_each (next, job->accepted)
        values_of(values, expr_argument(&job->kb->exprs, next->body, 0), NOWHERE);
}

static void drop_bad_values(screen *job) {
    for (uint32_t index = 0; index < job->kb->axioms.count; index++) {
        tick(kb_context(job->kb));
        job->subject = job->kb->axioms.items[index].body;
        if (job->is_dropped[index] || !kind_is_logical_axiom(expr_kind_of(&job->kb->exprs, job->subject)) ||
            passes(job, check_values))
            continue;
        drop(job, index);
        job->values = NULL;
    }
}

/* Combinations */

static void check_compilation(void *argument) {
    const screen *job = argument;
    fragment *judged = fragment_new(job->trial, job->kb, AXIOMS(job->accepted));
    if (fragment_check(judged, THING, NOWHERE) == ROUTE_DRIVER)
        theory_new(job->trial, job->kb, AXIOMS(job->accepted), (theory_options){0});
}

/* Whether the group passes together with the accepted axioms. If so, it joins them. */
static bool accepts(screen *job, id_span group, void (*check)(void *job)) {
    uint32_t before = job->accepted.count;
    check_limits(kb_context(job->kb));
    vec_each (index, group)
        vec_push(job->scratch, &job->accepted, job->kb->axioms.items[*index]);
    arena_clear(job->trial);
    if (passes(job, check))
        return true;
    job->accepted.count = before;
    return false;
}

/* Unless `together`, each part of the group only has to go with what was accepted before. That costs less. */
static void offer(screen *job, id_span group, void (*check)(void *job), bool together) {
    uint32_t before = job->accepted.count;
    if (!group.count || accepts(job, group, check)) {
        job->accepted.count = together ? job->accepted.count : before;
    } else if (group.count == 1) {
        drop(job, group.items[0]);
    } else {
        uint32_t half = group.count / 2;
        offer(job, (id_span){group.items, half}, check, together);
        offer(job, (id_span){group.items + half, group.count - half}, check, together);
    }
}

static void offer_tier(screen *job, tier which, void (*check)(void *job), bool together) {
    ids group = axioms_between(job, which, which);
    offer(job, SPAN(group), check, together);
}

/* Each dropped axiom gives way to a declaration, so the others keep their numbers. */
static void declare_entities(const screen *job) {
    kb *kb = job->kb;
    map seen = {0};
    vec_each (index, job->dropped) {
        axiom gone = kb->axioms.items[*index];
        ids parts = {0};
        expr_collect(&kb->exprs, gone.body, job->scratch, &seen, &parts);
        kb->axioms.items[*index] = (axiom){EXPR(&kb->exprs, AXIOM_DECLARATION, THING), 0, gone.where};
        vec_each (part, parts) {
            expr_kind kind = expr_kind_of(&kb->exprs, *part);
            if (kind >= EXPR_CLASS && kind <= EXPR_INDIVIDUAL &&
                (kind != EXPR_INDIVIDUAL || !expr_is_anonymous(&kb->exprs, *part)))
                kb_add(kb, (axiom){EXPR(&kb->exprs, AXIOM_DECLARATION, *part), 0, gone.where});
        }
    }
}

void skip_unusable_axioms(document *document) {
    kb *kb = document->kb;
    arena *scratch = arena_child(kb->arena);
    screen job = {.document = document,
                  .kb = kb,
                  .scratch = scratch,
                  .trial = arena_child(scratch),
                  .is_dropped = NEW_ARRAY(scratch, bool, kb->axioms.count),
                  .is_readable = NEW_ARRAY(scratch, bool, kb->exprs.all.count)};
    offer_tier(&job, TIER_DEFINITIONS, check_definitions, true);
    drop_bad_values(&job);
    ids all = axioms_between(&job, TIER_HIERARCHY, TIER_REST);
    if (!accepts(&job, SPAN(all), check_compilation)) {
        offer_tier(&job, TIER_HIERARCHY, check_compilation, true);
        offer_tier(&job, TIER_CHARACTERISTICS, check_compilation, true);
        offer_tier(&job, TIER_REST, check_compilation, false);
        offer_tier(&job, TIER_REST, check_compilation, true);
    }
    declare_entities(&job);
    arena_free(scratch);
}
