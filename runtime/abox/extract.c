/* Reading the model off a settled ABox. */
#include "runtime/abox/checks.h"
#include "runtime/abox/data.h"
#include "runtime/abox/features.h"
#include "runtime/abox/types/types.h"
#include "runtime/tableau/data.h"

typedef struct {
    abox *abox;
    arena *arena;
    model *model;
    uint32_t *element_of; /* by representative */
    pool proxy_forms;     /* each is a node, and the features and NUMBERs that its parent gave it */
    uint32_t first_proxy;
    dispenser dispenser;
} extraction;

static model_element *element_at(const extraction *job, uint32_t index) {
    return &job->model->elements.items[index];
}

ids role_names(abox *abox, id_span roles, arena *arena) {
    theory *theory = abox->theory;
    ids names = {0};
    vec_reserve(arena, &names, roles.count);
    vec_each (role, roles) {
        expr_id name = role_of(&theory->roles, *role)->name;
        if (name)
            vec_push(arena, &names, *role & 1U ? EXPR(&theory->kb->exprs, EXPR_INVERSE, name) : name);
    }
    return names;
}

static void set_feature(extraction *job, uint32_t index, literal feature, number value) {
    model_element *element = element_at(job, index);
    model_feature made = {term_of(&job->abox->theory->terms, feature).first, number_copy(job->arena, value)};
    vec_each (known, element->features)
        if (known->feature == made.feature) {
            *known = made;
            return;
        }
    vec_push(job->arena, &element->features, made);
}

static void describe(extraction *job, uint32_t index, node *source, data_values data) {
    theory *theory = job->abox->theory;
    model_element *element = element_at(job, index);
    vec_each (next, source->label) {
        term found = term_of(&theory->terms, *next);
        if (is_positive(&theory->terms, *next, TERM_CLASS))
            vec_push(job->arena, &element->classes, found.first);
        else if (is_positive(&theory->terms, *next, TERM_LOOP) && role_of(&theory->roles, found.first)->name)
            vec_push(job->arena, &element->loops, role_of(&theory->roles, found.first)->name);
    }
    ids_sort(&element->classes);
    vec_each (next, data) {
        ids roles = node_edge(job->abox->driver, node_at(job->abox->driver, next->node), job->abox->scratch);
        vec_each (role, roles)
            vec_push(job->arena, &element->data,
                     (model_datum){role_of(&theory->roles, *role)->name, next->value});
    }
    if (source->values)
        vec_each (value, *source->values)
            set_feature(job, index, value->feature, value->value);
}

static void add_edge(extraction *job, uint32_t from, uint32_t to, number count, id_span roles) {
    model_edge edge = {to, number_copy(job->arena, count), role_names(job->abox, roles, job->arena)};
    vec_push(job->arena, &element_at(job, from)->edges, edge);
}

/* A bundle is cut wherever the value of a feature changes. */
static void add_proxies(extraction *job, uint32_t from, const filler *bundled, id_span roles) {
    arena *scratch = job->abox->scratch;
    valuation values = bundled->bundle ? bundled->bundle->values : (valuation){0};
    number size = filler_count(bundled);
    for (number start = number_of(0), end; number_compare(start, size) < 0; start = end) {
        ids form = {0};
        vec_push(scratch, &form, bundled->node);
        end = size;
        vec_each (next, values) {
            bool leads = number_compare(start, next->leading) < 0;
            expr_id value =
                expr_of_number(&job->abox->theory->kb->exprs, leads ? next->leading_value : next->value);
            ids_append(scratch, &form, SPAN_OF(next->feature, value));
            if (leads && number_compare(next->leading, end) < 0)
                end = next->leading;
        }
        uint32_t proxy = job->first_proxy + pool_add(job->arena, &job->proxy_forms, SPAN(form)) - 1;
        add_edge(job, from, proxy, number_subtract(scratch, end, start), roles);
    }
}

static void add_fillers(extraction *job, uint32_t from, const node *source) {
    abox *abox = job->abox;
    vec_each (next, source->fillers) {
        const node *child = node_at(abox->driver, next->node);
        ids roles = node_edge(abox->driver, child, abox->scratch);
        if (child->alias)
            add_edge(job, from,
                     job->element_of[representative(abox, individual_of_nominal(abox, child->alias))],
                     number_of(1), SPAN(roles));
        else if (!is_data_node(abox->driver, next->node))
            add_proxies(job, from, next, SPAN(roles));
    }
}

static void add_unnamed(extraction *job, uint32_t index, node_id id) {
    node *source = node_at(job->abox->driver, id);
    arena_clear(job->abox->scratch);
    describe(job, index, source, dispense(&job->dispenser, source));
    add_fillers(job, index, source);
}

static void add_individual(extraction *job, individual_id id, data_values data) {
    abox *abox = job->abox;
    uint32_t index = job->element_of[id];
    const particulars *more = individual_at(abox, id)->more;
    view owner = {.abox = abox, .id = id};
    arena_clear(abox->scratch);
    find_neighbours(&owner);
    describe(job, index, node_of(abox, id), data);
    for (uint32_t i = 0; more && i < more->features.count; i++)
        set_feature(job, index, more->features.items[i].feature,
                    present_feature(abox, id, more->features.items[i].feature));
    add_fillers(job, index, node_of(abox, id));
    vec_each (next, owner.neighbours)
        if (next->id >= id)
            add_edge(job, index, job->element_of[next->id], number_of(1), next->roles);
}

static uint32_t new_element(extraction *job, bool unique) {
    vec_push(job->arena, &job->model->elements, (model_element){.unique = unique});
    return job->model->elements.count - 1;
}

/* The names that dlc made are in parentheses, and stay out of the model. */
static void name_elements(extraction *job) {
    abox *abox = job->abox;
    const exprs *table = &abox->theory->kb->exprs;
    for (individual_id id = 0; id < abox->individuals.count; id++)
        if (representative(abox, id) == id)
            job->element_of[id] = new_element(job, true);
    for (individual_id id = 0; id < abox->individuals.count; id++) {
        expr_id name = individual_at(abox, id)->name;
        bool made_up = expr_is_anonymous(table, name) && expr_text(table, name)[2] == '(' &&
                       !set_has(SPAN(abox->theory->individuals), name);
        if (!made_up)
            vec_push(job->arena, &element_at(job, job->element_of[representative(abox, id)])->individuals,
                     name);
    }
}

static void add_all_proxies(extraction *job) {
    for (uint32_t id = 1; id <= job->proxy_forms.sequences.count; id++) {
        id_span form = pool_get(&job->proxy_forms, id);
        uint32_t index = new_element(job, false);
        add_unnamed(job, index, form.items[0]);
        for (uint32_t i = 1; i < form.count; i += 2)
            set_feature(job, index, form.items[i],
                        expr_number(&job->abox->theory->kb->exprs, form.items[i + 1]));
    }
}

model *abox_model(abox *abox, arena *arena) {
    theory *theory = abox->theory;
    extraction job = {abox, arena, NEW(arena, model), NEW_ARRAY(arena, uint32_t, abox->individuals.count),
                      .dispenser = {abox, .arena = arena}};
    name_elements(&job);
    individual_id witness = witness_individual(abox);
    job.model->witness = witness == NOBODY ? new_element(&job, true) : job.element_of[witness];
    uint32_t first_block = job.model->elements.count;
    ids blocks = add_population(abox, job.model, job.element_of, arena);
    job.first_proxy = job.model->elements.count;
    const data_values *data = dispense_to_individuals(&job.dispenser);
    for (individual_id id = 0; id < abox->individuals.count; id++)
        if (representative(abox, id) == id)
            add_individual(&job, id, data[id]);
    for (uint32_t i = 0; i < blocks.count; i++)
        add_unnamed(&job, first_block + i, blocks.items[i]);
    if (witness == NOBODY)
        add_unnamed(&job, job.model->witness, abox->query);
    add_all_proxies(&job);
    for (uint32_t i = 0; i < theory->defined.count; i++)
        vec_push(arena, &job.model->definitions,
                 (model_definition){term_of(&theory->terms, theory->defined.items[i]).first,
                                    theory->definitions.items[i]});
    return job.model;
}
