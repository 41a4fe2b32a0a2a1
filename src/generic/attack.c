#include "generic/attack.h"

#include "generic/matching/augmenter.h"
#include "generic/matching/blocks.h"
#include "generic/sweep.h"

/* Passes an unobservable column's row along an alternating path to an unmatched column. */
static Status unmatch_column(Context *ctx, const Pattern *p, Matching *matching, int32_t v) {
    AUTO(arena_free) Arena scratch = {0};
    int32_t *giver = arena_filled(&scratch, p->n, NONE);
    int32_t *queue = ARENA_ARRAY(&scratch, int32_t, p->n);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    int32_t head = 0, tail = 0;
    giver[v] = v;
    queue[tail++] = v;
    for (; matching->row_of[queue[head]] != NONE; head++) {
        int32_t row = matching->row_of[queue[head]];
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
            if (giver[p->by_row.index[k]] == NONE) {
                giver[p->by_row.index[k]] = queue[head];
                queue[tail++] = p->by_row.index[k];
            }
    }
    for (int32_t column = queue[head]; column != v; column = giver[column]) {
        matching->row_of[column] = matching->row_of[giver[column]];
        matching->column_of[matching->row_of[column]] = column;
    }
    matching->row_of[v] = NONE;
    return SPC_OK;
}

/* The weakest of a row's columns, by a sweep over those alone. */
static Status weakest_column(Context *ctx, const Pattern *p, const Matching *matching, int32_t row,
                             int32_t *weakest) {
    AUTO(augmenter_free) Augmenter a = {0};
    TRY(augmenter_init(ctx, &a, p, matching));
    int32_t best = NO_ATTACK;
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        TRY(context_poll(ctx));
        int32_t column = p->by_row.index[k], held = augmenter_grow(&a, column, best);
        if (held < best) {
            best = held;
            *weakest = column;
        }
        augmenter_retire(&a, column);
    }
    return SPC_OK;
}

Status generic_attack(Context *ctx, const Pattern *p, Target target, Attack *attack) {
    if (target.kind == ANY_ATTACK)
        return generic_cospark(ctx, p, attack);
    int32_t row = target.position, v = target.position;
    if (target.kind == THROUGH_SENSOR && degree(&p->by_row, row) == 0) {
        attack->size = (Bounds){NO_ATTACK, NO_ATTACK};
        return SPC_OK;
    }
    AUTO(matching_free) Matching matching = {0};
    AUTO(blocks_free) Blocks blocks = {0};
    AUTO(augmenter_free) Augmenter a = {0};
    TRY(matching_find(ctx, p, &matching));
    TRY(blocks_find(ctx, p, &matching, &blocks));
    if (target.kind == ON_STATE && blocks.of[COLUMNS][v] == UNDER_DETERMINED)
        TRY(unmatch_column(ctx, p, &matching, v));
    TRY(augmenter_init(ctx, &a, p, &matching));
    if (target.kind == THROUGH_SENSOR && blocks.of[ROWS][row] != OVER_DETERMINED) {
        v = matching.column_of[row]; /* a critical sensor is an attack by itself */
    } else if (target.kind == THROUGH_SENSOR) {
        TRY(weakest_column(ctx, p, &matching, row, &v));
        augmenter_claim(&a, v, row);
    }
    augmenter_grow(&a, v, NO_ATTACK);
    return augmenter_witness(ctx, &a, v, attack);
}
