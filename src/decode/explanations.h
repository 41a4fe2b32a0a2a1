/* The set of sensors or devices with the least score so far, and the sets that come close. */
#pragma once

#include "core/positions.h"

/* A set that is no larger, and scores within this of the best, is an alternative. */
#define AMBIGUITY 6.0

typedef struct {
    Positions units; /* ascending */
    double score;
} Explanation;

typedef struct {
    Explanation *at; /* the best is the first */
    size_t count, capacity;
    int64_t improvements;
} Explanations;

void explanations_clear(Explanations *all);
void explanations_free(Explanations *all);
/* The highest score at which a set of this size is of interest. */
double explanations_bar(const Explanations *all, int32_t size);
/* The units may be in any order. */
Status explanations_offer(Context *ctx, Explanations *all, const Positions *units, double score);
/* The lowest score first. */
void explanations_sort(Explanations *all);
