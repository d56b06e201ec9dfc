/* What one search adds to a frozen theory: terms, lazy unfoldings and lemmas, and the present truth of the
 * statements about named individuals. Each thread has a store of its own, and all may share one theory.
 *
 * `theory` reads as the frozen one with the additions, so the compiler's functions work on it. Literals and
 * rules of the frozen theory have the same numbers in every store; those made later do not. */
#ifndef DLC_RUNTIME_STORE_STORE_H
#define DLC_RUNTIME_STORE_STORE_H

#include "compiler/normal/theory.h"
#include "runtime/options.h"
#include "runtime/statistics.h"

/* Why a derived rule holds. */
typedef enum {
    BY_CLASH,   /* the rules leave no label with all the triggers and none of the heads */
    BY_FILLER,  /* the triggers ask for a filler with `filler`, which has no label or makes a claim: a head */
    BY_BOUNDS,  /* a lower bound exceeds an upper bound that counts its fillers */
    BY_MERGING, /* `max 1` makes the parent the filler of a lower bound */
    BY_CHOICE,  /* the parent, or the element itself, is in a qualifier or outside it */
    BY_COUNTING,    /* no numbers of the possible fillers meet the restrictions */
    BY_DATA_CLASH,  /* data ranges have no value in common */
    BY_DATA_SIZE,   /* a data range has only so many values */
    BY_INDIVIDUALS, /* the heads are what the GROUND literals among them mean; so it holds in this store only
                     */
    BY_INHERITANCE, /* it is a lemma of a theory with fewer axioms */
} inference;

/* Every element that has all the triggers has one of the heads. */
typedef struct {
    inference by;
    id_span triggers, heads;
    id_span filler; /* for BY_FILLER: the literals of its key that are to blame */
} lemma;

typedef struct {
    theory theory;
    const theory *frozen;
    VEC(bool) truth; /* of each GROUND term, by its `first` */
    VEC(id_span)
    lemmas; /* those not BY_INDIVIDUALS; each is the number of triggers, the triggers, the heads */
    struct record *record; /* NULL unless derivations are recorded */
    bool needs_proper;     /* some lemma holds only of an element that is not its own parent */
    tuning tuning;
    reasoner_counters counters;
} store;

/* `kb` is the frozen theory's own, on the thread that compiled it, and otherwise a later fork of it. */
store *store_new(arena *arena, const theory *frozen, kb *kb, reasoner_options options);

/* The one way in for a derived rule. False if it was known or trivial. */
bool store_learn(store *store, lemma derived);

/* A new GROUND term, which is false for now. They are numbered from 0. */
literal store_new_statement(store *store);

static inline bool statement_holds(const store *store, literal statement) {
    return store->truth.items[term_of(&store->theory.terms, statement).first] != is_negative(statement);
}

static inline void statement_make_true(store *store, literal statement) {
    store->truth.items[term_of(&store->theory.terms, statement).first] = !is_negative(statement);
}

#endif
