/* Manchester syntax reserves fewer words than dlc's language, whose constructs a Manchester file may still
 * use. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_MANCHESTER_WORDS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_GRAMMAR_MANCHESTER_WORDS_H

#include "frontends/formats/language/grammar/lexer.h"

/* Makes an ordinary word of each keyword of dlc's own that the document has as a name: one that heads a
 * frame, or stands where it would make no sense as a keyword. */
void free_own_keywords(token_list *tokens);

#endif
