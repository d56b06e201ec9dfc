/* Under `unique_names`, an individual that only a question has is declared while it is asked, so that it
 * differs from the others. That declaration is marked, because rules do not range over such a name. */
#ifndef DLC_COMPILER_SYNTAX_ASKED_H
#define DLC_COMPILER_SYNTAX_ASKED_H

#include "compiler/syntax/kb.h"

#include <string.h>

#define ASKED_MARK "urn:dlc:asked"

static inline axiom asked_declaration(exprs *table, expr_id individual) {
    expr_id mark = expr_leaf(table, EXPR_ANNOTATION_ROLE, ASKED_MARK, strlen(ASKED_MARK));
    return (axiom){.body = EXPR(table, AXIOM_DECLARATION, individual),
                   .annotations = EXPR(table, EXPR_LIST, EXPR(table, EXPR_ANNOTATION, mark, individual))};
}

static inline bool is_asked_declaration(const exprs *table, const axiom *candidate) {
    if (!candidate->annotations || candidate->where.source ||
        expr_kind_of(table, candidate->body) != AXIOM_DECLARATION)
        return false;
    id_span notes = expr_arguments(table, candidate->annotations);
    return notes.count && !strcmp(expr_text(table, expr_argument(table, notes.items[0], 0)), ASKED_MARK);
}

/* The members of a set of individuals that the axioms do not declare in this way. */
static inline ids without_asked(arena *arena, const exprs *table, axiom_span axioms, id_span individuals) {
    ids asked = {0}, kept = {0};
    vec_each (next, axioms)
        if (is_asked_declaration(table, next))
            set_add(arena, &asked, expr_argument(table, next->body, 0));
    vec_each (individual, individuals)
        if (!set_has(SPAN(asked), *individual))
            vec_push(arena, &kept, *individual);
    return kept;
}

#endif
