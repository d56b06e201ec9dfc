/* libdlc: a reasoner for description logics that count.
 *
 * A session holds one knowledge base and all that has been learned about it. Load a document or add axioms,
 * ask, and read the reply:
 *
 *     #include <dlc.h>
 *     #include <stdio.h>
 *
 *     int main(void) {
 *         dlc_session *session = dlc_new(NULL);
 *         dlc_query passed = {.task = DLC_ENTAILS, .subject = "m1 Type Passed"};
 *         if (!session)
 *             return 1;
 *         dlc_add(session, "Passed EquivalentTo share(vote, Yes) > 2/3");
 *         dlc_add(session, "m1 Type vote exactly 300");
 *
 *         dlc_push(session);
 *         dlc_add(session, "m1 Type vote min 201 Yes");
 *         if (dlc_ask(session, &passed) == DLC_OK && dlc_yes(session))
 *             puts("201 votes are enough");
 *         dlc_pop(session);
 *
 *         if (dlc_ask(session, &passed) == DLC_OK)
 *             fputs(dlc_reply(session, "text"), stdout); // not entailed
 *         if (dlc_add(session, "m1 Type vote min") != DLC_OK)
 *             printf("bad input at column %u\n", dlc_error(session)->column);
 *         dlc_free(session);
 *     }
 *
 * Build it with `cc example.c $(pkg-config --cflags --libs dlc)`.
 *
 * Errors   A call returns a status, or NULL in place of a text, and `dlc_error` says why. The knowledge base
 *          is then as it was, and the session can go on. The library neither prints nor exits.
 * Strings  are UTF-8. The session copies those that it is given. It owns those that it returns, which last
 *          until the next call that loads, selects, edits, asks, checks, compiles, converts or verifies.
 * Threads  There is no global state. A session serves one thread at a time, except for `dlc_cancel`.
 * Growth   A program that was compiled against this header works with every later libdlc.so.0. The structs
 *          never change, since callers allocate them. A new option is a name for `dlc_set_option`, a new task
 *          or key of a query is JSON for `dlc_ask_json`, and all else is a new function. Enums grow at their
 *          end, and JSON replies gain keys. */
#ifndef DLC_H
#define DLC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DLC_VERSION "0.1.0"

const char *dlc_version(void); /* of the library that is linked */
const char *dlc_solver_version(void);

/* Errors */

/* These are also the exit codes of the program. */
typedef enum {
    DLC_OK,           /* answered, whether yes or no */
    DLC_INCONSISTENT, /* the task needs a consistent knowledge base */
    DLC_BAD_INPUT,
    DLC_UNKNOWN, /* a limit was reached, or the call was cancelled */
    DLC_REFUSED, /* outside the supported logic */
    DLC_BUG,     /* a fault in dlc, such as an answer that failed certification */
} dlc_status;

/* `ok`, `inconsistent`, `bad_input`, `unknown`, `refused` or `bug`: the code of an error in JSON. */
const char *dlc_status_name(dlc_status status);

/* An error, or with DLC_OK a warning. Lines and columns count from 1, and 0 is "not known". */
typedef struct {
    dlc_status status;
    const char *text;
    const char *file; /* empty when there is no place */
    unsigned line, column;
    const char *quote;     /* that line, or the part of a long line around the column; may be empty */
    unsigned quote_column; /* in characters */
} dlc_message;

/* Sessions */

typedef struct dlc_session dlc_session;

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
} dlc_document;

/* Zeroed options are the defaults. Each callback may be NULL, gets `user` first, and must not call the
 * session. */
typedef struct {
    size_t memory; /* a limit, in bytes */
    unsigned jobs; /* threads to read, classify and realize */
    unsigned seed;
    bool no_simplify;      /* leave to Z3 even what needs no choice */
    bool certify;          /* check each model, and each "unsatisfiable" by a proof or a second run */
    bool skip_unsupported; /* leave out axioms that cannot be read, and mark replies as incomplete */
    bool no_files;         /* never open a file, so imports come from `resolve` alone */
    const char *catalog;   /* an XML catalog that maps imports to files */

    void *user;
    bool (*resolve)(void *user, const char *import, dlc_document *found); /* asked before any file is */
    void (*warn)(void *user, const dlc_message *warning);
    void (*progress)(void *user, const char *phase, size_t done, size_t total);
    void (*trace)(void *user, const char *bytes, size_t length); /* the conversation with Z3, in SMT-LIB */
} dlc_options;

/* A session with an empty knowledge base, or NULL if memory has run out. `options` may be NULL. */
dlc_session *dlc_new(const dlc_options *options);
void dlc_free(dlc_session *session); /* accepts NULL */

/* Sets an option for the calls that follow, as in `dlc_set_option(session, "jobs", "4")`. A flag takes `true`
 * or `false`. An unknown name or an unfit value is bad input, and changes nothing. The names are listed in
 * docs/library.md; among them is each field of `dlc_options` above `user`, with `-` for `_`. */
dlc_status dlc_set_option(dlc_session *session, const char *name, const char *value);

/* Why the last call failed. Its status is DLC_OK if it did not. */
const dlc_message *dlc_error(const dlc_session *session);

/* Calls end in DLC_UNKNOWN once `seconds` have passed from now. 0 lifts the limit. */
void dlc_set_deadline(dlc_session *session, double seconds);

/* Ends the running call in DLC_UNKNOWN, and every later one until `dlc_resume`. Any thread and any signal
 * handler may call it. */
void dlc_cancel(dlc_session *session);
void dlc_resume(dlc_session *session);

/* Knowledge */

/* Replaces the knowledge base by a document in any format, with its imports. The path `-` is standard input.
 * Bytes are read as if they were the content of a file called `name`. */
dlc_status dlc_load_file(dlc_session *session, const char *path);
dlc_status dlc_load(dlc_session *session, const char *name, const char *bytes, size_t length);

/* A YAML file may hold several knowledge bases. Loading selects number 0. Selecting drops all that was added.
 */
size_t dlc_document_count(const dlc_session *session);
dlc_status dlc_select(dlc_session *session, size_t document);

/* Of the selected document; NULL if it has none. */
const char *dlc_ontology_iri(const dlc_session *session);
const char *dlc_version_iri(const dlc_session *session);

/* Removing takes out every statement of an axiom, whatever its annotations and the order of its operands. An
 * axiom that is not stated is bad input. Names that only removed axioms had stay known. */
dlc_status dlc_add(dlc_session *session, const char *axiom);
dlc_status dlc_remove(dlc_session *session, const char *axiom);

/* `{"remove": [axioms], "add": [axioms]}`, in this order, and all or nothing. */
dlc_status dlc_change_json(dlc_session *session, const char *json);

/* Adds the axioms of a CSV file's rows. The description is an item of a document's `tables`, in YAML or JSON
 * and without `file`: `{"axioms": ["$student took $course"]}`. `name` is for messages. */
dlc_status dlc_add_table(dlc_session *session, const char *description, const char *name, const char *bytes,
                         size_t length);

/* A pop undoes the edits since the matching push, and brings back what was known then. */
dlc_status dlc_push(dlc_session *session);
dlc_status dlc_pop(dlc_session *session);

/* Questions */

typedef enum {
    DLC_CONSISTENT,
    DLC_SATISFIABLE, /* subject: a concept */
    DLC_ENTAILS,     /* subject: an axiom; or else `ontology` */
    DLC_INSTANCES,   /* subject: a concept */
    DLC_BOUNDS,      /* subject: a sum; `other` (a concept) or `individual` */
    DLC_DEGREE,      /* subject: a concept; `measure`, `closed`; `individual`, or a ranking, `above` */
    DLC_SIMILARITY,  /* subject and `other`: concepts; `measure`, `directed` */
    DLC_COHERENT,    /* consistent, and no class is unsatisfiable */
    DLC_CLASSIFY,
    DLC_REALIZE,
} dlc_task;

/* The strings are in dlc's language. Leave zeroed what the task does not use. */
typedef struct {
    dlc_task task;
    const char *subject, *other, *individual, *measure, *above;
    const char *ontology; /* the path of a file, all of whose axioms are in question */
    bool closed, directed;

    const char *const *assume; /* axioms that hold for this query alone, ended by NULL */
    double timeout;            /* in seconds; it cannot put off the session's deadline */
    bool model;                /* keep the model behind "consistent", "satisfiable" or "not entailed" */
    unsigned explain; /* find up to so many minimal sets of axioms behind the opposite answers, or a model */
} dlc_query;

dlc_status dlc_ask(dlc_session *session, const dlc_query *query);

/* The same for one JSON object, such as `{"entails": "a Type B", "assume": ["a Type A"], "explain": true}`.
 * It has the keys of a query in a YAML file, and `assume`, `timeout`, `model` and `explain`. The tasks
 * `coherent`, `classify` and `realize` are written like `{"consistent": true}`.
 *
 * The listings, such as `{"values": "owns", "individual": "ann"}`, can be asked only so: see
 * docs/listings.md. `offset` and `limit` pick one page of any answer that is a list. */
dlc_status dlc_ask_json(dlc_session *session, const char *json);

/* A SPARQL 1.1 query, under the OWL 2 Direct Semantics entailment regime; as JSON it is `{"sparql": query}`.
 * `dlc_yes` tells whether it has a solution, and `dlc_get_term` reads them. `dlc_reply` also writes them in
 * the W3C's formats, `xml`, `srj` (JSON), `csv` and `tsv`, or for CONSTRUCT as `turtle`, `ntriples` or
 * `rdfxml`. */
dlc_status dlc_sparql(dlc_session *session, const char *query);
dlc_status dlc_sparql_file(dlc_session *session, const char *path);

/* Whether the last yes/no question was answered with yes. */
bool dlc_yes(const dlc_session *session);

/* The last reply, ended by a newline. Every reply can be had as `text`, `markdown` or `json`; one with rows
 * as `csv`; a hierarchy also as `tsv` or `dot`, or as the knowledge base with the inferred axioms in a format
 * of `dlc_convert`.
 *
 * In `json` it is one object on one line, which has `answer`, and where they apply `model`, `explanations`,
 * `warnings` and `incomplete`. After any call that failed, it is `{"answer": "unknown", "reason": ...}` for
 * DLC_UNKNOWN, and else `{"error": {"code", "message", "file", "line", "column", "quote"}}`. */
const char *dlc_reply(dlc_session *session, const char *format);

typedef enum {
    DLC_TERM_NONE, /* an empty cell */
    DLC_TERM_CLASS,
    DLC_TERM_OBJECT_PROPERTY,
    DLC_TERM_DATA_PROPERTY,
    DLC_TERM_INDIVIDUAL,
    DLC_TERM_IRI, /* of any other kind of entity, or of none */
    DLC_TERM_LITERAL,
    DLC_TERM_NUMBER,     /* exact: `12` or `-2/3` */
    DLC_TERM_EXPRESSION, /* an axiom, a concept or an inverse, in dlc's language */
    DLC_TERM_TEXT,
} dlc_term_kind;

typedef struct {
    dlc_term_kind kind;
    const char *text;                /* an entity's IRI or bare name; a literal's lexical form */
    const char *datatype, *language; /* a literal has one of them; else NULL */
    const char *label;               /* of an entity, or NULL */
} dlc_term;

/* The last answer as a table. A yes/no answer, a text and a failure have no columns. Rows and columns count
 * from 0; past the end the name is NULL, and `dlc_get_term` gives false. */
size_t dlc_row_count(dlc_session *session);
size_t dlc_column_count(dlc_session *session);
const char *dlc_column_name(dlc_session *session, size_t column);
bool dlc_get_term(dlc_session *session, size_t row, size_t column, dlc_term *term);

/* The model that the last query kept, as `json`, `dot` or `text`. */
bool dlc_has_model(const dlc_session *session);
const char *dlc_model(dlc_session *session, const char *format);

/* With the option `proof` or `steps`, or such a key in a JSON query, the axioms that an answer says are
 * entailed get one proof. This is its text, or NULL if there is none. With `steps` the reply shows it as a
 * derivation, also as `dot`. */
const char *dlc_proof(const dlc_session *session);

/* Each claim of that answer which the proof lacks, and why unless `reason` is NULL. NULL after the last. */
const char *dlc_unproved(const dlc_session *session, size_t index, const char **reason);

/* A document's own queries */

typedef struct {
    bool passed;
    bool incomplete;   /* `skip_unsupported` left axioms out */
    const char *title; /* the query's name, or else the query */
    const char *file;
    unsigned line;
    const char *answer, *expected; /* one line each; `expected` is NULL if the query expects nothing */
} dlc_outcome;

/* Asks one of them and compares the answer with what it expects; the reply tells both. A document without
 * queries has one check: that it is coherent. `outcome` is filled whatever the status, since a query may
 * expect to be refused. */
size_t dlc_check_count(const dlc_session *session);
dlc_status dlc_check(dlc_session *session, size_t index, dlc_outcome *outcome);

/* Without a solver */

/* An SMT-LIB script for a yes/no query, on which `sat` means consistent, satisfiable, or not entailed. For a
 * NULL query it asks the document's own yes/no queries, or else consistency; `dlc_compile_all` does so for
 * all the documents of the file. */
const char *dlc_compile(dlc_session *session, const dlc_query *query);
const char *dlc_compile_all(dlc_session *session);
const char *dlc_compile_json(dlc_session *session, const char *json);

/* The axioms as `yaml`, `functional`, `turtle`, `ntriples`, `rdfxml` or `owlxml`, or by a file ending. */
const char *dlc_convert(dlc_session *session, const char *format);

/* Asks whether a file that `dlc_model` wrote as `json` is a model of the knowledge base and of its query.
 * They also take a proof, and ask whether the knowledge base entails its claims by it; that does use Z3. */
dlc_status dlc_verify_file(dlc_session *session, const char *path);
dlc_status dlc_verify(dlc_session *session, const char *name, const char *bytes, size_t length);

/* After a proof was verified: an SMT-LIB script with one `check-sat` for each step. All must be `unsat`. */
const char *dlc_obligations(dlc_session *session);

/* Measuring */

typedef struct {
    const char *name, *meaning;
    uint64_t value;
} dlc_counter;

/* The work of the session so far. False if there is no counter with this index. */
bool dlc_get_counter(const dlc_session *session, size_t index, dlc_counter *counter);

/* The bytes that the session holds, without Z3's. */
size_t dlc_memory_used(const dlc_session *session);

/* For front ends */

/* SHA-256, in lower-case hexadecimal. */
enum { DLC_HASH_SIZE = 65 };
void dlc_hash(const char *bytes, size_t length, char hash[DLC_HASH_SIZE]);

/* Any bytes as one harmless line for a terminal, or for between the quotes of JSON or XML. The caller frees
 * the result, which is NULL if memory has run out. */
typedef enum { DLC_FOR_TERMINAL, DLC_FOR_JSON, DLC_FOR_XML } dlc_escape_target;
char *dlc_escape(dlc_escape_target target, const char *string);

/* The known word that a mistyped one most likely meant, or NULL. */
const char *dlc_suggest(const char *typed, const char *const *known, size_t count);

#ifdef __cplusplus
}
#endif

#endif
