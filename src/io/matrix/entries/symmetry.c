#include "io/matrix/entries/symmetry.h"

#include <math.h>

/* The two halves of a computed matrix may differ by round-off. */
static const double ALIKE_WITHIN = 1e-12;

/* Of the places off the diagonal, each taken together with its mirror image. */
typedef struct {
    size_t alike, unlike, only_above, only_below;
    size_t first_unlike; /* an entry of the first pair that is unlike */
} Pairs;

bool symmetry_agrees(Symmetry symmetry, const double lower[2], const double upper[2]) {
    double real = symmetry == SKEW_SYMMETRIC ? -lower[0] : lower[0];
    double imaginary = symmetry == SYMMETRIC ? lower[1] : -lower[1];
    return hypot(real - upper[0], imaginary - upper[1]) <= ALIKE_WITHIN * hypot(real, imaginary);
}

static bool is_above(const Triplets *t, size_t k) {
    return t->row[k] < t->column[k];
}

static bool has_both_sides(const Triplets *t) {
    bool above = false, below = false;
    for (size_t k = 0; k < t->count; k++) {
        above |= is_above(t, k);
        below |= t->row[k] > t->column[k];
    }
    return above && below;
}

static int64_t pair_key(const Triplets *t, size_t k) {
    return (int64_t)MIN(t->row[k], t->column[k]) * t->n + MAX(t->row[k], t->column[k]);
}

static int compare_pairs(const void *a, const void *b, void *triplets) {
    size_t left = *(const size_t *)a, right = *(const size_t *)b;
    int64_t step = pair_key(triplets, left) - pair_key(triplets, right);
    if (step != 0)
        return step > 0 ? 1 : -1;
    return (left > right) - (left < right);
}

/* Takes the entries of one pair of places, and marks those above that only repeat the others. */
static void judge_pair(const Triplets *t, Symmetry symmetry, const size_t *entries, size_t count,
                       bool *is_repeat, Pairs *pairs) {
    double sum[2][2] = {{0, 0}, {0, 0}};
    size_t above = 0;
    for (const size_t *k = entries; k < entries + count; k++) {
        above += is_above(t, *k);
        sum[is_above(t, *k)][0] += t->value ? t->value[*k] : 0;
        sum[is_above(t, *k)][1] += t->imaginary ? t->imaginary[*k] : 0;
    }
    if (above == 0) {
        pairs->only_below += t->row[*entries] != t->column[*entries];
    } else if (above == count) {
        pairs->only_above++;
    } else if (symmetry_agrees(symmetry, sum[0], sum[1])) {
        pairs->alike++;
        for (const size_t *k = entries; k < entries + count; k++)
            is_repeat[*k] = is_above(t, *k);
    } else {
        if (pairs->unlike == 0)
            pairs->first_unlike = *entries;
        pairs->unlike++;
    }
}

static void remove_entries(Triplets *t, const bool *is_removed) {
    size_t kept = 0;
    for (size_t k = 0; k < t->count; k++) {
        t->row[kept] = t->row[k];
        t->column[kept] = t->column[k];
        if (t->value)
            t->value[kept] = t->value[k];
        if (t->imaginary)
            t->imaginary[kept] = t->imaginary[k];
        kept += !is_removed[k];
    }
    t->count = kept;
}

static void report_pairs(Context *ctx, const Input *input, const Pairs *pairs, Reading *reading) {
    const Triplets *t = &reading->triplets;
    if (pairs->alike > 0)
        reading_describe(reading, "entries stored in both triangles counted once");
    if (pairs->unlike > 0)
        context_warn(ctx,
                     "%s declares a symmetry, but the entry at row %d, column %d contradicts its "
                     "mirror image; such entries were mirrored and summed, so answers may be too "
                     "safe. If the file holds the whole matrix, declare it general",
                     input->name, t->row[pairs->first_unlike] + 1,
                     t->column[pairs->first_unlike] + 1);
    else if (pairs->only_above + pairs->only_below > 0)
        context_warn(ctx,
                     "%s declares a symmetry but has entries on both sides of the diagonal; those "
                     "without a mirror image were given one",
                     input->name);
}

static Status drop_repeated_triangle(Context *ctx, const Input *input, Symmetry symmetry,
                                     Reading *reading) {
    Triplets *t = &reading->triplets;
    AUTO_FREE size_t *order = mem_alloc(t->count, sizeof *order);
    AUTO_FREE bool *is_repeat = mem_zeroed(t->count, sizeof *is_repeat);
    if (!order || !is_repeat)
        return OUT_OF_MEMORY(ctx);
    for (size_t k = 0; k < t->count; k++)
        order[k] = k;
    qsort_r(order, t->count, sizeof *order, compare_pairs, t);
    Pairs pairs = {0};
    for (size_t first = 0, end = 0; first < t->count; first = end) {
        while (end < t->count && pair_key(t, order[end]) == pair_key(t, order[first]))
            end++;
        judge_pair(t, symmetry, order + first, end - first, is_repeat, &pairs);
    }
    report_pairs(ctx, input, &pairs, reading);
    remove_entries(t, is_repeat);
    return context_poll(ctx);
}

static void check_diagonal(Context *ctx, const Input *input, Symmetry symmetry, const Triplets *t) {
    for (size_t k = 0; symmetry != SYMMETRIC && k < t->count; k++) {
        if (t->row[k] != t->column[k])
            continue;
        double parts[2] = {t->value ? t->value[k] : 1, t->imaginary ? t->imaginary[k] : 0};
        if (symmetry_agrees(symmetry, parts, parts))
            continue;
        context_warn(ctx,
                     "%s is declared %s, but its diagonal is not %s in row %d; the entry was kept, "
                     "so answers may be too safe",
                     input->name, symmetry == HERMITIAN ? "Hermitian" : "skew-symmetric",
                     symmetry == HERMITIAN ? "real" : "zero", t->row[k] + 1);
        return;
    }
}

Status symmetry_complete(Context *ctx, const Input *input, Symmetry symmetry, Reading *reading) {
    if (symmetry == GENERAL)
        return SPC_OK;
    check_diagonal(ctx, input, symmetry, &reading->triplets);
    if (has_both_sides(&reading->triplets))
        TRY(drop_repeated_triangle(ctx, input, symmetry, reading));
    return triplets_mirror(ctx, &reading->triplets, symmetry);
}
