#include "compiler/degree/reduced.h"

#include <stdlib.h>

enum { SEVERAL_DEFINITIONS = UINT32_MAX, BEING_UNFOLDED = UINT32_MAX };

/* What a concept is made of. A whole is the greatest of its parts. */
typedef enum { MADE_PLAINLY = 1, MADE_OTHERWISE, MADE_WITH_THRESHOLD } make_up;

struct reducer {
    arena *arena;
    kb *kb;
    place where;
    uint32_t nesting;
    map make_ups;    /* concept -> make_up */
    map definitions; /* class -> its plain definition, or SEVERAL_DEFINITIONS */
    map graded;      /* the classes that are defined through a threshold */
    map known;       /* concept -> its form's id, or BEING_UNFOLDED */
    map inclusions;  /* pair of forms -> 1 + whether the first includes the second */
    pool keys;       /* numbers the forms */
    VEC(const reduced *) forms;
};

/* Definitions */

static bool is_plain_role(const exprs *table, expr_id role) {
    return expr_kind_of(table, role) == EXPR_ROLE && role != TOP_ROLE;
}

static make_up make_up_of(reducer *forms, expr_id concept) {
    const exprs *table = &forms->kb->exprs;
    expr_kind kind = expr_kind_of(table, concept);
    if (kind == EXPR_CLASS || kind == EXPR_DEGREE)
        return kind == EXPR_CLASS ? MADE_PLAINLY : MADE_WITH_THRESHOLD;
    make_up found = map_get(&forms->make_ups, concept);
    if (found)
        return found;
    id_span parts = expr_arguments(table, concept);
    bool plain_some = kind == EXPR_SOME && is_plain_role(table, parts.items[0]);
    found = plain_some || kind == EXPR_AND ? MADE_PLAINLY : MADE_OTHERWISE;
    for (uint32_t i = plain_some; i < parts.count; i++) {
        make_up part = make_up_of(forms, parts.items[i]);
        found = part > found ? part : found;
    }
    map_put(forms->arena, &forms->make_ups, concept, found);
    return found;
}

static void note_definition(reducer *forms, expr_id name, expr_id concept) {
    make_up found = make_up_of(forms, concept);
    expr_id earlier = map_get(&forms->definitions, name);
    if (found == MADE_WITH_THRESHOLD)
        map_put(forms->arena, &forms->graded, name, true);
    else if (found == MADE_PLAINLY && concept != name && concept != earlier)
        map_put(forms->arena, &forms->definitions, name, earlier ? SEVERAL_DEFINITIONS : concept);
}

static bool is_name(const reducer *forms, expr_id concept) {
    return concept > NOTHING && expr_kind_of(&forms->kb->exprs, concept) == EXPR_CLASS;
}

/* Each name is defined by the sides that are not names. Among names alone, the last defines the others. */
static void note_equivalence(reducer *forms, id_span sides) {
    ids concepts = {0};
    vec_each (side, sides)
        if (!is_name(forms, *side) || (!concepts.count && side == &vec_last(&sides)))
            vec_push(forms->arena, &concepts, *side);
    vec_each (side, sides)
        if (is_name(forms, *side))
            vec_each (concept, concepts)
                note_definition(forms, *side, *concept);
    vec_release(forms->arena, &concepts);
}

reducer *reducer_new(arena *arena, kb *kb, axiom_span axioms) {
    reducer *forms = NEW(arena, reducer);
    *forms = (reducer){.arena = arena, .kb = kb};
    vec_each (next, axioms)
        if (expr_kind_of(&kb->exprs, next->body) == AXIOM_EQUIVALENT)
            note_equivalence(forms, expr_arguments(&kb->exprs, next->body));
    return forms;
}

/* Reducing */

static bool includes(reducer *forms, const reduced *general, const reduced *specific);

static bool atom_includes(reducer *forms, const reduced_atom *general, const reduced_atom *specific) {
    tick(kb_context(forms->kb));
    return general->entity == specific->entity && includes(forms, general->filler, specific->filler);
}

/* Whether each atom of the general form follows from one of the specific form. */
static bool includes(reducer *forms, const reduced *general, const reduced *specific) {
    if (general == specific)
        return true;
    if (general->depth > specific->depth)
        return false;
    uint64_t key = pair_key(general->id, specific->id);
    uint32_t known = map_get(&forms->inclusions, key);
    if (known)
        return known - 1;
    bool met = true;
    for (uint32_t i = 0; i < general->atoms.count && met; i++) {
        met = false;
        for (uint32_t j = 0; j < specific->atoms.count && !met; j++)
            met = atom_includes(forms, &general->atoms.items[i], &specific->atoms.items[j]);
    }
    if (general->depth)
        map_put(forms->arena, &forms->inclusions, key, 1 + met);
    return met;
}

static uint64_t atom_key(const reduced_atom *atom) {
    return pair_key(atom->entity, atom->filler ? atom->filler->id : 0);
}

static int compare_atoms(const void *left, const void *right) {
    return (atom_key(left) > atom_key(right)) - (atom_key(left) < atom_key(right));
}

/* Of equal atoms the first stays. Only an atom's neighbours can have its entity. */
static bool is_redundant(reducer *forms, const reduced *draft, uint32_t index) {
    const reduced_atom *atoms = draft->atoms.items;
    for (uint32_t i = index; i > 0 && atoms[i - 1].entity == atoms[index].entity; i--)
        if (atom_includes(forms, &atoms[index], &atoms[i - 1]))
            return true;
    for (uint32_t i = index + 1; i < draft->atoms.count && atoms[i].entity == atoms[index].entity; i++)
        if (atoms[i].filler != atoms[index].filler && atom_includes(forms, &atoms[index], &atoms[i]))
            return true;
    return false;
}

/* Takes over a draft's atoms, which may be in any order and redundant. */
static const reduced *finish_form(reducer *forms, reduced *draft) {
    arena *arena = forms->arena;
    if (draft->atoms.count)
        qsort(draft->atoms.items, draft->atoms.count, sizeof(reduced_atom), compare_atoms);
    reduced form = {0};
    ids key = {0};
    for (uint32_t i = 0; i < draft->atoms.count; i++) {
        reduced_atom atom = draft->atoms.items[i];
        if (is_redundant(forms, draft, i))
            continue;
        vec_push(arena, &form.atoms, atom);
        ids_append(arena, &key, SPAN_OF(atom.entity, atom.filler ? atom.filler->id : 0));
        if (atom.filler && atom.filler->depth >= form.depth)
            form.depth = atom.filler->depth + 1;
    }
    form.id = pool_add(arena, &forms->keys, SPAN(key));
    if (form.id > forms->forms.count)
        vec_push(arena, &forms->forms, arena_copy(arena, &form, 1, sizeof form));
    else
        vec_release(arena, &form.atoms);
    vec_release(arena, &key);
    vec_release(arena, &draft->atoms);
    return forms->forms.items[form.id - 1];
}

/* Unfolding */

static const reduced *form_of(reducer *forms, expr_id concept);

static const reduced *class_form(reducer *forms, expr_id class) {
    if (map_get(&forms->graded, class))
        fail(kb_context(forms->kb), STATUS_REFUSED, forms->where,
             "%s is defined through a threshold, so no degree in it is defined",
             kb_display_name(forms->kb, class));
    expr_id definition = map_get(&forms->definitions, class);
    if (definition && definition != SEVERAL_DEFINITIONS) {
        map_put(forms->arena, &forms->known, class, BEING_UNFOLDED);
        return form_of(forms, definition);
    }
    reduced draft = {0};
    if (class != THING)
        vec_push(forms->arena, &draft.atoms, (reduced_atom){class, class, NULL});
    return finish_form(forms, &draft);
}

static const reduced *compound_form(reducer *forms, expr_id concept) {
    id_span parts = expr_arguments(&forms->kb->exprs, concept);
    reduced draft = {0};
    if (expr_kind_of(&forms->kb->exprs, concept) == EXPR_SOME) {
        const reduced *filler = form_of(forms, parts.items[1]);
        vec_push(forms->arena, &draft.atoms, (reduced_atom){parts.items[0], concept, filler});
        return finish_form(forms, &draft);
    }
    vec_each (part, parts) {
        const reduced *form = form_of(forms, *part);
        vec_each (atom, form->atoms)
            vec_push(forms->arena, &draft.atoms, *atom);
    }
    return finish_form(forms, &draft);
}

_Noreturn static void fail_too_deep(const reducer *forms) {
    fail(kb_context(forms->kb), STATUS_LIMIT, forms->where,
         "the definitions under a degree are nested over %d deep", EXPR_DEPTH_LIMIT);
}

static const reduced *form_of(reducer *forms, expr_id concept) {
    uint32_t known = map_get(&forms->known, concept);
    if (known == BEING_UNFOLDED)
        fail(kb_context(forms->kb), STATUS_REFUSED, forms->where,
             "%s is defined by a cycle of definitions, so no degree in it is defined",
             kb_display_name(forms->kb, concept));
    if (known)
        return forms->forms.items[known - 1];
    if (++forms->nesting > 3 * EXPR_DEPTH_LIMIT) /* a level is a name, a `some` and an `and` */
        fail_too_deep(forms);
    const reduced *form = expr_kind_of(&forms->kb->exprs, concept) == EXPR_CLASS
                              ? class_form(forms, concept)
                              : compound_form(forms, concept);
    if (form->depth > EXPR_DEPTH_LIMIT)
        fail_too_deep(forms);
    forms->nesting--;
    map_put(forms->arena, &forms->known, concept, form->id);
    return form;
}

const reduced *reduced_form(reducer *forms, expr_id concept, place where) {
    if (make_up_of(forms, concept) != MADE_PLAINLY)
        fail(kb_context(forms->kb), STATUS_REFUSED, where,
             "a degree or a similarity is defined only for a concept built from class names, `Thing`, `and`, "
             "and `some` on a role name; give any other part a name of its own");
    forms->where = where;
    return form_of(forms, concept);
}
