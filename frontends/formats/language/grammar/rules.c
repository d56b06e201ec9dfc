/* SWRL rules, as Protégé and Manchester syntax write them:
 *
 *     Person(?x), age(?x, ?a), swrlb:add(?next, ?a, 1), ?next >= 18 -> (votes some Election)(?x)
 *
 * An atom's predicate does not say of what sort it is. So the atoms are first only found, then it is settled
 * which variables stand for data values, and then they are read. */
#include "compiler/syntax/atom.h"
#include "compiler/values/functions/functions.h"
#include "frontends/formats/language/grammar/parser.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const token *start, *end;
    const token *open;       /* of the arguments; or else NULL, */
    const token *comparison; /* and this stands between two */
    VEC(const token *) arguments;
} written_atom;

typedef struct {
    parser *p;
    VEC(written_atom) atoms;
    ids valued; /* the variables that stand for data values, as a set */
} rule_reader;

static bool is_arrow(const token *at) {
    return at->kind == TOKEN_MINUS && at[1].kind == TOKEN_GREATER && at[1].offset == at->offset + 1;
}

static bool is_mark(const token *at, const char *mark) {
    return at->kind == TOKEN_RULE_MARK && token_is(at, mark);
}

bool looks_like_rule(const token *at) {
    while (at->kind != TOKEN_END && !is_arrow(at))
        at += at->span;
    return at->kind != TOKEN_END;
}

/* Finding the atoms */

static bool ends_side(const token *at) {
    return at->kind == TOKEN_END || at->kind == TOKEN_HEADING || is_arrow(at) ||
           is_call(at, WORD_ANNOTATIONS);
}

static bool is_separator(const token *at) {
    return at->kind == TOKEN_COMMA || is_mark(at, "^");
}

static void find_atom(rule_reader *r) {
    parser *p = r->p;
    written_atom found = {.start = p->at};
    const token *last = p->at;
    for (; !ends_side(p->at) && !is_separator(p->at); p->at += p->at->span) {
        last = p->at;
        found.comparison = last->kind >= TOKEN_LESS && !found.comparison ? last : found.comparison;
    }
    found.end = p->at;
    if (found.comparison) {
        vec_push(p->scratch, &found.arguments, found.start);
        vec_push(p->scratch, &found.arguments, found.comparison + 1);
    } else if (last->kind == TOKEN_OPEN && last != found.start) {
        found.open = last;
        for (const token *at = last + 1; at + 1 < found.end; at += at->span)
            if (at == last + 1 || at[-1].kind == TOKEN_COMMA)
                vec_push(p->scratch, &found.arguments, at);
    } else {
        p->at = found.start;
        unexpected(p, "an atom such as `Person(?x)`, `knows(?x, ?y)` or `?age >= 18`");
    }
    vec_push(p->scratch, &r->atoms, found);
}

static void find_side(rule_reader *r) {
    for (bool more = !ends_side(r->p->at); more; r->p->at += more) {
        find_atom(r);
        more = is_separator(r->p->at);
    }
}

/* Variables */

static expr_id read_variable(parser *p) {
    const token *name = ++p->at;
    if (name->kind != TOKEN_WORD && name->kind != TOKEN_PREFIXED && name->kind != TOKEN_IRI)
        unexpected(p, "the name of a variable");
    const char *text = name->kind == TOKEN_WORD ? arena_format(p->scratch, VARIABLE_NAMESPACE "%.*s",
                                                               (int)name->length, token_text(p->at++))
                                                : expr_text(p->exprs, read_iri(p));
    return expr_leaf(p->exprs, EXPR_VARIABLE, text, strlen(text));
}

static expr_id variable_at(parser *p, const token *at) {
    const token *before = p->at;
    p->at = at;
    expr_id variable = is_mark(at, "?") ? read_variable(p) : 0;
    p->at = before;
    return variable;
}

static bool is_value(const rule_reader *r, const token *at) {
    return looks_like_literal(at) || set_has(SPAN(r->valued), variable_at(r->p, at));
}

/* The sorts of atoms */

/* The IRI of the built-in that SWRL itself has under this name, or NULL. */
static const char *swrl_name(parser *p, const token *at) {
    static const char prefix[] = "swrlb:", iri[] = "<" SWRLB_NAMESPACE;
    size_t skipped = !strncmp(token_text(at), prefix, strlen(prefix)) ? strlen(prefix)
                     : !strncmp(token_text(at), iri, strlen(iri))     ? strlen(iri)
                                                                      : 0;
    if (at->kind != TOKEN_WORD && (!skipped || at->length <= skipped))
        return NULL;
    const char *full =
        arena_format(p->scratch, SWRLB_NAMESPACE "%.*s",
                     (int)(at->length - skipped - (at->kind == TOKEN_IRI)), token_text(at) + skipped);
    return skipped || built_in_named(full) ? full : NULL;
}

static bool is_one_word(const written_atom *atom, const char *word) {
    return atom->open == atom->start + 1 && atom->start->kind == TOKEN_WORD &&
           atom->start->length == strlen(word) && !strncasecmp(token_text(atom->start), word, strlen(word));
}

/* The predicate by itself, so that the rules of the grammar do not take it for a call. */
static const token *predicate_of(parser *p, const written_atom *atom) {
    size_t count = (size_t)(atom->open - atom->start);
    token *alone = arena_copy(p->scratch, atom->start, count + 1, sizeof(token));
    alone[count] = (token){.from = atom->open->from, .offset = atom->open->offset, .span = 1};
    return alone;
}

/* A bare name such as `contains` is a built-in only where it cannot be a property. */
static bool is_built_in(const rule_reader *r, const written_atom *atom) {
    parser *p = r->p;
    uint32_t count = atom->arguments.count;
    if (!atom->open || count > 2 || !count)
        return true;
    if (atom->open != atom->start + 1)
        return false;
    if (swrl_name(p, atom->start) &&
        (atom->start->kind != TOKEN_WORD ||
         (p->mode == READ_MANCHESTER && count == 2 && !look_up(p, atom->start, PROPERTY_KINDS).kinds)))
        return true;
    return is_value(r, atom->arguments.items[0]) &&
           (count == 2 ||
            (atom->start->kind != TOKEN_WORD && !look_up(p, atom->start, KIND(EXPR_DATATYPE)).kinds));
}

static expr_kind kind_of_atom(const rule_reader *r, const written_atom *atom) {
    if (atom->arguments.count == 2 && (is_one_word(atom, "SameAs") || is_one_word(atom, "DifferentFrom")))
        return is_one_word(atom, "SameAs") ? AXIOM_SAME : AXIOM_DIFFERENT;
    if (is_built_in(r, atom))
        return EXPR_BUILT_IN;
    if (atom->arguments.count == 2)
        return AXIOM_RELATED;
    return is_value(r, atom->arguments.items[0]) || looks_like_range(r->p, predicate_of(r->p, atom))
               ? EXPR_IN_RANGE
               : AXIOM_TYPE;
}

static expr_kind kind_of_role(const rule_reader *r, const written_atom *atom) {
    return role_kind(r->p, atom->start, atom->open, is_value(r, atom->arguments.items[1]));
}

static bool note_values(rule_reader *r, const written_atom *atom) {
    expr_kind kind = kind_of_atom(r, atom);
    bool of_data = kind == AXIOM_RELATED ? kind_of_role(r, atom) == EXPR_DATA_ROLE : kind < AXIOM_SUBCLASS;
    bool learned = false;
    for (uint32_t i = kind == AXIOM_RELATED; of_data && i < atom->arguments.count; i++) {
        expr_id variable = variable_at(r->p, atom->arguments.items[i]);
        learned |= variable && set_add(r->p->scratch, &r->valued, variable);
    }
    return learned;
}

/* Reading the atoms */

static void push_term(parser *p, bool of_data) {
    push_operand(p, is_mark(p->at, "?") ? read_variable(p)
                                        : read_object(p, of_data ? EXPR_DATA_ROLE : EXPR_ROLE));
}

static expr_id iri_leaf(parser *p, const char *iri) {
    return expr_leaf(p->exprs, EXPR_IRI, iri, strlen(iri));
}

static expr_id read_infix(parser *p, const written_atom *atom) {
    uint32_t start = p->operands.count;
    push_operand(
        p, iri_leaf(p, comparison_built_in((expr_kind)(EXPR_LESS + atom->comparison->kind - TOKEN_LESS))));
    p->at = atom->start;
    push_term(p, true);
    expect_token(p, atom->comparison->kind);
    push_term(p, true);
    if (p->at != atom->end)
        unexpected(p, "a comma; arithmetic in a rule is written as in `swrlb:add(?sum, ?a, 1)`");
    return make_from(p, EXPR_BUILT_IN, start);
}

static expr_id read_predicate(const rule_reader *r, const written_atom *atom, expr_kind kind) {
    parser *p = r->p;
    p->at = predicate_of(p, atom);
    const char *standard = kind == EXPR_BUILT_IN ? swrl_name(p, p->at) : NULL;
    p->at += standard != NULL;
    expr_id predicate = standard                ? iri_leaf(p, standard)
                        : kind == EXPR_BUILT_IN ? read_iri(p)
                        : kind == AXIOM_RELATED
                            ? read_role(p, kind_of_role(r, atom))
                            : read_filler(p, kind == AXIOM_TYPE ? EXPR_ROLE : EXPR_DATA_ROLE);
    if (kind == EXPR_BUILT_IN && expr_kind_of(p->exprs, predicate) != EXPR_IRI)
        parser_fail(p, STATUS_BAD_INPUT, atom->start, "an anonymous individual is not a built-in");
    if (p->at->kind != TOKEN_END)
        unexpected(p, "the arguments of the atom, and then a comma");
    return predicate;
}

static expr_id read_atom(const rule_reader *r, const written_atom *atom) {
    parser *p = r->p;
    if (!atom->open)
        return read_infix(p, atom);
    expr_kind kind = kind_of_atom(r, atom);
    expr_id predicate = kind == AXIOM_SAME || kind == AXIOM_DIFFERENT ? 0 : read_predicate(r, atom, kind);
    bool is_unary = kind == AXIOM_TYPE || kind == EXPR_IN_RANGE;
    uint32_t start = p->operands.count;
    if (predicate && !is_unary)
        push_operand(p, predicate);
    p->at = atom->open + 1;
    for (uint32_t i = 0; i < atom->arguments.count; i++) {
        if (i)
            expect_token(p, TOKEN_COMMA);
        push_term(p, atom_takes_value(p->exprs, (rule_atom){.kind = kind, .predicate = predicate}, i));
    }
    expect_token(p, TOKEN_CLOSE);
    if (is_unary)
        push_operand(p, predicate);
    return make_from(p, kind, start);
}

static expr_id read_side(const rule_reader *r, uint32_t first, uint32_t end) {
    uint32_t start = r->p->operands.count;
    vec_reserve(r->p->scratch, &r->p->operands, start + 1);
    for (uint32_t i = first; i < end; i++)
        push_operand(r->p, read_atom(r, &r->atoms.items[i]));
    return make_from(r->p, EXPR_LIST, start);
}

expr_id read_rule(parser *p) {
    rule_reader r = {.p = p};
    find_side(&r);
    uint32_t body_count = r.atoms.count;
    if (!is_arrow(p->at))
        unexpected(p, "`->`, and then the head of the rule");
    p->at += 2;
    find_side(&r);
    const token *end = p->at;
    for (bool learned = true; learned;) {
        learned = false;
        vec_each (atom, r.atoms) {
            tick(p->context);
            learned |= note_values(&r, atom);
        }
    }
    expr_id body = read_side(&r, 0, body_count);
    expr_id head = read_side(&r, body_count, r.atoms.count);
    p->at = end;
    return MAKE(p, AXIOM_RULE, body, head);
}
