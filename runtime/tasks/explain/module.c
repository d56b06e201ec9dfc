#include "runtime/tasks/explain/module.h"

struct module_finder {
    arena *arena;
    const exprs *table;
    axiom_span axioms;
    VEC(ids) mentions; /* by entity */
    ids global;        /* the axioms that are local for no signature */

    /* An expression is in the signature, and an axiom in the module, when its mark is the current one. */
    ids expr_marks, axiom_marks;
    uint32_t mark;
    ids entities; /* those of the signature, in order of arrival */
};

/* A reading of the names in which some are empty: those in `empty` but for `spared`, or if there is no such
 * map, those outside the signature. */
typedef struct {
    const module_finder *finder;
    const map *empty;
    expr_id spared;
} reading;

static bool is_empty(const reading *names, expr_id id);
static bool is_full(const reading *names, expr_id id);

static uint32_t count_where(const reading *names, bool (*test)(const reading *, expr_id), id_span parts) {
    uint32_t count = 0;
    vec_each (part, parts)
        count += test(names, *part);
    return count;
}

static bool is_empty_name(const reading *names, expr_id name) {
    if (name < FIRST_USER_EXPR)
        return name == NOTHING || name == BOTTOM_ROLE || name == BOTTOM_DATA_ROLE;
    if (names->empty)
        return name != names->spared && map_get(names->empty, name);
    return names->finder->expr_marks.items[name] != names->finder->mark;
}

static bool has_no_fillers(const reading *names, id_span restriction) {
    return is_empty(names, restriction.items[0]) || is_empty(names, restriction.items[1]);
}

static bool counts_to_zero(const reading *names, id_span restriction) {
    return number_is(expr_number(names->finder->table, restriction.items[2]), 0);
}

/* Takes a concept or a role term. */
static bool is_empty(const reading *names, expr_id id) {
    id_span parts = expr_arguments(names->finder->table, id);
    tick(arena_context(names->finder->arena));
    switch (expr_kind_of(names->finder->table, id)) {
    case EXPR_CLASS:
    case EXPR_ROLE:
    case EXPR_DATA_ROLE:
        return is_empty_name(names, id);
    case EXPR_NOT:
        return is_full(names, parts.items[0]);
    case EXPR_AND:
    case EXPR_CHAIN:
        return count_where(names, is_empty, parts) > 0;
    case EXPR_OR:
        return count_where(names, is_empty, parts) == parts.count;
    case EXPR_SOME:
    case EXPR_MOST:
        return has_no_fillers(names, parts);
    case EXPR_MIN:
    case EXPR_EXACTLY:
        return !counts_to_zero(names, parts) && has_no_fillers(names, parts);
    case EXPR_VALUE:
    case EXPR_SELF:
    case EXPR_INVERSE:
    case EXPR_EXCEPT:
        return is_empty(names, parts.items[0]);
    default:
        return false;
    }
}

static bool is_full(const reading *names, expr_id id) {
    id_span parts = expr_arguments(names->finder->table, id);
    tick(arena_context(names->finder->arena));
    switch (expr_kind_of(names->finder->table, id)) {
    case EXPR_NOT:
        return is_empty(names, parts.items[0]);
    case EXPR_AND:
        return count_where(names, is_full, parts) == parts.count;
    case EXPR_OR:
        return count_where(names, is_full, parts) > 0;
    case EXPR_IMPLIES:
        return is_empty(names, parts.items[0]) || is_full(names, parts.items[1]);
    case EXPR_ONLY:
        return is_empty(names, parts.items[0]) || is_full(names, parts.items[1]);
    case EXPR_MAX:
        return has_no_fillers(names, parts);
    default:
        return id == THING;
    }
}

static bool is_local(const module_finder *finder, uint32_t index) {
    const reading *names = &(reading){.finder = finder};
    expr_id body = finder->axioms.items[index].body;
    id_span parts = expr_arguments(finder->table, body);
    switch (expr_kind_of(finder->table, body)) {
    case AXIOM_SUBCLASS:
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        return is_empty(names, parts.items[0]) || is_full(names, parts.items[1]);
    case AXIOM_EQUIVALENT:
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
    case AXIOM_DISJOINT_UNION:
        return count_where(names, is_empty, parts) == parts.count;
    case AXIOM_DISJOINT:
    case AXIOM_DISJOINT_ROLES:
        return count_where(names, is_empty, parts) + 1 >= parts.count;
    case AXIOM_KEY:
    case AXIOM_SUBROLE:
    case AXIOM_FUNCTIONAL:
    case AXIOM_INVERSE_FUNCTIONAL:
    case AXIOM_TRANSITIVE:
    case AXIOM_SYMMETRIC:
    case AXIOM_ASYMMETRIC:
    case AXIOM_IRREFLEXIVE:
        return is_empty(names, parts.items[0]);
    default:
        return false;
    }
}

static void clear_signature(module_finder *finder) {
    vec_extend(finder->arena, &finder->expr_marks, finder->table->all.count);
    finder->mark++;
    finder->entities.count = 0;
}

static void add_to_signature(module_finder *finder, expr_id id) {
    if (id < FIRST_USER_EXPR || finder->expr_marks.items[id] == finder->mark)
        return;
    tick(arena_context(finder->arena));
    finder->expr_marks.items[id] = finder->mark;
    if (kind_is_entity(expr_kind_of(finder->table, id)))
        vec_push(finder->arena, &finder->entities, id);
    id_span parts = expr_arguments(finder->table, id);
    vec_each (part, parts)
        add_to_signature(finder, *part);
}

static void index_axiom(module_finder *finder, uint32_t index) {
    expr_id body = finder->axioms.items[index].body;
    bool assertion = expr_kind_of(finder->table, body) >= AXIOM_TYPE;
    clear_signature(finder);
    if (!is_local(finder, index))
        vec_push(finder->arena, &finder->global, index);
    add_to_signature(finder, body);
    vec_each (entity, finder->entities)
        if (!assertion || expr_kind_of(finder->table, *entity) == EXPR_INDIVIDUAL)
            vec_push(finder->arena, &finder->mentions.items[*entity], index);
}

module_finder *module_finder_new(arena *arena, const kb *kb, axiom_span axioms) {
    module_finder *finder = NEW(arena, module_finder);
    *finder = (module_finder){.arena = arena, .table = &kb->exprs, .axioms = axioms};
    vec_extend(arena, &finder->mentions, kb->exprs.all.count);
    vec_extend(arena, &finder->axiom_marks, axioms.count);
    for (uint32_t i = 0; i < axioms.count; i++)
        if (kind_is_logical_axiom(expr_kind_of(finder->table, axioms.items[i].body)))
            index_axiom(finder, i);
    return finder;
}

id_span axioms_mentioning(const module_finder *finder, expr_id entity) {
    return entity < finder->mentions.count ? SPAN(finder->mentions.items[entity]) : (id_span){0};
}

static void take_unless_local(module_finder *finder, uint32_t index, arena *arena, ids *module) {
    if (finder->axiom_marks.items[index] == finder->mark || is_local(finder, index))
        return;
    finder->axiom_marks.items[index] = finder->mark;
    vec_push(arena, module, index);
    add_to_signature(finder, finder->axioms.items[index].body);
}

ids find_module(module_finder *finder, id_span concepts, arena *arena) {
    ids module = {0};
    clear_signature(finder);
    vec_each (concept, concepts)
        add_to_signature(finder, *concept);
    for (uint32_t followed = 0, global = 0;;) {
        if (followed < finder->entities.count) {
            id_span touched = axioms_mentioning(finder, finder->entities.items[followed++]);
            vec_each (index, touched)
                take_unless_local(finder, *index, arena, &module);
        } else if (global < finder->global.count) {
            take_unless_local(finder, finder->global.items[global++], arena, &module);
        } else {
            return module;
        }
    }
}

bool is_told_empty(const module_finder *finder, expr_id class, const map *empty) {
    const reading *names = &(reading){finder, empty, class};
    const reading *plain = &(reading){finder, &(map){.index = {0}}, class};
    id_span mentions = axioms_mentioning(finder, class);
    vec_each (index, mentions) {
        expr_id body = finder->axioms.items[*index].body;
        expr_kind kind = expr_kind_of(finder->table, body);
        id_span parts = expr_arguments(finder->table, body);
        if (kind != AXIOM_SUBCLASS && kind != AXIOM_EQUIVALENT)
            continue;
        bool about =
            expr_argument(finder->table, body, 0) == class ||
            (kind == AXIOM_EQUIVALENT && expr_argument(finder->table, body, parts.count - 1) == class);
        if (about && count_where(names, is_empty, parts) > count_where(plain, is_empty, parts))
            return true;
    }
    return false;
}
