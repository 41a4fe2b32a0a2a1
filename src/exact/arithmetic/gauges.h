/* A matrix that was exported from a network has rows that add up to zero, save those beside the
 * reference, whose column is left out. Giving that column back changes no attack, but lets the
 * search shift the smaller side of a cut, which is quicker and gathers less rounding error. */
#pragma once

#include "exact/arithmetic/matrix.h"

/* Gives each connected set of states a gauge, if most rows add up to zero. */
Status matrix_find_gauges(Context *ctx, Matrix *matrix);
