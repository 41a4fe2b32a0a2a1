/* The parts in floating point. Eigenvalues that a small change of A could bring together share one,
 * so that rounding cannot hide a repeated eigenvalue by splitting it. */
#pragma once

#include "dynamic/modes.h"
#include "dynamic/schur.h"
#include "dynamic/system.h"

/* Both are shares of the size of A, or of a row of C. */
typedef struct {
    double joining;   /* the change that may bring eigenvalues together */
    double tolerance; /* what counts as nothing */
    bool is_wary;     /* it also counts what the part's condition could make of that */
} Precision;

/* Gives SPC_CANCELLED also at the deadline. The caller frees them with kept_result_free. */
Status float_modes(Context *ctx, const Schur *schur, Precision precision, double deadline,
                   Modes **modes);
/* The system keeps it. */
Status dynamics_schur(Context *ctx, Dynamics *dynamics, const Schur **schur);
