#include "runtime/tableau/child.h"

void start_key(const driver *driver, id_span roles, arena *arena, ids *key) {
    if (!roles.count || role_of(&driver->theory->roles, roles.items[0])->data)
        return;
    vec_push(arena, key, LITERAL_OBJECT);
    if (driver->theory->terms.has_loops)
        vec_push(arena, key, LITERAL_PROPER);
}

bool grants_claims(const driver *driver, const node *child) {
    vec_each (claim, child->claims)
        if (!label_grants(&driver->label, claim->wanted))
            return false;
    return true;
}

bool refuse_claims(driver *driver, const node *child, ids *key) {
    bool refused = false;
    if (child->state == NODE_SOLVED)
        vec_each (claim, child->claims)
            if (!label_grants(&driver->label, claim->wanted))
                refused |= set_add(driver->scratch, key,
                                   negated(term_parent(&driver->theory->terms, claim->wanted)));
    return refused;
}

const bundle *shared_bundle(driver *driver, number count, id_span serves) {
    ids form = {0};
    vec_push(driver->scratch, &form, formula_number(driver->encoding.formulas, count));
    ids_append(driver->scratch, &form, serves);
    uint32_t id = pool_add(driver->arena, &driver->bundle_forms, SPAN(form));
    if (id > driver->bundles.count) {
        bundle *made = NEW(driver->arena, bundle);
        made->count = number_copy(driver->arena, count);
        made->serves = (id_span){pool_get(&driver->bundle_forms, id).items + 1, serves.count};
        vec_push(driver->arena, &driver->bundles, made);
    }
    return driver->bundles.items[id - 1];
}
