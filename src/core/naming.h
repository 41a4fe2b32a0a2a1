/* A name for some of the rows, which several may share: their device, or their tag. */
#pragma once

#include "core/labels.h"
#include "core/positions.h"

/* All zero when no row has one. Rows past the end of `of_row` have none. */
typedef struct {
    Labels *names;       /* in the order of first use */
    Positions of_row;    /* a place among the names, or -1 */
    Positions first_row; /* by name */
} Naming;

/* A row is named once at most. NULL and "" leave it without. */
Status naming_set(Context *ctx, Naming *naming, int32_t row, const char *name);
void naming_free(Naming *naming);

static inline int32_t naming_place(const Naming *naming, int32_t row) {
    return row < naming->of_row.count ? naming->of_row.at[row] : -1;
}

static inline int32_t naming_count(const Naming *naming) {
    return naming->first_row.count;
}

const char *naming_name(const Naming *naming, int32_t place);
/* NULL for a row that has none. */
const char *naming_get(const Naming *naming, int32_t row);
/* The place of a name, or -1. */
int32_t naming_find(const Naming *naming, const char *name);
