#include "analysis/valuations.h"

#include "exact/arithmetic/gauges.h"
#include "grid/measurement.h"

static const double FINEST_AUTOMATIC = 1e-9, CHECK_OF_FIVE_DIGITS = 1e-3;
/* A tolerance is this many units of the last digit. Errors add up along an elimination, and the
 * drifts that track them are only a sample. */
static const double MARGIN = 3;

static double tolerance_for_digits(int digits) {
    return MAX(MARGIN / pow(10, digits - 1), FINEST_AUTOMATIC);
}

static double largest_value(const Pattern *p) {
    double largest = 0;
    for (int32_t k = 0; k < p->nnz; k++)
        largest = MAX(largest, fabs(p->value[k]));
    return largest;
}

static Valuation automatic_valuation(const Pattern *p) {
    Rounding r = p->rounding;
    if (r.digits > TYPED_DIGITS)
        return (Valuation){FLOATING, tolerance_for_digits(r.digits)};
    if (r.decimals == 0)
        return (Valuation){FLOATING, FINEST_AUTOMATIC};
    int digits = r.decimals + (int)floor(log10(MAX(largest_value(p), 1e-300))) + 1;
    return (Valuation){FLOATING, tolerance_for_digits(MAX(digits, TYPED_DIGITS + 1)),
                       MARGIN / pow(10, r.decimals)};
}

double automatic_tolerance(const Pattern *p) {
    return automatic_valuation(p).tolerance;
}

/* As coarse as exports get, or a little coarser than one that is. Values that are short enough to
 * have been typed are beyond suspicion. */
static double coarse_tolerance(const Pattern *p) {
    Rounding r = p->rounding;
    double five_digits = tolerance_for_digits(TYPED_DIGITS + 1);
    if (r.digits > 0 && r.digits <= TYPED_DIGITS)
        return tolerance_for_digits(r.digits);
    if (automatic_tolerance(p) >= five_digits)
        return CHECK_OF_FIVE_DIGITS;
    bool is_typed = r.digits + r.decimals == 0 && !r.in_whole_numbers &&
                    !has_values_longer_than(p->value, (size_t)p->nnz, TYPED_DIGITS);
    return is_typed ? FINEST_AUTOMATIC : five_digits;
}

static void choose_coarse(const Pattern *p, Valuations *v) {
    double tolerance = coarse_tolerance(p), asked = MAX(v->at[0].tolerance, FINEST_AUTOMATIC);
    v->coarse = (Valuation){FLOATING, MAX(tolerance, asked), automatic_valuation(p).slack,
                            round_off_level(p->value, (size_t)p->nnz, p->rounding)};
    v->has_coarse = v->coarse.round_off > 0 || tolerance > asked;
}

static bool shows_rounding(const Pattern *p) {
    return p->rounding.digits > TYPED_DIGITS || p->rounding.decimals > 0 ||
           has_values_longer_than(p->value, (size_t)p->nnz, FULL_DIGITS - 1);
}

static Valuations choose_valuations(const Pattern *p, const Question *question) {
    Valuations v = {{{question->model == GENERIC ? DRAWN : RATIONAL}}, 1, 1, 1};
    if (!question_uses_tolerance(p, question)) {
        v.has_coarse = question->model == EXACT && !p->grid && question->tolerance > 0;
        v.coarse = (Valuation){FLOATING, question->tolerance};
        return v;
    }
    Valuation automatic = automatic_valuation(p);
    if (question->tolerance != 0) {
        v.at[0] = question->tolerance > 0 ? (Valuation){FLOATING, question->tolerance} : automatic;
        v.at[v.count++] = (Valuation){RATIONAL};
        v.required++;
        v.telling += !shows_rounding(p);
    }
    for (int power = 1; pow(10, -power) >= automatic.tolerance; power++)
        if (pow(10, -power) < question->tolerance)
            v.at[v.count++] = (Valuation){FLOATING, pow(10, -power)};
    choose_coarse(p, &v);
    return v;
}

Valuations valuations_for(const Pattern *p, const Question *question) {
    Valuations v = choose_valuations(p, question);
    for (int i = 0; i < v.count; i++)
        v.at[i].by = question->by;
    v.coarse.by = question->by;
    return v;
}

double valuation_deadline(const Valuations *v, int i, double deadline) {
    double now = clock_seconds();
    bool is_last = i + 1 >= v->count + v->has_coarse;
    return is_last ? deadline : now + (deadline - now) * (i == 0 ? 0.6 : 0.7);
}

Status matrix_for(Context *ctx, const Pattern *p, Valuation valuation, Matrix *matrix) {
    matrix_init(matrix, p, valuation);
    if (counts_devices(p, valuation.by)) {
        AUTO(devices_free) Devices devices = {0};
        TRY(devices_find(ctx, p, valuation.by, &devices));
        matrix->device_of = TAKE(devices.of_row);
        matrix->device_count = devices.first_row.count;
    }
    if (valuation.arithmetic == DRAWN)
        return SPC_OK;
    return p->grid ? grid_describe_matrix(ctx, matrix) : matrix_find_gauges(ctx, matrix);
}
