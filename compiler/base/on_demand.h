/* Libraries that are opened at their first use. libxml2 brings in ICU, and libmicrohttpd and libcurl bring in
 * TLS: linked in the usual way, they would cost each command more time than most answers take.
 *
 * The user of such a library lists what it calls, and calls it through a table that has the library's own
 * types:
 *
 *     #define LIBXML_SYMBOLS(each) each(xmlInitParser) each(xmlParseChunk)
 *     ON_DEMAND(libxml, LIBXML_SONAME, LIBXML_SYMBOLS)
 *
 *     libxml xml;
 *     const char *problem = libxml_open(&xml);
 *     if (!problem)
 *         xml.xmlInitParser();
 *
 * The Makefile defines LIBXML_SONAME and its kin. A library stays loaded until the process ends,
 * and opening it again costs only the look-ups. */
#ifndef DLC_COMPILER_BASE_ON_DEMAND_H
#define DLC_COMPILER_BASE_ON_DEMAND_H

#include <dlfcn.h>
#include <string.h>

static inline const char *loader_error(void) {
    const char *error = dlerror();
    return error ? error : "a symbol is missing";
}

/* Fills `table` with a pointer for each name. Returns NULL, or what went wrong. */
static inline const char *open_on_demand(const char *soname, const char *const *names, void *table) {
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return loader_error();
    for (size_t i = 0; names[i]; i++) {
        void *symbol = dlsym(library, names[i]);
        if (!symbol)
            return loader_error();
        memcpy((char *)table + i * sizeof symbol, &symbol, sizeof symbol);
    }
    return NULL;
}

#define ON_DEMAND_POINTER(name) __typeof__(name) *(name);
#define ON_DEMAND_NAME(name) #name,

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` names a type. */
#define ON_DEMAND(type, soname, symbols)                                                                     \
    typedef struct {                                                                                         \
        symbols(ON_DEMAND_POINTER)                                                                           \
    } type;                                                                                                  \
    static inline const char *type##_open(type *table) {                                                     \
        static const char *const names[] = {symbols(ON_DEMAND_NAME) NULL};                                   \
        return open_on_demand(soname, names, table);                                                         \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
