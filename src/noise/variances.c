/* Each is b' K^-1 b for a b with one or two entries. With K = LU that is the product of two
 * forward solves, which reach few of the steps. */
#include "noise/variances.h"

#include <math.h>

enum { WORD_BITS = 64, BATCHES_A_CHUNK = 16 };

/* All zero between uses. */
typedef struct {
    Lanes *by_lower, *by_upper;
    uint64_t *reached;
    Arena memory;
} Forward;

static void forward_free(Forward *w) {
    arena_free(&w->memory);
}

static bool forward_init(Forward *w, int32_t size) {
    w->by_lower = ARENA_ZEROED(&w->memory, Lanes, size);
    w->by_upper = ARENA_ZEROED(&w->memory, Lanes, size);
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

ALWAYS_INLINE void pass_on(SparseLines lines, int32_t step, Lanes own, Lanes *x,
                           uint64_t *reached) {
    x[step] = (Lanes){0};
    for (int32_t k = lines.start[step], end = lines.start[step + 1]; k < end; k++) {
        lanes_add(&x[lines.index[k]], lines.value[k], &own);
        reach(reached, lines.index[k]);
    }
}

ALWAYS_INLINE void forward_run_body(Forward *w, const Factors *f, Lanes *product) {
    Lanes sum = {0};
    for (int32_t word = 0; word <= f->size / WORD_BITS; word++)
        while (w->reached[word]) {
            int32_t step = word * WORD_BITS + __builtin_ctzll(w->reached[word]);
            Lanes lower = w->by_lower[step], upper = {0};
            w->reached[word] &= w->reached[word] - 1;
            lanes_add(&upper, f->inverse_diagonal[step], &w->by_upper[step]);
            lanes_add_product(&sum, &lower, &upper);
            if (!lanes_are_zero(&lower))
                pass_on(f->lower, step, lower, w->by_lower, w->reached);
            if (!lanes_are_zero(&upper))
                pass_on(f->upper, step, upper, w->by_upper, w->reached);
        }
    *product = sum;
}
VECTORISED(forward_run, (Forward * w, const Factors *f, Lanes *product), (w, f, product))

/* Without functionals, the items are the noisy rows. */
typedef struct {
    const LeastSquares *ls;
    const Functional *functionals;
} Items;

static void put_item(Forward *w, Items items, int lane, int32_t item) {
    const LeastSquares *ls = items.ls;
    if (!items.functionals) {
        forward_put(w, &ls->factors, lane, item, 1);
        return;
    }
    const Functional *f = &items.functionals[item];
    for (int i = 0; i < f->count; i++)
        forward_put(w, &ls->factors, lane, ls->design.m + f->columns[i],
                    f->factors[i] * ls->column_scale[f->columns[i]]);
}

static int32_t first_step(const Items *items, int32_t item) {
    const Functional *f = items->functionals ? &items->functionals[item] : NULL;
    if (f && f->count == 0)
        return 0;
    return items->ls->factors.step_of_column[f ? items->ls->design.m + *f->columns : item];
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
        variances[chosen[lane]] =
            fmax(product.at[lane] * (items.functionals ? -1 / DIAGONAL : DIAGONAL), 0);
}

/* Items that start at nearby steps reach much the same ones, and so share their lanes. */
static Status find_all(NoiseStudy *s, Items items, int32_t count, double *variances) {
    AUTO_FREE int32_t *order = mem_alloc((size_t)count, sizeof *order);
    if (!order)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t i = 0; i < count; i++)
        order[i] = i;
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
    return find_all(s, (Items){s->ls}, s->ls->design.noisy, variances);
}

Status estimate_variances(NoiseStudy *s, const Functional *functionals, int32_t count,
                          double *variances) {
    return find_all(s, (Items){s->ls, functionals}, count, variances);
}
