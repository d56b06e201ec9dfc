#include "compiler/base/utf8.h"

size_t utf8_decode(const char *at, const char *end, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t first = (unsigned char)*at;
    *code = first;
    if (first < 0x80)
        return 1;
    size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC2 || first > 0xF4 || (size_t)(end - at) < length)
        return 0;
    uint32_t value = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_continues(at[i]))
            return 0;
        value = value << 6U | ((unsigned char)at[i] & 0x3FU);
    }
    if (value < least[length] || value > LAST_CHARACTER || is_surrogate(value))
        return 0;
    *code = value;
    return length;
}

void utf8_add(text *out, uint32_t code) {
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    uint32_t more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text_add_char(out, (char)(lead[more] | code >> (6 * more)));
    while (more--)
        text_add_char(out, (char)(0x80U | (code >> (6 * more) & 0x3FU)));
}
