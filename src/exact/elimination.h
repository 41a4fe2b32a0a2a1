/* Complete elimination: the rank, the shifts that no row sees, and the critical rows. */
#pragma once

#include "exact/tableau.h"

/* Pivots until no live vector has a row of the system. *done is false if the deadline, a
 * cancellation or the tableau's allowance came first. The rank is then t->pivot_count. */
void eliminate_all(Context *ctx, Tableau *t, double deadline, bool *done);

/* A mix of all the live vectors, by column of the system. The weights are small whole numbers, the
 * same for any prime, or with `any_size` random residues, which cannot cancel by accident. */
Scalar *unseen_shift(const Tableau *t, bool any_size);
/* A state's part in a shift, which is measured against its gauge. */
Scalar state_shift(const System *system, const Scalar *x, int32_t column);
/* Appends the states that a shift moves. */
Status shifted_states(Context *ctx, const System *system, const Scalar *x, Positions *states);

/* Appends the merged rows that no others can stand in for. This spoils t->by_row. */
Status indispensable_rows(Context *ctx, Tableau *t, Positions *rows);
