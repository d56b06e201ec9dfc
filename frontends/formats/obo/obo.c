/* The header, and the two passes over the frames: the first learns the relations, which may be defined after
 * their use. */
#include "frontends/formats/obo/internal.h"

#include <string.h>

static bool starts_header_tag(const char *line) {
    static const char *const tags[] = {
        "ontology:",          "data-version:",      "date:",          "saved-by:", "import:",
        "subsetdef:",         "default-namespace:", "idspace:",       "remark:",   "version:",
        "auto-generated-by:", "synonymtypedef:",    "property_value:"};
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (strncmp(line, tags[i], strlen(tags[i])) == 0)
            return true;
    return false;
}

/* Other headers than `format-version` might be YAML, so a frame has to follow. */
bool looks_like_obo(const char *text) {
    const char *line = text;
    while (is_white_space(*line) || *line == '!' || *line == '#')
        line += is_white_space(*line) ? 1 : strcspn(line, "\n");
    if (strncmp(line, "format-version", strlen("format-version")) == 0)
        return true;
    if (starts_header_tag(line))
        return strstr(line, "\nformat-version:") || strstr(line, "\n[Term]") || strstr(line, "\n[Typedef]") ||
               strstr(line, "\n[Instance]");
    return obo_frame_at(line) != FRAME_HEADER && obo_frame_at(line) != FRAME_OTHER;
}

/* The first word of the first clause with this tag; its bytes are NULL if there is none. */
static slice word_of(const obo_frame *frame, const char *tag) {
    vec_each (clause, frame->clauses)
        if (slice_is(clause->tag, tag))
            return obo_take_word(&(slice){clause->value.bytes, clause->value.length});
    return (slice){0};
}

static const char *kept(obo_reader *in, slice written) {
    return reader_keep(in->reader, obo_unescape(&in->unescaped, written));
}

/* The header */

/* A file without a name gets the OWL API's, so that its unprefixed identifiers mean the same in both. */
static void name_ontology(obo_reader *in, const obo_frame *header) {
    document *document = in->reader->document;
    arena *arena = document->kb->arena;
    slice written = word_of(header, "ontology");
    const char *name = written.bytes ? kept(in, written) : "TEMP";
    bool is_iri = iri_has_scheme(slice_of(name));
    slice version = word_of(header, "data-version");
    in->home = arena_format(arena, "%s%s#", is_iri ? "" : OBO_NAMESPACE, name);
    if (written.bytes)
        document->iri = is_iri ? name : arena_format(arena, OBO_NAMESPACE "%s.owl", name);
    if (written.bytes && version.bytes && !is_iri)
        document->version_iri =
            arena_format(arena, OBO_NAMESPACE "%s/%s/%s.owl", name, kept(in, version), name);
}

static void read_header_clause(obo_reader *in, const obo_clause *clause) {
    slice rest = clause->value;
    slice first = obo_take_word(&rest);
    slice second = obo_take_word(&rest);
    if (slice_is(clause->tag, "import") && first.bytes)
        reader_import(in->reader, obo_unescape(&in->unescaped, clause->value), clause->where);
    else if (slice_is(clause->tag, "idspace") && second.bytes)
        vec_push(in->scratch, &in->id_spaces, (prefix){kept(in, first), kept(in, second)});
    else if (slice_is(clause->tag, "import") || slice_is(clause->tag, "idspace"))
        obo_reject(in, clause, slice_is(clause->tag, "import") ? "an IRI or a path" : "a prefix and an IRI");
}

static void call_read_functional(void *reader) {
    read_functional(reader);
}

/* What OBO cannot say is in Functional syntax. Its axioms and its errors get the place of the clause. */
static void read_owl_axioms(obo_reader *in, const char *functional, place where) {
    kb *kb = in->reader->document->kb;
    document *embedded = document_new(kb, source_of_string(kb->arena, where.source->name, functional));
    document_add_prefix(embedded, "", OBO_NAMESPACE);
    document_add_prefix(embedded, "oboInOwl", OBO_IN_OWL_NAMESPACE);
    document_add_prefix(embedded, "dc", "http://purl.org/dc/elements/1.1/");
    owl_reader reader = {.document = embedded,
                         .scratch = in->scratch,
                         .base = in->reader->base,
                         .warnings = in->reader->warnings,
                         .skip_unsupported = in->reader->skip_unsupported};
    reader_start(&reader);
    uint32_t first = kb->axioms.count;
    const failure *why = &kb_context(kb)->failure;
    if (guarded(kb_context(kb), call_read_functional, &reader) != STATUS_OK) {
        if (why->status == STATUS_LIMIT)
            fail_again(kb_context(kb));
        fail(kb_context(kb), why->status, where, "in `owl-axioms`: %s", why->message);
    }
    for (uint32_t i = first; i < kb->axioms.count; i++)
        kb->axioms.items[i].where = where;
    vec_each (omitted, embedded->omissions)
        document_omit(in->reader->omitted_from, omitted->kind, where, omitted->what);
    if (embedded->imports.count)
        reader_omit(in->reader, STATUS_BAD_INPUT, where, "an import belongs in an `import` clause");
}

/* The OWL API writes a whole document into one clause; the specification spreads bare axioms over many. */
static void read_embedded(obo_reader *in, const obo_frame *header) {
    text bare = {.arena = in->scratch};
    place first = NOWHERE;
    vec_each (clause, header->clauses) {
        if (!slice_is(clause->tag, "owl-axioms"))
            continue;
        slice part = obo_unescape(&in->unescaped, clause->value);
        if (slice_starts(part, "Prefix(") || slice_starts(part, "Ontology(")) {
            read_owl_axioms(in, arena_string(in->scratch, part.bytes, part.length), clause->where);
            continue;
        }
        first = first.line ? first : clause->where;
        text_add_bytes(&bare, part.bytes, part.length);
        text_add_char(&bare, '\n');
    }
    if (first.line)
        read_owl_axioms(in, arena_format(in->scratch, "Ontology(%s)", text_string(&bare)), first);
}

static bool is_annotation_of_header(slice tag) {
    return !slice_is(tag, "ontology") && !slice_is(tag, "data-version") && !slice_is(tag, "import") &&
           !slice_is(tag, "idspace") && !slice_is(tag, "owl-axioms");
}

static void annotate_ontology(obo_reader *in, const obo_frame *header) {
    vec_each (clause, header->clauses) {
        if (!clause->tag.length || slice_is(clause->tag, "id") || slice_is(clause->tag, "is_a"))
            obo_reject(in, &(obo_clause){.where = clause->where},
                       "`tag: value`, or a heading such as [Term]");
        else if (is_annotation_of_header(clause->tag))
            obo_annotate(in, clause);
    }
}

/* Frames */

/* Its bytes are NULL unless the frame has just one. A second is a sign that a heading is missing. */
static slice id_of(obo_reader *in, const obo_frame *frame) {
    slice id = {0};
    vec_each (clause, frame->clauses) {
        if (!slice_is(clause->tag, "id"))
            continue;
        slice rest = clause->value;
        slice word = obo_take_word(&rest);
        if (id.bytes || !word.bytes || rest.length) {
            reader_omit(in->reader, STATUS_BAD_INPUT, clause->where,
                        id.bytes ? "this frame has a second `id`"
                                 : "`id` takes one identifier, without spaces");
            return (slice){0};
        }
        id = word;
    }
    if (!id.bytes && frame->clauses.count)
        reader_omit(in->reader, STATUS_BAD_INPUT, frame->where, "this frame has no `id`");
    return id;
}

static void annotate_frame(obo_reader *in, const char *tag, slice value, place where) {
    obo_annotate(in, &(obo_clause){.tag = slice_of(tag), .value = value, .where = where});
}

static void read_frame(obo_reader *in, const obo_frame *frame, slice id, slice default_namespace) {
    obo_relation relation = frame->type == FRAME_TYPEDEF ? obo_relation_of(in, id) : (obo_relation){0};
    expr_kind kind = frame->type == FRAME_TERM       ? EXPR_CLASS
                     : frame->type == FRAME_INSTANCE ? EXPR_INDIVIDUAL
                     : relation.is_metadata          ? EXPR_ANNOTATION_ROLE
                                                     : EXPR_ROLE;
    obo_offer_prefix(in, id);
    in->entity = obo_entity(in, kind, id);
    in->subject = obo_entity(in, EXPR_IRI, id);
    obo_add_axiom(in, EXPR(in->table, AXIOM_DECLARATION, in->entity), frame->where);
    if (relation.iri)
        annotate_frame(in, "shorthand", id, frame->where);
    if (default_namespace.bytes && !word_of(frame, "namespace").bytes)
        annotate_frame(in, "namespace", default_namespace, frame->where);
    vec_each (clause, frame->clauses) {
        if (!clause->tag.length)
            obo_reject(in, clause, "`tag: value`, or a heading such as [Term]");
        else if (!obo_read_logic(in, clause))
            obo_annotate(in, clause);
    }
}

static void note_relations(obo_reader *in) {
    obo_frame frame = {.where.source = in->reader->document->source, .only_typedefs = true};
    while (obo_next_frame(in->scratch, &frame))
        if (frame.type == FRAME_TYPEDEF && word_of(&frame, "id").bytes)
            obo_note_typedef(in, &frame, word_of(&frame, "id"));
}

static void read_frames(obo_reader *in, obo_frame *frame) {
    slice default_namespace = word_of(frame, "default-namespace");
    while (obo_next_frame(in->scratch, frame)) {
        if (frame->type == FRAME_OTHER) {
            reader_leave_out(in->reader, "frame", frame->where,
                             "a frame that is no [Term], [Typedef] or [Instance]");
            continue;
        }
        slice id = id_of(in, frame);
        if (id.bytes)
            read_frame(in, frame, id, default_namespace);
    }
}

void read_obo(owl_reader *reader, importer imports) {
    text empty = {.arena = reader->scratch};
    obo_reader in = {.reader = reader,
                     .table = reader->table,
                     .scratch = reader->scratch,
                     .iri = empty,
                     .unescaped = empty};
    in.string_type = reader_entity(reader, EXPR_DATATYPE, slice_of(XSD_NAMESPACE "string"));
    exprs_init(&in.relation_ids, in.scratch);
    obo_frame frame = {.where.source = reader->document->source};
    obo_next_frame(in.scratch, &frame);
    name_ontology(&in, &frame);
    if (reader->header_only)
        return;
    vec_each (clause, frame.clauses)
        read_header_clause(&in, clause);
    document_load_imports(reader->document, imports);
    if (reader->document->imports.count)
        obo_note_imported_relations(&in);
    note_relations(&in);
    document_add_prefix(reader->document, "obo", OBO_NAMESPACE);
    annotate_ontology(&in, &frame);
    read_embedded(&in, &frame);
    read_frames(&in, &frame);
    obo_add_definitions(&in);
}
