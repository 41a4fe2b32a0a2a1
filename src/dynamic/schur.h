/* The real Schur form A = Q S Q', and the eigenvectors of a small matrix, from LAPACK. */
#pragma once

#include "core/pattern.h"

/* The matrices are by column. */
typedef struct {
    Arena memory;
    int32_t n;
    double *s, *q;
    double *real, *imaginary; /* the eigenvalues, in the order of the diagonal */
    double size;              /* of A's largest entry */
} Schur;

/* The caller frees it with kept_result_free. */
Status schur_make(Context *ctx, const Pattern *a, Schur **schur);
/* Makes `to`, which has room, the same form with the marked eigenvalues first. *apart is about the
 * least change of A that joins them with the others, which are `gap` away; 0 if they cannot be
 * parted. */
Status schur_reorder(Context *ctx, const Schur *from, const int *is_marked, double gap, Schur *to,
                     double *apart);
Status schur_make_room(Context *ctx, int32_t n, Schur **schur);

/* `matrix` is by column, and is used up. A complex pair has the real and the imaginary part of the
 * first one's vector in its two columns. */
Status find_eigenvectors(Context *ctx, int32_t n, double *matrix, double *real, double *imaginary,
                         double *vectors);
