#include "io/network/reactances.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "exact/arithmetic/rational.h"

static const double LARGEST_MULTIPLE = 1e7, SLACK = 8 * DBL_EPSILON;

static bool counts(const Branch *branch) {
    return branch->reactance != LEAST_REACTANCE;
}

/* The least factor that makes the ratio whole but for round-off, by continued fractions. */
static double denominator_of(double ratio) {
    double earlier = 0, denominator = 1, rest = ratio - floor(ratio);
    while (denominator < LARGEST_MULTIPLE) {
        double product = ratio * denominator;
        if (fabs(product - round(product)) <= SLACK * product || rest == 0)
            break;
        double whole = floor(1 / rest), next = whole * denominator + earlier;
        rest = 1 / rest - whole;
        earlier = denominator;
        denominator = next;
    }
    return denominator;
}

/* What every reactance is a short multiple of, or 0. */
static double common_unit(const Grid *g, double least, double most) {
    double parts = 1;
    for (const Branch *b = g->branches; b < g->branches + g->branch_count; b++) {
        if (most / least * parts >= LARGEST_MULTIPLE)
            return 0;
        if (counts(b))
            parts *= denominator_of(fabs(b->reactance) / least * parts);
    }
    return most / least * parts < LARGEST_MULTIPLE ? least / parts : 0;
}

/* Simple fractions such as 1/3 are understood exactly as they are. */
static bool ratios_hold(const Grid *g, double unit) {
    mpq_t first, each, multiple;
    mpq_inits(first, each, multiple, NULL);
    bool hold = true;
    for (const Branch *b = g->branches; hold && b < g->branches + g->branch_count; b++) {
        if (!counts(b))
            continue;
        rational_as_written(each, b->reactance);
        mpq_set_d(multiple, round(b->reactance / unit));
        mpq_div(each, each, multiple);
        if (mpq_sgn(first) == 0)
            mpq_set(first, each);
        hold = mpq_equal(first, each);
    }
    mpq_clears(first, each, multiple, NULL);
    return hold;
}

double round_to_digits(double value, int digits) {
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    return strtod(text, NULL);
}

void reactances_restore_ratios(Grid *g) {
    double least = INFINITY, most = 0;
    bool all_short = true;
    for (const Branch *b = g->branches; b < g->branches + g->branch_count; b++) {
        if (!counts(b))
            continue;
        least = MIN(least, fabs(b->reactance));
        most = MAX(most, fabs(b->reactance));
        all_short &= round(b->reactance * 1e12) / 1e12 == b->reactance;
    }
    double unit = all_short ? 0 : common_unit(g, least, most);
    if (!isnormal(unit) || ratios_hold(g, unit))
        return;
    double short_unit = round_to_digits(unit, DBL_DIG - (int)ceil(log10(round(most / unit) + 1)));
    for (Branch *b = g->branches; b < g->branches + g->branch_count; b++) {
        double exact = round_to_digits(round(b->reactance / unit) * short_unit, DBL_DIG);
        if (counts(b) && isnormal(exact * b->tap))
            b->reactance = exact;
    }
}
