/* Long answers in pages. While there are more, the session keeps the whole answer, so that the next page of
 * the same query takes no reasoning. */
#ifndef DLC_FRONTENDS_API_PAGES_H
#define DLC_FRONTENDS_API_PAGES_H

#include "frontends/api/fields.h"
#include "frontends/api/session.h"

/* Takes `offset` and `limit` out of the query, has `answer` fill the reply if need be, and cuts that down. */
void answer_in_pages(dlc_session *session, const fields *query, session_work *answer);

#endif
