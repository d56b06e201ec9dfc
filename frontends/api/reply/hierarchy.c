/* A hierarchy, with the individuals in it if it was realized: as a tree, TSV, Graphviz, or axioms. */
#include "frontends/api/reply/reply.h"

#include "frontends/formats/language/print.h"
#include "frontends/formats/text/escape.h"

#include <stdlib.h>
#include <string.h>

/* Deeper classes show their depth as a number, so that the text stays linear in size. */
enum { INDENT_LIMIT = 40 };

static expr_id first_class(const reply *reply, uint32_t group) {
    return reply->groups.items[group].classes.items[0];
}

/* The tree */

typedef struct {
    uint32_t group, depth;
    const char *name;
} branch;

static int by_name_backwards(const void *first, const void *second) {
    const char *left = ((const branch *)first)->name, *right = ((const branch *)second)->name;
    int order = strcasecmp(right + (*right == '\''), left + (*left == '\''));
    return order ? order : strcmp(right, left);
}

static void start_line(const pen *pen, uint32_t depth) {
    text_format(pen->out, "%*s%s", 2 * (int)(depth < INDENT_LIMIT ? depth : INDENT_LIMIT), "",
                pen->markdown ? "- " : "");
    if (depth > INDENT_LIMIT)
        text_format(pen->out, "(depth %u) ", depth);
}

/* Finding how a class is best named takes several searches, so it is done once. */
static const char *name_of(const pen *pen, const char **names, uint32_t group) {
    if (!names[group])
        names[group] = expr_string(pen->out->arena, pen->document, first_class(pen->reply, group));
    return names[group];
}

/* A class with several parents stands under each, but its subclasses are listed only once. */
static void write_tree_under(const pen *pen, uint32_t top) {
    const reply *reply = pen->reply;
    arena *arena = pen->out->arena;
    bool *listed = NEW_ARRAY(arena, bool, reply->groups.count);
    const char **names = NEW_ARRAY(arena, const char *, reply->groups.count);
    VEC(branch) stack = {0};
    vec_push(arena, &stack, (branch){.group = top});
    while (stack.count) {
        branch at = vec_pop(&stack);
        tick(arena_context(arena));
        id_span children = reply->groups.items[at.group].children;
        start_line(pen, at.depth);
        if (at.name && !pen->markdown && reply->groups.items[at.group].classes.count == 1)
            text_add(pen->out, at.name);
        else
            write_group(pen, at.group);
        text_add(pen->out, listed[at.group] && children.count ? " (subclasses above)\n" : "\n");
        if (listed[at.group] || !children.count)
            continue;
        listed[at.group] = true;
        vec_each (child, children)
            vec_push(arena, &stack, (branch){*child, at.depth + 1, name_of(pen, names, *child)});
        qsort(stack.items + stack.count - children.count, children.count, sizeof(branch), by_name_backwards);
    }
    id_span empty = reply->groups.items[top + BOTTOM_GROUP].classes;
    for (uint32_t i = 0; empty.count > 1 && i < empty.count; i++) {
        start_line(pen, i > 0);
        write_expr(pen, empty.items[i]);
        text_add(pen->out, i ? "\n" : reply->second_top ? " (empty)\n" : " (unsatisfiable)\n");
    }
}

void write_tree(const pen *pen) {
    write_tree_under(pen, TOP_GROUP);
    if (pen->reply->second_top)
        write_tree_under(pen, pen->reply->second_top);
}

/* TSV */

typedef struct {
    text fields; /* each line is ended by a NUL */
    VEC(size_t) starts;
    const exprs *table;
} rows;

static void add_row(rows *to, const char *kind, expr_id first, expr_id second) {
    tick(arena_context(to->fields.arena));
    vec_push(to->fields.arena, &to->starts, to->fields.length);
    text_add(&to->fields, kind);
    text_add_escaped(&to->fields, FOR_TSV, expr_text(to->table, first));
    text_add_char(&to->fields, '\t');
    text_add_escaped(&to->fields, FOR_TSV, expr_text(to->table, second));
    text_add_char(&to->fields, '\0');
}

static int bytewise(const void *first, const void *second, void *fields) {
    return strcmp((char *)fields + *(const size_t *)first, (char *)fields + *(const size_t *)second);
}

void write_hierarchy_tsv(text *out, const reply *reply, const kb *kb) {
    rows all = {.fields = {.arena = arena_child(out->arena)}, .table = &kb->exprs};
    vec_each (placed, reply->realizations)
        vec_each (group, placed->groups)
            add_row(&all, "type\t", placed->individual, first_class(reply, *group));
    for (uint32_t at = 0; reply->task == DLC_CLASSIFY && at < reply->groups.count; at++) {
        const shown_group *group = &reply->groups.items[at];
        for (uint32_t i = 1; i < group->classes.count; i++)
            add_row(&all, "equiv\t", first_class(reply, at), group->classes.items[i]);
        vec_each (parent, group->parents)
            add_row(&all, "sub\t", first_class(reply, at), first_class(reply, *parent));
    }
    if (all.starts.count)
        qsort_r(all.starts.items, all.starts.count, sizeof(size_t), bytewise, all.fields.bytes);
    vec_each (start, all.starts) {
        text_add(out, all.fields.bytes + *start);
        text_add_char(out, '\n');
    }
    arena_free(all.fields.arena);
}

/* Graphviz */

static void draw_node(text *out, document *document, char kind, uint32_t index, id_span names,
                      const char *style) {
    tick(arena_context(out->arena));
    text_format(out, "  %c%u [label=\"", kind, index);
    vec_each (name, names) {
        text_add(out, name == names.items ? "" : "\\n= ");
        text_add_escaped(out, FOR_DOT, expr_string(out->arena, document, *name));
    }
    text_format(out, "\"%s];\n", style);
}

/* Arrows point to the superclass, which stands to the left: names are wide, and hierarchies are broad. */
void write_hierarchy_dot(text *out, const reply *reply, document *document) {
    text_add(out,
             "digraph hierarchy {\n"
             "  rankdir=LR;\n"
             "  nodesep=0.15;\n"
             "  node [shape=box, style=filled, fillcolor=\"#e8f0fa\", fontname=\"Helvetica\", height=0.3];\n"
             "  edge [dir=back, arrowtail=empty];\n");
    for (uint32_t at = 0; at < reply->groups.count; at++) {
        const shown_group *group = &reply->groups.items[at];
        bool bottom = is_bottom(group->classes.items[0]);
        if (!bottom || group->classes.count > 1)
            draw_node(out, document, 'c', at, group->classes, bottom ? ", fillcolor=\"#fadcdc\"" : "");
        vec_each (parent, group->parents)
            text_format(out, "  c%u -> c%u;\n", *parent, at);
    }
    for (uint32_t at = 0; at < reply->realizations.count; at++) {
        const realization *placed = &reply->realizations.items[at];
        draw_node(out, document, 'i', at, (id_span){&placed->individual, 1}, ", style=rounded");
        vec_each (group, placed->groups)
            text_format(out, "  c%u -> i%u [style=dashed, arrowtail=vee];\n", *group, at);
    }
    text_add(out, "}\n");
}

/* Axioms */

typedef struct {
    arena *arena;
    map stated;
    axiom_list axioms;
} inferences;

static void infer(inferences *to, expr_id body) {
    tick(arena_context(to->arena));
    if (!map_get(&to->stated, body))
        vec_push(to->arena, &to->axioms, (axiom){.body = body});
}

/* As `robot reason` does, this leaves out that a class is under Thing. */
axiom_list inferred_axioms(const reply *reply, kb *kb) {
    exprs *table = &kb->exprs;
    inferences found = {.arena = reply->arena};
    vec_each (axiom, kb->axioms)
        map_put(reply->arena, &found.stated, axiom->body, true);
    vec_each (group, reply->groups) {
        if (group->classes.count > 1)
            infer(&found, expr_make(table, reply->second_top ? AXIOM_EQUIVALENT_ROLES : AXIOM_EQUIVALENT,
                                    group->classes));
        vec_each (class, group->classes)
            vec_each (parent, group->parents)
                if (*parent != TOP_GROUP && *parent != reply->second_top)
                    infer(&found, EXPR(table, reply->second_top ? AXIOM_SUBROLE : AXIOM_SUBCLASS, *class,
                                       first_class(reply, *parent)));
    }
    vec_each (placed, reply->realizations)
        vec_each (group, placed->groups)
            if (*group != TOP_GROUP)
                infer(&found, EXPR(table, AXIOM_TYPE, placed->individual, first_class(reply, *group)));
    return found.axioms;
}
