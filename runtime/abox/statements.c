#include "runtime/abox/statements.h"

#include "compiler/normal/evaluate.h"
#include "runtime/abox/features.h"

enum { CERTAINTY_DEPTH = 6, FEW_STATEMENTS = 48 };

meaning *meaning_of(abox *abox, literal unknown) {
    uint32_t index = term_of(&abox->theory->terms, unknown).first;
    vec_extend(abox->arena, &abox->meanings, index + 1);
    return &abox->meanings.items[index];
}

static node *sure_node(const abox *abox, individual_id id) {
    node_id sure = individual_at(abox, id)->sure;
    return sure && node_at(abox->driver, sure)->state == NODE_SOLVED ? node_at(abox->driver, sure) : NULL;
}

id_span certain_literals(const abox *abox, individual_id id) {
    return sure_node(abox, id) ? node_literals(sure_node(abox, id), true) : (id_span){0};
}

typedef struct {
    const abox *abox;
    individual_id id;
    node *sure;
} subject_of_facts;

static judgement judge_by_facts(const void *state, literal concept, uint32_t depth) {
    const subject_of_facts *about = state;
    const abox *abox = about->abox;
    const individual *subject = individual_at(abox, about->id);
    if (concept == LITERAL_TRUE || (about->sure && node_entails(about->sure, concept)) ||
        set_has(SPAN(subject->facts), concept))
        return JUDGE_HOLDS;
    switch (kind_of(&abox->theory->terms, concept)) {
    case TERM_NOMINAL: {
        expr_id name = term_of(&abox->theory->terms, concept).first;
        if (name >= abox->by_name.count || !abox->by_name.items[name])
            return JUDGE_FAILS;
        individual_id named = individual_of_nominal(abox, concept);
        return judgement_of(is_negative(concept) ? known_apart(abox, about->id, named) : named == about->id);
    }
    case TERM_AND:
        if (subject->nominal &&
            set_has(operands_of(&abox->theory->terms, concept), negated(subject->nominal)))
            return judgement_of(is_negative(concept));
        return depth < CERTAINTY_DEPTH ? JUDGE_BY_OPERANDS : JUDGE_FAILS;
    case TERM_SOME:
        return judgement_of(subject->more && set_has(SPAN(subject->more->closures), concept));
    case TERM_LINEAR:
        return judgement_of(value_meets(abox, about->id, concept));
    default:
        return JUDGE_FAILS;
    }
}

literal certainty(const abox *abox, individual_id id, literal concept) {
    const terms *terms = &abox->theory->terms;
    subject_of_facts about = {abox, root_of(abox, id), sure_node(abox, root_of(abox, id))};
    if (evaluate_literal(terms, concept, judge_by_facts, &about))
        return LITERAL_TRUE;
    return evaluate_literal(terms, negated(concept), judge_by_facts, &about) ? LITERAL_FALSE : 0;
}

static uint64_t statement_key(const abox *abox, individual_id id, literal concept) {
    const terms *terms = &abox->theory->terms;
    literal own = individual_at(abox, id)->nominal;
    if (kind_of(terms, concept) != TERM_NOMINAL || !own)
        return pair_key(id, positive(concept));
    individual_id other = individual_of_nominal(abox, concept);
    literal others = individual_at(abox, other)->nominal;
    return other < id ? pair_key(other, own) : pair_key(id, others ? others : positive(concept));
}

literal known_statement(const abox *abox, individual_id id, literal concept) {
    literal known = certainty(abox, id, concept);
    if (known || !individual_at(abox, root_of(abox, id))->memberships.count)
        return known;
    known = map_get(&abox->by_concept, statement_key(abox, root_of(abox, id), concept));
    return known ? with_sign(known, !is_negative(concept)) : 0;
}

void add_membership(abox *abox, individual_id id, membership added) {
    vec_push(abox->arena, &individual_at(abox, id)->memberships, added);
    enqueue_individual(abox, id);
}

/* The unknown is false at first, so its sign says which value the statement starts with. */
static literal new_statement(abox *abox, meaning made, bool at_first) {
    individual_id second = made.object == NOBODY ? made.subject : made.object;
    literal unknown =
        ground_unknown(abox->ground, (struct unknown){.owners = {made.subject + 1, second + 1}});
    made.affirmed = with_sign(unknown, !at_first);
    *meaning_of(abox, unknown) = made;
    abox->changes++;
    return made.affirmed;
}

/*  a = b,  a = c  ->  b = c.  Among a few names, Z3 sees this at once and not one round after another. */
static void state_triangles(abox *abox, individual_id first, individual_id second, literal same) {
    const individual *subject = individual_at(abox, first);
    if (subject->memberships.count > FEW_STATEMENTS)
        return;
    vec_each (next, subject->memberships) {
        if (kind_of(&abox->theory->terms, next->concept) != TERM_NOMINAL)
            continue;
        literal third = known_statement(abox, second, next->concept);
        if (!third)
            continue;
        literal sides[] = {same, next->statement, third};
        for (int denied = 0; denied < 3; denied++)
            abox->changes += ground_refute(abox->ground, SPAN_OF(with_sign(sides[0], denied != 0),
                                                                 with_sign(sides[1], denied != 1),
                                                                 with_sign(sides[2], denied != 2)));
    }
}

static literal new_equality(abox *abox, individual_id first, individual_id second) {
    literal nominals[] = {nominal_of(abox, first), nominal_of(abox, second)};
    literal made = new_statement(abox, (meaning){SAYS_MEMBER, first, second, .concept = nominals[1]}, false);
    map_put(abox->arena, &abox->by_concept, statement_key(abox, first, nominals[1]), made);
    if (representative(abox, first) == representative(abox, second))
        ground_set(abox->ground, made);
    state_triangles(abox, first, second, made);
    add_membership(abox, first, (membership){nominals[1], made});
    add_membership(abox, second, (membership){nominals[0], made});
    contest_individual(abox, first);
    contest_individual(abox, second);
    return made;
}

literal statement_same(abox *abox, individual_id first, individual_id second) {
    first = root_of(abox, first);
    second = root_of(abox, second);
    if (first == second || known_apart(abox, first, second))
        return with_sign(LITERAL_TRUE, first == second);
    nominal_of(abox, first);
    literal known = known_statement(abox, first, nominal_of(abox, second));
    return known ? known : new_equality(abox, first, second);
}

static bool first_value(const abox *abox, individual_id id, literal concept, bool otherwise) {
    if (!individual_at(abox, representative(abox, id))->node || node_of(abox, id)->state != NODE_SOLVED)
        return otherwise;
    if (node_satisfies(abox->driver, node_of(abox, id), concept))
        return true;
    return otherwise && !node_satisfies(abox->driver, node_of(abox, id), negated(concept));
}

literal statement_in(abox *abox, individual_id id, literal concept, bool at_first) {
    bool sign = !is_negative(concept);
    id = root_of(abox, id);
    if (kind_of(&abox->theory->terms, concept) == TERM_NOMINAL)
        return with_sign(statement_same(abox, id, individual_of_nominal(abox, concept)), sign);
    literal known = known_statement(abox, id, concept);
    if (known && positive(known) != LITERAL_TRUE)
        meaning_of(abox, known)->asked = false;
    if (known)
        return known;
    literal made = new_statement(abox, (meaning){SAYS_MEMBER, id, NOBODY, .concept = positive(concept)},
                                 first_value(abox, id, concept, at_first) == sign);
    map_put(abox->arena, &abox->by_concept, statement_key(abox, id, concept), made);
    multimap_add(abox->arena, &abox->holders, positive(concept), id + 1);
    add_membership(abox, id, (membership){positive(concept), made});
    return with_sign(made, sign);
}

literal statement_link(abox *abox, individual_id subject, role_id role, individual_id object) {
    subject = root_of(abox, subject);
    object = root_of(abox, object);
    if (subject == object && abox->theory->terms.has_loops)
        return statement_in(abox, subject, term_loop(&abox->theory->terms, role), false);
    link_span known = links_between(abox, subject, object);
    bool holds = false;
    vec_each (next, known) {
        if (!role_implies(&abox->theory->roles, next->role, role))
            continue;
        if (next->condition == LITERAL_TRUE)
            return LITERAL_TRUE;
        holds |= ground_holds(abox->ground, next->condition);
    }
    bool backwards = subject == object ? role & 1U : subject > object;
    uint32_t form =
        pool_add(abox->arena, &abox->link_forms,
                 backwards ? SPAN_OF(object, inverse_role(role), subject) : SPAN_OF(subject, role, object));
    if (form > abox->by_link.count) {
        literal made = new_statement(abox, (meaning){SAYS_LINK, subject, object, .role = role}, false);
        vec_push(abox->arena, &abox->by_link, made);
        ground_set(abox->ground, with_sign(made, holds));
        add_link(abox, subject, role, object, made);
    }
    return abox->by_link.items[form - 1];
}

bool affirm_if_new(abox *abox, literal statement, uint32_t before) {
    if (positive(statement) == LITERAL_TRUE || term_of(&abox->theory->terms, statement).first < before)
        return false;
    const meaning *about = meaning_of(abox, statement);
    ground_set(abox->ground, statement);
    if (about->says == SAYS_MEMBER && about->object != NOBODY)
        ids_append(abox->arena, &abox->regrouped, SPAN_OF(about->subject, about->object));
    return true;
}
