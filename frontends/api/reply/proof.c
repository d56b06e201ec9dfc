/* A proof as a derivation for people, as a graph, and in JSON. */
#include "frontends/api/reply/proof.h"

#include "frontends/formats/text/escape.h"

enum { CLAIMS_SHOWN = 20 };

static const char *reason_for(arena *arena, const shown_step *step) {
    static const char *const reasons[PROOF_RULE_COUNT] = {
        [BY_AXIOM] = "an axiom",
        [BY_UNIQUE] = "names are unique",
        [BY_WITNESS] = "a new name for such an element, if there is one",
        [BY_CHAIN] = "the meaning of a chain",
        [BY_KEY] = "two named individuals cannot share a key",
        [BY_INSTANCE] = "the rule, for these individuals",
        [BY_VALUES] = "the meaning of the datatypes",
        [BY_PRODUCT] = "each filler leads to at most so many ends",
        [BY_BALANCE] = "every edge between the two classes has an end in each",
        [BY_HANDSHAKE] = "every edge within the class has two ends",
        [BY_LOCAL] = "at any one element",
        [BY_SOME] = "otherwise that filler could not exist",
        [BY_SUM] = "it holds for each filler alone, so it holds for their sum",
        [BY_GROUND] = "at the named individuals"};
    text out = {.arena = arena};
    if (*step->statement.file)
        text_format(&out, "%s:%u", step->statement.file, step->statement.line);
    for (uint32_t i = 0; i < step->premises.count; i++)
        text_format(&out, "%s%u%s",
                    !i                             ? "by "
                    : i + 1 < step->premises.count ? ", "
                                                   : " and ",
                    step->premises.items[i], i + 1 == step->premises.count ? ": " : "");
    if (!*step->statement.file)
        text_add(&out, reasons[step->rule]);
    return text_string(&out);
}

/* In Markdown the inequalities are an indented code block, which no name can end. */
static void write_clash(const pen *pen, const shown_clash *clash, int indent, bool is_first) {
    const char *gap = pen->markdown ? "\n" : "";
    text_format(pen->out, "%s%*s%s\n%s", gap, indent, "", is_first ? "If not, then" : "or else", gap);
    vec_each (inequality, clash->inequalities) {
        text_format(pen->out, "%*s", indent + (pen->markdown ? 4 : 2), "");
        text_add_escaped(pen->out, FOR_TERMINAL, *inequality);
        text_add_char(pen->out, '\n');
    }
    text_format(pen->out, "%s%*swhich add up to %s\n", gap, indent, "", clash->total);
}

void write_derivation(const pen *pen) {
    const proof_report *report = pen->reply->proof;
    text_add(pen->out, report->steps.count ? "\n" : "");
    for (uint32_t i = 0; i < report->steps.count; i++) {
        const shown_step *step = &report->steps.items[i];
        size_t start = pen->out->length;
        text_format(pen->out, "%u. ", i + 1);
        int indent = (int)(pen->out->length - start) + (pen->markdown ? 0 : 2);
        write_words(pen, step->statement.text);
        text_format(pen->out, pen->markdown ? "\\\n%*s*" : "\n%*s", indent, "");
        write_words(pen, reason_for(pen->out->arena, step));
        text_add(pen->out, pen->markdown ? "*\n" : "\n");
        vec_each (clash, step->clashes)
            write_clash(pen, clash, indent, clash == step->clashes.items);
    }
}

static void add_label_line(text *out, const char *line) {
    text_add_escaped(out, FOR_DOT, line);
    text_add(out, "\\l");
}

void write_derivation_dot(text *out, const proof_report *report) {
    text_add(out, "digraph proof {\n  node [shape=box];\n");
    for (uint32_t i = 0; i < report->steps.count; i++) {
        const shown_step *step = &report->steps.items[i];
        text_format(out, "  n%u [label=\"%u. ", i + 1, i + 1);
        add_label_line(out, step->statement.text);
        add_label_line(out, reason_for(out->arena, step));
        vec_each (clash, step->clashes) {
            vec_each (inequality, clash->inequalities)
                add_label_line(out, arena_format(out->arena, "  %s", *inequality));
            add_label_line(out, arena_format(out->arena, "would add up to %s", clash->total));
        }
        text_add(out, step->rule < FIRST_STEP_RULE ? "\", style=filled];\n" : "\"];\n");
        vec_each (premise, step->premises)
            text_format(out, "  n%u -> n%u;\n", *premise, i + 1);
    }
    text_add(out, "}\n");
}

void write_proved_claims(const pen *pen) {
    const proof_report *report = pen->reply->proof;
    uint32_t steps = count_steps(report->checked), claims = report->claims.count;
    text_format(pen->out, "the axioms entail, in %u %s:\n%s", steps, steps == 1 ? "step" : "steps",
                pen->markdown ? "\n" : "");
    for (uint32_t i = 0; i < claims && i < CLAIMS_SHOWN; i++) {
        text_add(pen->out, pen->markdown ? "- " : "  ");
        write_words(pen, report->claims.items[i]);
        text_add_char(pen->out, '\n');
    }
    if (claims > CLAIMS_SHOWN)
        text_format(pen->out, "%s... and %u more, which --json lists\n", pen->markdown ? "- " : "  ",
                    claims - CLAIMS_SHOWN);
}

/* JSON */

static void put_text(text *out, const char *before, const char *string) {
    text_format(out, "%s\"", before);
    text_add_escaped(out, FOR_QUOTES, string);
    text_add_char(out, '"');
}

static void put_phrases(text *out, const char *before, phrases list) {
    text_format(out, "%s[", before);
    vec_each (phrase, list)
        put_text(out, phrase == list.items ? "" : ",", *phrase);
    text_add_char(out, ']');
}

static void put_step(text *out, const shown_step *step) {
    put_text(out, "{\"rule\":", proof_rule_name(step->rule));
    put_text(out, ",\"statement\":", step->statement.text);
    if (*step->statement.file) {
        put_text(out, ",\"file\":", step->statement.file);
        text_format(out, ",\"line\":%u", step->statement.line);
    }
    text_add(out, ",\"premises\":[");
    vec_each (premise, step->premises)
        text_format(out, "%s%u", premise == step->premises.items ? "" : ",", *premise);
    text_add(out, "],\"arithmetic\":[");
    vec_each (clash, step->clashes) {
        put_phrases(out, clash == step->clashes.items ? "{\"inequalities\":" : ",{\"inequalities\":",
                    clash->inequalities);
        put_text(out, ",\"total\":", clash->total);
        text_add_char(out, '}');
    }
    text_add(out, "]}");
}

void write_proof_json(text *out, const proof_report *report) {
    if (report->checked)
        put_phrases(out, ",\"claims\":", report->claims);
    if (report->text)
        put_text(out, ",\"proof\":", report->text);
    vec_each (step, report->steps) {
        text_add(out, step == report->steps.items ? ",\"steps\":[" : ",");
        put_step(out, step);
    }
    text_add(out, report->steps.count ? "]" : "");
    vec_each (missing, report->unproved) {
        put_text(out, missing == report->unproved.items ? ",\"unproved\":[{\"claim\":" : ",{\"claim\":",
                 missing->claim);
        put_text(out, ",\"reason\":", missing->reason);
        text_add_char(out, '}');
    }
    text_add(out, report->unproved.count ? "]" : "");
}
