#include "frontends/formats/load.h"

#include "frontends/formats/format.h"
#include "frontends/formats/imports/file.h"
#include "frontends/formats/imports/finder.h"
#include "frontends/formats/imports/missing.h"
#include "frontends/formats/language/manchester.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/obo/obo.h"
#include "frontends/formats/owl/rdf/mapping.h"
#include "frontends/formats/repair/data.h"
#include "frontends/formats/repair/skip.h"

#include <string.h>

typedef struct {
    document *document;
    const char *identity; /* the file's real path, or else the document's name */
    const char *url;      /* from which it was downloaded, or NULL */
} visit;

/* An RDF graph means nothing until the declarations of its imports are known, and imports may form a cycle.
 * So graphs wait in `unmapped` until all is read, or until a reader needs the names that it imported. */
typedef struct {
    arena *scratch;
    load_options options;
    const char *base; /* of the first document; NULL to take it from its path */
    finder finder;
    VEC(visit) visited; /* the documents of one knowledge base */
    VEC(mapping *) unmapped;
    missing_list missing;
    tally warnings;
    uint32_t repaired; /* the axioms that `repair_data` has seen */
    uint32_t depth;
} loader;

/* OBO is older than the habit of UTF-8, and cannot declare an encoding. */
static const source *decode(tally *warnings, arena *arena, undecoded file) {
    legacy_guess guess = {.suits = looks_like_obo};
    const source *decoded = source_adopt(arena, file, &guess);
    if (guess.where.line)
        tally_repair(warnings, guess.where, "such bytes are read as Windows-1252",
                     "this byte is not UTF-8, so the file seems to be in a legacy encoding");
    return decoded;
}

static owl_reader *new_reader(tally *warnings, document *into, const char *base) {
    owl_reader *reader = NEW(warnings->arena, owl_reader);
    *reader = (owl_reader){.document = into, .scratch = warnings->arena, .base = base, .warnings = warnings};
    reader_start(reader);
    return reader;
}

/* Gives what remains to be done for an RDF graph, and otherwise NULL. */
static mapping *read_owl(owl_reader *reader, file_format format) {
    if (format == FORMAT_FUNCTIONAL || format == FORMAT_OWL_XML) {
        (format == FORMAT_FUNCTIONAL ? read_functional : read_owl_xml)(reader);
        return NULL;
    }
    graph *graph = graph_new(reader);
    (format == FORMAT_RDF_XML ? read_rdf_xml : read_turtle)(graph);
    return map_header(graph);
}

static void stop_at_imports(void *state, document *importing) {
    (void)state;
    fail(kb_context(importing->kb), STATUS_REFUSED, NOWHERE, "only the header is wanted");
}

static void read_manchester_header(void *into) {
    read_manchester(into, (importer){.load = stop_at_imports});
}

static document *read_header(arena *arena, const char *path) {
    tally unheard = {.arena = arena};
    document *header = document_new(kb_new(arena), decode(&unheard, arena, read_bytes(arena, path, NOWHERE)));
    file_format format = format_of_source(arena, header->source);
    if (format == FORMAT_YAML)
        return NULL;
    if (format == FORMAT_MANCHESTER) {
        if (guarded(arena_context(arena), read_manchester_header, header) == STATUS_LIMIT)
            fail_again(arena_context(arena));
    } else {
        owl_reader *reader = new_reader(&unheard, header, path_base_iri(arena, path));
        reader->header_only = true;
        if (format == FORMAT_OBO)
            read_obo(reader, (importer){0});
        else
            read_owl(reader, format);
    }
    return header;
}

static const char *identity_of(loader *loader, const char *name) {
    const char *real = loader->options.no_files ? NULL : path_real(loader->scratch, name);
    return real ? real : name;
}

/* The visit is valid until the next call. */
static visit *note_visit(loader *loader, document *document) {
    if (loader->visited.count && loader->visited.items[0].document->kb != document->kb)
        loader->visited.count = loader->repaired = 0;
    vec_each (known, loader->visited)
        if (known->document == document)
            return known;
    vec_push(loader->scratch, &loader->visited,
             (visit){document, identity_of(loader, document->source->name), NULL});
    return &vec_last(&loader->visited);
}

static bool is_visited(loader *loader, const char *name) {
    const char *identity = identity_of(loader, name);
    vec_each (known, loader->visited)
        if (strcmp(known->identity, identity) == 0)
            return true;
    return false;
}

/* OWL 1 ontologies often import the vocabularies of OWL and RDF, which are built in. */
static bool is_loaded(const loader *loader, const char *target) {
    static const char *const built_in[] = {OWL_NAMESPACE, RDF_NAMESPACE, RDFS_NAMESPACE};
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (is_named_by(&(document){.iri = built_in[i]}, target))
            return true;
    vec_each (known, loader->visited)
        if (is_named_by(known->document, target))
            return true;
    return false;
}

static document *document_of(loader *loader, const document *importing, undecoded file, const char *url) {
    document *fresh = document_new(importing->kb, decode(&loader->warnings, importing->kb->arena, file));
    note_visit(loader, fresh)->url = url;
    return fresh;
}

/* NULL if it has been read before, or is missing. */
static document *open_import(loader *loader, document *importing, import wanted) {
    const load_options *options = &loader->options;
    arena *lasting = importing->kb->arena;
    location here = {.path = importing->source->name, .url = note_visit(loader, importing)->url};
    if (here.url)
        wanted.target = iri_resolved(loader->scratch, here.url, slice_of(wanted.target));
    if (is_loaded(loader, wanted.target))
        return NULL;
    source given;
    if (options->resolve && options->resolve(options->resolver, wanted.target, &given))
        return is_visited(loader, given.name)
                   ? NULL
                   : document_of(loader, importing,
                                 undecoded_copy(lasting, given.name, given.text, given.length), NULL);
    location found = {.problem = "no files are read here, and no document was given under that name",
                      .where = wanted.where};
    bool was_missing = is_missing(loader->missing, wanted.target);
    loader->finder.fetch = options->fetch && !was_missing;
    if (!options->no_files)
        found = find_import(&loader->finder, &wanted, here);
    if (!found.path && !(was_missing && iri_has_scheme(slice_of(wanted.target))))
        vec_push(loader->scratch, &loader->missing,
                 (missing_import){wanted.target, found.problem, wanted.where, found.where});
    if (!found.path || is_visited(loader, found.path))
        return NULL;
    return document_of(loader, importing, read_bytes(lasting, found.path, wanted.where), found.url);
}

/* An import may yet turn up as the ontology of a file that is found under another name. */
static void report_missing(loader *loader) {
    missing_list all = {0};
    vec_each (wanted, loader->missing)
        if (!is_loaded(loader, wanted->target))
            vec_push(loader->scratch, &all, *wanted);
    loader->missing.count = 0;
    if (all.count && !loader->options.skip_unsupported)
        fail_missing(loader->scratch, all);
    omit_missing(loader->scratch, all, loader->visited.items[0].document);
}

static void read_document(loader *loader, document *into, file_format format);

static void read_latest(void *argument) {
    loader *loader = argument;
    document *latest = vec_last(&loader->visited).document;
    read_document(loader, latest, format_of_source(loader->scratch, latest->source));
}

static void load_imports(loader *loader, document *importing) {
    context *context = arena_context(loader->scratch);
    vec_each (wanted, importing->imports) {
        tick(context);
        document *imported = open_import(loader, importing, *wanted);
        if (!imported)
            continue;
        if (++loader->depth > IMPORT_DEPTH_LIMIT)
            fail(context, STATUS_BAD_INPUT, wanted->where, "imports are nested more than %d deep",
                 IMPORT_DEPTH_LIMIT);
        status outcome = guarded(context, read_latest, loader);
        if (outcome == STATUS_BAD_INPUT && imported->imports.count)
            report_missing(loader); /* which is the likely cause */
        if (outcome != STATUS_OK)
            fail_again(context);
        document_adopt(importing, imported);
        loader->depth--;
    }
    if (!loader->depth && loader->missing.count)
        report_missing(loader);
}

/* The axioms of a YAML file that the user named are taken as they are. */
static void finish_axioms(loader *loader) {
    document *root = loader->visited.items[0].document;
    map_axioms((mapping_span){loader->unmapped.items, loader->unmapped.count}, root);
    loader->unmapped.count = 0;
    if (loader->depth)
        return;
    repair_data(root->kb, loader->repaired, &loader->warnings);
    loader->repaired = root->kb->axioms.count;
}

static void import_names(void *loader, document *importing) {
    load_imports(loader, importing);
    finish_axioms(loader);
}

static source read_table(void *state, arena *arena, const document *reading, import wanted) {
    loader *loader = state;
    const load_options *options = &loader->options;
    source given;
    if (!wanted.target)
        fail(arena_context(arena), STATUS_BAD_INPUT, wanted.where, "a table needs a `file`, or its `text`");
    if (options->resolve && options->resolve(options->resolver, wanted.target, &given))
        return given;
    bool is_local = !options->no_files;
    vec_each (known, loader->visited)
        is_local &= known->document != reading || !known->url;
    if (!is_local)
        fail(arena_context(arena), STATUS_BAD_INPUT, wanted.where,
             "cannot read %s: no files are read here, and no table was given under that name; its `text` may "
             "stand here instead",
             wanted.target);
    undecoded file =
        read_bytes(arena, path_beside(arena, reading->source->name, wanted.target), wanted.where);
    return (source){file.name, file.bytes, file.length};
}

static importer importer_of(loader *loader) {
    return (importer){import_names, loader, loader->options.skip_unsupported, read_table};
}

/* Adds the closure axioms of what is asserted from the `first` axiom on. */
static void close_lists(document *document, uint32_t first) {
    kb *kb = document->kb;
    if (!document->closed.count)
        return;
    axiom_span stated = {first ? kb->axioms.items + first : kb->axioms.items, kb->axioms.count - first};
    axiom_list closure = closure_axioms(kb, document->closed, stated, kb->arena);
    vec_each (made, closure)
        kb_add(kb, *made);
    vec_release(kb->arena, &closure);
}

static const char *base_of(loader *loader, document *document) {
    const char *url = note_visit(loader, document)->url;
    if (url)
        return url;
    if (loader->base && loader->depth == 0)
        return loader->base;
    return loader->options.no_files ? BARE_BASE : path_base_iri(loader->scratch, document->source->name);
}

static void read_document(loader *loader, document *into, file_format format) {
    note_visit(loader, into);
    if (format == FORMAT_YAML) {
        read_yaml_into(into, importer_of(loader));
    } else if (format == FORMAT_MANCHESTER) {
        read_manchester(into, importer_of(loader));
    } else {
        owl_reader *reader = new_reader(&loader->warnings, into, base_of(loader, into));
        reader->skip_unsupported = loader->options.skip_unsupported;
        reader->threads = loader->options.threads;
        if (format == FORMAT_OBO) {
            read_obo(reader, importer_of(loader));
            return;
        }
        mapping *unmapped = read_owl(reader, format);
        load_imports(loader, into);
        if (unmapped)
            vec_push(loader->scratch, &loader->unmapped, unmapped);
    }
}

static loader new_loader(arena *arena, const char *root, const load_options *options) {
    loader fresh = {.scratch = arena_child(arena), .options = options ? *options : (load_options){0}};
    fresh.options.skip_unsupported &= !fresh.options.strict;
    fresh.warnings = (tally){.arena = fresh.scratch, .strict = fresh.options.strict};
    fresh.finder = (finder){.arena = fresh.scratch,
                            .root = root,
                            .catalog_path = fresh.options.catalog,
                            .read_header = read_header};
    return fresh;
}

static document_list load_undecoded(arena *arena, undecoded file, const load_options *options) {
    loader loader = new_loader(arena, file.name, options);
    const source *source = decode(&loader.warnings, arena, file);
    file_format format = format_of_source(loader.scratch, source);
    document_list all = {0};
    if (format == FORMAT_YAML) {
        all = read_yaml(arena, source, importer_of(&loader));
    } else {
        vec_push(arena, &all, document_new(kb_new(arena), source));
        read_document(&loader, all.items[0], format);
        finish_axioms(&loader);
    }
    tally_report(&loader.warnings);
    arena_free(loader.scratch);
    for (uint32_t i = 0; loader.options.skip_unsupported && i < all.count; i++)
        skip_unusable_axioms(all.items[i]);
    vec_each (loaded, all)
        close_lists(*loaded, 0);
    return all;
}

static undecoded read_allowed(arena *arena, const char *path, const load_options *options) {
    if (options && options->no_files)
        fail(arena_context(arena), STATUS_BAD_INPUT, NOWHERE, "cannot read %s: no files are read here", path);
    return read_bytes(arena, path, NOWHERE);
}

document_list load_file(arena *arena, const char *path, const load_options *options) {
    return load_undecoded(arena, read_allowed(arena, path, options), options);
}

document_list load_bytes(arena *arena, const char *name, const char *bytes, size_t length,
                         const load_options *options) {
    return load_undecoded(arena, undecoded_copy(arena, name, bytes, length), options);
}

typedef struct {
    loader loader;
    undecoded file;
    document *premise, *conclusion;
} conclusion_job;

/* Relative IRIs mean what they do in the premise, and so do prefixes that the conclusion does not declare. */
static void read_conclusion(void *argument) {
    conclusion_job *job = argument;
    loader *loader = &job->loader;
    job->conclusion = document_of(loader, job->premise, job->file, NULL);
    loader->base = base_of(loader, job->premise);
    uint32_t first = loader->repaired = job->premise->kb->axioms.count;
    document_adopt(job->conclusion, job->premise);
    job->conclusion->omissions.count = job->conclusion->closed.count = 0;
    job->conclusion->home = job->premise->home;
    read_document(loader, job->conclusion, format_of_source(loader->scratch, job->conclusion->source));
    finish_axioms(loader);
    close_lists(job->conclusion, first);
    tally_report(&loader->warnings);
}

/* The readers add to a copy of the premise's axioms, so that a reasoner at work on those sees no change. */
static axiom_list load_conclusion(document *premise, undecoded file, const load_options *options) {
    kb *kb = premise->kb;
    conclusion_job job = {new_loader(kb->arena, file.name, options), file, premise, NULL};
    axiom_list own = kb->axioms;
    bool unique_names = kb->unique_names;
    kb->axioms =
        (axiom_list){arena_copy(kb->arena, own.items, own.count, sizeof(axiom)), own.count, own.count};
    status outcome = guarded(kb_context(kb), read_conclusion, &job);
    axiom_list both = kb->axioms;
    kb->axioms = own;
    kb->unique_names = unique_names;
    arena_free(job.loader.scratch);
    if (outcome != STATUS_OK)
        fail_again(kb_context(kb));
    if (job.conclusion->refusal) {
        kb_context(kb)->failure = *job.conclusion->refusal;
        fail_again(kb_context(kb));
    }

    axiom_list logical = {0};
    for (uint32_t i = own.count; i < both.count; i++)
        if (kind_is_logical_axiom(expr_kind_of(&kb->exprs, both.items[i].body)))
            vec_push(kb->arena, &logical, both.items[i]);
    vec_release(kb->arena, &both);
    vec_each (omitted, job.conclusion->omissions)
        vec_push(kb->arena, &premise->omissions, *omitted);
    return logical;
}

axiom_list load_conclusion_file(document *premise, const char *path, const load_options *options) {
    return load_conclusion(premise, read_allowed(premise->kb->arena, path, options), options);
}

axiom_list load_conclusion_bytes(document *premise, const char *name, const char *bytes, size_t length,
                                 const load_options *options) {
    return load_conclusion(premise, undecoded_copy(premise->kb->arena, name, bytes, length), options);
}
