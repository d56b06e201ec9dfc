/* Knowledge bases and queries in YAML, and so in JSON. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_H

#include "compiler/base/text.h"
#include "frontends/formats/language/document.h"

/* Reads each document of the file, of which there is at least one, into a knowledge base of its own. */
document_list read_yaml(arena *arena, const source *source, importer imports);

/* Reads `into->source`, which must hold one document, without its queries. This is for an imported file. */
void read_yaml_into(document *into, importer imports);

/* Adds the axioms of one table, which is described like an item of `tables`. If that names no file, `files`
 * is asked for the target NULL. */
void read_yaml_table(document *into, const source *description, importer files);

/* Reads one query, such as `{"satisfiable": "A and B"}`. Its strings live in `arena`. */
query read_query(arena *arena, document *document, const source *text);

/* Writes the axioms with the document's prefixes, ontology header, features, measures and closed names, which
 * stand for their closure axioms. Macros are already expanded, and neither imports nor queries are written.
 */
void write_yaml(text *out, document *document, axiom_span axioms);

#endif
