#include "compiler/facts.h"

/* The conjuncts of the condition are kept apart, so that they are written as the conditions of one `=>`. */
void add_implication(formulas *out, script_lines *lines, const char *comment, formula condition,
                     formula fact) {
    if (condition == fact || condition == NEVER || fact == ALWAYS)
        return;
    bool is_conjunction = formula_get(out, condition)->kind == FORMULA_AND;
    id_span conjuncts = is_conjunction ? formula_arguments(out, condition) : (id_span){&condition, 1};
    ids cases = {0};
    vec_each (conjunct, conjuncts)
        vec_push(out->arena, &cases, formula_not(out, *conjunct));
    vec_push(out->arena, &cases, fact);
    vec_push(out->arena, lines, (script_line){comment, formula_or(out, SPAN(cases))});
    vec_release(out->arena, &cases);
}
