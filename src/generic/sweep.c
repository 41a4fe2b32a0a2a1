#include "generic/sweep.h"

#include "generic/augmenter.h"
#include "generic/blocks.h"
#include "generic/frontier.h"

/* Shifting one state alone falsifies just its sensors. */
static Status attack_thinnest_column(Context *ctx, const Pattern *p, Attack *attack) {
    int32_t thinnest = 0;
    for (int32_t column = 1; column < p->n; column++)
        if (degree(&p->by_column, column) < degree(&p->by_column, thinnest))
            thinnest = column;
    for (int32_t k = p->by_column.start[thinnest]; k < p->by_column.start[thinnest + 1]; k++)
        TRY(positions_add(ctx, &attack->rows, p->by_column.index[k]));
    attack->size = (Bounds){attack->rows.count, attack->rows.count};
    return positions_add(ctx, &attack->columns, thinnest);
}

Status generic_cospark(Context *ctx, const Pattern *p, Attack *attack) {
    AUTO(matching_free) Matching matching = {0};
    TRY(matching_find(ctx, p, &matching));
    if (matching.size < p->n)
        return blocks_unobservable(ctx, p, &matching, &attack->columns);
    TRY(attack_thinnest_column(ctx, p, attack));
    if (attack->size.upper == 1)
        return SPC_OK;

    AUTO(augmenter_free) Augmenter augmenter = {0};
    AUTO(frontier_free) Frontier frontier = {0};
    TRY(augmenter_init(ctx, &augmenter, p, &matching));
    TRY(frontier_init(ctx, &frontier, p));
    for (int32_t column = 0; column < p->n; column++)
        frontier_invite(&frontier, column);
    for (int32_t done = 0; done < p->n && attack->size.upper > 1; done++) {
        int32_t v = frontier_next(&frontier);
        if (augmenter_grow(&augmenter, v, attack->size.upper) < attack->size.upper)
            TRY(augmenter_witness(ctx, &augmenter, v, attack));
        /* No smaller attack shifts v, so later searches can do without it. */
        augmenter_retire(&augmenter, v);
        frontier_spread(&frontier, v);
        if (done % 1024 == 0 || context_cancelled(ctx))
            TRY(context_progress(ctx, "sweeping", done, p->n));
    }
    return SPC_OK;
}
