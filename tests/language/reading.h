/* Reading text in tests. A `§` in a text marks the place where an error or a warning is expected, and is
 * taken out before the text is read. */
#ifndef DLC_TESTS_LANGUAGE_READING_H
#define DLC_TESTS_LANGUAGE_READING_H

#include "compiler/base/text.h"
#include "frontends/formats/language/document.h"

#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    context context;
    arena *arena;
    document *document; /* the last one that was loaded; at first an empty one */
    document_list documents;
    failure warning; /* the last one */
    unsigned warnings;
} desk;

int desk_set_up(void **state);
int desk_tear_down(void **state);
#define DESK_TEST(name) cmocka_unit_test_setup_teardown(name, desk_set_up, desk_tear_down)

/* The rules by which a text is read. A file is in any format, gives 0, and becomes the desk's document. */
typedef expr_id (*text_rule)(desk *desk, const char *text);
expr_id file_text(desk *desk, const char *text);
expr_id concept_text(desk *desk, const char *text);
expr_id axiom_text(desk *desk, const char *text);
expr_id sum_text(desk *desk, const char *text);

/* These fail the test unless the reading ends as they say, with `part` in the message. */
expr_id accepts(desk *desk, text_rule rule, const char *text);
void warns(desk *desk, text_rule rule, const char *marked, const char *part);
void rejects(desk *desk, text_rule rule, const char *marked, const char *part);
void refuses(desk *desk, text_rule rule, const char *marked, const char *part);

/* The text is printed as `printed`, which reads as the same expression. */
void prints(desk *desk, text_rule rule, const char *text, const char *printed);

/* The axioms of the desk's document, printed with "; " between them. */
const char *printed_axioms(desk *desk);

const char *repeated(desk *desk, const char *part, size_t times);

#endif
