#include "decode/chi_square.h"

#include <math.h>

static const double FALSE_ALARMS = 0.01, LEAST_THRESHOLD = 3;
/* Beyond this, the tail is too small for a double. */
static const double LARGEST_Z = 30;

/* Two more degrees of freedom add one term of a Poisson sum. Terms are kept as logarithms. */
static double chi_square_tail(double x, int32_t freedom) {
    if (x <= 0)
        return 1;
    bool is_odd = freedom % 2 == 1;
    double half = x / 2, tail = is_odd ? erfc(sqrt(half)) : 0;
    double power = is_odd ? 0.5 : 0, term = is_odd ? log(M_2_SQRTPI * sqrt(half)) - half : -half;
    for (int32_t i = 0; i < freedom / 2; i++) {
        tail += exp(term);
        power++;
        term += log(half / power);
    }
    return fmin(tail, 1);
}

bool chi_square_is_consistent(double x, int32_t freedom) {
    return freedom == 0 || chi_square_tail(x, freedom) >= FALSE_ALARMS;
}

static double quantile(double tail, int32_t freedom) {
    double low = 0, high = 3.0 * freedom + 2 * LARGEST_Z * LARGEST_Z;
    while (high - low > 1e-13 * high) {
        double middle = (low + high) / 2;
        *(chi_square_tail(middle, freedom) > tail ? &low : &high) = middle;
    }
    return high;
}

double chi_square_like(double z, int32_t freedom) {
    double within = fmin(z, LARGEST_Z);
    if (freedom <= 1)
        return z * z;
    return quantile(chi_square_tail(within * within, 1), freedom) + z * z - within * within;
}

double default_threshold(int32_t readings) {
    return fmax(sqrt(quantile(FALSE_ALARMS / fmax(readings, 1), 1)), LEAST_THRESHOLD);
}
