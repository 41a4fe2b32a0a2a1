/* Edits of a pattern that holds a grid. Each makes a new one, with its matrix built afresh. */
#pragma once

#include "grid/placing.h"

Status grid_with_meters(Context *ctx, const Pattern *pattern, const Meter *meters, size_t count,
                        Numbering numbering, Pattern **out);
/* The rows are ascending. */
Status grid_without_rows(Context *ctx, const Pattern *pattern, const Positions *rows,
                         Pattern **out);
Status grid_switch_line(Context *ctx, const Pattern *pattern, int32_t branch, bool in_service,
                        Pattern **out);

/* These two take a plain matrix as well. */
Status rows_with_fact(Context *ctx, const Pattern *pattern, const Positions *rows, Fact fact,
                      FactValue value, Pattern **out);
/* `sigmas` is by row. An exact row becomes protected too. */
Status rows_with_sigmas(Context *ctx, const Pattern *pattern, const double *sigmas, Pattern **out);
/* A copy of them, for the caller to free. NULL when memory runs out. */
double *pattern_sigmas(const Pattern *pattern);
Status rows_protected(Context *ctx, const Pattern *pattern, const Positions *rows, Pattern **out);
