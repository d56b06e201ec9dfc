#include "runtime/prover/notebook.h"

#include "runtime/checker/proof/steps.h"

#include <string.h>

/* With each id replaced by its entry in `numbers`, unless that is NULL. */
static ids copy_of(arena *arena, ids original, const uint32_t *numbers) {
    ids copy = {0};
    vec_each (id, original)
        vec_push(arena, &copy, numbers ? numbers[*id] : *id);
    return copy;
}

static proof_line copy_line(arena *arena, const proof_line *line, const uint32_t *numbers) {
    proof_line copy = {.rule = line->rule,
                       .statement = line->statement,
                       .premises = copy_of(arena, line->premises, numbers),
                       .with_self = line->with_self,
                       .where = line->where};
    ids_sort(&copy.premises);
    vec_each (use, line->uses)
        vec_push(arena, &copy.uses,
                 (proof_use){copy_of(arena, use->premises, numbers), copy_of(arena, use->individuals, NULL)});
    vec_each (link, line->links)
        vec_push(arena, &copy.links,
                 (proof_link){copy_of(arena, link->first, NULL), copy_of(arena, link->second, NULL)});
    return copy;
}

line_id note_line(notebook *book, proof_line line) {
    uint64_t key = pair_key(line.statement, line.rule);
    if (!map_get(&book->lines, key)) {
        vec_push(book->arena, &book->draft.lines, copy_line(book->arena, &line, NULL));
        vec_last(&book->draft.lines).number = book->draft.lines.count;
        map_put(book->arena, &book->lines, key, book->draft.lines.count);
    }
    return map_get(&book->lines, key);
}

line_id note_given(notebook *book, proof_rule rule, expr_id statement, line_id premise) {
    return note_line(
        book, (proof_line){.rule = rule, .statement = statement, .premises = {&premise, premise != 0}});
}

proof *fair_copy(const notebook *book, id_span conclusions, arena *arena) {
    struct arena *scratch = arena_child(arena);
    uint32_t *numbers = NEW_ARRAY(scratch, uint32_t, book->draft.lines.count + 1);
    vec_each (conclusion, conclusions)
        numbers[*conclusion] = 1;
    for (line_id id = book->draft.lines.count; id; id--) {
        ids cited = numbers[id] ? cited_lines(line_of(book, id), scratch) : (ids){0};
        vec_each (premise, cited)
            numbers[*premise] = 1;
    }
    proof *made = NEW(arena, proof);
    vec_each (line, book->draft.lines) {
        if (!numbers[line->number])
            continue;
        vec_push(arena, &made->lines, copy_line(arena, line, numbers));
        vec_last(&made->lines).number = numbers[line->number] = made->lines.count;
    }
    arena_free(scratch);
    return made;
}

bool step_is_valid(notebook *book, const proof_line *step) {
    arena *scratch = arena_child(book->arena);
    scene *scene = scene_new(scratch, book->meanings, book->formulas);
    bool valid = !stage_step(scene, &book->draft, step) && is_refuted(scene, book->backend);
    arena_free(scratch);
    return valid;
}

expr_id fresh_witness(notebook *book) {
    exprs *table = book->meanings->table;
    const char *name;
    do
        name = arena_format(book->arena, "_:w%u", ++book->witnesses);
    while (expr_find_leaf(table, EXPR_INDIVIDUAL, name, strlen(name)));
    return expr_leaf(table, EXPR_INDIVIDUAL, name, strlen(name));
}
