/* The structure of Octave's text files: records of "# name:", "# type:", more such keys, and data,
 * where the records after a struct or a cell array are its members. */
#pragma once

#include "io/matrix/mat/stored_case.h"
#include "io/stream/input.h"

/* How a numeric variable lists its values. */
typedef enum {
    OCTAVE_BY_ROWS,
    OCTAVE_BY_COLUMNS,
    OCTAVE_SPARSE,
    OCTAVE_DIAGONAL,
    OCTAVE_ROW_PERMUTATION,
    OCTAVE_COLUMN_PERMUTATION,
    OCTAVE_RANGE,
} OctaveLayout;

typedef struct {
    VariablePath path;
    OctaveLayout layout;
    bool is_complex, is_single;
    int64_t rows, columns, nnz; /* as claimed; never negative */
    const char *start;          /* of the record */
    const char *data, *end;     /* its values lie between these */
} OctaveMatrix;

bool octave_starts_record(const char *line);
/* For a line that starts a record. */
bool octave_has_known_type(const char *line);
bool octave_is_comment(const char *line);
/* A range's first value and step. False if they are not there. */
bool octave_scan_range(const char *data, double *base, double *step, int64_t *count);

/* One matrix, or else a MATPOWER case. */
typedef struct {
    OctaveMatrix matrix;
    bool is_case, has_dynamics;
    VariablePath holder;
    OctaveMatrix tables[CASE_TABLES]; /* `start` is NULL in one that the case lacks */
} OctaveChoice;

/* Walks the whole file, and picks as for a MATLAB file. A case's bus names go to `stored`. */
Status octave_choose(Context *ctx, const Input *input, const char *wanted, OctaveChoice *choice,
                     StoredCase *stored);
