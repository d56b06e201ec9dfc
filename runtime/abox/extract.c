/* Reading the model off a settled world. */
#include "runtime/abox/crowds/crowds.h"
#include "runtime/abox/data.h"
#include "runtime/abox/features.h"
#include "runtime/abox/world.h"
#include "runtime/tableau/data.h"

/* Fillers of a host that are placed alike. */
typedef struct {
    branch seats;
    number start, end;
    uint32_t element;
} block;

typedef struct {
    world *world;
    arena *arena;
    model *model;
    uint32_t *element_of; /* by member */
    pool proxy_forms;     /* each is a node, and the features and NUMBERs that its parent gave it */
    uint32_t first_proxy;
    VEC(block) blocks;
    dispenser dispenser;
} extraction;

static model_element *element_at(const extraction *job, uint32_t index) {
    return &job->model->elements.items[index];
}

/* The roles that the user has names for. */
static ids role_names(extraction *job, id_span roles) {
    theory *theory = job->world->theory;
    ids names = {0};
    vec_each (role, roles) {
        expr_id name = role_of(&theory->roles, *role)->name;
        if (name)
            vec_push(job->arena, &names, *role & 1U ? EXPR(&theory->kb->exprs, EXPR_INVERSE, name) : name);
    }
    return names;
}

static void set_feature(extraction *job, uint32_t index, literal feature, number value) {
    model_element *element = element_at(job, index);
    model_feature made = {term_of(&job->world->theory->terms, feature).first, number_copy(job->arena, value)};
    vec_each (known, element->features)
        if (known->feature == made.feature) {
            *known = made;
            return;
        }
    vec_push(job->arena, &element->features, made);
}

static void describe(extraction *job, uint32_t index, node *source, data_values data) {
    theory *theory = job->world->theory;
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
        ids roles =
            node_edge(job->world->driver, node_at(job->world->driver, next->node), job->world->scratch);
        vec_each (role, roles)
            vec_push(job->arena, &element->data,
                     (model_datum){role_of(&theory->roles, *role)->name, next->value});
    }
    if (source->values)
        vec_each (value, *source->values)
            set_feature(job, index, value->feature, value->value);
}

static void add_edge(extraction *job, uint32_t from, uint32_t to, number count, id_span roles) {
    model_edge edge = {to, number_copy(job->arena, count), role_names(job, roles)};
    vec_push(job->arena, &element_at(job, from)->edges, edge);
}

/* A bundle is cut wherever the value of a feature changes. */
static void add_proxies(extraction *job, uint32_t from, const real_filler *real, id_span roles) {
    arena *scratch = job->world->scratch;
    valuation values = real->filler->bundle ? real->filler->bundle->values : (valuation){0};
    number size = filler_count(real->filler);
    for (number start = real->skipped, end; number_compare(start, size) < 0; start = end) {
        ids form = {0};
        vec_push(scratch, &form, real->filler->node);
        end = size;
        vec_each (next, values) {
            expr_id value = expr_of_number(&job->world->theory->kb->exprs, value_in_bundle(next, start));
            ids_append(scratch, &form, SPAN_OF(next->feature, value));
            if (number_compare(start, next->leading) < 0 && number_compare(next->leading, end) < 0)
                end = next->leading;
        }
        uint32_t proxy = job->first_proxy + pool_add(job->arena, &job->proxy_forms, SPAN(form)) - 1;
        add_edge(job, from, proxy, number_subtract(scratch, end, start), roles);
    }
}

static uint32_t element_of_alias(const extraction *job, const node *alias) {
    return job->element_of[member_behind(job->world, alias)];
}

static bool is_placed_in(const placement *placed, const block *part, arena *arena) {
    return same_branch(&placed->seats, &part->seats) && number_compare(placed->start, part->start) <= 0 &&
           number_compare(part->end, number_add(arena, placed->start, placed->count)) <= 0;
}

/* False unless the branch is made of blocks, as seats or as the visitors that were placed on them. */
static bool add_blocks(extraction *job, uint32_t from, const branch *subject, id_span roles) {
    arena *scratch = job->world->scratch;
    bool found = false;
    if (!job->world->hosting)
        return false;
    vec_each (part, job->blocks) {
        bool linked = same_branch(&part->seats, subject);
        vec_each (placed, job->world->hosting->placements)
            linked |= same_branch(&placed->booked, subject) && is_placed_in(placed, part, scratch);
        if (linked)
            add_edge(job, from, part->element, number_subtract(scratch, part->end, part->start), roles);
        found |= linked;
    }
    return found;
}

/* A member's aliases are among its links. */
static void add_fillers(extraction *job, uint32_t from, real_fillers all, member_id owner) {
    driver *driver = job->world->driver;
    vec_each (next, all.fillers) {
        const node *child = node_at(driver, next->filler->node);
        ids roles = node_edge(driver, child, job->world->scratch);
        if (child->alias && owner == NO_MEMBER)
            add_edge(job, from, element_of_alias(job, child), number_of(1), SPAN(roles));
        else if (!child->alias && !is_data_node(driver, next->filler->node) &&
                 !add_blocks(job, from, &(branch){.owner = owner, .real = *next}, SPAN(roles)))
            add_proxies(job, from, next, SPAN(roles));
    }
}

static void add_anonymous(extraction *job, uint32_t index, node_id id) {
    node *source = node_at(job->world->driver, id);
    arena_clear(job->world->scratch);
    real_fillers all = fillers_of_node(source, job->world->scratch);
    describe(job, index, source, dispense(&job->dispenser, source, all));
    add_fillers(job, index, all, NO_MEMBER);
}

static void add_member(extraction *job, member_id id, data_values data) {
    uint32_t index = job->element_of[id];
    arena_clear(job->world->scratch);
    view owner = view_of(job->world, id, false);
    describe(job, index, owner.node, data);
    real_fillers own = fillers_of_member(&owner);
    if (job->world->hosting)
        vec_each (served, job->world->hosting->served)
            vec_each (next, own.fillers)
                if (same_branch(served, &(branch){.owner = id, .real = *next}))
                    next->skipped = number_add(job->world->scratch, next->skipped, served->real.skipped);
    add_fillers(job, index, own, id);
    vec_each (next, owner.neighbours)
        if (next->id >= id)
            add_edge(job, index, job->element_of[next->id], number_of(1), next->roles);
}

static uint32_t new_element(extraction *job, bool unique) {
    vec_push(job->arena, &job->model->elements, (model_element){.unique = unique});
    return job->model->elements.count - 1;
}

/* Cuts a host's bundle wherever a placement begins or ends. */
static void cut_into_blocks(extraction *job, const branch *seats) {
    vec_each (known, job->blocks)
        if (same_branch(&known->seats, seats))
            return;
    if (!seats->real.filler) {
        vec_push(job->arena, &job->blocks,
                 (block){*seats, number_of(0), number_of(1), job->element_of[seats->owner]});
        return;
    }
    number size = filler_count(seats->real.filler);
    for (number start = seats->real.skipped, end; number_compare(start, size) < 0; start = end) {
        end = size;
        vec_each (placed, job->world->hosting->placements) {
            number cut = number_compare(placed->start, start) > 0
                             ? placed->start
                             : number_add(job->arena, placed->start, placed->count);
            if (same_branch(&placed->seats, seats) && number_compare(start, cut) < 0 &&
                number_compare(cut, end) < 0)
                end = cut;
        }
        vec_push(job->arena, &job->blocks, (block){*seats, start, end, new_element(job, true)});
        element_at(job, vec_last(&job->blocks).element)->twins =
            number_subtract(job->arena, number_subtract(job->arena, end, start), number_of(1));
    }
}

/* The names that the compiler made are in parentheses, and stay out of the model. */
static void name_elements(extraction *job) {
    world *world = job->world;
    for (member_id id = 0; id < world->members.count; id++)
        if (member_at(world, id)->same == id)
            job->element_of[id] = new_element(job, true);
    for (member_id id = 0; id < world->members.count; id++) {
        expr_id name = member_at(world, id)->name;
        bool made_up = member_at(world, id)->anonymous &&
                       expr_text(&world->theory->kb->exprs, name)[2] == '(' &&
                       !set_has(SPAN(world->theory->individuals), name);
        if (!made_up)
            vec_push(job->arena, &element_at(job, job->element_of[representative(world, id)])->individuals,
                     name);
    }
}

static void add_members(extraction *job) {
    world *world = job->world;
    const data_values *data = dispense_to_members(&job->dispenser);
    for (member_id id = 0; id < world->members.count; id++)
        if (member_at(world, id)->same == id)
            add_member(job, id, data[id]);
    map given = aggregated_members(world, job->arena);
    vec_each (entry, given.entries)
        set_feature(job, job->element_of[entry->key >> 32U], (literal)entry->key,
                    expr_number(&world->theory->kb->exprs, entry->value));
}

model *world_model(world *world, arena *arena) {
    theory *theory = world->theory;
    extraction job = {world, arena, NEW(arena, model), NEW_ARRAY(arena, uint32_t, world->members.count),
                      .dispenser = {world, .arena = arena}};
    name_elements(&job);
    const node *asked = world->query ? node_at(world->driver, world->query) : NULL;
    bool own_element = asked && !asked->alias;
    if (own_element)
        job.model->witness = new_element(&job, true);
    else
        job.model->witness =
            asked ? element_of_alias(&job, asked) : job.element_of[representative(world, world->subject)];
    if (world->hosting)
        vec_each (placed, world->hosting->placements)
            cut_into_blocks(&job, &placed->seats);
    job.first_proxy = job.model->elements.count;
    add_members(&job);
    vec_each (part, job.blocks)
        if (part->seats.real.filler)
            add_anonymous(&job, part->element, part->seats.real.filler->node);
    if (own_element)
        add_anonymous(&job, job.model->witness, world->query);
    for (uint32_t id = 1; id <= job.proxy_forms.sequences.count; id++) {
        id_span form = pool_get(&job.proxy_forms, id);
        uint32_t index = new_element(&job, false);
        add_anonymous(&job, index, form.items[0]);
        for (uint32_t i = 1; i < form.count; i += 2)
            set_feature(&job, index, form.items[i], expr_number(&theory->kb->exprs, form.items[i + 1]));
    }
    for (uint32_t i = 0; i < theory->defined.count; i++)
        vec_push(arena, &job.model->definitions,
                 (model_definition){term_of(&theory->terms, theory->defined.items[i]).first,
                                    theory->definitions.items[i]});
    return job.model;
}
