/* Lists over the library's arrays. Positions count from 0 inside and from 1 in a result. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"
#include "result/record.h"

/* These copy the array. */
Value position_list(Result *result, const int32_t *positions, int32_t count);
Value real_list(Result *result, const double *numbers, int32_t count);
/* Every position below `total` that is not in the ascending array. */
Value complement_list(Result *result, const int32_t *excluded, int32_t count, int32_t total);

/* The labels of a list of positions. */
Value label_list(Result *result, Labels *labels, Value positions);

/* Puts the positions under `key`, and their labels under `label_key`. */
void put_lines(Record *record, const char *key, const char *label_key, Labels *labels,
               const Positions *positions);

/* A list over an array that outlives it, for a getter that returns lists. */
List positions_view(const int32_t *positions, int32_t count);

/* A row's fact, with null for one that it lacks. A text lasts as long as the pattern. */
Value fact_value(const Pattern *pattern, int32_t row, Fact fact);
