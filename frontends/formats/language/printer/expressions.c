/* Compound expressions and axioms. Parentheses go where the grammar needs them, and also around a restriction
 * or comparison that is a filler or is negated, where readers would have to think. */
#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/printer/printer.h"

typedef enum { LOOSE, DISJUNCTION, CONJUNCTION, CHAIN, RESTRICTION, SUM, PRODUCT, PREFIXED, ATOM } binding;

static const exprs *table_of(const printer *w) {
    return &w->document->kb->exprs;
}

static binding binding_of(expr_kind kind) {
    switch (kind) {
    case EXPR_IMPLIES:
        return LOOSE;
    case EXPR_OR:
        return DISJUNCTION;
    case EXPR_AND:
    case EXPR_EXCEPT:
        return CONJUNCTION;
    case EXPR_CHAIN:
        return CHAIN;
    case EXPR_PLUS:
        return SUM;
    case EXPR_TIMES:
        return PRODUCT;
    case EXPR_NOT:
    case EXPR_INVERSE:
        return PREFIXED;
    default:
        return kind >= EXPR_SOME && kind <= EXPR_GREATER ? RESTRICTION : ATOM;
    }
}

static void print_operand(printer *w, expr_id id, binding least) {
    bool wrapped = binding_of(expr_kind_of(table_of(w), id)) < least;
    text_add(w->out, wrapped ? "(" : "");
    print_with(w, id);
    text_add(w->out, wrapped ? ")" : "");
}

static void print_keyword(printer *w, expr_kind kind) {
    text_format(w->out, " %s ", keyword_for(kind));
}

static id_span after_first(id_span items) {
    return (id_span){items.items + 1, items.count - 1};
}

static void print_list(printer *w, const char *open, id_span items, const char *close) {
    text_add(w->out, open);
    for (uint32_t i = 0; i < items.count; i++) {
        text_add(w->out, i ? ", " : "");
        print_with(w, items.items[i]);
    }
    text_add(w->out, close);
}

void print_annotations(printer *w, id_span annotations) {
    if (annotations.count)
        print_list(w, " Annotations(", annotations, ")");
}

static void print_joined(printer *w, expr_kind kind, id_span operands) {
    if (!operands.count)
        print_name(w, kind == EXPR_AND ? THING : NOTHING);
    for (uint32_t i = 0; i < operands.count; i++) {
        if (i)
            print_keyword(w, kind);
        print_operand(w, operands.items[i], kind == EXPR_IMPLIES && i ? LOOSE : binding_of(kind) + 1);
    }
}

static bool is_everything(expr_id filler) {
    return filler == THING || filler == ANY_LITERAL;
}

static void print_restriction(printer *w, expr_kind kind, id_span parts) {
    print_operand(w, parts.items[0], PREFIXED);
    text_format(w->out, " %s", keyword_for(kind));
    if (parts.count == 3) {
        text_add_char(w->out, ' ');
        print_with(w, parts.items[2]);
    }
    if (parts.count == 2 || (parts.count == 3 && !is_everything(parts.items[1]))) {
        text_add_char(w->out, ' ');
        print_operand(w, parts.items[1], PREFIXED);
    }
}

static void print_product(printer *w, number coefficient, expr_id term, bool shows_one) {
    if (number_is(coefficient, -1)) {
        text_add_char(w->out, '-');
    } else if (shows_one || !number_is(coefficient, 1)) {
        print_number(w, coefficient);
        text_add(w->out, " * ");
    }
    print_operand(w, term, ATOM);
}

static void print_sum(printer *w, id_span terms) {
    const exprs *table = table_of(w);
    if (!terms.count)
        text_add_char(w->out, '0');
    for (uint32_t i = 0; i < terms.count; i++) {
        expr_id term = terms.items[i];
        expr_id scale = expr_kind_of(table, term) == EXPR_TIMES ? expr_argument(table, term, 0) : term;
        if (!i || expr_kind_of(table, scale) != EXPR_NUMBER || number_sign(expr_number(table, scale)) >= 0) {
            text_add(w->out, i ? " + " : "");
            print_operand(w, term, PRODUCT);
            continue;
        }
        number size = number_negate(w->out->arena, expr_number(table, scale));
        text_add(w->out, " - ");
        if (scale == term)
            print_number(w, size);
        else
            print_product(w, size, expr_argument(table, term, 1), false);
    }
}

static void print_function(printer *w, expr_kind kind, id_span parts) {
    text_format(w->out, "%s(", keyword_for(kind));
    if (parts.count == 3)
        print_list(w, "", SPAN_OF(parts.items[2]), ", ");
    if (kind != EXPR_SHARE && parts.count > 1)
        parts.count = is_everything(parts.items[1]) ? 1 : 2;
    print_list(w, "", parts, ")");
}

static void print_facet(printer *w, id_span parts) {
    const char *word = facet_word(expr_text(table_of(w), parts.items[0]));
    if (word)
        text_add(w->out, word);
    else
        print_exact_name(w, parts.items[0]);
    print_list(w, " ", after_first(parts), "");
}

static void print_assertion(printer *w, expr_kind kind, id_span parts) {
    text_add(w->out, kind == AXIOM_UNRELATED ? "not " : "");
    print_list(w, "", SPAN_OF(parts.items[1]), " ");
    print_operand(w, parts.items[0], PREFIXED);
    print_list(w, " ", SPAN_OF(parts.items[2]), "");
}

/* The axiom whose keyword this one shares. */
static expr_kind spelled_as(expr_kind kind) {
    switch (kind) {
    case AXIOM_DATATYPE:
    case AXIOM_EQUIVALENT_ROLES:
        return AXIOM_EQUIVALENT;
    case AXIOM_DISJOINT_ROLES:
        return AXIOM_DISJOINT;
    case AXIOM_ANNOTATION_SUBROLE:
        return AXIOM_SUBROLE;
    case AXIOM_ANNOTATION_DOMAIN:
        return AXIOM_DOMAIN;
    case AXIOM_ANNOTATION_RANGE:
        return AXIOM_RANGE;
    default:
        return kind;
    }
}

static void print_axiom(printer *w, expr_kind kind, id_span parts) {
    if (kind == AXIOM_RELATED || kind == AXIOM_UNRELATED || kind == AXIOM_ANNOTATION) {
        print_assertion(w, kind, parts);
        return;
    }
    const char *group = group_keyword_for(spelled_as(kind));
    if (group && parts.count != 2) {
        text_add(w->out, group);
        print_list(w, "(", parts, ")");
        return;
    }
    if (kind == AXIOM_DECLARATION || kind == AXIOM_DATATYPE)
        print_marked(w, parts.items[0]);
    else
        print_with(w, parts.items[0]);
    if (kind != AXIOM_DECLARATION)
        text_format(w->out, " %s", keyword_for(spelled_as(kind)));
    if (kind == AXIOM_KEY || kind == AXIOM_DISJOINT_UNION)
        print_list(w, " (", after_first(parts), ")");
    else if (parts.count > 1)
        print_list(w, " ", after_first(parts), "");
}

static void print_compound(printer *w, expr_kind kind, id_span parts) {
    if (kind == EXPR_LIST || kind == EXPR_ONE_OF) {
        print_list(w, kind == EXPR_LIST ? "(" : "{", parts, kind == EXPR_LIST ? ")" : "}");
    } else if (binding_of(kind) == PREFIXED) {
        text_format(w->out, "%s ", keyword_for(kind));
        print_operand(w, parts.items[0], PREFIXED);
    } else if (binding_of(kind) <= CHAIN) {
        print_joined(w, kind, parts);
    } else if (kind_is_comparison(kind)) {
        print_list(w, "", SPAN_OF(parts.items[0]), " ");
        text_add(w->out, symbol_text(TOKEN_LESS + (kind - EXPR_LESS)));
        print_list(w, " ", after_first(parts), "");
    } else if (binding_of(kind) == RESTRICTION) {
        print_restriction(w, kind, parts);
    } else if (kind == EXPR_PLUS) {
        print_sum(w, parts);
    } else if (kind == EXPR_TIMES) {
        print_product(w, expr_number(table_of(w), parts.items[0]), parts.items[1], true);
    } else if (kind >= EXPR_COUNT && kind <= EXPR_DEGREE) {
        print_function(w, kind, parts);
    } else if (kind == EXPR_RESTRICTED) {
        print_with(w, parts.items[0]);
        if (parts.count > 1)
            print_list(w, "[", after_first(parts), "]");
    } else if (kind == EXPR_FACET) {
        print_facet(w, parts);
    } else if (kind == EXPR_ANNOTATION) {
        print_name(w, parts.items[0]);
        print_list(w, " ", SPAN_OF(parts.items[1]), "");
        print_annotations(w, after_first(after_first(parts)));
    } else if (kind == AXIOM_RULE) {
        print_rule(w, parts.items[0], parts.items[1]);
    } else if (kind >= AXIOM_SUBCLASS) {
        print_axiom(w, kind, parts);
    }
}

void print_with(printer *w, expr_id id) {
    tick(kb_context(w->document->kb));
    const exprs *table = table_of(w);
    expr_kind kind = expr_kind_of(table, id);
    if (kind > EXPR_LITERAL)
        print_compound(w, kind, expr_arguments(table, id));
    else if (kind_is_entity(kind))
        print_entity(w, id);
    else if (kind == EXPR_IRI)
        print_name(w, id);
    else if (kind == EXPR_TEXT)
        print_word(w, expr_text(table, id));
    else if (kind == EXPR_NUMBER)
        print_number(w, expr_number(table, id));
    else if (kind == EXPR_LITERAL)
        print_literal(w, id);
}

void print_expr(text *out, document *document, expr_id id) {
    print_with(&(printer){.out = out, .document = document, .home = document->home}, id);
}

const char *expr_string(arena *arena, document *document, expr_id id) {
    text out = {.arena = arena};
    print_expr(&out, document, id);
    return text_string(&out);
}
