/* Which variable of a MATLAB or Octave file is the matrix. */
#pragma once

#include "io/stream/pick.h"

enum { VARIABLE_PATH_SIZE = 256, DEEPEST_STRUCT = 8 };

/* Such as Problem.A */
typedef char VariablePath[VARIABLE_PATH_SIZE];
/* The parent is "" at the top. */
void variable_path(VariablePath path, const char *parent, const char *name);

typedef struct {
    Pick pick;
    uint64_t sizes[3][2]; /* the rows and columns of any matrices named A, B and C */
} VariablePick;

VariablePick variable_pick(const char *wanted);
/* Whether those offered are a system x' = Ax + Bu, y = Cx. */
bool variables_have_dynamics(const VariablePick *variables);
/* Fails unless one is better than all others. */
Status variable_settle(Context *ctx, const VariablePick *variables);
void variable_offer(VariablePick *variables, const char *path, uint64_t rows, uint64_t columns);

#define DYNAMICS_CAVEAT                                                                            \
    "dynamics are not taken into account: only C, at one instant, is a matrix of sensors"
