/* A cost in a cell: a number from 0 to 1e15, or inf for "never". */
#pragma once

#include "io/table/cells.h"

#define COST_HEADINGS "cost|price|costs|unitcost|unitprice|kosten"

Status cell_cost(Context *ctx, const Cells *cells, const char *cell, double *cost);
bool cell_says_never(const char *cell);
/* A blank, a dash or NA, which leaves the cost as it is. */
bool cell_has_no_cost(const char *cell);
/* Takes the currency off a column of costs, and decides its decimal mark unless that is given. */
Status cells_settle_costs(Context *ctx, Cells *cells, size_t first_row, size_t column,
                          char decimal);
