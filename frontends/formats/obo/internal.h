/* What the parts of the OBO reader share. */
#ifndef DLC_FRONTENDS_FORMATS_OBO_INTERNAL_H
#define DLC_FRONTENDS_FORMATS_OBO_INTERNAL_H

#include "frontends/formats/obo/obo.h"
#include "frontends/formats/obo/syntax.h"

#define OBO_NAMESPACE "http://purl.obolibrary.org/obo/"
#define OBO_IN_OWL_NAMESPACE "http://www.geneontology.org/formats/oboInOwl#"

/* What the Typedef frames say of a relation, which decides how its uses are read. */
typedef struct {
    const char *iri; /* if an unprefixed name stands for another's */
    uint8_t iri_rank;
    bool is_metadata, is_class_level, is_transitive;
} obo_relation;

/* The `intersection_of` or `union_of` clauses of one class, which may be spread over several frames. */
typedef struct {
    expr_id class;
    expr_kind kind;
    ids members, annotations;
    place where;
    bool is_broken; /* without one of its members it would say something else */
} obo_definition;

typedef struct {
    owl_reader *reader;
    exprs *table;
    arena *scratch;

    const char *home; /* the namespace of unprefixed identifiers */
    VEC(prefix) id_spaces;
    exprs relation_ids;
    VEC(obo_relation) relations; /* by relation id */
    VEC(obo_definition) definitions;
    map definition_index;

    /* Of the frame that is being read. */
    expr_id entity, subject; /* the subject is the entity's IRI */
    ids annotations;         /* of the axiom under construction */

    map annotation_roles; /* by the address of a constant IRI */
    expr_id string_type;
    text iri, unescaped;
} obo_reader;

/* names.c: from identifiers to IRIs */
slice obo_iri(obo_reader *in, slice id); /* valid until the next call */
expr_id obo_entity(obo_reader *in, expr_kind kind, slice id);
obo_relation obo_relation_of(obo_reader *in, slice id);
void obo_note_typedef(obo_reader *in, const obo_frame *frame, slice id);
void obo_note_imported_relations(obo_reader *in);
void obo_offer_prefix(obo_reader *in, slice id); /* so that a question can say `GO:0008150` */

/* annotations.c */
void obo_add_axiom(obo_reader *in, expr_id body, place where); /* with the `annotations`, which it clears */
void obo_push_qualifiers(obo_reader *in, const obo_clause *clause);
void obo_annotate(obo_reader *in, const obo_clause *clause); /* the frame's subject, or else the ontology */

/* axioms.c */
bool obo_read_logic(obo_reader *in, const obo_clause *clause); /* false if it has none */
void obo_add_definitions(obo_reader *in);

/* Fails, or under --skip-unsupported notes an omission. */
void obo_reject(obo_reader *in, const obo_clause *clause, const char *wanted);

#endif
