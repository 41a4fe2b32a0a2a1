#include "io/readings/reading_cells.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "grid/units.h"
#include "io/table/decimal_mark.h"

/* What historians and programs write in place of a number. */
static const char NO_READING[] =
    "-|--|---|\xE2\x80\x93|\xE2\x80\x94|?|???|.|nan|-nan|na|n/a|<na>|null|nil|none|missing|no "
    "data|nodata|"
    "no result|no sample|i/o timeout|comm fail|calc failed|scan off|shutdown|intf shut|pt created|"
    "not connect|configure|out of serv|over range|under range|tag not found|invalid|failed|error|"
    "offline|questionable|suspect";
/* Instruments write 9.9e37 and the like for an overflow. */
static const double SENTINEL = 1e30;

Status sheet_settle_decimal(ReadingSheet *s, size_t first_row, size_t first_column,
                            size_t end_column) {
    return cells_settle_decimal(s->ctx, s->cells, (CellRange){first_row, first_column, end_column},
                                s->decimal, "say --decimal point or --decimal comma");
}

/* OPC names each cause, as in BadSensorFailure, and PI puts its code first. */
static bool says_no_reading(const char *text) {
    return choice_index(NO_READING, text) >= 0 || strncasecmp(text, "bad", strlen("bad")) == 0 ||
           strncasecmp(text, "uncertain", strlen("uncertain")) == 0 || strncmp(text, "[-", 2) == 0;
}

Status sheet_value(const ReadingSheet *s, const char *cell, double *value) {
    char text[TRIMMED_SIZE];
    if (cell_number(s->cells, cell, value)) {
        *value = fabs(*value) < SENTINEL ? *value : NAN;
        return SPC_OK;
    }
    *value = NAN;
    if (*trim_cell(cell, text) == '\0' || says_no_reading(text) || cell_is_error(text) ||
        cell_is_infinite(text + (*text == '-')))
        return SPC_OK;
    if (cell_is_number(text))
        return FAIL(s->ctx, "'%s' has another decimal mark than the rest", text);
    return FAIL(s->ctx, "'%s' is no reading; write a number, or leave the cell empty", text);
}

Status sheet_rated_value(ReadingSheet *s, size_t row, size_t column, size_t quality,
                         double *value) {
    char text[TRIMMED_SIZE];
    if (quality == NO_COLUMN)
        return sheet_value(s, cell_at(s->cells, row, column), value);
    CellAnswer is_good = cell_in_service(trim_cell(cell_at(s->cells, row, quality), text));
    *value = NAN;
    if (is_good == ANSWER_NO || (is_good == UNCLEAR_ANSWER && says_no_reading(text))) {
        s->rejected++;
        return SPC_OK;
    }
    if (is_good == UNCLEAR_ANSWER && strcmp(text, "192") != 0) /* which is good in OPC */
        return FAIL(s->ctx,
                    "a reading's quality must be good or bad, not '%s'; or --ignore that column",
                    text);
    return sheet_value(s, cell_at(s->cells, row, column), value);
}

static const char *bare_unit(const char *text, char unit[TRIMMED_SIZE]) {
    char inner[TRIMMED_SIZE];
    const char *bracket = strpbrk(text, "([");
    const char *start = bracket ? bracket + 1 : text;
    snprintf(inner, sizeof inner, "%.*s", (int)MIN(strcspn(start, ")]"), 60), start);
    return choice_index("-|nan|n/a", trim_cell(inner, unit)) >= 0 ? "" : unit;
}

static bool is_same_unit(const char *given, const char *wanted) {
    if (strcmp(wanted, "degrees") == 0)
        return choice_index("deg|degree|degrees|\xC2\xB0", given) >= 0;
    if (strcmp(wanted, "pu") == 0)
        return choice_index("pu|p.u.|per unit", given) >= 0;
    return strcasecmp(given, wanted) == 0;
}

Status sheet_check_unit(ReadingSheet *s, int32_t sensor, const char *text, bool is_heading) {
    const Pattern *p = s->pattern;
    char buffer[TRIMMED_SIZE];
    if (is_heading ? !strpbrk(text, "([") : *text == '\0')
        return SPC_OK;
    const char *unit = bare_unit(text, buffer), *wanted = row_unit(p, sensor);
    const char *label = labels_get(p->labels[ROWS], sensor, &(LabelBuffer){0});
    if (*unit == '\0' || (is_heading && strcmp(text, label) == 0))
        return SPC_OK;
    if (*wanted && !is_same_unit(unit, wanted))
        return FAIL(s->ctx, "%s is in '%s' here, and must be in %s", label, unit, wanted);
    if (!p->is_flowsheet)
        return SPC_OK;
    if (*s->first_unit && strcasecmp(unit, s->first_unit) != 0)
        return FAIL(s->ctx, "%s is in '%s' and others are in '%s', but balances need one unit",
                    label, unit, s->first_unit);
    snprintf(s->first_unit, sizeof s->first_unit, "%s", unit);
    return SPC_OK;
}

Status sheet_check_width(const ReadingSheet *s, size_t row, size_t width) {
    const CellRow *own = &s->cells->rows[row];
    if (own->filled > width)
        return FAIL(s->ctx, "this row has more than %zu cells; is there a decimal comma?", width);
    if (own->count < width && width > 2 && s->cells->delimiter == ' ')
        return FAIL(s->ctx, "this row lacks a cell; between spaces, write - for an empty one");
    if (own->may_be_comment && !cell_is_error(cell_at(s->cells, row, 0)))
        return FAIL(s->ctx, "this row could be a comment or a reading; remove it");
    return SPC_OK;
}
