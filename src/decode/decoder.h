/* Finds the false readings: the set with the least score, and the sets that come close. */
#pragma once

#include "decode/every_set.h"

/* How far a search looked. */
typedef struct {
    bool is_exhaustive;
    bool is_cut_short; /* by the time, or by too many false readings */
    int32_t size;      /* every set of up to so many units was tried */
} SearchReach;

/* `allowance` bounds the operations that go into proof. The trial must be started, and ends as the
 * best set. */
Status decode(Trial *trial, DenseDesign *dense, double allowance, SearchReach *reach);
