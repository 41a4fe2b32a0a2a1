#include "exact/plan/sightings.h"

#include <omp.h>

enum { LOCAL_PIVOTS = 40 };

/* An attack that came with such rows has them all. */
static bool is_complete(const System *system, const Positions *rows) {
    for (int32_t i = 0; i < rows->count; i++)
        if (system->weight[rows->at[i]] == 0)
            return true;
    return false;
}

static bool grow_locally(Worker *worker, size_t most_pivots, Positions *rows) {
    Searcher *s = &worker->searcher;
    worker_allow(worker, INT64_MAX / 2, NULL, 0);
    s->best_size = NO_ATTACK;
    if (searcher_within(s, (Aim){false, rows->at[0]}, rows, most_pivots, NULL) != ATTAINED)
        return false;
    Positions bare = *rows;
    *rows = s->best;
    s->best = bare;
    return true;
}

/* `changes` is by row, and zero before and after. */
static bool solve_globally(const Survey *survey, Scalar *changes, Positions *rows) {
    const System *system = survey->tableau.system;
    Scalar recipe[WIDEST_SKETCH];
    if (!sketches_are_dependent(&survey->sketch, &system->field, rows->at, rows->count, recipe))
        return false;
    for (int32_t i = 0; i < rows->count; i++)
        changes[rows->at[i]] = recipe[i];
    tableau_solve(&survey->tableau, changes, NULL);
    bool allocated = true;
    for (int32_t row = 0; row < system->m; row++) {
        if (scalar_is_zero(changes[row]))
            continue;
        changes[row] = SCALAR_ZERO;
        allocated = allocated && RESERVE(rows->at, rows->capacity, rows->count + 1);
        if (allocated)
            rows->at[rows->count++] = row;
    }
    return allocated;
}

/* Most attacks shift a few states. One that shifts thousands is quicker solved for. */
static bool work_out(Worker *worker, const Survey *survey, Positions *rows) {
    Searcher *s = &worker->searcher;
    if (is_complete(s->ground->system, rows))
        return true;
    if (!survey->series.has_classes || rows->count > survey->sketch.width)
        return grow_locally(worker, SIZE_MAX, rows);
    return grow_locally(worker, LOCAL_PIVOTS, rows) ||
           solve_globally(survey, s->finder.tableau.by_row, rows);
}

Status find_sightings(Solver *s, const Survey *survey) {
    AUTO_FREE bool *is_known = mem_alloc(s->found_count, sizeof *is_known);
    if (!is_known)
        return OUT_OF_MEMORY(s->ctx);
#pragma omp parallel for schedule(dynamic, 8) num_threads(s->worker_count) if (s->found_count > 200)
    for (size_t i = 0; i < s->found_count; i++)
        is_known[i] = work_out(&s->workers[omp_get_thread_num()], survey, &s->found[i]);
    size_t kept = 0;
    for (size_t i = 0; i < s->found_count; i++)
        if (is_known[i])
            s->found[kept++] = s->found[i];
        else
            positions_free(&s->found[i]);
    s->found_count = kept;
    return SPC_OK;
}
