#include "exact/search/series.h"

/* Makes a row the last of the class whose last was `previous`. Only that last one knows the class's
 * two lightest rows, until all have joined. */
static void join_class(Series *series, const int32_t *weight, int32_t row, int32_t previous) {
    int32_t leader = series->leader[previous], second = series->partner[previous];
    if (weight[row] < weight[leader]) {
        second = leader;
        leader = row;
    } else if (second == NONE || weight[row] < weight[second]) {
        second = row;
    }
    series->previous[row] = previous;
    series->leader[row] = leader;
    series->partner[row] = second;
}

static void tell_class(Series *series, int32_t last) {
    int32_t leader = series->leader[last], second = series->partner[last];
    for (int32_t row = last; row != NONE; row = series->previous[row]) {
        series->leader[row] = leader;
        series->partner[row] = row == leader ? second : leader;
    }
}

static Status find_classes(Context *ctx, const System *s, const Sketch *sketch, Series *series) {
    AUTO(arena_free) Arena scratch = {0};
    int32_t slot_count = 2 * s->m + 1;
    int32_t *last = arena_filled(&scratch, slot_count, NONE); /* a hash table, by slope */
    Scalar *slope = ARENA_ARRAY(&scratch, Scalar, s->m);
    Scalar *room = ARENA_ARRAY(&scratch, Scalar, s->m);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < s->m; row++)
        slope[row] = sketch_of(sketch, row)[0];
    scalars_invert(&s->field, slope, (size_t)s->m, room);
    for (int32_t row = 0; row < s->m; row++) {
        if (series->leader[row] == NONE)
            continue;
        slope[row] = scalar_multiply(&s->field, slope[row], sketch_of(sketch, row)[1]);
        int32_t slot = (int32_t)(slope[row].residue % (uint64_t)slot_count);
        while (last[slot] != NONE &&
               !scalar_is_zero(scalar_subtract(&s->field, slope[last[slot]], slope[row])))
            slot = (slot + 1) % slot_count;
        if (last[slot] != NONE)
            join_class(series, s->weight, row, last[slot]);
        last[slot] = row;
    }
    for (int32_t slot = 0; slot < slot_count; slot++)
        if (last[slot] != NONE)
            tell_class(series, last[slot]);
    return SPC_OK;
}

Status series_find(Context *ctx, const System *s, const Sketch *sketch, Series *series) {
    *series = (Series){.has_classes = field_is_modular(&s->field)};
    series->leader = arena_filled(&series->memory, s->m, NONE);
    series->partner = arena_filled(&series->memory, s->m, NONE);
    series->previous = arena_filled(&series->memory, s->m, NONE);
    if (series->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < s->m; row++) {
        if (!can_attack(s, row))
            continue;
        if (scalar_is_zero(sketch_of(sketch, row)[0]))
            series->partner[row] = row;
        else
            series->leader[row] = row;
    }
    return series->has_classes ? find_classes(ctx, s, sketch, series) : SPC_OK;
}

void series_free(Series *series) {
    arena_free(&series->memory);
}

int32_t series_size(const Series *series, const System *s, int32_t row) {
    int32_t partner = series->partner[row];
    return partner == NONE ? NO_ATTACK : s->weight[row] + (partner == row ? 0 : s->weight[partner]);
}

int32_t series_floor(const Series *series, const System *s, int32_t row) {
    return MIN(series_size(series, s, row), s->weight[row] + (series->has_classes ? 2 : 1));
}
