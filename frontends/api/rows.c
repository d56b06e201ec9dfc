/* The last answer as rows of terms. */
#include "frontends/api/session.h"

#include "frontends/formats/language/print.h"

#include <string.h>

typedef struct {
    reply *reply;
    exprs *exprs;
    result_table table;
} tabulation;

#define COLUMNS(job, ...)                                                                                    \
    __extension__({                                                                                          \
        static const char *const names_[] = {__VA_ARGS__};                                                   \
        (job)->table.columns = names_;                                                                       \
        (job)->table.width = COUNT_OF(names_);                                                               \
    })

#define ROW(job, ...) ids_append((job)->reply->arena, &(job)->table.cells, SPAN_OF(__VA_ARGS__))

static void tabulate_listing(tabulation *job) {
    const listed *listed = &job->reply->listed;
    const char **columns = NEW_ARRAY(job->reply->arena, const char *, 2);
    columns[0] = listed->column;
    columns[1] = "group";
    job->table = (result_table){columns, 1 + listed->grouped, .cells = {0}};
    if (!listed->grouped)
        job->table.cells = job->reply->entities;
    vec_each (group, listed->groups)
        vec_each (member, *group)
            ROW(job, *member, group->items[0]);
}

static void tabulate_hierarchy(tabulation *job) {
    const reply *reply = job->reply;
    expr_id equiv = expr_leaf(job->exprs, EXPR_TEXT, "equiv", strlen("equiv"));
    expr_id sub = expr_leaf(job->exprs, EXPR_TEXT, "sub", strlen("sub"));
    COLUMNS(job, "relation", "first", "second");
    vec_each (group, groups_on_page(reply)) {
        for (uint32_t i = 1; i < group->classes.count; i++)
            ROW(job, equiv, group->classes.items[0], group->classes.items[i]);
        vec_each (parent, group->parents)
            ROW(job, sub, group->classes.items[0], reply->groups.items[*parent].classes.items[0]);
    }
}

static void tabulate_realizations(tabulation *job) {
    COLUMNS(job, "individual", "class");
    vec_each (placed, job->reply->realizations)
        vec_each (group, placed->groups)
            vec_each (class, job->reply->groups.items[*group].classes)
                ROW(job, placed->individual, *class);
}

static expr_id bound_term(tabulation *job, extremum bound) {
    return bound.infinite ? 0 : expr_of_number(job->exprs, bound.value);
}

static void tabulate_members(tabulation *job) {
    if (job->reply->task == DLC_BOUNDS)
        COLUMNS(job, "individual", "min", "max");
    else
        COLUMNS(job, "individual", "standing");
    vec_each (member, job->reply->members) {
        const char *standing = standing_name(member->standing);
        if (job->reply->task != DLC_BOUNDS)
            ROW(job, member->individual, expr_leaf(job->exprs, EXPR_TEXT, standing, strlen(standing)));
        else if (!member->range.empty)
            ROW(job, member->individual, bound_term(job, member->range.min),
                bound_term(job, member->range.max));
    }
}

static void tabulate_answer(tabulation *job) {
    const reply *reply = job->reply;
    if (reply->is_number) {
        COLUMNS(job, "value");
        ROW(job, expr_of_number(job->exprs, reply->value));
    } else if (reply->each) {
        tabulate_members(job);
    } else if (reply->task == DLC_INSTANCES) {
        COLUMNS(job, "individual");
        job->table.cells = reply->entities;
    } else if (reply->task == DLC_COHERENT) {
        COLUMNS(job, "class");
        job->table.cells = reply->entities;
    } else if (reply->task == DLC_BOUNDS) {
        COLUMNS(job, "min", "max");
        if (!reply->bounds.empty)
            ROW(job, bound_term(job, reply->bounds.min), bound_term(job, reply->bounds.max));
    } else if (reply->task == DLC_DEGREE) {
        COLUMNS(job, "individual", "degree");
        vec_each (graded, reply->ranking)
            ROW(job, graded->individual, expr_of_number(job->exprs, graded->degree));
    } else if (reply->task == DLC_CLASSIFY) {
        tabulate_hierarchy(job);
    } else if (reply->task == DLC_REALIZE) {
        tabulate_realizations(job);
    }
}

result_table tabulate_reply(reply *reply, exprs *exprs) {
    tabulation job = {.reply = reply, .exprs = exprs};
    if (job.reply->kind == REPLY_LISTED)
        tabulate_listing(&job);
    else if (job.reply->kind == REPLY_ANSWER)
        tabulate_answer(&job);
    return job.table;
}

static void tabulate(dlc_session *session, const void *unused) {
    (void)unused;
    session->reply.table = tabulate_reply(&session->reply, &session->document->kb->exprs);
}

static const result_table *table_of(dlc_session *session) {
    static const result_table none;
    if (!session->reply.failure && !session->reply.table.width)
        session_change(session, tabulate, NULL);
    return session->reply.failure ? &none : &session->reply.table;
}

size_t dlc_column_count(dlc_session *session) {
    return table_of(session)->width;
}

const char *dlc_column_name(dlc_session *session, size_t column) {
    const result_table *table = table_of(session);
    return column < table->width ? table->columns[column] : NULL;
}

size_t dlc_row_count(dlc_session *session) {
    const result_table *table = table_of(session);
    return table->width ? table->cells.count / table->width : 0;
}

typedef struct {
    expr_id id;
    dlc_term *term;
} describing;

static dlc_term_kind kind_of_term(expr_kind kind) {
    static const dlc_term_kind kinds[] = {
        [EXPR_CLASS] = DLC_TERM_CLASS,
        [EXPR_ROLE] = DLC_TERM_OBJECT_PROPERTY,
        [EXPR_DATA_ROLE] = DLC_TERM_DATA_PROPERTY,
        [EXPR_ANNOTATION_ROLE] = DLC_TERM_IRI,
        [EXPR_INDIVIDUAL] = DLC_TERM_INDIVIDUAL,
        [EXPR_DATATYPE] = DLC_TERM_IRI,
        [EXPR_FEATURE] = DLC_TERM_DATA_PROPERTY,
        [EXPR_IRI] = DLC_TERM_IRI,
        [EXPR_VARIABLE] = DLC_TERM_TEXT,
        [EXPR_TEXT] = DLC_TERM_TEXT,
        [EXPR_NUMBER] = DLC_TERM_NUMBER,
        [EXPR_LITERAL] = DLC_TERM_LITERAL,
    };
    return kind < COUNT_OF(kinds) ? kinds[kind] : DLC_TERM_EXPRESSION;
}

static void describe_term(dlc_session *session, const void *argument) {
    const describing *job = argument;
    const kb *kb = session->document->kb;
    expr_kind kind = expr_kind_of(&kb->exprs, job->id);
    dlc_term term = {.kind = kind_of_term(kind), .text = ""};
    if (kind == EXPR_LITERAL) {
        id_span parts = expr_arguments(&kb->exprs, job->id);
        term.text = expr_text(&kb->exprs, parts.items[0]);
        term.datatype = parts.count > 2 ? NULL : expr_text(&kb->exprs, parts.items[1]);
        term.language = parts.count > 2 ? expr_text(&kb->exprs, parts.items[2]) : NULL;
    } else if (kind == EXPR_NUMBER) {
        term.text = number_string(session->reply.arena, expr_number(&kb->exprs, job->id));
    } else if (term.kind == DLC_TERM_EXPRESSION) {
        term.text = expr_string(session->reply.arena, session->document, job->id);
    } else if (job->id) {
        term.text = expr_text(&kb->exprs, job->id);
        term.label = kind_is_entity(kind) ? kb_label(kb, job->id) : NULL;
    }
    *job->term = term;
}

bool dlc_get_term(dlc_session *session, size_t row, size_t column, dlc_term *term) {
    const result_table *table = table_of(session);
    return row < dlc_row_count(session) && column < table->width &&
           session_change(session, describe_term,
                          &(describing){table->cells.items[row * table->width + column], term}) == DLC_OK;
}
