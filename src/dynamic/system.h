/* A system x' = Ax, y = Cx, as the origin of the pattern C. */
#pragma once

#include "core/pattern.h"

enum { MOST_DYNAMIC_STATES = 2000 };

typedef enum { EITHER_TIME, CONTINUOUS_TIME, SAMPLED_TIME } TimeBase;

/* What is worked out from A alone, and so serves every edit of the sensors. */
typedef enum { DRAWN_MODES, WRITTEN_MODES, SCHUR_FORM, KEPT_RESULTS } KeptResult;

typedef struct Dynamics {
    atomic_int references;
    Pattern *a;
    TimeBase time;
    /* Each is set once, and is a struct whose first member is the Arena of all else in it. */
    void *_Atomic kept[KEPT_RESULTS];
} Dynamics;

/* For a pattern that nothing shares yet. Fails unless A fits it. */
Status dynamics_attach(Context *ctx, Pattern *c, Pattern *a, TimeBase time);
Status dynamics_check_size(Context *ctx, const Pattern *c);
/* C alone. */
Status dynamics_remove(Context *ctx, const Pattern *pattern, Pattern **out);
/* Fails for a dynamic system, and says how to get its C. */
Status refuse_dynamics(Context *ctx, const Pattern *pattern, const char *what);

/* Takes over the result, and returns it, or the one that another thread was first to keep. */
void *dynamics_keep(Dynamics *dynamics, KeptResult which, void *result);
void kept_result_free(void *address_of_result);

/* "continuous", "sampled", or NULL where it is not known. */
const char *time_base_name(TimeBase time);
/* Above zero for a mode that grows. Where the time is not known, it is taken as continuous. */
double mode_growth(const double eigenvalue[2], TimeBase time);
typedef enum { STABLE, MARGINAL, UNSTABLE } Stability;
Stability mode_stability(const double eigenvalue[2], TimeBase time);
