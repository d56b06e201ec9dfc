/* The queries that list: classes, properties, values and individuals that are related to something, and
 * inferred axioms. They exist only as JSON. */
#ifndef DLC_FRONTENDS_API_LISTING_H
#define DLC_FRONTENDS_API_LISTING_H

#include "frontends/api/fields.h"
#include "frontends/api/session.h"
#include "frontends/formats/text/spelling.h"

/* False, having done nothing, if the query is of another kind. */
bool answer_listing(dlc_session *session, const fields *query);

/* Offers the keys of their tasks for a mistyped one. */
void suggest_listings(suggestion *nearest);

#endif
