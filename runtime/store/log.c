#include "runtime/store/log.h"

#include "compiler/base/text.h"
#include "compiler/normal/threshold.h"

#include <stdarg.h>
#include <stdio.h>

/* Terms share their parts, so a deep one written out in full could be vast. */
enum { SHOWN_DEPTH = 6 };

typedef struct {
    const theory *theory;
    text out;
    uint32_t depth;
} writer;

void log_line(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    funlockfile(stderr);
    va_end(arguments);
}

static void write_literal(writer *job, literal subject);

static void write_list(writer *job, id_span literals, bool sign, const char *between) {
    for (uint32_t i = 0; i < literals.count; i++) {
        text_add(&job->out, i ? between : "");
        write_literal(job, with_sign(literals.items[i], sign));
    }
}

static void write_pair(writer *job, const char *before, literal first, const char *between, literal second) {
    text_format(&job->out, "%s(", before);
    write_list(job, SPAN_OF(first, second), true, between);
    text_add_char(&job->out, ')');
}

static void write_linear(writer *job, literal subject) {
    static const char *const relations[2][2] = {{">=", ">"}, {"<", "<="}};
    inequality form = inequality_of(&job->theory->linears, subject);
    vec_each (part, form.sum) {
        text_add(&job->out, part == form.sum.items ? "(" : " + ");
        if (!number_is(part->factor, 1))
            text_format(&job->out, "%s * ", number_string(job->out.arena, part->factor));
        write_literal(job, part->quantity);
    }
    text_format(&job->out, " %s %s)", relations[is_negative(subject)][form.strict],
                number_string(job->out.arena, form.bound));
}

static void write_role(writer *job, role_id role) {
    expr_id name = role_of(&job->theory->roles, role)->name;
    text_format(&job->out, "%s%s", role & 1U ? "inverse " : "",
                name ? kb_display_name(job->theory->kb, name) : "<top>");
}

static void write_mark(writer *job, literal mark) {
    static const char *const fixed[] = {"<object>", "<proper>", "<root>", "<named>"};
    if (mark <= LITERAL_NAMED)
        text_add(&job->out, fixed[(mark - LITERAL_OBJECT) / 2]);
    else
        text_format(&job->out, "<mark %u>", mark / 2);
}

static void write_positive(writer *job, literal subject) {
    static const char *const quantities[] = {"count", "", "sum", "min", "max"};
    const theory *theory = job->theory;
    term found = term_of(&theory->terms, subject);
    switch (found.kind) {
    case TERM_MARK:
        write_mark(job, subject);
        break;
    case TERM_LISTING:
        text_add(&job->out, found.first ? "<unlisted>" : "<grounded>");
        break;
    case TERM_NOMINAL:
        text_format(&job->out, "{%s}", kb_display_name(theory->kb, found.first));
        break;
    case TERM_LOOP:
    case TERM_EDGE:
        write_role(job, found.first);
        text_add(&job->out, found.kind == TERM_LOOP ? " Self" : "");
        break;
    case TERM_PARENT:
        text_add(&job->out, "<parent in> ");
        write_literal(job, found.first);
        break;
    case TERM_DEGREE:
        text_format(&job->out, "<degree %u >= %s>", found.first,
                    number_string(job->out.arena, threshold_bound(theory, subject)));
        break;
    case TERM_VALUES:
    case TERM_GROUND:
        text_format(&job->out, "<%s %u>", found.kind == TERM_VALUES ? "data range" : "statement",
                    found.first);
        break;
    case TERM_CLASS:
    case TERM_DEFINED:
    case TERM_FEATURE:
        text_add(&job->out, kb_display_name(theory->kb, found.first));
        break;
    default:
        write_pair(job, quantities[found.kind - TERM_COUNT], found.first, ", ", found.second);
    }
}

static void write_literal(writer *job, literal subject) {
    term found = term_of(&job->theory->terms, subject);
    bool holds = !is_negative(subject);
    if (++job->depth > SHOWN_DEPTH) {
        text_add(&job->out, "...");
    } else if (found.kind == TERM_TRUE) {
        text_add(&job->out, holds ? "Thing" : "Nothing");
    } else if (found.kind == TERM_AND) {
        text_add_char(&job->out, '(');
        write_list(job, operands_of(&job->theory->terms, subject), holds, holds ? " and " : " or ");
        text_add_char(&job->out, ')');
    } else if (found.kind == TERM_SOME) {
        write_pair(job, "", found.first, holds ? " some " : " only ", with_sign(found.second, holds));
    } else if (found.kind == TERM_LINEAR) {
        write_linear(job, subject);
    } else {
        text_add(&job->out, holds ? "" : "not ");
        write_positive(job, positive(subject));
    }
    job->depth--;
}

const char *log_literals(store *store, id_span literals) {
    writer job = {&store->theory, .out = {.arena = store->theory.arena}};
    text_add_char(&job.out, '{');
    write_list(&job, literals, true, ", ");
    text_add_char(&job.out, '}');
    return text_string(&job.out);
}

void log_lemma(store *store, lemma derived) {
    static const char *const causes[] = {
        [BY_CLASH] = "a clash",
        [BY_FILLER] = "a filler",
        [BY_BOUNDS] = "two bounds",
        [BY_MERGING] = "merging",
        [BY_CHOICE] = "a choice",
        [BY_COUNTING] = "counting",
        [BY_DATA_CLASH] = "data ranges",
        [BY_DATA_SIZE] = "the size of a range",
        [BY_INDIVIDUALS] = "the individuals",
        [BY_INHERITANCE] = "an earlier search",
    };
    log_line("  lemma from %s: all of %s need one of %s", causes[derived.by],
             log_literals(store, derived.triggers), log_literals(store, derived.heads));
}
