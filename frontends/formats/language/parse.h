/* Strings of dlc's language, read against a document's names, prefixes and macros. Make the source with
 * `source_of_string`. Text that is not linear fails with STATUS_REFUSED, and any other fault with
 * STATUS_BAD_INPUT; the document stays usable after both. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_PARSE_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_PARSE_H

#include "frontends/formats/language/document.h"

/* These read a part of a question: they add no axiom, and warn of a name that the axioms never mention. */
expr_id parse_concept(document *document, const source *text);
expr_id parse_axiom(document *document, const source *text);
expr_id parse_sum(document *document, const source *text);
expr_id parse_sum_over(document *document, const source *sum, const source *members, expr_id *concept);
expr_id parse_individual(document *document, const source *text);
expr_id parse_property(document *document, const source *text); /* a role term, a data role or a feature */
expr_id parse_measure(document *document, const source *text);  /* the TEXT that names a declared measure */
number parse_number(document *document, const source *text);    /* `12`, `-0.8`, `2/3` or `60%` */

/* An axiom that may bring new names. The source must live as long as the axiom is in use. */
axiom parse_statement(document *document, const source *text);

#endif
