/* The arithmetic inside a step, for a reader. A proof does not hold it, since a solver finds it again. */
#ifndef DLC_RUNTIME_PROVER_ARITHMETIC_H
#define DLC_RUNTIME_PROVER_ARITHMETIC_H

#include "runtime/checker/proof/proof.h"

typedef struct {
    number times;
    expr_id inequality; /* with `>=` or `>` */
} multiple;

/* Inequalities whose multiples add up to one between numbers that is false. */
typedef struct {
    VEC(multiple) multiples;
    expr_id total;
} clash;

typedef VEC(clash) clashes;

typedef struct adder adder;

adder *adder_new(arena *arena, kb *kb);

/* For a valid step about one element: a clash for each way in which its conclusion could fail, beyond those
 * that logic alone rules out. None if they are many, or if one needs whole numbers or named fillers. */
clashes clashes_in(adder *with, const proof *proof, const proof_line *step);

#endif
