#include "dynamic/space.h"

#include <string.h>

#include "exact/arithmetic/matrix.h"

enum { PRODUCTS_A_SUM = 16 };
/* A row this much shorter than the longest is round-off, and must not be scaled up. */
static const double ROUND_OFF_ROW = 1e-13;

void probes_free(Probes *probes) {
    arena_free(&probes->memory);
}

/* Drawn values differ between A and C, which have a seed each. */
static Status fill_residues(Context *ctx, const Modes *modes, const Pattern *p, Number *value) {
    Rng rng = {ANALYSIS_SEED + (p->dynamics != NULL)};
    Matrix matrix = {p, {RATIONAL}};
    AUTO_FREE Scalar *written =
        modes->is_drawn ? NULL : matrix_scalars(&matrix, &modes->field, NULL);
    if (!modes->is_drawn && !written)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
            value[k].residue = written ? written[pattern_find(p, row, p->by_row.index[k])].residue
                                       : scalar_random(&modes->field, &rng).residue;
    return SPC_OK;
}

/* The slow way is for numbers whose squares leave the range of a double. */
static double length_of(const Number *numbers, int32_t count) {
    double sum = 0, length = 0;
    for (int32_t i = 0; i < count; i++)
        sum += numbers[i].real * numbers[i].real;
    if (isnormal(sum))
        return sqrt(sum);
    for (int32_t i = 0; i < count; i++)
        length = hypot(length, numbers[i].real);
    return length;
}

static void fill_reals(const Pattern *p, Number *value) {
    const int32_t *start = p->by_row.start;
    double largest = 0;
    for (int32_t k = 0; k < p->nnz; k++)
        largest = fmax(largest, fabs(p->value[k]));
    for (int32_t row = 0; row < p->m; row++) {
        for (int32_t k = start[row]; k < start[row + 1]; k++)
            value[k].real =
                largest > 0 ? p->value[pattern_find(p, row, p->by_row.index[k])] / largest : 0;
        double length = length_of(value + start[row], degree(&p->by_row, row));
        for (int32_t k = start[row]; k < start[row + 1]; k++)
            value[k].real = length > ROUND_OFF_ROW ? value[k].real / length : 0;
    }
}

Status probes_make(Context *ctx, const Modes *modes, const Pattern *p, bool with_states,
                   Probes *all) {
    int32_t states = with_states ? p->n : 0;
    *all = (Probes){p->m + states};
    all->lines = (Adjacency){ARENA_ARRAY(&all->memory, int32_t, all->count + 1),
                             ARENA_ARRAY(&all->memory, int32_t, p->nnz + states)};
    all->value = ARENA_ARRAY(&all->memory, Number, p->nnz + states);
    if (all->memory.failed)
        return OUT_OF_MEMORY(ctx);
    memcpy(all->lines.start, p->by_row.start, ((size_t)p->m + 1) * sizeof(int32_t));
    memcpy(all->lines.index, p->by_row.index, (size_t)p->nnz * sizeof(int32_t));
    for (int32_t state = 0; state < states; state++) {
        all->lines.start[p->m + state + 1] = p->nnz + state + 1;
        all->lines.index[p->nnz + state] = state;
        all->value[p->nnz + state] =
            modes->is_exact ? (Number){modes->field.first.one} : (Number){.real = 1};
    }
    if (modes->is_exact)
        return fill_residues(ctx, modes, p, all->value);
    fill_reals(p, all->value);
    return SPC_OK;
}

Number probe_read(const Modes *modes, const Probes *all, int32_t probe, const Number *vector) {
    const Modulus *m = &modes->field.first;
    int32_t k = all->lines.start[probe], end = all->lines.start[probe + 1];
    Number sum = {0};
    for (; !modes->is_exact && k < end; k++)
        sum.real += all->value[k].real * vector[all->lines.index[k]].real;
    while (k < end) {
        WideResidue products = 0;
        for (int32_t last = MIN(k + PRODUCTS_A_SUM, end); k < last; k++)
            products += (WideResidue)all->value[k].residue * vector[all->lines.index[k]].residue;
        sum.residue = residue_add(m, sum.residue, residue_reduce_sum(m, products));
    }
    return sum;
}

static Status make_room(Context *ctx, Space *s) {
    s->stride = (size_t)s->dimension;
    s->rows = mem_alloc(((size_t)s->probe_count + s->stride + 2) * s->stride, sizeof *s->rows);
    return s->rows ? SPC_OK : OUT_OF_MEMORY(ctx);
}

Status space_of_part(Context *ctx, const Modes *modes, const ModePart *part, const Probes *probes,
                     Space *s) {
    *s = (Space){modes, part, part->dimension, probes->count};
    TRY(make_room(ctx, s));
    for (int32_t i = 0; i < s->dimension; i++)
        for (int32_t probe = 0; probe < probes->count; probe++)
            space_row(s, probe)[i] =
                probe_read(modes, probes, probe, part->basis + (size_t)i * (size_t)modes->n);
    memcpy(space_map_row(s, 0), part->map, s->stride * s->stride * sizeof *part->map);
    return SPC_OK;
}

Status space_copy(Context *ctx, const Space *from, Space *to) {
    *to = *from;
    TRY(make_room(ctx, to));
    for (int32_t row = 0; row < to->probe_count + to->dimension; row++)
        memcpy(space_row(to, row), space_row(from, row), to->stride * sizeof *to->rows);
    return SPC_OK;
}

void space_free(Space *s) {
    free(TAKE(s->rows));
}

static bool is_nonzero(const Space *s, const Number *row, double faintest) {
    if (!s->modes->is_exact)
        return length_of(row, s->dimension) > faintest;
    for (int32_t i = 0; i < s->dimension; i++)
        if (row[i].residue != 0)
            return true;
    return false;
}

bool space_is_seen(const Space *s, int32_t probe) {
    return is_nonzero(s, space_row(s, probe), s->part->faintest);
}

/* next = row x map: what the row will read an instant later. */
static void step_in_time(const Space *s, const Number *row, Number *next) {
    const Modulus *m = &s->modes->field.first;
    memset(next, 0, (size_t)s->dimension * sizeof *next);
    for (int32_t i = 0; i < s->dimension; i++) {
        const Number *line = space_map_row(s, i);
        for (int32_t k = 0; s->modes->is_exact && row[i].residue != 0 && k < s->dimension; k++)
            next[k].residue = residue_add(m, next[k].residue,
                                          residue_multiply(m, row[i].residue, line[k].residue));
        for (int32_t k = 0; !s->modes->is_exact && k < s->dimension; k++)
            next[k].real += row[i].real * line[k].real;
    }
}

/* Solves row = 0 for one coordinate, and lets the last take its place. */
static void eliminate_exactly(Space *s, Number *row, Number *next) {
    const Modulus *m = &s->modes->field.first;
    int32_t last = s->dimension - 1, pivot = last;
    while (row[pivot].residue == 0)
        pivot--;
    Residue inverse = first_inverse(&s->modes->field, row[pivot].residue);
    for (int32_t i = 0; i <= s->probe_count + s->dimension; i++) {
        Number *other = i < s->probe_count + s->dimension ? space_row(s, i) : next;
        Residue factor = residue_multiply(m, other[pivot].residue, inverse);
        for (int32_t k = 0; factor != 0 && k < pivot; k++)
            other[k].residue =
                residue_subtract(m, other[k].residue, residue_multiply(m, factor, row[k].residue));
        other[pivot] = other[last];
    }
    memmove(space_map_row(s, pivot), space_map_row(s, last), (size_t)last * sizeof *row);
}

static void reflect(Number *first, size_t step, const Number *mirror, int32_t count) {
    double part = 0;
    for (int32_t k = 0; k < count; k++)
        part += first[(size_t)k * step].real * mirror[k].real;
    for (int32_t k = 0; k < count; k++)
        first[(size_t)k * step].real -= 2 * part * mirror[k].real;
}

static void normalise(Number *row, int32_t count) {
    double length = length_of(row, count);
    for (int32_t k = 0; k < count; k++)
        row[k].real /= length;
}

/* Householder's reflection turns the row, of length 1, into the last coordinate. */
static void eliminate_by_reflection(Space *s, Number *row, Number *next) {
    int32_t count = s->dimension;
    row[count - 1].real += copysign(1, row[count - 1].real);
    normalise(row, count);
    for (int32_t i = 0; i < s->probe_count + count; i++)
        reflect(space_row(s, i), 1, row, count);
    reflect(next, 1, row, count);
    for (int32_t k = 0; k < count; k++)
        reflect(space_map_row(s, 0) + k, s->stride, row, count);
}

/* The staircase: the probe must read nothing now, nor an instant later, and so on until that asks
 * nothing new. No power of A is ever formed. */
void space_keep(Space *s, int32_t probe) {
    bool is_exact = s->modes->is_exact;
    if (!space_is_seen(s, probe))
        return;
    Number *row = space_map_row(s, (int32_t)s->stride), *next = row + s->stride;
    memcpy(row, space_row(s, probe), (size_t)s->dimension * sizeof *row);
    double leak = is_exact ? 0 : s->part->leak + s->part->spread / length_of(row, s->dimension);
    if (s->dimension <= s->part->least)
        s->dimension = 0;
    while (s->dimension > 0) {
        if (!is_exact)
            normalise(row, s->dimension);
        step_in_time(s, row, next);
        (is_exact ? eliminate_exactly : eliminate_by_reflection)(s, row, next);
        s->dimension--;
        if (!is_nonzero(s, next, leak))
            return;
        memcpy(row, next, (size_t)s->dimension * sizeof *row);
    }
}
