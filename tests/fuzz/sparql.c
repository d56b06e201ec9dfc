/* SPARQL queries, which are read, evaluated and written in every format over one small knowledge base. */
#include "frontends/dlc.h"

#include <stdlib.h>
#include <string.h>

static const char shop[] = "roles: [inside Transitive, holds InverseOf inside, price Functional]\n"
                           "tbox: [Lamp SubClassOf Product and maker some Firm]\n"
                           "labels: {lamp: a lamp}\n"
                           "abox: [lamp Type Lamp, bulb inside lamp, lamp inside _:box, lamp price 2.5]\n";

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const formats[] = {"text", "markdown", "json", "xml", "csv", "tsv", "turtle"};
    char *query = strndup((const char *)bytes, length);
    dlc_session *session = dlc_new(&(dlc_options){.memory = 256U << 20U, .no_files = true});
    if (!query || !session || dlc_load(session, "shop.yaml", shop, strlen(shop)) != DLC_OK)
        abort();
    dlc_set_deadline(session, 0.5);
    dlc_status status = dlc_sparql(session, query);
    if (status == DLC_BUG || status == DLC_INCONSISTENT)
        abort();
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        dlc_reply(session, formats[i]);
    dlc_free(session);
    free(query);
    return 0;
}
