/* A knowledge base in normal form: rules over literals, a role box, and ground assertions.
 *
 * A set of literals is a *label* when it has no complementary pair, each of its literals is unfolded, and
 * every rule whose triggers it has has a head in it. Atoms outside a label are false, so a label describes
 * one element; what it needs of that element's neighbours is in its SOME, LINEAR and DEGREE literals. */
#ifndef DLC_COMPILER_NORMAL_THEORY_H
#define DLC_COMPILER_NORMAL_THEORY_H

#include "compiler/degree/pattern.h"
#include "compiler/normal/linear.h"
#include "compiler/normal/roles.h"
#include "compiler/values/datatypes.h"

typedef struct {
    /* Recognise `r some C` on the left of an axiom by `C -> inverse r only mark`. That keeps Horn axioms free
     * of choice, but brings in inverse roles. */
    bool absorb_existentials;
    bool with_top_role; /* make room for the top role even if no axiom has it */
    bool with_loops;    /* likewise for Self: `only` unfolds differently once `terms.has_loops` is set */
    bool with_sources;  /* note which axiom each rule comes from */
} theory_options;

typedef struct {
    expr_id individual;
    literal concept;
} type_assertion;

typedef struct {
    expr_id subject, object;
    role_id role;
} role_assertion;

typedef struct {
    literal member; /* an atom that holds of each member of the key's class */
    id_span roles;
    id_span features; /* FEATURE terms, which stand for data properties: see values/numbers/relax.h */
} key_axiom;

/* See keys.h. */
typedef struct {
    role_id composite, direct;
} key_link;

typedef struct theory {
    arena *arena; /* NULL once it is frozen */
    kb *kb;
    axiom_span axioms;
    theory_options options;
    place where; /* of what is being translated */

    terms terms;
    linears linears;
    rules rules;
    roles roles;
    struct automata *automata; /* if not NULL, they unfold `only` along chains; see automata.h */
    datatypes *datatypes;
    patterns *patterns;
    VEC(const pattern *) patterns_by_id;
    ids degrees; /* the expressions that made those patterns, in order */

    /* An extension shares these with the frozen theory, and never changes them. */
    ids individuals; /* that the axioms name, as a set */
    VEC(type_assertion) types;
    VEC(role_assertion) relations;
    VEC(id_span) all_different;
    VEC(key_axiom) keys;
    VEC(key_link) key_links;
    bool links_nominals; /* each new nominal gets the rules of the `key_links` */
    ids defined;         /* the DEFINED terms, each after those that it uses */
    ids definitions;     /* the concept of each */
    ids ranges;          /* with sources: the axioms, from 1, that became the range of a role and no rule */

    literal spy;        /* an edge from every object to one individual, which stands in for the top role */
    bool lacks_spy;     /* a concept used the top role, for which the theory has no room */
    ids translations;   /* by expr_id */
    map signs;          /* see absorb.h */
    VEC(bool) unfolded; /* by literal */
} theory;

/* The axioms must have passed the fragment check. */
theory *theory_new(arena *arena, kb *kb, axiom_span axioms, theory_options options);

/* Makes a new theory read-only, so that any number of threads can share it. A search works on an extension of
 * it (see runtime/store), which is a `theory` too. */
const theory *theory_freeze(theory *theory);

/* Translation adds no rule that bears on earlier literals. If it sets `lacks_spy`, its result is void and the
 * caller needs a theory `with_top_role`. */
literal theory_concept(theory *theory, expr_id concept);
literal theory_edge(theory *theory, expr_id role_term);
role_id single_role(theory *theory, expr_id role); /* refuses all but a role name and its inverse */

/* `role some filler`, where the role may also be a chain or the top role. */
literal theory_some(theory *theory, expr_id role, literal filler);

literal theory_nominal(theory *theory, expr_id individual); /* or the data value of a literal */

/* The set of values of a VALUES literal. */
const value_set *theory_values(theory *theory, literal range, arena *arena);
datatypes *theory_datatypes(theory *theory);

/* Adds the rules that say what a literal means, all with that literal among their triggers. Unfolding is
 * lazy, and does nothing the second time. */
void theory_unfold_now(theory *theory, literal subject);

static inline void theory_unfold(theory *theory, literal subject) {
    if (subject >= theory->unfolded.count || !theory->unfolded.items[subject])
        theory_unfold_now(theory, subject);
}

#endif
