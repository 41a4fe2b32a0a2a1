/* MATPOWER's tables as a grid, whatever file they came from. */
#pragma once

#include "grid/grid.h"
#include "io/stream/input.h"

/* The columns that are used, from 0, as MATPOWER's CASEFORMAT gives them. */
enum { BUS_I, BUS_TYPE, PD, QD };
enum { F_BUS, T_BUS, BR_X = 3, TAP = 8, SHIFT, BR_STATUS };
enum { GEN_BUS, GEN_STATUS = 7 };
enum { DC_FROM, DC_TO, DC_STATUS };

/* The cell in row i and column j is cells[i * row_step + j * column_step], so that either order of
 * storage fits. NaN is a cell that is not known. */
typedef struct {
    const double *cells; /* NULL for a table that the case lacks */
    size_t rows, columns, row_step, column_step;
    const int64_t *lines; /* where the file gives each row; may be NULL */
} CaseTable;

typedef struct {
    CaseTable bus, branch, gen, dcline;
    bool injections_in_doubt; /* the loads, generators or DC lines may be other than these */
    CaseTable base;           /* baseMVA, as one cell */
} CaseTables;

/* Makes a grid without meters, and says what is odd about it. The caller drops it, also after a
 * failure. */
Status case_tables_to_grid(Context *ctx, const Input *input, const CaseTables *tables, Grid **grid);
