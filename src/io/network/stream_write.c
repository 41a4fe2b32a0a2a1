#include "io/network/stream_write.h"

#include <string.h>

#include "grid/facts.h"
#include "io/table/csv_cell.h"
#include "io/table/fact_cell.h"

static const Fact WRITTEN_FACTS[] = {FACT_PROTECTED, FACT_DEVICE, FACT_COST, FACT_SIGMA};

/* The balances at a stream's two ends, or NONE, and how many sensors it has. */
typedef struct {
    int32_t ends[2], sensors, first_sensor;
    int32_t misfit; /* a row that is neither a balance nor a sensor of this stream alone, or NONE */
} Stream;

static Stream stream_of(const Pattern *p, int32_t column) {
    Stream s = {{NONE, NONE}, 0, NONE, NONE};
    for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
        int32_t row = p->by_column.index[k], *end = &s.ends[p->value[k] > 0];
        if (row_is_equation(p, row) && fabs(p->value[k]) == 1 && *end == NONE)
            *end = row;
        else if (row_is_equation(p, row) || degree(&p->by_row, row) != 1 || p->value[k] != 1)
            s.misfit = row;
        else if (s.sensors++ == 0)
            s.first_sensor = row;
    }
    return s;
}

static double state_cost(const Pattern *p, int32_t column) {
    return p->state_costs ? p->state_costs[column] : 1;
}

static bool runs_one_way(const Pattern *p, int32_t row) {
    bool has_sign[2] = {false, false};
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
        has_sign[p->value[pattern_find(p, row, p->by_row.index[k])] > 0] = true;
    return has_sign[0] != has_sign[1];
}

/* NULL if the row comes back as it is. */
static const char *loss_in(const Pattern *p, int32_t row) {
    if (degree(&p->by_row, row) == 0)
        return "a row that sees no stream";
    if (row_facts(p, row).tag)
        return "a tag beside a label";
    if (row_is_equation(p, row))
        return row_is_law(p, row) ? NULL : "that a balance is not exact and protected";
    int32_t column = p->by_row.index[p->by_row.start[row]];
    bool is_first = stream_of(p, column).first_sensor == row;
    return is_first && row_facts(p, row).cost != state_cost(p, column)
               ? "a stream's cost beside that of its first sensor"
               : NULL;
}

Status stream_list_check(Context *ctx, const Pattern *p, const char *path, bool *is_whole) {
    const char *loss = NULL;
    bool needs_option = false;
    if (!p->is_flowsheet || !p->value || p->imaginary)
        return FAIL(ctx, "only a flowsheet has streams");
    for (int32_t column = 0; column < p->n; column++) {
        int32_t misfit = stream_of(p, column).misfit;
        if (misfit != NONE)
            return FAIL(
                ctx,
                "a stream list cannot hold %s, which is neither a plain balance nor the flow "
                "of one stream; save it as .mtx",
                labels_get(p->labels[ROWS], misfit, &(LabelBuffer){0}));
    }
    for (int32_t row = 0; row < p->m; row++) {
        loss = loss ? loss : loss_in(p, row);
        needs_option |= row_is_equation(p, row) && runs_one_way(p, row);
    }
    if (loss)
        context_warn(ctx, "%s cannot hold %s; 'workspace save' keeps everything", path, loss);
    if (needs_option)
        context_warn(ctx, "load %s with --outside none, or it loses a balance", path);
    *is_whole = !loss;
    return SPC_OK;
}

/* `sensor` is NONE for a stream that has none. */
static void write_line(FILE *file, const Pattern *p, int32_t column, const Stream *s,
                       int32_t sensor) {
    LabelBuffer buffer;
    SensorFacts facts = sensor == NONE ? PLAIN_SENSOR : row_facts(p, sensor);
    if (sensor == s->first_sensor)
        facts.cost = state_cost(p, column);
    csv_put_text(file, labels_get(p->labels[COLUMNS], column, &buffer));
    for (int end = 0; end < 2; end++) {
        putc(',', file);
        if (s->ends[end] != NONE)
            csv_put_text(file, labels_get(p->labels[ROWS], s->ends[end], &buffer) +
                                   strlen(BALANCE_PREFIX));
    }
    fputs(sensor == NONE ? ",no," : ",yes,", file);
    if (sensor != NONE)
        csv_put_text(file, labels_get(p->labels[ROWS], sensor, &buffer));
    for (size_t i = 0; i < COUNT_OF(WRITTEN_FACTS); i++)
        fact_write_cell(file, &facts, WRITTEN_FACTS[i]);
    putc('\n', file);
}

Status stream_list_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    fputs("stream,from,to,measured,tag", file);
    for (size_t i = 0; i < COUNT_OF(WRITTEN_FACTS); i++)
        fprintf(file, ",%s", FACT_RULES[WRITTEN_FACTS[i]].name);
    putc('\n', file);
    for (int32_t column = 0; column < p->n; column++) {
        Stream s = stream_of(p, column);
        if (s.sensors == 0)
            write_line(file, p, column, &s, NONE);
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
            if (!row_is_equation(p, p->by_column.index[k]))
                write_line(file, p, column, &s, p->by_column.index[k]);
        TRY(context_poll(ctx));
    }
    return SPC_OK;
}
