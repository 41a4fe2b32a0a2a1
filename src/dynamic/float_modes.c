#include "dynamic/float_modes.h"

#include <string.h>

/* However ill-conditioned a part, a row that sees this much of it sees it. */
static const double PLAINLY_SEEN = 0.1;

typedef struct {
    Context *ctx;
    const Schur *schur;
    Precision precision;
    Modes *modes; /* its parts are by group, until the end */
    Schur *ordered;
    int32_t *group_of; /* by eigenvalue: the first of its group */
    int *is_marked;
    Arena memory;
} Grouper;

static void grouper_free(Grouper *g) {
    kept_result_free(&g->ordered);
    arena_free(&g->memory);
}

Status dynamics_schur(Context *ctx, Dynamics *d, const Schur **out) {
    AUTO(kept_result_free) Schur *made = NULL;
    if ((*out = atomic_load(&d->kept[SCHUR_FORM])))
        return SPC_OK;
    TRY(schur_make(ctx, d->a, &made));
    *out = dynamics_keep(d, SCHUR_FORM, TAKE(made));
    return SPC_OK;
}

/* Marks the group, and finds the eigenvalue outside that is nearest to it, or NONE. */
static double find_gap(Grouper *g, int32_t group, int32_t *nearest) {
    const Schur *s = g->schur;
    double gap = INFINITY;
    *nearest = NONE;
    for (int32_t i = 0; i < s->n; i++) {
        g->is_marked[i] = g->group_of[i] == group;
        for (int32_t k = 0; g->is_marked[i] && k < s->n; k++) {
            double distance = g->group_of[k] == group ? INFINITY
                                                      : hypot(s->real[i] - s->real[k],
                                                              s->imaginary[i] - s->imaginary[k]);
            *nearest = distance < gap ? k : *nearest;
            gap = fmin(gap, distance);
        }
    }
    return gap;
}

static int32_t join(Grouper *g, int32_t group, int32_t other) {
    int32_t first = MIN(group, other), last = MAX(group, other);
    for (int32_t i = last; i < g->schur->n; i++)
        g->group_of[i] = g->group_of[i] == last ? first : g->group_of[i];
    g->modes->parts[last].dimension = 0;
    return first;
}

/* `apart` is the change of A that would join it with another, roughly. */
static void set_thresholds(const Grouper *g, double apart, ModePart *part) {
    double size = g->schur->size, tolerance = g->precision.tolerance, largest = 0;
    part->faintest = tolerance;
    part->leak = tolerance * size;
    if (!g->precision.is_wary)
        return;
    for (int32_t k = 0; k < part->dimension * part->dimension; k++)
        largest = fmax(largest, fabs(part->map[k].real));
    part->faintest = fmin(tolerance * (1 + size / apart), PLAINLY_SEEN);
    part->leak = part->faintest * size;
    part->spread = part->faintest * largest;
}

static Status take_part(Grouper *g, double apart, ModePart *part) {
    const Schur *form = g->ordered;
    int32_t n = form->n, count = 0;
    for (int32_t i = 0; i < n; i++)
        count += g->is_marked[i];
    *part = (ModePart){count, 1, 1, ARENA_ARRAY(&g->modes->memory, Number, count * n),
                       ARENA_ARRAY(&g->modes->memory, Number, count * count)};
    if (g->modes->memory.failed)
        return OUT_OF_MEMORY(g->ctx);
    memcpy(part->basis, form->q, (size_t)count * (size_t)n * sizeof *form->q);
    for (int32_t i = 0; i < count; i++)
        part->shift += form->s[i * n + i] / count;
    for (int32_t i = 0; i < count; i++)
        for (int32_t k = 0; k < count; k++)
            part->map[i * count + k].real = form->s[k * n + i] - (i == k ? part->shift : 0);
    set_thresholds(g, apart, part);
    return SPC_OK;
}

/* A group grows until no small change could join it with another. */
static Status settle_group(Grouper *g, int32_t group, double deadline) {
    double small = g->precision.joining * g->schur->size;
    for (;;) {
        int32_t nearest;
        double gap = find_gap(g, group, &nearest), apart = 0;
        if (!context_has_time(g->ctx, deadline))
            return SPC_CANCELLED;
        if (gap > small)
            TRY(schur_reorder(g->ctx, g->schur, g->is_marked, gap, g->ordered, &apart));
        if (apart > small || nearest == NONE)
            return take_part(g, apart, &g->modes->parts[group]);
        group = join(g, group, g->group_of[nearest]);
    }
}

Status float_modes(Context *ctx, const Schur *schur, Precision precision, double deadline,
                   Modes **out) {
    int32_t n = schur->n;
    Modes *modes = *out = mem_zeroed(1, sizeof *modes);
    AUTO(grouper_free) Grouper g = {ctx, schur, precision, modes};
    g.group_of = ARENA_ARRAY(&g.memory, int32_t, n);
    g.is_marked = ARENA_ARRAY(&g.memory, int, n);
    if (!modes || g.memory.failed || !(modes->parts = ARENA_ZEROED(&modes->memory, ModePart, n)))
        return OUT_OF_MEMORY(ctx);
    modes->n = n;
    TRY(schur_make_room(ctx, n, &g.ordered));
    for (int32_t i = 0; i < n; i++) /* a complex pair stays together */
        g.group_of[i] = schur->imaginary[i] < 0 ? i - 1 : i;
    for (int32_t i = 0; i < n; i++)
        if (g.group_of[i] == i)
            TRY(settle_group(&g, i, deadline));
    for (int32_t i = 0; i < n; i++)
        if (modes->parts[i].dimension > 0)
            modes->parts[modes->count++] = modes->parts[i];
    return SPC_OK;
}
