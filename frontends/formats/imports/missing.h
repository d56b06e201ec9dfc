/* The imports that were not found. They are gathered, so that one message names them all. */
#ifndef DLC_FRONTENDS_FORMATS_IMPORTS_MISSING_H
#define DLC_FRONTENDS_FORMATS_IMPORTS_MISSING_H

#include "frontends/formats/language/document.h"

typedef struct {
    const char *target;
    const char *reason; /* NULL if it is an IRI that simply leads nowhere */
    place where;        /* of the import */
    place cause; /* of the reason, which may be in a catalog and then lasts only while the loader does */
} missing_import;

typedef VEC(missing_import) missing_list;

bool is_missing(missing_list all, const char *target);

/* Fails at the place of the first. */
_Noreturn void fail_missing(arena *arena, missing_list all);

void omit_missing(arena *arena, missing_list all, document *from);

#endif
