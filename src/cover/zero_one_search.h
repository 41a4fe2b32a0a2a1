/* Solves a 0-1 program in one search of GLPK. */
#pragma once

#include "cover/zero_one.h"

Status zero_one_search(Context *ctx, ZeroOne *program);
