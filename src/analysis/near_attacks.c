#include "analysis/near_attacks.h"

#include <string.h>

enum { FEW_ROWS = 14, MOST_ROWS = 200, MOST_STATES = 16 };
static const double MOST_WORK = 1e8;
/* A line is moved by a near attack only if it changes by this many times the noise. */
static const double CLEAR_CHANGE = 3;

/* The triangular factor of the rows that are spared, under the noise times the identity. */
typedef struct {
    double at[MOST_STATES][MOST_STATES];
} Triangle;

typedef struct {
    const Pattern *pattern;
    double dense[MOST_ROWS][MOST_STATES], noise, work;
    Devices devices;
    int32_t order[MOST_ROWS]; /* of the devices: the longest rows first, as they rule out most */
    double length[MOST_ROWS];
    bool is_taken[MOST_ROWS];
    Claim claim;
    int32_t highest;
} NearSearch;

static void near_search_drop(NearSearch **s) {
    if (*s)
        devices_free(&(*s)->devices);
    free(*s);
}

bool near_attacks_are_cheap(const Pattern *p) {
    return p->m <= FEW_ROWS && p->n <= MOST_STATES;
}

/* By Givens rotations. */
static void spare_row(const NearSearch *s, int32_t row, Triangle *r) {
    int32_t n = s->pattern->n;
    double rest[MOST_STATES];
    memcpy(rest, s->dense[row], sizeof rest);
    for (int32_t i = 0; i < n; i++) {
        double length = sqrt(r->at[i][i] * r->at[i][i] + rest[i] * rest[i]);
        double cosine = r->at[i][i] / length, sine = rest[i] / length;
        for (int32_t j = i; j < n && sine != 0; j++) {
            double upper = r->at[i][j];
            r->at[i][j] = cosine * upper + sine * rest[j];
            rest[j] = cosine * rest[j] - sine * upper;
        }
    }
}

/* Solves R x = x in the first `count` places, and returns the squared length. */
static double solve_upwards(const Triangle *r, int32_t count, double *x) {
    double squared = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        for (int32_t j = i + 1; j < count; j++)
            x[i] -= r->at[i][j] * x[j];
        x[i] /= r->at[i][i];
        squared += x[i] * x[i];
    }
    return squared;
}

/* The inverse's sum of squares is at least one over the least squared singular value. */
static bool may_hide_shift(const NearSearch *s, const Triangle *r) {
    double squared = 0;
    for (int32_t j = 0; j < s->pattern->n; j++) {
        double column[MOST_STATES] = {0};
        column[j] = s->noise;
        squared += solve_upwards(r, j + 1, column);
    }
    return squared >= 0.5;
}

/* A unit shift that those rows hardly see, by inverse iteration from no special direction. */
static void find_shift(const Triangle *r, int32_t n, double *x) {
    for (int32_t i = 0; i < n; i++)
        x[i] = sin(i + 1);
    for (int round = 0; round < 3; round++) {
        for (int32_t i = 0; i < n; i++) {
            for (int32_t j = 0; j < i; j++)
                x[i] -= r->at[j][i] * x[j];
            x[i] /= r->at[i][i];
        }
        double length = sqrt(solve_upwards(r, n, x));
        for (int32_t i = 0; i < n; i++)
            x[i] /= length;
    }
}

static double change_of(const NearSearch *s, int32_t row, const double *shift) {
    double change = 0;
    if (!s->is_taken[s->devices.of_row[row]] || pattern_protects(s->pattern, row))
        return 0;
    for (int32_t j = 0; j < s->pattern->n; j++)
        change += s->dense[row][j] * shift[j];
    return change;
}

static bool breaks_claim(const NearSearch *s, const Triangle *r, int32_t size) {
    double shift[MOST_STATES];
    Axis axis = s->claim.axis;
    if (size < s->claim.least || !s->claim.indices)
        return size < s->claim.least;
    find_shift(r, s->pattern->n, shift);
    for (int32_t line = 0; line < pattern_count(s->pattern, axis); line++) {
        double change = axis == ROWS ? change_of(s, line, shift) : shift[line];
        if (s->claim.indices[line].lower > size && fabs(change) > CLEAR_CHANGE * s->noise)
            return true;
    }
    return false;
}

/* The devices before `next` are spared or taken. Sparing more never hides more. */
static bool explore(NearSearch *s, const Triangle *r, int32_t next, int32_t size) {
    const Pattern *p = s->pattern;
    int32_t steps = p->m + p->n * p->n * (p->n / 4 + 4);
    s->work += steps;
    if (size >= s->highest || s->work > MOST_WORK)
        return false;
    if (next == s->devices.first_row.count)
        return breaks_claim(s, r, size);
    int32_t device = s->order[next];
    Triangle spared = *r;
    for (int32_t row = s->devices.first_row.at[device]; row < p->m; row++)
        if (s->devices.of_row[row] == device && !pattern_protects(p, row))
            spare_row(s, row, &spared);
    if (may_hide_shift(s, &spared) && explore(s, &spared, next + 1, size))
        return true;
    s->is_taken[device] = true;
    bool is_found = s->length[device] > 0 && explore(s, r, next + 1, size + 1);
    s->is_taken[device] = false;
    return is_found;
}

static int longest_first(const void *a, const void *b, void *search) {
    const double *length = ((const NearSearch *)search)->length;
    double left = length[*(const int32_t *)a], right = length[*(const int32_t *)b];
    return (left < right) - (left > right);
}

/* Returns the largest entry. */
static double prepare(NearSearch *s) {
    const Pattern *p = s->pattern;
    double largest = 0;
    for (int32_t column = 0; column < p->n; column++)
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
            int32_t row = p->by_column.index[k];
            s->dense[row][column] = p->value[k];
            s->length[s->devices.of_row[row]] += pattern_protects(p, row) ? 0 : fabs(p->value[k]);
            largest = MAX(largest, fabs(p->value[k]));
        }
    for (int32_t device = 0; device < s->devices.first_row.count; device++)
        s->order[device] = device;
    qsort_r(s->order, (size_t)s->devices.first_row.count, sizeof *s->order, longest_first, s);
    s->highest = s->claim.least;
    for (int32_t line = 0; s->claim.indices && line < pattern_count(p, s->claim.axis); line++)
        s->highest = MAX(s->highest, s->claim.indices[line].lower);
    return largest;
}

Status near_attacks_check(Context *ctx, const Pattern *p, Counting by, double last_place,
                          Claim claim, Fragility *fragility) {
    if (last_place == 0 || fragility->cause != SOUND || p->m > MOST_ROWS || p->n > MOST_STATES)
        return SPC_OK;
    AUTO(near_search_drop) NearSearch *s = mem_zeroed(1, sizeof *s);
    if (!s)
        return OUT_OF_MEMORY(ctx);
    s->pattern = p;
    s->claim = claim;
    s->noise = last_place / 2 * sqrt(MAX(p->m, 1) * p->n);
    TRY(devices_find(ctx, p, by, &s->devices));
    double largest = prepare(s);
    Triangle r = {0};
    for (int32_t i = 0; i < p->n; i++)
        r.at[i][i] = s->noise;
    for (int32_t row = 0; row < p->m; row++)
        if (pattern_protects(p, row))
            spare_row(s, row, &r);
    if (may_hide_shift(s, &r) && explore(s, &r, 0, 0))
        *fragility = (Fragility){BY_DECIMALS, last_place / MAX(largest, last_place)};
    return SPC_OK;
}
