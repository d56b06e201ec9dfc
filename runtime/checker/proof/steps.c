#include "runtime/checker/proof/steps.h"

/* The plain COUNT under the `R some C` that a conclusion starts with, or 0. */
static expr_id leading_some(meanings *in, expr_id conclusion) {
    if (expr_kind_of(in->table, conclusion) != AXIOM_SUBCLASS)
        return 0;
    expr_id left = expr_argument(in->table, conclusion, 0);
    id_span conjuncts = plain_conjuncts(in, &left);
    if (!conjuncts.count || expr_kind_of(in->table, conjuncts.items[0]) != EXPR_SOME)
        return 0;
    expr_id role = plain_role(in, expr_argument(in->table, conjuncts.items[0], 0), false);
    return EXPR(in->table, EXPR_COUNT, role,
                plain_concept(in, expr_argument(in->table, conjuncts.items[0], 1)));
}

/* Summation. Its conclusion is `G SubClassOf H`, where H compares sums of counts. A strict comparison needs a
 * filler that makes it so: G then starts with the `R some C` that gives one. */

typedef struct {
    plain_sum sum;  /* is not negative, */
    expr_id strict; /* and positive at each filler of this COUNT, unless that is 0 */
} claimed_sum;

typedef VEC(claimed_sum) sums;

static plain_sum negated_sum(arena *arena, plain_sum sum) {
    plain_sum opposite = {.constant = number_negate(arena, sum.constant)};
    vec_each (next, sum.terms)
        vec_push(arena, &opposite.terms, (weighted){number_negate(arena, next->factor), next->term});
    return opposite;
}

/* The sums that H says are not negative; none if H has another form. */
static sums claimed_sums(scene *scene, expr_id conclusion) {
    const exprs *table = scene->meanings->table;
    sums found = {0};
    if (expr_kind_of(table, conclusion) != AXIOM_SUBCLASS)
        return found;
    expr_id claimed = expr_argument(table, conclusion, 1);
    vec_each (part, plain_conjuncts(scene->meanings, &claimed)) {
        expr_kind kind = expr_kind_of(table, *part);
        bool is_strict = kind == EXPR_LESS || kind == EXPR_GREATER;
        expr_id strict = is_strict ? leading_some(scene->meanings, conclusion) : 0;
        if (!kind_is_comparison(kind) || kind == EXPR_UNEQUAL || (is_strict && !strict))
            return (sums){0};
        plain_sum difference = plain_difference(scene->meanings, *part, scene->arena);
        if (kind != EXPR_AT_MOST && kind != EXPR_LESS)
            vec_push(scene->arena, &found, (claimed_sum){difference, strict});
        if (kind != EXPR_AT_LEAST && kind != EXPR_GREATER)
            vec_push(scene->arena, &found, (claimed_sum){negated_sum(scene->arena, difference), strict});
    }
    return found;
}

static const char *defect_of_sums(const exprs *table, sums claimed, bool *over_values) {
    bool over_objects = false;
    if (!claimed.count)
        return "`sum` concludes `G SubClassOf H`, where H compares counts and sums; for < or >, G starts "
               "with `R some C`";
    vec_each (part, claimed) {
        const plain_sum *sum = &part->sum;
        if (part->strict && number_sign(sum->constant))
            return "`sum` allows no number in a strict comparison";
        if (part->strict)
            *(expr_is_data_role(table, expr_argument(table, part->strict, 0)) ? over_values : &over_objects) =
                true;
        if (number_sign(sum->constant) < 0)
            return "`sum` allows a number only on the greater side";
        vec_each (next, sum->terms) {
            if (expr_kind_of(table, next->term) != EXPR_COUNT && expr_kind_of(table, next->term) != EXPR_SUM)
                return "`sum` compares only the terms count(...) and sum(...)";
            bool of_values = expr_is_data_role(table, expr_argument(table, next->term, 0));
            *(of_values ? over_values : &over_objects) = true;
        }
    }
    return over_objects && *over_values ? "`sum` cannot count both data values and elements" : NULL;
}

/* That the sums are not negative over one filler, or over the rest if that is 0. A sum's number is the
 * allowance for one filler: the element itself. */
static formula sums_hold(scene *scene, sums claimed, point_id at, point_id filler) {
    formulas *out = scene->out;
    ids all = {0};
    vec_each (claim, claimed) {
        const plain_sum *sum = &claim->sum;
        ids parts = {0};
        vec_each (next, sum->terms) {
            formula part =
                filler ? scene_part(scene, next->term, at, filler) : scene_rest(scene, next->term, at);
            vec_push(scene->arena, &parts, formula_scale(out, next->factor, part));
        }
        if (number_sign(sum->constant)) {
            formula allowed = filler ? scene_same(scene, at, filler)
                              : set_has(SPAN(point_at(scene, at)->neighbours), at) ? NEVER
                                                                                   : ALWAYS;
            vec_push(scene->arena, &parts,
                     formula_scale(out, sum->constant, formula_indicator(out, allowed)));
        }
        formula total = formula_sum(out, SPAN(parts)), zero = formula_integer(out, 0);
        vec_push(scene->arena, &all, formula_at_most(out, zero, total));
        if (!claim->strict)
            continue;
        formula count =
            filler ? scene_part(scene, claim->strict, at, filler) : scene_rest(scene, claim->strict, at);
        vec_push(scene->arena, &all,
                 formula_implies(out, formula_less(out, zero, count), formula_less(out, zero, total)));
    }
    return formula_and(out, SPAN(all));
}

static formula guard_holds(scene *scene, expr_id conclusion, point_id at) {
    meanings *in = scene->meanings;
    return scene_holds(scene, plain_concept(in, expr_argument(in->table, conclusion, 0)), at);
}

/* Premises */

ids assertions_in(const exprs *table, expr_id axiom, arena *arena) {
    ids found = {0};
    if (expr_kind_of(table, axiom) != AXIOM_RULE)
        vec_push(arena, &found, axiom);
    else
        vec_each (side, expr_arguments(table, axiom))
            vec_each (next, expr_arguments(table, *side))
                if (!is_test(table, *next))
                    vec_push(arena, &found, *next);
    return found;
}

bool is_about_individuals(meanings *in, expr_id axiom) {
    ids assertions = assertions_in(in->table, axiom, in->arena);
    bool ground = true;
    vec_each (next, assertions) {
        ground = ground && statement_of(in, *next).subject;
        vec_each (side, expr_arguments(in->table, *next))
            ground = ground && expr_kind_of(in->table, *side) != EXPR_VARIABLE;
    }
    vec_release(in->arena, &assertions);
    return ground;
}

static formula axiom_holds(scene *scene, expr_id axiom, point_id at) {
    statement said = statement_of(scene->meanings, axiom);
    if (!said.concept)
        return 0;
    return scene_holds(scene, said.concept, said.subject ? scene_individual(scene, said.subject) : at);
}

/* The tests of an `instance` are known to hold, and an empty head is false. */
static formula instance_holds(scene *scene, expr_id rule) {
    const exprs *table = scene->meanings->table;
    formula sides[2];
    if (!is_about_individuals(scene->meanings, rule))
        return 0;
    for (uint32_t i = 0; i < 2; i++) {
        ids atoms = {0};
        vec_each (next, expr_arguments(table, expr_argument(table, rule, i)))
            vec_push(scene->arena, &atoms, is_test(table, *next) ? ALWAYS : axiom_holds(scene, *next, 0));
        sides[i] = i && !atoms.count ? NEVER : formula_and(scene->out, SPAN(atoms));
    }
    return formula_implies(scene->out, sides[0], sides[1]);
}

/* A `sum` step has shown its sums for each filler alone, so they also hold of the rest. */
formula premise_formula(scene *scene, const proof_line *premise, point_id at) {
    if (premise->rule == BY_INSTANCE)
        return instance_holds(scene, premise->statement);
    formula whole = axiom_holds(scene, premise->statement, at);
    if (premise->rule != BY_SUM || !point_at(scene, at)->neighbours.count)
        return whole;
    formula of_rest = sums_hold(scene, claimed_sums(scene, premise->statement), at, 0);
    return formula_and(
        scene->out,
        SPAN_OF(whole, formula_implies(scene->out, guard_holds(scene, premise->statement, at), of_rest)));
}

/* Steps */

typedef struct {
    scene *scene;
    const exprs *table;
    const proof *proof;
    const proof_line *step;
    point_id element, filler; /* 0 where the rule has none */
    ids sites;                /* the points at which the premises hold */
} staging;

static point_id add_site(staging *stage, expr_id individual) {
    point_id site = scene_individual(stage->scene, individual);
    set_add(stage->scene->arena, &stage->sites, site);
    return site;
}

/* The individuals of an assertion are sites, and those of a role assertion are neighbours. */
static void place_individuals(staging *stage, expr_id axiom) {
    ids assertions = assertions_in(stage->table, axiom, stage->scene->arena);
    vec_each (assertion, assertions) {
        expr_kind kind = expr_kind_of(stage->table, *assertion);
        point_id last = 0;
        vec_each (side, expr_arguments(stage->table, *assertion)) {
            if (expr_kind_of(stage->table, *side) != EXPR_INDIVIDUAL)
                continue;
            point_id site = add_site(stage, *side);
            if (last && (kind == AXIOM_RELATED || kind == AXIOM_UNRELATED))
                scene_link(stage->scene, last, site);
            last = site;
        }
    }
}

static void place_points(staging *stage) {
    const proof_line *step = stage->step;
    place_individuals(stage, step->statement);
    ids cited = cited_lines(step, stage->scene->arena);
    vec_each (number, cited) {
        expr_id premise = proof_line_at(stage->proof, *number)->statement;
        if (expr_kind_of(stage->table, premise) == AXIOM_DIFFERENT)
            scene_different(stage->scene, expr_arguments(stage->table, premise));
        else
            place_individuals(stage, premise);
    }
    vec_each (use, step->uses)
        vec_each (individual, use->individuals)
            add_site(stage, *individual);
    vec_each (link, step->links)
        vec_each (first, link->first)
            vec_each (second, link->second) {
                point_id site = add_site(stage, *first);
                scene_link(stage->scene, site, add_site(stage, *second));
            }
    vec_each (site, stage->sites)
        if (step->with_self)
            scene_link(stage->scene, *site, *site);
}

static bool assume(staging *stage, id_span premises, id_span sites) {
    vec_each (number, premises) {
        const proof_line *premise = proof_line_at(stage->proof, *number);
        if (expr_kind_of(stage->table, premise->statement) == AXIOM_DIFFERENT)
            continue;
        bool once = is_about_individuals(stage->scene->meanings, premise->statement);
        for (uint32_t i = 0; i < sites.count && !(once && i); i++) {
            formula fact = premise_formula(stage->scene, premise, sites.items[i]);
            if (!fact)
                return false;
            scene_add_fact(stage->scene, fact);
        }
    }
    return true;
}

static bool assume_premises(staging *stage) {
    bool usable = assume(stage, SPAN(stage->step->premises), SPAN(stage->sites));
    vec_each (use, stage->step->uses) {
        ids sites = {0};
        vec_each (individual, use->individuals)
            vec_push(stage->scene->arena, &sites, scene_individual(stage->scene, *individual));
        usable = usable && assume(stage, SPAN(use->premises), SPAN(sites));
    }
    return usable;
}

const char *stage_step(scene *scene, const proof *proof, const proof_line *step) {
    staging stage = {.scene = scene, .table = scene->meanings->table, .proof = proof, .step = step};
    expr_id some = step->rule == BY_SOME ? leading_some(scene->meanings, step->statement) : 0;
    sums claimed = step->rule == BY_SUM ? claimed_sums(scene, step->statement) : (sums){0};
    bool over_values = some && expr_is_data_role(stage.table, expr_argument(stage.table, some, 0));
    const char *defect = step->rule == BY_SUM ? defect_of_sums(stage.table, claimed, &over_values) : NULL;
    if (defect || (step->rule == BY_SOME && !some))
        return defect ? defect : "`some` concludes `R some C and ... SubClassOf D`";
    statement concluded = statement_of(scene->meanings, step->statement);
    if (!concluded.concept)
        return "a step cannot conclude a key, a datatype definition or a rule";
    if (!concluded.subject) {
        stage.element = scene_point(scene, false);
        vec_push(scene->arena, &stage.sites, stage.element);
    }
    if (some || claimed.count) {
        stage.filler = scene_point(scene, over_values);
        scene_link(scene, stage.element, stage.filler);
        if (!over_values)
            vec_push(scene->arena, &stage.sites, stage.filler);
    }
    place_points(&stage);
    formula conclusion = claimed.count ? ALWAYS : axiom_holds(scene, step->statement, stage.element);
    if (!assume_premises(&stage))
        return "a step cannot use a key, a datatype definition, or a rule that is no `instance`";
    if (some)
        scene_add_fact(scene, scene_member(scene, some, stage.element, stage.filler));
    if (claimed.count) {
        scene_add_fact(scene, guard_holds(scene, step->statement, stage.element));
        conclusion = sums_hold(scene, claimed, stage.element, stage.filler);
    }
    scene_add_fact(scene, formula_not(scene->out, conclusion));
    vec_each (site, stage.sites)
        for (uint32_t i = 0; i < scene->everywhere.count; i++)
            scene_holds(scene, scene->everywhere.items[i], *site);
    scene_close(scene);
    return NULL;
}
