/* Finds the arrays of an .npz file that together make a sparse matrix. */
#pragma once

#include "core/text.h"
#include "io/stream/archive_files.h"

typedef enum {
    PART_FORMAT,
    PART_SHAPE,
    PART_DATA,
    PART_STARTS,
    PART_ROW_STARTS, /* starts whose name tells the orientation */
    PART_COLUMN_STARTS,
    PART_INDICES,
    PART_ROWS,
    PART_COLUMNS,
    PART_COORDINATES,
    PART_OFFSETS,
    PART_AXES, /* the one that is compressed, as PyData's sparse saves it */
    PART_COUNT
} SparsePart;

typedef struct {
    bool found;
    const Input *at[PART_COUNT]; /* NULL for those that are not there */
} SparseParts;

/* Parts may share a prefix, as in H_data and H_indptr. Among several, `wanted` names one. */
Status sparse_parts_find(Context *ctx, const Members *members, const char *wanted,
                         SparseParts *parts);
/* SciPy's name for it. */
const char *sparse_part_name(SparsePart part, char name[CHOICE_SIZE]);
