/* What the tests of libdlc share: random samples, put to a session through the public header alone. */
#ifndef DLC_TESTS_LIBRARY_ASKING_H
#define DLC_TESTS_LIBRARY_ASKING_H

#include "frontends/dlc.h"
#include "tests/property/profiles.h"

#include <stdarg.h>

#include <cmocka.h>

#define assert_has(string, part) assert_has_at(string, part, __FILE__, __LINE__)
void assert_has_at(const char *string, const char *part, const char *file, int line);

dlc_session *session_with(const char *document, const dlc_options *options);

/* A session with some of the sample's axioms, loaded as one document. */
dlc_session *session_of_sample(const sample *whole, id_span axioms, arena *arena);

const char *phrase_of(const sample *sample, expr_id id, arena *arena);
dlc_query query_for(const sample *sample, expr_id question, arena *arena);

/* NO_ANSWER for a refusal or a limit. Any other failure fails the test. */
sample_answer ask_for_witness(dlc_session *session, dlc_query query);

/* Calls `test` on $SAMPLES samples, or else on `count`, from all the profiles in turn. */
void for_samples(uint32_t count, void (*test)(const sample *sample, arena *arena, void *state), void *state);

/* A document in which `Hard` is unsatisfiable, for no reason that a solver can find in hours. */
const char *odd_couples(arena *arena);

#endif
