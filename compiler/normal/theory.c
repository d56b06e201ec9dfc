/* From the user's axioms to rules, a role box and assertions. */
#include "compiler/normal/absorb.h"
#include "compiler/normal/comparison.h"
#include "compiler/normal/keys.h"

/* Up to this many disjoint classes are told apart pair by pair. */
enum { PAIRWISE_DISJOINT = 6 };

/* In a chain, the top role is a step to the spy and one back. False if the theory has no spy yet. */
static bool add_top_steps(theory *theory, ids *chain) {
    theory->lacks_spy |= !theory->spy;
    if (!theory->spy)
        return false;
    role_id spy = term_of(&theory->terms, theory->spy).first;
    ids_append(theory->arena, chain, SPAN_OF(spy, inverse_role(spy)));
    return true;
}

static void include_roles(theory *theory, literal sub, literal super) {
    terms *terms = &theory->terms;
    ids chain = {0};
    if (super == LITERAL_TRUE)
        return;
    if (sub == LITERAL_TRUE && is_positive(terms, super, TERM_EDGE) &&
        !role_of(&theory->roles, term_of(terms, super).first)->data) {
        if (add_top_steps(theory, &chain))
            roles_include_chain(&theory->roles, SPAN(chain), term_of(terms, super).first);
    } else if (!edge_holds(terms, sub, (id_span){0})) {
        roles_include_term(&theory->roles, sub, super);
    } else if (sub == LITERAL_TRUE && super == LITERAL_FALSE) {
        rules_imply(&theory->rules, LITERAL_OBJECT, LITERAL_FALSE);
    } else {
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where,
             "the top role can be included only in a role name or its inverse, and be disjoint from none");
    }
}

role_id single_role(theory *theory, expr_id role) {
    literal edge = theory_edge(theory, role);
    if (!is_positive(&theory->terms, edge, TERM_EDGE))
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where,
             "only a role name or its inverse can stand in a chain, a key or a transitivity axiom");
    return term_of(&theory->terms, edge).first;
}

static void include_chain(theory *theory, id_span steps, expr_id super) {
    if (kind_of(&theory->terms, theory_edge(theory, super)) == TERM_TRUE)
        return;
    ids chain = {0};
    vec_each (step, steps) {
        if (theory_edge(theory, *step) == LITERAL_FALSE)
            return;
        if (theory_edge(theory, *step) != LITERAL_TRUE)
            vec_push(theory->arena, &chain, single_role(theory, *step));
        else if (!add_top_steps(theory, &chain))
            return;
    }
    roles_include_chain(&theory->roles, SPAN(chain), single_role(theory, super));
}

static void add_role_axiom(theory *theory, expr_kind kind, id_span sides) {
    terms *terms = &theory->terms;
    const exprs *table = &theory->kb->exprs;
    if (kind == AXIOM_TRANSITIVE) {
        include_chain(theory, SPAN_OF(sides.items[0], sides.items[0]), sides.items[0]);
    } else if (kind == AXIOM_SUBROLE && expr_kind_of(table, sides.items[0]) == EXPR_CHAIN) {
        include_chain(theory, expr_arguments(table, sides.items[0]), sides.items[1]);
    } else if (kind == AXIOM_SYMMETRIC || kind == AXIOM_ASYMMETRIC) {
        literal edge = theory_edge(theory, sides.items[0]);
        include_roles(theory, edge, with_sign(edge_inverse(terms, edge), kind == AXIOM_SYMMETRIC));
    } else if (kind >= AXIOM_SUBROLE && kind <= AXIOM_INVERSE_ROLES) {
        for (uint32_t i = 0; i < sides.count; i++)
            for (uint32_t j = i + 1; j < sides.count; j++) {
                literal left = theory_edge(theory, sides.items[i]);
                literal right = theory_edge(theory, sides.items[j]);
                if (kind == AXIOM_INVERSE_ROLES)
                    right = edge_inverse(terms, right);
                include_roles(theory, left, with_sign(right, kind != AXIOM_DISJOINT_ROLES));
                if (kind == AXIOM_EQUIVALENT_ROLES || kind == AXIOM_INVERSE_ROLES)
                    include_roles(theory, right, left);
            }
    }
}

/* Many classes are kept apart by giving each its number in binary, which takes n log n rules. */
static void add_disjoint(theory *theory, id_span classes) {
    if (classes.count <= PAIRWISE_DISJOINT) {
        for (uint32_t i = 0; i < classes.count; i++)
            for (uint32_t j = i + 1; j < classes.count; j++) {
                literal first = theory_concept(theory, classes.items[i]);
                literal second = theory_concept(theory, classes.items[j]);
                absorb(theory, term_and(&theory->terms, SPAN_OF(first, second)), LITERAL_FALSE);
            }
        return;
    }
    ids bits = {0};
    while ((classes.count - 1) >> bits.count)
        vec_push(theory->arena, &bits, term_mark(&theory->terms));
    for (uint32_t i = 0; i < classes.count; i++) {
        for (uint32_t bit = 0; bit < bits.count; bit++)
            bits.items[bit] = with_sign(positive(bits.items[bit]), i >> bit & 1U);
        literal code = term_and(&theory->terms, SPAN(bits));
        absorb(theory, theory_concept(theory, classes.items[i]), code);
    }
}

static void add_equivalent(theory *theory, id_span concepts) {
    literal first = theory_concept(theory, concepts.items[0]);
    for (uint32_t i = 1; i < concepts.count; i++) {
        literal other = theory_concept(theory, concepts.items[i]);
        absorb(theory, first, other);
        absorb(theory, other, first);
    }
}

static void add_type(theory *theory, expr_id individual, literal concept) {
    vec_push(theory->arena, &theory->types, (type_assertion){individual, concept});
}

static void add_related(theory *theory, expr_id role, expr_id subject, expr_id object) {
    const exprs *table = &theory->kb->exprs;
    while (expr_kind_of(table, role) == EXPR_INVERSE) {
        expr_id source = object;
        role = expr_argument(table, role, 0);
        object = subject;
        subject = source;
    }
    if (expr_kind_of(table, role) == EXPR_ROLE && role >= FIRST_USER_EXPR)
        vec_push(theory->arena, &theory->relations,
                 (role_assertion){subject, object, roles_named(&theory->roles, role, false)});
    else
        add_type(theory, subject, theory_some(theory, role, theory_nominal(theory, object)));
}

/* A mark on the object does the work of a nominal here, and costs less. */
static void add_unrelated(theory *theory, expr_id role, expr_id subject, expr_id object) {
    bool data = expr_kind_of(&theory->kb->exprs, object) == EXPR_LITERAL;
    literal target = data ? theory_nominal(theory, object) : term_mark(&theory->terms);
    if (!data)
        add_type(theory, object, target);
    add_type(theory, subject, negated(theory_some(theory, role, target)));
}

static literal functional(theory *theory, expr_id role, bool backwards) {
    literal edge = theory_guarded_edge(theory, role);
    return linear_at_most(&theory->linears, backwards ? edge_inverse(&theory->terms, edge) : edge,
                          LITERAL_TRUE, number_of(1));
}

/* What an axiom about one role says of every element, beyond the role box. */
static literal role_consequence(theory *theory, expr_kind kind, const expr_id *side) {
    switch (kind) {
    case AXIOM_SUBROLE: /* a path of an empty role must not exist */
        if (theory_edge(theory, side[1]) != LITERAL_FALSE)
            return LITERAL_TRUE;
        return negated(theory_some(theory, side[0], LITERAL_TRUE));
    case AXIOM_RANGE:
        return negated(theory_some(theory, side[0], negated(theory_filler(theory, side[0], side[1]))));
    case AXIOM_FUNCTIONAL:
    case AXIOM_INVERSE_FUNCTIONAL:
        return functional(theory, side[0], kind == AXIOM_INVERSE_FUNCTIONAL);
    case AXIOM_REFLEXIVE:
    case AXIOM_IRREFLEXIVE:
        return with_sign(edge_as_loop(&theory->terms, theory_edge(theory, side[0])), kind == AXIOM_REFLEXIVE);
    default:
        return LITERAL_TRUE;
    }
}

static void add_axiom(theory *theory, expr_kind kind, id_span sides) {
    const expr_id *side = sides.items;
    id_span rest = {side + 1, sides.count - 1};
    switch (kind) {
    case AXIOM_SUBCLASS:
    case AXIOM_DOMAIN: {
        literal sub = kind == AXIOM_DOMAIN ? theory_some(theory, side[0], LITERAL_TRUE)
                                           : theory_concept(theory, side[0]);
        absorb(theory, sub, theory_concept(theory, side[1]));
        break;
    }
    case AXIOM_EQUIVALENT:
        add_equivalent(theory, sides);
        break;
    case AXIOM_DISJOINT:
        add_disjoint(theory, sides);
        break;
    case AXIOM_DISJOINT_UNION:
        add_equivalent(theory, SPAN_OF(side[0], expr_make(&theory->kb->exprs, EXPR_OR, rest)));
        add_disjoint(theory, rest);
        break;
    case AXIOM_KEY:
        add_key(theory, sides);
        break;
    case AXIOM_DATATYPE:
        values_of(theory_datatypes(theory), side[0], theory->where);
        break;
    case AXIOM_TYPE:
        add_type(theory, side[0], asserted_concept(theory, side[1]));
        break;
    case AXIOM_RELATED:
        add_related(theory, side[0], side[1], side[2]);
        break;
    case AXIOM_UNRELATED:
        add_unrelated(theory, side[0], side[1], side[2]);
        break;
    case AXIOM_SAME:
        vec_each (other, rest)
            add_type(theory, *other, theory_nominal(theory, side[0]));
        break;
    case AXIOM_DIFFERENT:
        vec_push(theory->arena, &theory->all_different, sides);
        break;
    case AXIOM_RULE: /* compiler/rules puts instances in its place */
        fail(kb_context(theory->kb), STATUS_REFUSED, theory->where, "this task cannot take a SWRL rule");
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
        vec_each (super, sides)
            vec_each (sub, sides)
                absorb(theory, LITERAL_TRUE,
                       role_consequence(theory, AXIOM_SUBROLE, (expr_id[]){*sub, *super}));
        break;
    default:
        absorb(theory, LITERAL_TRUE, role_consequence(theory, kind, side));
    }
}

static void add_spy(theory *theory) {
    static const char name[] = "_:(spy)";
    expr_id individual = expr_leaf(&theory->kb->exprs, EXPR_INDIVIDUAL, name, sizeof name - 1);
    theory->spy = term_edge(&theory->terms, roles_fresh(&theory->roles));
    rules_imply(&theory->rules, LITERAL_OBJECT,
                term_some(&theory->terms, theory->spy, theory_nominal(theory, individual)));
}

static void add_axioms(theory *theory, const bool *skipped,
                       void (*add)(struct theory *, expr_kind, id_span)) {
    const exprs *table = &theory->kb->exprs;
    for (uint32_t i = 0; i < theory->axioms.count; i++) {
        axiom next = theory->axioms.items[i];
        id_span sides = expr_arguments(table, next.body);
        theory->where = next.where;
        theory->rules.source = i + 1;
        tick(kb_context(theory->kb));
        if (kind_is_logical_axiom(expr_kind_of(table, next.body)) && sides.count && !(skipped && skipped[i]))
            add(theory, expr_kind_of(table, next.body), sides);
    }
    theory->rules.source = 0;
}

theory *theory_new(arena *owner, kb *kb, axiom_span axioms, theory_options options) {
    arena *arena = arena_child(owner);
    theory *made = NEW(arena, theory);
    *made = (theory){.arena = arena, .kb = kb, .axioms = axioms, .options = options};
    terms_init(&made->terms, arena);
    made->terms.has_loops = options.with_loops;
    made->linears = (linears){.terms = &made->terms, .exprs = &kb->exprs};
    rules_init(&made->rules, &made->terms, (packed_rules){0});
    made->rules.sources = options.with_sources ? NEW(arena, map) : NULL;
    made->roles = (roles){.terms = &made->terms, .rules = &made->rules, .arena = arena};
    made->individuals = kb_signature(kb, axioms, EXPR_INDIVIDUAL, arena);
    if (options.with_top_role)
        add_spy(made);
    add_axioms(made, NULL, add_role_axiom);
    roles_close(&made->roles);
    struct arena *scratch = arena_child(arena);
    add_axioms(made, choose_definitions(made, scratch), add_axiom);
    arena_free(scratch);
    link_named_fillers(made);
    if (made->lacks_spy) {
        arena_free(arena);
        options.with_top_role = true;
        return theory_new(owner, kb, axioms, options);
    }
    vec_each (class, made->defined)
        sign_of(made, *class);
    return made;
}

const theory *theory_freeze(theory *theory) {
    ASSERT(!theory->unfolded.count && !theory->terms.shared.all.count);
    rules_pack(&theory->rules);
    theory->terms.shared = theory->terms.own;
    theory->terms.own = (term_layer){0};
    theory->arena = theory->terms.arena = theory->roles.arena = NULL;
    return theory;
}
