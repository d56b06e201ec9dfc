#include "backends/trace.h"

#include "backends/smtlib.h"

enum { SCOPE_MARK = 0 };

struct trace {
    arena *arena;
    sink out;
    const formulas *table;
    struct arena *symbols; /* holds the writer */
    smtlib_writer *writer;
    text pending;
    uint32_t solvers;
    uint32_t speaker; /* the solver of the last check */
    ids written;      /* the script's assertion stack, with a mark for each scope */
};

struct transcript {
    trace *trace;
    uint32_t serial;
    ids stack;     /* likewise; it starts with a mark */
    uint32_t kept; /* so much of it has not changed since its last check */
};

trace *trace_new(arena *arena, const formulas *table, sink out) {
    if (!out.write)
        return NULL;
    trace *made = NEW(arena, trace);
    *made = (trace){arena, out, table, arena_child(arena), .pending = {.arena = arena}};
    return made;
}

transcript *trace_solver(trace *trace, transcript *spare) {
    if (!trace)
        return NULL;
    transcript *solver = spare ? spare : NEW(trace->arena, transcript);
    *solver = (transcript){trace, ++trace->solvers, .stack = solver->stack};
    solver->stack.count = 0;
    trace_push(solver);
    return solver;
}

void trace_assert(transcript *solver, formula fact) {
    if (solver)
        vec_push(solver->trace->arena, &solver->stack, fact);
}

void trace_push(transcript *solver) {
    trace_assert(solver, SCOPE_MARK);
}

void trace_pop(transcript *solver) {
    if (!solver)
        return;
    while (vec_pop(&solver->stack) != SCOPE_MARK)
        continue;
    if (solver->kept > solver->stack.count)
        solver->kept = solver->stack.count;
}

static void start_afresh(trace *trace) {
    arena_clear(trace->symbols);
    trace->writer = smtlib_writer_new(trace->symbols, trace->table);
    trace->speaker = trace->written.count = 0;
    if (trace->out.last_writer)
        *trace->out.last_writer = trace;
    text_add(&trace->pending, "(reset)\n(set-option :global-declarations true)\n(set-logic QF_LIRA)\n");
}

static void catch_up(trace *trace, transcript *solver) {
    uint32_t kept = trace->speaker == solver->serial ? solver->kept : 0;
    uint32_t scopes = 0;
    while (trace->written.count > kept)
        scopes += vec_pop(&trace->written) == SCOPE_MARK;
    if (scopes)
        text_format(&trace->pending, "(pop %u)\n", scopes);
    if (trace->speaker != solver->serial)
        text_format(&trace->pending, "\n; solver %u\n", solver->serial);
    for (uint32_t i = kept; i < solver->stack.count; i++) {
        formula next = solver->stack.items[i];
        vec_push(trace->arena, &trace->written, next);
        if (next == SCOPE_MARK)
            text_add(&trace->pending, "(push 1)\n");
        else
            smtlib_command(trace->writer, &trace->pending, "assert", SPAN_OF(next), false);
    }
    trace->speaker = solver->serial;
    solver->kept = solver->stack.count;
}

void trace_check(transcript *solver, id_span assumptions, const char *status) {
    if (!solver)
        return;
    trace *trace = solver->trace;
    text *out = &trace->pending;
    out->length = 0;
    if (!trace->speaker || (trace->out.last_writer && *trace->out.last_writer != trace))
        start_afresh(trace);
    catch_up(trace, solver);
    text_format(out, "(set-info :status %s)\n", status);
    smtlib_command(trace->writer, out, assumptions.count ? "check-sat-assuming" : "check-sat", assumptions,
                   assumptions.count > 0);
    trace->out.write(trace->out.target, out->bytes, out->length);
}
