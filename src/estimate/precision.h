/* How well a snapshot's estimates are known, and what each reading is worth. */
#pragma once

#include "estimate/estimates.h"
#include "estimate/fit.h"

/* The variance of a metered line follows at no cost from that of its meter's residual, in a trial
 * that has set the bad rows aside. *known is by state, and 0 for the others. */
Status read_off_variances(const Fit *fit, const Positions *bad, double **known);
/* For a fit that is solved, and has just the good readings. `values` has the bad ones too. */
Status find_precision(Fit *fit, const EstimateRequest *request, const double *values,
                      const double *known, Estimates *estimates);
