#include "exact/arithmetic/system.h"

#include <string.h>

enum { FEW_DEVICES = 256, WORTH_INTERRUPTING = 300000 };
enum { MOST_PROBES = 32 }; /* merging is only a saving, so it need not find every pair */

/* Source row i has entries[start[i]] .. entries[start[i + 1] - 1]. Merging moves the rows that stay
 * to the front. */
typedef struct {
    System *system;
    int32_t *start;
    Scalar *entries;
    int32_t *slots;
    size_t slot_count;
    Arena memory;
} Builder;

static void builder_free(Builder *b) {
    arena_free(&b->memory);
}

static Status builder_init(Context *ctx, Builder *b, System *s, int64_t entries) {
    int32_t count = s->source_count;
    *b = (Builder){s, .slot_count = 2 * (size_t)count + 1};
    b->start = ARENA_ZEROED(&b->memory, int32_t, count + 2);
    b->entries = ARENA_ARRAY(&b->memory, Scalar, entries);
    b->slots = arena_filled(&b->memory, 2 * count + 1, NONE);
    s->merged_as = arena_filled(&s->memory, count, NONE);
    s->row_weight = ARENA_ARRAY(&s->memory, int32_t, count);
    s->scale = ARENA_ZEROED(&s->memory, Scalar, count);
    s->members = ARENA_ZEROED(&s->memory, int32_t, count);
    s->by_row.start = ARENA_ZEROED(&s->memory, int32_t, count + 2);
    return b->memory.failed || s->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

static Vector source_row(const Builder *b, int32_t row) {
    return (Vector){b->entries + b->start[row], b->start[row + 1] - b->start[row]};
}

/* What a row is divided by: its first residue, or its largest float. */
static Scalar leading_entry(const Field *field, Vector row) {
    if (field_is_modular(field))
        return row.at[0];
    int32_t lead = 0;
    for (int32_t i = 1; i < row.count; i++)
        lead = fabs(row.at[i].real) > fabs(row.at[lead].real) ? i : lead;
    return (Scalar){.real = row.at[lead].real};
}

/* Scales a row, and returns a hash of it. */
static uint64_t normalise(const Field *field, Vector row, Scalar factor) {
    Rng hash = {0};
    for (int32_t i = 0; i < row.count; i++) {
        row.at[i] = scalar_multiply(field, row.at[i], factor);
        hash.state = rng_next(&hash) ^ (uint64_t)row.at[i].index ^
                     (field_is_modular(field) ? row.at[i].residue : 0);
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

static int32_t merge_row(Builder *b, Vector row, uint64_t hash) {
    System *s = b->system;
    size_t slot = hash % b->slot_count;
    for (int probes = 0; probes < MOST_PROBES && b->slots[slot] != NONE; probes++) {
        if (is_parallel(b, b->slots[slot], row))
            return b->slots[slot];
        slot = (slot + 1) % b->slot_count;
    }
    memmove(b->entries + s->by_row.start[s->m], row.at, (size_t)row.count * sizeof *row.at);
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

static Status list_sources(Context *ctx, System *s) {
    s->first_source = arena_filled(&s->memory, s->m, NONE);
    s->next_source = ARENA_ARRAY(&s->memory, int32_t, s->source_count);
    if (s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = s->source_count - 1; row >= 0; row--)
        if (s->merged_as[row] != NONE) {
            s->next_source[row] = s->first_source[s->merged_as[row]];
            s->first_source[s->merged_as[row]] = row;
        }
    return SPC_OK;
}

static Status merge_rows(Context *ctx, Builder *b) {
    System *s = b->system;
    size_t count = (size_t)s->source_count;
    for (int32_t row = 0; row < s->source_count; row++)
        if (source_row(b, row).count > 0)
            s->scale[row] = leading_entry(&s->field, source_row(b, row));
    Scalar *factors = arena_copy(&b->memory, s->scale, count, sizeof *factors);
    Scalar *room = ARENA_ARRAY(&b->memory, Scalar, count);
    if (b->memory.failed)
        return OUT_OF_MEMORY(ctx);
    scalars_invert(&s->field, factors, count, room);
    for (int32_t row = 0; row < s->source_count; row++) {
        Vector entries = source_row(b, row);
        if (entries.count == 0)
            continue;
        s->merged_as[row] = merge_row(b, entries, normalise(&s->field, entries, factors[row]));
        s->members[s->merged_as[row]]++;
    }
    TRY(fill_columns(ctx, s, b->entries));
    TRY(list_sources(ctx, s));
    system_weigh(s);
    return SPC_OK;
}

/* Reads a row of the pattern, with its gauge's entry last. A row never spans two gauges. */
static int32_t read_row(const System *s, const Scalar *scalars, int32_t row, Scalar *room) {
    const Pattern *p = s->matrix->pattern;
    int32_t count = 0;
    Scalar gauge = {.index = NONE};
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        int32_t column = p->by_row.index[k];
        Scalar entry = scalars[pattern_find(p, row, column)];
        entry.index = column;
        if (scalar_is_zero(entry))
            continue;
        room[count++] = entry;
        gauge.index = system_gauge(s, column);
        if (gauge.index != NONE)
            gauge = scalar_subtract(&s->field, gauge, entry);
    }
    if (!scalar_is_zero(gauge))
        room[count++] = gauge;
    return count;
}

static Status count_by_device(Context *ctx, System *s) {
    s->devices.start = ARENA_ZEROED(&s->memory, int32_t, s->m + 2);
    s->devices.index =
        ARENA_ARRAY(&s->memory, int32_t, (int64_t)s->source_count + s->matrix->device_count);
    if (s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    system_weigh(s);
    return SPC_OK;
}

Status system_build(Context *ctx, const Matrix *matrix, Selection selection, System *s) {
    const Pattern *p = matrix->pattern;
    *s = (System){matrix, selection.field ? *selection.field : matrix->field,
                  .n = p->n + (selection.columns ? 0 : matrix->gauge_count), .source_count = p->m};
    AUTO(builder_free) Builder b = {0};
    AUTO_FREE Scalar *scalars = matrix_scalars(matrix, &s->field, selection.columns);
    if (!scalars)
        return OUT_OF_MEMORY(ctx);
    TRY(builder_init(ctx, &b, s, (int64_t)p->nnz + p->m));
    for (int32_t row = 0; row < p->m; row++) {
        b.start[row + 1] = b.start[row];
        if (!selection.rows || selection.rows[row])
            b.start[row + 1] += read_row(s, scalars, row, b.entries + b.start[row]);
        s->row_weight[row] = pattern_protects(p, row) ? PROTECTED : 1;
    }
    if (p->nnz > WORTH_INTERRUPTING)
        TRY(context_poll(ctx));
    TRY(merge_rows(ctx, &b));
    return matrix->device_of ? count_by_device(ctx, s) : SPC_OK;
}

Status system_of_columns(Context *ctx, const System *larger, const Vector *columns, int32_t count,
                         const bool *kept, System *s) {
    *s = (System){larger->matrix, larger->field, .n = count, .source_count = larger->m};
    AUTO(builder_free) Builder b = {0};
    int64_t entries = 0;
    for (int32_t column = 0; column < count; column++)
        entries += columns[column].count;
    TRY(builder_init(ctx, &b, s, entries));
    memcpy(s->row_weight, larger->weight, (size_t)larger->m * sizeof *s->row_weight);
    /* start[row + 1] is the write position of a row, and so ends as its end. */
    for (const Vector *v = columns; v < columns + count; v++)
        for (int32_t k = 0; k < v->count; k++)
            b.start[v->at[k].index + 2] += kept[v->at[k].index];
    for (int32_t row = 0; row < larger->m; row++)
        b.start[row + 2] += b.start[row + 1];
    for (int32_t column = 0; column < count; column++)
        for (int32_t k = 0; k < columns[column].count; k++) {
            Scalar entry = columns[column].at[k];
            int32_t row = entry.index;
            entry.index = column;
            if (kept[row])
                b.entries[b.start[row + 1]++] = entry;
        }
    return merge_rows(ctx, &b);
}

void system_free(System *s) {
    arena_free(&s->memory);
}

static void weigh_by_device(System *s) {
    for (int32_t row = 0; row < s->m; row++) {
        Positions own = {s->devices.index + s->devices.start[row]};
        for (int32_t i = s->first_source[row]; i != NONE && s->weight[row] < PROTECTED;
             i = s->next_source[i])
            for (int32_t copy = 0; copy < s->row_weight[i]; copy++)
                own.at[own.count++] = s->matrix->device_of[i] + copy;
        positions_sort(&own);
        s->devices.start[row + 1] = s->devices.start[row] + own.count;
        s->weight[row] = s->weight[row] < PROTECTED ? own.count : PROTECTED;
    }
    s->devices.start[s->m + 1] = s->devices.start[s->m];
    s->total_weight = MIN(s->total_weight, s->matrix->device_count);
}

void system_weigh(System *s) {
    memset(s->weight, 0, ((size_t)s->m + 1) * sizeof *s->weight);
    for (int32_t row = 0; row < s->source_count; row++) {
        int32_t merged = s->merged_as[row];
        if (merged != NONE)
            s->weight[merged] = MIN(s->weight[merged] + s->row_weight[row], PROTECTED);
    }
    s->total_weight = 0;
    for (int32_t row = 0; row < s->m; row++)
        s->total_weight = MIN(s->total_weight + s->weight[row] % PROTECTED, PROTECTED - 1);
    if (system_has_devices(s))
        weigh_by_device(s);
}

/* `most` is their number with repeats, which is also the answer if memory runs out. */
static int32_t count_devices(const System *s, const Positions *rows, int32_t most) {
    int32_t few[FEW_DEVICES];
    AUTO_FREE int32_t *many = most > FEW_DEVICES ? mem_alloc((size_t)most, sizeof *many) : NULL;
    Positions all = {most > FEW_DEVICES ? many : few};
    if (!all.at)
        return most;
    for (int32_t i = 0; i < rows->count; i++)
        for (int32_t k = s->devices.start[rows->at[i]]; k < s->devices.start[rows->at[i] + 1]; k++)
            all.at[all.count++] = s->devices.index[k];
    positions_sort(&all);
    return all.count;
}

int32_t system_attack_size(const System *s, const Positions *rows) {
    int64_t size = 0;
    for (int32_t i = 0; i < rows->count; i++)
        size += s->weight[rows->at[i]];
    if (size >= PROTECTED)
        return NO_ATTACK;
    return system_has_devices(s) ? count_devices(s, rows, (int32_t)size) : (int32_t)size;
}

int32_t system_gauge(const System *s, int32_t column) {
    const Matrix *matrix = s->matrix;
    bool has_gauge = s->n > matrix->pattern->n && matrix->gauge_of[column] != NONE;
    return has_gauge ? matrix->pattern->n + matrix->gauge_of[column] : NONE;
}

void system_state_ends(const System *s, int32_t state, int32_t ends[2]) {
    int32_t n = s->matrix->pattern->n;
    const int32_t *given = state < n ? (int32_t[]){state, NONE} : s->matrix->differences[state - n];
    ends[0] = MAX(given[0], given[1]);
    ends[1] = MIN(given[0], given[1]) != NONE ? MIN(given[0], given[1]) : system_gauge(s, ends[0]);
}
