/* Checks a rule as it was written, by trying each way in which its body holds of the model's individuals. */
#ifndef DLC_RUNTIME_CHECKER_RULES_H
#define DLC_RUNTIME_CHECKER_RULES_H

#include "runtime/checker/named.h"

/* If the rule fails, `culprit` is an element that it fails of. A rule that is not safe is refused. */
bool rule_holds(named_part *part, expr_id rule, uint32_t *culprit);

#endif
