/* A question may show that a new name is a data property in one place and leave it open in another, as
 * `q only {1, 2} and q min 3` does. It is then read again, with that lesson. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_LESSONS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_LESSONS_H

#include "frontends/formats/language/document.h"

/* Teaches the names that these expressions have both as a data property and as a role; false if none is new.
 * A root may be 0. */
bool learn_data_roles(document *document, id_span roots);

/* Calls `read` until it returns false, and then forgets the lessons. Only the first call warns. */
void read_with_lessons(document *document, bool (*read)(void *state), void *state);

#endif
