/* The chi-square distribution, for whole degrees of freedom. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Whether it passes at 99%. With no freedom, anything does. */
bool chi_square_is_consistent(double x, int32_t freedom);
/* The value that is as unlikely as z standard deviations, on either side. */
double chi_square_like(double z, int32_t freedom);
/* The z that any of so many good readings exceeds one time in a hundred, and at least 3. */
double default_threshold(int32_t readings);
