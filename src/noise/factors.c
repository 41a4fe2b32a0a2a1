#include "noise/factors.h"

#include <math.h>
#include <suitesparse/klu.h>

#include "config.h"
#include "core/library.h"

#define KLU_SYMBOLS(X)                                                                             \
    X(klu_defaults)                                                                                \
    X(klu_analyze) X(klu_factor) X(klu_extract) X(klu_free_symbolic) X(klu_free_numeric)

static _Thread_local struct { KLU_SYMBOLS(LIBRARY_POINTER) } klu;

/* A pivot on the diagonal is taken if it is this share of the largest in its column. */
static const double PIVOT_TOLERANCE = 0.01;
static const double COUNTED_FLOPS_A_SECOND = 1e8, GRACE_SECONDS = 3;
enum { ALWAYS_FACTORED = 1500 };

typedef struct {
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric;
} KluRun;

static void klu_run_free(KluRun *run) {
    if (run->numeric)
        klu.klu_free_numeric(&run->numeric, &run->common);
    if (run->symbolic)
        klu.klu_free_symbolic(&run->symbolic, &run->common);
}

static SparseLines sparse_lines(Arena *memory, int32_t count, int32_t entries) {
    return (SparseLines){ARENA_ZEROED(memory, int32_t, count + 2),
                         ARENA_ARRAY(memory, int32_t, entries),
                         ARENA_ARRAY(memory, double, entries)};
}

static void keep_lower(SparseLines lower, Factors *f) {
    int32_t kept = 0;
    for (int32_t step = 0; step < f->size; step++) {
        for (int32_t k = lower.start[step]; k < lower.start[step + 1]; k++)
            if (lower.index[k] != step) {
                f->lower.index[kept] = lower.index[k];
                f->lower.value[kept++] = -lower.value[k];
            }
        f->lower.start[step + 1] = kept;
    }
}

/* start[row + 1] is the write position of a row, and so ends as its end. */
static void keep_upper(SparseLines upper, Factors *f) {
    int32_t *start = f->upper.start;
    for (int32_t step = 0; step < f->size; step++)
        for (int32_t k = upper.start[step]; k < upper.start[step + 1]; k++)
            start[upper.index[k] + 2] += upper.index[k] != step;
    for (int32_t row = 0; row < f->size; row++)
        start[row + 2] += start[row + 1];
    for (int32_t step = 0; step < f->size; step++)
        for (int32_t k = upper.start[step]; k < upper.start[step + 1]; k++) {
            int32_t row = upper.index[k];
            if (row == step) {
                f->inverse_diagonal[step] = 1 / upper.value[k];
            } else {
                f->upper.index[start[row + 1]] = step;
                f->upper.value[start[row + 1]++] = -upper.value[k];
            }
        }
}

static Status extract(Context *ctx, KluRun *run, Factors *f) {
    AUTO(arena_free) Arena scratch = {0};
    SparseLines lower = sparse_lines(&scratch, f->size, run->numeric->lnz);
    SparseLines upper = sparse_lines(&scratch, f->size, run->numeric->unz);
    int32_t *row_of_step = ARENA_ARRAY(&scratch, int32_t, f->size);
    f->lower = sparse_lines(&f->memory, f->size, run->numeric->lnz);
    f->upper = sparse_lines(&f->memory, f->size, run->numeric->unz);
    f->step_of_row = ARENA_ARRAY(&f->memory, int32_t, f->size);
    f->column_of_step = ARENA_ARRAY(&f->memory, int32_t, f->size);
    f->step_of_column = ARENA_ARRAY(&f->memory, int32_t, f->size);
    f->inverse_diagonal = ARENA_ARRAY(&f->memory, double, f->size);
    if (scratch.failed || f->memory.failed)
        return OUT_OF_MEMORY(ctx);
    klu.klu_extract(run->numeric, run->symbolic, lower.start, lower.index, lower.value, upper.start,
                    upper.index, upper.value, NULL, NULL, NULL, row_of_step, f->column_of_step,
                    NULL, NULL, &run->common);
    for (int32_t step = 0; step < f->size; step++) {
        f->step_of_row[row_of_step[step]] = step;
        f->step_of_column[f->column_of_step[step]] = step;
    }
    keep_lower(lower, f);
    keep_upper(upper, f);
    return SPC_OK;
}

/* Nothing can stop KLU, so it must not start what would take far too long. Only its AMD ordering
 * comes with a count of operations, and free pivoting takes many times that. */
static bool can_finish(int32_t size, SparseLines columns, double deadline) {
    AUTO(klu_run_free) KluRun run = {0};
    if (size < ALWAYS_FACTORED)
        return true;
    klu.klu_defaults(&run.common);
    run.common.btf = 0;
    run.symbolic = klu.klu_analyze(size, columns.start, columns.index, &run.common);
    double seconds = run.symbolic ? run.symbolic->est_flops / COUNTED_FLOPS_A_SECOND : 0;
    return seconds <= fmax(deadline - clock_seconds(), GRACE_SECONDS);
}

Status factors_make(Context *ctx, int32_t size, SparseLines columns, double deadline, Factors *f) {
    static const char *const symbols[] = {KLU_SYMBOLS(LIBRARY_NAME) NULL};
    TRY(library_load(ctx, &(Library){"SuiteSparse's KLU", KLU_SONAME, symbols, "least squares"},
                     &klu));
    if (!can_finish(size, columns, deadline))
        return SPC_CANCELLED;
    AUTO(klu_run_free) KluRun run = {0};
    klu.klu_defaults(&run.common);
    run.common.btf = 0;
    run.common.scale = 0;
    run.common.ordering = 1; /* COLAMD, whose bound on the fill holds for any pivots */
    run.common.tol = PIVOT_TOLERANCE;
    f->size = size;
    run.symbolic = klu.klu_analyze(size, columns.start, columns.index, &run.common);
    if (run.symbolic)
        run.numeric =
            klu.klu_factor(columns.start, columns.index, columns.value, run.symbolic, &run.common);
    if (run.common.status == KLU_SINGULAR)
        return FAIL(
            ctx,
            "the values are too near a dependency for least squares; try a larger --tolerance");
    return run.numeric ? extract(ctx, &run, f) : OUT_OF_MEMORY(ctx);
}

void factors_free(Factors *f) {
    arena_free(&f->memory);
}

/* A right-hand side with few entries reaches few columns of the lower factor. */
ALWAYS_INLINE void solve_body(const Factors *f, Lanes *right, Lanes *x) {
    SparseLines lower = f->lower, upper = f->upper;
    for (int32_t step = 0; step < f->size; step++) {
        if (lanes_are_zero(&right[step]))
            continue;
        Quad low = right[step].quads[0], high = right[step].quads[1];
        for (int32_t k = lower.start[step], end = lower.start[step + 1]; k < end; k++) {
            Lanes *later = &right[lower.index[k]];
            double factor = lower.value[k];
            later->quads[0] += factor * low;
            later->quads[1] += factor * high;
        }
    }
    /* It stays in the order of the steps, where what is read together lies together. */
    for (int32_t step = f->size - 1; step >= 0; step--) {
        Quad low = right[step].quads[0], high = right[step].quads[1];
        for (int32_t k = upper.start[step + 1] - 1, first = upper.start[step]; k >= first; k--) {
            low += upper.value[k] * right[upper.index[k]].quads[0];
            high += upper.value[k] * right[upper.index[k]].quads[1];
        }
        Lanes *unknown = &x[f->column_of_step[step]];
        unknown->quads[0] = right[step].quads[0] = low * f->inverse_diagonal[step];
        unknown->quads[1] = right[step].quads[1] = high * f->inverse_diagonal[step];
    }
}
VECTORISED(solve, (const Factors *f, Lanes *right, Lanes *x), (f, right, x))

void factors_solve(const Factors *f, Lanes *right, Lanes *x) {
    solve(f, right, x);
}
