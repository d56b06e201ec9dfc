#include "compiler/syntax/describe.h"

/* A digit stands for that argument, and `*` for all that are left, joined by the rest of the form. */
static const char *const forms[] = {
    [EXPR_LITERAL] = "\"0\"",
    [EXPR_LIST] = "*, ",
    [EXPR_NOT] = "not 0",
    [EXPR_AND] = "* and ",
    [EXPR_OR] = "* or ",
    [EXPR_IMPLIES] = "0 implies 1",
    [EXPR_ONE_OF] = "{*, ",
    [EXPR_SOME] = "0 some 1",
    [EXPR_ONLY] = "0 only 1",
    [EXPR_MOST] = "0 most 1",
    [EXPR_MIN] = "0 min 2 1",
    [EXPR_MAX] = "0 max 2 1",
    [EXPR_EXACTLY] = "0 exactly 2 1",
    [EXPR_VALUE] = "0 value 1",
    [EXPR_SELF] = "0 Self",
    [EXPR_LESS] = "0 < 1",
    [EXPR_AT_MOST] = "0 <= 1",
    [EXPR_EQUAL] = "0 = 1",
    [EXPR_UNEQUAL] = "0 != 1",
    [EXPR_AT_LEAST] = "0 >= 1",
    [EXPR_GREATER] = "0 > 1",
    [EXPR_PLUS] = "* + ",
    [EXPR_TIMES] = "0 \\* 1",
    [EXPR_COUNT] = "count(*, ",
    [EXPR_SHARE] = "share(*, ",
    [EXPR_SUM] = "sum(2, 0, 1)",
    [EXPR_MINIMUM] = "minimum(2, 0, 1)",
    [EXPR_MAXIMUM] = "maximum(2, 0, 1)",
    [EXPR_AVERAGE] = "average(2, 0, 1)",
    [EXPR_DEGREE] = "degree(*, ",
    [EXPR_INVERSE] = "inverse 0",
    [EXPR_EXCEPT] = "0 except 1",
    [EXPR_CHAIN] = "* o ",
    [EXPR_IN_RANGE] = "1(0)",
    [EXPR_BUILT_IN] = "0(*, ",
    [EXPR_RESTRICTED] = "0[*, ",
    [EXPR_FACET] = "0 1",
    [EXPR_ANNOTATION] = "0 1",
    [AXIOM_SUBCLASS] = "0 SubClassOf 1",
    [AXIOM_EQUIVALENT] = "* EquivalentTo ",
    [AXIOM_DISJOINT] = "Disjoint(*, ",
    [AXIOM_DISJOINT_UNION] = "0 DisjointUnionOf *, ",
    [AXIOM_KEY] = "0 HasKey *, ",
    [AXIOM_DATATYPE] = "0 EquivalentTo 1",
    [AXIOM_SUBROLE] = "0 SubPropertyOf 1",
    [AXIOM_EQUIVALENT_ROLES] = "* EquivalentTo ",
    [AXIOM_DISJOINT_ROLES] = "* DisjointWith ",
    [AXIOM_INVERSE_ROLES] = "0 InverseOf 1",
    [AXIOM_DOMAIN] = "0 Domain 1",
    [AXIOM_RANGE] = "0 Range 1",
    [AXIOM_FUNCTIONAL] = "0 Functional",
    [AXIOM_INVERSE_FUNCTIONAL] = "0 InverseFunctional",
    [AXIOM_TRANSITIVE] = "0 Transitive",
    [AXIOM_SYMMETRIC] = "0 Symmetric",
    [AXIOM_ASYMMETRIC] = "0 Asymmetric",
    [AXIOM_REFLEXIVE] = "0 Reflexive",
    [AXIOM_IRREFLEXIVE] = "0 Irreflexive",
    [AXIOM_TYPE] = "0 Type 1",
    [AXIOM_RELATED] = "1 0 2",
    [AXIOM_UNRELATED] = "not 1 0 2",
    [AXIOM_SAME] = "* SameAs ",
    [AXIOM_DIFFERENT] = "Different(*, ",
    [AXIOM_DECLARATION] = "0",
    [AXIOM_ANNOTATION] = "1 0 2",
    [AXIOM_ANNOTATION_SUBROLE] = "0 SubPropertyOf 1",
    [AXIOM_ANNOTATION_DOMAIN] = "0 Domain 1",
    [AXIOM_ANNOTATION_RANGE] = "0 Range 1",
};

/* For a filler that is Thing. */
static const char *const plain_forms[] = {
    [EXPR_MIN] = "0 min 2",           [EXPR_MAX] = "0 max 2",           [EXPR_EXACTLY] = "0 exactly 2",
    [EXPR_COUNT] = "count(0)",        [EXPR_SUM] = "sum(2, 0)",         [EXPR_MINIMUM] = "minimum(2, 0)",
    [EXPR_MAXIMUM] = "maximum(2, 0)", [EXPR_AVERAGE] = "average(2, 0)",
};

static bool is_full(const text *out) {
    return out->length > DESCRIPTION_LENGTH;
}

/* Stops between characters once the description is full. */
static void add_words(text *out, const char *words) {
    for (const unsigned char *next = (const unsigned char *)words; *next; next++) {
        if (is_full(out) && (*next & 0xC0U) != 0x80U)
            return;
        text_add_char(out, (char)(*next < ' ' ? ' ' : *next));
    }
}

static bool needs_brackets(expr_kind outer, expr_kind inner) {
    bool is_restriction = outer >= EXPR_SOME && outer <= EXPR_SELF;
    bool is_connective = outer >= EXPR_NOT && outer <= EXPR_IMPLIES;
    if (!is_restriction && !is_connective && outer != EXPR_INVERSE && outer != EXPR_EXCEPT)
        return outer == EXPR_TIMES && inner == EXPR_PLUS;
    if ((inner >= EXPR_AND && inner <= EXPR_IMPLIES) || inner == EXPR_EXCEPT || inner == EXPR_CHAIN)
        return true;
    return (is_restriction || outer == EXPR_NOT) && inner >= EXPR_SOME && inner <= EXPR_GREATER;
}

static void add_expr(text *out, const kb *kb, expr_id subject);

static void add_argument(text *out, const kb *kb, expr_kind outer, expr_id argument) {
    bool brackets = needs_brackets(outer, expr_kind_of(&kb->exprs, argument));
    add_words(out, brackets ? "(" : "");
    add_expr(out, kb, argument);
    add_words(out, brackets ? ")" : "");
}

/* As SWRL is usually written: `Person(?x)`, `(child some Thing)(?x)`, `child(?x, ?y)`. */
static void add_atom(text *out, const kb *kb, expr_id atom) {
    expr_kind kind = expr_kind_of(&kb->exprs, atom);
    id_span terms = expr_arguments(&kb->exprs, atom);
    if (kind == AXIOM_SAME || kind == AXIOM_DIFFERENT) {
        add_words(out, kind == AXIOM_SAME ? "SameAs" : "DifferentFrom");
    } else {
        bool is_unary = kind == AXIOM_TYPE || kind == EXPR_IN_RANGE;
        expr_id predicate = terms.items[is_unary];
        bool brackets = expr_arguments(&kb->exprs, predicate).count;
        add_words(out, brackets ? "(" : "");
        add_expr(out, kb, predicate);
        add_words(out, brackets ? ")" : "");
        terms = (id_span){terms.items + !is_unary, terms.count - 1};
    }
    add_words(out, "(");
    for (uint32_t i = 0; i < terms.count; i++) {
        add_words(out, i ? ", " : "");
        add_expr(out, kb, terms.items[i]);
    }
    add_words(out, ")");
}

static void add_rule(text *out, const kb *kb, expr_id rule) {
    for (uint32_t side = 0; side < 2; side++) {
        id_span atoms = expr_arguments(&kb->exprs, expr_argument(&kb->exprs, rule, side));
        add_words(out, !side ? "" : atoms.count ? " -> " : " ->");
        for (uint32_t i = 0; i < atoms.count && !is_full(out); i++) {
            add_words(out, i ? ", " : "");
            add_atom(out, kb, atoms.items[i]);
        }
    }
}

static void add_expr(text *out, const kb *kb, expr_id subject) {
    expr_kind kind = expr_kind_of(&kb->exprs, subject);
    if (kind == AXIOM_RULE) {
        add_rule(out, kb, subject);
        return;
    }
    add_words(out, kind == EXPR_VARIABLE ? "?" : "");
    if (kind <= EXPR_NUMBER) {
        add_words(out, kind == EXPR_NUMBER ? number_string(out->arena, expr_number(&kb->exprs, subject))
                       : kind == EXPR_TEXT ? expr_text(&kb->exprs, subject)
                                           : kb_display_name(kb, subject));
        return;
    }
    id_span arguments = expr_arguments(&kb->exprs, subject);
    uint32_t used = 0;
    bool unqualified = kind <= EXPR_AVERAGE && plain_forms[kind] &&
                       (arguments.items[1] == THING || arguments.items[1] == ANY_LITERAL);
    const char *form = unqualified ? plain_forms[kind] : forms[kind];
    const char *next = form;
    for (; *next && *next != '*' && !is_full(out); next++) {
        if (*next >= '0' && *next <= '2') {
            add_argument(out, kb, kind, arguments.items[*next - '0']);
            used++;
        } else {
            next += *next == '\\';
            text_add_char(out, *next);
        }
    }
    if (*next != '*')
        return;
    for (uint32_t i = used; i < arguments.count && !is_full(out); i++) {
        add_words(out, i > used ? next + 1 : "");
        add_argument(out, kb, kind, arguments.items[i]);
    }
    char opening = next > form ? next[-1] : ' ';
    add_words(out, opening == '(' ? ")" : opening == '{' ? "}" : opening == '[' ? "]" : "");
}

const char *describe(arena *arena, const kb *kb, expr_id subject) {
    text out = {.arena = arena};
    add_expr(&out, kb, subject);
    text_add(&out, is_full(&out) ? "..." : "");
    return text_string(&out);
}

const char *describe_axiom(arena *arena, const kb *kb, axiom subject) {
    const char *body = describe(arena, kb, subject.body);
    if (!subject.where.source)
        return body;
    if (!subject.where.line)
        return arena_format(arena, "%s: %s", subject.where.source->name, body);
    return arena_format(arena, "%s:%u: %s", subject.where.source->name, subject.where.line, body);
}
