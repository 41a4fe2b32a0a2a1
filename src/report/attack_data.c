#include "report/attack_data.h"

#include <inttypes.h>

#include "report/html.h"

/* The attacks of the weakest sensors come first. Those that no longer fit are left out, and so are
 * the names past the first few of each, which the page does not show. */
enum { MOST_RUNS = 120000 };

typedef struct {
    FILE *file;
    const Record *table;
    int64_t listed, runs_left;
    /* By the attack's number: 0 if not met, NONE if left out, or 1 + its place. */
    int32_t *place_of;
    int32_t written;
    bool *is_named[2];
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

static void write_runs(Data *d, Axis axis, const List *lines) {
    fprintf(d->file, "\"%c\":[", axis_prefix(axis));
    for (int64_t i = 0; i < lines->count; i++) {
        if (starts_run(lines, i))
            fprintf(d->file, "%s%" PRId64, i > 0 ? "," : "", line_at(lines, i));
        if (i + 1 == lines->count || starts_run(lines, i + 1))
            fprintf(d->file, ",%" PRId64, line_at(lines, i));
        d->is_named[axis][line_at(lines, i) - 1] |= i < longest_whole_list(MOST_NAMED_IN_ATTACK);
    }
    putc(']', d->file);
}

/* 0 for a sensor without one. */
static int64_t attack_number(const Data *d, int64_t i) {
    Value number = table_cell(d->table, "attack", i, &(Item){0});
    return number.kind == IS_INTEGER ? number.integer : 0;
}

static void write_attack(Data *d, int64_t i) {
    Item row_storage, column_storage;
    const List *rows = table_cell(d->table, "rows", i, &row_storage).list;
    const List *columns = table_cell(d->table, "columns", i, &column_storage).list;
    int64_t runs = count_runs(rows) + count_runs(columns);
    d->place_of[attack_number(d, i)] = runs <= d->runs_left ? d->written + 1 : NONE;
    if (runs > d->runs_left)
        return;
    d->runs_left -= runs;
    fputs(d->written++ > 0 ? ",\n{" : "{", d->file);
    write_runs(d, ROWS, rows);
    putc(',', d->file);
    write_runs(d, COLUMNS, columns);
    putc('}', d->file);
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

static void write_names(const Data *d, const Pattern *p, Axis axis) {
    const char *comma = "";
    fprintf(d->file, ",\n\"%c\":{", axis_prefix(axis));
    for (int32_t line = 0; line < pattern_count(p, axis); line++) {
        LabelBuffer buffer;
        if (!d->is_named[axis][line])
            continue;
        fprintf(d->file, "%s\"%d\":", comma, line + 1);
        markup_script_text(d->file, axis == ROWS ? sensor_name(p, line, &buffer)
                                                 : labels_get(p->labels[COLUMNS], line, &buffer));
        comma = ",";
    }
    putc('}', d->file);
}

static void write_wording(FILE *file, const Record *index) {
    fprintf(file, "\"one\":\"%s\",\"many\":\"%s\",", counted_noun(index, 1),
            counted_noun(index, 2));
    fprintf(file, "\"whole\":%" PRId64 ",\"named\":%d,", longest_whole_list(MOST_NAMED_IN_ATTACK),
            MOST_NAMED_IN_ATTACK);
}

Status write_attack_data(Context *ctx, FILE *file, const Report *report) {
    const Pattern *p = report->pattern;
    AUTO(arena_free) Arena scratch = {0};
    Data d = {file, get_table(report->answers.index, "table"), MIN(p->m, MOST_LISTED_SENSORS),
              MOST_RUNS};
    int64_t highest = 0;
    for (int64_t i = 0; i < d.listed; i++)
        highest = MAX(highest, attack_number(&d, i));
    d.place_of = ARENA_ZEROED(&scratch, int32_t, highest + 1);
    d.is_named[ROWS] = ARENA_ZEROED(&scratch, bool, p->m);
    d.is_named[COLUMNS] = ARENA_ZEROED(&scratch, bool, p->n);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    d.place_of[0] = NONE;
    fputs("<script type='application/json' id='data'>{", file);
    write_wording(file, report->answers.index);
    fputs("\"attacks\":[\n", file);
    for (int64_t i = 0; i < d.listed; i++)
        if (d.place_of[attack_number(&d, i)] == 0)
            write_attack(&d, i);
    fputs("],\n", file);
    write_through(&d);
    write_names(&d, p, ROWS);
    write_names(&d, p, COLUMNS);
    fputs("}</script>\n", file);
    return SPC_OK;
}
