/* What people put in a list beside its items: units, totals, a repeated header, failed formulas. */
#pragma once

#include "core/labels.h"
#include "io/table/header.h"

/* The first of these '|'-separated headings that the row has, as it is or else with a unit in
 * brackets or other punctuation. NO_COLUMN if there is none. */
size_t list_find_column(const Cells *cells, size_t header_row, const char *names);

/* Takes such rows out, from `first_row` on, and notes it. The column `key` names an item, and the
 * row before `first_row`, if there is one, is the header. A total that is among `known`, which may
 * be NULL, is an item. */
void list_remove_extras(Context *ctx, Cells *cells, size_t first_row, size_t key,
                        const Labels *known);

void list_note_unused(Context *ctx, const Cells *cells, const char *heading);
/* Warns of the first error value in a column. `consequence` completes "so". */
void list_warn_of_errors(Context *ctx, const Cells *cells, size_t first_row, size_t column,
                         const char *consequence);
#define NO_DEVICE_THERE "the sensor is in no device, and answers by device may be too safe"
