#include "decode/explanations.h"

#include <math.h>

#include "core/memory.h"

enum { MOST_ALTERNATIVES = 2000 };
/* Scores that differ by less are equal but for round-off. */
static const double TIE = 1e-6;

void explanations_clear(Explanations *all) {
    while (all->count > 0)
        positions_free(&all->at[--all->count].units);
}

void explanations_free(Explanations *all) {
    explanations_clear(all);
    free(all->at);
}

double explanations_bar(const Explanations *all, int32_t size) {
    if (all->count == 0)
        return INFINITY;
    return all->at->score + (size <= all->at->units.count ? AMBIGUITY : 0);
}

static int compare_units(const Positions *a, const Positions *b) {
    for (int32_t i = 0; a->count == b->count && i < a->count; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] - b->at[i];
    return a->count - b->count;
}

static int compare_explanations(const void *left, const void *right) {
    const Explanation *a = left, *b = right;
    if (fabs(a->score - b->score) > TIE * (1 + 1e-3 * a->score))
        return a->score < b->score ? -1 : 1;
    return compare_units(&a->units, &b->units);
}

static void promote_last(Explanations *all) {
    Explanation former = *all->at;
    *all->at = all->at[all->count - 1];
    all->at[all->count - 1] = former;
    all->improvements++;
    size_t kept = 1;
    for (size_t i = 1; i < all->count; i++) {
        if (all->at[i].score <= explanations_bar(all, all->at[i].units.count))
            all->at[kept++] = all->at[i];
        else
            positions_free(&all->at[i].units);
    }
    all->count = kept;
}

Status explanations_offer(Context *ctx, Explanations *all, const Positions *units, double score) {
    AUTO(positions_free) Positions sorted = {0};
    if (!(score <= explanations_bar(all, units->count)))
        return SPC_OK;
    for (int32_t i = 0; i < units->count; i++)
        TRY(positions_add(ctx, &sorted, units->at[i]));
    positions_sort(&sorted);
    for (size_t i = 0; i < all->count; i++)
        if (compare_units(&all->at[i].units, &sorted) == 0)
            return SPC_OK;
    Explanation offered = {sorted, score};
    bool is_best = all->count > 0 && compare_explanations(&offered, all->at) < 0;
    if (!is_best && all->count > 0 &&
        (all->count > MOST_ALTERNATIVES || sorted.count > all->at->units.count))
        return SPC_OK;
    if (!RESERVE(all->at, all->capacity, all->count + 1))
        return OUT_OF_MEMORY(ctx);
    all->at[all->count++] = offered;
    sorted = (Positions){0};
    if (is_best)
        promote_last(all);
    return SPC_OK;
}

void explanations_sort(Explanations *all) {
    if (all->count > 1)
        qsort(all->at + 1, all->count - 1, sizeof *all->at, compare_explanations);
}
