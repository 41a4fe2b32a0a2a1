/* An estimate's variance is b' K^-1 b for a b with one or two entries. With K = LU that is the
 * product of two forward solves, which reach few of the steps. */
#include "noise/variances.h"
#include "noise/selected_inverse.h"

#include <math.h>

enum { WORD_BITS = 64, BATCHES_A_CHUNK = 16 };
/* Most of the work is in the last steps, where it is quicker to look at each than to mark them. */
enum { UNMARKED_SHARE = 32 };

/* The lanes are zero between uses, and so are the marks that are read. */
typedef struct {
    Lanes *by_lower, *by_upper;
    uint64_t *reached;
    Arena memory;
} Forward;

static void forward_free(Forward *w) {
    arena_free(&w->memory);
}

static bool forward_init(Forward *w, int32_t size) {
    w->by_lower = lanes_zeroed(&w->memory, (size_t)size);
    w->by_upper = lanes_zeroed(&w->memory, (size_t)size);
    w->reached = ARENA_ZEROED(&w->memory, uint64_t, size / WORD_BITS + 1);
    return !w->memory.failed;
}

ALWAYS_INLINE void reach(uint64_t *reached, int32_t step) {
    reached[(uint32_t)step / WORD_BITS] |= UINT64_C(1) << (uint32_t)step % WORD_BITS;
}

static void forward_put(Forward *w, const Factors *f, int lane, int32_t place, double value) {
    w->by_lower[f->step_of_row[place]].at[lane] += value;
    w->by_upper[f->step_of_column[place]].at[lane] += value;
    reach(w->reached, f->step_of_row[place]);
    reach(w->reached, f->step_of_column[place]);
}

/* `reached` is NULL where nothing need be marked. */
ALWAYS_INLINE void pass_on(SparseLines lines, int32_t step, double scale, Lanes *x,
                           uint64_t *reached) {
    if (lanes_are_zero(&x[step]))
        return;
    Quad low = scale * x[step].quads[0], high = scale * x[step].quads[1];
    x[step] = (Lanes){0};
    for (int32_t k = lines.start[step], end = lines.start[step + 1]; k < end; k++) {
        Lanes *later = &x[lines.index[k]];
        double factor = lines.value[k];
        later->quads[0] += factor * low;
        later->quads[1] += factor * high;
        if (reached)
            reach(reached, lines.index[k]);
    }
}

ALWAYS_INLINE void take_step(Forward *w, const Factors *f, int32_t step, uint64_t *reached,
                             Lanes *sum) {
    Lanes upper = {0};
    lanes_add(&upper, f->inverse_diagonal[step], &w->by_upper[step]);
    lanes_add_product(sum, &w->by_lower[step], &upper);
    pass_on(f->lower, step, 1, w->by_lower, reached);
    pass_on(f->upper, step, f->inverse_diagonal[step], w->by_upper, reached);
}

ALWAYS_INLINE void forward_run_body(Forward *w, const Factors *f, Lanes *product) {
    Lanes sum = {0};
    int32_t words = (f->size - f->size / UNMARKED_SHARE) / WORD_BITS;
    for (int32_t word = 0; word < words; word++)
        while (w->reached[word]) {
            int32_t step = word * WORD_BITS + __builtin_ctzll(w->reached[word]);
            w->reached[word] &= w->reached[word] - 1;
            take_step(w, f, step, w->reached, &sum);
        }
    for (int32_t step = words * WORD_BITS; step < f->size; step++)
        take_step(w, f, step, NULL, &sum);
    *product = sum;
}
VECTORISED(forward_run, (Forward * w, const Factors *f, Lanes *product), (w, f, product))

typedef struct {
    const LeastSquares *ls;
    const Functional *functionals;
} Items;

static void put_item(Forward *w, Items items, int lane, int32_t item) {
    const LeastSquares *ls = items.ls;
    const Functional *f = &items.functionals[item];
    for (int i = 0; i < f->count; i++)
        forward_put(w, &ls->factors, lane, ls->design.m + f->columns[i],
                    f->factors[i] * ls->column_scale[f->columns[i]]);
}

static int32_t first_step(const Items *items, int32_t item) {
    const LeastSquares *ls = items->ls;
    return ls->factors.step_of_column[ls->design.m + *items->functionals[item].columns];
}

static int by_first_step(const void *a, const void *b, void *items) {
    int32_t i = *(const int32_t *)a, j = *(const int32_t *)b;
    int32_t difference = first_step(items, i) - first_step(items, j);
    return difference != 0 ? difference : i - j;
}

static void find_some(Forward *w, Items items, const int32_t *chosen, int used, double *variances) {
    Lanes product;
    for (int lane = 0; lane < used; lane++)
        put_item(w, items, lane, chosen[lane]);
    forward_run(w, &items.ls->factors, &product);
    for (int lane = 0; lane < used; lane++)
        variances[chosen[lane]] = fmax(-product.at[lane] / DIAGONAL, 0);
}

/* Items that start at nearby steps reach much the same ones, and so share their lanes. */
Status estimate_variances(NoiseStudy *s, const Functional *functionals, int32_t total,
                          double *variances) {
    AUTO_FREE int32_t *order = mem_alloc((size_t)total, sizeof *order);
    Items items = {s->ls, functionals};
    int32_t count = 0;
    if (!order)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t i = 0; i < total; i++)
        if (functionals[i].count > 0)
            order[count++] = i;
    qsort_r(order, (size_t)count, sizeof *order, by_first_step, &items);
#pragma omp parallel num_threads(s->threads) if (context_is_large(s->ctx, count, 1000))
    {
        AUTO(forward_free) Forward w = {0};
        if (!forward_init(&w, s->ls->factors.size))
            s->lacks_memory = true;
#pragma omp for schedule(dynamic, BATCHES_A_CHUNK)
        for (int32_t first = 0; first < count; first += LANES)
            if (!s->lacks_memory && !context_cancelled(s->ctx))
                find_some(&w, items, order + first, MIN(count - first, LANES), variances);
    }
    return s->lacks_memory ? OUT_OF_MEMORY(s->ctx) : context_poll(s->ctx);
}

Status residual_variances(NoiseStudy *s, double *variances) {
    TRY(inverse_diagonal(s->ctx, &s->ls->factors, s->ls->design.noisy, variances));
    for (int32_t row = 0; row < s->ls->design.noisy; row++)
        variances[row] = fmax(DIAGONAL * variances[row], 0);
    return SPC_OK;
}
