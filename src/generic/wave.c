#include "generic/wave.h"

#include "core/prefetch.h"
#include "generic/matching/free_rows.h"

enum { COUNT_BITS = 6, BATCH = 32, WORTH_OF_A_COLUMN = 32, LEAST_WASTE = 1024 };

/* A column's word has the count in its lowest bits, then one bit a colour, then this flag. */
static const uint64_t COUNT_MASK = (1 << COUNT_BITS) - 1;
static const uint64_t PASSED_ON = UINT64_C(1) << 63;
static const uint64_t RETIRED = UINT64_MAX;

/* One run, with the batch of rows that it is about to spread from. */
typedef struct {
    Context *ctx;
    Wave *wave;
    Augmenter *augmenter;
    uint64_t needed; /* colours */
    Stretch stretch;
    int32_t rows[BATCH], count;
    int colours[BATCH];
    int64_t work, work_at_gain;
} Run;

void wave_free(Wave *w) {
    positions_free(&w->roots.items);
    for (int colour = 0; colour < WAVE_COLOURS; colour++)
        positions_free(&w->carriers[colour].items);
    arena_free(&w->memory);
}

static void add_to_batch(Run *r, int32_t row, int colour) {
    prefetch(&r->augmenter->pattern->by_row.start[row]);
    r->rows[r->count] = row;
    r->colours[r->count] = colour;
    r->count++;
}

static void take_roots(Run *r) {
    Wave *w = r->wave;
    Queue *roots = &w->roots;
    for (; roots->head < roots->items.count && r->count < BATCH; roots->head++) {
        w->last_root = w->last_root + 1 < WAVE_COLOURS ? w->last_root + 1 : 0;
        add_to_batch(r, roots->items.at[roots->head], w->last_root);
    }
    if (roots->head == roots->items.count) {
        roots->head = 0;
        roots->items.count = 0;
    }
}

static int next_live_colour(const Wave *w) {
    uint64_t later = w->live & (UINT64_MAX << w->last_carrier << 1);
    return __builtin_ctzll(later ? later : w->live);
}

static void take_carriers(Run *r) {
    Wave *w = r->wave;
    while (w->live && r->count < BATCH) {
        int colour = next_live_colour(w);
        Queue *queue = &w->carriers[colour];
        int32_t column = queue->items.at[queue->head++];
        if (queue->head == queue->items.count)
            w->live &= ~(UINT64_C(1) << colour);
        if (w->seen[column] == RETIRED)
            continue;
        w->seen[column] |= PASSED_ON;
        w->last_carrier = colour;
        add_to_batch(r, r->augmenter->held[column], colour);
    }
}

static void look_ahead(const Run *r) {
    const Adjacency *rows = &r->augmenter->pattern->by_row;
    if (r->count < BATCH / 4)
        return;
    for (int32_t i = 0; i < r->count; i++)
        prefetch(&rows->index[rows->start[r->rows[i]]]);
    for (int32_t i = 0; i < r->count; i++)
        for (int32_t k = rows->start[r->rows[i]]; k < rows->start[r->rows[i] + 1]; k++)
            prefetch(&r->wave->seen[rows->index[k]]);
}

/* For a column that has just seen its first colour, or enough of them. */
static Status admit(Run *r, int32_t column, int colour) {
    Wave *w = r->wave;
    int32_t row = r->augmenter->held[column];
    uint64_t seen = w->seen[column];
    if (row != NONE && (seen & COUNT_MASK) < r->needed) {
        w->live |= UINT64_C(1) << colour;
        return positions_add(r->ctx, &w->carriers[colour].items, column);
    }
    w->seen[column] = RETIRED;
    if (row == NONE)
        return SPC_OK;
    augmenter_dismiss(r->augmenter, column);
    r->work_at_gain = r->work;
    return seen & PASSED_ON ? SPC_OK : positions_add(r->ctx, &w->roots.items, row);
}

static Status spread(Run *r, int32_t row, int colour) {
    const Adjacency *rows = &r->augmenter->pattern->by_row;
    uint64_t *seen = r->wave->seen, needed = r->needed;
    Stretch stretch = r->stretch;
    r->work += degree(rows, row);
    for (int32_t k = rows->start[row], end = rows->start[row + 1]; k < end; k++) {
        int32_t column = rows->index[k];
        if (column < stretch.first || column > stretch.last)
            continue;
        uint64_t word = seen[column], is_new = ~word >> (COUNT_BITS + colour) & 1;
        word += (is_new << (COUNT_BITS + colour)) + is_new;
        seen[column] = word;
        if (is_new & (((word & COUNT_MASK) == 1) | ((word & COUNT_MASK) == needed)))
            TRY(admit(r, column, colour));
    }
    return SPC_OK;
}

/* Every column that saw a colour and is still present has been a carrier. */
static void clear(Wave *w) {
    for (Queue *queue = w->carriers; queue < w->carriers + WAVE_COLOURS; queue++) {
        for (int32_t i = 0; i < queue->items.count; i++)
            w->seen[queue->items.at[i]] = 0;
        queue->head = 0;
        queue->items.count = 0;
    }
    w->roots.head = 0;
    w->roots.items.count = 0;
    w->live = 0;
}

Status wave_run(Context *ctx, Wave *w, Augmenter *a, int32_t level, WaveTerms terms) {
    Run r = {ctx, w, a, (uint64_t)level - 1, terms.stretch};
    int32_t present = a->present;
    if (!w->seen)
        w->seen = ARENA_ZEROED(&w->memory, uint64_t, a->pattern->n);
    if (!w->seen)
        return OUT_OF_MEMORY(ctx);
    free_rows_prune(a);
    /* A forest that follows will root the rows that cannot spread. */
    for (int32_t i = 0; i < a->free.count; i++)
        if (!terms.colours || degree(&a->pattern->by_row, a->free.rows[i]) > 1)
            TRY(positions_add(ctx, &w->roots.items, a->free.rows[i]));
    do {
        r.count = 0;
        take_roots(&r);
        if (r.count == 0 && r.work - r.work_at_gain <= terms.patience)
            take_carriers(&r);
        look_ahead(&r);
        for (int32_t i = 0; i < r.count; i++)
            TRY(spread(&r, r.rows[i], r.colours[i]));
        for (int32_t i = 0; terms.colours && i < r.count; i++)
            terms.colours[r.rows[i]] = (uint8_t)(r.colours[i] + 1);
    } while (r.count > 0 && r.work < terms.work && !context_cancelled(ctx));
    clear(w);
    w->ended_at = a->work;
    w->wasted = MAX(r.work - (int64_t)(present - a->present) * WORTH_OF_A_COLUMN, LEAST_WASTE);
    return context_poll(ctx);
}

bool wave_is_due(const Wave *w, const Augmenter *a) {
    int64_t excess = a->work - w->ended_at - WAVE_COST * 2 * w->wasted;
    return excess > 0 && excess > 4 * (int64_t)free_rows_cost(a);
}
