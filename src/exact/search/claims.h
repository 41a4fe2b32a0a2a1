/* Which devices an attack has taken, and which the circuits of a packing have claimed. Each time a
 * circuit is packed, it claims a device of every row, so an attack needs one for it alone. */
#pragma once

#include "exact/arithmetic/system.h"

/* Both arrays are by device, and NULL where sizes count sensors. */
typedef struct {
    const Adjacency *devices; /* by merged row */
    int32_t *takers;          /* the attacked rows that have it */
    int64_t *claim;           /* the number of the packing that claimed it, or 0 */
    int64_t packings;
} Claims;

void claims_init(Claims *claims, const System *system, Arena *memory);
/* `change` is 1 when the row is attacked, and -1 when that is taken back. */
void claims_take(Claims *claims, int32_t row, int change);
/* The row's devices that are not taken. */
int32_t claims_price(const Claims *claims, int32_t row);
/* Those that are neither taken nor claimed. */
int32_t claims_room(const Claims *claims, int32_t row);
/* Packs a circuit as often as it fits, and returns how often. */
int32_t claims_pack(Claims *claims, const int32_t *rows, int32_t count);
void claims_release(Claims *claims, int32_t row);
