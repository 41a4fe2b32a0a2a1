#include "noise/exhaustive.h"

#include <math.h>
#include <string.h>

#include "core/pattern.h"
#include "noise/vectors.h"

static const double MOST_BYTES = 4e8, CLEARLY_MORE = 1 + 1e-9;
enum { SETS_BETWEEN_CHECKS = 1024 };

/* A vector for each row of each unit: its residuals, and then its weight in each functional. */
typedef struct {
    NoiseStudy *study;
    int32_t count, depth, row_count;
    size_t length, stride; /* of the residuals, and of a whole vector */
    double *vectors;
} VectorTable;

/* The best gain of each functional, and the units that give it, ended by NONE if they are few. */
typedef struct {
    double *gains;
    int32_t *units;
} Bests;

/* One thread's walk. Level d has the vectors with the first d + 1 chosen units taken out. */
typedef struct {
    const VectorTable *table;
    double *levels, *gains, *own; /* `own` has the vectors of the unit at hand */
    int32_t *chosen, *rows;
    Bests bests;
    int64_t visited;
    bool is_stopped;
    Arena memory;
} SetWalk;

static void walk_free(SetWalk *w) {
    arena_free(&w->memory);
}

static Bests bests_new(const VectorTable *t, Arena *memory) {
    return (Bests){ARENA_ZEROED(memory, double, t->stride - t->length),
                   arena_filled(memory, t->count * t->depth, NONE)};
}

static bool walk_init(SetWalk *w, const VectorTable *t) {
    size_t level = (size_t)t->row_count * t->stride;
    *w = (SetWalk){t};
    w->levels = ARENA_ARRAY(&w->memory, double, (size_t)t->depth *level);
    w->own = w->levels ? w->levels + (size_t)(t->depth - 1) * level : NULL;
    w->gains = ARENA_ZEROED(&w->memory, double, (size_t)(t->depth + 1) * (t->stride - t->length));
    w->chosen = ARENA_ARRAY(&w->memory, int32_t, t->depth);
    w->rows = ARENA_ARRAY(&w->memory, int32_t, t->row_count);
    w->bests = bests_new(t, &w->memory);
    return !w->memory.failed;
}

static void fill_vectors(const VectorTable *t, const Functional *functionals) {
    const NoiseStudy *s = t->study;
    Batch *batch = s->batches;
    for (int32_t first = 0; first < t->row_count; first += LANES) {
        int used = MIN(t->row_count - first, LANES);
        batch_clear(batch);
        for (int lane = 0; lane < used; lane++)
            batch_put_reading(batch, lane, s->unit_rows[first + lane], 1);
        batch_solve(batch);
        batch_refine(batch);
        for (int lane = 0; lane < used; lane++) {
            double *v = t->vectors + (size_t)(first + lane) * t->stride;
            for (int32_t row = 0; row < s->ls->design.noisy; row++)
                v[row] = batch->x[row].at[lane];
            for (int32_t i = 0; i < t->count; i++)
                v[t->length + (size_t)i] = batch_functional(batch, lane, &functionals[i]);
        }
    }
}

static void keep_bests(SetWalk *w, int32_t level, const double *gains) {
    const VectorTable *t = w->table;
    for (int32_t i = 0; i < t->count; i++) {
        if (gains[i] <= CLEARLY_MORE * w->bests.gains[i])
            continue;
        w->bests.gains[i] = gains[i];
        for (int32_t k = 0; k < t->depth; k++)
            w->bests.units[i * t->depth + k] = k <= level ? w->chosen[k] : NONE;
    }
}

/* Where the walk stands: so many units are chosen, with so many rows and residual directions. */
typedef struct {
    int32_t level, rows, rank;
    const double *vectors;
} WalkPlace;

static const double *longest_of(const VectorTable *t, const double *vectors, int32_t count,
                                double *squared) {
    const double *longest = vectors;
    *squared = 0;
    for (const double *v = vectors; v < vectors + (size_t)count * t->stride; v += t->stride) {
        double own = vector_dot(v, v, t->length);
        longest = own > *squared ? v : longest;
        *squared = fmax(own, *squared);
    }
    return longest;
}

/* Takes a direction out of some vectors. Any of them may be the direction itself. */
static void take_out(const VectorTable *t, const double *direction, double squared,
                     const double *from, double *to, int32_t count) {
    for (size_t at = 0; at < (size_t)count * t->stride; at += t->stride)
        if (from + at != direction)
            vector_add(to + at, from + at, -vector_dot(from + at, direction, t->length) / squared,
                       direction, t->stride);
}

/* Adds the unit's directions to the gains, the longest first, and unless it is the last to be
 * chosen takes them out of the later units' vectors. */
static WalkPlace take_unit(SetWalk *w, WalkPlace at, int32_t unit) {
    const VectorTable *t = w->table;
    int32_t first = t->study->unit_start[unit], end = t->study->unit_start[unit + 1],
            size = end - first;
    size_t width = t->stride - t->length, later = (size_t)end * t->stride;
    double *gains = w->gains + (size_t)(at.level + 1) * width, squared;
    double *next = w->levels + (size_t)at.level * (size_t)t->row_count * t->stride;
    const double *own = at.vectors + (size_t)first * t->stride, *before = gains - width;
    memcpy(w->rows + at.rows, t->study->unit_rows + first, (size_t)size * sizeof *w->rows);
    WalkPlace after = {at.level + 1, at.rows + size, at.rank, at.vectors};
    for (int32_t step = 0; step < size; step++) {
        const double *direction = longest_of(t, own, size, &squared);
        if (!study_keeps(t->study, sqrt(squared), w->rows, after.rows, after.rank))
            break;
        after.rank++;
        vector_add_squares(gains, before, 1 / squared, direction + t->length, width);
        before = gains;
        if (after.level < t->depth) {
            take_out(t, direction, squared, after.vectors + later, next + later,
                     t->row_count - end);
            after.vectors = next;
        }
        if (size == 1)
            break;
        take_out(t, direction, squared, own, w->own, size);
        memset(w->own + (direction - own), 0, t->stride * sizeof *w->own);
        own = w->own;
    }
    if (before != gains)
        memcpy(gains, before, width * sizeof *gains);
    w->chosen[at.level] = unit;
    keep_bests(w, at.level, gains);
    return after;
}

static void visit(SetWalk *w, WalkPlace at, int32_t unit) {
    NoiseStudy *s = w->table->study;
    if (w->visited++ % SETS_BETWEEN_CHECKS == 0 || at.level + 1 < w->table->depth)
        w->is_stopped |= !study_goes_on(s, "trying sets", w->chosen[0], s->unit_count);
    if (w->is_stopped)
        return;
    WalkPlace after = take_unit(w, at, unit);
    for (int32_t next = unit + 1;
         after.level < w->table->depth && next < s->unit_count && !w->is_stopped; next++)
        visit(w, after, next);
}

static int32_t unit_total(const VectorTable *t, const int32_t *units) {
    int32_t count = 0;
    while (count < t->depth && units[count] != NONE)
        count++;
    return count;
}

/* Of two sets with one gain, the smaller wins, and then the earlier. */
static void merge_bests(const VectorTable *t, Bests *all, Bests *more) {
    for (int32_t i = 0; i < t->count; i++) {
        int32_t *kept = all->units + (size_t)i * (size_t)t->depth,
                *found = more->units + (size_t)i * (size_t)t->depth;
        bool is_as_good = CLEARLY_MORE * more->gains[i] > all->gains[i] &&
                          unit_total(t, found) < unit_total(t, kept);
        if (more->gains[i] > CLEARLY_MORE * all->gains[i] || is_as_good) {
            all->gains[i] = more->gains[i];
            memcpy(kept, found, (size_t)t->depth * sizeof *kept);
        }
        more->gains[i] = 0;
    }
}

static void walk_all(const VectorTable *t, Bests *bests) {
    NoiseStudy *s = t->study;
#pragma omp parallel num_threads(s->threads)
    {
        AUTO(walk_free) SetWalk w = {0};
        bool is_ready = walk_init(&w, t);
#pragma omp for schedule(dynamic) ordered
        for (int32_t unit = 0; unit < s->unit_count; unit++) {
            if (is_ready) {
                w.chosen[0] = unit;
                visit(&w, (WalkPlace){.vectors = t->vectors}, unit);
            }
#pragma omp ordered
            if (is_ready)
                merge_bests(t, bests, &w.bests);
        }
        if (!is_ready)
            s->lacks_memory = true;
        if (w.is_stopped)
            s->is_incomplete = true;
    }
}

static Status add_set(const VectorTable *t, const int32_t *units, RowSets *sets) {
    const NoiseStudy *s = t->study;
    AUTO(positions_free) Positions rows = {0};
    for (int32_t i = 0; i < unit_total(t, units); i++)
        for (int32_t k = s->unit_start[units[i]]; k < s->unit_start[units[i] + 1]; k++)
            TRY(positions_add(s->ctx, &rows, s->unit_rows[k]));
    return unit_total(t, units) > 1 ? row_sets_add(s->ctx, sets, rows.at, rows.count) : SPC_OK;
}

Status exhaustive_search(NoiseStudy *s, const Functional *functionals, int32_t count,
                         int32_t most_units, RowSets *sets) {
    AUTO(arena_free) Arena memory = {0};
    VectorTable t = {s, count, most_units, s->unit_start[s->unit_count],
                     padded_length((size_t)s->ls->design.noisy)};
    t.stride = t.length + padded_length((size_t)count);
    if ((double)t.row_count * (double)t.stride * sizeof(double) * (1 + 2 * t.depth) > MOST_BYTES) {
        s->is_incomplete = true;
        return SPC_OK;
    }
    t.vectors = ARENA_ZEROED(&memory, double, (size_t)t.row_count *t.stride);
    Bests bests = bests_new(&t, &memory);
    if (memory.failed)
        return OUT_OF_MEMORY(s->ctx);
    fill_vectors(&t, functionals);
    walk_all(&t, &bests);
    if (s->lacks_memory)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t i = 0; i < count; i++)
        TRY(add_set(&t, bests.units + (size_t)i * (size_t)t.depth, sets));
    return SPC_OK;
}
