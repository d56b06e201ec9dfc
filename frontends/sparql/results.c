#include "frontends/sparql/results.h"

#include "frontends/formats/owl/write/writers.h"
#include "frontends/formats/text/escape.h"

#include <string.h>
#include <strings.h>

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

results_format results_format_named(query_form form, const char *name) {
    static const struct {
        const char *name;
        results_format of_table, of_graph;
    } formats[] = {
        {"xml", RESULTS_XML, RESULTS_RDF_XML},  {"srx", RESULTS_XML, RESULTS_NONE},
        {"srj", RESULTS_JSON, RESULTS_NONE},    {"csv", RESULTS_CSV, RESULTS_NONE},
        {"tsv", RESULTS_TSV, RESULTS_NONE},     {"turtle", RESULTS_NONE, RESULTS_TRIPLES},
        {"ttl", RESULTS_NONE, RESULTS_TRIPLES}, {"ntriples", RESULTS_NONE, RESULTS_TRIPLES},
        {"nt", RESULTS_NONE, RESULTS_TRIPLES},  {"rdfxml", RESULTS_NONE, RESULTS_RDF_XML},
        {"rdf", RESULTS_NONE, RESULTS_RDF_XML},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (!strcasecmp(name, formats[i].name))
            return form == FORM_CONSTRUCT ? formats[i].of_graph : formats[i].of_table;
    return RESULTS_NONE;
}

typedef struct {
    text *out;
    const exprs *table;
    const sparql_result *result;
    text value, datatype; /* of the term that is being written */
} results_writer;

typedef struct {
    const char *type; /* `uri`, `bnode` or `literal` */
    slice value;
    const char *datatype, *language; /* or NULL */
} term_parts;

/* Valid until the next call. */
static term_parts parts_of_term(results_writer *to, expr_id term) {
    tick(arena_context(to->out->arena));
    to->value.length = to->datatype.length = 0;
    if (expr_kind_of(to->table, term) == EXPR_LITERAL) {
        literal_parts parts = parts_of_literal(to->table, term);
        if (parts.datatype)
            iri_add_name(&to->datatype, expr_text(to->table, parts.datatype));
        return (term_parts){"literal", parts.lexical, parts.datatype ? text_string(&to->datatype) : NULL,
                            parts.language};
    }
    bool blank = expr_kind_of(to->table, term) == EXPR_INDIVIDUAL && expr_is_anonymous(to->table, term);
    if (blank)
        text_format(&to->value, "b%u", term);
    else
        iri_add_name(&to->value, expr_text(to->table, term));
    return (term_parts){blank ? "bnode" : "uri", .value = {text_string(&to->value), to->value.length}};
}

static bool is_of_type(term_parts term, const char *type) {
    return !strcmp(term.type, type);
}

static const expr_id *row_of(const sparql_result *result, size_t index) {
    return result->width ? result->cells.items + index * result->width : NULL;
}

static const char *truth_word(const sparql_result *result) {
    return result->count ? "true" : "false";
}

static void add_between(text *out, const char *before, escape_target target, slice value, const char *after) {
    text_add(out, before);
    text_add_escaped_bytes(out, target, value.bytes, value.length);
    text_add(out, after);
}

/* XML */

/* The attributes and the content of an element that is still open. */
static void add_xml_content(text *out, term_parts term, const char *datatype_attribute) {
    if (term.datatype)
        add_xml_attribute(out, datatype_attribute, term.datatype);
    if (term.language)
        add_xml_attribute(out, "xml:lang", term.language);
    add_between(out, ">", FOR_XML, term.value, "");
}

static void add_xml_result(results_writer *to, const expr_id *row) {
    text_add(to->out, "    <result>\n");
    for (uint32_t i = 0; i < to->result->width; i++) {
        if (!row[i])
            continue;
        term_parts term = parts_of_term(to, row[i]);
        add_between(to->out, "      <binding name=\"", FOR_XML, slice_of(to->result->columns[i]), "\"><");
        text_add(to->out, term.type);
        add_xml_content(to->out, term, "datatype");
        add_between(to->out, "</", FOR_XML, slice_of(term.type), "></binding>\n");
    }
    text_add(to->out, "    </result>\n");
}

static void write_xml(results_writer *to) {
    const sparql_result *result = to->result;
    text_add(to->out,
             XML_DECLARATION "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n  <head>\n");
    for (uint32_t i = 0; i < result->width; i++)
        add_between(to->out, "    <variable name=\"", FOR_XML, slice_of(result->columns[i]), "\"/>\n");
    if (result->form == FORM_ASK) {
        text_format(to->out, "  </head>\n  <boolean>%s</boolean>\n</sparql>\n", truth_word(result));
        return;
    }
    text_add(to->out, "  </head>\n  <results>\n");
    for (uint32_t i = 0; i < result->count; i++)
        add_xml_result(to, row_of(result, i));
    text_add(to->out, "  </results>\n</sparql>\n");
}

/* JSON */

static void add_json_result(results_writer *to, const expr_id *row) {
    const char *opening = "\"";
    for (uint32_t i = 0; i < to->result->width; i++) {
        if (!row[i])
            continue;
        term_parts term = parts_of_term(to, row[i]);
        add_between(to->out, opening, FOR_QUOTES, slice_of(to->result->columns[i]), "\":{\"type\":\"");
        text_add(to->out, term.type);
        add_between(to->out, "\",\"value\":\"", FOR_QUOTES, term.value, "\"");
        if (term.datatype)
            add_between(to->out, ",\"datatype\":\"", FOR_QUOTES, slice_of(term.datatype), "\"");
        if (term.language)
            add_between(to->out, ",\"xml:lang\":\"", FOR_QUOTES, slice_of(term.language), "\"");
        text_add_char(to->out, '}');
        opening = ",\"";
    }
}

static void write_json(results_writer *to) {
    const sparql_result *result = to->result;
    if (result->form == FORM_ASK) {
        text_format(to->out, "{\"head\":{},\"boolean\":%s}", truth_word(result));
        return;
    }
    text_add(to->out, "{\"head\":{\"vars\":[");
    for (uint32_t i = 0; i < result->width; i++)
        add_between(to->out, i ? ",\"" : "\"", FOR_QUOTES, slice_of(result->columns[i]), "\"");
    text_add(to->out, "]},\"results\":{\"bindings\":[");
    for (uint32_t i = 0; i < result->count; i++) {
        text_add(to->out, i ? ",{" : "{");
        add_json_result(to, row_of(result, i));
        text_add_char(to->out, '}');
    }
    text_add(to->out, "]}}");
}

/* CSV, TSV and N-Triples */

static void add_csv_term(text *out, term_parts term) {
    bool quoted = term.value.bytes[strcspn(term.value.bytes, "\",\r\n")];
    text_add(out, quoted ? "\"" : is_of_type(term, "bnode") ? "_:" : "");
    for (size_t i = 0; i < term.value.length; i++) {
        if (term.value.bytes[i] == '"')
            text_add_char(out, '"');
        text_add_char(out, term.value.bytes[i]);
    }
    text_add(out, quoted ? "\"" : "");
}

static void add_turtle_term(text *out, term_parts term) {
    bool iri = is_of_type(term, "uri");
    if (is_of_type(term, "literal")) {
        add_between(out, "\"", FOR_QUOTES, term.value, "\"");
    } else {
        text_add(out, iri ? "<" : "_:");
        text_add_bytes(out, term.value.bytes, term.value.length);
        text_add(out, iri ? ">" : "");
    }
    if (term.datatype)
        text_format(out, "^^<%s>", term.datatype);
    if (term.language)
        add_between(out, "@", FOR_QUOTES, slice_of(term.language), "");
}

static void write_lines(results_writer *to, const char *between, const char *end,
                        void (*add_term)(text *, term_parts)) {
    for (uint32_t i = 0; i < to->result->count; i++) {
        const expr_id *row = row_of(to->result, i);
        for (uint32_t column = 0; column < to->result->width; column++) {
            text_add(to->out, column ? between : "");
            if (row[column])
                add_term(to->out, parts_of_term(to, row[column]));
        }
        text_add(to->out, end);
    }
}

/* The W3C gives these two no form for ASK. */
static void write_separated(results_writer *to, bool commas) {
    const char *between = commas ? "," : "\t";
    const char *end = commas ? "\r\n" : "\n";
    if (to->result->form == FORM_ASK) {
        text_format(to->out, "%s%s", truth_word(to->result), end);
        return;
    }
    for (uint32_t i = 0; i < to->result->width; i++)
        text_format(to->out, "%s%s%s", i ? between : "", commas ? "" : "?", to->result->columns[i]);
    text_add(to->out, end);
    write_lines(to, between, end, commas ? add_csv_term : add_turtle_term);
}

/* RDF/XML */

static void add_xml_triple(results_writer *to, const expr_id *triple) {
    text *out = to->out;
    term_parts term = parts_of_term(to, triple[0]);
    text_add(out, "  <rdf:Description");
    add_xml_attribute(out, is_of_type(term, "uri") ? "rdf:about" : "rdf:nodeID", term.value.bytes);
    const char *predicate = parts_of_term(to, triple[1]).value.bytes;
    const char *local = xml_local_name(predicate);
    if (!local)
        fail(arena_context(out->arena), STATUS_REFUSED, NOWHERE,
             "RDF/XML cannot write the predicate <%.300s>; use Turtle", predicate);
    const char *name = arena_format(out->arena, "%s", local);
    text_format(out, "><p:%s", name);
    add_between(out, " xmlns:p=\"", FOR_XML, (slice){predicate, (size_t)(local - predicate)}, "\"");
    term = parts_of_term(to, triple[2]);
    if (is_of_type(term, "literal")) {
        add_xml_content(out, term, "rdf:datatype");
        text_format(out, "</p:%s></rdf:Description>\n", name);
    } else {
        add_xml_attribute(out, is_of_type(term, "uri") ? "rdf:resource" : "rdf:nodeID", term.value.bytes);
        text_add(out, "/></rdf:Description>\n");
    }
}

static void write_xml_graph(results_writer *to) {
    text_add(to->out, XML_DECLARATION "<rdf:RDF xmlns:rdf=\"" RDF_NAMESPACE "\">\n");
    for (uint32_t i = 0; i < to->result->count; i++)
        add_xml_triple(to, row_of(to->result, i));
    text_add(to->out, "</rdf:RDF>\n");
}

void write_results(text *out, const exprs *table, const sparql_result *result, results_format format) {
    results_writer to = {out, table, result, {.arena = out->arena}, {.arena = out->arena}};
    if (format == RESULTS_XML)
        write_xml(&to);
    else if (format == RESULTS_JSON)
        write_json(&to);
    else if (format == RESULTS_TRIPLES)
        write_lines(&to, " ", " .\n", add_turtle_term);
    else if (format == RESULTS_RDF_XML)
        write_xml_graph(&to);
    else
        write_separated(&to, format == RESULTS_CSV);
}
