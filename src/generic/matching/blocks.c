#include "generic/matching/blocks.h"

#include <string.h>

#include "core/bits.h"
#include "core/parallel.h"
#include "generic/matching/reach.h"

void blocks_free(Blocks *blocks) {
    free(blocks->of[ROWS]);
    free(blocks->of[COLUMNS]);
    *blocks = (Blocks){0};
}

static const int32_t *partners(const Matching *matching, Axis axis) {
    return axis == ROWS ? matching->column_of : matching->row_of;
}

/* Puts into `block` all that alternating paths reach from the unmatched lines of one axis. */
static Status spread(Context *ctx, const Pattern *p, const Matching *matching, Axis axis,
                     Block block, Blocks *blocks) {
    int32_t count = pattern_count(p, axis);
    if (matching->size == count)
        return SPC_OK;
    AUTO(reach_free) Reach reach = {0};
    TRY(reach_init(ctx, &reach, p, axis, partners(matching, !axis)));
    const int32_t *partner = partners(matching, axis);
    reach.tail = matching_list_unmatched(ctx, partner, count, reach.queue);
    reach_complete(&reach);
#pragma omp parallel for num_threads(threads_for(ctx, count))
    for (int32_t line = 0; line < count; line++)
        if (partner[line] == NONE || bit_get(reach.is_passed, partner[line]))
            blocks->of[axis][line] = (uint8_t)block;
#pragma omp parallel for num_threads(threads_for(ctx, reach.across))
    for (int32_t line = 0; line < reach.across; line++)
        if (bit_get(reach.is_passed, line))
            blocks->of[!axis][line] = (uint8_t)block;
    return SPC_OK;
}

Status blocks_reach(Context *ctx, const Pattern *p, const Matching *matching, int32_t column,
                    Positions *columns) {
    AUTO(reach_free) Reach reach = {0};
    TRY(reach_init(ctx, &reach, p, COLUMNS, matching->column_of));
    if (matching->row_of[column] != NONE)
        bit_set(reach.is_passed, matching->row_of[column]);
    reach.queue[reach.tail++] = column;
    reach_complete(&reach);
    if (!RESERVE(columns->at, columns->capacity, reach.tail))
        return OUT_OF_MEMORY(ctx);
    memcpy(columns->at, reach.queue, (size_t)reach.tail * sizeof *columns->at);
    columns->count = reach.tail;
    return SPC_OK;
}

Status blocks_find(Context *ctx, const Pattern *p, const Matching *matching, Blocks *blocks) {
    blocks->of[ROWS] = mem_alloc((size_t)p->m, 1);
    blocks->of[COLUMNS] = mem_alloc((size_t)p->n, 1);
    if (!blocks->of[ROWS] || !blocks->of[COLUMNS])
        return OUT_OF_MEMORY(ctx);
    memset(blocks->of[ROWS], JUST_DETERMINED, (size_t)p->m);
    memset(blocks->of[COLUMNS], JUST_DETERMINED, (size_t)p->n);
    TRY(spread(ctx, p, matching, COLUMNS, UNDER_DETERMINED, blocks));
    TRY(spread(ctx, p, matching, ROWS, OVER_DETERMINED, blocks));
    return context_poll(ctx);
}

static Status list_unobservable(Context *ctx, const Pattern *p, const Blocks *blocks,
                                Positions *columns) {
    for (int32_t column = 0; column < p->n; column++)
        if (blocks->of[COLUMNS][column] == UNDER_DETERMINED)
            TRY(positions_add(ctx, columns, column));
    return SPC_OK;
}

Status blocks_unobservable(Context *ctx, const Pattern *p, const Matching *matching,
                           Positions *columns) {
    AUTO(blocks_free) Blocks blocks = {0};
    TRY(blocks_find(ctx, p, matching, &blocks));
    return list_unobservable(ctx, p, &blocks, columns);
}

Status generic_observe(Context *ctx, const Pattern *p, Observability *answer) {
    AUTO(matching_free) Matching matching = {0};
    AUTO(blocks_free) Blocks blocks = {0};
    TRY(matching_find(ctx, p, &matching));
    TRY(blocks_find(ctx, p, &matching, &blocks));
    answer->rank = (Bounds){matching.size, matching.size};
    answer->has_lists = true;
    for (int32_t row = 0; row < p->m; row++)
        if (blocks.of[ROWS][row] != OVER_DETERMINED)
            TRY(positions_add(ctx, &answer->critical, row));
    return list_unobservable(ctx, p, &blocks, &answer->unobservable);
}
