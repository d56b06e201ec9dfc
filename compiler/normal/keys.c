#include "compiler/normal/keys.h"

#include "compiler/normal/absorb.h"

static role_id direct_role(theory *theory, role_id role) {
    if (!role_of(&theory->roles, role)->composite)
        return role;
    vec_each (link, theory->key_links)
        if (link->composite == role)
            return link->direct;
    vec_push(theory->arena, &theory->key_links, (key_link){role, roles_fresh(&theory->roles)});
    return vec_last(&theory->key_links).direct;
}

/* Any two individuals share a filler of the top role, so it tells none apart. */
void add_key(theory *theory, id_span sides) {
    ids roles = {0};
    ids features = {0};
    for (uint32_t i = 1; i < sides.count; i++) {
        if (expr_kind_of(&theory->kb->exprs, sides.items[i]) == EXPR_FEATURE) {
            bool whole = map_get(&theory->kb->features, sides.items[i]) == FEATURE_INTEGER;
            vec_push(theory->arena, &features,
                     term_make(&theory->terms, TERM_FEATURE, sides.items[i], whole));
            continue;
        }
        literal edge = theory_edge(theory, sides.items[i]);
        if (edge == LITERAL_FALSE)
            return;
        if (edge != LITERAL_TRUE)
            vec_push(theory->arena, &roles, direct_role(theory, single_role(theory, sides.items[i])));
    }
    literal member = term_mark(&theory->terms);
    absorb(theory, theory_concept(theory, sides.items[0]), member);
    vec_push(theory->arena, &theory->keys, (key_axiom){member, SPAN(roles), SPAN(features)});
}

void link_nominal(theory *theory, literal nominal) {
    terms *terms = &theory->terms;
    if (expr_is_anonymous(&theory->kb->exprs, term_of(terms, nominal).first))
        return;
    vec_each (link, theory->key_links) {
        literal linked = term_some(terms, term_edge(terms, link->direct), nominal);
        rules_imply(&theory->rules, nominal,
                    term_only(terms, term_edge(terms, inverse_role(link->composite)), linked));
    }
}

void link_named_fillers(theory *theory) {
    if (!theory->key_links.count)
        return;
    vec_each (individual, theory->individuals)
        link_nominal(theory, theory_nominal(theory, *individual));
    theory->links_nominals = true;
}
