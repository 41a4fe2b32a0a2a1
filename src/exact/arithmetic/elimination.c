#include "exact/arithmetic/elimination.h"

enum { WORK_BETWEEN_CHECKS = 1 << 20, LARGEST_WEIGHT = 1 << 20 };

/* The vector's row that the fewest others have, which makes the least fill. */
static int32_t rarest_row(const Tableau *t, const bool *rows, int32_t column) {
    Vector v = t->vectors[column];
    int32_t best = NONE;
    for (int32_t i = 0; i < v.count; i++) {
        int32_t row = v.at[i].index;
        if ((rows ? rows[row] : t->system->weight[row] > 0) &&
            (best == NONE || t->holder_count[row] < t->holder_count[best]))
            best = row;
    }
    return best;
}

/* Says whether the column is done with, or is too long for now. */
static bool clear_column(Tableau *t, const bool *rows, int32_t column, int64_t longest) {
    while (!t->spent[column] && !t->full && t->vectors[column].count <= longest) {
        int32_t row = rarest_row(t, rows, column);
        if (row == NONE)
            return true;
        tableau_pivot(t, row);
    }
    return t->spent[column];
}

/* Short vectors go first, so that the work stays small and balanced for as long as it can. */
bool eliminate(Context *ctx, Tableau *t, const bool *rows, double deadline) {
    int32_t n = t->system->n;
    int64_t next_check = t->work + WORK_BETWEEN_CHECKS;
    bool done = false;
    for (int64_t longest = 2; !done; longest += 1 + longest / 4) {
        done = true;
        for (int32_t column = 0; column < n; column++) {
            done &= clear_column(t, rows, column, longest);
            if (t->work < next_check && !t->full)
                continue;
            next_check = t->work + WORK_BETWEEN_CHECKS;
            if (t->full || clock_seconds() > deadline ||
                context_progress(ctx, "eliminating", (double)t->pivot_count, n) != SPC_OK)
                return false;
        }
    }
    return true;
}

Scalar *unseen_shift(const Tableau *t, bool any_size) {
    const System *s = t->system;
    Scalar *x = mem_zeroed((size_t)s->n, sizeof *x);
    Rng rng = {ANALYSIS_SEED};
    for (int32_t column = 0; x && column < s->n; column++)
        if (!t->spent[column])
            x[column] = any_size ? scalar_random(&s->field, &rng)
                                 : scalar_of_integer(
                                       &s->field, LARGEST_WEIGHT + rng_below(&rng, LARGEST_WEIGHT));
    if (x)
        tableau_shift(t, x);
    return x;
}

Scalar state_shift(const System *s, const Scalar *x, int32_t column) {
    int32_t ends[2];
    system_state_ends(s, column, ends);
    return ends[1] == NONE ? x[ends[0]] : scalar_subtract(&s->field, x[ends[0]], x[ends[1]]);
}

Status shifted_states(Context *ctx, const System *s, const Scalar *x, Positions *states) {
    for (int32_t column = 0; column < s->matrix->pattern->n; column++)
        if (!scalar_is_zero(state_shift(s, x, column)))
            TRY(positions_add(ctx, states, column));
    return SPC_OK;
}

void draw_dependency(Tableau *t, Rng *rng) {
    const System *s = t->system;
    for (int32_t row = 0; row < s->m; row++)
        t->by_row[row] = s->weight[row] > 0 ? scalar_random(&s->field, rng) : SCALAR_ZERO;
    for (size_t k = 0; k < t->pivot_count; k++)
        t->by_row[t->pivots[k].row] = SCALAR_ZERO;
    tableau_express(t, 0);
}
