#include "generic/blocks.h"

#include <string.h>

void blocks_free(Blocks *blocks) {
    free(blocks->of[ROWS]);
    free(blocks->of[COLUMNS]);
    *blocks = (Blocks){0};
}

/* Puts into `block` all that alternating paths reach from the unmatched lines of one axis. */
static void spread(const Pattern *p, const Matching *matching, Axis axis, Block block,
                   Blocks *blocks, int32_t *queue) {
    const Adjacency *lines = axis == ROWS ? &p->by_row : &p->by_column;
    const int32_t *partner = axis == ROWS ? matching->column_of : matching->row_of;
    const int32_t *partner_across = axis == ROWS ? matching->row_of : matching->column_of;
    uint8_t *here = blocks->of[axis], *across = blocks->of[!axis];
    int32_t tail = 0;
    for (int32_t line = 0; line < pattern_count(p, axis); line++)
        if (partner[line] == NONE)
            queue[tail++] = line;
    for (int32_t head = 0; head < tail; head++) {
        int32_t line = queue[head];
        here[line] = (uint8_t)block;
        for (int32_t k = lines->start[line]; k < lines->start[line + 1]; k++)
            if (across[lines->index[k]] != block) {
                across[lines->index[k]] = (uint8_t)block;
                queue[tail++] = partner_across[lines->index[k]];
            }
    }
}

Status blocks_find(Context *ctx, const Pattern *p, const Matching *matching, Blocks *blocks) {
    AUTO_FREE int32_t *queue = mem_alloc((size_t)MAX(p->m, p->n), sizeof *queue);
    blocks->of[ROWS] = mem_alloc((size_t)p->m, 1);
    blocks->of[COLUMNS] = mem_alloc((size_t)p->n, 1);
    if (!queue || !blocks->of[ROWS] || !blocks->of[COLUMNS])
        return OUT_OF_MEMORY(ctx);
    memset(blocks->of[ROWS], JUST_DETERMINED, (size_t)p->m);
    memset(blocks->of[COLUMNS], JUST_DETERMINED, (size_t)p->n);
    spread(p, matching, COLUMNS, UNDER_DETERMINED, blocks, queue);
    spread(p, matching, ROWS, OVER_DETERMINED, blocks, queue);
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
    answer->rank = matching.size;
    for (int32_t row = 0; row < p->m; row++)
        if (blocks.of[ROWS][row] != OVER_DETERMINED)
            TRY(positions_add(ctx, &answer->critical, row));
    return list_unobservable(ctx, p, &blocks, &answer->unobservable);
}
