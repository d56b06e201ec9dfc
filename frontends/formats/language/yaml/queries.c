#include "frontends/formats/language/lessons.h"
#include "frontends/formats/language/yaml/sections.h"

#include <string.h>

/* The tasks' keys come first, in the order of query_task. */
enum { OF = TASK_SIMILARITY + 1, INDIVIDUAL, MEASURE, CLOSED, DIRECTED, EACH, NAME, EXPECT, KEY_COUNT };

static const char *const keys[KEY_COUNT] = {"consistent", "satisfiable", "entails", "instances",  "bounds",
                                            "degree",     "similarity",  "of",      "individual", "measure",
                                            "closed",     "directed",    "each",    "name",       "expect"};

#define KEY(key) (1U << (key))

static const uint32_t further_keys[OF] = {
    [TASK_INSTANCES] = KEY(EACH),
    [TASK_BOUNDS] = KEY(OF) | KEY(INDIVIDUAL) | KEY(EACH),
    [TASK_DEGREE] = KEY(INDIVIDUAL) | KEY(MEASURE) | KEY(CLOSED),
    [TASK_SIMILARITY] = KEY(MEASURE) | KEY(DIRECTED),
};

typedef struct {
    parser *p;
    const node *fields[KEY_COUNT];
    query query;
} query_reading;

const char *task_name(query_task task) {
    return keys[task];
}

static const char *const standings[] = {"certain", "possible", "impossible"};

const char *standing_name(standing standing) {
    return standings[standing];
}

static query_task find_task(parser *p, const node *mapping, const node **fields) {
    int task = -1;
    for (int key = 0; key < OF; key++) {
        if (fields[key] && task >= 0)
            fail(p->context, STATUS_BAD_INPUT, fields[key]->text.where,
                 "a query has one task, but this has `%s` and `%s`; start each query with `-`", keys[task],
                 keys[key]);
        task = fields[key] ? key : task;
    }
    if (task < 0)
        fail(p->context, STATUS_BAD_INPUT, mapping->text.where,
             "a query needs a task: consistent, satisfiable, entails, instances, bounds, degree or "
             "similarity");
    for (int key = OF; key < NAME; key++) {
        if (fields[key] && scalar_is(fields[key], "null") && is_absent(fields[key]))
            fields[key] = NULL;
        if (fields[key] && !(further_keys[task] & KEY(key)))
            fail(p->context, STATUS_BAD_INPUT, fields[key]->text.where, "`%s` does not go with `%s`",
                 keys[key], keys[task]);
    }
    if (fields[OF] && fields[INDIVIDUAL])
        fail(p->context, STATUS_BAD_INPUT, fields[OF]->text.where,
             "give either `of` or `individual`, not both");
    if (fields[EACH] && (fields[OF] || fields[INDIVIDUAL]))
        fail(p->context, STATUS_BAD_INPUT, fields[EACH]->text.where,
             "`each` stands in place of `of` or `individual`");
    return (query_task)task;
}

static void add_on_one_line(text *out, const node *value) {
    for (uint32_t i = 0; i < value->count; i++) {
        text_add(out, i ? ", " : "");
        add_on_one_line(out, value->items[i]);
    }
    for (const char *at = value->text.text; *at;) {
        size_t length = strcspn(at, "\n");
        text_add_bytes(out, at, length);
        at += length + strspn(at + length, " \n");
        text_add(out, *at ? " " : "");
    }
}

static const char *describe(arena *arena, const query_reading *reading) {
    query_task task = reading->query.task;
    if (task == TASK_CONSISTENT)
        return keys[task];
    text out = {.arena = arena};
    for (int key = 0; key < NAME; key++)
        if (reading->fields[key]) {
            text_format(&out, "%s%s: ", out.length ? ", " : "", keys[key]);
            add_on_one_line(&out, reading->fields[key]);
        }
    return text_string(&out);
}

static void read_subject(parser *p, query *into, const node *value) {
    switch (into->task) {
    case TASK_CONSISTENT:
        if (!is_absent(value) && !scalar_is(value, "true") && (value->kind == NODE_SCALAR || value->count))
            reject_node(p, value, "no value after `consistent`; the answer goes under `expect`");
        break;
    case TASK_ENTAILS:
        into->subject = read_axiom(p, text_of(p, value, "an axiom"), SECTION_ANY).body;
        break;
    case TASK_BOUNDS:
        into->subject = expr_of(p, value, read_sum, "a sum such as count(r)");
        into->other = THING;
        break;
    case TASK_SIMILARITY:
        if (value->kind != NODE_LIST || value->count != 2)
            fail(p->context, STATUS_BAD_INPUT, value->text.where, "expected a list of two concepts");
        into->subject = expr_of(p, value->items[0], read_concept, "a concept");
        into->other = expr_of(p, value->items[1], read_concept, "a concept");
        break;
    default:
        into->subject = expr_of(p, value, read_concept, "a concept");
    }
}

static bool read_parts(void *argument) {
    query_reading *reading = argument;
    parser *p = reading->p;
    const node **fields = reading->fields;
    query read = reading->query;
    read_subject(p, &read, fields[read.task]);
    if (fields[OF])
        read.other = expr_of(p, fields[OF], read_concept, "a concept");
    if (fields[INDIVIDUAL])
        read.individual = expr_of(p, fields[INDIVIDUAL], read_individual, "an individual");
    if (fields[EACH])
        read.each = expr_of(p, fields[EACH], read_concept, "a concept");
    if (fields[MEASURE])
        read.measure = expr_of(p, fields[MEASURE], read_measure, "the name of a measure");
    read.closed = fields[CLOSED] && truth_of(p, fields[CLOSED]);
    read.directed = fields[DIRECTED] && truth_of(p, fields[DIRECTED]);
    reading->query = read;
    return learn_data_roles(p->document, SPAN_OF(read.subject, read.other));
}

static void read_task(void *argument) {
    query_reading *reading = argument;
    read_with_lessons(reading->p->document, read_parts, reading);
}

static expected_bound bound_in(parser *p, const node *value) {
    if (!value)
        return (expected_bound){0};
    const char *written = text_of(p, value, "a number, `inf` or `-inf`")->text;
    const char *word = written + strspn(written, "+-.");
    if (strcmp(word, "inf") == 0)
        return (expected_bound){.given = true, .infinite = *written == '-' ? -1 : 1};
    return (expected_bound){.given = true, .value = number_in(p, value)};
}

static void read_bounds(parser *p, expectation *into, const node *value) {
    static const char *const ends[] = {"min", "max"};
    static const char wanted[] = "bounds such as {min: 10, max: inf}";
    const node *fields[COUNT_OF(ends)];
    pick_fields(p, value, wanted, ends, COUNT_OF(ends), fields);
    if (!fields[0] && !fields[1])
        fail(p->context, STATUS_BAD_INPUT, value->text.where, "expected %s", wanted);
    into->min = bound_in(p, fields[0]);
    into->max = bound_in(p, fields[1]);
}

static void read_members(parser *p, arena *arena, query_task task, expectation *into, const node *value) {
    node_span entries = entries_of(p, value, "a map from individuals to their answers");
    each_entry (entry, entries) {
        expected_member next = {.individual = expr_of(p, entry[0], read_individual, "an individual")};
        expectation range = {0};
        if (task == TASK_INSTANCES)
            next.standing = (standing)choice_of(p, entry[1], standings, COUNT_OF(standings));
        else if (entry[1]->kind == NODE_MAP)
            read_bounds(p, &range, entry[1]);
        else
            range.min = range.max = bound_in(p, entry[1]);
        next.min = range.min;
        next.max = range.max;
        vec_push(arena, &into->members, next);
    }
}

static expectation read_expectation(parser *p, arena *arena, query_task task, bool each, const node *value) {
    if (scalar_is(value, "refused"))
        return (expectation){.kind = EXPECT_REFUSAL};
    expectation expected = {.kind = EXPECT_ANSWER};
    if (each) {
        read_members(p, arena, task, &expected, value);
    } else if (task == TASK_INSTANCES) {
        if (value->kind != NODE_LIST)
            reject_node(p, value, "a list of individuals such as [a, b], or []");
        for (uint32_t i = 0; i < value->count; i++)
            vec_push(arena, &expected.individuals,
                     expr_of(p, value->items[i], read_individual, "an individual"));
        ids_sort(&expected.individuals);
    } else if (task == TASK_BOUNDS) {
        read_bounds(p, &expected, value);
    } else if (task == TASK_DEGREE || task == TASK_SIMILARITY) {
        expected.value = number_in(p, value);
    } else {
        expected.truth = truth_of(p, value);
    }
    return expected;
}

query read_query_node(parser *p, arena *arena, const node *mapping) {
    query_reading reading = {.p = p};
    const node **fields = reading.fields;
    query *read = &reading.query;
    pick_fields(p, mapping, "a query such as {satisfiable: A}", keys, KEY_COUNT, fields);
    read->task = find_task(p, mapping, fields);
    read->where = fields[read->task]->text.where;
    read->text = describe(arena, &reading);
    if (fields[NAME] && !is_absent(fields[NAME])) {
        const snippet *name = text_of(p, fields[NAME], "a name");
        read->name = arena_string(arena, name->text, name->length);
    }
    status outcome = guarded(p->context, read_task, &reading);
    if (outcome == STATUS_REFUSED)
        read->refusal = arena_copy(arena, &p->context->failure, 1, sizeof(failure));
    else if (outcome != STATUS_OK)
        fail_again(p->context);
    if (!read->refusal)
        read->refusal = p->document->refusal;
    if (fields[EXPECT])
        read->expect = read_expectation(p, arena, read->task, fields[EACH], fields[EXPECT]);
    else if (read->task == TASK_CONSISTENT && scalar_is(fields[TASK_CONSISTENT], "true"))
        read->expect = (expectation){.kind = EXPECT_ANSWER, .truth = true};
    if (read->task == TASK_DEGREE && read->expect.kind == EXPECT_ANSWER && !fields[INDIVIDUAL])
        fail(p->context, STATUS_BAD_INPUT, read->where, "an expected degree needs an `individual`");
    return *read;
}

bool expects_refusal(parser *p, const node *queries) {
    node_span list = items_of(p, queries, "a list of queries");
    vec_each (item, list)
        for (uint32_t i = 0; (*item)->kind == NODE_MAP && i < (*item)->count; i += 2)
            if (scalar_is((*item)->items[i], keys[EXPECT]) && scalar_is((*item)->items[i + 1], "refused"))
                return true;
    return false;
}
