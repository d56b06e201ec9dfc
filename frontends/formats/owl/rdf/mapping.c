/* The mapping goes over the triples several times. Each pass takes the triples that it knows, and with them
 * the blank nodes that they reach; so what is left at the end can only be an assertion. */
#include "frontends/formats/owl/rdf/internal.h"

static void declare(mapping *map, const triple *at) {
    map->nodes[at->subject].is_meta |= is_meta_type(at->object);
    if (!is_declaring_type(at->object) || !is_iri(map->graph, at->subject))
        return;
    map->nodes[at->subject].declared |= 1U << declared_kind(at->object);
    as_entity(map, at->subject, declared_kind(at->object));
}

/* Of several nodes typed as an ontology, it is the first that none of them refers to. */
static term_id find_ontology(const graph *graph) {
    arena *scratch = graph->reader->scratch;
    ids candidates = {0};
    each_triple (at, graph)
        if (at->predicate == RDF_type && at->object == OWL_Ontology)
            vec_push(scratch, &candidates, at->subject);
    map referred = {0};
    vec_each (candidate, candidates) {
        each_triple_of (at, graph, *candidate) {
            tick(arena_context(scratch));
            if (at->object != *candidate)
                map_put(scratch, &referred, at->object, 1);
        }
    }
    vec_each (candidate, candidates)
        if (!map_get(&referred, *candidate))
            return *candidate;
    return candidates.count ? candidates.items[0] : 0;
}

static void read_header_triple(mapping *map, triple *at) {
    owl_reader *reader = map->reader;
    slice iri = term_text(map->graph, at->object);
    if (is_literal(map->graph, at->object))
        iri = slice_of(expr_text(map->table, expr_argument(map->table, as_literal(map, at->object), 0)));
    else if (is_blank(map->graph, at->object))
        return;
    at->used = true;
    if (at->predicate == OWL_imports)
        reader_import(reader, iri, triple_place(map->graph, at));
    else if (at->subject == map->ontology)
        reader->document->version_iri = reader_keep(reader, iri);
}

mapping *map_header(graph *graph) {
    owl_reader *reader = graph->reader;
    modernize(graph);
    mapping *map = NEW(reader->scratch, mapping);
    *map = (mapping){.graph = graph,
                     .reader = reader,
                     .table = reader->table,
                     .nodes = NEW_ARRAY(reader->scratch, node, graph->terms.count),
                     .ontology = find_ontology(graph)};
    vec_reserve(reader->scratch, &map->stack, 1);
    vec_extend(reader->scratch, &map->reifications, 1);
    if (is_iri(graph, map->ontology))
        reader->document->iri = reader_keep(reader, term_text(graph, map->ontology));
    each_triple (at, graph) {
        if (at->predicate == RDF_type)
            declare(map, at);
        else if (at->predicate == OWL_imports || at->predicate == OWL_versionIRI)
            read_header_triple(map, at);
    }
    note_values(map);
    return map;
}

/* Marks the lists and expressions under a node as used, so that one omission is reported once. */
static void discard(mapping *map, term_id root) {
    uint32_t start = map->stack.count;
    vec_push(map->reader->scratch, &map->stack, root);
    while (map->stack.count > start) {
        term_id id = vec_pop(&map->stack);
        if (map->nodes[id].is_discarded || is_iri(map->graph, id))
            continue;
        map->nodes[id].is_discarded = true;
        each_triple_of (at, map->graph, id) {
            if (is_structural(at->predicate) || is_part_of_rule(map->graph, at) ||
                term_is_in(map->graph, at->predicate, XSD_NAMESPACE)) {
                at->used = true;
                vec_push(map->reader->scratch, &map->stack, at->object);
            }
        }
    }
}

static void settle_extras(mapping *map, const triple *at) {
    uint32_t first = map->extras.count;
    for (; first && !map->extras.items[first - 1].origin; first--)
        map->extras.items[first - 1].origin = at;
    if (map->problem)
        map->extras.count = first;
}

static void settle(mapping *map, triple *at, expr_id axiom) {
    tick(reader_context(map->reader));
    at->used = true;
    at->axiom = map->problem ? 0 : axiom;
    settle_extras(map, at);
    if (!map->problem)
        return;
    const char *what = arena_format(map->reader->scratch, "the triple `%s` cannot be used: %s",
                                    triple_string(map->graph, at), map->problem);
    map->problem = NULL;
    if (map->problem_is_error)
        reader_omit(map->reader, STATUS_BAD_INPUT, triple_place(map->graph, at), what);
    else
        reader_leave_out(map->reader, map->problem_kind, triple_place(map->graph, at), what);
    discard(map, at->subject);
    discard(map, at->object);
}

/* For a triple that says nothing logical even if it is whole. Only a strict reading minds that it is not. */
static void settle_idle(mapping *map, triple *at) {
    if (map->problem && !map->problem_is_error && !map->reader->warnings->strict) {
        settle_extras(map, at);
        map->problem = NULL;
        discard(map, at->subject);
    }
    settle(map, at, 0);
}

static void add_reification(mapping *map, reification_chains *chains, uint64_t key, term_id id) {
    arena *scratch = map->reader->scratch;
    vec_push(scratch, &map->reifications, (reification){id, map_get(chains, key)});
    map_put(scratch, chains, key, map->reifications.count - 1);
}

/* To leave out a rule that is malformed would change the answers, so it is an error. */
static void take_rules(mapping *map) {
    each_triple (at, map->graph) {
        if (!starts_rule(map, at))
            continue;
        expr_id rule = as_rule(map, at->subject);
        map->problem_is_error = true;
        settle(map, at, rule);
        if (at->axiom)
            add_reification(map, &map->axiom_nodes, at->axiom, at->subject);
    }
    each_triple (at, map->graph)
        if (is_part_of_rule(map->graph, at)) {
            at->used = true;
            discard(map, at->object);
        }
}

static bool is_reification(const triple *at) {
    return at->predicate == RDF_type && (at->object == OWL_Axiom || at->object == OWL_Annotation);
}

static void take_schema(mapping *map) {
    each_triple (at, map->graph) {
        bool defines = (is_constructor(at->predicate) && is_iri(map->graph, at->subject)) ||
                       starts_untyped_axiom(map, at);
        if (at->used || is_reification(at) || !is_syntax(at->predicate) ||
            (is_structural(at->predicate) && !defines))
            continue;
        settle(map, at, axiom_of(map, at));
        if (at->axiom && at->predicate == RDF_type && is_meta_type(at->object))
            add_reification(map, &map->axiom_nodes, at->axiom, at->subject);
    }
}

static expr_id annotation_of(mapping *map, const triple *at) {
    expr_id role = as_entity(map, at->predicate, EXPR_ANNOTATION_ROLE);
    return build_pair(map, EXPR_ANNOTATION, role, as_annotation_value(map, at->object));
}

/* Whether the graph has the triple, or one that differs only in its blank object. */
static bool is_asserted(const mapping *map, const triple *wanted) {
    const graph *graph = map->graph;
    each_triple_of (at, graph, wanted->subject) {
        tick(reader_context(map->reader));
        if (at->predicate == wanted->predicate &&
            (at->object == wanted->object ||
             (is_blank(graph, at->object) && is_blank(graph, wanted->object))))
            return true;
    }
    return false;
}

/* Editors repeat the blank nodes of an annotated triple, so it is found by its axiom and not by its terms. */
static void take_reification(mapping *map, triple *typing) {
    term_id id = typing->subject;
    triple annotated = {.line = typing->line, .column = typing->column};
    annotated.subject = take_value(map, id, OWL_annotatedSource);
    annotated.predicate = take_value(map, id, OWL_annotatedProperty);
    annotated.object = take_value(map, id, OWL_annotatedTarget);
    if (!is_iri(map->graph, annotated.predicate) || is_literal(map->graph, annotated.subject))
        problem(map, "it annotates no triple");
    bool is_broken = map->problem;
    bool of_annotation = map->nodes[annotated.subject].is_meta && !is_syntax(annotated.predicate);
    expr_id made = map->problem    ? 0
                   : of_annotation ? annotation_of(map, &annotated)
                                   : axiom_of(map, &annotated);
    if (is_broken || (map->problem && is_asserted(map, &annotated))) {
        settle_idle(map, typing);
        return;
    }
    settle(map, typing, of_annotation ? 0 : made);
    if (made && of_annotation)
        add_reification(map, &map->annotation_nodes, pair_key(annotated.subject, made), id);
    else if (typing->axiom)
        add_reification(map, &map->axiom_nodes, made, id);
}

/* Of the triples about an axiom's node or the ontology. A logical property makes it an individual as well. */
static bool is_annotation(mapping *map, const triple *at) {
    if (is_part_of_rule(map->graph, at))
        return false;
    kind_set kinds = kinds_of(map, at->predicate);
    return !is_syntax(at->predicate) &&
           ((kinds & IS_ANNOTATION_ROLE) || !(kinds & IS_LOGICAL_ROLE) || has_wrong_value(map, at));
}

/* Leaves the annotations of a node on the stack, each with its own. */
static void push_annotations(mapping *map, term_id id) {
    if (map->nodes[id].is_open || map->depth >= NESTING_LIMIT)
        return;
    map->nodes[id].is_open = true;
    map->depth++;
    each_triple_of (at, map->graph, id) {
        tick(reader_context(map->reader));
        if (!is_annotation(map, at))
            continue;
        at->used = true;
        if (has_wrong_value(map, at))
            note_wrong_value(map, at);
        expr_id plain = annotation_of(map, at);
        uint32_t start = map->stack.count;
        ids_append(map->reader->scratch, &map->stack, expr_arguments(map->table, plain));
        for (uint32_t link = map_get(&map->annotation_nodes, pair_key(id, plain)); link;
             link = map->reifications.items[link].next)
            push_annotations(map, map->reifications.items[link].node);
        expr_id whole = expr_make(map->table, EXPR_ANNOTATION,
                                  (id_span){map->stack.items + start, map->stack.count - start});
        map->stack.count = start;
        vec_push(map->reader->scratch, &map->stack, whole);
    }
    map->depth--;
    map->nodes[id].is_open = false;
}

static void take_annotations(mapping *map) {
    each_triple (at, map->graph)
        if (is_reification(at))
            take_reification(map, at);
    vec_each (link, map->reifications)
        each_triple_of (at, map->graph, link->node)
            at->used |= is_annotation(map, at);
    push_annotations(map, map->ontology);
    vec_each (annotation, map->stack)
        reader_annotate_ontology(map->reader, *annotation);
    map->stack.count = 0;
}

/* An expression that no axiom uses says nothing. */
static void take_loose_expressions(mapping *map) {
    each_triple (at, map->graph) {
        if (at->used || !is_blank(map->graph, at->subject) || !is_constructor(at->predicate))
            continue;
        (is_data_range(map, at->subject) ? as_range : as_concept)(map, at->subject);
        settle_idle(map, at);
    }
}

/* What is left of an expression or an annotation that an editor has half deleted. */
static bool is_remnant(const mapping *map, const triple *at) {
    const node *subject = &map->nodes[at->subject];
    if (at->predicate >= OWL_annotatedSource && at->predicate <= OWL_annotatedTarget)
        return true;
    return at->predicate >= OWL_onProperty && at->predicate <= OWL_withRestrictions &&
           is_blank(map->graph, at->subject) && !subject->meaning[0] && !subject->meaning[1];
}

static void take_rest(mapping *map) {
    each_triple (at, map->graph) {
        if (!at->used && is_remnant(map, at)) {
            axiom_of(map, at);
            settle_idle(map, at);
        }
    }
    each_triple (at, map->graph)
        if (!at->used)
            settle(map, at, axiom_of(map, at));
}

static void add_annotated(mapping *map, const triple *at, uint32_t link) {
    for (; link; link = map->reifications.items[link].next) {
        push_annotations(map, map->reifications.items[link].node);
        reader_add_axiom(map->reader, at->axiom, SPAN(map->stack), triple_place(map->graph, at));
        map->stack.count = 0;
    }
}

/* In the order of the document, and each once. */
static void add_axioms(mapping *map) {
    bool *added = NEW_ARRAY(map->reader->scratch, bool, map->table->all.count);
    each_triple (at, map->graph) {
        if (!at->axiom || added[at->axiom])
            continue;
        added[at->axiom] = true;
        uint32_t link = map_get(&map->axiom_nodes, at->axiom);
        if (link)
            add_annotated(map, at, link);
        else
            reader_add_axiom(map->reader, at->axiom, (id_span){0}, triple_place(map->graph, at));
    }
    vec_each (extra, map->extras) {
        if (!added[extra->axiom])
            reader_add_axiom(map->reader, extra->axiom, (id_span){0},
                             triple_place(map->graph, extra->origin));
        added[extra->axiom] = true;
    }
}

static void map_graph(mapping *map, mapping_span graphs) {
    warn_of_misspellings(map);
    infer_rule_properties(map);
    infer_properties(map, graphs);
    take_rules(map);
    take_schema(map);
    infer_predicates(map);
    take_annotations(map);
    take_loose_expressions(map);
    take_rest(map);
    add_axioms(map);
}

void map_axioms(mapping_span graphs, document *root) {
    vec_each (map, graphs) {
        (*map)->reader->omitted_from = root;
        map_graph(*map, graphs);
    }
}
