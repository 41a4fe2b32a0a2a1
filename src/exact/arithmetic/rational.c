#include "exact/arithmetic/rational.h"

#include <float.h>
#include <math.h>

#include "core/context.h"
#include "core/number.h"

enum { SAFE_DIGITS = 15, LARGEST_DENOMINATOR = 100000 };

static bool set_simple_fraction(mpq_t rational, double size) {
    double top[2] = {0, 1}, bottom[2] = {1, 0}, rest = size;
    while (bottom[1] <= LARGEST_DENOMINATOR && top[1] <= 1e9) {
        if (bottom[1] > 0 && fabs(top[1] / bottom[1] - size) <= 2 * DBL_EPSILON * size) {
            mpq_set_ui(rational, (unsigned long)top[1], (unsigned long)bottom[1]);
            return true;
        }
        double whole = floor(rest), next_top = whole * top[1] + top[0];
        double next_bottom = whole * bottom[1] + bottom[0];
        top[0] = top[1], top[1] = next_top, bottom[0] = bottom[1], bottom[1] = next_bottom;
        rest = 1 / (rest - whole);
    }
    return false;
}

void rational_as_written(mpq_t rational, double value) {
    if (value == floor(value) && fabs(value) < 0x1p53) {
        mpq_set_d(rational, value);
        return;
    }
    Decimal d = shortest_decimal(value);
    if (d.digits <= SAFE_DIGITS || !set_simple_fraction(rational, fabs(value))) {
        mpz_ui_pow_ui(mpq_numref(rational), 10, (unsigned long)MAX(d.exponent, 0));
        mpz_mul_ui(mpq_numref(rational), mpq_numref(rational), d.mantissa);
        mpz_ui_pow_ui(mpq_denref(rational), 10, (unsigned long)MAX(-d.exponent, 0));
    }
    mpq_canonicalize(rational);
    if (value < 0)
        mpq_neg(rational, rational);
}

/* GMP truncates, which would print 1/10 as 0.09999999999999999. */
double rational_to_double(const mpq_t rational) {
    if (mpz_sizeinbase(mpq_numref(rational), 2) <= DBL_MANT_DIG &&
        mpz_sizeinbase(mpq_denref(rational), 2) <= DBL_MANT_DIG)
        return mpz_get_d(mpq_numref(rational)) / mpz_get_d(mpq_denref(rational));
    double truncated = mpq_get_d(rational);
    if (!isfinite(truncated))
        return truncated;
    mpq_t rest;
    mpq_init(rest);
    mpq_set_d(rest, truncated);
    mpq_sub(rest, rational, rest);
    double nearest = truncated + mpq_get_d(rest);
    mpq_clear(rest);
    return nearest;
}

Scalar integer_residue(const Field *f, const mpz_t integer) {
    return scalar_of_remainders(f, mpz_fdiv_ui(integer, f->first.prime),
                                mpz_fdiv_ui(integer, f->second.prime));
}
