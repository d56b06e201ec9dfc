/* Keys apply to named individuals, and to their named fillers, data values and features. */
#include "runtime/abox/checks.h"
#include "runtime/abox/data.h"
#include "runtime/abox/features.h"

typedef struct {
    abox *abox;
    arena *arena;
    const key_axiom *key;
    const data_values *data; /* by individual */
    pool tuples;
    ids owners; /* by tuple */
} key_check;

/* The individual's values for one role of the key: literals, or individuals. */
static ids values_for(const key_check *job, const view *owner, role_id role) {
    abox *abox = job->abox;
    ids values = {0};
    if (role_of(&abox->theory->roles, role)->data) {
        vec_each (next, job->data[owner->id])
            if (node_has(node_at(abox->driver, next->node), term_edge(&abox->theory->terms, role)))
                vec_push(abox->scratch, &values, next->value);
    } else {
        vec_each (next, owner->neighbours)
            if (set_has(next->roles, role) && !individual_at(abox, next->id)->anonymous)
                vec_push(abox->scratch, &values, next->id);
        if (set_has(SPAN(owner->loops), role))
            vec_push(abox->scratch, &values, owner->id);
    }
    ids_sort(&values);
    return values;
}

static void add_premises(const key_check *job, ids *premises, individual_id id, id_span tuple) {
    abox *abox = job->abox;
    terms *terms = &abox->theory->terms;
    const view owner = {.abox = abox, .id = id};
    premise_in(abox, premises, id, job->key->member);
    for (uint32_t i = 0; i < job->key->roles.count; i++) {
        literal edge = term_edge(terms, job->key->roles.items[i]);
        if (role_of(&abox->theory->roles, job->key->roles.items[i])->data)
            premise_in(abox, premises, id,
                       term_some(terms, edge, theory_nominal(abox->theory, tuple.items[i])));
        else
            premise_edge(&owner, premises,
                         &(neighbour){tuple.items[i], roles_between(&owner, id, tuple.items[i])}, edge);
    }
}

static void premise_equal_features(const key_check *job, ids *premises, individual_id first,
                                   individual_id second) {
    abox *abox = job->abox;
    vec_each (feature, job->key->features)
        for (int side = 0; side < 2; side++) {
            summand parts[] = {feature_of(abox, first, *feature), feature_of(abox, second, *feature)};
            parts[side].factor = number_negate(abox->scratch, parts[side].factor);
            vec_push(abox->scratch, premises, ground_at_least(abox->ground, (summands){parts, 2, 2}, false));
        }
}

/* False once the individual has been found to be another. */
static bool claim_tuple(key_check *job, individual_id id, id_span tuple) {
    abox *abox = job->abox;
    uint32_t index = pool_add(job->arena, &job->tuples, tuple);
    if (index > job->owners.count) {
        vec_push(job->arena, &job->owners, id);
        return true;
    }
    individual_id owner = job->owners.items[index - 1];
    ids premises = {0};
    add_premises(job, &premises, owner, tuple);
    add_premises(job, &premises, id, tuple);
    premise_equal_features(job, &premises, owner, id);
    conclude_in(abox, &premises, id, nominal_of(abox, owner));
    return false;
}

/* Runs through the tuples of the individual's values like an odometer. */
static void claim_tuples(key_check *job, individual_id id) {
    abox *abox = job->abox;
    uint32_t width = job->key->roles.count;
    view owner = view_of(abox, id, false);
    ids *values = NEW_ARRAY(abox->scratch, ids, width);
    for (uint32_t i = 0; i < width; i++) {
        values[i] = values_for(job, &owner, job->key->roles.items[i]);
        if (!values[i].count)
            return;
    }
    uint32_t *places = NEW_ARRAY(abox->scratch, uint32_t, width);
    ids tuple = {NEW_ARRAY(abox->scratch, uint32_t, width + 1), width, width + 1};
    vec_each (feature, job->key->features)
        vec_push(abox->scratch, &tuple,
                 expr_of_number(&abox->theory->kb->exprs, present_feature(abox, id, *feature)));
    for (uint32_t turned = 0;; turned = 0) {
        for (uint32_t i = 0; i < width; i++)
            tuple.items[i] = values[i].items[places[i]];
        tick(arena_context(abox->arena));
        if (!claim_tuple(job, id, SPAN(tuple)))
            return;
        for (; turned < width && ++places[turned] == values[turned].count; turned++)
            places[turned] = 0;
        if (turned == width)
            return;
    }
}

/* Handing out all values is slow, and most questions change nothing that a key over data reads. */

typedef struct {
    node_id node; /* 0 unless the individual is a representative */
    uint64_t version;
    uint32_t description;
} key_record;

typedef struct key_records {
    pool descriptions;
    VEC(key_record) all; /* by individual */
} key_records;

static bool keys_read_only_data(const theory *theory) {
    vec_each (key, theory->keys) {
        if (key->features.count)
            return false;
        vec_each (role, key->roles)
            if (!role_of(&theory->roles, *role)->data)
                return false;
    }
    return true;
}

static uint32_t describe_for_keys(abox *abox, individual_id id) {
    ids description = {0};
    arena_clear(abox->scratch);
    vec_push(abox->scratch, &description, individual_at(abox, id)->anonymous);
    vec_each (key, abox->theory->keys)
        vec_push(abox->scratch, &description, node_has(node_of(abox, id), key->member));
    describe_data(abox, node_of(abox, id), &description);
    return pool_add(abox->arena, &abox->key_records->descriptions, SPAN(description));
}

/* Returns whether some description has changed. */
static bool update_records(abox *abox) {
    if (!abox->key_records)
        abox->key_records = NEW(abox->arena, key_records);
    vec_extend(abox->arena, &abox->key_records->all, abox->individuals.count);
    bool changed = false;
    for (individual_id id = 0; id < abox->individuals.count; id++) {
        key_record *old = &abox->key_records->all.items[id];
        key_record now = {0};
        if (representative(abox, id) == id)
            now = (key_record){individual_at(abox, id)->node, individual_at(abox, id)->version,
                               old->description};
        if (now.node && (now.node != old->node || now.version != old->version))
            now.description = describe_for_keys(abox, id);
        changed |= now.description != old->description;
        *old = now;
    }
    return changed;
}

void check_keys(abox *abox) {
    if (abox->keys_checked == abox_state(abox))
        return;
    if (keys_read_only_data(abox->theory) && !update_records(abox) && abox->keys_checked) {
        abox->keys_checked = abox_state(abox);
        return;
    }
    uint64_t violations = abox->violations;
    arena *arena = arena_child(abox->arena);
    const data_values *data = dispense_to_individuals(&(dispenser){abox, .arena = arena});
    vec_each (key, abox->theory->keys) {
        key_check job = {abox, arena, key, .data = data};
        for (individual_id id = 0; id < abox->individuals.count; id++) {
            arena_clear(abox->scratch);
            if (representative(abox, id) == id && !individual_at(abox, id)->anonymous &&
                node_has(node_of(abox, id), key->member))
                claim_tuples(&job, id);
        }
    }
    arena_free(arena);
    abox->keys_checked = abox->violations == violations ? abox_state(abox) : 0;
}
