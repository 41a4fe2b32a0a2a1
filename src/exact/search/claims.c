#include "exact/search/claims.h"

void claims_init(Claims *c, const System *s, Arena *memory) {
    *c = (Claims){&s->devices};
    if (!system_has_devices(s))
        return;
    c->takers = ARENA_ZEROED(memory, int32_t, s->matrix->device_count);
    c->claim = ARENA_ZEROED(memory, int64_t, s->matrix->device_count);
}

static Positions devices_of(const Claims *c, int32_t row) {
    return (Positions){c->devices->index + c->devices->start[row], degree(c->devices, row)};
}

void claims_take(Claims *c, int32_t row, int change) {
    Positions own = devices_of(c, row);
    for (int32_t k = 0; k < own.count; k++)
        c->takers[own.at[k]] += change;
}

int32_t claims_price(const Claims *c, int32_t row) {
    Positions own = devices_of(c, row);
    int32_t price = 0;
    for (int32_t k = 0; k < own.count; k++)
        price += c->takers[own.at[k]] == 0;
    return price;
}

static bool is_free(const Claims *c, int32_t device) {
    return c->takers[device] == 0 && c->claim[device] == 0;
}

int32_t claims_room(const Claims *c, int32_t row) {
    Positions own = devices_of(c, row);
    int32_t room = 0;
    for (int32_t k = 0; k < own.count; k++)
        room += is_free(c, own.at[k]);
    return room;
}

/* The row has room. One device may serve several rows of a circuit. */
static void claim_one(Claims *c, int32_t row) {
    Positions own = devices_of(c, row);
    int32_t chosen = NONE;
    for (int32_t k = 0; k < own.count; k++) {
        if (c->claim[own.at[k]] == c->packings)
            return;
        chosen = is_free(c, own.at[k]) ? own.at[k] : chosen;
    }
    c->claim[chosen] = c->packings;
}

int32_t claims_pack(Claims *c, const int32_t *rows, int32_t count) {
    for (int32_t times = 0; count > 0; times++) {
        for (int32_t k = 0; k < count; k++)
            if (claims_room(c, rows[k]) == 0)
                return times;
        c->packings++;
        for (int32_t k = 0; k < count; k++)
            claim_one(c, rows[k]);
    }
    return PROTECTED;
}

void claims_release(Claims *c, int32_t row) {
    Positions own = devices_of(c, row);
    for (int32_t k = 0; k < own.count; k++)
        c->claim[own.at[k]] = 0;
}
