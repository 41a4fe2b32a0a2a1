#include "grid/entries.h"

#include "exact/arithmetic/rational.h"

Positions branches_read(const Grid *g, const Meter *meter, int32_t *only) {
    const Adjacency *at = &g->branches_at;
    *only = meter->branch;
    if (reads_injection(meter))
        return (Positions){at->index + at->start[meter->bus], degree(at, meter->bus)};
    return (Positions){only, meter->kind == FLOW};
}

/* Those that may end at `bus` too, from the shorter list, since a hub has thousands. */
static Positions branches_towards(const Grid *g, const Meter *meter, int32_t bus, int32_t *only) {
    bool is_shorter = reads_injection(meter) &&
                      degree(&g->branches_at, bus) < degree(&g->branches_at, meter->bus);
    return branches_read(g, is_shorter ? &(Meter){INJECTION, bus} : meter, only);
}

/* How a branch's susceptance enters what the meter reads of this bus: 1, -1 or 0. */
static int sign_of(const Grid *g, const Meter *meter, int32_t bus, int32_t branch) {
    const Branch *b = &g->branches[branch];
    if (meter->kind != FLOW && !b->in_service)
        return 0;
    if (bus == meter->bus)
        return 1;
    return -(MIN(b->ends[0], b->ends[1]) == MIN(bus, meter->bus) &&
             MAX(b->ends[0], b->ends[1]) == MAX(bus, meter->bus));
}

static void exact_entry(const Grid *g, const Meter *meter, int32_t bus, mpq_t value) {
    int32_t only;
    Positions branches = branches_towards(g, meter, bus, &only);
    mpq_set_ui(value, meter->kind == ANGLE, 1);
    for (int32_t i = 0; i < branches.count; i++) {
        int sign = sign_of(g, meter, bus, branches.at[i]);
        if (sign != 0)
            (sign > 0 ? mpq_add : mpq_sub)(value, value, g->susceptances->exact[branches.at[i]]);
    }
}

static double rounded_entry(const Grid *g, const Meter *meter, int32_t bus) {
    mpq_t value;
    mpq_init(value);
    exact_entry(g, meter, bus, value);
    double rounded = rational_to_double(value);
    mpq_clear(value);
    return rounded;
}

static Status work_out_susceptances(Context *ctx, Grid *g) {
    TRY(susceptances_new(ctx, g->branch_count, g->bus_count, &g->susceptances));
    Susceptances *s = g->susceptances;
    mpq_t tap;
    mpq_init(tap);
    for (int32_t i = 0; i < g->branch_count && !context_cancelled(ctx); i++) {
        rational_as_written(s->exact[i], g->branches[i].reactance);
        if (g->branches[i].tap != 1) {
            rational_as_written(tap, g->branches[i].tap);
            mpq_mul(s->exact[i], s->exact[i], tap);
        }
        mpq_inv(s->exact[i], s->exact[i]);
        s->rounded[i] = rational_to_double(s->exact[i]);
        s->was_closed[i] = g->branches[i].in_service;
    }
    mpq_clear(tap);
    for (int32_t bus = 0; bus < g->bus_count && !context_cancelled(ctx); bus++)
        s->totals[bus] = rounded_entry(g, &(Meter){INJECTION, bus}, bus);
    return context_poll(ctx);
}

static Status add_entry(Context *ctx, const Grid *g, int32_t row, int32_t bus, double value,
                        Triplets *t) {
    return g->column_of[bus] == NONE || value == 0
               ? SPC_OK
               : triplets_add(ctx, t, row, g->column_of[bus], value, 0);
}

/* `circuits` is by bus, and zero between rows. */
static Status add_injection(Context *ctx, const Grid *g, int32_t row, int32_t *circuits,
                            Triplets *t) {
    const Meter *meter = &g->meters[g->meter_of_row.at[row]];
    const Susceptances *s = g->susceptances;
    Positions branches = branches_read(g, meter, &(int32_t){0});
    bool is_as_it_was = true;
    for (int32_t i = 0; i < branches.count; i++) {
        const Branch *branch = &g->branches[branches.at[i]];
        circuits[other_end(branch, meter->bus)] += branch->in_service;
        is_as_it_was &= branch->in_service == s->was_closed[branches.at[i]];
    }
    for (int32_t i = 0; i < branches.count; i++) {
        const Branch *branch = &g->branches[branches.at[i]];
        int32_t other = other_end(branch, meter->bus);
        if (!branch->in_service || circuits[other] == 0)
            continue;
        double value =
            circuits[other] == 1 ? -s->rounded[branches.at[i]] : rounded_entry(g, meter, other);
        circuits[other] = 0;
        TRY(add_entry(ctx, g, row, other, value, t));
    }
    double total = is_as_it_was ? s->totals[meter->bus] : rounded_entry(g, meter, meter->bus);
    return add_entry(ctx, g, row, meter->bus, total, t);
}

Status grid_fill_entries(Context *ctx, Grid *g, Triplets *t) {
    AUTO_FREE int32_t *circuits = mem_zeroed((size_t)g->bus_count, sizeof *circuits);
    if (!circuits)
        return OUT_OF_MEMORY(ctx);
    if (!g->susceptances)
        TRY(work_out_susceptances(ctx, g));
    for (int32_t row = 0; row < g->meter_of_row.count; row++) {
        const Meter *meter = &g->meters[g->meter_of_row.at[row]];
        double own = meter->kind == FLOW ? g->susceptances->rounded[meter->branch] : 1;
        TRY(reads_injection(meter) ? add_injection(ctx, g, row, circuits, t)
                                   : add_entry(ctx, g, row, meter->bus, own, t));
        if (meter->kind == FLOW)
            TRY(add_entry(ctx, g, row, other_end(&g->branches[meter->branch], meter->bus), -own,
                          t));
        TRY(context_poll(ctx));
    }
    return SPC_OK;
}

static void entry_as_rational(const Pattern *p, int32_t row, int32_t column, mpq_t value) {
    const Grid *g = p->grid;
    exact_entry(g, &g->meters[g->meter_of_row.at[row]], g->bus_of_column[column], value);
}

static bool is_wanted(const Grid *g, const bool *columns, int32_t bus) {
    return g->column_of[bus] != NONE && (!columns || columns[g->column_of[bus]]);
}

/* By branch; zero for one that reaches none of the columns. NULL when memory runs out. */
static Scalar *branch_residues(const Grid *g, const Field *field, const bool *columns) {
    size_t count = (size_t)g->branch_count;
    AUTO_FREE Scalar *room = mem_alloc(count, sizeof *room);
    Scalar *residues = room ? mem_zeroed(count, sizeof *residues) : NULL;
    for (size_t i = 0; residues && i < count; i++)
        if (is_wanted(g, columns, g->branches[i].ends[0]) ||
            is_wanted(g, columns, g->branches[i].ends[1]))
            residues[i] = integer_residue(field, mpq_denref(g->susceptances->exact[i]));
    if (residues)
        scalars_invert(field, residues, count, room);
    for (size_t i = 0; residues && i < count; i++)
        if (!scalar_is_zero(residues[i]))
            residues[i] = scalar_multiply(
                field, residues[i], integer_residue(field, mpq_numref(g->susceptances->exact[i])));
    return residues;
}

static Scalar residue_entry(const Grid *g, const Field *field, const Scalar *residues,
                            const Meter *meter, int32_t bus) {
    int32_t only;
    Positions branches = branches_towards(g, meter, bus, &only);
    Scalar sum = meter->kind == ANGLE ? scalar_of_integer(field, 1) : SCALAR_ZERO;
    for (int32_t i = 0; i < branches.count; i++) {
        int sign = sign_of(g, meter, bus, branches.at[i]);
        if (sign != 0)
            sum = (sign > 0 ? scalar_add : scalar_subtract)(field, sum, residues[branches.at[i]]);
    }
    return sum;
}

static bool entries_as_residues(const Pattern *p, const Field *field, const bool *columns,
                                Scalar *entries) {
    const Grid *g = p->grid;
    AUTO_FREE Scalar *residues = branch_residues(g, field, columns);
    for (int32_t column = 0; residues && column < p->n; column++) {
        int32_t bus = g->bus_of_column[column];
        for (int32_t k = p->by_column.start[column];
             is_wanted(g, columns, bus) && k < p->by_column.start[column + 1]; k++)
            entries[k] = residue_entry(g, field, residues,
                                       &g->meters[g->meter_of_row.at[p->by_column.index[k]]], bus);
    }
    return residues != NULL;
}

const ExactEntries GRID_ENTRIES = {entry_as_rational, entries_as_residues};
