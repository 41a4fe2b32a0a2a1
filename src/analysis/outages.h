/* The cospark that is left when one line is out of service. */
#pragma once

#include "analysis/question.h"

typedef struct {
    int32_t branch;
    Bounds size;
    /* An attack, where one is kept: the rows of the intact grid that it changes, and the buses that
     * it shifts. `shift` is by listed bus, or NULL. */
    Positions rows, buses;
    double *shift;
    Positions blinded; /* the columns that it makes unobservable */
    bool is_blinding_known;
    bool splits;    /* an island, and then neither side has a reference */
    bool is_adrift; /* one side has no angle meter, so all its buses shift alike */
} Outage;

typedef struct {
    Attack intact;
    Outage *at; /* in the order of the branches */
    int32_t count;
    Positions splitting; /* the branches whose loss splits an island, which have no Outage */
} Outages;

Status analyse_outages(Context *ctx, const Pattern *grid, const Question *question,
                       Outages *outages);
/* For a grid whose cospark is at least `target`. Sizes end there, and smaller attacks are kept. */
Status find_weak_outages(Context *ctx, const Pattern *grid, const Question *question,
                         int32_t target, bool splitting, Outages *outages);
Status open_for_outage(Context *ctx, const Pattern *grid, const Outage *outage, Pattern **opened);
void outages_free(Outages *outages);
/* The first of those with the least bounds, or NULL if there are none. */
const Outage *weakest_outage(const Outages *outages);
