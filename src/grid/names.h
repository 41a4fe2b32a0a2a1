/* Meters and lines by name: flow:4-7, flow:4-7/2, inj:4, angle:4, zero:7 and pmu:4; flow:4-7#2 for
 * a second meter at one point; and the lines 4-7 and 4-7/2. */
#pragma once

#include "grid/grid.h"

enum { GRID_NAME_SIZE = 96, MOST_COPIES = 1000000 };

const char *meter_name(const Grid *grid, const Meter *meter, char name[GRID_NAME_SIZE]);
/* As seen from `bus`. */
const char *line_name(const Grid *grid, int32_t branch, int32_t bus, char name[GRID_NAME_SIZE]);

Status meter_parse(Context *ctx, const Grid *grid, const char *name, Meter *meter);
Status line_parse(Context *ctx, const Grid *grid, const char *name, int32_t *branch);
/* From bus numbers. `to` and `circuit` are for a flow meter. */
Status meter_locate(Context *ctx, const Grid *grid, MeterKind kind, int64_t bus, int64_t to,
                    int64_t circuit, Meter *meter);
/* Takes "flow", "injection" or "inj", "angle", "zero" and "pmu", in any letter case. */
bool meter_kind_parse(const char *word, MeterKind *kind);
/* Returns the new end of the name. It is far quicker than printf, which would take most of a load.
 */
char *append_number(char *end, int64_t number);
