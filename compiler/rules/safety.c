#include "compiler/rules/safety.h"

#include "compiler/syntax/asked.h"
#include "compiler/values/functions/functions.h"

typedef struct {
    arena *arena;
    const kb *kb;
    VEC(rule_atom) atoms; /* the body's, and then the head's */
    uint32_t body_count;
} inspection;

static const char *predicate_objection(const inspection *rule, rule_atom atom) {
    if (atom.predicate == TOP_DATA_ROLE)
        return "it uses the top data property";
    if (atom.kind != EXPR_BUILT_IN)
        return NULL;
    const char *iri = expr_text(&rule->kb->exprs, atom.predicate);
    const built_in *relation = built_in_named(iri);
    if (!relation)
        return arena_format(rule->arena, "dlc does not have the built-in <%.200s>", iri);
    return built_in_takes(relation, atom.terms.count)
               ? NULL
               : arena_format(rule->arena, "the built-in %s does not take %u argument%s",
                              kb_short_name(rule->kb, atom.predicate), atom.terms.count,
                              atom.terms.count == 1 ? "" : "s");
}

static const char *term_objection(const inspection *rule, rule_atom atom, map *sorts) {
    const exprs *table = &rule->kb->exprs;
    for (uint32_t i = 0; i < atom.terms.count; i++) {
        expr_id term = atom.terms.items[i];
        uint32_t sort = 1 + atom_takes_value(table, atom, i);
        if (expr_kind_of(table, term) == EXPR_INDIVIDUAL && expr_is_anonymous(table, term))
            return "an argument is an anonymous individual";
        if (map_get(sorts, term) && map_get(sorts, term) != sort)
            return arena_format(rule->arena, "?%s stands both for an individual and for a data value",
                                kb_short_name(rule->kb, term));
        map_put(rule->arena, sorts, term, sort);
    }
    return NULL;
}

static const char *supply_objection(const inspection *rule) {
    const exprs *table = &rule->kb->exprs;
    ids supplied = supplied_by_properties(rule->arena, table, rule->atoms.items, rule->body_count);
    computations ordered = order_built_ins(rule->arena, table, rule->atoms.items, rule->body_count);
    vec_each (step, ordered)
        vec_each (term, step->atom.terms)
            set_add(rule->arena, &supplied, *term);
    vec_each (atom, rule->atoms)
        for (uint32_t i = atom->terms.count; i-- > 0;) {
            expr_id term = atom->terms.items[i];
            if (is_variable(table, term) && atom_takes_value(table, *atom, i) &&
                !set_has(SPAN(supplied), term))
                return arena_format(
                    rule->arena, "nothing in its body gives ?%s a value%s%s", kb_short_name(rule->kb, term),
                    atom->kind == EXPR_BUILT_IN ? " for the built-in " : "",
                    atom->kind == EXPR_BUILT_IN ? kb_short_name(rule->kb, atom->predicate) : "");
        }
    return NULL;
}

const char *rule_objection(arena *arena, const kb *kb, expr_id rule) {
    id_span sides[] = {rule_body(&kb->exprs, rule), rule_head(&kb->exprs, rule)};
    inspection job = {arena, kb, .body_count = sides[0].count};
    for (size_t side = 0; side < COUNT_OF(sides); side++)
        vec_each (atom, sides[side])
            vec_push(arena, &job.atoms, atom_of(&kb->exprs, *atom));
    map sorts = {0};
    const char *reason = NULL;
    for (uint32_t i = 0; i < job.atoms.count && !reason; i++) {
        reason = predicate_objection(&job, job.atoms.items[i]);
        reason = reason ? reason : term_objection(&job, job.atoms.items[i], &sorts);
    }
    reason = reason ? reason : supply_objection(&job);
    return reason ? arena_format(arena, "a SWRL rule cannot be decided, because %s", reason) : NULL;
}

void require_safe_rule(arena *arena, const kb *kb, axiom rule) {
    const char *objection = rule_objection(arena, kb, rule.body);
    if (objection)
        fail(kb_context(kb), STATUS_REFUSED, rule.where, "%s", objection);
}

ids rule_individuals(arena *arena, const kb *kb, axiom_span axioms) {
    ids all = kb_signature(kb, axioms, EXPR_INDIVIDUAL, arena);
    uint32_t named = 0;
    vec_each (individual, all)
        if (!expr_is_anonymous(&kb->exprs, *individual))
            all.items[named++] = *individual;
    all.count = named;
    return without_asked(arena, &kb->exprs, axioms, SPAN(all));
}
