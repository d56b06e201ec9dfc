/* Listings: all the classes, properties, individuals or literals that are related to something in every
 * model.
 *
 *     listings *lists = listings_new(arena, reasoner);
 *     ids boxes = property_values(lists, bulb, inside, where, arena);
 *
 * What is told needs no test. The other candidates are those that a model leaves open, and each
 * counterexample rules out all that it refutes. Every call fails with STATUS_INCONSISTENT if the axioms have
 * no model. As for the reasoner, the arena of the listings must be freed after any failure.
 *
 * A property is a ROLE, the INVERSE of one, or a DATA_ROLE. `where` is the question's place, for a refusal.
 */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_LISTINGS_H
#define DLC_RUNTIME_TASKS_LISTINGS_LISTINGS_H

#include "runtime/tasks/classify.h"

typedef struct listings listings;

/* It keeps what it finds out, and must not outlive the reasoner. */
listings *listings_new(arena *arena, reasoner *reasoner);

/* SUB and SUPER leave out what is equivalent. */
typedef enum { RELATION_SUB, RELATION_SUPER, RELATION_EQUIVALENT, RELATION_DISJOINT } relation;

typedef struct {
    expr_id subject;
    relation relation;
    bool direct; /* only the most specific of those above, and the most general of the others */
    place where;
} relation_question;

/* Classes. `classes` is the reasoner's hierarchy, and the results are sets of its groups. */

ids related_classes(listings *lists, const taxonomy *classes, relation_question question, arena *arena);

/* The same for a subject that is in the hierarchy, and any relation but DISJOINT. It takes no reasoning. */
ids related_groups(const taxonomy *hierarchy, relation_question question, arena *arena);

/* The classes that every member of a concept is in, with those that are equivalent to it. Of `{a}` these are
 * the types of a, and of `r some Thing` the domains of r. */
ids implied_classes(listings *lists, const taxonomy *classes, expr_id concept, bool direct, place where,
                    arena *arena);

/* The instances of a concept that are in no class strictly below it, as a set. */
ids direct_instances(listings *lists, const taxonomy *classes, expr_id concept, place where, arena *arena);

/* By group, the most general groups that are disjoint from it. The bottom group has none and is in none. */
const ids *disjoint_classes(listings *lists, const taxonomy *classes, arena *arena);

/* Properties */

/* Of the ROLEs or the DATA_ROLEs. A group starts with the top or bottom property if it has that, then come
 * the names in the order of their IRIs, and then any inverses. */
const taxonomy *property_hierarchy(listings *lists, expr_kind kind, bool with_inverses);

/* A set of groups in the hierarchy with inverses. */
ids related_properties(listings *lists, relation_question question, arena *arena);

expr_id inverse_property(exprs *table, expr_id property);

/* The concept of all that has a value of the property. */
expr_id domain_of(exprs *table, expr_id property);

/* Takes one of AXIOM_FUNCTIONAL to AXIOM_IRREFLEXIVE. A data property has only the first. */
bool has_characteristic(listings *lists, expr_id property, expr_kind characteristic, place where);

/* Whether no chain is below it, so that OWL 2 DL lets it be counted. */
bool is_simple_property(listings *lists, expr_id property);

/* The property names that have no pair in any model, as a set. */
ids empty_properties(listings *lists, arena *arena);

/* Individuals. Anonymous ones are never listed, and each result is a set. */

/* Individuals, or one literal for each value. The property may also be a FEATURE. */
ids property_values(listings *lists, expr_id individual, expr_id property, place where, arena *arena);

/* For each of the literals that this has given, it and the other spellings of its value that are asserted. */
const ids *spellings_of(listings *lists, expr_id individual, expr_id property, id_span literals,
                        arena *arena);

/* As `property_values`, but with the anonymous individuals of the axioms. With no property, those that are
 * the same. */
ids all_values(listings *lists, expr_id individual, expr_id property, place where, arena *arena);

/* The individuals in groups of those that are the same. All have the top group as their one parent, and the
 * top and bottom groups are empty. */
const taxonomy *individual_groups(listings *lists);

ids same_individuals(listings *lists, expr_id individual, place where, arena *arena); /* with itself */
ids different_individuals(listings *lists, expr_id individual, place where, arena *arena);

/* By group of `individual_groups`, the groups that differ from it. */
const ids *different_groups(listings *lists, arena *arena);

#endif
