/* Bounds and witnesses as the fields of a result. */
#pragma once

#include "analysis/assets.h"
#include "core/answer.h"
#include "dispatch/call.h"

/* A size, or null for NO_ATTACK. */
Value size_value(int32_t size);
/* The size when it is proved, else null. */
Value proved_value(Bounds bounds);

/* Puts `status`, the value under `key`, `lower` and `upper`. */
void put_bounds(Call *call, const char *key, Bounds bounds);
Status put_witness(Call *call, Pattern *pattern, Counting by, const Attack *attack);
/* The tags of a list of rows, or their devices' names, with null for a row that has none. The
 * naming must outlive the result. */
Value naming_list(Call *call, const Naming *naming, Value rows);

/* Keeps a pattern for as long as the result. NULL when memory runs out. */
const Pattern *hold_pattern(Call *call, Pattern *pattern);
/* The name of a line, by its ends in the file's order. */
Value line_value(Call *call, const Pattern *grid, int32_t branch);
/* The names of the devices that begin with these rows. */
Value device_list(Call *call, const Pattern *pattern, Counting by, const Positions *leaders);
/* Null for one that is unbounded, or not known. */
Value finite_value(double number);
Value asset_label(Call *call, const Assets *assets, int32_t asset);
