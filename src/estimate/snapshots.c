#include "estimate/snapshots.h"

#include <math.h>

#include "grid/edit.h"
#include "grid/facts.h"

void snapshots_free(Snapshots *s) {
    free(s->values);
    naming_free(&s->times);
    free(s->sigmas);
}

Status snapshots_add(Context *ctx, Snapshots *s, const char *time) {
    if (!RESERVE(s->values, s->capacity, ((size_t)s->count + 1) * (size_t)s->m + 1))
        return OUT_OF_MEMORY(ctx);
    TRY(naming_set(ctx, &s->times, s->count, time));
    double *values = snapshot_at(s, s->count++);
    for (int32_t row = 0; row < s->m; row++)
        values[row] = NAN;
    return SPC_OK;
}

Status snapshots_set_sigma(Context *ctx, Snapshots *s, int32_t row, double sigma) {
    if (sigma <= 0)
        return SPC_OK;
    if (!s->sigmas)
        s->sigmas = mem_zeroed((size_t)s->m, sizeof *s->sigmas);
    if (!s->sigmas)
        return OUT_OF_MEMORY(ctx);
    s->sigmas[row] = sigma;
    return SPC_OK;
}

Status snapshots_weigh(Context *ctx, const Snapshots *s, Pattern *p, Pattern **out) {
    if (!s->sigmas) {
        *out = pattern_retain(p);
        return SPC_OK;
    }
    AUTO_FREE double *sigmas = pattern_sigmas(p);
    if (!sigmas)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        if (s->sigmas[row] != NO_SIGMA && !row_is_law(p, row))
            sigmas[row] = s->sigmas[row];
    return rows_with_sigmas(ctx, p, sigmas, out);
}
