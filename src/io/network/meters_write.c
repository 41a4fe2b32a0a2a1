#include "io/network/meters_write.h"

#include <inttypes.h>

#include "grid/placing.h"
#include "io/network/meter_types.h"
#include "io/table/fact_cell.h"

/* Protection and cost are always written, and the other columns where some meter needs them. */
typedef struct {
    Fact facts[FACT_COUNT];
    int count;
    bool copy;
} Extras;

static bool any_meter_has(const Grid *g, Fact fact) {
    for (int32_t i = 0; i < g->meter_count; i++)
        if (!fact_is_plain(fact, fact_get(&g->meters[i].facts, fact)))
            return true;
    return false;
}

static Extras choose_extras(const Grid *g) {
    Extras extras = {{FACT_PROTECTED, FACT_COST}, 2};
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (fact != FACT_PROTECTED && fact != FACT_COST && any_meter_has(g, fact))
            extras.facts[extras.count++] = fact;
    for (int32_t i = 0; i < g->meter_count; i++)
        extras.copy |= g->meters[i].copy > 0;
    return extras;
}

static void write_meter(FILE *file, const Grid *g, const Meter *meter, Extras extras) {
    fprintf(file, "%s,%" PRId64 ",", meter_type_word(g, meter), g->buses[meter->bus].number);
    if (meter->kind == FLOW) {
        const Branch *branch = &g->branches[meter->branch];
        fprintf(file, "%" PRId64 ",%d", g->buses[other_end(branch, meter->bus)].number,
                branch->circuit);
    } else {
        putc(',', file);
    }
    for (int i = 0; i < extras.count; i++)
        fact_write_cell(file, &meter->facts, extras.facts[i]);
    if (extras.copy && meter->kind == PMU)
        putc(',', file);
    else if (extras.copy)
        fprintf(file, ",%d", meter->copy + 1);
    putc('\n', file);
}

/* A PMU is one line if reading that gives its meters the numbers that they have. `next` has, by
 * slot, the copy that would be given. */
static int32_t pmu_length(const Grid *g, int32_t first, const int32_t *next) {
    int32_t length = grid_pmu_length(g, first);
    for (int32_t i = first; i < first + length; i++)
        if (g->meters[i].copy != next[meter_slot(g, &g->meters[i])])
            return 0;
    return length;
}

Status meter_file_write(Context *ctx, FILE *file, const void *pattern) {
    const Grid *g = ((const Pattern *)pattern)->grid;
    if (!g)
        return FAIL(ctx, "only a grid has meters");
    AUTO_FREE int32_t *next = mem_zeroed((size_t)meter_slot_count(g), sizeof *next);
    if (!next)
        return OUT_OF_MEMORY(ctx);
    Extras extras = choose_extras(g);
    fputs("type,bus,to,circuit", file);
    for (int i = 0; i < extras.count; i++)
        fprintf(file, ",%s", FACT_RULES[extras.facts[i]].name);
    fputs(extras.copy ? ",copy\n" : "\n", file);
    for (int32_t i = 0; i < g->meter_count;) {
        Meter meter = g->meters[i];
        int32_t length = pmu_length(g, i, next), end = i + MAX(length, 1);
        if (length > 0)
            meter = (Meter){PMU, meter.bus, NONE, meter.facts};
        write_meter(file, g, &meter, extras);
        for (; i < end; i++) {
            int32_t *copy = &next[meter_slot(g, &g->meters[i])];
            *copy = MAX(*copy, g->meters[i].copy + 1);
        }
    }
    return SPC_OK;
}
