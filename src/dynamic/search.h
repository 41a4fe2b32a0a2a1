/* The smallest attacks within the parts. Each sensor that sees a space is either kept, which
 * shrinks the space, or attacked, which costs. */
#pragma once

#include "core/answer.h"
#include "dynamic/space.h"

/* What the attacker faces, by row of the pattern. */
typedef struct {
    const Pattern *pattern;
    const int32_t *device_of; /* NULL where each row counts alone */
    const int32_t *copies;    /* 0 for a row that is not there; NULL for one of each */
    const bool *is_secure;
} Defence;

/* An attack that a probe sees: a row, or from m on a state. With the probe NONE, any attack. */
typedef struct {
    int32_t probe;
    Bounds size;
    int32_t part;   /* of the best so far */
    Positions rows; /* that it changes */
} ModeGoal;

typedef struct {
    Context *ctx;
    const Modes *modes;
    Defence defence;
    double deadline;
    int32_t ceiling; /* no attack this large is of interest */
    ModeGoal *goals;
    int32_t goal_count;
    /* In place of goals: gets every space that an attack below the ceiling can hide, until it sets
     * *is_enough. */
    Status (*on_attack)(void *owner, const Space *space, bool *is_enough);
    void *owner;
} ModeSearch;

/* Sets the goals' bounds. *is_finished is false if time ran out. */
Status search_modes(const ModeSearch *search, bool *is_finished);
void mode_goals_free(ModeGoal *goals, int32_t count);
