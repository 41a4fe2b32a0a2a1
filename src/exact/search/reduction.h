/* A smaller system with the same larger attacks. A smallest attack on three rows or more has no row
 * that is an attack alone, and at most one of a class in series, where any will do. So the others
 * can be kept, as protected rows are. That makes more rows parallel, and so it is repeated. */
#pragma once

#include "exact/search/survey.h"

enum { MOST_LEVELS = 40 };

/* Level 0 is the surveyed system, which it does not own. The source rows of each later system are
 * the rows of the one before. */
typedef struct {
    const System *system;
    const Series *series;
    System own_system;
    Series own_series;
} Level;

/* Where a row of level 0 ends up. Its index is the lesser of `shortcut`, and `surcharge` plus the
 * index of `core_row`. */
typedef struct {
    int32_t core_row; /* or NONE */
    int32_t surcharge;
    int32_t shortcut, shortcut_level; /* its smallest attack among rows in series */
} ReducedRoute;

typedef struct {
    Level levels[MOST_LEVELS];
    int last;             /* the core's level */
    const Sketch *sketch; /* of the core */
    Sketch own_sketch;
    ReducedRoute *routes;
    Arena memory;
} Reduction;

/* Stops early at the deadline. The survey must be complete, and have classes. */
Status reduction_make(Context *ctx, const Survey *survey, double deadline, Reduction *reduction);
void reduction_free(Reduction *reduction);

/* What stands for a row of level 0 at a later level that it reaches. */
int32_t reduction_row_at(const Reduction *reduction, int32_t row, int level);
/* Turns an attack at some level into the rows of level 0. `through`, unless NONE, is a row of
 * level 0 that the attack is to have in place of those that stand for it. */
Status reduction_lift(Context *ctx, const Reduction *reduction, int level, const Positions *rows,
                      int32_t through, Positions *lifted);
