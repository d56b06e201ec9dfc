/* What follows a yes/no answer for people: explanations, unsatisfiable classes, or a model. */
#include "frontends/api/reply/reply.h"

#include "frontends/formats/model/show.h"

#include <string.h>

enum { MODEL_LINE_LIMIT = 40 };

static void write_explanation(const pen *pen, const explanation *shown, uint32_t ordinal, uint32_t total) {
    text *out = pen->out;
    uint32_t count = shown->axioms.count;
    text_add_char(out, '\n');
    if (shown->class) {
        write_expr(pen, shown->class);
        text_add(out, " is unsatisfiable because");
    } else {
        text_add(out, "Because");
    }
    if (!count) {
        text_add(out, " of logic alone: no axiom is needed.\n");
    } else {
        text_format(out, count == 1 ? " of %u axiom" : " of %u axioms", count);
        if (total > 1)
            text_format(out, " (explanation %u of %u)", ordinal, total);
        text_add(out, ":\n");
        write_table(pen, shown->axioms, "axiom");
    }
    if (shown->inconsistent)
        text_format(out, "%sThat is an inconsistency, from which everything follows.\n",
                    pen->markdown ? "\n" : "");
    if (shown->numbers.count) {
        text_format(out, "%sThe numbers that collide:\n", pen->markdown ? "\n" : "");
        write_table(pen, shown->numbers, "restriction");
    }
}

static void write_explanations(const pen *pen) {
    const explanation *all = pen->reply->explanations.items;
    uint32_t count = pen->reply->explanations.count;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && all[end].class == all[first].class)
            end++;
        for (uint32_t i = first; i < end; i++)
            write_explanation(pen, &all[i], i - first + 1, end - first);
    }
}

static void write_other_classes(const pen *pen) {
    const reply *reply = pen->reply;
    uint32_t count = reply->entities.count - reply->roots.count;
    if (count && reply->roots.count)
        text_format(pen->out, "\nRepair %s first. %u more %s on %s:\n",
                    reply->roots.count == 1 ? "that class" : "those classes", count,
                    count == 1 ? "depends" : "depend", reply->roots.count == 1 ? "it" : "them");
    text_add(pen->out, count && pen->markdown ? "\n" : "");
    vec_each (class, reply->entities) {
        if (set_has(SPAN(reply->roots), *class))
            continue;
        text_add(pen->out, pen->markdown ? "- " : "  ");
        write_expr(pen, *class);
        text_add_char(pen->out, '\n');
    }
}

/* Indented, which in Markdown makes a code block that no name can end. */
static void write_model_lines(const pen *pen) {
    text whole = {.arena = pen->out->arena};
    write_model_text(&whole, pen->document->kb, pen->reply->model);
    const char *indent = pen->markdown ? "    " : "  ";
    uint32_t lines = 0;
    text_add(pen->out, pen->markdown ? "\n" : "");
    for (const char *line = text_string(&whole), *end; (end = strchr(line, '\n')); line = end + 1)
        if (++lines <= MODEL_LINE_LIMIT)
            text_format(pen->out, "%s%.*s\n", indent, (int)(end - line), line);
    if (lines > MODEL_LINE_LIMIT)
        text_format(pen->out, "%s... and %u more lines, which --model writes\n", indent,
                    lines - MODEL_LINE_LIMIT);
}

/* The two things that users most often take for a fault. */
static void write_counterexample_notes(const pen *pen) {
    text_add(pen->out,
             "\nThe world is open: a model may add fillers, and may settle either way what no axiom "
             "states.\n");
    vec_each (element, pen->reply->model->elements) {
        if (element->individuals.count < 2)
            continue;
        text_add(pen->out, "Names are not unique: here ");
        write_expr(pen, element->individuals.items[0]);
        text_add(pen->out, " and ");
        write_expr(pen, element->individuals.items[1]);
        text_add(pen->out, " are one element. `Different(...)` or `unique_names: true` keeps names apart.\n");
        break;
    }
}

void write_reasons(const pen *pen) {
    const reply *reply = pen->reply;
    write_explanations(pen);
    write_other_classes(pen);
    if (reply->shortfall.individual)
        write_shortfall(pen);
    if (!reply->explained || !reply->model || reply->task == DLC_COHERENT)
        return;
    text_add(pen->out,
             reply->task == DLC_ENTAILS ? "\nA counterexample, in which every axiom holds" : "\nA model");
    if (reply->satisfied != THING) {
        text_add(pen->out, ". Its witness is in ");
        write_expr(pen, reply->satisfied);
    }
    text_add(pen->out, ":\n");
    write_model_lines(pen);
    if (reply->task == DLC_ENTAILS)
        write_counterexample_notes(pen);
    if (reply->would_settle.count)
        write_closing_hint(pen);
}
