/* Names, literals and numbers. */
#include "frontends/formats/language/grammar/macros.h"
#include "frontends/formats/language/names.h"
#include "frontends/formats/language/printer/printer.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>

enum { MOST_DECIMALS = 6, LARGEST_PLAIN_DENOMINATOR = 9 };

static const exprs *table_of(const printer *w) {
    return &w->document->kb->exprs;
}

/* Whether the reader takes the word for a name wherever it stands. `1f` is a float. */
static bool stands_bare(const printer *w, const char *word) {
    size_t length = strlen(word);
    word_class class = keyword_at(keyword_find(word, length))->class;
    word_class meant = keyword_at(keyword_find_any_case(word, length))->class;
    bool is_float = strspn(word, "0123456789.eE-") + 1 == length && (word[length - 1] | 0x20) == 'f';
    return is_word(word) && (!class || (class >= WORD_FUNCTION && class < WORD_ANNOTATIONS)) &&
           (meant < WORD_SUBCLASS_OF || meant > WORD_TYPE) && meant != WORD_THING && meant != WORD_NOTHING &&
           !(is_float && length > 1) && (w->declared || !is_macro_name(w->document, word));
}

void print_word(printer *w, const char *word) {
    if (stands_bare(w, word)) {
        text_add(w->out, word);
        return;
    }
    text_add_char(w->out, '\'');
    for (const char *at = word; *at;) {
        size_t length = strcspn(at, "'\\");
        text_add_escaped_bytes(w->out, FOR_TERMINAL, at, length);
        at += length;
        if (*at)
            text_format(w->out, "\\%c", *at++);
    }
    text_add_char(w->out, '\'');
}

static void print_iri(printer *w, const char *iri) {
    bool absolute = has_scheme(iri);
    text_add_char(w->out, '<');
    for (const char *at = iri, *end = at + strlen(at); at < end;) {
        uint32_t code;
        size_t size = utf8_decode(at, end, &code);
        bool plain = absolute ? !is_control_character(code) && (code >= 0x80 || !strchr("<> \\", *at))
                              : is_name_character(code);
        if (size && plain)
            text_add_bytes(w->out, at, size);
        else
            text_format(w->out, "\\u%04X", code);
        at += size ? size : 1;
    }
    text_add_char(w->out, '>');
}

bool is_printable_prefix(const prefix *declared) {
    return has_scheme(declared->iri) &&
           (!*declared->name || (is_word(declared->name) && strcmp(declared->name, "_") != 0));
}

static bool try_prefix(printer *w, const prefix *offered, const char *iri) {
    size_t length = strlen(offered->iri);
    if (strncmp(iri, offered->iri, length) != 0 || !is_local_name(iri + length) ||
        !is_printable_prefix(offered) || (w->declared && !*offered->name && !w->home))
        return false;
    text_format(w->out, "%s:%s", offered->name, iri + length);
    return true;
}

static bool try_prefixes(printer *w, const char *iri) {
    static const char *const standard[] = {"xsd", "rdfs", "owl", "rdf"};
    for (size_t i = 0; i < COUNT_OF(standard); i++)
        if (try_prefix(w,
                       &(prefix){standard[i], document_prefix(w->document, standard[i], strlen(standard[i]))},
                       iri))
            return true;
    vec_each (declared, w->document->prefixes)
        if (try_prefix(w, declared, iri))
            return true;
    return false;
}

static kind_set known_kinds(const printer *w, expr_id entity, kind_set wanted) {
    written_name name = {NAME_EXACT, expr_text(table_of(w), entity), expr_text_length(table_of(w), entity)};
    return names_find(w->document, name, wanted).kinds;
}

/* The word that the reader would turn into this IRI even if it knew nothing, or NULL. */
static const char *own_word(const printer *w, const char *iri) {
    if (!w->home)
        return strchr(iri, ':') ? NULL : iri;
    size_t length = strlen(w->home);
    return strncmp(iri, w->home, length) == 0 && is_word(iri + length) ? iri + length : NULL;
}

static bool try_word(printer *w, const char *word, expr_id entity) {
    if (!word || !*word || names_have_rival(w->document, word, entity))
        return false;
    print_word(w, word);
    return true;
}

/* A message may use what the document knows. */
static bool try_known_words(printer *w, expr_id entity) {
    const kb *kb = w->document->kb;
    expr_kind kind = expr_kind_of(&kb->exprs, entity);
    if (w->declared || !known_kinds(w, entity, kind == EXPR_IRI ? ENTITY_KINDS : KIND(kind)))
        return false;
    const char *label = kb_label(kb, entity);
    if (label && names_have_label(w->document, label, entity) && try_word(w, label, entity))
        return true;
    const char *short_name = kb_short_name(kb, entity);
    return kind != EXPR_FEATURE && is_local_name(short_name) && try_word(w, short_name, entity);
}

void print_exact_name(printer *w, expr_id entity) {
    const char *iri = expr_text(table_of(w), entity);
    if (expr_is_anonymous(table_of(w), entity) && is_local_name(iri + 2))
        text_add(w->out, iri);
    else if (!try_prefixes(w, iri))
        print_iri(w, iri);
}

void print_name(printer *w, expr_id entity) {
    const char *iri = expr_text(table_of(w), entity);
    if (entity == THING || entity == NOTHING)
        text_add(w->out, entity == THING ? "Thing" : "Nothing");
    else if (is_standard_iri(iri) || !(try_known_words(w, entity) || try_word(w, own_word(w, iri), entity)))
        print_exact_name(w, entity);
}

static bool needs_mark(const printer *w, expr_id entity) {
    const char *iri = expr_text(table_of(w), entity);
    expr_kind kind = expr_kind_of(table_of(w), entity);
    kind_set kinds = entity < FIRST_USER_EXPR ? KIND(kind) : known_kinds(w, entity, ENTITY_KINDS);
    kinds |= (is_standard_datatype(iri) ? KIND(EXPR_DATATYPE) : 0) |
             (is_standard_annotation_role(iri) ? KIND(EXPR_ANNOTATION_ROLE) : 0);
    kind_set others = kinds & ~KIND(kind);
    kind_set like_a_role = PROPERTY_KINDS | KIND(EXPR_FEATURE) | KIND(EXPR_DATATYPE);
    bool unknown =
        w->declared ? entity >= FIRST_USER_EXPR && !map_get(w->declared, entity) : !(kinds & KIND(kind));
    switch (kind) {
    case EXPR_CLASS:
        return others & KIND(EXPR_DATATYPE);
    case EXPR_DATATYPE:
        return !is_standard_datatype(iri) && (unknown || others & KIND(EXPR_CLASS));
    case EXPR_ROLE:
        return others & (like_a_role | (w->declared ? 0 : KIND(EXPR_CLASS)));
    case EXPR_DATA_ROLE:
        return unknown || others & (like_a_role | KIND(EXPR_CLASS));
    case EXPR_ANNOTATION_ROLE:
        return !w->declared && (unknown || others & PROPERTY_KINDS);
    default:
        return false;
    }
}

void print_marked(printer *w, expr_id entity) {
    text_format(w->out, "%s(", keyword_for(expr_kind_of(table_of(w), entity)));
    print_name(w, entity);
    text_add_char(w->out, ')');
}

void print_entity(printer *w, expr_id entity) {
    if (needs_mark(w, entity))
        print_marked(w, entity);
    else
        print_name(w, entity);
}

/* Whether the text alone gives a literal of this datatype. */
static bool shows_its_type(const char *lexical, const char *datatype) {
    if (strcmp(datatype, XSD_NAMESPACE "boolean") == 0)
        return strcmp(lexical, "true") == 0 || strcmp(lexical, "false") == 0;
    const char *digits = lexical + (*lexical == '-');
    const char *rest = digits + strspn(digits, "0123456789");
    if (rest == digits || strlen(digits) > DIGIT_LIMIT)
        return false;
    if (!*rest)
        return strcmp(datatype, XSD_NAMESPACE "integer") == 0;
    return *rest == '.' && rest[1] && !rest[1 + strspn(rest + 1, "0123456789")] &&
           strcmp(datatype, XSD_NAMESPACE "decimal") == 0;
}

void print_literal(printer *w, expr_id literal) {
    const exprs *table = table_of(w);
    const char *lexical = expr_text(table, expr_argument(table, literal, 0));
    size_t length = expr_text_length(table, expr_argument(table, literal, 0));
    const char *datatype = expr_text(table, expr_argument(table, literal, 1));
    if (strlen(lexical) == length && shows_its_type(lexical, datatype)) {
        text_add(w->out, lexical);
        return;
    }
    text_add_char(w->out, '"');
    text_add_escaped_bytes(w->out, FOR_QUOTES, lexical, length);
    const char *language =
        expr_arguments(table, literal).count > 2 ? expr_text(table, expr_argument(table, literal, 2)) : NULL;
    if (language && is_language_tag(language)) {
        text_format(w->out, "\"@%s", language);
        return;
    }
    if (language) {
        text_add_char(w->out, '@');
        text_add_escaped(w->out, FOR_QUOTES, language);
    }
    text_add_char(w->out, '"');
    if (strcmp(datatype, XSD_NAMESPACE "string") != 0) {
        text_add(w->out, "^^");
        print_entity(w, expr_argument(table, literal, 1));
    }
}

/* How many decimals show the value exactly, or 0 if a fraction reads better. */
static int decimals_for(arena *scratch, number value) {
    int64_t denominator;
    if (!number_to_int(number_denominator(scratch, value), &denominator) ||
        denominator <= LARGEST_PLAIN_DENOMINATOR)
        return 0;
    int64_t power = 10;
    for (int decimals = 1; decimals <= MOST_DECIMALS; decimals++, power *= 10)
        if (power % denominator == 0)
            return decimals;
    return 0;
}

void print_number(printer *w, number value) {
    arena *scratch = w->out->arena;
    int decimals = decimals_for(scratch, value);
    if (!decimals) {
        text_add(w->out, number_string(scratch, value));
        return;
    }
    number size = number_abs(scratch, value);
    number whole = number_floor(scratch, size);
    number scale = number_power(scratch, number_of(10), (uint32_t)decimals);
    int64_t fraction = 0;
    number_to_int(number_multiply(scratch, number_subtract(scratch, size, whole), scale), &fraction);
    text_format(w->out, "%s%s.%0*d", number_sign(value) < 0 ? "-" : "", number_string(scratch, whole),
                decimals, (int)fraction);
}
