/* Linear inequalities on variables that are 0 or 1. */
#pragma once

#include "core/context.h"

typedef struct {
    int32_t index;
    double factor;
} Addend;

/* Its addends must sum to `need` or more. */
typedef struct {
    size_t first, end;
    double need;
} Inequality;

typedef struct {
    Addend *addends;
    size_t addend_count, addend_capacity;
    Inequality *at;
    size_t count, capacity;
} Inequalities;

/* A sum that lacks no more than this is enough. GLPK's own tolerance is smaller. */
#define ENOUGH_BUT_FOR 1e-6

void inequalities_free(Inequalities *rows);
Status inequalities_add(Context *ctx, Inequalities *rows, int32_t index, double factor);
/* Closes an inequality over the addends since the last. */
Status inequalities_close(Context *ctx, Inequalities *rows, double need);
/* What a choice has beyond the need. */
double inequality_slack(const Inequalities *rows, size_t row, const int32_t *choice);
double sum_of_chosen(const double *prices, const int32_t *choice, int32_t count);
