/* From the names that users write to entities. */
#include "frontends/formats/language/grammar/cells.h"

#include "frontends/formats/text/spelling.h"

#include <string.h>
#include <strings.h>

enum { MOST_WARNINGS = 100, SHORTEST_SUSPECT = 5 };

#define ROLE_KINDS (KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE))

static const char *const kind_names[] = {
    [EXPR_CLASS] = "a class",
    [EXPR_ROLE] = "a role",
    [EXPR_DATA_ROLE] = "a data property",
    [EXPR_ANNOTATION_ROLE] = "an annotation property",
    [EXPR_INDIVIDUAL] = "an individual",
    [EXPR_DATATYPE] = "a datatype",
    [EXPR_FEATURE] = "a feature",
    [EXPR_IRI] = "a name",
};

static const char *kind_noun(expr_kind kind) {
    return strchr(kind_names[kind], ' ') + 1;
}

static expr_kind first_kind(kind_set kinds) {
    return (expr_kind)__builtin_ctz(kinds);
}

bool is_name(const token *at) {
    return at->kind >= TOKEN_WORD && at->kind <= TOKEN_QUOTED && !word_is_reserved(token_word(at));
}

expr_kind marked_kind(const token *at) {
    return is_call(at, WORD_ENTITY_KIND) && at[1].span == 3 && is_name(at + 2) ? token_makes(at) : EXPR_NONE;
}

const token *skip_name_token(const token *at) {
    return at + (marked_kind(at) ? 4 : is_name(at));
}

static void add_expansion(parser *p, const token *at, size_t prefix_length, size_t local_start) {
    const char *written = token_text(at);
    const char *iri = document_prefix(p->document, written, prefix_length);
    if (!iri) {
        suggestion nearest = {.typed = arena_string(p->scratch, written, prefix_length)};
        vec_each (known, p->document->prefixes)
            suggestion_consider(&nearest, known->name);
        parser_fail(p, STATUS_BAD_INPUT, at, "the prefix `%s:` is not declared%s", nearest.typed,
                    suggestion_hint(p->scratch, &nearest));
    }
    text_add(&p->buffer, iri);
    text_add_bytes(&p->buffer, written + local_start, at->length - local_start);
}

/* The text is terminated, and lasts until the parser's buffer is used again. */
static written_name name_at(parser *p, const token *at) {
    const char *written = token_text(at);
    name_form form = at->kind == TOKEN_WORD ? NAME_WORD : at->kind == TOKEN_QUOTED ? NAME_QUOTED : NAME_EXACT;
    p->buffer.length = 0;
    if (form != NAME_EXACT && p->mode == READ_MANCHESTER) {
        const char *home = document_prefix(p->document, "", 0);
        text_add(&p->buffer, home ? home : "");
        form = NAME_EXACT;
    }
    if (at->kind == TOKEN_IRI || at->kind == TOKEN_QUOTED) {
        unquote(&p->buffer, at, parser_dialect(p));
    } else if (at->kind == TOKEN_PREFIXED && strncmp(written, "_:", 2) != 0) {
        size_t colon = strcspn(written, ":");
        add_expansion(p, at, colon, colon + 1);
    } else {
        text_add_bytes(&p->buffer, written, at->length);
    }
    if (!p->buffer.length)
        parser_fail(p, STATUS_BAD_INPUT, at, "a name cannot be empty");
    return (written_name){form, text_string(&p->buffer), p->buffer.length};
}

/* The same for a name of these kinds. In a template, a property's name comes from the row at once. */
static written_name name_of_kind(parser *p, const token *at, kind_set kinds) {
    written_name name = name_at(p, at);
    bool is_property = !(kinds & ~(PROPERTY_KINDS | KIND(EXPR_FEATURE)));
    return is_property && has_cells(p, at) ? p->cells->name(p->cells->state, name) : name;
}

/* THING, NOTHING or 0. */
static expr_id built_in_class(const token *at) {
    return token_word(at) == WORD_THING ? THING : token_word(at) == WORD_NOTHING ? NOTHING : 0;
}

meaning look_up(parser *p, const token *at, kind_set wanted) {
    if (wanted & KIND(EXPR_CLASS) && built_in_class(at))
        return (meaning){{built_in_class(at)}, 1, KIND(EXPR_CLASS), KIND(EXPR_CLASS)};
    expr_kind mark = marked_kind(at);
    if (mark)
        return (meaning){.kinds = KIND(mark) & wanted, .certain = KIND(mark) & wanted};
    if (!is_name(at))
        return (meaning){0};
    written_name name = name_of_kind(p, at, wanted);
    meaning found = names_find(p->document, name, wanted);
    if (name.form != NAME_EXACT)
        p->sought_by_word |= wanted;
    else if (wanted & KIND(EXPR_DATATYPE) && is_standard_datatype(name.text))
        found.kinds |= KIND(EXPR_DATATYPE);
    else if (wanted & KIND(EXPR_ANNOTATION_ROLE) && is_standard_annotation_role(name.text))
        found.kinds |= KIND(EXPR_ANNOTATION_ROLE);
    return found;
}

bool is_rather(parser *p, const token *at, expr_kind kind, kind_set others) {
    if (!(look_up(p, at, KIND(kind)).kinds & KIND(kind)))
        return false;
    meaning found = look_up(p, at, KIND(kind) | others);
    return found.kinds & KIND(kind) && !(found.certain & others);
}

static _Noreturn void ambiguous(parser *p, const token *at, const meaning *found) {
    text list = {.arena = p->scratch};
    for (uint32_t i = found->count; i-- > 0;)
        text_format(&list, "<%s>%s", expr_text(p->exprs, found->candidates[i]),
                    i > 1 ? ", "
                    : i   ? " or "
                          : "");
    parser_fail(p, STATUS_BAD_INPUT, at, "`%.*s` is ambiguous: write %s%s", TOKEN_SHOWN(at),
                text_string(&list), found->count == MOST_CANDIDATES ? ", or another IRI" : "");
}

/* The leaf of this kind for a name, whether it has a meaning or not. */
static expr_id leaf_for(parser *p, const token *at, expr_kind kind, const meaning *found) {
    if (found->count > 1)
        ambiguous(p, at, found);
    expr_id known = found->candidates[0];
    if (known && expr_kind_of(p->exprs, known) == kind)
        return known;
    if (known)
        return expr_leaf(p->exprs, kind, expr_text(p->exprs, known), expr_text_length(p->exprs, known));
    written_name fresh = names_fresh(p->document, name_of_kind(p, at, KIND(kind)));
    return expr_leaf(p->exprs, kind, fresh.text, fresh.length);
}

/* Each entity earns one warning at most. */
static bool may_warn(parser *p, expr_id entity) {
    if (!p->context->on_warning || map_get(&p->warned, entity) || p->warned.entries.count == MOST_WARNINGS)
        return false;
    map_put(p->scratch, &p->warned, entity, 1);
    return true;
}

static void warn_unknown(parser *p, const token *at, expr_id entity) {
    expr_kind kind = expr_kind_of(p->exprs, entity);
    if (is_standard_datatype(expr_text(p->exprs, entity)) ||
        is_standard_annotation_role(expr_text(p->exprs, entity)) || expr_is_anonymous(p->exprs, entity) ||
        !may_warn(p, entity))
        return;
    kind_set otherwise = look_up(p, at, ENTITY_KINDS).kinds;
    const char *typed =
        at->kind == TOKEN_QUOTED ? name_at(p, at).text : kb_short_name(p->document->kb, entity);
    const char *hint =
        otherwise ? arena_format(p->scratch, ", only %s of that name", kind_names[first_kind(otherwise)])
                  : names_hint(p->scratch, p->document, (suggestion){.typed = typed}, KIND(kind));
    warn(p->context, token_place(at), "the knowledge base never mentions the %s `%.*s`%s", kind_noun(kind),
         TOKEN_SHOWN(at), hint);
}

/* One letter away from an imported name, unless the axiom is about it or it is one of a numbered series. */
static void warn_if_near_import(parser *p, const token *at, expr_id entity) {
    suggestion nearest = {.typed = token_string(p, at), .most_edits = 1};
    if (at == p->tokens.items || at->length < SHORTEST_SUSPECT || strpbrk(nearest.typed, "0123456789") ||
        !may_warn(p, entity))
        return;
    const char *hint = names_hint(p->scratch, p->document, nearest, KIND(expr_kind_of(p->exprs, entity)));
    if (*hint)
        warn(p->context, token_place(at), "`%s` is a new name, not an imported one%s", nearest.typed, hint);
}

/* The entity is a class or of the `other` kind, and its name is also used for the opposite one. */
static void warn_if_punned(parser *p, const token *at, expr_id entity, expr_kind other, const char *advice) {
    expr_kind opposite = expr_kind_of(p->exprs, entity) == other ? EXPR_CLASS : other;
    if (p->mode != READ_QUESTION &&
        expr_find_leaf(p->exprs, opposite, expr_text(p->exprs, entity), expr_text_length(p->exprs, entity)) &&
        !look_up(p, at, KIND(opposite)).certain && may_warn(p, entity))
        warn(p->context, token_place(at), "`%.*s` names both a class and %s, which are unrelated; %s",
             TOKEN_SHOWN(at), kind_names[other], advice);
}

/* A new name in an axiom is normal, but some are likely to be mistakes. */
static void warn_if_suspect(parser *p, const token *at, expr_id entity) {
    expr_kind kind = expr_kind_of(p->exprs, entity);
    const char *own = expr_text(p->exprs, entity);
    if (at->kind == TOKEN_QUOTED && p->document->imports.count)
        warn_unknown(p, at, entity);
    if (at->kind != TOKEN_WORD || (kind != EXPR_CLASS && kind != EXPR_ROLE && kind != EXPR_INDIVIDUAL))
        return;
    if (kind == EXPR_CLASS && (strcasecmp(own, "Thing") == 0 || strcasecmp(own, "Nothing") == 0) &&
        may_warn(p, entity))
        warn(p->context, token_place(at), "`%s` is an ordinary class; the keywords are `Thing` and `Nothing`",
             own);
    if (kind != EXPR_INDIVIDUAL)
        warn_if_punned(p, at, entity, EXPR_ROLE, "axioms about roles go under `roles`");
    if (kind != EXPR_ROLE)
        warn_if_punned(p, at, entity, EXPR_INDIVIDUAL, "membership is written `a Type A`");
    if (p->document->imports.count && kind != EXPR_INDIVIDUAL)
        warn_if_near_import(p, at, entity);
}

static void note_new_entity(parser *p, const token *at, expr_id entity, bool first_use) {
    if (p->mode == READ_QUESTION && p->document->kb->axioms.count)
        warn_unknown(p, at, entity);
    else if (first_use && p->mode != READ_MANCHESTER)
        warn_if_suspect(p, at, entity);
}

/* A bare class, role or individual comes out the same whenever it is read, so it is no lesson. Nor is a class
 * or a role certain without a mark: a later axiom may show it to be a datatype or a data property. An
 * individual changes nothing that was read before it, unless some individual was sought by a word. */
static void teach(parser *p, const token *at, expr_id entity, bool marked) {
    expr_kind kind = expr_kind_of(p->exprs, entity);
    bool by_default = kind == EXPR_CLASS || kind == EXPR_ROLE || kind == EXPR_INDIVIDUAL;
    bool bare = at->kind == TOKEN_WORD || at->kind == TOKEN_QUOTED;
    if (p->mode == READ_TRIAL && kind != EXPR_FEATURE && (marked || !by_default || !bare) &&
        names_learn(p->document, entity, marked || !by_default))
        p->learned |= kind != EXPR_INDIVIDUAL || p->sought_by_word & KIND(EXPR_INDIVIDUAL);
}

static _Noreturn void wrong_kind(parser *p, const token *at, expr_kind found, expr_kind wanted) {
    parser_fail(p, STATUS_BAD_INPUT, at, "`%.*s` is %s, but %s must stand here", TOKEN_SHOWN(at),
                kind_names[found], kind_names[wanted]);
}

/* The kinds that a name could be taken for, where `kind` is wanted. */
static kind_set confusable_with(expr_kind kind) {
    if (KIND(kind) & ROLE_KINDS)
        return ROLE_KINDS;
    return kind == EXPR_CLASS || kind == EXPR_DATATYPE ? KIND(EXPR_CLASS) | KIND(EXPR_DATATYPE) : KIND(kind);
}

static expr_id resolve(parser *p, const token *at, expr_kind kind, bool marked) {
    if (kind == EXPR_CLASS && built_in_class(at))
        return built_in_class(at);
    meaning found = look_up(p, at, KIND(kind) & ROLE_KINDS && !marked ? ROLE_KINDS : KIND(kind));
    bool known = found.kinds & KIND(kind);
    if (!known && !marked && p->mode != READ_MANCHESTER && KIND(kind) != confusable_with(kind)) {
        meaning other =
            look_up(p, at, confusable_with(kind) | (KIND(kind) & ROLE_KINDS ? KIND(EXPR_FEATURE) : 0));
        kind_set clash = at->kind == TOKEN_WORD && kind == EXPR_CLASS
                             ? 0
                             : other.certain | (other.kinds & KIND(EXPR_DATATYPE));
        if (clash)
            wrong_kind(p, at, first_kind(clash), kind);
    }
    uint32_t count_before = p->exprs->all.count;
    expr_id entity = leaf_for(p, at, kind, &found);
    if (has_cells(p, at))
        return entity;
    if (!known && !found.count && kind != EXPR_FEATURE && (!marked || p->mode == READ_QUESTION))
        note_new_entity(p, at, entity, entity >= count_before);
    teach(p, at, entity, marked);
    return entity;
}

static const token *take_name(parser *p, expr_kind kind) {
    const token *at = p->at;
    if (at->kind == TOKEN_NUMBER && kind != EXPR_FEATURE && at[1].kind != TOKEN_COMMA)
        parser_fail(p, STATUS_BAD_INPUT, at,
                    "expected %s, but found a number; as a name it is written '%.*s'", kind_names[kind],
                    TOKEN_SHOWN(at));
    if (!is_name(at))
        unexpected(p, kind_names[kind]);
    expr_kind mark = marked_kind(at);
    if (mark && mark != kind && kind != EXPR_IRI)
        wrong_kind(p, at + 2, mark, kind);
    p->at = skip_name_token(at);
    return mark ? at + 2 : at;
}

expr_id read_entity(parser *p, expr_kind kind) {
    bool marked = marked_kind(p->at);
    return resolve(p, take_name(p, kind), kind, marked);
}

expr_id read_individual(parser *p) {
    return read_entity(p, EXPR_INDIVIDUAL);
}

expr_id read_iri(parser *p) {
    const token *at = take_name(p, EXPR_IRI);
    meaning found = look_up(p, at, ENTITY_KINDS);
    expr_id iri = leaf_for(p, at, EXPR_IRI, &found);
    return expr_is_anonymous(p->exprs, iri) ? leaf_for(p, at, EXPR_INDIVIDUAL, &found) : iri;
}

expr_id read_measure(parser *p) {
    const token *at = p->at;
    if (at->kind != TOKEN_WORD && at->kind != TOKEN_QUOTED)
        unexpected(p, "the name of a measure");
    p->at++;
    written_name written = name_at(p, at);
    expr_id name = expr_leaf(p->exprs, EXPR_TEXT, written.text, written.length);
    if (kb_measure(p->document->kb, name))
        return name;
    suggestion nearest = {.typed = written.text};
    vec_each (declared, p->document->kb->measures)
        suggestion_consider(&nearest, expr_text(p->exprs, declared->name));
    parser_fail(p, STATUS_BAD_INPUT, at, "the measure `%.*s` is not declared under `measures`%s",
                TOKEN_SHOWN(at), suggestion_hint(p->scratch, &nearest));
}
