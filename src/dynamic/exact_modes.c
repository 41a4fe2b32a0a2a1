/* A random vector, times all factors but one, lies in that one's part. Where a factor is simple,
 * that vector stands for the whole part: a sensor sees all of it or nothing. */
#include "dynamic/exact_modes.h"

#include <string.h>

#include "dynamic/polynomial.h"

typedef struct {
    Context *ctx;
    Modes *modes;
    double deadline;
    Probes a;
    Factor *factors;
    int32_t *filled;  /* by part: the vectors that its basis has so far */
    int32_t **pivots; /* by part and vector: where that is 1, and all later ones are 0 */
    Number *sum, *product;
    Arena memory;
} Splitter;

static void splitter_free(Splitter *s) {
    probes_free(&s->a);
    arena_free(&s->memory);
}

static void multiply(const Splitter *s, const Number *x, Number *product) {
    for (int32_t row = 0; row < s->modes->n; row++)
        product[row] = probe_read(s->modes, &s->a, row, x);
}

/* to = from + factor x */
static void add_multiple(const Splitter *s, Number *to, const Number *from, Residue factor,
                         const Number *x) {
    const Modulus *m = &s->modes->field.first;
    for (int32_t i = 0; i < s->modes->n; i++)
        to[i].residue = residue_add(m, from[i].residue, residue_multiply(m, factor, x[i].residue));
}

/* By Horner's rule. */
static Status apply_factor(Splitter *s, const Factor *f, Number *x) {
    size_t size = (size_t)s->modes->n * sizeof *x;
    for (int32_t round = 0; round < f->power; round++) {
        memcpy(s->sum, x, size);
        for (int32_t k = f->degree - 1; k >= 0; k--) {
            if (!context_has_time(s->ctx, s->deadline))
                return SPC_CANCELLED;
            multiply(s, s->sum, s->product);
            add_multiple(s, s->sum, s->product, f->coefficients[k], x);
        }
        memcpy(x, s->sum, size);
    }
    return SPC_OK;
}

/* Writes x in the part's basis, which gains what is left of it. The coordinates, unless NULL, are a
 * column of the map. */
static void take_in(Splitter *s, int32_t which, Number *x, Number *coordinates) {
    const Modulus *m = &s->modes->field.first;
    ModePart *part = &s->modes->parts[which];
    size_t n = (size_t)s->modes->n, count = (size_t)s->filled[which], pivot = 0;
    for (size_t i = 0; i < count; i++) {
        Residue factor = x[s->pivots[which][i]].residue;
        if (coordinates)
            coordinates[i * (size_t)part->dimension].residue = factor;
        if (factor != 0)
            add_multiple(s, x, x, m->prime - factor, part->basis + i * n);
    }
    while (pivot < n && x[pivot].residue == 0)
        pivot++;
    if (pivot == n || count == (size_t)part->dimension)
        return;
    if (coordinates)
        coordinates[count * (size_t)part->dimension] = x[pivot];
    Number *added = part->basis + count * n;
    add_multiple(s, added, added, first_inverse(&s->modes->field, x[pivot].residue), x);
    s->pivots[which][s->filled[which]++] = (int32_t)pivot;
}

/* Adds x, and all that A makes of it. */
static Status spin(Splitter *s, int32_t which, Number *x) {
    ModePart *part = &s->modes->parts[which];
    int32_t next = s->filled[which];
    take_in(s, which, x, NULL);
    for (; s->factors[which].power > 1 && next < s->filled[which]; next++) {
        if (!context_has_time(s->ctx, s->deadline))
            return SPC_CANCELLED;
        multiply(s, part->basis + (size_t)next * (size_t)s->modes->n, x);
        take_in(s, which, x, part->map + next);
    }
    return SPC_OK;
}

static bool are_full(const Splitter *s, int32_t first, int32_t end) {
    for (int32_t i = first; i < end; i++)
        if (s->filled[i] < s->modes->parts[i].dimension)
            return false;
    return true;
}

/* x lies in the parts from `first` up to `end`. Halving lets them share the products. */
static Status deal_out(Splitter *s, Number *x, int32_t first, int32_t end) {
    int32_t middle = (first + end) / 2;
    if (end - first == 1)
        return spin(s, first, x);
    for (int half = 0; half < 2; half++) {
        const int32_t edges[] = {first, middle, end};
        if (are_full(s, edges[half], edges[half + 1]))
            continue;
        AUTO_FREE Number *own = mem_copy(x, (size_t)s->modes->n, sizeof *x);
        if (!own)
            return OUT_OF_MEMORY(s->ctx);
        for (int32_t other = edges[!half]; other < edges[!half + 1]; other++)
            TRY(apply_factor(s, &s->factors[other], own));
        TRY(deal_out(s, own, edges[half], edges[half + 1]));
    }
    return SPC_OK;
}

static Status make_empty_parts(Splitter *s) {
    Modes *modes = s->modes;
    modes->parts = ARENA_ARRAY(&modes->memory, ModePart, modes->count);
    s->filled = ARENA_ZEROED(&s->memory, int32_t, modes->count);
    s->pivots = ARENA_ARRAY(&s->memory, int32_t *, modes->count);
    s->sum = ARENA_ARRAY(&s->memory, Number, modes->n);
    s->product = ARENA_ARRAY(&s->memory, Number, modes->n);
    for (int32_t i = 0; i < modes->count && modes->parts && s->pivots; i++) {
        Factor f = s->factors[i];
        ModePart *part = &modes->parts[i];
        *part =
            f.power == 1 ? (ModePart){1, 1, f.degree} : (ModePart){f.degree * f.power, f.degree, 1};
        part->basis = ARENA_ZEROED(&modes->memory, Number, part->dimension * modes->n);
        part->map = ARENA_ZEROED(&modes->memory, Number, part->dimension * part->dimension);
        s->pivots[i] = ARENA_ARRAY(&s->memory, int32_t, part->dimension);
    }
    return s->memory.failed || modes->memory.failed ? OUT_OF_MEMORY(s->ctx) : SPC_OK;
}

static Status split(Splitter *s, const Pattern *a) {
    Modes *modes = s->modes;
    Rng rng = {~ANALYSIS_SEED};
    TRY(probes_make(s->ctx, modes, a, false, &s->a));
    (void)context_progress(s->ctx, "finding the modes", 0, 0);
    TRY(factor_characteristic(s->ctx, &modes->field.first, &s->a, &s->memory, &s->factors,
                              &modes->count));
    TRY(make_empty_parts(s));
    AUTO_FREE Number *x = mem_alloc((size_t)modes->n, sizeof *x);
    if (!x)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t round = 0; !are_full(s, 0, modes->count); round++) {
        if (round > modes->n)
            return FAIL(s->ctx,
                        "by a rare chance, the modes did not separate; run the command again");
        for (int32_t i = 0; i < modes->n; i++)
            x[i].residue = scalar_random(&modes->field, &rng).residue;
        TRY(deal_out(s, x, 0, modes->count));
    }
    return SPC_OK;
}

Status exact_modes(Context *ctx, Dynamics *d, bool is_drawn, double deadline, const Modes **out) {
    KeptResult which = is_drawn ? DRAWN_MODES : WRITTEN_MODES;
    if ((*out = atomic_load(&d->kept[which])))
        return SPC_OK;
    AUTO(kept_result_free) Modes *modes = mem_zeroed(1, sizeof *modes);
    if (!modes)
        return OUT_OF_MEMORY(ctx);
    modes->n = d->a->n;
    modes->is_exact = true;
    modes->is_drawn = is_drawn;
    modes->field = field_modular(&modes->in_doubt);
    AUTO(splitter_free) Splitter s = {ctx, modes, deadline};
    TRY(split(&s, d->a));
    *out = dynamics_keep(d, which, TAKE(modes));
    return SPC_OK;
}
