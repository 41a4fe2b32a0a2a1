#include "grid/edit.h"

#include "core/edit.h"
#include "grid/measurement.h"
#include "grid/names.h"

Status grid_with_meters(Context *ctx, const Pattern *p, const Meter *meters, size_t count,
                        Numbering numbering, Pattern **out) {
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, true, &g));
    AUTO(placer_free) Placer placer = {g};
    for (size_t i = 0; i < count; i++)
        TRY(place_meter(ctx, &placer, meters[i], numbering));
    return grid_to_pattern(ctx, &g, out);
}

Status grid_without_rows(Context *ctx, const Pattern *p, const Positions *rows, Pattern **out) {
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, false, &g));
    for (int32_t i = 0, next = 0; i < p->grid->meter_count; i++)
        if (next < rows->count && p->grid->meter_of_row.at[rows->at[next]] == i)
            next++;
        else
            TRY(grid_add_meter(ctx, g, p->grid->meters[i]));
    return grid_to_pattern(ctx, &g, out);
}

Status rows_with_fact(Context *ctx, const Pattern *p, const Positions *rows, Fact fact,
                      FactValue value, Pattern **out) {
    if (!p->grid)
        return edit_fact(ctx, p, rows, fact, value, out);
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, true, &g));
    for (int32_t i = 0; i < rows->count; i++) {
        SensorFacts *facts = &g->meters[p->grid->meter_of_row.at[rows->at[i]]].facts;
        fact_put(facts, fact, value);
        *facts = grid_own_facts(g, *facts);
    }
    return g->memory.failed ? OUT_OF_MEMORY(ctx) : grid_to_pattern(ctx, &g, out);
}

static void give_sigma(SensorFacts *facts, double sigma) {
    facts->sigma = sigma;
    facts->is_protected |= sigma == EXACT_SIGMA;
}

Status rows_with_sigmas(Context *ctx, const Pattern *p, const double *sigmas, Pattern **out) {
    if (p->grid) {
        AUTO(grid_drop) Grid *g = NULL;
        TRY(grid_copy(ctx, p->grid, true, &g));
        for (int32_t row = 0; row < p->m; row++)
            give_sigma(&g->meters[p->grid->meter_of_row.at[row]].facts, sigmas[row]);
        return grid_to_pattern(ctx, &g, out);
    }
    AUTO(pattern_drop) Pattern *copy = NULL;
    TRY(edit_select(ctx, p, NULL, NULL, &copy));
    fact_table_free(&copy->facts);
    for (int32_t row = 0; row < p->m; row++) {
        SensorFacts facts = row_facts(p, row);
        give_sigma(&facts, sigmas[row]);
        TRY(fact_table_set(ctx, &copy->facts, row, facts));
    }
    *out = TAKE(copy);
    return SPC_OK;
}

double *pattern_sigmas(const Pattern *p) {
    double *sigmas = mem_alloc((size_t)p->m, sizeof *sigmas);
    for (int32_t row = 0; sigmas && row < p->m; row++)
        sigmas[row] = fact_table_value(&p->facts, row, FACT_SIGMA).number;
    return sigmas;
}

Status rows_protected(Context *ctx, const Pattern *p, const Positions *rows, Pattern **out) {
    return rows_with_fact(ctx, p, rows, FACT_PROTECTED, (FactValue){.number = true}, out);
}

Status grid_switch_line(Context *ctx, const Pattern *p, int32_t branch, bool in_service,
                        Pattern **out) {
    const Branch *line = &p->grid->branches[branch];
    char name[GRID_NAME_SIZE];
    line_name(p->grid, branch, line->ends[0], name);
    if (line->in_service == in_service)
        return FAIL(ctx, "the line %s is already %s", name, in_service ? "closed" : "open");
    if (!grid_can_close(p->grid, line))
        return FAIL(ctx, "the line %s is a loop, or ends at an isolated bus", name);
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, true, &g));
    g->branches[branch].in_service = in_service;
    return grid_to_pattern(ctx, &g, out);
}
