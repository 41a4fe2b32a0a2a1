#include "io/matrix/exchange/remarks.h"

#include <string.h>

#include "core/text.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"
#include "io/table/cost_cell.h"

static const char PREFIX[] = "%spcospark:";
enum { LONGEST_ROUNDING = 30 };

static void write_naming(FILE *file, const char *key, const Naming *naming) {
    for (int32_t row = 0; row < naming->of_row.count; row++) {
        if (!naming_get(naming, row))
            continue;
        fprintf(file, "%s %s %d ", PREFIX, key, row + 1);
        escape_text(file, naming_get(naming, row));
        putc('\n', file);
    }
}

static Status read_naming(Context *ctx, const char *number, const char *rest, int32_t rows,
                          Naming *naming) {
    char name[LABEL_LIMIT + 2];
    int64_t row;
    if (!parse_integer(number, &row) || row < 1 || row > rows)
        return FAIL(ctx, "there is no row %s", number);
    if (naming_get(naming, (int32_t)row - 1))
        return FAIL(ctx, "row %s is listed twice", number);
    return naming_set(ctx, naming, (int32_t)row - 1, unescape_line(rest, name, sizeof name));
}

static void write_costs(FILE *file, const Pattern *p, Axis axis) {
    char number[NUMBER_SIZE];
    for (int32_t line = 0; p->costs[axis] && line < pattern_count(p, axis); line++)
        if (p->costs[axis][line] != 1)
            fprintf(file, "%s %s-cost %d %s\n", PREFIX, axis_noun(axis), line + 1,
                    format_real(p->costs[axis][line], number));
}

static Status read_cost(Context *ctx, const char *number, const char *rest, Axis axis,
                        Triplets *t) {
    char word[EXCERPT_SIZE];
    int32_t count = axis == ROWS ? t->m : t->n;
    int64_t line;
    double cost;
    if (!parse_integer(number, &line) || line < 1 || line > count)
        return FAIL(ctx, "there is no %s %s", axis_noun(axis), number);
    scan_word(rest, word);
    TRY(cell_cost(ctx, &(Cells){.decimal = '.'}, word, &cost));
    return triplets_set_cost(ctx, t, axis, (size_t)count, (int32_t)line - 1, cost);
}

void remarks_write(FILE *file, const Pattern *p) {
    Rounding r = p->rounding;
    if (r.digits > 0 || r.decimals > 0)
        fprintf(file, "%s %s %d\n", PREFIX, r.digits > 0 ? "digits" : "decimals",
                r.digits + r.decimals);
    if (r.in_whole_numbers)
        fprintf(file, "%s whole-numbers-rounded\n", PREFIX);
    if (p->is_flowsheet)
        fprintf(file, "%s flowsheet\n", PREFIX);
    write_naming(file, "device", &p->devices);
    write_naming(file, "tag", &p->tags);
    write_costs(file, p, ROWS);
    write_costs(file, p, COLUMNS);
}

Status remark_read(Context *ctx, const char *line, Triplets *t) {
    enum { DIGITS, DECIMALS, WHOLE_NUMBERS, FLOWSHEET, DEVICE, TAG, ROW_COST, COLUMN_COST };
    char key[EXCERPT_SIZE], word[EXCERPT_SIZE];
    int64_t count;
    if (strncmp(line, PREFIX, sizeof PREFIX - 1) != 0)
        return SPC_OK;
    const char *rest = scan_word(scan_word(line + sizeof PREFIX - 1, key), word);
    int kind = choice_index(
        "digits|decimals|whole-numbers-rounded|flowsheet|device|tag|row-cost|column-cost", key);
    if (kind == ROW_COST || kind == COLUMN_COST)
        return read_cost(ctx, word, rest, kind == ROW_COST ? ROWS : COLUMNS, t);
    if (kind == DEVICE || kind == TAG)
        return read_naming(ctx, word, rest, t->m, kind == TAG ? &t->tags : &t->devices);
    t->rounding.in_whole_numbers |= kind == WHOLE_NUMBERS;
    t->is_flowsheet |= kind == FLOWSHEET;
    if (kind != DIGITS && kind != DECIMALS)
        return SPC_OK;
    if (!parse_integer(word, &count) || count < 1 || count > LONGEST_ROUNDING)
        return FAIL(ctx, "'%s' is not a count of %s", word, key);
    t->rounding.digits = kind == DIGITS ? (int)count : 0;
    t->rounding.decimals = kind == DECIMALS ? (int)count : 0;
    t->rounding_is_known = true;
    return SPC_OK;
}
