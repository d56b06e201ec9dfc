#include "compiler/fragment/fragment.h"

#include "compiler/fragment/usage.h"

struct fragment {
    kb *kb;
    axiom_span axioms;
    usage whole;
    objection objection; /* to all the axioms, apart from counted chains */
    bool counts_chains;
    arena *scratch; /* of the last check */
    module module;
};

static objection judge(const usage *found) {
    objection result = judge_constructs(found);
    result = result.message ? result : judge_roles(found);
    return result.message ? result : judge_arithmetic(found);
}

fragment *fragment_new(arena *arena, kb *kb, axiom_span axioms) {
    fragment *made = NEW(arena, fragment);
    *made = (fragment){kb, axioms, usage_of(arena, kb, axioms), .scratch = arena_child(arena)};
    made->objection = judge(&made->whole);
    made->counts_chains = counted_chain(&made->whole);
    return made;
}

bool fragment_is_whole(const fragment *fragment) {
    return !fragment->objection.message && !fragment->counts_chains;
}

static void refuse_on(const fragment *fragment, objection found) {
    if (found.message)
        fail(kb_context(fragment->kb), STATUS_REFUSED, found.where, "%s", found.message);
}

static usage usage_with(const fragment *fragment, axiom_span axioms, expr_id concept, place where) {
    usage found = usage_of(fragment->scratch, fragment->kb, axioms);
    usage_add_question(&found, concept, where);
    return found;
}

/* Most questions use nothing that the axioms do not, and cost one look at the concept. */
static bool fits_whole(const fragment *fragment, expr_id concept, place where) {
    usage question = usage_with(fragment, (axiom_span){0}, concept, where);
    if (usage_includes(&fragment->whole, &question))
        return true;
    usage both = usage_join(fragment->scratch, &fragment->whole, &question);
    return !counted_chain(&question) && !judge(&both).message;
}

route fragment_check(fragment *fragment, expr_id concept, place where) {
    arena *scratch = fragment->scratch;
    arena_clear(scratch);
    if (fragment_is_whole(fragment) && fits_whole(fragment, concept, where))
        return ROUTE_DRIVER;
    if (concept == THING) /* every axiom bears on consistency */
        refuse_on(fragment, fragment->objection);
    module *narrow = &fragment->module;
    *narrow = module_of(scratch, fragment->kb, fragment->axioms, concept);
    usage found = usage_with(fragment, AXIOMS(narrow->axioms), concept, where);
    if (!counted_chain(&found)) {
        refuse_on(fragment, judge(&found));
        return ROUTE_MODULE;
    }
    module split = module_of_chains(scratch, fragment->kb, fragment->axioms, narrow);
    usage near = usage_with(fragment, AXIOMS(split.axioms), split.concept, where);
    if (split.apart_concept && counted_chain(&near)) {
        usage far = usage_with(fragment, AXIOMS(split.apart), split.apart_concept, where);
        refuse_on(fragment, judge(&far));
        *narrow = split;
        found = near;
    }
    refuse_on(fragment, judge_chains(&found, AXIOMS(narrow->axioms)));
    return ROUTE_CHAINS;
}

const module *fragment_module(const fragment *fragment) {
    return &fragment->module;
}
