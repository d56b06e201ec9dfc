/* UTF-8 as a terminal shows it. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_UTF8_H
#define DLC_FRONTENDS_FORMATS_TEXT_UTF8_H

#include "compiler/base/utf8.h"

/* Whether a character moves the cursor or reorders the text around it instead of showing a glyph. */
bool is_control_character(uint32_t code);

/* White space in any script, and the invisible characters that come with text copied from a page. */
bool is_space_character(uint32_t code);

#endif
