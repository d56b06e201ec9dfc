#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/printer/printer.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/language/yaml/sections.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>
#include <strings.h>

typedef struct {
    text *out;
    text line; /* the scalar under way */
    printer printer;
    const kb *kb;
    closed_names closed;
    const char *heading; /* a key that is written only if something follows it */
} writer;

static bool has_controls(const char *string) {
    for (const char *at = string, *end = at + strlen(at); at < end;) {
        uint32_t code;
        size_t size = utf8_decode(at, end, &code);
        if (!size || is_control_character(code))
            return true;
        at += size;
    }
    return false;
}

static bool can_be_plain(const char *string, bool in_flow) {
    size_t length = strlen(string);
    return length && !strchr("-?:,[]{}#&*!|>'\"%@`~ ", string[0]) && !strchr(" :\xA0", string[length - 1]) &&
           !strstr(string, ": ") && !strstr(string, ":\u00A0") && !strstr(string, " #") &&
           strcasecmp(string, "null") != 0 && !(in_flow && strpbrk(string, ",[]{}?"));
}

static void add_scalar(writer *w, const char *string, bool in_flow) {
    bool controls = has_controls(string);
    if (!controls && can_be_plain(string, in_flow)) {
        text_add(w->out, string);
    } else if (controls || strchr(string, '\'') || !strpbrk(string, "\"\\")) {
        text_add_char(w->out, '"');
        text_add_escaped(w->out, FOR_QUOTES, string);
        text_add_char(w->out, '"');
    } else {
        text_format(w->out, "'%s'", string);
    }
}

static void start_line(writer *w, const char *start) {
    if (w->heading)
        text_format(w->out, "%s:\n", w->heading);
    w->heading = NULL;
    text_add(w->out, start);
}

static void write_line(writer *w, const char *start, const char *value) {
    start_line(w, start);
    add_scalar(w, value, false);
    text_add_char(w->out, '\n');
}

static const char *printed(writer *w, expr_id id) {
    w->line.length = 0;
    print_with(&w->printer, id);
    return text_string(&w->line);
}

static void write_header(writer *w, const document *document) {
    text_add(w->out, "dlc: 1\n");
    w->heading = "prefixes";
    vec_each (declared, document->prefixes)
        if (is_printable_prefix(declared) && (*declared->name || w->printer.home)) {
            start_line(w, "  ");
            add_scalar(w, declared->name, false);
            write_line(w, ": ", declared->iri);
        }
    w->heading = "ontology";
    if (document->iri)
        write_line(w, "  iri: ", document->iri);
    if (document->version_iri)
        write_line(w, "  version: ", document->version_iri);
    if (document->annotations.count)
        start_line(w, "  annotations:\n");
    vec_each (annotation, document->annotations)
        write_line(w, "    - ", printed(w, *annotation));
    if (w->kb->unique_names)
        text_add(w->out, "unique_names: true\n");
}

static void write_features(writer *w) {
    w->heading = "features";
    vec_each (feature, w->kb->features.entries) {
        start_line(w, "  ");
        add_scalar(w, printed(w, (expr_id)feature->key), false);
        write_line(w, ": ", feature->value == FEATURE_INTEGER ? "integer" : "rational");
    }
}

/* The reader makes each entry for both the class and the role of a name, so one of them is enough. */
static void write_measure(writer *w, const measure *written) {
    const exprs *table = &w->kb->exprs;
    arena *scratch = w->line.arena;
    start_line(w, "  ");
    add_scalar(w, expr_text(table, written->name), false);
    write_line(w, ":\n    connector: ", connector_name(written->connector));
    write_line(w, "    role_base: ", number_string(scratch, written->role_base));
    w->heading = "    weights";
    vec_each (weight, written->weights)
        if (expr_kind_of(table, weight->entity) == EXPR_CLASS) {
            start_line(w, "      ");
            add_scalar(w, printed(w, weight->entity), false);
            write_line(w, ": ", number_string(scratch, weight->weight));
        }
    w->heading = "    similar";
    vec_each (pair, written->similar)
        if (expr_kind_of(table, pair->first) == EXPR_CLASS) {
            start_line(w, "      - [");
            add_scalar(w, printed(w, pair->first), true);
            text_add(w->out, ", ");
            add_scalar(w, printed(w, pair->second), true);
            text_format(w->out, ", %s]\n", number_string(scratch, pair->similarity));
        }
    w->heading = NULL;
}

static void write_axioms(writer *w, const char *key, axiom_span axioms, expr_kind first, expr_kind last) {
    w->heading = key;
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(&w->kb->exprs, next->body);
        if (kind < first || kind > last || closure_origin(w->closed, next))
            continue;
        printed(w, next->body);
        if (next->annotations)
            print_annotations(&w->printer, expr_arguments(&w->kb->exprs, next->annotations));
        write_line(w, "  - ", text_string(&w->line));
    }
}

/* Under a default prefix a bare name would need angle brackets, so such names keep the short form. */
static const char *choose_home(const document *document, axiom_span axioms, arena *scratch) {
    const kb *kb = document->kb;
    const char *home = document_prefix(document, "", 0);
    if (!home || !is_printable_prefix(&(prefix){"", home}))
        return NULL;
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_FEATURE; kind++) {
        ids entities = kb_signature(kb, axioms, kind, scratch);
        vec_each (entity, entities)
            if (!strchr(expr_text(&kb->exprs, *entity), ':'))
                return NULL;
    }
    return home;
}

static map declared_entities(const kb *kb, axiom_span axioms, arena *scratch) {
    map declared = {0};
    vec_each (next, axioms)
        if (expr_kind_of(&kb->exprs, next->body) == AXIOM_DECLARATION)
            map_put(scratch, &declared, expr_argument(&kb->exprs, next->body, 0), 1);
    return declared;
}

void write_yaml(text *out, document *document, axiom_span axioms) {
    arena *scratch = arena_child(out->arena);
    map declared = declared_entities(document->kb, axioms, scratch);
    writer w = {.out = out, .line = {.arena = scratch}, .kb = document->kb, .closed = document->closed};
    w.printer = (printer){&w.line, document, choose_home(document, axioms, scratch), &declared};
    write_header(&w, document);
    w.heading = "closed";
    vec_each (name, w.closed)
        write_line(&w, "  - ", printed(&w, name->entity));
    write_features(&w);
    w.heading = "measures";
    vec_each (next, w.kb->measures)
        write_measure(&w, next);
    write_axioms(&w, "declarations", axioms, AXIOM_DECLARATION, AXIOM_DECLARATION);
    write_axioms(&w, "roles", axioms, AXIOM_SUBROLE, AXIOM_IRREFLEXIVE);
    write_axioms(&w, "tbox", axioms, AXIOM_SUBCLASS, AXIOM_DATATYPE);
    write_axioms(&w, "abox", axioms, AXIOM_TYPE, AXIOM_DIFFERENT);
    write_axioms(&w, "rules", axioms, AXIOM_RULE, AXIOM_RULE);
    write_axioms(&w, "annotations", axioms, AXIOM_ANNOTATION, AXIOM_ANNOTATION_RANGE);
    arena_free(scratch);
}
