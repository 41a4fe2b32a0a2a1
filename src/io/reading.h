/* What every reader is given, and what it hands back. */
#pragma once

#include "core/triplets.h"
#include "dynamic/system.h"
#include "grid/grid.h"
#include "io/matrix/mat/stored_case.h"
#include "io/stream/input.h"
#include "io/unheld_integer.h"

typedef enum { UNDECIDED, YES, NO } Decision;

typedef struct {
    const char *source; /* a meter file, "all", "none", or NULL for all with a note */
    bool free_reference, zero_injection;
    bool came_with_grid; /* there is no source, and the network file had meters of its own */
    bool is_reactive;    /* the Q and V rows of the meter file count, and not the P rows */
    const char *sheet;   /* of the meter file */
    bool are_candidates;
} MeterOptions;

/* How well content fits a format. What we wrote ourselves is CERTAIN, since its labels may hold the
 * signs of any other. */
typedef enum { UNLIKE, POSSIBLE, LIKELY, CERTAIN } Likeness;

static inline Likeness likely_if(bool fits) {
    return fits ? LIKELY : UNLIKE;
}

/* Zero leaves each choice to the content. */
typedef struct {
    const char *format, *variable, *member, *encoding;
    const char *sheet, *ignore;
    const char *dynamics; /* a file or a variable that holds A */
    TimeBase time;
    const char *outside;      /* the units of a stream list that have no balance, or "none" */
    const char *sigmas;       /* a file of them */
    const char *sigma_column; /* or the heading of one of the table's own columns */
    bool may_lack_sigma_column;
    bool is_part_of_system; /* whose analysis sees to the dynamics, and to round-off */
    bool keep_zeros, transpose;
    bool keeps_every_key; /* in a workspace: one that would be passed over is refused */
    double zero_below;
    Decision header, labels, from_zero, implied_point;
    char delimiter, decimal;
    MeterOptions meters;
} ReadOptions;

typedef struct {
    int64_t line;
    double sigma;
} LineSigma;

typedef struct {
    Triplets triplets;
    Grid *grid;             /* in place of the triplets */
    StoredCase stored_case; /* becomes that grid */
    bool has_meters;        /* the file has put its own on that grid */
    double *meter_values;   /* by meter of the file's own: what it reads, or NAN */
    size_t allowance;       /* of bytes that may still be unpacked */
    char how[512];          /* how the file was understood, for the user to check */
    UnheldInteger unheld;
    bool is_table, is_workbook;
    bool is_transposed; /* the reader has seen to --transpose */
    bool has_dynamics;  /* the file holds the A and C of a state-space model */
    LineSigma *sigmas;  /* from the column of --sigmas, by ascending line */
    size_t sigma_count;
} Reading;

void reading_free(Reading *reading);
/* Adds a phrase to `how`. */
void reading_describe(Reading *reading, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives a row the sigma that --sigmas found on this line of the file, if any. */
Status reading_add_sigma(Context *ctx, Reading *reading, int64_t line, int32_t row);
/* Sets the size after checking it against the limits. */
Status reading_set_size(Context *ctx, Reading *reading, int64_t m, int64_t n, ValueField field);
/* For binary formats, which have no line to blame: checks the position, from 0, and the value. */
Status reading_add(Context *ctx, Reading *reading, int64_t row, int64_t column, double value,
                   double imaginary);
