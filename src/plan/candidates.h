/* Sensors that could be added, as the rows of a pattern over the same states. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

/* One-state sensors, labelled as their states; on a grid, the unplaced flow and injection meters.
 */
Status candidates_default(Context *ctx, const Pattern *pattern, Pattern **candidates);
/* The rows of `list`. Its columns are found by label, or by position where it has no labels. With
 * `offers_seconds`, a meter at a point that has one is a second meter there; otherwise it is left
 * out. */
Status candidates_from(Context *ctx, const Pattern *pattern, Pattern *list, bool offers_seconds,
                       Pattern **candidates);
/* Replaces the candidates of a grid, so that each with no device joins the first at its bus, or
 * else bus:4. */
Status candidates_join_devices(Context *ctx, const Pattern *pattern, Pattern **candidates);
/* Fills in what each costs unless the user says otherwise. */
void candidates_costs(const Pattern *candidates, double *costs);
/* Whether those are their prices. The cost of a plain matrix's row is that of protecting it. */
bool candidates_are_priced(const Pattern *pattern, const Pattern *candidates);
/* Only one-state sensors may be chosen more than once. */
bool candidates_repeat(const Pattern *pattern, const Pattern *candidates);

/* The pattern with the chosen candidates as new rows. */
Status candidates_add(Context *ctx, const Pattern *pattern, const Pattern *candidates,
                      const Positions *chosen, Pattern **out);
