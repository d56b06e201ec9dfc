/* SPARQL queries. */
#ifndef DLC_FRONTENDS_API_SPARQL_H
#define DLC_FRONTENDS_API_SPARQL_H

#include "frontends/api/fields.h"
#include "frontends/api/session.h"

/* False if the object has no key `sparql`. */
bool answer_sparql(dlc_session *session, const fields *query);

#endif
