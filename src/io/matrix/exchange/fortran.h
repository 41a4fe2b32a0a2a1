/* Numbers laid out by a Fortran format such as (16I5) or (1P,5D16.9). */
#pragma once

#include "io/reading.h"

typedef struct {
    int per_line, width, decimals, scale;
    char letter;
    /* Whether a number without a point has its last `decimals` digits after one. Undecided, it
     * does only in an F field, and only without an exponent. */
    Decision implied_point;
} FortranFormat;

/* Reads the next parenthesised format on the line, and moves past it. */
bool fortran_parse_format(const char **at, FortranFormat *format);

/* The numbers, and how they were written. */
typedef struct {
    double *at;
    size_t count, capacity;
    size_t with_point, without_point; /* zeros are in neither */
    int most_bare_digits;             /* in a number without a point, before any exponent */
    bool strays;                      /* some line does not keep to the declared width */
    UnheldInteger unheld;
} FortranNumbers;

/* Reads `count` numbers from the lines at *at, and moves past them. Each must be whole and from 1
 * to `highest`, unless that is 0. */
Status fortran_read(Context *ctx, const Input *input, const char **at, const FortranFormat *format,
                    int64_t count, int64_t highest, const char *what, FortranNumbers *numbers);
void numbers_free(FortranNumbers *numbers);
