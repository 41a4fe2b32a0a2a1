/* How the values of a matrix were rounded before we got them. Rounding breaks the dependencies
 * between sensors, and so makes a system look safer than it is. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/number.h"

enum {
    TYPED_DIGITS = 4, /* people type up to this many, and programs export more */
    SINGLE_DIGITS = 7,
    FULL_DIGITS = 15, /* from here on a value is as precise as a double */
};

/* All zero where no rounding shows. At most one of the two counts is set. */
typedef struct {
    int digits;            /* significant ones */
    int decimals;          /* after the point, whatever a value's size */
    bool in_whole_numbers; /* as in 5.0513e+05, so they are no exact integers */
} Rounding;

/* Fills in the counts, from a sample of the values. */
void rounding_infer(Rounding *rounding, const double *values, size_t count);
Rounding rounding_coarser(Rounding a, Rounding b);
/* Whether the text has a number such as 5.0513e+05, whose digits stop at the units or before. */
bool text_rounds_whole_numbers(const char *text);
/* Exact integers do not count. */
bool has_values_longer_than(const double *values, size_t count, int digits);
/* The decimals to which the values could have been rounded, on far less evidence; or 0. */
int rounding_suspected_decimals(const double *values, size_t count);

static inline bool is_round_off(double value, double level) {
    return fabs(value) <= level && value != floor(value);
}

/* As format_real, but a whole number that may be rounded keeps a form that says so. */
const char *format_rounded(double value, Rounding rounding, char buffer[NUMBER_SIZE]);
