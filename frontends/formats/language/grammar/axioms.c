/* Axioms. The keyword that tells the form is found first, and then the operands are read as that form wants.
 */
#include "frontends/formats/language/grammar/cells.h"

/* The tokens of one axiom, without its annotations. */
typedef struct {
    const token *start, *end;
    section section;
} statement;

static void pass_keyword(parser *p, const token *word) {
    if (p->at != word)
        unexpected(p, arena_format(p->scratch, "`%s`", keyword_at(word->keyword)->text));
    p->at++;
}

static void push_list(parser *p, expr_id (*rule)(parser *p)) {
    expect_token(p, TOKEN_OPEN);
    do
        push_operand(p, rule(p));
    while (accept_token(p, TOKEN_COMMA));
    expect_token(p, TOKEN_CLOSE);
}

static expr_id read_object_role(parser *p) {
    return read_role(p, EXPR_ROLE);
}

static expr_id read_data_role(parser *p) {
    return read_role(p, EXPR_DATA_ROLE);
}

expr_id read_annotation(parser *p) {
    uint32_t start = p->operands.count;
    push_operand(p, read_entity(p, EXPR_ANNOTATION_ROLE));
    push_operand(p, read_annotation_value(p));
    if (accept_word(p, WORD_ANNOTATIONS))
        push_list(p, read_annotation);
    return make_from(p, EXPR_ANNOTATION, start);
}

/* Whether the operands in [from, to) are role terms, where concepts could stand too. */
static bool are_roles(parser *p, const statement *whole, const token *from, const token *to) {
    if (whole->section == SECTION_ROLES || whole->section == SECTION_TBOX)
        return whole->section == SECTION_ROLES;
    bool evident = false;
    bool wants_operand = true;
    for (const token *at = from; at < to; at++) {
        word_class word = token_word(at);
        if (wants_operand && is_name(at)) {
            kind_set kinds = look_up(p, at, KIND(EXPR_CLASS) | KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE)).kinds;
            if (kinds == KIND(EXPR_CLASS))
                return false;
            evident |= kinds && !(kinds & KIND(EXPR_CLASS));
            at = skip_name_token(at) - 1;
            wants_operand = false;
        } else if (word == WORD_INVERSE || word == WORD_EXCEPT || word == WORD_CHAIN) {
            evident = wants_operand = true;
        } else if (word == WORD_AND || word == WORD_OR || word == WORD_EQUIVALENT_TO ||
                   word == WORD_DISJOINT_WITH || at->kind == TOKEN_COMMA) {
            wants_operand = true;
        } else if (at->kind != TOKEN_OPEN && at->kind != TOKEN_CLOSE) {
            return false;
        }
    }
    return evident;
}

/* Equivalence, disjointness, sameness or difference: `Disjoint(A, B, C)`, or with `word` between two. */
static expr_id read_group(parser *p, const statement *whole, const token *word) {
    expr_kind kind = token_makes(word);
    const token *from = word == whole->start ? word + 1 : whole->start;
    expr_id (*rule)(parser * p) = read_individual;
    if (kind == AXIOM_EQUIVALENT || kind == AXIOM_DISJOINT)
        rule = read_concept;
    if (rule == read_concept && are_roles(p, whole, from, whole->end)) {
        rule = role_kind(p, from, whole->end, false) == EXPR_ROLE ? read_object_role : read_data_role;
        kind = kind == AXIOM_EQUIVALENT ? AXIOM_EQUIVALENT_ROLES : AXIOM_DISJOINT_ROLES;
    }
    uint32_t start = p->operands.count;
    p->at = from;
    if (word == whole->start) {
        push_list(p, rule);
    } else {
        push_operand(p, rule(p));
        pass_keyword(p, word);
        push_operand(p, rule(p));
    }
    return make_from(p, kind, start);
}

static bool defines_datatype(parser *p, const token *word) {
    if (token_word(word) != WORD_EQUIVALENT_TO || skip_name_token(p->at) != word)
        return false;
    return marked_kind(p->at) == EXPR_DATATYPE ||
           (looks_like_range(p, word + 1) && !look_up(p, p->at, KIND(EXPR_CLASS)).certain);
}

static expr_id read_class_axiom(parser *p, const statement *whole, const token *word) {
    expr_kind kind = defines_datatype(p, word) ? AXIOM_DATATYPE : token_makes(word);
    if (kind == AXIOM_EQUIVALENT || kind == AXIOM_DISJOINT)
        return read_group(p, whole, word);
    uint32_t start = p->operands.count;
    if (kind == AXIOM_DATATYPE || kind == AXIOM_DISJOINT_UNION)
        push_operand(p, read_entity(p, kind == AXIOM_DATATYPE ? EXPR_DATATYPE : EXPR_CLASS));
    else
        push_operand(p, read_concept(p));
    pass_keyword(p, word);
    if (kind == AXIOM_DISJOINT_UNION)
        push_list(p, read_concept);
    else if (kind == AXIOM_KEY && p->at->kind != TOKEN_OPEN)
        push_operand(p, read_key_property(p));
    else if (kind == AXIOM_KEY && p->at->span == 2)
        p->at += 2;
    else if (kind == AXIOM_KEY)
        push_list(p, read_key_property);
    else
        push_operand(p, read_filler(p, kind == AXIOM_DATATYPE ? EXPR_DATA_ROLE : EXPR_ROLE));
    return make_from(p, kind, start);
}

static bool is_annotation_role(parser *p, const statement *whole, const token *at) {
    return whole->section == SECTION_ANNOTATIONS ||
           (whole->section != SECTION_ROLES && whole->section != SECTION_ABOX &&
            is_rather(p, at, EXPR_ANNOTATION_ROLE, KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE)));
}

static expr_id read_annotation_role_axiom(parser *p, const token *word) {
    expr_kind kind = token_makes(word);
    expr_id role = read_entity(p, EXPR_ANNOTATION_ROLE);
    pass_keyword(p, word);
    expr_id other = kind == AXIOM_SUBROLE ? read_entity(p, EXPR_ANNOTATION_ROLE) : read_iri(p);
    kind = kind == AXIOM_SUBROLE  ? AXIOM_ANNOTATION_SUBROLE
           : kind == AXIOM_DOMAIN ? AXIOM_ANNOTATION_DOMAIN
                                  : AXIOM_ANNOTATION_RANGE;
    return MAKE(p, kind, role, other);
}

static expr_id read_role_axiom(parser *p, const statement *whole, const token *word) {
    expr_kind kind = token_makes(word);
    bool relates_roles = kind == AXIOM_SUBROLE || kind == AXIOM_INVERSE_ROLES;
    bool of_any_property = kind == AXIOM_SUBROLE || kind == AXIOM_DOMAIN || kind == AXIOM_RANGE;
    if (of_any_property && is_annotation_role(p, whole, p->at))
        return read_annotation_role_axiom(p, word);
    expr_kind over = EXPR_ROLE;
    if (of_any_property || kind == AXIOM_FUNCTIONAL)
        over = role_kind(p, p->at, relates_roles ? whole->end : word,
                         kind == AXIOM_RANGE && looks_like_range(p, word + 1));
    expr_id role = read_role(p, over);
    pass_keyword(p, word);
    if (token_word(word) == WORD_CHARACTERISTIC)
        return MAKE(p, kind, role);
    expr_id other =
        relates_roles ? read_role(p, over) : read_filler(p, kind == AXIOM_RANGE ? over : EXPR_ROLE);
    return MAKE(p, kind, role, other);
}

static expr_id read_type(parser *p, const token *word) {
    expr_id individual = read_individual(p);
    pass_keyword(p, word);
    expr_id concept = read_concept(p);
    return MAKE(p, AXIOM_TYPE, individual, concept);
}

static expr_id read_annotation_assertion(parser *p) {
    expr_id subject = read_iri(p);
    expr_id role = read_entity(p, EXPR_ANNOTATION_ROLE);
    expr_id value = read_annotation_value(p);
    expr_id assertion = MAKE(p, AXIOM_ANNOTATION, role, subject, value);
    if (p->mode == READ_TRIAL)
        p->learned |= names_learn_label(p->document, assertion);
    return assertion;
}

/* `ann age 30` says `ann Type age = 30`. */
static expr_id read_feature_value(parser *p, expr_id individual, bool denied) {
    expr_id feature = read_entity(p, EXPR_FEATURE);
    expr_id value = read_constant(p);
    return MAKE(p, AXIOM_TYPE, individual, MAKE(p, denied ? EXPR_UNEQUAL : EXPR_EQUAL, feature, value));
}

/* `a type C` would pass for a role assertion, and so would the question `A SubClasOf B`. */
static void check_not_keyword(parser *p, const token *role) {
    if (p->mode == READ_QUESTION && role->length > 8 && !look_up(p, role, PROPERTY_KINDS).kinds &&
        !keyword_find_any_case(token_text(role), role->length))
        check_spelling(p, role, AXIOM_SUBCLASS, AXIOM_DIFFERENT, 1);
    word_class meant =
        keyword_at(role->kind == TOKEN_WORD ? keyword_find_any_case(token_text(role), role->length) : 0)
            ->class;
    if (role->keyword || meant < WORD_SUBCLASS_OF || meant > WORD_TYPE ||
        look_up(p, role, PROPERTY_KINDS).certain)
        return;
    parser_fail(p, STATUS_BAD_INPUT, role,
                "keywords are case-sensitive: write `%s`, or '%.*s' in quotes for a role",
                keyword_at(keyword_find_any_case(token_text(role), role->length))->text, TOKEN_SHOWN(role));
}

/* Whether the name is a feature, or a trial has met it in a sum, where it took it for one. */
static bool holds_numbers(parser *p, const token *at) {
    if (at->kind != TOKEN_WORD || p->mode != READ_TRIAL || look_up(p, at, KIND(EXPR_ROLE)).certain)
        return look_up(p, at, KIND(EXPR_FEATURE)).kinds;
    written_name own = names_fresh(p->document, (written_name){NAME_WORD, token_text(at), at->length});
    return expr_find_leaf(p->exprs, EXPR_FEATURE, own.text, own.length);
}

static expr_id read_assertion(parser *p, const statement *whole) {
    bool denied = accept_word(p, WORD_NOT);
    const token *role_start = skip_name_token(p->at);
    const token *value_start = skip_tight_role(role_start);
    check_not_keyword(p, role_start);
    if (!denied && is_annotation_role(p, whole, role_start))
        return read_annotation_assertion(p);
    expr_id subject = read_individual(p);
    bool literal = looks_like_literal(value_start) || (is_cell(value_start) && holds_numbers(p, role_start));
    if (literal && is_rather(p, role_start, EXPR_FEATURE, KIND(EXPR_DATA_ROLE)))
        return read_feature_value(p, subject, denied);
    expr_kind over = role_kind(p, role_start, value_start, literal);
    expr_id role = read_tight_role(p, over);
    expr_id value = read_object(p, over);
    return MAKE(p, denied ? AXIOM_UNRELATED : AXIOM_RELATED, role, subject, value);
}

static bool is_assertion(const statement *whole) {
    const token *subject = whole->start + (token_word(whole->start) == WORD_NOT);
    const token *role = subject->kind == TOKEN_NUMBER ? subject + 1 : skip_name_token(subject);
    const token *value = skip_tight_role(role);
    return whole->section != SECTION_TBOX && whole->section != SECTION_ROLES && role != subject &&
           value != role && value < whole->end &&
           (looks_like_literal(value) || skip_name_token(value) == whole->end);
}

/* The keyword that tells the axiom's form, or NULL. */
static const token *find_keyword(const statement *whole) {
    const token *after = whole->start->kind == TOKEN_NUMBER ? whole->start + 1 : skip_role(whole->start);
    word_class word = token_word(after);
    if (after != whole->start && word >= WORD_TYPE && word <= WORD_CHARACTERISTIC &&
        (word != WORD_CHARACTERISTIC || after + 1 == whole->end))
        return after;
    for (const token *at = whole->start; at < whole->end; at += at->span)
        if (token_word(at) >= WORD_SUBCLASS_OF && token_word(at) <= WORD_DIFFERENT_FROM)
            return at;
    return NULL;
}

static _Noreturn void reject_non_axiom(parser *p, const statement *whole) {
    static const char *const examples[] = {
        [SECTION_ANY] = "`A SubClassOf B`, `a Type A` or `a r b`",
        [SECTION_TBOX] = "`A SubClassOf B` or `A EquivalentTo B`",
        [SECTION_ROLES] = "`r SubPropertyOf s` or `r Transitive`",
        [SECTION_ABOX] = "`a Type A` or `a r b`",
        [SECTION_ANNOTATIONS] = "`A rdfs:comment \"text\"`",
    };
    for (const token *at = whole->start; at < whole->end; at += at->span)
        check_letter_case(p, at);
    for (const token *at = whole->start + 1; at < whole->end; at += at->span)
        check_spelling(p, at, AXIOM_SUBCLASS, AXIOM_DIFFERENT, 0);
    p->at += is_call(p->at, WORD_NONE);
    if (!is_name(p->at) || p->at != whole->start)
        unexpected(p, arena_format(p->scratch, "an axiom such as %s", examples[whole->section]));
    bool assertion =
        is_assertion(&(statement){whole->start, whole->end, SECTION_ABOX}) && !whole->start[1].keyword;
    parser_fail(p, STATUS_BAD_INPUT, whole->start, "expected an axiom such as %s%s", examples[whole->section],
                assertion ? "; an assertion goes under `abox`" : "");
}

static expr_id read_statement(parser *p, const statement *whole) {
    const token *start = whole->start;
    if (whole->section == SECTION_RULES || looks_like_rule(start))
        return read_rule(p);
    if (is_call(start, WORD_GROUP) && start + 1 + start[1].span == whole->end)
        return read_group(p, whole, start);
    if (marked_kind(start) && skip_name_token(start) == whole->end) {
        expr_id entity = read_entity(p, marked_kind(start));
        return MAKE(p, AXIOM_DECLARATION, entity);
    }
    const token *word = find_keyword(whole);
    if (!word && is_assertion(whole))
        return read_assertion(p, whole);
    if (!word || word == start)
        reject_non_axiom(p, whole);
    expr_kind kind = token_makes(word);
    if (kind == AXIOM_TYPE)
        return read_type(p, word);
    if (kind == AXIOM_SAME || kind == AXIOM_DIFFERENT)
        return read_group(p, whole, word);
    return kind < AXIOM_SUBROLE ? read_class_axiom(p, whole, word) : read_role_axiom(p, whole, word);
}

/* A block scalar's text starts on the line after its header. */
static place place_of_axiom(const snippet *text) {
    return text->style == STYLE_BLOCK ? (place){text->where.source, text->where.line + 1, 0} : text->where;
}

axiom read_axiom(parser *p, const snippet *text, section section) {
    parser_start(p, text);
    return read_started_axiom(p, section);
}

axiom read_started_axiom(parser *p, section section) {
    statement whole = {p->at, p->at, section};
    while (whole.end->kind != TOKEN_END && !is_call(whole.end, WORD_ANNOTATIONS))
        whole.end += whole.end->span;
    axiom read = {.body = read_statement(p, &whole), .where = place_of_axiom(p->text)};
    if (accept_word(p, WORD_ANNOTATIONS)) {
        push_list(p, read_annotation);
        read.annotations = make_from(p, EXPR_LIST, 0);
    }
    parser_finish(p);
    return read;
}
