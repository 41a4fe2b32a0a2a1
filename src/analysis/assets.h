/* What the user cares about: on a grid the flows of lines, and otherwise states. */
#pragma once

#include "core/answer.h"

typedef struct {
    Positions states; /* as a Target has them, and none twice */
    Labels *labels;
    bool *is_listed; /* by state */
    /* By asset, from a file; NULL where it has no such column. A limit may be NAN, for none. */
    double *weights, *limits;
} Assets;

void assets_free(Assets *assets);
/* Every line in service, or every state. */
Status assets_add_all(Context *ctx, const Pattern *pattern, Assets *assets);
/* A line such as 15-33, a state, or a wildcard for either. */
Status assets_add(Context *ctx, const Pattern *pattern, const char *name, Assets *assets);
/* A line in service, as a state. */
Status asset_of_line(Context *ctx, const Pattern *pattern, const char *name, int32_t *state);

static inline bool asset_is_line(const Pattern *pattern, int32_t state) {
    return state >= pattern->n;
}

/* Of all that could be assets: the states, and on a grid the branches too. */
int32_t asset_state_count(const Pattern *pattern);
/* The state or line that a sensor reads alone, or NONE. */
int32_t asset_read_by(const Pattern *pattern, int32_t row);

/* "line", "stream", "angle" and so on; and its unit, which may be "". */
const char *asset_noun(const Pattern *pattern, int32_t state);
const char *asset_unit(const Pattern *pattern, int32_t state);
