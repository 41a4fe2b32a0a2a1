#include "analysis/valuations.h"

#include "analysis/near_attacks.h"
#include "core/round_off.h"
#include "dynamic/system.h"
#include "exact/arithmetic/gauges.h"
#include "grid/measurement.h"

static const double FINEST_AUTOMATIC = 1e-9, CHECK_OF_FIVE_DIGITS = 1e-3;
/* A tolerance is this many units of the last digit. Errors add up along an elimination, and the
 * drifts that track them are only a sample. */
static const double MARGIN = 3, MARGIN_OF_DOUBT = 6;

static double tolerance_for_digits(int digits) {
    return MAX(MARGIN / pow(10, digits - 1), FINEST_AUTOMATIC);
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
    double own = automatic_valuation(p).tolerance;
    return p->dynamics ? fmax(own, automatic_tolerance(p->dynamics->a)) : own;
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

static void add_coarse(Valuations *v, Valuation valuation, FragileCause cause) {
    v->causes[v->coarse_count] = cause;
    v->coarse[v->coarse_count++] = valuation;
}

/* Each adds one doubt to the last, so that the first to fall names the remedy. */
static void choose_coarse(const Pattern *p, Valuations *v) {
    double asked = MAX(v->at[0].tolerance, FINEST_AUTOMATIC);
    Valuation coarse = {FLOATING, MAX(coarse_tolerance(p), asked), automatic_valuation(p).slack};
    if (coarse.tolerance > asked)
        add_coarse(v, coarse, BY_TOLERANCE);
    coarse.round_off = pattern_round_off(p);
    if (coarse.round_off > 0)
        add_coarse(v, coarse, BY_ROUND_OFF);
    int decimals = p->rounding.decimals;
    if (decimals == 0)
        decimals = rounding_suspected_decimals(p->value, (size_t)p->nnz);
    if (decimals == 0)
        return;
    v->last_place = pow(10, -decimals);
    coarse.slack = MARGIN_OF_DOUBT * v->last_place;
    if (!near_attacks_are_cheap(p))
        add_coarse(v, coarse, BY_DECIMALS);
}

static bool shows_rounding(const Pattern *p) {
    return p->rounding.digits > TYPED_DIGITS || p->rounding.decimals > 0 ||
           has_values_longer_than(p->value, (size_t)p->nnz, FULL_DIGITS - 1);
}

static void add_without_round_off(const Pattern *p, Valuations *v) {
    double level = pattern_round_off(p);
    if (!round_off_is_plain(p, level))
        return;
    v->at[v->count++] = v->at[0];
    v->at[0].round_off = level;
    v->required++;
    v->telling++;
}

static Valuations choose_valuations(const Pattern *p, const Question *question) {
    Valuations v = {{{question->model == GENERIC ? DRAWN : RATIONAL}}, 1, 1, 1};
    if (!question_uses_tolerance(p, question)) {
        if (question->model == EXACT && !p->grid && question->tolerance > 0)
            add_coarse(&v, (Valuation){FLOATING, question->tolerance}, BY_TOLERANCE);
        return v;
    }
    Valuation automatic = automatic_valuation(p);
    if (question->tolerance != 0) {
        v.at[0] = question->tolerance > 0 ? (Valuation){FLOATING, question->tolerance} : automatic;
        if (question->tolerance >= automatic.tolerance)
            v.at[0].slack = automatic.slack;
        add_without_round_off(p, &v);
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
    v.at_least = question->at_least;
    for (int i = 0; i < v.count; i++)
        v.at[i].by = question->by;
    for (int i = 0; i < v.coarse_count; i++)
        v.coarse[i].by = question->by;
    return v;
}

double valuation_deadline(const Valuations *v, int i, double deadline) {
    double now = clock_seconds();
    bool is_last = i + 1 >= v->count + v->coarse_count;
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
    if (p->grid)
        TRY(grid_describe_lines(ctx, matrix));
    if (valuation.arithmetic == DRAWN)
        return SPC_OK;
    return p->grid ? grid_describe_matrix(ctx, matrix) : matrix_find_gauges(ctx, matrix);
}
