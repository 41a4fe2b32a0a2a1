/* Names that fit a grid's network, but are no rows or columns of its pattern. For a plain matrix
 * these do nothing. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

/* Fails for a name that is right for the network, where a near label would be a poor guess. */
Status grid_explain_absence(Context *ctx, const Pattern *pattern, Axis axis, const char *text);
/* For digits that were taken as a position or a range: 8 and 4-7 look like a bus and a line. */
void grid_warn_of_position(Context *ctx, const Pattern *pattern, Axis axis, const char *text,
                           int32_t position);
/* For a bare number in a file, where nobody sees a warning beside it. */
Status grid_refuse_number(Context *ctx, const Pattern *pattern, const char *text);

/* The bus that a name such as bus:4 stands for, or NONE; and the rows of the meters there. */
int32_t grid_named_bus(const Pattern *pattern, const char *name);
Status grid_meters_at_bus(Context *ctx, const Pattern *pattern, int32_t bus, Positions *rows);
