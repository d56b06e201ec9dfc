#include "frontends/formats/text/spelling.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 100 };

static size_t least(size_t left, size_t right) {
    return left < right ? left : right;
}

static bool alike(char left, char right) {
    return tolower((unsigned char)left) == tolower((unsigned char)right);
}

/* Insertions, deletions, replacements and swaps of neighbours; letter case is free. Counting stops at
 * `too_far`. */
static size_t edit_distance(const char *from, size_t from_length, const char *to, size_t to_length,
                            size_t too_far) {
    uint8_t rows[3][LONGEST_WORD + 1] = {0};
    for (size_t i = 0; i <= from_length; i++) {
        uint8_t *row = rows[i % 3];
        const uint8_t *above = rows[(i + 2) % 3];
        size_t nearest = row[0] = (uint8_t)i;
        for (size_t j = 1; j <= to_length; j++) {
            size_t edits =
                i ? least(least(row[j - 1], above[j]) + 1, above[j - 1] + !alike(from[i - 1], to[j - 1])) : j;
            if (i > 1 && j > 1 && alike(from[i - 1], to[j - 2]) && alike(from[i - 2], to[j - 1]))
                edits = least(edits, rows[(i + 1) % 3][j - 2] + 1U);
            row[j] = (uint8_t)edits;
            nearest = least(nearest, edits);
        }
        if (nearest >= too_far)
            return too_far;
    }
    return rows[from_length % 3][to_length];
}

void suggestion_consider(suggestion *nearest, const char *known) {
    size_t typed_length = strnlen(nearest->typed, LONGEST_WORD + 1);
    size_t known_length = strnlen(known, LONGEST_WORD + 1);
    size_t most_edits = nearest->most_edits ? nearest->most_edits : (typed_length + 1) / 3;
    size_t too_far = nearest->best ? nearest->distance : most_edits + 1;
    if (typed_length > LONGEST_WORD || known_length > LONGEST_WORD ||
        typed_length >= known_length + too_far || known_length >= typed_length + too_far)
        return;
    size_t distance = edit_distance(nearest->typed, typed_length, known, known_length, too_far);
    if (distance < too_far) {
        nearest->best = known;
        nearest->distance = distance;
    }
}

const char *suggestion_hint(arena *arena, const suggestion *nearest) {
    return nearest->best ? arena_format(arena, "; did you mean `%s`?", nearest->best) : "";
}
