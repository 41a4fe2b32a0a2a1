/* One sweep finds every state's index, by settling the columns from the highest index down. When
 * the columns whose upper bound is t take their turn, all retired columns have an index of t or
 * more, so no smaller attack shifts any of them and the searches can do without them. A search
 * that fails lowers the bound of every column that it reached. */
#include "generic/indices.h"

#include "core/parallel.h"
#include "generic/bulk.h"
#include "generic/ceilings.h"
#include "generic/levels.h"
#include "generic/matching/blocks.h"
#include "generic/team.h"

enum {
    MOST_RESTARTS = 16,
    FEW_COLUMNS = 8,
    FEW_SPARE_ROWS = 32,
    HUB_LEVEL = 1000,
    THIN_SHARE = 16
};

/* Between levels and unless it is stale, the first lane has retired just the columns whose bound is
 * above the next. */
typedef struct {
    Context *ctx;
    Team team;
    Sweeper *sweeper; /* the first lane's, which has the pattern and the first matching */
    int32_t *index;   /* an upper bound until the column is settled */
    Levels levels;
    int64_t listed_above; /* the length of the lists that are done */
    int restarts;
    bool is_stale; /* other lanes did part of the last level, so the first must restart */
    Arena memory;
} Descent;

static void descent_free(Descent *d) {
    levels_free(&d->levels);
    team_free(&d->team);
    arena_free(&d->memory);
}

/* Retires the level's columns that need no search, and leaves the others in its list. */
static void dismiss_settled(Descent *d, int32_t level) {
    Augmenter *a = &d->sweeper->augmenter;
    const uint8_t *lower = d->sweeper->forest.lower;
    Positions *columns = &d->levels.at[level];
    int32_t left = 0;
    for (int32_t i = 0; i < columns->count; i++) {
        int32_t column = columns->at[i];
        if (d->index[column] != level || a->held[column] == NONE)
            continue;
        if (lower && lower[column] >= level)
            augmenter_dismiss(a, column);
        else
            columns->at[left++] = column;
    }
    columns->count = left;
}

/* Whether so few columns have a bound near this level that a failure has nobody to tell. */
static bool stands_apart(const Descent *d, int32_t level) {
    int64_t count = 0;
    for (int32_t near = level; near > level / 2 && count <= FEW_COLUMNS; near--)
        count += d->levels.at[near].count;
    return count <= FEW_COLUMNS;
}

static Status file_lowered(Descent *d, Lane *lane) {
    for (int32_t i = 0; i < lane->lowered.count; i++) {
        int32_t column = lane->lowered.at[i];
        TRY(positions_add(d->ctx, &d->levels.at[d->index[column]], column));
    }
    lane->lowered.count = 0;
    return SPC_OK;
}

static Status settle_in_one_lane(Descent *d, int32_t level) {
    Sweeper *s = d->sweeper;
    Positions *columns = &d->levels.at[level];
    if (d->is_stale)
        sweeper_restart(s, d->index, level);
    d->is_stale = false;
    dismiss_settled(d, level);
    s->augmenter.skips_closure = stands_apart(d, level);
    if (!s->goes_in_order && columns->count > s->pattern->n / FOREST_SHARE) {
        TRY(bulk_dismiss(s, level, columns->count));
        dismiss_settled(d, level);
    }
    TRY(lane_settle(d->team.lanes, level, columns));
    return file_lowered(d, d->team.lanes);
}

static bool has_freed_many_rows(const Descent *d) {
    return d->listed_above >= d->sweeper->pattern->n / FOREST_SHARE;
}

/* A lane far from the free rows must fetch them one by one, and the front of a mesh needs many. */
static bool can_fetch(const Descent *d) {
    const Sweeper *s = d->sweeper;
    return !s->goes_in_order || s->spare_rows <= FEW_SPARE_ROWS || has_freed_many_rows(d);
}

/* Whether the level's searches will cost more than the pass over the pattern that a restart is. In
 * order they do if they are many, or if their free rows must come from afar. */
static bool is_long_level(const Descent *d, int32_t level) {
    int32_t many = d->sweeper->pattern->n / FOREST_SHARE, count = d->levels.at[level].count;
    if (stands_apart(d, level))
        return count > 1 && context_is_large(d->ctx, level, HUB_LEVEL) && team_size(&d->team) > 1;
    if (d->sweeper->goes_in_order)
        return count > many || !has_freed_many_rows(d);
    /* Otherwise only a first level that is too small for forests, while free rows are scarce. */
    bool is_early = d->sweeper->augmenter.present > d->sweeper->pattern->n - many;
    return is_early && count <= many && count > many / THIN_SHARE && team_size(&d->team) > 1;
}

static Status settle_in_lanes(Descent *d, int32_t level) {
    Positions *columns = &d->levels.at[level];
    int32_t n = d->sweeper->pattern->n;
    TeamTask task = {level, team_size(&d->team), stands_apart(d, level)};
    d->restarts++;
    d->is_stale = true;
    /* Where nearly all have the same bound, it is most often their index. */
    bool is_uniform = d->sweeper->goes_in_order && columns->count > n - n / 8;
    if (is_uniform && task.lanes > 1 && !d->team.has_defaulted) {
        task.is_on_credit = true;
        TRY(team_settle(&d->team, task, columns));
        if (!d->team.has_defaulted)
            return SPC_OK;
        task.is_on_credit = false;
    }
    if (!task.skips_closure && !can_fetch(d))
        task.lanes = 1;
    TRY(team_settle(&d->team, task, columns));
    for (int i = 0; i < task.lanes; i++)
        TRY(file_lowered(d, &d->team.lanes[i]));
    return SPC_OK;
}

static Status settle_level(Descent *d, int32_t level) {
    int32_t listed = d->levels.at[level].count;
    bool uses_lanes = d->restarts < MOST_RESTARTS && is_long_level(d, level);
    TRY(uses_lanes ? settle_in_lanes(d, level) : settle_in_one_lane(d, level));
    d->listed_above += listed;
    return SPC_OK;
}

/* Outside the over-determined block the indices are 0 and 1, and no search can get through. */
static Status set_other_blocks_aside(Descent *d) {
    Sweeper *s = d->sweeper;
    AUTO(blocks_free) Blocks blocks = {0};
    TRY(blocks_find(s->ctx, s->pattern, &s->matching, &blocks));
    augmenter_block(&s->augmenter, blocks.of[ROWS], OVER_DETERMINED);
#pragma omp parallel for num_threads(threads_for(d->ctx, s->pattern->n))
    for (int32_t column = 0; column < s->pattern->n; column++)
        if (blocks.of[COLUMNS][column] != OVER_DETERMINED)
            d->index[column] = blocks.of[COLUMNS][column];
    return SPC_OK;
}

static Status list_levels(Descent *d) {
    Sweeper *s = d->sweeper;
    int32_t n = s->pattern->n, top = 0;
    const int32_t *index = d->index;
#pragma omp parallel for num_threads(threads_for(d->ctx, n)) reduction(max : top)
    for (int32_t column = 0; column < n; column++)
        top = MAX(top, index[column]);
    if (!s->goes_in_order)
        augmenter_dismiss_all(&s->augmenter, s->forest.lower, top);
    return levels_list(d->ctx, &d->levels, &s->augmenter, index, top);
}

/* A forest that spans shows that there are no other blocks. Without thin columns there seldom are,
 * and a sweep in order finds that out for less. */
static bool needs_blocks_first(const Sweeper *s) {
    if (s->matching.size < s->pattern->n)
        return true;
    return s->goes_in_order ? ceilings_lowest(s) <= 2 : !s->forest.spans;
}

static Status descend(Descent *d, const Pattern *p, Axis axis) {
    Sweeper *s = d->sweeper;
    TRY(sweeper_match(d->ctx, s, p));
    TRY(sweeper_prepare(s));
    d->index = ARENA_ARRAY(&d->memory, int32_t, p->n);
    d->team.lanes->index = d->index;
    d->team.lanes->is_settled = ARENA_ZEROED(&d->memory, uint8_t, p->n);
    if (d->memory.failed)
        return OUT_OF_MEMORY(d->ctx);
    if (!s->goes_in_order && s->spare_rows > 0)
        TRY(bulk_grow_forest(s, NO_ATTACK));
    bool needs_blocks = needs_blocks_first(s);
    if (needs_blocks)
        TRY(set_other_blocks_aside(d));
    TRY(ceilings_find(s, axis, d->index));
    TRY(list_levels(d));
    for (int32_t level = d->levels.top; level > 2; level--)
        if (d->levels.at[level].count > 0)
            TRY(settle_level(d, level));
    /* No sweep tells an index of 2 from one of 1. */
    if (!needs_blocks && !s->forest.spans && d->levels.at[2].count > 0)
        TRY(set_other_blocks_aside(d));
    return SPC_OK;
}

static int32_t index_of(const Descent *d, Axis axis, int32_t line) {
    if (axis == COLUMNS)
        return d->index[line];
    int32_t least = least_in_row(d->sweeper->pattern, d->index, line);
    return MAX(least, 1);
}

Status generic_indices(Context *ctx, const Pattern *p, Axis axis, Bounds *indices) {
    AUTO(descent_free) Descent d = {ctx};
    d.sweeper = &d.team.lanes->sweeper;
    TRY(descend(&d, p, axis));
#pragma omp parallel for num_threads(threads_for(ctx, p->nnz))
    for (int32_t line = 0; line < pattern_count(p, axis); line++) {
        int32_t size = index_of(&d, axis, line);
        indices[local_original(&d.sweeper->local, axis, line)] = (Bounds){size, size};
    }
    return SPC_OK;
}
