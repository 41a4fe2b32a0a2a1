/* What every matrix reader is given, and what it hands back. */
#pragma once

#include "core/triplets.h"
#include "grid/grid.h"
#include "io/input.h"

typedef enum { UNDECIDED, YES, NO } Decision;

typedef struct {
    const char *source; /* a meter file, "all", "none", or NULL for all with a note */
    bool free_reference;
} MeterOptions;

typedef struct {
    bool keep_zeros;
    MeterOptions meters;
} ReadOptions;

typedef struct {
    Triplets triplets;
    Grid *grid;    /* in place of the triplets */
    char how[512]; /* how the file was understood, for the user to check */
} Reading;

void reading_free(Reading *reading);
/* Adds a phrase to `how`. */
void reading_describe(Reading *reading, const char *format, ...) PRINTF_LIKE(2, 3);
