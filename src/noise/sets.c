#include "noise/sets.h"

#include <math.h>
#include <string.h>

#include "noise/vectors.h"

enum { ROWS_A_CHUNK = 4 * LANES };
/* Shorter residuals get a step of refinement. */
static const double ROUGHLY_RIGHT = 1e-3;

void row_sets_free(RowSets *sets) {
    free(sets->at);
    arena_free(&sets->memory);
}

Status row_sets_add(Context *ctx, RowSets *sets, const int32_t *rows, int32_t count) {
    int32_t *copy = arena_copy(&sets->memory, rows, (size_t)count, sizeof *rows);
    if (!copy || !RESERVE(sets->at, sets->capacity, sets->count + 1))
        return OUT_OF_MEMORY(ctx);
    sets->at[sets->count++] = (RowSet){copy, count};
    return SPC_OK;
}

static bool needs_refining(const Batch *batch, int used) {
    Lanes squares = squared_lengths(batch->x, batch->ls->design.noisy);
    for (int lane = 0; lane < used; lane++)
        if (squares.at[lane] < ROUGHLY_RIGHT * ROUGHLY_RIGHT)
            return true;
    return false;
}

/* Solves for the residuals of a reading of 1 in each of up to LANES rows. */
static void solve_rows(Batch *batch, const int32_t *rows, int used, bool is_alone) {
    batch_clear(batch);
    for (int lane = 0; lane < used; lane++)
        batch_put_reading(batch, lane, rows[lane], 1);
    batch_solve(batch);
    if (!is_alone || needs_refining(batch, used))
        batch_refine(batch);
}

static void weigh_singles(NoiseStudy *s, RowSet *sets, int count, double *room) {
    Batch *batch = study_batch(s);
    int32_t rows[LANES];
    for (int lane = 0; lane < count; lane++)
        rows[lane] = *sets[lane].rows;
    solve_rows(batch, rows, count, true);
    Lanes squares = squared_lengths(batch->x, s->ls->design.noisy);
    for (int lane = 0; lane < count; lane++) {
        double length = sqrt(squares.at[lane]);
        sets[lane].rank = study_keeps(s, length, sets[lane].rows, 1, 0);
        sets[lane].recipes = room + lane;
        room[lane] = sets[lane].rank > 0 ? 1 / length : 1;
    }
}

static void swap_parts(double *a, double *b, size_t length) {
    for (size_t i = 0; a != b && i < length; i++) {
        double kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

/* Gram-Schmidt, the longest first. A vector holds a row's residuals, and then its recipe. */
static void orthogonalise(NoiseStudy *s, RowSet *set, double *vectors, size_t length,
                          size_t stride) {
    for (set->rank = 0; set->rank < set->count; set->rank++) {
        double *next = vectors + (size_t)set->rank * stride, *longest = next, squared = -1;
        for (double *v = next; v < vectors + (size_t)set->count * stride; v += stride) {
            double own = vector_dot(v, v, length);
            longest = own > squared ? v : longest;
            squared = fmax(own, squared);
        }
        if (!study_keeps(s, sqrt(squared), set->rows, set->count, set->rank))
            return;
        swap_parts(next, longest, stride);
        for (size_t i = 0; i < stride; i++)
            next[i] /= sqrt(squared);
        for (double *v = next + stride; v < vectors + (size_t)set->count * stride; v += stride)
            vector_add(v, v, -vector_dot(v, next, length), next, stride);
    }
}

static bool find_residuals(NoiseStudy *s, const Positions *rows, double *vectors, size_t stride) {
    Batch *batch = study_batch(s);
    for (int32_t first = 0; first < rows->count; first += LANES) {
        int used = MIN(rows->count - first, LANES);
        if (first > ROWS_A_CHUNK && !study_goes_on(s, "weighing", 0, 0))
            return false;
        solve_rows(batch, rows->at + first, used, false);
        for (int32_t row = 0; row < s->ls->design.noisy; row++)
            for (int lane = 0; lane < used; lane++)
                vectors[(size_t)(first + lane) * stride + (size_t)row] = batch->x[row].at[lane];
    }
    return true;
}

static void weigh_groups(NoiseStudy *s, RowSet *sets, size_t count, double *room) {
    AUTO(positions_free) Positions rows = {0};
    size_t length = padded_length((size_t)s->ls->design.noisy), widest = 0;
    for (size_t i = 0; i < count; i++) {
        widest = MAX(widest, (size_t)sets[i].count);
        for (int32_t k = 0; k < sets[i].count; k++)
            if (positions_add(&(Context){0}, &rows, sets[i].rows[k]) != SPC_OK)
                s->lacks_memory = true;
    }
    size_t stride = length + padded_length(widest);
    AUTO_FREE double *all = mem_zeroed((size_t)rows.count * stride, sizeof *all);
    if (!all)
        s->lacks_memory = true;
    if (!all || s->lacks_memory || !find_residuals(s, &rows, all, stride))
        return;
    double *vectors = all;
    for (RowSet *set = sets; set < sets + count; set++) {
        size_t size = (size_t)set->count;
        for (size_t k = 0; k < size; k++)
            vectors[k * stride + length + k] = 1;
        orthogonalise(s, set, vectors, length, stride);
        for (size_t k = 0; k < size; k++)
            memcpy(room + k * size, vectors + k * stride + length, size * sizeof *room);
        set->recipes = room;
        room += size * size;
        vectors += size * stride;
    }
}

/* Sets that share their solves. */
typedef struct {
    size_t first, count;
    bool are_single;
    double *room; /* for their recipes */
} Chunk;

static Chunk next_chunk(RowSets *sets, size_t first) {
    Chunk chunk = {first, 0, sets->at[first].count == 1};
    size_t rows = 0, factors = 0;
    while (first + chunk.count < sets->count && rows < (chunk.are_single ? LANES : ROWS_A_CHUNK)) {
        size_t size = (size_t)sets->at[first + chunk.count].count;
        chunk.are_single &= size == 1;
        rows += size;
        factors += size * size;
        chunk.count++;
    }
    chunk.room = ARENA_ARRAY(&sets->memory, double, factors);
    return chunk;
}

Status row_sets_weigh(NoiseStudy *s, RowSets *sets, size_t first) {
    AUTO_FREE Chunk *chunks = mem_alloc(sets->count - first, sizeof *chunks);
    int64_t count = 0;
    for (size_t next = first; chunks && next < sets->count; next += chunks[count++].count)
        chunks[count] = next_chunk(sets, next);
    if (!chunks || sets->memory.failed)
        return OUT_OF_MEMORY(s->ctx);
#pragma omp parallel for schedule(dynamic) num_threads(s->threads) if (count > 8)
    for (int64_t i = 0; i < count; i++) {
        Chunk chunk = chunks[i];
        if (!study_goes_on(s, "weighing", i, count))
            continue;
        if (chunk.are_single)
            weigh_singles(s, sets->at + chunk.first, (int)chunk.count, chunk.room);
        else
            weigh_groups(s, sets->at + chunk.first, chunk.count, chunk.room);
    }
    for (size_t i = first; i < sets->count; i++)
        if (!sets->at[i].recipes)
            s->is_incomplete = true;
    return s->lacks_memory ? OUT_OF_MEMORY(s->ctx) : SPC_OK;
}

void row_set_attack(const RowSet *set, const Lanes *x, int lane, double *changes) {
    memset(changes, 0, (size_t)set->count * sizeof *changes);
    for (int32_t i = 0; i < set->rank; i++) {
        const double *recipe = set->recipes + (size_t)i * (size_t)set->count;
        double part = 0;
        for (int32_t k = 0; k < set->count; k++)
            part += recipe[k] * x[set->rows[k]].at[lane];
        for (int32_t k = 0; k < set->count; k++)
            changes[k] += part * recipe[k];
    }
}
