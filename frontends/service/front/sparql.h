/* The query operation of the SPARQL 1.1 Protocol.
 *
 * Which formats suit a result depends on the query's form, which only the worker reads. So the front lists
 * all that the client accepts, best first, and the worker puts the media type of the one it took on a line
 * before the result. */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_SPARQL_H
#define DLC_FRONTENDS_SERVICE_FRONT_SPARQL_H

#include "frontends/service/front/request.h"

/* Makes the body that of a FRAME_SPARQL: a JSON query, with `formats`, a list of pairs of a format's name and
 * its media type. False if the request has been refused. */
bool prepare_sparql(request *request);

/* Takes the media type off the worker's reply. */
void finish_sparql(request *request);

#endif
