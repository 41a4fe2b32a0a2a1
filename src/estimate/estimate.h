/* The state from readings, once the false ones are set aside. */
#pragma once

#include "analysis/question.h"
#include "estimate/estimates.h"
#include "estimate/snapshots.h"

/* Gives each balance and zero injection without a reading the reading 0. The time limit ends only
 * the search. */
Status estimate_snapshots(Context *ctx, const Pattern *pattern, const Question *question,
                          const EstimateRequest *request, Snapshots *snapshots,
                          Estimates *estimates);
