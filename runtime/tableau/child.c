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

const bundle *shared_bundle(driver *driver, number count) {
    formula key = formula_number(driver->encoding.formulas, count);
    if (!map_get(&driver->bundle_of, key)) {
        bundle *made = NEW(driver->arena, bundle);
        made->count = number_copy(driver->arena, count);
        vec_push(driver->arena, &driver->bundles, made);
        map_put(driver->arena, &driver->bundle_of, key, driver->bundles.count);
    }
    return driver->bundles.items[map_get(&driver->bundle_of, key) - 1];
}
