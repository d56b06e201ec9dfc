/* Dealing totals out to holders that are alike. If 10 students each take two of three courses, with 7, 6
 * and 7 seats, then 3 of them get the *hand* (1, 1, 0), 4 get (1, 0, 1) and 3 get (0, 1, 1).
 *
 * Each holder gets the average of each total, rounded up or down, so the number of hands does not depend on
 * the number of holders. Z3 chooses the roundings, one hand at a time. */
#ifndef DLC_RUNTIME_GROUND_DEAL_H
#define DLC_RUNTIME_GROUND_DEAL_H

#include "runtime/ground/ground.h"

/* Of each hand: the constant, plus each factor times the amount that its `quantity` numbers, is at least 0.
 */
typedef struct {
    summands sum;
    number constant;
} hand_rule;

typedef struct {
    number holders;
    VEC(number) totals;
    VEC(hand_rule) rules;
} dealing;

typedef struct {
    number holders;
    number *amounts; /* by total */
} hand;

typedef VEC(hand) hands;

/* False if it finds no way. There is one whenever the totals meet the rules on average, and the rules count
 * sets of amounts that form two nested families. */
bool deal(ground *ground, dealing task, arena *arena, hands *dealt);

#endif
