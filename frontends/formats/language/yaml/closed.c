/* The key `closed`. */
#include "frontends/formats/language/yaml/sections.h"

#define CLOSABLE_KINDS (KIND(EXPR_CLASS) | KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE))

/* A list may well be empty, and then only the name's first letter tells its kind. */
static kind_set guess_kind(parser *p, const token *at) {
    const char *typed = token_string(p, at);
    if (look_up(p, at, KIND(EXPR_FEATURE)).kinds)
        parser_fail(p, STATUS_BAD_INPUT, at,
                    "`%s` is a feature, which has one value anyway and cannot be closed", typed);
    bool is_class = *typed >= 'A' && *typed <= 'Z';
    warn(p->context, token_place(at), "no axiom mentions `%s`, so it is closed as an empty %s%s", typed,
         is_class ? "class" : "role",
         names_hint(p->scratch, p->document, (suggestion){.typed = typed}, CLOSABLE_KINDS));
    return KIND(is_class ? EXPR_CLASS : EXPR_ROLE);
}

static void read_closed_name(parser *p, const node *item) {
    static const char wanted[] = "the name of a class or a role";
    document *document = p->document;
    parser_start(p, text_of(p, item, wanted));
    const token *name = p->at;
    if (!is_name(name) || token_word(name) == WORD_BOOLEAN || skip_name_token(name)->kind != TOKEN_END)
        reject_node(p, item, wanted);
    kind_set kinds = look_up(p, name, CLOSABLE_KINDS).kinds;
    kinds = kinds ? kinds : guess_kind(p, name);
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_DATA_ROLE; kind++) {
        if (!(kinds & KIND(kind)))
            continue;
        p->at = name;
        expr_id entity = read_entity(p, kind);
        if (entity < FIRST_USER_EXPR)
            parser_fail(p, STATUS_BAD_INPUT, name, "`%s` is built in, and cannot be closed",
                        token_string(p, name));
        vec_push(document->kb->arena, &document->closed, (closed_name){entity, item->text.where});
    }
}

void read_closed(parser *p, const node *names) {
    node_span items = items_of(p, names, "a list of classes and roles");
    vec_each (item, items)
        read_closed_name(p, *item);
}
