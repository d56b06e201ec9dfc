/* For people: the answers of `each`, and an individual's shortfall. */
#include "frontends/api/reply/reply.h"

#include "frontends/formats/language/print.h"
#include "frontends/formats/tables/numbers.h"

#include <string.h>

enum { SUMMARY_LIMIT = 20 };

static const char *extremum_string(arena *arena, int infinite, number value) {
    bool exact = false;
    const char *decimal = infinite ? NULL : decimal_digits(arena, value, &exact);
    return exact ? decimal : bound_string(arena, infinite, value);
}

/* `30`, `22.5 to 32.5`, or `over 0 to inf`. */
static const char *range_string(arena *arena, sum_bounds range) {
    if (range.empty)
        return "no value";
    const char *low = extremum_string(arena, range.min.infinite, range.min.value);
    if (!range.min.infinite && !range.max.infinite && !number_compare(range.min.value, range.max.value))
        return low;
    return arena_format(arena, "%s%s to %s%s", range.min.infinite || range.min.attained ? "" : "over ", low,
                        range.max.infinite || range.max.attained ? "" : "under ",
                        extremum_string(arena, range.max.infinite, range.max.value));
}

static const char *answer_string(const reply *reply, const member_answer *member) {
    return reply->task == DLC_INSTANCES ? standing_name(member->standing)
                                        : range_string(reply->arena, member->range);
}

void write_members(const pen *pen) {
    const reply *reply = pen->reply;
    pairs rows = {0};
    vec_each (member, reply->members)
        vec_push(reply->arena, &rows,
                 (pair){expr_string(reply->arena, pen->document, member->individual),
                        answer_string(reply, member)});
    write_pairs(pen, (pair){"individual", reply->task == DLC_INSTANCES ? "standing" : "value"}, rows, "");
}

/* Summaries */

static void add_entry(text *out, document *document, expr_id individual, const char *answer, uint32_t index) {
    if (index < SUMMARY_LIMIT)
        text_format(out, "%s%s: %s", index ? ", " : "", expr_string(out->arena, document, individual),
                    answer);
    else if (index == SUMMARY_LIMIT)
        text_add(out, ", ...");
}

const char *summarize_members(const reply *reply, document *document) {
    text out = {.arena = reply->arena};
    for (uint32_t i = 0; i < reply->members.count && i <= SUMMARY_LIMIT; i++)
        add_entry(&out, document, reply->members.items[i].individual,
                  answer_string(reply, &reply->members.items[i]), i);
    return arena_format(reply->arena, "{%s}", text_string(&out));
}

const char *summarize_expected_members(const reply *reply, document *document) {
    arena *arena = reply->arena;
    text out = {.arena = arena};
    vec_each (member, reply->expected->members) {
        const char *low =
            member->min.given ? extremum_string(arena, member->min.infinite, member->min.value) : "...";
        const char *high =
            member->max.given ? extremum_string(arena, member->max.infinite, member->max.value) : "...";
        add_entry(&out, document, member->individual,
                  reply->task == DLC_INSTANCES ? standing_name(member->standing)
                  : strcmp(low, high) == 0     ? low
                                               : arena_format(arena, "%s to %s", low, high),
                  (uint32_t)(member - reply->expected->members.items));
    }
    return arena_format(arena, "{%s}", text_string(&out));
}

/* Shortfall */

static const char *state_string(arena *arena, const unmet_condition *unmet) {
    text out = {.arena = arena};
    text_add(&out, unmet->possible ? "open" : "fails");
    if (unmet->sum)
        text_format(&out, ": has %s", range_string(arena, unmet->range));
    const sum_bounds *range = &unmet->range;
    bool fixed =
        !range->min.infinite && !range->max.infinite && !number_compare(range->min.value, range->max.value);
    if (number_sign(unmet->gap))
        text_format(&out, ", %s by %s%s", number_sign(unmet->gap) > 0 ? "short" : "over",
                    fixed             ? ""
                    : unmet->possible ? "up to "
                                      : "at least ",
                    extremum_string(arena, 0, number_abs(arena, unmet->gap)));
    return text_string(&out);
}

void write_shortfall(const pen *pen) {
    const shortfall *found = &pen->reply->shortfall;
    arena *arena = pen->reply->arena;
    text_add_char(pen->out, '\n');
    write_expr(pen, found->individual);
    text_add(pen->out, found->possible ? " may or may not be in " : " cannot be in ");
    write_expr(pen, found->concept);
    text_add(pen->out, pen->markdown ? ":\n\n" : ":\n");
    pairs rows = {0};
    vec_each (unmet, found->unmet)
        vec_push(arena, &rows,
                 (pair){expr_string(arena, pen->document, unmet->condition), state_string(arena, unmet)});
    write_pairs(pen, (pair){"condition", "state"}, rows, "  ");
    if (!found->axioms.count)
        return;
    text_format(pen->out, "\nThat is settled by %u %s:\n", found->axioms.count,
                found->axioms.count == 1 ? "axiom" : "axioms");
    write_table(pen, found->axioms, "axiom");
}

void write_closing_hint(const pen *pen) {
    ids names = pen->reply->would_settle;
    text_add(pen->out, pen->markdown ? "\nIt would be entailed with closed: \\["
                                     : "It would be entailed with `closed: [");
    vec_each (name, names) {
        text_add(pen->out, name == names.items ? "" : ", ");
        write_expr(pen, *name);
    }
    text_format(pen->out, "%s, which says that what is asserted of %s is complete.\n",
                pen->markdown ? "\\]" : "]`", names.count == 1 ? "it" : "them");
}
