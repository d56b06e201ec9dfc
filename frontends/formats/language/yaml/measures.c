#include "frontends/formats/language/yaml/sections.h"

#define WANTED_MEASURES "a map from names to measures"

static const char *const connectors[] = {
    [CONNECTOR_MIN] = "min", [CONNECTOR_PRODUCT] = "product", [CONNECTOR_AVERAGE] = "average"};

const char *connector_name(connector connector) {
    return connectors[connector];
}

void declare_measures(parser *p, const node *measures) {
    kb *kb = p->document->kb;
    node_span entries = entries_of(p, measures, WANTED_MEASURES);
    each_entry (entry, entries) {
        const snippet *written = text_of(p, entry[0], "a measure's name");
        expr_id name = expr_leaf(p->exprs, EXPR_TEXT, written->text, written->length);
        if (kb_measure(kb, name))
            fail(p->context, STATUS_BAD_INPUT, written->where,
                 "an imported file declares the measure `%s` too", written->text);
        vec_push(kb->arena, &kb->measures, (measure){.name = name});
        tick(p->context);
    }
}

static number proportion_in(parser *p, const node *value) {
    number proportion = number_in(p, value);
    if (number_sign(proportion) < 0 || number_compare(proportion, number_of(1)) > 0)
        reject_node(p, value, "a number from 0 to 1");
    return proportion;
}

/* A name that only queries use has no known kind, so each stands for both the class and the role. */
typedef struct {
    expr_id class, role;
} namesakes;

static expr_id read_class_or_role(parser *p) {
    bool is_role = look_up(p, p->at, KIND(EXPR_CLASS) | KIND(EXPR_ROLE)).kinds == KIND(EXPR_ROLE);
    return read_entity(p, is_role ? EXPR_ROLE : EXPR_CLASS);
}

static namesakes namesakes_in(parser *p, const node *value) {
    expr_id entity = expr_of(p, value, read_class_or_role, "a class or a role");
    const char *name = expr_text(p->exprs, entity);
    size_t length = expr_text_length(p->exprs, entity);
    expr_id class = expr_leaf(p->exprs, EXPR_CLASS, name, length);
    return (namesakes){class, expr_leaf(p->exprs, EXPR_ROLE, name, length)};
}

static void read_weights(parser *p, measure *into, const node *weights) {
    node_span entries = entries_of(p, weights, "a map from names to weights");
    each_entry (entry, entries) {
        namesakes weighted = namesakes_in(p, entry[0]);
        number weight = number_in(p, entry[1]);
        if (number_sign(weight) <= 0)
            reject_node(p, entry[1], "a weight above 0");
        vec_push(p->exprs->arena, &into->weights, (measure_weight){weighted.class, weight});
        vec_push(p->exprs->arena, &into->weights, (measure_weight){weighted.role, weight});
    }
}

static void read_similar(parser *p, measure *into, const node *similar) {
    node_span triples = items_of(p, similar, "a list such as [[A, B, 0.8]]");
    vec_each (triple, triples) {
        if ((*triple)->kind != NODE_LIST || (*triple)->count != 3)
            reject_node(p, *triple, "two names and their similarity, as in [[A, B, 0.8]]");
        namesakes first = namesakes_in(p, (*triple)->items[0]);
        namesakes second = namesakes_in(p, (*triple)->items[1]);
        number similarity = proportion_in(p, (*triple)->items[2]);
        vec_push(p->exprs->arena, &into->similar, (measure_pair){first.class, second.class, similarity});
        vec_push(p->exprs->arena, &into->similar, (measure_pair){first.role, second.role, similarity});
    }
}

static void read_measure_fields(parser *p, measure *into, const node *mapping) {
    enum { CONNECTOR, ROLE_BASE, WEIGHTS, SIMILAR };
    static const char *const keys[] = {"connector", "role_base", "weights", "similar"};
    const node *fields[COUNT_OF(keys)];
    pick_fields(p, mapping, "a measure such as {role_base: 1/2}", keys, COUNT_OF(keys), fields);
    if (!is_absent(fields[CONNECTOR]))
        into->connector = (connector)choice_of(p, fields[CONNECTOR], connectors, COUNT_OF(connectors));
    if (!is_absent(fields[ROLE_BASE]))
        into->role_base = proportion_in(p, fields[ROLE_BASE]);
    read_weights(p, into, fields[WEIGHTS]);
    read_similar(p, into, fields[SIMILAR]);
}

void read_measures(parser *p, const node *measures) {
    kb *kb = p->document->kb;
    node_span entries = entries_of(p, measures, WANTED_MEASURES);
    uint32_t next = kb->measures.count - entries.count / 2;
    each_entry (entry, entries)
        read_measure_fields(p, &kb->measures.items[next++], entry[1]);
}
