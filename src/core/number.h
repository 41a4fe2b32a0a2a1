/* Numbers to and from text, alike in every locale. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { NUMBER_SIZE = 32 };

/* Reads a decimal number at `text`, with an E or a Fortran D exponent, and returns where it ends.
 * Returns NULL if there is none, or if it overflows or underflows to zero in a double. */
const char *scan_real(const char *text, double *value);

/* The whole of `text` must be the number. NaN and infinity are not numbers here. */
bool parse_real(const char *text, double *value);
bool parse_integer(const char *text, int64_t *value);

const char *format_integer(int64_t value, char buffer[NUMBER_SIZE]);
/* The shortest text that reads back as the same double. */
const char *format_real(double value, char buffer[NUMBER_SIZE]);

/* |value| = mantissa x 10^exponent, with the fewest digits that read back as the same double. */
typedef struct {
    uint64_t mantissa;
    int digits, exponent;
} Decimal;

Decimal shortest_decimal(double value);

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* For qsort: doubles in ascending order. */
static inline int compare_reals(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}
