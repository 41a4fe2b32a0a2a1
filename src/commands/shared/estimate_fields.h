/* The fields of `estimate`, for one snapshot or for a series. */
#pragma once

#include "dispatch/call.h"
#include "estimate/estimates.h"
#include "estimate/snapshots.h"

typedef struct {
    const Pattern *pattern; /* with the sigmas of the readings */
    Counting by;
    const Assets *assets;
    const Snapshots *snapshots;
    const Estimates *estimates;
} Estimation;

Status put_estimates(Call *call, const Estimation *estimation);
