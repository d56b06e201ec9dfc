#include "compiler/values/words/characters.h"

#include "compiler/base/utf8.h"

#include <string.h>

enum { NESTING_LIMIT = 200 };

/* Ranges, each as its first and last character, up to a 0. */
static const uint32_t xml_characters[] = {1, 0xD7FF, 0xE000, 0xFFFD, 0x10000, LAST_CHARACTER, 0};
static const uint32_t line_ends[] = {'\n', '\n', '\r', '\r', 0};
static const uint32_t spaces[] = {'\t', '\n', '\r', '\r', ' ', ' ', 0};
static const uint32_t name_starts[] = {
    ':',    ':',    'A',    'Z',    '_',    '_',    'a',    'z',    0xC0,    0xD6,    0xD8,
    0xF6,   0xF8,   0x2FF,  0x370,  0x37D,  0x37F,  0x1FFF, 0x200C, 0x200D,  0x2070,  0x218F,
    0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF, 0};
static const uint32_t name_rests[] = {'-', '.', '0', '9', 0xB7, 0xB7, 0x300, 0x36F, 0x203F, 0x2040, 0};

void reject_pattern(const regex_reader *in, status status, const char *reason) {
    fail(arena_context(in->arena), status, in->where, "the facet xsd:pattern \"%.200s\" %s: %s", in->pattern,
         status == STATUS_REFUSED ? "cannot be decided" : "is malformed", reason);
}

bool regex_accept(regex_reader *in, char wanted) {
    bool found = in->at < in->end && *in->at == wanted;
    in->at += found;
    return found;
}

void regex_descend(regex_reader *in) {
    if (++in->depth > NESTING_LIMIT)
        reject_pattern(in, STATUS_REFUSED, "its brackets are nested too deeply");
}

static line with_range(arena *arena, line set, uint32_t first, uint32_t last) {
    return line_combine(arena, set, line_of_integers(arena, number_of(first), number_of(last)), KEEP_EITHER);
}

static line with_ranges(arena *arena, line set, const uint32_t *ranges) {
    for (; *ranges; ranges += 2)
        set = with_range(arena, set, ranges[0], ranges[1]);
    return set;
}

/* All but punctuation, separators and "others". */
static line word_characters(regex_reader *in) {
    static const char *const excluded[] = {"P", "Z", "C"};
    line set = WHOLE_LINE;
    for (size_t i = 0; i < COUNT_OF(excluded); i++) {
        line category;
        unicode_class(in->unicode, excluded[i], &category);
        set = line_combine(in->arena, set, category, KEEP_DIFFERENCE);
    }
    return set;
}

/* After `\p`: a name in braces. */
static line read_property(regex_reader *in) {
    size_t length = strcspn(in->at, "}");
    if (*in->at != '{' || !in->at[length])
        reject_pattern(in, STATUS_BAD_INPUT, "\\p needs a name in braces");
    line set;
    if (!unicode_class(in->unicode, arena_string(in->arena, in->at + 1, length - 1), &set))
        reject_pattern(in, STATUS_BAD_INPUT, "\\p{...} names no category or block of Unicode");
    in->at += length + 1;
    return set;
}

/* Reads `\s` and its kin, if one comes next. */
static bool read_class_escape(regex_reader *in, line *set) {
    if (in->end - in->at < 2 || *in->at != '\\' || !strchr("sSiIcCdDwWpP", in->at[1]))
        return false;
    char letter = in->at[1];
    in->at += 2;
    *set = (line){0};
    if (strchr("sS", letter))
        *set = with_ranges(in->arena, *set, spaces);
    else if (strchr("iI", letter))
        *set = with_ranges(in->arena, *set, name_starts);
    else if (strchr("cC", letter))
        *set = with_ranges(in->arena, with_ranges(in->arena, *set, name_starts), name_rests);
    else if (strchr("dD", letter))
        unicode_class(in->unicode, "Nd", set);
    else if (strchr("wW", letter))
        *set = word_characters(in);
    else
        *set = read_property(in);
    if (letter < 'a')
        *set = line_complement(*set);
    return true;
}

static uint32_t read_character(regex_reader *in) {
    bool escaped = regex_accept(in, '\\');
    uint32_t code = 0;
    size_t size = in->at < in->end ? utf8_decode(in->at, in->end, &code) : 0;
    if (!size)
        reject_pattern(in, STATUS_BAD_INPUT, "it ends too soon");
    in->at += size;
    if (!escaped)
        return code;
    if (size > 1 || !strchr("nrt\\|.?*+(){}-[]^", (int)code))
        reject_pattern(in, STATUS_BAD_INPUT, "it has an unknown escape");
    return code == 'n' ? '\n' : code == 'r' ? '\r' : code == 't' ? '\t' : code;
}

static line read_range(regex_reader *in) {
    line set;
    if (read_class_escape(in, &set))
        return set;
    if (*in->at == '[' || *in->at == ']')
        reject_pattern(in, STATUS_BAD_INPUT, "a bracket in a class needs a backslash");
    uint32_t first = read_character(in);
    uint32_t last = first;
    if (in->at[0] == '-' && in->at[1] != '[' && in->at[1] != ']') {
        in->at++;
        last = read_character(in);
    }
    if (last < first)
        reject_pattern(in, STATUS_BAD_INPUT, "a range runs backwards");
    return with_range(in->arena, (line){0}, first, last);
}

/* After the opening bracket: `^`, ranges, `-[...]` and the closing bracket. */
static line read_class(regex_reader *in) {
    regex_descend(in);
    bool negated = regex_accept(in, '^');
    line set = {0};
    do
        set = line_combine(in->arena, set, read_range(in), KEEP_EITHER);
    while (*in->at != ']' && strncmp(in->at, "-[", 2));
    if (negated)
        set = line_complement(set);
    if (regex_accept(in, '-') && regex_accept(in, '['))
        set = line_combine(in->arena, set, read_class(in), KEEP_DIFFERENCE);
    if (!regex_accept(in, ']'))
        reject_pattern(in, STATUS_BAD_INPUT, "a `]` is missing");
    in->depth--;
    return set;
}

line read_characters(regex_reader *in) {
    line set = {0};
    if (regex_accept(in, '[')) {
        set = read_class(in);
    } else if (regex_accept(in, '.')) {
        set = line_complement(with_ranges(in->arena, set, line_ends));
    } else if (strchr("?*+{}]", *in->at)) {
        reject_pattern(in, STATUS_BAD_INPUT, "a quantifier or bracket is out of place");
    } else if (!read_class_escape(in, &set)) {
        uint32_t code = read_character(in);
        set = with_range(in->arena, set, code, code);
    }
    return line_combine(in->arena, set, with_ranges(in->arena, (line){0}, xml_characters), KEEP_BOTH);
}
