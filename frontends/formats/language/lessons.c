#include "frontends/formats/language/lessons.h"

#include "frontends/formats/language/names.h"

bool learn_data_roles(document *document, id_span roots) {
    const exprs *table = &document->kb->exprs;
    arena *scratch = arena_child(document->kb->arena);
    map seen = {0};
    ids parts = {0};
    vec_each (root, roots)
        if (*root)
            expr_collect(table, *root, scratch, &seen, &parts);
    bool learned = false;
    vec_each (part, parts) {
        if (expr_kind_of(table, *part) != EXPR_DATA_ROLE)
            continue;
        expr_id twin =
            expr_find_leaf(table, EXPR_ROLE, expr_text(table, *part), expr_text_length(table, *part));
        if (twin && map_get(&seen, twin))
            learned |= names_learn(document, *part, true);
    }
    arena_free(scratch);
    return learned;
}

typedef struct {
    document *document;
    bool (*read)(void *state);
    void *state;
} rereading;

static void read_until_settled(void *argument) {
    rereading *job = argument;
    while (job->read(job->state))
        kb_context(job->document->kb)->on_warning = NULL; /* they have been given */
}

void read_with_lessons(document *document, bool (*read)(void *state), void *state) {
    context *context = kb_context(document->kb);
    void (*on_warning)(void *, const failure *) = context->on_warning;
    status outcome = guarded(context, read_until_settled, &(rereading){document, read, state});
    context->on_warning = on_warning;
    names_forget_lessons(document);
    if (outcome != STATUS_OK)
        fail_again(context);
}
