/* A sheet lists only the cells that hold something. This lays them out as rows. */
#pragma once

#include "io/table/cells.h"
#include "io/table/xlsx/book.h"

/* Rows and columns count from 0. */
typedef struct {
    int32_t row, column;
    size_t text; /* in the Cells' text; never empty */
} PlacedCell;

typedef struct {
    PlacedCell first, last;
} MergedRange;

typedef struct {
    PlacedCell *at;
    size_t count, capacity;
    MergedRange *merged;
    size_t merged_count, merged_capacity;
    bool has_covered; /* a merged cell hid a value, which was left out */
    PlacedCell first_covered;
} PlacedCells;

Status placed_add(const Book *book, PlacedCells *placed, PlacedCell cell);
/* The text of `cells` must begin with an empty one, for the gaps. */
Status placed_lay_out(const Book *book, PlacedCells *placed, Cells *cells);
void placed_free(PlacedCells *placed);
