/* Triples, with their abbreviations and property paths. A path becomes triples as far as it can. */
#include "frontends/sparql/read/reader.h"

typedef enum {
    PATH_STEP,
    PATH_INVERSE,
    PATH_SEQUENCE,
    PATH_ALTERNATIVE,
    PATH_NEGATED,
    PATH_REPEATED,
} path_kind;

typedef struct path {
    path_kind kind;
    pattern_node predicate;
    VEC(const struct path *) parts;
    bool reflexive, transitive;
    place where;
} path;

static path *new_path(sparql_reader *in, path_kind kind, const path *first) {
    path *made = NEW(in->arena, path);
    *made = (path){kind, .where = first ? first->where : place_here(in)};
    if (first)
        vec_push(in->arena, &made->parts, first);
    return made;
}

/* Reading paths */

static const path *read_step(sparql_reader *in) {
    path *step = new_path(in, PATH_STEP, NULL);
    bool is_type = slice_is(upcoming_keyword(in), "a") && accept_keyword(in, "a");
    step->predicate.term = is_type ? term_of_iri(in, RDF_NAMESPACE "type") : accept_iri(in);
    if (!step->predicate.term)
        fail_expecting(in, "a property");
    return step;
}

/* `!(a | ^b)` is `!a | ^!b`. */
static const path *read_negated(sparql_reader *in) {
    path *sets[] = {new_path(in, PATH_NEGATED, NULL), new_path(in, PATH_NEGATED, NULL)};
    bool listed = accept_symbol(in, "(");
    if (!listed || *upcoming(in) != ')')
        do {
            path *set = sets[accept_symbol(in, "^")];
            vec_push(in->arena, &set->parts, read_step(in));
        } while (listed && accept_symbol(in, "|"));
    if (listed)
        expect_symbol(in, ")");
    if (!sets[true]->parts.count)
        return sets[false];
    path *either = new_path(in, PATH_ALTERNATIVE, new_path(in, PATH_INVERSE, sets[true]));
    if (sets[false]->parts.count)
        vec_push(in->arena, &either->parts, sets[false]);
    return either;
}

static const path *read_path(sparql_reader *in);

static const path *read_path_element(sparql_reader *in) {
    bool inverted = accept_symbol(in, "^");
    const path *read = NULL;
    if (accept_symbol(in, "(")) {
        read = read_path(in);
        expect_symbol(in, ")");
    } else {
        read = accept_symbol(in, "!") ? read_negated(in) : read_step(in);
    }
    char mark = *upcoming(in);
    if (mark == '*' || (mark == '+' && !is_ascii_digit(upcoming(in)[1])) ||
        (mark == '?' && !at_variable(in))) {
        path *repeated = new_path(in, PATH_REPEATED, read);
        accept_symbol(in, (const char[]){mark, 0});
        repeated->reflexive = mark != '+';
        repeated->transitive = mark != '?';
        read = repeated;
    }
    return inverted ? new_path(in, PATH_INVERSE, read) : read;
}

static const path *read_joined_paths(sparql_reader *in, path_kind kind, const char *symbol,
                                     const path *(*part)(sparql_reader *)) {
    const path *first = part(in);
    path *joined = new_path(in, kind, first);
    while (accept_symbol(in, symbol))
        vec_push(in->arena, &joined->parts, part(in));
    return joined->parts.count > 1 ? joined : first;
}

static const path *read_sequence(sparql_reader *in) {
    return read_joined_paths(in, PATH_SEQUENCE, "/", read_path_element);
}

static const path *read_path(sparql_reader *in) {
    go_deeper(in);
    const path *read = read_joined_paths(in, PATH_ALTERNATIVE, "|", read_sequence);
    come_back(in);
    return read;
}

/* Paths as patterns */

static pattern_node new_node(sparql_reader *in) {
    return (pattern_node){.column = new_column(in)};
}

static void add_path(sparql_reader *in, triple_block *block, pattern_node subject, const path *verb,
                     pattern_node object);

static graph_pattern *path_pattern(sparql_reader *in, pattern_node subject, const path *verb,
                                   pattern_node object) {
    graph_pattern *group = new_pattern(in, PATTERN_GROUP);
    triple_block own = {0};
    add_path(in, &own, subject, verb, object);
    add_block(in, group, &own);
    return group;
}

static const graph_pattern *negated_pattern(sparql_reader *in, pattern_node subject, const path *set,
                                            pattern_node object) {
    path any = {PATH_STEP, new_node(in), .where = set->where};
    graph_pattern *group = path_pattern(in, subject, &any, object);
    expression *excluded = new_expression(in, OP_IN, set->where);
    expression *allowed = new_expression(in, OP_NOT, set->where);
    add_argument(in, excluded, node_expression(in, any.predicate, set->where));
    vec_each (step, set->parts)
        add_argument(in, excluded, node_expression(in, (*step)->predicate, set->where));
    add_argument(in, allowed, excluded);
    vec_push(in->arena, &group->filters, allowed);
    return group;
}

static const graph_pattern *repeated_pattern(sparql_reader *in, pattern_node subject, const path *verb,
                                             pattern_node object) {
    graph_pattern *made = new_pattern(in, PATTERN_PATH);
    pattern_node from = new_node(in);
    pattern_node to = new_node(in);
    made->path = (repeated_path){subject, object, from.column, to.column, verb->reflexive, verb->transitive};
    vec_push(in->arena, &made->parts, path_pattern(in, from, verb->parts.items[0], to));
    vec_each (column, SPAN_OF(subject.column, object.column))
        if (*column)
            set_add(in->arena, &made->scope, *column);
    return made;
}

static void add_path(sparql_reader *in, triple_block *block, pattern_node subject, const path *verb,
                     pattern_node object) {
    graph_pattern *either = NULL;
    switch (verb->kind) {
    case PATH_STEP:
        vec_push(in->arena, &block->triples, (triple_pattern){subject, verb->predicate, object, verb->where});
        break;
    case PATH_INVERSE:
        add_path(in, block, object, verb->parts.items[0], subject);
        break;
    case PATH_SEQUENCE:
        vec_each (part, verb->parts) {
            pattern_node next = part == &vec_last(&verb->parts) ? object : new_node(in);
            add_path(in, block, subject, *part, next);
            subject = next;
        }
        break;
    case PATH_ALTERNATIVE:
        either = new_pattern(in, PATTERN_UNION);
        vec_each (part, verb->parts)
            add_part_to(in, either, path_pattern(in, subject, *part, object));
        vec_push(in->arena, &block->paths, either);
        break;
    default:
        vec_push(
            in->arena, &block->paths,
            (verb->kind == PATH_NEGATED ? negated_pattern : repeated_pattern)(in, subject, verb, object));
    }
}

void add_block(sparql_reader *in, graph_pattern *group, triple_block *block) {
    if (block->triples.count) {
        graph_pattern *basic = new_pattern(in, PATTERN_TRIPLES);
        basic->triples = templates_of(in, block->triples);
        vec_each (variable, basic->triples.variables)
            set_add(in->arena, &basic->scope, variable->column);
        add_part_to(in, group, basic);
    }
    vec_each (further, block->paths)
        add_part_to(in, group, *further);
    *block = (triple_block){0};
}

/* Triples */

static pattern_node read_node(sparql_reader *in, triple_block *block);

static const path *read_verb(sparql_reader *in, const triple_block *block) {
    if (!at_variable(in))
        return block->is_template ? read_step(in) : read_path(in);
    path *step = new_path(in, PATH_STEP, NULL);
    step->predicate.column = accept_variable(in);
    return step;
}

/* Whether no further predicate follows. */
static bool ends_properties(const sparql_reader *in) {
    char next = *upcoming(in);
    slice word = upcoming_keyword(in);
    return next == '.' || next == ']' || next == '}' || next == '{' || (word.length && !slice_is(word, "a"));
}

static void read_properties(sparql_reader *in, triple_block *block, pattern_node subject) {
    for (bool more = true; more;) {
        const path *verb = read_verb(in, block);
        do
            add_path(in, block, subject, verb, read_node(in, block));
        while (accept_symbol(in, ","));
        for (more = false; accept_symbol(in, ";");)
            more = !ends_properties(in);
    }
}

static pattern_node read_collection(sparql_reader *in, triple_block *block) {
    pattern_node first = {.term = term_of_iri(in, RDF_NAMESPACE "first")};
    pattern_node rest = {.term = term_of_iri(in, RDF_NAMESPACE "rest")};
    pattern_node end = {.term = term_of_iri(in, RDF_NAMESPACE "nil")};
    pattern_node head = accept_symbol(in, ")") ? end : new_node(in);
    for (pattern_node cell = head; !cell.term;) {
        place where = place_here(in);
        pattern_node member = read_node(in, block);
        pattern_node next = accept_symbol(in, ")") ? end : new_node(in);
        vec_push(in->arena, &block->triples, (triple_pattern){cell, first, member, where});
        vec_push(in->arena, &block->triples, (triple_pattern){cell, rest, next, where});
        cell = next;
    }
    return head;
}

static pattern_node read_node(sparql_reader *in, triple_block *block) {
    pattern_node node = {0};
    go_deeper(in);
    if (accept_symbol(in, "(")) {
        node = read_collection(in, block);
    } else if (accept_symbol(in, "[")) {
        node = new_node(in);
        if (*upcoming(in) != ']')
            read_properties(in, block, node);
        expect_symbol(in, "]");
    } else {
        node.column = at_variable(in) ? accept_variable(in) : accept_blank_label(in);
        node.term = node.column ? 0 : accept_term(in);
    }
    if (!node.column && !node.term)
        fail_expecting(in, "a variable, an IRI, a literal or a blank node");
    come_back(in);
    return node;
}

void read_triples(sparql_reader *in, triple_block *block) {
    uint32_t before = block->triples.count + block->paths.count;
    pattern_node subject = read_node(in, block);
    if (block->triples.count + block->paths.count == before || !ends_properties(in))
        read_properties(in, block, subject);
}
