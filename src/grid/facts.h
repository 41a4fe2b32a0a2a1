/* What a grid adds to the description of a pattern. Each of these takes any pattern. */
#pragma once

#include "core/answer.h"
#include "grid/names.h"

/* "grid" or "dynamic", or else the field of the values. */
const char *pattern_kind(const Pattern *pattern);
/* Whether an angle meter is read against a reference that is taken to be true. */
bool pattern_trusts_reference(const Pattern *pattern);
/* Whether it is wider than tall, and the user chose which way round it goes. */
bool pattern_looks_transposed(const Pattern *pattern);

#define BALANCE_PREFIX "balance:"
/* Whether a row is a zero injection or a unit's balance: something known, and no instrument. */
bool row_is_equation(const Pattern *pattern, int32_t row);

/* A law is exact and protected: such a row, unless it was given a sigma, or one given the sigma 0.
 */
bool row_is_law(const Pattern *pattern, int32_t row);

/* Whether an attack shifts every bus of a free island by one angle, which changes no flow. */
bool moves_all_angles_alike(const Pattern *pattern, const Attack *attack);

typedef struct {
    char text[GRID_NAME_SIZE];
} LineName;

/* All zero for a plain matrix. */
typedef struct {
    int32_t buses, branches, meters_set_aside;
    int64_t *references; /* bus numbers */
    LineName *open_lines;
    int32_t reference_count, open_count;
} GridFacts;

Status grid_facts(Context *ctx, const Pattern *pattern, GridFacts *facts);
void grid_facts_free(GridFacts *facts);

/* Fails for a plain matrix, and names what needs the grid. */
Status require_grid(Context *ctx, const Pattern *pattern, const char *what);

/* The rest take a grid alone. */
typedef struct {
    LineName name;
    int64_t from, to; /* bus numbers */
    double reactance, tap;
    bool in_service;
} LineFacts;

typedef struct {
    int32_t buses, islands, lines, zero_injection; /* an isolated bus is not counted */
} NetworkCounts;

NetworkCounts grid_counts(const Pattern *grid);
/* The lines in service whose loss splits an island. */
Status grid_count_splitting(Context *ctx, const Pattern *grid, int32_t *count);
LineFacts grid_line(const Pattern *grid, int32_t branch);
int64_t row_bus_number(const Pattern *grid, int32_t row);
