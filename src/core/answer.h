/* What the analyses answer, in the same shape whichever model or method found it. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

/* The size of an attack that does not exist, or that has not been found. */
enum { NO_ATTACK = INT32_MAX };

/* What the size of an attack counts. */
typedef enum { BY_SENSOR, BY_DEVICE, BY_BUS } Counting;
#define COUNTING_CHOICES "sensor|device|bus"

/* The size of the smallest attack is between lower and upper. */
typedef struct {
    int32_t lower, upper;
} Bounds;

typedef enum { PROVED, BOUNDED, IMPOSSIBLE } Certainty;

static inline Certainty bounds_certainty(Bounds bounds) {
    if (bounds.lower == NO_ATTACK)
        return IMPOSSIBLE;
    return bounds.lower == bounds.upper ? PROVED : BOUNDED;
}

const char *certainty_name(Certainty certainty);

enum { PHRASE_SIZE = 96 };
/* "3", "between 2 and 4", "at least 2" or "none". */
const char *bounds_phrase(Bounds bounds, char phrase[PHRASE_SIZE]);

/* What an attack must do: anything at all, falsify one sensor, or shift one state. On a grid,
 * the flow on branch k is the state n + k. */
typedef struct {
    enum { ANY_ATTACK, THROUGH_SENSOR, ON_STATE } kind;
    int32_t position;
} Target;

/* Why an answer may be too safe, though it holds for the values as they were taken. */
typedef enum {
    SOUND,
    BY_TOLERANCE,       /* it is weaker at a coarser one */
    BY_ROUND_OFF,       /* it is weaker without the tiniest values */
    BY_DECIMALS,        /* it may be weaker before the values were rounded to their last decimal */
    BY_MODES,           /* the modes in floating point and the values as written disagree */
    BY_SENSITIVE_MODES, /* rounding may have hidden a weaker mode */
    BY_NEAR_ATTACK      /* floating point saw a smaller attack, and could not confirm it */
} FragileCause;

typedef struct {
    FragileCause cause;
    double tolerance; /* at which it was seen */
} Fragility;

/* The witness for size.upper, if there is one. */
typedef struct {
    Bounds size;
    Positions rows, columns; /* ascending: the sensors falsified and the states shifted */
    double *x, *change;      /* one for each column and each row; NULL without values */
    Fragility fragility;
    bool is_mode;         /* of a dynamic system: x is the real part of an eigenvector */
    double eigenvalue[2]; /* its real part, and its imaginary part, which is not negative */
} Attack;

typedef struct {
    Bounds *at; /* by line */
    Fragility fragility;
    /* Where witnesses were asked for. Each is shared by the sensors whose index it attains. */
    Attack *attacks;
    size_t attack_count, attack_capacity;
    int32_t *attack_of; /* by line: one whose size is the line's upper bound, or NONE */
} Indices;

typedef struct {
    Bounds rank;
    bool has_lists; /* false when the elimination was stopped */
    Fragility fragility;
    Positions unobservable; /* columns */
    Positions critical;     /* rows whose loss lowers the rank */
    /* A grid's observable islands, which are always those of the exact model. */
    struct IslandMember {
        int32_t island;
        int64_t bus; /* its number; they ascend */
    } * members;
    int32_t member_count, island_count;
} Observability;

/* What to add or protect. IMPOSSIBLE comes with the attack that nothing stops. */
typedef struct {
    Certainty certainty;
    Positions chosen;    /* ascending; a candidate may repeat */
    double cost, lower;  /* of this plan, and of any */
    bool reaches_target; /* proved to; false only when the search stopped very early */
    Attack obstacle;
    Pattern *obstacle_in; /* the pattern with every candidate, whose rows the obstacle names */
    Fragility fragility;
    bool needs_outage; /* the obstacle is an attack only while `outage`, a branch, is open */
    int32_t outage;
    /* The rest is for chosen assets. Weakness is the total weight of the weak ones. */
    int32_t target;
    bool is_checked; /* an analysis of the hardened pattern confirmed the figures below */
    Positions weak;
    double weakness_before, weakness, least_weakness;
    double exposure_before, exposure; /* the worst; NAN where it is not known */
    int32_t blocked;                  /* with IMPOSSIBLE: an asset that no plan mends */
    double least_exposure;            /* of that asset, with every candidate */
} Plan;

void plan_free(Plan *plan);
void indices_free(Indices *indices);
void attack_free(Attack *attack);
void observability_free(Observability *observability);

/* Positions 0 .. count - 1, weakest first: by upper bound, then lower, then position. */
Status order_weakest_first(Context *ctx, const Bounds *indices, int32_t count, int32_t **order);
