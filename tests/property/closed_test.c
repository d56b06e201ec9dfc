/* `closed:` gives the answers of its axioms written out: when loaded, after axioms are added, assumed, popped
 * and removed, and after conversion. The axioms are written out here from bit matrices, by a fixed point. */
#include "compiler/base/text.h"
#include "tests/library/asking.h"
#include "tests/property/dice.h"

#include <stdlib.h>
#include <string.h>

enum { NAMES = 3, PEOPLE = 4, MOST_FACTS = 12, QUESTIONS = 3, USUAL_SAMPLES = 12 };

typedef enum { MEMBER, PAIR, SUBCLASS, SUBROLE, INVERSE, FACT_KINDS } fact_kind;

/* `name` and `other` are classes or roles; `first` and `second` individuals. */
typedef struct {
    fact_kind kind;
    uint32_t name, other, first, second;
} fact;

typedef struct {
    arena *arena;
    dice dice;
    bool unique_names, closed_class[NAMES], closed_role[NAMES];
    fact facts[MOST_FACTS];
    uint32_t count;
    uint32_t yes, no; /* the answers so far */
} world;

typedef struct {
    uint32_t members[NAMES], fillers[NAMES][PEOPLE]; /* sets of individuals */
} extensions;

static fact random_fact(world *w) {
    static const fact_kind kinds[] = {MEMBER, MEMBER, MEMBER,   PAIR,    PAIR,
                                      PAIR,   PAIR,   SUBCLASS, SUBROLE, INVERSE};
    fact made = {.kind = kinds[dice_below(&w->dice, COUNT_OF(kinds))]};
    made.name = dice_below(&w->dice, NAMES);
    made.other = dice_below(&w->dice, NAMES);
    made.first = dice_below(&w->dice, PEOPLE);
    made.second = dice_below(&w->dice, PEOPLE);
    return made;
}

static const char *fact_text(const world *w, fact f) {
    static const char *const relations[FACT_KINDS] = {
        [SUBCLASS] = "SubClassOf C", [SUBROLE] = "SubPropertyOf r", [INVERSE] = "InverseOf r"};
    if (f.kind == MEMBER)
        return arena_format(w->arena, "i%u Type C%u", f.first, f.name);
    if (f.kind == PAIR)
        return arena_format(w->arena, "i%u r%u i%u", f.first, f.name, f.second);
    return arena_format(w->arena, "%c%u %s%u", f.kind == SUBCLASS ? 'C' : 'r', f.name, relations[f.kind],
                        f.other);
}

static void apply(extensions *e, fact f) {
    if (f.kind == MEMBER)
        e->members[f.name] |= 1U << f.first;
    if (f.kind == PAIR)
        e->fillers[f.name][f.first] |= 1U << f.second;
    if (f.kind == SUBCLASS)
        e->members[f.other] |= e->members[f.name];
    for (uint32_t x = 0; x < PEOPLE; x++) {
        if (f.kind == SUBROLE)
            e->fillers[f.other][x] |= e->fillers[f.name][x];
        for (uint32_t y = 0; f.kind == INVERSE && y < PEOPLE; y++) {
            e->fillers[f.other][y] |= (e->fillers[f.name][x] >> y & 1U) << x;
            e->fillers[f.name][y] |= (e->fillers[f.other][x] >> y & 1U) << x;
        }
    }
}

static const char *set_text(const world *w, uint32_t set) {
    text out = {.arena = w->arena};
    for (uint32_t x = 0; x < PEOPLE; x++)
        if (set >> x & 1U)
            text_format(&out, "%si%u", out.length ? ", " : "{", x);
    text_add(&out, set ? "}" : "Nothing");
    return text_string(&out);
}

static void write_out(text *out, const world *w) {
    extensions e = {0};
    for (uint32_t i = 0; i < w->count * w->count; i++)
        apply(&e, w->facts[i % w->count]);
    for (uint32_t name = 0; name < NAMES; name++) {
        if (w->closed_class[name])
            text_format(out, "  - C%u EquivalentTo %s\n", name, set_text(w, e.members[name]));
        uint32_t subjects = 0;
        for (uint32_t x = 0; w->closed_role[name] && x < PEOPLE; x++) {
            subjects |= (e.fillers[name][x] != 0) << x;
            if (e.fillers[name][x] || w->unique_names)
                text_format(out, "  - i%u Type r%u only %s\n", x, name, set_text(w, e.fillers[name][x]));
        }
        if (w->closed_role[name])
            text_format(out, "  - r%u some Thing SubClassOf %s\n", name, set_text(w, subjects));
    }
}

/* With `closed:`, the pairs come from a table. */
static dlc_session *session_of(const world *w, bool written_out) {
    text out = {.arena = w->arena}, rows = {.arena = w->arena};
    text_format(&out, "unique_names: %s\ndeclarations:\n", w->unique_names ? "true" : "false");
    for (uint32_t i = 0; i < PEOPLE; i++)
        text_format(&out, "  - Individual(i%u)\n  - Class(C%u)\n  - ObjectProperty(r%u)\n", i, i % NAMES,
                    i % NAMES);
    for (const fact *f = w->facts; f < w->facts + w->count; f++) {
        if (f->kind == PAIR && !written_out)
            text_format(&rows, "i%u,r%u,i%u\\n", f->first, f->name, f->second);
        else
            text_format(&out, "  - %s\n", fact_text(w, *f));
    }
    if (written_out)
        write_out(&out, w);
    else
        text_format(&out, "tables: [{axioms: [$a $r $b], text: \"a,r,b\\n%s\"}]\nclosed:\n",
                    text_string(&rows));
    for (uint32_t name = 0; !written_out && name < NAMES; name++) {
        if (w->closed_class[name])
            text_format(&out, "  - C%u\n", name);
        if (w->closed_role[name])
            text_format(&out, "  - r%u\n", name);
    }
    return session_with(text_string(&out), NULL);
}

static const char *random_question(world *w) {
    static const char *const restrictions[] = {"only",  "only not",  "max 1",
                                               "max 0", "exactly 2", "max 2 not"};
    fact f = random_fact(w);
    const char *restriction = restrictions[dice_below(&w->dice, COUNT_OF(restrictions))];
    const char *direction = dice_chance(&w->dice, 30) ? "inverse " : "";
    if (f.kind == MEMBER)
        return arena_format(w->arena, "i%u Type not C%u", f.first, f.name);
    if (f.kind == SUBCLASS)
        return fact_text(w, f);
    return arena_format(w->arena, "i%u Type %sr%u %s C%u", f.first, direction, f.name, restriction, f.other);
}

static void compare(world *w, dlc_session *closed, const char *const *assumed) {
    dlc_session *plain = session_of(w, true);
    for (uint32_t i = 0; i < QUESTIONS; i++) {
        dlc_query query = {.task = DLC_ENTAILS, .subject = random_question(w)};
        assert_int_equal(dlc_ask(plain, &query), DLC_OK);
        query.assume = assumed;
        assert_int_equal(dlc_ask(closed, &query), DLC_OK);
        if (dlc_yes(plain) != dlc_yes(closed))
            fail_msg("`%s` differs for\n%s", query.subject, dlc_convert(plain, "yaml"));
        ++*(dlc_yes(plain) ? &w->yes : &w->no);
    }
    dlc_free(plain);
}

static const char *add_fact(world *w) {
    w->facts[w->count] = random_fact(w);
    return fact_text(w, w->facts[w->count++]);
}

static void remove_first_fact(world *w, dlc_session *session) {
    const char *gone = fact_text(w, w->facts[0]);
    assert_int_equal(dlc_remove(session, gone), DLC_OK);
    for (uint32_t i = w->count; i-- > 0;)
        if (strcmp(fact_text(w, w->facts[i]), gone) == 0)
            w->facts[i] = w->facts[--w->count];
}

static void play(world *w) {
    w->unique_names = dice_chance(&w->dice, 70);
    for (uint32_t name = 0; name < NAMES; name++) {
        w->closed_class[name] = dice_chance(&w->dice, 50);
        w->closed_role[name] = dice_chance(&w->dice, 60);
    }
    for (w->count = 0; w->count < MOST_FACTS - 4;)
        add_fact(w);
    dlc_session *session = session_of(w, false);
    compare(w, session, NULL);

    world before = *w;
    dlc_push(session);
    assert_int_equal(dlc_add(session, add_fact(w)), DLC_OK);
    compare(w, session, NULL);
    compare(w, session, (const char *[]){add_fact(w), NULL});
    w->count--;
    remove_first_fact(w, session);
    compare(w, session, NULL);
    dlc_pop(session);
    memcpy(w->facts, before.facts, sizeof w->facts);
    w->count = before.count;
    compare(w, session, NULL);

    assert_int_equal(dlc_add(session, add_fact(w)), DLC_OK);
    dlc_session *converted =
        session_with(dlc_convert(session, dice_chance(&w->dice, 50) ? "yaml" : "ofn"), NULL);
    compare(w, converted, NULL);
    dlc_free(converted);
    dlc_free(session);
}

static void closed_is_its_axioms(void **state) {
    (void)state;
    context context = {0};
    world w = {.arena = arena_new(&context)};
    const char *wanted = getenv("SAMPLES");
    for (uint64_t seed = 0; seed < (wanted ? strtoul(wanted, NULL, 10) : USUAL_SAMPLES); seed++) {
        w.dice = (dice){seed};
        play(&w);
        arena_clear(w.arena);
    }
    print_message("%u entailed, %u not\n", w.yes, w.no);
    assert_true(w.yes > w.no / 4 && w.no > w.yes / 4);
    arena_free(w.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(closed_is_its_axioms)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
