/* The option `certify`. An answer is taken apart into claims that a concept is satisfiable, or is not. The
 * first kind needs a model that the checker accepts, and one model serves as many of them as it can;
 * certify_claims.c takes the second. */
#include "frontends/api/proofs.h"

#include "frontends/formats/language/print.h"
#include "runtime/checker/check.h"
#include "runtime/checker/witnesses.h"

typedef struct {
    dlc_session *session;
    exprs *table;
    place where;
    memberships possible; /* each holds in some model */
    map suspects_of;      /* class -> index in `suspects`, from 1, once a model has a member of it */
    VEC(ids) suspects;    /* the classes that all those members are in, as a set */
} audit;

void reject_answer(dlc_session *session, place where, expr_id concept, const char *reason) {
    fail(&session->context, STATUS_BUG, where, "the answer failed certification at `%s`: %s",
         expr_string(session->reply.arena, session->document, concept), reason);
}

/* The model of the concept that the reasoner has just found satisfiable. */
static const model *checked_model(const audit *audit, expr_id concept, arena *arena) {
    dlc_session *session = audit->session;
    reasoner *reasoner = session_reasoner(session);
    const model *found = reasoner_model(reasoner, arena);
    const char *reason = model_defect(arena, reasoner_kb(reasoner), found);
    if (!reason && found->concept != concept)
        reason = "the model is that of another concept";
    if (!reason)
        reason = check_model(arena, reasoner_kb(reasoner), reasoner_axioms(reasoner), found).reason;
    if (reason)
        reject_answer(session, audit->where, concept, reason);
    session->models_certified++;
    return found;
}

static void require_satisfiable(const audit *audit, expr_id concept) {
    if (!reasoner_satisfiable(session_reasoner(audit->session), concept, audit->where))
        reject_answer(audit->session, audit->where, concept, "there is no model");
}

static void claim_satisfiable(const audit *audit, expr_id concept) {
    arena *scratch = arena_child(audit->session->reply.arena);
    require_satisfiable(audit, concept);
    checked_model(audit, concept, scratch);
    arena_free(scratch);
}

/* Individuals */

static void claim_possible(audit *audit, expr_id individual, expr_id concept) {
    vec_push(audit->session->reply.arena, &audit->possible, (membership){individual, concept, false});
}

static void claim_no_member(audit *audit, expr_id individual, expr_id concept) {
    claim_possible(audit, individual, EXPR(audit->table, EXPR_NOT, concept));
}

static void certify_possible(const audit *audit) {
    reasoner *reasoner = session_reasoner(audit->session);
    vec_each (next, audit->possible) {
        if (next->holds)
            continue;
        arena *scratch = arena_child(audit->session->reply.arena);
        expr_id concept =
            EXPR(audit->table, EXPR_AND, EXPR(audit->table, EXPR_ONE_OF, next->individual), next->concept);
        require_satisfiable(audit, concept);
        const model *found = checked_model(audit, concept, scratch);
        next->holds = true;
        if (next + 1 != next_end)
            find_memberships(scratch, reasoner_kb(reasoner), reasoner_axioms(reasoner), found,
                             audit->possible);
        arena_free(scratch);
    }
}

/* Classes */

static void note_member(void *argument, id_span classes) {
    audit *audit = argument;
    arena *arena = audit->session->reply.arena;
    vec_each (class, classes) {
        if (!map_get(&audit->suspects_of, *class)) {
            vec_push(arena, &audit->suspects, (ids){0});
            ids_append(arena, &vec_last(&audit->suspects), classes);
            map_put(arena, &audit->suspects_of, *class, audit->suspects.count);
        }
        ids *suspects = &audit->suspects.items[map_get(&audit->suspects_of, *class) - 1];
        uint32_t kept = 0;
        vec_each (suspect, *suspects)
            if (set_has(classes, *suspect))
                suspects->items[kept++] = *suspect;
        suspects->count = kept;
    }
}

/* An element with a filler in each concept, by a role that no axiom has. */
static expr_id with_fillers_in(const audit *audit, id_span concepts, arena *arena) {
    static const char name[] = "(witness)";
    expr_id role = expr_leaf(audit->table, EXPR_ROLE, name, sizeof name - 1);
    ids somes = {0};
    vec_each (concept, concepts)
        vec_push(arena, &somes, EXPR(audit->table, EXPR_SOME, role, *concept));
    return expr_make(audit->table, EXPR_AND, SPAN(somes));
}

/* Nominals can keep two classes from having members in one model. And where each question goes by its own
 * module, several together could be refused. */
static void claim_all_satisfiable(audit *audit, id_span concepts) {
    if (!concepts.count)
        return;
    reasoner *reasoner = session_reasoner(audit->session);
    arena *scratch = arena_child(audit->session->reply.arena);
    expr_id all = concepts.count == 1        ? concepts.items[0]
                  : reasoner_share(reasoner) ? with_fillers_in(audit, concepts, scratch)
                                             : 0;
    if (concepts.count == 1)
        require_satisfiable(audit, all);
    if (concepts.count == 1 || (all && reasoner_satisfiable(reasoner, all, audit->where))) {
        classes_around_witness(scratch, reasoner_kb(reasoner), reasoner_axioms(reasoner),
                               checked_model(audit, all, scratch), note_member, audit);
    } else {
        uint32_t half = concepts.count / 2;
        claim_all_satisfiable(audit, (id_span){concepts.items, half});
        claim_all_satisfiable(audit, (id_span){concepts.items + half, concepts.count - half});
    }
    arena_free(scratch);
}

/* Of each class that it is satisfiable, and of each individual that it is no member, unless it is listed. */
static void certify_unlisted(audit *audit, expr_kind kind, expr_id concept) {
    const reply *reply = &audit->session->reply;
    const kb *kb = audit->session->document->kb;
    ids listed = {0}, classes = {0}, all = kb_signature(kb, AXIOMS(kb->axioms), kind, reply->arena);
    ids_append(reply->arena, &listed, SPAN(reply->entities));
    ids_sort(&listed);
    vec_each (entity, all) {
        if (set_has(SPAN(listed), *entity))
            continue;
        if (kind == EXPR_CLASS)
            vec_push(reply->arena, &classes, *entity);
        else if (!expr_is_anonymous(audit->table, *entity))
            claim_no_member(audit, *entity, concept);
    }
    claim_all_satisfiable(audit, SPAN(classes));
}

static void certify_attained(audit *audit, expr_id sum, expr_id members, sum_bounds range) {
    exprs *table = audit->table;
    const extremum ends[] = {range.min, range.max};
    for (size_t i = 0; !range.empty && i < COUNT_OF(ends); i++) {
        if (ends[i].infinite || !ends[i].attained)
            continue;
        expr_id attained = EXPR(table, EXPR_EQUAL, sum, expr_of_number(table, ends[i].value));
        if (expr_kind_of(table, members) == EXPR_INDIVIDUAL)
            claim_possible(audit, members, attained);
        else
            claim_satisfiable(audit, EXPR(table, EXPR_AND, members, attained));
    }
}

static void certify_members(audit *audit, const query *parts) {
    vec_each (member, audit->session->reply.members) {
        if (parts->task == TASK_BOUNDS) {
            certify_attained(audit, parts->subject, member->individual, member->range);
            continue;
        }
        if (member->standing != STANDING_CERTAIN)
            claim_no_member(audit, member->individual, parts->subject);
        if (member->standing != STANDING_IMPOSSIBLE)
            claim_possible(audit, member->individual, parts->subject);
    }
}

static void certify_degrees(audit *audit, const query *parts) {
    exprs *table = audit->table;
    expr_id degree = parts->measure ? EXPR(table, EXPR_DEGREE, parts->subject, parts->measure)
                                    : EXPR(table, EXPR_DEGREE, parts->subject);
    vec_each (graded, audit->session->reply.ranking)
        claim_no_member(audit, graded->individual,
                        EXPR(table, EXPR_GREATER, degree, expr_of_number(table, graded->degree)));
}

/* The first classes of a group and of all groups above it, as a set. */
static ids classes_above(const reply *reply, const shown_group *start, arena *arena) {
    ids found = {0}, pending = {0};
    vec_push(arena, &pending, (uint32_t)(start - reply->groups.items));
    while (pending.count) {
        const shown_group *next = &reply->groups.items[vec_pop(&pending)];
        if (set_add(arena, &found, next->classes.items[0]))
            ids_append(arena, &pending, next->parents);
    }
    return found;
}

/* Appends `C and not D` for at most so many classes D that the hierarchy does not put above the group's C,
 * although every member of C so far is in D. They are suspects no longer. */
static void challenge_suspects(audit *audit, const shown_group *group, const map *firsts, uint32_t most,
                               ids *challenges) {
    const reply *reply = &audit->session->reply;
    expr_id class = group->classes.items[0];
    uint32_t index = map_get(&audit->suspects_of, class), kept = 0, taken = 0;
    if (!index)
        reject_answer(audit->session, audit->where, class, "its model shows no member");
    ids *suspects = &audit->suspects.items[index - 1];
    arena *scratch = arena_child(reply->arena);
    ids above = suspects->count ? classes_above(reply, group, scratch) : (ids){0};
    vec_each (suspect, *suspects) {
        if (!map_get(firsts, *suspect) || set_has(SPAN(above), *suspect))
            continue;
        if (taken++ < most)
            vec_push(reply->arena, challenges,
                     EXPR(audit->table, EXPR_AND, class, EXPR(audit->table, EXPR_NOT, *suspect)));
        else
            suspects->items[kept++] = *suspect;
    }
    suspects->count = kept;
    arena_free(scratch);
}

/* No edge is missing: for any two classes without one, some model has a member of the first that is outside
 * the second. A member that is found for one pair serves many, so the rounds start small. */
static void certify_hierarchy(audit *audit) {
    const reply *reply = &audit->session->reply;
    map firsts = {0};
    ids concepts = {0};
    vec_each (group, reply->groups) {
        map_put(reply->arena, &firsts, group->classes.items[0], 1);
        if (group->classes.items[0] != NOTHING)
            vec_push(reply->arena, &concepts, group->classes.items[0]);
    }
    for (uint32_t most = 1; concepts.count; most *= 4) {
        claim_all_satisfiable(audit, SPAN(concepts));
        concepts.count = 0;
        vec_each (group, reply->groups)
            if (group->classes.items[0] != NOTHING)
                challenge_suspects(audit, group, &firsts, most, &concepts);
    }
}

void certify_reply(dlc_session *session, const request *request) {
    const reply *reply = &session->reply;
    audit audit = {.session = session, .table = &session->document->kb->exprs, .where = request->parts.where};
    if (reply->satisfied && (request->task <= DLC_ENTAILS || request->task == DLC_COHERENT))
        claim_satisfiable(&audit, reply->satisfied);
    if (reply->satisfied && request->task == DLC_COHERENT) {
        certify_unlisted(&audit, EXPR_CLASS, 0);
    } else if (reply->each) {
        certify_members(&audit, &request->parts);
    } else if (request->task == DLC_INSTANCES) {
        certify_unlisted(&audit, EXPR_INDIVIDUAL, request->parts.subject);
    } else if (request->task == DLC_BOUNDS) {
        certify_attained(&audit, request->parts.subject, reply->bounded, reply->bounds);
    } else if (request->task == DLC_DEGREE && !request->parts.closed) {
        certify_degrees(&audit, &request->parts);
    } else if (request->task >= DLC_CLASSIFY) {
        certify_hierarchy(&audit);
    }
    certify_possible(&audit);
    axiom_list claims = claims_of(session, request);
    certify_claims(session, AXIOMS(claims));
}
