/* The workspace format, which spcospark-formats(5) describes. Every released version must stay
 * readable: tests/data keeps a file of each. */
#pragma once

#include <stdio.h>

#include "core/pattern.h"
#include "io/reading.h"
#include "io/stream/input.h"

enum { WORKSPACE_VERSION = 3 };

typedef struct {
    char *name;
    Pattern *pattern;
} NamedPattern;

typedef struct {
    NamedPattern *at;
    size_t count, capacity;
    size_t current;
} PatternSet;

/* Copies the name, and retains the pattern. */
Status pattern_set_add(Context *ctx, PatternSet *set, const char *name, Pattern *pattern);
void pattern_set_free(PatternSet *set);

Likeness workspace_file_detect(const Input *input);
/* Reads decoded text, and cuts it up as it goes. */
Status workspace_file_read(Context *ctx, Input *input, PatternSet *set);
Status workspace_file_write(Context *ctx, FILE *file, const void *set);
