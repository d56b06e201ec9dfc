/* Answers for people, as text or Markdown. */
#include "frontends/api/reply/proof.h"

#include "frontends/api/reply/solutions.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>

enum { COLUMN_LIMIT = 60, SUMMARY_NAME_LIMIT = 20 };

void write_words(const pen *pen, const char *users_text) {
    text_add_escaped(pen->out, pen->markdown ? FOR_MARKDOWN : FOR_TERMINAL, users_text);
}

void write_expr(const pen *pen, expr_id id) {
    tick(arena_context(pen->out->arena));
    if (pen->markdown)
        write_words(pen, expr_string(pen->out->arena, pen->document, id));
    else
        print_expr(pen->out, pen->document, id);
}

static void write_list(const pen *pen, id_span exprs, const char *separator) {
    vec_each (id, exprs) {
        text_add(pen->out, id == exprs.items ? "" : separator);
        write_expr(pen, *id);
    }
}

void write_group(const pen *pen, uint32_t group) {
    write_list(pen, pen->reply->groups.items[group].classes, " = ");
}

/* Columns */

static size_t width_of(const char *string) {
    size_t width = 0;
    for (; *string; string++)
        width += !utf8_continues(*string);
    return width;
}

static void widen(size_t *width, const char *string) {
    size_t needed = width_of(string);
    if (needed > *width && needed <= COLUMN_LIMIT)
        *width = needed;
}

static void write_cell(const pen *pen, const char *string, size_t width) {
    write_words(pen, string);
    size_t used = width_of(string);
    if (pen->markdown)
        text_add(pen->out, " | ");
    else
        text_format(pen->out, "%*s", (int)(used < width ? width - used : 0) + 2, "");
}

static const char *place_string(arena *arena, const citation *row) {
    return !*row->file ? "the question"
           : row->line ? arena_format(arena, "%s:%u", row->file, row->line)
                       : row->file;
}

void write_pairs(const pen *pen, pair headings, pairs rows, const char *indent) {
    size_t width = 0;
    vec_each (row, rows)
        widen(&width, row->left);
    if (pen->markdown)
        text_format(pen->out, "| %s | %s |\n|---|---|\n", headings.left, headings.right);
    vec_each (row, rows) {
        text_add(pen->out, pen->markdown ? "| " : indent);
        write_cell(pen, row->left, width);
        write_words(pen, row->right);
        text_add(pen->out, pen->markdown ? " |\n" : "\n");
    }
}

static const char *with_remarks(arena *arena, const citation *cited) {
    text out = {.arena = arena};
    text_add(&out, cited->text);
    if (cited->escape)
        text_format(&out, "  (%s would not clash)", cited->escape);
    if (!cited->row)
        return text_string(&out);
    text_format(&out, "  (row %u", cited->row);
    for (const char *const *column = cited->columns; *column; column++)
        text_format(&out, "%s%s", column == cited->columns ? ": " : ", ", *column);
    text_add_char(&out, ')');
    return text_string(&out);
}

void write_table(const pen *pen, citations rows, const char *heading) {
    arena *arena = pen->out->arena;
    pairs cells = {0};
    vec_each (row, rows)
        vec_push(arena, &cells, (pair){place_string(arena, row), with_remarks(arena, row)});
    text_add(pen->out, pen->markdown ? "\n" : "");
    write_pairs(pen, (pair){"place", heading}, cells, "  ");
}

/* Answers */

static const char *with_decimal(arena *arena, number value) {
    const char *exact = number_string(arena, value);
    return number_is_integer(value) ? exact
                                    : arena_format(arena, "%s (%.3f)", exact, number_to_double(value));
}

static void write_extremum(const pen *pen, const char *name, extremum bound) {
    arena *arena = pen->out->arena;
    text_format(pen->out, "%s%s %s%s\n", pen->markdown ? "- " : "", name,
                bound.infinite ? bound_string(arena, bound.infinite, bound.value)
                               : with_decimal(arena, bound.value),
                bound.infinite   ? ""
                : bound.attained ? ", attained"
                                 : ", not attained");
}

static void write_ranking(const pen *pen) {
    arena *arena = pen->out->arena;
    size_t name_width = 0, degree_width = 0;
    VEC(const char *) cells = {0};
    vec_each (graded, pen->reply->ranking) {
        vec_push(arena, &cells, expr_string(arena, pen->document, graded->individual));
        widen(&name_width, vec_last(&cells));
        vec_push(arena, &cells, with_decimal(arena, graded->degree));
        widen(&degree_width, vec_last(&cells));
    }
    if (pen->markdown)
        text_add(pen->out, "| individual | degree | lacks |\n|---|---|---|\n");
    for (uint32_t i = 0; i < cells.count; i += 2) {
        ids lacks = pen->reply->ranking.items[i / 2].lacks;
        text_add(pen->out, pen->markdown ? "| " : "");
        write_cell(pen, cells.items[i], name_width);
        if (lacks.count || pen->markdown)
            write_cell(pen, cells.items[i + 1], degree_width);
        else
            text_add(pen->out, cells.items[i + 1]);
        text_add(pen->out, lacks.count && !pen->markdown ? "lacks " : "");
        write_list(pen, SPAN(lacks), "; ");
        text_add(pen->out, pen->markdown ? " |\n" : "\n");
    }
}

static void write_number(const pen *pen) {
    text_format(pen->out, "%s\n", with_decimal(pen->out->arena, pen->reply->value));
    vec_each (graded, pen->reply->ranking) {
        vec_each (lack, graded->lacks) {
            text_add(pen->out, pen->markdown ? "- lacks " : "lacks ");
            write_expr(pen, *lack);
            text_add_char(pen->out, '\n');
        }
    }
}

static void write_realizations(const pen *pen) {
    vec_each (placed, pen->reply->realizations) {
        text_add(pen->out, pen->markdown ? "- " : "");
        write_expr(pen, placed->individual);
        vec_each (group, placed->groups) {
            text_add(pen->out, group == placed->groups.items ? ": " : ", ");
            write_group(pen, *group);
        }
        text_add_char(pen->out, '\n');
    }
}

static void write_line(const pen *pen, id_span equals) {
    const exprs *table = &pen->document->kb->exprs;
    text_add(pen->out, pen->markdown ? "- " : "");
    if (expr_kind_of(table, equals.items[0]) == EXPR_TEXT)
        write_words(pen, expr_text(table, equals.items[0]));
    else
        write_list(pen, equals, " = ");
    text_add_char(pen->out, '\n');
}

static void write_items(const pen *pen) {
    vec_each (group, pen->reply->listed.groups)
        write_line(pen, *group);
    for (uint32_t i = 0; !pen->reply->listed.grouped && i < pen->reply->entities.count; i++)
        write_line(pen, (id_span){pen->reply->entities.items + i, 1});
}

static void write_answer(const pen *pen) {
    const reply *reply = pen->reply;
    if (reply->is_number) {
        write_number(pen);
    } else if (reply->each) {
        write_members(pen);
    } else if (reply->task == DLC_INSTANCES) {
        write_items(pen);
    } else if (reply->task == DLC_BOUNDS && !reply->bounds.empty) {
        write_extremum(pen, "min", reply->bounds.min);
        write_extremum(pen, "max", reply->bounds.max);
    } else if (reply->task == DLC_DEGREE) {
        write_ranking(pen);
    } else if (reply->task == DLC_CLASSIFY) {
        write_tree(pen);
    } else if (reply->task == DLC_REALIZE) {
        write_realizations(pen);
    } else {
        text_format(pen->out, pen->markdown ? "**%s**\n" : "%s\n", summarize_answer(reply, pen->document));
        write_reasons(pen);
    }
    if (reply->proof)
        write_derivation(pen);
}

static void write_verification(const pen *pen) {
    const reply *reply = pen->reply;
    text_add(pen->out, reply->yes ? "valid\n" : "invalid\n");
    text_add(pen->out, pen->markdown ? "\n" : "");
    if (reply->yes && reply->proof) {
        write_proved_claims(pen);
        return;
    }
    write_words(pen, reply->yes ? "the model satisfies every axiom" : reply->fault);
    if (reply->yes && reply->satisfied != THING) {
        text_add(pen->out, ", and has a member of ");
        write_expr(pen, reply->satisfied);
    }
    text_add_char(pen->out, '\n');
    citation violated = reply->violated;
    if (violated.text)
        write_table(pen, (citations){&violated, 1, 1}, "axiom");
}

static void write_failure(const pen *pen, const failure *failure) {
    text_add(pen->out, failure->status == STATUS_LIMIT ? "unknown\n" : "");
    write_words(pen, failure->file);
    if (failure->line)
        text_format(pen->out, ":%u:%u", failure->line, failure->column);
    text_add(pen->out, *failure->file ? ": " : "");
    write_words(pen, failure->message);
    text_add_char(pen->out, '\n');
}

void write_prose(const pen *pen) {
    const reply *reply = pen->reply;
    uint32_t omitted = pen->document->omissions.count;
    if (reply->failure)
        write_failure(pen, reply->failure);
    else if (reply->kind == REPLY_WRITTEN)
        text_add(pen->out, reply->written);
    else if (reply->kind == REPLY_VERIFIED)
        write_verification(pen);
    else if (reply->kind == REPLY_ANSWER)
        write_answer(pen);
    else if (reply->kind == REPLY_SOLUTIONS)
        write_solutions_table(pen);
    else if (reply->kind == REPLY_LISTED)
        write_items(pen);
    if (omitted && !reply->failure && reply->kind != REPLY_WRITTEN)
        text_format(pen->out, "%sincomplete: %u unsupported %s left out\n", pen->markdown ? "\n" : "",
                    omitted, omitted == 1 ? "axiom was" : "axioms were");
}

/* Summaries */

static const char *summarize_names(arena *arena, document *document, id_span entities) {
    text out = {.arena = arena};
    id_span shown = {entities.items,
                     entities.count > SUMMARY_NAME_LIMIT ? SUMMARY_NAME_LIMIT : entities.count};
    text_add_char(&out, '[');
    write_list(&(pen){.out = &out, .document = document}, shown, ", ");
    if (shown.count < entities.count)
        text_format(&out, " and %u more", entities.count - shown.count);
    text_add_char(&out, ']');
    return text_string(&out);
}

static const char *summarize_coherence(const reply *reply) {
    uint32_t count = reply->entities.count, empty = reply->empty_properties;
    if (empty && !count)
        return arena_format(reply->arena, "%u empty %s", empty, empty == 1 ? "property" : "properties");
    return !reply->satisfied ? "inconsistent"
           : !count
               ? "consistent, with no unsatisfiable class"
               : arena_format(reply->arena, "%u unsatisfiable %s", count, count == 1 ? "class" : "classes");
}

const char *summarize_answer(const reply *reply, document *document) {
    arena *arena = reply->arena;
    const sum_bounds *bounds = &reply->bounds;
    if (reply->task <= DLC_ENTAILS)
        return verdict_word(reply->task, reply->yes);
    if (reply->task == DLC_COHERENT)
        return summarize_coherence(reply);
    if (reply->each)
        return summarize_members(reply, document);
    if (reply->is_number)
        return number_string(arena, reply->value);
    if (reply->task == DLC_BOUNDS)
        return bounds->empty ? "no value: no model has such a member"
                             : arena_format(arena, "min %s, max %s",
                                            bound_string(arena, bounds->min.infinite, bounds->min.value),
                                            bound_string(arena, bounds->max.infinite, bounds->max.value));
    ids names = reply->entities;
    vec_each (graded, reply->ranking)
        vec_push(arena, &names, graded->individual);
    return summarize_names(arena, document, SPAN(names));
}

const char *summarize_expectation(const reply *reply, document *document) {
    arena *arena = reply->arena;
    const expectation *expected = reply->expected;
    if (expected->kind != EXPECT_ANSWER)
        return expected->kind == EXPECT_REFUSAL ? "refused" : NULL;
    if (reply->each)
        return summarize_expected_members(reply, document);
    if (reply->task <= DLC_ENTAILS)
        return verdict_word(reply->task, expected->truth);
    if (reply->task == DLC_INSTANCES)
        return summarize_names(arena, document, SPAN(expected->individuals));
    if (reply->task != DLC_BOUNDS)
        return number_string(arena, expected->value);
    text out = {.arena = arena};
    if (expected->min.given)
        text_format(&out, "min %s", bound_string(arena, expected->min.infinite, expected->min.value));
    if (expected->max.given)
        text_format(&out, "%smax %s", out.length ? ", " : "",
                    bound_string(arena, expected->max.infinite, expected->max.value));
    return text_string(&out);
}
