/* The sets of states that texts of length 0, 1, 2... can reach must repeat, so they form a lasso. It tells
 * which lengths have a word without going through them.
 *
 * A language range that matches a tag also matches it with a new subtag at its end, and one that does not
 * still does not. So a set with one tagged text has infinitely many. */
#include "compiler/values/words/enumerate.h"

#include "compiler/base/text.h"

#include <string.h>

/* The most steps, as length times states, that are spent on words of one set. */
enum { WORK_LIMIT = 1U << 24U };

typedef struct {
    arena *arena;
    const automaton *words;
    pool reached;  /* the states after `id - 1` symbols */
    uint32_t loop; /* the length at which the sets start to repeat */
} lasso;

static void check_work(const lasso *path, int64_t length) {
    tick(arena_context(path->arena));
    if (length > WORK_LIMIT / path->words->count)
        fail(arena_context(path->arena), STATUS_LIMIT, NOWHERE,
             "a data range has words of length %lld, which is too long to count or list them",
             (long long)length);
}

static lasso lasso_from(arena *arena, const automaton *words, uint32_t entry) {
    lasso path = {arena, words, .loop = 0};
    ids next = {0};
    vec_push(arena, &next, entry);
    while (!pool_find(&path.reached, SPAN(next))) {
        id_span current = pool_get(&path.reached, pool_add(arena, &path.reached, SPAN(next)));
        check_work(&path, path.reached.sequences.count / 256);
        next.count = 0;
        vec_each (state, current)
            vec_each (step, words->items[*state].transitions)
                vec_push(arena, &next, step->target);
        ids_sort(&next);
    }
    path.loop = pool_find(&path.reached, SPAN(next)) - 1;
    return path;
}

/* The least length in `lengths` and from `from` on that is `first` plus a multiple of `period`; or -1. */
static int64_t first_match(line lengths, int64_t from, int64_t first, int64_t period) {
    for (uint32_t i = 0; i < line_intervals(lengths); i++) {
        interval run = line_interval(lengths, i);
        int64_t low = run.low && run.low->at.numerator > from ? run.low->at.numerator : from;
        int64_t length = first;
        if (period && low > first)
            length += (low - first + period - 1) / period * period;
        if (length >= low && (!run.high || length < run.high->at.numerator))
            return length;
    }
    return -1;
}

/* The length of the shortest word that has at least `from` symbols; or -1. */
static int64_t next_length(const lasso *path, int64_t from) {
    uint32_t end = path->reached.sequences.count;
    int64_t least = -1;
    for (uint32_t at = from < path->loop ? (uint32_t)from : path->loop; at < end && (least < 0 || at < least);
         at++)
        vec_each (state, pool_get(&path->reached, at + 1)) {
            tick(arena_context(path->arena));
            int64_t length = first_match(path->words->items[*state].lengths, from, at,
                                         at < path->loop ? 0 : end - path->loop);
            if (length >= 0 && (least < 0 || length < least))
                least = length;
        }
    return least;
}

static bool is_endless(const lasso *path) {
    for (uint32_t at = path->loop; at < path->reached.sequences.count; at++)
        vec_each (state, pool_get(&path->reached, at + 1)) {
            line lengths = path->words->items[*state].lengths;
            if (lengths.starts_inside != lengths.count % 2)
                return true;
        }
    return false;
}

/* A shortest tag after which some text is a word, and the lasso of those texts. NULL if there is none. */
static const char *find_tag(arena *arena, const automaton *words, lasso *path) {
    const char **tags = NEW_ARRAY(arena, const char *, words->count);
    ids queue = {0};
    tags[START_STATE] = "";
    vec_push(arena, &queue, START_STATE);
    for (uint32_t done = 0; done < queue.count; done++) {
        const char *tag = tags[queue.items[done]];
        vec_each (step, words->items[queue.items[done]].transitions) {
            if (step->first == TAG_END) {
                *path = lasso_from(arena, words, step->target);
                if (next_length(path, 0) >= 0)
                    return tag;
            } else if (!tags[step->target]) {
                tags[step->target] = arena_format(arena, "%s%c", tag, (char)step->first);
                vec_push(arena, &queue, step->target);
            }
        }
    }
    return NULL;
}

static bool is_tagged(const automaton *words) {
    vec_each (state, *words)
        if (state->transitions.count && state->transitions.items[0].last == TAG_END)
            return true;
    return false;
}

bool words_endless(arena *scratch, const automaton *words) {
    lasso path;
    if (is_tagged(words))
        return find_tag(scratch, words, &path);
    path = lasso_from(scratch, words, START_STATE);
    return is_endless(&path);
}

static number at_most(number value, number cap) {
    return number_compare(value, cap) > 0 ? cap : value;
}

/* From the number of texts that reach each state to that for one symbol more; none above `cap`. */
static number *advance(arena *arena, const automaton *words, const number *texts, number cap) {
    number *longer = NEW_ARRAY(arena, number, words->count);
    for (uint32_t state = 0; state < words->count; state++)
        vec_each (step, words->items[state].transitions) {
            number more = number_multiply(arena, texts[state], number_of(step->last - step->first + 1));
            longer[step->target] = at_most(number_add(arena, longer[step->target], more), cap);
        }
    return longer;
}

bool words_count(arena *scratch, const automaton *words, number limit, number *count) {
    *count = number_of(0);
    if (is_tagged(words))
        return !words_endless(scratch, words);
    lasso path = lasso_from(scratch, words, START_STATE);
    if (number_is(limit, 0) || is_endless(&path))
        return next_length(&path, 0) < 0;
    number cap = number_add(scratch, limit, number_of(1));
    number *texts = NEW_ARRAY(scratch, number, words->count);
    texts[START_STATE] = number_of(1);
    int64_t reached = 0;
    for (int64_t length = next_length(&path, 0); length >= 0; length = next_length(&path, length + 1)) {
        for (; reached < length; reached++) {
            check_work(&path, reached);
            number *longer = advance(scratch, words, texts, cap);
            if (!memcmp(longer, texts, words->count * sizeof(number)))
                reached = length - 1;
            arena_release(scratch, texts, words->count * sizeof(number));
            texts = longer;
        }
        check_work(&path, length - next_length(&path, 0));
        for (uint32_t state = 0; state < words->count; state++)
            if (line_has(words->items[state].lengths, number_of(length)))
                *count = number_add(scratch, *count, texts[state]);
        if (number_compare(*count, limit) > 0)
            return false;
    }
    return true;
}

/* The words of one length. `endings[left * states + state]` counts the ways to finish one from a state with
 * `left` more symbols, up to UINT32_MAX. */
typedef struct {
    const automaton *words;
    uint32_t length;
    uint32_t *endings;
} layer;

static uint32_t *endings_at(const layer *same, uint32_t left, uint32_t state) {
    return &same->endings[(size_t)left * same->words->count + state];
}

static layer layer_of(const lasso *path, int64_t length) {
    check_work(path, length);
    const automaton *words = path->words;
    layer same = {words, (uint32_t)length, NEW_ARRAY(path->arena, uint32_t, (length + 1) * words->count)};
    for (uint32_t left = 0; left <= length; left++)
        for (uint32_t state = 0; state < words->count; state++) {
            tick(arena_context(path->arena));
            uint64_t ways = left == 0 && line_has(words->items[state].lengths, number_of(length));
            vec_each (step, words->items[state].transitions)
                if (left)
                    ways +=
                        (uint64_t)(step->last - step->first + 1) * *endings_at(&same, left - 1, step->target);
            *endings_at(&same, left, state) = ways < UINT32_MAX ? (uint32_t)ways : UINT32_MAX;
        }
    return same;
}

/* The next symbol of the word with this rank. For words that read well, the order of symbols starts at `a`,
 * goes on to `0` and then takes the rest. */
static uint32_t next_symbol(const layer *same, uint32_t left, uint32_t *state, uint64_t *rank) {
    static const uint32_t order[][2] = {{'a', 'z'}, {'0', 'a' - 1}, {'z' + 1, UINT32_MAX}, {0, '0' - 1}};
    for (size_t i = 0; i < COUNT_OF(order); i++)
        vec_each (step, same->words->items[*state].transitions) {
            uint32_t first = step->first > order[i][0] ? step->first : order[i][0];
            uint32_t last = step->last < order[i][1] ? step->last : order[i][1];
            uint64_t each = *endings_at(same, left - 1, step->target);
            uint64_t all = first <= last ? (last - first + 1) * each : 0;
            if (*rank < all) {
                uint32_t symbol = first + (uint32_t)(*rank / each);
                *rank %= each;
                *state = step->target;
                return symbol;
            }
            *rank -= all;
        }
    return 0;
}

static void spell(arena *arena, const layer *same, uint32_t state, uint64_t rank, ids *symbols) {
    tick(arena_context(arena));
    symbols->count = 0;
    for (uint32_t left = same->length; left; left--) {
        tick(arena_context(arena));
        vec_push(arena, symbols, next_symbol(same, left, &state, &rank));
    }
}

static void list_tagged(arena *scratch, const automaton *words, word_visitor *visit, void *state) {
    lasso path;
    const char *tag = find_tag(scratch, words, &path);
    if (!tag)
        return;
    layer same = layer_of(&path, next_length(&path, 0));
    ids symbols = {0};
    spell(scratch, &same, pool_get(&path.reached, 1).items[0], 0, &symbols);
    for (uint32_t serial = 1; visit(state, arena_format(scratch, "%s-%08x", tag, serial), SPAN(symbols));)
        serial++;
}

void words_list(arena *scratch, const automaton *words, word_visitor *visit, void *state) {
    if (is_tagged(words)) {
        list_tagged(scratch, words, visit, state);
        return;
    }
    lasso path = lasso_from(scratch, words, START_STATE);
    ids symbols = {0};
    for (int64_t length = next_length(&path, 0); length >= 0; length = next_length(&path, length + 1)) {
        layer same = layer_of(&path, length);
        for (uint32_t rank = 0; rank < *endings_at(&same, same.length, START_STATE); rank++) {
            spell(scratch, &same, START_STATE, rank, &symbols);
            if (!visit(state, NULL, SPAN(symbols)))
                return;
        }
        arena_release(scratch, same.endings, (length + 1) * words->count * sizeof(uint32_t));
    }
}
