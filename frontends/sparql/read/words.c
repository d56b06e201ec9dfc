/* Keywords, symbols, variables and terms. */
#include "compiler/base/utf8.h"
#include "frontends/formats/owl/rdf/turtle.h"
#include "frontends/sparql/read/reader.h"

#include <string.h>

/* The query's prefixes go into a document of its own, which lasts as long as the query. */
typedef struct scanner {
    turtle words;
    owl_reader reader;
    tally warnings;
} scanner;

static turtle *words_of(const sparql_reader *in) {
    return &in->scanner->words;
}

void start_scanner(sparql_reader *in, const source *text) {
    arena *arena = in->arena;
    scanner *made = in->scanner = NEW(arena, scanner);
    document *own = document_new(kb_new(arena), text);
    document_add_prefix(own, "", in->document->home ? in->document->home : BARE_NAMESPACE);
    vec_each (known, in->document->prefixes)
        document_add_prefix(own, known->name, known->iri);
    made->warnings = (tally){.arena = arena};
    made->reader = (owl_reader){own, arena, BARE_BASE, .warnings = &made->warnings};
    reader_start(&made->reader);
    made->reader.table = in->table;
    made->words = (turtle){graph_new(&made->reader), &made->reader, .end = text->text + text->length,
                           .base = in->document->iri ? in->document->iri : BARE_BASE, .syntax = "SPARQL"};
    made->words.lexical = made->words.unescaped = made->words.resolved =
        (__typeof__(made->words.lexical)){.arena = arena};
    turtle_move_to(&made->words, text->text);
}

void read_prologue(sparql_reader *in) {
    turtle *words = words_of(in);
    for (;;) {
        if (accept_keyword(in, "BASE")) {
            slice base = turtle_full_iri(words);
            words->base = arena_string(in->arena, base.bytes, base.length);
        } else if (accept_keyword(in, "PREFIX")) {
            slice name = turtle_prefix_name(words);
            reader_add_prefix(words->reader, name, turtle_full_iri(words));
        } else {
            return;
        }
    }
}

void finish_scanner(sparql_reader *in) {
    if (*upcoming(in))
        fail_expecting(in, "the end of the query");
    tally_report(&in->scanner->warnings);
}

place place_here(sparql_reader *in) {
    return turtle_place(words_of(in), upcoming(in));
}

const char *upcoming(const sparql_reader *in) {
    return words_of(in)->at;
}

slice upcoming_keyword(const sparql_reader *in) {
    return turtle_keyword(words_of(in));
}

expr_id base_term(sparql_reader *in) {
    return expr_leaf(in->table, EXPR_IRI, words_of(in)->base, strlen(words_of(in)->base));
}

void fail_expecting(sparql_reader *in, const char *wanted) {
    turtle_fail_expecting(words_of(in), wanted);
}

bool accept_symbol(sparql_reader *in, const char *symbol) {
    bool found = !strncmp(upcoming(in), symbol, strlen(symbol));
    if (found)
        turtle_move_to(words_of(in), upcoming(in) + strlen(symbol));
    return found;
}

void expect_symbol(sparql_reader *in, const char *symbol) {
    if (!accept_symbol(in, symbol))
        fail_expecting(in, arena_format(in->arena, "'%s'", symbol));
}

bool accept_keyword(sparql_reader *in, const char *keyword) {
    bool found = slice_is_any_case(upcoming_keyword(in), keyword);
    if (found)
        turtle_move_to(words_of(in), upcoming(in) + strlen(keyword));
    return found;
}

void expect_keyword(sparql_reader *in, const char *keyword) {
    if (!accept_keyword(in, keyword))
        fail_expecting(in, keyword);
}

expr_id term_of_iri(const sparql_reader *in, const char *iri) {
    return term_named(in->names, iri, strlen(iri));
}

expr_id accept_iri(sparql_reader *in) {
    turtle *words = words_of(in);
    term_id read = turtle_iri(words);
    if (!read)
        return 0;
    slice name = iri_to_name(&words->reader->bare, term_text(words->graph, read));
    return term_named(in->names, name.bytes, name.length);
}

expr_id accept_term(sparql_reader *in) {
    term_id read = *upcoming(in) ? turtle_literal(words_of(in)) : 0;
    return read ? graph_term(words_of(in)->graph, read)->literal : accept_iri(in);
}

/* Variables */

uint32_t new_column(sparql_reader *in) {
    enum { MOST_COLUMNS = 10000 };
    if (in->query->names.count > MOST_COLUMNS)
        reject_query(in, place_here(in), "the query has more than %d variables and blank nodes",
                     MOST_COLUMNS);
    vec_push(in->arena, &in->query->names, NULL);
    return in->query->names.count - 1;
}

static uint32_t column_for(sparql_reader *in, slice name, bool is_variable) {
    expr_id leaf = expr_leaf(&in->scanner->reader.labels, is_variable ? EXPR_VARIABLE : EXPR_TEXT, name.bytes,
                             name.length);
    if (!map_get(&in->columns, leaf)) {
        map_put(in->arena, &in->columns, leaf, new_column(in));
        vec_last(&in->query->names) = is_variable ? arena_string(in->arena, name.bytes, name.length) : NULL;
    }
    return map_get(&in->columns, leaf);
}

static size_t variable_length(const char *at) {
    size_t length = 0;
    if (*at++ != '?' && at[-1] != '$')
        return 0;
    while (is_ascii_letter(at[length]) || is_ascii_digit(at[length]) || at[length] == '_' ||
           (unsigned char)at[length] >= 0xC3)
        for (length++; utf8_continues(at[length]);)
            length++;
    return length;
}

bool at_variable(const sparql_reader *in) {
    return variable_length(upcoming(in));
}

uint32_t accept_variable(sparql_reader *in) {
    slice name = {upcoming(in) + 1, variable_length(upcoming(in))};
    if (!name.length)
        return 0;
    turtle_move_to(words_of(in), name.bytes + name.length);
    return column_for(in, name, true);
}

uint32_t expect_variable(sparql_reader *in) {
    if (!at_variable(in))
        fail_expecting(in, "a variable");
    return accept_variable(in);
}

uint32_t accept_blank_label(sparql_reader *in) {
    if (strncmp(upcoming(in), "_:", 2) != 0)
        return 0;
    term_id read = turtle_resource(words_of(in));
    return column_for(in, term_text(words_of(in)->graph, read), false);
}

void go_deeper(sparql_reader *in) {
    if (++in->depth > SPARQL_NESTING_LIMIT)
        reject_query(in, place_here(in), "the query is nested more than %d deep", SPARQL_NESTING_LIMIT);
}
