#include "io/network/saved_case.h"

#include <string.h>

#include "io/network/case_tables.h"
#include "io/network/draft.h"

static CaseTable table_of(const StoredCase *stored, int which) {
    const StoredTable *table = &stored->tables[which];
    return (CaseTable){table->cells, table->rows, table->columns, 1, table->rows};
}

/* A list of another length belongs to other buses. */
static Status name_buses(Context *ctx, const StoredCase *stored, Grid *g) {
    int32_t count = 0;
    for (size_t i = 0; i < stored->names_size; i++)
        count += stored->names[i] == '\0';
    const char *text = stored->names;
    for (int32_t bus = 0; count == g->bus_count && bus < count; bus++) {
        char name[BUS_NAME_SIZE];
        if (tidy_name(text, strlen(text), name))
            g->buses[bus].name = arena_text(&g->memory, name);
        text += strlen(text) + 1;
    }
    return g->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

Status saved_case_to_grid(Context *ctx, const Input *input, Reading *reading) {
    const StoredCase *stored = &reading->stored_case;
    if (!stored->tables[CASE_BUS].cells)
        return SPC_OK;
    CaseTables tables = {table_of(stored, CASE_BUS), table_of(stored, CASE_BRANCH),
                         table_of(stored, CASE_GEN), table_of(stored, CASE_DCLINE),
                         .base = table_of(stored, CASE_BASE)};
    TRY(case_tables_to_grid(ctx, input, &tables, &reading->grid));
    reading_describe(reading, "with %d buses and %d branches", reading->grid->bus_count,
                     reading->grid->branch_count);
    return name_buses(ctx, stored, reading->grid);
}
