/* What every layout of readings shares: values, their quality and units, and where they go. */
#pragma once

#include "estimate/snapshots.h"
#include "io/readings/sensor_names.h"
#include "io/table/cell_value.h"
#include "io/table/header.h"
#include "io/table/sigma_cells.h"

#define QUALITY_HEADINGS "quality|status|flag|good"
#define VALUE_HEADINGS READING_HEADINGS "|wert|valeur|valor|valore|waarde"
#define UNIT_HEADINGS "unit|units|uom|engunits|einheit|unit\xC3\xA9"

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    Cells *cells;
    char decimal; /* as the user chose it, or 0 */
    SensorNames names;
    Snapshots *snapshots;
    int64_t rejected;              /* readings, for their quality */
    char first_unit[TRIMMED_SIZE]; /* on a flowsheet, whose streams must all have one */
} ReadingSheet;

/* Decides the decimal mark from these columns. */
Status sheet_settle_decimal(ReadingSheet *sheet, size_t first_row, size_t first_column,
                            size_t end_column);
/* The errors of the rest name no line. */

/* NAN for a reading that is missing. */
Status sheet_value(const ReadingSheet *sheet, const char *cell, double *value);
/* The same for a list's row, which may have a column that says whether it is any good. */
Status sheet_rated_value(ReadingSheet *sheet, size_t row, size_t column, size_t quality,
                         double *value);
/* Fails for a unit that is not the sensor's. With `is_heading`, the unit is a part in brackets. */
Status sheet_check_unit(ReadingSheet *sheet, int32_t sensor, const char *text, bool is_heading);
/* Fails for a row whose cells cannot stand under the header's. */
Status sheet_check_width(const ReadingSheet *sheet, size_t row, size_t width);
