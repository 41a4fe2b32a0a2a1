#include "core/rounding.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/context.h"
#include "core/number.h"
#include "core/rng.h"

enum {
    SAMPLE = 500,
    MOST_DECIMALS = 24,
    FEWEST_ALIKE = 3,        /* values of one length that show rounding */
    FEWEST_SHORT_ALIKE = 15, /* where people might have typed as many digits */
};

/* Of the distinct sizes in the sample. */
typedef struct {
    int with_digits[FULL_DIGITS + 1], with_decimals[MOST_DECIMALS + 1];
    bool all_single;
} DigitCensus;

static size_t draw_sample(const double *values, size_t count, bool with_whole, double *sizes) {
    Rng rng = {ANALYSIS_SEED};
    size_t seen = 0;
    for (size_t k = 0; k < count; k++) {
        double size = fabs(values[k]);
        if (!isfinite(size) || (size == floor(size) && !(with_whole && size >= 100)))
            continue;
        size_t slot = seen < SAMPLE ? seen : rng_next(&rng) % (seen + 1);
        if (slot < SAMPLE)
            sizes[slot] = size;
        seen++;
    }
    return MIN(seen, (size_t)SAMPLE);
}

static DigitCensus take_census(const double *values, size_t count, bool with_whole) {
    double sizes[SAMPLE];
    size_t drawn = draw_sample(values, count, with_whole, sizes);
    qsort(sizes, drawn, sizeof *sizes, compare_reals);
    DigitCensus census = {.all_single = true};
    for (size_t i = 0; i < drawn; i++) {
        if (i > 0 && sizes[i] == sizes[i - 1])
            continue;
        Decimal d = shortest_decimal(sizes[i]);
        census.with_digits[MIN(d.digits, FULL_DIGITS)]++;
        if (d.digits < FULL_DIGITS)
            census.with_decimals[MIN(MAX(-d.exponent, 0), MOST_DECIMALS)]++;
        census.all_single &= sizes[i] < FLT_MAX && (double)(float)sizes[i] == sizes[i];
    }
    return census;
}

static int sum_of(const int *counts, int first, int last) {
    int sum = 0;
    for (int i = first; i <= last; i++)
        sum += counts[i];
    return sum;
}

/* The length that most values have and hardly any exceeds, or 0. Nine in ten rounded values fill
 * it, while typed ones and their sums have all kinds of lengths. */
static int usual_length(const int *counts, int last) {
    for (int length = 1; length <= last; length++)
        if (counts[length] >= FEWEST_ALIKE && counts[length] >= sum_of(counts, 0, length - 1) &&
            counts[length] >= 8 * sum_of(counts, length + 1, last))
            return length;
    return 0;
}

void rounding_infer(Rounding *r, const double *values, size_t count) {
    DigitCensus c = take_census(values, count, r->in_whole_numbers);
    int digits = usual_length(c.with_digits, FULL_DIGITS - 1);
    int decimals = usual_length(c.with_decimals, MOST_DECIMALS - 1);
    int by_digits = digits > 0 ? c.with_digits[digits] : 0;
    int by_decimals = decimals > 0 ? c.with_decimals[decimals] : 0;
    int long_values = sum_of(c.with_digits, TYPED_DIGITS + 1, FULL_DIGITS - 1);
    bool looks_exported = 4 * by_digits >= c.with_digits[FULL_DIGITS];
    /* People keep the decimals fixed, and programs the digits. */
    bool looks_exported_short =
        digits >= 3 && by_digits >= FEWEST_SHORT_ALIKE && 4 * by_digits > 5 * by_decimals;
    if (c.all_single && c.with_digits[FULL_DIGITS] > 0)
        r->digits = SINGLE_DIGITS;
    else if (by_decimals > by_digits && 3 * long_values >= by_decimals)
        r->decimals = decimals;
    else if (digits > TYPED_DIGITS ? looks_exported : looks_exported_short)
        r->digits = digits;
}

static int coarser_count(int a, int b) {
    return a > 0 && b > 0 ? MIN(a, b) : a + b;
}

Rounding rounding_coarser(Rounding a, Rounding b) {
    int digits = coarser_count(a.digits, b.digits);
    return (Rounding){digits, digits > 0 ? 0 : coarser_count(a.decimals, b.decimals),
                      a.in_whole_numbers || b.in_whole_numbers};
}

bool text_rounds_whole_numbers(const char *text) {
    for (const char *at = strpbrk(text, "eEdD"); at; at = strpbrk(at + 1, "eEdD")) {
        const char *fraction = at, *power = at + 1 + (at[1] == '+');
        while (fraction > text && is_digit(fraction[-1]))
            fraction--;
        if (at - fraction >= 2 && fraction > text && strchr(".,", fraction[-1]) &&
            is_digit(*power) && strtol(power, NULL, 10) >= at - fraction)
            return true;
    }
    return false;
}

bool has_values_longer_than(const double *values, size_t count, int digits) {
    for (size_t k = 0; k < count; k++) {
        bool is_integer = values[k] == floor(values[k]) && fabs(values[k]) < 0x1p53;
        if (!is_integer && shortest_decimal(values[k]).digits > digits)
            return true;
    }
    return false;
}

int rounding_suspected_decimals(const double *values, size_t count) {
    DigitCensus c = take_census(values, count, false);
    int last = MOST_DECIMALS - 1;
    while (last > 0 && c.with_decimals[last] == 0)
        last--;
    int total = sum_of(c.with_decimals, 0, last);
    bool fills_them = total <= FEWEST_ALIKE || 2 * c.with_decimals[last] >= total;
    bool is_long = sum_of(c.with_digits, 3, FULL_DIGITS - 1) > 0;
    return fills_them && c.with_digits[FULL_DIGITS] == 0 && (last > 1 || is_long) ? last : 0;
}

const char *format_rounded(double value, Rounding rounding, char buffer[NUMBER_SIZE]) {
    if (!rounding.in_whole_numbers || fabs(value) < 100 || value != floor(value))
        return format_real(value, buffer);
    int digits = shortest_decimal(value).digits;
    snprintf(buffer, NUMBER_SIZE, "%.*e", MIN(MAX(digits, 3), 17) - 1, value);
    return buffer;
}
