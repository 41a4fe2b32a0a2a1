/* Complete elimination: the rank, the shifts that no row sees, and how the rows depend on each
 * other. */
#pragma once

#include "exact/arithmetic/tableau.h"

/* Pivots until no live vector has any of the marked rows; NULL marks the rows of the system, and
 * the rank is then t->pivot_count. False if the deadline, a cancellation or the tableau's allowance
 * came first. */
bool eliminate(Context *ctx, Tableau *t, const bool *rows, double deadline);

/* A mix of all the live vectors, by column of the system. The weights are small whole numbers, the
 * same for any prime, or with `any_size` random residues, which cannot cancel by accident. */
Scalar *unseen_shift(const Tableau *t, bool any_size);
/* A state's part in a shift, which is measured against its gauge. */
Scalar state_shift(const System *system, const Scalar *x, int32_t column);
/* Appends the states that a shift moves. */
Status shifted_states(Context *ctx, const System *system, const Scalar *x, Positions *states);

/* Leaves in t->by_row a random combination of the system's rows that is zero. A row has no part in
 * it just when no others can stand in for that row. */
void draw_dependency(Tableau *t, Rng *rng);
