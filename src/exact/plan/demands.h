/* Turns an attack into covering constraints where sizes may count devices. Items in one device
 * count once together, which no single constraint can say. So each constraint takes some devices as
 * given, and asks the rest of the target from the items outside them. */
#pragma once

#include "cover/cover.h"
#include "exact/plan/choices.h"

struct Demands {
    Context *ctx;
    const Choices *choices;
    Cover *cover;
    bool *is_given; /* by device, and false between uses */
    Positions given;
    Arena memory;
};

Status demands_init(Context *ctx, Demands *demands, const Choices *choices, Cover *cover);
void demands_free(Demands *demands);
/* `rows` are the pattern's rows that would see an attack, chosen or not. If it beats the choice,
 * which may be NULL, then the choice breaks a new constraint. */
Status demand_seeing(Demands *demands, const Positions *rows, const int32_t *choice);
/* The most that an item can add to the size of an attack. Both arrays are by item, and zero. */
void find_worth(const Choices *choices, int32_t *last_device, int32_t *worth);
