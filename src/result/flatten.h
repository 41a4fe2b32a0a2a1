/* Any value as one piece of text, for a cell of a text table or of a CSV file. */
#pragma once

#include "result/record.h"

typedef struct {
    bool exact;          /* reals in full, not rounded for reading */
    const char *null;    /* what stands for null */
    const char *between; /* list items */
    char *text;          /* reused from call to call */
    size_t length, capacity;
} Flattener;

/* Valid until the next call. */
const char *flatten(Flattener *flattener, Value value);
void flattener_free(Flattener *flattener);
