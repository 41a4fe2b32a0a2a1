/* The variance of every residual, or of many estimates, in far less time than a solve for each.
 * A residual's is right to about 1e-12, and no better where it is tiny. */
#pragma once

#include "noise/study.h"

/* By noisy row. */
Status residual_variances(NoiseStudy *study, double *variances);
/* Leaves the variance of an empty functional as it is. */
Status estimate_variances(NoiseStudy *study, const Functional *functionals, int32_t count,
                          double *variances);
