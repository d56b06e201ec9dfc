/* Counting whole types, where the bounds of individuals cap the unnamed elements.
 *
 * A club has exactly 1,000 players, each in one team, and a team has three. No tree shows that this fails,
 * but two equations do: the edges from players to teams number `players`, and also `3 * teams`.
 *
 * Some individuals are *anchors*, and all other elements fall into *cells*, each with the elements that agree
 * on some literals. The *population* has an unknown for the size of each cell, and one for the number of
 * edges of each kind between two cells or a cell and an anchor. Each restriction of a cell is added up over
 * its elements. Every model gives a solution, so this refutes soundly at any stage. A cell is split where a
 * solution relies on what it leaves open; once none does, its edges are dealt out to its elements. */
#ifndef DLC_RUNTIME_ABOX_TYPES_TYPES_H
#define DLC_RUNTIME_ABOX_TYPES_TYPES_H

#include "runtime/abox/individuals.h"

/* The roles and the individuals on the paths to elements that an upper bound has no room for. */
typedef struct {
    ids roles, individuals;
} crowd;

/* Has the population cover them. False if it cannot, and then it is dropped for this question. */
bool widen_population(abox *abox, crowd more);

/* Either the present values give a model of all the restrictions that it covers, or this changes something.
 */
void check_population(abox *abox);

void age_population(abox *abox); /* a new question begins */

/* After a check that passed. */

typedef struct {
    node_id node; /* whose fillers each element has too */
    number size;
} inhabited_cell;

typedef VEC(inhabited_cell) inhabited_cells;

inhabited_cells population_cells(const abox *abox, arena *arena);

/* Appends blocks for the cells, with their edges and matchings, and returns the node of each. */
ids add_population(abox *abox, model *whole, const uint32_t *element_of, arena *arena);

#endif
