/* The table of --cost: a label or position, and what it costs. */
#pragma once

#include "core/pattern.h"

/* Overwrites the costs of the lines that the file lists. */
Status costs_read(Context *ctx, const char *path, const Pattern *pattern, Axis axis, double *costs);
