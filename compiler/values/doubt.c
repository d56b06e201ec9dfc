#include "compiler/values/doubt.h"

#include "compiler/values/builtin.h"

bool may_be_unknown(const exprs *table, expr_id part) {
    expr_kind kind = expr_kind_of(table, part);
    if (kind == EXPR_DATATYPE)
        return part != ANY_LITERAL && !builtin_named(expr_text(table, part));
    if (kind != EXPR_LITERAL)
        return false;
    const builtin *type = builtin_named(expr_text(table, expr_argument(table, part, 1)));
    return !type || type->lenient || type->syntax == SYNTAX_OPEN;
}
