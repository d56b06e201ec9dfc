/* Faults in data ranges and literals whose meaning is evident, whatever the syntax of their file. */
#ifndef DLC_FRONTENDS_FORMATS_REPAIR_DATA_H
#define DLC_FRONTENDS_FORMATS_REPAIR_DATA_H

#include "compiler/syntax/kb.h"
#include "frontends/formats/repair/tally.h"

/* Rewrites the logical axioms from number `first` on:
 *
 *     rdfs:Resource or owl:Thing as a datatype      rdfs:Literal
 *     a class as the range of a data property       rdfs:Literal, unless it is also a datatype elsewhere
 *     "True"^^xsd:boolean, "Infinity"^^xsd:double   the spelling of XML Schema */
void repair_data(kb *kb, uint32_t first, tally *warnings);

#endif
