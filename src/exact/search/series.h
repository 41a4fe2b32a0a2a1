/* All attacks on one or two merged rows. A row with a zero sketch is an attack by itself. Rows with
 * parallel sketches are in series: they form a class in which any two are an attack. */
#pragma once

#include "exact/arithmetic/sketch.h"

/* Each array is by merged row, and has NONE for a row that is protected or of weight 0. */
typedef struct {
    int32_t *leader;  /* the lightest of its class, perhaps itself; NONE if it is an attack alone */
    int32_t *partner; /* the lightest other; itself if it is an attack alone; else NONE */
    int32_t *previous; /* the one before it in its class, or NONE */
    bool has_classes;  /* floating point finds only the rows that are attacks alone */
    Arena memory;
} Series;

Status series_find(Context *ctx, const System *system, const Sketch *sketch, Series *series);
void series_free(Series *series);
/* The size of the attack on a row and its partner, or NO_ATTACK. */
int32_t series_size(const Series *series, const System *system, int32_t row);
/* No attack through the row is smaller. */
int32_t series_floor(const Series *series, const System *system, int32_t row);

static inline bool can_attack(const System *system, int32_t row) {
    return system->weight[row] > 0 && system->weight[row] < PROTECTED;
}
