/* A sparse matrix with labels: rows are sensors and columns are states. Positions count from 0.
 * A pattern never changes once built, so undo, Lua and threads can all share one. */
#pragma once

#include "core/context.h"
#include "core/labels.h"
#include "core/memory.h"
#include "core/rounding.h"
#include "core/sensor_facts.h"

enum { DIMENSION_LIMIT = 100000000, ENTRY_LIMIT = 2000000000, NONE = -1 };

typedef enum { ROWS, COLUMNS } Axis;

typedef enum {
    VALUES_NONE,
    VALUES_INTEGER, /* every value is a whole number that a double holds exactly */
    VALUES_REAL,
    VALUES_COMPLEX
} ValueField;

/* Line i, a row or a column, holds index[start[i]] .. index[start[i + 1] - 1], ascending. */
typedef struct {
    int32_t *start, *index;
} Adjacency;

/* Starts a comment in a recipe that a reader of the answers should see. */
#define CAUTION_PREFIX "# caution: "

struct Pattern;

/* Where a pattern's rows come from, if it is more than a matrix. */
typedef struct {
    const char *kind;    /* as `list` and a workspace call it */
    const char *essence; /* what a file of the matrix alone cannot hold */
    void (*release)(struct Pattern *pattern);
    /* Gives an edited matrix the same origin, or fails. NULL where the rows are built afresh from
     * the origin, so that an edit of the matrix leaves a plain one. */
    Status (*carry)(Context *ctx, const struct Pattern *from, bool keeps_states,
                    struct Pattern *to);
} Origin;

typedef struct Pattern {
    atomic_int references;
    int32_t m, n, nnz;
    Adjacency by_column, by_row;
    ValueField field;
    double *value, *imaginary; /* in by_column order; NULL when the field has none */
    Rounding rounding;
    bool is_flowsheet; /* read from a stream list, so its values are related */
    Labels *labels[2]; /* by Axis */
    FactTable facts;
    double *state_costs;       /* to add a sensor on each; NULL where all cost 1 */
    char *recipe;              /* the commands that made it, a line each; NULL when not known */
    const Origin *origin;      /* NULL for a plain matrix; otherwise one of the next two is set */
    struct Grid *grid;         /* the network behind a measurement matrix */
    struct Dynamics *dynamics; /* how the states move, where the pattern is the C of a system */
} Pattern;

/* Building: pattern_new, fill in by_column and the values, set any labels and facts, then
 * pattern_finish. `nnz` is only room; pattern_finish takes the count from by_column.start. */
Status pattern_check_size(Context *ctx, int64_t m, int64_t n, int64_t nnz);
Status pattern_new(Context *ctx, int64_t m, int64_t n, int64_t nnz, ValueField field,
                   Pattern **out);
Status pattern_finish(Context *ctx, Pattern *pattern);

Pattern *pattern_retain(Pattern *pattern);
void pattern_drop(Pattern **pattern);

static inline int32_t pattern_count(const Pattern *pattern, Axis axis) {
    return axis == ROWS ? pattern->m : pattern->n;
}

static inline int32_t degree(const Adjacency *lines, int32_t line) {
    return lines->start[line + 1] - lines->start[line];
}

static inline char axis_prefix(Axis axis) {
    return axis == ROWS ? 'r' : 'c';
}

static inline const char *axis_noun(Axis axis) {
    return axis == ROWS ? "row" : "column";
}

static inline bool pattern_protects(const Pattern *pattern, int32_t row) {
    const struct FactColumn *column = &pattern->facts.of[FACT_PROTECTED];
    return (size_t)row < column->count && column->numbers[row] != 0;
}

static inline bool pattern_has(const Pattern *pattern, Fact fact) {
    return fact_table_has(&pattern->facts, fact);
}

static inline SensorFacts row_facts(const Pattern *pattern, int32_t row) {
    return fact_table_get(&pattern->facts, row);
}

static inline const Naming *pattern_tags(const Pattern *pattern) {
    return &pattern->facts.of[FACT_TAG].names;
}

static inline const Naming *pattern_devices(const Pattern *pattern) {
    return &pattern->facts.of[FACT_DEVICE].names;
}

static inline bool has_exact_integers(const Pattern *pattern) {
    return pattern->field == VALUES_INTEGER && !pattern->rounding.in_whole_numbers;
}

/* Where an entry stands in by_column order, or NONE. */
int32_t pattern_find(const Pattern *pattern, int32_t row, int32_t column);
int32_t pattern_protected_count(const Pattern *pattern);
size_t pattern_bytes(const Pattern *pattern);
const char *field_name(ValueField field);
