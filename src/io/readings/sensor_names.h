/* Finds a sensor as files of readings name it: by label or tag in any letter case, by its stream,
 * or where rows have no names by position. */
#pragma once

#include "core/pattern.h"

/* Start from {pattern}. */
typedef struct {
    const Pattern *pattern;
    struct SensorName *sorted; /* made when a name is first not found as it is */
    size_t count;
    Arena memory;
} SensorNames;

void sensor_names_free(SensorNames *names);
/* *row is NONE unless just one sensor fits. */
Status sensor_names_find(Context *ctx, SensorNames *names, const char *cell, int32_t *row);
/* The same, but that is an error, which names no line. */
Status sensor_names_require(Context *ctx, SensorNames *names, const char *cell, int32_t *row);
