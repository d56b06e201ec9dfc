/* The reply to a SPARQL query. */
#ifndef DLC_FRONTENDS_API_REPLY_SOLUTIONS_H
#define DLC_FRONTENDS_API_REPLY_SOLUTIONS_H

#include "frontends/api/reply/reply.h"

/* The value of `answer`: a truth, or the W3C's JSON for the rows. */
void write_solutions_json(text *out, const reply *reply, const exprs *table);

void write_solutions_table(const pen *pen);

/* In one of the W3C's formats. Any other is bad input. */
void write_solutions(text *out, const reply *reply, const exprs *table, const char *format);

/* Keeps the rows of the reply's page. */
void cut_solutions(reply *reply);
uint32_t solution_count(const reply *reply);

#endif
