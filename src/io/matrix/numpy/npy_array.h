/* One array in NumPy's file format. */
#pragma once

#include "io/reading.h"

typedef struct {
    const unsigned char *data;
    char kind; /* NumPy's letter: b, i, u, f, c, or for text S or U */
    size_t item_size;
    bool swapped, by_columns;
    int dimensions;
    int64_t shape[3], count;
} Array;

Status array_parse(Context *ctx, const Input *input, Array *array);
/* Part 0 of an item is its real part, and part 1 the imaginary. */
double array_number(const Array *array, int64_t item, int part);
/* -1 for anything that is no index. */
int64_t array_index(const Array *array, int64_t item);

/* Sizes the matrix that is to take these values. */
Status array_begin_matrix(Context *ctx, const Array *values, int64_t m, int64_t n,
                          Reading *reading);
/* A false is never an entry, and a zero only where it is `stored`. */
Status array_add_item(Context *ctx, const Array *values, int64_t item, bool stored, int64_t row,
                      int64_t column, Reading *reading);
