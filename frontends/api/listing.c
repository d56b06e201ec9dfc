#include "frontends/api/listing.h"

#include "frontends/api/request.h"
#include "frontends/api/syntax.h"
#include "frontends/formats/format.h"
#include "frontends/formats/language/parse.h"
#include "runtime/tasks/listings/infer.h"
#include "runtime/tasks/listings/order.h"

#include <string.h>

typedef struct listing listing;

typedef struct {
    const char *key;
    const char *flag;    /* a key that makes a listing of another task, or NULL */
    const char *options; /* its further keys */
    void (*answer)(listing *job);
} listing_task;

struct listing {
    dlc_session *session;
    const fields *query;
    const listing_task *task;
    exprs *table;
    reply *reply;
    place where;
    bool direct, grouped;

    /* For `certify`: the listing says `claim(subject, item)` of each item, or the reverse. */
    expr_kind claim;
    expr_id subject;
    bool reversed;
};

/* Reading the question */

static const source *part_at(listing *job, const char *key, const char *what) {
    const source *text = query_part(job->session, what, string_at(job->query, key));
    job->where = (place){text, 1, 1};
    return text;
}

static expr_id concept_of(listing *job) {
    expr_id concept = concept_in(job->session, part_at(job, job->task->key, "concept"));
    assume_new_names(job->session, SPAN_OF(concept));
    return concept;
}

static expr_id individual_at(listing *job, const char *key) {
    expr_id individual = parse_individual(job->session->document, part_at(job, key, "individual"));
    assume_new_names(job->session, SPAN_OF(individual));
    return individual;
}

static expr_id property_of(listing *job, bool may_be_feature) {
    expr_id property = parse_property(job->session->document, part_at(job, job->task->key, "property"));
    bool inverted = false;
    for (; expr_kind_of(job->table, property) == EXPR_INVERSE; inverted = !inverted)
        property = expr_argument(job->table, property, 0);
    expr_kind kind = expr_kind_of(job->table, property);
    if (!kind_is_entity(kind) || (kind == EXPR_FEATURE && !may_be_feature))
        fail(&job->session->context, STATUS_BAD_INPUT, job->where,
             "`%s` takes the name of a property, or the inverse of one", job->task->key);
    return inverted ? inverse_property(job->table, property) : property;
}

static expr_id object_property(const listing *job, expr_id property, const char *lacked) {
    if (expr_is_data_role(job->table, property))
        fail(&job->session->context, STATUS_BAD_INPUT, job->where, "a data property has no %s", lacked);
    return property;
}

/* An inverse comes after the four relations, since it is what is equivalent to `inverse r`. */
static relation_question question_of(listing *job, expr_id subject, bool of_properties) {
    static const char *const keys[] = {"sub", "super", "equivalent", "disjoint", "inverse"};
    uint32_t chosen = 0, count = 0;
    for (uint32_t i = 0; i < COUNT_OF(keys); i++)
        if (truth_at(job->query, keys[i]))
            chosen = i, count++;
    if (count != 1)
        fail(&job->session->context, STATUS_BAD_INPUT, NOWHERE, "`%s` needs one of `sub`, `super`, %s",
             job->task->key,
             of_properties ? "`equivalent`, `disjoint` and `inverse`" : "`equivalent` and `disjoint`");
    if (chosen > RELATION_DISJOINT) {
        subject = inverse_property(job->table, object_property(job, subject, "inverse"));
        chosen = RELATION_EQUIVALENT;
    }
    static const expr_kind claims[][2] = {{AXIOM_SUBCLASS, AXIOM_SUBROLE},
                                          {AXIOM_SUBCLASS, AXIOM_SUBROLE},
                                          {AXIOM_EQUIVALENT, AXIOM_EQUIVALENT_ROLES},
                                          {AXIOM_DISJOINT, AXIOM_DISJOINT_ROLES}};
    job->claim = claims[chosen][of_properties];
    job->subject = subject;
    job->reversed = chosen == RELATION_SUB;
    return (relation_question){subject, (relation)chosen, job->direct, job->where};
}

/* Filling the reply */

static void list_terms(listing *job, const char *column, ids terms) {
    job->reply->listed.column = column;
    job->reply->entities = in_reading_order(job->reply->arena, job->session->document->kb, terms);
}

/* A flat list has an inverse only for a group without a name, and the bottom entity only where that is news.
 */
static void list_groups(listing *job, const char *column, const taxonomy *hierarchy, ids groups) {
    arena *arena = job->reply->arena;
    bool equivalents = job->claim == AXIOM_EQUIVALENT || job->claim == AXIOM_EQUIVALENT_ROLES;
    bool with_bottom = equivalents || job->claim == AXIOM_DOMAIN || job->claim == AXIOM_RANGE;
    ids names = {0};
    vec_each (group, groups) {
        id_span members = SPAN(hierarchy->groups.items[*group].classes);
        if (job->grouped)
            vec_push(arena, &job->reply->listed.groups, ids_copy(arena, members));
        vec_each (member, members)
            if (expr_kind_of(job->table, *member) == EXPR_INVERSE ? member == members.items && !equivalents
                                                                  : with_bottom || !is_bottom(*member))
                vec_push(arena, &names, *member);
    }
    list_terms(job, column, names);
}

static void list_individuals(listing *job, ids individuals) {
    if (!job->grouped) {
        list_terms(job, "individual", individuals);
        return;
    }
    const taxonomy *same = individual_groups(session_listings(job->session));
    ids groups = {0};
    vec_each (individual, individuals) {
        if (group_with(same, *individual) != NO_GROUP)
            vec_push(job->reply->arena, &groups, group_with(same, *individual));
        else
            vec_push(job->reply->arena, &job->reply->listed.groups, ((id_span){individual, 1}));
    }
    ids_sort(&groups);
    list_groups(job, "individual", same, groups);
}

/* The tasks */

static void list_classes(listing *job) {
    relation_question question = question_of(job, concept_of(job), false);
    const taxonomy *classes = session_hierarchy(job->session);
    bool placed = question.relation != RELATION_DISJOINT && group_with(classes, question.subject) != NO_GROUP;
    list_groups(job, "class", classes,
                placed
                    ? related_groups(classes, question, job->reply->arena)
                    : related_classes(session_listings(job->session), classes, question, job->reply->arena));
}

static void list_implied(listing *job, expr_kind claim, expr_id subject, expr_id concept) {
    const taxonomy *classes = session_hierarchy(job->session);
    job->claim = claim;
    job->subject = subject;
    list_groups(job, "class", classes,
                implied_classes(session_listings(job->session), classes, concept, job->direct, job->where,
                                job->reply->arena));
}

static void list_types(listing *job) {
    expr_id individual = individual_at(job, "types");
    list_implied(job, AXIOM_TYPE, individual, EXPR(job->table, EXPR_ONE_OF, individual));
}

static void list_domains(listing *job) {
    expr_id property = property_of(job, false);
    list_implied(job, AXIOM_DOMAIN, property, domain_of(job->table, property));
}

static void list_ranges(listing *job) {
    expr_id property = object_property(job, property_of(job, false), "classes as its range");
    list_implied(job, AXIOM_RANGE, property, domain_of(job->table, inverse_property(job->table, property)));
}

static void list_instances(listing *job) {
    expr_id concept = concept_of(job);
    arena *arena = job->reply->arena;
    const taxonomy *classes = job->direct ? session_hierarchy(job->session) : NULL;
    job->claim = AXIOM_TYPE;
    job->subject = concept;
    job->reversed = true;
    list_individuals(
        job, classes ? direct_instances(session_listings(job->session), classes, concept, job->where, arena)
                     : reasoner_instances(session_reasoner(job->session), concept, job->where, arena));
}

static void list_properties(listing *job) {
    relation_question question = question_of(job, property_of(job, false), true);
    listings *lists = session_listings(job->session);
    expr_kind kind = expr_is_data_role(job->table, question.subject) ? EXPR_DATA_ROLE : EXPR_ROLE;
    const taxonomy *hierarchy = property_hierarchy(lists, kind, true);
    list_groups(job, "property", hierarchy, related_properties(lists, question, job->reply->arena));
}

static void list_characteristics(listing *job) {
    static const char *const words[] = {"Functional", "InverseFunctional", "Transitive", "Symmetric",
                                        "Asymmetric", "Reflexive",         "Irreflexive"};
    expr_id property = property_of(job, false);
    job->reply->listed.column = "characteristic";
    for (uint32_t i = 0; i < COUNT_OF(words); i++)
        if (has_characteristic(session_listings(job->session), property, AXIOM_FUNCTIONAL + i, job->where))
            vec_push(job->reply->arena, &job->reply->entities,
                     expr_leaf(job->table, EXPR_TEXT, words[i], strlen(words[i])));
}

static void list_literals(listing *job, expr_id individual, expr_id property, ids literals) {
    reply *reply = job->reply;
    list_terms(job, "value", literals);
    if (!job->grouped)
        return;
    const ids *spellings = spellings_of(session_listings(job->session), individual, property,
                                        SPAN(reply->entities), reply->arena);
    for (uint32_t i = 0; i < reply->entities.count; i++)
        vec_push(reply->arena, &reply->listed.groups, SPAN(spellings[i]));
}

static void list_values(listing *job) {
    expr_id individual = individual_at(job, "individual"), property = property_of(job, true);
    ids values =
        property_values(session_listings(job->session), individual, property, job->where, job->reply->arena);
    bool literals =
        expr_is_data_role(job->table, property) || expr_kind_of(job->table, property) == EXPR_FEATURE;
    if (job->session->options.certify && expr_kind_of(job->table, property) != EXPR_FEATURE)
        vec_each (value, values)
            certify_axiom(job->session, EXPR(job->table, AXIOM_RELATED, property, individual, *value));
    if (literals)
        list_literals(job, individual, property, values);
    else
        list_individuals(job, values);
    job->reply->listed.column = "value";
}

static void list_same(listing *job) {
    job->claim = AXIOM_SAME;
    job->subject = individual_at(job, "same");
    list_terms(job, "individual",
               same_individuals(session_listings(job->session), job->subject, job->where, job->reply->arena));
}

static void list_different(listing *job) {
    job->claim = AXIOM_DIFFERENT;
    job->subject = individual_at(job, "different");
    list_individuals(job, different_individuals(session_listings(job->session), job->subject, job->where,
                                                job->reply->arena));
}

/* The data properties' groups follow those of the object properties. */
static void arrange_properties(listing *job) {
    listings *lists = session_listings(job->session);
    job->reply->task = DLC_CLASSIFY;
    job->reply->kind = REPLY_ANSWER;
    reply_add_hierarchy(job->reply, property_hierarchy(lists, EXPR_ROLE, false));
    job->reply->second_top = job->reply->groups.count;
    reply_add_hierarchy(job->reply, property_hierarchy(lists, EXPR_DATA_ROLE, false));
    axiom_list edges = job->session->options.certify ? inferred_axioms(job->reply, job->session->document->kb)
                                                     : (axiom_list){0};
    vec_each (edge, edges)
        certify_axiom(job->session, edge->body);
}

static uint32_t kinds_named(const listing *job, const char *name) {
#define X(name) #name,
    static const char *const names[] = {INFERENCE_KINDS(X) "all"};
#undef X
    size_t kind = word_index(name, names, COUNT_OF(names));
    if (kind < COUNT_OF(names))
        return kind == INFERENCE_KIND_COUNT ? (1U << kind) - 1 : 1U << kind;
    suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_consider(&nearest, names[i]);
#define X(name) #name ", "
    fail(&job->session->context, STATUS_BAD_INPUT, NOWHERE, "there is no kind of axiom `%s`%s%s", name,
         suggestion_hint(job->reply->arena, &nearest),
         nearest.best ? "" : "; the kinds are " INFERENCE_KINDS(X) "and all");
#undef X
}

static inference_question inference_of(const listing *job) {
    static const char wanted[] = "a list of kinds of axiom, such as [\"subclasses\", \"types\"], or \"all\"";
    const char *single = json_string_value(value_at(job->query, "infer"));
    const char **names = single ? (const char *[]){single, NULL} : strings_at(job->query, "infer", wanted);
    bool indirect = truth_at(job->query, "indirect");
    inference_question question = {.depth = job->direct ? DEPTH_DIRECT
                                            : indirect  ? DEPTH_INDIRECT
                                                        : DEPTH_USUAL};
    if (job->direct && indirect)
        fail(&job->session->context, STATUS_BAD_INPUT, NOWHERE,
             "`direct` and `indirect` contradict each other");
    if (!*names)
        field_takes(job->query, "infer", wanted);
    for (; *names; names++)
        question.kinds |= kinds_named(job, *names);
    return question;
}

static void list_inferences(listing *job) {
    dlc_session *session = job->session;
    reply *reply = job->reply;
    inference_question question = inference_of(job);
    const char *format = string_at(job->query, "format");
    if (format && format_named(format) == FORMAT_NONE)
        field_takes(job->query, "format", AXIOM_FORMATS);
    reply->listed = (listed){.column = "axiom", .axioms = true, .new_only = truth_at(job->query, "new_only")};
    const taxonomy *classes = inference_needs_classes(question) ? session_hierarchy(session) : NULL;
    reply->entities = infer_axioms(session_listings(session), classes, question, reply->arena);
    for (uint32_t i = 0; session->options.certify && i < reply->entities.count; i++)
        certify_axiom(session, reply->entities.items[i]);
    if (!format)
        return;
    text out = {.arena = reply->arena};
    session->reasoning = false;
    write_inferences(&out, reply, session->document, format_named(format));
    session_keep_written(session, &out);
}

static const listing_task tasks[] = {
    {"classify", "properties", "properties", arrange_properties},
    {"instances", "direct", "direct grouped", list_instances},
    {"instances", "grouped", "direct grouped", list_instances},
    {"classes", NULL, "sub super equivalent disjoint direct grouped", list_classes},
    {"properties", NULL, "sub super equivalent disjoint inverse direct grouped", list_properties},
    {"domains", NULL, "direct grouped", list_domains},
    {"ranges", NULL, "direct grouped", list_ranges},
    {"characteristics", NULL, "", list_characteristics},
    {"values", NULL, "individual grouped", list_values},
    {"types", NULL, "direct grouped", list_types},
    {"same", NULL, "", list_same},
    {"different", NULL, "grouped", list_different},
    {"infer", NULL, "direct indirect new_only format", list_inferences},
};

void suggest_listings(suggestion *nearest) {
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        suggestion_consider(nearest, tasks[i].key);
}

/* Disjointness of roles that are not simple is no axiom that can be asked. */
static void certify_items(const listing *job) {
    listings *lists = session_listings(job->session);
    vec_each (item, job->reply->entities)
        if (job->claim != AXIOM_DISJOINT_ROLES ||
            (is_simple_property(lists, job->subject) && is_simple_property(lists, *item)))
            certify_axiom(job->session, job->reversed ? EXPR(job->table, job->claim, *item, job->subject)
                                                      : EXPR(job->table, job->claim, job->subject, *item));
}

static void answer(dlc_session *session, const void *argument) {
    listing job = *(const listing *)argument;
    raise_refusal(&session->context, session->document->refusal);
    job.direct = truth_at(job.query, "direct");
    job.reply->listed.grouped = job.grouped = truth_at(job.query, "grouped");
    job.reply->kind = REPLY_LISTED;
    job.task->answer(&job);
    if (session->options.certify && job.claim)
        certify_items(&job);
}

/* A flag that is false is as good as none, so it is taken out. */
static const listing_task *task_of(const fields *query) {
    for (const listing_task *task = tasks; task < tasks + COUNT_OF(tasks); task++) {
        if (!json_object_get(query->object, task->key))
            continue;
        if (!task->flag || truth_at(query, task->flag))
            return task;
        json_object_del(query->object, task->flag);
    }
    return NULL;
}

bool answer_listing(dlc_session *session, const fields *query) {
    const listing_task *task = task_of(query);
    if (!task)
        return false;
    arena *arena = session->reply.arena;
    if (truth_at(query, "model") || json_is_true(value_at(query, "explain")) ||
        json_integer_value(value_at(query, "explain")))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "a listing has no model and no explanation; ask about one of its items with `entails`");
    allow_keys(
        query, arena_format(arena, "`%s`", task->key),
        arena_format(arena, "%s %s assume timeout name expect model explain", task->key, task->options));
    listing job = {session, query, task, &session->document->kb->exprs, .reply = &session->reply};
    with_assumptions(session, strings_at(query, "assume", "a list of axioms"), timeout_at(query), answer,
                     &job);
    return true;
}
