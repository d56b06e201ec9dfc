#include "frontends/formats/obo/syntax.h"

#include <string.h>

#define SPACES " \t\r"
#define NO_BREAK_SPACE "\xC2\xA0"

/* Values */

static void skip(slice *rest, size_t length) {
    *rest = slice_trim(slice_after(*rest, length));
}

static size_t length_until(slice text, const char *stops) {
    enum { ORDINARY, ESCAPE, STOP };
    uint8_t kinds[256] = {['\\'] = ESCAPE};
    for (const unsigned char *stop = (const unsigned char *)stops; *stop; stop++)
        kinds[*stop] = STOP;
    for (size_t length = 0; length < text.length; length++) {
        uint8_t kind = kinds[(unsigned char)text.bytes[length]];
        if (kind == ORDINARY)
            continue;
        if (kind == STOP)
            return length;
        length++;
    }
    return text.length;
}

slice obo_take_until(slice *rest, const char *stops) {
    slice taken = {rest->bytes, length_until(*rest, stops)};
    skip(rest, taken.length);
    return taken.length ? slice_trim(taken) : (slice){0};
}

/* Text that is copied from a page has no-break spaces, which must not become part of a tag or an identifier.
 */
static size_t spaces_at(const char *at) {
    size_t length = strspn(at, SPACES);
    while (strncmp(at + length, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0) {
        length += strlen(NO_BREAK_SPACE);
        length += strspn(at + length, SPACES);
    }
    return length;
}

static void skip_spaces(slice *rest) {
    size_t length = rest->length ? spaces_at(rest->bytes) : 0;
    skip(rest, length < rest->length ? length : rest->length);
}

/* A comment may follow an identifier without a space. */
slice obo_take_word(slice *rest) {
    skip_spaces(rest);
    slice word = {rest->bytes, length_until(*rest, SPACES "!")};
    if (!word.length) {
        rest->length = 0;
        return (slice){0};
    }
    const char *gap = memmem(word.bytes, word.length, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE));
    word.length = gap ? (size_t)(gap - word.bytes) : word.length;
    skip(rest, word.length);
    skip_spaces(rest);
    if (slice_starts(*rest, "!"))
        rest->length = 0;
    return word;
}

bool obo_take_mark(slice *rest, char mark) {
    bool found = rest->length && rest->bytes[0] == mark;
    if (found)
        skip(rest, 1);
    return found;
}

slice obo_take_quoted(slice *rest) {
    if (!slice_starts(*rest, "\""))
        return (slice){0};
    slice content = {rest->bytes + 1, length_until(slice_after(*rest, 1), "\"")};
    if (content.length + 1 == rest->length)
        return (slice){0};
    skip(rest, content.length + 2);
    return content;
}

bool obo_take_qualifier(slice *rest, slice *name, slice *value) {
    slice after = *rest;
    *name = after.length ? obo_take_until(&after, SPACES "=,{}\"") : (slice){0};
    if (!name->bytes || !obo_take_mark(&after, '='))
        return false;
    *value = obo_take_quoted(&after);
    if (!value->bytes)
        *value = obo_take_until(&after, ",{}\"");
    obo_take_mark(&after, ',');
    if (value->bytes)
        *rest = after;
    return value->bytes;
}

slice obo_qualifier(const obo_clause *clause, const char *name) {
    slice found;
    slice value;
    for (slice rest = clause->qualifiers; obo_take_qualifier(&rest, &found, &value);)
        if (slice_is(found, name))
            return value;
    return (slice){0};
}

slice obo_unescape(text *buffer, slice written) {
    if (!written.length || !memchr(written.bytes, '\\', written.length))
        return written;
    buffer->length = 0;
    for (const char *at; written.length > 1 && (at = memchr(written.bytes, '\\', written.length - 1));) {
        text_add_bytes(buffer, written.bytes, (size_t)(at - written.bytes));
        if (at[1] == 'n' || at[1] == 't' || at[1] == 'W')
            text_add(buffer, at[1] == 'n' ? "\n" : at[1] == 't' ? "\t" : " ");
        else if (at[1] != '\n')
            text_add_char(buffer, at[1]);
        written = slice_after(written, (size_t)(at - written.bytes) + 2);
    }
    text_add_bytes(buffer, written.bytes, written.length);
    return (slice){text_string(buffer), buffer->length};
}

/* Clauses */

/* What is between the braces, if qualifiers start `rest` and only a comment follows them. */
static slice closing_qualifiers(slice rest) {
    skip(&rest, 1);
    slice inside = rest;
    slice name;
    slice value;
    while (obo_take_qualifier(&rest, &name, &value))
        continue;
    inside.length = (size_t)(rest.bytes - inside.bytes);
    return obo_take_mark(&rest, '}') && (!rest.length || rest.bytes[0] == '!') ? inside : (slice){0};
}

/* Chemical names have braces and prose has exclamation marks, and authors do not escape them. */
static void split_value(obo_clause *clause, slice rest) {
    clause->value = rest;
    while (!slice_is(clause->tag, "owl-axioms") &&
           (rest = slice_after(rest, length_until(rest, "\"{!"))).length) {
        const char *at = rest.bytes;
        bool starts_word = at == clause->value.bytes || is_white_space(at[-1]);
        if (*at == '{')
            clause->qualifiers = closing_qualifiers(rest);
        if (clause->qualifiers.bytes || (*at == '!' && starts_word)) {
            clause->value = slice_trim((slice){clause->value.bytes, (size_t)(at - clause->value.bytes)});
            return;
        }
        if (!starts_word || !obo_take_quoted(&rest).bytes)
            rest = slice_after(rest, 1);
    }
}

static size_t tag_length(const char *line) {
    size_t length = strcspn(line, ":\n" SPACES);
    return line[length + strspn(line + length, SPACES)] == ':' ? length : 0;
}

static obo_clause clause_of(slice line, place where) {
    obo_clause clause = {.tag = {line.bytes, tag_length(line.bytes)}, .where = where};
    skip(&line, clause.tag.length);
    obo_take_mark(&line, ':');
    split_value(&clause, line);
    return clause;
}

/* Frames */

obo_frame_type obo_frame_at(const char *line) {
    static const char *const names[] = {
        [FRAME_TERM] = "Term", [FRAME_TYPEDEF] = "Typedef", [FRAME_INSTANCE] = "Instance"};
    if (*line != '[')
        return FRAME_HEADER;
    slice name = {line + 1, strcspn(line + 1, "]\n")};
    const char *after = name.bytes + name.length;
    if (*after != ']' || !strchr("!\n", after[1 + spaces_at(after + 1)]))
        return FRAME_HEADER;
    obo_frame_type type = FRAME_TERM;
    while (type < FRAME_OTHER && !slice_is_any_case(slice_trim(name), names[type]))
        type++;
    return type;
}

/* A backslash joins two lines, unless the second can stand by itself. */
static bool is_continued(const char *start, const char *end) {
    const char *at = end;
    while (at > start && at[-1] == '\\')
        at--;
    const char *next = *end ? end + 1 + strspn(end + 1, SPACES) : end;
    return (end - at) % 2 && !strchr("[!\n", *next) && !tag_length(next);
}

static slice take_line(obo_frame *frame, const char *start) {
    const char *end = strchrnul(start, '\n');
    for (frame->lines_before++; is_continued(start, end); frame->lines_before++)
        end = strchrnul(end + 1, '\n');
    frame->offset = (size_t)(end - frame->where.source->text) + 1;
    return slice_trim((slice){start, (size_t)(end - start)});
}

bool obo_next_frame(arena *arena, obo_frame *frame) {
    const source *source = frame->where.source;
    bool is_header = !frame->where.line;
    if (frame->offset >= source->length)
        return false;
    frame->where.line = frame->lines_before + 1;
    frame->where.column = 1;
    frame->clauses.count = 0;
    for (bool is_first = !is_header; frame->offset < source->length; is_first = false) {
        tick(arena_context(arena));
        size_t indent = spaces_at(source->text + frame->offset);
        const char *start = source->text + frame->offset + indent;
        if (is_first)
            frame->type = obo_frame_at(start);
        else if (obo_frame_at(start))
            break;
        place where = {source, frame->lines_before + 1, (uint32_t)indent + 1};
        slice line = take_line(frame, start);
        if (!is_first && line.length && (!frame->only_typedefs || frame->type == FRAME_TYPEDEF) &&
            *start != '!' && *start != '#')
            vec_push(arena, &frame->clauses, clause_of(line, where));
    }
    return true;
}
