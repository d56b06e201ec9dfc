#include "tests/owl/axiom_set.h"

#include "frontends/formats/load.h"
#include "frontends/formats/write.h"

#include <stdlib.h>
#include <string.h>

typedef VEC(const char *) string_list;

static int by_text(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* From which argument on the order does not matter. */
static uint32_t first_unordered(expr_kind kind) {
    switch (kind) {
    case EXPR_LIST:
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_ONE_OF:
    case AXIOM_EQUIVALENT:
    case AXIOM_DISJOINT:
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_DISJOINT_ROLES:
    case AXIOM_INVERSE_ROLES:
    case AXIOM_SAME:
    case AXIOM_DIFFERENT:
        return 0;
    case EXPR_RESTRICTED:
    case AXIOM_DISJOINT_UNION:
    case AXIOM_KEY:
        return 1;
    default:
        return kind == EXPR_ANNOTATION ? 2 : UINT32_MAX;
    }
}

static const char *spelled(arena *arena, const exprs *table, expr_id id);

static const char *spelled_from(arena *arena, const exprs *table, expr_kind kind, id_span arguments) {
    string_list parts = {0};
    vec_each (argument, arguments)
        vec_push(arena, &parts, spelled(arena, table, *argument));
    uint32_t first = first_unordered(kind);
    if (first < parts.count)
        qsort(parts.items + first, parts.count - first, sizeof *parts.items, by_text);
    text out = {.arena = arena};
    text_format(&out, "(%d", kind);
    for (uint32_t i = 0; i < parts.count; i++)
        if (i <= first || strcmp(parts.items[i - 1], parts.items[i]) != 0)
            text_format(&out, " %s", parts.items[i]);
    text_add_char(&out, ')');
    return text_string(&out);
}

static const char *spelled(arena *arena, const exprs *table, expr_id id) {
    tick(arena_context(arena));
    expr_kind kind = expr_kind_of(table, id);
    if (kind == EXPR_NUMBER)
        return number_string(arena, expr_number(table, id));
    if (kind > EXPR_NUMBER)
        return spelled_from(arena, table, kind, expr_arguments(table, id));
    return kind == EXPR_INDIVIDUAL && expr_is_anonymous(table, id)
               ? "_:"
               : arena_format(arena, "%d:%s", kind, expr_text(table, id));
}

static void add_axiom(arena *arena, string_list *set, const exprs *table, expr_id body, expr_id annotations) {
    expr_kind kind = expr_kind_of(table, body);
    id_span parts = expr_arguments(table, body);
    const char *notes = annotations ? spelled(arena, table, annotations) : "";
    if (kind != AXIOM_EQUIVALENT && kind != AXIOM_EQUIVALENT_ROLES && kind != AXIOM_SAME) {
        vec_push(arena, set, arena_format(arena, "%s%s", spelled(arena, table, body), notes));
        return;
    }
    for (uint32_t i = 1; i < parts.count; i++)
        if (parts.items[i - 1] != parts.items[i])
            vec_push(arena, set,
                     arena_format(arena, "%s%s",
                                  spelled_from(arena, table, kind, (id_span){parts.items + i - 1, 2}),
                                  notes));
}

static string_list axiom_set(arena *arena, const document *document, comparison how) {
    const kb *kb = document->kb;
    string_list set = {0};
    vec_each (axiom, kb->axioms) {
        expr_kind kind = expr_kind_of(&kb->exprs, axiom->body);
        if (kind_is_logical_axiom(kind) ||
            (how == WITH_ANNOTATIONS && (kind != AXIOM_DECLARATION || axiom->annotations)))
            add_axiom(arena, &set, &kb->exprs, axiom->body, how == WITH_ANNOTATIONS ? axiom->annotations : 0);
    }
    ids classes = kb_signature(kb, AXIOMS(kb->axioms), EXPR_CLASS, arena);
    vec_each (class, classes)
        vec_push(arena, &set, spelled(arena, &kb->exprs, *class));
    vec_push(arena, &set,
             how == LOGIC_ONLY
                 ? "header"
                 : arena_format(arena, "header %s %s %s", document->iri ? document->iri : "",
                                document->version_iri ? document->version_iri : "",
                                spelled_from(arena, &kb->exprs, EXPR_LIST, SPAN(document->annotations))));
    qsort(set.items, set.count, sizeof *set.items, by_text);
    return set;
}

static const char *first_missing(string_list wanted, string_list present) {
    vec_each (item, wanted)
        if (!bsearch(item, present.items, present.count, sizeof *present.items, by_text))
            return *item;
    return NULL;
}

const char *first_difference(arena *arena, const document *left, const document *right, comparison how) {
    string_list first = axiom_set(arena, left, how);
    string_list second = axiom_set(arena, right, how);
    const char *lost = first_missing(first, second);
    const char *gained = first_missing(second, first);
    return lost || gained ? arena_format(arena, "lost: %s\ngained: %s", lost ? lost : "nothing",
                                         gained ? gained : "nothing")
                          : NULL;
}

document *written_and_read(arena *arena, document *original, file_format format) {
    text out = {.arena = arena};
    write_document(&out, original, (axiom_span){0}, format);
    return load_bytes(arena, "written", out.bytes, out.length, &(load_options){.no_files = true}).items[0];
}
