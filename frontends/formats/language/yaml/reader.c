/* Reads a document's sections in the order in which they depend on each other, whatever their order in the
 * file: the header, the imports, what is declared, the axioms, and last what refers to the axioms' names. */
#include "frontends/formats/language/grammar/macros.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/language/yaml/hints.h"
#include "frontends/formats/language/yaml/sections.h"

#include <string.h>

enum {
    VERSION,
    ONTOLOGY,
    IMPORTS,
    PREFIXES,
    UNIQUE_NAMES,
    FEATURES,
    MACROS,
    MEASURES,
    DECLARATIONS,
    LABELS,
    ANNOTATIONS,
    ROLES,
    TBOX,
    ABOX,
    RULES,
    TABLES,
    CLOSED,
    QUERIES,
    KEY_COUNT
};

static const char *const keys[KEY_COUNT] = {
    "dlc",    "ontology", "imports",      "prefixes", "unique_names", "features",
    "macros", "measures", "declarations", "labels",   "annotations",  "roles",
    "tbox",   "abox",     "rules",        "tables",   "closed",       "queries"};

typedef struct {
    const node *root;
    const node *fields[KEY_COUNT];
    const node *ontology_annotations;
    importer imports;
    bool with_queries;
} document_reading;

static const char *copy_of(parser *p, const snippet *text) {
    return arena_string(p->document->kb->arena, text->text, text->length);
}

/* An IRI may be written with or without its angle brackets. */
static const char *iri_in(parser *p, const node *value, const char *wanted) {
    snippet iri = *text_of(p, value, wanted);
    if (iri.length > 2 && iri.text[0] == '<' && iri.text[iri.length - 1] == '>') {
        iri.text++;
        iri.length -= 2;
    }
    return copy_of(p, &iri);
}

static void read_ontology(parser *p, document_reading *reading) {
    enum { IRI, VERSION_IRI, OWN_ANNOTATIONS };
    static const char *const header_keys[] = {"iri", "version", "annotations"};
    const node *header = reading->fields[ONTOLOGY];
    const node *fields[COUNT_OF(header_keys)] = {header};
    if (header && header->kind != NODE_SCALAR)
        pick_fields(p, header, "an IRI, or a map", header_keys, COUNT_OF(header_keys), fields);
    if (!is_absent(fields[IRI]))
        p->document->iri = iri_in(p, fields[IRI], "an IRI");
    if (!is_absent(fields[VERSION_IRI]))
        p->document->version_iri = iri_in(p, fields[VERSION_IRI], "an IRI");
    reading->ontology_annotations = fields[OWN_ANNOTATIONS];
}

static void read_prefixes(parser *p, const node *prefixes) {
    node_span entries = entries_of(p, prefixes, "a map from prefixes to IRIs");
    each_entry (entry, entries) {
        const char *written = entry[0]->text.text;
        const char *name = arena_string(p->scratch, written, strcspn(written, ":"));
        if ((*name && !is_word(name)) || strcmp(name, "_") == 0 || strlen(written) > strlen(name) + 1)
            reject_node(p, entry[0], "a prefix such as `ex`");
        document_add_prefix(p->document, name, iri_in(p, entry[1], "an IRI"));
    }
    p->document->home = document_prefix(p->document, "", 0);
}

static void read_imports(parser *p, const document_reading *reading) {
    document *document = p->document;
    node_span targets = items_of(p, reading->fields[IMPORTS], "a list of files or IRIs");
    vec_each (target, targets)
        vec_push(document->kb->arena, &document->imports,
                 (import){iri_in(p, *target, "a file or an IRI"), (*target)->text.where});
    document_load_imports(document, reading->imports);
}

static expr_id read_feature(parser *p) {
    if (look_up(p, p->at, KIND(EXPR_DATA_ROLE)).kinds)
        warn(
            p->context, token_place(p->at),
            "the feature `%.*s` is unrelated to the imported data property; a functional one can be compared "
            "and added up as it is",
            TOKEN_SHOWN(p->at));
    return read_entity(p, EXPR_FEATURE);
}

static void read_features(parser *p, const node *features) {
    static const char *const sorts[] = {"integer", "rational"};
    kb *kb = p->document->kb;
    node_span entries = entries_of(p, features, "a map such as {age: integer}");
    each_entry (entry, entries) {
        expr_id feature = expr_of(p, entry[0], read_feature, "a feature's name");
        uint32_t sort = FEATURE_INTEGER + (uint32_t)choice_of(p, entry[1], sorts, COUNT_OF(sorts));
        uint32_t earlier = map_get(&kb->features, feature);
        if (earlier && earlier != sort)
            fail(p->context, STATUS_BAD_INPUT, entry[0]->text.where,
                 "the feature `%s` is already declared as %s", entry[0]->text.text,
                 sorts[earlier - FEATURE_INTEGER]);
        map_put(kb->arena, &kb->features, feature, sort);
    }
}

static void read_macros(parser *p, const node *macros) {
    node_span entries = entries_of(p, macros, "a map from heads such as `many(R, C)` to bodies");
    each_entry (entry, entries)
        macro_define(p->document, &entry[0]->text, text_of(p, entry[1], "a macro's body"));
}

static void read_document(parser *p, void *argument) {
    document_reading *reading = argument;
    document *document = p->document;
    const node **fields = reading->fields;
    document->where = reading->root->text.where;
    pick_fields(p, reading->root, "a map with keys such as `tbox` and `abox`", keys, KEY_COUNT, fields);
    if (fields[VERSION] && !scalar_is(fields[VERSION], "1"))
        reject_node(p, fields[VERSION], "the format's version, which is 1");
    if (!is_absent(fields[UNIQUE_NAMES]))
        document->kb->unique_names |= truth_of(p, fields[UNIQUE_NAMES]);
    read_ontology(p, reading);
    read_prefixes(p, fields[PREFIXES]);
    read_macros(p, fields[MACROS]);
    read_imports(p, reading);
    read_features(p, fields[FEATURES]);
    declare_measures(p, fields[MEASURES]);
    const node *asked = reading->with_queries ? fields[QUERIES] : NULL;
    node_span tables = items_of(p, fields[TABLES], "a list of tables, each after a `-`");
    read_axiom_sections(p, &(axiom_sections){fields[DECLARATIONS], fields[LABELS], fields[ANNOTATIONS],
                                             fields[ROLES], fields[TBOX], fields[ABOX], fields[RULES],
                                             expects_refusal(p, asked), reading->imports.skip_unsupported,
                                             tables});
    read_tables(p, tables, reading->imports);
    read_closed(p, fields[CLOSED]);

    node_span annotations = items_of(p, reading->ontology_annotations, "a list of annotations");
    vec_each (annotation, annotations)
        vec_push(document->kb->arena, &document->annotations,
                 expr_of(p, *annotation, read_annotation, "an annotation"));
    p->mode = READ_QUESTION;
    read_measures(p, fields[MEASURES]);
    node_span queries = items_of(p, asked, "a list of queries");
    vec_each (item, queries)
        vec_push(document->kb->arena, &document->queries, read_query_node(p, document->kb->arena, *item));
}

typedef struct {
    arena *arena; /* for the results */
    arena *scratch;
    const source *source;
    importer imports;
    document *given; /* or NULL to make new ones */
    node_span roots;
    document_list documents;
    query query;
} file_reading;

static void read_documents(void *argument) {
    file_reading *file = argument;
    file->roots = read_trees(file->scratch, file->source);
    if (file->given && file->roots.count > 1)
        fail(arena_context(file->arena), STATUS_BAD_INPUT, file->roots.items[1]->text.where,
             "a second document starts here, but only one can be used");
    vec_each (root, file->roots) {
        document *next = file->given ? file->given : document_new(kb_new(file->arena), file->source);
        document_reading reading = {.root = *root, .imports = file->imports, .with_queries = !file->given};
        with_parser(next, READ_AXIOM, read_document, &reading);
        vec_push(file->arena, &file->documents, next);
    }
}

static void read_file(file_reading *file, void (*work)(void *file)) {
    context *context = arena_context(file->arena);
    file->scratch = arena_child(file->arena);
    status outcome = guarded(context, work, file);
    arena_free(file->scratch);
    if (outcome == STATUS_OK)
        return;
    if (strcmp(context->failure.file, file->source->name) == 0)
        hint_at_lookalikes(&context->failure);
    fail_again(context);
}

document_list read_yaml(arena *arena, const source *source, importer imports) {
    file_reading file = {.arena = arena, .source = source, .imports = imports};
    read_file(&file, read_documents);
    return file.documents;
}

void read_yaml_into(document *into, importer imports) {
    file_reading file = {.arena = into->kb->arena, .source = into->source, .imports = imports, .given = into};
    read_file(&file, read_documents);
}

static void read_root_table(parser *p, void *argument) {
    file_reading *file = argument;
    if (file->roots.count > 1)
        reject_node(p, file->roots.items[1], "one table");
    read_tables(p, file->roots, file->imports);
}

static void read_one_table(void *argument) {
    file_reading *file = argument;
    file->roots = read_trees(file->scratch, file->source);
    with_parser(file->given, READ_AXIOM, read_root_table, file);
}

void read_yaml_table(document *into, const source *description, importer files) {
    file_reading file = {.arena = into->kb->arena, .source = description, .imports = files, .given = into};
    read_file(&file, read_one_table);
}

static void read_root_query(parser *p, void *argument) {
    file_reading *file = argument;
    if (file->roots.count > 1)
        reject_node(p, file->roots.items[1], "one query");
    file->query = read_query_node(p, file->arena, file->roots.items[0]);
}

static void read_one_query(void *argument) {
    file_reading *file = argument;
    file->roots = read_trees(file->scratch, file->source);
    with_parser(file->given, READ_QUESTION, read_root_query, file);
}

query read_query(arena *arena, document *document, const source *text) {
    file_reading file = {.arena = arena, .source = text, .given = document};
    read_file(&file, read_one_query);
    return file.query;
}
