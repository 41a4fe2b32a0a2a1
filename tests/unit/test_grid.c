#include <math.h>

#include "analysis/indices.h"
#include "answers.h"
#include "core/edit.h"
#include "grid/measurement.h"
#include "harness.h"
#include "plan/candidates.h"

/* Susceptances are whole numbers, so that the oracle can build the matrix by itself. */
static Grid *draw_network(Rng *rng, int buses, int branches, bool negative) {
    static const int susceptances[] = {1, 1, 2, 3, 4, 5, -1, -2, -3};
    Grid *g;
    int32_t repeated;
    MUST(grid_new(ctx, &g));
    for (int bus = 0; bus < buses; bus++)
        MUST(grid_add_bus(ctx, g,
                          (Bus){(bus * 7 + 3) % 101, rng_below(rng, 8) == 0 ? REFERENCE_BUS : 1}));
    MUST(grid_index_buses(ctx, g, &repeated));
    for (int i = 0; i < branches; i++) {
        int to = i < buses - 1 ? i + 1 : 1 + rng_below(rng, buses - 1),
            from = to - 1 - rng_below(rng, MIN(to, 5));
        double reactance = 1.0 / susceptances[rng_below(rng, negative ? 9 : 6)];
        MUST(grid_add_branch(ctx, g,
                             (Branch){{from, to}, reactance, 1, i == 0 || rng_below(rng, 12) > 0}));
    }
    MUST(grid_connect(ctx, g));
    return g;
}

static void draw_meters(Rng *rng, Grid *g, int most) {
    double flows = rng_unit(rng) + 0.2, injections = rng_unit(rng) + 0.2,
           angles = rng_below(rng, 2) * 0.25;
    double secured = rng_below(rng, 2) * 0.15;
    int32_t slots[512], count = 2 * (g->branch_count + g->bus_count);
    for (int32_t slot = 0; slot < count; slot++)
        slots[slot] = slot;
    rng_shuffle(rng, slots, count);
    g->free_reference = rng_below(rng, 2);
    for (int32_t i = 0; i < count && g->meter_count < most; i++) {
        int32_t slot = slots[i], bus = slot - 2 * g->branch_count;
        Meter meter =
            bus < 0 ? (Meter){FLOW, g->branches[slot / 2].ends[slot % 2], slot / 2}
                    : (Meter){bus < g->bus_count ? INJECTION : ANGLE, bus % g->bus_count, NONE};
        meter.facts.is_protected = rng_unit(rng) < secured;
        if (rng_unit(rng) < (meter.kind == FLOW    ? flows
                             : meter.kind == ANGLE ? angles
                                                   : injections))
            MUST(grid_add_meter(ctx, g, meter));
    }
}

static void add_term(const Grid *g, int64_t *row, int32_t bus, int64_t value) {
    if (g->column_of[bus] != NONE)
        row[g->column_of[bus]] += value;
}

static Dense measurements_of(const Pattern *p) {
    const Grid *g = p->grid;
    Dense d = {p->m, p->n};
    for (int row = 0; row < p->m; row++) {
        const Meter *meter = row_meter(p, row);
        d.protected_rows |= (uint64_t)meter->facts.is_protected << row;
        add_term(g, d.at[row], meter->bus, meter->kind == ANGLE);
        for (int32_t i = 0; i < g->branch_count; i++) {
            const Branch *b = &g->branches[i];
            bool at_bus = b->in_service && (b->ends[0] == meter->bus || b->ends[1] == meter->bus);
            if (meter->kind == FLOW ? meter->branch != i : meter->kind == ANGLE || !at_bus)
                continue;
            add_term(g, d.at[row], meter->bus, lround(1 / b->reactance));
            add_term(g, d.at[row], b->ends[0] + b->ends[1] - meter->bus, -lround(1 / b->reactance));
        }
    }
    return d;
}

TEST(grid_answers_match_exhaustive_search) {
    FOR_SEEDS(600) {
        Rng rng = {current_seed};
        int buses = 2 + rng_below(&rng, 5);
        Grid *g = draw_network(&rng, buses, buses - 1 + rng_below(&rng, 3), current_seed % 2);
        draw_meters(&rng, g, 12);
        AUTO(pattern_drop) Pattern *p = NULL;
        MUST(grid_to_pattern(ctx, &g, &p));
        Dense values = measurements_of(p);
        check_all_answers(p, EXACT, &values);
    }
}
END_TEST

/* The cuts and gauges against the plain search, at sizes where the cuts have room to go wrong. */
TEST(a_grid_has_the_indices_of_its_plain_matrix) {
    FOR_SEEDS(150) {
        Rng rng = {current_seed};
        int buses = 6 + rng_below(&rng, 12);
        Grid *g = draw_network(&rng, buses, buses + rng_below(&rng, 7), current_seed % 2);
        draw_meters(&rng, g, 512);
        AUTO(pattern_drop) Pattern *p = NULL;
        AUTO(pattern_drop) Pattern *plain = NULL;
        MUST(grid_to_pattern(ctx, &g, &p));
        MUST(edit_select(ctx, p, NULL, NULL, &plain));
        Question question = patient_question(EXACT);
        for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
            AUTO(indices_free) Indices with_cuts = {0};
            AUTO(indices_free) Indices without = {0};
            MUST(analyse_indices(ctx, p, &question, &(IndexRequest){axis}, &with_cuts));
            MUST(analyse_indices(ctx, plain, &question, &(IndexRequest){axis}, &without));
            for (int32_t i = 0; i < pattern_count(p, axis); i++)
                EXPECT(with_cuts.at[i].lower == without.at[i].upper &&
                       with_cuts.at[i].upper == without.at[i].lower);
        }
    }
}
END_TEST

TEST(grid_hardening_is_the_cheapest_of_all_plans) {
    FOR_SEEDS(300) {
        Rng rng = {current_seed};
        int buses = 2 + rng_below(&rng, 3);
        Grid *g = draw_network(&rng, buses, buses - 1 + rng_below(&rng, 2), current_seed % 2);
        draw_meters(&rng, g, 9);
        g->free_reference = false;
        AUTO(pattern_drop) Pattern *p = NULL;
        AUTO(pattern_drop) Pattern *unplaced = NULL;
        MUST(grid_to_pattern(ctx, &g, &p));
        MUST(candidates_default(ctx, p, &unplaced));
        Dense values = measurements_of(p), candidates = measurements_of(unplaced);
        check_plan(p, EXACT, &values, &candidates,
                   (Hardening){1 + rng_below(&rng, 4), false, unplaced}, &rng);
        check_plan(p, EXACT, &values, &values, (Hardening){2 + rng_below(&rng, 4), true, p}, &rng);
    }
}
END_TEST
