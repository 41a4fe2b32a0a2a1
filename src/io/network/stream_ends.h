/* The units that streams run between. */
#pragma once

#include "core/pattern.h"
#include "io/table/cell_value.h"
#include "io/table/cells.h"

enum { OUTSIDE = NONE };
enum { SENDS = 1, RECEIVES = 2 };

/* Stream k is the table's row first_row + k. Units are numbered as they first appear. */
typedef struct {
    size_t count;
    int32_t (*ends)[2]; /* by stream: where it comes from and goes to, a unit or OUTSIDE */
    Labels *units;
    uint8_t *roles; /* by unit: SENDS and RECEIVES, to and from anything but itself */
    bool outside_is_named;
} StreamEnds;

/* A quick look at the two columns: they hold no marks, no fractions and no stream from a unit to
 * itself, and not only zeros and ones. */
bool stream_ends_are_possible(const Cells *cells, size_t first_row, const size_t columns[2]);
Status stream_ends_read(Context *ctx, const Cells *cells, size_t first_row, const size_t columns[2],
                        StreamEnds *ends);
/* Gives every unit a balance, but those in a list with commas and wildcards, or "none". */
Status stream_ends_name_outside(Context *ctx, const char *list, StreamEnds *ends);
void stream_ends_free(StreamEnds *ends);

/* A unit that only sends or only receives is part of the outside. */
static inline bool unit_has_balance(const StreamEnds *ends, int32_t unit) {
    return unit != OUTSIDE && ends->roles[unit] == (SENDS | RECEIVES);
}

int32_t stream_ends_count_balances(const StreamEnds *ends);
/* The streams that are in some balance. */
size_t stream_ends_count_linked(const StreamEnds *ends);

/* A name without spaces of any kind around it; "" for a dash or another way to say nothing. */
const char *stream_cell_name(const char *cell, char buffer[TRIMMED_SIZE]);
