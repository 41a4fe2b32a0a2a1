#include "exact/system.h"

#include <string.h>

enum { MOST_PROBES = 32 }; /* merging is only a saving, so it need not find every pair */

typedef struct {
    System *system;
    Selection selection;
    Scalar *entries; /* of the merged rows so far, and then of the row being read */
    int32_t *slots;
    size_t slot_count;
    Rng rng;
} Builder;

/* The prime depends on the values, so that no file can be written to suit it. */
static uint64_t fingerprint(const Pattern *p) {
    Rng hash = {ANALYSIS_SEED};
    for (int32_t k = 0; p->value && k < p->nnz; k++) {
        uint64_t bits;
        memcpy(&bits, &p->value[k], sizeof bits);
        hash.state = rng_next(&hash) ^ bits;
    }
    return hash.state;
}

static Scalar integer_residue(const Field *field, const mpz_t integer) {
    return scalar_of_integer(field, (int64_t)mpz_fdiv_ui(integer, field->prime));
}

static Scalar entry_scalar(Builder *b, int32_t row, int32_t column) {
    const Matrix *matrix = b->system->matrix;
    const Field *field = &b->system->field;
    if (matrix->arithmetic == DRAWN)
        return scalar_random(field, &b->rng);
    int32_t k = pattern_find(matrix->pattern, row, column);
    if (matrix->arithmetic == FLOATING)
        return scalar_of_real(matrix->pattern->value[k], &b->rng);
    if (!matrix->rationals)
        return scalar_of_integer(field, (int64_t)matrix->pattern->value[k]);
    Scalar denominator = integer_residue(field, mpq_denref(matrix->rationals[k]));
    return scalar_multiply(field, integer_residue(field, mpq_numref(matrix->rationals[k])),
                           scalar_invert(field, denominator));
}

/* Reads a row, with its gauge's entry last. A row never spans two gauges. */
static Vector read_row(Builder *b, int32_t row, Scalar *room) {
    const System *s = b->system;
    const Adjacency *rows = &s->matrix->pattern->by_row;
    Vector v = {room, 0};
    Scalar gauge = {.index = NONE};
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++) {
        int32_t column = rows->index[k];
        if (b->selection.columns && !b->selection.columns[column])
            continue;
        Scalar entry = entry_scalar(b, row, column);
        entry.index = column;
        if (!scalar_is_zero(entry))
            v.at[v.count++] = entry;
        if ((gauge.index = system_gauge(s, column)) != NONE)
            gauge = scalar_subtract(&s->field, gauge, entry);
    }
    if (!scalar_is_zero(gauge))
        v.at[v.count++] = gauge;
    return v;
}

/* Scales a row so that its first residue, or its largest float, is 1. Returns a hash of it. */
static uint64_t normalise(const Field *field, Vector row) {
    int32_t lead = 0;
    for (int32_t i = 1; !field->prime && i < row.count; i++)
        lead = fabs(row.at[i].real) > fabs(row.at[lead].real) ? i : lead;
    Scalar scale =
        field->prime ? scalar_invert(field, row.at[lead]) : (Scalar){.real = 1 / row.at[lead].real};
    Rng hash = {0};
    for (int32_t i = 0; i < row.count; i++) {
        row.at[i] = scalar_multiply(field, row.at[i], scale);
        hash.state =
            rng_next(&hash) ^ (uint64_t)row.at[i].index ^ (field->prime ? row.at[i].residue : 0);
    }
    return rng_next(&hash);
}

static bool is_parallel(const Builder *b, int32_t merged, Vector row) {
    const System *s = b->system;
    const Scalar *other = b->entries + s->by_row.start[merged];
    if (degree(&s->by_row, merged) != row.count)
        return false;
    for (int32_t i = 0; i < row.count; i++) {
        Scalar cross = scalar_multiply(&s->field, row.at[i], other[0]);
        if (other[i].index != row.at[i].index ||
            !scalar_is_zero(scalar_less_product(&s->field, cross, other[i], row.at[0])))
            return false;
    }
    return true;
}

static int32_t merge_row(Builder *b, Vector row) {
    System *s = b->system;
    size_t slot = normalise(&s->field, row) % b->slot_count;
    for (int probes = 0; probes < MOST_PROBES && b->slots[slot] != NONE; probes++) {
        if (is_parallel(b, b->slots[slot], row))
            return b->slots[slot];
        slot = (slot + 1) % b->slot_count;
    }
    s->by_row.start[s->m + 1] = s->by_row.start[s->m] + row.count;
    return b->slots[slot] = s->m++;
}

static Status fill_columns(Context *ctx, System *s, const Scalar *entries) {
    int32_t count = s->by_row.start[s->m + 1] = s->by_row.start[s->m];
    Scalar *room = ARENA_ARRAY(&s->memory, Scalar, count);
    s->by_row.index = ARENA_ARRAY(&s->memory, int32_t, count);
    s->columns = ARENA_ZEROED(&s->memory, Vector, s->n);
    s->weight = ARENA_ARRAY(&s->memory, int32_t, s->m + 1);
    if (s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t k = 0; k < count; k++)
        s->columns[s->by_row.index[k] = entries[k].index].count++;
    for (int32_t column = 0; column < s->n; column++) {
        int32_t size = s->columns[column].count;
        s->columns[column] = (Vector){room, 0};
        room += size;
    }
    for (int32_t row = 0; row < s->m; row++)
        for (int32_t k = s->by_row.start[row]; k < s->by_row.start[row + 1]; k++) {
            Vector *column = &s->columns[entries[k].index];
            column->at[column->count] = entries[k];
            column->at[column->count++].index = row;
        }
    return SPC_OK;
}

Status system_build(Context *ctx, const Matrix *matrix, Selection selection, System *s) {
    const Pattern *p = matrix->pattern;
    *s = (System){matrix,
                  {.tolerance = matrix->tolerance},
                  .n = p->n + (selection.columns ? 0 : matrix->gauge_count)};
    if (matrix->arithmetic != FLOATING)
        s->field = field_modular(fingerprint(p) + selection.salt);
    AUTO(arena_free) Arena scratch = {0};
    Builder b = {s,
                 selection,
                 ARENA_ARRAY(&scratch, Scalar, (int64_t)p->nnz + p->m),
                 arena_filled(&scratch, 2 * p->m + 1, NONE),
                 2 * (size_t)p->m + 1,
                 {ANALYSIS_SEED}};
    s->merged_as = arena_filled(&s->memory, p->m, NONE);
    s->row_weight = ARENA_ARRAY(&s->memory, int32_t, p->m);
    s->members = ARENA_ZEROED(&s->memory, int32_t, p->m);
    s->by_row.start = ARENA_ZEROED(&s->memory, int32_t, p->m + 2);
    if (scratch.failed || s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++) {
        if (selection.rows && !selection.rows[row])
            continue;
        TRY(context_poll(ctx));
        Vector entries = read_row(&b, row, b.entries + s->by_row.start[s->m]);
        if (entries.count > 0)
            s->members[s->merged_as[row] = merge_row(&b, entries)]++;
    }
    TRY(fill_columns(ctx, s, b.entries));
    for (int32_t row = 0; row < p->m; row++)
        s->row_weight[row] = pattern_protects(p, row) ? PROTECTED : 1;
    system_weigh(s);
    return SPC_OK;
}

void system_free(System *s) {
    arena_free(&s->memory);
}

void system_weigh(System *s) {
    const Pattern *p = s->matrix->pattern;
    memset(s->weight, 0, ((size_t)s->m + 1) * sizeof *s->weight);
    for (int32_t row = 0; row < p->m; row++) {
        int32_t merged = s->merged_as[row];
        if (merged != NONE)
            s->weight[merged] = MIN(s->weight[merged] + s->row_weight[row], PROTECTED);
    }
    s->total_weight = 0;
    for (int32_t row = 0; row < s->m; row++)
        s->total_weight = MIN(s->total_weight + s->weight[row] % PROTECTED, PROTECTED - 1);
}

int32_t system_attack_size(const System *s, const Positions *rows) {
    int64_t size = 0;
    for (int32_t i = 0; i < rows->count; i++)
        size += s->weight[rows->at[i]];
    return size >= PROTECTED ? NO_ATTACK : (int32_t)size;
}

int32_t system_gauge(const System *s, int32_t column) {
    const Matrix *matrix = s->matrix;
    return s->n > matrix->pattern->n ? matrix->pattern->n + matrix->gauge_of[column] : NONE;
}
