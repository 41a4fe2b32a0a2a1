#include "report/attack_data.h"

#include <inttypes.h>

#include "analysis/devices.h"
#include "report/html.h"
#include "report/places.h"
#include "result/lists.h"

/* The attacks of the weakest sensors come first. Those that no longer fit are left out, and in a
 * large pattern so are the names that no attack needs. */
enum { MOST_RUNS = 120000, MOST_NAMES = 30000 };

/* What an attack lists. A device goes by the number of its first row. */
typedef enum { SENSORS, STATES, DEVICES, PARTS } AttackPart;
static const char PART_KEYS[PARTS] = {'r', 'c', 'd'};

typedef struct {
    FILE *file;
    const Report *report;
    const Devices *devices; /* empty where each sensor counts by itself */
    const Record *table;
    int64_t listed, runs_left;
    /* By the attack's number: 0 if not met, NONE if left out, or 1 + its place. */
    int32_t *place_of;
    int32_t written;
    bool *is_named[PARTS];
} Data;

static int64_t line_at(const List *lines, int64_t i) {
    return list_get(lines, i, &(Item){0}).integer;
}

static bool starts_run(const List *lines, int64_t i) {
    return i == 0 || line_at(lines, i) != line_at(lines, i - 1) + 1;
}

static int64_t count_runs(const List *lines) {
    int64_t runs = 0;
    for (int64_t i = 0; i < lines->count; i++)
        runs += starts_run(lines, i);
    return runs;
}

static void write_runs(Data *d, AttackPart part, const List *lines) {
    fprintf(d->file, "\"%c\":[", PART_KEYS[part]);
    for (int64_t i = 0; i < lines->count; i++) {
        if (starts_run(lines, i))
            fprintf(d->file, "%s%" PRId64, i > 0 ? "," : "", line_at(lines, i));
        if (i + 1 == lines->count || starts_run(lines, i + 1))
            fprintf(d->file, ",%" PRId64, line_at(lines, i));
        d->is_named[part][line_at(lines, i) - 1] |= i < MOST_UNFOLDED;
    }
    putc(']', d->file);
}

/* 0 for a sensor without one. */
static int64_t attack_number(const Data *d, int64_t i) {
    Value number = table_cell(d->table, "attack", i, &(Item){0});
    return number.kind == IS_INTEGER ? number.integer : 0;
}

/* Unlike devices_among, this takes no time in step with the whole pattern. */
static Status find_leaders(Context *ctx, const Devices *devices, const List *rows,
                           Positions *leaders) {
    for (int64_t i = 0; devices->of_row && i < rows->count; i++)
        TRY(positions_add(ctx, leaders,
                          devices->first_row.at[devices->of_row[line_at(rows, i) - 1]]));
    positions_sort(leaders);
    return SPC_OK;
}

static Status write_attack(Context *ctx, Data *d, int64_t i) {
    AUTO(positions_free) Positions leaders = {0};
    Item row_storage, column_storage;
    const List *rows = table_cell(d->table, "rows", i, &row_storage).list;
    const List *columns = table_cell(d->table, "columns", i, &column_storage).list;
    TRY(find_leaders(ctx, d->devices, rows, &leaders));
    List devices = positions_view(leaders.at, leaders.count);
    int64_t runs = count_runs(rows) + count_runs(columns) + count_runs(&devices);
    d->place_of[attack_number(d, i)] = runs <= d->runs_left ? d->written + 1 : NONE;
    if (runs > d->runs_left)
        return SPC_OK;
    d->runs_left -= runs;
    fputs(d->written++ > 0 ? ",\n{" : "{", d->file);
    write_runs(d, SENSORS, rows);
    putc(',', d->file);
    write_runs(d, STATES, columns);
    if (devices.count > 0) {
        putc(',', d->file);
        write_runs(d, DEVICES, &devices);
    }
    putc('}', d->file);
    return SPC_OK;
}

static void write_through(const Data *d) {
    const char *comma = "";
    fputs("\"through\":{", d->file);
    for (int64_t i = 0; i < d->listed; i++) {
        int32_t place = d->place_of[attack_number(d, i)];
        if (place <= 0)
            continue;
        fprintf(d->file, "%s\"%" PRId64 "\":%d", comma,
                table_cell(d->table, "row", i, &(Item){0}).integer, place - 1);
        comma = ",";
    }
    putc('}', d->file);
}

static const char *name_of(const Report *report, AttackPart part, int32_t line,
                           DeviceName *buffer) {
    const Pattern *p = report->pattern;
    switch (part) {
    case SENSORS: return sensor_name(p, line, &buffer->label);
    case STATES: return labels_get(p->labels[COLUMNS], line, &buffer->label);
    default: return device_name(p, report->by, line, buffer);
    }
}

static void write_names(const Data *d, AttackPart part) {
    const Pattern *p = d->report->pattern;
    const char *comma = "";
    fprintf(d->file, ",\n\"%c\":{", PART_KEYS[part]);
    for (int32_t line = 0; line < (part == STATES ? p->n : p->m); line++) {
        DeviceName buffer;
        if (!d->is_named[part][line] && (part == DEVICES || line >= MOST_NAMES))
            continue;
        fprintf(d->file, "%s\"%d\":", comma, line + 1);
        markup_script_text(d->file, name_of(d->report, part, line, &buffer));
        comma = ",";
    }
    putc('}', d->file);
}

static void write_wording(FILE *file, const Report *report) {
    const Record *index = report->parts[INDEX_PART];
    if (devices_heading(report))
        fprintf(file, "\"taken\":\"%s\",", devices_heading(report));
    html_say(file, report,
             "\"one\":\"%s\",\"many\":\"%s\",\"attacked\":\"Sensors attacked\",\"shifted\":\"%s\",",
             counted_noun(index, 1), counted_noun(index, 2), shifted_heading(report));
    fprintf(file, "\"whole\":%" PRId64 ",\"named\":%d,\"most\":%d,",
            longest_whole_list(MOST_NAMED_IN_ATTACK), MOST_NAMED_IN_ATTACK, MOST_UNFOLDED);
}

Status write_attack_data(Context *ctx, FILE *file, const Report *report) {
    const Pattern *p = report->pattern;
    AUTO(arena_free) Arena scratch = {0};
    AUTO(devices_free) Devices devices = {0};
    if (devices_heading(report))
        TRY(devices_find(ctx, p, report->by, &devices));
    Data d = {file,
              report,
              &devices,
              get_table(report->parts[INDEX_PART], "table"),
              MIN(p->m, MOST_LISTED_SENSORS),
              MOST_RUNS};
    int64_t highest = 0;
    for (int64_t i = 0; i < d.listed; i++)
        highest = MAX(highest, attack_number(&d, i));
    d.place_of = ARENA_ZEROED(&scratch, int32_t, highest + 1);
    for (AttackPart part = SENSORS; part < PARTS; part++)
        d.is_named[part] = ARENA_ZEROED(&scratch, bool, part == STATES ? p->n : p->m);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    d.place_of[0] = NONE;
    fputs("<script type='application/json' id='data'>{", file);
    write_wording(file, report);
    fputs("\"attacks\":[\n", file);
    for (int64_t i = 0; i < d.listed; i++)
        if (d.place_of[attack_number(&d, i)] == 0)
            TRY(write_attack(ctx, &d, i));
    fputs("],\n", file);
    write_through(&d);
    for (AttackPart part = SENSORS; part < PARTS; part++)
        write_names(&d, part);
    write_places(file, report);
    fputs("}</script>\n", file);
    return SPC_OK;
}
