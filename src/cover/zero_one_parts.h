/* Solves a 0-1 program in its independent parts. */
#pragma once

#include "cover/zero_one.h"

/* The variables that are 1 in `fixed`, which may be NULL, stay so; there is then no cap. */
Status zero_one_solve(Context *ctx, ZeroOne *program, const int32_t *fixed);
