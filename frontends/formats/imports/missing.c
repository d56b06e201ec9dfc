#include "frontends/formats/imports/missing.h"

#include "compiler/base/text.h"
#include "frontends/formats/imports/catalog.h"
#include "frontends/formats/imports/download.h"

#include <string.h>

/* Of a message, for the advice that follows the list. */
enum { ADVICE_ROOM = 700 };

bool is_missing(missing_list all, const char *target) {
    vec_each (known, all)
        if (strcmp(known->target, target) == 0)
            return true;
    return false;
}

static const char *complaint(arena *arena, const missing_import *wanted) {
    return wanted->reason ? arena_format(arena, "cannot import %s: %s", wanted->target, wanted->reason)
                          : arena_format(arena, "cannot find the import <%s>", wanted->target);
}

/* Places are left out if the names would not fit otherwise. Gives how many are listed. */
static uint32_t add_list(text *out, missing_list all, bool with_places) {
    for (uint32_t i = 0; i < all.count; i++) {
        const missing_import *wanted = &all.items[i];
        size_t before = out->length;
        text_add(out, "\n  ");
        if (with_places && wanted->where.source)
            text_format(out, "%s:%u: ", wanted->where.source->name, wanted->where.line);
        text_add(out, wanted->target);
        if (wanted->reason && (with_places || !i))
            text_format(out, ": %s", wanted->reason);
        if (out->length > MESSAGE_SIZE - ADVICE_ROOM) {
            out->length = before;
            return i;
        }
    }
    return all.count;
}

static void add_all(text *out, missing_list all) {
    text_format(out, "cannot find %u imports:", all.count);
    size_t start = out->length;
    if (add_list(out, all, true) == all.count)
        return;
    out->length = start;
    uint32_t listed = add_list(out, all, false);
    if (listed < all.count)
        text_format(out, "\n  and %u more, which --skip-unsupported --json lists", all.count - listed);
}

static void add_advice(text *out, missing_list all) {
    const missing_import *example = NULL;
    vec_each (wanted, all)
        if (!wanted->reason && (!example || !is_web_address(example->target)))
            example = wanted;
    if (!example)
        return;
    text_format(
        out,
        "\nPut a file with that ontology IRI beside this one, or map it in " CATALOG_NAME
        " (or the file of --catalog) with <uri name=\"%.300s\" uri=\"FILE\"/>. %s--skip-unsupported goes on "
        "without what is missing.",
        example->target, is_web_address(example->target) ? "--fetch downloads imports, and " : "");
}

void fail_missing(arena *arena, missing_list all) {
    text out = {.arena = arena};
    if (all.count == 1)
        text_add(&out, complaint(arena, &all.items[0]));
    else
        add_all(&out, all);
    add_advice(&out, all);
    fail(arena_context(arena), STATUS_BAD_INPUT, all.count == 1 ? all.items[0].cause : all.items[0].where,
         "%s", text_string(&out));
}

/* Each is a kind of its own, so that each is named. */
void omit_missing(arena *arena, missing_list all, document *from) {
    vec_each (wanted, all)
        document_omit(from, arena_format(from->kb->arena, "%s", wanted->target), wanted->where,
                      complaint(arena, wanted));
}
