#include "frontends/formats/text/source.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/gzip.h"
#include "frontends/formats/text/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_DECLARATION = 200 };

/* A source while it is being decoded, when its text may still change. */
typedef struct {
    arena *arena;
    source *source;
    char *text;
} draft;

static place place_at(const source *source, size_t offset) {
    return locate(&(locator){.source = source}, offset);
}

static draft draft_new(arena *arena, const char *name) {
    draft fresh = {.arena = arena, .source = NEW(arena, source)};
    fresh.source->name = arena_string(arena, name, strlen(name));
    return fresh;
}

static void set_text(draft *draft, char *text, size_t length) {
    text[length] = '\0';
    draft->source->text = draft->text = text;
    draft->source->length = length;
}

static _Noreturn void reject(const draft *draft, const char *reason) {
    fail(arena_context(draft->arena), STATUS_BAD_INPUT, (place){.source = draft->source}, "%s", reason);
}

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

/* Told by a byte-order mark, or by the zero bytes of two leading ASCII characters. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (starts_with(bytes, length, "\xFF\xFE\0\0", 4) || starts_with(bytes, length, "\0\0\xFE\xFF", 4))
        return bytes[0] ? "UTF-32LE" : "UTF-32BE";
    if (starts_with(bytes, length, "\xFF\xFE", 2) ||
        (length >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xFE\xFF", 2) ||
        (length >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return "UTF-16BE";
    return NULL;
}

static void close_converter(void *converter) {
    iconv_close(converter);
}

static iconv_t open_converter(const draft *draft, arena *owner, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail(arena_context(owner), STATUS_BAD_INPUT, (place){draft->source, 1, 1},
             "the encoding `%s` is not known; save the file as UTF-8", encoding);
    arena_defer(owner, close_converter, converter);
    return converter;
}

static void convert(draft *draft, const char *encoding, const char *bytes, size_t length) {
    context *context = arena_context(draft->arena);
    arena *scratch = arena_child(draft->arena);
    iconv_t converter = open_converter(draft, scratch, encoding);
    text out = {.arena = draft->arena};
    char *from = (char *)bytes;
    bool valid = true;
    while (length && valid) {
        char chunk[4096];
        char *to = chunk;
        size_t room = sizeof chunk;
        valid = iconv(converter, &from, &length, &to, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(&out, chunk, (size_t)(to - chunk));
        tick(context);
    }
    arena_free(scratch);
    text_string(&out);
    set_text(draft, out.bytes, out.length);
    if (!valid)
        fail(context, STATUS_BAD_INPUT, place_at(draft->source, out.length),
             "the file is marked as %s, but here it is not; save it as UTF-8", encoding);
}

/* Takes `encoding="NAME"` out of an XML declaration, and gives NAME, or NULL. */
static const char *take_declared_encoding(draft *draft) {
    size_t reach = strnlen(draft->text, LONGEST_DECLARATION);
    const char *end = memmem(draft->text, reach, "?>", 2);
    if (!end || !starts_with(draft->text, reach, "<?xml", 5))
        return NULL;
    char *start = memmem(draft->text, (size_t)(end - draft->text), "encoding", 8);
    if (!start)
        return NULL;
    char *quote = start + 8 + strspn(start + 8, " \t=");
    size_t length = strspn(quote + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-");
    if ((*quote != '"' && *quote != '\'') || !length || quote[length + 1] != *quote)
        return NULL;
    const char *name = arena_string(draft->arena, quote + 1, length);
    memset(start, ' ', (size_t)(quote - start) + length + 2);
    return name;
}

static bool drop_byte_order_mark(draft *draft) {
    bool marked = false;
    for (; starts_with(draft->text, draft->source->length, "\xEF\xBB\xBF", 3); marked = true)
        set_text(draft, draft->text + 3, draft->source->length - 3);
    return marked;
}

/* A file whose first line ends in LF is left alone: a CR in it is part of some literal. */
static void unify_line_ends(draft *draft) {
    char *to = draft->text + strcspn(draft->text, "\r\n");
    if (*to != '\r')
        return;
    bool lone = to[1] != '\n';
    for (const char *at = to, *end = draft->text + draft->source->length; at < end; at++)
        if (*at != '\r' || at[1] != '\n')
            *to++ = (char)(*at == '\r' && lone ? '\n' : *at);
    set_text(draft, draft->text, (size_t)(to - draft->text));
}

/* Skips words of eight bytes that all lie from 1 to 127. */
static char *skip_ascii(char *at, const char *end) {
    for (uint64_t word; (size_t)(end - at) > sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if ((word | (word - 0x0101010101010101U)) & 0x8080808080808080U)
            break;
    }
    return at;
}

static void check_utf8(draft *draft) {
    const char *end = draft->text + draft->source->length;
    for (char *at = draft->text; (at = skip_ascii(at, end)) < end;) {
        uint32_t code = (unsigned char)*at;
        size_t size = code < 0x80 ? 1 : utf8_decode(at, end, &code);
        if (size && code) {
            at += size;
            continue;
        }
        place where = place_at(draft->source, (size_t)(at - draft->text));
        set_text(draft, draft->text, (size_t)(at - draft->text));
        if (!code)
            fail(arena_context(draft->arena), STATUS_BAD_INPUT, where,
                 "this is not a text file: it has a NUL byte");
        fail(arena_context(draft->arena), STATUS_BAD_INPUT, where,
             "the byte 0x%02X is not UTF-8: the text seems to be in a legacy encoding such as Latin-1 or "
             "Windows-1252; save it as UTF-8",
             code);
    }
}

/* The first byte that is part of no UTF-8 character, or `end`. */
static char *skip_utf8(char *at, const char *end) {
    uint32_t code = 0;
    for (size_t size = 1; size && (at = skip_ascii(at, end)) < end; at += size)
        size = utf8_decode(at, end, &code);
    return at;
}

/* Such files are often UTF-8 with a few pasted bytes, so each stray byte is converted by itself. The five
 * that Windows-1252 lacks stay as Latin-1 has them. */
static place convert_stray_bytes(draft *draft) {
    const char *end = draft->text + draft->source->length;
    size_t first = (size_t)(skip_utf8(draft->text, end) - draft->text);
    if (first == draft->source->length)
        return NOWHERE;
    arena *scratch = arena_child(draft->arena);
    iconv_t converter = open_converter(draft, scratch, "WINDOWS-1252");
    text out = {.arena = draft->arena};
    for (char *at = draft->text; at < end;) {
        tick(arena_context(scratch));
        char *stray = skip_utf8(at, end);
        text_add_bytes(&out, at, (size_t)(stray - at));
        if (stray == end)
            break;
        char character[4];
        char *to = character;
        at = stray;
        if (iconv(converter, &at, &(size_t){1}, &to, &(size_t){sizeof character}) == (size_t)-1)
            utf8_add(&out, (unsigned char)*stray);
        text_add_bytes(&out, character, (size_t)(to - character));
        at = stray + 1;
    }
    arena_free(scratch);
    text_string(&out);
    set_text(draft, out.bytes, out.length);
    return place_at(draft->source, first);
}

static char *copy_within_limit(arena *arena, const char *name, const char *bytes, size_t length) {
    if (length > FILE_SIZE_LIMIT)
        fail(arena_context(arena), STATUS_BAD_INPUT, (place){.source = &(source){.name = name}},
             "this is larger than the limit of %d MiB", FILE_SIZE_LIMIT >> 20);
    return arena_string(arena, bytes, length);
}

undecoded undecoded_copy(arena *arena, const char *name, const char *bytes, size_t length) {
    return (undecoded){name, copy_within_limit(arena, name, bytes, length), length};
}

const source *source_decode(arena *arena, const char *name, const char *bytes, size_t length) {
    return source_adopt(arena, undecoded_copy(arena, name, bytes, length), NULL);
}

static undecoded unpacked(const draft *draft, undecoded file) {
    static const char *const other_marks[] = {"PK\3\4", "\3757zXZ", "\x28\xB5\x2F\xFD", "BZh91AY&SY"};
    if (is_gzip(file.bytes, file.length))
        file.bytes = gzip_unpack(draft->arena, &(source){file.name, file.bytes, file.length}, FILE_SIZE_LIMIT,
                                 &file.length);
    if (is_gzip(file.bytes, file.length))
        reject(draft, "the file is compressed twice; unpack it first");
    for (size_t i = 0; i < COUNT_OF(other_marks); i++)
        if (starts_with(file.bytes, file.length, other_marks[i], strlen(other_marks[i])))
            reject(draft, "the file is compressed, but not with gzip; unpack it first");
    return file;
}

const source *source_adopt(arena *arena, undecoded file, legacy_guess *guess) {
    draft draft = draft_new(arena, file.name);
    file = unpacked(&draft, file);
    char *bytes = file.bytes;
    size_t length = file.length;
    const char *wide = wide_encoding(bytes, length);
    if (wide)
        convert(&draft, wide, bytes, length);
    else
        set_text(&draft, bytes, length);

    /* The bytes outrank the declaration, which editors leave as it was when they change the encoding. */
    bool marked = drop_byte_order_mark(&draft);
    const char *declared = take_declared_encoding(&draft);
    if (declared && !wide && !marked && strncasecmp(declared, "UTF", 3) != 0)
        convert(&draft, declared, draft.text, draft.source->length);
    unify_line_ends(&draft);
    if (guess)
        guess->where = guess->suits(draft.text) ? convert_stray_bytes(&draft) : NOWHERE;
    check_utf8(&draft);
    if (!draft.text[strspn(draft.text, " \t\r\n")])
        reject(&draft, "the file is empty");
    return draft.source;
}

const source *source_decode_from(arena *arena, source raw, const char *encoding) {
    draft draft = draft_new(arena, raw.name);
    undecoded file = unpacked(&draft, (undecoded){raw.name, (char *)raw.text, raw.length});
    convert(&draft, encoding, file.bytes, file.length);
    drop_byte_order_mark(&draft);
    unify_line_ends(&draft);
    check_utf8(&draft);
    return draft.source;
}

const source *source_of_string(arena *arena, const char *name, const char *string) {
    draft draft = draft_new(arena, name);
    size_t length = strnlen(string, (size_t)FILE_SIZE_LIMIT + 1);
    set_text(&draft, copy_within_limit(arena, name, string, length), length);
    check_utf8(&draft);
    return draft.source;
}

static uint32_t count_characters(const char *at, const char *end) {
    uint32_t count = 0;
    for (; at < end; at++)
        count += !utf8_continues(*at);
    return count;
}

static void move_back(locator *from, size_t offset) {
    const char *text = from->source->text;
    if (!memchr(text + offset, '\n', from->offset - offset)) {
        from->columns_before -= count_characters(text + offset, text + from->offset);
        from->offset = offset;
        return;
    }
    for (; from->offset > offset || (from->offset && text[from->offset - 1] != '\n'); from->offset--)
        from->lines_before -= text[from->offset - 1] == '\n';
    from->columns_before = 0;
}

place locate(locator *from, size_t offset) {
    if (offset > from->source->length)
        offset = from->source->length;
    if (offset < from->offset)
        move_back(from, offset);
    const char *at = from->source->text + from->offset;
    const char *end = from->source->text + offset;
    for (const char *newline; (newline = memchr(at, '\n', (size_t)(end - at))); at = newline + 1) {
        from->lines_before++;
        from->columns_before = 0;
    }
    from->columns_before += count_characters(at, end);
    from->offset = offset;
    return (place){from->source, from->lines_before + 1, from->columns_before + 1};
}

size_t place_offset(place where) {
    const char *at = where.source->text;
    for (uint32_t line = 1; line < where.line && *at; line++) {
        at = strchrnul(at, '\n');
        at += *at != '\0';
    }
    for (uint32_t column = 1; column < where.column && *at && *at != '\n'; column++)
        for (at++; utf8_continues(*at);)
            at++;
    return (size_t)(at - where.source->text);
}
