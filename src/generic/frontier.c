#include "generic/frontier.h"

#include "generic/matching/itinerary.h"

enum { WORK_A_TURN = 64, MOST_DOUBLINGS = 20 };

void frontier_init(Frontier *f, Augmenter *a, int32_t origin) {
    *f = (Frontier){a, .origin = origin, .work_seen = a->work, .rng = {ANALYSIS_SEED}};
}

void frontier_free(Frontier *f) {
    arena_free(&f->memory);
}

static void translate(Positions *list, const int32_t *names) {
    for (int32_t i = 0; names && i < list->count; i++)
        list->at[i] = names[list->at[i]];
}

static void put_in_order(Frontier *f, Positions *columns) {
    translate(columns, f->place);
    positions_sort(columns);
    int32_t origin = f->origin;
    f->is_descending =
        columns->count > 0 && origin - columns->at[0] > columns->at[columns->count - 1] - origin;
    translate(columns, f->column_at);
}

void frontier_begin(Frontier *f, Positions *columns) {
    put_in_order(f, columns);
    if (!f->augmenter->follows_numbering && f->changes % 2 == 0)
        rng_shuffle(&f->rng, columns->at, columns->count);
    f->round = columns;
    f->first = 0;
    f->end = columns->count;
}

static void keep_those_left(Frontier *f) {
    Positions *round = f->round;
    round->count = 0;
    for (int32_t i = f->first; i < f->end; i++)
        if (f->augmenter->held[round->at[i]] != NONE)
            round->at[round->count++] = round->at[i];
}

static Status plan(Context *ctx, Frontier *f, int32_t start) {
    int32_t n = f->augmenter->pattern->n;
    if (!f->place) {
        f->place = ARENA_ARRAY(&f->memory, int32_t, n);
        f->column_at = ARENA_ARRAY(&f->memory, int32_t, n);
    }
    if (f->memory.failed)
        return OUT_OF_MEMORY(ctx);
    TRY(itinerary_plan(ctx, f->augmenter->pattern, f->augmenter->held, start,
                       (Itinerary){f->column_at}));
    for (int32_t place = 0; place < f->augmenter->present; place++)
        f->place[f->column_at[place]] = place;
    f->origin = 0;
    return SPC_OK;
}

static Status change_route(Context *ctx, Frontier *f, int32_t start) {
    if (f->changes % 2 == 0)
        TRY(plan(ctx, f, start));
    keep_those_left(f);
    f->augmenter->follows_numbering = false;
    f->changes++;
    frontier_begin(f, f->round);
    f->excess = 0;
    return SPC_OK;
}

/* Any route must fetch its free rows from afar now and then, so one turn counts only so much. */
static bool has_cost_too_much(Frontier *f) {
    const Augmenter *a = f->augmenter;
    int64_t pass = a->pattern->nnz;
    f->excess += MIN(a->work - f->work_seen, pass / 2) - WORK_A_TURN;
    f->excess = MAX(f->excess, -pass);
    f->work_seen = a->work;
    return f->excess > pass << MIN(2 + f->changes, MOST_DOUBLINGS);
}

static int32_t take(Frontier *f) {
    while (f->first < f->end) {
        int32_t column = f->round->at[f->is_descending ? --f->end : f->first++];
        if (f->augmenter->held[column] != NONE)
            return column;
    }
    return NONE;
}

Status frontier_next(Context *ctx, Frontier *f, int32_t *column) {
    *column = take(f);
    if (*column == NONE)
        return SPC_OK;
    f->origin = f->place ? f->place[*column] : *column;
    return has_cost_too_much(f) ? change_route(ctx, f, *column) : SPC_OK;
}
