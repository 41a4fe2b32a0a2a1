/* The IEEE 14-bus test system. The branch figures are those of Richard D. Christie's Power Systems
 * Test Case Archive (University of Washington), as published in the IEEE PES Power Grid Library,
 * PGLib-OPF v23.07, under CC BY 4.0. */
#include "io/examples/ieee14.h"

#include "grid/measurement.h"
#include "io/load.h"

enum { BUSES = 14 };

static const struct {
    int from, to;
    double reactance, tap;
} BRANCHES[] = {
    {1, 2, 0.05917, 1},     {1, 5, 0.22304, 1},     {2, 3, 0.19797, 1},   {2, 4, 0.17632, 1},
    {2, 5, 0.17388, 1},     {3, 4, 0.17103, 1},     {4, 5, 0.04211, 1},   {4, 7, 0.20912, 0.978},
    {4, 9, 0.55618, 0.969}, {5, 6, 0.25202, 0.932}, {6, 11, 0.1989, 1},   {6, 12, 0.25581, 1},
    {6, 13, 0.13027, 1},    {7, 8, 0.17615, 1},     {7, 9, 0.11001, 1},   {9, 10, 0.0845, 1},
    {9, 14, 0.27038, 1},    {10, 11, 0.19207, 1},   {12, 13, 0.19988, 1}, {13, 14, 0.34802, 1},
};

Status build_ieee14(Context *ctx, const MeterOptions *meters, Pattern **out) {
    AUTO(grid_drop) Grid *g = NULL;
    int32_t repeated;
    TRY(grid_new(ctx, &g));
    g->base_mva = 100;
    for (int number = 1; number <= BUSES; number++)
        TRY(grid_add_bus(ctx, g, (Bus){number, number == 1 ? REFERENCE_BUS : 1, number != 7}));
    TRY(grid_index_buses(ctx, g, &repeated));
    for (size_t i = 0; i < COUNT_OF(BRANCHES); i++)
        TRY(grid_add_branch(ctx, g,
                            (Branch){{BRANCHES[i].from - 1, BRANCHES[i].to - 1},
                                     BRANCHES[i].reactance,
                                     BRANCHES[i].tap,
                                     true}));
    TRY(grid_connect(ctx, g));
    return load_meters(ctx, &g, meters, out);
}
