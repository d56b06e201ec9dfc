/* The concepts and axioms that a caller writes. They are in dlc's language, or after `"syntax": "functional"`
 * in OWL's Functional syntax, which tools can print without a parser's help. */
#ifndef DLC_FRONTENDS_API_SYNTAX_H
#define DLC_FRONTENDS_API_SYNTAX_H

#include "frontends/api/fields.h"
#include "frontends/api/session.h"

/* Takes the key `syntax` out of the object. It holds to the end of the call. */
void choose_syntax(dlc_session *session, const fields *from);

/* A part of a query, which must be there, as a source called `<what>`. */
const source *query_part(dlc_session *session, const char *what, const char *string);

expr_id concept_in(dlc_session *session, const source *text);

/* One or more axioms, which may share anonymous individuals. */
axiom_list functional_conclusion(dlc_session *session, const source *text);

/* An axiom that may bring new names. Its place is in `text`. */
axiom axiom_in(dlc_session *session, const source *text);

#endif
