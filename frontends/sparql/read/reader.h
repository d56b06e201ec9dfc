/* What the parts of the reader share. It descends over the text itself, whose terms are Turtle's. A function
 * that `accepts` consumes what it finds, and otherwise nothing. */
#ifndef DLC_FRONTENDS_SPARQL_READ_READER_H
#define DLC_FRONTENDS_SPARQL_READ_READER_H

#include "frontends/formats/text/slice.h"
#include "frontends/sparql/read/read.h"

enum { SPARQL_NESTING_LIMIT = 200 };

typedef struct {
    arena *arena;
    document *document;
    exprs *table;
    const signature *names;
    struct scanner *scanner;
    sparql_query *query;
    map columns; /* by the name of a variable, or the label of a blank node */
    map warned;
    uint32_t depth;
    expressions *aggregates; /* of the SELECT whose clause is being read, or NULL where none may stand */
} sparql_reader;

/* words.c */

void start_scanner(sparql_reader *in, const source *text);
void read_prologue(sparql_reader *in);
void finish_scanner(sparql_reader *in); /* at the end of the text */

place place_here(sparql_reader *in);
const char *upcoming(const sparql_reader *in);
slice upcoming_keyword(const sparql_reader *in);
expr_id base_term(sparql_reader *in);

_Noreturn void fail_expecting(sparql_reader *in, const char *wanted);
#define reject_query(in, where, ...) fail(arena_context((in)->arena), STATUS_BAD_INPUT, where, __VA_ARGS__)
#define refuse_query(in, where, ...) fail(arena_context((in)->arena), STATUS_REFUSED, where, __VA_ARGS__)

bool accept_symbol(sparql_reader *in, const char *symbol);
void expect_symbol(sparql_reader *in, const char *symbol);
bool accept_keyword(sparql_reader *in, const char *keyword); /* in any case */
void expect_keyword(sparql_reader *in, const char *keyword);
bool at_variable(const sparql_reader *in);

/* These give 0 if no such thing is next. */
expr_id accept_iri(sparql_reader *in);
expr_id accept_term(sparql_reader *in); /* an IRI or a literal */
uint32_t accept_variable(sparql_reader *in);
uint32_t accept_blank_label(sparql_reader *in);

uint32_t expect_variable(sparql_reader *in);
uint32_t new_column(sparql_reader *in);
expr_id term_of_iri(const sparql_reader *in, const char *iri);

/* Around each recursion. */
void go_deeper(sparql_reader *in);

static inline void come_back(sparql_reader *in) {
    in->depth--;
}

/* expressions.c */

const expression *read_expression(sparql_reader *in);
const expression *accept_constraint(sparql_reader *in); /* in brackets, or a call; or NULL */
expression *new_expression(sparql_reader *in, sparql_operator op, place where);
const expression *node_expression(sparql_reader *in, pattern_node node, place where);
void add_argument(sparql_reader *in, expression *call, const expression *argument);

/* triples.c */

/* Triples that stand together, and the patterns for their paths that are more than triples. */
typedef struct {
    triple_patterns triples;
    VEC(const graph_pattern *) paths;
    bool is_template; /* of CONSTRUCT, so without paths */
} triple_block;

void read_triples(sparql_reader *in, triple_block *block);                    /* with one subject */
void add_block(sparql_reader *in, graph_pattern *group, triple_block *block); /* which is then empty */

/* patterns.c */

graph_pattern *new_pattern(sparql_reader *in, pattern_kind kind);
void add_part_to(sparql_reader *in, graph_pattern *whole, const graph_pattern *part);
const graph_pattern *read_group(sparql_reader *in);
const graph_pattern *read_values(sparql_reader *in); /* after the keyword */

/* query.c */

const graph_pattern *read_select(sparql_reader *in); /* after the keyword */

/* templates.c */

conjunctive_query templates_of(sparql_reader *in, triple_patterns triples);

#endif
