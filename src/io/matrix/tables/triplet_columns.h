/* Which columns of a table would be the rows, the columns and the values, if it were triplets. */
#pragma once

#include "io/table/header.h"
#include "io/table/table_layout.h"

enum { MOST_TRIPLET_COLUMNS = 12 }; /* a wider table is not searched for triplets */

typedef enum {
    UNNAMED,          /* only the content can tell */
    NAMED_WEAKLY,     /* by headings that a matrix's states could have too, such as i and j */
    NAMED_WITH_VALUE, /* likewise, and the third heading fits too, as in i, j, x */
    NAMED_SURELY,
} HeadingFit;

typedef struct {
    Header header;
    size_t first_row;
    size_t first, end;       /* the table's columns, without its margin */
    size_t lead;             /* the first after those that only number or label the lines */
    size_t place[2];         /* by Axis */
    size_t value, imaginary; /* or NO_COLUMN */
    HeadingFit naming;
    bool may_start_with_header; /* the first row is 0,1,2, which is taken as a triplet */
} TripletColumns;

Status triplet_columns_find(Context *ctx, const Cells *cells, const ReadOptions *options,
                            TripletColumns *columns);

/* How many columns there are that are neither an index nor part of the triplets. */
size_t triplet_columns_unused(const TripletColumns *columns);

typedef struct {
    int64_t at[2]; /* by Axis */
} Place;

/* False unless both cells are whole numbers, and not negative. */
bool triplet_place(const Cells *cells, const TripletColumns *columns, size_t row, Place *place);
/* For qsort_r; `first` points to the axis that comes first, as an int. */
int compare_places(const void *a, const void *b, void *first);
/* Whether the places from this row on are in order, by rows or by columns, with none twice. */
bool triplets_are_sorted(const Cells *cells, const TripletColumns *columns, size_t first_row);
