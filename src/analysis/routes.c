#include "analysis/routes.h"

#include "analysis/valuations.h"
#include "dynamic/exact_modes.h"

/* Eigenvalues are also left as far apart as a double can tell, in case a large group hides a mode.
 */
static const double FINEST_JOINING = 1e-13;
/* The check of fragility allows for this many times the tolerance. */
static const double WARINESS = 3;
static const double LEAST_SECONDS = 0.2;

Routes routes_for(Context *ctx, const Pattern *p, const Question *question) {
    Routes r = {ctx, p->dynamics, question->model == GENERIC,
                1,   1,           .deadline = clock_seconds() + question->seconds};
    double automatic = automatic_tolerance(p), asked = question->tolerance;
    bool is_inexact = question_uses_tolerance(p, question);
    double tolerance = asked == AUTOMATIC_TOLERANCE ? automatic : asked;
    if (is_inexact && tolerance > 0) {
        r.precisions[r.count++] = (Precision){tolerance, tolerance};
        r.precisions[r.count++] = (Precision){fmin(FINEST_JOINING, tolerance), tolerance};
        r.required = r.count;
    }
    double wary = WARINESS * fmax(tolerance, automatic);
    if (is_inexact || (!r.is_drawn && asked > 0))
        r.precisions[r.count++] = (Precision){wary, wary, true};
    return r;
}

void routes_free(Routes *r) {
    for (int i = 0; i < r->count; i++)
        kept_result_free(&r->made[i]);
}

double route_deadline(const Routes *r, int route) {
    double now = clock_seconds();
    return route + 1 == r->count ? r->deadline : now + (r->deadline - now) * 0.6;
}

static Status make_float_modes(Routes *r, int route, double deadline) {
    const Schur *schur;
    AUTO(kept_result_free) Modes *modes = NULL;
    if (!context_has_time(r->ctx, deadline))
        return SPC_CANCELLED;
    TRY(dynamics_schur(r->ctx, r->dynamics, &schur));
    TRY(float_modes(r->ctx, schur, r->precisions[route], deadline, &modes));
    r->made[route] = TAKE(modes);
    return SPC_OK;
}

/* Without its modes a route knows nothing, so they may take all the time that there is. */
Status route_modes(Routes *r, int route, const Modes **modes) {
    double deadline = fmax(r->deadline, clock_seconds() + LEAST_SECONDS);
    Status status = SPC_OK;
    *modes = NULL;
    if (route == 0)
        status = exact_modes(r->ctx, r->dynamics, r->is_drawn, deadline, modes);
    else if (!r->made[route])
        status = make_float_modes(r, route, deadline);
    *modes = route == 0 ? *modes : r->made[route];
    return status == SPC_CANCELLED ? SPC_OK : status;
}

Fragility route_fragility(const Routes *r, int route) {
    return (Fragility){route < r->required ? BY_MODES : BY_SENSITIVE_MODES,
                       r->precisions[route].tolerance};
}
