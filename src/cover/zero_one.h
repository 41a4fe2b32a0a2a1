/* The cheapest choice of zeros and ones that meets some inequalities, by GLPK. Unlike a Cover,
 * these may have any factors, and one cap may tie all together. */
#pragma once

#include "cover/inequalities.h"

typedef struct {
    const Inequalities *rows;
    int32_t count; /* of variables */
    const double *cost;
    const double *load; /* the chosen ones' must stay within `cap`; NULL for no cap */
    double cap;
    double deadline;
    int64_t effort; /* nodes of search for each independent part */

    int32_t *choice; /* it meets everything at first, and only improves */
    double lower;
    bool is_optimal;
} ZeroOne;

/* Whether a sum of prices is within a cap, but for round-off. */
static inline bool is_within_cap(double sum, double cap) {
    return sum <= cap * (1 + 1e-12);
}
