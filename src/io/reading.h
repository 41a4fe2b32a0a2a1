/* What every matrix reader is given, and what it hands back. */
#pragma once

#include "core/triplets.h"
#include "io/input.h"

typedef enum { UNDECIDED, YES, NO } Decision;

typedef struct {
    bool keep_zeros;
} ReadOptions;

typedef struct {
    Triplets triplets;
    char how[512]; /* how the file was understood, for the user to check */
} Reading;

void reading_free(Reading *reading);
/* Adds a phrase to `how`. */
void reading_describe(Reading *reading, const char *format, ...) PRINTF_LIKE(2, 3);
