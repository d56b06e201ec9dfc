/* The stated limits on input. Each is far above real use; past one, a reader fails with STATUS_BAD_INPUT and
 * says where. docs/limits.md lists them for users. */
#ifndef DLC_FRONTENDS_FORMATS_LIMITS_H
#define DLC_FRONTENDS_FORMATS_LIMITS_H

enum {
    FILE_SIZE_LIMIT = 1 << 30,    /* bytes, also of what a file unpacks to and of a download */
    NESTING_LIMIT = 1000,         /* brackets or operators inside one another */
    DIGIT_LIMIT = 10000,          /* characters of one number */
    FOLDED_DIGIT_LIMIT = 1000000, /* digits that arithmetic on numbers makes for one axiom or concept */
    IMPORT_DEPTH_LIMIT = 100,

    DOWNLOAD_SECONDS_LIMIT = 600, /* for one import, */
    SILENCE_SECONDS_LIMIT = 30,   /* and without a byte from its server */
    REDIRECT_LIMIT = 10,

    MACRO_PARAMETER_LIMIT = 64,
    MACRO_EXPANSION_LIMIT = 1000000, /* tokens that macros make for one axiom or concept */
    MACRO_TOTAL_LIMIT = 50000000,    /* the same, for all the axioms or queries of a document */

    TURTLE_DEPTH_LIMIT = 2100, /* brackets inside one another */
    XML_DEPTH_LIMIT = 100000,  /* elements inside one another; editors nest two for each literal of a list */
    XML_ATTRIBUTE_LIMIT = 10000,   /* attributes and namespaces of one element */
    XML_EXPANSION_FLOOR = 4 << 20, /* bytes that entities may add to any XML file, */
    XML_EXPANSION_FACTOR = 20,     /* and how many times its size besides */
    SHARING_LIMIT = 50000000,      /* symbols that the reused blank nodes of an RDF graph stand for */

    TABLE_COLUMN_LIMIT = 16384,
    TABLE_CELL_LIMIT = 1 << 20, /* bytes */
    TABLE_TITLE_LIMIT = 100,    /* rows above a header that is found without being told */

    YAML_NESTING_LIMIT = 64,
    YAML_ALIAS_LIMIT = 10000000, /* bytes that all the aliases of a file stand for */
    INFERENCE_ROUND_LIMIT = 16,  /* readings of a document to tell which properties hold data */
};

#endif
