/* An invariant subspace of one part: the false states that the sensors kept so far never see. */
#pragma once

#include "core/pattern.h"
#include "dynamic/modes.h"

/* Rows over the states, in the numbers of some modes; in floating point, of length 1. */
typedef struct {
    int32_t count;
    Adjacency lines;
    Number *value;
    Arena memory;
} Probes;

/* The pattern's rows, and with `with_states` then one for each state. */
Status probes_make(Context *ctx, const Modes *modes, const Pattern *pattern, bool with_states,
                   Probes *probes);
void probes_free(Probes *probes);

typedef struct {
    const Modes *modes;
    const ModePart *part;
    int32_t dimension, probe_count;
    size_t stride;
    Number *rows; /* what each probe reads of the basis; then the map; then two rows of room */
} Space;

Status space_of_part(Context *ctx, const Modes *modes, const ModePart *part, const Probes *probes,
                     Space *space);
Status space_copy(Context *ctx, const Space *from, Space *to);
void space_free(Space *space);

/* Since the space is invariant, a probe that reads nothing of it now never will. */
bool space_is_seen(const Space *space, int32_t probe);
/* Shrinks it to what this probe never sees. */
void space_keep(Space *space, int32_t probe);

static inline Number *space_row(const Space *space, int32_t probe) {
    return space->rows + (size_t)probe * space->stride;
}

static inline Number *space_map_row(const Space *space, int32_t i) {
    return space_row(space, space->probe_count + i);
}

/* A row of entries times a vector of states. */
Number probe_read(const Modes *modes, const Probes *probes, int32_t probe, const Number *vector);
