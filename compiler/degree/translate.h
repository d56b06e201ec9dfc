/* Thresholds as plain ALC, after section 4.3.2 of Fernández Gil's thesis. The result can be exponential. */
#ifndef DLC_COMPILER_DEGREE_TRANSLATE_H
#define DLC_COMPILER_DEGREE_TRANSLATE_H

#include "compiler/degree/pattern.h"

enum { THRESHOLD_SIZE_LIMIT = 100000 };

/* An equivalent of a concept or an axiom, with every threshold in it replaced. Fails with STATUS_LIMIT at
 * `where` if a threshold needs more than `size_limit` symbols when it is written out. */
expr_id without_thresholds(patterns *all, expr_id subject, uint32_t size_limit, place where);

#endif
