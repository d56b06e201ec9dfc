/* A query's `timeout` also runs while its request waits for a worker. */
#ifndef DLC_FRONTENDS_SERVICE_FRONT_PATIENCE_H
#define DLC_FRONTENDS_SERVICE_FRONT_PATIENCE_H

#include "frontends/service/front/request.h"

/* The seconds after which every query of the request is out of time, or INFINITY. The front does not stop to
 * read a large body, so such a request waits for a worker, which then counts the wait. */
double patience_of(const request *request);

/* Makes the reply `unknown`, for each query of a request that has a finite patience. */
void answer_out_of_time(request *request);

#endif
