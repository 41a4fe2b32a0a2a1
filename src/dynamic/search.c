#include "dynamic/search.h"

/* Spaces that wait for their branches may hold this many numbers in all. */
static const double MOST_HELD = 1e8;

/* A unit is what an attacker takes at once. */
typedef struct {
    ModeSearch asked;
    Probes probes;
    Adjacency units; /* their rows */
    int32_t *prices; /* by unit */
    int32_t unit_count;
    Positions attacked; /* units, in the present branch */
    int32_t part, limit;
    bool met_limit, is_stopped, is_enough;
    double held;
    Arena memory;
} ModeSearcher;

static void searcher_free(ModeSearcher *s) {
    probes_free(&s->probes);
    positions_free(&s->attacked);
    arena_free(&s->memory);
}

void mode_goals_free(ModeGoal *goals, int32_t count) {
    for (int32_t i = 0; goals && i < count; i++)
        positions_free(&goals[i].rows);
    free(goals);
}

static int32_t copies_of(const Defence *d, int32_t row) {
    return d->copies ? d->copies[row] : 1;
}

static int by_device(const void *a, const void *b, void *defence) {
    const int32_t *device_of = ((const Defence *)defence)->device_of;
    int32_t i = *(const int32_t *)a, j = *(const int32_t *)b;
    return device_of && device_of[i] != device_of[j] ? device_of[i] - device_of[j] : i - j;
}

static Status list_units(ModeSearcher *s) {
    Defence *d = &s->asked.defence;
    int32_t m = d->pattern->m, count = 0;
    int32_t *rows = s->units.index = ARENA_ARRAY(&s->memory, int32_t, m);
    s->units.start = ARENA_ZEROED(&s->memory, int32_t, m + 1);
    s->prices = ARENA_ARRAY(&s->memory, int32_t, m);
    if (s->memory.failed)
        return OUT_OF_MEMORY(s->asked.ctx);
    for (int32_t row = 0; row < m; row++)
        if (copies_of(d, row) > 0 && !d->is_secure[row])
            rows[count++] = row;
    qsort_r(rows, (size_t)count, sizeof *rows, by_device, d);
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || !d->device_of || d->device_of[rows[i]] != d->device_of[rows[i - 1]])
            s->prices[s->unit_count++] = copies_of(d, rows[i]);
        s->units.start[s->unit_count] = i + 1;
    }
    return SPC_OK;
}

static bool unit_sees(const ModeSearcher *s, const Space *space, int32_t unit) {
    for (int32_t k = s->units.start[unit]; k < s->units.start[unit + 1]; k++)
        if (space_is_seen(space, s->units.index[k]))
            return true;
    return false;
}

static bool serves(const Space *space, const ModeGoal *goal) {
    return goal->probe == NONE || space_is_seen(space, goal->probe);
}

static Status take_attack(ModeSearcher *s, const Space *space, int32_t size, ModeGoal *goal) {
    goal->size.upper = size;
    goal->part = s->part;
    goal->rows.count = 0;
    for (int32_t k = 0; k < s->units.start[s->unit_count]; k++)
        if (space_is_seen(space, s->units.index[k]))
            TRY(positions_add(s->asked.ctx, &goal->rows, s->units.index[k]));
    positions_sort(&goal->rows);
    return SPC_OK;
}

/* All that see a space are an attack. *bar is the size from which on none within it is of use. */
static Status offer(ModeSearcher *s, const Space *space, int32_t *bar) {
    const ModeSearch *asked = &s->asked;
    int32_t size = 0;
    for (int32_t unit = 0; unit < s->unit_count; unit++)
        size += unit_sees(s, space, unit) ? s->prices[unit] : 0;
    *bar = asked->on_attack ? asked->ceiling : 0;
    if (asked->on_attack && size < asked->ceiling) {
        *bar = 0; /* it looks within for itself */
        return asked->on_attack(asked->owner, space, &s->is_enough);
    }
    for (ModeGoal *goal = asked->goals; goal && goal < asked->goals + asked->goal_count; goal++) {
        if (goal->size.lower >= goal->size.upper || !serves(space, goal))
            continue;
        if (size < goal->size.upper)
            TRY(take_attack(s, space, size, goal));
        *bar = goal->size.lower < goal->size.upper ? MAX(*bar, goal->size.upper) : *bar;
    }
    return SPC_OK;
}

/* A space that an attacked unit no longer sees is also met where that unit is kept. */
static bool is_new(const ModeSearcher *s, const Space *space) {
    for (int32_t i = 0; i < s->attacked.count; i++)
        if (!unit_sees(s, space, s->attacked.at[i]))
            return false;
    return space->dimension > 0;
}

static Status branch(ModeSearcher *s, const Space *space, int32_t first_unit, int32_t spent);

static Status branch_keeping(ModeSearcher *s, const Space *space, int32_t unit, int32_t spent) {
    AUTO(space_free) Space smaller = {0};
    double size = (double)space->dimension * (space->probe_count + space->dimension);
    s->is_stopped |=
        s->held + size > MOST_HELD || !context_has_time(s->asked.ctx, s->asked.deadline);
    if (s->is_stopped)
        return SPC_OK;
    TRY(space_copy(s->asked.ctx, space, &smaller));
    for (int32_t k = s->units.start[unit]; k < s->units.start[unit + 1]; k++)
        space_keep(&smaller, s->units.index[k]);
    s->held += size;
    Status status = is_new(s, &smaller) ? branch(s, &smaller, unit + 1, spent) : SPC_OK;
    s->held -= size;
    return status;
}

static Status branch(ModeSearcher *s, const Space *space, int32_t first_unit, int32_t spent) {
    int32_t bar, depth = s->attacked.count;
    TRY(offer(s, space, &bar));
    if (space->dimension <= space->part->least)
        return SPC_OK;
    for (int32_t unit = first_unit;
         unit < s->unit_count && spent < bar && !s->is_stopped && !s->is_enough; unit++) {
        if (!unit_sees(s, space, unit))
            continue;
        if (spent > s->limit) {
            s->met_limit = true;
            break;
        }
        TRY(branch_keeping(s, space, unit, spent));
        TRY(positions_add(s->asked.ctx, &s->attacked, unit));
        spent += s->prices[unit];
        if (!s->asked.on_attack) /* the branch may have lowered the bar */
            TRY(offer(s, space, &bar));
    }
    s->attacked.count = depth;
    return SPC_OK;
}

static Status search_part(ModeSearcher *s) {
    const Defence *d = &s->asked.defence;
    AUTO(space_free) Space space = {0};
    TRY(space_of_part(s->asked.ctx, s->asked.modes, &s->asked.modes->parts[s->part], &s->probes,
                      &space));
    for (int32_t row = 0; row < d->pattern->m; row++)
        if (d->is_secure[row] && copies_of(d, row) > 0)
            space_keep(&space, row);
    return space.dimension > 0 ? branch(s, &space, 0, 0) : SPC_OK;
}

/* Finds every attack up to the limit in the parts that are open, and closes those that hold no
 * larger one of interest. */
static Status search_round(ModeSearcher *s, bool *is_closed, bool *is_any_open) {
    *is_any_open = false;
    for (s->part = 0; s->part < s->asked.modes->count && !s->is_enough; s->part++) {
        s->is_stopped |= context_cancelled(s->asked.ctx);
        s->met_limit = false;
        if (!is_closed[s->part] && !s->is_stopped)
            TRY(search_part(s));
        is_closed[s->part] = !s->met_limit;
        *is_any_open |= s->met_limit;
    }
    return SPC_OK;
}

/* A limit that doubles gives a lower bound at every moment, and wastes little. */
Status search_modes(const ModeSearch *asked, bool *is_finished) {
    AUTO(searcher_free) ModeSearcher s = {*asked};
    bool with_states = false, is_open = true,
         *is_closed = ARENA_ZEROED(&s.memory, bool, asked->modes->count);
    for (int32_t i = 0; i < asked->goal_count; i++) {
        asked->goals[i].size = (Bounds){0, NO_ATTACK};
        with_states |= asked->goals[i].probe >= asked->defence.pattern->m;
    }
    TRY(list_units(&s));
    TRY(probes_make(asked->ctx, asked->modes, asked->defence.pattern, with_states, &s.probes));
    for (s.limit = asked->on_attack ? asked->ceiling - 1 : 0; is_open && !s.is_stopped;) {
        TRY(search_round(&s, is_closed, &is_open));
        for (int32_t i = 0; i < asked->goal_count && !s.is_stopped; i++) {
            Bounds *size = &asked->goals[i].size;
            size->lower = is_open ? MIN(s.limit + 1, size->upper) : size->upper;
        }
        is_open &= s.limit + 1 < asked->ceiling;
        s.limit = (int32_t)MIN(2 * (int64_t)s.limit + 1, asked->ceiling - 1);
    }
    *is_finished = !s.is_stopped;
    return SPC_OK;
}
