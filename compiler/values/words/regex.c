/* Thompson's construction, and then the subset construction. */
#include "compiler/values/words/regex.h"

#include "compiler/values/words/characters.h"

#include <string.h>

enum { UNBOUNDED = STATE_LIMIT + 1 };

/* A position leads to the next one on any of its symbols, and to each of its `jumps` on none. */
typedef struct {
    line symbols;
    ids jumps;
    uint32_t visit;
} position;

typedef struct {
    regex_reader in;
    VEC(position) positions; /* the last is where the expression read so far ends */
    uint32_t visit;
} machine;

static void check_size(const machine *built, uint32_t states) {
    tick(arena_context(built->in.arena));
    if (states > STATE_LIMIT)
        reject_pattern(&built->in, STATUS_REFUSED, "its automaton is too large");
}

static uint32_t here(const machine *built) {
    return built->positions.count - 1;
}

static uint32_t add_position(machine *built) {
    check_size(built, built->positions.count);
    vec_push(built->in.arena, &built->positions, (position){0});
    return here(built);
}

static void add_jump(machine *built, uint32_t from, uint32_t to) {
    vec_push(built->in.arena, &built->positions.items[from].jumps, to);
}

static uint32_t continue_from(machine *built, uint32_t from) {
    add_jump(built, from, add_position(built));
    return here(built);
}

static void add_symbols(machine *built, line symbols) {
    vec_last(&built->positions).symbols = symbols;
    add_position(built);
}

static void read_branches(machine *built);

static void read_atom(machine *built) {
    if (!regex_accept(&built->in, '(')) {
        add_symbols(built, read_characters(&built->in));
        return;
    }
    regex_descend(&built->in);
    read_branches(built);
    if (!regex_accept(&built->in, ')'))
        reject_pattern(&built->in, STATUS_BAD_INPUT, "a `)` is missing");
    built->in.depth--;
}

static uint32_t read_count(machine *built) {
    const char *start = built->in.at;
    uint32_t count = 0;
    for (; *built->in.at >= '0' && *built->in.at <= '9'; built->in.at++) {
        count = 10 * count + (uint32_t)(*built->in.at - '0');
        check_size(built, count);
    }
    if (built->in.at == start)
        reject_pattern(&built->in, STATUS_BAD_INPUT, "a number is missing in `{...}`");
    return count;
}

typedef struct {
    uint32_t least, most;
} repetition;

static repetition read_quantifier(machine *built) {
    regex_reader *in = &built->in;
    if (regex_accept(in, '?'))
        return (repetition){0, 1};
    if (regex_accept(in, '*'))
        return (repetition){0, UNBOUNDED};
    if (regex_accept(in, '+'))
        return (repetition){1, UNBOUNDED};
    if (!regex_accept(in, '{'))
        return (repetition){1, 1};
    repetition times = {read_count(built), 0};
    times.most = !regex_accept(in, ',') ? times.least : *in->at == '}' ? UNBOUNDED : read_count(built);
    if (!regex_accept(in, '}') || times.most < times.least)
        reject_pattern(in, STATUS_BAD_INPUT, "`{...}` must hold one number, or two in order");
    return times;
}

/* An atom is read again for each further copy that its quantifier needs. */
static void read_piece(machine *built) {
    const char *atom = built->in.at;
    uint32_t before = here(built);
    uint32_t copy = continue_from(built, before);
    read_atom(built);
    repetition times = read_quantifier(built);
    const char *rest = built->in.at;
    ids exits = {0};
    if (times.least == 0)
        vec_push(built->in.arena, &exits, before);
    for (uint32_t made = 1; made <= times.most; made++) {
        if (made >= times.least)
            vec_push(built->in.arena, &exits, here(built));
        if (made >= times.least && times.most == UNBOUNDED) {
            add_jump(built, here(built), copy);
            break;
        }
        if (made < times.most) {
            built->in.at = atom;
            copy = continue_from(built, here(built));
            read_atom(built);
        }
    }
    built->in.at = rest;
    add_position(built);
    vec_each (exit, exits)
        add_jump(built, *exit, here(built));
}

static void read_branches(machine *built) {
    uint32_t fork = here(built);
    ids exits = {0};
    do {
        continue_from(built, fork);
        while (!strchr("|)", *built->in.at))
            read_piece(built);
        vec_push(built->in.arena, &exits, here(built));
    } while (regex_accept(&built->in, '|'));
    add_position(built);
    vec_each (exit, exits)
        add_jump(built, *exit, here(built));
}

static void read_pattern(machine *built, const char *pattern) {
    built->in.pattern = built->in.at = pattern;
    built->in.end = pattern + strlen(pattern);
    read_branches(built);
    if (*built->in.at)
        reject_pattern(&built->in, STATUS_BAD_INPUT, "a `)` has no `(`");
}

/* The state for all that the `pending` positions lead to on no symbol. Empties `pending`. */
static uint32_t close_state(machine *built, pool *states, ids *pending) {
    arena *arena = built->in.arena;
    ids kept = {0};
    built->visit++;
    while (pending->count) {
        tick(arena_context(arena));
        uint32_t index = vec_pop(pending);
        position *next = &built->positions.items[index];
        if (next->visit == built->visit)
            continue;
        next->visit = built->visit;
        ids_append(arena, pending, SPAN(next->jumps));
        if (!line_empty(next->symbols) || index == here(built))
            vec_push(arena, &kept, index);
    }
    ids_sort(&kept);
    uint32_t state = pool_add(arena, states, SPAN(kept));
    vec_release(arena, &kept);
    check_size(built, state);
    return state;
}

static word_state subset_state(arena *arena, machine *built, pool *states, id_span members) {
    struct arena *scratch = built->in.arena;
    word_state state = {.lengths.starts_inside = set_has(members, here(built))};
    ids borders = {0};
    ids pending = {0};
    vec_each (member, members) {
        line symbols = built->positions.items[*member].symbols;
        for (uint32_t i = 0; i < symbols.count; i++)
            set_add(scratch, &borders, (uint32_t)symbols.cuts[i].at.numerator);
    }
    for (uint32_t i = 1; i < borders.count; i++) {
        uint32_t first = borders.items[i - 1];
        vec_each (member, members)
            if (line_has(built->positions.items[*member].symbols, number_of(first)))
                vec_push(scratch, &pending, *member + 1);
        if (pending.count)
            add_transition(arena, &state,
                           (transition){first, borders.items[i] - 1, close_state(built, states, &pending)});
    }
    vec_release(scratch, &borders);
    vec_release(scratch, &pending);
    return state;
}

automaton regex_automaton(arena *arena, struct arena *scratch, unicode_classes *unicode,
                          const char *tag_pattern, const char *pattern, place where) {
    machine built = {.in = {.arena = scratch, .unicode = unicode, .where = where}};
    ids start = {0};
    vec_push(scratch, &start, add_position(&built));
    if (tag_pattern) {
        read_pattern(&built, tag_pattern);
        add_symbols(&built, line_of_integers(scratch, number_of(TAG_END), number_of(TAG_END)));
    }
    read_pattern(&built, pattern);

    pool states = {0};
    automaton words = {0};
    vec_extend(arena, &words, START_STATE);
    close_state(&built, &states, &start);
    for (uint32_t next = START_STATE; next <= states.sequences.count; next++)
        vec_push(arena, &words, subset_state(arena, &built, &states, pool_get(&states, next)));
    return words;
}
