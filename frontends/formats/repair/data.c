#include "frontends/formats/repair/data.h"

#include "frontends/formats/language/grammar/keywords.h"
#include "frontends/formats/text/slice.h"

#include <string.h>

typedef struct {
    kb *kb;
    exprs *table;
    arena *scratch;
    tally *warnings;
    place where;       /* of the axiom that is being rewritten */
    expr_id *images;   /* by expression; 0 until it has been rewritten */
    bool *is_datatype; /* by expression: an axiom declares or defines it, or a literal has it */
    bool *is_telling;  /* by expression: it stands in a logical axiom that is no range axiom */
} job;

static slice text_of(const exprs *table, expr_id id) {
    return (slice){expr_text(table, id), expr_text_length(table, id)};
}

/* XML Schema's spelling of a literal that is spelled as some programming language prints it, or NULL. */
static const char *proper_spelling(const exprs *table, expr_id literal) {
    static const char *const truths[][2] = {{"true", "true"}, {"false", "false"}, {0}};
    static const char *const extremes[][2] = {
        {"inf", "INF"},        {"+inf", "+INF"},      {"-inf", "-INF"}, {"infinity", "INF"},
        {"+infinity", "+INF"}, {"-infinity", "-INF"}, {"nan", "NaN"},   {0}};
    slice written = slice_trim(text_of(table, expr_argument(table, literal, 0)));
    if (!written.length || written.length > strlen("+infinity") || is_ascii_digit(written.bytes[0]))
        return NULL;
    slice datatype = text_of(table, expr_argument(table, literal, 1));
    bool is_boolean = slice_is(datatype, XSD_NAMESPACE "boolean");
    if (!is_boolean && !slice_is(datatype, XSD_NAMESPACE "double") &&
        !slice_is(datatype, XSD_NAMESPACE "float"))
        return NULL;
    for (const char *const(*form)[2] = is_boolean ? truths : extremes; (*form)[0]; form++)
        if (slice_is_any_case(written, (*form)[0]))
            return slice_is(written, (*form)[1]) ? NULL : (*form)[1];
    return NULL;
}

static bool is_everything(const exprs *table, expr_id datatype) {
    return slice_is(text_of(table, datatype), RDFS_NAMESPACE "Resource") ||
           slice_is(text_of(table, datatype), OWL_NAMESPACE "Thing");
}

static bool is_also_class(const exprs *table, expr_id datatype) {
    slice name = text_of(table, datatype);
    return !is_standard_datatype(name.bytes) && expr_find_leaf(table, EXPR_CLASS, name.bytes, name.length);
}

static bool has_suspect(const exprs *table) {
    for (expr_id id = FIRST_USER_EXPR; id < table->all.count; id++) {
        expr_kind kind = expr_kind_of(table, id);
        if ((kind == EXPR_DATATYPE && (is_everything(table, id) || is_also_class(table, id))) ||
            (kind == EXPR_LITERAL && proper_spelling(table, id)))
            return true;
    }
    return false;
}

static void find_uses(const job *all) {
    const exprs *table = all->table;
    vec_each (next, all->kb->axioms) {
        expr_kind kind = expr_kind_of(table, next->body);
        if (kind == AXIOM_DECLARATION || kind == AXIOM_DATATYPE)
            all->is_datatype[expr_argument(table, next->body, 0)] = true;
        all->is_telling[next->body] = kind_is_logical_axiom(kind) && kind != AXIOM_RANGE;
    }
    for (expr_id id = table->all.count - 1; id >= FIRST_USER_EXPR; id--) {
        expr_kind kind = expr_kind_of(table, id);
        if (kind == EXPR_LITERAL || kind == EXPR_RESTRICTED)
            all->is_datatype[expr_argument(table, id, kind == EXPR_LITERAL)] = true;
        vec_each (argument, expr_arguments(table, id))
            all->is_telling[*argument] |= all->is_telling[id] || kind == EXPR_NOT;
    }
}

/* Nothing is known of the values that a class stands for. If only ranges have it, it might as well be all. */
static expr_id mended_datatype(const job *all, expr_id datatype) {
    const char *name = kb_short_name(all->kb, datatype);
    if (is_everything(all->table, datatype)) {
        tally_repair(all->warnings, all->where, "it is read as rdfs:Literal",
                     "%s stands where a data range belongs", name);
        return ANY_LITERAL;
    }
    if (all->is_datatype[datatype] || !is_also_class(all->table, datatype))
        return datatype;
    bool is_kept = all->is_telling[datatype];
    tally_repair(all->warnings, all->where,
                 is_kept ? "it is read as a datatype of which nothing is known" : "it is read as any literal",
                 "the class %s stands where a data range belongs", name);
    return is_kept ? datatype : ANY_LITERAL;
}

static expr_id mended_literal(const job *all, expr_id literal) {
    exprs *table = all->table;
    const char *proper = proper_spelling(table, literal);
    if (!proper)
        return literal;
    expr_id datatype = expr_argument(table, literal, 1);
    tally_repair(all->warnings, all->where, arena_format(all->scratch, "it is read as \"%s\"", proper),
                 "\"%s\" is not a valid literal of the datatype %s",
                 expr_text(table, expr_argument(table, literal, 0)), kb_short_name(all->kb, datatype));
    return EXPR(table, EXPR_LITERAL, expr_leaf(table, EXPR_TEXT, proper, strlen(proper)), datatype);
}

static expr_id mended(const job *all, expr_id id);

static expr_id mended_parts(const job *all, expr_id id) {
    id_span parts = expr_arguments(all->table, id);
    bool changes = false;
    vec_each (part, parts)
        changes |= mended(all, *part) != *part;
    if (!changes)
        return id;
    ids images = {0};
    vec_each (part, parts)
        vec_push(all->scratch, &images, mended(all, *part));
    return expr_make(all->table, expr_kind_of(all->table, id), SPAN(images));
}

static expr_id mended(const job *all, expr_id id) {
    expr_kind kind = expr_kind_of(all->table, id);
    if (!all->images[id])
        all->images[id] = kind == EXPR_DATATYPE  ? mended_datatype(all, id)
                          : kind == EXPR_LITERAL ? mended_literal(all, id)
                                                 : mended_parts(all, id);
    return all->images[id];
}

void repair_data(kb *kb, uint32_t first, tally *warnings) {
    if (first == kb->axioms.count || !has_suspect(&kb->exprs))
        return;
    arena *scratch = arena_child(warnings->arena);
    uint32_t count = kb->exprs.all.count;
    job all = {.kb = kb,
               .table = &kb->exprs,
               .scratch = scratch,
               .warnings = warnings,
               .images = NEW_ARRAY(scratch, expr_id, count),
               .is_datatype = NEW_ARRAY(scratch, bool, count),
               .is_telling = NEW_ARRAY(scratch, bool, count)};
    find_uses(&all);
    for (axiom *next = kb->axioms.items + first; next < kb->axioms.items + kb->axioms.count; next++) {
        tick(kb_context(kb));
        all.where = next->where;
        if (kind_is_logical_axiom(expr_kind_of(all.table, next->body)))
            next->body = mended(&all, next->body);
    }
    arena_free(scratch);
}
