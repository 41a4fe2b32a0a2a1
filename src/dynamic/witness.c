#include "dynamic/witness.h"

#include <complex.h>

#include "core/triplets.h"
#include "dynamic/float_modes.h"

/* For the witness of an exact answer. */
static const Precision FINE = {1e-9, 1e-9};
/* Beside the largest entry of x, and beside the part of the space that a row sees. */
static const double NEGLIGIBLE = 1e-9, CLEARLY_SEEN = 1e-3;
/* A check allows this many times the tolerance. */
static const double CHECK_MARGIN = 100;

/* What the rows that are left alone never see of a part. Its probes end with the states. */
static Status hidden_space(Context *ctx, const Modes *modes, const ModePart *part,
                           const Probes *probes, const Positions *attacked, Space *space) {
    TRY(space_of_part(ctx, modes, part, probes, space));
    for (int32_t row = 0; row < probes->count - modes->n; row++)
        if (!positions_have(attacked, row))
            space_keep(space, row);
    return SPC_OK;
}

/* A false state, by its coordinates in a space. */
typedef struct {
    const Space *space;
    double complex *at, eigenvalue;
    bool is_mode;
} Direction;

static double complex read_direction(const Direction *d, int32_t probe) {
    double complex sum = 0;
    for (int32_t i = 0; i < d->space->dimension; i++)
        sum += space_row(d->space, probe)[i].real * d->at[i];
    return sum;
}

static double strength(const Space *space, int32_t probe) {
    double length = 0;
    for (int32_t i = 0; i < space->dimension; i++)
        length = hypot(length, space_row(space, probe)[i].real);
    return length;
}

/* Takes the eigenvector that grows fastest among those that the probe sees, if there is one. */
static Status choose_mode(Context *ctx, int32_t probe, TimeBase time, Direction *d) {
    size_t n = (size_t)d->space->dimension;
    AUTO_FREE double *map = mem_alloc(2 * n * (n + 1), sizeof *map);
    AUTO_FREE double complex *trial = mem_alloc(n, sizeof *trial);
    if (!map || !trial)
        return OUT_OF_MEMORY(ctx);
    double *vectors = map + n * n, *real = vectors + n * n, *imaginary = real + n;
    for (size_t k = 0; k < n * n; k++)
        map[k] = space_map_row(d->space, (int32_t)(k % n))[k / n].real;
    TRY(find_eigenvectors(ctx, (int32_t)n, map, real, imaginary, vectors));
    for (size_t j = 0; j < n; j += (imaginary[j] > 0 ? 2 : 1)) {
        double complex value = real[j] + d->space->part->shift + imaginary[j] * (double complex)I;
        for (size_t i = 0; i < n; i++)
            trial[i] = vectors[j * n + i] +
                       (imaginary[j] > 0 ? vectors[(j + 1) * n + i] : 0) * (double complex)I;
        bool is_seen = probe == NONE || cabs(read_direction(&(Direction){d->space, trial}, probe)) >
                                            CLEARLY_SEEN * strength(d->space, probe);
        bool is_faster = time == SAMPLED_TIME ? cabs(value) > cabs(d->eigenvalue)
                                              : creal(value) > creal(d->eigenvalue);
        if (!is_seen || (d->is_mode && !is_faster))
            continue;
        *d = (Direction){d->space, d->at, value, true};
        for (size_t i = 0; i < n; i++)
            d->at[i] = trial[i];
    }
    return SPC_OK;
}

/* Writes the real part of the direction by state, with the largest entry turned into 1. */
static void write_states(const Direction *d, const Positions *states, double *x) {
    int32_t first = d->space->probe_count - states->count;
    double complex largest = 0;
    for (int32_t i = 0; i < states->count; i++)
        if (cabs(read_direction(d, first + i)) > (1 + NEGLIGIBLE) * cabs(largest))
            largest = read_direction(d, first + i);
    for (int32_t i = 0; i < states->count; i++) {
        double value = creal(read_direction(d, first + i) / largest);
        x[states->at[i]] = fabs(value) > NEGLIGIBLE ? value : 0;
    }
}

/* Some of the states, with the rows that must not see them, and the attack on those. */
typedef struct {
    Context *ctx;
    const Pattern *pattern;
    const ModeGoal *goal;
    Positions states;
    int32_t probe; /* the goal's, among these */
} Confined;

static double largest_product(const Pattern *p, const Positions *skipped, const double *x,
                              double *y) {
    double largest = 0;
    for (int32_t row = 0; row < p->m; row++) {
        double length = 0;
        y[row] = 0;
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
            double value = p->value[pattern_find(p, row, p->by_row.index[k])];
            y[row] += value * x[p->by_row.index[k]];
            length = hypot(length, value);
        }
        if (length > 0 && !positions_have(skipped, row))
            largest = fmax(largest, fabs(y[row]) / length);
    }
    return largest;
}

static Status take_direction(const Confined *c, const Space *space, Attack *attack) {
    const Pattern *p = c->pattern;
    AUTO_FREE double complex *at = mem_alloc((size_t)space->dimension, sizeof *at);
    AUTO_FREE double *x = mem_zeroed((size_t)p->n + (size_t)p->m, sizeof *x);
    if (!at || !x)
        return OUT_OF_MEMORY(c->ctx);
    Direction d = {space, at};
    TRY(choose_mode(c->ctx, c->probe, p->dynamics->time, &d));
    for (int32_t i = 0; !d.is_mode && i < space->dimension; i++)
        at[i] = space_row(space, c->probe)[i].real;
    write_states(&d, &c->states, x);
    if (largest_product(p, &c->goal->rows, x, x + p->n) >
        CHECK_MARGIN * space->part->faintest * sqrt(p->n))
        return SPC_OK;
    attack->columns.count = 0;
    for (int32_t state = 0; state < p->n; state++)
        if (x[state] != 0) {
            x[attack->columns.count] = x[state];
            TRY(positions_add(c->ctx, &attack->columns, state));
        }
    attack->x = TAKE(x);
    attack->is_mode = d.is_mode;
    attack->eigenvalue[0] = fabs(creal(d.eigenvalue)) > space->part->leak ? creal(d.eigenvalue) : 0;
    attack->eigenvalue[1] = cimag(d.eigenvalue);
    return SPC_OK;
}

/* Appends a matrix's rows over the chosen states: those of A that are among them, or else the rest.
 */
static Status add_rows(const Confined *c, const Pattern *from, bool of_chosen, Triplets *t) {
    for (int32_t row = 0; row < from->m; row++) {
        if (from != c->pattern && positions_have(&c->states, row) != of_chosen)
            continue;
        for (int32_t i = 0; i < c->states.count; i++) {
            int32_t entry = pattern_find(from, row, c->states.at[i]);
            if (entry != NONE)
                TRY(triplets_add(c->ctx, t, t->m, i, from->value[entry], 0));
        }
        t->m++;
    }
    return SPC_OK;
}

/* The other states must stay at rest, so their rows of A count as sensors that are left alone. */
static Status confine(const Confined *c, Pattern **sensors, Schur **schur) {
    AUTO(triplets_free) Triplets rows = {0, c->states.count, VALUES_REAL};
    AUTO(triplets_free) Triplets map = {0, c->states.count, VALUES_REAL};
    AUTO(pattern_drop) Pattern *a = NULL;
    TRY(add_rows(c, c->pattern, false, &rows));
    TRY(add_rows(c, c->pattern->dynamics->a, false, &rows));
    TRY(add_rows(c, c->pattern->dynamics->a, true, &map));
    TRY(triplets_to_pattern(c->ctx, &rows, true, NULL, sensors));
    TRY(triplets_to_pattern(c->ctx, &map, true, NULL, &a));
    return schur_make(c->ctx, a, schur);
}

/* One mode is better than a mixture, and the one that grows faster matters more. */
static bool is_plainer(const Attack *a, const Attack *b, TimeBase time) {
    if (!b->x || a->is_mode != b->is_mode)
        return !b->x || a->is_mode;
    return a->is_mode &&
           mode_growth(a->eigenvalue, time) > mode_growth(b->eigenvalue, time) + NEGLIGIBLE;
}

static void swap_directions(Attack *a, Attack *b) {
    Attack former = *a;
    *a = (Attack){a->size, a->rows, b->columns, b->x};
    *b = (Attack){
        b->size, b->rows,      former.columns, former.x,
        NULL,    b->fragility, former.is_mode, {former.eigenvalue[0], former.eigenvalue[1]}};
}

/* The exact answer says which states move. Floating point finds the mode among those alone, where
 * the zeros of a long chain cannot be lost in round-off. */
static Status find_among_states(Confined *c, double deadline, Attack *attack) {
    AUTO(pattern_drop) Pattern *sensors = NULL;
    AUTO(kept_result_free) Schur *schur = NULL;
    AUTO(kept_result_free) Modes *modes = NULL;
    AUTO(probes_free) Probes probes = {0};
    TRY(confine(c, &sensors, &schur));
    TRY(float_modes(c->ctx, schur, FINE, deadline, &modes));
    TRY(probes_make(c->ctx, modes, sensors, true, &probes));
    for (int32_t i = 0; i < c->states.count; i++)
        if (c->goal->probe == c->pattern->m + c->states.at[i])
            c->probe = sensors->m + i;
    for (int32_t i = 0; i < modes->count; i++) {
        AUTO(space_free) Space space = {0};
        AUTO(attack_free) Attack other = {0};
        TRY(hidden_space(c->ctx, modes, &modes->parts[i], &probes, &c->goal->rows, &space));
        if (space.dimension > 0 && (c->probe == NONE || space_is_seen(&space, c->probe)))
            TRY(take_direction(c, &space, &other));
        if (other.x && is_plainer(&other, attack, c->pattern->dynamics->time))
            swap_directions(&other, attack);
    }
    return SPC_OK;
}

/* A device is taken whole, but only some of its sensors may have to change. */
static Status spare_needless_rows(Context *ctx, int32_t probe, Space *space, Positions *rows) {
    int32_t kept = 0;
    for (int32_t i = 0; i < rows->count && space->dimension > space->part->least; i++) {
        AUTO(space_free) Space other = {0};
        TRY(space_copy(ctx, space, &other));
        space_keep(&other, rows->at[i]);
        if (other.dimension == 0 || (probe != NONE && !space_is_seen(&other, probe)))
            continue;
        Space larger = *space;
        *space = other;
        other = larger;
    }
    for (int32_t i = 0; i < rows->count; i++)
        if (space_is_seen(space, rows->at[i]))
            rows->at[kept++] = rows->at[i];
    rows->count = kept;
    return SPC_OK;
}

Status describe_mode_attack(const ModeSearch *s, ModeGoal *goal, Attack *attack) {
    const Pattern *p = s->defence.pattern;
    AUTO(probes_free) Probes probes = {0};
    AUTO(space_free) Space space = {0};
    AUTO(positions_free) Positions states = {0};
    TRY(probes_make(s->ctx, s->modes, p, true, &probes));
    TRY(hidden_space(s->ctx, s->modes, &s->modes->parts[goal->part], &probes, &goal->rows, &space));
    if (goal->rows.count > goal->size.upper)
        TRY(spare_needless_rows(s->ctx, goal->probe, &space, &goal->rows));
    for (int32_t i = 0; i < goal->rows.count; i++)
        TRY(positions_add(s->ctx, &attack->rows, goal->rows.at[i]));
    for (int32_t state = 0; state < p->n; state++) {
        bool moves = space_is_seen(&space, p->m + state);
        if (moves)
            TRY(positions_add(s->ctx, &attack->columns, state));
        if (moves || !s->modes->is_exact)
            TRY(positions_add(s->ctx, &states, state));
    }
    Confined c = {s->ctx, p, goal, states, goal->probe};
    if (s->modes->is_drawn || attack->columns.count == 0)
        return SPC_OK;
    if (!s->modes->is_exact)
        return take_direction(&c, &space, attack);
    Status status = context_cancelled(s->ctx) ? SPC_OK : find_among_states(&c, s->deadline, attack);
    return status == SPC_CANCELLED ? SPC_OK : status;
}
