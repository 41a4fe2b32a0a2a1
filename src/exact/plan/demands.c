#include "exact/plan/demands.h"

enum { MOST_SHARED = 8 }; /* devices that get a constraint of their own */

Status demands_init(Context *ctx, Demands *d, const Choices *c, Cover *cover) {
    int32_t count = MAX(c->matrices->device_count, c->matrices->pattern->m);
    *d = (Demands){ctx, c, cover};
    d->is_given = ARENA_ZEROED(&d->memory, bool, count);
    d->given.at = ARENA_ARRAY(&d->memory, int32_t, count);
    return d->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void demands_free(Demands *d) {
    arena_free(&d->memory);
}

static int32_t device_of(const Demands *d, int32_t row) {
    return matrix_device(d->choices->matrices, row);
}

static bool is_secure(const Demands *d, int32_t row) {
    return pattern_protects(d->choices->matrices->pattern, row);
}

static void give(Demands *d, int32_t row) {
    int32_t device = device_of(d, row);
    if (!d->is_given[device])
        d->given.at[d->given.count++] = device;
    d->is_given[device] = true;
}

static void take_back(Demands *d, int32_t count) {
    while (d->given.count > count)
        d->is_given[d->given.at[--d->given.count]] = false;
}

static Status require_the_rest(Demands *d, const Positions *rows) {
    const Choices *c = d->choices;
    for (int32_t i = 0; i < rows->count; i++) {
        int32_t row = rows->at[i], item = item_of_row(c, row);
        if (item != NONE && d->cover->most[item] > 0 &&
            (c->protect || is_secure(d, row) || !d->is_given[device_of(d, row)]))
            TRY(positions_add(d->ctx, &d->cover->members, item));
    }
    return cover_require(d->ctx, d->cover, c->protect ? 1 : c->target - d->given.count);
}

/* Whether this is the second item, among the rows, of a device that is not given. */
static bool is_second_of_device(const Demands *d, const Positions *rows, int32_t place) {
    int32_t row = rows->at[place], others = 0;
    for (int32_t i = 0; i < place && !d->is_given[device_of(d, row)]; i++)
        others += device_of(d, rows->at[i]) == device_of(d, row) &&
                  item_of_row(d->choices, rows->at[i]) != item_of_row(d->choices, row);
    return others == 1;
}

/* Where two devices are lacking, these constraints say all that there is to say. */
static Status require_beyond_each_device(Demands *d, const Positions *rows) {
    int32_t base = d->given.count, added = 0;
    for (int32_t i = 0; i < MIN(rows->count, MOST_SHARED * MOST_SHARED) && added < MOST_SHARED; i++)
        if (is_second_of_device(d, rows, i)) {
            give(d, rows->at[i]);
            TRY(require_the_rest(d, rows));
            take_back(d, base);
            added++;
        }
    return SPC_OK;
}

static Status demand_additions(Demands *d, const Positions *rows, const int32_t *choice) {
    TRY(require_the_rest(d, rows));
    if (choice && cover_shortfall(d->cover, d->cover->needs.count - 1, choice) <= 0) {
        cover_retract(d->cover);
        for (int32_t i = 0; i < rows->count; i++)
            if (item_of_row(d->choices, rows->at[i]) != NONE &&
                choice[item_of_row(d->choices, rows->at[i])] > 0)
                give(d, rows->at[i]);
        return d->given.count < d->choices->target ? require_the_rest(d, rows) : SPC_OK;
    }
    return d->choices->target - d->given.count > 1 ? require_beyond_each_device(d, rows) : SPC_OK;
}

Status demand_seeing(Demands *d, const Positions *rows, const int32_t *choice) {
    const Choices *c = d->choices;
    take_back(d, 0);
    for (int32_t i = 0; i < rows->count; i++) {
        if (!c->protect && item_of_row(c, rows->at[i]) != NONE)
            continue;
        if (is_secure(d, rows->at[i]))
            return SPC_OK;
        give(d, rows->at[i]);
    }
    if (d->given.count >= c->target)
        return SPC_OK;
    return c->protect ? require_the_rest(d, rows) : demand_additions(d, rows, choice);
}

void find_worth(const Choices *c, int32_t *last_device, int32_t *worth) {
    const Matrix *matrix = c->matrices;
    for (int32_t row = c->first_candidate; row < matrix->pattern->m; row++) {
        int32_t item = item_of_row(c, row);
        int32_t device = matrix_device(matrix, row);
        if (worth[item] == 0 || (device != last_device[item] && !c->protect))
            worth[item]++;
        last_device[item] = device;
        if (pattern_protects(matrix->pattern, row) && !c->protect)
            worth[item] = c->target;
        worth[item] = MIN(worth[item], c->target);
    }
}
