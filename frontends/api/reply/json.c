/* A reply as one line of JSON. An entity goes by its IRI, with its label under `labels`, and an exact number
 * is a string. */
#include "frontends/api/reply/proof.h"

#include "frontends/api/reply/solutions.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/text/escape.h"

#include <math.h>

typedef struct {
    text *out;
    const reply *reply;
    document *document;
    map labelled; /* the entities with a label that have been written */
} writer;

/* Starts an item, with a comma unless it is the first in its brackets or follows its key. */
static void begin(const writer *to, const char *key) {
    text *out = to->out;
    char last = out->length ? out->bytes[out->length - 1] : '[';
    if (last != '{' && last != '[' && last != ':')
        text_add_char(out, ',');
    if (key)
        text_format(out, "\"%s\":", key);
}

static void put(const writer *to, const char *key, const char *json) {
    begin(to, key);
    text_add(to->out, json);
}

static void put_truth(const writer *to, const char *key, bool truth) {
    put(to, key, truth ? "true" : "false");
}

static void put_string(const writer *to, const char *key, const char *string) {
    put(to, key, "\"");
    text_add_escaped(to->out, FOR_QUOTES, string);
    text_add_char(to->out, '"');
}

static void put_entity(writer *to, const char *key, expr_id entity) {
    const kb *kb = to->document->kb;
    put_string(to, key, expr_text(&kb->exprs, entity));
    if (kb_label(kb, entity))
        map_put(to->out->arena, &to->labelled, entity, true);
}

/* An entity, a literal, an inverse, or any other expression as its text. */
static void put_term(writer *to, expr_id term) {
    const exprs *table = &to->document->kb->exprs;
    expr_kind kind = expr_kind_of(table, term);
    id_span parts = expr_arguments(table, term);
    if (kind == EXPR_LITERAL) {
        put(to, NULL, "{");
        put_string(to, "value", expr_text(table, parts.items[0]));
        put_string(to, parts.count > 2 ? "language" : "datatype",
                   expr_text(table, parts.items[parts.count - 1]));
        text_add_char(to->out, '}');
    } else if (kind == EXPR_INVERSE) {
        put(to, NULL, "{");
        put_entity(to, "inverse", parts.items[0]);
        text_add_char(to->out, '}');
    } else if (kind_is_entity(kind)) {
        put_entity(to, NULL, term);
    } else {
        put_string(to, NULL,
                   kind == EXPR_TEXT ? expr_text(table, term)
                                     : expr_string(to->out->arena, to->document, term));
    }
}

static void put_entities(writer *to, const char *key, id_span entities) {
    put(to, key, "[");
    vec_each (entity, entities)
        put_term(to, *entity);
    text_add_char(to->out, ']');
}

static void put_number(const writer *to, const char *key, number value) {
    put_string(to, key, number_string(to->out->arena, value));
}

/* For numbers from 0 to 1. Written as digits, since the caller's locale may have a decimal comma. */
static void put_decimal(const writer *to, number value) {
    unsigned millionths = (unsigned)lround(number_to_double(value) * 1e6);
    begin(to, "decimal");
    text_format(to->out, "%u.%06u", millionths / 1000000, millionths % 1000000);
}

static void put_place(const writer *to, const char *file, uint32_t line, uint32_t column) {
    if (*file)
        put_string(to, "file", file);
    if (line)
        text_format(to->out, ",\"line\":%u,\"column\":%u", line, column);
}

static void put_citation(const writer *to, const char *key, const char *text_key, const citation *cited) {
    put(to, key, "{");
    put_string(to, text_key, cited->text);
    put_place(to, cited->file, cited->line, cited->column);
    if (cited->row) {
        text_format(to->out, ",\"row\":%u,\"columns\":[", cited->row);
        for (const char *const *column = cited->columns; *column; column++)
            put_string(to, NULL, *column);
        text_add_char(to->out, ']');
    }
    if (cited->escape)
        put_string(to, "would_not_clash", cited->escape);
    text_add_char(to->out, '}');
}

static void put_citations(const writer *to, const char *key, const char *text_key, citations list) {
    put(to, key, "[");
    vec_each (cited, list)
        put_citation(to, NULL, text_key, cited);
    text_add_char(to->out, ']');
}

/* Answers */

static void put_bounds(const writer *to, const char *key, const sum_bounds *bounds) {
    arena *arena = to->out->arena;
    put(to, key, bounds->empty ? "null" : "{");
    if (bounds->empty)
        return;
    put_string(to, "min", bound_string(arena, bounds->min.infinite, bounds->min.value));
    put_string(to, "max", bound_string(arena, bounds->max.infinite, bounds->max.value));
    put_truth(to, "min_attained", bounds->min.attained);
    put_truth(to, "max_attained", bounds->max.attained);
    text_add_char(to->out, '}');
}

static void put_members(writer *to) {
    put(to, "answer", "[");
    vec_each (member, to->reply->members) {
        put(to, NULL, "{");
        put_entity(to, "individual", member->individual);
        if (to->reply->task == DLC_BOUNDS)
            put_bounds(to, "bounds", &member->range);
        else
            put_string(to, "standing", standing_name(member->standing));
        text_add_char(to->out, '}');
    }
    text_add_char(to->out, ']');
}

static void put_lacks(const writer *to, const graded_individual *graded) {
    put(to, "lacks", "[");
    vec_each (lack, graded->lacks)
        put_string(to, NULL, expr_string(to->out->arena, to->document, *lack));
    text_add_char(to->out, ']');
}

static void put_ranking(writer *to) {
    put(to, "answer", "[");
    vec_each (graded, to->reply->ranking) {
        put(to, NULL, "{");
        put_entity(to, "individual", graded->individual);
        put_number(to, "degree", graded->degree);
        put_decimal(to, graded->degree);
        put_lacks(to, graded);
        text_add_char(to->out, '}');
    }
    text_add_char(to->out, ']');
}

static void put_hierarchy(writer *to) {
    const shown_group *groups = to->reply->groups.items;
    put(to, "answer", "[");
    vec_each (group, groups_on_page(to->reply)) {
        put(to, NULL, "{");
        put_entity(to, to->reply->second_top ? "property" : "class", group->classes.items[0]);
        put_entities(to, "equivalents", (id_span){group->classes.items + 1, group->classes.count - 1});
        put(to, "parents", "[");
        vec_each (parent, group->parents)
            put_entity(to, NULL, groups[*parent].classes.items[0]);
        text_add(to->out, "]}");
    }
    text_add_char(to->out, ']');
}

static void put_realizations(writer *to) {
    put(to, "answer", "[");
    vec_each (placed, to->reply->realizations) {
        put(to, NULL, "{");
        put_entity(to, "individual", placed->individual);
        put(to, "classes", "[");
        vec_each (group, placed->groups)
            vec_each (class, to->reply->groups.items[*group].classes)
                put_entity(to, NULL, *class);
        text_add(to->out, "]}");
    }
    text_add_char(to->out, ']');
}

static void put_answer(writer *to) {
    const reply *reply = to->reply;
    if (reply->is_number) {
        put_number(to, "answer", reply->value);
        put_decimal(to, reply->value);
        vec_each (graded, reply->ranking)
            put_lacks(to, graded);
    } else if (reply->each) {
        put_members(to);
    } else if (reply->task == DLC_INSTANCES) {
        put_entities(to, "answer", SPAN(reply->entities));
    } else if (reply->task == DLC_BOUNDS) {
        put_bounds(to, "answer", &reply->bounds);
    } else if (reply->task == DLC_DEGREE) {
        put_ranking(to);
    } else if (reply->task == DLC_CLASSIFY) {
        put_hierarchy(to);
    } else if (reply->task == DLC_REALIZE) {
        put_realizations(to);
    } else {
        put_truth(to, "answer", reply->yes);
    }
    if (reply->task == DLC_COHERENT) {
        put_truth(to, "consistent", reply->satisfied);
        put_entities(to, "unsatisfiable", SPAN(reply->entities));
        if (reply->explained)
            put_entities(to, "roots", SPAN(reply->roots));
    }
}

static void put_listing(writer *to) {
    if (!to->reply->listed.grouped) {
        put_entities(to, "answer", SPAN(to->reply->entities));
        return;
    }
    put(to, "answer", "[");
    vec_each (group, to->reply->listed.groups)
        put_entities(to, NULL, *group);
    text_add_char(to->out, ']');
}

/* What comes with an answer */

static void put_page(const writer *to, page page) {
    text_format(to->out, ",\"total\":%u", page.total);
    if (page.offset + page.count < page.total)
        text_format(to->out, ",\"next\":%u", page.offset + page.count);
}

static void put_shortfall(const writer *to, const shortfall *found) {
    put(to, "shortfall", "{");
    put_truth(to, "possible", found->possible);
    put(to, "conditions", "[");
    vec_each (unmet, found->unmet) {
        put(to, NULL, "{");
        put_string(to, "condition", expr_string(to->out->arena, to->document, unmet->condition));
        put_truth(to, "possible", unmet->possible);
        if (unmet->sum)
            put_bounds(to, "bounds", &unmet->range);
        if (number_sign(unmet->gap))
            put_number(to, "gap", unmet->gap);
        text_add_char(to->out, '}');
    }
    text_add_char(to->out, ']');
    put_citations(to, "axioms", "axiom", found->axioms);
    text_add_char(to->out, '}');
}

static void put_evidence(writer *to) {
    const reply *reply = to->reply;
    if (reply->model) {
        begin(to, "model");
        size_t kept = to->out->length;
        write_model_json(to->out, to->document->kb, reply->model);
        for (size_t at = kept; at < to->out->length; at++)
            if (to->out->bytes[at] != '\n')
                to->out->bytes[kept++] = to->out->bytes[at];
        to->out->length = kept;
    }
    if (!reply->explained)
        return;
    if (reply->shortfall.individual)
        put_shortfall(to, &reply->shortfall);
    if (reply->would_settle.count)
        put_entities(to, "would_settle", SPAN(reply->would_settle));
    put(to, "explanations", "[");
    vec_each (shown, reply->explanations) {
        put(to, NULL, "{");
        if (shown->class)
            put_entity(to, "class", shown->class);
        put_citations(to, "axioms", "axiom", shown->axioms);
        put_citations(to, "numbers", "restriction", shown->numbers);
        if (shown->inconsistent)
            put_truth(to, "inconsistent", true);
        text_add_char(to->out, '}');
    }
    text_add_char(to->out, ']');
}

static void put_expectation(writer *to, const expectation *expected) {
    arena *arena = to->out->arena;
    if (expected->kind == EXPECT_REFUSAL) {
        put_string(to, "expected", "refused");
    } else if (to->reply->each) {
        put_string(to, "expected", summarize_expected_members(to->reply, to->document));
    } else if (to->reply->task <= DLC_ENTAILS) {
        put_truth(to, "expected", expected->truth);
    } else if (to->reply->task == DLC_INSTANCES) {
        put_entities(to, "expected", SPAN(expected->individuals));
    } else if (to->reply->task == DLC_BOUNDS) {
        put(to, "expected", "{");
        if (expected->min.given)
            put_string(to, "min", bound_string(arena, expected->min.infinite, expected->min.value));
        if (expected->max.given)
            put_string(to, "max", bound_string(arena, expected->max.infinite, expected->max.value));
        text_add_char(to->out, '}');
    } else {
        put_number(to, "expected", expected->value);
    }
}

static void put_failure(const writer *to, const failure *failure) {
    if (failure->status == STATUS_LIMIT) {
        put_string(to, "answer", "unknown");
        put_string(to, "reason", failure->message);
        return;
    }
    put(to, "error", "{");
    put_string(to, "code", dlc_status_name((dlc_status)failure->status));
    put_string(to, "message", failure->message);
    put_place(to, failure->file, failure->line, failure->column);
    if (*failure->quote)
        put_string(to, "quote", failure->quote);
    text_add_char(to->out, '}');
}

static void put_remarks(const writer *to) {
    const kb *kb = to->document->kb;
    if (to->labelled.entries.count) {
        put(to, "labels", "{");
        vec_each (entry, to->labelled.entries) {
            put_string(to, NULL, expr_text(&kb->exprs, (expr_id)entry->key));
            text_add_char(to->out, ':');
            put_string(to, NULL, kb_label(kb, (expr_id)entry->key));
        }
        text_add_char(to->out, '}');
    }
    if (to->reply->warnings.count)
        put_citations(to, "warnings", "message", to->reply->warnings);
    if (to->document->omissions.count && !to->reply->failure) {
        citations omitted = {0};
        vec_each (omission, to->document->omissions)
            vec_push(to->out->arena, &omitted, cite(to->out->arena, omission->what, omission->where));
        put_citations(to, "incomplete", "message", omitted);
    }
}

void write_reply_json(text *out, const reply *reply, document *document) {
    writer *to = &(writer){.out = out, .reply = reply, .document = document};
    text_add_char(out, '{');
    if (reply->failure) {
        put_failure(to, reply->failure);
    } else if (reply->kind == REPLY_ANSWER) {
        put_answer(to);
        put_evidence(to);
    } else if (reply->kind == REPLY_SOLUTIONS) {
        begin(to, "answer");
        write_solutions_json(out, reply, &document->kb->exprs);
    } else if (reply->kind == REPLY_LISTED) {
        put_listing(to);
    } else if (reply->kind == REPLY_VERIFIED) {
        put_truth(to, "answer", reply->yes);
        if (reply->fault)
            put_string(to, "reason", reply->fault);
        if (reply->violated.text)
            put_citation(to, "violated", "axiom", &reply->violated);
    } else if (reply->kind == REPLY_WRITTEN) {
        put_string(to, "answer", reply->written);
    } else {
        put(to, "answer", "null");
    }
    if (reply->proof && !reply->failure)
        write_proof_json(out, reply->proof);
    if (reply->page.wanted && !reply->failure)
        put_page(to, reply->page);
    if (reply->expected && reply->expected->kind != EXPECT_NOTHING)
        put_expectation(to, reply->expected);
    if (reply->checked)
        put_truth(to, "passed", reply->passed);
    put_remarks(to);
    text_add(out, "}\n");
}
