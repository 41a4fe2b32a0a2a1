/* How well a snapshot's estimates are known, and what each reading is worth. */
#pragma once

#include "estimate/estimates.h"
#include "estimate/fit.h"

/* For a fit that is solved, and has just the good readings. `values` has the bad ones too. */
Status find_precision(Fit *fit, const EstimateRequest *request, const double *values,
                      Estimates *estimates);
