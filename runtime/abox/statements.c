/* Statements about members as variables, and clauses over them. A clause of one statement is a fact. */
#include "runtime/abox/members.h"

static statement *statement_of(const world *world, literal variable) {
    return &world->statements.items[variable_index(&world->ground, variable)];
}

literal free_variable(world *world) {
    literal variable = ground_variable(&world->ground);
    vec_extend(world->arena, &world->statements, variable_index(&world->ground, variable) + 1);
    world->changes++;
    return variable;
}

static literal new_statement(world *world, statement made, bool at_first) {
    made.affirmed = with_sign(free_variable(world), !at_first);
    *statement_of(world, made.affirmed) = made;
    return made.affirmed;
}

/* The literal itself, or its truth value once that is fixed. */
static literal resolved(const world *world, literal variable) {
    if (positive(variable) == LITERAL_TRUE ||
        variable_index(&world->ground, variable) >= world->statements.count)
        return variable;
    literal fixed = statement_of(world, variable)->fixed;
    return fixed ? with_sign(LITERAL_TRUE, fixed == variable) : variable;
}

static literal certainty(const world *world, member_id id, literal concept) {
    if (member_entails(world, id, concept))
        return LITERAL_TRUE;
    if (member_entails(world, id, negated(concept)))
        return LITERAL_FALSE;
    if (kind_of(&world->theory->terms, concept) != TERM_NOMINAL)
        return 0;
    member_id named = member_of_nominal(world, concept);
    if (named != id && !known_apart(world, id, named))
        return 0;
    return with_sign(LITERAL_TRUE, (named == id) != is_negative(concept));
}

literal statement_in(world *world, member_id id, literal concept, bool at_first) {
    literal certain = certainty(world, id, concept);
    if (certain && (certain == LITERAL_TRUE) != at_first) /* its node may not know which members differ */
        add_fact(world, id, with_sign(concept, !at_first));
    if (certain)
        return certain;
    bool sign = !is_negative(concept);
    uint64_t key = pair_key(id, positive(concept));
    if (!map_get(&world->by_concept, key)) {
        literal variable =
            new_statement(world, (statement){id, .concept = positive(concept)}, at_first == sign);
        map_put(world->arena, &world->by_concept, key, variable);
        vec_push(world->arena, &member_at(world, id)->variables, variable);
        enqueue_member(world, id);
    }
    return with_sign(map_get(&world->by_concept, key), sign);
}

literal statement_link(world *world, member_id subject, role_id role, member_id object, bool at_first) {
    if (subject == object && world->theory->terms.has_loops)
        return statement_in(world, subject, term_loop(&world->theory->terms, role), at_first);
    link_span known = links_between(world, subject, object);
    vec_each (link, known)
        if (link->condition == LITERAL_TRUE && role_implies(&world->theory->roles, link->role, role))
            return LITERAL_TRUE;
    bool backwards = subject == object ? role & 1U : subject > object;
    uint32_t form =
        pool_add(world->arena, &world->link_forms,
                 backwards ? SPAN_OF(object, inverse_role(role), subject) : SPAN_OF(subject, role, object));
    if (form > world->by_link.count) {
        vec_push(world->arena, &world->by_link,
                 new_statement(world, (statement){subject, .object = object, .role = role}, at_first));
        add_link(world, subject, role, object, vec_last(&world->by_link));
    }
    return resolved(world, world->by_link.items[form - 1]);
}

literal statement_same(world *world, member_id first, member_id second) {
    if (first == second || known_apart(world, first, second))
        return with_sign(LITERAL_TRUE, first == second);
    bool in_order = comes_before(world, first, second);
    return statement_in(world, in_order ? second : first, nominal_of(world, in_order ? first : second),
                        false);
}

literal statement_distinct(world *world, member_id subject, id_span others) {
    vec_push(world->arena, &world->distinctions,
             (distinction){negated(free_variable(world)), subject, others});
    return vec_last(&world->distinctions).variable;
}

/* Z3 is asked to keep to its choice, or it would turn to the next one that is not spelled out. */
void spell_out_distinctions(world *world) {
    uint32_t kept = 0;
    vec_each (next, world->distinctions) {
        if (ground_holds(&world->ground, next->variable)) {
            world->distinctions.items[kept++] = *next;
            continue;
        }
        ids premises = {0};
        vec_push(world->scratch, &premises, negated(next->variable));
        vec_push(world->arena, &world->ground.hoped, negated(next->variable));
        vec_each (other, next->others)
            vec_push(world->scratch, &premises, negated(statement_same(world, next->subject, *other)));
        refute(world, SPAN(premises));
    }
    world->distinctions.count = kept;
}

literal key_statement(const world *world, member_id id, literal in_key) {
    if (kind_of(&world->theory->terms, in_key) == TERM_GROUND)
        return in_key;
    vec_each (next, member_at(world, id)->guests)
        if (next->bound == in_key && ground_holds(&world->ground, next->variable))
            return next->variable;
    literal variable = map_get(&world->by_concept, pair_key(id, positive(in_key)));
    if (!variable || set_has(SPAN(member_at(world, id)->facts), in_key))
        return LITERAL_TRUE;
    return with_sign(variable, !is_negative(in_key));
}

static void fix(world *world, literal variable) {
    if (variable_index(&world->ground, variable) >= world->statements.count)
        return;
    statement *about = statement_of(world, variable);
    about->fixed = variable;
    if (about->concept)
        add_fact(world, about->subject, with_sign(about->concept, variable == about->affirmed));
    else if (variable == about->affirmed)
        add_link(world, about->subject, about->role, about->object, LITERAL_TRUE);
}

void refute(world *world, id_span premises) {
    ids open = {0};
    world->violations++;
    vec_each (premise, premises) {
        literal left = resolved(world, *premise);
        if (left == LITERAL_FALSE)
            return;
        if (left != LITERAL_TRUE)
            vec_push(world->scratch, &open, left);
    }
    ids_sort(&open);
    world->changes++;
    world->inconsistent |= !open.count;
    if (open.count)
        ground_refute(&world->ground, SPAN(open));
    if (open.count == 1)
        fix(world, negated(open.items[0]));
}

static bool all_certain(const world *world, const ids *premises) {
    vec_each (premise, *premises)
        if (resolved(world, *premise) != LITERAL_TRUE)
            return false;
    return true;
}

/* Only a variable that is new here is set without Z3: nothing else can have read its value. */
static void conclude(world *world, ids *premises, literal conclusion, uint32_t variables_before) {
    bool is_new = world->ground.cluster_of.count > variables_before && positive(conclusion) != LITERAL_TRUE;
    vec_each (premise, *premises)
        is_new = is_new && ground_holds(&world->ground, *premise);
    if (is_new && driver_simplifies(world->driver)) {
        ground_propagate(&world->ground, SPAN(*premises), conclusion);
        return;
    }
    vec_push(world->scratch, premises, negated(conclusion));
    refute(world, SPAN(*premises));
    premises->count--;
}

void conclude_in(world *world, ids *premises, member_id id, literal concept) {
    world->violations++;
    if (all_certain(world, premises)) {
        add_fact(world, id, concept);
        return;
    }
    uint32_t before = world->ground.cluster_of.count;
    conclude(world, premises, statement_in(world, id, concept, false), before);
}

void conclude_link(world *world, ids *premises, member_id subject, role_id role, member_id object) {
    world->violations++;
    if (all_certain(world, premises)) {
        add_link(world, subject, role, object, LITERAL_TRUE);
        return;
    }
    uint32_t before = world->ground.cluster_of.count;
    conclude(world, premises, statement_link(world, subject, role, object, false), before);
}
