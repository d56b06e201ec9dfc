#include "compiler/values/words/unicode.h"

#include "compiler/base/table.h"
#include "compiler/base/utf8.h"

#include <string.h>
#include <unictype.h>

struct unicode_classes {
    arena *arena;
    map index; /* a mask of categories -> index in `categories`, from 1 */
    VEC(line) categories;
};

unicode_classes *unicode_classes_new(arena *arena) {
    return arena_copy(arena, &(unicode_classes){.arena = arena}, 1, sizeof(unicode_classes));
}

static line category_members(unicode_classes *known, uc_general_category_t category) {
    if (!map_get(&known->index, category.bitmask)) {
        VEC(cut) cuts = {0};
        for (uint32_t code = 0; code <= LAST_CHARACTER + 1; code++)
            if ((code <= LAST_CHARACTER && uc_is_general_category(code, category)) != cuts.count % 2)
                vec_push(known->arena, &cuts, (cut){number_of(code), false});
        vec_push(known->arena, &known->categories, (line){cuts.items, cuts.count, false});
        map_put(known->arena, &known->index, category.bitmask, known->categories.count);
    }
    return known->categories.items[map_get(&known->index, category.bitmask) - 1];
}

/* A pattern writes a block's name without its spaces. */
static bool names_block(const char *written, const char *name) {
    for (; *name; name++)
        if (*name != ' ' && *name != *written++)
            return false;
    return !*written;
}

static line block_members(arena *arena, const char *written) {
    static const char *const former_names[][2] = {
        {"Greek", "Greek and Coptic"},
        {"CombiningMarksforSymbols", "Combining Diacritical Marks for Symbols"},
        {"PrivateUse", "Private Use Area"},
        {"PrivateUse", "Supplementary Private Use Area-A"},
        {"PrivateUse", "Supplementary Private Use Area-B"},
    };
    const uc_block_t *blocks;
    size_t count;
    uc_all_blocks(&blocks, &count);
    line set = {0};
    for (const uc_block_t *block = blocks; block < blocks + count; block++) {
        bool named = names_block(written, block->name);
        for (size_t i = 0; i < COUNT_OF(former_names); i++)
            named |= !strcmp(written, former_names[i][0]) && !strcmp(block->name, former_names[i][1]);
        if (named)
            set = line_combine(arena, set,
                               line_of_integers(arena, number_of(block->start), number_of(block->end)),
                               KEEP_EITHER);
    }
    return set;
}

bool unicode_class(unicode_classes *known, const char *name, line *set) {
    *set = (line){0};
    if (!strncmp(name, "Is", 2))
        *set = block_members(known->arena, name + 2);
    else if (strlen(name) <= 2 && uc_general_category_byname(name).bitmask)
        *set = category_members(known, uc_general_category_byname(name));
    return !line_empty(*set);
}
