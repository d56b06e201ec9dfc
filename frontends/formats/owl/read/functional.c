/* OWL 2 Functional syntax, by recursive descent over the table of constructs. An IRI is whatever kind of
 * entity its place asks for, so no declarations are needed. */
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/read/stretches.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>

typedef struct {
    owl_reader *reader;
    exprs *table;
    const char *at, *end; /* between tokens, `at` is at the start of the next one */
    ids stack;            /* the operands and annotations of the constructs that are open */
    uint32_t depth;
    bool omitting; /* the axiom that is being read */
    text lexical, resolved;
    const construct *recent; /* axioms come in runs of one kind */
} parser;

static place place_of(parser *in, const char *at) {
    return locate(&in->reader->at, (size_t)(at - in->reader->at.source->text));
}

static bool next_is(const parser *in, char byte) {
    return in->at < in->end && *in->at == byte;
}

/* The length of the white space character at `at`, or 0. The source's terminator is none. */
static size_t space_at(const parser *in, const char *at) {
    if ((unsigned char)*at < 0x80)
        return is_white_space(*at);
    uint32_t code = 0;
    size_t length = utf8_decode(at, in->end, &code);
    return length && is_space_character(code) ? length : 0;
}

/* Moves to the first token at or after `at`. */
static void move_to(parser *in, const char *at) {
    for (size_t skipped = 1; skipped; at += skipped)
        skipped = *at == '#' ? strcspn(at, "\n") : space_at(in, at);
    in->at = at;
}

static slice word_at(const parser *in, const char *start) {
    static const bool ends_word[256] = {
        [' '] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true, ['('] = true,
        [')'] = true, ['<'] = true,  ['>'] = true,  ['"'] = true,  ['\0'] = true};
    const char *at = start;
    while (!ends_word[(unsigned char)*at] && ((unsigned char)*at < 0x80 || !space_at(in, at)))
        at++;
    return (slice){start, (size_t)(at - start)};
}

static slice next_word(const parser *in) {
    return word_at(in, in->at);
}

static void skip_word(parser *in, slice word) {
    move_to(in, word.bytes + word.length);
}

static _Noreturn void fail_expecting(parser *in, const char *wanted) {
    if (in->at == in->end)
        reader_fail(in->reader, place_of(in, in->at), "expected %s, but the file ends here", wanted);
    slice found = next_word(in);
    found.length += !found.length;
    arena *scratch = in->reader->scratch;
    reader_fail(in->reader, place_of(in, in->at), "expected %s, not '%.*s'%s", wanted, SHOWN(found),
                construct_hint(scratch, found));
}

static bool accept(parser *in, char byte) {
    if (!next_is(in, byte))
        return false;
    move_to(in, in->at + 1);
    return true;
}

static void expect(parser *in, char byte) {
    if (!accept(in, byte))
        fail_expecting(in, (char[]){'\'', byte, '\'', '\0'});
}

/* Takes `keyword(` if it is next. */
static bool accept_opening(parser *in, const char *keyword) {
    if (!next_is(in, keyword[0]) || !slice_is(next_word(in), keyword))
        return false;
    skip_word(in, next_word(in));
    expect(in, '(');
    return true;
}

static bool is_prefixed(slice word) {
    return memchr(word.bytes, ':', word.length) != NULL;
}

/* As in `:A, :B` and `:A,:B`. A comma inside a name, as in `:1,2-diol`, is the name's. */
static bool has_separator(slice word) {
    const char *comma = memrchr(word.bytes, ',', word.length);
    if (!comma || comma == word.bytes || comma[-1] == '\\')
        return false;
    slice rest = slice_after(word, (size_t)(comma + 1 - word.bytes));
    return !rest.length || is_prefixed(rest);
}

static slice read_full_iri(parser *in) {
    if (!next_is(in, '<'))
        fail_expecting(in, "an IRI in angle brackets");
    const char *start = in->at + 1;
    const char *close = memchr(start, '>', (size_t)(in->end - start));
    slice iri = {start, close ? (size_t)(close - start) : 0};
    if (!close || memchr(start, '\n', iri.length) || memchr(start, '<', iri.length))
        reader_fail(in->reader, place_of(in, in->at), "this IRI has no closing '>'");
    move_to(in, close + 1);
    return iri;
}

/* A relative IRI is against the rules, but has an evident meaning: it is a bare name. */
static slice read_iri(parser *in, owl_sort wanted) {
    if (next_is(in, '<')) {
        slice iri = read_full_iri(in);
        return slice_starts(iri, "_:") || slice_starts(iri, "#") || !iri.length
                   ? iri_resolve(&in->resolved, in->reader->base, iri)
                   : iri;
    }
    slice word = next_word(in);
    if (!is_prefixed(word) || slice_starts(word, "_:"))
        fail_expecting(in, sort_description(wanted));
    if (has_separator(word))
        reader_fail(in->reader, place_of(in, in->at),
                    "'%.*s' has a comma, but Functional syntax separates names by spaces", SHOWN(word));
    slice iri = reader_expand(in->reader, word);
    if (!iri.bytes)
        iri = reader_expand_undeclared(in->reader, word, place_of(in, in->at));
    skip_word(in, word);
    return iri;
}

static slice read_string(parser *in) {
    in->lexical.length = 0;
    const char *run = in->at + 1;
    for (const char *at = run; at < in->end; at++) {
        if (*at != '"' && (*at != '\\' || at + 1 == in->end || (at[1] != '"' && at[1] != '\\')))
            continue;
        text_add_bytes(&in->lexical, run, (size_t)(at - run));
        if (*at == '"') {
            move_to(in, at + 1);
            return (slice){text_string(&in->lexical), in->lexical.length};
        }
        run = ++at;
    }
    reader_fail(in->reader, place_of(in, in->at), "this string has no closing quote");
}

static expr_id read_literal(parser *in) {
    if (!next_is(in, '"'))
        fail_expecting(in, sort_description(SORT_LITERAL));
    slice lexical = read_string(in);
    if (accept(in, '^')) {
        expect(in, '^');
        return reader_typed_literal(in->reader, lexical, read_iri(in, SORT_DATATYPE));
    }
    slice language = {0};
    if (next_is(in, '@')) {
        language = word_at(in, in->at + 1);
        skip_word(in, language);
    }
    return reader_literal(in->reader, lexical, (slice){0}, language);
}

static expr_id read_number(parser *in) {
    slice word = next_word(in);
    expr_id number = reader_cardinality(in->reader, word, place_of(in, in->at));
    if (!number)
        fail_expecting(in, sort_description(SORT_NUMBER));
    skip_word(in, word);
    return number;
}

static void push(parser *in, expr_id id) {
    vec_push(in->reader->scratch, &in->stack, id);
}

static id_span pushed_since(const parser *in, uint32_t start) {
    return (id_span){in->stack.items + start, in->stack.count - start};
}

static void descend(parser *in) {
    if (++in->depth > NESTING_LIMIT)
        reader_fail(in->reader, place_of(in, in->at), "an expression is nested more than %d deep",
                    NESTING_LIMIT);
}

static expr_id read_operand(parser *in, owl_sort wanted);

static void push_annotations(parser *in) {
    while (accept_opening(in, "Annotation")) {
        descend(in);
        uint32_t start = in->stack.count;
        push(in, 0);
        push(in, 0);
        push_annotations(in);
        expr_id property = read_operand(in, SORT_ANNOTATION_ROLE);
        expr_id value = read_operand(in, SORT_VALUE);
        expect(in, ')');
        in->stack.items[start] = property;
        in->stack.items[start + 1] = value;
        expr_id annotation = expr_make(in->table, EXPR_ANNOTATION, pushed_since(in, start));
        in->stack.count = start;
        push(in, annotation);
        in->depth--;
    }
}

static void push_key_part(parser *in, owl_sort sort) {
    expect(in, '(');
    while (!accept(in, ')'))
        push(in, read_operand(in, sort));
}

static void skip_to_closing(parser *in) {
    for (size_t open = 1; open > 0;) {
        if (accept(in, '('))
            open++;
        else if (accept(in, ')'))
            open--;
        else if (next_is(in, '"'))
            read_string(in);
        else if (next_is(in, '<'))
            read_full_iri(in);
        else if (next_word(in).length)
            skip_word(in, next_word(in));
        else
            fail_expecting(in, "')'");
    }
}

static bool starts_range(const parser *in) {
    const construct *form = construct_named(next_word(in));
    return next_is(in, '<') || is_prefixed(next_word(in)) || (form && form->result == SORT_RANGE);
}

/* Reads the operands and the closing parenthesis. */
static expr_id read_operands(parser *in, const construct *form) {
    uint32_t start = in->stack.count;
    uint32_t least = construct_least_operands(form);
    for (uint32_t index = 0; index < least || !next_is(in, ')'); index++) {
        owl_sort sort = construct_operand(form, index);
        if (sort == SORT_ANY_ROLE) {
            push_key_part(in, SORT_ROLE);
            push_key_part(in, SORT_DATA_ROLE);
        }
        if (sort == SORT_ANY_ROLE || sort == SORT_NONE)
            break;
        push(in, read_operand(in, sort));
    }
    if (takes_several_roles(form) && !next_is(in, ')') && starts_range(in)) {
        reader_omit(in->reader, STATUS_REFUSED, place_of(in, in->at), SEVERAL_DATA_ROLES);
        in->omitting = true;
        skip_to_closing(in);
    } else {
        expect(in, ')');
    }
    expr_id made = construct_make(in->table, form, pushed_since(in, start));
    in->stack.count = start;
    return made;
}

static expr_id read_construct(parser *in, slice name, owl_sort wanted) {
    const construct *form = construct_named(name);
    if (!form || !construct_fits(form, wanted) || (form->result == SORT_ENTITY) != (wanted == SORT_ENTITY))
        fail_expecting(in, sort_description(wanted));
    descend(in);
    skip_word(in, name);
    expect(in, '(');
    expr_id made;
    if (wanted == SORT_ENTITY) {
        made = reader_entity(in->reader, form->kind, read_iri(in, SORT_IRI));
        expect(in, ')');
    } else {
        made = read_operands(in, form);
    }
    in->depth--;
    return made;
}

static expr_id read_operand(parser *in, owl_sort wanted) {
    if (constant_sort(wanted) != wanted && accept_opening(in, "Variable")) {
        expr_id variable = reader_entity(in->reader, EXPR_VARIABLE, read_iri(in, SORT_IRI));
        expect(in, ')');
        return variable;
    }
    wanted = constant_sort(wanted);
    if (wanted == SORT_NUMBER)
        return read_number(in);
    if (wanted == SORT_LITERAL || (wanted == SORT_VALUE && next_is(in, '"')))
        return read_literal(in);
    if (wanted == SORT_FACET) {
        expr_id facet = read_operand(in, SORT_IRI);
        expr_id bound = read_literal(in);
        return EXPR(in->table, EXPR_FACET, facet, bound);
    }
    slice word = next_word(in);
    if (wanted == SORT_ENTITY || !sort_leaf(wanted) || (word.length && !is_prefixed(word)))
        return read_construct(in, word, wanted);
    if (slice_starts(word, "_:") &&
        (wanted == SORT_INDIVIDUAL || wanted == SORT_SUBJECT || wanted == SORT_VALUE)) {
        skip_word(in, word);
        return reader_anonymous(in->reader, word);
    }
    return reader_entity(in->reader, sort_leaf(wanted), read_iri(in, wanted));
}

static void read_axiom(parser *in) {
    tick(reader_context(in->reader));
    place where = place_of(in, in->at);
    slice name = next_word(in);
    const construct *form =
        in->recent && slice_is(name, in->recent->name) ? in->recent : construct_named(name);
    if (!form || form->result != SORT_AXIOM)
        fail_expecting(in, "an axiom or ')'");
    in->recent = form;
    skip_word(in, name);
    expect(in, '(');
    push_annotations(in);
    expr_id body = read_operands(in, form);
    if (!in->omitting)
        reader_add_axiom(in->reader, body, SPAN(in->stack), where);
    in->omitting = false;
    in->stack.count = 0;
}

static void read_prefix(parser *in) {
    slice word = next_word(in);
    const char *colon = memchr(word.bytes, ':', word.length);
    if (!colon)
        fail_expecting(in, "a prefix name and a colon");
    move_to(in, colon + 1);
    expect(in, '=');
    reader_add_prefix(in->reader, (slice){word.bytes, (size_t)(colon - word.bytes)}, read_full_iri(in));
    expect(in, ')');
}

static const char *read_optional_iri(parser *in) {
    if (!next_is(in, '<') && !is_prefixed(next_word(in)))
        return NULL;
    return reader_keep(in->reader, read_iri(in, SORT_IRI));
}

/* Imports and the ontology's annotations belong before the axioms, but are taken anywhere among them. */
static void read_item(parser *in) {
    const char *start = in->at;
    if (accept_opening(in, "Import")) {
        place where = place_of(in, start);
        reader_import(in->reader, read_iri(in, SORT_IRI), where);
        expect(in, ')');
        return;
    }
    push_annotations(in);
    if (!in->stack.count)
        read_axiom(in);
    vec_each (annotation, in->stack)
        reader_annotate_ontology(in->reader, *annotation);
    in->stack.count = 0;
}

static parser parser_at(owl_reader *reader, size_t offset) {
    const source *source = reader->document->source;
    parser in = {.reader = reader,
                 .table = reader->table,
                 .end = source->text + source->length,
                 .lexical = {.arena = reader->scratch},
                 .resolved = {.arena = reader->scratch}};
    vec_reserve(reader->scratch, &in.stack, 1);
    move_to(&in, source->text + offset);
    return in;
}

static size_t read_items(owl_reader *reader, size_t start, size_t stop) {
    const char *text = reader->document->source->text;
    parser in = parser_at(reader, start);
    while (in.at < text + stop && !next_is(&in, ')'))
        read_item(&in);
    return (size_t)(in.at - text);
}

/* A line that starts with an axiom's keyword. */
static size_t guess_axiom(const source *source, size_t from) {
    const parser in = {.end = source->text + source->length};
    for (const char *at = source->text + (from < source->length ? from : source->length);
         (at = strchr(at, '\n'));) {
        at += strspn(at, " \t\n");
        const construct *form = construct_named(word_at(&in, at));
        if (form && form->result == SORT_AXIOM)
            return (size_t)(at - source->text);
    }
    return source->length;
}

void read_functional(owl_reader *reader) {
    const char *text = reader->document->source->text;
    parser in = parser_at(reader, 0);
    while (accept_opening(&in, "Prefix"))
        read_prefix(&in);
    if (!accept_opening(&in, "Ontology"))
        fail_expecting(&in, "'Prefix(' or 'Ontology('");
    reader->document->iri = read_optional_iri(&in);
    reader->document->version_iri = read_optional_iri(&in);
    if (reader->header_only)
        return;
    in.at = text + read_stretches(reader, (list_syntax){guess_axiom, read_items}, (size_t)(in.at - text));
    while (!accept(&in, ')'))
        read_item(&in);
    if (in.at != in.end)
        fail_expecting(&in, "nothing after the ontology's closing parenthesis");
}
