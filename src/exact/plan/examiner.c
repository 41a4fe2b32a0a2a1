#include "exact/plan/examiner.h"

#include "exact/arithmetic/elimination.h"
#include "exact/plan/sightings.h"
#include "exact/search/settle.h"

enum { LARGEST_SPACE = 12 };

static int32_t merged_row(const Examiner *e, int32_t item) {
    return e->system.merged_as[e->choices->first_candidate + item];
}

/* NULL chooses nothing. */
static void weigh(Examiner *e, const int32_t *choice) {
    const Pattern *pattern = e->system.matrix->pattern;
    for (int32_t row = 0; row < pattern->m; row++) {
        int32_t item = item_of_row(e->choices, row);
        int32_t copies = item < 0 || !choice ? 0 : choice[item];
        bool is_protected = pattern_protects(pattern, row) || (e->choices->protect && copies > 0);
        copies = item < 0 || e->choices->protect ? 1 : copies;
        e->system.row_weight[row] = is_protected && copies > 0 ? PROTECTED : copies;
    }
    system_weigh(&e->system);
}

/* Protecting one of some parallel rows protects them all, so only the cheapest is a candidate.
 * That fails where they are parallel under one valuation only, or only until a line opens. */
static void list_candidates(Examiner *e) {
    bool keeps_cheapest =
        e->choices->protect && e->choices->matrix_count == 1 && !e->choices->hazards;
    int32_t count = 0;
    while (e->by_cost[count] != NONE)
        count++;
    for (int32_t i = count - 1; i >= 0; i--) {
        int32_t item = e->by_cost[i], row = merged_row(e, item);
        if (row == NONE)
            continue;
        e->next_item[item] = keeps_cheapest ? NONE : e->first_item[row];
        e->first_item[row] = item;
    }
}

static void list_rows(Examiner *e) {
    for (int32_t row = e->system.source_count - 1; row >= e->choices->first_candidate; row--) {
        e->next_row[row] = e->first_row[item_of_row(e->choices, row)];
        e->first_row[item_of_row(e->choices, row)] = row;
    }
}

Status examiner_init(Context *ctx, Examiner *e, Demands *demands, const Matrix *matrix,
                     const int32_t *by_cost) {
    *e = (Examiner){ctx, demands->choices, demands->cover, demands, by_cost};
    TRY(system_build(ctx, matrix, (Selection){0}, &e->system));
    weigh(e, NULL);
    e->base_weight = arena_copy(&e->memory, e->system.weight, (size_t)e->system.m, sizeof(int32_t));
    e->first_item = arena_filled(&e->memory, e->system.m, NONE);
    e->next_item = ARENA_ARRAY(&e->memory, int32_t, e->cover->items);
    e->first_row = arena_filled(&e->memory, e->cover->items, NONE);
    e->next_row = ARENA_ARRAY(&e->memory, int32_t, e->system.source_count);
    if (e->memory.failed)
        return OUT_OF_MEMORY(ctx);
    list_rows(e);
    if (!system_has_devices(&e->system))
        list_candidates(e);
    return SPC_OK;
}

void examiner_free(Examiner *e) {
    system_free(&e->system);
    positions_free(&e->completion);
    arena_free(&e->memory);
}

/* Among the attacks of a space of some dimension, one spares dimension - 1 of their rows. */
static int64_t lack_of(const Examiner *e, int64_t weight, int32_t dimension) {
    return (int64_t)e->choices->target + dimension - 1 - weight;
}

int64_t examiner_fewest(const Examiner *e) {
    int64_t weight = 0;
    int32_t dimension = e->system.matrix->pattern->n;
    for (int32_t row = 0; row < e->system.m; row++) {
        dimension -= e->base_weight[row] == PROTECTED;
        weight += e->base_weight[row] % PROTECTED;
    }
    int64_t lack = dimension > 0 && !e->choices->protect ? lack_of(e, weight, dimension) : 0;
    for (int32_t item = 0; item < e->cover->items; item++)
        if (e->cover->worth[item] > 1)
            return MIN(lack, dimension);
    return lack;
}

static Status require_devices(Examiner *e, const Positions *rows) {
    const System *s = &e->system;
    AUTO(positions_free) Positions sources = {0};
    for (int32_t i = 0; i < rows->count; i++)
        for (int32_t row = s->first_source[rows->at[i]]; row != NONE; row = s->next_source[row])
            TRY(positions_add(e->ctx, &sources, row));
    return demand_seeing(e->demands, &sources, e->choice);
}

/* Some chosen candidates must see the space of attacks on these merged rows, if it is too weak. */
static Status require_seeing(Examiner *e, const Positions *rows, int32_t dimension) {
    if (system_has_devices(&e->system))
        return require_devices(e, rows);
    int64_t weight = 0;
    for (int32_t i = 0; i < rows->count; i++)
        weight += e->base_weight[rows->at[i]];
    int64_t lack = lack_of(e, weight, dimension);
    if (lack <= 0)
        return SPC_OK;
    for (int32_t i = 0; i < rows->count; i++)
        for (int32_t item = e->first_item[rows->at[i]]; item != NONE; item = e->next_item[item])
            TRY(positions_add(e->ctx, &e->cover->members, item));
    return cover_require(e->ctx, e->cover, e->choices->protect ? dimension : (int32_t)lack);
}

/* The live vectors span a space of attacks, and their rows are those that would see it. Says
 * whether it is too weak. */
static Status require_seeing_all(Examiner *e, const Tableau *t, int32_t dimension, bool *is_weak) {
    AUTO(positions_free) Positions rows = {0};
    int32_t before = e->cover->needs.count;
    for (int32_t row = 0; row < e->system.m; row++)
        if (t->holder_count[row] > 0)
            TRY(positions_add(e->ctx, &rows, row));
    TRY(require_seeing(e, &rows, dimension));
    *is_weak = e->cover->needs.count > before;
    /* Such a constraint ties all parts of the program together, and helps it only while small. */
    if (*is_weak && dimension > LARGEST_SPACE &&
        cover_shortfall(e->cover, before, e->cover->most) <= 0)
        cover_retract(e->cover);
    return SPC_OK;
}

/* Rows form a matroid, so where each is an item, taking the cheapest that raise the rank is
 * optimal. */
static Status complete(Examiner *e, Tableau *t) {
    for (const int32_t *item = e->by_cost; *item != NONE; item++) {
        size_t rank = t->pivot_count;
        for (int32_t row = e->first_row[*item]; row != NONE && !t->full; row = e->next_row[row])
            if (e->system.merged_as[row] != NONE && t->holder_count[e->system.merged_as[row]] > 0)
                tableau_pivot(t, e->system.merged_as[row]);
        if (t->pivot_count > rank)
            TRY(positions_add(e->ctx, &e->completion, *item));
    }
    return t->full ? OUT_OF_MEMORY(e->ctx) : SPC_OK;
}

static Status require_observability(Examiner *e, Tableau *t, int32_t deficiency) {
    AUTO(positions_free) Positions rows = {0};
    int32_t known = e->cover->needs.count;
    for (int32_t column = 0; column < e->system.n; column++) {
        rows.count = 0;
        for (int32_t k = 0; !t->spent[column] && k < t->vectors[column].count; k++)
            TRY(positions_add(e->ctx, &rows, t->vectors[column].at[k].index));
        if (rows.count > 0)
            TRY(require_seeing(e, &rows, 1));
    }
    /* One device may fix many states, so there the dimension tells nothing. */
    if (!system_has_devices(&e->system) || e->cover->needs.count == known)
        TRY(require_seeing_all(e, t, deficiency, &(bool){false}));
    return complete(e, t);
}

/* If the target is more than the unprotected rows can give, no attack may be left at all. */
static Status require_full_protection(Examiner *e, double deadline, bool *is_weak) {
    const System *s = &e->system;
    AUTO(tableau_free) Tableau t = {0};
    AUTO_FREE bool *is_protected = mem_alloc((size_t)s->m, sizeof *is_protected);
    if (!is_protected)
        return OUT_OF_MEMORY(e->ctx);
    for (int32_t row = 0; row < s->m; row++)
        is_protected[row] = s->weight[row] == PROTECTED;
    TRY(tableau_init(e->ctx, &t, s, false));
    if (!eliminate(e->ctx, &t, is_protected, deadline))
        return SPC_OK;
    int32_t dimension = s->matrix->pattern->n - (int32_t)t.pivot_count;
    if (dimension > 0)
        TRY(require_seeing_all(e, &t, dimension, is_weak));
    return *is_weak ? complete(e, &t) : SPC_OK;
}

static Status find_attacks(Examiner *e, const Survey *survey, bool is_observable, Solver *solver) {
    solver_add_goals(solver, (Target){ANY_ATTACK}, ROWS);
    solver_look_below(solver, e->choices->target);
    TRY(solver_offer_columns(solver));
    TRY(survey_tell(survey, solver));
    return is_observable && solver->found_count == 0 ? settle_goals(solver, survey) : SPC_OK;
}

Status examine(Examiner *e, const int32_t *choice, double deadline, Outcome *outcome) {
    AUTO(survey_free) Survey survey = {0};
    AUTO(solver_free) Solver solver = {0};
    int32_t target = e->choices->target;
    bool is_weak = false;
    weigh(e, choice);
    e->choice = choice;
    e->completion.count = 0;
    if (e->choices->protect && !system_has_devices(&e->system))
        TRY(require_full_protection(e, deadline, &is_weak));
    *outcome = BEATEN;
    if (is_weak)
        return SPC_OK;
    TRY(survey_make(e->ctx, &e->system, target, deadline, &survey));
    int32_t deficiency = e->system.matrix->pattern->n - survey.rank;
    TRY(solver_init(e->ctx, &solver, &e->system, ANY_BELOW, deadline));
    TRY(find_attacks(e, &survey, survey.is_complete && deficiency == 0, &solver));
    bool is_safe =
        solver.found_count == 0 && survey.is_complete && solver_least(&solver).lower >= target;
    TRY(find_sightings(&solver, &survey));
    for (size_t i = 0; i < solver.found_count; i++)
        TRY(require_seeing(e, &solver.found[i], 1));
    if (survey.is_complete && deficiency > 0)
        TRY(require_observability(e, &survey.tableau, deficiency));
    else if (solver.found_count == 0)
        *outcome = is_safe ? SAFE : UNKNOWN;
    return matrix_confirm(e->ctx, e->system.matrix);
}
