#include "backends/smtlib.h"

#include <string.h>

/* A formula is written out wherever it stands, unless it is shared and has more nodes than this, or is
 * nested deeper than this. Then it is defined once, so the text grows only with the graph. */
enum { INLINE_SIZE = 12, INLINE_DEPTH = 40 };

enum { SYMBOL_LENGTH = 60, LINE_WIDTH = 110 };

typedef struct {
    const char *symbol; /* once it is declared or defined */
    uint8_t size, depth, uses;
} written;

struct smtlib_writer {
    arena *arena;
    const formulas *table;
    VEC(written) all; /* by formula */
    table symbols;
    ids pending, fresh;
    size_t line_start;
};

void smtlib_comment(text *out, const char *comment) {
    text_add(out, *comment ? "; " : ";");
    for (const unsigned char *next = (const unsigned char *)comment; *next; next++) {
        bool control = *next < ' ' || *next == 0x7F;
        if (next[0] == 0xC2 && next[1] >= 0x80 && next[1] < 0xA0)
            text_format(out, "\\u%04X", *++next);
        else if (*next == '\n')
            text_add(out, next[1] == '\n' ? "\n;" : "\n; ");
        else if (control)
            text_format(out, "\\u%04X", *next);
        else
            text_add_char(out, (char)*next);
    }
    text_add_char(out, '\n');
}

smtlib_writer *smtlib_writer_new(arena *arena, const formulas *table) {
    smtlib_writer *writer = NEW(arena, smtlib_writer);
    *writer = (smtlib_writer){.arena = arena, .table = table};
    return writer;
}

static written *state_of(const smtlib_writer *writer, formula id) {
    return &writer->all.items[id];
}

static bool is_taken(const smtlib_writer *writer, const char *symbol) {
    table_each_match (slot, &writer->symbols, hash_bytes(symbol, strlen(symbol)))
        if (strcmp(state_of(writer, slot->id)->symbol, symbol) == 0)
            return true;
    return false;
}

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/* A simple symbol of ASCII letters, digits, `_`, `-` and `.`, whatever the hint holds. Solvers keep bare
 * words and words with a dot (`str.len`) for themselves, but none with a digit before the first dot. */
static void name_symbol(smtlib_writer *writer, formula id, const char *hint) {
    text name = {.arena = writer->arena};
    if (!is_letter(*hint))
        text_add_char(&name, 'v');
    for (const char *next = hint; *next && name.length < SYMBOL_LENGTH; next++) {
        if (is_letter(*next) || (*next >= '0' && *next <= '9') || *next == '-' || *next == '.')
            text_add_char(&name, *next);
        else if (text_string(&name)[name.length - 1] != '_')
            text_add_char(&name, '_');
    }
    size_t stem = strcspn(text_string(&name), ".");
    bool is_ours = stem < name.length && strcspn(name.bytes, "0123456789") < stem;
    if (!is_ours || is_taken(writer, name.bytes))
        text_format(&name, "!%u", id);
    state_of(writer, id)->symbol = text_string(&name);
    table_add(writer->arena, &writer->symbols, hash_bytes(name.bytes, name.length), id);
}

static void add_number(text *out, number value, bool as_real) {
    const char *digits = number_string(out->arena, value);
    bool negative = *digits == '-';
    digits += negative;
    int whole = (int)strcspn(digits, "/");
    text_add(out, negative ? "(- " : "");
    if (digits[whole])
        text_format(out, "(/ %.*s.0 %s.0)", whole, digits, digits + whole + 1);
    else
        text_format(out, "%s%s", digits, as_real ? ".0" : "");
    text_add(out, negative ? ")" : "");
}

static void add_formula(smtlib_writer *writer, text *out, formula id, bool as_real);

static void add_operands(smtlib_writer *writer, text *out, id_span operands, bool as_real) {
    vec_each (operand, operands) {
        if (out->length - writer->line_start > LINE_WIDTH) {
            text_add(out, "\n   ");
            writer->line_start = out->length - 3;
        }
        text_add_char(out, ' ');
        add_formula(writer, out, *operand, as_real);
    }
}

static void add_call(smtlib_writer *writer, text *out, const char *function, id_span operands) {
    bool as_real = false;
    vec_each (operand, operands)
        as_real |= formula_get(writer->table, *operand)->sort == SORT_REAL;
    text_format(out, "(%s", function);
    add_operands(writer, out, operands, as_real);
    text_add_char(out, ')');
}

/* Whether the formula is of this kind and is written out in place. */
static bool shows_as(const smtlib_writer *writer, formula id, formula_kind kind) {
    return formula_get(writer->table, id)->kind == kind && !state_of(writer, id)->symbol;
}

/* A number goes on the right, and a whole number is an upper bound that may be reached. */
static void add_comparison(smtlib_writer *writer, text *out, id_span sides, bool holds) {
    const formula_node *left = formula_get(writer->table, sides.items[0]);
    if (left->kind != FORMULA_NUMBER) {
        add_call(writer, out, holds ? "<=" : ">", sides);
    } else if (holds || left->sort != SORT_INT ||
               formula_get(writer->table, sides.items[1])->sort != SORT_INT) {
        add_call(writer, out, holds ? ">=" : "<", SPAN_OF(sides.items[1], sides.items[0]));
    } else {
        text_add(out, "(<= ");
        add_formula(writer, out, sides.items[1], false);
        text_add_char(out, ' ');
        add_number(out, number_subtract(writer->arena, *left->value, number_of(1)), false);
        text_add_char(out, ')');
    }
}

/* A disjunction that starts with negations or comparisons reads better as an implication. */
static void add_disjunction(smtlib_writer *writer, text *out, id_span cases) {
    uint32_t conditions = 0;
    while (conditions + 1 < cases.count && (shows_as(writer, cases.items[conditions], FORMULA_NOT) ||
                                            shows_as(writer, cases.items[conditions], FORMULA_AT_MOST)))
        conditions++;
    if (!conditions) {
        add_call(writer, out, "or", cases);
        return;
    }
    text_add(out, conditions > 1 ? "(=> (and" : "(=>");
    for (uint32_t i = 0; i < conditions; i++) {
        id_span operands = formula_arguments(writer->table, cases.items[i]);
        if (shows_as(writer, cases.items[i], FORMULA_NOT)) {
            add_operands(writer, out, operands, false);
        } else {
            text_add_char(out, ' ');
            add_comparison(writer, out, operands, false);
        }
    }
    id_span rest = {cases.items + conditions, cases.count - conditions};
    text_add(out, conditions > 1 ? ")" : "");
    text_add(out, rest.count > 1 ? " (or" : "");
    add_operands(writer, out, rest, false);
    text_add(out, rest.count > 1 ? "))" : ")");
}

static void add_operation(smtlib_writer *writer, text *out, formula id) {
    static const char *const functions[] = {
        [FORMULA_NOT] = "not", [FORMULA_AND] = "and", [FORMULA_IF] = "ite",
        [FORMULA_SUM] = "+",   [FORMULA_SCALE] = "*", [FORMULA_EQUAL] = "=",
    };
    formula_kind kind = formula_get(writer->table, id)->kind;
    id_span operands = formula_arguments(writer->table, id);
    if (kind == FORMULA_NOT && shows_as(writer, operands.items[0], FORMULA_AT_MOST))
        add_comparison(writer, out, formula_arguments(writer->table, operands.items[0]), false);
    else if (kind == FORMULA_AT_MOST)
        add_comparison(writer, out, operands, true);
    else if (kind == FORMULA_OR)
        add_disjunction(writer, out, operands);
    else
        add_call(writer, out, functions[kind], operands);
}

static void add_formula(smtlib_writer *writer, text *out, formula id, bool as_real) {
    const formula_node *node = formula_get(writer->table, id);
    if (node->kind == FORMULA_NUMBER) {
        add_number(out, *node->value, as_real);
        return;
    }
    bool converts = as_real && node->sort == SORT_INT;
    text_add(out, converts ? "(to_real " : "");
    if (state_of(writer, id)->symbol)
        text_add(out, state_of(writer, id)->symbol);
    else if (node->kind < FORMULA_VARIABLE)
        text_add(out, id == ALWAYS ? "true" : "false");
    else
        add_operation(writer, out, id);
    text_add(out, converts ? ")" : "");
}

static const char *sort_name(formula_sort sort) {
    return sort == SORT_BOOL ? "Bool" : sort == SORT_INT ? "Int" : "Real";
}

/* A variable's hint may go on after a line break, with words that become a comment. */
static void declare(smtlib_writer *writer, text *out, formula id) {
    const formula_node *node = formula_get(writer->table, id);
    const char *hint = node->name ? node->name : "v";
    size_t length = strcspn(hint, "\n");
    name_symbol(writer, id, arena_string(writer->arena, hint, length));
    text_format(out, "(declare-const %s %s)", state_of(writer, id)->symbol, sort_name(node->sort));
    text_add(out, hint[length] ? " " : "\n");
    if (hint[length])
        smtlib_comment(out, hint + length + 1);
}

static void define(smtlib_writer *writer, text *out, formula id) {
    writer->line_start = out->length;
    name_symbol(writer, id, "t");
    text_format(out, "(define-fun %s () %s ", state_of(writer, id)->symbol,
                sort_name(formula_get(writer->table, id)->sort));
    add_operation(writer, out, id);
    text_add(out, ")\n");
}

/* Lists the formulas under the roots that have no symbol, arguments first, and counts their uses. */
static void collect_fresh(smtlib_writer *writer, id_span roots) {
    vec_extend(writer->arena, &writer->all, writer->table->all.count);
    writer->fresh.count = 0;
    ids_append(writer->arena, &writer->pending, roots);
    while (writer->pending.count) {
        formula next = vec_pop(&writer->pending);
        written *state = state_of(writer, next);
        tick(arena_context(writer->arena));
        if (state->symbol)
            continue;
        if (!state->uses || state->size > INLINE_SIZE)
            vec_push(writer->arena, &writer->fresh, next);
        if (!state->uses)
            ids_append(writer->arena, &writer->pending, formula_arguments(writer->table, next));
        state->uses += state->uses < UINT8_MAX;
    }
    ids_sort(&writer->fresh);
}

static void introduce(smtlib_writer *writer, text *out, formula id) {
    written *state = state_of(writer, id);
    uint32_t size = 1;
    uint32_t depth = 0;
    vec_each (argument, formula_arguments(writer->table, id)) {
        const written *part = state_of(writer, *argument);
        size += part->symbol ? 1 : part->size;
        if (!part->symbol && part->depth > depth)
            depth = part->depth;
    }
    state->size = size < UINT8_MAX ? size : UINT8_MAX;
    state->depth = depth + 1;
    if (formula_get(writer->table, id)->kind == FORMULA_VARIABLE)
        declare(writer, out, id);
    else if ((state->uses > 1 && size > INLINE_SIZE) || depth >= INLINE_DEPTH)
        define(writer, out, id);
}

static void prepare(smtlib_writer *writer, text *out, id_span roots) {
    collect_fresh(writer, roots);
    vec_each (next, writer->fresh)
        introduce(writer, out, *next);
}

void smtlib_command(smtlib_writer *writer, text *out, const char *command, id_span operands, bool listed) {
    prepare(writer, out, operands);
    writer->line_start = out->length;
    text_format(out, "(%s%s", command, listed ? " (" : "");
    if (listed && operands.count) {
        add_formula(writer, out, operands.items[0], false);
        operands = (id_span){operands.items + 1, operands.count - 1};
    }
    add_operands(writer, out, operands, false);
    text_add(out, listed ? "))\n" : ")\n");
}

static const char *logic_of(const formulas *table) {
    vec_each (node, table->all)
        if (node->sort == SORT_REAL)
            return "QF_LIRA";
    return "QF_LIA";
}

/* Between bars, a symbol can hold neither a bar nor a backslash. */
static void add_source_line(text *out, const char *key, const char *value) {
    text_format(out, "%s: ", key);
    for (const unsigned char *next = (const unsigned char *)value; *next; next++)
        text_add_char(out, (char)(*next < ' ' || *next > '~' || *next == '|' || *next == '\\' ? '?' : *next));
    text_add_char(out, '\n');
}

static void add_benchmark_headers(text *out, const script_question *question) {
    text_add(out, "(set-info :source |\n");
    add_source_line(out, "Generator", "dlc");
    add_source_line(out, "Application", "Description logic");
    add_source_line(out, "Knowledge base", question->source);
    add_source_line(out, "Question", question->title);
    text_format(out, "|)\n(set-info :category \"crafted\")\n(set-info :status %s)\n",
                question->status ? question->status : "unknown");
}

void smtlib_script(text *out, const script *script) {
    arena *arena = arena_child(out->arena);
    smtlib_writer *writer = smtlib_writer_new(arena, script->formulas);
    text_add(out, out->length ? "\n(reset)\n" : "");
    smtlib_comment(out, script->question.title);
    smtlib_comment(out, arena_format(arena, "sat means %s, and unsat means %s.", script->question.if_sat,
                                     script->question.if_unsat));
    if (script->is_hard)
        smtlib_comment(out, "This is a hard script: there are too many kinds of filler to list, so the "
                            "solver must choose them.");
    text_format(out, "(set-info :smt-lib-version 2.6)\n(set-logic %s)\n", logic_of(script->formulas));
    if (script->question.source)
        add_benchmark_headers(out, &script->question);
    vec_each (line, script->lines) {
        if (line->fact)
            prepare(writer, out, SPAN_OF(line->fact));
        else
            text_add_char(out, '\n');
        if (line->comment)
            smtlib_comment(out, line->comment);
        if (!line->fact)
            continue;
        writer->line_start = out->length;
        text_add(out, "(assert ");
        add_formula(writer, out, line->fact, false);
        text_add(out, ")\n");
    }
    text_add(out, script->question.source ? "\n(check-sat)\n(exit)\n" : "\n(check-sat)\n");
    arena_free(arena);
}
