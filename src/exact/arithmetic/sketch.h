/* A few random dependencies among the rows; a row's sketch is its part in each. Some attack changes
 * only rows of a set just when their sketches are dependent, if the set is no larger than the
 * width. Chance can suggest an attack that is not there, but never hides one. */
#pragma once

#include "exact/arithmetic/tableau.h"

enum { WIDEST_SKETCH = 16 };

typedef struct {
    int width;
    Scalar *at; /* row by row */
} Sketch;

/* From a complete elimination. */
Status sketch_draw(Context *ctx, Tableau *t, int width, Sketch *sketch);
/* The sketch of a system that was made from the columns of the one that `larger` is of. */
Status sketch_carry(Context *ctx, const Sketch *larger, const System *system, Sketch *sketch);
/* For at most `width` rows, under both primes. `recipe`, unless NULL, gets the changes that an
 * attack makes to them. */
bool sketches_are_dependent(const Sketch *sketch, const Field *field, const int32_t *rows,
                            int count, Scalar *recipe);
void sketch_free(Sketch *sketch);

static inline Scalar *sketch_of(const Sketch *sketch, int32_t row) {
    return sketch->at + (size_t)row * (size_t)sketch->width;
}
