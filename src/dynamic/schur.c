#include "dynamic/schur.h"

#include <lapacke.h>
#include <string.h>

#include "config.h"
#include "core/library.h"

/* The forms that take their room from us neither allocate nor print. */
#define LAPACK_SYMBOLS(X) X(LAPACKE_dgees_work) X(LAPACKE_dtrsen_work) X(LAPACKE_dgeev_work)

static _Thread_local struct { LAPACK_SYMBOLS(LIBRARY_POINTER) } lapack;

/* By row of the matrix. It is above the least that each routine takes, and lets them use blocks. */
enum { ROOM_A_ROW = 128 };

static Status load_lapack(Context *ctx) {
    static const char *const symbols[] = {LAPACK_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"LAPACK", LAPACKE_SONAME, symbols, "a dynamic system"},
                        &lapack);
}

static Status check_convergence(Context *ctx, lapack_int outcome) {
    return outcome == 0 ? SPC_OK : FAIL(ctx, "the eigenvalues of A could not be found");
}

Status schur_make_room(Context *ctx, int32_t n, Schur **out) {
    Schur *form = *out = mem_zeroed(1, sizeof *form);
    if (!form)
        return OUT_OF_MEMORY(ctx);
    form->n = n;
    form->s = ARENA_ZEROED(&form->memory, double, n *n);
    form->q = ARENA_ARRAY(&form->memory, double, n *n);
    form->real = ARENA_ARRAY(&form->memory, double, n);
    form->imaginary = ARENA_ARRAY(&form->memory, double, n);
    return form->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

Status schur_make(Context *ctx, const Pattern *a, Schur **out) {
    int32_t n = a->n;
    lapack_int chosen;
    AUTO_FREE double *room = mem_alloc((size_t)n * ROOM_A_ROW, sizeof *room);
    TRY(load_lapack(ctx));
    TRY(schur_make_room(ctx, n, out));
    Schur *form = *out;
    if (!room)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < n; column++)
        for (int32_t k = a->by_column.start[column]; k < a->by_column.start[column + 1]; k++) {
            form->s[column * n + a->by_column.index[k]] = a->value[k];
            form->size = fmax(form->size, fabs(a->value[k]));
        }
    (void)context_progress(ctx, "finding the modes", 0, 0);
    return check_convergence(ctx,
                             lapack.LAPACKE_dgees_work(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, form->s,
                                                       n, &chosen, form->real, form->imaginary,
                                                       form->q, n, room, n * ROOM_A_ROW, NULL));
}

Status schur_reorder(Context *ctx, const Schur *from, const int *is_marked, double gap, Schur *to,
                     double *apart) {
    int32_t n = from->n, marked = 0;
    lapack_int count;
    double condition, separation;
    for (int32_t i = 0; i < n; i++)
        marked += is_marked[i];
    int32_t size = MAX(marked * (n - marked), n);
    AUTO_FREE double *room = mem_alloc(2 * (size_t)size, sizeof *room);
    AUTO_FREE lapack_int *places = mem_alloc((size_t)size, sizeof *places);
    TRY(load_lapack(ctx));
    if (!room || !places)
        return OUT_OF_MEMORY(ctx);
    memcpy(to->s, from->s, (size_t)n * (size_t)n * sizeof *to->s);
    memcpy(to->q, from->q, (size_t)n * (size_t)n * sizeof *to->q);
    lapack_int outcome = lapack.LAPACKE_dtrsen_work(
        LAPACK_COL_MAJOR, 'B', 'V', is_marked, n, to->s, n, to->q, n, to->real, to->imaginary,
        &count, &condition, &separation, room, 2 * size, places, size);
    /* Beside a Jordan block the separation is far below the gap, though the condition be good. */
    *apart = outcome != 0 ? 0 : marked == n ? INFINITY : fmin(condition * gap, separation);
    return SPC_OK;
}

Status find_eigenvectors(Context *ctx, int32_t n, double *matrix, double *real, double *imaginary,
                         double *vectors) {
    AUTO_FREE double *room = mem_alloc((size_t)n * ROOM_A_ROW, sizeof *room);
    TRY(load_lapack(ctx));
    if (!room)
        return OUT_OF_MEMORY(ctx);
    return check_convergence(ctx, lapack.LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', 'V', n, matrix,
                                                            n, real, imaginary, NULL, 1, vectors, n,
                                                            room, n * ROOM_A_ROW));
}
