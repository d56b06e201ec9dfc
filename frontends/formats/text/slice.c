#include "frontends/formats/text/slice.h"

#include <string.h>

slice slice_of(const char *string) {
    return (slice){string, strlen(string)};
}

bool slice_starts(slice text, const char *start) {
    size_t length = strlen(start);
    return text.length >= length && (!length || memcmp(text.bytes, start, length) == 0);
}

bool slice_is(slice text, const char *string) {
    return text.length == strlen(string) && slice_starts(text, string);
}

bool slice_is_any_case(slice text, const char *string) {
    if (text.length != strlen(string))
        return false;
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] != string[i] && !(is_ascii_letter(string[i]) && (text.bytes[i] ^ string[i]) == ' '))
            return false;
    return true;
}

slice slice_trim(slice text) {
    while (text.length && is_white_space(text.bytes[0]))
        text = slice_after(text, 1);
    while (text.length && is_white_space(text.bytes[text.length - 1]))
        text.length--;
    return text;
}
