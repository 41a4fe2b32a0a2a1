/* Looks for the attacks that beat a choice under one valuation, and makes each a covering
 * constraint. */
#pragma once

#include "exact/plan/demands.h"

typedef struct {
    Context *ctx;
    const Choices *choices;
    Cover *cover;
    Demands *demands;
    const int32_t *by_cost; /* the items on offer, cheapest first, and then NONE */
    System system;
    int32_t *base_weight;            /* by merged row, with nothing chosen */
    int32_t *first_item, *next_item; /* the candidates of each merged row, cheapest first */
    int32_t *first_row, *next_row;   /* the rows of each item */
    const int32_t *choice;           /* the last examined */
    /* The cheapest items that make the last choice observable; or with `protect`, that leave
     * no attack at all, where nothing less will do. */
    Positions completion;
    Arena memory;
} Examiner;

Status examiner_init(Context *ctx, Examiner *e, Demands *demands, const Matrix *matrix,
                     const int32_t *by_cost);
void examiner_free(Examiner *e);
Status examine(Examiner *e, const int32_t *choice, double deadline, Outcome *outcome);
/* The fewest candidates that any plan has, by counting rows against states. */
int64_t examiner_fewest(const Examiner *e);
