#include "grid/facts.h"

#include <string.h>

#include "grid/bridges.h"
#include "grid/measurement.h"
#include "grid/placing.h"

const char *pattern_kind(const Pattern *p) {
    return p->origin ? p->origin->kind : field_name(p->field);
}

bool pattern_trusts_reference(const Pattern *p) {
    const Grid *g = p->grid;
    for (int32_t row = 0; g && row < p->m; row++)
        if (row_meter(p, row)->kind == ANGLE &&
            g->reference_of[g->island_of[row_meter(p, row)->bus]] != NONE)
            return true;
    return false;
}

bool pattern_looks_transposed(const Pattern *p) {
    return p->m < p->n && !p->origin && !p->is_flowsheet;
}

bool row_is_equation(const Pattern *p, int32_t row) {
    if (p->grid)
        return row_meter(p, row)->kind == ZERO_INJECTION;
    return p->is_flowsheet && strncmp(labels_get(p->labels[ROWS], row, &(LabelBuffer){0}),
                                      BALANCE_PREFIX, strlen(BALANCE_PREFIX)) == 0;
}

bool row_is_law(const Pattern *p, int32_t row) {
    double sigma = fact_table_value(&p->facts, row, FACT_SIGMA).number;
    return pattern_protects(p, row) &&
           (sigma == EXACT_SIGMA || (sigma == NO_SIGMA && row_is_equation(p, row)));
}

bool moves_all_angles_alike(const Pattern *p, const Attack *attack) {
    const Grid *g = p->grid;
    if (!g || !attack->x || attack->rows.count == 0 ||
        row_meter(p, attack->rows.at[0])->kind != ANGLE)
        return false;
    int32_t island = g->island_of[row_meter(p, attack->rows.at[0])->bus], buses = 0;
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        buses += g->island_of[bus] == island;
    for (int32_t i = 1; i < attack->columns.count; i++)
        if (attack->x[i] != attack->x[0])
            return false;
    return buses > 1 && attack->columns.count == buses;
}

Status grid_facts(Context *ctx, const Pattern *p, GridFacts *facts) {
    const Grid *g = p->grid;
    if (!g)
        return SPC_OK;
    *facts = (GridFacts){g->bus_count, g->branch_count, g->meter_count - p->m,
                         mem_alloc((size_t)g->island_count, sizeof(int64_t)),
                         mem_alloc((size_t)g->branch_count, sizeof(LineName))};
    if (!facts->references || !facts->open_lines)
        return OUT_OF_MEMORY(ctx);
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        if (g->island_of[bus] != NONE && g->column_of[bus] == NONE)
            facts->references[facts->reference_count++] = g->buses[bus].number;
    for (int32_t i = 0; i < g->branch_count; i++)
        if (!g->branches[i].in_service)
            line_name(g, i, g->branches[i].ends[0], facts->open_lines[facts->open_count++].text);
    return SPC_OK;
}

void grid_facts_free(GridFacts *facts) {
    free(facts->references);
    free(facts->open_lines);
}

Status require_grid(Context *ctx, const Pattern *p, const char *what) {
    return p->grid ? SPC_OK
                   : FAIL(ctx, "%s needs a grid, and this is a %s; try 'example ieee14'", what,
                          p->is_flowsheet ? "stream list" : "plain matrix");
}

NetworkCounts grid_counts(const Pattern *p) {
    const Grid *g = p->grid;
    NetworkCounts counts = {0, g->island_count, g->branch_count};
    for (int32_t bus = 0; bus < g->bus_count; bus++) {
        counts.buses += g->buses[bus].type != ISOLATED_BUS;
        counts.zero_injection += bus_injects_nothing(&g->buses[bus]);
    }
    return counts;
}

Status grid_count_splitting(Context *ctx, const Pattern *p, int32_t *count) {
    AUTO_FREE bool *splits = NULL;
    TRY(grid_find_bridges(ctx, p->grid, &splits));
    *count = 0;
    for (int32_t line = 0; line < p->grid->branch_count; line++)
        *count += splits[line] && p->grid->branches[line].in_service;
    return SPC_OK;
}

LineFacts grid_line(const Pattern *p, int32_t branch) {
    const Grid *g = p->grid;
    const Branch *b = &g->branches[branch];
    LineFacts line = {.from = g->buses[b->ends[0]].number,
                      .to = g->buses[b->ends[1]].number,
                      .reactance = b->reactance,
                      .tap = b->tap,
                      .in_service = b->in_service};
    line_name(g, branch, b->ends[0], line.name.text);
    return line;
}

int64_t row_bus_number(const Pattern *p, int32_t row) {
    return p->grid->buses[row_meter(p, row)->bus].number;
}
