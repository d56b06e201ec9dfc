/* Unknowns, constraints, and what is wanted of a solution. */
#include "runtime/ground/state.h"

ground *ground_new(arena *arena, store *store, formulas *table, backend *backend, bool simplify) {
    ground *made = NEW(arena, ground);
    *made = (ground){arena, arena_child(arena), store, table, backend, .simplify = simplify};
    return made;
}

literal ground_unknown(ground *ground, unknown wanted) {
    literal made = store_new_statement(ground->store);
    vec_extend(ground->arena, &ground->unknowns, unknown_index(ground, made) + 1);
    *state_of(ground, made) = (unknown_state){.sort = (uint8_t)wanted.sort,
                                              .temporary = wanted.temporary,
                                              .counted = wanted.sort != GROUND_BOOLEAN,
                                              .owners = {wanted.owners[0], wanted.owners[1]},
                                              .value = number_copy(ground->arena, wanted.value)};
    if (wanted.temporary)
        vec_push(ground->arena, &ground->temporaries, made);
    return made;
}

void ground_set(ground *ground, literal made_true) {
    statement_make_true(ground->store, made_true);
    vec_each (id, state_of(ground, made_true)->rows)
        if (row_is_violated(ground, row_at(ground, *id)))
            suspect_row(ground, *id);
}

bool ground_holds(const ground *ground, literal statement) {
    return positive(statement) == LITERAL_TRUE ? statement == LITERAL_TRUE
                                               : statement_holds(ground->store, statement);
}

literal ground_resolved(const ground *ground, literal statement) {
    literal fixed = positive(statement) == LITERAL_TRUE ? 0 : state_of(ground, statement)->fixed;
    return fixed ? with_sign(LITERAL_TRUE, fixed == statement) : statement;
}

bool ground_is_counted(const ground *ground, literal statement) {
    return positive(statement) != LITERAL_TRUE && state_of(ground, statement)->counted;
}

bool ground_is_free(const ground *ground, literal statement) {
    const unknown_state *state = state_of(ground, statement);
    return !state->rows.count && !state->wanted && !state->fixed;
}

/* The id of a row like this one, which is added if it is new. */
static row_id intern_row(ground *ground, row made) {
    ids form = {0};
    ids_append(ground->scratch, &form,
               SPAN_OF(2 * made.premises.count + made.strict, number_id(ground, made.constant)));
    ids_append(ground->scratch, &form, made.premises);
    vec_each (part, made.sum)
        ids_append(ground->scratch, &form, SPAN_OF(part->quantity, number_id(ground, part->factor)));
    row_id id = pool_add(ground->arena, &ground->forms, SPAN(form));
    vec_release(ground->scratch, &form);
    if (id <= ground->rows.count)
        return id;
    made.premises.items = pool_get(&ground->forms, id).items + 2;
    made.constant = number_copy(ground->arena, made.constant);
    made.sum.items = arena_copy(ground->arena, made.sum.items, made.sum.count, sizeof(summand));
    vec_each (part, made.sum)
        part->factor = number_copy(ground->arena, part->factor);
    vec_push(ground->arena, &ground->rows, made);
    enter_row(ground, id);
    return id;
}

bool ground_require(ground *ground, constraint wanted) {
    row made;
    tick(arena_context(ground->arena));
    if (!normal_row(ground, wanted, ground->scratch, &made))
        return false;
    made.weakest = set_has(made.premises, wanted.weakest) ? wanted.weakest : 0;
    bool violated = row_is_violated(ground, &made);
    if (made.sum.count || made.premises.count > 1) {
        row_id id = intern_row(ground, made);
        if (violated)
            suspect_row(ground, id);
    } else if (made.premises.count) {
        vec_push(ground->arena, &ground->units, negated(made.premises.items[0]));
    } else {
        ground->inconsistent = true;
    }
    return violated;
}

bool ground_refute(ground *ground, id_span premises) {
    return ground_require(ground, (constraint){premises, .strict = true});
}

static void want(ground *ground, literal statement, urgency level) {
    unknown_state *state = state_of(ground, statement);
    ground->opposed |= level == ASSUMED_TRUE && state->urgency == ASSUMED_TRUE && state->wanted != statement;
    if (state->urgency >= level)
        return;
    state->wanted = statement;
    state->urgency = (uint8_t)level;
    vec_push(ground->arena, &ground->wanted, statement);
}

void ground_assume(ground *ground, literal statement) {
    if (positive(statement) == LITERAL_TRUE)
        ground->opposed |= statement == LITERAL_FALSE;
    else
        want(ground, statement, ASSUMED_TRUE);
}

void ground_wish(ground *ground, literal statement) {
    if (positive(statement) != LITERAL_TRUE)
        want(ground, statement, WISHED);
}

void ground_prefer(ground *ground, literal statement) {
    if (positive(statement) != LITERAL_TRUE)
        state_of(ground, statement)->preferred = statement;
}

void ground_retire(ground *ground) {
    vec_each (next, ground->wanted) {
        state_of(ground, *next)->wanted = 0;
        state_of(ground, *next)->urgency = UNWANTED;
    }
    ground->wanted.count = ground->imposed = 0;
    ground->opposed = false;
}

bool ground_is_unsolved(const ground *ground) {
    return ground->suspects.count || ground->units.count || ground->imposed < ground->wanted.count ||
           ground->opposed || ground->inconsistent;
}

bool ground_is_inconsistent(const ground *ground) {
    return ground->inconsistent;
}
