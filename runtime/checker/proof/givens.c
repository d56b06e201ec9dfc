#include "runtime/checker/proof/givens.h"

#include "compiler/syntax/asked.h"
#include "compiler/values/functions/order.h"

void index_axiom(axiom_index *index, expr_id axiom) {
    map_put(index->meanings->arena, &index->written, axiom, axiom);
}

/* Reading a printed axiom can change its form, as when it had a conjunction of one concept. */
expr_id find_axiom(axiom_index *index, expr_id axiom) {
    if (map_get(&index->written, axiom))
        return axiom;
    statement sought = statement_of(index->meanings, axiom);
    if (!sought.concept)
        return 0;
    uint64_t key = pair_key(sought.subject, sought.concept);
    while (!map_get(&index->said, key) && index->known < index->written.entries.count) {
        expr_id next = index->written.entries.items[index->known++].value;
        statement said = statement_of(index->meanings, next);
        map_put(index->meanings->arena, &index->said, pair_key(said.subject, said.concept), next);
    }
    return map_get(&index->said, key);
}

static void note_use(givens *known, expr_id expression) {
    known->scratch.count = 0;
    expr_collect(known->meanings->table, expression, known->arena, &known->used, &known->scratch);
}

givens *givens_new(meanings *meanings) {
    const kb *kb = meanings->kb;
    givens *made = NEW(meanings->arena, givens);
    *made = (givens){
        .meanings = meanings, .axioms = {.meanings = meanings}, .arena = arena_child(meanings->arena)};
    made->named = kb_signature(kb, AXIOMS(kb->axioms), EXPR_INDIVIDUAL, meanings->arena);
    made->ruled = without_asked(meanings->arena, meanings->table, AXIOMS(kb->axioms), SPAN(made->named));
    vec_each (axiom, kb->axioms)
        if (kind_is_logical_axiom(expr_kind_of(meanings->table, axiom->body)))
            index_axiom(&made->axioms, axiom->body);
    return made;
}

void givens_start(givens *known, const proof *proof) {
    arena_clear(known->arena);
    known->proof = proof;
    known->used = (map){0};
    known->scratch = (ids){0};
    vec_each (claim, proof->claims)
        note_use(known, claim->body);
}

static bool is_kind(const givens *known, expr_id expression, expr_kind kind) {
    return expr_kind_of(known->meanings->table, expression) == kind;
}

static expr_id operand(const givens *known, expr_id expression, uint32_t index) {
    return expr_argument(known->meanings->table, expression, index);
}

static bool has_name(const givens *known, expr_id individual) {
    return is_kind(known, individual, EXPR_INDIVIDUAL) &&
           !expr_is_anonymous(known->meanings->table, individual);
}

static const char *check_unique(givens *known, expr_id claimed) {
    if (!known->meanings->kb->unique_names)
        return "the knowledge base does not have `unique_names`";
    if (!is_kind(known, claimed, AXIOM_DIFFERENT))
        return "`unique` concludes `Different(a, b, ...)`";
    map seen = {0};
    vec_each (member, expr_arguments(known->meanings->table, claimed)) {
        if (!has_name(known, *member) || !set_has(SPAN(known->named), *member) || map_get(&seen, *member))
            return "`unique` takes names from the knowledge base, each once";
        map_put(known->arena, &seen, *member, 1);
    }
    return NULL;
}

/* `a Type R some C implies R some ({w} and C)`. Along the top role `a` does not matter, so it may be `w`. */
static const char *check_witness(givens *known, expr_id claimed) {
    static const char form[] = "`witness` concludes `a Type R some C implies R some ({_:w} and C)`";
    meanings *in = known->meanings;
    if (!is_kind(known, claimed, AXIOM_TYPE) || !is_kind(known, operand(known, claimed, 1), EXPR_IMPLIES))
        return form;
    expr_id some = operand(known, operand(known, claimed, 1), 0),
            named = operand(known, operand(known, claimed, 1), 1);
    if (!is_kind(known, some, EXPR_SOME) || !is_kind(known, named, EXPR_SOME))
        return form;
    expr_id role = operand(known, some, 0), filler = operand(known, named, 1);
    id_span conjuncts = plain_conjuncts(in, &filler);
    if (!conjuncts.count || !is_kind(known, conjuncts.items[0], EXPR_ONE_OF) ||
        expr_arguments(in->table, conjuncts.items[0]).count != 1)
        return form;
    expr_id nominal = conjuncts.items[0], witness = operand(known, nominal, 0);
    expr_id expected =
        EXPR(in->table, EXPR_SOME, role, EXPR(in->table, EXPR_AND, nominal, operand(known, some, 1)));
    if (!is_kind(known, witness, EXPR_INDIVIDUAL) || plain_concept(in, named) != plain_concept(in, expected))
        return form;
    note_use(known, some);
    if (has_name(known, witness) || set_has(SPAN(known->named), witness) || map_get(&known->used, witness) ||
        (witness == operand(known, claimed, 0) && role != TOP_ROLE))
        return "the witness is not a fresh anonymous individual";
    return NULL;
}

expr_id unfolded_chain(meanings *in, expr_id some) {
    if (expr_kind_of(in->table, some) != EXPR_SOME ||
        expr_kind_of(in->table, expr_argument(in->table, some, 0)) != EXPR_CHAIN)
        return 0;
    id_span steps = expr_arguments(in->table, expr_argument(in->table, some, 0));
    expr_id plain = expr_argument(in->table, some, 1);
    for (uint32_t i = steps.count; i-- > 0;)
        plain = plain_some(in, steps.items[i], plain);
    return plain;
}

static const char *check_chain(givens *known, expr_id claimed) {
    meanings *in = known->meanings;
    bool fits = is_kind(known, claimed, AXIOM_EQUIVALENT) && expr_arguments(in->table, claimed).count == 2 &&
                unfolded_chain(in, plain_concept(in, operand(known, claimed, 0))) ==
                    plain_concept(in, operand(known, claimed, 1));
    return fits ? NULL : "`chain` concludes `(R o S) some C EquivalentTo R some (S some C)`";
}

static bool is_shared_value(givens *known, expr_id restriction, expr_id role) {
    if (!is_kind(known, restriction, EXPR_VALUE))
        return false;
    expr_id value = operand(known, restriction, 1);
    return plain_role(known->meanings, operand(known, restriction, 0), false) ==
               plain_role(known->meanings, role, false) &&
           (has_name(known, value) || is_kind(known, value, EXPR_LITERAL));
}

/* From `C HasKey (r, p)`: `Thing SubClassOf top max 1 ({a, b, ...} and C and r value c and p value 5)`. */
static const char *check_key(givens *known, expr_id key, expr_id claimed) {
    static const char form[] = "`key` takes `C HasKey (r, ...)` to `a Type owl:topObjectProperty max 1 "
                               "({a, b, ...} and C and r value c and ...)`, with named individuals only";
    meanings *in = known->meanings;
    if (!is_kind(known, key, AXIOM_KEY) || !is_kind(known, claimed, AXIOM_TYPE))
        return form;
    expr_id bound = operand(known, claimed, 1);
    if (!is_kind(known, bound, EXPR_MAX) || operand(known, bound, 0) != TOP_ROLE ||
        !number_is(expr_number(in->table, operand(known, bound, 2)), 1))
        return form;
    expr_id members = operand(known, bound, 1);
    id_span sides = expr_arguments(in->table, key), parts = plain_conjuncts(in, &members);
    bool fits = parts.count == sides.count + 1 && is_kind(known, parts.items[0], EXPR_ONE_OF) &&
                plain_concept(in, parts.items[1]) == plain_concept(in, sides.items[0]);
    vec_each (member, fits ? expr_arguments(in->table, parts.items[0]) : (id_span){0})
        fits = fits && has_name(known, *member);
    for (uint32_t i = 1; fits && i < sides.count; i++)
        fits = is_shared_value(known, parts.items[i + 1], sides.items[i]);
    return fits ? NULL : form;
}

/* Whether the instance is the pattern with a named individual of the knowledge base, or a literal, for each
 * variable. */
static bool matches(givens *known, expr_id pattern, expr_id instance, map *bound) {
    meanings *in = known->meanings;
    expr_kind kind = expr_kind_of(in->table, pattern);
    if (kind == EXPR_VARIABLE) {
        if (!map_get(bound, pattern))
            map_put(in->arena, bound, pattern, instance);
        return map_get(bound, pattern) == instance &&
               ((has_name(known, instance) && set_has(SPAN(known->ruled), instance)) ||
                is_kind(known, instance, EXPR_LITERAL));
    }
    if (kind != EXPR_LIST && kind < AXIOM_SUBCLASS && !is_test(in->table, pattern))
        return pattern == instance;
    id_span general = expr_arguments(in->table, pattern), special = expr_arguments(in->table, instance);
    bool fits = is_kind(known, instance, kind) && general.count == special.count;
    for (uint32_t i = 0; fits && i < general.count; i++)
        fits = matches(known, general.items[i], special.items[i], bound);
    return fits;
}

/* Whether the built-in, given its inputs alone, computes the very literals that its other terms are bound to.
 */
static bool computes_bound(meanings *in, computation step, const map *bound) {
    id_span terms = step.atom.terms;
    ids parts = {0}, solutions = {0};
    vec_push(in->arena, &parts, step.atom.predicate);
    for (uint32_t i = 0; i < terms.count; i++) {
        bool is_supplied = step.inputs.items[i] && is_variable(in->table, terms.items[i]);
        vec_push(in->arena, &parts, is_supplied ? map_get(bound, terms.items[i]) : terms.items[i]);
    }
    solve_built_in(in, expr_make(in->table, EXPR_BUILT_IN, SPAN(parts)), &solutions);
    bool same = false;
    for (uint32_t start = 0; !same && start < solutions.count; start += terms.count) {
        same = true;
        for (uint32_t i = 0; same && i < terms.count; i++)
            same = step.inputs.items[i] ||
                   solutions.items[start + i] ==
                       canonical_literal(meanings_datatypes(in), map_get(bound, terms.items[i]), NOWHERE);
    }
    return same;
}

/* The built-ins are known to hold, but that compares by value: 2.0f passes for the sum of 1 and 1. */
static bool has_computed_values(meanings *in, expr_id rule, const map *bound) {
    VEC(rule_atom) body = {0};
    uint32_t built_ins = 0;
    vec_each (next, rule_body(in->table, rule)) {
        vec_push(in->arena, &body, atom_of(in->table, *next));
        built_ins += vec_last(&body).kind == EXPR_BUILT_IN;
    }
    computations steps = order_built_ins(in->arena, in->table, body.items, body.count);
    vec_each (step, steps)
        if (!computes_bound(in, *step, bound))
            return false;
    return steps.count == built_ins;
}

static const char *check_instance(givens *known, expr_id rule, expr_id claimed) {
    const exprs *table = known->meanings->table;
    map bound = {0};
    if (!is_kind(known, rule, AXIOM_RULE) || !matches(known, rule, claimed, &bound))
        return "`instance` takes a rule to itself, with a named individual or a literal for each variable";
    for (uint32_t side = 0; side < 2; side++)
        vec_each (next, expr_arguments(table, operand(known, claimed, side)))
            if (is_test(table, *next) && (side || !test_is_true(known->meanings, *next)))
                return "each built-in and data range of an instance must stand in its body, and hold";
    return has_computed_values(known->meanings, rule, &bound)
               ? NULL
               : "a variable that no data property supplies must have the value that its built-in computes";
}

static const char *defect_of(givens *known, const proof_line *line) {
    static const uint8_t wanted[FIRST_STEP_RULE] = {
        [BY_KEY] = 1, [BY_INSTANCE] = 1, [BY_BALANCE] = 2, [BY_HANDSHAKE] = 3};
    expr_id premises[3] = {0};
    if (line->premises.count != wanted[line->rule] || line->with_self || line->uses.count ||
        line->links.count)
        return "these are not the premises that this rule takes";
    for (uint32_t i = 0; i < line->premises.count; i++)
        premises[i] = proof_line_at(known->proof, line->premises.items[i])->statement;
    switch (line->rule) {
    case BY_AXIOM:
        return find_axiom(&known->axioms, line->statement) ? NULL : "the knowledge base has no such axiom";
    case BY_UNIQUE:
        return check_unique(known, line->statement);
    case BY_WITNESS:
        return check_witness(known, line->statement);
    case BY_CHAIN:
        return check_chain(known, line->statement);
    case BY_KEY:
        return check_key(known, premises[0], line->statement);
    case BY_INSTANCE:
        return check_instance(known, premises[0], line->statement);
    case BY_PRODUCT:
        return check_product(known->meanings, line->statement);
    case BY_BALANCE:
        return check_balance(known->meanings, premises, line->statement);
    case BY_HANDSHAKE:
        return check_handshake(known->meanings, premises, line->statement);
    default:
        return check_values(known->meanings, line);
    }
}

const char *check_given(givens *known, const proof_line *line) {
    const char *defect = line->rule < FIRST_STEP_RULE ? defect_of(known, line) : NULL;
    note_use(known, line->statement);
    return defect;
}
