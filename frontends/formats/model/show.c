/* An element goes by its names, or else by its index after `#`, which is how the checker counts too. */
#include "frontends/formats/model/show.h"

#include "frontends/formats/text/escape.h"
#include "runtime/checker/links.h"

#include <string.h>

typedef struct {
    text *out;
    const kb *kb;
    const model *model;
    escape_target target;
} showing;

/* A model of consistency has a witness too. Beside named elements, one with no facts would only puzzle. */
static bool has_idle_witness(const model *model) {
    const model_element *witness = &model->elements.items[model->witness];
    bool idle = model->concept == THING && !witness->individuals.count && !witness->classes.count &&
                !witness->edges.count && !witness->loops.count && !witness->data.count &&
                !witness->features.count;
    bool named = false;
    vec_each (element, model->elements) {
        named = named || element->individuals.count;
        vec_each (edge, element->edges)
            idle = idle && edge->target != model->witness;
    }
    return idle && named;
}

/* The witness, then the other unique elements, each followed by the new proxies below it. */
static ids showing_order(arena *arena, const model *model) {
    bool *seen = NEW_ARRAY(arena, bool, model->elements.count);
    ids order = {0};
    uint32_t done = 0;
    seen[model->witness] = has_idle_witness(model);
    for (uint32_t i = 0; i <= model->elements.count; i++) {
        uint32_t root = i ? i - 1 : model->witness;
        if (!seen[root] && model->elements.items[root].unique)
            vec_push(arena, &order, root), seen[root] = true;
        for (; done < order.count; done++)
            vec_each (edge, model->elements.items[order.items[done]].edges)
                if (!seen[edge->target] && !model->elements.items[edge->target].unique)
                    vec_push(arena, &order, edge->target), seen[edge->target] = true;
    }
    return order;
}

static void show_entity(const showing *show, expr_id entity) {
    text_add_escaped(show->out, show->target, kb_display_name(show->kb, entity));
}

static void show_number(const showing *show, number value) {
    text_add(show->out, number_string(show->out->arena, value));
}

static void show_list(const showing *show, ids entities, const char *separator) {
    vec_each (entity, entities) {
        direction role = named_direction(&show->kb->exprs, *entity);
        text_add(show->out, entity == entities.items ? "" : separator);
        text_add(show->out, role % 2 ? "inverse " : "");
        show_entity(show, role ? role / 2 : *entity);
    }
}

static void show_name(const showing *show, uint32_t index) {
    ids names = show->model->elements.items[index].individuals;
    if (names.count)
        show_list(show, names, " = ");
    else
        text_format(show->out, "#%u", index);
}

static void show_literal(const showing *show, expr_id literal) {
    const exprs *exprs = &show->kb->exprs;
    id_span parts = expr_arguments(exprs, literal);
    expr_id lexical = expr_argument(exprs, literal, 0);
    expr_id datatype = expr_argument(exprs, literal, 1);
    const char *type = expr_text(exprs, datatype);
    bool bare = !strcmp(type, XSD_NAMESPACE "integer") || !strcmp(type, XSD_NAMESPACE "decimal") ||
                !strcmp(type, XSD_NAMESPACE "boolean");
    text written = {.arena = show->out->arena};
    text_add(&written, bare ? "" : "\"");
    text_add_escaped_bytes(&written, FOR_QUOTES, expr_text(exprs, lexical), expr_text_length(exprs, lexical));
    text_add(&written, bare ? "" : "\"");
    if (parts.count > 2 && expr_text_length(exprs, parts.items[2]))
        text_format(&written, "@%s", expr_text(exprs, parts.items[2]));
    else if (!bare && parts.count == 2 && strcmp(type, XSD_NAMESPACE "string") != 0)
        text_format(&written, "^^%s", kb_short_name(show->kb, datatype));
    text_add_escaped(show->out, show->target, text_string(&written));
}

/* An element's name, classes and values. Each value starts with `new_line`. */
static void show_element(const showing *show, uint32_t index, const char *after_name, const char *new_line) {
    const model_element *element = &show->model->elements.items[index];
    show_name(show, index);
    if (number_sign(element->twins)) {
        text_add(show->out, " (");
        show_number(show, number_add(show->out->arena, element->twins, number_of(1)));
        text_add(show->out, " alike, shared)");
    }
    if (index == show->model->witness && show->model->concept != THING)
        text_add(show->out, " (witness)");
    text_add(show->out, element->classes.count || element->derived.count ? after_name : "");
    show_list(show, element->classes, ", ");
    text_add(show->out, element->classes.count && element->derived.count ? ", " : "");
    show_list(show, element->derived, ", ");
    vec_each (feature, element->features) {
        text_add(show->out, new_line);
        show_entity(show, feature->feature);
        text_add(show->out, " = ");
        show_number(show, feature->value);
    }
    vec_each (datum, element->data) {
        text_add(show->out, new_line);
        show_entity(show, datum->role);
        text_add(show->out, " = ");
        show_literal(show, datum->literal);
    }
}

static bool has_count(const showing *show, const model_edge *edge) {
    return !show->model->elements.items[edge->target].unique || !number_is(edge->count, 1);
}

static void show_side(const showing *show, matching_side side) {
    vec_each (block, side) {
        text_add(show->out, block == side.items ? "" : ", ");
        show_number(show, block->degree);
        text_format(show->out, " at each of #%u", block->element);
    }
}

static void show_matching(const showing *show, const model_matching *matching) {
    text_add(show->out, "matched by ");
    show_list(show, matching->roles, ", ");
    text_add(show->out, matching->to.count ? "\n  from " : "\n  among themselves, ");
    show_side(show, matching->from);
    text_add(show->out, matching->to.count ? "\n  to " : "");
    show_side(show, matching->to);
    text_add_char(show->out, '\n');
}

void write_model_text(text *out, const kb *kb, const model *model) {
    showing show = {out, kb, model, FOR_TERMINAL};
    ids order = showing_order(out->arena, model);
    vec_each (index, order) {
        tick(arena_context(out->arena));
        const model_element *element = &model->elements.items[*index];
        text_add(out, element->unique ? "" : "each ");
        show_element(&show, *index, ": ", "\n  ");
        if (element->loops.count) {
            text_add(out, "\n  ");
            show_list(&show, element->loops, ", ");
            text_add(out, " -> itself");
        }
        vec_each (edge, element->edges) {
            text_add(out, "\n  ");
            show_list(&show, edge->roles, ", ");
            text_add(out, " -> ");
            if (has_count(&show, edge)) {
                text_add(out, model->elements.items[edge->target].unique ? "all " : "");
                show_number(&show, edge->count);
                text_add(out, model->elements.items[edge->target].unique ? " of " : " new ");
            }
            show_name(&show, edge->target);
        }
        text_add_char(out, '\n');
    }
    vec_each (matching, model->matchings)
        show_matching(&show, matching);
}

/* A matching is a point that its blocks are joined to, each with its degree. */
static void draw_matching(const showing *show, uint32_t index) {
    const model_matching *matching = &show->model->matchings.items[index];
    text_format(show->out, "  m%u [shape=diamond, label=\"", index);
    show_list(show, matching->roles, ", ");
    text_add(show->out, "\"];\n");
    vec_each (block, matching->from)
        text_format(show->out, "  e%u -> m%u [label=\" %s each  \"%s];\n", block->element, index,
                    number_string(show->out->arena, block->degree), matching->to.count ? "" : ", dir=both");
    vec_each (block, matching->to)
        text_format(show->out, "  m%u -> e%u [label=\" %s each  \"];\n", index, block->element,
                    number_string(show->out->arena, block->degree));
}

static void draw_edges(const showing *show, uint32_t index) {
    const model_element *element = &show->model->elements.items[index];
    if (element->loops.count) {
        text_format(show->out, "  e%u -> e%u [label=\" ", index, index);
        show_list(show, element->loops, ", ");
        text_add(show->out, " (Self)\"];\n");
    }
    vec_each (edge, element->edges) {
        text_format(show->out, "  e%u -> e%u [label=\" ", index, edge->target);
        show_list(show, edge->roles, ", ");
        if (has_count(show, edge)) {
            text_add(show->out, " × ");
            show_number(show, edge->count);
        }
        text_add(show->out,
                 show->model->elements.items[edge->target].unique ? "  \"];\n" : "  \", style=dashed];\n");
    }
}

void write_model_dot(text *out, const kb *kb, const model *model) {
    showing show = {out, kb, model, FOR_DOT};
    text_add(out, "digraph model {\n"
                  "  node [shape=box, fontname=\"Helvetica\", fillcolor=\"#e8f0fa\"];\n"
                  "  edge [fontname=\"Helvetica\", fontsize=11];\n");
    ids order = showing_order(out->arena, model);
    bool proxies = false;
    vec_each (index, order) {
        tick(arena_context(out->arena));
        const model_element *element = &model->elements.items[*index];
        proxies = proxies || !element->unique;
        text_format(out, "  e%u [label=\"", *index);
        show_element(&show, *index, "\\n", "\\n");
        text_format(out, "\", style=\"%s\"%s];\n", element->unique ? "filled" : "rounded,dashed",
                    number_sign(element->twins) ? ", shape=box3d" : "");
    }
    vec_each (index, order)
        draw_edges(&show, *index);
    for (uint32_t i = 0; i < model->matchings.count; i++)
        draw_matching(&show, i);
    if (proxies)
        text_add(out, "  label=\"\\nA dashed edge gives each source that many new elements.\";\n"
                      "  fontname=\"Helvetica\";\n  fontsize=10;\n");
    text_add(out, "}\n");
}
