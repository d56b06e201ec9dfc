#include "frontends/formats/model/json.h"
#include "frontends/formats/model/terms.h"
#include "runtime/checker/links.h"

/* Starts a member of an object or an item of an array, with a comma unless it is the first. */
static void separate(text *out) {
    char last = out->bytes[out->length - 1];
    if (last != '{' && last != '[')
        text_add(out, ", ");
}

static void open_list(text *out, const char *key) {
    separate(out);
    text_format(out, "\"%s\": [", key);
}

static void write_names(text *out, const exprs *exprs, const char *key, ids names) {
    if (!names.count)
        return;
    open_list(out, key);
    vec_each (name, names) {
        separate(out);
        write_json_leaf(out, exprs, *name);
    }
    text_add_char(out, ']');
}

static void write_roles(text *out, const exprs *exprs, const char *key, ids roles) {
    open_list(out, key);
    vec_each (role, roles) {
        direction named = named_direction(exprs, *role);
        separate(out);
        text_add(out, named % 2 ? "{\"inverse\": " : "");
        write_json_leaf(out, exprs, named / 2);
        text_add(out, named % 2 ? "}" : "");
    }
    text_add_char(out, ']');
}

static void write_values(text *out, const exprs *exprs, const model_element *element) {
    if (element->features.count) {
        open_list(out, "features");
        vec_each (feature, element->features) {
            separate(out);
            text_add(out, "{\"feature\": ");
            write_json_leaf(out, exprs, feature->feature);
            text_format(out, ", \"value\": \"%s\"}", number_string(out->arena, feature->value));
        }
        text_add_char(out, ']');
    }
    if (element->data.count) {
        open_list(out, "data");
        vec_each (datum, element->data) {
            separate(out);
            text_add(out, "{\"role\": ");
            write_json_leaf(out, exprs, datum->role);
            text_add(out, ", \"value\": ");
            write_json_term(out, exprs, datum->literal);
            text_add_char(out, '}');
        }
        text_add_char(out, ']');
    }
}

static void write_element(text *out, const exprs *exprs, const model_element *element, uint32_t index) {
    text_format(out, "{\"id\": %u, \"unique\": %s", index, element->unique ? "true" : "false");
    if (number_sign(element->twins))
        text_format(out, ", \"twins\": \"%s\"", number_string(out->arena, element->twins));
    write_names(out, exprs, "individuals", element->individuals);
    write_names(out, exprs, "classes", element->classes);
    if (element->loops.count)
        write_roles(out, exprs, "loops", element->loops);
    write_values(out, exprs, element);
    if (element->edges.count) {
        open_list(out, "edges");
        vec_each (edge, element->edges) {
            text_format(out, "%s\n      {\"to\": %u, \"count\": \"%s\"",
                        edge == element->edges.items ? "" : ",", edge->target,
                        number_string(out->arena, edge->count));
            write_roles(out, exprs, "roles", edge->roles);
            text_add_char(out, '}');
        }
        text_add_char(out, ']');
    }
    text_add_char(out, '}');
}

/* Ends the list before it and leaves its own open, unless there is no reading. */
static void write_readings(text *out, const exprs *exprs, readings all) {
    vec_each (next, all) {
        text_add(out, next == all.items ? "\n  ],\n  \"readings\": [\n    {\"of\": " : ",\n    {\"of\": ");
        write_json_term(out, exprs, next->unknown);
        text_add(out, ", \"as\": ");
        write_json_term(out, exprs, next->meaning);
        text_add_char(out, '}');
    }
}

static void write_side(text *out, const char *key, matching_side side) {
    if (!side.count)
        return;
    open_list(out, key);
    vec_each (block, side) {
        separate(out);
        text_format(out, "{\"block\": %u, \"degree\": \"%s\"}", block->element,
                    number_string(out->arena, block->degree));
    }
    text_add_char(out, ']');
}

/* Like `write_readings`. */
static void write_matchings(text *out, const exprs *exprs, const model *model) {
    vec_each (next, model->matchings) {
        text_add(out, next == model->matchings.items ? "\n  ],\n  \"matchings\": [\n    {" : ",\n    {");
        write_roles(out, exprs, "roles", next->roles);
        write_side(out, "from", next->from);
        write_side(out, "to", next->to);
        text_add_char(out, '}');
    }
}

void write_model_json(text *out, const kb *kb, const model *model) {
    const exprs *exprs = &kb->exprs;
    text_format(out, "{\n  \"dlc-model\": %d,\n  \"concept\": ",
                model->matchings.count ? MATCHINGS_VERSION : FIRST_MODEL_VERSION);
    write_json_term(out, exprs, model->concept);
    text_format(out, ",\n  \"witness\": %u,\n  \"elements\": [", model->witness);
    for (uint32_t i = 0; i < model->elements.count; i++) {
        tick(arena_context(out->arena));
        text_add(out, i ? ",\n    " : "\n    ");
        write_element(out, exprs, &model->elements.items[i], i);
    }
    write_readings(out, exprs, model->readings);
    write_matchings(out, exprs, model);
    text_add(out, "\n  ],\n  \"definitions\": [");
    vec_each (definition, model->definitions) {
        text_add(out, definition == model->definitions.items ? "\n    {\"class\": " : ",\n    {\"class\": ");
        write_json_leaf(out, exprs, definition->class);
        text_add(out, ", \"concept\": ");
        write_json_term(out, exprs, definition->concept);
        text_add_char(out, '}');
    }
    text_add(out, model->definitions.count ? "\n  ]\n}\n" : "]\n}\n");
}
