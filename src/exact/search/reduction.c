#include "exact/search/reduction.h"

#include "exact/arithmetic/elimination.h"

enum { FEW_LEVELS = 6 }; /* after which a level must remove a hundredth of the rows */

static bool stays(const Level *level, int32_t row) {
    return level->series->leader[row] == row;
}

static Status contract(Context *ctx, const Level *level, double deadline, System *next,
                       bool *done) {
    const System *s = level->system;
    AUTO(arena_free) Arena scratch = {0};
    AUTO(tableau_free) Tableau t = {0};
    bool *goes = ARENA_ARRAY(&scratch, bool, s->m), *kept = ARENA_ARRAY(&scratch, bool, s->m);
    Vector *columns = ARENA_ARRAY(&scratch, Vector, s->n);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < s->m; row++) {
        kept[row] = stays(level, row);
        goes[row] = !kept[row] && s->weight[row] > 0;
    }
    TRY(tableau_init(ctx, &t, s, false));
    *done = eliminate(ctx, &t, goes, deadline);
    int32_t count = 0;
    for (int32_t column = 0; column < s->n; column++)
        if (!t.spent[column] && t.vectors[column].count > 0)
            columns[count++] = t.vectors[column];
    return *done ? system_of_columns(ctx, s, columns, count, kept, next) : SPC_OK;
}

static Status add_level(Context *ctx, Reduction *r, double deadline, bool *done) {
    Level *next = &r->levels[r->last + 1];
    TRY(contract(ctx, &r->levels[r->last], deadline, &next->own_system, done));
    if (!*done)
        return SPC_OK;
    r->last++;
    next->system = &next->own_system;
    next->series = &next->own_series;
    Sketch sketch;
    TRY(sketch_carry(ctx, r->sketch, next->system, &sketch));
    sketch_free(&r->own_sketch);
    r->own_sketch = sketch;
    r->sketch = &r->own_sketch;
    return series_find(ctx, next->system, r->sketch, &next->own_series);
}

static bool is_worth_a_level(const Reduction *r) {
    const Level *level = &r->levels[r->last];
    int64_t going = 0;
    for (int32_t row = 0; row < level->system->m; row++)
        going += !stays(level, row);
    return r->last + 1 < MOST_LEVELS && going > (r->last < FEW_LEVELS ? 0 : level->system->m / 100);
}

static int32_t next_row(const Reduction *r, int level, int32_t row) {
    int32_t leader = r->levels[level].series->leader[row];
    return leader == NONE ? NONE : r->levels[level + 1].system->merged_as[leader];
}

static ReducedRoute find_route(const Reduction *r, int32_t row) {
    ReducedRoute route = {row, 0, NO_ATTACK};
    for (int i = 0; i < r->last && route.core_row != NONE; i++) {
        const Level *level = &r->levels[i];
        int32_t size = series_size(level->series, level->system, route.core_row);
        if (size != NO_ATTACK && size + route.surcharge < route.shortcut) {
            route.shortcut = size + route.surcharge;
            route.shortcut_level = i;
        }
        int32_t leader = level->series->leader[route.core_row];
        if (leader != NONE)
            route.surcharge +=
                level->system->weight[route.core_row] - level->system->weight[leader];
        route.core_row = next_row(r, i, route.core_row);
    }
    return route;
}

Status reduction_make(Context *ctx, const Survey *survey, double deadline, Reduction *r) {
    const System *s = survey->tableau.system;
    *r = (Reduction){.levels[0] = {s, &survey->series}, .sketch = &survey->sketch};
    bool done = true;
    while (done && is_worth_a_level(r) && clock_seconds() < deadline && !context_cancelled(ctx))
        TRY(add_level(ctx, r, deadline, &done));
    r->routes = ARENA_ARRAY(&r->memory, ReducedRoute, s->m);
    if (!r->routes)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < s->m; row++)
        r->routes[row] = find_route(r, row);
    return SPC_OK;
}

void reduction_free(Reduction *r) {
    for (int i = 1; i < MOST_LEVELS; i++) {
        system_free(&r->levels[i].own_system);
        series_free(&r->levels[i].own_series);
    }
    sketch_free(&r->own_sketch);
    arena_free(&r->memory);
}

int32_t reduction_row_at(const Reduction *r, int32_t row, int level) {
    for (int i = 0; i < level; i++)
        row = next_row(r, i, row);
    return row;
}

static Status lift_row(Context *ctx, const Reduction *r, int level, int32_t row, int32_t through,
                       Positions *lifted) {
    if (level == 0)
        return positions_add(ctx, lifted, row);
    const System *here = r->levels[level].system;
    int32_t wanted = through == NONE ? NONE : reduction_row_at(r, through, level - 1);
    int32_t stand_in = through == NONE ? NONE : r->levels[level - 1].series->leader[wanted];
    for (int32_t source = here->first_source[row]; source != NONE;
         source = here->next_source[source])
        if (source == stand_in)
            TRY(lift_row(ctx, r, level - 1, wanted, through, lifted));
        else
            TRY(lift_row(ctx, r, level - 1, source, NONE, lifted));
    return SPC_OK;
}

Status reduction_lift(Context *ctx, const Reduction *r, int level, const Positions *rows,
                      int32_t through, Positions *lifted) {
    lifted->count = 0;
    for (int32_t i = 0; i < rows->count; i++)
        TRY(lift_row(ctx, r, level, rows->at[i], through, lifted));
    return SPC_OK;
}
