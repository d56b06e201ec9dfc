/* jansson keeps no places, so a message about a well-formed file names the element or definition instead. */
#include "frontends/formats/model/json.h"
#include "frontends/formats/model/terms.h"
#include "frontends/formats/text/source.h"
#include "runtime/checker/check.h"

#include <string.h>

typedef struct {
    arena *arena, *scratch;
    kb *kb;
    const source *file;
    const char *within; /* the part being read, as the subject of a sentence */
} reader;

static _Noreturn void reject(const reader *in, const char *key, const char *wanted) {
    fail(arena_context(in->arena), STATUS_BAD_INPUT, (place){.source = in->file}, "%s needs \"%s\" to be %s",
         in->within, key, wanted);
}

/* `keys` has a space before and after each key. */
static void expect_object(const reader *in, json_t *value, const char *keys) {
    tick(arena_context(in->arena));
    if (!json_is_object(value))
        fail(arena_context(in->arena), STATUS_BAD_INPUT, (place){.source = in->file},
             "%s needs an object with keys among:%.*s", in->within, (int)strlen(keys) - 1, keys);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        const char *key = json_object_iter_key(at);
        if (strchr(key, ' ') || !strstr(keys, arena_format(in->scratch, " %s ", key)))
            fail(arena_context(in->arena), STATUS_BAD_INPUT, (place){.source = in->file},
                 "%s has the unknown key \"%.100s\"; the keys there are:%.*s", in->within, key,
                 (int)strlen(keys) - 1, keys);
    }
}

/* A missing list is NULL, which jansson takes for an empty one. */
static json_t *list_at(const reader *in, const json_t *object, const char *key) {
    json_t *list = json_object_get(object, key);
    if (list && !json_is_array(list))
        reject(in, key, "a list");
    return list;
}

static uint32_t index_at(const reader *in, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    if (!json_is_integer(value) || json_integer_value(value) < 0 || json_integer_value(value) > INT32_MAX)
        reject(in, key, "the id of an element");
    return (uint32_t)json_integer_value(value);
}

static number number_at(const reader *in, const json_t *object, const char *key) {
    number result;
    if (!read_json_number(in->arena, json_object_get(object, key), &result))
        reject(in, key, "an exact number, such as \"12\" or \"2/3\"");
    return result;
}

static expr_id term_at(const reader *in, const json_t *object, const char *key, term_sort sort) {
    expr_id term = read_json_term(in->kb, in->scratch, json_object_get(object, key), sort);
    if (!term)
        reject(in, key,
               sort == TERM_CONCEPT    ? "a concept, such as [\"class\", \"A\"]"
               : sort == TERM_RANGE    ? "a data range"
               : sort == TERM_DATATYPE ? "a datatype or a literal"
                                       : "a literal");
    return term;
}

static expr_id read_name(const reader *in, const json_t *value, const char *key, expr_kind kind) {
    if (!json_is_string(value))
        reject(in, key, "made of names in quotes");
    return expr_leaf(&in->kb->exprs, kind, json_string_value(value), json_string_length(value));
}

static expr_id name_at(const reader *in, const json_t *object, const char *key, expr_kind kind) {
    return read_name(in, json_object_get(object, key), key, kind);
}

static ids names_at(const reader *in, const json_t *object, const char *key, expr_kind kind) {
    const json_t *list = list_at(in, object, key);
    ids names = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *item = json_array_get(list, i);
        if (kind == EXPR_ROLE && json_is_object(item)) {
            expect_object(in, item, " inverse ");
            vec_push(in->arena, &names,
                     EXPR(&in->kb->exprs, EXPR_INVERSE, name_at(in, item, "inverse", kind)));
        } else {
            vec_push(in->arena, &names, read_name(in, item, key, kind));
        }
    }
    return names;
}

static model_edge read_edge(const reader *in, json_t *value) {
    expect_object(in, value, " to count roles ");
    model_edge edge = {.target = index_at(in, value, "to")};
    edge.count = number_at(in, value, "count");
    edge.roles = names_at(in, value, "roles", EXPR_ROLE);
    return edge;
}

static model_feature read_feature(const reader *in, json_t *value) {
    expect_object(in, value, " feature value ");
    expr_id feature = name_at(in, value, "feature", EXPR_FEATURE);
    return (model_feature){feature, number_at(in, value, "value")};
}

static model_datum read_datum(const reader *in, json_t *value) {
    expect_object(in, value, " role value ");
    expr_id role = name_at(in, value, "role", EXPR_DATA_ROLE);
    return (model_datum){role, term_at(in, value, "value", TERM_LITERAL)};
}

static model_definition read_definition(reader *in, json_t *value, size_t index) {
    in->within = arena_format(in->scratch, "definition %zu", index);
    expect_object(in, value, " class concept ");
    expr_id class = name_at(in, value, "class", EXPR_CLASS);
    return (model_definition){class, term_at(in, value, "concept", TERM_CONCEPT)};
}

static reading read_reading(reader *in, json_t *value, size_t index) {
    in->within = arena_format(in->scratch, "reading %zu", index);
    expect_object(in, value, " of as ");
    expr_id literal = read_json_term(in->kb, in->scratch, json_object_get(value, "of"), TERM_LITERAL);
    expr_id unknown = literal ? literal : term_at(in, value, "of", TERM_DATATYPE);
    return (reading){unknown, term_at(in, value, "as", literal ? TERM_LITERAL : TERM_RANGE)};
}

static matching_side side_at(const reader *in, const json_t *object, const char *key) {
    const json_t *list = list_at(in, object, key);
    matching_side side = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *item = json_array_get(list, i);
        expect_object(in, item, " block degree ");
        uint32_t block = index_at(in, item, "block");
        vec_push(in->arena, &side, (matched_block){block, number_at(in, item, "degree")});
    }
    return side;
}

static model_matching read_matching(reader *in, json_t *value, size_t index) {
    in->within = arena_format(in->scratch, "matching %zu", index);
    expect_object(in, value, " roles from to ");
    model_matching matching = {.roles = names_at(in, value, "roles", EXPR_ROLE)};
    matching.from = side_at(in, value, "from");
    matching.to = side_at(in, value, "to");
    return matching;
}

static model_element read_element(reader *in, json_t *value, size_t index) {
    in->within = arena_format(in->scratch, "element %zu", index);
    expect_object(in, value, " id unique twins individuals classes loops features data edges ");
    if (index_at(in, value, "id") != index)
        reject(in, "id", "its position in the list, from 0");
    if (!json_is_boolean(json_object_get(value, "unique")))
        reject(in, "unique", "true or false");
    model_element element = {.unique = json_is_true(json_object_get(value, "unique"))};
    if (json_object_get(value, "twins"))
        element.twins = number_at(in, value, "twins");
    element.individuals = names_at(in, value, "individuals", EXPR_INDIVIDUAL);
    element.classes = names_at(in, value, "classes", EXPR_CLASS);
    element.loops = names_at(in, value, "loops", EXPR_ROLE);
    const json_t *list = list_at(in, value, "features");
    for (size_t i = 0; i < json_array_size(list); i++)
        vec_push(in->arena, &element.features, read_feature(in, json_array_get(list, i)));
    list = list_at(in, value, "data");
    for (size_t i = 0; i < json_array_size(list); i++)
        vec_push(in->arena, &element.data, read_datum(in, json_array_get(list, i)));
    list = list_at(in, value, "edges");
    for (size_t i = 0; i < json_array_size(list); i++)
        vec_push(in->arena, &element.edges, read_edge(in, json_array_get(list, i)));
    return element;
}

static void release_json(void *value) {
    json_decref(value);
}

static json_t *parse(const reader *in) {
    json_error_t error;
    json_t *root =
        json_loadb(in->file->text, in->file->length, JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, &error);
    if (!root && json_error_code(&error) == json_error_out_of_memory)
        fail(arena_context(in->arena), STATUS_LIMIT, NOWHERE, "out of memory while reading a model");
    if (!root)
        fail(arena_context(in->arena), STATUS_BAD_INPUT,
             locate(&(locator){.source = in->file}, error.position > 0 ? (size_t)error.position - 1 : 0),
             "this is not a model in JSON: %s", error.text);
    arena_defer(in->scratch, release_json, root);
    return root;
}

model *read_model_json(arena *arena, kb *kb, const source *file) {
    reader in = {arena, arena_child(arena), kb, file, "a model"};
    json_t *root = parse(&in);
    json_int_t version = json_integer_value(json_object_get(root, "dlc-model"));
    if (version != FIRST_MODEL_VERSION && version != MATCHINGS_VERSION)
        reject(&in, "dlc-model", "1 or 2, the version of the format");
    expect_object(&in, root,
                  version == MATCHINGS_VERSION
                      ? " dlc-model concept witness elements definitions readings matchings "
                      : " dlc-model concept witness elements definitions readings ");
    model *result = NEW(arena, model);
    result->concept = term_at(&in, root, "concept", TERM_CONCEPT);
    result->witness = index_at(&in, root, "witness");
    const json_t *elements = list_at(&in, root, "elements");
    const json_t *definitions = list_at(&in, root, "definitions");
    const json_t *meanings = list_at(&in, root, "readings");
    const json_t *matchings = list_at(&in, root, "matchings");
    for (size_t i = 0; i < json_array_size(matchings); i++)
        vec_push(arena, &result->matchings, read_matching(&in, json_array_get(matchings, i), i));
    for (size_t i = 0; i < json_array_size(meanings); i++)
        vec_push(arena, &result->readings, read_reading(&in, json_array_get(meanings, i), i));
    for (size_t i = 0; i < json_array_size(elements); i++)
        vec_push(arena, &result->elements, read_element(&in, json_array_get(elements, i), i));
    for (size_t i = 0; i < json_array_size(definitions); i++)
        vec_push(arena, &result->definitions, read_definition(&in, json_array_get(definitions, i), i));
    const char *defect = model_defect(in.scratch, kb, result);
    if (defect)
        fail(arena_context(arena), STATUS_BAD_INPUT, (place){.source = file}, "this is not a model: %s",
             defect);
    arena_free(in.scratch);
    return result;
}
